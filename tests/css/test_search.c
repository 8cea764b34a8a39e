// Incremental spatial search.
#include "tests/css/support.h"

static const char *search_text(ficus_store *store, const ficus_spatial_search *search) {
    ficus_path found;
    assert_ok(ficus_store_search(store, search, &found));
    const char *text = path_text(found);
    ficus_free(found.items);
    return text;
}

// How far the nearest primitive of "s" is, found by bisection.
static double distance_to(ficus_store *store, double x, double y, double z) {
    double low = 0, high = 64;
    while (high - low > 1e-10) {
        ficus_spatial_search search = {{x, y, z}, (low + high) / 2, PATH({ID("s")}), .clip = true};
        *(*search_text(store, &search) ? &high : &low) = search.distance;
    }
    return high;
}

#define assert_distance(x, y, z, want) assert_near(distance_to(store, x, y, z), want, 1e-8)

static ficus_structure emptied(ficus_store *store) {
    assert_ok(ficus_structure_clear(named(store, "s")));
    return named(store, "s");
}

static const ficus_point ring[] = {{0, 0, 0}, {6, 0, 0}, {6, 6, 0}, {0, 6, 0},
                                   {2, 2, 0}, {4, 2, 0}, {4, 4, 0}, {2, 4, 0}};

STORE_TEST(each_result_starts_the_next_search_up_to_the_ceiling) {
    build(store, "root: * >part *; part: * x *");
    ficus_spatial_search search = {.start = PATH({ID("root")})};
    assert_string_equal(search_text(store, &search), "root1");
    search.start = PATH({ID("root"), 1});
    assert_string_equal(search_text(store, &search), "root2 part1");
    search.start = PATH({ID("root"), 2});
    assert_string_equal(search_text(store, &search), "root3");
    search.start = PATH({ID("root"), 2}, {ID("part"), 3});
    assert_string_equal(search_text(store, &search), "root3");
    search.ceiling = 2;
    assert_string_equal(search_text(store, &search), "");
    search.ceiling = 3;
    assert_fails(ficus_store_search(store, &search, &(ficus_path){0}), FICUS_ERROR_ARGUMENT, "ceiling is 3");
    search.distance = NAN;
    assert_fails(ficus_store_search(store, &search, &(ficus_path){0}), FICUS_ERROR_ARGUMENT, "finite");
}

STORE_TEST(normal_filters_must_all_accept_and_inverted_ones_all_reject) {
    ficus_structure s = named(store, "s");
    const char *const names[] = {"a", "b", "c"};
    for (int i = 0; i < 3; i++) {
        assert_ok(ficus_add_names(s, IDS(ID(names[i])).items, 1));
        add_marker(s, 0, 0, 0);
    }
    ficus_name_filter a_and_b[] = {{IDS(ID("a"))}, {IDS(ID("b"))}}, a_without_c = {IDS(ID("a")), IDS(ID("c"))};
    assert_string_equal(search_text(store, &(ficus_spatial_search){.start = PATH({ID("s")}), .filters = {a_and_b, 2}}),
                        "s4");
    assert_string_equal(
        search_text(store, &(ficus_spatial_search){.start = PATH({ID("s")}), .inverted_filters = {&a_without_c, 1}}),
        "s6");
}

STORE_TEST(lines_and_markers_are_as_near_as_their_nearest_point) {
    assert_ok(ficus_add_polyline(emptied(store), ring, 4));
    assert_distance(0, 3, 4, 5); // the open side
    assert_ok(ficus_add_polymarker(emptied(store), ring, 4));
    assert_distance(3, -4, 0, 5);
    assert_ok(ficus_add_polyline_set(emptied(store), (ficus_point_lists){{ring, 4}, LIST(uint32_t, 2, 2)}));
    assert_distance(6, 2, 0, 2);
    assert_ok(ficus_set_local_transform(emptied(store), translation(0, 0, 9), FICUS_COMPOSE_REPLACE));
    assert_ok(ficus_add_annotation(named(store, "s"), ring[0], (ficus_vector){1, 1, 1}, "note"));
    assert_distance(0, 0, 1, 8);
    assert_ok(ficus_add_nurbs_curve(
        emptied(store), &(ficus_nurbs_curve){3, {ring, 3}, LIST(double, 1, M_SQRT1_2, 1), .tolerance = 1e-4}));
    assert_near(distance_to(store, 6, 0, 0), 6 * M_SQRT2 - 6, 1e-3); // a quarter circle about (0, 6)
}

