// The smallest box and the smallest sphere around points.
#include "views/checks.h"
#include "views/linear.h"

#include <assert.h>
#include <ficus/query.h>

// A few dozen rounds are enough. The limit only stops rounding from making a cycle.
enum { MOST_ROUNDS = 1000 };

// A point is outside only by more than this share of the radius, which covers the roundings in the center.
static const double radius_slack = 10 * FI_ROUNDING;

// The points, at most four, that hold a sphere in place.
typedef struct support {
    ficus_vector points[5];
    int count;
    ficus_vector center;
    double radius;
} support;

ficus_status ficus_query_bounding_box(ficus_points points, ficus_box *box) {
    FI_REQUIRE(box);
    FI_TRY(fi_need_points("points", points, 1));
    *box = fi_box_of_points(points);
    return FICUS_OK;
}

// The center of the smallest sphere through all the points. Each one moves it square to the flat of those before.
static bool find_center(support *held) {
    ficus_vector axes[3];
    assert(held->count >= 1 && held->count <= 4);
    held->center = held->points[0];
    for (int i = 1; i < held->count; i++) {
        ficus_vector edge = fi_subtract(held->points[i], held->points[0]), rise = edge;
        for (int j = 1; j < i; j++) rise = fi_reject(rise, axes[j - 1]);
        double height = fi_length(rise);
        if (height <= FI_PARALLEL * fi_length(edge)) return false;
        axes[i - 1] = fi_scale(rise, 1 / height);
        double excess = fi_dot(edge, edge) / 2 - fi_dot(edge, fi_subtract(held->center, held->points[0]));
        held->center = fi_add(held->center, fi_scale(axes[i - 1], excess / height));
    }
    return true;
}

// The smallest sphere around the old support and a point outside it, which must lie on the new sphere.
static support enlarge(const support *old, ficus_vector outsider) {
    support best = {.radius = INFINITY};
    for (int subset = 0; subset < 1 << old->count; subset++) {
        support trial = {{outsider}, 1};
        for (int i = 0; i < old->count; i++)
            if (subset >> i & 1) trial.points[trial.count++] = old->points[i];
        if (trial.count > 4 || !find_center(&trial)) continue;
        trial.radius = fi_length(fi_subtract(outsider, trial.center));
        for (int i = 0; i < old->count; i++)
            trial.radius = fi_max(trial.radius, fi_length(fi_subtract(old->points[i], trial.center)));
        if (trial.radius < best.radius) best = trial;
    }
    return best;
}

// Returns the distance to the farthest point.
static double find_farthest(ficus_points points, ficus_point center, size_t *farthest) {
    double greatest = -1;
    for (size_t i = 0; i < points.count; i++) {
        ficus_vector reach = fi_between(center, points.items[i]);
        if (fi_dot(reach, reach) > greatest) {
            greatest = fi_dot(reach, reach);
            *farthest = i;
        }
    }
    return sqrt(greatest);
}

// Takes in the farthest point until none is outside. The support is kept relative to the first point.
ficus_status ficus_query_bounding_sphere(ficus_points points, ficus_sphere *sphere) {
    FI_REQUIRE(sphere);
    FI_TRY(fi_need_points("points", points, 1));
    support held = {.count = 1};
    ficus_sphere found = {points.items[0], 0};
    for (int round = 0; round < MOST_ROUNDS; round++) {
        size_t farthest = 0;
        found.center = fi_move(points.items[0], held.center);
        found.radius = find_farthest(points, found.center, &farthest);
        ficus_vector outsider = fi_between(points.items[0], points.items[farthest]);
        if (fi_length(fi_subtract(outsider, held.center)) <= held.radius * (1 + radius_slack)) break;
        held = enlarge(&held, outsider);
    }
    FI_TRY(fi_give_number(found.radius, &sphere->radius));
    sphere->center = found.center;
    return FICUS_OK;
}
