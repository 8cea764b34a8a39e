#include "workstation/display/pattern.h"

#include "workstation/figure/topology.h"

// Unit vectors that span less area than this are parallel.
#define LEAST_SPAN 1e-6

// Returns the unit normal of an area, or zero when it has none.
static ficus_vector normal_of(const ficus_mesh *mesh) {
    ficus_vector sum = {0, 0, 0};
    for (size_t i = 0; i < mesh->triangles.count / 3; i++) sum = fi_add(sum, fi_triangle_area(mesh, i));
    return fi_unit(sum);
}

static ficus_vector in_plane(ficus_vector v, ficus_vector normal) {
    v = fi_unit(v);
    v = fi_subtract(v, fi_scale(normal, fi_dot(v, normal)));
    return fi_length(v) > LEAST_SPAN ? fi_unit(v) : (ficus_vector){0, 0, 0};
}

fi_pattern_map fi_pattern_map_of(const fi_item *item) {
    const fi_attributes *attributes = item->look->attributes;
    const ficus_pattern_frame *frame = &attributes->pattern_frame;
    ficus_vector normal = item->figure->kind == FI_FIGURE_AREA ? normal_of(&item->figure->mesh) : (ficus_vector){0};

    // Where the frame's own axes span nothing, the first pair of MC's that does serves.
    const ficus_vector x_axis = {1, 0, 0}, y_axis = {0, 1, 0}, z_axis = {0, 0, 1};
    const ficus_vector pairs[][2] = {
        {fi_length(frame->x) > 0 ? frame->x : x_axis, fi_length(frame->y) > 0 ? frame->y : y_axis},
        {x_axis, y_axis},
        {x_axis, z_axis},
        {y_axis, z_axis}};
    ficus_vector x, y, z = {0, 0, 0};
    for (size_t i = 0; i < FI_COUNT(pairs) && fi_length(z) <= LEAST_SPAN; i++) {
        x = in_plane(pairs[i][0], normal);
        y = in_plane(pairs[i][1], normal);
        z = fi_cross(x, y);
    }
    z = fi_scale(z, 1 / fi_dot(z, z));
    return (fi_pattern_map){frame->point, fi_scale(fi_cross(y, z), 1 / attributes->pattern_size.x),
                            fi_scale(fi_cross(x, z), 1 / attributes->pattern_size.y)};
}
