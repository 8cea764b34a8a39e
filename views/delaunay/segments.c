// A segment is inserted by removing the edges that it crosses and filling the cavity on either side of it. Segments are
// taken in random order, which keeps the expected number of removed edges near linear: see Shewchuk and Brown, "Fast
// Segment Insertion and Incremental Construction of Constrained Delaunay Triangulations" (2015).
//
// A crossing of two segments is rounded, so both are bent through it and their pieces inserted anew. The pieces may
// cross others in turn, but each is shorter than the segment that it replaces, and so the process ends.
#include "views/delaunay/segments.h"

#include "base/scalar.h"

#include <assert.h>

// Where a vertex is this near to a segment that its own segment crosses, it serves as the crossing. Otherwise segments
// that overlap but for rounding would breed crossings without end. This is 32 units in the last place of a coordinate
// near 1, well above the error of a computed crossing, so that a new vertex always shortens both segments.
static const double snap_distance = 0x1p-48;

// A half-edge that has the unfilled part of a cavity on its left.
typedef struct rim_edge {
    uint32_t edge;
    uint32_t span; // How many edges of the cavity's first rim it stands for.
} rim_edge;

typedef FI_ARRAY(rim_edge) cavity_rim;

typedef struct inserter {
    fi_cdt *cdt;
    fi_cdt_segments *pending;
    const fi_cdt_listener *listener;
    FI_ARRAY(uint32_t) crossed; // The edges across the segment in hand, which are used again to fill its cavities.
    cavity_rim left, right;
} inserter;

static double side_of(const fi_cdt *cdt, fi_cdt_segment segment, uint32_t vertex) {
    if (vertex == segment.to) return 0;
    return fi_orientation(fi_cdt_place(cdt, segment.from), fi_cdt_place(cdt, segment.to), fi_cdt_place(cdt, vertex));
}

static fi_cdt_segment reversed(fi_cdt_segment segment) {
    return (fi_cdt_segment){segment.to, segment.from, -segment.winding};
}

// Whether a segment leaves its start along a half-edge from there, or through the inside of that half-edge's triangle.
static bool leaves_by(const fi_cdt *cdt, fi_cdt_segment segment, uint32_t edge) {
    uint32_t target = fi_cdt_target(cdt, edge);
    double side = side_of(cdt, segment, target);
    if (side != 0) return side < 0 && side_of(cdt, segment, fi_cdt_origin(cdt, fi_cdt_previous(cdt, edge))) > 0;
    fi_xy from = fi_cdt_place(cdt, segment.from), to = fi_cdt_place(cdt, segment.to), p = fi_cdt_place(cdt, target);
    return (p.x > from.x) == (to.x > from.x) && (p.y > from.y) == (to.y > from.y);
}

// Finds the half-edge by which a segment leaves one of its ends, and makes that end its start. Turning about both ends
// at once costs the lesser of their degrees, which matters where many contours share a point.
static uint32_t find_departure(const fi_cdt *cdt, fi_cdt_segment *segment) {
    uint32_t edges[] = {cdt->vertices.items[segment->from].edge, cdt->vertices.items[segment->to].edge};
    for (int end = 0;; end = 1 - end) {
        if (leaves_by(cdt, *segment, edges[end])) return edges[end];
        edges[end] = fi_cdt_twin(fi_cdt_previous(cdt, edges[end]));
        *segment = reversed(*segment);
    }
}

static ficus_status postpone(inserter *work, uint32_t from, uint32_t to, int32_t winding) {
    return from == to ? FICUS_OK : fi_push(work->pending, (fi_cdt_segment){from, to, winding});
}

static ficus_status bend(inserter *work, fi_cdt_segment segment, uint32_t through) {
    FI_TRY(postpone(work, through, segment.to, segment.winding));
    return postpone(work, segment.from, through, segment.winding);
}

// Where a segment is crossed, measured from its nearer end.
typedef struct cut {
    uint32_t near, far;
    double fraction, distance;
} cut;

static cut cut_of(const fi_cdt *cdt, fi_cdt_segment segment, fi_cdt_segment across) {
    fi_xy from = fi_cdt_place(cdt, segment.from), to = fi_cdt_place(cdt, segment.to);
    fi_xy a = fi_cdt_place(cdt, across.from), b = fi_cdt_place(cdt, across.to);
    double before = fabs(fi_precise_orientation(a, b, from)), after = fabs(fi_precise_orientation(a, b, to));
    assert(before > 0 && after > 0);
    if (after < before) segment = reversed(segment);
    double fraction = fi_min(before, after) / (before + after);
    return (cut){segment.from, segment.to, fraction, fraction * hypot(to.x - from.x, to.y - from.y)};
}

