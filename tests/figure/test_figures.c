#include "tests/support/test.h"
#include "views/arithmetic.h"
#include "workstation/figure/topology.h"

#include <ficus/shape.h>

#define LIST(type, ...)                                                                                                \
    { (type[]){__VA_ARGS__}, FI_COUNT(((type[]){__VA_ARGS__})) }

static fi_element *element;

// Lasts until the next call.
static fi_figure *figure_of(ficus_element_type type, ficus_value value) {
    fi_figure *figure;
    fi_element_release(element);
    assert_ok(fi_element_create(type, &value, (ficus_bytes){0}, &element));
    assert_ok(fi_figure_of(element, &figure));
    return figure;
}

static fi_figure *area_of(ficus_point_lists contours) {
    return figure_of(FICUS_ELEMENT_FILL_AREA_SET, (ficus_value){.lists = contours});
}

static fi_figure *mesh_of(ficus_mesh mesh) {
    return figure_of(FICUS_ELEMENT_MESH, (ficus_value){.mesh = mesh});
}

// As seen from above: clockwise triangles count against it.
static double signed_area(const ficus_mesh *mesh) {
    double area = 0;
    for (size_t i = 0; i < mesh->triangles.count / 3; i++) area += fi_triangle_area(mesh, i).z / 2;
    return area;
}

static const fi_chains *edges_of(fi_figure *figure) {
    const fi_chains *edges;
    assert_ok(fi_figure_edges(figure, &edges));
    return edges;
}

static double edge_length(fi_figure *figure) {
    const fi_chains *edges = edges_of(figure);
    const uint32_t *chain = edges->indices.items;
    const ficus_point *p = figure->mesh.points.items;
    double length = 0;
    for (size_t i = 0; i < edges->lengths.count; chain += edges->lengths.items[i++])
        for (uint32_t k = 1; k < edges->lengths.items[i]; k++)
            length += fi_length(fi_between(p[chain[k - 1]], p[chain[k]]));
    return length;
}

static bool is_closed(fi_figure *figure) {
    const fi_adjacency *adjacency;
    assert_ok(fi_figure_adjacency(figure, &adjacency));
    return adjacency->closed;
}

TEST(a_concave_area_keeps_its_area_and_its_front) {
    ficus_point comb[] = {{0, 0}, {0, 3}, {1, 3}, {1, 1}, {2, 1}, {2, 3}, {3, 3}, {3, 0}};
    fi_figure *figure = figure_of(FICUS_ELEMENT_FILL_AREA, (ficus_value){.points = {comb, 8}});
    assert_near(signed_area(&figure->mesh), -7, 1e-12);
    assert_near(edge_length(figure), 16, 1e-12);
}

TEST(contours_fill_by_the_even_odd_rule_and_short_ones_are_ignored) {
    ficus_point p[] = {{0, 0}, {4, 0}, {4, 4}, {0, 4}, {9, 9}, {8, 8}, {2, 2}, {5, 2}, {5, 5}, {2, 5}};
    fi_figure *figure = area_of((ficus_point_lists){{p, 10}, LIST(uint32_t, 4, 2, 4)});
    assert_near(signed_area(&figure->mesh), 16 + 9 - 2 * 4, 1e-12);
    assert_near(figure->bounds.xmax, 5, 0);
}

TEST(a_star_is_not_taken_for_convex) {
    ficus_point star[5];
    for (int i = 0; i < 5; i++) star[i] = (ficus_point){cos(0.8 * M_PI * i), sin(0.8 * M_PI * i)};
    double inner = cos(0.4 * M_PI) / cos(0.2 * M_PI);
    double points_alone = 5 * inner * sin(0.2 * M_PI) - 2.5 * inner * inner * sin(0.4 * M_PI);
    assert_near(signed_area(&area_of((ficus_point_lists){{star, 5}, LIST(uint32_t, 5)})->mesh), points_alone, 1e-12);
}

TEST(a_crossing_is_exact_far_from_the_origin) {
    ficus_point tie[] = {{0, 0}, {3000, 2000}, {3000, 0}, {0, 1000}};
    for (int i = 0; i < 4; i++) tie[i] = fi_move(tie[i], (ficus_vector){1e9, -1e9, 1e9});
    fi_figure *figure = area_of((ficus_point_lists){{tie, 4}, LIST(uint32_t, 4)});
    assert_int_equal(figure->mesh.points.count, 5);
    assert_xyz(figure->mesh.points.items[4], 1e9 + 1000, -1e9 + 2000.0 / 3, 1e9, 3e-7);
}

static bool is_inside(const ficus_point *polygon, int count, double x, double y) {
    bool inside = false;
    for (int i = 0, k = count - 1; i < count; k = i++) {
        ficus_point a = polygon[k], b = polygon[i];
        if ((a.y > y) != (b.y > y) && x < a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x)) inside = !inside;
    }
    return inside;
}

