// Incremental Delaunay triangulation: a stochastic walk finds the triangle of a new point, which is split, and Lawson's
// flips mend its surroundings.
#include "views/delaunay/cdt.h"

#include "base/map.h"
#include "base/scalar.h"

#include <assert.h>

// The frame is at least this large, so that rounding cannot bring it down onto points with coordinates near 1.
static const double smallest_frame = 0x1p-40;

uint64_t fi_cdt_random(fi_cdt *cdt) {
    return fi_hash(++cdt->draws);
}

// There must be room for the edge.
static uint32_t add_edge(fi_cdt *cdt, uint32_t origin, uint32_t target) {
    assert(cdt->edges.count + 2 <= cdt->edges.capacity);
    uint32_t edge = (uint32_t)cdt->edges.count;
    cdt->edges.count += 2;
    fi_cdt_set_edge(cdt, edge, origin, target);
    return edge;
}

ficus_status fi_cdt_start(fi_cdt *cdt, fi_xy low, fi_xy high, size_t count) {
    FI_TRY(fi_reserve(&cdt->vertices, count + 3));
    FI_TRY(fi_reserve(&cdt->edges, 6 * (count + 1)));
    FI_TRY(fi_reserve(&cdt->suspects, (size_t)32));
    double size = fi_max(fi_max(high.x - low.x, high.y - low.y), smallest_frame);
    const fi_xy corners[] = {{-2, -2}, {8, -2}, {-2, 8}};
    for (uint32_t i = 0; i < 3; i++) {
        fi_xy place = fi_xy_at(low.x + corners[i].x * size, low.y + corners[i].y * size);
        cdt->vertices.items[cdt->vertices.count++] = (fi_cdt_vertex){.place = place, .index = FI_CDT_NONE};
        fi_cdt_constrain(cdt, add_edge(cdt, i, (i + 1) % 3), 0);
    }
    fi_cdt_link(cdt, 5, 3, 1);
    fi_cdt_link(cdt, 0, 2, 4);
    return FICUS_OK;
}

void fi_cdt_free(fi_cdt *cdt) {
    free(cdt->vertices.items);
    free(cdt->edges.items);
    free(cdt->suspects.items);
}

static fi_xy start_of(const fi_cdt *cdt, uint32_t edge) {
    return fi_cdt_place(cdt, fi_cdt_origin(cdt, edge));
}

static double side_of(const fi_cdt *cdt, uint32_t edge, fi_xy place) {
    return fi_orientation(start_of(cdt, edge), start_of(cdt, fi_cdt_twin(edge)), place);
}

// Replaces an edge by the other diagonal of its two triangles.
static void flip(fi_cdt *cdt, uint32_t edge) {
    uint32_t twin = fi_cdt_twin(edge);
    uint32_t left_next = fi_cdt_next(cdt, edge), left_previous = fi_cdt_next(cdt, left_next);
    uint32_t right_next = fi_cdt_next(cdt, twin), right_previous = fi_cdt_next(cdt, right_next);
    fi_cdt_set_edge(cdt, edge, fi_cdt_origin(cdt, right_previous), fi_cdt_origin(cdt, left_previous));
    fi_cdt_link(cdt, edge, left_previous, right_next);
    fi_cdt_link(cdt, twin, right_previous, left_next);
}

static bool needs_flip(const fi_cdt *cdt, uint32_t edge) {
    if (cdt->edges.items[edge].is_constrained) return false;
    uint32_t twin = fi_cdt_twin(edge);
    return fi_is_surely_in_circle(start_of(cdt, edge), start_of(cdt, twin), start_of(cdt, fi_cdt_previous(cdt, edge)),
                                  start_of(cdt, fi_cdt_previous(cdt, twin)));
}

// Suspects the four edges around one that was flipped. Those at a vertex that is being inserted are always Delaunay.
static ficus_status suspect_neighbors(fi_cdt *cdt, uint32_t edge, uint32_t new_vertex) {
    uint32_t twin = fi_cdt_twin(edge);
    const uint32_t around[] = {fi_cdt_next(cdt, edge), fi_cdt_previous(cdt, edge), fi_cdt_next(cdt, twin),
                               fi_cdt_previous(cdt, twin)};
    for (size_t i = 0; i < FI_COUNT(around); i++)
        if (fi_cdt_origin(cdt, around[i]) != new_vertex && fi_cdt_target(cdt, around[i]) != new_vertex)
            FI_TRY(fi_push(&cdt->suspects, around[i]));
    return FICUS_OK;
}

