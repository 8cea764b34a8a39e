#include "views/profile.h"

#include "views/checks.h"
#include "views/linear.h"
#include "views/polygon.h"

#include <ficus/vector.h>

static const double default_crease = 35 * FICUS_PI / 180;
enum { DEFAULT_SEGMENTS = 48 };

ficus_status fi_shape_options(const ficus_shape_options *given, ficus_shape_options *options) {
    *options = given ? *given : (ficus_shape_options){0};
    if (options->segments == 0) options->segments = DEFAULT_SEGMENTS;
    if (options->angle == 0) options->angle = 2 * FICUS_PI;
    if (options->crease == 0) options->crease = default_crease;
    if (options->segments < 3 || options->segments > FICUS_MAX_SEGMENTS)
        return fi_fail(FICUS_ERROR_ARGUMENT, "segments is %d (expected 3 to %d)", options->segments,
                       FICUS_MAX_SEGMENTS);
    if (!(options->angle > 0 && options->angle <= 2 * FICUS_PI + FI_SLACK))
        return fi_fail(FICUS_ERROR_ARGUMENT, "angle is %g (expected radians, above 0 and up to 2 pi)", options->angle);
    if (!(options->crease > 0 && options->crease <= FICUS_PI))
        return fi_fail(FICUS_ERROR_ARGUMENT, "crease is %g (expected radians, above 0 and up to pi)", options->crease);
    return FICUS_OK;
}

uint32_t fi_steps_of_turn(double angle, int segments) {
    return (uint32_t)fi_max(1, ceil(segments * angle / (2 * FICUS_PI) - 1e-6));
}

ficus_status fi_profile_add(fi_profile *profile, double x, double y) {
    if (profile->points.count == UINT32_MAX)
        return fi_fail(FICUS_ERROR_LIMIT, "the profile has more than %u points", UINT32_MAX);
    return fi_push(&profile->points, (ficus_point){x, y, 0});
}

// Points that only rounding tells apart count as one, as at the two ends of a circle that a script computed.
ficus_status fi_profile_close(fi_profile *profile) {
    size_t first = profile->closed, count = 0;
    if (profile->points.count == first) return fi_degenerate("a contour has no points");
    ficus_points given = {profile->points.items + first, profile->points.count - first};
    ficus_box box = fi_box_of_points(given);
    double grain = FI_PARALLEL * fi_length(fi_box_size(&box));
    ficus_point *kept = profile->points.items + first;
    for (size_t i = 0; i < given.count; i++)
        if (count == 0 || ficus_point_distance(kept[count - 1], given.items[i]) > grain) kept[count++] = given.items[i];
    while (count > 1 && ficus_point_distance(kept[count - 1], kept[0]) <= grain) count--;
    if (count < 3) return fi_degenerate("a contour has only %zu different points, so it encloses nothing", count);
    profile->closed = profile->points.count = first + count;
    return fi_push(&profile->lengths, (uint32_t)count);
}

// Positive when c is to the left of the line from a to b.
static double turn(ficus_point a, ficus_point b, ficus_point c) {
    return fi_cross(fi_between(a, b), fi_between(a, c)).z;
}

static bool straddles(ficus_point a, ficus_point b, ficus_point c, ficus_point d) {
    double first = turn(a, b, c), second = turn(a, b, d);
    return fi_min(first, second) <= 0 && fi_max(first, second) >= 0;
}

static bool sides_meet(ficus_point a, ficus_point b, ficus_point c, ficus_point d) {
    if (fi_max(a.x, b.x) < fi_min(c.x, d.x) || fi_max(c.x, d.x) < fi_min(a.x, b.x)) return false;
    if (fi_max(a.y, b.y) < fi_min(c.y, d.y) || fi_max(c.y, d.y) < fi_min(a.y, b.y)) return false;
    return straddles(a, b, c, d) && straddles(c, d, a, b);
}

static ficus_point next_point(ficus_points contour, size_t i) {
    return contour.items[i + 1 < contour.count ? i + 1 : 0];
}

static bool contours_meet(ficus_points first, ficus_points second) {
    bool are_one = first.items == second.items;
    for (size_t i = 0; i < first.count; i++) {
        size_t end = are_one && i == 0 ? second.count - 1 : second.count; // neighbors share a point by right
        for (size_t j = are_one ? i + 2 : 0; j < end; j++)
            if (sides_meet(first.items[i], next_point(first, i), second.items[j], next_point(second, j))) return true;
    }
    return false;
}

static bool encloses(ficus_points contour, ficus_point p) {
    bool inside = false;
    for (size_t i = 0; i < contour.count; i++) {
        ficus_point a = contour.items[i], b = next_point(contour, i);
        if ((a.y > p.y) != (b.y > p.y) && (turn(a, b, p) > 0) == (b.y > a.y)) inside = !inside;
    }
    return inside;
}

