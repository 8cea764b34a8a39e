// The tessellated solids, shells and surfaces of STEP AP242, which Open CASCADE reads only since version 7.7.
//
// With any version, each is swapped for a placeholder: a surface model of one triangle. That goes through Open
// CASCADE's assemblies, units and styles like any shape, and the real triangles are sent where it comes out.
#ifndef FICUS_FORMATS_READERS_STEP_TESSELLATION_H
#define FICUS_FORMATS_READERS_STEP_TESSELLATION_H

#include "formats/readers/step/edits.h"

// A placeholder has this name, followed by its place in the list. Its corners are the origin and the points this far
// along the x and y axes, in the file's units.
#define FI_PLACEHOLDER_NAME "Ficus tessellation "
#define FI_PLACEHOLDER_SIZE 100

// A zeroed list is empty. The files of its items must stay open.
typedef struct fi_tessellations {
    FI_ARRAY(fi_step_value) items;
    fi_map styles; // From a face of one of them to its styled item.
} fi_tessellations;

void fi_free_tessellations(fi_tessellations *list);

bool fi_is_tessellation(fi_step_value item);

// Adds the item to the list, and puts a placeholder in the file.
ficus_status fi_swap_tessellation(fi_tessellations *list, fi_step_edits *edits, fi_step_value item);

// For a file with tessellations, this notes the styles of their faces and spares Open CASCADE their numbers.
ficus_status fi_take_tessellated_faces(fi_tessellations *list, fi_step_edits *edits);

// Adds the triangles of one item to the groups of a part. Faces without a style have `material`.
ficus_status fi_send_tessellation(fi_reader *reader, const fi_tessellations *list, size_t index, uint32_t part,
                                  const ficus_matrix *matrix, fi_stream_material material);

#endif
