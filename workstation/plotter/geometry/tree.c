// Building a tree from the top, by cutting each crowd of boxes in the middle of its widest side.
#include "workstation/plotter/geometry/tree.h"

#include <assert.h>

// Cuts may be uneven down to this depth. Below it crowds are halved, which takes 2^32 boxes no deeper than the limit.
#define UNEVEN_DEPTH (FI_TREE_DEPTH - 16)

// This share of a coordinate is several roundings of a float.
#define FLOAT_MARGIN 1e-6

// The fourth lane is unused.
typedef struct extent {
    fi_lanes low, high;
} extent;

typedef struct crowd {
    uint32_t *members;
    size_t count;
} crowd;

typedef struct child {
    extent bounds;
    uint32_t index;
} child;

typedef struct growing {
    fi_tree *tree;
    extent *boxes;
} growing;

static const extent NOTHING = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};

static extent joined(extent a, extent b) {
    for (int i = 0; i < 4; i++) a.low[i] = a.low[i] < b.low[i] ? a.low[i] : b.low[i];
    for (int i = 0; i < 4; i++) a.high[i] = a.high[i] > b.high[i] ? a.high[i] : b.high[i];
    return a;
}

// Moves the members on one side of the middle to the front, and counts them. No branch here is hard to predict.
static size_t partition(const extent *boxes, crowd all) {
    extent spread = NOTHING; // The extent of the centers, doubled.
    for (size_t i = 0; i < all.count; i++) {
        fi_lanes center = boxes[all.members[i]].low + boxes[all.members[i]].high;
        spread = joined(spread, (extent){center, center});
    }
    fi_lanes size = spread.high - spread.low;
    int axis = size[1] > size[0];
    if (size[2] > size[axis]) axis = 2;
    float middle = spread.low[axis] + size[axis] / 2;
    size_t before = 0;
    for (size_t i = 0; i < all.count; i++) {
        uint32_t member = all.members[i];
        all.members[i] = all.members[before];
        all.members[before] = member;
        before += boxes[member].low[axis] + boxes[member].high[axis] < middle;
    }
    return before;
}

// Cuts the largest part again and again, until there are enough or each fits in a leaf. Returns how many there are.
static int divide(const extent *boxes, crowd all, int depth, crowd parts[FI_BRANCH_WIDTH]) {
    int count = 1;
    for (parts[0] = all; count < FI_BRANCH_WIDTH; count++) {
        crowd *largest = parts;
        for (int i = 1; i < count; i++)
            if (parts[i].count > largest->count) largest = &parts[i];
        if (largest->count <= FI_BRANCH_WIDTH) break;
        size_t before = partition(boxes, *largest);
        if (before == 0 || before == largest->count || depth >= UNEVEN_DEPTH) before = largest->count / 2;
        parts[count] = (crowd){largest->members + before, largest->count - before};
        largest->count = before;
    }
    return count;
}

static void insert_child(child *children, int count, child added) {
    for (; count > 0 && children[count - 1].bounds.high[2] < added.bounds.high[2]; count--)
        children[count] = children[count - 1];
    children[count] = added;
}

static extent fill_branch(fi_branch *branch, const child *children) {
    extent bounds = NOTHING;
    for (int i = 0; i < branch->count; i++) {
        for (int axis = 0; axis < 3; axis++) {
            branch->low[axis][i / 4][i % 4] = children[i].bounds.low[axis];
            branch->high[axis][i / 4][i % 4] = children[i].bounds.high[axis];
        }
        branch->children[i] = children[i].index;
        bounds = joined(bounds, children[i].bounds);
    }
    return bounds;
}

static ficus_status grow(const growing *job, crowd all, int depth, child *made) {
    assert(depth <= FI_TREE_DEPTH);
    bool leaf = all.count <= FI_BRANCH_WIDTH;
    crowd parts[FI_BRANCH_WIDTH];
    child children[FI_BRANCH_WIDTH];
    int count = leaf ? (int)all.count : divide(job->boxes, all, depth, parts);
    made->index = (uint32_t)job->tree->branches.count;
    FI_TRY(fi_push(&job->tree->branches, (fi_branch){.count = count, .leaf = leaf}));
    for (int i = 0; i < count; i++) {
        child next = {job->boxes[all.members[i]], all.members[i]};
        if (!leaf) FI_TRY(grow(job, parts[i], depth + 1, &next));
        insert_child(children, i, next);
    }
    made->bounds = fill_branch(&job->tree->branches.items[made->index], children);
    return FICUS_OK;
}

static ficus_status grow_root(const growing *job, crowd all) {
    child root;
    FI_TRY(fi_reserve(&job->tree->branches, all.count / 4 + 1));
    FI_TRY(grow(job, all, 1, &root));
    double size = 0;
    for (int axis = 0; axis < 3; axis++) size = fi_max(size, fi_max(-root.bounds.low[axis], root.bounds.high[axis]));
    job->tree->margin = (float)(FLOAT_MARGIN * size);
    return FICUS_OK;
}

ficus_status fi_tree_build(fi_tree *tree, size_t count, fi_box_source *box, const void *context) {
    if (count == 0) return FICUS_OK;
    growing job = {tree, fi_allocate(count, sizeof(extent))};
    crowd all = {fi_allocate(count, sizeof(uint32_t)), count};
    for (size_t i = 0; i < count && job.boxes && all.members; i++) {
        ficus_box b = box(context, i);
        job.boxes[i] = (extent){{fi_tree_float(b.xmin), fi_tree_float(b.ymin), fi_tree_float(b.zmin)},
                                {fi_tree_float(b.xmax), fi_tree_float(b.ymax), fi_tree_float(b.zmax)}};
        all.members[i] = (uint32_t)i;
    }
    ficus_status status = job.boxes && all.members ? grow_root(&job, all) : fi_out_of_memory();
    free(job.boxes);
    free(all.members);
    return status;
}

void fi_tree_free(fi_tree *tree) {
    free(tree->branches.items);
    *tree = (fi_tree){0};
}
