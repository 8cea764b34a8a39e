// The triangulator on contours that touch, cross and degenerate, and at sizes that a quadratic method could not finish.
#include "tests/views/polygon_check.h"
#include "tests/views/trial.h"

typedef struct outline {
    FI_ARRAY(ficus_point) points;
    FI_ARRAY(uint32_t) lengths;
} outline;

static void begin(outline *shape) {
    assert_ok(fi_push(&shape->lengths, 0));
}

static void add(outline *shape, double x, double y) {
    assert_ok(fi_push(&shape->points, P(x, y, 0)));
    shape->lengths.items[shape->lengths.count - 1]++;
}

static void add_rectangle(outline *shape, double left, double bottom, double right, double top) {
    begin(shape);
    for (int i = 0; i < 4; i++) add(shape, i == 1 || i == 2 ? right : left, i < 2 ? bottom : top);
}

static ficus_point_lists lists_of(const outline *shape) {
    return (ficus_point_lists){{shape->points.items, shape->points.count},
                               {shape->lengths.items, shape->lengths.count}};
}

static void discard(outline *shape) {
    free(shape->points.items);
    free(shape->lengths.items);
}

static void check_and_discard(outline *shape, trial *t) {
    assert_fills(lists_of(shape), random_below(&t->seed, 2) ? FI_EVEN_ODD : FI_NONZERO, 7);
    discard(shape);
}

static void add_scribbles(outline *shape, trial *t, size_t grid) {
    for (size_t contours = 1 + random_below(&t->seed, 4); contours > 0; contours--) {
        begin(shape);
        for (size_t count = random_below(&t->seed, 10); count > 0; count--) {
            double x = (double)random_below(&t->seed, grid);
            add(shape, x, (double)random_below(&t->seed, grid));
        }
    }
}

static double area_of(ficus_point_lists contours, fi_fill_rule rule) {
    fi_triangulation made = {0};
    assert_ok(fi_triangulate_about(contours, V(0, 0, 1), rule, &made));
    double area = 0;
    for (size_t i = 0; i < made.triangles.count; i += 3) {
        ficus_point p[3];
        for (size_t k = 0; k < 3; k++)
            p[k] = fi_triangulation_point(&made, contours.points, made.triangles.items[i + k]);
        area += fi_length(fi_cross(fi_between(p[0], p[1]), fi_between(p[0], p[2]))) / 2;
    }
    fi_triangulation_free(&made);
    return area;
}

TEST(orientation_is_exact_an_ulp_from_a_line) {
    for (int i = 0; i < 32; i++)
        for (int k = 0; k < 32; k++) {
            fi_xy p = {0.01 + i * 0x1p-59, 0.01 + k * 0x1p-59};
            double side = fi_orientation(p, (fi_xy){0.3, 0.3}, (fi_xy){0.9, 0.9});
            assert_int_equal((side > 0) - (side < 0), (k > i) - (k < i));
        }
}

PROPERTY_TIMES(crossing_contours_are_filled_by_their_rule, 300) {
    outline shape = {0};
    add_scribbles(&shape, t, 1000000);
    check_and_discard(&shape, t);
}

PROPERTY_TIMES(contours_may_touch_overlap_and_repeat_points, 600) {
    outline shape = {0};
    add_scribbles(&shape, t, 2 + random_below(&t->seed, 5));
    check_and_discard(&shape, t);
}

// Turning a grid rounds its points, so that what coincided now misses by an ulp.
PROPERTY_TIMES(contours_may_nearly_coincide_at_any_scale_and_place, 600) {
    outline shape = {0};
    add_scribbles(&shape, t, 2 + random_below(&t->seed, 5));
    double angle = any(t, 0.1, 1.4), scale = pow(10, any(t, -200, 200)), offset = pow(10, any(t, -1, 5));
    double noise = pow(10, any(t, -18, -12));
    for (size_t i = 0; i < shape.points.count; i++) {
        ficus_point *p = &shape.points.items[i];
        double x = p->x + any(t, 0, noise), y = p->y;
        *p = P(scale * (offset + x * cos(angle) - y * sin(angle)), scale * (x * sin(angle) + y * cos(angle)), 0);
    }
    check_and_discard(&shape, t);
}

