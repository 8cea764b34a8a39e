// Points, vectors, matrices, modeling transforms and frames.
#include "trial.h"

PROPERTY(products_agree_with_their_matrices) {
    ficus_vector a = any_direction(t), b = any_direction(t), v = any_direction(t), image;
    assert_ok(ficus_matrix_vector(ficus_vector_tensor(a, b), v, &image));
    assert_same(image, ficus_vector_scale(a, ficus_vector_dot(b, v)), TIGHT);
    assert_ok(ficus_matrix_vector(ficus_vector_cross_matrix(a), v, &image));
    assert_same(image, ficus_vector_cross(a, v), TIGHT);
    assert_same(ficus_vector_cross(a, image), ficus_vector_subtract(fi_scale(a, fi_dot(a, v)), v), TIGHT);
}

PROPERTY(a_vector_is_the_sum_of_its_two_parts) {
    ficus_vector v = fi_position(any_point(t)), direction = any_direction(t), along, across, other;
    assert_ok(ficus_vector_decompose(v, fi_scale(direction, t->unit), &along, &across));
    assert_same(ficus_vector_add(along, across), v, TIGHT * t->unit);
    assert_near(fi_dot(across, direction), 0, TIGHT * t->unit);
    assert_near(fi_length(fi_cross(along, direction)), 0, TIGHT * t->unit);
    assert_ok(ficus_vector_perpendicular(v, &other));
    assert_near(fi_dot(other, v), 0, TIGHT * t->unit);
    assert_near(ficus_vector_length(other), 1, TIGHT);
}

TEST(lengths_and_angles_survive_extremes) {
    ficus_vector unit;
    double angle;
    assert_near(ficus_vector_length(V(3e200, 4e200, 0)), 5e200, 1e186);
    assert_ok(ficus_vector_normalized(V(0, 3e-200, 4e-200), &unit));
    assert_xyz(unit, 0, 0.6, 0.8, 1e-15);
    assert_ok(ficus_vector_angle(V(1, 0, 0), V(1, 1e-13, 0), &angle));
    assert_near(angle, 1e-13, 1e-27);
    assert_ok(ficus_vector_angle(V(1, 0, 0), V(-1, 1e-13, 0), &angle));
    assert_near(angle, FICUS_PI - 1e-13, 1e-15);
}

PROPERTY(affine_maps_keep_combinations_and_barycentric_coordinates) {
    ficus_matrix m = any_affine(t);
    double u = t->unit, weights[4], found[4];
    ficus_point corners[] = {{0, 0, 0}, {u, 0, 0}, {0, u, 0}, {0, 0, u}}, images[4], centroid;
    size_t count = 2 + random_below(&t->seed, 3);
    weights[0] = 1;
    for (size_t i = 1; i < count; i++) weights[0] -= weights[i] = any(t, -1, 1);
    for (size_t i = 0; i < count; i++) images[i] = image_of(m, corners[i]);
    ficus_homogeneous sum;
    assert_ok(ficus_combine((ficus_numbers){weights, count}, (ficus_points){corners, count}, &sum));
    assert_true(sum.w == 1);
    assert_ok(ficus_barycentric(image_of(m, fi_divide(sum)), (ficus_points){images, count}, found));
    for (size_t i = 0; i < count; i++) assert_near(found[i], weights[i], TIGHT);
    assert_ok(ficus_centroid((ficus_points){images, count}, &centroid));
    assert_ok(ficus_barycentric(centroid, (ficus_points){images, count}, found));
    for (size_t i = 0; i < count; i++) assert_near(found[i], 1.0 / (double)count, TIGHT);
}

TEST(weights_that_sum_to_zero_give_a_vector) {
    ficus_homogeneous sum;
    assert_ok(ficus_combine(NUMBERS(-1, 1), POINTS({1, 2, 3}, {2, 4, 6}), &sum));
    assert_xyz(sum, 1, 2, 3, 0);
    assert_true(sum.w == 0);
    assert_xyz(ficus_point_subtract(ficus_point_add(P(1, 2, 3), V(1, 1, 1)), P(1, 2, 3)), 1, 1, 1, 0);
}

