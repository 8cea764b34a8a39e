// A mesh as 3MF wants it. A slicer finds the inside of a part by its shared vertices, so the primitives of a node are
// welded into one mesh, and colors belong to the corners of triangles.
#ifndef FICUS_FORMATS_WRITERS_3MF_MESH_H
#define FICUS_FORMATS_WRITERS_3MF_MESH_H

#include "formats/writers/tree.h"

typedef struct fi_3mf_triangle {
    uint32_t vertices[3], colors[3];
} fi_3mf_triangle;

typedef struct fi_3mf_mesh {
    fi_table points; // Of ficus_point.
    fi_table colors; // Of ficus_rgba8.
    FI_ARRAY(fi_3mf_triangle) triangles;
    bool has_colors;    // Some primitive has a color of its own.
    bool has_gradients; // Some triangle has corners of different colors.
} fi_3mf_mesh;

// Fills a zeroed mesh. Triangles with two corners at one point are left out, as 3MF demands. Free the mesh either way.
ficus_status fi_weld_3mf_mesh(fi_writer *writer, const fi_tree *tree, const fi_tree_node *node, fi_3mf_mesh *mesh);
void fi_free_3mf_mesh(fi_3mf_mesh *mesh);

#endif
