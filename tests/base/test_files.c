// Reading whole files, and replacing them in one step.
#include "base/error.h"
#include "base/file.h"
#include "base/os/file.h"
#include "tests/support/test.h"

#include <errno.h>
#include <ficus/archive.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static char folder[] = "/tmp/ficus-files-XXXXXX";

static int enter_folder(__attribute__((unused)) void **state) {
    return !mkdtemp(folder) || chdir(folder) != 0;
}

// It fails if a temporary file was left behind.
static int leave_folder(__attribute__((unused)) void **state) {
    remove("a");
    remove("link");
    remove("pipe");
    return chdir("/") != 0 || rmdir(folder) != 0;
}

static ficus_status write_text(const char *path, const char *text, ficus_status outcome) {
    fi_new_file file;
    FI_TRY(fi_begin_file(path, &file));
    fputs(text, file.stream);
    errno = ENOMEM; // as any later call may leave it
    return fi_finish_file(&file, outcome);
}

static void assert_holds(const char *path, const char *text) {
    ficus_bytes contents = {0};
    assert_ok(fi_read_file(path, 100, &contents));
    assert_int_equal(contents.count, strlen(text));
    assert_string_equal((const char *)contents.items, text);
    ficus_free(contents.items);
}

TEST(a_failed_write_leaves_the_old_file) {
    assert_ok(write_text("a", "old", FICUS_OK));
    assert_int_equal(write_text("a", "new", FICUS_ERROR_LIMIT), FICUS_ERROR_LIMIT);
    assert_holds("a", "old");
}

TEST(a_file_replaced_through_a_link_keeps_the_link_and_its_permissions) {
    assert_ok(write_text("a", "old", FICUS_OK));
    assert_int_equal(chmod("a", 0640) + symlink("a", "link"), 0);
    fi_file_facts before, after;
    assert_int_equal(fi_inspect_file("a", &before), 0);
    assert_ok(write_text("link", "newer", FICUS_OK));
    assert_holds("a", "newer");
    assert_int_equal(fi_inspect_file("a", &after), 0);
    assert_true(after.regular && after.identity != before.identity);
    assert_int_equal(after.size, 5);
    assert_int_equal(after.permissions, 0640);
    assert_true(fi_has_trusted_owner("link", NULL));

    const char *real, *linked;
    assert_ok(ficus_real_path("a", &real));
    assert_ok(ficus_real_path("./link", &linked));
    assert_string_equal(real, linked);
    assert_true(real[0] == '/');
    ficus_free(real);
    ficus_free(linked);
    assert_fails(ficus_real_path("absent", &real), FICUS_ERROR_FILE, strerror(ENOENT));
}

TEST(a_failure_names_its_own_cause) {
    static char large[1 << 16];
    memset(large, 'x', sizeof large - 1);
    assert_fails(write_text("/dev/full", large, FICUS_OK), FICUS_ERROR_FILE, strerror(ENOSPC));
    assert_fails(write_text("/dev/full", "small", FICUS_OK), FICUS_ERROR_FILE, strerror(ENOSPC));
    assert_fails(write_text("absent/a", "", FICUS_OK), FICUS_ERROR_FILE, strerror(ENOENT));
    assert_fails(write_text("", "", FICUS_OK), FICUS_ERROR_ARGUMENT, "empty");
}

TEST(only_regular_files_within_the_limit_are_read) {
    ficus_bytes contents;
    assert_ok(write_text("a", "four", FICUS_OK));
    assert_int_equal(mkfifo("pipe", 0600), 0);
    assert_fails(fi_read_file("a", 3, &contents), FICUS_ERROR_LIMIT, "has 4 bytes");
    assert_fails(fi_read_file("pipe", 100, &contents), FICUS_ERROR_FILE, "not a regular file");
    assert_fails(fi_read_file(".", 100, &contents), FICUS_ERROR_FILE, "not a regular file");
    assert_fails(fi_read_file("absent", 100, &contents), FICUS_ERROR_FILE, strerror(ENOENT));
}

TEST(an_extension_is_what_follows_the_last_dot_of_the_name) {
    assert_true(fi_has_extension("a.b/c.d.IGS", "igs"));
    assert_false(fi_has_extension("a.igs/c", "igs"));
    assert_false(fi_has_extension("a.ig", "igs"));
    assert_false(fi_has_extension("a.igss", "igs"));
}

TEST(streams_are_written_to_memory_read_from_it_and_reopened_without_a_name) {
    char *text, word[8], path[FI_PATH_SIZE];
    size_t length;
    FILE *stream = fi_open_growing_text(&text, &length);
    fputs("fig", stream);
    fclose(stream);
    stream = fi_open_bytes(text, length);
    assert_string_equal(fgets(word, sizeof word, stream), "fig");
    fclose(stream);
    free(text);

    stream = tmpfile();
    fputs("leaf", stream);
    fflush(stream);
    fi_path_of_stream(stream, path);
    assert_holds(path, "leaf");
    fclose(stream);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_write_leaves_the_old_file),
        cmocka_unit_test(a_file_replaced_through_a_link_keeps_the_link_and_its_permissions),
        cmocka_unit_test(a_failure_names_its_own_cause),
        cmocka_unit_test(only_regular_files_within_the_limit_are_read),
        cmocka_unit_test(an_extension_is_what_follows_the_last_dot_of_the_name),
        cmocka_unit_test(streams_are_written_to_memory_read_from_it_and_reopened_without_a_name),
    };
    return cmocka_run_group_tests(tests, enter_folder, leave_folder);
}
