// Distances, intersections and bounds.
#include "trial.h"

static ficus_ray ray_to(trial *t, ficus_point goal, ficus_vector direction) {
    return (ficus_ray){fi_along(goal, direction, -6 * t->unit), fi_scale(direction, 2 * t->unit)}; // there at t = 3
}

PROPERTY(distances_are_those_of_the_frame_that_made_the_point) {
    ficus_matrix m = any_rigid(t);
    ficus_point local = any_point(t), p = image_of(m, local), origin = image_of(m, FI_ORIGIN);
    ficus_plane plane;
    double distance;
    assert_ok(ficus_query_plane(origin, image_of(m, P(t->unit, 0)), image_of(m, P(t->unit, t->unit)), &plane));
    plane.normal = fi_scale(plane.normal, 7);
    assert_ok(ficus_query_plane_distance(p, plane, &distance));
    assert_near(distance, local.z, TIGHT * t->unit);
    assert_ok(ficus_query_line_distance(p, (ficus_ray){origin, plane.normal}, &distance));
    assert_near(distance, hypot(local.x, local.y), TIGHT * t->unit);
}

PROPERTY(a_ray_meets_a_triangle_and_its_plane_where_it_was_aimed) {
    ficus_matrix m = any_affine(t);
    ficus_point a = image_of(m, FI_ORIGIN), b = image_of(m, P(t->unit, 0)), c = image_of(m, P(0, t->unit));
    double u = any(t, -0.2, 1), v = any(t, -0.2, 1);
    ficus_point goal = image_of(m, P(u * t->unit, v * t->unit));
    ficus_ray ray = ray_to(t, goal, fi_unit(fi_map_vector(&m, V(0.3, -0.2, 1))));
    ficus_plane plane;
    ficus_intersection hit;
    assert_ok(ficus_query_plane(a, b, c, &plane));
    assert_ok(ficus_query_line_plane(ray, plane, &hit));
    assert_same(hit.point, goal, TIGHT * t->unit);
    assert_ok(ficus_query_ray_triangle(ray, a, b, c, &hit));
    assert_int_equal(hit.found, u >= 0 && v >= 0 && u + v <= 1);
    if (!hit.found) return;
    assert_xyz(V(hit.t, hit.uv.u, hit.uv.v), 3, u, v, TIGHT);
    assert_same(hit.normal, plane.normal, TIGHT);
    ray.direction = fi_scale(ray.direction, -1);
    assert_ok(ficus_query_ray_triangle(ray, a, b, c, &hit));
    assert_false(hit.found);
}

PROPERTY(a_ray_meets_a_sphere_from_outside_and_from_inside) {
    ficus_sphere sphere = {any_point(t), t->unit};
    ficus_vector normal = any_direction(t),
                 inward = fi_unit(fi_add(fi_scale(any_direction(t), 0.8), fi_scale(normal, -1)));
    ficus_point goal = fi_along(sphere.center, normal, sphere.radius);
    ficus_intersection hit;
    assert_ok(ficus_query_ray_sphere(ray_to(t, goal, inward), sphere, &hit));
    assert_near(hit.t, 3, TIGHT);
    assert_same(hit.normal, normal, TIGHT);
    assert_ok(ficus_query_ray_sphere((ficus_ray){sphere.center, normal}, sphere, &hit));
    assert_same(hit.point, goal, TIGHT * t->unit);
    assert_ok(ficus_query_ray_sphere((ficus_ray){fi_along(goal, normal, t->unit), normal}, sphere, &hit));
    assert_false(hit.found);
}

TEST(a_small_distant_sphere_is_met_accurately) {
    ficus_intersection hit;
    assert_ok(ficus_query_ray_sphere((ficus_ray){{0, 0.6, 0}, {1, 0, 0}}, (ficus_sphere){{1e12, 0, 0}, 1}, &hit));
    assert_xyz(hit.normal, -0.8, 0.6, 0, TIGHT);
    assert_ok(ficus_query_ray_sphere((ficus_ray){{0, 1.1, 0}, {1, 0, 0}}, (ficus_sphere){{1e12, 0, 0}, 1}, &hit));
    assert_false(hit.found);
}

TEST(a_ray_meets_the_side_of_a_box_that_it_first_reaches) {
    const struct {
        ficus_ray ray;
        double t;
        ficus_vector normal;
    } cases[] = {{{{-1, 0.5, 0.5}, {2, 0, 0}}, 0.5, {-1, 0, 0}},
                 {{{0.1, 0.5, 3}, {0.1, 0, -1}}, 2, {0, 0, 1}},
                 {{{0.5, 0.5, 0.5}, {0.1, 1, 0}}, 0.5, {0, 1, 0}},
                 {{{0, -1, 0}, {0, 1, 0}}, 1, {0, -1, 0}},
                 {{{2, 0.5, 0.5}, {1, 0, 0}}},
                 {{{-1, 2, 0.5}, {1, 0, 0}}},
                 {{{-1, 0.5, 0.5}, {1, 1, 0}}}};
    for (size_t i = 0; i < FI_COUNT(cases); i++) {
        ficus_intersection hit;
        assert_ok(ficus_query_ray_box(cases[i].ray, FI_UNIT_BOX, &hit));
        assert_int_equal(hit.found, cases[i].t > 0);
        assert_near(hit.t, cases[i].t, TIGHT);
        assert_same(hit.normal, cases[i].normal, 0);
    }
}

