// Searching a wide BVH, with the boxes of a branch tested together in SIMD lanes.
#include "workstation/plotter/geometry/tree.h"

typedef int32_t lane_flags __attribute__((vector_size(16)));

static fi_swath swath_around(const fi_point2 *points, int count, fi_point2 from, fi_point2 to, double reach,
                             double depth) {
    double length = fi_point2_distance(from, to);
    fi_linear2 across = length > 0 ? (fi_linear2){(from.y - to.y) / length, (to.x - from.x) / length} : (fi_linear2){0};
    ficus_box box = FI_EMPTY_BOX; // Its z holds the range of the strip.
    for (int i = 0; i < count; i++)
        fi_box_add_point(&box, (ficus_point){points[i].x, points[i].y, fi_linear2_at(across, points[i])});
    return (fi_swath){{(float)(box.xmin - reach), (float)(box.ymin - reach), fi_tree_float(depth - reach)},
                      {(float)(box.xmax + reach), (float)(box.ymax + reach), INFINITY},
                      {(float)across.x, (float)across.y},
                      (float)(box.zmin - reach),
                      (float)(box.zmax + reach)};
}

fi_swath fi_segment_swath(const fi_tree *tree, fi_point2 a, fi_point2 b, double reach, double depth) {
    return swath_around((fi_point2[]){a, b}, 2, a, b, reach + tree->margin, depth);
}

fi_swath fi_polygon_swath(const fi_tree *tree, const fi_convex *polygon, double depth) {
    const fi_point2 *corners = polygon->corners;
    fi_point2 from = corners[polygon->count - 1], to = corners[0];
    for (int i = 1; i < polygon->count; i++)
        if (fi_point2_distance(corners[i - 1], corners[i]) > fi_point2_distance(from, to)) {
            from = corners[i - 1];
            to = corners[i];
        }
    return swath_around(corners, polygon->count, from, to, tree->margin, depth);
}

// A bit for each child whose flag is set.
static unsigned children_among(const fi_branch *branch, const lane_flags flags[FI_BRANCH_WIDTH / 4]) {
    lane_flags bits = {1, 2, 4, 8}, found = {0};
    for (int i = 0; i < FI_BRANCH_WIDTH / 4; i++, bits <<= 4) found |= flags[i] & bits;
    return (unsigned)(found[0] | found[1] | found[2] | found[3]) & ((1u << branch->count) - 1);
}

void fi_find_touching(const fi_tree *tree, const fi_branch *a, const fi_branch *b, unsigned touched[FI_BRANCH_WIDTH]) {
    for (int child = 0; child < a->count; child++) {
        lane_flags hits[FI_BRANCH_WIDTH / 4];
        for (int i = 0; i < FI_BRANCH_WIDTH / 4; i++) {
            hits[i] = ~(lane_flags){0};
            for (int axis = 0; axis < 3; axis++)
                hits[i] &= (b->low[axis][i] <= a->high[axis][child / 4][child % 4] + tree->margin) &
                           (b->high[axis][i] >= a->low[axis][child / 4][child % 4] - tree->margin);
        }
        touched[child] = children_among(b, hits);
    }
}

static inline unsigned children_in(const fi_swath *swath, const fi_branch *branch) {
    float x = swath->across[0], y = swath->across[1];
    const fi_lanes *least_x = (x > 0 ? branch->low : branch->high)[0],
                   *most_x = (x > 0 ? branch->high : branch->low)[0];
    const fi_lanes *least_y = (y > 0 ? branch->low : branch->high)[1],
                   *most_y = (y > 0 ? branch->high : branch->low)[1];
    lane_flags hits[FI_BRANCH_WIDTH / 4];
    for (int i = 0; i < FI_BRANCH_WIDTH / 4; i++) {
        hits[i] = (x * least_x[i] + y * least_y[i] <= swath->most) & (x * most_x[i] + y * most_y[i] >= swath->least);
        for (int axis = 0; axis < 3; axis++)
            hits[i] &= (branch->low[axis][i] <= swath->high[axis]) & (branch->high[axis][i] >= swath->low[axis]);
    }
    return children_among(branch, hits);
}

static inline void enter(fi_descent *descent, const fi_branch *branch) {
    descent->levels[descent->depth].branch = branch;
    descent->levels[descent->depth].waiting = children_in(&descent->swath, branch);
    descent->depth += descent->levels[descent->depth].waiting != 0;
}

void fi_start_descent(fi_descent *descent, const fi_tree *tree, fi_swath swath) {
    descent->swath = swath;
    descent->branches = tree->branches.items;
    descent->depth = 0;
    if (tree->branches.count) enter(descent, descent->branches);
}

bool fi_descend(fi_descent *descent, uint32_t *index) {
    while (descent->depth) {
        const fi_branch *branch = descent->levels[descent->depth - 1].branch;
        unsigned *waiting = &descent->levels[descent->depth - 1].waiting;
        *index = branch->children[__builtin_ctz(*waiting)];
        *waiting &= *waiting - 1;
        descent->depth -= *waiting == 0;
        if (branch->leaf) return true;
        enter(descent, descent->branches + *index);
    }
    return false;
}
