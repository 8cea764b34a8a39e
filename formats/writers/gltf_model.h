// What glTF adds to the tree of nodes: one buffer, the accessors and images in it, and materials.
#ifndef FICUS_FORMATS_WRITERS_GLTF_MODEL_H
#define FICUS_FORMATS_WRITERS_GLTF_MODEL_H

#include "formats/writers/tree.h"

typedef enum fi_gltf_array {
    FI_GLTF_INDICES,
    FI_GLTF_POSITION,
    FI_GLTF_NORMAL,
    FI_GLTF_COLOR,
    FI_GLTF_UV,
    FI_GLTF_ARRAYS
} fi_gltf_array;

typedef enum fi_alpha_mode { FI_ALPHA_OPAQUE, FI_ALPHA_MASK, FI_ALPHA_BLEND } fi_alpha_mode;

typedef struct fi_gltf_accessor {
    fi_gltf_array holds;
    size_t offset, size, count;
    ficus_box box; // The bounds of an array of positions.
} fi_gltf_accessor;

// A shape's accessors follow each other.
typedef struct fi_gltf_shape {
    size_t first_accessor, end_accessor;
    bool is_translucent; // Some of its vertex colors are.
} fi_gltf_shape;

typedef struct fi_gltf_texture {
    const ficus_texture *source;
    size_t offset, size; // Where its PNG is in the buffer.
    fi_alpha_mode alpha;
} fi_gltf_texture;

typedef struct fi_gltf_material {
    ficus_rgba color;
    uint32_t texture; // Its position plus 1, or 0.
    uint32_t alpha;   // An fi_alpha_mode.
} fi_gltf_material;

typedef struct fi_gltf_model {
    fi_tree tree;
    FI_ARRAY(uint8_t) buffer;
    FI_ARRAY(fi_gltf_accessor) accessors;
    FI_ARRAY(fi_gltf_shape) shapes; // One for each of the tree's.
    FI_ARRAY(fi_gltf_texture) textures;
    fi_table materials;
    size_t *primitive_materials; // For each of the tree's primitives, its material's position plus 1, or 0.
    fi_map textures_by_address, textures_by_contents;
} fi_gltf_model;

// Fills a zeroed model. Free it either way.
ficus_status fi_gather_gltf(fi_writer *writer, fi_gltf_model *model);
void fi_free_gltf(fi_gltf_model *model);

#endif
