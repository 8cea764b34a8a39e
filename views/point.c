// Points: affine combinations, barycentric weights and other coordinates.
#include "views/checks.h"
#include "views/linear.h"

#include <ficus/vector.h>

ficus_point ficus_point_add(ficus_point p, ficus_vector v) {
    return fi_move(p, v);
}

ficus_vector ficus_point_subtract(ficus_point a, ficus_point b) {
    return fi_between(b, a);
}

double ficus_point_distance(ficus_point a, ficus_point b) {
    return ficus_vector_length(fi_between(a, b));
}

ficus_point ficus_point_lerp(ficus_point a, ficus_point b, double t) {
    return t < 0.5 ? fi_lerp(a, b, t) : fi_lerp(b, a, 1 - t); // This is exact at both ends.
}

// Sums are taken from the first point, so that a cluster far from the origin keeps its digits.
ficus_status ficus_combine(ficus_numbers weights, ficus_points points, ficus_homogeneous *result) {
    FI_REQUIRE(result);
    FI_TRY(fi_need_points("points", points, 1));
    FI_TRY(fi_need_numbers("weights", weights));
    if (weights.count != points.count)
        return fi_fail(FICUS_ERROR_ARGUMENT, "there are %zu weights for %zu points (expected one for each)",
                       weights.count, points.count);
    ficus_vector sum = {0, 0, 0};
    double total = 0, size = 0;
    for (size_t i = 0; i < points.count; i++) {
        sum = fi_add(sum, fi_scale(fi_between(points.items[0], points.items[i]), weights.items[i]));
        total += weights.items[i];
        size += fabs(weights.items[i]);
    }
    double w = total > 0.5 ? 1 : 0;
    if (!(fabs(total - w) <= FI_SLACK * size))
        return fi_fail(FICUS_ERROR_ARGUMENT, "the weights sum to %.12g (expected 1 for a point or 0 for a vector)",
                       total);
    FI_TRY(fi_give_vector(fi_add(sum, fi_scale(fi_position(points.items[0]), w)), &sum));
    *result = (ficus_homogeneous){FI_XYZ(sum), w};
    return FICUS_OK;
}

ficus_status ficus_centroid(ficus_points points, ficus_point *centroid) {
    FI_TRY(fi_need_points("points", points, 1));
    ficus_vector sum = {0, 0, 0};
    for (size_t i = 1; i < points.count; i++) sum = fi_add(sum, fi_between(points.items[0], points.items[i]));
    double count = (double)points.count;
    return fi_give_point(fi_move(points.items[0], (ficus_vector){sum.x / count, sum.y / count, sum.z / count}),
                         centroid);
}

// The edges from the first corner, made up to three with perpendiculars, are a basis; the weights are coordinates.
ficus_status ficus_barycentric(ficus_point p, ficus_points corners, double *weights) {
    FI_REQUIRE(weights);
    FI_TRY(fi_need_point("the point", p));
    FI_TRY(fi_need_points("corners", corners, 2));
    if (corners.count > 4)
        return fi_fail(FICUS_ERROR_ARGUMENT, "there are %zu corners (expected 2, 3 or 4)", corners.count);
    ficus_vector edges[3] = {0};
    for (size_t i = 1; i < corners.count; i++) edges[i - 1] = fi_between(corners.items[0], corners.items[i]);
    if (corners.count < 3) edges[1] = fi_perpendicular(fi_unit(edges[0]));
    if (corners.count < 4) edges[2] = fi_unit(fi_cross(edges[0], edges[1]));

    double volume = fi_dot(edges[0], fi_cross(edges[1], edges[2]));
    static const char *const faults[] = {"coincide", "lie on one line", "lie in one plane"};
    if (!(fabs(volume) > FI_PARALLEL * fi_length(edges[0]) * fi_length(edges[1]) * fi_length(edges[2])))
        return fi_degenerate("the %zu corners %s", corners.count, faults[corners.count - 2]);

    double found[4] = {1};
    for (size_t i = 1; i < corners.count; i++) {
        found[i] = fi_dot(fi_between(corners.items[0], p), fi_cross(edges[i % 3], edges[(i + 1) % 3])) / volume;
        found[0] -= found[i];
    }
    FI_TRY(fi_give_number(found[0], weights));
    for (size_t i = 1; i < corners.count; i++) weights[i] = found[i];
    return FICUS_OK;
}