PROPERTY_TIMES(many_sides_may_cross_at_nearly_one_point, 10) {
    outline shape = {0};
    begin(&shape);
    for (int i = 0; i < 60; i++) {
        double angle = any(t, 0, 2 * M_PI);
        add(&shape, 0.3 + cos(angle), 0.7 + sin(angle));
        add(&shape, 0.3 - cos(angle), 0.7 - sin(angle));
    }
    check_and_discard(&shape, t);
}

PROPERTY_TIMES(many_sides_may_lie_along_nearly_one_line, 10) {
    outline shape = {0};
    double noise = pow(10, any(t, -17, -13));
    begin(&shape);
    for (int i = 0; i < 150; i++) {
        double along = any(t, 0, 1);
        add(&shape, 0.1 + 0.3 * along + any(t, 0, noise), 0.77 * along);
    }
    add(&shape, 1, 0);
    check_and_discard(&shape, t);
}

TEST(the_rules_differ_where_contours_overlap) {
    outline shape = {0};
    add_rectangle(&shape, 0, 0, 2, 2);
    add_rectangle(&shape, 1, 1, 3, 3);
    assert_near(area_of(lists_of(&shape), FI_EVEN_ODD), 6, 0);
    assert_near(area_of(lists_of(&shape), FI_NONZERO), 7, 0);
    discard(&shape);
}

TEST(a_crossing_lies_in_the_plane_of_its_contour) {
    ficus_points bow_tie = POINTS({0, 0, 0}, {1, 4, 4}, {1, 4, 0}, {0, 0, 4});
    fi_triangulation made = {0};
    assert_ok(fi_triangulate_area((ficus_point_lists){bow_tie, {&(uint32_t){4}, 1}}, &made));
    assert_int_equal(made.triangles.count, 6);
    assert_int_equal(made.crossings.count, 1);
    fi_contour_crossing crossing = made.crossings.items[0];
    assert_xyz(crossing.point, 0.5, 2, 2, 0);
    assert_same(fi_lerp(bow_tie.items[crossing.from], bow_tie.items[crossing.to], crossing.fraction), crossing.point,
                0);
    fi_triangulation_free(&made);
}

TEST(a_point_that_is_not_finite_is_refused) {
    fi_triangulation made = {0};
    assert_refused(
        fi_triangulate_area((ficus_point_lists){POINTS({0}, {1}, {1, NAN}, {0, 1}), {&(uint32_t){4}, 1}}, &made),
        "finite");
    fi_triangulation_free(&made);
}

// An edge is Delaunay when the two angles opposite it add up to at most pi.
PROPERTY_TIMES(every_inner_edge_is_delaunay, 40) {
    enum { COUNT = 60 };
    outline shape = {0};
    begin(&shape);
    for (int i = 0; i < COUNT; i++) {
        double radius = any(t, 0.05, 1);
        add(&shape, 8 * radius * cos(2 * M_PI * i / COUNT), radius * sin(2 * M_PI * i / COUNT));
    }
    fi_triangulation made = {0};
    assert_ok(fi_triangulate_disjoint(lists_of(&shape), &made));
    assert_int_equal(made.triangles.count, 3 * (COUNT - 2));
    double opposite[COUNT][COUNT] = {{0}};
    for (size_t i = 0; i < made.triangles.count; i++) {
        const uint32_t *corners = made.triangles.items + i - i % 3;
        uint32_t apex = corners[i % 3], from = corners[(i + 1) % 3], to = corners[(i + 2) % 3];
        ficus_vector u = fi_between(shape.points.items[apex], shape.points.items[from]);
        ficus_vector v = fi_between(shape.points.items[apex], shape.points.items[to]);
        opposite[from][to] = atan2(fi_cross(u, v).z, fi_dot(u, v));
        assert_true(opposite[from][to] + opposite[to][from] <= M_PI + 1e-9);
    }
    fi_triangulation_free(&made);
    discard(&shape);
}