PROPERTY(other_coordinates_round_trip) {
    ficus_point p = fi_along(FI_ORIGIN, any_direction(t), t->unit), back;
    assert_same(ficus_cylindrical_point(ficus_point_cylindrical(p)), p, TIGHT * t->unit);
    assert_same(ficus_spherical_point(ficus_point_spherical(p)), p, TIGHT * t->unit);
    assert_near(t->unit * cos(ficus_point_spherical(p).polar), p.z, TIGHT * t->unit);
    assert_ok(ficus_homogeneous_point((ficus_homogeneous){-3 * p.x, -3 * p.y, -3 * p.z, -3}, &back));
    assert_same(back, p, TIGHT * t->unit);
}

PROPERTY(affine_maps_keep_ratio_and_projections_keep_cross_ratio) {
    ficus_matrix affine = any_affine(t), projective;
    ficus_mapping mapping = any_mapping(t);
    mapping.projection = FICUS_PROJECTION_PERSPECTIVE;
    assert_ok(ficus_view_mapping(&mapping, &projective));
    ficus_point a = any_point(t), d = fi_along(a, any_direction(t), 2 * t->unit);
    ficus_point b = ficus_point_lerp(a, d, 0.25), c = ficus_point_lerp(a, d, 0.75);
    double ratio;
    assert_ok(ficus_ratio(image_of(affine, a), image_of(affine, b), image_of(affine, c), &ratio));
    assert_near(ratio, 0.5, TIGHT);
    assert_ok(ficus_cross_ratio(image_of(projective, a), image_of(projective, b), image_of(projective, c),
                                image_of(projective, d), &ratio));
    assert_near(ratio, 9.0 / 8, TIGHT);
}

PROPERTY(an_inverse_undoes_its_map) {
    ficus_matrix m = any_affine(t), inverse, projection;
    ficus_point p = any_point(t);
    assert_ok(ficus_matrix_inverse(m, &inverse));
    assert_true(ficus_matrix_is_affine(inverse));
    assert_same(image_of(inverse, image_of(m, p)), p, TIGHT * t->unit);
    assert_near(ficus_matrix_determinant(m) * ficus_matrix_determinant(inverse), 1, TIGHT);

    ficus_mapping mapping = any_mapping(t);
    assert_ok(ficus_view_mapping(&mapping, &projection));
    m = ficus_matrix_multiply(projection, any_rigid(t));
    assert_ok(ficus_matrix_inverse(m, &inverse));
    assert_same(image_of(inverse, image_of(m, p)), p, TIGHT * t->unit);
}

PROPERTY(a_flattening_map_is_singular_in_any_unit) {
    ficus_matrix flatten, inverse;
    ficus_plane plane = {any_point(t), fi_unit(fi_add(any_direction(t), V(2, 2, 2)))};
    assert_ok(ficus_transform_project(plane, (ficus_homogeneous){FI_XYZ(plane.normal), 0}, &flatten));
    assert_degenerate(ficus_matrix_inverse(flatten, &inverse), "singular");
    assert_int_equal(ficus_matrix_handedness(flatten), 0);
    assert_ok(ficus_matrix_inverse(ficus_transform_scale(V(t->unit, 1, 1 / t->unit), plane.point), &inverse));
}

PROPERTY(normals_and_planes_stay_square_to_their_surfaces) {
    ficus_matrix m = any_affine(t), projection;
    ficus_plane plane = {any_point(t), {0, 0, 0}}, image;
    plane.normal = any_direction(t);
    ficus_vector tangent = fi_cross(plane.normal, any_across(t, plane.normal)), normal;
    assert_ok(ficus_matrix_normal(m, plane.normal, &normal));
    assert_near(fi_dot(normal, fi_map_vector(&m, tangent)), 0, TIGHT);
    assert_near(fi_dot(normal, fi_map_vector(&m, plane.normal)), 1, TIGHT);

    ficus_mapping mapping = any_mapping(t);
    assert_ok(ficus_view_mapping(&mapping, &projection));
    assert_ok(ficus_matrix_plane(projection, plane, &image));
    assert_near(fi_plane_side(&image, image_of(projection, fi_along(plane.point, tangent, t->unit))), 0, TIGHT);
    assert_true(fi_plane_side(&image, image_of(projection, fi_along(plane.point, plane.normal, t->unit))) > 0);
}