// On a coarse grid points repeat and sides overlap.
TEST(random_tangles_are_covered_once_where_they_are_inside) {
    uint64_t seed = 1;
    for (int round = 0; round < 400; round++) {
        ficus_point p[12];
        uint32_t count = 4 + (uint32_t)random_below(&seed, 9);
        size_t grid = round % 2 ? 5 : 100000;
        for (uint32_t i = 0; i < count; i++) {
            p[i].x = (double)random_below(&seed, grid) / (double)grid;
            p[i].y = (double)random_below(&seed, grid) / (double)grid, p[i].z = 0;
        }
        const ficus_mesh *mesh = &area_of((ficus_point_lists){{p, count}, {&count, 1}})->mesh;
        for (int sample = 0; sample < 20; sample++) {
            double x = random_between(&seed, 0, 1), y = random_between(&seed, 0, 1);
            int covers = 0;
            for (size_t i = 0; i < mesh->triangles.count; i += 3) {
                ficus_point corners[3];
                for (int k = 0; k < 3; k++) corners[k] = mesh->points.items[mesh->triangles.items[i + k]];
                covers += is_inside(corners, 3, x, y);
            }
            assert_int_equal(covers, is_inside(p, (int)count, x, y));
        }
    }
}

TEST(strips_and_quad_meshes_face_one_way_and_a_quad_mesh_shows_its_grid) {
    ficus_vertices strip = {LIST(ficus_point, {0, 1}, {0, 0}, {1, 1}, {1, 0}, {2, 1}, {2, 0})};
    fi_figure *figure = figure_of(FICUS_ELEMENT_TRIANGLE_STRIP, (ficus_value){.vertices = strip});
    assert_near(signed_area(&figure->mesh), 2, 0);
    assert_near(edge_length(figure), 6, 0);
    ficus_vertices quads = {LIST(ficus_point, {0, 0}, {1, 0}, {2, 0}, {0, 1}, {1, 1}, {2, 1}), .columns = 3};
    figure = figure_of(FICUS_ELEMENT_QUAD_MESH, (ficus_value){.vertices = quads});
    assert_near(signed_area(&figure->mesh), 2, 0);
    assert_near(edge_length(figure), 7, 0);
}

TEST(too_few_points_draw_nothing) {
    ficus_value one = {.points = LIST(ficus_point, {1, 2, 3})};
    const ficus_element_type types[] = {FICUS_ELEMENT_POLYLINE, FICUS_ELEMENT_FILL_AREA, FICUS_ELEMENT_MESH,
                                        FICUS_ELEMENT_TRIANGLE_STRIP, FICUS_ELEMENT_QUAD_MESH};
    for (size_t i = 0; i < FI_COUNT(types); i++) {
        ficus_value value = {.reserved = {0}};
        value.points = one.points;
        fi_figure *figure = figure_of(types[i], value);
        assert_true(fi_box_is_empty(&figure->bounds));
        assert_near(edge_length(figure), 0, 0);
    }
}

TEST(a_spline_is_drawn_through_its_ends) {
    ficus_nurbs_curve curve = {.points = LIST(ficus_point, {0, 0}, {1, 2}, {2, 0})};
    fi_figure *figure = figure_of(FICUS_ELEMENT_NURBS_CURVE, (ficus_value){.nurbs_curve = curve});
    assert_near(figure->bounds.xmax, 2, 0);
    assert_near(figure->bounds.ymax, 1, 0.003);
}

TEST(a_box_is_borrowed_and_closed_and_has_twelve_edges) {
    ficus_mesh *box;
    assert_ok(ficus_shape_box((ficus_vector){1, 2, 3}, &box));
    ficus_mesh bare = {box->points, box->triangles};
    fi_figure *figure = mesh_of(bare);
    assert_ptr_equal(figure->mesh.points.items, fi_element_value(element)->mesh.points.items);
    assert_true(is_closed(figure));
    assert_near(edge_length(figure), 24, 0);
    bare.triangles.count -= 3;
    assert_false(is_closed(mesh_of(bare)));
    ficus_free(box);
}

TEST(normals_tell_a_coarse_cylinder_from_a_prism) {
    ficus_mesh *made;
    assert_ok(ficus_shape_cylinder((ficus_point){0}, (ficus_point){0, 0, 1}, 1, &(ficus_shape_options){.segments = 8},
                                   &made));
    double rims = 32 * sin(M_PI / 8);
    fi_figure *figure = mesh_of((ficus_mesh){made->points, made->triangles, made->normals});
    assert_near(edge_length(figure), rims, 1e-12);
    assert_int_equal(edges_of(figure)->lengths.count, 2);
    assert_near(edge_length(mesh_of((ficus_mesh){made->points, made->triangles})), rims + 8, 1e-12);
    ficus_free(made);
}

