#include "workstation/plotter/geometry/occluders.h"

#include <float.h>

// A polygon with more corners is split, which leaves room for the cuts of an occluder and those of its visitor.
#define MOST_WAITING_CORNERS 14

// A smaller part, in square millimetres, is a crumb that the overlap of occluders has left.
#define LEAST_AREA 1e-7

// Occluders that span less depth than this lie in one plane, and stretching it would only magnify rounding.
#define LEAST_DEPTH_RANGE 1e-4

static ficus_box bounds_of(const fi_occluder *occluder, double depth_scale) {
    ficus_box box = FI_EMPTY_BOX;
    for (int i = 0; i < 3; i++) {
        fi_point2 corner = occluder->corners[i];
        fi_box_add_point(&box, (ficus_point){corner.x, corner.y, fi_linear2_at(occluder->depth, corner)});
    }
    double reach = occluder->stacks ? occluder->slack : 0, margin = 2 * FI_OVERLAP;
    return (ficus_box){box.xmin - margin, box.xmax + margin,      box.ymin - margin,
                       box.ymax + margin, box.zmin * depth_scale, (box.zmax + reach) * depth_scale};
}

static ficus_box box_at(const void *context, size_t index) {
    const fi_occluders *occluders = context;
    return bounds_of(&occluders->triangles.items[index], occluders->depth_scale);
}

ficus_status fi_occluders_arrange(fi_occluders *occluders) {
    if (occluders->triangles.count == 0) return FICUS_OK;
    ficus_box all = FI_EMPTY_BOX;
    for (size_t i = 0; i < occluders->triangles.count; i++) {
        ficus_box box = bounds_of(&occluders->triangles.items[i], 1);
        fi_box_add_box(&all, &box);
    }
    ficus_vector size = fi_box_size(&all);
    occluders->depth_scale = size.z > LEAST_DEPTH_RANGE ? fi_min(size.x, size.y) / (2 * size.z) : 1;
    return fi_tree_build(&occluders->tree, occluders->triangles.count, box_at, occluders);
}

void fi_occluders_free(fi_occluders *occluders) {
    free(occluders->triangles.items);
    free(occluders->waiting.items);
    fi_tree_free(&occluders->tree);
    *occluders = (fi_occluders){0};
}

static fi_linear2 side_of(const fi_occluder *occluder, int side, double margin) {
    return fi_left_of(occluder->corners[side], occluder->corners[side == 2 ? 0 : side + 1], margin);
}

static bool may_cover(const fi_occluder *occluder, fi_occlusion_query hiders) {
    return hiders.exposure == FI_BEHIND_OR_COVERED && occluder->stacks && occluder->order > hiders.order;
}

// How far back, in the tree, an occluder can be and still hide something whose farthest point has this z.
static double farthest_hider(const fi_occluders *occluders, fi_occlusion_query hiders, double depth) {
    return hiders.exposure == FI_PAINTED_OVER ? -INFINITY : depth * occluders->depth_scale;
}

typedef struct segment {
    fi_point2 a, b;
    double a_depth, b_depth;
    fi_occlusion_query hiders;
} segment;

// This is the inner loop of hiding, and which way a side falls cannot be predicted, so it selects and never branches.
static inline bool narrow_to_sides(fi_range *range, const segment *line, const fi_occluder *occluder,
                                   double rim_margin) {
    double low = range->low, high = range->high, least_inside = 0;
    for (int i = 0; i < 3; i++) {
        fi_linear2 side = side_of(occluder, i, occluder->rim >> i & 1 ? rim_margin : FI_OVERLAP);
        double first = fi_linear2_at(side, line->a), last = fi_linear2_at(side, line->b);
        double span = fi_max(fabs(first - last), DBL_MIN);
        least_inside = fi_min(least_inside, fi_max(first, last));
        low = fi_max(low, -first / span);
        high = fi_min(high, 1 + last / span);
    }
    *range = (fi_range){low, high};
    return least_inside >= 0 && low <= high;
}

static bool hidden_range(const segment *line, const fi_occluder *occluder, fi_range *range) {
    double first = fi_linear2_at(occluder->depth, line->a) - line->a_depth;
    double last = fi_linear2_at(occluder->depth, line->b) - line->b_depth;
    if (line->hiders.exposure == FI_BEHIND && fi_max(first, last) <= occluder->slack) return false;
    *range = (fi_range){0, 1};
    if (!narrow_to_sides(range, line, occluder, FI_OVERLAP)) return false;
    double lead = first + fi_max(range->low * (last - first), range->high * (last - first));
    if (line->hiders.exposure == FI_BEHIND && lead <= occluder->slack) return false;
    ficus_box box = bounds_of(occluder, 1); // Widening a needle makes it far longer.
    if (!fi_narrow_to_box(range, line->a, line->b, &box)) return false;
    if (line->hiders.exposure == FI_PAINTED_OVER) return occluder->order > line->hiders.order;

    double entering = first + range->low * (last - first), leaving = first + range->high * (last - first);
    if (fi_max(entering, leaving) > occluder->slack) return fi_narrow(range, first, last);

    // A line along the border of an area is not under it.
    return may_cover(occluder, line->hiders) && fi_min(entering, leaving) >= -occluder->slack &&
           narrow_to_sides(range, line, occluder, -FI_THICKNESS);
}

