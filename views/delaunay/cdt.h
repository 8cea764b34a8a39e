// A constrained Delaunay triangulation (CDT) of the plane, as half-edges, into which points are inserted one by one.
#ifndef FICUS_VIEWS_DELAUNAY_CDT_H
#define FICUS_VIEWS_DELAUNAY_CDT_H

#include "base/array.h"
#include "views/delaunay/predicates.h"

// Stands for no vertex, and for the index of a vertex that has been given none.
#define FI_CDT_NONE UINT32_MAX

// A vertex brings six half-edges, whose numbers must fit in 32 bits.
#define FI_CDT_MAX_VERTICES (1u << 29)

typedef struct fi_cdt_vertex {
    fi_xy place;
    uint32_t edge;  // Any half-edge that starts here.
    uint32_t index; // The caller's name for the vertex.
} fi_cdt_vertex;

// Half-edges 2i and 2i + 1 are the two directions of one edge. Each has its triangle on its left.
typedef struct fi_half_edge {
    uint32_t origin, next;
    int32_t winding; // By how much the winding number is greater on the left than on the right.
    bool is_constrained;
    bool is_visited; // For the use of a traversal.
} fi_half_edge;

// The first three vertices and edges are those of a frame, a triangle around everything else. Half-edge 0 is on its
// inside, and half-edge 1 on its outside.
typedef struct fi_cdt {
    FI_ARRAY(fi_cdt_vertex) vertices;
    FI_ARRAY(fi_half_edge) edges;
    FI_ARRAY(uint32_t) suspects; // Edges that may have ceased to be Delaunay.
    uint64_t draws;              // How many random numbers have been drawn.
} fi_cdt;

// Starts a zeroed CDT for about `count` points between two corners. Free it whether or not this succeeds.
ficus_status fi_cdt_start(fi_cdt *cdt, fi_xy low, fi_xy high, size_t count);
void fi_cdt_free(fi_cdt *cdt);

// Gives the vertex at a place, which is added if there is none. The search for it starts at the half-edge `near`.
ficus_status fi_cdt_insert_point(fi_cdt *cdt, fi_xy place, uint32_t near, uint32_t *vertex);

// Flips the suspects, and the edges that this affects, until all are Delaunay.
ficus_status fi_cdt_restore_delaunay(fi_cdt *cdt);

// A pseudorandom number. The sequence is the same for every CDT, so that results can be repeated.
uint64_t fi_cdt_random(fi_cdt *cdt);

static inline uint32_t fi_cdt_twin(uint32_t edge) {
    return edge ^ 1;
}
static inline uint32_t fi_cdt_next(const fi_cdt *cdt, uint32_t edge) {
    return cdt->edges.items[edge].next;
}
static inline uint32_t fi_cdt_previous(const fi_cdt *cdt, uint32_t edge) {
    return fi_cdt_next(cdt, fi_cdt_next(cdt, edge));
}
static inline uint32_t fi_cdt_origin(const fi_cdt *cdt, uint32_t edge) {
    return cdt->edges.items[edge].origin;
}
static inline uint32_t fi_cdt_target(const fi_cdt *cdt, uint32_t edge) {
    return fi_cdt_origin(cdt, fi_cdt_twin(edge));
}
static inline fi_xy fi_cdt_place(const fi_cdt *cdt, uint32_t vertex) {
    return cdt->vertices.items[vertex].place;
}

// Makes an edge, new or used before, an unconstrained one between two vertices. It is left to be linked.
static inline void fi_cdt_set_edge(fi_cdt *cdt, uint32_t edge, uint32_t origin, uint32_t target) {
    cdt->edges.items[edge] = (fi_half_edge){.origin = origin};
    cdt->edges.items[fi_cdt_twin(edge)] = (fi_half_edge){.origin = target};
}

// Makes a triangle of three half-edges.
static inline void fi_cdt_link(fi_cdt *cdt, uint32_t first, uint32_t second, uint32_t third) {
    const uint32_t sides[] = {first, second, third, first};
    for (int i = 0; i < 3; i++) {
        cdt->edges.items[sides[i]].next = sides[i + 1];
        cdt->vertices.items[fi_cdt_origin(cdt, sides[i])].edge = sides[i];
    }
}

// Keeps an edge from being flipped, and adds to its winding.
static inline void fi_cdt_constrain(fi_cdt *cdt, uint32_t edge, int32_t winding) {
    fi_half_edge *forward = &cdt->edges.items[edge], *backward = &cdt->edges.items[fi_cdt_twin(edge)];
    forward->is_constrained = backward->is_constrained = true;
    forward->winding += winding;
    backward->winding -= winding;
}

#endif