STORE_TEST(areas_have_interiors_and_holes) {
    assert_ok(ficus_add_fill_area_set(emptied(store), (ficus_point_lists){{ring, 8}, LIST(uint32_t, 4, 4)}));
    assert_distance(1, 3, 2, 2);
    assert_distance(3, 3, 0, 1);
    assert_distance(9, 10, 0, 5);
    assert_ok(ficus_add_fill_area(emptied(store), ring, 2));
    assert_distance(0, 0, 0, 64);

    ficus_points grid = LIST(ficus_point, ring[0], ring[1], ring[3], ring[2]);
    assert_ok(ficus_add_mesh(emptied(store), &(ficus_mesh){grid, LIST(uint32_t, 0, 1, 2)}));
    assert_distance(4, 4, 0, M_SQRT2);
    const ficus_element squares[] = {
        {FICUS_ELEMENT_TRIANGLE_STRIP, .value.vertices = {grid}},
        {FICUS_ELEMENT_QUAD_MESH, .value.vertices = {grid, .columns = 2}},
        {FICUS_ELEMENT_CELL_ARRAY, .value.cell_array = {ring[0], ring[1], ring[3], 1, LIST(ficus_color, {0})}},
        {FICUS_ELEMENT_NURBS_SURFACE, .value.nurbs_surface = {.u_count = 2, .points = grid}},
    };
    for (size_t i = 0; i < FI_COUNT(squares); i++) {
        assert_ok(ficus_structure_add(emptied(store), &squares[i]));
        assert_distance(5, 4, 2, 2);
        assert_distance(1, 2, -3, 3);
    }
}

STORE_TEST(what_the_modeling_clip_removes_is_not_found) {
    ficus_structure s = named(store, "s");
    assert_ok(ficus_set_clipping(s, false));
    assert_ok(ficus_set_clip_volume(s, &(ficus_plane){{3, 0, 0}, {1, 0, 0}}, 1, FICUS_CLIP_REPLACE));
    assert_ok(ficus_add_fill_area_set(s, (ficus_point_lists){{ring, 8}, LIST(uint32_t, 4, 4)}));
    assert_distance(1, 1, 0, 2);
    assert_distance(2, 3, 0, M_SQRT2); // the cut runs through the hole
    assert_string_equal(search_text(store, &(ficus_spatial_search){{1, 1, 0}, .start = PATH({ID("s")})}), "s3");
}

static bool measure_wide(__attribute__((unused)) void *context, __attribute__((unused)) const ficus_visit *visit,
                         ficus_box *box) {
    *box = (ficus_box){0, 50, 0, 1};
    return true;
}

STORE_TEST(text_fills_its_box) {
    ficus_structure s = named(store, "s");
    assert_ok(ficus_set_text_height(s, 1));
    assert_ok(ficus_set_text_up(s, (ficus_vector){-2, 0, 0})); // so it runs along y
    assert_ok(ficus_add_text(s, (ficus_point){0}, "fünfe"));
    assert_distance(-0.5, 6, 0, 2);
    assert_distance(-0.5, -1, 0, 1);
    assert_string_equal(
        search_text(store,
                    &(ficus_spatial_search){{-0.5, 49, 0}, .start = PATH({ID("s")}), .measure_text = measure_wide}),
        "s3");
    assert_ok(ficus_structure_seek(s, 2));
    assert_ok(ficus_set_text_path(s, FICUS_PATH_DOWN));
    assert_distance(8.5, 0, 0, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(each_result_starts_the_next_search_up_to_the_ceiling),
        CASE(normal_filters_must_all_accept_and_inverted_ones_all_reject),
        CASE(lines_and_markers_are_as_near_as_their_nearest_point),
        CASE(areas_have_interiors_and_holes),
        CASE(what_the_modeling_clip_removes_is_not_found),
        CASE(text_fills_its_box),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
