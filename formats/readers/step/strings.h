// The strings of STEP and IFC: the standard's escapes, and the raw bytes of a code page that many programs write.
#ifndef FICUS_FORMATS_READERS_STEP_STRINGS_H
#define FICUS_FORMATS_READERS_STEP_STRINGS_H

#include "formats/readers/step/part21.h"

// Given what follows a string's opening quote, returns its closing quote, or else the end of the line.
const char *fi_end_of_step_string(const char *at);

// The likeliest code page of the strings in tidy text that are not UTF-8. No file states it.
const char *fi_guess_code_page(const char *text);

// Tells the user of that guess, unless it is the western one that every reader assumes.
void fi_warn_of_code_page(fi_reader *reader, const fi_step_file *file);

// A string as terminated UTF-8 in the file's arena. It is empty for any other value, and if memory runs out.
const char *fi_step_string(fi_step_file *file, fi_step_value value);

#endif
