// What is derived from a figure's triangles on demand.
#ifndef FICUS_FIGURE_TOPOLOGY_H
#define FICUS_FIGURE_TOPOLOGY_H

#include "workstation/figure/figure.h"

// Each array is null until it is asked for.
struct fi_topology {
    uint32_t *welded, *neighbors;
    fi_adjacency adjacency;
    uint32_t *edge_words; // holds both lists of `edges`
    fi_chains edges;
};

// Makes the figure's topology and its `welded`.
ficus_status fi_figure_weld(fi_figure *figure);

// Makes the figure's topology, empty.
ficus_status fi_figure_topology(fi_figure *figure);

void fi_topology_destroy(fi_topology *topology);

// The next corner of the same triangle.
static inline size_t fi_next_corner(size_t corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

// Along the normal, and twice the area long.
ficus_vector fi_triangle_area(const ficus_mesh *mesh, size_t triangle);

// The corner of the neighbor whose side lies along that of `corner`, which must have a neighbor.
size_t fi_opposite_corner(const ficus_mesh *mesh, const fi_adjacency *adjacency, size_t corner);

// The unit normal of each triangle. A sliver, which has none to speak of, takes that of the neighbor along its longest
// side. Free the result.
ficus_status fi_face_normals(const ficus_mesh *mesh, const fi_adjacency *adjacency, ficus_vector **normals);

#endif
