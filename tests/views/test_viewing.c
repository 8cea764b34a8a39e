// Orientation, mapping, cameras, presets, the pipeline and clipping.
#include "trial.h"

static ficus_matrix matrix_of(ficus_mapping mapping) {
    ficus_matrix m;
    assert_ok(ficus_view_mapping(&mapping, &m));
    return m;
}

static ficus_point seen(const ficus_view *view, ficus_point p) {
    return image_of(view->mapping, image_of(view->orientation, p));
}

static ficus_camera any_camera(trial *t) {
    ficus_camera camera = {.target = any_point(t)};
    ficus_vector back = any_direction(t);
    camera.eye = fi_along(camera.target, back, 5 * t->unit);
    if (random_below(&t->seed, 2)) camera.up = any_across(t, back);
    if (random_below(&t->seed, 2)) camera.height = any(t, 1, 4) * t->unit;
    return camera;
}

static ficus_box any_scene(trial *t) {
    ficus_point low = any_point(t),
                high = fi_along(fi_move(low, V(t->unit, t->unit, t->unit)), any_direction(t), 0.8 * t->unit);
    return BOX(low.x, high.x, low.y, high.y, low.z, high.z);
}

static ficus_box picture_of(const ficus_view *view, ficus_box scene) {
    ficus_box picture = FI_EMPTY_BOX;
    for (int i = 0; i < 8; i++) fi_box_add_point(&picture, seen(view, fi_box_corner(&scene, i)));
    return picture;
}

static ficus_pipeline any_pipeline(trial *t) {
    ficus_pipeline pipeline = {.modeling = any_rigid(t)};
    ficus_mapping mapping = any_mapping(t);
    pipeline.view = (ficus_view){any_rigid(t), matrix_of(mapping), mapping.viewport};
    assert_ok(ficus_workstation_transform(BOX(0, 1, 0, 0.75), BOX(10, 810, 20, 720), &pipeline.workstation));
    return pipeline;
}

PROPERTY(orientation_is_rigid_and_puts_the_normal_on_z) {
    ficus_point vrp = any_point(t);
    ficus_vector vpn = any_direction(t), vup = any_across(t, vpn);
    ficus_matrix m, look;
    assert_ok(ficus_view_orientation(vrp, vpn, vup, &m));
    assert_true(ficus_matrix_is_rigid(m));
    assert_xyz(image_of(m, fi_along(vrp, vpn, t->unit)), 0, 0, t->unit, TIGHT * t->unit);
    assert_near(fi_map_vector(&m, vup).x, 0, TIGHT);
    assert_true(fi_map_vector(&m, vup).y > 0);
    assert_ok(ficus_view_look_at(vrp, fi_along(vrp, vpn, -t->unit), vup, &look));
    assert_same_map(t, look, m);
}

PROPERTY(view_volume_corners_go_to_viewport_corners) {
    ficus_mapping mapping = any_mapping(t);
    if (random_below(&t->seed, 4) == 0) mapping.prp.z = -mapping.prp.z; // looking from behind
    ficus_view view = {.mapping = matrix_of(mapping), .clip = mapping.viewport};
    ficus_point center = fi_box_center(&mapping.window), volume[8];
    center.z = mapping.view_plane;
    assert_ok(ficus_view_volume(&view, volume));
    for (int i = 0; i < 8; i++) {
        ficus_point on_window = fi_box_corner(&mapping.window, i);
        on_window.z = mapping.view_plane;
        ficus_vector projector =
            fi_between(mapping.projection == FICUS_PROJECTION_PARALLEL ? center : on_window, mapping.prp);
        double z = i & 4 ? mapping.front_plane : mapping.back_plane;
        ficus_point corner = fi_along(on_window, projector, (z - on_window.z) / projector.z);
        assert_same(image_of(view.mapping, corner), fi_box_corner(&mapping.viewport, i), TIGHT);
        assert_true(fi_project(&view.mapping, corner).w > 0);
        assert_same(volume[i], corner, TIGHT * t->unit);
    }
}