TEST(a_diagonal_is_no_edge_when_wound_badly_or_doubled) {
    ficus_points square = LIST(ficus_point, {0, 0}, {1, 0}, {1, 1}, {0, 1});
    assert_near(edge_length(mesh_of((ficus_mesh){square, LIST(uint32_t, 0, 1, 2, 0, 3, 2, 0, 0, 2)})), 4, 0);
    assert_near(edge_length(mesh_of((ficus_mesh){square, LIST(uint32_t, 0, 1, 2, 2, 1, 0, 3, 2, 0, 0, 2, 3)})), 4, 0);
}

TEST(a_crack_is_no_edge_but_a_narrow_ribbon_has_both_of_its_own) {
    ficus_points cracked = LIST(ficus_point, {0, 0}, {1, 0}, {0, 1}, {1, 1e-4}, {1, 1}, {0.5, 0.5001}, {1e-4, 1});
    assert_near(edge_length(mesh_of((ficus_mesh){cracked, LIST(uint32_t, 0, 1, 2, 3, 4, 5, 5, 4, 6)})), 4, 1e-3);
    ficus_points ribbon = LIST(ficus_point, {0, 0}, {1, 0}, {1, 1e-4}, {0, 1e-4});
    assert_near(edge_length(mesh_of((ficus_mesh){ribbon, LIST(uint32_t, 0, 1, 2, 0, 2, 3)})), 2.0002, 1e-12);
}

// A unit cube whose lid is a separate square, lifted by `gap`.
static fi_solid cube_with_lid(double gap, size_t triangles, bool allow_cracks, bool inside_out) {
    ficus_point points[12];
    for (int i = 0; i < 12; i++) points[i] = (ficus_point){i & 1, i >> 1 & 1, i < 8 ? i >> 2 : 1 + gap};
    for (int i = 0; inside_out && i < 12; i++) points[i].x *= -1;
    static const uint32_t corners[] = {0, 2, 3, 0, 3, 1, 0, 1, 5, 0, 5, 4, 1, 3, 7,  1, 7,  5,
                                       3, 2, 6, 3, 6, 7, 2, 0, 4, 2, 4, 6, 8, 9, 11, 8, 11, 10};
    fi_solid solid;
    assert_ok(fi_figure_solid(mesh_of((ficus_mesh){{points, 12}, {corners, 3 * triangles}}), allow_cracks, &solid));
    return solid;
}

TEST(a_cracked_solid_knows_its_outside_and_its_widest_crack) {
    fi_solid whole = cube_with_lid(0, 12, false, false), cracked = cube_with_lid(1e-3, 12, true, false);
    assert_true(whole.far_side == FICUS_CULL_BACK && whole.one_shell && whole.gap == 0);
    assert_true(cracked.far_side == FICUS_CULL_BACK && cracked.one_shell);
    assert_near(cracked.gap, 1e-3, 1e-12);
    assert_int_equal(cube_with_lid(1e-3, 12, true, true).far_side, FICUS_CULL_FRONT);
    assert_int_equal(cube_with_lid(1e-3, 12, false, false).far_side, FICUS_CULL_NONE);
}

TEST(a_mesh_with_a_hole_or_a_wide_slit_is_no_solid) {
    assert_int_equal(cube_with_lid(1e-3, 11, true, false).far_side, FICUS_CULL_NONE);
    assert_int_equal(cube_with_lid(0, 10, true, false).far_side, FICUS_CULL_NONE);
    assert_int_equal(cube_with_lid(0.1, 12, true, false).far_side, FICUS_CULL_NONE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_concave_area_keeps_its_area_and_its_front),
        cmocka_unit_test(contours_fill_by_the_even_odd_rule_and_short_ones_are_ignored),
        cmocka_unit_test(a_star_is_not_taken_for_convex),
        cmocka_unit_test(a_crossing_is_exact_far_from_the_origin),
        cmocka_unit_test(random_tangles_are_covered_once_where_they_are_inside),
        cmocka_unit_test(strips_and_quad_meshes_face_one_way_and_a_quad_mesh_shows_its_grid),
        cmocka_unit_test(too_few_points_draw_nothing),
        cmocka_unit_test(a_spline_is_drawn_through_its_ends),
        cmocka_unit_test(a_box_is_borrowed_and_closed_and_has_twelve_edges),
        cmocka_unit_test(normals_tell_a_coarse_cylinder_from_a_prism),
        cmocka_unit_test(a_diagonal_is_no_edge_when_wound_badly_or_doubled),
        cmocka_unit_test(a_crack_is_no_edge_but_a_narrow_ribbon_has_both_of_its_own),
        cmocka_unit_test(a_cracked_solid_knows_its_outside_and_its_widest_crack),
        cmocka_unit_test(a_mesh_with_a_hole_or_a_wide_slit_is_no_solid),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    fi_element_release(element);
    return failed;
}