static fi_swath swath_range(const fi_occluders *occluders, const segment *line, double low, double high) {
    double rise = line->b_depth - line->a_depth, farthest = line->a_depth + fi_min(low * rise, high * rise);
    return fi_segment_swath(&occluders->tree, fi_point2_between(line->a, line->b, low),
                            fi_point2_between(line->a, line->b, high), 0,
                            farthest_hider(occluders, line->hiders, farthest));
}

ficus_status fi_visible_ranges(const fi_occluders *occluders, fi_occlusion_query hiders, ficus_point a, ficus_point b,
                               fi_ranges *visible) {
    FI_TRY(fi_ranges_reset(visible));
    segment line = {fi_point2_of(a), fi_point2_of(b), a.z, b.z, hiders};
    double searched = 1; // The share of the segment that the swath covers.
    fi_descent descent;
    fi_start_descent(&descent, &occluders->tree, swath_range(occluders, &line, 0, 1));
    for (uint32_t index; fi_descend(&descent, &index);) {
        fi_range range;
        if (!hidden_range(&line, &occluders->triangles.items[index], &range) || !fi_ranges_meet(visible, range))
            continue;
        FI_TRY(fi_ranges_remove(visible, range));
        if (visible->count == 0) break;
        fi_range left = {visible->items[0].low, visible->items[visible->count - 1].high};
        if (left.high - left.low < searched / 2) {
            descent.swath = swath_range(occluders, &line, left.low, left.high);
            searched = left.high - left.low;
        }
    }
    return FICUS_OK;
}

typedef struct facet {
    fi_convex polygon;
    fi_linear2 depth;
    fi_occlusion_query hiders;
} facet;

// Whether an occluder hides some of a facet. `nearer` becomes the half-plane where it is in front. The test takes the
// occluder smaller than the cut will, so that what is left after the cut can never meet it again.
static bool hides_facet(const fi_occluder *occluder, const facet *part, fi_linear2 *nearer) {
    bool painted = part->hiders.exposure == FI_PAINTED_OVER;
    if (painted && occluder->order <= part->hiders.order) return false;
    fi_linear2 lead = fi_linear2_sum(occluder->depth, -1, part->depth);
    if (!painted && !may_cover(occluder, part->hiders) && fi_convex_range(&part->polygon, lead).high <= occluder->slack)
        return false;
    fi_convex common = part->polygon;
    for (int i = 0; i < 3; i++)
        if (!fi_convex_cut(&common, side_of(occluder, i, -FI_OVERLAP / 2), NULL)) return false;
    *nearer = (fi_linear2){0, 0, 1};
    if (painted) return true;
    fi_range range = fi_convex_range(&common, lead);
    if (range.high <= occluder->slack) return may_cover(occluder, part->hiders) && range.low >= -occluder->slack;
    *nearer = lead;
    return true;
}

static const fi_occluder *find_hider(const fi_occluders *occluders, const facet *part, fi_linear2 *nearer) {
    double farthest = farthest_hider(occluders, part->hiders, fi_convex_range(&part->polygon, part->depth).low);
    fi_descent descent;
    fi_start_descent(&descent, &occluders->tree, fi_polygon_swath(&occluders->tree, &part->polygon, farthest));
    for (uint32_t index; fi_descend(&descent, &index);)
        if (hides_facet(&occluders->triangles.items[index], part, nearer)) return &occluders->triangles.items[index];
    return NULL;
}

static ficus_status keep_waiting(fi_occluders *occluders, const fi_convex *polygon) {
    if (fi_convex_area(polygon) < LEAST_AREA) return FICUS_OK;
    if (polygon->count <= MOST_WAITING_CORNERS) return fi_push(&occluders->waiting, *polygon);
    int middle = polygon->count / 2;
    fi_convex halves[2] = {*polygon, {polygon->count - middle + 1, {polygon->corners[0]}}};
    halves[0].count = middle + 1;
    for (int i = middle; i < polygon->count; i++) halves[1].corners[i - middle + 1] = polygon->corners[i];
    FI_TRY(fi_push(&occluders->waiting, halves[0]));
    return fi_push(&occluders->waiting, halves[1]);
}

static ficus_status cut_away(fi_occluders *occluders, fi_convex *polygon, const fi_occluder *hider, fi_linear2 nearer) {
    for (int i = 0; i < 4; i++) {
        fi_convex rest;
        fi_convex_cut(polygon, i < 3 ? side_of(hider, i, FI_OVERLAP) : nearer, &rest);
        FI_TRY(keep_waiting(occluders, &rest));
    }
    return FICUS_OK;
}

ficus_status fi_visible_parts(fi_occluders *occluders, fi_occlusion_query hiders, const fi_convex *polygon,
                              fi_linear2 depth, fi_convex_visitor *visit, void *context) {
    occluders->waiting.count = 0;
    FI_TRY(keep_waiting(occluders, polygon));
    while (occluders->waiting.count) {
        facet part = {
            .polygon = occluders->waiting.items[--occluders->waiting.count], .depth = depth, .hiders = hiders};
        fi_linear2 nearer;
        const fi_occluder *hider = find_hider(occluders, &part, &nearer);
        FI_TRY(hider ? cut_away(occluders, &part.polygon, hider, nearer) : visit(context, &part.polygon));
    }
    return FICUS_OK;
}