PROPERTY(opengl_volumes_go_to_the_cube_from_minus_one_to_one) {
    ficus_box w = any_mapping(t).window;
    double nearest = any(t, 1, 2) * t->unit, farthest = any(t, 3, 9) * t->unit, grow = farthest / nearest;
    ficus_matrix m;
    assert_ok(ficus_view_ortho(w.xmin, w.xmax, w.ymin, w.ymax, nearest, farthest, &m));
    assert_xyz(image_of(m, P(w.xmin, w.ymax, -nearest)), -1, 1, -1, TIGHT);
    assert_xyz(image_of(m, P(w.xmax, w.ymin, -farthest)), 1, -1, 1, TIGHT);
    assert_ok(ficus_view_frustum(w.xmin, w.xmax, w.ymin, w.ymax, nearest, farthest, &m));
    assert_xyz(image_of(m, P(w.xmin, w.ymax, -nearest)), -1, 1, -1, TIGHT);
    assert_xyz(image_of(m, P(grow * w.xmax, grow * w.ymin, -farthest)), 1, -1, 1, TIGHT);
    assert_ok(ficus_view_frustum(w.xmin, w.xmax, w.ymin, w.ymax, nearest, INFINITY, &m));
    assert_xyz(image_of(m, P(w.xmin, w.ymax, -nearest)), -1, 1, -1, TIGHT);
    assert_xyz(fi_divide(ficus_matrix_homogeneous(m, (ficus_homogeneous){w.xmax, w.ymin, -nearest, 0})), 1, -1, 1,
               TIGHT);
}

PROPERTY(an_off_axis_view_is_filled_by_its_screen) {
    ficus_matrix place = any_rigid(t);
    double u = t->unit;
    ficus_point eye = image_of(place, fi_move(any_point(t), V(0, 0, 3 * u))), corner = image_of(place, FI_ORIGIN);
    ficus_point right = image_of(place, P(2 * u, 0, 0)), above = image_of(place, P(0, u, 0));
    ficus_view view = {0};
    ficus_mapping mapping;
    assert_ok(ficus_view_off_axis(eye, corner, right, above, u, INFINITY, &view.orientation, &mapping));
    view.mapping = matrix_of(mapping);
    double depth = u / -mapping.view_plane;
    assert_xyz(seen(&view, corner), 0, 0, depth, TIGHT);
    assert_xyz(seen(&view, fi_move(right, fi_between(corner, above))), 1, 1, depth, TIGHT);
}

PROPERTY(a_stereo_pair_differs_only_sideways_and_not_on_the_view_plane) {
    ficus_mapping mapping = any_mapping(t), left, right;
    assert_ok(ficus_view_stereo(&mapping, t->unit / 2, &left, &right));
    ficus_point p = any_point(t);
    p.z = mapping.view_plane;
    assert_same(image_of(matrix_of(left), p), image_of(matrix_of(right), p), TIGHT);
    p.z -= t->unit;
    ficus_vector parallax = fi_between(image_of(matrix_of(left), p), image_of(matrix_of(right), p));
    assert_true(parallax.x > 0);
    assert_xyz(parallax, parallax.x, 0, 0, TIGHT);
}

PROPERTY(a_tile_is_a_magnified_part_of_the_picture) {
    ficus_mapping mapping = any_mapping(t), tile;
    mapping.viewport = FI_UNIT_BOX;
    assert_ok(ficus_view_tile(&mapping, BOX(0.5, 0.75, 0, 0.5), &tile));
    ficus_point p = any_point(t), whole = image_of(matrix_of(mapping), p);
    assert_xyz(image_of(matrix_of(tile), p), 4 * (whole.x - 0.5), 2 * whole.y, whole.z, TIGHT);
}

TEST(the_workstation_transformation_keeps_aspect_at_the_lower_left) {
    ficus_matrix m;
    assert_ok(ficus_workstation_transform(BOX(0.5, 1, 0, 1), BOX(10, 210, 20, 120), &m));
    assert_xyz(image_of(m, P(0.5, 0, 0.3)), 10, 20, 0.3, 0);
    assert_xyz(image_of(m, P(1, 1, 0.3)), 60, 120, 0.3, 0);
}

