// Deflate compression, as in the arrays of FBX files and in gzipped VRML.
#ifndef FICUS_FORMATS_READERS_INFLATE_H
#define FICUS_FORMATS_READERS_INFLATE_H

#include <ficus/base.h>

static inline bool fi_is_gzipped(ficus_bytes contents) {
    return contents.count > 2 && contents.items[0] == 0x1f && contents.items[1] == 0x8b;
}

// Unpacks a zlib or gzip stream. A zero byte, not counted, follows the result; free its items.
ficus_status fi_inflate(ficus_bytes packed, ficus_bytes *unpacked);

#endif
