// Distances, intersections and normals of simple shapes.
#include "views/checks.h"
#include "views/intersect.h"
#include "views/linear.h"

#include <ficus/query.h>
#include <ficus/vector.h>

// Checks a ray and gives it a unit direction.
static ficus_status need_ray(ficus_ray ray, ficus_ray *unit) {
    unit->origin = ray.origin;
    FI_TRY(fi_need_point("origin", ray.origin));
    return fi_need_direction("direction", ray.direction, &unit->direction);
}

static ficus_status miss(ficus_intersection *hit) {
    FI_REQUIRE(hit);
    *hit = (ficus_intersection){0};
    return FICUS_OK;
}

static ficus_status meet(ficus_ray ray, double t, ficus_vector normal, ficus_intersection *hit) {
    FI_REQUIRE(hit);
    ficus_intersection found = {.found = true, .t = t, .normal = normal};
    FI_TRY(fi_give_point(fi_along(ray.origin, ray.direction, t), &found.point));
    *hit = found;
    return FICUS_OK;
}

ficus_status ficus_query_plane(ficus_point a, ficus_point b, ficus_point c, ficus_plane *plane) {
    FI_REQUIRE(plane);
    ficus_vector ab, ac;
    FI_TRY(fi_need_apart("a", a, "b", b, &ab));
    FI_TRY(fi_need_apart("a", a, "c", c, &ac));
    ficus_vector normal = fi_cross(ab, ac);
    if (fi_length(normal) <= FI_PARALLEL) return fi_degenerate("a, b and c lie on one line, so they span no plane");
    *plane = (ficus_plane){a, fi_unit(normal)};
    return FICUS_OK;
}

ficus_status ficus_query_plane_distance(ficus_point p, ficus_plane plane, double *distance) {
    FI_TRY(fi_need_point("the point", p));
    FI_TRY(fi_need_point("the plane's point", plane.point));
    FI_TRY(fi_need_direction("the plane's normal", plane.normal, &plane.normal));
    return fi_give_number(fi_plane_side(&plane, p), distance);
}

ficus_status ficus_query_line_distance(ficus_point p, ficus_ray line, double *distance) {
    FI_TRY(fi_need_point("the point", p));
    FI_TRY(need_ray(line, &line));
    return fi_give_number(ficus_vector_length(fi_cross(line.direction, fi_between(line.origin, p))), distance);
}

ficus_status ficus_query_line_plane(ficus_ray line, ficus_plane plane, ficus_intersection *hit) {
    ficus_ray unit;
    FI_TRY(need_ray(line, &unit));
    FI_TRY(fi_need_point("the plane's point", plane.point));
    FI_TRY(fi_need_direction("the plane's normal", plane.normal, &plane.normal));
    if (fabs(fi_dot(unit.direction, plane.normal)) <= FI_PARALLEL) return miss(hit);
    return meet(line, -fi_plane_side(&plane, line.origin) / fi_dot(line.direction, plane.normal), plane.normal, hit);
}

ficus_status ficus_query_ray_triangle(ficus_ray ray, ficus_point a, ficus_point b, ficus_point c,
                                      ficus_intersection *hit) {
    ficus_ray unit;
    ficus_plane plane;
    FI_TRY(need_ray(ray, &unit));
    FI_TRY(ficus_query_plane(a, b, c, &plane));
    double t;
    ficus_uv uv;
    if (fabs(fi_dot(unit.direction, plane.normal)) <= FI_PARALLEL) return miss(hit);
    if (!fi_ray_triangle(&ray, a, b, c, &t, &uv) || t < 0) return miss(hit);
    FI_TRY(meet(ray, t, plane.normal, hit));
    hit->uv = uv;
    return FICUS_OK;
}

