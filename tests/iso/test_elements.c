// Elements read back as they were given, and are native ones underneath.
#include "rig.h"

#include <ficus/store.h>
#include <ficus/structure.h>

static Pelem_data *current(Pelem_type want) {
    Pelem_type type;
    Pelem_data *data;
    size_t size;
    inquire(pinq_cur_elem_type_size(&err, &type, &size));
    assert_int_equal(type, want);
    inquire(pinq_cur_elem_content(store, &err, &data));
    return data;
}

static ficus_structure open_native(void) {
    ficus_structure structure;
    popen_struct(1);
    assert_true(ficus_store_find(pficus_store(), (ficus_id){.number = 1}, &structure));
    return structure;
}

TEST(numbers_read_back_even_where_they_cannot_be_drawn) {
    static const struct {
        void (*set)(Pint);
        Pelem_type type;
        Pint value;
    } integers[] = {{pset_linetype, PELEM_LINETYPE, -40},         {pset_marker_type, PELEM_MARKER_TYPE, 77},
                    {pset_text_font, PELEM_TEXT_FONT, 0},         {pset_int_style_ind, PELEM_INT_STYLE_IND, -3},
                    {pset_hlhsr_id, PELEM_HLHSR_ID, 12},          {pset_anno_style, PELEM_ANNO_STYLE, 5},
                    {pset_edge_colr_ind, PELEM_EDGE_COLR_IND, 9}, {pset_pick_id, PELEM_PICK_ID, -8}};
    static const struct {
        void (*set)(Pfloat);
        Pelem_type type;
        Pfloat value;
    } reals[] = {{pset_linewidth, PELEM_LINEWIDTH, -2.5F},
                 {pset_marker_size, PELEM_MARKER_SIZE, 1e9F},
                 {pset_char_ht, PELEM_CHAR_HT, 0},
                 {pset_char_space, PELEM_CHAR_SPACE, -0.1F}};
    popen_struct(1);
    for (size_t i = 0; i < sizeof integers / sizeof *integers; i++) {
        integers[i].set(integers[i].value);
        assert_int_equal(current(integers[i].type)->int_data, integers[i].value);
    }
    for (size_t i = 0; i < sizeof reals / sizeof *reals; i++) {
        reals[i].set(reals[i].value);
        assert_near(current(reals[i].type)->float_data, reals[i].value, 0);
    }
}

TEST(flat_forms_stay_flat) {
    Ppoint points[] = {{0, 1}, {2, 3}, {4, 5}, {6, 7}};
    Pmatrix matrix = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}};
    popen_struct(1);
    ppolyline(&(Ppoint_list){4, points});
    assert_memory_equal(current(PELEM_POLYLINE)->point_list.points, points, sizeof points);
    pfill_area_set(&(Ppoint_list_list){3, (Ppoint_list[]){{1, points}, {0, NULL}, {3, points + 1}}});
    Ppoint_list_list set = current(PELEM_FILL_AREA_SET)->point_list_list;
    assert_int_equal(set.num_point_lists, 3);
    assert_int_equal(set.point_lists[1].num_points, 0);
    assert_memory_equal(set.point_lists[2].points, points + 1, 3 * sizeof *points);
    pset_local_tran(matrix, PTYPE_POSTCONCAT);
    assert_memory_equal(current(PELEM_LOCAL_MODEL_TRAN)->local_tran.matrix, matrix, sizeof matrix);
    assert_int_equal(current(PELEM_LOCAL_MODEL_TRAN)->local_tran.compose_type, PTYPE_POSTCONCAT);
}

