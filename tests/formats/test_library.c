// The library's side of importing and exporting: helpers that misbehave, locales, and memory that runs out.
#include "base/file.h"
#include "formats/encoding.h"
#include "formats/scene.h"
#include "tests/support/test.h"

#include <errno.h>
#include <ficus/store.h>
#include <locale.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static char folder[] = "/tmp/ficus-import-XXXXXX";
static ficus_store *store;
static long allocations_left = -1; // the allocation that finds this at 0 fails

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
#define WRAP(name, parameters, arguments)                                                                              \
    void *__real_##name parameters;                                                                                    \
    void *__wrap_##name parameters;                                                                                    \
    void *__wrap_##name parameters {                                                                                   \
        return allocations_left-- == 0 ? NULL : __real_##name arguments;                                               \
    }
WRAP(malloc, (size_t size), (size))
WRAP(calloc, (size_t count, size_t size), (count, size))
WRAP(realloc, (void *old, size_t size), (old, size))
// NOLINTEND(bugprone-reserved-identifier)

static void write_file(const char *name, const char *text) {
    fi_new_file file;
    assert_ok(fi_begin_file(name, &file));
    fputs(text, file.stream);
    assert_ok(fi_finish_file(&file, FICUS_OK));
}

static void use_helper(const char *script) {
    char text[256];
    snprintf(text, sizeof text, "#!/bin/sh\n%s\n", script);
    write_file("ficus-read-mesh", text);
    chmod("ficus-read-mesh", 0755);
    setenv("FICUS_HELPERS", folder, true);
}

