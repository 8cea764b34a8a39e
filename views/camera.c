// Cameras: from an eye, a target and a field of view or height to a view orientation and mapping, and fitting a scene.
#include "views/checks.h"
#include "views/linear.h"

#include <ficus/frame.h>
#include <ficus/matrix.h>
#include <ficus/vector.h>

// In perspective the near plane is at least this share of the far distance, or depth would have too few digits left.
static const double nearest_fraction = 1e-7;

// The planes stand off from the scene by this share of its diagonal, so that a face on its box is not clipped.
static const double depth_margin = 0.01;

// A fitted picture is so much larger than the scene, so that wide lines at the rim stay whole.
static const double fit_margin = 1.05;

static bool is_parallel(const ficus_camera *camera) {
    return camera->height != 0;
}

// Half the height of the picture at unit distance.
static double slope(const ficus_camera *camera) {
    return tan((camera->fov != 0 ? camera->fov : FICUS_DEFAULT_FOV) / 2);
}

static ficus_status check_lens(const ficus_camera *camera) {
    if (!(camera->fov >= 0 && camera->fov < FICUS_PI))
        return fi_fail(FICUS_ERROR_ARGUMENT, "fov is %g (expected radians, between 0 and pi)", camera->fov);
    if (is_parallel(camera)) FI_TRY(fi_need_positive("height", camera->height));
    FI_TRY(fi_need_finite("near", camera->near_distance));
    FI_TRY(fi_need_finite("far", camera->far_distance));
    if (!is_parallel(camera) && (camera->near_distance < 0 || camera->far_distance < 0))
        return fi_fail(FICUS_ERROR_ARGUMENT, "near is %g and far is %g (expected neither negative in perspective)",
                       camera->near_distance, camera->far_distance);
    if (camera->near_distance != 0 && camera->far_distance != 0 && camera->near_distance >= camera->far_distance)
        return fi_degenerate("far is %g (expected more than near, %g)", camera->far_distance, camera->near_distance);
    return fi_need_rectangle("viewport", fi_box_or_unit(camera->viewport));
}

ficus_status ficus_camera_frame(const ficus_camera *camera, ficus_frame *frame) {
    FI_REQUIRE(camera);
    FI_REQUIRE(frame);
    ficus_vector back, up = camera->up;
    FI_TRY(fi_need_apart("target", camera->target, "eye", camera->eye, &back));
    if (!up.x && !up.y && !up.z)
        up = hypot(back.x, back.y) > FI_SLACK ? (ficus_vector){0, 0, 1} : (ficus_vector){0, 1, 0};
    FI_TRY(fi_need_across("up", up, "the line of sight", back, &up));
    *frame = (ficus_frame){camera->eye, fi_cross(up, back), up, back};
    return FICUS_OK;
}

ficus_status ficus_camera_place(ficus_camera *camera, ficus_frame frame) {
    FI_REQUIRE(camera);
    FI_TRY(fi_need_point("origin", frame.origin));
    FI_TRY(fi_need_direction("the z axis", frame.z, &frame.z));
    FI_TRY(fi_need_across("the y axis", frame.y, "the z axis", frame.z, &frame.y));
    double distance = ficus_point_distance(camera->eye, camera->target);
    FI_TRY(fi_give_point(fi_along(frame.origin, frame.z, distance > 0 ? -distance : -1), &camera->target));
    camera->eye = frame.origin;
    camera->up = frame.y;
    return FICUS_OK;
}

ficus_status ficus_camera_transform(ficus_camera *camera, ficus_matrix m) {
    ficus_frame frame;
    FI_TRY(ficus_camera_frame(camera, &frame));
    FI_TRY(fi_need_affine("the matrix that carries a camera", &m));
    ficus_camera moved = *camera;
    moved.eye = fi_map_point(&m, camera->eye);
    moved.target = fi_map_point(&m, camera->target);
    moved.up = fi_unit(fi_map_vector(&m, camera->up.x || camera->up.y || camera->up.z ? camera->up : frame.y));
    double growth = ficus_vector_length(fi_map_vector(&m, frame.z));
    moved.height *= growth;
    moved.near_distance *= growth;
    moved.far_distance *= growth;
    FI_TRY(ficus_camera_frame(&moved, &frame));
    *camera = moved;
    return FICUS_OK;
}

