// Finding a figure's edges, and chaining them into polylines.
#include "base/array.h"
#include "views/arithmetic.h"
#include "workstation/figure/topology.h"

#include <assert.h>

// Triangles that meet at less than 5 degrees are one face, whatever the mesh's own normals say.
#define COS_FLAT 0.996

// A mesh's own normals break where they turn by 10 degrees, which is more than exporters leave along a tangent join.
#define COS_NORMAL_BREAK 0.985

// They run on smoothly where they are the same but for the rounding of floats.
#define COS_SAME_NORMAL (1 - 1e-6)

// A crease is a little over 30 degrees, so that rounding cannot make some sides of a 12-gon creases and others not.
#define COS_CREASE 0.866

// From 50 degrees on a side is a crease even under smooth normals. An octagon still passes for round.
#define COS_ROUNDED_CREASE 0.64

// An edge has its lower welded point in the high half of a word, and the higher one in the low half.
typedef FI_ARRAY(uint64_t) edge_list;

static ficus_status add_edge(edge_list *edges, uint64_t a, uint64_t b) {
    return a == b ? FICUS_OK : fi_push(edges, a < b ? a << 32 | b : b << 32 | a);
}

typedef struct crease_search {
    const ficus_mesh *mesh;
    const fi_adjacency *adjacency;
    const ficus_vector *normals; // One for each triangle.
    bool is_rounded;             // Somewhere the mesh's own normals run on smoothly where its triangles bend.
} crease_search;

static ficus_vector normal_at(const ficus_mesh *mesh, size_t corner) {
    return fi_unit(mesh->normals.items[mesh->triangles.items[corner]]);
}

// The cosine by which a mesh's own normals turn across a side, at the end where they turn less.
static double normal_turn(const ficus_mesh *mesh, size_t corner, size_t other) {
    return fi_max(fi_dot(normal_at(mesh, corner), normal_at(mesh, fi_next_corner(other))),
                  fi_dot(normal_at(mesh, fi_next_corner(corner)), normal_at(mesh, other)));
}

static bool is_rounded(const crease_search *search) {
    const ficus_mesh *mesh = search->mesh;
    for (size_t corner = 0; mesh->normals.count && corner < mesh->triangles.count; corner++) {
        uint32_t neighbor = search->adjacency->neighbors[corner];
        if (neighbor != FI_NO_TRIANGLE && fi_dot(search->normals[corner / 3], search->normals[neighbor]) < COS_FLAT &&
            normal_turn(mesh, corner, fi_opposite_corner(mesh, search->adjacency, corner)) > COS_SAME_NORMAL)
            return true;
    }
    return false;
}

// Normals that round off some sides tell which of the others are sharp, better than any angle can.
static bool is_crease(const crease_search *search, size_t corner, size_t other) {
    const uint32_t *points = search->mesh->triangles.items, *welded = search->adjacency->welded;
    double cosine = fi_dot(search->normals[corner / 3], search->normals[other / 3]);
    // Files often wind neighbors against each other, which turns one normal over.
    if (welded[points[other]] == welded[points[corner]]) return fabs(cosine) < COS_CREASE;
    if (!search->is_rounded || cosine >= COS_FLAT) return cosine < COS_CREASE;
    return cosine < COS_ROUNDED_CREASE || normal_turn(search->mesh, corner, other) < COS_NORMAL_BREAK;
}

static ficus_status find_sharp_sides(const crease_search *search, const fi_seams *seams, edge_list *edges) {
    const ficus_mesh *mesh = search->mesh;
    const fi_adjacency *adjacency = search->adjacency;
    for (size_t corner = 0, seam = 0; corner < mesh->triangles.count; corner++) {
        uint32_t neighbor = adjacency->neighbors[corner];
        bool sharp;
        if (neighbor != FI_NO_TRIANGLE)
            sharp = neighbor > corner / 3 &&
                    fi_dot(search->normals[corner / 3], search->normals[neighbor]) < COS_FLAT &&
                    is_crease(search, corner, fi_opposite_corner(mesh, adjacency, corner));
        else if (seam < seams->count && seams->items[seam].corner == corner)
            sharp = is_crease(search, corner, seams->items[seam++].across);
        else
            sharp = fi_is_border(mesh, adjacency, corner);
        if (sharp)
            FI_TRY(add_edge(edges, adjacency->welded[mesh->triangles.items[corner]],
                            adjacency->welded[mesh->triangles.items[fi_next_corner(corner)]]));
    }
    return FICUS_OK;
}

static ficus_status find_borders_and_creases(fi_figure *figure, edge_list *edges) {
    crease_search search = {&figure->mesh};
    const fi_seams *seams;
    ficus_vector *normals;
    FI_TRY(fi_figure_adjacency(figure, &search.adjacency));
    FI_TRY(fi_figure_seams(figure, &seams));
    FI_TRY(fi_face_normals(search.mesh, search.adjacency, &normals));
    search.normals = normals;
    search.is_rounded = is_rounded(&search);
    ficus_status status = find_sharp_sides(&search, seams, edges);
    free(normals);
    return status;
}

