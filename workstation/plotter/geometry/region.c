// The outline of a region, from the sides of its parts. A side that two parts share runs both ways, and cancels. As
// many sides then leave each point as reach it, whatever rounding has done, so every outline closes.
#include "workstation/plotter/geometry/paths.h"

// Points are rounded to this many in a millimetre: finer than any print, and exact in binary.
#define GRID 1024

ficus_status fi_add_sides(fi_pieces *sides, const fi_convex *polygon, uint32_t group) {
    for (int i = 0, before = polygon->count - 1; i < polygon->count; before = i++)
        FI_TRY(fi_push(sides, (fi_piece){{polygon->corners[before], polygon->corners[i]}, group}));
    return FICUS_OK;
}

static int compare_points(fi_point2 a, fi_point2 b) {
    if (a.x != b.x) return a.x < b.x ? -1 : 1;
    return (a.y > b.y) - (a.y < b.y);
}

static int compare_sides(const void *first, const void *second) {
    const fi_piece *a = first, *b = second;
    int order = compare_points(a->ends[0], b->ends[0]);
    return order ? order : compare_points(a->ends[1], b->ends[1]);
}

static void reverse(fi_piece *side) {
    *side = (fi_piece){{side->ends[1], side->ends[0]}, !side->group};
}

// Returns how many are left. Meanwhile `group` says whether a side has been turned round.
static size_t cancel_shared(fi_piece *sides, size_t count) {
    for (fi_piece *side = sides; side < sides + count; side++) {
        for (int i = 0; i < 2; i++)
            side->ends[i] = (fi_point2){rint(side->ends[i].x * GRID) / GRID, rint(side->ends[i].y * GRID) / GRID};
        side->group = 0;
        if (compare_points(side->ends[0], side->ends[1]) > 0) reverse(side);
    }
    qsort(sides, count, sizeof *sides, compare_sides);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (kept && sides[kept - 1].group != sides[i].group && !compare_sides(&sides[kept - 1], &sides[i]))
            kept--;
        else if (compare_points(sides[i].ends[0], sides[i].ends[1]))
            sides[kept++] = sides[i];
    }
    for (size_t i = 0; i < kept; i++)
        if (sides[i].group) reverse(&sides[i]);
    return kept;
}

// From here on `group` says whether a side has been used.
static fi_piece *unused_side_from(fi_piece *sides, size_t count, fi_point2 place) {
    size_t low = 0, high = count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        int order = compare_points(sides[middle].ends[0], place);
        if (order < 0 || (order == 0 && sides[middle].group))
            low = middle + 1;
        else
            high = middle;
    }
    return low < count && !compare_points(sides[low].ends[0], place) ? &sides[low] : NULL;
}

ficus_status fi_outline_region(fi_piece *sides, size_t count, fi_paths *paths) {
    if (count == 0) return FICUS_OK;
    count = cancel_shared(sides, count);
    qsort(sides, count, sizeof *sides, compare_sides);
    for (size_t i = 0; i < count; i++) {
        if (sides[i].group) continue;
        size_t first = paths->points2.count;
        for (fi_piece *side = &sides[i]; side;) {
            side->group = 1;
            FI_TRY(fi_push(&paths->points2, side->ends[0]));
            side =
                compare_points(side->ends[1], sides[i].ends[0]) ? unused_side_from(sides, count, side->ends[1]) : NULL;
        }
        FI_TRY(fi_end_path(paths, first, true, 0));
    }
    return FICUS_OK;
}
