#include "css/proximity.h"

#include "views/intersect.h"

#include <ficus/element.h>
#include <string.h>

static double distance_between(ficus_point a, ficus_point b) {
    return fi_length(fi_between(a, b));
}

static ficus_point nearest_on_segment(ficus_point p, ficus_point a, ficus_point b) {
    ficus_vector along = fi_between(a, b);
    double square = fi_dot(along, along);
    return square > 0 ? fi_lerp(a, b, fi_clamp(fi_dot(fi_between(a, p), along) / square, 0, 1)) : a;
}

bool fi_near_box(const fi_proximity_query *probe, const ficus_box *box) {
    ficus_point p = probe->point;
    ficus_point nearest = {fi_clamp(p.x, box->xmin, box->xmax), fi_clamp(p.y, box->ymin, box->ymax),
                           fi_clamp(p.z, box->zmin, box->zmax)};
    return distance_between(p, nearest) <= probe->reach;
}

bool fi_near_segment(const fi_proximity_query *probe, ficus_point a, ficus_point b) {
    double enter = 0, leave = 1;
    for (size_t i = 0; i < probe->clip.count; i++) {
        const ficus_plane *plane = &probe->clip.items[i];
        if (!fi_clip_narrow(fi_plane_side(plane, a), fi_plane_side(plane, b), &enter, &leave)) return false;
    }
    return distance_between(probe->point, nearest_on_segment(probe->point, fi_lerp(a, b, enter),
                                                             fi_lerp(a, b, leave))) <= probe->reach;
}

// The plane of an area: a point in it, and two unit directions at right angles.
typedef struct area_plane {
    ficus_point origin;
    ficus_vector u, v;
} area_plane;

// Finds the plane from the widest triangle at the first point, which also serves for outlines that cross themselves.
// Returns false when all the points are in a line.
static bool find_plane(ficus_point_lists contours, area_plane *plane) {
    ficus_vector along = {0}, normal = {0};
    const ficus_point *origin = NULL;
    for (int pass = 0; pass < 2; pass++) {
        const ficus_point *points = contours.points.items;
        for (size_t c = 0; c < contours.lengths.count; points += contours.lengths.items[c++]) {
            if (contours.lengths.items[c] < 3) continue;
            if (!origin) origin = points;
            for (size_t i = 0; i < contours.lengths.items[c]; i++) {
                ficus_vector offset = fi_between(*origin, points[i]), across = fi_cross(along, offset);
                if (pass == 0 && fi_dot(offset, offset) > fi_dot(along, along)) along = offset;
                if (pass == 1 && fi_dot(across, across) > fi_dot(normal, normal)) normal = across;
            }
        }
    }
    if (!origin || fi_length(normal) == 0) return false;
    *plane = (area_plane){*origin, fi_unit(along), fi_unit(fi_cross(normal, along))};
    return true;
}

static ficus_point in_plane(const area_plane *plane, ficus_point from, double u, double v) {
    return fi_move(from, fi_add(fi_scale(plane->u, u), fi_scale(plane->v, v)));
}

// Each plane adds at most one corner to a convex outline.
enum { MAX_CORNERS = 4 + FICUS_MAX_CLIP_PLANES };

static size_t clip_outline(ficus_point *corners, size_t count, const ficus_plane *plane) {
    ficus_point kept[MAX_CORNERS];
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        ficus_point a = corners[i], b = corners[(i + 1) % count];
        double from = fi_plane_side(plane, a), to = fi_plane_side(plane, b);
        if (from >= 0 && total < MAX_CORNERS) kept[total++] = a;
        if ((from >= 0) != (to >= 0) && total < MAX_CORNERS) kept[total++] = fi_lerp(a, b, from / (from - to));
    }
    memcpy(corners, kept, total * sizeof *kept);
    return total;
}

// The point of the plane that is nearest the query point among those that clipping keeps; false when none is within
// reach.
static bool nearest_kept(const fi_proximity_query *probe, const area_plane *plane, double size, ficus_point *nearest) {
    ficus_vector offset = fi_between(plane->origin, probe->point);
    ficus_point foot = in_plane(plane, plane->origin, fi_dot(offset, plane->u), fi_dot(offset, plane->v));
    bool kept = true;
    for (size_t i = 0; i < probe->clip.count; i++) kept &= fi_plane_side(&probe->clip.items[i], foot) >= 0;
    *nearest = foot;
    if (kept) return distance_between(probe->point, foot) <= probe->reach;

    ficus_point corners[MAX_CORNERS] = {
        in_plane(plane, plane->origin, -size, -size), in_plane(plane, plane->origin, size, -size),
        in_plane(plane, plane->origin, size, size), in_plane(plane, plane->origin, -size, size)};
    size_t count = 4;
    for (size_t i = 0; i < probe->clip.count; i++) count = clip_outline(corners, count, &probe->clip.items[i]);
    double least = INFINITY;
    for (size_t i = 0; i < count; i++) {
        ficus_point candidate = nearest_on_segment(probe->point, corners[i], corners[(i + 1) % count]);
        double distance = distance_between(probe->point, candidate);
        if (distance < least) *nearest = candidate;
        least = fi_min(least, distance);
    }
    return count > 0 && least <= probe->reach;
}

static bool encloses(ficus_point_lists contours, const area_plane *plane, ficus_point p) {
    bool inside = false;
    const ficus_point *points = contours.points.items;
    for (size_t c = 0; c < contours.lengths.count; points += contours.lengths.items[c++])
        for (size_t i = 0, count = contours.lengths.items[c]; i < count && count >= 3; i++) {
            ficus_vector a = fi_between(p, points[i]), b = fi_between(p, points[(i + 1) % count]);
            double au = fi_dot(a, plane->u), av = fi_dot(a, plane->v), bu = fi_dot(b, plane->u),
                   bv = fi_dot(b, plane->v);
            if ((av > 0) != (bv > 0) && au + (bu - au) * av / (av - bv) > 0) inside = !inside;
        }
    return inside;
}

// What clipping keeps of the plane is convex, so the nearest point of the area is the nearest of that or on an edge.
bool fi_near_area(const fi_proximity_query *probe, ficus_point_lists contours) {
    area_plane plane;
    bool has_plane = find_plane(contours, &plane);
    double size = 0;
    const ficus_point *points = contours.points.items;
    for (size_t c = 0; c < contours.lengths.count; points += contours.lengths.items[c++])
        for (size_t i = 0, count = contours.lengths.items[c]; i < count && count >= 3; i++) {
            if (fi_near_segment(probe, points[i], points[(i + 1) % count])) return true;
            if (has_plane) size = fi_max(size, distance_between(plane.origin, points[i]));
        }
    ficus_point nearest;
    return has_plane && nearest_kept(probe, &plane, 2 * size, &nearest) && encloses(contours, &plane, nearest);
}
