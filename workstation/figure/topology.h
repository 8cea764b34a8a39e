// What is derived from a figure's triangles on demand.
#ifndef FICUS_FIGURE_TOPOLOGY_H
#define FICUS_FIGURE_TOPOLOGY_H

#include "base/array.h"
#include "views/arithmetic.h"
#include "workstation/figure/figure.h"

// A border that runs along another, across a crack. Each is named by the corner at which it starts.
typedef struct fi_seam {
    uint32_t corner, across;
} fi_seam;

typedef FI_ARRAY(fi_seam) fi_seams;

// All are zero for a mesh that encloses nothing.
typedef struct fi_solid {
    ficus_cull far_side; // The faces that cannot be seen from outside. There are none when its shells disagree.
    bool one_shell;
    double gap; // The widest crack through which the far side may show after all, in MC.
} fi_solid;

// Each array is null until it is asked for.
struct fi_topology {
    uint32_t *welded, *neighbors;
    fi_adjacency adjacency;
    uint32_t *edge_words; // This block holds both lists of `edges`.
    fi_chains edges;
    fi_seams seams;
    size_t border_count; // How many sides were searched for seams.
    double gap; // The widest gap between borders that run along each other. It is infinite if a border has no partner.
    fi_solid solid;
    bool has_seams, has_solid;
};

// Makes the figure's topology and its `welded`.
ficus_status fi_figure_weld(fi_figure *figure);

// Makes the figure's topology, empty.
ficus_status fi_figure_topology(fi_figure *figure);

// Gives the seams in the order of their corners. They are made on demand, then kept.
ficus_status fi_figure_seams(fi_figure *figure, const fi_seams **seams);

// Whether a mesh has no opening other than cracks, however its triangles are wound.
ficus_status fi_figure_is_sealed(fi_figure *figure, bool *sealed);

// The answer is found on demand, then kept. A mesh with cracks counts only if they are allowed, and are sought for its
// edges anyway.
ficus_status fi_figure_solid(fi_figure *figure, bool allow_cracks, fi_solid *solid);

void fi_topology_destroy(fi_topology *topology);

// The next corner of the same triangle.
static inline size_t fi_next_corner(size_t corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

// Whether the side from this corner has no neighbor, and its triangle three separate corners.
static inline bool fi_is_border(const ficus_mesh *mesh, const fi_adjacency *adjacency, size_t corner) {
    if (adjacency->neighbors[corner] != FI_NO_TRIANGLE) return false;
    const uint32_t *points = mesh->triangles.items + corner - corner % 3, *welded = adjacency->welded;
    uint32_t a = welded[points[0]], b = welded[points[1]], c = welded[points[2]];
    return a != b && b != c && c != a;
}

// A vector along the triangle's normal, whose length is twice its area.
static inline ficus_vector fi_triangle_area(const ficus_mesh *mesh, size_t triangle) {
    const uint32_t *corners = mesh->triangles.items + 3 * triangle;
    const ficus_point *p = mesh->points.items;
    return fi_cross(fi_between(p[corners[0]], p[corners[1]]), fi_between(p[corners[0]], p[corners[2]]));
}

// The corner of the neighbor whose side lies along that of `corner`, which must have a neighbor.
size_t fi_opposite_corner(const ficus_mesh *mesh, const fi_adjacency *adjacency, size_t corner);

// The unit normal of each triangle. A sliver, which has none to speak of, takes that of the face that it lies in.
// Free the result.
ficus_status fi_face_normals(const ficus_mesh *mesh, const fi_adjacency *adjacency, ficus_vector **normals);

#endif
