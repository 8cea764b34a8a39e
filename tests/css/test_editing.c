// Elements, the element pointer, and edits to the network.
#include "tests/css/model.h"

#include "css/id.h"
#include "css/observer.h"

STORE_TEST(elements_go_in_after_the_pointer_or_over_it) {
    build(store, "s: a b c");
    ficus_structure s = named(store, "s");
    assert_ok(ficus_structure_seek(s, 1));
    build(store, "s: x");
    assert_ok(ficus_structure_set_edit_mode(s, FICUS_EDIT_REPLACE));
    build(store, "s: y");
    assert_outline(store, "s: a y b c");
    assert_ok(ficus_structure_offset(s, INT64_MIN));
    build(store, "s: z");
    assert_outline(store, "s: z a y b c");
    assert_ok(ficus_structure_offset(s, INT64_MAX));
    assert_int_equal(info_of(s).pointer, 5);
    assert_fails(ficus_structure_set_edit_mode(s, 2), FICUS_ERROR_ARGUMENT, "edit mode is 2");
}

STORE_TEST(a_single_replacement_leaves_pointer_and_mode) {
    build(store, "s: a b a c d");
    ficus_structure s = named(store, "s");
    assert_ok(ficus_structure_replace_after(s, ID("a")));
    build(store, "s: x y");
    assert_outline(store, "s: a x a c d y");
    assert_fails(ficus_structure_replace_after(s, ID("y")), FICUS_ERROR_NOT_FOUND, "no element follows label \"y\"");
    assert_fails(ficus_structure_replace(s, 7), FICUS_ERROR_NOT_FOUND, "no element 7");
}

STORE_TEST(deletions_leave_the_pointer_before_the_gap) {
    build(store, "s: a b c d e f g");
    ficus_structure s = named(store, "s");
    assert_ok(ficus_structure_delete_range(s, 6, 5));
    assert_int_equal(info_of(s).pointer, 4);
    assert_fails(ficus_structure_delete_between(s, ID("a"), ID("g")), FICUS_ERROR_NOT_FOUND, "\"a\" after element 4");
    assert_ok(ficus_structure_seek(s, 0));
    assert_ok(ficus_structure_delete_between(s, ID("a"), ID("d")));
    assert_outline(store, "s: a d g");
    assert_ok(ficus_structure_delete_element(s));
    assert_ok(ficus_structure_delete_element(s));
    assert_outline(store, "s: d g");
    assert_ok(ficus_structure_delete_between(s, ID("d"), ID("g")));
    assert_int_equal(info_of(s).pointer, 1);
    assert_ok(ficus_structure_delete_range(s, 3, 9)); // both mean the last element
    assert_outline(store, "s: d");
    assert_ok(ficus_structure_delete_range(s, INT64_MIN, 1));
    assert_outline(store, "s:");
}

STORE_TEST(a_copy_can_come_from_itself_or_another_store) {
    ficus_store *other = new_store();
    build(store, "s: a b");
    build(other, "t: >u");
    ficus_structure s = named(store, "s");
    assert_ok(ficus_structure_seek(s, 1));
    assert_ok(ficus_structure_copy_from(s, s));
    assert_ok(ficus_structure_copy_from(s, named(other, "t")));
    ficus_store_release(other);
    assert_outline(store, "s: a a b >u b; u:");
}

STORE_TEST(element_search_honors_direction_and_exclusion) {
    build(store, "s: a * >t b");
    ficus_structure s = named(store, "s");
    ficus_element_types labels = LIST(ficus_element_type, FICUS_ELEMENT_LABEL);
    const struct {
        ficus_element_search search;
        size_t want;
    } cases[] = {{{0, false, labels}, 1},      {{2, false, labels}, 4},         {{3, true, labels}, 1},
                 {{99, true, {0}, labels}, 3}, {{1, false, labels, labels}, 0}, {{0, true}, 0}};
    size_t position;
    for (size_t i = 0; i < FI_COUNT(cases); i++) {
        assert_ok(ficus_structure_search(s, &cases[i].search, &position));
        assert_int_equal(position, cases[i].want);
    }
    assert_ok(ficus_structure_find_label(s, ID("b"), 3, &position));
    assert_int_equal(position, 4);
}

STORE_TEST(calls_are_listed_in_order) {
    build(store, "s: >b x >a >b y");
    ficus_calls calls;
    assert_ok(ficus_structure_calls(named(store, "s"), &calls));
    assert_int_equal(calls.count, 3);
    assert_int_equal(calls.items[1].position, 3);
    assert_string_equal(calls.items[1].id.name, "a");
    assert_int_equal(info_of(calls.items[2].target).callers, 2);
    ficus_free(calls.items);
}

STORE_TEST(labels_are_found_among_many_equal_ones) {
    enum { COUNT = 60000 };
    ficus_structure s = named(store, "s");
    for (int i = 0; i < COUNT; i++) assert_ok(ficus_add_label(s, ficus_numbered(i % 3)));
    assert_ok(ficus_structure_delete_range(s, 301, 30300));
    for (size_t after = 0; after < COUNT / 2 - 3; after += 997) {
        size_t position;
        assert_ok(ficus_structure_find_label(s, ficus_numbered(0), after, &position));
        assert_int_equal(position, (after + 2) / 3 * 3 + 1);
    }
}

