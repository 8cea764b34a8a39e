// Curves, solids and B-splines.
#include "trial.h"
#include "views/nurbs.h"

#define CONTOURS(points, ...) ((ficus_point_lists){points, LIST(ficus_indices, uint32_t, __VA_ARGS__)})
#define SEGMENTS(count) (&(ficus_shape_options){.segments = (count)})

typedef struct side {
    ficus_point from, to;
} side;

static int compare_sides(const void *a, const void *b) {
    const side *first = a, *second = b;
    const double left[] = {FI_XYZ(first->from), FI_XYZ(first->to)},
                 right[] = {FI_XYZ(second->from), FI_XYZ(second->to)};
    for (int i = 0; i < 6; i++)
        if (left[i] != right[i]) return left[i] < right[i] ? -1 : 1;
    return 0;
}

static ficus_point corner_of(const ficus_mesh *mesh, size_t triangle, size_t corner) {
    return mesh->points.items[mesh->triangles.items[3 * triangle + corner % 3]];
}

// Each side of a triangle is run once in each direction, between the very same coordinates; so is each listed edge.
static void assert_closed(const ficus_mesh *mesh) {
    size_t count = mesh->triangles.count;
    side *sides = test_malloc(count * sizeof *sides);
    for (size_t i = 0; i < count; i++) sides[i] = (side){corner_of(mesh, i / 3, i), corner_of(mesh, i / 3, i + 1)};
    qsort(sides, count, sizeof *sides, compare_sides);
    for (size_t i = 0; i < count; i++) {
        assert_true(i == 0 || compare_sides(&sides[i - 1], &sides[i]) != 0);
        assert_non_null(bsearch(&(side){sides[i].to, sides[i].from}, sides, count, sizeof *sides, compare_sides));
    }
    for (size_t i = 0; i < mesh->edges.count; i += 2) {
        side edge = {mesh->points.items[mesh->edges.items[i]], mesh->points.items[mesh->edges.items[i + 1]]};
        assert_non_null(bsearch(&edge, sides, count, sizeof *sides, compare_sides));
    }
    test_free(sides);
}

// Checks what every solid promises, and frees it.
static void assert_solid(ficus_mesh *mesh, double volume, double relative_error, size_t edges) {
    assert_closed(mesh);
    double sum = 0;
    for (size_t i = 0; i < mesh->triangles.count / 3; i++) {
        ficus_point a = corner_of(mesh, i, 0);
        ficus_vector area = fi_cross(fi_between(a, corner_of(mesh, i, 1)), fi_between(a, corner_of(mesh, i, 2)));
        sum += fi_dot(area, fi_between(mesh->points.items[0], a)) / 6;
        bool is_sliver = fi_length(area) < TIGHT * pow(volume, 2.0 / 3); // of points in line but for rounding
        for (size_t k = 0; k < 3 && !is_sliver; k++)
            assert_true(fi_dot(fi_unit(area), mesh->normals.items[mesh->triangles.items[3 * i + k]]) > 0.7);
    }
    for (size_t i = 0; i < mesh->points.count; i++) {
        assert_near(fi_length(mesh->normals.items[i]), 1, TIGHT);
        assert_xyz(V(mesh->uvs.items[i].u, mesh->uvs.items[i].v, 0.5), 0.5, 0.5, 0.5, 0.5);
    }
    assert_near(sum, volume, relative_error * volume);
    assert_int_equal(mesh->edges.count, 2 * edges);
    ficus_free(mesh);
}

// Of a regular polygon with a radius of 1.
static double polygon_area(int sides) {
    return sides * sin(2 * FICUS_PI / sides) / 2;
}

TEST(a_box_has_twelve_triangles_and_twelve_edges) {
    ficus_mesh *mesh;
    assert_ok(ficus_shape_box(V(2, 3, 4), &mesh));
    assert_int_equal(mesh->triangles.count, 36);
    ficus_box box = fi_box_of_points(mesh->points);
    assert_memory_equal(&box, &BOX(-1, 1, -1.5, 1.5, -2, 2), sizeof box);
    assert_solid(mesh, 24, TIGHT, 12);
}

