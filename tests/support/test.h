// What every cmocka test includes: cmocka itself, assertions for doubles and statuses, and seeded random numbers.
#ifndef FICUS_TESTS_TEST_H
#define FICUS_TESTS_TEST_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>
#include <ficus/base.h>

// Declares a case; list it in main with cmocka_unit_test.
#define TEST(name) static void name(__attribute__((unused)) void **state)

#define assert_ok(call)                                                                                                \
    do {                                                                                                               \
        if ((call) != FICUS_OK) fail_msg("%s failed: %s", #call, ficus_last_error());                                  \
    } while (0)

// The call must return `status`, with `words` somewhere in its message.
#define assert_fails(call, status, words)                                                                              \
    do {                                                                                                               \
        assert_int_equal((call), (status));                                                                            \
        if (!strstr(ficus_last_error(), (words))) fail_msg("\"%s\" lacks \"%s\"", ficus_last_error(), (words));        \
    } while (0)

#define assert_near(got, want, tolerance)                                                                              \
    do {                                                                                                               \
        double got_ = (got), want_ = (want);                                                                           \
        if (!(fabs(got_ - want_) <= (tolerance))) fail_msg("%s is %.17g, want %.17g", #got, got_, want_);              \
    } while (0)

// For points and vectors.
#define assert_xyz(got, want_x, want_y, want_z, tolerance)                                                             \
    do {                                                                                                               \
        assert_near((got).x, want_x, tolerance);                                                                       \
        assert_near((got).y, want_y, tolerance);                                                                       \
        assert_near((got).z, want_z, tolerance);                                                                       \
    } while (0)

// A 64-bit linear congruential generator: the same sequence on every platform.
static inline uint32_t random_bits(uint64_t *seed) {
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(*seed >> 32);
}

static inline size_t random_below(uint64_t *seed, size_t limit) {
    return random_bits(seed) % limit;
}

static inline double random_between(uint64_t *seed, double low, double high) {
    return low + (high - low) * (random_bits(seed) / 4294967296.0);
}

#endif