// The outward normal of the side of a box that the ray enters, or leaves, nearest to `t`.
static ficus_vector side_met(const ficus_ray *ray, const ficus_box *box, double t, bool is_leaving) {
    double origin[] = {FI_XYZ(ray->origin)}, direction[] = {FI_XYZ(ray->direction)};
    double limits[3][2] = {{box->xmin, box->xmax}, {box->ymin, box->ymax}, {box->zmin, box->zmax}};
    double least = INFINITY;
    ficus_vector normal = {0, 0, 0};
    for (int axis = 0; axis < 3; axis++) {
        if (direction[axis] == 0) continue;
        bool is_high = (direction[axis] > 0) == is_leaving;
        double gap = fabs((limits[axis][is_high] - origin[axis]) / direction[axis] - t);
        if (gap >= least) continue;
        least = gap;
        normal = fi_scale((ficus_vector){axis == 0, axis == 1, axis == 2}, is_high ? 1 : -1);
    }
    return normal;
}

ficus_status ficus_query_ray_box(ficus_ray ray, ficus_box box, ficus_intersection *hit) {
    ficus_ray unit;
    FI_TRY(need_ray(ray, &unit));
    FI_TRY(fi_need_box("the box", box));
    double enter = -INFINITY, leave = INFINITY;
    if (!fi_ray_box(&ray, &box, &enter, &leave) || leave < 0) return miss(hit);
    double t = enter < 0 ? leave : enter;
    return meet(ray, t, side_met(&ray, &box, t, enter < 0), hit);
}

// Measured from the line's nearest approach to the center, which keeps a small, distant sphere accurate.
ficus_status ficus_query_ray_sphere(ficus_ray ray, ficus_sphere sphere, ficus_intersection *hit) {
    ficus_ray unit;
    FI_TRY(need_ray(ray, &unit));
    FI_TRY(fi_need_point("center", sphere.center));
    FI_TRY(fi_need_positive("radius", sphere.radius));
    ficus_vector from_center = fi_between(sphere.center, ray.origin), aside = fi_reject(from_center, unit.direction);
    double gap = ficus_vector_length(aside), approach = -fi_dot(from_center, unit.direction);
    if (gap > sphere.radius) return miss(hit);
    double half_chord = sqrt(sphere.radius - gap) * sqrt(sphere.radius + gap);
    double beyond = approach >= half_chord ? -half_chord : half_chord;
    if (approach + beyond < 0) return miss(hit);
    ficus_vector normal = fi_unit(fi_add(aside, fi_scale(unit.direction, beyond)));
    return meet(ray, (approach + beyond) / ficus_vector_length(ray.direction), normal, hit);
}

ficus_status ficus_query_nearest_points(ficus_ray a, ficus_ray b, ficus_point *on_a, ficus_point *on_b) {
    FI_REQUIRE(on_a);
    FI_TRY(need_ray(a, &a));
    FI_TRY(need_ray(b, &b));
    ficus_vector across = fi_cross(a.direction, b.direction);
    ficus_point first = a.origin;
    if (fi_length(across) > FI_PARALLEL) {
        double t = fi_dot(fi_cross(fi_between(a.origin, b.origin), b.direction), across) / fi_dot(across, across);
        first = fi_along(a.origin, a.direction, t);
    }
    FI_TRY(fi_give_point(fi_along(b.origin, b.direction, fi_dot(fi_between(b.origin, first), b.direction)), on_b));
    *on_a = first;
    return FICUS_OK;
}

ficus_status ficus_query_cylinder_normal(ficus_point p, ficus_point p1, ficus_point p2, ficus_vector *normal) {
    return ficus_query_cone_normal(p, p1, p2, 1, 1, normal);
}

ficus_status ficus_query_cone_normal(ficus_point p, ficus_point p1, ficus_point p2, double radius1, double radius2,
                                     ficus_vector *normal) {
    ficus_vector axis;
    FI_TRY(fi_need_point("the point", p));
    FI_TRY(fi_need_apart("p1", p1, "p2", p2, &axis));
    FI_TRY(fi_need_cone_radii(radius1, radius2));
    ficus_vector outward = fi_reject(fi_between(p1, p), axis);
    if (fi_length(outward) <= FI_ROUNDING * ficus_point_distance(p1, p))
        return fi_degenerate("the point (%g, %g, %g) is on the axis, where there is no one normal", FI_XYZ(p));
    double taper = (radius1 - radius2) / ficus_point_distance(p1, p2);
    return fi_give_vector(fi_unit(fi_add(fi_unit(outward), fi_scale(axis, taper))), normal);
}