PROPERTY_TIMES(cylinders_cones_and_arrows_run_between_any_two_points, 150) {
    double u = t->unit, cube = u * u * u, area = polygon_area(12);
    ficus_point from = any_point(t), to = fi_along(from, any_direction(t), 3 * u);
    ficus_mesh *mesh;
    assert_ok(ficus_shape_cylinder(from, to, u, SEGMENTS(12), &mesh));
    assert_solid(mesh, 3 * area * cube, TIGHT, 24);
    assert_ok(ficus_shape_cone(from, to, u, 0, SEGMENTS(12), &mesh));
    assert_solid(mesh, area * cube, TIGHT, 12);
    assert_ok(ficus_shape_cone(from, to, 0, u, SEGMENTS(12), &mesh));
    assert_solid(mesh, area * cube, TIGHT, 12);
    assert_ok(ficus_shape_cone(from, to, u, 2 * u, SEGMENTS(12), &mesh));
    assert_solid(mesh, 7 * area * cube, TIGHT, 24);
    assert_ok(ficus_shape_arrow(from, to, u, SEGMENTS(12), &mesh));
    assert_same(mesh->points.items[mesh->points.count - 1], to, TIGHT * u);
    assert_solid(mesh, (1.5 + 2.5 * 2.5 * 0.5) * area * cube, TIGHT, 36);
}

PROPERTY_TIMES(spheres_and_tori_have_their_true_normals, 12) {
    double u = t->unit, cube = u * u * u;
    ficus_point center = any_point(t);
    ficus_vector axis = any_direction(t);
    ficus_mesh *mesh;
    assert_ok(ficus_shape_sphere(center, u, NULL, &mesh));
    for (size_t i = 0; i < mesh->points.count; i++)
        assert_same(fi_along(center, mesh->normals.items[i], u), mesh->points.items[i], TIGHT * u);
    assert_solid(mesh, 4 * FICUS_PI / 3 * cube, 0.01, 0);
    assert_ok(ficus_shape_torus(center, axis, 3 * u, u, NULL, &mesh));
    for (size_t i = 0; i < mesh->points.count; i++) {
        ficus_vector spoke = fi_between(center, fi_along(mesh->points.items[i], mesh->normals.items[i], -u));
        assert_xyz(V(fi_length(spoke), fi_dot(spoke, axis), 0), 3 * u, 0, 0, TIGHT * u);
    }
    assert_solid(mesh, 6 * polygon_area(48) * polygon_area(24) * cube, TIGHT, 0);
}

// A comb with two holes and an island in one of them, in any plane, running either way, swept obliquely.
PROPERTY_TIMES(an_extrusion_caps_a_concave_region_with_holes, 300) {
    const ficus_point flat[] = {{0, 0}, {9, 0}, {9, 9}, {7, 9}, {7, 6}, {5, 6.5}, {5, 9}, {0, 9}, {0, 0}, {1, 1},
                                {5, 1}, {5, 5}, {1, 5}, {6, 1}, {7, 3}, {8, 1},   {2, 2}, {4, 2}, {3, 4}};
    ficus_matrix m =
        ficus_matrix_multiply(any_affine(t), ficus_transform_scale(V(t->unit, t->unit, t->unit), FI_ORIGIN));
    ficus_point points[FI_COUNT(flat)];
    for (size_t i = 0; i < FI_COUNT(flat); i++) points[i] = image_of(m, flat[i]);
    ficus_mesh *mesh;
    ficus_point_lists contours = CONTOURS(((ficus_points){points, FI_COUNT(points)}), 9, 4, 3, 3);
    assert_ok(
        ficus_shape_extrude(contours, fi_map_vector(&m, V(1, 0, 2)), &(ficus_shape_options){.crease = 0.01}, &mesh));
    assert_solid(mesh, 2 * (81 - 5.5 - 16 - 2 + 2) * fabs(ficus_matrix_determinant(m)), TIGHT, 54);
}

