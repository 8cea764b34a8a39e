#include "workstation/display/clip_boundary.h"

#include "views/arithmetic.h"
#include "views/intersect.h"

#include <assert.h>

// What a side of a plane may be wrong by, as a share of the terms that it is summed from: some thousand roundings.
#define ROUNDING 1e-12

static double side_of(ficus_homogeneous plane, ficus_point p) {
    return fi_clip_side(plane, (ficus_homogeneous){p.x, p.y, p.z, 1});
}

// What lies in the plane is not cut, and a boundary keeps clear of the plane, each by more than rounding.
static void add_limit(fi_clip_region *region, const ficus_box *box, ficus_homogeneous plane, ficus_homogeneous inner) {
    double least = INFINITY, terms = 0;
    for (int i = 0; i < 8; i++) {
        ficus_point p = fi_box_corner(box, i);
        least = fi_min(least, side_of(plane, p));
        terms = fi_max(terms, fabs(plane.x * p.x) + fabs(plane.y * p.y) + fabs(plane.z * p.z) + fabs(plane.w));
    }
    plane.w += ROUNDING * terms;
    inner.w -= ROUNDING * terms;
    assert(region->count < (int)FI_COUNT(region->limits));
    if (least + ROUNDING * terms < 0) region->limits[region->count++] = (fi_clip_limit){plane, inner};
}

static void add_planes(fi_clip_region *region, const ficus_box *box, ficus_planes planes) {
    for (size_t i = 0; i < planes.count; i++) {
        ficus_vector normal = planes.items[i].normal;
        ficus_homogeneous plane = {normal.x, normal.y, normal.z, fi_plane_side(&planes.items[i], (ficus_point){0})};
        add_limit(region, box, plane, plane);
    }
}

void fi_clip_region_of(fi_clip_region *region, const ficus_box *box, const fi_projection *projection,
                       ficus_planes sections, ficus_planes clip_volume, double line_width) {
    const ficus_box *clip = &projection->clip;
    const double limits[] = {clip->xmin, clip->xmax, clip->ymin, clip->ymax, clip->zmin, clip->zmax};
    region->count = 0;
    for (int i = 0; i < 6; i++) {
        if (!isfinite(limits[i])) continue;
        int axis = i / 2;
        double sign = i % 2 ? -1 : 1;
        double inset = axis < 2 ? sign * line_width / 2 : 0;
        add_limit(region, box, fi_device_half_space(projection, axis, limits[i], sign),
                  fi_device_half_space(projection, axis, limits[i] + inset, sign));
    }
    add_planes(region, box, sections);
    add_planes(region, box, clip_volume);
}

// Finds the segment in which a plane cuts a triangle. A side is always cut from its kept end, so that the triangles
// that share it get the very same point.
static bool cut_triangle(const ficus_point corners[3], ficus_homogeneous plane, ficus_point ends[2]) {
    double sides[3] = {side_of(plane, corners[0]), side_of(plane, corners[1]), side_of(plane, corners[2])};
    int count = 0;
    for (int i = 0; i < 3; i++) {
        int next = (i + 1) % 3;
        if ((sides[i] >= 0) == (sides[next] >= 0)) continue;
        int in = sides[i] >= 0 ? i : next, out = i + next - in;
        ends[count++] = fi_lerp(corners[in], corners[out], sides[in] / (sides[in] - sides[out]));
    }
    return count == 2;
}

// Cuts down a segment along one limit to what the others keep.
static bool keep_inside(const fi_clip_region *region, int own, ficus_point ends[2]) {
    double enter = 0, leave = 1;
    ficus_point a = ends[0], b = ends[1];
    for (int i = 0; i < region->count; i++) {
        ficus_homogeneous plane = region->limits[i].plane;
        if (i != own && !fi_clip_narrow(side_of(plane, a), side_of(plane, b), &enter, &leave)) return false;
    }
    ends[0] = fi_lerp(a, b, enter);
    if (leave < 1) ends[1] = fi_lerp(a, b, leave);
    return enter < leave;
}

ficus_status fi_visit_clip_boundary(const fi_clip_region *region, const fi_item *item, fi_boundary_visitor *visit,
                                    void *context) {
    const ficus_mesh *mesh = &item->figure->mesh;
    for (size_t first = 0; first < mesh->triangles.count && region->count > 0; first += 3) {
        ficus_point corners[3], ends[2];
        for (int i = 0; i < 3; i++)
            corners[i] = fi_map_point(item->transform, mesh->points.items[mesh->triangles.items[first + i]]);
        for (int i = 0; i < region->count; i++)
            if (cut_triangle(corners, region->limits[i].inner, ends) && keep_inside(region, i, ends))
                FI_TRY(visit(context, ends[0], ends[1]));
    }
    return FICUS_OK;
}

ficus_status fi_visit_hollow_boundary(const fi_item *item, const fi_projection *projection, ficus_planes sections,
                                      double line_width, fi_boundary_visitor *visit, void *context) {
    const fi_look *look = item->look;
    if (look->interior_style != FICUS_INTERIOR_HOLLOW) return FICUS_OK;
    fi_clip_region region;
    fi_clip_region_of(&region, &item->bounds, projection, look->sectioned ? sections : (ficus_planes){0},
                      look->clip_volume, line_width);
    return fi_visit_clip_boundary(&region, item, visit, context);
}