// Sets the back and front planes: where the camera says, or else around the scene.
static void choose_planes(const ficus_camera *camera, const ficus_frame *frame, ficus_box scene,
                          ficus_mapping *mapping) {
    double distance = -mapping->view_plane, middle = distance, reach = distance;
    if (!fi_box_is_empty(&scene)) {
        ficus_vector size = fi_box_size(&scene), z = frame->z;
        middle = fi_dot(z, fi_between(fi_box_center(&scene), frame->origin));
        reach = (fabs(z.x) * size.x + fabs(z.y) * size.y + fabs(z.z) * size.z) / 2;
        reach += depth_margin * fi_max(fi_length(size), depth_margin * fi_max(fabs(middle), distance));
    }
    double nearest = camera->near_distance, farthest = camera->far_distance;
    if (farthest == 0) farthest = middle + reach;
    if (nearest == 0) nearest = middle - reach;

    if (is_parallel(camera)) {
        if (camera->far_distance == 0 && farthest <= nearest) farthest = nearest + fabs(nearest) + reach;
        if (nearest >= farthest) nearest = farthest - fabs(farthest) - reach;
    } else {
        if (camera->far_distance == 0 && farthest <= fi_max(nearest, 0)) farthest = 2 * fi_max(nearest, distance);
        if (camera->near_distance == 0)
            nearest = nearest < farthest ? fi_max(nearest, farthest * nearest_fraction) : farthest / 2;
    }
    mapping->back_plane = -farthest;
    mapping->front_plane = -nearest;
}

ficus_status ficus_camera_mapping(const ficus_camera *camera, ficus_box window, ficus_box scene,
                                  ficus_matrix *orientation, ficus_mapping *mapping) {
    FI_REQUIRE(mapping);
    ficus_frame frame;
    FI_TRY(ficus_camera_frame(camera, &frame));
    FI_TRY(check_lens(camera));
    FI_TRY(fi_need_rectangle("the workstation window", window));
    if (!fi_box_is_empty(&scene)) FI_TRY(fi_need_box("scene", scene));
    FI_TRY(fi_give_matrix(fi_from_rows(frame.x, frame.y, frame.z, frame.origin), orientation));

    ficus_box part = fi_box_or_unit(camera->viewport);
    ficus_vector size = fi_box_size(&window);
    ficus_box viewport = {window.xmin + part.xmin * size.x,
                          window.xmin + part.xmax * size.x,
                          window.ymin + part.ymin * size.y,
                          window.ymin + part.ymax * size.y,
                          0,
                          1};
    double distance = ficus_point_distance(camera->eye, camera->target);
    double top = is_parallel(camera) ? camera->height / 2 : distance * slope(camera);
    double right = top * (viewport.xmax - viewport.xmin) / (viewport.ymax - viewport.ymin);
    *mapping =
        (ficus_mapping){.projection = is_parallel(camera) ? FICUS_PROJECTION_PARALLEL : FICUS_PROJECTION_PERSPECTIVE,
                        .window = {-right, right, -top, top},
                        .viewport = viewport,
                        .view_plane = -distance};
    choose_planes(camera, &frame, scene, mapping);
    return FICUS_OK;
}

ficus_status ficus_camera_view(const ficus_camera *camera, ficus_box window, ficus_box scene, ficus_view *view) {
    FI_REQUIRE(view);
    ficus_view made = {0};
    ficus_mapping mapping;
    FI_TRY(ficus_camera_mapping(camera, window, scene, &made.orientation, &mapping));
    FI_TRY(ficus_view_mapping(&mapping, &made.mapping));
    made.clip = mapping.viewport;
    made.clip_xy = FICUS_ON;
    made.clip_front = camera->near_distance != 0 ? FICUS_ON : FICUS_OFF;
    made.clip_back = camera->far_distance != 0 ? FICUS_ON : FICUS_OFF;
    *view = made;
    return FICUS_OK;
}

ficus_status ficus_camera_fit(ficus_camera *camera, ficus_box scene, double aspect) {
    ficus_frame frame;
    FI_TRY(ficus_camera_frame(camera, &frame));
    FI_TRY(check_lens(camera));
    FI_TRY(fi_need_positive("aspect", aspect));
    if (fi_box_is_empty(&scene)) return FICUS_OK;
    FI_TRY(fi_need_box("scene", scene));

    ficus_point center = fi_box_center(&scene);
    double top = 0, distance = 0, diagonal = fi_length(fi_box_size(&scene));
    for (int corner = 0; corner < 8; corner++) {
        ficus_vector reach = fi_between(center, fi_box_corner(&scene, corner));
        double needed = fit_margin * fi_max(fabs(fi_dot(reach, frame.y)), fabs(fi_dot(reach, frame.x)) / aspect);
        top = fi_max(top, needed);
        distance = fi_max(distance, fi_dot(reach, frame.z) + needed / slope(camera));
    }
    if (top <= FI_SLACK * diagonal) { // The scene is a rod seen end on.
        top = diagonal / 2;
        distance = 2 * diagonal;
    }
    if (is_parallel(camera)) distance = 2 * diagonal;
    if (diagonal == 0) distance = ficus_point_distance(camera->eye, camera->target);

    FI_TRY(fi_give_point(fi_along(center, frame.z, distance), &camera->eye));
    camera->target = center;
    if (is_parallel(camera) && top > 0) camera->height = 2 * top;
    return FICUS_OK;
}