PROPERTY_TIMES(an_extruded_circle_is_a_smooth_cylinder, 30) {
    ficus_point center = any_point(t);
    ficus_vector normal = any_direction(t);
    ficus_points ring;
    ficus_mesh *mesh;
    assert_ok(ficus_shape_circle(center, normal, t->unit, NULL, &ring));
    assert_int_equal(ring.count, 49);
    assert_same(ring.items[48], ring.items[0], 0);
    assert_true(fi_dot(fi_cross(fi_between(center, ring.items[0]), fi_between(center, ring.items[1])), normal) > 0);
    assert_ok(ficus_shape_extrude(CONTOURS(ring, 49), fi_scale(normal, -t->unit), NULL, &mesh));
    assert_solid(mesh, polygon_area(48) * pow(t->unit, 3), TIGHT, 96);
    ficus_free(ring.items);
}

TEST(an_arc_turns_its_start_either_way) {
    ficus_points arc;
    assert_ok(ficus_shape_arc(P(1, 1, 0), V(0, 0, 2), P(3, 1, 5), -FICUS_PI / 2, NULL, &arc));
    assert_int_equal(arc.count, 13);
    assert_xyz(arc.items[12], 1, -1, 5, TIGHT);
    ficus_free(arc.items);
}

TEST(a_revolved_profile_is_closed_by_ends_and_caps) {
    ficus_mesh *mesh;
    double area = polygon_area(48);
    assert_ok(ficus_shape_revolve(POINTS({1, 2}, {1, 0}), P(1, 2, 3), V(1, 1, 0), NULL, &mesh));
    assert_solid(mesh, 2 * area, TIGHT, 96);
    assert_ok(ficus_shape_revolve(POINTS({1, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 0}), FI_ORIGIN, V(0, 0, 1), NULL, &mesh));
    assert_solid(mesh, 3 * area, TIGHT, 192);
    assert_ok(ficus_shape_revolve(POINTS({1, 0}, {1, 1}, {2, 1}, {2, 0}), FI_ORIGIN, V(0, 0, 1), NULL, &mesh));
    assert_solid(mesh, 3 * area, TIGHT, 192);
    ficus_shape_options quarter = {.angle = FICUS_PI / 2};
    assert_ok(ficus_shape_revolve(POINTS({2, 0}, {2, 1}, {1, 1}, {1, 2}), FI_ORIGIN, V(0, 0, 1), &quarter, &mesh));
    ficus_box box = fi_box_of_points(mesh->points);
    assert_xyz(fi_box_corner(&box, 0), 0, 0, 0, TIGHT);
    assert_solid(mesh, 5 * area / 4, TIGHT, 4 * 12 + 2 * 6);
}

