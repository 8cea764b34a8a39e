// A wide BVH made for many small queries: eight boxes to a branch, in floats, tested together.
#ifndef FICUS_PLOTTER_TREE_H
#define FICUS_PLOTTER_TREE_H

#include "base/array.h"
#include "base/bvh.h"
#include "workstation/plotter/geometry/flat.h"

#define FI_BRANCH_WIDTH 8
#define FI_TREE_DEPTH 40 // No path from the root has more branches.

typedef float fi_lanes __attribute__((vector_size(16)));

// The children are in order of their greatest z, so that a descent meets what is nearer first.
typedef struct fi_branch {
    fi_lanes low[3][FI_BRANCH_WIDTH / 4], high[3][FI_BRANCH_WIDTH / 4];
    uint32_t children[FI_BRANCH_WIDTH]; // These are later branches or, in a leaf, the indices of the boxes.
    int count;
    bool leaf;
} fi_branch;

// Branch 0 is the root. A zeroed tree is empty.
typedef struct fi_tree {
    FI_ARRAY(fi_branch) branches;
    float margin; // This is more than the floats can be off by.
} fi_tree;

// The result is far enough inside the range of floats for sums and differences.
static inline float fi_tree_float(double value) {
    return (float)fi_clamp(value, -1e30, 1e30);
}

ficus_status fi_tree_build(fi_tree *tree, size_t count, fi_box_source *box, const void *context);
void fi_tree_free(fi_tree *tree);

// For each child of `a`, a bit for each child of `b` that it may touch.
void fi_find_touching(const fi_tree *tree, const fi_branch *a, const fi_branch *b, unsigned touched[FI_BRANCH_WIDTH]);

// What a descent looks for: a box, and within it the strip where the product of a point and `across` is in a range.
typedef struct fi_swath {
    float low[3], high[3];
    float across[2], least, most;
} fi_swath;

// A swath lies around a segment, `reach` wide on every side, or around a polygon, and runs from a depth on toward the
// viewer.
fi_swath fi_segment_swath(const fi_tree *tree, fi_point2 a, fi_point2 b, double reach, double depth);
fi_swath fi_polygon_swath(const fi_tree *tree, const fi_convex *polygon, double depth);

// The swath may be narrowed along the way.
typedef struct fi_descent {
    fi_swath swath;
    const fi_branch *branches;
    struct {
        const fi_branch *branch;
        unsigned waiting;
    } levels[FI_TREE_DEPTH];
    int depth;
} fi_descent;

void fi_start_descent(fi_descent *descent, const fi_tree *tree, fi_swath swath);

// Gives the next box that the swath may touch.
bool fi_descend(fi_descent *descent, uint32_t *index);

#endif
