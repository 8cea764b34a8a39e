// The constants of geometry, and the lesser and the greater of two numbers.
#ifndef FICUS_BASE_SCALAR_H
#define FICUS_BASE_SCALAR_H

#include <math.h>

// ISO C does not have these.
#ifndef M_PI
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.78539816339744830962
#define M_SQRT2 1.41421356237309504880
#define M_SQRT1_2 0.70710678118654752440
#endif

// Unlike fmin and fmax these compile to one instruction.
static inline double fi_min(double a, double b) {
    return a < b ? a : b;
}
static inline double fi_max(double a, double b) {
    return a > b ? a : b;
}
static inline double fi_clamp(double value, double low, double high) {
    return fi_min(fi_max(value, low), high);
}

static inline int fi_least(int a, int b) {
    return a < b ? a : b;
}
static inline int fi_most(int a, int b) {
    return a > b ? a : b;
}

#endif