TEST(layouts_put_the_translation_where_each_library_has_it) {
    ficus_matrix m = ficus_transform_translate(V(7, 8, 9)), back;
    for (ficus_layout layout = 0; layout <= FICUS_LAYOUT_ROW_VECTOR; layout++) {
        double numbers[16];
        assert_ok(ficus_matrix_export(m, layout, numbers));
        assert_true(numbers[layout == FICUS_LAYOUT_ROW_MAJOR ? 7 : 13] == 8);
        assert_ok(ficus_matrix_import(numbers, layout, &back));
        assert_memory_equal(&back, &m, sizeof m);
    }
}

PROPERTY(a_rotation_is_rigid_and_fixes_its_line) {
    ficus_vector axis = any_direction(t), spoke = fi_unit(fi_cross(axis, any_across(t, axis)));
    ficus_point base = any_point(t), on_line = fi_along(base, axis, t->unit);
    double angle = any(t, -7, 7);
    ficus_matrix m;
    assert_ok(ficus_transform_rotate(fi_scale(axis, t->unit), angle, base, &m));
    assert_true(ficus_matrix_is_rigid(m));
    assert_same(image_of(m, on_line), on_line, TIGHT * t->unit);
    assert_same(fi_map_vector(&m, spoke),
                fi_add(fi_scale(spoke, cos(angle)), fi_scale(fi_cross(axis, spoke), sin(angle))), TIGHT);

    ficus_matrix about_axes[] = {ficus_transform_rotate_x(angle), ficus_transform_rotate_y(angle),
                                 ficus_transform_rotate_z(angle)};
    for (int i = 0; i < 3; i++) {
        assert_ok(ficus_transform_rotate(V(i == 0, i == 1, i == 2), angle, FI_ORIGIN, &m));
        assert_same_map(t, about_axes[i], m);
    }
}

PROPERTY(mirror_stretch_and_shear_fix_their_plane) {
    ficus_vector normal = any_direction(t), along = fi_unit(fi_cross(normal, any_across(t, normal)));
    ficus_point base = any_point(t), within = fi_along(base, along, t->unit), above = fi_along(within, normal, t->unit);
    double angle = any(t, -1, 1), tolerance = TIGHT * t->unit;
    ficus_matrix mirror, stretch, shear;
    assert_ok(ficus_transform_mirror(normal, base, &mirror));
    assert_ok(ficus_transform_stretch(normal, 3, base, &stretch));
    assert_ok(ficus_transform_shear_angle(normal, fi_add(along, normal), angle, base, &shear));
    assert_same(image_of(ficus_matrix_multiply(shear, ficus_matrix_multiply(mirror, stretch)), within), within,
                tolerance);
    assert_same(image_of(mirror, above), fi_along(within, normal, -t->unit), tolerance);
    assert_same(image_of(stretch, above), fi_along(within, normal, 3 * t->unit), tolerance);
    assert_same(image_of(shear, above), fi_along(above, along, tan(angle) * t->unit), tolerance);
    assert_int_equal(ficus_matrix_handedness(mirror), -1);
    assert_false(ficus_matrix_is_rigid(mirror));
    assert_near(ficus_matrix_determinant(shear), 1, TIGHT);
}

PROPERTY(an_affine_map_takes_its_point_to_its_image) {
    ficus_point from = any_point(t), to = any_point(t);
    ficus_matrix linear = any_affine(t), m = ficus_transform_affine(linear, from, to);
    assert_same(image_of(m, from), to, TIGHT * t->unit);
    assert_same(fi_column(&m, 1), fi_column(&linear, 1), 0);
    assert_same(image_of(ficus_transform_scale(V(2, -3, 4), from), from), from, TIGHT * t->unit);
}

