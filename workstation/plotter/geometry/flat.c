#include "workstation/plotter/geometry/flat.h"

#include <assert.h>
#include <string.h>

fi_linear2 fi_linear2_through(const fi_point2 corners[3], const double values[3]) {
    fi_point2 a = corners[0], b = corners[1], c = corners[2];
    double area = fi_turn(a, b, c), to_b = values[1] - values[0], to_c = values[2] - values[0];
    double x = (to_b * (c.y - a.y) - to_c * (b.y - a.y)) / area, y = (to_c * (b.x - a.x) - to_b * (c.x - a.x)) / area;
    return (fi_linear2){x, y, values[0] - x * a.x - y * a.y};
}

// Only rounding can fill a polygon up, and then with corners that add nothing.
static void add_corner(fi_convex *polygon, fi_point2 corner) {
    if (polygon && polygon->count < FI_MOST_CORNERS) polygon->corners[polygon->count++] = corner;
}

bool fi_convex_cut(fi_convex *polygon, fi_linear2 half_plane, fi_convex *rest) {
    int count = polygon->count;
    if (rest) rest->count = 0;
    if (count < 3) return false;
    fi_point2 corners[FI_MOST_CORNERS];
    memcpy(corners, polygon->corners, (size_t)count * sizeof *corners);
    polygon->count = 0;
    fi_point2 before = corners[count - 1];
    double side_before = fi_linear2_at(half_plane, before);
    for (int i = 0; i < count; i++) {
        double side = fi_linear2_at(half_plane, corners[i]);
        if ((side > 0 && side_before < 0) || (side < 0 && side_before > 0)) {
            fi_point2 crossing = fi_point2_between(before, corners[i], side_before / (side_before - side));
            add_corner(polygon, crossing);
            add_corner(rest, crossing);
        }
        if (side >= 0) add_corner(polygon, corners[i]);
        if (side <= 0) add_corner(rest, corners[i]);
        before = corners[i];
        side_before = side;
    }
    return polygon->count >= 3;
}

double fi_convex_area(const fi_convex *polygon) {
    double area = 0;
    for (int i = 2; i < polygon->count; i++)
        area += fi_turn(polygon->corners[0], polygon->corners[i - 1], polygon->corners[i]);
    return area / 2;
}

fi_point2 fi_convex_center(const fi_convex *polygon) {
    assert(polygon->count > 0);
    fi_point2 sum = {0, 0};
    for (int i = 0; i < polygon->count; i++)
        sum = (fi_point2){sum.x + polygon->corners[i].x, sum.y + polygon->corners[i].y};
    return (fi_point2){sum.x / polygon->count, sum.y / polygon->count};
}

ficus_box fi_convex_bounds(const fi_convex *polygon) {
    ficus_box box = FI_EMPTY_BOX;
    for (int i = 0; i < polygon->count; i++)
        fi_box_add_point(&box, (ficus_point){polygon->corners[i].x, polygon->corners[i].y, 0});
    return box;
}

fi_range fi_convex_range(const fi_convex *polygon, fi_linear2 function) {
    fi_range range = {INFINITY, -INFINITY};
    for (int i = 0; i < polygon->count; i++) {
        double value = fi_linear2_at(function, polygon->corners[i]);
        range = (fi_range){fi_min(range.low, value), fi_max(range.high, value)};
    }
    return range;
}
