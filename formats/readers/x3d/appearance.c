#include "formats/readers/x3d/appearance.h"

#include "formats/readers/base64.h"
#include "formats/readers/companion.h"
#include "formats/readers/image.h"
#include "formats/readers/x3d/values.h"
#include "views/arithmetic.h"

#include <ficus/transform.h>

static const ficus_vector black = {0, 0, 0}, white = {1, 1, 1};

static fi_image_record sampling_of(const fi_x3d_node *texture) {
    return (fi_image_record){.clamp = !fi_x3d_flag(texture, "repeatS", true) && !fi_x3d_flag(texture, "repeatT", true)};
}

static ficus_status send_data_uri(fi_reader *reader, fi_word data, fi_image_record sampling, uint32_t *image) {
    fi_byte_list bytes = {0};
    FI_TRY(fi_append_base64(&bytes, data));
    *image = fi_send_encoded_image(reader, "data URI", (ficus_bytes){bytes.items, bytes.count}, sampling);
    free(bytes.items);
    return FICUS_OK;
}

// The URLs are alternatives. Only files and data URIs are read, and the first URL is named when none is found.
static ficus_status send_image_texture(fi_reader *reader, const fi_x3d_node *texture, uint32_t *image) {
    char url[FI_PATH_SIZE] = "", path[FI_PATH_SIZE];
    fi_scanner urls = fi_x3d_scan(texture, "url"), chosen = urls;
    for (fi_scanner before = urls; fi_x3d_next_string(&urls, url, sizeof url); before = urls) {
        const char *marker =
            strncmp(url, "data:", 5) == 0 ? memchr(before.at, ',', (size_t)(urls.at - before.at)) : NULL;
        if (marker)
            return send_data_uri(reader, (fi_word){marker, (size_t)(urls.at - marker)}, sampling_of(texture), image);
        if (!fi_find_companion(reader, fi_word_of(url), path)) continue;
        chosen = before;
        break;
    }
    if (fi_x3d_next_string(&chosen, url, sizeof url))
        *image = fi_send_image_file(reader, url, strlen(url), sampling_of(texture));
    return FICUS_OK;
}

// The field holds the width, the height, the count of components, and then a number for each pixel from the bottom up.
static ficus_status send_pixels(fi_reader *reader, const fi_x3d_node *texture, fi_x3d_numbers numbers,
                                uint32_t *image) {
    const double *n = numbers.items;
    if (numbers.count < 4) return FICUS_OK;
    if (!fi_is_below(n[0] - 1, numbers.count) || !fi_is_below(n[1] - 1, numbers.count) || !fi_is_below(n[2] - 1, 4) ||
        n[0] * n[1] > (double)numbers.count - 3) {
        fi_send_warning(reader, "a PixelTexture has too few pixels, and is left out");
        return FICUS_OK;
    }
    fi_image_record record = sampling_of(texture);
    record.width = (uint32_t)n[0];
    record.height = (uint32_t)n[1];
    size_t count = (size_t)record.width * record.height;
    uint8_t *pixels = fi_allocate(count, 4);
    if (!pixels) return fi_out_of_memory();
    bool has_alpha = (int)n[2] % 2 == 0, is_gray = n[2] < 3;
    for (size_t i = 0; i < count; i++) {
        uint32_t bits = (uint32_t)fi_clamp(n[3 + i], 0, UINT32_MAX), color = has_alpha ? bits >> 8 : bits;
        for (int k = 0; k < 3; k++) pixels[4 * i + k] = (uint8_t)(is_gray ? color : color >> 8 * (2 - k));
        pixels[4 * i + 3] = has_alpha ? (uint8_t)bits : UINT8_MAX;
    }
    *image = fi_send_image(reader, record, pixels);
    free(pixels);
    return FICUS_OK;
}

