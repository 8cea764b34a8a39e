// View orientation, view mapping and the workstation transformation.
#include "views/checks.h"
#include "views/linear.h"

#include <ficus/transform.h>
#include <ficus/view.h>

ficus_status ficus_view_orientation(ficus_point vrp, ficus_vector vpn, ficus_vector vup, ficus_matrix *m) {
    FI_TRY(fi_need_point("vrp", vrp));
    FI_TRY(fi_need_direction("vpn", vpn, &vpn));
    FI_TRY(fi_need_across("vup", vup, "the view plane normal", vpn, &vup));
    return fi_give_matrix(fi_from_rows(fi_cross(vup, vpn), vup, vpn, vrp), m);
}

ficus_status ficus_view_look_at(ficus_point eye, ficus_point target, ficus_vector up, ficus_matrix *m) {
    ficus_vector back;
    FI_TRY(fi_need_apart("target", target, "eye", eye, &back));
    FI_TRY(fi_need_across("up", up, "the line of sight", back, &up));
    return ficus_view_orientation(eye, back, up, m);
}

static ficus_status check_planes(const ficus_mapping *mapping) {
    bool is_perspective = mapping->projection == FICUS_PROJECTION_PERSPECTIVE;
    double eye = mapping->prp.z, back = mapping->back_plane, front = mapping->front_plane;
    FI_TRY(fi_need_finite("view_plane", mapping->view_plane));
    FI_TRY(fi_need_finite("front_plane", front));
    if (!is_perspective || back != -INFINITY) FI_TRY(fi_need_finite("back_plane", back));
    ficus_box viewport = fi_box_or_unit(mapping->viewport);
    if (back > front || (back == front && viewport.zmin != viewport.zmax))
        return fi_degenerate("the back plane, at %g, is not behind the front plane, at %g (expected a smaller z)", back,
                             front);
    if (eye == mapping->view_plane)
        return fi_degenerate("the projection reference point is on the view plane, at z = %g", eye);
    if (is_perspective && eye >= back && eye <= front)
        return fi_degenerate(
            "the projection reference point, at z = %g, is between the back and front planes, at %g and %g", eye, back,
            front);
    return FICUS_OK;
}

static ficus_status check_mapping(const ficus_mapping *mapping) {
    FI_REQUIRE(mapping);
    if ((unsigned)mapping->projection > FICUS_PROJECTION_PERSPECTIVE)
        return fi_fail(FICUS_ERROR_ARGUMENT, "projection is %d (expected a ficus_projection)",
                       (int)mapping->projection);
    FI_TRY(fi_need_rectangle("window", mapping->window));
    FI_TRY(fi_need_rectangle("viewport", fi_box_or_unit(mapping->viewport)));
    FI_TRY(fi_need_box("viewport", fi_box_or_unit(mapping->viewport)));
    FI_TRY(fi_need_point("prp", mapping->prp));
    return check_planes(mapping);
}