PROPERTY(align_is_exact_for_every_angle_between_its_directions) {
    static const double gaps[] = {0, 1e-16, 1e-14, 1e-9, 1e-4, 1};
    ficus_vector from = any_direction(t), aside = any_across(t, from);
    double gap = gaps[random_below(&t->seed, FI_COUNT(gaps))], sign = random_below(&t->seed, 2) ? 1 : -1;
    ficus_vector to = fi_unit(fi_add(fi_scale(from, sign), fi_scale(aside, gap)));
    ficus_matrix m;
    assert_ok(ficus_transform_align(fi_scale(from, t->unit), to, &m));
    assert_true(ficus_matrix_is_rigid(m));
    assert_same(fi_map_vector(&m, from), to, TIGHT);
    assert_same(fi_map_vector(&m, fi_cross(from, to)), fi_cross(from, to), TIGHT);
}

PROPERTY(two_directions_determine_a_rotation) {
    ficus_matrix turn = ficus_transform_affine(any_rigid(t), FI_ORIGIN, FI_ORIGIN), found;
    ficus_vector u = any_direction(t), v = any_across(t, u);
    assert_ok(ficus_transform_align_pairs(u, v, fi_map_vector(&turn, u), fi_map_vector(&turn, fi_add(v, u)), &found));
    assert_same_map(t, found, turn);
}

PROPERTY(a_screw_is_recovered_at_every_angle) {
    static const double angles[] = {0, 1e-13, 1e-9, 1e-4, 1, 2, FICUS_PI - 1e-4, FICUS_PI - 1e-9, FICUS_PI};
    ficus_screw given = {.base = any_point(t)}, found;
    given.axis = any_direction(t);
    given.angle = angles[random_below(&t->seed, FI_COUNT(angles))];
    given.slide = fi_position(any_point(t));
    ficus_matrix m, rebuilt;
    assert_ok(ficus_transform_screw(given, &m));
    assert_ok(ficus_matrix_axis_angle(m, &found));
    assert_near(found.angle, given.angle, TIGHT * given.angle);
    assert_near(fi_length(found.axis), 1, TIGHT);
    assert_near(fi_length(fi_cross(found.axis, found.slide)), 0, TIGHT * t->unit);
    if (given.angle > 0) assert_near(fi_length(fi_cross(found.axis, given.axis)), 0, TIGHT);
    assert_ok(ficus_transform_screw(found, &rebuilt));
    assert_same_map(t, rebuilt, m);
}

PROPERTY(interpolation_runs_along_the_screw) {
    ficus_matrix from = any_rigid(t), whole, part, found;
    ficus_screw screw = {.base = any_point(t)};
    screw.axis = any_direction(t);
    screw.angle = random_below(&t->seed, 4) ? any(t, -3, 3) : 0;
    screw.slide = fi_scale(screw.axis, t->unit);
    double fraction = any(t, 0, 1);
    assert_ok(ficus_transform_screw(screw, &whole));
    assert_ok(ficus_transform_screw(
        (ficus_screw){screw.base, screw.axis, screw.angle * fraction, fi_scale(screw.slide, fraction)}, &part));
    assert_ok(ficus_transform_interpolate(from, ficus_matrix_multiply(whole, from), fraction, &found));
    assert_true(ficus_matrix_is_rigid(found));
    assert_same_map(t, found, ficus_matrix_multiply(part, from));
}

TEST(maps_of_the_plane_leave_z_alone) {
    ficus_matrix m;
    assert_ok(ficus_transform_lift((double[]){0, -1, 5, 1, 0, 6, 0, 0, 1}, &m));
    assert_xyz(image_of(m, P(1, 2, 3)), 3, 7, 3, 0);
    assert_ok(ficus_transform_window_viewport(BOX(0, 2, 0, 4), BOX(10, 11, 10, 11), &m));
    assert_xyz(image_of(m, P(1, 1, 3)), 10.5, 10.25, 3, 0);
}