static void assert_extrudes(outline *shape, double area) {
    ficus_mesh *mesh;
    assert_ok(ficus_shape_extrude(lists_of(shape), V(0, 0, 1), NULL, &mesh));
    double volume = 0;
    for (const uint32_t *t = mesh->triangles.items; t < mesh->triangles.items + mesh->triangles.count; t += 3) {
        const ficus_point *p = mesh->points.items;
        volume +=
            fi_dot(fi_position(p[t[0]]), fi_cross(fi_between(p[t[0]], p[t[1]]), fi_between(p[t[0]], p[t[2]]))) / 6;
    }
    assert_near(volume, area, 1e-9 * area);
    ficus_free(mesh);
    discard(shape);
}

TEST(a_plate_with_ten_thousand_holes_extrudes) {
    outline shape = {0};
    for (int x = 1; x < 200; x += 2)
        for (int y = 1; y < 200; y += 2) add_rectangle(&shape, x, y, x + 1, y + 1);
    add_rectangle(&shape, 0, 0, 201, 201);
    assert_extrudes(&shape, 201 * 201 - 10000);
}

TEST(contours_nest_five_thousand_deep) {
    outline shape = {0};
    double area = 0;
    for (int i = 1; i <= 5000; i++) {
        add_rectangle(&shape, -i, -i, i, i);
        area = 4.0 * i * i - area;
    }
    assert_extrudes(&shape, area);
}

// Each long side of the slot is crossed by thousands of Delaunay edges between the teeth.
TEST(a_long_slot_between_long_outlines_extrudes) {
    enum { TEETH = 10000 };
    outline shape = {0};
    begin(&shape);
    for (int i = 0; i <= 2 * TEETH; i++) add(&shape, i, -2 - i % 2);
    for (int i = 2 * TEETH; i >= 0; i--) add(&shape, i, 2 + i % 2);
    add_rectangle(&shape, 1, -1, 2 * TEETH - 1, 1);
    assert_extrudes(&shape, 5 * 2 * TEETH - 2 * (2 * TEETH - 2));
}

TEST(contours_that_only_touch_are_not_extruded) {
    const double second_left[] = {2, 2, 1}, second_bottom[] = {2, 0.5, 2};
    for (size_t i = 0; i < FI_COUNT(second_left); i++) {
        outline shape = {0};
        add_rectangle(&shape, 0, 0, 2, 2);
        add_rectangle(&shape, second_left[i], second_bottom[i], second_left[i] + 1, second_bottom[i] + 1);
        ficus_mesh *mesh;
        assert_degenerate(ficus_shape_extrude(lists_of(&shape), V(0, 0, 1), NULL, &mesh), "two contours");
        discard(&shape);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(orientation_is_exact_an_ulp_from_a_line),
        cmocka_unit_test(crossing_contours_are_filled_by_their_rule),
        cmocka_unit_test(contours_may_touch_overlap_and_repeat_points),
        cmocka_unit_test(contours_may_nearly_coincide_at_any_scale_and_place),
        cmocka_unit_test(many_sides_may_cross_at_nearly_one_point),
        cmocka_unit_test(many_sides_may_lie_along_nearly_one_line),
        cmocka_unit_test(the_rules_differ_where_contours_overlap),
        cmocka_unit_test(a_crossing_lies_in_the_plane_of_its_contour),
        cmocka_unit_test(a_point_that_is_not_finite_is_refused),
        cmocka_unit_test(every_inner_edge_is_delaunay),
        cmocka_unit_test(a_plate_with_ten_thousand_holes_extrudes),
        cmocka_unit_test(contours_nest_five_thousand_deep),
        cmocka_unit_test(a_long_slot_between_long_outlines_extrudes),
        cmocka_unit_test(contours_that_only_touch_are_not_extruded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
