#include "workstation/plotter/geometry/tree.h"

#define LEVELS_IN_A_BRANCH 3
#define FARTHEST 1e30

typedef int32_t lane_flags __attribute__((vector_size(16)));

typedef struct child {
    ficus_box box;
    uint32_t index;
} child;

typedef struct growing {
    fi_tree *tree;
    fi_hierarchy hierarchy;
    ficus_box *boxes;
} growing;

static ficus_box stored_box(const void *boxes, size_t index) {
    return ((const ficus_box *)boxes)[index];
}

static void add_child(child *children, int *count, const ficus_box *box, uint32_t index) {
    int at = (*count)++;
    for (; at > 0 && children[at - 1].box.zmax < box->zmax; at--) children[at] = children[at - 1];
    children[at] = (child){*box, index};
}

static void gather_nodes(const fi_node *nodes, uint32_t index, int levels, child *children, int *count) {
    if (levels == 0 || !nodes[index].second) {
        add_child(children, count, &nodes[index].bounds, index);
        return;
    }
    gather_nodes(nodes, index + 1, levels - 1, children, count);
    gather_nodes(nodes, nodes[index].second, levels - 1, children, count);
}

static float to_float(double value) {
    return (float)fi_clamp(value, -FARTHEST, FARTHEST);
}

static void set_child(fi_branch *branch, int i, const child *from) {
    const ficus_box *box = &from->box;
    const double low[] = {box->xmin, box->ymin, box->zmin}, high[] = {box->xmax, box->ymax, box->zmax};
    for (int axis = 0; axis < 3; axis++) {
        branch->low[axis][i / 4][i % 4] = to_float(low[axis]);
        branch->high[axis][i / 4][i % 4] = to_float(high[axis]);
    }
    branch->children[i] = from->index;
}

// Makes a branch of some levels of the binary hierarchy.
static ficus_status grow(const growing *job, uint32_t index, int levels) {
    const fi_node *node = &job->hierarchy.nodes[index];
    const uint32_t *order = job->hierarchy.order + node->first;
    fi_branch branch = {.leaf = !node->second};
    child children[FI_BRANCH_WIDTH];
    if (!branch.leaf) gather_nodes(job->hierarchy.nodes, index, levels, children, &branch.count);
    for (uint32_t i = 0; branch.leaf && i < node->count; i++)
        add_child(children, &branch.count, &job->boxes[order[i]], order[i]);
    for (int i = 0; i < branch.count; i++) set_child(&branch, i, &children[i]);
    size_t own = job->tree->branches.count;
    FI_TRY(fi_push(&job->tree->branches, branch));
    for (int i = 0; i < branch.count && !branch.leaf; i++) {
        job->tree->branches.items[own].children[i] = (uint32_t)job->tree->branches.count;
        FI_TRY(grow(job, children[i].index, LEVELS_IN_A_BRANCH));
    }
    return FICUS_OK;
}

static ficus_status grow_all(growing *job, size_t count) {
    FI_TRY(fi_hierarchy_build(&job->hierarchy, count, FI_BRANCH_WIDTH, stored_box, job->boxes));
    const ficus_box *all = &job->hierarchy.nodes->bounds;
    double size = fi_max(fi_max(-all->xmin, all->xmax), fi_max(-all->ymin, all->ymax));
    job->tree->margin = to_float(1e-6 * fi_max(size, fi_max(-all->zmin, all->zmax)));
    int height = 0;
    while ((size_t)FI_BRANCH_WIDTH << height < count) height++;
    FI_TRY(fi_reserve(&job->tree->branches, job->hierarchy.node_count * 2 / 3 + 1));
    return grow(job, 0, (height + LEVELS_IN_A_BRANCH - 1) % LEVELS_IN_A_BRANCH + 1); // only the root is not full
}