// Clamping to the other segment's box keeps a crossing exactly on a segment that is parallel to an axis.
static fi_xy place_of_cut(const fi_cdt *cdt, cut own, cut other) {
    fi_xy near = fi_cdt_place(cdt, own.near), far = fi_cdt_place(cdt, own.far);
    fi_xy a = fi_cdt_place(cdt, other.near), b = fi_cdt_place(cdt, other.far);
    return fi_xy_at(fi_clamp(near.x + own.fraction * (far.x - near.x), fi_min(a.x, b.x), fi_max(a.x, b.x)),
                    fi_clamp(near.y + own.fraction * (far.y - near.y), fi_min(a.y, b.y), fi_max(a.y, b.y)));
}

// Whether a vertex is within the snap distance of a segment, and far enough from its ends to shorten it.
static bool lies_along(const fi_cdt *cdt, fi_cdt_segment segment, uint32_t vertex) {
    fi_xy a = fi_cdt_place(cdt, segment.from), b = fi_cdt_place(cdt, segment.to), p = fi_cdt_place(cdt, vertex);
    double dx = b.x - a.x, dy = b.y - a.y, margin = snap_distance * hypot(dx, dy);
    return fabs(fi_orientation(a, b, p)) <= margin && dx * (p.x - a.x) + dy * (p.y - a.y) > 2 * margin &&
           dx * (b.x - p.x) + dy * (b.y - p.y) > 2 * margin;
}

// The end of either segment that can serve as their crossing, or none.
static uint32_t snap(const fi_cdt *cdt, fi_cdt_segment segment, fi_cdt_segment obstacle, cut own, cut other) {
    if (fi_min(own.distance, other.distance) <= snap_distance)
        return own.distance < other.distance ? own.near : other.near;
    if (lies_along(cdt, segment, other.near)) return other.near;
    if (lies_along(cdt, obstacle, own.near)) return own.near;
    return FI_CDT_NONE;
}

// Bends a segment, and a constrained edge that is in its way, through their crossing.
static ficus_status resolve_crossing(inserter *work, fi_cdt_segment segment, uint32_t edge) {
    fi_cdt *cdt = work->cdt;
    const fi_cdt_listener *listener = work->listener;
    fi_cdt_segment obstacle = {fi_cdt_origin(cdt, edge), fi_cdt_target(cdt, edge), cdt->edges.items[edge].winding};
    FI_TRY(listener->meet(listener->context, segment.from, obstacle.from));
    cut own = cut_of(cdt, segment, obstacle), other = cut_of(cdt, obstacle, segment);
    uint32_t vertex = snap(cdt, segment, obstacle, own, other);
    if (vertex == other.near) return bend(work, segment, vertex);

    fi_half_edge *forward = &cdt->edges.items[edge], *backward = &cdt->edges.items[fi_cdt_twin(edge)];
    forward->is_constrained = backward->is_constrained = false;
    forward->winding = backward->winding = 0;
    if (vertex == FI_CDT_NONE) {
        size_t known = cdt->vertices.count;
        FI_TRY(fi_cdt_insert_point(cdt, place_of_cut(cdt, own, other), edge, &vertex));
        if (vertex >= known) FI_TRY(listener->add(listener->context, vertex, own.near, own.far, own.fraction));
    }
    FI_TRY(fi_push(&cdt->suspects, edge));
    FI_TRY(fi_cdt_restore_delaunay(cdt));
    FI_TRY(bend(work, segment, vertex));
    return bend(work, obstacle, vertex);
}

// Clips ears off a rim, in the manner of Graham's scan, until two edges are left. Every vertex of a cavity sees the
// segment, so every convex corner is an ear. A balanced pass clips an ear only if its second edge spans as much as its
// first. That avoids fans, which can take a quadratic number of flips to undo.
static ficus_status clip_ears(inserter *work, cavity_rim *rim, bool balanced) {
    fi_cdt *cdt = work->cdt;
    size_t kept = 0, remaining = rim->count;
    for (size_t i = 0; i < rim->count; i++) {
        rim_edge second = rim->items[i];
        for (; kept > 0 && remaining > 2; kept--, remaining--) {
            rim_edge first = rim->items[kept - 1];
            fi_cdt_segment base = {fi_cdt_origin(cdt, first.edge), fi_cdt_target(cdt, second.edge)};
            if (balanced && second.span < first.span) break;
            if (side_of(cdt, base, fi_cdt_target(cdt, first.edge)) >= 0) break;
            uint32_t diagonal = work->crossed.items[--work->crossed.count];
            fi_cdt_set_edge(cdt, diagonal, base.from, base.to);
            fi_cdt_link(cdt, first.edge, second.edge, fi_cdt_twin(diagonal));
            FI_TRY(fi_push(&cdt->suspects, diagonal));
            second = (rim_edge){diagonal, first.span + second.span};
        }
        rim->items[kept++] = second;
    }
    rim->count = kept;
    return FICUS_OK;
}