TEST(a_shadow_lies_on_the_line_from_the_light) {
    ficus_matrix m;
    ficus_box image;
    assert_ok(ficus_transform_project((ficus_plane){{0, 0, 1}, {0, 0, 2}}, (ficus_homogeneous){0, 0, 5, 1}, &m));
    assert_xyz(image_of(m, P(1, 2, 3)), 2, 4, 1, TIGHT);
    assert_ok(ficus_matrix_box(ficus_transform_rotate_z(FICUS_PI / 4), BOX(-1, 1, -1, 1, 0, 1), &image));
    assert_near(image.xmax, sqrt(2), TIGHT);
}

PROPERTY(a_change_of_frame_names_the_same_point) {
    ficus_matrix first = any_affine(t), second = any_affine(t), change, back;
    ficus_frame from, to;
    assert_ok(ficus_matrix_frame(first, &from));
    assert_ok(ficus_matrix_frame(second, &to));
    assert_ok(ficus_transform_frame(from, &back));
    assert_memory_equal(&back, &first, sizeof back);
    assert_ok(ficus_frame_change(from, to, &change));
    assert_same_map(t, ficus_matrix_multiply(second, change), first);
}

PROPERTY(one_or_two_vectors_make_a_rigid_frame) {
    ficus_vector z = any_direction(t), up = random_below(&t->seed, 2) ? any_across(t, z) : V(0, 0, 0);
    ficus_frame frame;
    ficus_matrix m;
    assert_ok(ficus_frame_orthonormal(any_point(t), fi_scale(z, t->unit), up, &frame));
    assert_ok(ficus_transform_frame(frame, &m));
    assert_true(ficus_matrix_is_rigid(m));
    assert_same(frame.z, z, TIGHT);
    assert_near(fi_dot(frame.x, up), 0, TIGHT);
    assert_true(fi_dot(frame.y, up) >= 0);
}

TEST(degenerate_points_and_vectors_are_named) {
    ficus_vector v;
    ficus_point p;
    ficus_homogeneous h;
    double numbers[4];
    assert_degenerate(ficus_vector_normalized(V(0, 0, 0), &v), "zero");
    assert_refused(ficus_vector_normalized(V(NAN, 0, 0), &v), "finite");
    assert_refused(ficus_vector_perpendicular(V(1, 0, 0), NULL), "null");
    assert_refused(ficus_combine(NUMBERS(1, 1), POINTS({0}, {1}), &h), "sum to 2");
    assert_refused(ficus_combine(NUMBERS(1), POINTS({0}, {1}), &h), "1 weights for 2 points");
    assert_refused(ficus_combine(NUMBERS(NAN), POINTS({0}), &h), "finite");
    assert_refused(ficus_centroid((ficus_points){0}, &p), "too few");
    assert_refused(ficus_centroid(POINTS({INFINITY}), &p), "finite");
    assert_degenerate(ficus_barycentric(FI_ORIGIN, POINTS({0}, {1}, {2}), numbers), "one line");
    assert_degenerate(ficus_barycentric(FI_ORIGIN, POINTS({1}, {1}), numbers), "coincide");
    assert_refused(ficus_barycentric(FI_ORIGIN, POINTS({0}, {1}, {2}, {3}, {4}), numbers), "5 corners");
    assert_degenerate(ficus_homogeneous_point((ficus_homogeneous){1, 0, 0, 0}, &p), "infinity");
    assert_refused(ficus_homogeneous_point((ficus_homogeneous){1, 0, 0, NAN}, &p), "finite");
    assert_degenerate(ficus_ratio(P(0), P(1), P(2, 1), numbers), "collinear");
    assert_degenerate(ficus_ratio(P(0), P(1), P(1), numbers), "b and c");
    assert_degenerate(ficus_cross_ratio(P(0), P(1), P(2), P(0), numbers), "a and d");
}