TEST(degenerate_shapes_are_named) {
    ficus_mesh *mesh = NULL;
    ficus_points points;
    ficus_vector z = {0, 0, 1};
    assert_degenerate(ficus_shape_box(V(1, 0, 1), &mesh), "size in y");
    assert_refused(ficus_shape_sphere(FI_ORIGIN, -1, NULL, &mesh), "radius is -1");
    assert_refused(ficus_shape_sphere(FI_ORIGIN, 1, SEGMENTS(2), &mesh), "segments is 2");
    assert_degenerate(ficus_shape_cylinder(P(1), P(1), 1, NULL, &mesh), "p1 and p2");
    assert_degenerate(ficus_shape_torus(FI_ORIGIN, z, 1, 1, NULL, &mesh), "no hole");
    assert_refused(ficus_shape_arrow(P(0), P(1), 0.1, &(ficus_shape_options){.head_length = 2}, &mesh), "head_length");
    assert_refused(ficus_shape_arrow(P(0), P(1), 0.1, &(ficus_shape_options){.head_radius = 0.01}, &mesh),
                   "head_radius");
    assert_refused(ficus_shape_arc(P(0), z, P(1), 90, NULL, &points), "radians");
    assert_degenerate(ficus_shape_arc(P(0), z, P(0, 0, 1), 1, NULL, &points), "parallel");
    assert_fails(ficus_shape_circle(P(1e308), z, 1e308, NULL, &points), FICUS_ERROR_LIMIT, "too large");
    assert_degenerate(ficus_shape_extrude(CONTOURS(POINTS({0}, {1}, {2}), 3), z, NULL, &mesh), "one line");
    assert_degenerate(ficus_shape_extrude(CONTOURS(POINTS({0}, {1}, {0, 1}), 3), V(1), NULL, &mesh),
                      "lies in the plane");
    assert_degenerate(ficus_shape_extrude(CONTOURS(POINTS({0}, {1}, {0, 1}, {1, 1}), 4), z, NULL, &mesh), "crosses");
    assert_degenerate(
        ficus_shape_extrude(CONTOURS(POINTS({0}, {2}, {0, 2}, {1, -1}, {1, 3}, {3}), 3, 3), z, NULL, &mesh),
        "two contours");
    assert_degenerate(ficus_shape_extrude(CONTOURS(POINTS({0}, {1}, {0, 1}), 3, 0), z, NULL, &mesh), "no points");
    assert_degenerate(ficus_shape_extrude(CONTOURS(POINTS({0}, {1}, {0, 1}), 2, 1), z, NULL, &mesh),
                      "2 different points");
    assert_refused(ficus_shape_extrude(CONTOURS(POINTS({0}, {1}, {1, 1, 1}, {0, 1}), 4), z, NULL, &mesh), "one plane");
    assert_refused(ficus_shape_extrude(CONTOURS(POINTS({0}, {1}, {0, 1}), 4), z, NULL, &mesh), "add up to 4");
    assert_refused(ficus_shape_revolve(POINTS({-1, 0}, {1, 1}), FI_ORIGIN, z, NULL, &mesh), "x of -1");
    assert_refused(ficus_shape_revolve(POINTS({1, 0, 0}, {1, 0, 1}), FI_ORIGIN, z, NULL, &mesh), "z of 1");
    assert_refused(
        ficus_shape_revolve(POINTS({1, 0}, {1, 1}), FI_ORIGIN, z, &(ficus_shape_options){.angle = 90}, &mesh),
        "radians");
    assert_null(mesh);
}

static const double circle_knots[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4};
static const ficus_uv square[] = {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {1, 0}};

static double circle_weight(size_t i) {
    return i % 2 ? sqrt(0.5) : 1;
}

PROPERTY_TIMES(a_rational_circle_is_round, 300) {
    ficus_point center = any_point(t), points[9], p;
    double weights[9];
    for (size_t i = 0; i < 9; i++) {
        points[i] = fi_along(center, V(square[i].u, square[i].v, 0), t->unit);
        weights[i] = circle_weight(i);
    }
    ficus_nurbs_curve curve = {3, {points, 9}, {weights, 9}, {circle_knots, 12}};
    ficus_vector tangent;
    assert_ok(ficus_nurbs_curve_point(&curve, any(t, 0, 4), &p, &tangent));
    assert_near(ficus_point_distance(p, center), t->unit, TIGHT * t->unit);
    assert_same(fi_unit(tangent), fi_unit(fi_cross(V(0, 0, 1), fi_between(center, p))), TIGHT);
    assert_ok(ficus_nurbs_curve_point(&curve, 4, &p, NULL));
    assert_same(p, points[8], TIGHT * t->unit);
}

