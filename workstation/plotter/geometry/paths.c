#include "workstation/plotter/geometry/paths.h"

#include <assert.h>
#include <string.h>

// A point that misses a straight line by no more than this many millimetres is dropped. No print shows a micron.
#define STRAY 1e-3

// Whether `next` goes on beyond `last` along the ray from `start` through `aim`.
static bool continues(fi_point2 start, fi_point2 aim, fi_point2 last, fi_point2 next) {
    double onward = (aim.x - start.x) * (next.x - last.x) + (aim.y - start.y) * (next.y - last.y);
    return onward >= 0 && fabs(fi_turn(start, aim, next)) <= STRAY * fi_point2_distance(start, aim);
}

// Every dropped point is held against the first step of its run, so that a slow curve cannot pass for straight.
static size_t straighten(fi_point2 *points, size_t count) {
    if (count < 3) return count;
    size_t kept = 2;
    fi_point2 aim = points[1];
    for (size_t i = 2; i < count; i++) {
        if (fi_point2_distance(points[kept - 2], aim) > 0 &&
            !continues(points[kept - 2], aim, points[kept - 1], points[i])) {
            kept++;
            aim = points[i];
        } else if (fi_point2_distance(points[kept - 2], aim) == 0) {
            aim = points[i];
        }
        points[kept - 1] = points[i];
    }
    return kept;
}

// Drops the ends of a closed path while they lie on a straight run.
static size_t straighten_seam(fi_point2 *points, size_t count) {
    if (count > 3 && continues(points[count - 2], points[0], points[count - 2], points[count - 1]) &&
        continues(points[count - 2], points[0], points[count - 1], points[0]))
        count--;
    if (count > 3 && continues(points[count - 1], points[1], points[count - 1], points[0]) &&
        continues(points[count - 1], points[1], points[0], points[1]))
        memmove(points, points + 1, --count * sizeof *points);
    return count;
}

ficus_status fi_end_path(fi_paths *paths, size_t first, bool closed, double shortest) {
    assert(first <= paths->points2.count);
    size_t count = paths->points2.count - first;
    paths->points2.count = first;
    if (count < 2) return FICUS_OK;
    fi_point2 *points = paths->points2.items + first;
    count = straighten(points, count);
    if (closed) count = straighten_seam(points, count);
    double length = closed ? fi_point2_distance(points[count - 1], points[0]) : 0;
    for (size_t i = 1; i < count && length < shortest; i++) length += fi_point2_distance(points[i - 1], points[i]);
    if (length < shortest) return FICUS_OK;
    paths->points2.count += count;
    return fi_push(&paths->paths, (fi_path){first, count, closed});
}

void fi_paths_free(fi_paths *paths) {
    free(paths->points2.items);
    free(paths->paths.items);
}
