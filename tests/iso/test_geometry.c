// Matrices and text extent.
#include "rig.h"

static Ppoint3 mapped(Pmatrix3 m, Pfloat x, Pfloat y, Pfloat z) {
    Ppoint3 image;
    inquire(ptran_point3(&(Ppoint3){x, y, z}, m, &err, &image));
    return image;
}

TEST(a_built_matrix_scales_and_turns_about_its_point_and_then_shifts) {
    Pmatrix3 built, shift, product;
    inquire(pbuild_tran_matrix3(&(Ppoint3){1, 1, 0}, &(Pvec3){0, 0, 5}, 0, 0, M_PI_2, &(Pvec3){2, 1, 1}, &err, built));
    assert_xyz(mapped(built, 2, 1, 0), 1, 3, 5, 1e-6);
    inquire(ptranslate3(&(Pvec3){2, 1, 0}, &err, shift));
    inquire(pcompose_matrix3(built, shift, &err, product));
    assert_xyz(mapped(product, 0, 0, 0), 1, 3, 5, 1e-6);
    assert_indicates(ptran_point3(&(Ppoint3){0}, (Pmatrix3){{0}}, &err, &(Ppoint3){0}), PE_ARITHMETIC_ERROR);
}

TEST(flat_matrices_keep_their_shift_in_the_third_column) {
    Pmatrix m;
    inquire(peval_view_map_matrix(&(Pview_map){{-1, 1, 10, 14}, {0, 1, 0, 0.5F}}, &err, m));
    Pmatrix want = {{0.5F, 0, 0.5F}, {0, 0.125F, -1.25F}, {0, 0, 1}};
    for (int i = 0; i < 9; i++) assert_near(m[i / 3][i % 3], want[i / 3][i % 3], 1e-7);
}

TEST(a_view_takes_its_volume_to_the_unit_cube) {
    Pmatrix3 m;
    inquire(peval_view_ori_matrix3(&(Ppoint3){1, 2, 3}, &(Pvec3){2, 0, 0}, &(Pvec3){1, 0, 1}, &err, m));
    assert_xyz(mapped(m, 5, 4, 6), 2, 3, 4, 1e-6);
    Pview_map3 map = {{-1, 1, -1, 1}, {0, 1, 0, 1, 0, 1}, PTYPE_PERSPECT, {0, 0, 4}, 0, -4, 2};
    inquire(peval_view_map_matrix3(&map, &err, m));
    assert_xyz(mapped(m, -2, 2, -4), 0, 1, 0, 1e-6);
    assert_xyz(mapped(m, 0.5F, 0, 2), 1, 0.5, 1, 1e-6);
    map.front_plane = 5;
    assert_indicates(peval_view_map_matrix3(&map, &err, m), PE_BAD_PRP);
    assert_indicates(peval_view_ori_matrix3(&(Ppoint3){0}, &(Pvec3){1}, &(Pvec3){-3}, &err, m), PE_BAD_VUP_VPN);
}

typedef struct extent {
    Prect box;
    Ppoint next;
} extent;

static extent measure(const char *string, Pfloat spacing, Ptext_path path, Ptext_align align) {
    extent e;
    inquire(pinq_text_extent(PFICUS_WS_IMAGE, 1, 1, spacing, 2, path, align.hor, align.vert, string, &err, &e.box,
                             &e.next));
    return e;
}

TEST(the_concatenation_point_is_where_the_next_character_would_start) {
    const Ptext_align normal = {PHOR_NORM, PVERT_NORM}, centered = {PHOR_CTR, PVERT_HALF};
    Prect one = measure("i", 0, PPATH_RIGHT, normal).box;
    double width = one.q.x, body = one.q.y - one.p.y;
    assert_near(measure("WiW", 0.5F, PPATH_RIGHT, normal).next.x, 3 * width + 3, 1e-5);
    assert_near(measure("WiW", 0.5F, PPATH_RIGHT, centered).next.x, 1.5 * width + 2, 1e-5);
    assert_near(measure("WiW", 0, PPATH_LEFT, (Ptext_align){PHOR_LEFT}).next.x, 0, 1e-5);
    assert_near(measure("WiW", 0, PPATH_UP, normal).next.y, 3 * body, 1e-5);
    extent down = measure("WiW", 0, PPATH_DOWN, centered);
    assert_near(down.next.y, down.box.p.y, 1e-5);

    // Each character steps back by 6 - width, and the last one lies at the left of the box.
    assert_near(measure("W\xc3\xa9W", -3, PPATH_RIGHT, normal).next.x, width - 6, 1e-5);
    assert_near(measure("WiW", -3, PPATH_DOWN, normal).next.y, 6 - body, 1e-5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(a_built_matrix_scales_and_turns_about_its_point_and_then_shifts),
        CASE(flat_matrices_keep_their_shift_in_the_third_column),
        CASE(a_view_takes_its_volume_to_the_unit_cube),
        CASE(the_concatenation_point_is_where_the_next_character_would_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
