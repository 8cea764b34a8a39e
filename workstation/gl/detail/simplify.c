// A large surface is simplified in compact pieces that fit the processor's cache, which is several times faster than
// doing it whole, and can be given up between pieces. The borders of pieces fall elsewhere at the next level.
#include "workstation/gl/detail/simplify.h"

#include "base/array.h"

#include <string.h>

#ifdef FICUS_HAVE_MESHOPTIMIZER
#include <meshoptimizer.h>

// A piece of this many triangles fits the second-level cache. Pieces are cut from the cells of a grid.
enum { PIECE_TRIANGLES = 8192, GRID_BITS = 6, GRID_SIDE = 1 << GRID_BITS, GRID_CELLS = 1 << 3 * GRID_BITS };

// The triangles are ordered for a post-transform cache of this many vertices, which any driver has.
#define VERTEX_CACHE_SIZE 16

#define UNUSED UINT32_MAX

typedef struct workspace {
    uint32_t *order;         // the triangles, by their cells along a Z-order curve
    uint32_t *cell_ends;     // in `order`
    uint32_t *local;         // for each vertex, its number in the piece
    FI_ARRAY(uint32_t) used; // for each of those numbers, the vertex
    FI_ARRAY(fi_lod_vertex) vertices;
    FI_ARRAY(uint32_t) indices;
} workspace;

bool fi_can_simplify(void) {
    return true;
}

void fi_weld(fi_surface *surface) {
    meshopt_generateShadowIndexBuffer(surface->indices, surface->indices, surface->index_count, surface->vertices,
                                      surface->vertex_count, sizeof(fi_lod_vertex), sizeof(fi_lod_vertex));
}

// The Morton code of the cell that holds the triangle's first corner.
static uint32_t cell_of(const fi_surface *surface, size_t triangle) {
    const float *position = surface->vertices[surface->indices[3 * triangle]].position;
    uint32_t cell = 0;
    for (int axis = 0; axis < 3; axis++) {
        uint32_t bits = (uint32_t)(int)((position[axis] + 1) * (GRID_SIDE / 2.0f)) % GRID_SIDE;
        bits = (bits | bits << 8) & 0x300f;
        bits = (bits | bits << 4) & 0x30c3;
        cell |= ((bits | bits << 2) & 0x9249) << axis;
    }
    return cell;
}

static void sort_triangles(const fi_surface *surface, workspace *work) {
    size_t count = surface->index_count / 3;
    for (size_t i = 0; i < count; i++) work->cell_ends[cell_of(surface, i)]++;
    for (uint32_t cell = 0, start = 0; cell < GRID_CELLS; cell++) {
        uint32_t size = work->cell_ends[cell];
        work->cell_ends[cell] = start;
        start += size;
    }
    for (size_t i = 0; i < count; i++) work->order[work->cell_ends[cell_of(surface, i)]++] = (uint32_t)i;
}

// Copies the triangles from `first` to `end` of the order, with only the vertices that they use.
static ficus_status cut_piece(const fi_surface *surface, workspace *work, size_t first, size_t end) {
    size_t count = 3 * (end - first);
    FI_TRY(fi_reserve(&work->indices, count));
    FI_TRY(fi_reserve(&work->used, count));
    FI_TRY(fi_reserve(&work->vertices, count));
    work->indices.count = count;
    work->used.count = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t vertex = surface->indices[3 * (size_t)work->order[first + i / 3] + i % 3];
        if (work->local[vertex] == UNUSED) {
            work->local[vertex] = (uint32_t)work->used.count;
            work->vertices.items[work->used.count] = surface->vertices[vertex];
            work->used.items[work->used.count++] = vertex;
        }
        work->indices.items[i] = work->local[vertex];
    }
    for (size_t i = 0; i < work->used.count; i++) work->local[work->used.items[i]] = UNUSED;
    return FICUS_OK;
}

static size_t simplify_piece(workspace *work, double error, uint32_t *indices) {
    const float *positions = work->vertices.items->position;
    float size = meshopt_simplifyScale(positions, work->used.count, sizeof(fi_lod_vertex));
    if (size == 0) return 0;
    size_t count = meshopt_simplify(indices, work->indices.items, work->indices.count, positions, work->used.count,
                                    sizeof(fi_lod_vertex), 0, (float)error / size, meshopt_SimplifyLockBorder, NULL);
    meshopt_optimizeVertexCacheFifo(indices, indices, count, work->used.count, VERTEX_CACHE_SIZE);
    for (size_t i = 0; i < count; i++) indices[i] = work->used.items[indices[i]];
    return count;
}

static size_t simplify_pieces(const fi_surface *surface, workspace *work, double error, const atomic_bool *cancelled,
                              uint32_t *indices) {
    memset(work->local, 0xff, surface->vertex_count * sizeof *work->local);
    sort_triangles(surface, work);
    size_t total = surface->index_count / 3, first = 0, count = 0;
    for (size_t cell = 0; first < total; cell++) {
        size_t end = work->cell_ends[cell];
        if (end < total && (end - first < PIECE_TRIANGLES || total - end < PIECE_TRIANGLES)) continue;
        if (*cancelled || cut_piece(surface, work, first, end) != FICUS_OK) return 0;
        count += simplify_piece(work, error, indices + count);
        first = end;
    }
    return count;
}

size_t fi_simplify(const fi_surface *surface, double error, const atomic_bool *cancelled, uint32_t *indices) {
    workspace work = {fi_allocate(surface->index_count / 3, sizeof(uint32_t)), calloc(GRID_CELLS, sizeof(uint32_t)),
                      fi_allocate(surface->vertex_count, sizeof(uint32_t))};
    size_t count = 0;
    if (work.order && work.cell_ends && work.local) count = simplify_pieces(surface, &work, error, cancelled, indices);
    free(work.order);
    free(work.cell_ends);
    free(work.local);
    free(work.used.items);
    free(work.vertices.items);
    free(work.indices.items);
    return count;
}

#else

bool fi_can_simplify(void) {
    return false;
}

void fi_weld(fi_surface *surface) {
    (void)surface;
}

size_t fi_simplify(const fi_surface *surface, double error, const atomic_bool *cancelled, uint32_t *indices) {
    (void)surface;
    (void)error;
    (void)cancelled;
    (void)indices;
    return 0;
}

#endif
