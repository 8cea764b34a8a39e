// Base 64 (RFC 4648), in which text formats embed images.
#ifndef FICUS_FORMATS_READERS_BASE64_H
#define FICUS_FORMATS_READERS_BASE64_H

#include "formats/readers/scanner.h"

typedef FI_ARRAY(uint8_t) fi_byte_list;

// Appends what the text stands for. Characters outside the alphabet, such as line ends and padding, are passed over.
ficus_status fi_append_base64(fi_byte_list *bytes, fi_word text);

#endif
