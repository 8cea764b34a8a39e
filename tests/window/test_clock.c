// The animation clock.
#include "base/os/clock.h"
#include "base/os/descriptor.h"
#include "tests/support/test.h"
#include "workstation/window/clock.h"

TEST(the_animation_clock_stops_and_runs_on_while_real_time_passes) {
    assert_ok(ficus_set_time(5));
    double before = fi_real_time();
    assert_false(fi_wait_readable(NULL, 0, 0.01));
    assert_true(fi_real_time() - before >= 0.01);
    assert_true(fi_clock_is_stopped() && ficus_time() == 5);
    assert_ok(ficus_set_time(-1));
    fi_wait_readable(NULL, 0, 0.01);
    assert_true(!fi_clock_is_stopped() && ficus_time() >= 5.01);
    assert_fails(ficus_set_time(NAN), FICUS_ERROR_ARGUMENT, "finite");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_animation_clock_stops_and_runs_on_while_real_time_passes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