PROPERTY(a_camera_centers_its_target_and_shows_its_height_undistorted) {
    ficus_camera camera = any_camera(t);
    camera.viewport = BOX(0.5, 1, 0, 1);
    ficus_view view;
    ficus_frame frame;
    assert_ok(ficus_camera_view(&camera, BOX(0, 1, 0, 0.6), FI_EMPTY_BOX, &view));
    assert_ok(ficus_camera_frame(&camera, &frame));
    double top = camera.height != 0 ? camera.height / 2 : 5 * t->unit * tan(FICUS_PI / 9);
    ficus_point middle = seen(&view, camera.target);
    assert_xyz(middle, 0.75, 0.3, fi_clamp(middle.z, 0, 1), TIGHT);
    assert_xyz(seen(&view, fi_along(camera.target, fi_add(frame.x, frame.y), top)), 1.05, 0.6, middle.z, TIGHT);
}

PROPERTY(automatic_planes_cut_nothing_in_front_of_the_eye) {
    ficus_camera camera = any_camera(t);
    camera.eye = ficus_point_lerp(camera.target, camera.eye, any(t, 0.01, 1)); // often inside the scene
    ficus_box scene = any_scene(t);
    ficus_view view;
    assert_ok(ficus_camera_view(&camera, FI_UNIT_BOX, scene, &view));
    assert_true(view.clip_front == FICUS_OFF && view.clip_back == FICUS_OFF);
    for (int i = 0; i < 8; i++) {
        ficus_point corner = fi_box_corner(&scene, i);
        if (camera.height == 0 && image_of(view.orientation, corner).z > -1e-6 * t->unit) continue;
        assert_near(seen(&view, corner).z, 0.5, 0.5);
    }
}

PROPERTY(a_given_distance_is_kept_wherever_the_scene_is) {
    ficus_camera camera = any_camera(t);
    bool is_near = random_below(&t->seed, 2);
    double distance = any(t, 0.1, 10) * t->unit;
    *(is_near ? &camera.near_distance : &camera.far_distance) = distance;
    ficus_view view;
    assert_ok(ficus_camera_view(&camera, FI_UNIT_BOX, any_scene(t), &view));
    assert_int_equal(is_near ? view.clip_front : view.clip_back, FICUS_ON);
    assert_near(image_of(view.mapping, P(0, 0, -distance)).z, is_near, 1e-9);
}

PROPERTY(a_fitted_scene_just_fills_the_viewport) {
    ficus_camera camera = any_camera(t);
    ficus_vector sight = fi_unit(fi_between(camera.eye, camera.target));
    ficus_box scene = any_scene(t);
    ficus_view view;
    assert_ok(ficus_camera_fit(&camera, scene, 2));
    assert_same(fi_unit(fi_between(camera.eye, camera.target)), sight, TIGHT);
    assert_ok(ficus_camera_view(&camera, BOX(0, 1, 0, 0.5), scene, &view));
    ficus_box at = picture_of(&view, scene);
    double reach = fi_max(fi_max(0.5 - at.xmin, at.xmax - 0.5) / 0.5, fi_max(0.25 - at.ymin, at.ymax - 0.25) / 0.25);
    assert_near(reach, 1 / 1.05, TIGHT);
}

TEST(fitting_a_point_a_rod_or_nothing_leaves_a_usable_camera) {
    const ficus_box scenes[] = {{1, 1, 2, 2, 3, 3}, {0, 0, 0, 0, -1, 1}, FI_EMPTY_BOX};
    for (size_t i = 0; i < 2 * FI_COUNT(scenes); i++) {
        ficus_camera camera = {.eye = {0, 0, 4}, .height = (double)(i % 2)};
        ficus_view view;
        assert_ok(ficus_camera_fit(&camera, scenes[i / 2], 1));
        assert_ok(ficus_camera_view(&camera, FI_UNIT_BOX, scenes[i / 2], &view));
        assert_near(seen(&view, camera.target).z, 0.5, 0.5);
    }
}

