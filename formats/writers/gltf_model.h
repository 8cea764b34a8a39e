// A structure network in glTF's terms: a tree of nodes, which share the meshes in one buffer.
#ifndef FICUS_FORMATS_WRITERS_GLTF_MODEL_H
#define FICUS_FORMATS_WRITERS_GLTF_MODEL_H

#include "formats/writers/writer.h"

typedef enum fi_gltf_array {
    FI_GLTF_INDICES,
    FI_GLTF_POSITION,
    FI_GLTF_NORMAL,
    FI_GLTF_COLOR,
    FI_GLTF_UV,
    FI_GLTF_ARRAYS
} fi_gltf_array;

typedef struct fi_gltf_accessor {
    fi_gltf_array holds;
    size_t offset, size, count;
    ficus_box box; // of positions
} fi_gltf_accessor;

// Its accessors follow each other.
typedef struct fi_gltf_shape {
    size_t corners, first_accessor, end_accessor;
    bool has_colors;
} fi_gltf_shape;

// Links between items are positions plus 1, and 0 for none.
typedef struct fi_gltf_primitive {
    size_t shape, material, next;
} fi_gltf_primitive;

typedef struct fi_gltf_node {
    bool named; // unless it only moves primitives within their structure
    ficus_id id;
    ficus_matrix matrix, world;
    size_t first_child, last_child, next_sibling, first_primitive, last_primitive, mesh;
} fi_gltf_node;

typedef struct fi_gltf_model {
    FI_ARRAY(uint8_t) buffer;
    FI_ARRAY(fi_gltf_accessor) accessors;
    FI_ARRAY(fi_gltf_shape) shapes;
    FI_ARRAY(fi_gltf_primitive) primitives;
    FI_ARRAY(fi_gltf_node) nodes; // the first is the root
    FI_ARRAY(size_t) meshes;      // each is the primitives of this node
    FI_ARRAY(size_t) open_nodes;  // one for each structure on the path
    fi_map shape_index, mesh_index;
} fi_gltf_model;

// Fills a zeroed model. Free it either way.
ficus_status fi_gather_gltf(fi_writer *writer, fi_gltf_model *model);
void fi_free_gltf(fi_gltf_model *model);

#endif
