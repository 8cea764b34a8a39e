#include "workstation/gl/batches/underlay.h"

#include "workstation/gl/resources/vertex.h"

// How far from a plane a point in it may be, as a share of the size of the plane's areas.
#define FLATNESS 1e-6

static bool is_ink(const fi_item *item) {
    return item->figure->kind == FI_FIGURE_LINES || item->figure->kind == FI_FIGURE_MARKERS;
}

static bool is_cover(const fi_item *item) {
    ficus_interior_style style = item->look->interior_style;
    if (item->figure->mesh.triangles.count == 0) return false;
    return item->figure->kind == FI_FIGURE_CELLS ||
           (item->figure->kind == FI_FIGURE_AREA && style != FICUS_INTERIOR_HOLLOW && style != FICUS_INTERIOR_EMPTY);
}

static bool lies_in(const fi_cover *cover, const fi_item *item) {
    double tolerance = FLATNESS * fi_box_extent(&cover->bounds);
    ficus_points points = item->figure->mesh.points;
    for (size_t i = 0; i < points.count; i++)
        if (fabs(fi_plane_side(&cover->plane, fi_map_point(item->transform, points.items[i]))) > tolerance)
            return false;
    return true;
}

static void add_cover(fi_covers *covers, const fi_item *item) {
    ficus_plane plane = fi_area_plane(item);
    if (!(fi_length(plane.normal) > 0)) return;
    for (fi_cover *cover = covers->items; cover < covers->items + covers->count; cover++)
        if (lies_in(cover, item)) {
            fi_box_add_box(&cover->bounds, &item->bounds);
            return;
        }
    if (covers->count < FI_MAX_COVERS) covers->items[covers->count++] = (fi_cover){plane, item->bounds, item->rank};
}

ficus_plane fi_area_plane(const fi_item *item) {
    const ficus_mesh *mesh = &item->figure->mesh;
    ficus_vector normal = {0, 0, 0};
    ficus_point corners[3] = {0};
    for (size_t i = 0; i < mesh->triangles.count; i++) {
        corners[i % 3] = fi_map_point(item->transform, mesh->points.items[mesh->triangles.items[i]]);
        if (i % 3 == 2)
            normal = fi_add(normal, fi_cross(fi_between(corners[0], corners[1]), fi_between(corners[0], corners[2])));
    }
    return (ficus_plane){corners[0], fi_unit(normal)};
}

void fi_find_covers(fi_covers *covers, const fi_item *const *items, size_t count) {
    size_t first = 0;
    while (first < count && !is_ink(items[first])) first++;
    covers->count = 0;
    for (size_t i = count; i-- > first;)
        if (is_cover(items[i])) add_cover(covers, items[i]);
}

const fi_cover *fi_cover_over(const fi_covers *covers, const fi_item *item) {
    for (const fi_cover *cover = covers->items; cover < covers->items + covers->count && is_ink(item); cover++) {
        ficus_box common = fi_box_intersection(&cover->bounds, &item->bounds);
        ficus_vector size = fi_box_size(&common);
        bool overlaps = fi_min(size.x, fi_min(size.y, size.z)) >= -FLATNESS * fi_box_extent(&cover->bounds);
        if (overlaps && cover->rank > item->rank && lies_in(cover, item)) return cover;
    }
    return NULL;
}
