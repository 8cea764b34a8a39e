#include "workstation/plotter/geometry/occluders.h"

#define LEAF_SIZE 4
#define MOST_WAITING_CORNERS 14
#define LEAST_AREA 1e-7

static ficus_box bounds_of(const fi_occluder *occluder, double depth_scale) {
    ficus_box box = FI_EMPTY_BOX;
    for (int i = 0; i < 3; i++) {
        fi_spot corner = occluder->corners[i];
        fi_box_add_point(&box, (ficus_point){corner.x, corner.y, fi_ramp_at(occluder->depth, corner)});
    }
    double reach = occluder->stacks ? occluder->slack : 0, margin = 2 * FI_OVERLAP;
    return (ficus_box){box.xmin - margin, box.xmax + margin,      box.ymin - margin,
                       box.ymax + margin, box.zmin * depth_scale, (box.zmax + reach) * depth_scale};
}

ficus_box fi_occluder_bounds(const fi_occluders *occluders, const fi_occluder *occluder) {
    return bounds_of(occluder, occluders->depth_scale);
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
    occluders->depth_scale = size.z > 1e-4 ? fi_min(size.x, size.y) / (2 * size.z) : 1;
    return fi_hierarchy_build(&occluders->hierarchy, occluders->triangles.count, LEAF_SIZE, box_at, occluders);
}

void fi_occluders_free(fi_occluders *occluders) {
    free(occluders->triangles.items);
    free(occluders->waiting.items);
    fi_hierarchy_free(&occluders->hierarchy);
    *occluders = (fi_occluders){0};
}

static fi_ramp side_of(const fi_occluder *occluder, int side, double margin) {
    return fi_left_of(occluder->corners[side], occluder->corners[side == 2 ? 0 : side + 1], margin);
}

static bool may_cover(const fi_occluder *occluder, fi_standing standing) {
    return standing.exposure == FI_BEHIND_OR_COVERED && occluder->stacks && occluder->order > standing.order;
}

// A walk of the hierarchy that takes the nearer child first, since that is likelier to hide all there is.
typedef struct walk {
    const fi_node *nodes;
    uint32_t waiting[FI_HIERARCHY_DEPTH];
    int count;
} walk;

static void start_walk(walk *state, const fi_occluders *occluders) {
    state->nodes = occluders->hierarchy.nodes;
    state->waiting[0] = 0;
    state->count = occluders->hierarchy.node_count > 0;
}

static void descend(walk *state, const fi_node *node) {
    uint32_t first = (uint32_t)(node - state->nodes) + 1, second = node->second;
    bool first_is_nearer = state->nodes[first].bounds.zmax > state->nodes[second].bounds.zmax;
    state->waiting[state->count++] = first_is_nearer ? second : first;
    state->waiting[state->count++] = first_is_nearer ? first : second;
}

typedef struct segment {
    fi_spot a, b;
    double a_depth, b_depth;
    fi_standing standing;
} segment;

static bool narrow_to_sides(fi_range *range, const segment *line, const fi_occluder *occluder, double rim_margin) {
    for (int i = 0; i < 3; i++) {
        fi_ramp side = side_of(occluder, i, occluder->rim >> i & 1 ? rim_margin : FI_OVERLAP);
        if (!fi_narrow(range, fi_ramp_at(side, line->a), fi_ramp_at(side, line->b))) return false;
    }
    return true;
}

static bool hidden_range(const segment *line, const fi_occluder *occluder, fi_range *range) {
    *range = (fi_range){0, 1};
    if (!narrow_to_sides(range, line, occluder, FI_OVERLAP)) return false;
    ficus_box box = bounds_of(occluder, 1); // widening a needle makes it far longer
    if (!fi_narrow_to_box(range, line->a, line->b, &box)) return false;
    if (line->standing.exposure == FI_PAINTED_OVER) return occluder->order > line->standing.order;

    double first = fi_ramp_at(occluder->depth, line->a) - line->a_depth;
    double last = fi_ramp_at(occluder->depth, line->b) - line->b_depth;
    double entering = first + range->low * (last - first), leaving = first + range->high * (last - first);
    if (fi_max(entering, leaving) > occluder->slack) return fi_narrow(range, first, last);

    // A line along the border of an area is not under it.
    return may_cover(occluder, line->standing) && fi_min(entering, leaving) >= -occluder->slack &&
           narrow_to_sides(range, line, occluder, -FI_THICKNESS);
}

static bool may_hide_segment(const ficus_box *box, const segment *line, double depth_scale, const fi_ranges *visible) {
    fi_range range = {visible->items[0].low, visible->items[visible->count - 1].high};
    if (line->standing.exposure != FI_PAINTED_OVER &&
        !fi_narrow(&range, box->zmax - depth_scale * line->a_depth, box->zmax - depth_scale * line->b_depth))
        return false;
    return fi_narrow_to_box(&range, line->a, line->b, box) && fi_ranges_meet(visible, range);
}

