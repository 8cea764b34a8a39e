// The point cloud in the store: checked, copied, measured, searched and archived.
#include "css/archive/codec.h"
#include "tests/css/support.h"

static const ficus_point points[] = {{0, 0, 0}, {4, 0, 1}, {0, 3, -2}};
static const ficus_rgba8 colors[] = {{0x12, 0x34, 0x56, 255}, {254, 220, 186, 255}, {0, 1, 2, 3}};
static const ficus_point_cloud cloud = {{points, 3}, {colors, 3}};

STORE_TEST(a_cloud_reads_back_and_counts_as_one_primitive) {
    ficus_structure s = named(store, "s");
    assert_ok(ficus_add_point_cloud(s, &cloud));
    ficus_element got;
    assert_ok(ficus_structure_element(s, 1, &got));
    assert_true(same_element(&got, &(ficus_element){FICUS_ELEMENT_POINT_CLOUD, .value.point_cloud = cloud}));
    assert_ptr_not_equal(got.value.point_cloud.colors.items, colors);

    ficus_counts counts;
    ficus_box box;
    assert_ok(ficus_store_counts(store, ID("s"), &counts));
    assert_int_equal(counts.primitives, 1);
    assert_int_equal(counts.triangles, 0);
    assert_ok(ficus_store_bounds(store, ID("s"), &box));
    assert_memory_equal(&box, (&(ficus_box){0, 4, 0, 3, -2, 1}), sizeof box);
}

STORE_TEST(a_point_and_its_color_take_28_bytes) {
    ficus_structure s = named(store, "s");
    assert_ok(ficus_add_point_cloud(s, &cloud));
    ficus_element got;
    assert_ok(ficus_structure_element(s, 1, &got));
    const ficus_point_cloud *stored = &got.value.point_cloud;
    assert_int_equal((const char *)(stored->colors.items + 3) - (const char *)stored->points.items, 3 * 28);
}

STORE_TEST(bad_clouds_are_refused_and_change_nothing) {
    ficus_structure s = named(store, "s");
    assert_fails(ficus_add_point_cloud(s, &(ficus_point_cloud){{points, 3}, {colors, 2}}), FICUS_ERROR_ARGUMENT,
                 "2 colors");
    assert_fails(ficus_add_point_cloud(s, &(ficus_point_cloud){{points, 3}, {NULL, 3}}), FICUS_ERROR_ARGUMENT,
                 "colors is null");
    assert_fails(ficus_add_point_cloud(s, &(ficus_point_cloud){LIST(ficus_point, {0, NAN, 0})}), FICUS_ERROR_ARGUMENT,
                 "finite");
    assert_fails(ficus_add_point_cloud(s, NULL), FICUS_ERROR_ARGUMENT, "null");
    assert_int_equal(info_of(s).count, 0);
}

static bool is_found(ficus_store *store, ficus_point point) {
    ficus_path found;
    ficus_spatial_search search = {.start = PATH({ID("s")}), .point = point, .distance = 0.5};
    assert_ok(ficus_store_search(store, &search, &found));
    ficus_free(found.items);
    return found.count > 0;
}

STORE_TEST(a_search_finds_the_points_and_not_what_lies_between) {
    assert_ok(ficus_add_point_cloud(named(store, "s"), &cloud));
    assert_true(is_found(store, (ficus_point){4, 0.4, 1}));
    assert_false(is_found(store, (ficus_point){2, 0, 0.5}));
}

STORE_TEST(a_cloud_is_encoded_as_documented_and_decoded_whole) {
    assert_ok(
        ficus_add_point_cloud(named(store, "s"), &(ficus_point_cloud){LIST(ficus_point, {2, 0, 0}), {colors, 1}}));
    static const char want[] = "\0point_cloud\0\2\0points\0\1"
                               "\0\0\0\0\0\0\0\x40\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
                               "\0colors\0\1\x12\x34\x56\xff";
    fi_buffer buffer = {0};
    assert_ok(fi_encode_elements(fi_structure_find(store, ID("s")), &buffer));
    assert_int_equal(buffer.count, sizeof want - 1);
    assert_memory_equal(buffer.items, want, buffer.count);

    ficus_store *again = new_store();
    named(again, "s");
    fi_structure *structure = fi_structure_find(again, ID("s"));
    assert_fails(fi_decode_elements((ficus_bytes){buffer.items, buffer.count - 1}, structure), FICUS_ERROR_FORMAT,
                 "ends too soon");
    fi_operation operation;
    assert_ok(fi_operation_begin(again, &operation));
    assert_ok(
        fi_operation_end(again, operation, fi_decode_elements((ficus_bytes){buffer.items, buffer.count}, structure)));
    assert_same_stores(store, again);
    ficus_store_release(again);
    free(buffer.items);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(a_cloud_reads_back_and_counts_as_one_primitive),
        CASE(a_point_and_its_color_take_28_bytes),
        CASE(bad_clouds_are_refused_and_change_nothing),
        CASE(a_search_finds_the_points_and_not_what_lies_between),
        CASE(a_cloud_is_encoded_as_documented_and_decoded_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