static ficus_status find_own_edges(fi_figure *figure, edge_list *edges) {
    FI_TRY(fi_figure_weld(figure));
    const uint32_t *welded = figure->topology->welded, *ends = figure->mesh.edges.items;
    for (size_t i = 0; i + 1 < figure->mesh.edges.count; i += 2)
        FI_TRY(add_edge(edges, welded[ends[i]], welded[ends[i + 1]]));
    return FICUS_OK;
}

static int compare_edges(const void *first, const void *second) {
    uint64_t a = *(const uint64_t *)first, b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

static void remove_repeats(edge_list *edges) {
    if (edges->count == 0) return;
    qsort(edges->items, edges->count, sizeof *edges->items, compare_edges);
    size_t kept = 1;
    for (size_t i = 1; i < edges->count; i++)
        if (edges->items[i] != edges->items[kept - 1]) edges->items[kept++] = edges->items[i];
    edges->count = kept;
}

// A chain runs on through a point where exactly two edges meet. There, either is the XOR of both with the other.
typedef struct junction {
    uint32_t degree, edges;
} junction;

typedef struct chain_maker {
    uint64_t *edges; // Each is zeroed when it has been used.
    junction *junctions;
    uint32_t *indices, *lengths;
    size_t index_count, chain_count;
} chain_maker;

static void follow_chain(chain_maker *maker, uint32_t edge, uint32_t point) {
    assert(maker->edges[edge] != 0);
    size_t first = maker->index_count;
    maker->indices[maker->index_count++] = point;
    while (maker->edges[edge]) {
        point ^= (uint32_t)(maker->edges[edge] >> 32) ^ (uint32_t)maker->edges[edge];
        maker->edges[edge] = 0;
        maker->indices[maker->index_count++] = point;
        if (maker->junctions[point].degree == 2) edge ^= maker->junctions[point].edges;
    }
    maker->lengths[maker->chain_count++] = (uint32_t)(maker->index_count - first);
}

static void follow_chains(chain_maker *maker, size_t count) {
    for (uint32_t edge = 0; edge < count; edge++)
        for (int shift = 32; shift >= 0; shift -= 32) {
            junction *end = &maker->junctions[(uint32_t)(maker->edges[edge] >> shift)];
            *end = (junction){end->degree + 1, end->edges ^ edge};
        }
    for (uint32_t edge = 0; edge < count; edge++)
        for (int shift = 32; shift >= 0 && maker->edges[edge]; shift -= 32) {
            uint32_t point = (uint32_t)(maker->edges[edge] >> shift);
            if (maker->junctions[point].degree != 2) follow_chain(maker, edge, point);
        }
    // The edges that are left form closed loops.
    for (uint32_t edge = 0; edge < count; edge++)
        if (maker->edges[edge]) follow_chain(maker, edge, (uint32_t)(maker->edges[edge] >> 32));
}

static ficus_status chain_edges(fi_figure *figure, edge_list *edges) {
    remove_repeats(edges);
    junction *junctions = fi_allocate_zeroed(figure->mesh.points.count + 1, sizeof *junctions);
    uint32_t *words = junctions ? fi_allocate(3 * edges->count, sizeof *words) : NULL;
    if (words) {
        chain_maker maker = {edges->items, junctions, words + edges->count, words};
        follow_chains(&maker, edges->count);
        figure->topology->edge_words = words;
        figure->topology->edges = (fi_chains){{maker.indices, maker.index_count}, {maker.lengths, maker.chain_count}};
    }
    free(junctions);
    return words ? FICUS_OK : fi_out_of_memory();
}

static ficus_status make_grid(fi_figure *figure) {
    uint32_t columns = figure->columns, rows = (uint32_t)(figure->mesh.points.count / columns);
    size_t chain_count = (size_t)rows + columns, point_count = (size_t)rows * columns;
    uint32_t *lengths = fi_allocate(chain_count + 2 * point_count, sizeof *lengths);
    if (!lengths) return fi_out_of_memory();
    uint32_t *indices = lengths + chain_count;
    for (size_t i = 0; i < chain_count; i++) lengths[i] = i < rows ? columns : rows;
    for (uint32_t i = 0; i < point_count; i++) {
        indices[i] = i;
        indices[point_count + i] = i % rows * columns + i / rows;
    }
    figure->topology->edge_words = lengths;
    figure->topology->edges = (fi_chains){{indices, 2 * point_count}, {lengths, chain_count}};
    return FICUS_OK;
}

ficus_status fi_figure_edges(fi_figure *figure, const fi_chains **edges) {
    static const fi_chains none;
    if (figure->kind != FI_FIGURE_MESH) {
        *edges = figure->kind == FI_FIGURE_AREA || figure->kind == FI_FIGURE_CELLS ? &figure->lines : &none;
        return FICUS_OK;
    }
    FI_TRY(fi_figure_topology(figure));
    *edges = &figure->topology->edges;
    if (figure->topology->edge_words) return FICUS_OK;
    if (figure->columns) return make_grid(figure);
    edge_list list = {0};
    ficus_status status =
        figure->mesh.edges.count ? find_own_edges(figure, &list) : find_borders_and_creases(figure, &list);
    if (status == FICUS_OK) status = chain_edges(figure, &list);
    free(list.items);
    return status;
}