static ficus_status send_texture(fi_reader *reader, const fi_x3d_node *texture, uint32_t *image) {
    if (fi_word_equals(texture->type, "ImageTexture")) return send_image_texture(reader, texture, image);
    if (!fi_word_equals(texture->type, "PixelTexture")) {
        fi_send_warning(reader, "the node %.*s is left out", FI_SHOW(texture->type));
        return FICUS_OK;
    }
    fi_x3d_numbers numbers = {0};
    ficus_status status = fi_x3d_read_numbers(texture, "image", &numbers);
    if (status == FICUS_OK) status = send_pixels(reader, texture, numbers, image);
    free(numbers.items);
    return status;
}

// Files often repeat a texture node in full for each shape, so images are told apart by the text of their fields.
static ficus_status find_image(fi_reader *reader, fi_names *images, const fi_x3d_node *texture, uint32_t *image) {
    const fi_x3d_field *source = fi_x3d_find_field(texture, "url");
    if (!source) source = fi_x3d_find_field(texture, "image");
    fi_named *entry;
    FI_TRY(fi_look_up(images, sampling_of(texture).clamp, source ? source->text : texture->type, &entry));
    if (entry->count++ == 0) FI_TRY(send_texture(reader, texture, &entry->number));
    *image = entry->number;
    return FICUS_OK;
}

// The standard applies the translation first, and then turns and scales about the negated center.
static ficus_matrix uv_transform_of(const fi_x3d_node *node) {
    ficus_vector center = fi_x3d_vector(node, "center", black);
    const ficus_matrix steps[] = {ficus_transform_translate(fi_scale(center, -1)),
                                  ficus_transform_scale(fi_x3d_vector(node, "scale", white), (ficus_point){0, 0, 0}),
                                  ficus_transform_rotate_z(fi_x3d_number(node, "rotation", 0)),
                                  ficus_transform_translate(fi_add(center, fi_x3d_vector(node, "translation", black)))};
    return fi_product(steps, FI_COUNT(steps));
}

static fi_stream_material look_of(ficus_vector color, double opacity) {
    return fi_colored((ficus_rgba){color.x, color.y, color.z, opacity});
}

// Surfaces show the diffuse color and lines the emissive one, but each takes the other where its own is black.
static void read_material(const fi_x3d_node *material, fi_x3d_appearance *appearance) {
    bool is_unlit = fi_word_equals(material->type, "UnlitMaterial");
    ficus_vector emissive = fi_x3d_vector(material, "emissiveColor", is_unlit ? white : black);
    ficus_vector diffuse = fi_x3d_vector(material, "diffuseColor", is_unlit ? black : (ficus_vector){0.8, 0.8, 0.8});
    if (fi_word_equals(material->type, "PhysicalMaterial")) diffuse = fi_x3d_vector(material, "baseColor", white);
    double opacity = 1 - fi_x3d_number(material, "transparency", 0);
    appearance->surface = look_of(fi_length(diffuse) > 0 ? diffuse : emissive, opacity);
    appearance->lines = look_of(fi_length(emissive) > 0 ? emissive : diffuse, opacity);
}

ficus_status fi_x3d_read_appearance(fi_reader *reader, fi_names *images, const fi_x3d_node *node,
                                    fi_x3d_appearance *appearance) {
    static const char *const maps[] = {"diffuseTexture", "baseTexture", "emissiveTexture"};
    *appearance = (fi_x3d_appearance){FI_NO_LOOK, FI_NO_LOOK,
                                      uv_transform_of(fi_x3d_child(node, "textureTransform", "texturetransform"))};
    const fi_x3d_node *material = fi_x3d_child(node, "material", "material");
    const fi_x3d_node *texture = fi_x3d_child(node, "texture", "texture texture3d");
    if (fi_x3d_child(node, "shaders", "shader")) fi_send_warning(reader, "a shader is left out");
    if (material) read_material(material, appearance);
    bool replaces_color = texture != NULL; // a material's own maps multiply it
    for (size_t i = 0; i < FI_COUNT(maps) && !texture; i++) texture = fi_x3d_child(material, maps[i], "");
    uint32_t image = 0;
    if (texture) FI_TRY(find_image(reader, images, texture, &image));
    if (image && replaces_color) appearance->surface = look_of(white, material ? appearance->surface.color.a : 1);
    appearance->surface.image = image;
    return FICUS_OK;
}