PROPERTY(a_camera_that_rides_on_a_part_sees_it_unchanged) {
    ficus_camera camera = any_camera(t), carried = camera, placed = camera;
    ficus_matrix motion = ficus_matrix_multiply(any_rigid(t), ficus_transform_scale(V(3, 3, 3), FI_ORIGIN));
    ficus_view before, after;
    ficus_frame frame;
    assert_ok(ficus_camera_transform(&carried, motion));
    assert_ok(ficus_camera_view(&camera, FI_UNIT_BOX, FI_EMPTY_BOX, &before));
    assert_ok(ficus_camera_view(&carried, FI_UNIT_BOX, FI_EMPTY_BOX, &after));
    ficus_point p = any_point(t);
    assert_same(seen(&after, image_of(motion, p)), seen(&before, p), TIGHT);

    assert_ok(ficus_camera_frame(&carried, &frame));
    assert_ok(ficus_camera_place(&placed, frame));
    assert_ok(ficus_camera_view(&placed, FI_UNIT_BOX, FI_EMPTY_BOX, &before));
    assert_same_map(t, before.orientation, after.orientation);
}

PROPERTY(a_preset_fills_its_viewport_with_the_scene) {
    ficus_box scene = any_scene(t);
    ficus_preset_options options = {.viewport = {0.1, 0.9, 0.2, 0.6}, .margin = 0.125};
    ficus_view view;
    assert_ok(ficus_view_preset(random_below(&t->seed, FICUS_PRESET_THREE_POINT + 1), scene, &options, &view));
    ficus_box at = picture_of(&view, scene);
    assert_xyz(fi_box_center(&at), 0.5, 0.4, fi_box_center(&at).z, TIGHT);
    assert_near(fi_max(fi_box_size(&at).x / 0.8, fi_box_size(&at).y / 0.4), 0.8, TIGHT);
    assert_true(at.zmin > 0 && at.zmax < 1);
}

static ficus_matrix preset_matrix(ficus_preset preset) {
    ficus_view view;
    assert_ok(ficus_view_preset(preset, FI_UNIT_BOX, NULL, &view));
    return ficus_matrix_multiply(view.mapping, view.orientation);
}

// How long the x and y axes are drawn, where z is drawn at length 1.
static ficus_uv shortening(ficus_preset preset) {
    ficus_matrix m = preset_matrix(preset);
    assert_near(m.m[0][2], 0, TIGHT);
    return (ficus_uv){hypot(m.m[0][0], m.m[1][0]) / m.m[1][2], hypot(m.m[0][1], m.m[1][1]) / m.m[1][2]};
}

TEST(parallel_presets_shorten_the_axes_as_their_names_say) {
    const struct {
        ficus_preset preset;
        double y;
    } cases[] = {{FICUS_PRESET_FRONT, 0},
                 {FICUS_PRESET_ISOMETRIC, 1},
                 {FICUS_PRESET_DIMETRIC, 0.5},
                 {FICUS_PRESET_CAVALIER, 1},
                 {FICUS_PRESET_CABINET, 0.5}};
    for (size_t i = 0; i < FI_COUNT(cases); i++) {
        assert_near(shortening(cases[i].preset).u, 1, TIGHT);
        assert_near(shortening(cases[i].preset).v, cases[i].y, TIGHT);
    }
    ficus_uv unequal = shortening(FICUS_PRESET_TRIMETRIC);
    assert_true(unequal.u < 0.99 && unequal.v < unequal.u - 0.01);
    ficus_matrix cabinet = preset_matrix(FICUS_PRESET_CABINET);
    assert_true(cabinet.m[0][1] > 0);
    assert_near(cabinet.m[0][1], cabinet.m[1][1], TIGHT);
}

