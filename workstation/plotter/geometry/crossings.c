// The lines where occluders pass through each other, found by walking their hierarchy against itself.
#include "workstation/plotter/geometry/occluders.h"

// The facets of two curved surfaces that touch cut into each other, at angles of up to a facet's own.
#define COS_GRAZING 0.94 // 20 degrees

typedef struct search {
    const fi_occluders *occluders;
    fi_crossing_visitor *visit;
    void *context;
} search;

static bool are_neighbors(const fi_occluder *a, const fi_occluder *b) {
    if (a->order != b->order) return false;
    for (int i = 0; i < 3; i++)
        if (a->points[i] == b->points[0] || a->points[i] == b->points[1] || a->points[i] == b->points[2]) return true;
    return false;
}

// Where a triangle meets the plane of another. A side that lies in the plane counts, as a sphere's equator may.
static bool meet_plane(const fi_occluder *triangle, const fi_occluder *plane, fi_spot ends[2]) {
    double heights[3];
    for (int i = 0; i < 3; i++) {
        heights[i] = fi_ramp_at(triangle->depth, triangle->corners[i]) - fi_ramp_at(plane->depth, triangle->corners[i]);
        if (fabs(heights[i]) < plane->slack / 4) heights[i] = 0;
    }
    int count = 0;
    for (int i = 0, before = 2; i < 3; before = i++) {
        bool crosses = heights[before] * heights[i] < 0;
        if (count + crosses + (heights[i] == 0) > 2) return false;
        if (crosses)
            ends[count++] = fi_spot_between(triangle->corners[before], triangle->corners[i],
                                            heights[before] / (heights[before] - heights[i]));
        if (heights[i] == 0) ends[count++] = triangle->corners[i];
    }
    return count == 2;
}

static ficus_status cross(const search *job, const fi_occluder *a, const fi_occluder *b) {
    float cosine = a->normal[0] * b->normal[0] + a->normal[1] * b->normal[1] + a->normal[2] * b->normal[2];
    if (fabsf(cosine) > COS_GRAZING || are_neighbors(a, b)) return FICUS_OK;
    const fi_occluder *steep = a->slack > b->slack ? a : b, *level = steep == a ? b : a;
    fi_spot ends[2];
    if (!meet_plane(steep, level, ends)) return FICUS_OK;
    fi_range range = {0, 1};
    for (int i = 0, before = 2; i < 3; before = i++) {
        fi_ramp side = fi_left_of(level->corners[before], level->corners[i], FI_OVERLAP);
        if (!fi_narrow(&range, fi_ramp_at(side, ends[0]), fi_ramp_at(side, ends[1]))) return FICUS_OK;
    }
    if ((range.high - range.low) * fi_spot_distance(ends[0], ends[1]) < FI_THICKNESS) return FICUS_OK;
    fi_crossing crossing = {.orders = {a->order, b->order}};
    for (int i = 0; i < 2; i++) {
        fi_spot end = fi_spot_between(ends[0], ends[1], i ? range.high : range.low);
        crossing.ends[i] = (ficus_point){end.x, end.y, fi_ramp_at(level->depth, end)};
    }
    return job->visit(job->context, &crossing);
}

static bool boxes_meet(const ficus_box *a, const ficus_box *b) {
    return a->xmin <= b->xmax && b->xmin <= a->xmax && a->ymin <= b->ymax && b->ymin <= a->ymax &&
           a->zmin <= b->zmax + FI_THICKNESS && b->zmin <= a->zmax + FI_THICKNESS;
}

static ficus_status cross_leaves(const search *job, const fi_node *a, const fi_node *b) {
    const fi_occluder *triangles = job->occluders->triangles.items;
    const uint32_t *order = job->occluders->hierarchy.order;
    for (uint32_t i = a->first; i < a->first + a->count; i++) {
        ficus_box box = fi_occluder_bounds(job->occluders, &triangles[order[i]]);
        if (!boxes_meet(&box, &b->bounds)) continue;
        for (uint32_t k = a == b ? i + 1 : b->first; k < b->first + b->count; k++)
            FI_TRY(cross(job, &triangles[order[i]], &triangles[order[k]]));
    }
    return FICUS_OK;
}

// The recursion is no deeper than twice the hierarchy, which is balanced.
static ficus_status cross_nodes(const search *job, const fi_node *a, const fi_node *b) {
    const fi_node *nodes = job->occluders->hierarchy.nodes;
    if (!boxes_meet(&a->bounds, &b->bounds)) return FICUS_OK;
    if (!a->second && !b->second) return cross_leaves(job, a, b);
    if (a == b) {
        FI_TRY(cross_nodes(job, a + 1, a + 1));
        FI_TRY(cross_nodes(job, a + 1, nodes + a->second));
        return cross_nodes(job, nodes + a->second, nodes + a->second);
    }
    const fi_node *split = !b->second || (a->second && a->count > b->count) ? a : b, *other = split == a ? b : a;
    FI_TRY(cross_nodes(job, split + 1, other));
    return cross_nodes(job, nodes + split->second, other);
}

ficus_status fi_find_crossings(const fi_occluders *occluders, fi_crossing_visitor *visit, void *context) {
    if (occluders->hierarchy.node_count == 0) return FICUS_OK;
    const fi_node *root = occluders->hierarchy.nodes;
    return cross_nodes(&(search){occluders, visit, context}, root, root);
}