STORE_TEST(a_cycle_is_refused_by_every_route) {
    build(store, "a: >b; b: >c; d: >a; e: >f");
    const char *before = "a: >b; b: >c; c:; d: >a; e: >f; f:";
    assert_fails(ficus_add_execute(named(store, "a"), ID("a")), FICUS_ERROR_CYCLE, "\"a\" cannot execute itself");
    assert_fails(ficus_add_execute(named(store, "c"), ID("a")), FICUS_ERROR_CYCLE, "\"c\" cannot execute \"a\"");
    assert_fails(ficus_structure_copy_from(named(store, "c"), named(store, "d")), FICUS_ERROR_CYCLE, "\"a\"");
    assert_fails(ficus_store_retarget(store, ID("c"), ID("d")), FICUS_ERROR_CYCLE, "\"d\"");
    assert_fails(ficus_store_rename(store, ID("d"), ID("c")), FICUS_ERROR_CYCLE, "\"a\"");
    assert_outline(store, before);
}

STORE_TEST(nesting_stops_at_the_limit) {
    // Two chains, one built from the top and one from the bottom.
    enum { HALF = FICUS_MAX_DEPTH / 2 };
    ficus_structure s;
    for (int i = 1; i < FICUS_MAX_DEPTH; i++) {
        int id = i < HALF ? i : i == HALF ? 0 : FICUS_MAX_DEPTH + HALF - i;
        assert_ok(ficus_store_structure(store, ficus_numbered(id ? id : FICUS_MAX_DEPTH), &s));
        assert_ok(id ? ficus_add_execute(s, ficus_numbered(id + 1))
                     : ficus_add_polymarker(s, &(ficus_point){1, 2, 3}, 1));
    }
    assert_true(ficus_store_find(store, ficus_numbered(HALF), &s));
    assert_ok(ficus_add_execute(s, ficus_numbered(HALF + 1)));
    ficus_box box;
    ficus_path found;
    assert_ok(ficus_store_bounds(store, ficus_numbered(1), &box));
    assert_near(box.zmax, 3, 0);
    assert_ok(
        ficus_store_search(store, &(ficus_spatial_search){{1, 2, 3}, .start = PATH({ficus_numbered(1)})}, &found));
    assert_int_equal(found.count, FICUS_MAX_DEPTH);
    ficus_free(found.items);

    assert_true(ficus_store_find(store, ficus_numbered(FICUS_MAX_DEPTH), &s));
    assert_fails(ficus_add_execute(s, ID("below")), FICUS_ERROR_LIMIT, "limit is 10000");
    assert_false(ficus_store_find(store, ID("below"), NULL));
    assert_fails(ficus_add_execute(named(store, "above"), ficus_numbered(1)), FICUS_ERROR_LIMIT, "10001");
    assert_ok(ficus_store_delete(store, ficus_numbered(1)));
    assert_ok(ficus_add_execute(s, ID("below")));
}

STORE_TEST(deleting_a_network_can_spare_what_is_shared) {
    build(store, "root: >own >shared; own: >deep; shared: >deep; user: >root >shared");
    assert_ok(ficus_store_begin(store));
    assert_ok(ficus_store_delete_network(store, ID("root"), true));
    assert_outline(store, "deep:; shared: >deep; user: >shared");
    assert_ok(ficus_store_rollback(store));
    ficus_ids ids;
    assert_ok(ficus_store_network(store, ID("root"), &ids));
    assert_string_equal(ids_text(ids), "deep own root shared");
    assert_ok(ficus_store_delete_network(store, ID("root"), false));
    assert_outline(store, "user:");
    assert_ok(ficus_store_clear(store));
    assert_outline(store, "");
    assert_fails(ficus_store_delete(store, ID("100%s")), FICUS_ERROR_NOT_FOUND, "no structure \"100%s\"");
}

STORE_TEST(identifier_and_references_change_separately) {
    build(store, "a: x; b: y; top: >a >b");
    assert_ok(ficus_store_rename(store, ID("a"), ID("b")));
    assert_outline(store, "a:; b: x; top: >a >b");
    assert_ok(ficus_store_retarget(store, ID("b"), ID("c")));
    assert_outline(store, "a:; b: x; c:; top: >a >c");
    assert_ok(ficus_store_retarget(store, ID("b"), ID("unused")));
    assert_ok(ficus_store_rename(store, ID("b"), ID("a")));
    assert_outline(store, "a: x; c:; top: >a >c");
    assert_ok(ficus_store_rename_and_retarget(store, ID("a"), ficus_numbered(7)));
    assert_outline(store, "7: x; c:; top: >7 >c");
}

