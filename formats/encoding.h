// Text encodings, as files and the names in them arrive.
#ifndef FICUS_FORMATS_ENCODING_H
#define FICUS_FORMATS_ENCODING_H

#include <ficus/base.h>

// Whether ficus_decode_text would change these contents.
bool fi_text_needs_decoding(ficus_bytes contents);

// Whether the bytes are valid UTF-8, as ASCII is.
bool fi_is_utf8(const char *text, size_t length);

// Converts text to UTF-8 from a code page, which is named as iconv names it: "CP1251", "GB18030", "ISO-8859-5". A zero
// byte follows the result, which the caller frees. Bytes that mean nothing in the code page become U+FFFD and are
// counted in `invalid`, which may be null. Fails with FICUS_ERROR_UNSUPPORTED if the system lacks the code page.
ficus_status fi_decode_code_page(const char *code_page, const char *text, size_t length, char **utf8, size_t *invalid);

// Reads a character, and returns the bytes taken. Where no valid sequence begins, the first byte stands for itself.
size_t fi_get_utf8(const uint8_t *bytes, size_t count, uint32_t *code);

// Writes a character as one to four bytes of UTF-8, and returns how many.
size_t fi_put_utf8(uint32_t code, uint8_t *out);

// Copies a name as valid UTF-8 that fits `size` bytes with its terminator, without control characters or spaces at its
// ends. Bytes that are not UTF-8 are taken for Latin-1.
void fi_clean_name(const char *name, size_t length, char *clean, size_t size);

#endif
