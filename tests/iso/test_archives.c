#include "rig.h"

#include <stdio.h>

enum { AR = 3 };

static Pint_list archived(void) {
    static Pint ids[8];
    Pint_list list = {0, ids};
    Pint total;
    pret_struct_ids(AR, 8, 0, &list, &total);
    return list;
}

TEST(a_network_comes_back_after_phigs_was_closed) {
    Pelem_data *data;
    Par_file_list *files;
    build(1, INTS(5, -2));
    build(9, INTS(6));
    popen_struct(2);
    panno_text_rel(&(Ppoint){1, 2}, &(Pvec){3, 4}, "\xb5m");
    pclose_struct();
    popen_ar_file(AR, "parts.ficus");
    par_struct_nets(AR, &INTS(1));
    pclose_ar_file(AR);
    pclose_phigs();

    popen_phigs(PDEF_ERR_FILE, PDEF_MEM_SIZE);
    popen_ar_file(AR, "parts.ficus");
    inquire(pinq_ar_files(store, &err, &files));
    assert_string_equal(files->ar_files[0].name, "parts.ficus");
    assert_ints(archived(), 1, 2);
    pret_structs(AR, &INTS(1));
    assert_ints(outline(1), 5, -2);
    assert_int_equal(status_of(2), PSTRUCT_STATUS_EMPTY);
    pset_conf_res(PRES_UPD, PRES_UPD);
    pret_all_structs(AR);
    inquire(pinq_elem_content(2, 1, store, &err, &data));
    assert_string_equal(data->anno_text_rel.char_string, "\xb5m");
    assert_near(data->anno_text_rel.offset.delta_y, 4, 0);
}

TEST(conflicts_are_listed_and_resolved_as_set) {
    Pint_list ids = ROOM(4);
    Pint total;
    build(1, INTS(5));
    build(2, INTS(6));
    popen_ar_file(AR, "parts.ficus");
    par_all_structs(AR);
    build(1, INTS(7));
    pdel_struct(2);
    inquire(pinq_all_conf_structs(AR, 4, 0, &err, &ids, &total));
    assert_ints(ids, 1);
    assert_raises(pret_all_structs(AR), PE_NAME_CONFLICT, Pfn_ret_all_structs);
    assert_int_equal(status_of(2), PSTRUCT_STATUS_NON_EXISTENT);
    pset_conf_res(PRES_ABANDON, PRES_MAINTAIN);
    assert_raises(par_all_structs(AR), PE_NAME_CONFLICT, Pfn_ar_all_structs);
    pret_all_structs(AR);
    assert_ints(outline(1), 5, 7);
    assert_ints(outline(2), 6);
}

TEST(missing_structures_bring_a_warning_and_the_rest_is_done) {
    Pelem_ref_list_list *paths;
    build(1, INTS(-2));
    popen_ar_file(AR, "parts.ficus");
    assert_raises(par_struct_nets(AR, &INTS(8, 1)), PE_IGNORE_STRUCTS, Pfn_ar_struct_nets);
    pret_paths_ances(AR, 2, PORDER_TOP_FIRST, 0, store, &paths);
    assert_int_equal(paths->elem_ref_lists[0].elem_refs[0].struct_id, 1);
    assert_raises(pret_structs(AR, &INTS(8)), PE_AR_NO_STRUCT_EMPTY, Pfn_ret_structs);
    assert_int_equal(status_of(8), PSTRUCT_STATUS_EMPTY);
    assert_raises(pdel_structs_ar(AR, &INTS(1, 8)), PE_AR_NO_STRUCT, Pfn_del_structs_ar);
    assert_ints(archived(), 2);
    pdel_all_structs_ar(AR);
    assert_int_equal(archived().num_ints, 0);
}

TEST(a_file_that_is_no_archive_is_refused_and_left_alone) {
    FILE *file = fopen("letter.txt", "w");
    fputs("Dear all,\n", file);
    fclose(file);
    assert_raises(popen_ar_file(AR, "letter.txt"), PE_BAD_AR, Pfn_open_ar_file);
    assert_string_equal(text_of("letter.txt"), "Dear all,\n");
    assert_raises(popen_ar_file(AR, "no/such/folder.ficus"), PE_AR_CANT_OPEN, Pfn_open_ar_file);
    popen_ar_file(AR, "parts.ficus");
    assert_raises(popen_ar_file(AR, "other.ficus"), PE_DUP_AR_ID, Pfn_open_ar_file);
    assert_raises(pclose_ar_file(AR + 1), PE_AR_NOT_OPEN, Pfn_close_ar_file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(a_network_comes_back_after_phigs_was_closed),
        CASE(conflicts_are_listed_and_resolved_as_set),
        CASE(missing_structures_bring_a_warning_and_the_rest_is_done),
        CASE(a_file_that_is_no_archive_is_refused_and_left_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