TEST(degenerate_maps_are_named_and_leave_the_result_alone) {
    const ficus_matrix identity = ficus_transform_identity();
    ficus_matrix m = identity, perspective;
    ficus_vector x = {1, 0, 0}, y = {0, 1, 0}, v;
    ficus_screw screw;
    ficus_point p;
    assert_ok(ficus_view_frustum(-1, 1, -1, 1, 1, 2, &perspective));
    assert_degenerate(ficus_transform_rotate(V(0), 1, FI_ORIGIN, &m), "axis is zero");
    assert_refused(ficus_transform_rotate(x, NAN, FI_ORIGIN, &m), "angle");
    assert_degenerate(ficus_transform_shear(x, x, 1, FI_ORIGIN, &m), "parallel to the normal");
    assert_degenerate(ficus_transform_shear_angle(x, y, FICUS_PI / 2, FI_ORIGIN, &m), "angle");
    assert_degenerate(ficus_transform_align_pairs(x, y, y, y, &m), "v2");
    assert_degenerate(ficus_transform_frame((ficus_frame){{0}, x, y, {1, 1, 0}}, &m), "one plane");
    assert_degenerate(ficus_transform_window_viewport(BOX(1, 1, 0, 1), FI_UNIT_BOX, &m), "window is empty");
    assert_degenerate(ficus_transform_window_viewport(BOX(0, 1, 0, 1, 1, 0), FI_UNIT_BOX, &m), "window is empty");
    assert_refused(ficus_transform_window_viewport(BOX(0, INFINITY, 0, 1), FI_UNIT_BOX, &m), "finite");
    assert_degenerate(ficus_transform_project((ficus_plane){{0}, x}, (ficus_homogeneous){0, 1, 0, 0}, &m), "parallel");
    assert_fails(ficus_transform_stretch(x, 1e300, P(1e300), &m), FICUS_ERROR_LIMIT, "too large");
    assert_refused(ficus_matrix_inverse(ficus_transform_rotate_x(NAN), &m), "NaN");
    assert_refused(ficus_matrix_import((double[16]){0}, 7, &m), "layout");
    assert_refused(ficus_matrix_vector(perspective, x, &v), "projective");
    assert_degenerate(ficus_matrix_point(perspective, P(1, 1, 0), &p), "infinity");
    assert_refused(ficus_matrix_axis_angle(ficus_transform_scale(V(2, 2, 2), FI_ORIGIN), &screw), "scales");
    assert_refused(ficus_transform_interpolate(identity, ficus_transform_scale(V(-1, 1, 1), FI_ORIGIN), 0.5, &m),
                   "mirrors");
    assert_memory_equal(&m, &identity, sizeof m);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_agree_with_their_matrices),
        cmocka_unit_test(a_vector_is_the_sum_of_its_two_parts),
        cmocka_unit_test(lengths_and_angles_survive_extremes),
        cmocka_unit_test(affine_maps_keep_combinations_and_barycentric_coordinates),
        cmocka_unit_test(weights_that_sum_to_zero_give_a_vector),
        cmocka_unit_test(other_coordinates_round_trip),
        cmocka_unit_test(affine_maps_keep_ratio_and_projections_keep_cross_ratio),
        cmocka_unit_test(an_inverse_undoes_its_map),
        cmocka_unit_test(a_flattening_map_is_singular_in_any_unit),
        cmocka_unit_test(normals_and_planes_stay_square_to_their_surfaces),
        cmocka_unit_test(layouts_put_the_translation_where_each_library_has_it),
        cmocka_unit_test(a_rotation_is_rigid_and_fixes_its_line),
        cmocka_unit_test(mirror_stretch_and_shear_fix_their_plane),
        cmocka_unit_test(an_affine_map_takes_its_point_to_its_image),
        cmocka_unit_test(align_is_exact_for_every_angle_between_its_directions),
        cmocka_unit_test(two_directions_determine_a_rotation),
        cmocka_unit_test(a_screw_is_recovered_at_every_angle),
        cmocka_unit_test(interpolation_runs_along_the_screw),
        cmocka_unit_test(maps_of_the_plane_leave_z_alone),
        cmocka_unit_test(a_shadow_lies_on_the_line_from_the_light),
        cmocka_unit_test(a_change_of_frame_names_the_same_point),
        cmocka_unit_test(one_or_two_vectors_make_a_rigid_frame),
        cmocka_unit_test(degenerate_points_and_vectors_are_named),
        cmocka_unit_test(degenerate_maps_are_named_and_leave_the_result_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