// Slides along the projectors onto the view plane; z is unchanged.
static ficus_matrix parallel_projection(const ficus_mapping *mapping, ficus_box *volume) {
    ficus_point center = fi_box_center(&mapping->window);
    center.z = mapping->view_plane;
    ficus_vector projector = fi_between(center, mapping->prp);
    double x = projector.x / projector.z, y = projector.y / projector.z;
    volume->zmin = mapping->back_plane;
    volume->zmax = mapping->front_plane;
    return (ficus_matrix){{{1, 0, -x, x * center.z}, {0, 1, -y, y * center.z}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
}

// With the depth d = prp.z - z: x and y become slopes from the reference point, scaled to the view plane; z becomes
// 1 / d; and w is the size of d.
static ficus_matrix perspective_projection(const ficus_mapping *mapping, ficus_box *volume) {
    ficus_point eye = mapping->prp;
    double side = eye.z > mapping->front_plane ? 1 : -1, reach = side * (eye.z - mapping->view_plane);
    *volume = (ficus_box){volume->xmin - eye.x,
                          volume->xmax - eye.x,
                          volume->ymin - eye.y,
                          volume->ymax - eye.y,
                          1 / (eye.z - mapping->back_plane),
                          1 / (eye.z - mapping->front_plane)};
    return (ficus_matrix){
        {{reach, 0, 0, -reach * eye.x}, {0, reach, 0, -reach * eye.y}, {0, 0, 0, side}, {0, 0, -side, side * eye.z}}};
}

ficus_status ficus_view_mapping(const ficus_mapping *mapping, ficus_matrix *m) {
    FI_TRY(check_mapping(mapping));
    ficus_box volume = mapping->window;
    ficus_matrix projection = mapping->projection == FICUS_PROJECTION_PARALLEL
                                  ? parallel_projection(mapping, &volume)
                                  : perspective_projection(mapping, &volume);
    if (mapping->back_plane == mapping->front_plane) { // The viewport is then flat too.
        volume.zmin = 0;
        volume.zmax = 1;
    }
    if (volume.zmin >= volume.zmax) return fi_degenerate("the back and front planes are too close to tell apart");
    ficus_matrix to_viewport;
    FI_TRY(ficus_transform_window_viewport(volume, fi_box_or_unit(mapping->viewport), &to_viewport));
    return fi_give_matrix(fi_multiply(&to_viewport, &projection), m);
}

static ficus_status check_distances(double near_distance, double far_distance) {
    FI_TRY(fi_need_positive("the near distance", near_distance));
    if (far_distance > near_distance) return FICUS_OK;
    return fi_degenerate("the far distance is %g (expected more than the near distance, %g)", far_distance,
                         near_distance);
}

// OpenGL lets limits come in either order, to flip an axis.
static ficus_status need_span(const char *names, double first, double second) {
    if (!isfinite(second - first))
        return fi_fail(FICUS_ERROR_ARGUMENT, "%s are %g and %g (expected finite numbers)", names, first, second);
    return first != second ? FICUS_OK : fi_degenerate("%s are both %g, so the view volume is empty", names, first);
}

ficus_status ficus_view_frustum(double left, double right, double bottom, double top, double near_distance,
                                double far_distance, ficus_matrix *m) {
    FI_TRY(check_distances(near_distance, far_distance));
    FI_TRY(need_span("left and right", left, right));
    FI_TRY(need_span("bottom and top", bottom, top));
    double depth = isinf(far_distance) ? 1 : far_distance / (far_distance - near_distance);
    double width = right - left, height = top - bottom;
    return fi_give_matrix((ficus_matrix){{{2 * near_distance / width, 0, (right + left) / width, 0},
                                          {0, 2 * near_distance / height, (top + bottom) / height, 0},
                                          {0, 0, 1 - 2 * depth, -2 * near_distance * depth},
                                          {0, 0, -1, 0}}},
                          m);
}

ficus_status ficus_view_ortho(double left, double right, double bottom, double top, double near_distance,
                              double far_distance, ficus_matrix *m) {
    FI_TRY(need_span("left and right", left, right));
    FI_TRY(need_span("bottom and top", bottom, top));
    FI_TRY(need_span("the near and far distances", near_distance, far_distance));
    ficus_vector factors = {2 / (right - left), 2 / (top - bottom), 2 / (near_distance - far_distance)};
    ficus_point center = fi_box_center(&(ficus_box){left, right, bottom, top, -far_distance, -near_distance});
    return fi_give_matrix(ficus_transform_affine(ficus_transform_scale(factors, FI_ORIGIN), center, FI_ORIGIN), m);
}

ficus_status ficus_view_off_axis(ficus_point eye, ficus_point lower_left, ficus_point lower_right,
                                 ficus_point upper_left, double near_distance, double far_distance,
                                 ficus_matrix *orientation, ficus_mapping *mapping) {
    FI_REQUIRE(mapping);
    ficus_vector x, y;
    FI_TRY(fi_need_point("eye", eye));
    FI_TRY(fi_need_apart("lower_left", lower_left, "lower_right", lower_right, &x));
    FI_TRY(fi_need_apart("lower_left", lower_left, "upper_left", upper_left, &y));
    const double most_skew = 1e-3; // This is a millimetre in a metre, since screens are measured with a tape.
    if (fabs(fi_dot(x, y)) > most_skew)
        return fi_degenerate("the screen's sides meet at %g radians (expected a right angle)",
                             acos(fi_clamp(fi_dot(x, y), -1, 1)));
    FI_TRY(check_distances(near_distance, far_distance));
    y = fi_unit(fi_reject(y, x));
    ficus_vector z = fi_cross(x, y), corner = fi_between(eye, lower_left);
    if (fi_dot(corner, z) >= -FI_PARALLEL * fi_length(corner))
        return fi_degenerate("the eye is on or behind the screen (expected it on the side that the screen faces)");

    FI_TRY(fi_give_matrix(fi_from_rows(x, y, z, eye), orientation));
    *mapping = (ficus_mapping){.projection = FICUS_PROJECTION_PERSPECTIVE,
                               .window = {fi_dot(corner, x), fi_dot(fi_between(eye, lower_right), x), fi_dot(corner, y),
                                          fi_dot(fi_between(eye, upper_left), y)},
                               .viewport = FI_UNIT_BOX,
                               .view_plane = fi_dot(corner, z),
                               .back_plane = -far_distance,
                               .front_plane = -near_distance};
    return FICUS_OK;
}

ficus_status ficus_view_stereo(const ficus_mapping *mapping, double separation, ficus_mapping *left,
                               ficus_mapping *right) {
    FI_REQUIRE(left);
    FI_REQUIRE(right);
    FI_TRY(check_mapping(mapping));
    FI_TRY(fi_need_finite("separation", separation));
    *left = *right = *mapping;
    left->prp.x -= separation / 2;
    right->prp.x += separation / 2;
    return FICUS_OK;
}

ficus_status ficus_view_tile(const ficus_mapping *mapping, ficus_box part, ficus_mapping *tile) {
    FI_REQUIRE(tile);
    FI_TRY(check_mapping(mapping));
    FI_TRY(fi_need_rectangle("part", part));
    ficus_box whole = mapping->window;
    ficus_vector size = fi_box_size(&whole);
    *tile = *mapping;
    tile->window = (ficus_box){whole.xmin + part.xmin * size.x, whole.xmin + part.xmax * size.x,
                               whole.ymin + part.ymin * size.y, whole.ymin + part.ymax * size.y};
    if (tile->projection == FICUS_PROJECTION_PARALLEL) { // The projectors keep their direction.
        ficus_vector shift = fi_between(fi_box_center(&whole), fi_box_center(&tile->window));
        tile->prp = fi_move(tile->prp, (ficus_vector){shift.x, shift.y, 0});
    }
    return FICUS_OK;
}

ficus_status ficus_workstation_transform(ficus_box window, ficus_box viewport, ficus_matrix *transform) {
    FI_TRY(fi_need_rectangle("the workstation window", window));
    FI_TRY(fi_need_rectangle("the workstation viewport", viewport));
    ficus_vector from = fi_box_size(&window), to = fi_box_size(&viewport);
    double scale = fi_min(to.x / from.x, to.y / from.y);
    return fi_give_matrix(ficus_transform_affine(ficus_transform_scale((ficus_vector){scale, scale, 1}, FI_ORIGIN),
                                                 (ficus_point){window.xmin, window.ymin, 0},
                                                 (ficus_point){viewport.xmin, viewport.ymin, 0}),
                          transform);
}