// This ends because each flip lowers the triangulation's lift onto the paraboloid.
static ficus_status flip_suspects(fi_cdt *cdt, uint32_t new_vertex) {
    while (cdt->suspects.count) {
        uint32_t edge = cdt->suspects.items[--cdt->suspects.count];
        if (!needs_flip(cdt, edge)) continue;
        flip(cdt, edge);
        FI_TRY(suspect_neighbors(cdt, edge, new_vertex));
    }
    return FICUS_OK;
}

ficus_status fi_cdt_restore_delaunay(fi_cdt *cdt) {
    return flip_suspects(cdt, FI_CDT_NONE);
}

// A half-edge of a triangle that holds the place, inside or on its boundary. Trying the exits in random order keeps the
// walk from going round in circles where constraints bend it.
static uint32_t locate(fi_cdt *cdt, fi_xy place, uint32_t edge) {
    if (side_of(cdt, edge, place) < 0) edge = fi_cdt_twin(edge);
    for (;;) {
        const uint32_t exits[] = {fi_cdt_next(cdt, edge), fi_cdt_previous(cdt, edge)};
        size_t first = fi_cdt_random(cdt) & 1;
        if (side_of(cdt, exits[first], place) < 0)
            edge = fi_cdt_twin(exits[first]);
        else if (side_of(cdt, exits[1 - first], place) < 0)
            edge = fi_cdt_twin(exits[1 - first]);
        else
            return edge;
    }
}

// Joins a vertex to the corners of its triangle. If it lies on a side, one of the new triangles has no area, and
// flipping that side splits the neighbor too.
static ficus_status split_triangle(fi_cdt *cdt, const uint32_t sides[3], uint32_t vertex) {
    uint32_t spokes[3];
    for (int i = 0; i < 3; i++) spokes[i] = add_edge(cdt, fi_cdt_origin(cdt, sides[i]), vertex);
    for (int i = 0; i < 3; i++) fi_cdt_link(cdt, sides[i], spokes[(i + 1) % 3], fi_cdt_twin(spokes[i]));
    for (int i = 0; i < 3; i++) {
        if (side_of(cdt, sides[i], fi_cdt_place(cdt, vertex)) > 0) {
            FI_TRY(fi_push(&cdt->suspects, sides[i]));
            continue;
        }
        fi_half_edge side = cdt->edges.items[sides[i]];
        if (side.is_constrained) {
            fi_cdt_constrain(cdt, spokes[i], side.winding);
            fi_cdt_constrain(cdt, spokes[(i + 1) % 3], -side.winding);
        }
        flip(cdt, sides[i]);
        FI_TRY(suspect_neighbors(cdt, sides[i], vertex));
    }
    return flip_suspects(cdt, vertex);
}

ficus_status fi_cdt_insert_point(fi_cdt *cdt, fi_xy place, uint32_t near, uint32_t *vertex) {
    assert(cdt->suspects.count == 0);
    uint32_t edge = locate(cdt, place, near);
    const uint32_t sides[] = {edge, fi_cdt_next(cdt, edge), fi_cdt_previous(cdt, edge)};
    for (int i = 0; i < 3; i++) {
        *vertex = fi_cdt_origin(cdt, sides[i]);
        fi_xy corner = fi_cdt_place(cdt, *vertex);
        if (corner.x == place.x && corner.y == place.y) return FICUS_OK;
    }
    if (cdt->vertices.count >= FI_CDT_MAX_VERTICES)
        return fi_fail(FICUS_ERROR_LIMIT, "an area has more than %u points and crossings", FI_CDT_MAX_VERTICES);
    FI_TRY(fi_reserve(&cdt->edges, cdt->edges.count + 6));
    *vertex = (uint32_t)cdt->vertices.count;
    FI_TRY(fi_push(&cdt->vertices, (fi_cdt_vertex){.place = place, .index = FI_CDT_NONE}));
    return split_triangle(cdt, sides, *vertex);
}
