// Changes to the text of a STEP file, which put what Open CASCADE would miss into forms that it reads.
#ifndef FICUS_FORMATS_READERS_STEP_EDITS_H
#define FICUS_FORMATS_READERS_STEP_EDITS_H

#include "formats/readers/step/part21.h"
#include "formats/readers/step/writer.h"

typedef struct fi_step_edits {
    fi_step_file *file;
    fi_map replacements;      // From the number of an entity to its new text.
    fi_step_writer additions; // Their numbers follow those of the file.
} fi_step_edits;

fi_step_edits fi_begin_step_edits(fi_step_file *file);
void fi_free_step_edits(fi_step_edits *edits);

// Frees the text. The entity keeps its number, and its attributes stay readable in the file.
void fi_replace_entity(fi_step_edits *edits, fi_step_value entity, fi_step_text *text);

// Whether there are edits, or strings that Open CASCADE would misread.
bool fi_step_needs_rewriting(const fi_step_edits *edits);

// Writes the file with its edits, and with every such string as UTF-8.
ficus_status fi_write_edited_step(fi_step_edits *edits, FILE *stream);

#endif
