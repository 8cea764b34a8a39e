// A polygon's points and sides go into a constrained Delaunay triangulation. A flood fill from outside then gives each
// triangle its winding number, and the fill rule chooses among them. Nothing depends on how the contours nest.
#include "views/polygon.h"

#include "views/arithmetic.h"
#include "views/delaunay/order.h"
#include "views/delaunay/segments.h"

#include <assert.h>

// Drops one coordinate and scales the others by a power of two. That is exact, so points in line stay in line.
typedef struct projection {
    int x_axis, y_axis, dropped_axis;
    int exponent; // Every coordinate that is kept is less than 2 to this power.
} projection;

// A triangle that the flood fill has reached.
typedef struct reached_triangle {
    uint32_t edge;
    int32_t winding;
} reached_triangle;

typedef struct triangulator {
    ficus_point_lists contours;
    bool must_be_disjoint;
    fi_triangulation *result;
    projection projection;
    fi_cdt cdt;
    FI_ARRAY(fi_cdt_site) sites;
    FI_ARRAY(uint32_t) vertices; // The vertex of the CDT for each point.
    fi_cdt_segments sides;
    FI_ARRAY(reached_triangle) front;
} triangulator;

static double coordinate(ficus_point p, int axis) {
    return axis == 0 ? p.x : axis == 1 ? p.y : p.z;
}

static ficus_status choose_projection(ficus_points points, ficus_vector normal, projection *chosen) {
    double x = fabs(normal.x), y = fabs(normal.y), z = fabs(normal.z);
    int dropped = z >= x && z >= y ? 2 : y >= x ? 1 : 0;
    int step = coordinate((ficus_point){normal.x, normal.y, normal.z}, dropped) < 0 ? 2 : 1;
    *chosen = (projection){(dropped + step) % 3, (dropped + 2 * step) % 3, dropped};
    double largest = 0;
    for (size_t i = 0; i < points.count; i++) {
        ficus_point p = points.items[i];
        if (!isfinite(p.x) || !isfinite(p.y) || !isfinite(p.z))
            return fi_fail(FICUS_ERROR_ARGUMENT, "a polygon has the point (%g, %g, %g) (expected finite numbers)", p.x,
                           p.y, p.z);
        largest = fi_max(largest, fi_max(fabs(coordinate(p, chosen->x_axis)), fabs(coordinate(p, chosen->y_axis))));
    }
    frexp(largest, &chosen->exponent);
    return FICUS_OK;
}

static fi_xy project(const projection *onto, ficus_point p) {
    return fi_xy_at(ldexp(coordinate(p, onto->x_axis), -onto->exponent),
                    ldexp(coordinate(p, onto->y_axis), -onto->exponent));
}

static uint32_t index_of(const triangulator *work, uint32_t vertex) {
    return work->cdt.vertices.items[vertex].index;
}

static size_t contour_of(ficus_indices lengths, uint32_t point) {
    size_t contour = 0;
    while (point >= lengths.items[contour]) point -= lengths.items[contour++];
    return contour;
}

// Hears that the contours of two points meet.
static ficus_status allow_contact(const triangulator *work, uint32_t one, uint32_t other) {
    if (!work->must_be_disjoint) return FICUS_OK;
    if (contour_of(work->contours.lengths, one) == contour_of(work->contours.lengths, other))
        return fi_fail(FICUS_ERROR_DEGENERATE, "a contour crosses or touches itself");
    return fi_fail(FICUS_ERROR_DEGENERATE, "two contours cross or touch");
}

static ficus_status on_meeting(void *context, uint32_t own, uint32_t other) {
    return allow_contact(context, index_of(context, own), index_of(context, other));
}

static ficus_status on_crossing(void *context, uint32_t vertex, uint32_t from, uint32_t to, double fraction) {
    triangulator *work = context;
    const projection *onto = &work->projection;
    ficus_points own = work->contours.points;
    fi_contour_crossing crossing = {.from = index_of(work, from), .to = index_of(work, to), .fraction = fraction};
    double start = coordinate(fi_triangulation_point(work->result, own, crossing.from), onto->dropped_axis);
    double end = coordinate(fi_triangulation_point(work->result, own, crossing.to), onto->dropped_axis);
    double xyz[3];
    xyz[onto->x_axis] = ldexp(fi_cdt_place(&work->cdt, vertex).x, onto->exponent);
    xyz[onto->y_axis] = ldexp(fi_cdt_place(&work->cdt, vertex).y, onto->exponent);
    xyz[onto->dropped_axis] = start + 2 * fraction * (end / 2 - start / 2); // The halves cannot overflow.
    crossing.point = (ficus_point){xyz[0], xyz[1], xyz[2]};
    work->cdt.vertices.items[vertex].index = (uint32_t)(own.count + work->result->crossings.count);
    return fi_push(&work->result->crossings, crossing);
}

static ficus_status start_cdt(triangulator *work) {
    ficus_point_lists contours = work->contours;
    FI_TRY(fi_reserve(&work->sites, contours.points.count));
    fi_xy low = {1, 1}, high = {-1, -1};
    for (uint32_t c = 0, first = 0; c < contours.lengths.count; first += contours.lengths.items[c++]) {
        if (contours.lengths.items[c] < 3) continue;
        for (uint32_t i = first; i < first + contours.lengths.items[c]; i++) {
            assert(i < contours.points.count);
            fi_xy place = project(&work->projection, contours.points.items[i]);
            low = (fi_xy){fi_min(low.x, place.x), fi_min(low.y, place.y)};
            high = (fi_xy){fi_max(high.x, place.x), fi_max(high.y, place.y)};
            FI_TRY(fi_push(&work->sites, (fi_cdt_site){place, i}));
        }
    }
    return fi_cdt_start(&work->cdt, low, high, work->sites.count);
}

