// The two ways of returning lists, and running out of memory.
#include "rig.h"
#include "tests/support/starve.h"

TEST(a_list_comes_in_the_portions_asked_for) {
    Pint_list ids = ROOM(2), none = {0};
    Pint total;
    build(1, INTS(-2, -3, -4, -5));
    inquire(pinq_struct_ids(0, 0, &err, &none, &total));
    assert_int_equal(total, 5);
    inquire(pinq_struct_ids(2, 1, &err, &ids, &total));
    assert_ints(ids, 2, 3);
    inquire(pinq_struct_ids(2, 4, &err, &ids, &total));
    assert_ints(ids, 5);
    assert_indicates(pinq_struct_ids(2, 5, &err, &ids, &total), PE_START_IND_INVAL);
    assert_indicates(pinq_struct_ids(-1, 0, &err, &ids, &total), PE_LIST_LENGTH_LT_ZERO);
    assert_indicates(pinq_struct_ids(2, 0, &err, &none, &total), PE_FICUS_NULL);
}

TEST(a_result_lasts_as_long_as_its_own_store) {
    Pstore other;
    Pelem_data *kept, *later;
    inquire(pcreate_store(&err, &other));
    popen_struct(1);
    ptext(&(Ppoint){0}, "first");
    inquire(pinq_cur_elem_content(other, &err, &kept));
    ptext(&(Ppoint){0}, "second");
    inquire(pinq_cur_elem_content(store, &err, &later));
    pemergency_close_phigs();
    assert_string_equal(kept->text.char_string, "first");
    assert_string_equal(later->text.char_string, "second");
    inquire(pdel_store(&err, &other));
    assert_null(other);
}

// Fails each allocation of `attempt` in turn, until it needs fewer. It returns its error.
static void starve(Pint (*attempt)(void), Pint_list allowed) {
    for (size_t allocation = 1;; allocation++) {
        countdown = allocation;
        Pint error = attempt();
        bool was_starved = starving;
        countdown = 0, starving = false;
        if (!error) {
            assert_true(allocation > 1);
            return;
        }
        assert_true(was_starved);
        assert_true(error == allowed.ints[0] || error == allowed.ints[allowed.num_ints - 1]);
    }
}

static Pint add_set(void) {
    Ppoint points[] = {{0, 0}, {1, 0}, {0, 1}};
    pfill_area_set(&(Ppoint_list_list){2, (Ppoint_list[]){{3, points}, {3, points}}});
    return take_error().error;
}

static Pelem_data *content;

static Pint read_element(void) {
    pinq_cur_elem_content(store, &err, &content);
    return err;
}

TEST(an_element_is_added_and_read_whole_or_not_at_all) {
    Pint position;
    popen_struct(1);
    starve(add_set, INTS(PE_OFLOW_CSS, PE_OFLOW_PHIGS));
    inquire(pinq_elem_ptr(&err, &position));
    assert_int_equal(position, 1);
    starve(read_element, INTS(PE_ALLOC_STORE_MEM));
    assert_near(content->point_list_list.point_lists[1].points[2].y, 1, 0);
}

static Pint open_plotter(void) {
    popen_ws(WS, NULL, PFICUS_WS_PLOTTER);
    return take_error().error;
}

static Pint set_pattern(void) {
    pset_pat_rep(WS, 1, &(Ppat_rep){{3, 1}, (Pint[]){4, 5, 6}});
    return take_error().error;
}

TEST(a_workstation_is_opened_and_changed_whole_or_not_at_all) {
    Ppat_rep *pattern;
    starve(open_plotter, INTS(PE_NO_OPEN_WS, PE_OFLOW_PHIGS));
    starve(set_pattern, INTS(PE_OFLOW_PHIGS));
    inquire(pinq_pat_rep(WS, 1, PINQ_SET, store, &err, &pattern));
    assert_ints(((Pint_list){pattern->dims.size_x, pattern->colr_array}), 4, 5, 6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(a_list_comes_in_the_portions_asked_for),
        CASE(a_result_lasts_as_long_as_its_own_store),
        CASE(an_element_is_added_and_read_whole_or_not_at_all),
        CASE(a_workstation_is_opened_and_changed_whole_or_not_at_all),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
