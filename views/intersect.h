// Unchecked inline intersections and homogeneous clipping, for the library's own inner loops.
#ifndef FICUS_VIEWS_INTERSECT_H
#define FICUS_VIEWS_INTERSECT_H

#include "views/arithmetic.h"

#include <ficus/view.h>

// Where the ray's whole line meets a triangle, from either side: origin + t direction = a + u (b - a) + v (c - a).
// This is Moller and Trumbore's test. The triangle is taken larger by a few thousand roundings, so that no line slips
// between neighbors.
static inline bool fi_ray_triangle(const ficus_ray *ray, ficus_point a, ficus_point b, ficus_point c, double *t,
                                   ficus_uv *uv) {
    const double epsilon = 1e-12;
    ficus_vector ab = fi_between(a, b), ac = fi_between(a, c), to_origin = fi_between(a, ray->origin);
    ficus_vector across = fi_cross(ray->direction, ac);
    double volume = fi_dot(ab, across);
    if (volume == 0) return false;
    double u = fi_dot(to_origin, across) / volume;
    if (!(u >= -epsilon && u <= 1 + epsilon)) return false;
    ficus_vector other = fi_cross(to_origin, ab);
    double v = fi_dot(ray->direction, other) / volume;
    if (!(v >= -epsilon && u + v <= 1 + epsilon)) return false;
    *t = fi_dot(ac, other) / volume;
    *uv = (ficus_uv){u, v};
    return true;
}

static inline bool fi_ray_slab(double origin, double direction, double low, double high, double *enter, double *leave) {
    if (direction == 0) return origin >= low && origin <= high;
    double first = (low - origin) / direction, second = (high - origin) / direction;
    *enter = fi_max(*enter, fi_min(first, second));
    *leave = fi_min(*leave, fi_max(first, second));
    return *enter <= *leave;
}

// Narrows the range of t from *enter to *leave to the part inside a box that is not empty. False when none is left.
static inline bool fi_ray_box(const ficus_ray *ray, const ficus_box *box, double *enter, double *leave) {
    return fi_ray_slab(ray->origin.x, ray->direction.x, box->xmin, box->xmax, enter, leave) &&
           fi_ray_slab(ray->origin.y, ray->direction.y, box->ymin, box->ymax, enter, leave) &&
           fi_ray_slab(ray->origin.z, ray->direction.z, box->zmin, box->zmax, enter, leave);
}

// The half-spaces of homogeneous NPC that a view keeps: the points whose dot product with each plane is not negative.
typedef struct fi_clip_planes {
    ficus_homogeneous planes[6];
    int count;
} fi_clip_planes;

static inline double fi_clip_side(ficus_homogeneous plane, ficus_homogeneous p) {
    return plane.x * p.x + plane.y * p.y + plane.z * p.z + plane.w * p.w;
}

static inline ficus_homogeneous fi_lerp_homogeneous(ficus_homogeneous a, ficus_homogeneous b, double t) {
    double s = 1 - t;
    return (ficus_homogeneous){s * a.x + t * b.x, s * a.y + t * b.y, s * a.z + t * b.z, s * a.w + t * b.w};
}

// The planes that a view's indicators turn on. None of them is the plane of the eye: see fi_clip_range.
static inline fi_clip_planes fi_view_clip_planes(const ficus_view *view) {
    ficus_box box = view->clip;
    if (!box.xmin && !box.xmax && !box.ymin && !box.ymax && !box.zmin && !box.zmax) box = FI_UNIT_BOX;
    fi_clip_planes clip = {0};
    if (view->clip_xy != FICUS_OFF) {
        clip.planes[clip.count++] = (ficus_homogeneous){1, 0, 0, -box.xmin};
        clip.planes[clip.count++] = (ficus_homogeneous){-1, 0, 0, box.xmax};
        clip.planes[clip.count++] = (ficus_homogeneous){0, 1, 0, -box.ymin};
        clip.planes[clip.count++] = (ficus_homogeneous){0, -1, 0, box.ymax};
    }
    if (view->clip_back != FICUS_OFF) clip.planes[clip.count++] = (ficus_homogeneous){0, 0, 1, -box.zmin};
    if (view->clip_front != FICUS_OFF) clip.planes[clip.count++] = (ficus_homogeneous){0, 0, -1, box.zmax};
    return clip;
}

// The least w to keep, as a fraction of a primitive's greatest, so that the divide stays finite.
#define FI_LEAST_W 1e-9

// Narrows a range of t to where the side, which goes from `first` at 0 to `second` at 1, is not negative.
static inline bool fi_clip_narrow(double first, double second, double *enter, double *leave) {
    if (first < 0 && second < 0) return false;
    if (first < 0) *enter = fi_max(*enter, first / (first - second));
    if (second < 0) *leave = fi_min(*leave, first / (first - second));
    return *enter <= *leave;
}

// The part of the segment from a (t = 0) to b (t = 1) that is inside the planes and in front of the eye.
static inline bool fi_clip_range(const fi_clip_planes *clip, ficus_homogeneous a, ficus_homogeneous b, double *enter,
                                 double *leave) {
    *enter = 0;
    *leave = 1;
    if (a.w <= 0 || b.w <= 0) {
        double least = FI_LEAST_W * fi_max(a.w, b.w);
        if (least <= 0 || !fi_clip_narrow(a.w - least, b.w - least, enter, leave)) return false;
    }
    for (int i = 0; i < clip->count; i++)
        if (!fi_clip_narrow(fi_clip_side(clip->planes[i], a), fi_clip_side(clip->planes[i], b), enter, leave))
            return false;
    return true;
}

#endif
