// The strings of a DXF file: their code page, and the escapes for characters outside it.
#ifndef FICUS_FORMATS_READERS_DXF_STRINGS_H
#define FICUS_FORMATS_READERS_DXF_STRINGS_H

#include "formats/readers/scanner.h"

// Once anything has been appended, a zero byte that is not counted follows the items.
typedef FI_ARRAY(char) fi_dxf_string;

typedef struct fi_dxf_encoding {
    fi_reader *reader;
    char code_page[32]; // As iconv names it; empty if the file names none.
    bool is_utf8;       // Strings that are valid UTF-8 are that, whatever the code page.
} fi_dxf_encoding;

ficus_status fi_dxf_append(fi_dxf_string *string, const char *bytes, size_t length);
ficus_status fi_dxf_append_character(fi_dxf_string *string, uint32_t code);

// `name` is the value of $DWGCODEPAGE, such as "ANSI_1251".
void fi_dxf_set_code_page(fi_dxf_encoding *encoding, fi_word name);

// Replaces the contents of `decoded` with a string of the file as UTF-8, with the escapes \U+XXXX and \M+nXXXX
// resolved.
ficus_status fi_dxf_decode(const fi_dxf_encoding *encoding, fi_word raw, fi_dxf_string *decoded);

#endif