TEST(perspective_presets_have_as_many_vanishing_points_as_their_names_say) {
    for (int count = 1; count <= 3; count++) {
        ficus_matrix m = preset_matrix(FICUS_PRESET_ONE_POINT + count - 1);
        assert_int_equal((m.m[3][0] != 0) + (m.m[3][1] != 0) + (m.m[3][2] != 0), count);
    }
}

TEST(a_camera_swings_to_each_side_of_its_target) {
    const ficus_point eyes[] = {{1, -5, 0}, {1, 5, 0}, {-4, 0, 0}, {6, 0, 0}, {1, 0, 5}, {1, 0, -5}};
    for (size_t i = 0; i < FI_COUNT(eyes); i++) {
        ficus_camera camera = {.eye = {4, 4, 0}, .target = {1, 0, 0}};
        ficus_frame frame;
        assert_ok(ficus_camera_preset(&camera, i));
        assert_same(camera.eye, eyes[i], TIGHT);
        assert_ok(ficus_camera_frame(&camera, &frame));
        assert_near(i < FICUS_PRESET_TOP ? frame.y.z : frame.x.x, 1, TIGHT);
    }
}

PROPERTY(a_point_goes_through_every_space_and_back) {
    ficus_pipeline pipeline = any_pipeline(t);
    ficus_point start = fi_lerp(FI_ORIGIN, any_point(t), 0.5), there, back;
    for (ficus_space space = FICUS_SPACE_MC; space <= FICUS_SPACE_DC; space++) {
        ficus_matrix m;
        assert_ok(ficus_pipeline_point(&pipeline, FICUS_SPACE_MC, FICUS_SPACE_VRC, start, &there));
        if (fabs(there.z) > 4 * t->unit) return; // too near the eye to be well conditioned
        assert_ok(ficus_pipeline_point(&pipeline, FICUS_SPACE_MC, space, start, &there));
        assert_ok(ficus_pipeline_point(&pipeline, space, FICUS_SPACE_MC, there, &back));
        assert_same(back, start, TIGHT * t->unit);
        assert_ok(ficus_pipeline_matrix(&pipeline, space, FICUS_SPACE_MC, &m));
        assert_same(image_of(m, there), start, TIGHT * t->unit);
    }
    assert_same(there, image_of(pipeline.workstation, seen(&pipeline.view, image_of(pipeline.modeling, start))),
                TIGHT * 800);
}

PROPERTY(all_of_a_pixels_ray_falls_on_that_pixel) {
    ficus_pipeline pipeline = any_pipeline(t);
    double x = any(t, 10, 810), y = any(t, 20, 620);
    ficus_ray ray;
    ficus_point front, farther;
    assert_ok(ficus_pipeline_ray(&pipeline, x, y, &ray));
    assert_near(fi_length(ray.direction), 1, TIGHT);
    assert_ok(ficus_pipeline_point(&pipeline, FICUS_SPACE_WC, FICUS_SPACE_DC, ray.origin, &front));
    assert_ok(ficus_pipeline_point(&pipeline, FICUS_SPACE_WC, FICUS_SPACE_DC,
                                   fi_along(ray.origin, ray.direction, t->unit), &farther));
    assert_xyz(front, x, y, pipeline.view.clip.zmax, TIGHT * 800);
    assert_xyz(farther, x, y, farther.z, TIGHT * 800);
    assert_true(farther.z < front.z);
}

TEST(a_footprint_grows_with_distance_and_ends_at_the_horizon) {
    ficus_pipeline pipeline = {0};
    ficus_camera camera = {.eye = {0, 0, 10}, .fov = FICUS_PI / 2};
    assert_ok(ficus_camera_view(&camera, FI_UNIT_BOX, FI_EMPTY_BOX, &pipeline.view));
    assert_ok(ficus_workstation_transform(FI_UNIT_BOX, BOX(0, 100, 0, 100), &pipeline.workstation));
    ficus_point corners[4];
    assert_ok(ficus_pipeline_footprint(&pipeline, 50.5, 50.5, (ficus_plane){{0, 0, -10}, {0, 0, 1}}, corners));
    assert_xyz(corners[0], 0, 0, -10, 1e-12);
    assert_xyz(corners[2], 0.4, 0.4, -10, 1e-12);
    assert_degenerate(ficus_pipeline_footprint(&pipeline, 50, 60, (ficus_plane){{0, -1, 0}, {0, 1, 0}}, corners),
                      "horizon");
}

