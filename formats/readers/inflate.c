#include "formats/readers/inflate.h"

#include "base/array.h"

#include <limits.h>

#define ZLIB_CONST
#include <zlib.h>

// Added to the window size, this makes zlib accept both its own header and gzip's.
enum { ANY_HEADER = 32 };

// There must be room for one more byte and the terminator.
enum { LEAST_ROOM = 2 };

typedef FI_ARRAY(uint8_t) byte_list;

// zlib counts bytes in an unsigned int, so larger buffers are handed over in pieces.
static uInt piece_of(size_t size) {
    return size < UINT_MAX ? (uInt)size : UINT_MAX;
}

static ficus_status run(z_stream *stream, ficus_bytes packed, byte_list *bytes) {
    stream->next_in = packed.items;
    for (int result = Z_OK; result != Z_STREAM_END;) {
        if (bytes->capacity - bytes->count < LEAST_ROOM)
            FI_TRY(fi_grow(&bytes->items, &bytes->capacity, bytes->count + packed.count + LEAST_ROOM, 1));
        stream->avail_in = piece_of(packed.count - (size_t)(stream->next_in - packed.items));
        stream->next_out = bytes->items + bytes->count;
        stream->avail_out = piece_of(bytes->capacity - bytes->count - 1);
        result = inflate(stream, Z_NO_FLUSH);
        bytes->count = (size_t)(stream->next_out - bytes->items);
        bytes->items[bytes->count] = 0;
        if (result == Z_MEM_ERROR) return fi_out_of_memory();
        if (result != Z_OK && result != Z_STREAM_END)
            return fi_fail(FICUS_ERROR_FORMAT, "compressed data is damaged or cut short");
    }
    return FICUS_OK;
}

ficus_status fi_inflate(ficus_bytes packed, ficus_bytes *unpacked) {
    z_stream stream = {0};
    if (inflateInit2(&stream, MAX_WBITS + ANY_HEADER) != Z_OK) return fi_out_of_memory();
    byte_list bytes = {0};
    ficus_status status = run(&stream, packed, &bytes);
    inflateEnd(&stream);
    if (status == FICUS_OK)
        *unpacked = (ficus_bytes){bytes.items, bytes.count};
    else
        free(bytes.items);
    return status;
}
