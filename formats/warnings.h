// The warnings of one import, with repeats folded.
#ifndef FICUS_FORMATS_WARNINGS_H
#define FICUS_FORMATS_WARNINGS_H

#include "base/array.h"
#include "base/map.h"

#include <ficus/import.h>

typedef struct fi_warning {
    const char *text; // It is borrowed, and may hold any bytes.
    size_t repeats;   // How many times it was given.
} fi_warning;

// A zeroed list is empty. Warnings keep the order in which they were first given.
typedef struct fi_warnings {
    FI_ARRAY(fi_warning) list;
    fi_map places; // From the hash of a text to its place in the list, plus 1.
} fi_warnings;

ficus_status fi_add_warning(fi_warnings *warnings, const char *text);
void fi_free_warnings(fi_warnings *warnings);

// Writes the first warning and how many others there are, or nothing if there is none.
void fi_summarize_warnings(const fi_warnings *warnings, char *summary, size_t size);

// Copies every warning, as UTF-8 without control characters, into one block for the caller to free.
ficus_status fi_list_warnings(const fi_warnings *warnings, ficus_warnings *list);

#endif