PROPERTY(the_nearest_points_of_two_lines_are_the_ends_of_their_common_normal) {
    ficus_vector u = any_direction(t), v = any_across(t, u);
    ficus_point first = any_point(t), second = fi_along(first, fi_cross(u, v), t->unit), on_a, on_b;
    assert_ok(ficus_query_nearest_points(ray_to(t, first, u), ray_to(t, second, v), &on_a, &on_b));
    assert_same(on_a, first, TIGHT * t->unit);
    assert_same(on_b, second, TIGHT * t->unit);
    assert_ok(ficus_query_nearest_points((ficus_ray){first, u}, ray_to(t, second, u), &on_a, &on_b));
    assert_same(on_b, second, TIGHT * t->unit);
}

// Two, three or four points spread evenly over a sphere leave no smaller one, whatever lies on it or inside it.
PROPERTY_TIMES(the_bounding_sphere_is_the_smallest, 900) {
    const double s = sqrt(1.0 / 3), h = sqrt(0.75);
    const ficus_points spreads[] = {POINTS({1}, {-1}), POINTS({1}, {-0.5, h}, {-0.5, -h}),
                                    POINTS({s, s, s}, {s, -s, -s}, {-s, s, -s}, {-s, -s, s})};
    ficus_points spread = spreads[random_below(&t->seed, 3)];
    ficus_matrix m =
        ficus_matrix_multiply(any_rigid(t), ficus_transform_scale(V(t->unit, t->unit, t->unit), FI_ORIGIN));
    ficus_point points[40];
    for (size_t i = 0; i < FI_COUNT(points); i++)
        points[i] = image_of(m, fi_along(FI_ORIGIN, any_direction(t), i % 2 ? 0.999 : 0.5));
    for (size_t i = 0; i < spread.count; i++) points[7 * i + 3] = image_of(m, spread.items[i]);
    ficus_sphere sphere;
    ficus_box box;
    assert_ok(ficus_query_bounding_sphere((ficus_points){points, FI_COUNT(points)}, &sphere));
    assert_near(sphere.radius, t->unit, TIGHT * t->unit);
    for (size_t i = 0; i < FI_COUNT(points); i++)
        assert_true(ficus_point_distance(points[i], sphere.center) <= sphere.radius);
    assert_ok(ficus_query_bounding_box((ficus_points){points, FI_COUNT(points)}, &box));
    assert_near(fi_box_size(&box).x, 1.5 * t->unit, 0.501 * t->unit);
}

TEST(points_that_all_lie_on_a_sphere_or_a_circle_give_it_back) {
    ficus_mesh *ball;
    ficus_points ring;
    ficus_sphere sphere;
    assert_ok(ficus_shape_sphere(P(1, 2, 3), 4, NULL, &ball));
    assert_ok(ficus_query_bounding_sphere(ball->points, &sphere));
    assert_near(sphere.radius, 4, TIGHT);
    assert_ok(ficus_shape_circle(P(1, 2, 3), V(1, 2, 2), 5, &(ficus_shape_options){.segments = 101}, &ring));
    assert_ok(ficus_query_bounding_sphere(ring, &sphere));
    assert_xyz(sphere.center, 1, 2, 3, TIGHT);
    assert_ok(ficus_query_bounding_sphere(POINTS({1, 2, 3}, {1, 2, 3}), &sphere));
    assert_true(sphere.radius == 0);
    ficus_free(ball);
    ficus_free(ring.items);
}

TEST(a_cones_normal_leans_toward_its_narrow_end) {
    ficus_vector normal;
    assert_ok(ficus_query_cylinder_normal(P(1, 3, 7), P(1, 1, 0), P(1, 1, 4), &normal));
    assert_xyz(normal, 0, 1, 0, TIGHT);
    assert_ok(ficus_query_cone_normal(P(2, 0, 1), P(0), P(0, 0, 4), 3, 0, &normal));
    assert_xyz(normal, 0.8, 0, 0.6, TIGHT);
}

TEST(degenerate_queries_are_named_and_a_miss_is_no_error) {
    ficus_plane plane = {{0}, {0, 0, 1}};
    ficus_intersection hit;
    ficus_vector normal;
    assert_ok(ficus_query_line_plane((ficus_ray){{0, 0, 1}, {1, 0, 0}}, plane, &hit));
    assert_false(hit.found);
    assert_degenerate(ficus_query_plane(P(0), P(1), P(2), &plane), "one line");
    assert_degenerate(ficus_query_line_plane((ficus_ray){0}, plane, &hit), "direction is zero");
    assert_degenerate(ficus_query_ray_box((ficus_ray){{0}, {1}}, BOX(1, 0), &hit), "empty");
    assert_degenerate(ficus_query_cylinder_normal(P(2), P(0), P(1), &normal), "on the axis");
    assert_degenerate(ficus_query_cone_normal(P(0, 1), P(0), P(1), 0, 0, &normal), "radius1 is 0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(distances_are_those_of_the_frame_that_made_the_point),
        cmocka_unit_test(a_ray_meets_a_triangle_and_its_plane_where_it_was_aimed),
        cmocka_unit_test(a_ray_meets_a_sphere_from_outside_and_from_inside),
        cmocka_unit_test(a_small_distant_sphere_is_met_accurately),
        cmocka_unit_test(a_ray_meets_the_side_of_a_box_that_it_first_reaches),
        cmocka_unit_test(the_nearest_points_of_two_lines_are_the_ends_of_their_common_normal),
        cmocka_unit_test(the_bounding_sphere_is_the_smallest),
        cmocka_unit_test(points_that_all_lie_on_a_sphere_or_a_circle_give_it_back),
        cmocka_unit_test(a_cones_normal_leans_toward_its_narrow_end),
        cmocka_unit_test(degenerate_queries_are_named_and_a_miss_is_no_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
