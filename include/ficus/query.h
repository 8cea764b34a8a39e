// Distances, intersections and bounds. A ficus_ray serves as a whole line where the argument is called one. A miss is
// not an error. See vector.h for errors and tolerances.
#ifndef FICUS_QUERY_H
#define FICUS_QUERY_H

#include <ficus/types.h>

typedef struct ficus_sphere {
    ficus_point center;
    double radius;
} ficus_sphere;

// After a miss every field is zero.
typedef struct ficus_intersection {
    bool found;
    double t; // point = origin + t * direction
    ficus_point point;
    ficus_vector normal; // unit; out of a solid, or on the front of a plane or triangle
    ficus_uv uv;         // in a triangle a b c, point = a + u (b - a) + v (c - a)
    FICUS_RESERVED;
} ficus_intersection;

// The plane with a unit normal on the side from which a, b, c run counterclockwise.
FICUS_API ficus_status ficus_query_plane(ficus_point a, ficus_point b, ficus_point c, ficus_plane *plane);

// Positive on the side the normal points to.
FICUS_API ficus_status ficus_query_plane_distance(ficus_point p, ficus_plane plane, double *distance);
FICUS_API ficus_status ficus_query_line_distance(ficus_point p, ficus_ray line, double *distance);

// A line parallel to the plane misses it.
FICUS_API ficus_status ficus_query_line_plane(ficus_ray line, ficus_plane plane, ficus_intersection *hit);

// The first point of the surface with t >= 0, seen from either side.
FICUS_API ficus_status ficus_query_ray_triangle(ficus_ray ray, ficus_point a, ficus_point b, ficus_point c,
                                                ficus_intersection *hit);
FICUS_API ficus_status ficus_query_ray_box(ficus_ray ray, ficus_box box, ficus_intersection *hit);
FICUS_API ficus_status ficus_query_ray_sphere(ficus_ray ray, ficus_sphere sphere, ficus_intersection *hit);

// The point of each line that is nearest the other. For parallel lines, the first is the origin of `a`.
FICUS_API ficus_status ficus_query_nearest_points(ficus_ray a, ficus_ray b, ficus_point *on_a, ficus_point *on_b);

// The smallest box and the smallest sphere that hold the points.
FICUS_API ficus_status ficus_query_bounding_box(ficus_points points, ficus_box *box);
FICUS_API ficus_status ficus_query_bounding_sphere(ficus_points points, ficus_sphere *sphere);

// The outward unit normal on the side nearest `p` of a cylinder or cone whose axis runs from p1 to p2.
FICUS_API ficus_status ficus_query_cylinder_normal(ficus_point p, ficus_point p1, ficus_point p2, ficus_vector *normal);
FICUS_API ficus_status ficus_query_cone_normal(ficus_point p, ficus_point p1, ficus_point p2, double radius1,
                                               double radius2, ficus_vector *normal);

#endif