TEST(four_points_make_a_cubic_bezier_curve) {
    ficus_nurbs_curve curve = {.points = POINTS({0, 0}, {0, 8}, {8, 8}, {8, 0})};
    ficus_point p;
    ficus_vector derivative;
    assert_ok(ficus_nurbs_curve_point(&curve, 0.5, &p, &derivative));
    assert_xyz(p, 4, 6, 0, TIGHT);
    assert_xyz(derivative, 12, 0, 0, TIGHT);
}

PROPERTY_TIMES(a_polyline_stays_within_the_tolerance_of_its_curve, 90) {
    ficus_point points[8], p;
    double weights[8], knots[14] = {0};
    for (size_t i = 0; i < 8; i++) points[i] = any_point(t), weights[i] = any(t, 0.2, 5);
    for (size_t i = 1; i < 14; i++) knots[i] = knots[i - 1] + any(t, 0.1, 1);
    size_t order = 2 + random_below(&t->seed, 5);
    ficus_nurbs_curve curve = {(int)order, {points, 8}, {weights, 8}, {knots, 8 + order}, 1e-3 * t->unit};
    ficus_points line;
    assert_ok(ficus_shape_nurbs_curve(&curve, &line));
    assert_in_range(line.count, 8, 400);
    for (int sample = 0; sample < 200; sample++) {
        assert_ok(ficus_nurbs_curve_point(&curve, any(t, knots[order - 1], knots[8]), &p, NULL));
        double nearest = INFINITY;
        for (size_t i = 1; i < line.count; i++)
            nearest = fi_min(nearest, fi_segment_distance(p, line.items[i - 1], line.items[i]));
        assert_true(nearest <= curve.tolerance);
    }
    ficus_free(line.items);
}

PROPERTY_TIMES(a_rational_sphere_is_closed_and_within_its_tolerance, 6) {
    ficus_point center = any_point(t), points[45], p;
    double weights[45], u = t->unit;
    for (size_t i = 0; i < 45; i++) {
        ficus_uv around = square[i % 9], up = square[(i / 9 + 6) % 8];
        points[i] = fi_along(center, V(up.u * around.u, up.u * around.v, up.v), u);
        weights[i] = circle_weight(i % 9) * circle_weight(i / 9);
    }
    ficus_nurbs_surface surface = {
        3, 3, 9, {points, 45}, {weights, 45}, {circle_knots, 12}, NUMBERS(0, 0, 0, 1, 1, 2, 2, 2), 2e-3 * u};
    ficus_vector normal;
    assert_ok(ficus_nurbs_surface_point(&surface, any(t, 0, 4), 0.7, &p, &normal));
    assert_same(fi_along(center, normal, u), p, TIGHT * u);
    ficus_mesh *mesh;
    assert_ok(ficus_shape_nurbs_surface(&surface, &mesh));
    for (size_t i = 0; i < mesh->points.count; i++)
        assert_same(fi_along(center, mesh->normals.items[i], u), mesh->points.items[i], 1e-6 * u);
    for (size_t i = 0; i < mesh->triangles.count; i++)
        assert_near(
            ficus_point_distance(center, fi_lerp(corner_of(mesh, i / 3, i), corner_of(mesh, i / 3, i + 1), 0.5)), u,
            surface.tolerance);
    assert_solid(mesh, 4 * FICUS_PI / 3 * u * u * u, 0.006, 0);
}

TEST(a_twisted_patch_is_divided_and_a_flat_one_is_not) {
    ficus_nurbs_surface surface = {
        .u_count = 2, .points = POINTS({0, 0}, {1, 0}, {0, 1}, {1, 1, 1}), .tolerance = 1e-3};
    ficus_mesh *mesh;
    assert_ok(ficus_shape_nurbs_surface(&surface, &mesh));
    for (size_t i = 0; i < mesh->triangles.count; i++) {
        ficus_point p = fi_lerp(corner_of(mesh, i / 3, i), corner_of(mesh, i / 3, i + 1), 0.5);
        assert_near(p.z, p.x * p.y, 1e-3 * sqrt(1 + p.x * p.x + p.y * p.y));
    }
    ficus_free(mesh);
    surface.points = POINTS({0, 0}, {1, 0}, {0, 1}, {3, 2});
    assert_ok(ficus_shape_nurbs_surface(&surface, &mesh));
    assert_int_equal(mesh->triangles.count, 6);
    ficus_free(mesh);
}

