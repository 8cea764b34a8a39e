// The lesser and the greater of two numbers.
#ifndef FICUS_BASE_SCALAR_H
#define FICUS_BASE_SCALAR_H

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
