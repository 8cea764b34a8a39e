// A structure network as the formats with a hierarchy want it: a tree of nodes, which share meshes.
// Links between its items are positions plus 1, and 0 for none. It borrows from the store.
#ifndef FICUS_FORMATS_WRITERS_TREE_H
#define FICUS_FORMATS_WRITERS_TREE_H

#include "formats/writers/writer.h"

// The geometry of a primitive.
typedef struct fi_tree_shape {
    const fi_element *primitive;
    ficus_matrix matrix; // A transform that no node can hold, such as a shear. It goes into the points.
    size_t corners;      // As in fi_export_geometry.
    bool has_colors, has_uvs;
} fi_tree_shape;

// A shape, with the attributes that it is drawn with.
typedef struct fi_tree_primitive {
    size_t shape, next;
    size_t color;                 // As fi_find_color gives it.
    const ficus_texture *texture; // Null for none.
} fi_tree_primitive;

typedef struct fi_tree_node {
    bool named; // False for a node that only moves primitives within their structure.
    ficus_id id;
    ficus_matrix matrix, world; // To the parent's coordinates, and to the root's.
    size_t first_child, last_child, next_sibling, first_primitive, last_primitive, mesh;
} fi_tree_node;

typedef struct fi_tree {
    // The caller sets these two, and leaves the rest zero.
    ficus_matrix root_matrix;
    bool only_triangles;

    FI_ARRAY(fi_tree_shape) shapes;
    FI_ARRAY(fi_tree_primitive) primitives;
    FI_ARRAY(fi_tree_node) nodes; // The first is the root, and each comes before its children.
    FI_ARRAY(size_t) meshes;      // For each mesh, the position of the first node that has its primitives.
    FI_ARRAY(size_t) open_nodes;  // The node of each structure on the path that is being walked.
    fi_map shape_index, mesh_index;
} fi_tree;

// Fails if there is nothing to write. Free the tree either way.
ficus_status fi_gather_tree(fi_writer *writer, fi_tree *tree);
void fi_free_tree(fi_tree *tree);

// Fails if a coordinate is beyond single precision, which is all that readers of these formats have.
ficus_status fi_fill_shape(fi_export_geometry *geometry, const fi_tree_shape *shape);

#endif
