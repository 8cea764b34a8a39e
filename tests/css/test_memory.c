// Running out of memory at each allocation in turn.
#include "tests/css/support.h"

#include "base/file.h"
#include "tests/support/starve.h"

#include <stdio.h>

#ifdef WITH_ARCHIVES
#include <sqlite3.h>
#endif

#ifdef WITH_ARCHIVES
static sqlite3_mem_methods sqlite_memory;

static void *sqlite_allocate(int size) {
    return must_fail() ? NULL : sqlite_memory.xMalloc(size);
}

static void *sqlite_reallocate(void *old, int size) {
    return must_fail() ? NULL : sqlite_memory.xRealloc(old, size);
}

static void include_sqlite(void) {
    sqlite3_config(SQLITE_CONFIG_GETMALLOC, &sqlite_memory);
    sqlite3_mem_methods failing = sqlite_memory;
    failing.xMalloc = sqlite_allocate;
    failing.xRealloc = sqlite_reallocate;
    sqlite3_config(SQLITE_CONFIG_MALLOC, &failing);
}
#else
static void include_sqlite(void) {
}
#endif

static bool go_on(__attribute__((unused)) void *context, __attribute__((unused)) const ficus_visit *visit) {
    return true;
}

static ficus_structure found(ficus_store *store, const char *name) {
    ficus_structure s = {0};
    ficus_store_find(store, ID(name), &s);
    return s;
}

static ficus_status freeing(ficus_status status, const void *result) {
    const void *items;
    memcpy(&items, result, sizeof items);
    if (status == FICUS_OK) ficus_free(items);
    return status;
}

static ficus_status create_and_release(void) {
    ficus_store *store;
    FI_TRY(ficus_store_create(&store));
    ficus_store_release(store);
    return FICUS_OK;
}

enum { LAST_EDIT = 14, LAST_INQUIRY = 22, LAST_STEP = 29 };

static ficus_status edit(ficus_store *store, int step) {
    ficus_structure root = found(store, "root");
    switch (step) {
    case 0: return ficus_store_structure(store, ID("new"), NULL);
    case 1: return ficus_add_execute(root, ID("missing"));
    case 2: return ficus_structure_copy_from(found(store, "attributes"), found(store, "primitives"));
    case 3: return ficus_store_begin(store);
    case 4: return ficus_structure_seek(root, 2);
    case 5: return ficus_structure_copy_from(root, root);
    case 6: return ficus_structure_delete_range(root, 1, 3);
    case 7: return ficus_store_retarget(store, ID("primitives"), ID("other"));
    case 8: return ficus_store_rename_and_retarget(store, ID("attributes"), ID("renamed"));
    case 9: return ficus_store_rename(store, ID("root"), ID("top"));
    case 10: return ficus_store_delete_network(store, ID("top"), true);
    case 11: return ficus_store_clear(store);
    case 12: return ficus_store_commit(store);
    case 13: return ficus_store_undo(store, NULL);
    default: return ficus_set_local_transform(root, turn_about_z(1), FICUS_COMPOSE_REPLACE);
    }
}

static ficus_status inquire(ficus_store *store, int step) {
    ficus_ids ids = {0};
    ficus_paths paths = {0};
    ficus_path path = {0};
    ficus_calls calls = {0};
    switch (step) {
    case 15: return create_and_release();
    case 16: return ficus_store_traverse(store, ID("root"), go_on, NULL);
    case 17: return ficus_store_bounds(store, ID("root"), &(ficus_box){0});
    case 18: return freeing(ficus_store_network(store, ID("root"), &ids), &ids);
    case 19: return freeing(ficus_store_descendants(store, ID("root"), NULL, &paths), &paths);
    case 20: return freeing(ficus_structure_calls(found(store, "root"), &calls), &calls);
    case 21:
        return ficus_store_set_defaults(store, &(ficus_element){FICUS_ELEMENT_TEXT_FONT, .value.string = "mono"}, 1);
    default:
        return freeing(
            ficus_store_search(store, &(ficus_spatial_search){{1, 0.5, 0}, 1, PATH({ID("primitives"), 13})}, &path),
            &path);
    }
}

