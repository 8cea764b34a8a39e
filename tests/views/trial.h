// Seeded property tests. Each trial has its own random numbers and its own unit of length.
#ifndef FICUS_TESTS_VIEWS_TRIAL_H
#define FICUS_TESTS_VIEWS_TRIAL_H

#include "base/array.h"
#include "tests/support/test.h"
#include "views/checks.h"
#include "views/linear.h"

#include <ficus/frame.h>
#include <ficus/matrix.h>
#include <ficus/nurbs.h>
#include <ficus/pipeline.h>
#include <ficus/preset.h>
#include <ficus/query.h>
#include <ficus/shape.h>
#include <ficus/transform.h>
#include <ficus/vector.h>

#define TIGHT 1e-12

#define P(...) ((ficus_point){__VA_ARGS__})
#define V(...) ((ficus_vector){__VA_ARGS__})
#define BOX(...) ((ficus_box){__VA_ARGS__})
#define LIST(list, item, ...) ((list){(item[]){__VA_ARGS__}, FI_COUNT(((item[]){__VA_ARGS__}))})
#define POINTS(...) LIST(ficus_points, ficus_point, __VA_ARGS__)
#define NUMBERS(...) LIST(ficus_numbers, double, __VA_ARGS__)

typedef struct trial {
    uint64_t seed;
    double unit; // a nanometre, a metre or a light year
} trial;

void run_trials(void (*property)(trial *), int count);

// Declares a case that runs its body `count` times, with `t` as the trial.
#define PROPERTY_TIMES(name, count)                                                                                    \
    static void name##_once(trial *t);                                                                                 \
    TEST(name) {                                                                                                       \
        run_trials(name##_once, count);                                                                                \
    }                                                                                                                  \
    static void name##_once(trial *t)

#define PROPERTY(name) PROPERTY_TIMES(name, 3000)

double any(trial *t, double low, double high);
ficus_point any_point(trial *t);                           // within one unit of the origin on each axis
ficus_vector any_direction(trial *t);                      // of unit length
ficus_vector any_across(trial *t, ficus_vector direction); // of unit length, and far from parallel to `direction`
ficus_matrix any_rigid(trial *t);
ficus_matrix any_affine(trial *t);   // well conditioned, and mirrored half the time
ficus_mapping any_mapping(trial *t); // oblique or off axis, in either projection

ficus_point image_of(ficus_matrix m, ficus_point p);

// For points and vectors.
#define assert_same(got, want, tolerance)                                                                              \
    do {                                                                                                               \
        const double got_xyz[] = {FI_XYZ(got)}, want_xyz[] = {FI_XYZ(want)};                                           \
        for (int axis_ = 0; axis_ < 3; axis_++) assert_near(got_xyz[axis_], want_xyz[axis_], tolerance);               \
    } while (0)

// Two maps agree when they take a random point to one place.
#define assert_same_map(t, a, b)                                                                                       \
    do {                                                                                                               \
        ficus_point probe_ = any_point(t);                                                                             \
        assert_same(image_of(a, probe_), image_of(b, probe_), TIGHT *(t)->unit);                                       \
    } while (0)

#define assert_degenerate(call, words) assert_fails(call, FICUS_ERROR_DEGENERATE, words)
#define assert_refused(call, words) assert_fails(call, FICUS_ERROR_ARGUMENT, words)

#endif
