#include "formats/writers/png.h"

#include "base/error.h"

#if FI_HAVE_LIBPNG
#include <png.h>

static png_image image_of(const ficus_texture *texture) {
    return (png_image){.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)texture->width,
                       .height = (png_uint_32)texture->height,
                       .format = PNG_FORMAT_RGBA};
}

size_t fi_png_size_bound(const ficus_texture *texture) {
    size_t filtered = texture->pixels.count + (size_t)texture->height; // Each row starts with its filter's number.
    return PNG_IMAGE_PNG_SIZE_MAX_(image_of(texture), PNG_ZLIB_MAX_SIZE(filtered));
}

// A negative stride tells libpng that the bottom row comes first.
ficus_status fi_encode_png(const ficus_texture *texture, uint8_t *bytes, size_t *size) {
    png_image image = image_of(texture);
    *size = fi_png_size_bound(texture);
    if (png_image_write_to_memory(&image, bytes, size, false, texture->pixels.items, -4 * texture->width, NULL))
        return FICUS_OK;
    return fi_fail(FICUS_ERROR_LIMIT, "a texture cannot be encoded as PNG: %s", image.message);
}
#else
size_t fi_png_size_bound(const ficus_texture *texture) {
    (void)texture;
    return 0;
}

ficus_status fi_encode_png(const ficus_texture *texture, uint8_t *bytes, size_t *size) {
    (void)texture;
    (void)bytes;
    (void)size;
    return fi_fail(FICUS_ERROR_UNSUPPORTED, "textures need a build of Ficus with libpng (libpng-dev)");
}
#endif
