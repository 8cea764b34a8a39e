// Which way a polygon faces, and whether it is convex.
#include "views/arithmetic.h"
#include "views/polygon.h"

// A fan costs next to nothing, which counts in a drawing of many discs. Beyond this many points its triangles are so
// long and thin that picking and hidden-line removal lose more than that saves.
enum { MOST_FAN_POINTS = 128 };

// A contour with less area than this share of its largest triangle has lobes that cancel, as a bow tie has. The share
// is above the rounding of points that were once floats.
static const double cancelled_area = 1e-6;

// Two to the power of minus this still fits in a double.
static const int least_exponent = -1000;

// A power of two that brings the points' extent near 1. At an extreme scale, plain products would overflow or vanish.
static double scale_of(ficus_points points) {
    double size = 0;
    for (size_t i = 1; i < points.count; i++) {
        ficus_vector v = fi_between(points.items[0], points.items[i]);
        size = fi_max(size, fi_max(fabs(v.x), fi_max(fabs(v.y), fabs(v.z))));
    }
    int exponent = 0;
    if (isfinite(size)) frexp(size, &exponent);
    return ldexp(1, -fi_most(exponent, least_exponent));
}

static ficus_vector from_first(const ficus_point *points, size_t i, double scale) {
    return fi_scale(fi_between(points[0], points[i]), scale);
}

static ficus_vector longer(ficus_vector a, ficus_vector b) {
    return fi_dot(b, b) > fi_dot(a, a) ? b : a;
}

ficus_vector fi_contours_normal(ficus_point_lists contours) {
    ficus_vector largest = {0}, largest_triangle = {0};
    if (contours.points.count < 3) return largest;
    double scale = scale_of(contours.points);
    const ficus_point *points = contours.points.items;
    for (size_t i = 0; i < contours.lengths.count; points += contours.lengths.items[i++]) {
        ficus_vector area = {0};
        for (uint32_t k = 2; k < contours.lengths.items[i]; k++) {
            ficus_vector triangle = fi_cross(from_first(points, k - 1, scale), from_first(points, k, scale));
            area = fi_add(area, triangle);
            largest_triangle = longer(largest_triangle, triangle);
        }
        largest = longer(largest, area);
    }
    bool cancels = !(fi_length(largest) > cancelled_area * fi_length(largest_triangle));
    ficus_vector normal = cancels ? largest_triangle : largest;
    return isfinite(fi_length(normal)) ? fi_unit(normal) : (ficus_vector){0};
}

// Whether a contour turns left at every point and goes round once, so that a fan covers it with no empty triangles.
static bool is_strictly_convex(ficus_points contour, ficus_vector normal) {
    double scale = scale_of(contour);
    ficus_vector first = from_first(contour.items, 1, scale);
    ficus_vector before = from_first(contour.items, contour.count - 1, scale);
    ficus_vector here = {0};
    for (size_t i = 0; i < contour.count; i++) {
        ficus_vector after = from_first(contour.items, i + 1 < contour.count ? i + 1 : 0, scale);
        if (!(fi_dot(normal, fi_cross(fi_subtract(here, before), fi_subtract(after, here))) > 0)) return false;
        // A star also turns left at every point, but does not stay on the left of its first side.
        if (i >= 2 && !(fi_dot(normal, fi_cross(first, here)) > 0 && fi_dot(normal, fi_cross(before, here)) > 0))
            return false;
        before = here;
        here = after;
    }
    return true;
}

bool fi_is_fan(ficus_point_lists contours) {
    size_t count = contours.points.count;
    if (contours.lengths.count != 1 || count < 3 || count > MOST_FAN_POINTS) return false;
    return count == 3 || is_strictly_convex(contours.points, fi_contours_normal(contours));
}