ficus_status fi_visible_ranges(const fi_occluders *occluders, fi_standing standing, ficus_point a, ficus_point b,
                               fi_ranges *visible) {
    FI_TRY(fi_ranges_reset(visible));
    segment line = {fi_spot_of(a), fi_spot_of(b), a.z, b.z, standing};
    walk state;
    for (start_walk(&state, occluders); state.count && visible->count;) {
        const fi_node *node = &state.nodes[state.waiting[--state.count]];
        if (!may_hide_segment(&node->bounds, &line, occluders->depth_scale, visible)) continue;
        if (node->second) descend(&state, node);
        for (uint32_t i = 0; !node->second && i < node->count; i++) {
            fi_range range;
            if (hidden_range(&line, &occluders->triangles.items[occluders->hierarchy.order[node->first + i]], &range))
                FI_TRY(fi_ranges_remove(visible, range));
        }
    }
    return FICUS_OK;
}

typedef struct facet {
    fi_convex polygon;
    ficus_box bounds; // with z as in the hierarchy
    fi_ramp depth;
    fi_standing standing;
} facet;

static bool may_hide_facet(const ficus_box *box, const facet *part) {
    const ficus_box *own = &part->bounds;
    if (box->xmin > own->xmax || box->xmax < own->xmin || box->ymin > own->ymax || box->ymax < own->ymin) return false;
    if (part->standing.exposure != FI_PAINTED_OVER && box->zmax < own->zmin) return false;
    for (int i = 0, before = part->polygon.count - 1; i < part->polygon.count; before = i++) {
        fi_spot from = part->polygon.corners[before], to = part->polygon.corners[i];
        if (fi_spot_distance(from, to) < FI_OVERLAP) continue; // too short to have a direction
        fi_ramp side = fi_left_of(from, to, 0);
        if (fi_ramp_at(side, (fi_spot){side.x > 0 ? box->xmax : box->xmin, side.y > 0 ? box->ymax : box->ymin}) < 0)
            return false;
    }
    return true;
}

// `nearer` is the half-plane where it does. The test takes the occluder smaller than the cut will, so that what is left
// after the cut can never meet it again.
static bool hides_facet(const fi_occluder *occluder, const facet *part, fi_ramp *nearer) {
    bool painted = part->standing.exposure == FI_PAINTED_OVER;
    if (painted && occluder->order <= part->standing.order) return false;
    fi_convex common = part->polygon;
    for (int i = 0; i < 3; i++)
        if (!fi_convex_cut(&common, side_of(occluder, i, -FI_OVERLAP / 2), NULL)) return false;
    *nearer = (fi_ramp){0, 0, 1};
    if (painted) return true;
    fi_ramp lead = fi_ramp_sum(occluder->depth, -1, part->depth);
    fi_range range = fi_convex_range(&common, lead);
    if (range.high <= occluder->slack) return may_cover(occluder, part->standing) && range.low >= -occluder->slack;
    *nearer = lead;
    return true;
}

static const fi_occluder *find_hider(const fi_occluders *occluders, const facet *part, fi_ramp *nearer) {
    walk state;
    for (start_walk(&state, occluders); state.count;) {
        const fi_node *node = &state.nodes[state.waiting[--state.count]];
        if (!may_hide_facet(&node->bounds, part)) continue;
        if (node->second) descend(&state, node);
        for (uint32_t i = 0; !node->second && i < node->count; i++) {
            const fi_occluder *occluder = &occluders->triangles.items[occluders->hierarchy.order[node->first + i]];
            if (hides_facet(occluder, part, nearer)) return occluder;
        }
    }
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

static ficus_status cut_away(fi_occluders *occluders, fi_convex *polygon, const fi_occluder *hider, fi_ramp nearer) {
    for (int i = 0; i < 4; i++) {
        fi_convex rest;
        fi_convex_cut(polygon, i < 3 ? side_of(hider, i, FI_OVERLAP) : nearer, &rest);
        FI_TRY(keep_waiting(occluders, &rest));
    }
    return FICUS_OK;
}

ficus_status fi_visible_parts(fi_occluders *occluders, fi_standing standing, const fi_convex *polygon, fi_ramp depth,
                              fi_convex_visitor *visit, void *context) {
    occluders->waiting.count = 0;
    FI_TRY(keep_waiting(occluders, polygon));
    while (occluders->waiting.count) {
        facet part = {
            .polygon = occluders->waiting.items[--occluders->waiting.count], .depth = depth, .standing = standing};
        part.bounds = fi_convex_bounds(&part.polygon);
        part.bounds.zmin = fi_convex_range(&part.polygon, depth).low * occluders->depth_scale;
        fi_ramp nearer;
        const fi_occluder *hider = find_hider(occluders, &part, &nearer);
        FI_TRY(hider ? cut_away(occluders, &part.polygon, hider, nearer) : visit(context, &part.polygon));
    }
    return FICUS_OK;
}
