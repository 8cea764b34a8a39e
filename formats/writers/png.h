// A texture as a PNG image in memory.
#ifndef FICUS_FORMATS_WRITERS_PNG_H
#define FICUS_FORMATS_WRITERS_PNG_H

#include <ficus/element.h>

// The most bytes that the PNG can take.
size_t fi_png_size_bound(const ficus_texture *texture);

// `bytes` must have that much room.
ficus_status fi_encode_png(const ficus_texture *texture, uint8_t *bytes, size_t *size);

#endif