static void assert_untouched(void) {
    ficus_ids ids;
    assert_ok(ficus_store_ids(store, &ids));
    assert_int_equal(ids.count, 0);
    ficus_free(ids.items);
    assert_true(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
}

static void assert_import_fails(ficus_import_options options, ficus_status status, const char *words) {
    assert_fails(ficus_store_import(store, "a.obj", &options, NULL), status, words);
    assert_non_null(strstr(ficus_last_error(), "a.obj"));
    assert_untouched();
}

TEST(a_helper_that_crashes_or_quits_gives_an_error) {
    use_helper("ulimit -c 0; kill -SEGV $$");
    assert_import_fails((ficus_import_options){0}, FICUS_ERROR_FORMAT, "crashed");
    use_helper("exit 0");
    assert_import_fails((ficus_import_options){0}, FICUS_ERROR_FORMAT, "stopped early");
    use_helper("echo this is no record of any kind");
    assert_import_fails((ficus_import_options){0}, FICUS_ERROR_FORMAT, "damaged");
}

TEST(a_helper_that_hangs_is_ended) {
    use_helper("exec sleep 600");
    assert_import_fails((ficus_import_options){.timeout = 0.05}, FICUS_ERROR_LIMIT, "timeout");
}

TEST(a_helper_that_never_stops_writing_is_ended) {
    use_helper("exec cat /dev/zero");
    assert_import_fails((ficus_import_options){.memory_limit = 1 << 20}, FICUS_ERROR_LIMIT, "memory limit");
}

static bool cancel_at_third_call(void *context, double fraction) {
    return fraction == 0 && ++*(int *)context < 3;
}

TEST(progress_is_called_while_a_helper_is_silent_and_cancels_it) {
    int calls = 0;
    use_helper("exec sleep 600");
    assert_import_fails((ficus_import_options){.progress = cancel_at_third_call, .context = &calls},
                        FICUS_ERROR_CANCELLED, "cancelled");
    assert_int_equal(calls, 3);
}

TEST(a_missing_helper_is_named) {
    setenv("FICUS_HELPERS", "nowhere", true);
    assert_import_fails((ficus_import_options){0}, FICUS_ERROR_UNSUPPORTED, "ficus-read-mesh");
}

TEST(a_program_that_ignores_its_children_can_import) {
    ficus_import_result result;
    signal(SIGCHLD, SIG_IGN);
    ficus_status status = ficus_store_import(store, "a.obj", NULL, &result);
    signal(SIGCHLD, SIG_DFL);
    assert_ok(status);
    assert_string_equal(result.root.name, "a.obj");
    assert_int_equal(result.triangles, 2);
}

TEST(an_import_that_runs_out_of_memory_changes_nothing) {
    long failures = 0;
    for (ficus_status status;; failures++) {
        allocations_left = failures;
        status = ficus_store_import(store, "a.obj", NULL, NULL);
        allocations_left = -1;
        if (status == FICUS_OK) break;
        assert_int_equal(status, FICUS_ERROR_MEMORY);
        assert_untouched();
    }
    assert_true(failures > 10);
}

TEST(a_report_lists_each_warning_once) {
    write_file("b.obj", "mtllib x.mtl\nmtllib y.mtl\nmtllib x.mtl\nv 0 0 0\np 1\n");
    ficus_import_report report = {0};
    ficus_import_options options = {.report = &report};
    for (long failures = 0;; failures++) {
        allocations_left = failures;
        ficus_status status = ficus_store_import(store, "b.obj", &options, NULL);
        allocations_left = -1;
        if (status == FICUS_OK) break;
        assert_null(report.warnings.items);
        assert_untouched();
    }
    assert_int_equal(report.warnings.count, 2);
    assert_non_null(strstr(report.warnings.items[0], "x.mtl"));
    assert_non_null(strstr(report.warnings.items[1], "y.mtl"));
    ficus_free(report.warnings.items);
}

static void assert_decodes(const char *code_page, const char *text, const char *expected, size_t expected_invalid) {
    char *utf8;
    size_t invalid;
    assert_ok(fi_decode_code_page(code_page, text, strlen(text), &utf8, &invalid));
    assert_string_equal(utf8, expected);
    assert_int_equal(invalid, expected_invalid);
    assert_true(fi_is_utf8(utf8, strlen(utf8)));
    free(utf8);
}

TEST(code_pages_are_decoded_to_utf8) {
    assert_decodes("CP1251", "\xc2\xe0\xeb", "Вал", 0);
    assert_decodes("CP1258", "ba", "ba", 0);
    assert_decodes("CP1252", "x\x81y", "x\ufffdy", 1);
    assert_decodes("CP932", "\x95\x5c\x95", "表\ufffd", 1);
    assert_decodes("CP1252", "", "", 0);
    assert_false(fi_is_utf8("\xc2\xe0", 2));
    char *utf8;
    assert_fails(fi_decode_code_page("CP0", "a", 1, &utf8, NULL), FICUS_ERROR_UNSUPPORTED, "CP0");
}

TEST(an_export_that_runs_out_of_memory_writes_nothing) {
    assert_ok(ficus_store_import(store, "a.obj", NULL, NULL));
    const char *const names[] = {"new.glb", "new.obj", "new.stl"};
    for (size_t i = 0; i < FI_COUNT(names); i++) {
        for (long failures = 0;; failures++) {
            allocations_left = failures;
            ficus_status status = ficus_store_export(store, ficus_named("a.obj"), names[i], NULL);
            allocations_left = -1;
            assert_int_equal(access(names[i], F_OK) == 0, status == FICUS_OK);
            if (status == FICUS_OK && failures > 0) break;
            assert_int_equal(status, FICUS_ERROR_MEMORY);
        }
    }
}

static ficus_bytes converted(const char *name) {
    ficus_bytes contents;
    assert_ok(ficus_store_clear(store));
    assert_ok(ficus_store_import(store, "a.obj", &(ficus_import_options){.file_units = 2.5}, NULL));
    assert_ok(ficus_store_export(store, ficus_named("a.obj"), name, NULL));
    assert_ok(fi_read_file(name, SIZE_MAX, &contents));
    return contents;
}

TEST(a_decimal_comma_locale_changes_no_byte) {
    assert_int_equal(system("localedef -i de_DE -f ISO-8859-1 ./de_DE"), 0);
    setenv("LOCPATH", folder, true);
    const char *const names[] = {"b.gltf", "b.obj"};
    for (size_t i = 0; i < FI_COUNT(names); i++) {
        ficus_bytes plain = converted(names[i]);
        setenv("LC_ALL", "de_DE", true);
        assert_non_null(setlocale(LC_NUMERIC, ""));
        ficus_bytes german = converted(names[i]);
        assert_string_equal(localeconv()->decimal_point, ",");
        setlocale(LC_NUMERIC, "C");
        unsetenv("LC_ALL");
        assert_string_equal((const char *)plain.items, (const char *)german.items);
        ficus_free(plain.items);
        ficus_free(german.items);
    }
}

TEST(images_are_halved_until_their_copies_fit) {
    struct {
        fi_image_record record;
        uint8_t pixels[4][4];
    } image = {{2, 2, 0, 0}, {{0, 0, 0, 255}, {40, 0, 0, 255}, {80, 0, 0, 255}, {120, 8, 0, 255}}};
    fi_scene scene = {.images = {&(fi_scene_image){&image.record, 3}, 1, 1}};
    fi_shrink_images(&scene, 48);
    assert_int_equal(image.record.width, 2);
    fi_shrink_images(&scene, 47);
    assert_int_equal(image.record.width * image.record.height, 1);
    assert_memory_equal(image.pixels[0], ((uint8_t[]){60, 2, 0, 255}), 4);
}

#define BYTES(literal) ((ficus_bytes){(const uint8_t *)(literal), sizeof(literal) - 1})

TEST(text_is_decoded_to_utf8) {
    const ficus_bytes forms[] = {BYTES("\xef\xbb\xbf\xc3\xa9\xf0\x9f\x8c\xb3"), BYTES("\xff\xfe\xe9\0\x3c\xd8\x33\xdf"),
                                 BYTES("\xfe\xff\0\xe9\xd8\x3c\xdf\x33"), BYTES("\xff\xfe\0\0\xe9\0\0\0\x33\xf3\1\0")};
    ficus_bytes text;
    for (size_t i = 0; i < FI_COUNT(forms); i++) {
        assert_ok(ficus_decode_text(forms[i], &text));
        assert_string_equal((const char *)text.items, "\xc3\xa9\xf0\x9f\x8c\xb3");
        ficus_free(text.items);
    }
    assert_fails(ficus_decode_text(BYTES("\xff\xfe\x3c\xd8"), &text), FICUS_ERROR_FORMAT, "byte 2");
    assert_fails(ficus_decode_text(BYTES("\xff\xfex"), &text), FICUS_ERROR_FORMAT, "middle of a character");
}

static int begin_case(__attribute__((unused)) void **state) {
    unsetenv("FICUS_HELPERS");
    write_file("a.mtl", "newmtl m\nKd 0.5 0.25 1\n");
    write_file(
        "a.obj",
        "mtllib a.mtl\nv 0 0 0\nv 1.5 0 0\nv 0 0.12345678901234567 0\no a\nusemtl m\nf 1 2 3\no a\nf 1 3 2\nl 1 2\n");
    return ficus_store_create(&store);
}

static int end_case(__attribute__((unused)) void **state) {
    ficus_store_release(store);
    return 0;
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, begin_case, end_case)

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(a_helper_that_crashes_or_quits_gives_an_error),
        CASE(a_helper_that_hangs_is_ended),
        CASE(a_helper_that_never_stops_writing_is_ended),
        CASE(progress_is_called_while_a_helper_is_silent_and_cancels_it),
        CASE(a_missing_helper_is_named),
        CASE(a_program_that_ignores_its_children_can_import),
        CASE(an_import_that_runs_out_of_memory_changes_nothing),
        CASE(a_report_lists_each_warning_once),
        CASE(code_pages_are_decoded_to_utf8),
        CASE(an_export_that_runs_out_of_memory_writes_nothing),
        CASE(a_decimal_comma_locale_changes_no_byte),
        CASE(images_are_halved_until_their_copies_fit),
        CASE(text_is_decoded_to_utf8),
    };
    if (!mkdtemp(folder) || chdir(folder) != 0) return 1;
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    char clean_up[64];
    snprintf(clean_up, sizeof clean_up, "rm -r %s", folder);
    return system(clean_up) || failed;
}
