// Text encodings, as files and the names in them arrive.
#ifndef FICUS_FORMATS_ENCODING_H
#define FICUS_FORMATS_ENCODING_H

#include <ficus/base.h>

// Whether ficus_decode_text would change these contents.
bool fi_text_needs_decoding(ficus_bytes contents);

// Copies a name as valid UTF-8 that fits `size` bytes with its terminator, without control characters or spaces at its
// ends. Bytes that are not UTF-8 are taken for Latin-1.
void fi_clean_name(const char *name, size_t length, char *clean, size_t size);

#endif