TEST(bad_splines_are_named) {
    const ficus_points four = POINTS({0, 0}, {1, 0}, {0, 1}, {1, 1, 1});
    const struct {
        ficus_nurbs_curve curve;
        ficus_status status;
        const char *words;
    } cases[] = {{{1, four}, FICUS_ERROR_ARGUMENT, "order is 1"},
                 {{5, four}, FICUS_ERROR_ARGUMENT, "number of control points"},
                 {{2, four, NUMBERS(1, 1)}, FICUS_ERROR_ARGUMENT, "2 weights"},
                 {{2, four, NUMBERS(1, 1, -1, 1)}, FICUS_ERROR_ARGUMENT, "weight is -1"},
                 {{2, four, .knots = NUMBERS(0, 1)}, FICUS_ERROR_ARGUMENT, "expected 6"},
                 {{2, four, .knots = NUMBERS(0, 0, 2, 1, 3, 3)}, FICUS_ERROR_ARGUMENT, "fall from 2 to 1"},
                 {{2, four, .knots = NUMBERS(0, 0, 1, 1, 3, 3)}, FICUS_ERROR_DEGENERATE, "gap"},
                 {{2, four, .knots = NUMBERS(0, 1, 1, 1, 1, 3)}, FICUS_ERROR_DEGENERATE, "no range"},
                 {{2, four, .tolerance = -1}, FICUS_ERROR_ARGUMENT, "tolerance"}};
    ficus_points line;
    ficus_mesh *mesh;
    ficus_point p;
    for (size_t i = 0; i < FI_COUNT(cases); i++) {
        assert_fails(ficus_shape_nurbs_curve(&cases[i].curve, &line), cases[i].status, cases[i].words);
        assert_fails(fi_check_nurbs_curve(&cases[i].curve), cases[i].status, cases[i].words);
    }
    assert_refused(ficus_nurbs_curve_point(&(ficus_nurbs_curve){.points = four}, 1.5, &p, NULL), "t is 1.5");
    assert_refused(fi_check_nurbs_surface(&(ficus_nurbs_surface){.u_count = 3, .points = four}), "u_count is 3");
    assert_refused(ficus_shape_nurbs_surface(&(ficus_nurbs_surface){.u_count = 2, .v_order = 3, .points = four}, &mesh),
                   "v_order");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_box_has_twelve_triangles_and_twelve_edges),
        cmocka_unit_test(cylinders_cones_and_arrows_run_between_any_two_points),
        cmocka_unit_test(spheres_and_tori_have_their_true_normals),
        cmocka_unit_test(an_extrusion_caps_a_concave_region_with_holes),
        cmocka_unit_test(an_extruded_circle_is_a_smooth_cylinder),
        cmocka_unit_test(an_arc_turns_its_start_either_way),
        cmocka_unit_test(a_revolved_profile_is_closed_by_ends_and_caps),
        cmocka_unit_test(degenerate_shapes_are_named),
        cmocka_unit_test(a_rational_circle_is_round),
        cmocka_unit_test(four_points_make_a_cubic_bezier_curve),
        cmocka_unit_test(a_polyline_stays_within_the_tolerance_of_its_curve),
        cmocka_unit_test(a_rational_sphere_is_closed_and_within_its_tolerance),
        cmocka_unit_test(a_twisted_patch_is_divided_and_a_flat_one_is_not),
        cmocka_unit_test(bad_splines_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