static ficus_status insert_points(triangulator *work) {
    FI_TRY(fi_reserve(&work->vertices, work->contours.points.count));
    fi_order_sites(work->sites.items, work->sites.count);
    uint32_t near = 0;
    for (size_t i = 0; i < work->sites.count; i++) {
        fi_cdt_site site = work->sites.items[i];
        FI_TRY(fi_cdt_insert_point(&work->cdt, site.place, near, &work->vertices.items[site.index]));
        fi_cdt_vertex *vertex = &work->cdt.vertices.items[work->vertices.items[site.index]];
        if (vertex->index != FI_CDT_NONE) FI_TRY(allow_contact(work, vertex->index, site.index));
        if (site.index < vertex->index) vertex->index = site.index;
        near = vertex->edge;
    }
    return FICUS_OK;
}

static ficus_status insert_sides(triangulator *work) {
    ficus_indices lengths = work->contours.lengths;
    FI_TRY(fi_reserve(&work->sides, work->sites.count));
    for (size_t c = 0, first = 0; c < lengths.count; first += lengths.items[c++]) {
        size_t length = lengths.items[c];
        for (size_t i = 0; length >= 3 && i < length; i++) {
            fi_cdt_segment side = {work->vertices.items[first + i], work->vertices.items[first + (i + 1) % length], 1};
            if (side.from != side.to) FI_TRY(fi_push(&work->sides, side));
        }
    }
    return fi_cdt_insert_segments(&work->cdt, &work->sides, &(fi_cdt_listener){on_meeting, on_crossing, work});
}

static ficus_status reach(triangulator *work, uint32_t edge, int32_t winding) {
    fi_half_edge *edges = work->cdt.edges.items;
    if (edges[edge].is_visited) return FICUS_OK;
    for (int i = 0; i < 3; i++) {
        edges[edge].is_visited = true;
        edge = edges[edge].next;
    }
    return fi_push(&work->front, (reached_triangle){edge, winding});
}

static ficus_status collect_triangles(triangulator *work, fi_fill_rule rule) {
    const fi_cdt *cdt = &work->cdt;
    FI_TRY(fi_reserve(&work->result->triangles, 3 * cdt->vertices.count));
    FI_TRY(reach(work, 0, 0));
    while (work->front.count) {
        reached_triangle triangle = work->front.items[--work->front.count];
        bool is_inside = rule == FI_EVEN_ODD ? triangle.winding % 2 != 0 : triangle.winding != 0;
        uint32_t edge = triangle.edge;
        for (int i = 0; i < 3; i++) {
            uint32_t index = index_of(work, fi_cdt_origin(cdt, edge));
            assert(!is_inside || index != FI_CDT_NONE);
            if (is_inside) FI_TRY(fi_push(&work->result->triangles, index));
            FI_TRY(reach(work, fi_cdt_twin(edge), triangle.winding - cdt->edges.items[edge].winding));
            edge = fi_cdt_next(cdt, edge);
        }
    }
    return FICUS_OK;
}

static ficus_status triangulate(triangulator *work, ficus_vector normal, fi_fill_rule rule) {
    if (work->contours.points.count > FI_CDT_MAX_VERTICES)
        return fi_fail(FICUS_ERROR_LIMIT, "an area has more than %u points", FI_CDT_MAX_VERTICES);
    FI_TRY(choose_projection(work->contours.points, normal, &work->projection));
    if (work->contours.points.count < 3 || fi_dot(normal, normal) == 0) return FICUS_OK;
    ficus_status status = start_cdt(work);
    if (status == FICUS_OK) status = insert_points(work);
    if (status == FICUS_OK) status = insert_sides(work);
    if (status == FICUS_OK) status = collect_triangles(work, rule);
    fi_cdt_free(&work->cdt);
    free(work->sites.items);
    free(work->vertices.items);
    free(work->sides.items);
    free(work->front.items);
    return status;
}

ficus_status fi_triangulate_about(ficus_point_lists contours, ficus_vector normal, fi_fill_rule rule,
                                  fi_triangulation *result) {
    return triangulate(&(triangulator){.contours = contours, .result = result}, normal, rule);
}

ficus_status fi_triangulate_disjoint(ficus_point_lists contours, fi_triangulation *result) {
    triangulator work = {.contours = contours, .must_be_disjoint = true, .result = result};
    return triangulate(&work, (ficus_vector){0, 0, 1}, FI_EVEN_ODD);
}

ficus_status fi_triangulate_area(ficus_point_lists contours, fi_triangulation *result) {
    if (!fi_is_fan(contours)) return fi_triangulate_about(contours, fi_contours_normal(contours), FI_EVEN_ODD, result);
    FI_TRY(fi_reserve(&result->triangles, 3 * (contours.points.count - 2)));
    for (uint32_t i = 2; i < contours.points.count; i++) {
        const uint32_t corners[] = {0, i - 1, i};
        for (int k = 0; k < 3; k++) FI_TRY(fi_push(&result->triangles, corners[k]));
    }
    return FICUS_OK;
}

void fi_triangulation_free(fi_triangulation *triangulation) {
    free(triangulation->triangles.items);
    free(triangulation->crossings.items);
}
