// Texture images: PNG, JPEG, BMP, TGA and GIF.
#ifndef FICUS_FORMATS_READERS_IMAGE_H
#define FICUS_FORMATS_READERS_IMAGE_H

#include "formats/readers/reader.h"

// How a material scales and then shifts the texture coordinates of a mesh.
typedef struct fi_uv_map {
    ficus_uv scale, offset;
} fi_uv_map;

#define FI_SAME_UVS ((fi_uv_map){{1, 1}, {0, 0}})

static inline ficus_uv fi_map_uv(const fi_uv_map *map, ficus_uv uv) {
    return (ficus_uv){uv.u * map->scale.u + map->offset.u, uv.v * map->scale.v + map->offset.v};
}

// These return the value for fi_stream_material.image. A model is worth seeing without a texture, so one that cannot be
// read gives a warning and 0. The size in `sampling` is ignored.
uint32_t fi_send_encoded_image(fi_reader *reader, const char *name, ficus_bytes encoded, fi_image_record sampling);
uint32_t fi_send_image_file(fi_reader *reader, const char *name, size_t length, fi_image_record sampling);

#endif