PROPERTY(corrected_weights_find_the_point_in_space) {
    ficus_matrix m = matrix_of(any_mapping(t));
    ficus_point corners[3], images[3];
    double w[3], weights[] = {0.2, 0.3, 0.5}, corrected[3];
    for (int i = 0; i < 3; i++) {
        corners[i] = any_point(t);
        images[i] = image_of(m, corners[i]);
        w[i] = fi_project(&m, corners[i]).w;
    }
    ficus_homogeneous in_space, in_picture;
    assert_ok(ficus_perspective_weights((ficus_numbers){weights, 3}, (ficus_numbers){w, 3}, corrected));
    assert_ok(ficus_combine((ficus_numbers){corrected, 3}, (ficus_points){corners, 3}, &in_space));
    assert_ok(ficus_combine((ficus_numbers){weights, 3}, (ficus_points){images, 3}, &in_picture));
    assert_same(image_of(m, fi_divide(in_space)), in_picture, TIGHT);
}

TEST(the_three_indicators_clip_a_segment_separately) {
    const struct {
        ficus_view view;
        double from, to;
    } cases[] = {{{.clip = {0.1, 0.9, 0, 1, 0.2, 0.8}}, 0.2, 0.8},
                 {{.clip = {0.1, 0.9, 0, 1, 0.2, 0.8}, .clip_front = FICUS_OFF}, 0.2, 0.9},
                 {{.clip = {0.1, 0.9, 0, 1, 0.2, 0.8}, .clip_back = FICUS_OFF}, 0.1, 0.8},
                 {{.clip_xy = FICUS_OFF, .clip_front = FICUS_OFF, .clip_back = FICUS_OFF}, -1, 2}};
    for (size_t i = 0; i < FI_COUNT(cases); i++) {
        ficus_homogeneous ends[] = {{-1, -1, -1, 1}, {6, 6, 6, 3}};
        bool visible;
        assert_ok(ficus_clip_segment(&cases[i].view, ends, &visible));
        assert_true(visible);
        assert_near(fi_divide(ends[0]).x, cases[i].from, TIGHT);
        assert_near(fi_divide(ends[1]).x, cases[i].to, TIGHT);
    }
    bool visible;
    assert_ok(ficus_clip_segment(NULL, (ficus_homogeneous[]){{-1, 0.5, 0.5, 1}, {0.5, 2.5, 0.5, 1}}, &visible));
    assert_false(visible);
}

TEST(what_is_behind_the_eye_goes_even_with_clipping_off) {
    ficus_view view = {.clip_xy = FICUS_OFF, .clip_front = FICUS_OFF, .clip_back = FICUS_OFF};
    ficus_homogeneous corners[] = {{0, 0, 1, 1}, {1, 0, 1, -1}, {1, 1, 1, -1}, {2, 1, 1, -3}};
    ficus_homogeneous_points kept;
    assert_ok(ficus_clip_polygon(&view, (ficus_homogeneous_points){corners, 3}, &kept));
    assert_int_equal(kept.count, 3);
    for (size_t i = 0; i < kept.count; i++) assert_true(kept.items[i].w > 0);
    ficus_free(kept.items);
    assert_ok(ficus_clip_polygon(&view, (ficus_homogeneous_points){corners + 1, 3}, &kept));
    assert_int_equal(kept.count, 0);
    ficus_free(kept.items);
    bool visible;
    assert_ok(ficus_clip_segment(&view, corners, &visible));
    assert_true(visible && corners[1].w > 0);
    assert_ok(ficus_clip_segment(&view, corners + 2, &visible));
    assert_false(visible);
}