ficus_status fi_tree_build(fi_tree *tree, size_t count, fi_box_source *box, const void *context) {
    if (count == 0) return FICUS_OK;
    growing job = {tree, .boxes = fi_allocate(count, sizeof(ficus_box))};
    if (!job.boxes) return fi_out_of_memory();
    for (size_t i = 0; i < count; i++) job.boxes[i] = box(context, i);
    ficus_status status = grow_all(&job, count);
    fi_hierarchy_free(&job.hierarchy);
    free(job.boxes);
    return status;
}

void fi_tree_free(fi_tree *tree) {
    free(tree->branches.items);
    *tree = (fi_tree){0};
}

static fi_swath swath_around(const fi_spot *spots, int count, fi_spot from, fi_spot to, double reach, double depth) {
    double length = fi_spot_distance(from, to);
    fi_ramp across = length > 0 ? (fi_ramp){(from.y - to.y) / length, (to.x - from.x) / length} : (fi_ramp){0};
    ficus_box box = FI_EMPTY_BOX; // with the strip in z
    for (int i = 0; i < count; i++)
        fi_box_add_point(&box, (ficus_point){spots[i].x, spots[i].y, fi_ramp_at(across, spots[i])});
    return (fi_swath){{(float)(box.xmin - reach), (float)(box.ymin - reach), to_float(depth - reach)},
                      {(float)(box.xmax + reach), (float)(box.ymax + reach), INFINITY},
                      {(float)across.x, (float)across.y},
                      (float)(box.zmin - reach),
                      (float)(box.zmax + reach)};
}

fi_swath fi_segment_swath(const fi_tree *tree, fi_spot a, fi_spot b, double reach, double depth) {
    return swath_around((fi_spot[]){a, b}, 2, a, b, reach + tree->margin, depth);
}

fi_swath fi_polygon_swath(const fi_tree *tree, const fi_convex *polygon, double depth) {
    const fi_spot *corners = polygon->corners;
    fi_spot from = corners[polygon->count - 1], to = corners[0];
    for (int i = 1; i < polygon->count; i++)
        if (fi_spot_distance(corners[i - 1], corners[i]) > fi_spot_distance(from, to))
            from = corners[i - 1], to = corners[i];
    return swath_around(corners, polygon->count, from, to, tree->margin, depth);
}

fi_swath fi_child_swath(const fi_tree *tree, const fi_branch *branch, int i) {
    fi_swath swath = {0};
    for (int axis = 0; axis < 3; axis++) {
        swath.low[axis] = branch->low[axis][i / 4][i % 4] - tree->margin;
        swath.high[axis] = branch->high[axis][i / 4][i % 4] + tree->margin;
    }
    return swath;
}

unsigned fi_children_in(const fi_swath *swath, const fi_branch *branch) {
    float x = swath->across[0], y = swath->across[1];
    const fi_lanes *least_x = (x > 0 ? branch->low : branch->high)[0],
                   *most_x = (x > 0 ? branch->high : branch->low)[0];
    const fi_lanes *least_y = (y > 0 ? branch->low : branch->high)[1],
                   *most_y = (y > 0 ? branch->high : branch->low)[1];
    lane_flags bits = {1, 2, 4, 8}, found = {0};
    for (int i = 0; i < FI_BRANCH_WIDTH / 4; i++, bits <<= 4) {
        lane_flags hit =
            (x * least_x[i] + y * least_y[i] <= swath->most) & (x * most_x[i] + y * most_y[i] >= swath->least);
        for (int axis = 0; axis < 3; axis++)
            hit &= (branch->low[axis][i] <= swath->high[axis]) & (branch->high[axis][i] >= swath->low[axis]);
        found |= hit & bits;
    }
    return (unsigned)(found[0] | found[1] | found[2] | found[3]) & ((1u << branch->count) - 1);
}

static void enter(fi_descent *descent, const fi_branch *branch) {
    descent->levels[descent->depth].branch = branch;
    descent->levels[descent->depth].waiting = fi_children_in(&descent->swath, branch);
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
