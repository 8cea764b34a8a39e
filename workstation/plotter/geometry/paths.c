#include "workstation/plotter/geometry/paths.h"

#include <string.h>

#define STRAY 1e-3 // millimetres by which a spot may miss a straight line and still be dropped

// Whether `next` goes on beyond `last` along the ray from `start` through `aim`.
static bool continues(fi_point2 start, fi_point2 aim, fi_point2 last, fi_point2 next) {
    double onward = (aim.x - start.x) * (next.x - last.x) + (aim.y - start.y) * (next.y - last.y);
    return onward >= 0 && fabs(fi_turn(start, aim, next)) <= STRAY * fi_point2_distance(start, aim);
}

// Every dropped spot is held against the first step of its run, so that a slow curve cannot pass for straight.
static size_t straighten(fi_point2 *points2, size_t count) {
    if (count < 3) return count;
    size_t kept = 2;
    fi_point2 aim = points2[1];
    for (size_t i = 2; i < count; i++) {
        if (fi_point2_distance(points2[kept - 2], aim) > 0 &&
            !continues(points2[kept - 2], aim, points2[kept - 1], points2[i]))
            kept++, aim = points2[i];
        else if (fi_point2_distance(points2[kept - 2], aim) == 0)
            aim = points2[i];
        points2[kept - 1] = points2[i];
    }
    return kept;
}

// Drops the ends of a closed path while they lie on a straight run.
static size_t straighten_seam(fi_point2 *points2, size_t count) {
    if (count > 3 && continues(points2[count - 2], points2[0], points2[count - 2], points2[count - 1]) &&
        continues(points2[count - 2], points2[0], points2[count - 1], points2[0]))
        count--;
    if (count > 3 && continues(points2[count - 1], points2[1], points2[count - 1], points2[0]) &&
        continues(points2[count - 1], points2[1], points2[0], points2[1]))
        memmove(points2, points2 + 1, --count * sizeof *points2);
    return count;
}

ficus_status fi_end_path(fi_paths *paths, size_t first, bool closed, double shortest) {
    size_t count = paths->points2.count - first;
    paths->points2.count = first;
    if (count < 2) return FICUS_OK;
    fi_point2 *points2 = paths->points2.items + first;
    count = straighten(points2, count);
    if (closed) count = straighten_seam(points2, count);
    double length = closed ? fi_point2_distance(points2[count - 1], points2[0]) : 0;
    for (size_t i = 1; i < count && length < shortest; i++) length += fi_point2_distance(points2[i - 1], points2[i]);
    if (length < shortest) return FICUS_OK;
    paths->points2.count += count;
    return fi_push(&paths->paths, (fi_path){first, count, closed});
}

void fi_paths_free(fi_paths *paths) {
    free(paths->points2.items);
    free(paths->paths.items);
}
