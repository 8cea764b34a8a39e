// The lines where occluders pass through each other, found by walking their tree against itself.
#include "workstation/plotter/geometry/occluders.h"

// The facets of two curved surfaces that touch cut into each other, at angles of up to a facet's own.
// Crossings at less than 20 degrees are taken for such.
#define COS_GRAZING 0.94

#define MIXED UINT32_MAX

typedef struct search {
    const fi_occluders *occluders;
    fi_crossing_visitor *visit;
    void *context;
    uint32_t *owners; // For each branch, the simple primitive that has all its triangles, or MIXED.
} search;

static bool cannot_cross(const fi_occluder *a, const fi_occluder *b) {
    if (a->order != b->order) return false;
    if (a->simple) return true;
    for (int i = 0; i < 3; i++)
        if (a->points[i] == b->points[0] || a->points[i] == b->points[1] || a->points[i] == b->points[2]) return true;
    return false;
}

// Where a triangle meets the plane of another. A side that lies in the plane counts, as a sphere's equator may.
static bool meet_plane(const fi_occluder *triangle, const fi_occluder *plane, fi_point2 ends[2]) {
    double heights[3];
    for (int i = 0; i < 3; i++) {
        heights[i] =
            fi_linear2_at(triangle->depth, triangle->corners[i]) - fi_linear2_at(plane->depth, triangle->corners[i]);
        if (fabs(heights[i]) < plane->slack / 4) heights[i] = 0;
    }
    int count = 0;
    for (int i = 0, before = 2; i < 3; before = i++) {
        bool crosses = heights[before] * heights[i] < 0;
        if (count + crosses + (heights[i] == 0) > 2) return false;
        if (crosses)
            ends[count++] = fi_point2_between(triangle->corners[before], triangle->corners[i],
                                              heights[before] / (heights[before] - heights[i]));
        if (heights[i] == 0) ends[count++] = triangle->corners[i];
    }
    return count == 2;
}

static ficus_status cross(const search *job, const fi_occluder *a, const fi_occluder *b) {
    float cosine = a->normal[0] * b->normal[0] + a->normal[1] * b->normal[1] + a->normal[2] * b->normal[2];
    if (fabsf(cosine) > COS_GRAZING || cannot_cross(a, b)) return FICUS_OK;
    const fi_occluder *steep = a->slack > b->slack ? a : b, *level = steep == a ? b : a;
    fi_point2 ends[2];
    if (!meet_plane(steep, level, ends)) return FICUS_OK;
    fi_range range = {0, 1};
    for (int i = 0, before = 2; i < 3; before = i++) {
        fi_linear2 side = fi_left_of(level->corners[before], level->corners[i], FI_OVERLAP);
        if (!fi_narrow(&range, fi_linear2_at(side, ends[0]), fi_linear2_at(side, ends[1]))) return FICUS_OK;
    }
    if ((range.high - range.low) * fi_point2_distance(ends[0], ends[1]) < FI_THICKNESS) return FICUS_OK;
    fi_crossing crossing = {.orders = {a->order, b->order}};
    for (int i = 0; i < 2; i++) {
        fi_point2 end = fi_point2_between(ends[0], ends[1], i ? range.high : range.low);
        crossing.ends[i] = (ficus_point){end.x, end.y, fi_linear2_at(level->depth, end)};
    }
    return job->visit(job->context, &crossing);
}

static ficus_status cross_branches(const search *job, uint32_t first, uint32_t second);

// Child `i` of one branch against some children of another, where both are leaves or neither is.
static ficus_status cross_children(const search *job, const fi_branch *a, int i, const fi_branch *b,
                                   unsigned children) {
    const fi_occluder *triangles = job->occluders->triangles.items;
    for (; children; children &= children - 1) {
        uint32_t own = a->children[i], other = b->children[__builtin_ctz(children)];
        FI_TRY(a->leaf ? cross(job, &triangles[own], &triangles[other]) : cross_branches(job, own, other));
    }
    return FICUS_OK;
}

// The recursion ends at the leaves of both branches, so FI_TREE_DEPTH limits it.
static ficus_status cross_branches(const search *job, uint32_t first, uint32_t second) {
    const fi_tree *tree = &job->occluders->tree;
    const fi_branch *a = &tree->branches.items[first], *b = &tree->branches.items[second];
    if (job->owners[first] != MIXED && job->owners[first] == job->owners[second]) return FICUS_OK;
    if (a->leaf && !b->leaf) return cross_branches(job, second, first);
    unsigned touched[FI_BRANCH_WIDTH];
    fi_find_touching(tree, a, b, touched);
    for (int i = 0; i < a->count; i++) {
        if (a == b) touched[i] &= ~0u << (i + a->leaf); // Each pair is taken once.
        if (touched[i])
            FI_TRY(a->leaf == b->leaf ? cross_children(job, a, i, b, touched[i])
                                      : cross_branches(job, a->children[i], second));
    }
    return FICUS_OK;
}

static uint32_t owner_of(const search *job, const fi_branch *branch, int i) {
    if (!branch->leaf) return job->owners[branch->children[i]];
    const fi_occluder *triangle = &job->occluders->triangles.items[branch->children[i]];
    return triangle->simple ? triangle->order : MIXED;
}

ficus_status fi_find_crossings(const fi_occluders *occluders, fi_crossing_visitor *visit, void *context) {
    size_t count = occluders->tree.branches.count;
    if (count == 0) return FICUS_OK;
    search job = {occluders, visit, context, calloc(count, sizeof(uint32_t))};
    if (!job.owners) return fi_out_of_memory();
    for (size_t index = count; index-- > 0;) {
        const fi_branch *branch = &occluders->tree.branches.items[index];
        job.owners[index] = owner_of(&job, branch, 0);
        for (int i = 1; i < branch->count; i++)
            if (owner_of(&job, branch, i) != job.owners[index]) job.owners[index] = MIXED;
    }
    ficus_status status = cross_branches(&job, 0, 0);
    free(job.owners);
    return status;
}