static ficus_status use_archive(ficus_store *store, int step) {
    ficus_ids ids = {0};
    switch (step) {
    case 23: return ficus_store_save(store, "a.ficus", NULL);
    case 24: return ficus_store_delete(store, ID("primitives"));
    case 25: return ficus_store_save(store, "a.ficus", &(ficus_archive_options){IDS(ID("new")), .merge = true});
    case 26: return ficus_store_load(store, "a.ficus", NULL);
    case 27: return freeing(ficus_archive_roots("a.ficus", &ids), &ids);
    case 28: return ficus_archive_delete("a.ficus", &(ficus_archive_options){IDS(ID("new"))});
    default: return ficus_store_load(store, "a.ficus", &(ficus_archive_options){IDS(ID("root"))});
    }
}

static ficus_status take_step(ficus_store *store, int step) {
    return (step <= LAST_EDIT ? edit : step <= LAST_INQUIRY ? inquire : use_archive)(store, step);
}

static void assert_unchanged(ficus_store *store, ficus_store *twin, ficus_bytes file) {
    assert_same_stores(store, twin);
    if (ficus_store_find(store, ID("root"), NULL))
        assert_int_equal(info_of(found(store, "root")).pointer, info_of(found(twin, "root")).pointer);
    assert_int_equal(history_of(store).undo_steps, history_of(twin).undo_steps);
    assert_int_equal(history_of(store).redo_steps, history_of(twin).redo_steps);
    assert_int_equal(history_of(store).transactions, history_of(twin).transactions);
    ficus_bytes now;
    assert_ok(fi_read_file("a.ficus", 1 << 20, &now));
    assert_true(now.count == file.count && memcmp(now.items, file.items, now.count) == 0);
    assert_int_equal(count_files(), 1);
    ficus_free(now.items);
}

// The twin takes each step with memory to spare, after the store has managed it.
STORE_TEST(a_call_that_runs_out_of_memory_changes_nothing) {
    ficus_store *twin = new_store();
    add_version_1_samples(store);
    add_version_1_samples(twin);
    write_file("a.ficus", "", 0);
    size_t failures = 0;
    for (int step = 0; step <= (HAVE_ARCHIVES ? LAST_STEP : LAST_INQUIRY); step++) {
        ficus_bytes file;
        assert_ok(fi_read_file("a.ficus", 1 << 20, &file));
        for (size_t allocation = 1;; allocation++, failures++) {
            countdown = allocation;
            ficus_status status = take_step(store, step);
            countdown = starving = 0;
            if (status == FICUS_OK) break;
            if (status != FICUS_ERROR_MEMORY)
                fail_msg("step %d, allocation %zu: %s", step, allocation, ficus_last_error());
            assert_unchanged(store, twin, file);
        }
        write_file("a.ficus", file.items, file.count);
        ficus_free(file.items);
        assert_ok(take_step(twin, step));
        assert_same_stores(store, twin);
    }
    print_message("%zu allocations failed in turn\n", failures);
    assert_true(failures > 100);
    ficus_store_release(twin);
}

STORE_TEST(rolling_back_undoing_and_redoing_need_no_memory) {
    add_version_1_samples(store);
    ficus_store *twin = new_store();
    add_version_1_samples(twin);
    for (int keep = 0; keep < 2; keep++) {
        for (int step = 3; step <= 11; step++) assert_ok(edit(store, step));
        starving = true;
        bool done = keep ? !ficus_store_commit(store) && !ficus_store_undo(store, NULL) &&
                               !ficus_store_redo(store, NULL) && !ficus_store_undo(store, NULL)
                         : !ficus_store_rollback(store);
        starving = false;
        assert_true(done);
        assert_same_stores(store, twin);
    }
    ficus_store_release(twin);
}

int main(void) {
    include_sqlite();
    const struct CMUnitTest tests[] = {
        CASE(a_call_that_runs_out_of_memory_changes_nothing),
        CASE(rolling_back_undoing_and_redoing_need_no_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
