// Transactions, undo and redo.
#include "tests/css/support.h"

static void transact(ficus_store *store, const char *description) {
    assert_ok(ficus_store_begin(store));
    build(store, description);
    assert_ok(ficus_store_commit(store));
}

STORE_TEST(each_outermost_transaction_is_one_step) {
    transact(store, "s: a");
    assert_ok(ficus_store_begin(store));
    transact(store, "s: b");
    assert_ok(ficus_store_begin(store));
    build(store, "s: lost; t:");
    assert_ok(ficus_store_rollback(store));
    build(store, "s: c");
    assert_fails(ficus_store_undo(store, NULL), FICUS_ERROR_STATE, "transaction is open");
    assert_ok(ficus_store_commit(store));
    assert_fails(ficus_store_commit(store), FICUS_ERROR_STATE, "no transaction");

    uint64_t revision = ficus_store_revision(store);
    assert_ok(ficus_store_undo(store, NULL));
    assert_outline(store, "s: a");
    assert_true(ficus_store_revision(store) > revision);
    transact(store, "s:"); // changes nothing, so there is still a step to redo
    assert_ok(ficus_store_redo(store, NULL));
    assert_outline(store, "s: a b c");
}

STORE_TEST(a_handle_revives_with_undo_but_not_with_its_id) {
    ficus_structure s = named(store, "s");
    assert_ok(ficus_store_begin(store));
    assert_ok(ficus_store_delete(store, ID("s")));
    ficus_structure successor = named(store, "s");
    assert_fails(ficus_set_edges(s, true), FICUS_ERROR_STALE, "deleted");
    assert_ok(ficus_store_commit(store));
    assert_ok(ficus_store_undo(store, NULL));
    assert_true(ficus_structure_exists(s));
    assert_false(ficus_structure_exists(successor));

    assert_ok(ficus_store_clear_history(store));
    named(store, "takes the free slot");
    assert_false(ficus_structure_exists(successor));
    assert_fails(ficus_set_edges((ficus_structure){0}, true), FICUS_ERROR_ARGUMENT, "handle is empty");
}

STORE_TEST(the_limit_drops_the_oldest_steps) {
    assert_ok(ficus_store_set_history_limit(store, 3));
    for (int i = 0; i < 5; i++) transact(store, "s: x");
    for (bool done = true; done;) assert_ok(ficus_store_undo(store, &done));
    assert_outline(store, "s: x x");
    assert_ok(ficus_store_set_history_limit(store, 1));
    for (bool done = true; done;) assert_ok(ficus_store_redo(store, &done));
    assert_outline(store, "s: x x x");
    assert_ok(ficus_store_set_history_limit(store, 0));
    transact(store, "s: y");
    assert_int_equal(history_of(store).undo_steps, 0);
}

STORE_TEST(an_animation_and_unrelated_edits_keep_the_history) {
    build(store, "s: spin old");
    transact(store, "s: added");
    assert_ok(ficus_structure_replace_after(named(store, "s"), ID("spin")));
    build(store, "s: new; overlay: * >grid");
    assert_ok(ficus_store_delete(store, ID("grid")));
    assert_ok(ficus_store_undo(store, NULL));
    assert_outline(store, "overlay: *; s: spin new");
}

STORE_TEST(an_edit_that_undo_could_clash_with_clears_the_history) {
    const char *const clashes[] = {"made: shifts", "gone:", "other: >made"};
    for (size_t i = 0; i < FI_COUNT(clashes); i++) {
        assert_ok(ficus_store_clear(store));
        transact(store, "made:");
        transact(store, "gone:");
        assert_ok(ficus_store_undo(store, NULL));
        build(store, clashes[i]);
        assert_int_equal(history_of(store).undo_steps + history_of(store).redo_steps, 0);
    }

    // Bringing back the call from a to b would close a cycle, though neither is touched since.
    assert_ok(ficus_store_clear(store));
    build(store, "a: >b; b: >c; d: >a");
    assert_ok(ficus_store_begin(store));
    assert_ok(ficus_structure_clear(named(store, "a")));
    assert_ok(ficus_store_commit(store));
    build(store, "c: >d");
    assert_int_equal(history_of(store).undo_steps, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(each_outermost_transaction_is_one_step),
        CASE(a_handle_revives_with_undo_but_not_with_its_id),
        CASE(the_limit_drops_the_oldest_steps),
        CASE(an_animation_and_unrelated_edits_keep_the_history),
        CASE(an_edit_that_undo_could_clash_with_clears_the_history),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