static ficus_status orient_contour(const fi_profile *profile, ficus_point *points, size_t count) {
    ficus_points contour = {points, count}, other = {profile->points.items, 0};
    ficus_box box = fi_box_of_points(contour);
    double area = 0, size = fi_length(fi_box_size(&box));
    for (size_t i = 2; i < count; i++) area += turn(points[0], points[i - 1], points[i]);
    bool is_hole = false;
    for (size_t c = 0; c < profile->lengths.count; c++, other.items += other.count) {
        other.count = profile->lengths.items[c];
        if (other.items >= points && contours_meet(contour, other))
            return fi_degenerate(other.items == points ? "a contour crosses or touches itself"
                                                       : "two contours cross or touch");
        if (other.items != points && encloses(other, points[0])) is_hole = !is_hole;
    }
    if (fabs(area) <= FI_ROUNDING * size * size)
        return fi_degenerate("a contour lies on one line, so it encloses nothing");
    for (size_t i = 1; (area < 0) != is_hole && i < count - i; i++) {
        ficus_point swapped = points[i];
        points[i] = points[count - i];
        points[count - i] = swapped;
    }
    return FICUS_OK;
}

ficus_status fi_profile_orient(fi_profile *profile) {
    ficus_point *points = profile->points.items;
    for (size_t c = 0; c < profile->lengths.count; points += profile->lengths.items[c++])
        FI_TRY(orient_contour(profile, points, profile->lengths.items[c]));
    return FICUS_OK;
}

// A smooth normal leans toward that of the shorter side, which is exact for points of a circle however they are spaced,
// and keeps a long flat next to a fillet flat.
fi_profile_corner fi_profile_corner_at(ficus_points contour, size_t i, double crease) {
    ficus_vector in = fi_between(contour.items[(i > 0 ? i : contour.count) - 1], contour.items[i]);
    ficus_vector out = fi_between(contour.items[i], next_point(contour, i));
    ficus_vector before = fi_unit((ficus_vector){in.y, -in.x, 0}), after = fi_unit((ficus_vector){out.y, -out.x, 0});
    if (atan2(fabs(fi_cross(before, after).z), fi_dot(before, after)) > crease)
        return (fi_profile_corner){before, after, true};
    ficus_vector blend = fi_unit(fi_add(fi_scale(before, fi_length(out)), fi_scale(after, fi_length(in))));
    return (fi_profile_corner){blend, blend, false};
}

static void add_cap_triangles(const fi_profile *profile, uint32_t first, bool faces_front, fi_shape_builder *builder) {
    ficus_points points = {profile->points.items, profile->points.count};
    ficus_indices triangles;
    builder->status =
        fi_triangulate((ficus_point_lists){points, {profile->lengths.items, profile->lengths.count}}, &triangles);
    if (builder->status != FICUS_OK) return;
    double area = 0;
    for (const uint32_t *t = triangles.items; t < triangles.items + triangles.count; t += 3)
        area += turn(points.items[t[0]], points.items[t[1]], points.items[t[2]]);
    int second = (area > 0) == faces_front ? 1 : 2;
    for (const uint32_t *t = triangles.items; t < triangles.items + triangles.count; t += 3)
        fi_shape_add_triangle(builder, first + t[0], first + t[second], first + t[3 - second]);
    ficus_free(triangles.items);
}

void fi_profile_add_cap(const fi_profile *profile, const ficus_matrix *place, ficus_vector normal,
                        fi_shape_builder *builder) {
    ficus_box box = fi_box_of_points((ficus_points){profile->points.items, profile->points.count});
    ficus_vector size = fi_box_size(&box);
    uint32_t first = (uint32_t)builder->vertices.count;
    for (size_t i = 0; i < profile->points.count; i++) {
        ficus_point p = profile->points.items[i];
        fi_shape_add_vertex(builder, fi_map_point(place, p), normal,
                            (ficus_uv){(p.x - box.xmin) / size.x, (p.y - box.ymin) / size.y});
    }
    bool faces_front = fi_dot(fi_cross(fi_column(place, 0), fi_column(place, 1)), normal) > 0;
    if (builder->status == FICUS_OK) add_cap_triangles(profile, first, faces_front, builder);
    for (size_t c = 0; c < profile->lengths.count; first += profile->lengths.items[c++])
        for (uint32_t i = 0, count = profile->lengths.items[c]; i < count; i++)
            fi_shape_add_edge(builder, first + i, first + (i + 1) % count);
}

double fi_contour_length(ficus_points contour) {
    double length = 0;
    for (size_t i = 0; i < contour.count; i++) length += ficus_point_distance(contour.items[i], next_point(contour, i));
    return length;
}

void fi_profile_free(fi_profile *profile) {
    free(profile->points.items);
    free(profile->lengths.items);
}
