#include "workstation/plotter/geometry/paths.h"

#include <string.h>

#define STRAY 1e-3 // millimetres by which a spot may miss a straight line and still be dropped

// Whether `next` goes on beyond `last` along the ray from `start` through `aim`.
static bool continues(fi_spot start, fi_spot aim, fi_spot last, fi_spot next) {
    double onward = (aim.x - start.x) * (next.x - last.x) + (aim.y - start.y) * (next.y - last.y);
    return onward >= 0 && fabs(fi_turn(start, aim, next)) <= STRAY * fi_spot_distance(start, aim);
}

// Every dropped spot is held against the first step of its run, so that a slow curve cannot pass for straight.
static size_t straighten(fi_spot *spots, size_t count) {
    if (count < 3) return count;
    size_t kept = 2;
    fi_spot aim = spots[1];
    for (size_t i = 2; i < count; i++) {
        if (fi_spot_distance(spots[kept - 2], aim) > 0 && !continues(spots[kept - 2], aim, spots[kept - 1], spots[i]))
            kept++, aim = spots[i];
        else if (fi_spot_distance(spots[kept - 2], aim) == 0)
            aim = spots[i];
        spots[kept - 1] = spots[i];
    }
    return kept;
}

// Drops the ends of a closed path while they lie on a straight run.
static size_t straighten_seam(fi_spot *spots, size_t count) {
    if (count > 3 && continues(spots[count - 2], spots[0], spots[count - 2], spots[count - 1]) &&
        continues(spots[count - 2], spots[0], spots[count - 1], spots[0]))
        count--;
    if (count > 3 && continues(spots[count - 1], spots[1], spots[count - 1], spots[0]) &&
        continues(spots[count - 1], spots[1], spots[0], spots[1]))
        memmove(spots, spots + 1, --count * sizeof *spots);
    return count;
}

ficus_status fi_end_path(fi_paths *paths, size_t first, bool closed, double shortest) {
    size_t count = paths->spots.count - first;
    paths->spots.count = first;
    if (count < 2) return FICUS_OK;
    fi_spot *spots = paths->spots.items + first;
    count = straighten(spots, count);
    if (closed) count = straighten_seam(spots, count);
    double length = closed ? fi_spot_distance(spots[count - 1], spots[0]) : 0;
    for (size_t i = 1; i < count && length < shortest; i++) length += fi_spot_distance(spots[i - 1], spots[i]);
    if (length < shortest) return FICUS_OK;
    paths->spots.count += count;
    return fi_push(&paths->paths, (fi_path){first, count, closed});
}

void fi_paths_free(fi_paths *paths) {
    free(paths->spots.items);
    free(paths->paths.items);
}