ficus_status ficus_homogeneous_point(ficus_homogeneous h, ficus_point *point) {
    FI_TRY(fi_need_homogeneous("the homogeneous point", h));
    if (h.w == 0) return fi_degenerate("the point (%g, %g, %g, 0) is at infinity", FI_XYZ(h));
    return fi_give_point(fi_divide(h), point);
}

// Adding zero turns -0 into 0, of which atan2 makes no half turn.
static double angle_of(double y, double x) {
    return atan2(y + 0.0, x + 0.0);
}

ficus_cylindrical ficus_point_cylindrical(ficus_point p) {
    return (ficus_cylindrical){hypot(p.x, p.y), angle_of(p.y, p.x), p.z};
}

ficus_spherical ficus_point_spherical(ficus_point p) {
    ficus_cylindrical around = ficus_point_cylindrical(p);
    return (ficus_spherical){hypot(around.radius, p.z), around.azimuth, angle_of(around.radius, p.z)};
}

ficus_point ficus_cylindrical_point(ficus_cylindrical coordinates) {
    return (ficus_point){coordinates.radius * cos(coordinates.azimuth), coordinates.radius * sin(coordinates.azimuth),
                         coordinates.height};
}

ficus_point ficus_spherical_point(ficus_spherical coordinates) {
    return ficus_cylindrical_point((ficus_cylindrical){coordinates.radius * sin(coordinates.polar), coordinates.azimuth,
                                                       coordinates.radius * cos(coordinates.polar)});
}

// Where each point lies along the line that holds them all.
static ficus_status places_on_line(ficus_points points, double places[]) {
    FI_TRY(fi_need_points("points", points, 1));
    ficus_vector longest = {0, 0, 0};
    for (size_t i = 1; i < points.count; i++) {
        ficus_vector reach = fi_between(points.items[0], points.items[i]);
        if (fi_length(reach) > fi_length(longest)) longest = reach;
    }
    ficus_vector direction = fi_unit(longest);
    double allowed = FI_SLACK * fi_length(longest) + FI_ROUNDING * fi_length(fi_position(points.items[0]));
    for (size_t i = 0; i < points.count; i++) {
        ficus_vector reach = fi_between(points.items[0], points.items[i]);
        double stray = fi_length(fi_reject(reach, direction));
        if (stray > allowed)
            return fi_degenerate("(%g, %g, %g) is %g off the line of the others (expected collinear points)",
                                 FI_XYZ(points.items[i]), stray);
        places[i] = fi_dot(reach, direction);
    }
    return FICUS_OK;
}

ficus_status ficus_ratio(ficus_point a, ficus_point b, ficus_point c, double *ratio) {
    double t[3];
    FI_TRY(places_on_line((ficus_points){(ficus_point[]){a, b, c}, 3}, t));
    if (t[1] == t[2]) return fi_degenerate("b and c coincide, so the ratio is infinite");
    return fi_give_number((t[1] - t[0]) / (t[2] - t[1]), ratio);
}

ficus_status ficus_cross_ratio(ficus_point a, ficus_point b, ficus_point c, ficus_point d, double *ratio) {
    double t[4];
    FI_TRY(places_on_line((ficus_points){(ficus_point[]){a, b, c, d}, 4}, t));
    if (t[1] == t[2] || t[0] == t[3])
        return fi_degenerate("%s coincide, so the cross ratio is infinite", t[1] == t[2] ? "b and c" : "a and d");
    return fi_give_number((t[2] - t[0]) / (t[2] - t[1]) * ((t[3] - t[1]) / (t[3] - t[0])), ratio);
}
