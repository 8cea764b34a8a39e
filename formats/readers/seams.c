#include "formats/readers/seams.h"

#include "base/map.h"
#include "views/arithmetic.h"

enum {
    MAX_BORDER = 2000,            // in vertices; the work grows with the square of their number
    SPLITS_PER_BORDER_VERTEX = 4, // more than a sound mesh needs, and an end to the work on a tangled one
    SLIVER_TOLERANCES = 4,        // a triangle no higher than this many tolerances has its own corner along its side
    NONE = -1
};

// As a share of a point's coordinates: several roundings to single precision, in which the faces were cut up.
static const double relative_tolerance = 1e-6;

typedef struct mesh {
    const ficus_point *points;
    fi_triangles *triangles;
    bool *on_border;
    FI_ARRAY(uint32_t) border;
    double tolerance;
} mesh;

static size_t next_corner(size_t corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

// A side that an odd number of triangles have is on a border.
static ficus_status find_border(mesh *m, fi_map *odd_sides) {
    uint32_t *indices = m->triangles->items;
    for (size_t i = 0; i < m->triangles->count; i++) {
        uint64_t a = indices[i], b = indices[next_corner(i)], key = a < b ? a << 32 | b : b << 32 | a;
        if (fi_map_get(odd_sides, key))
            fi_map_remove(odd_sides, key);
        else
            FI_TRY(fi_map_put(odd_sides, key, m));
    }
    for (size_t i = 0; i < 2 * odd_sides->capacity; i++) {
        const fi_map_slot *side = &odd_sides->slots[i / 2];
        uint32_t vertex = (uint32_t)(side->key >> i % 2 * 32);
        if (!side->value || m->on_border[vertex]) continue;
        m->on_border[vertex] = true;
        FI_TRY(fi_push(&m->border, vertex));
        ficus_point p = m->points[vertex];
        m->tolerance = fi_max(m->tolerance, relative_tolerance * (fabs(p.x) + fabs(p.y) + fabs(p.z)));
    }
    return FICUS_OK;
}

// Of border vertices that all but coincide, the first stands for the rest.
static void merge_neighbors(mesh *m) {
    for (size_t i = 0; i < m->triangles->count; i++) {
        uint32_t *vertex = &m->triangles->items[i], *other = m->border.items;
        if (!m->on_border[*vertex]) continue;
        while (fi_length(fi_between(m->points[*other], m->points[*vertex])) > m->tolerance) other++;
        *vertex = *other;
    }
}

static int64_t vertex_along(const mesh *m, uint32_t from, uint32_t to, uint32_t opposite) {
    if (!m->on_border[from] || !m->on_border[to]) return NONE;
    ficus_point start = m->points[from];
    ficus_vector side = fi_between(start, m->points[to]), direction = fi_unit(side);
    if (fi_length(fi_cross(fi_between(start, m->points[opposite]), direction)) <= SLIVER_TOLERANCES * m->tolerance)
        return NONE;
    double length = fi_length(side);
    for (size_t i = 0; i < m->border.count; i++) {
        ficus_vector offset = fi_between(start, m->points[m->border.items[i]]);
        double along = fi_dot(offset, direction);
        if (along > m->tolerance && along < length - m->tolerance &&
            fi_length(fi_cross(offset, direction)) <= m->tolerance)
            return m->border.items[i];
    }
    return NONE;
}

static ficus_status split_sides(mesh *m) {
    size_t most = m->triangles->count + 3 * m->border.count * SPLITS_PER_BORDER_VERTEX;
    for (size_t i = 0; i < m->triangles->count && m->triangles->count < most;) {
        size_t second = next_corner(i);
        uint32_t to = m->triangles->items[second], opposite = m->triangles->items[next_corner(second)];
        int64_t middle = vertex_along(m, m->triangles->items[i], to, opposite);
        if (middle == NONE) {
            i++;
            continue;
        }
        m->triangles->items[second] = (uint32_t)middle;
        const uint32_t added[] = {(uint32_t)middle, to, opposite};
        for (size_t k = 0; k < 3; k++) FI_TRY(fi_push(m->triangles, added[k]));
    }
    return FICUS_OK;
}

ficus_status fi_close_seams(ficus_points points, fi_triangles *triangles) {
    if (points.count == 0) return FICUS_OK;
    mesh m = {.points = points.items, .triangles = triangles, .on_border = calloc(points.count, sizeof(bool))};
    fi_map odd_sides = {0};
    ficus_status status = m.on_border ? find_border(&m, &odd_sides) : fi_out_of_memory();
    if (status == FICUS_OK && m.border.count > 0 && m.border.count <= MAX_BORDER) {
        merge_neighbors(&m);
        status = split_sides(&m);
    }
    fi_map_free(&odd_sides);
    free(m.on_border);
    free(m.border.items);
    return status;
}
