// Clocks, waiting, processes, signals and libraries.
#include "base/os/clock.h"
#include "base/os/descriptor.h"
#include "base/os/library.h"
#include "base/os/locale.h"
#include "base/os/memory.h"
#include "base/os/process.h"
#include "base/os/signal.h"
#include "tests/support/test.h"

#include <locale.h>
#include <signal.h>
#include <stdlib.h>

TEST(a_waker_is_readable_from_its_ringing_to_its_reset) {
    enum { MANY = 40 };
    fi_waker silent, waker;
    assert_int_equal(fi_waker_open(&silent) + fi_waker_open(&waker), 0);
    int readers[MANY];
    for (int i = 0; i < MANY; i++) readers[i] = i + 1 < MANY ? silent.reader : waker.reader;
    assert_false(fi_wait_readable(readers, MANY, 0));
    for (int i = 0; i < 1000; i++) fi_waker_ring(&waker);
    assert_true(fi_wait_readable(readers, MANY, INFINITY));
    fi_waker_reset(&waker);
    assert_false(fi_wait_readable(readers, MANY, 0));
    assert_true(fi_is_open(waker.reader) && !fi_is_terminal(waker.reader) && !fi_is_open(-1));
    assert_int_equal(fi_descriptor_of(stdout), FI_STANDARD_OUTPUT);
}

// Reads the script's output to its end, or only its first line.
static fi_process_ending run(const char *script, const char *expected) {
    fi_process process;
    char *arguments[] = {"/bin/sh", "-c", (char *)script, NULL}, output[64] = {0};
    assert_int_equal(fi_process_start(arguments, "FICUS_WORD=fig", &process), 0);
    for (size_t length = 0, got = 1; got > 0 && !strchr(output, '\n'); length += got)
        assert_int_equal(fi_read_some(process.output, output + length, sizeof output - 1 - length, &got), 0);
    assert_string_equal(output, expected);
    fi_process_ending ending = fi_process_stop(&process);
    assert_false(fi_is_open(process.output));
    return ending;
}

TEST(a_process_gives_its_output_and_the_way_it_ended) {
    fi_process_ending ending = run("printf $FICUS_WORD; echo noise >&2; exit 3", "fig");
    assert_int_equal(ending.exit_status, 3);
    assert_null(ending.signal);
    ending = run("kill -TERM $$", "");
    assert_string_equal(ending.signal, strsignal(SIGTERM));
    assert_false(ending.interrupted);
}

TEST(a_process_that_does_not_end_is_killed) {
    assert_string_equal(run("echo ready; exec sleep 1000", "ready\n").signal, strsignal(SIGKILL));
}

static volatile sig_atomic_t request;

static void note_request(int number) {
    request = number;
}

TEST(requests_to_stop_reach_the_handler) {
    fi_handle_stop_requests(note_request);
    raise(SIGTERM);
    assert_int_equal(request, SIGTERM);
    raise(SIGINT);
    assert_int_equal(request, SIGINT);
    fi_handle_stop_requests(NULL);
    assert_true(signal(SIGINT, SIG_DFL) == SIG_DFL);
}

TEST(functions_are_found_only_in_libraries_that_are_loaded) {
    assert_true(fi_loaded_function("libcmocka.so.0", "print_message") == (fi_any_function)print_message);
    assert_true(fi_loaded_function("libcmocka.so.0", "absent") == NULL);
    assert_null(fi_loaded_object("libresolv.so.2", "ns_get16"));
    char path[FI_PATH_SIZE];
    assert_true(fi_own_file(path));
    assert_non_null(strstr(path, "/base.system"));
}

TEST(a_thread_goes_back_to_its_own_locale) {
    fi_locale *outer = fi_enter_c_locale();
    assert_true(uselocale((locale_t)0) != LC_GLOBAL_LOCALE);
    fi_leave_c_locale(outer);
    assert_true(uselocale((locale_t)0) == LC_GLOBAL_LOCALE);
}

TEST(the_machine_has_memory) {
    assert_true(fi_physical_memory() > 1e7 && fi_physical_memory() < 1e15);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_waker_is_readable_from_its_ringing_to_its_reset),
        cmocka_unit_test(a_process_gives_its_output_and_the_way_it_ended),
        cmocka_unit_test(a_process_that_does_not_end_is_killed),
        cmocka_unit_test(requests_to_stop_reach_the_handler),
        cmocka_unit_test(functions_are_found_only_in_libraries_that_are_loaded),
        cmocka_unit_test(a_thread_goes_back_to_its_own_locale),
        cmocka_unit_test(the_machine_has_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