STORE_TEST(ids_with_one_hash_stay_apart) {
    ficus_id ids[] = {ID("a"), ficus_numbered((int64_t)fi_id_hash(ID("a")))};
    assert_true(fi_id_hash(ids[0]) == fi_id_hash(ids[1]));
    bool exists[] = {false, false};
    uint64_t seed = 2;
    assert_ok(ficus_store_begin(store)); // which keeps the deleted ones about
    for (int round = 0; round < 50; round++) {
        size_t i = random_below(&seed, 2);
        assert_ok(exists[i] ? ficus_store_delete(store, ids[i]) : ficus_store_structure(store, ids[i], NULL));
        exists[i] = !exists[i];
        for (i = 0; i < 2; i++) assert_int_equal(ficus_store_find(store, ids[i], NULL), exists[i]);
    }
}

typedef struct poster {
    fi_observer observer;
    const fi_structure *posted;
    uint64_t change;
} poster;

static bool is_posted(const fi_observer *observer, const fi_structure *structure) {
    return ((const poster *)observer)->posted == structure;
}

static void retargeted(fi_observer *observer, fi_structure *from, fi_structure *to, uint64_t change, bool undone) {
    poster *p = (poster *)observer;
    assert_ptr_equal(p->posted, undone ? to : from);
    assert_true(undone ? change == p->change : change != p->change);
    p->posted = undone ? from : to;
    p->change = change;
}

STORE_TEST(postings_count_as_references) {
    build(store, "a: x");
    const fi_structure *a = fi_structure_find(store, ID("a"));
    poster p = {{.is_posted = is_posted, .retargeted = retargeted}, a};
    fi_store_observe(store, &p.observer);
    assert_ok(ficus_store_rename(store, ID("a"), ID("b")));
    assert_outline(store, "a:; b: x");
    assert_ok(ficus_store_begin(store));
    assert_ok(ficus_store_retarget(store, ID("a"), ID("c")));
    assert_ptr_equal(p.posted, fi_structure_find(store, ID("c")));
    assert_ok(ficus_store_rollback(store));
    assert_ptr_equal(p.posted, a);
    assert_fails(ficus_store_set_defaults(store, NULL, 0), FICUS_ERROR_STATE, "workstations");
    fi_store_unobserve(store, &p.observer);
}

STORE_TEST(a_call_keeps_its_identity) {
    build(store, "top: x >part y");
    const fi_element *call = fi_structure_at(fi_structure_find(store, ID("top")), 2);
    assert_ok(ficus_store_begin(store));
    assert_ok(ficus_store_retarget(store, ID("part"), ID("other")));
    assert_ok(ficus_store_rename(store, ID("top"), ID("new")));
    assert_int_equal(fi_structure_position(fi_structure_find(store, ID("new")), call), 2);
    assert_ok(ficus_store_delete(store, ID("other")));
    assert_int_equal(fi_structure_position(fi_structure_find(store, ID("new")), call), 0);
    assert_ok(ficus_store_rollback(store));
    assert_int_equal(fi_structure_position(fi_structure_find(store, ID("top")), call), 2);
}

static void count_destruction(fi_attachment *attachment) {
    attachment->destroy = NULL;
}

TEST(what_is_retained_outlives_the_store) {
    ficus_store *store = new_store();
    build(store, "top: * >part");
    fi_structure *top = fi_structure_find(store, ID("top"));
    const fi_element *marker = fi_structure_at(top, 1), *call = fi_element_next(marker);
    fi_attachment attachment = {count_destruction};
    *fi_element_attachment(marker) = &attachment;
    fi_structure_retain(top);
    fi_element_retain(marker);
    fi_element_retain(call);
    ficus_store_release(store);

    assert_false(fi_structure_is_alive(top));
    assert_int_equal(fi_structure_count(top), 0);
    assert_string_equal(fi_structure_id(fi_element_target(call)).name, "part");
    assert_non_null(attachment.destroy);
    fi_element_release(marker);
    assert_null(attachment.destroy);
    fi_structure_release(top);
    fi_element_release(call);
}

STORE_TEST(random_operations_agree_with_plain_lists) {
    model_tally tally = compare_with_model(&(chooser){.seed = 1}, 100000);
    assert_true(tally.undos > 1000 && tally.redos > 100 && tally.rollbacks > 1000);
    assert_true(tally.loads > 100 || !HAVE_ARCHIVES);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(elements_go_in_after_the_pointer_or_over_it),
        CASE(a_single_replacement_leaves_pointer_and_mode),
        CASE(deletions_leave_the_pointer_before_the_gap),
        CASE(a_copy_can_come_from_itself_or_another_store),
        CASE(element_search_honors_direction_and_exclusion),
        CASE(calls_are_listed_in_order),
        CASE(labels_are_found_among_many_equal_ones),
        CASE(a_cycle_is_refused_by_every_route),
        CASE(nesting_stops_at_the_limit),
        CASE(deleting_a_network_can_spare_what_is_shared),
        CASE(identifier_and_references_change_separately),
        CASE(ids_with_one_hash_stay_apart),
        CASE(postings_count_as_references),
        CASE(a_call_keeps_its_identity),
        cmocka_unit_test(what_is_retained_outlives_the_store),
        CASE(random_operations_agree_with_plain_lists),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