TEST(a_diamond_is_clipped_to_an_octagon) {
    const ficus_homogeneous diamond[] = {{1.25, 0.5, 0.5, 1}, {1, 2.5, 1, 2}, {-0.25, 0.5, 0.5, 1}, {2, -1, 2, 4}};
    ficus_homogeneous_points kept;
    assert_ok(ficus_clip_polygon(NULL, (ficus_homogeneous_points){diamond, 4}, &kept));
    assert_int_equal(kept.count, 8);
    double area = 0;
    for (size_t i = 0; i < 8; i++)
        area += fi_cross(fi_position(fi_divide(kept.items[i])), fi_position(fi_divide(kept.items[(i + 1) % 8]))).z / 2;
    assert_near(area, 1 - 4 * 0.25 * 0.25 / 2, TIGHT);
    ficus_free(kept.items);
}

TEST(degenerate_views_are_named) {
    const ficus_mapping good = {
        FICUS_PROJECTION_PERSPECTIVE, {-1, 1, -1, 1}, .prp = {0, 0, 9}, .view_plane = 4, .front_plane = 5};
    ficus_mapping bad[] = {good, good, good, good, good};
    bad[0].window.xmax = -1;
    bad[1].prp.z = 4;
    bad[2].prp.z = 2;
    bad[3].back_plane = 5;
    bad[4].projection = 2;
    ficus_matrix m;
    assert_degenerate(ficus_view_mapping(&bad[0], &m), "window is empty");
    assert_degenerate(ficus_view_mapping(&bad[1], &m), "on the view plane");
    assert_degenerate(ficus_view_mapping(&bad[2], &m), "between the back and front planes");
    assert_degenerate(ficus_view_mapping(&bad[3], &m), "not behind the front plane");
    assert_refused(ficus_view_mapping(&bad[4], &m), "projection");
    assert_degenerate(ficus_view_orientation(FI_ORIGIN, V(0, 1, 0), V(0, -2, 0), &m),
                      "parallel to the view plane normal");
    assert_degenerate(ficus_view_look_at(P(1), P(1), V(0, 0, 1), &m), "target and eye");
    assert_degenerate(ficus_view_frustum(1, 1, 0, 1, 1, 2, &m), "left and right");
    assert_degenerate(ficus_view_frustum(0, 1, 0, 1, 2, 1, &m), "far distance");
    assert_refused(ficus_view_ortho(0, 1, 0, 1, 1, INFINITY, &m), "finite");
    assert_degenerate(ficus_view_off_axis(P(0, 0, -1), P(0), P(1), P(0, 1), 1, 2, &m, bad), "behind the screen");
    assert_degenerate(ficus_view_off_axis(P(0, 0, 1), P(0), P(1), P(1, 1), 1, 2, &m, bad), "right angle");
}

TEST(degenerate_cameras_and_pipelines_are_named) {
    ficus_view view;
    ficus_point p;
    double weights[2];
    const struct {
        ficus_camera camera;
        ficus_status status;
        const char *words;
    } cases[] = {{{.eye = {0, 0, 1}, .up = {0, 0, 1}}, FICUS_ERROR_DEGENERATE, "line of sight"},
                 {{.eye = {1}, .fov = 40}, FICUS_ERROR_ARGUMENT, "radians"},
                 {{.eye = {1}, .height = -1}, FICUS_ERROR_ARGUMENT, "height"},
                 {{.eye = {1}, .near_distance = -1}, FICUS_ERROR_ARGUMENT, "negative"},
                 {{.eye = {1}, .near_distance = 2, .far_distance = 1}, FICUS_ERROR_DEGENERATE, "more than near"}};
    for (size_t i = 0; i < FI_COUNT(cases); i++)
        assert_fails(ficus_camera_view(&cases[i].camera, FI_UNIT_BOX, FI_UNIT_BOX, &view), cases[i].status,
                     cases[i].words);
    assert_refused(ficus_camera_preset(&(ficus_camera){.eye = {1}}, FICUS_PRESET_CABINET), "oblique");
    assert_refused(ficus_view_preset(99, FI_UNIT_BOX, NULL, &view), "preset");
    assert_degenerate(ficus_view_preset(FICUS_PRESET_TOP, BOX(0), NULL, &view), "single point");
    ficus_pipeline flat = {.modeling = ficus_transform_scale(V(1, 1, 0), FI_ORIGIN)};
    assert_degenerate(ficus_pipeline_point(&flat, FICUS_SPACE_DC, FICUS_SPACE_MC, FI_ORIGIN, &p), "undo the modeling");
    assert_refused(ficus_pipeline_point(&flat, 5, FICUS_SPACE_MC, FI_ORIGIN, &p), "spaces");
    assert_degenerate(ficus_perspective_weights(NUMBERS(0.5, 0.5), NUMBERS(1, -1), weights), "infinity");
    assert_refused(ficus_perspective_weights(NUMBERS(0.5, 0.5), NUMBERS(1), weights), "one for each");
}

