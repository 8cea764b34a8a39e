// What the tests of the store share.
#ifndef FICUS_TESTS_CSS_SUPPORT_H
#define FICUS_TESTS_CSS_SUPPORT_H

#include "base/array.h"
#include "tests/support/test.h"

#include <ficus/archive.h>

#define ID(name) ficus_named(name)
#define LIST(type, ...)                                                                                                \
    { (const type[]){__VA_ARGS__}, sizeof((const type[]){__VA_ARGS__}) / sizeof(type) }
#define IDS(...) ((ficus_ids)LIST(ficus_id, __VA_ARGS__))
#define PATH(...) ((ficus_path)LIST(ficus_path_step, __VA_ARGS__))

#ifdef WITH_ARCHIVES
enum { HAVE_ARCHIVES = 1 };
#else
enum { HAVE_ARCHIVES = 0 };
#endif

// A case that gets a new store, and a scratch folder to work in. List it in main with CASE.
#define STORE_TEST(name)                                                                                               \
    static void name##_body(ficus_store *store);                                                                       \
    TEST(name) {                                                                                                       \
        name##_body(*state);                                                                                           \
    }                                                                                                                  \
    static void name##_body(__attribute__((unused)) ficus_store *store)
#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up_store, tear_down_store)

int set_up_store(void **state);
int tear_down_store(void **state);

// Makes a folder the current one until it is removed with all in it.
void enter_scratch_folder(void);
void leave_scratch_folder(void);
size_t count_files(void);
void write_file(const char *path, const void *bytes, size_t size);

ficus_store *new_store(void);
ficus_structure named(ficus_store *store, const char *name);
ficus_structure_info info_of(ficus_structure s);
ficus_history history_of(const ficus_store *store);
ficus_matrix translation(double x, double y, double z);
ficus_matrix turn_about_z(double angle);
void add_marker(ficus_structure s, double x, double y, double z);

// Stores in a few words: "root: a >leg b; leg: *" has two structures, with labels a and b, a call and a marker.
void build(ficus_store *store, const char *description);

// These write that form, sorted by id, into one buffer that the next of them overwrites. Lists are freed.
const char *outline(ficus_store *store);
const char *ids_text(ficus_ids ids);
const char *path_text(ficus_path path); // not freed
const char *paths_text(ficus_paths paths);

#define assert_outline(store, want) assert_string_equal(outline(store), want)

// Bit for bit.
bool same_element(const ficus_element *a, const ficus_element *b);
void assert_same_stores(ficus_store *a, ficus_store *b);

// One element of every type, each with all its fields in use, and then one for every value of every choice.
// These are what fixtures/version-1.ficus holds: they may never change.
void add_version_1_samples(ficus_store *store);

#endif