// The rim runs counterclockwise from the target of `base` to its origin.
static ficus_status fill_cavity(inserter *work, cavity_rim *rim, uint32_t base) {
    for (size_t i = 0; i < rim->count; i++) FI_TRY(fi_push(&work->cdt->suspects, rim->items[i].edge));
    FI_TRY(clip_ears(work, rim, true));
    FI_TRY(clip_ears(work, rim, false));
    assert(rim->count == 2);
    fi_cdt_link(work->cdt, rim->items[0].edge, rim->items[1].edge, base);
    return FICUS_OK;
}

static ficus_status replace_crossed_edges(inserter *work, fi_cdt_segment segment) {
    uint32_t edge = work->crossed.items[--work->crossed.count];
    fi_cdt_set_edge(work->cdt, edge, segment.from, segment.to);
    fi_cdt_constrain(work->cdt, edge, segment.winding);
    rim_edge *left = work->left.items;
    for (size_t i = 0, k = work->left.count - 1; i < k; i++, k--) {
        rim_edge swapped = left[i];
        left[i] = left[k];
        left[k] = swapped;
    }
    FI_TRY(fill_cavity(work, &work->left, edge));
    FI_TRY(fill_cavity(work, &work->right, fi_cdt_twin(edge)));
    assert(work->crossed.count == 0);
    return fi_cdt_restore_delaunay(work->cdt);
}

// Leaves for later what lies beyond a vertex that is on the segment.
static ficus_status stop_at(inserter *work, fi_cdt_segment segment, uint32_t vertex) {
    if (vertex == segment.to) return FICUS_OK;
    FI_TRY(work->listener->meet(work->listener->context, segment.from, vertex));
    return postpone(work, vertex, segment.to, segment.winding);
}

// Follows a segment from triangle to triangle, as far as the first vertex on it or constrained edge across it.
static ficus_status insert_segment(inserter *work, fi_cdt_segment segment) {
    fi_cdt *cdt = work->cdt;
    uint32_t departure = find_departure(cdt, &segment);
    if (side_of(cdt, segment, fi_cdt_target(cdt, departure)) == 0) {
        fi_cdt_constrain(cdt, departure, segment.winding);
        return stop_at(work, segment, fi_cdt_target(cdt, departure));
    }
    work->crossed.count = work->left.count = work->right.count = 0;
    FI_TRY(fi_push(&work->right, (rim_edge){departure, 1}));
    FI_TRY(fi_push(&work->left, (rim_edge){fi_cdt_previous(cdt, departure), 1}));
    for (uint32_t across = fi_cdt_next(cdt, departure);;) {
        if (cdt->edges.items[across].is_constrained) return resolve_crossing(work, segment, across);
        FI_TRY(fi_push(&work->crossed, across));
        uint32_t right = fi_cdt_next(cdt, fi_cdt_twin(across)), left = fi_cdt_next(cdt, right);
        uint32_t apex = fi_cdt_origin(cdt, left);
        double side = side_of(cdt, segment, apex);
        if (side <= 0) FI_TRY(fi_push(&work->right, (rim_edge){right, 1}));
        if (side >= 0) FI_TRY(fi_push(&work->left, (rim_edge){left, 1}));
        if (side == 0) {
            FI_TRY(stop_at(work, segment, apex));
            return replace_crossed_edges(work, (fi_cdt_segment){segment.from, apex, segment.winding});
        }
        across = side < 0 ? left : right;
    }
}

ficus_status fi_cdt_insert_segments(fi_cdt *cdt, fi_cdt_segments *segments, const fi_cdt_listener *listener) {
    for (size_t count = segments->count; count > 1; count--) {
        size_t chosen = fi_cdt_random(cdt) % count;
        fi_cdt_segment swapped = segments->items[chosen];
        segments->items[chosen] = segments->items[count - 1];
        segments->items[count - 1] = swapped;
    }
    inserter work = {.cdt = cdt, .pending = segments, .listener = listener};
    ficus_status status = FICUS_OK;
    while (status == FICUS_OK && segments->count) status = insert_segment(&work, segments->items[--segments->count]);
    free(work.crossed.items);
    free(work.left.items);
    free(work.right.items);
    return status;
}