TEST(a_flat_view_volume_maps_onto_a_flat_viewport) {
    // From the eye at z = 4, the window at z = 2 widens to twice its size at z = 0.
    ficus_mapping mapping = {
        FICUS_PROJECTION_PERSPECTIVE, {-1, 1, -1, 1}, {0, 1, 0, 0.5, 0.25, 0.25}, {0, 0, 4}, 2, 0, 0};
    ficus_matrix m;
    ficus_point corner;
    assert_ok(ficus_view_mapping(&mapping, &m));
    assert_ok(ficus_matrix_point(m, (ficus_point){2, 2, 0}, &corner));
    assert_xyz(corner, 1, 0.5, 0.25, 1e-12);
    mapping.viewport.zmax = 1;
    assert_fails(ficus_view_mapping(&mapping, &m), FICUS_ERROR_DEGENERATE, "back plane");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_flat_view_volume_maps_onto_a_flat_viewport),
        cmocka_unit_test(orientation_is_rigid_and_puts_the_normal_on_z),
        cmocka_unit_test(view_volume_corners_go_to_viewport_corners),
        cmocka_unit_test(opengl_volumes_go_to_the_cube_from_minus_one_to_one),
        cmocka_unit_test(an_off_axis_view_is_filled_by_its_screen),
        cmocka_unit_test(a_stereo_pair_differs_only_sideways_and_not_on_the_view_plane),
        cmocka_unit_test(a_tile_is_a_magnified_part_of_the_picture),
        cmocka_unit_test(the_workstation_transformation_keeps_aspect_at_the_lower_left),
        cmocka_unit_test(a_camera_centers_its_target_and_shows_its_height_undistorted),
        cmocka_unit_test(automatic_planes_cut_nothing_in_front_of_the_eye),
        cmocka_unit_test(a_given_distance_is_kept_wherever_the_scene_is),
        cmocka_unit_test(a_fitted_scene_just_fills_the_viewport),
        cmocka_unit_test(fitting_a_point_a_rod_or_nothing_leaves_a_usable_camera),
        cmocka_unit_test(a_camera_that_rides_on_a_part_sees_it_unchanged),
        cmocka_unit_test(a_preset_fills_its_viewport_with_the_scene),
        cmocka_unit_test(parallel_presets_shorten_the_axes_as_their_names_say),
        cmocka_unit_test(perspective_presets_have_as_many_vanishing_points_as_their_names_say),
        cmocka_unit_test(a_camera_swings_to_each_side_of_its_target),
        cmocka_unit_test(a_point_goes_through_every_space_and_back),
        cmocka_unit_test(all_of_a_pixels_ray_falls_on_that_pixel),
        cmocka_unit_test(a_footprint_grows_with_distance_and_ends_at_the_horizon),
        cmocka_unit_test(corrected_weights_find_the_point_in_space),
        cmocka_unit_test(the_three_indicators_clip_a_segment_separately),
        cmocka_unit_test(what_is_behind_the_eye_goes_even_with_clipping_off),
        cmocka_unit_test(a_diamond_is_clipped_to_an_octagon),
        cmocka_unit_test(degenerate_views_are_named),
        cmocka_unit_test(degenerate_cameras_and_pipelines_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
