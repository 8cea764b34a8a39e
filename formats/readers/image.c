#include "formats/readers/image.h"

#include "base/file.h"
#include "formats/readers/companion.h"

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
    (void)encoded;
    (void)sampling;
    fi_send_warning(reader, "texture \"%s\" needs a build of Ficus with stb (libstb-dev)", name);
    return 0;
}
#endif

uint32_t fi_send_image_file(fi_reader *reader, const char *name, size_t length, fi_image_record sampling) {
    char path[FI_PATH_SIZE];
    ficus_bytes encoded;
    if (!fi_find_companion(reader, (fi_word){name, length}, path) ||
        fi_read_file(path, INT_MAX, &encoded) != FICUS_OK) {
        fi_send_warning(reader, "texture \"%.*s\" is missing", FI_SHOW(fi_companion_name((fi_word){name, length})));
        return 0;
    }
    uint32_t image = fi_send_encoded_image(reader, fi_file_name(path), encoded, sampling);
    ficus_free(encoded.items);
    return image;
}