TEST(records_keep_their_lists) {
    popen_struct(1);
    ptext3(&(Ppoint3){1, 2, 3}, (Pvec3[2]){{0}}, "caf\xe9\t");
    assert_string_equal(current(PELEM_TEXT3)->text3.char_string, "caf\xe9\t");
    assert_near(current(PELEM_TEXT3)->text3.dir[0].delta_x, 0, 0);
    pcell_array(&(Prect){{0, 0}, {1, 2}}, &(Ppat_rep){{3, 2}, (Pint[]){1, 2, 3, -4, 5, 6}});
    assert_ints(((Pint_list){6, current(PELEM_CELL_ARRAY)->cell_array.colr_array.colr_array}), 1, 2, 3, -4, 5, 6);
    padd_names_set(&INTS(9, -1, 9));
    assert_ints(current(PELEM_ADD_NAMES_SET)->names, 9, -1, 9);
    pset_model_clip_vol(44, &(Phalf_space_list){1, &(Phalf_space){{1, 2}, {0, 0}}});
    assert_int_equal(current(PELEM_MODEL_CLIP_VOL)->model_clip.op, 44);
    assert_near(current(PELEM_MODEL_CLIP_VOL)->model_clip.half_spaces.half_spaces[0].point.y, 2, 0);
    pgdp(&(Ppoint_list){1, &(Ppoint){8, 9}}, -5, &(Pgdp_data){{3, "a\0b"}});
    assert_near(current(PELEM_GDP)->gdp.point_list.points[0].y, 9, 0);
    assert_memory_equal(current(PELEM_GDP)->gdp.data.unsupp.data, "a\0b", 3);
    pgse(6, &(Pgse_data){{2, "hi"}});
    assert_int_equal(current(PELEM_GSE)->gse.id, 6);
    pappl_data(&(Pdata){4, "note"});
    assert_memory_equal(current(PELEM_APPL_DATA)->appl_data.data, "note", 4);
}

TEST(the_native_store_holds_one_element_for_each) {
    ficus_structure structure = open_native();
    ficus_element element;
    ppolymarker(&(Ppoint_list){1, &(Ppoint){3, 4}});
    pset_marker_size(2);
    ptext(&(Ppoint){0}, "caf\xe9");
    assert_ok(ficus_structure_element(structure, 1, &element));
    assert_int_equal(element.type, FICUS_ELEMENT_POLYMARKER);
    assert_xyz(element.value.points.items[0], 3, 4, 0, 0);
    assert_ok(ficus_structure_element(structure, 2, &element));
    assert_near(element.value.number, 16, 0);
    assert_ok(ficus_structure_element(structure, 3, &element));
    assert_string_equal(element.value.text.string, "caf\xc3\xa9");
}

TEST(pattern_vectors_that_span_no_plane_are_passed_by) {
    ficus_structure structure = open_native();
    ficus_element element;
    pset_pat_ref_point_vecs(&(Ppoint3){0}, (Pvec3[]){{1, 2, 3}, {2, 4, 6}});
    assert_near(current(PELEM_PAT_REF_POINT_VECS)->pat_ref_point_vecs.ref_vec[1].delta_z, 6, 0);
    assert_ok(ficus_structure_element(structure, 1, &element));
    assert_int_equal(element.type, FICUS_ELEMENT_DATA);
}

TEST(native_elements_read_as_their_nearest_form) {
    const ficus_point points[] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 5}};
    ficus_structure structure = open_native();
    assert_ok(ficus_add_polyline(structure, points, 3));
    assert_xyz(current(PELEM_POLYLINE3)->point_list3.points[2], 0, 1, 5, 0);
    assert_ok(ficus_structure_add(
        structure, &(ficus_element){FICUS_ELEMENT_TRIANGLE_STRIP, .value.vertices.points = {points, 3}}));
    assert_int_equal(current(PELEM_GDP3)->gdp3.point_list.num_points, 3);
    assert_ok(ficus_set_line_color(structure, ficus_rgb(1, 0, 0)));
    assert_int_equal(current(PELEM_GSE)->gse.id, -FICUS_ELEMENT_LINE_COLOR);
    assert_ok(ficus_structure_add(structure, &(ficus_element){FICUS_ELEMENT_LABEL, .value.id = ficus_named("hinge")}));
    assert_int_equal(current(PELEM_LABEL)->int_data, PFICUS_NATIVE_ID);
}

TEST(a_tag_that_is_cut_short_is_not_believed) {
    ficus_structure structure = open_native();
    ficus_element whole;
    uint8_t tag[128];
    ptext(&(Ppoint){1, 2}, "words");
    assert_ok(ficus_structure_element(structure, 1, &whole));
    memcpy(tag, whole.tag.items, whole.tag.count);
    for (size_t length = 0; length < whole.tag.count; length++) {
        ficus_element cut = {FICUS_ELEMENT_TEXT, {tag, length}, {.text = {.string = "native"}}};
        assert_ok(ficus_structure_add(structure, &cut));
        assert_string_equal(current(PELEM_TEXT3)->text3.char_string, "native");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(numbers_read_back_even_where_they_cannot_be_drawn),
        CASE(flat_forms_stay_flat),
        CASE(records_keep_their_lists),
        CASE(the_native_store_holds_one_element_for_each),
        CASE(pattern_vectors_that_span_no_plane_are_passed_by),
        CASE(native_elements_read_as_their_nearest_form),
        CASE(a_tag_that_is_cut_short_is_not_believed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
