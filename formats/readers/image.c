#include "formats/readers/image.h"

#include "base/file.h"

#include <limits.h>
#include <string.h>

#if FI_HAVE_STB
#include <stb_image.h>

uint32_t fi_send_encoded_image(fi_reader *reader, const char *name, ficus_bytes encoded, fi_image_record sampling) {
    int width, height, channels;
    stbi_set_flip_vertically_on_load(true);
    uint8_t *pixels = stbi_load_from_memory(encoded.items, (int)encoded.count, &width, &height, &channels, 4);
    if (!pixels) {
        fi_send_warning(reader, "texture \"%s\" cannot be decoded", name);
        return 0;
    }
    sampling.width = (uint32_t)width;
    sampling.height = (uint32_t)height;
    uint32_t image = fi_send_image(reader, sampling, pixels);
    stbi_image_free(pixels);
    return image;
}
#else
uint32_t fi_send_encoded_image(fi_reader *reader, const char *name, ficus_bytes encoded, fi_image_record sampling) {
    (void)encoded, (void)sampling;
    fi_send_warning(reader, "texture \"%s\" needs a build of Ficus with stb (libstb-dev)", name);
    return 0;
}
#endif

// A model often keeps the path that the image had on its author's machine, so the bare name is tried too.
uint32_t fi_send_image_file(fi_reader *reader, const char *name, size_t length, fi_image_record sampling) {
    char path[PATH_MAX], bare_path[PATH_MAX];
    fi_path_beside(reader, name, length, path, sizeof path);
    const char *bare = fi_file_name(path);
    fi_path_beside(reader, bare, strlen(bare), bare_path, sizeof bare_path);
    ficus_bytes encoded;
    if (fi_read_file(path, INT_MAX, &encoded) != FICUS_OK && fi_read_file(bare_path, INT_MAX, &encoded) != FICUS_OK) {
        fi_send_warning(reader, "texture \"%s\" is missing", bare);
        return 0;
    }
    uint32_t image = fi_send_encoded_image(reader, bare, encoded, sampling);
    ficus_free(encoded.items);
    return image;
}
