// Archives at paths longer than SQLite's own limit of 512 bytes, and the causes that messages give.
#include "tests/support/test.h"

#include <errno.h>
#include <ficus.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { DEPTH = 14, NAME_LENGTH = 200, PATH_SIZE = 4096 };

static char top[] = "/tmp/ficus-paths-XXXXXX", deep[PATH_SIZE];
static ficus_store *store;

static int set_up(__attribute__((unused)) void **state) {
    if (!mkdtemp(top) || chdir(top) != 0 || ficus_store_create(&store) != FICUS_OK) return 1;
    size_t length = (size_t)snprintf(deep, sizeof deep, "%s", top);
    for (int i = 0; i < DEPTH; i++) {
        length += (size_t)snprintf(deep + length, sizeof deep - length, "/%0*d", NAME_LENGTH, i);
        if (mkdir(deep, 0700) != 0) return 1;
    }
    return ficus_store_structure(store, (ficus_id){.name = "part"}, &(ficus_structure){0}) != FICUS_OK;
}

static int tear_down(__attribute__((unused)) void **state) {
    ficus_store_release(store);
    while (strlen(deep) >= strlen(top)) {
        if (rmdir(deep) != 0) return 1; // It fails if a file was left behind.
        *strrchr(deep, '/') = 0;
    }
    return 0;
}

static void assert_round_trip(const char *path) {
    assert_ok(ficus_store_save(store, path, NULL));
    assert_ok(ficus_store_save(store, path, &(ficus_archive_options){.merge = true}));
    ficus_ids ids;
    assert_ok(ficus_archive_ids(path, NULL, &ids));
    assert_int_equal(ids.count, 1);
    assert_string_equal(ids.items[0].name, "part");
    ficus_free(ids.items);
}

TEST(an_archive_is_saved_and_read_at_a_long_path_however_it_is_named) {
    char path[PATH_SIZE + 16];
    snprintf(path, sizeof path, "%s/a.ficus", deep);
    assert_round_trip(path);
    assert_int_equal(symlink(path, "link.ficus"), 0);
    assert_round_trip("link.ficus");
    assert_int_equal(remove("link.ficus"), 0);
    assert_int_equal(chdir(deep), 0);
    assert_round_trip("a.ficus");
    assert_int_equal(remove("a.ficus") + chdir(top), 0);
}

TEST(a_failure_names_its_own_cause) {
    static char path[2 * PATH_SIZE];
    snprintf(path, sizeof path, "%0*d.ficus", NAME_LENGTH + 100, 0);
    errno = ENOMEM;
    assert_fails(ficus_store_save(store, path, NULL), FICUS_ERROR_FILE, strerror(ENAMETOOLONG));
    snprintf(path, sizeof path, "%s/absent/a.ficus", deep);
    assert_fails(ficus_store_save(store, path, NULL), FICUS_ERROR_FILE, strerror(ENOENT));
    assert_fails(ficus_archive_ids(path, NULL, &(ficus_ids){0}), FICUS_ERROR_FILE, strerror(ENOENT));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_archive_is_saved_and_read_at_a_long_path_however_it_is_named),
        cmocka_unit_test(a_failure_names_its_own_cause),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
