#include "views/knots.h"

#include "views/checks.h"
#include "views/linear.h"

#include <assert.h>

// The default tolerance is the size divided by this, which is about a pixel when a curve fills a window.
static const double default_steps = 1000;

static ficus_status check_values(const char *prefix, const fi_knots *knots) {
    const double *values = knots->values;
    double start = values[knots->order - 1], end = values[knots->count];
    size_t repeats = 1;
    for (size_t i = 1; i < knots->count + knots->order; i++) {
        if (values[i] < values[i - 1])
            return fi_fail(FICUS_ERROR_ARGUMENT,
                           "the %sknots fall from %g to %g (expected none less than the one before)", prefix,
                           values[i - 1], values[i]);
        repeats = values[i] == values[i - 1] ? repeats + 1 : 1;
        if (repeats >= knots->order && values[i] > start && values[i] < end)
            return fi_degenerate("the inner %sknot %g comes %zu times, which makes a gap (expected at most %zu)",
                                 prefix, values[i], repeats, knots->order - 1);
    }
    if (start == end)
        return fi_degenerate("the %sknots leave the parameter no range: it starts and ends at %g", prefix, end);
    return fi_need_finite("the range of the knots", values[knots->count + knots->order - 1] - values[0]);
}

ficus_status fi_knots_make(const char *prefix, int order, size_t count, ficus_numbers values, fi_knots *knots) {
    if (order == 0) order = count < 4 ? (int)count : 4;
    if (order < 2 || order > FICUS_MAX_NURBS_ORDER)
        return fi_fail(FICUS_ERROR_ARGUMENT, "%sorder is %d (expected 2 to %d)", prefix, order, FICUS_MAX_NURBS_ORDER);
    if ((size_t)order > count)
        return fi_fail(FICUS_ERROR_ARGUMENT, "%sorder is %d (expected at most the number of control points, %zu)",
                       prefix, order, count);
    *knots = (fi_knots){(size_t)order, count, values.count > 0 ? values.items : NULL};
    if (values.count == 0) return FICUS_OK;
    if (values.count != count + knots->order)
        return fi_fail(FICUS_ERROR_ARGUMENT,
                       "there are %zu %sknots (expected %zu, for %zu control points and order %d)", values.count,
                       prefix, count + knots->order, count, order);
    FI_TRY(fi_need_numbers("knots", values));
    return check_values(prefix, knots);
}

double fi_knot(const fi_knots *knots, size_t i) {
    assert(i < knots->count + knots->order);
    if (knots->values) return knots->values[i];
    return fi_clamp(((double)i - (double)(knots->order - 1)) / (double)(knots->count - knots->order + 1), 0, 1);
}

ficus_status fi_knots_find(const fi_knots *knots, const char *name, double t, size_t *span) {
    size_t low = knots->order - 1, high = knots->count;
    double start = fi_knot(knots, low), end = fi_knot(knots, high);
    if (!(t >= start && t <= end))
        return fi_fail(FICUS_ERROR_ARGUMENT, "%s is %g (expected %g to %g)", name, t, start, end);
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        double knot = fi_knot(knots, middle);
        if (knot <= t && knot < end)
            low = middle;
        else
            high = middle;
    }
    *span = low;
    return FICUS_OK;
}

// This is the recurrence of Cox and de Boor. Each function of one degree is shared between two of the next, and their
// slopes are its height over its width.
void fi_knots_basis(const fi_knots *knots, size_t span, double t, fi_basis *basis) {
    *basis = (fi_basis){.first = span + 1 - knots->order, .values = {1}};
    for (size_t degree = 1; degree < knots->order; degree++) {
        double value = 0, slope = 0;
        for (size_t i = 0; i < degree; i++) {
            double left = fi_knot(knots, span + 1 + i - degree), right = fi_knot(knots, span + 1 + i);
            double lower = basis->values[i], share = (t - left) / (right - left);
            double rate = (double)degree * lower / (right - left);
            basis->values[i] = value + (1 - share) * lower;
            basis->slopes[i] = slope - rate;
            value = share * lower;
            slope = rate;
        }
        basis->values[degree] = value;
        basis->slopes[degree] = slope;
    }
}

ficus_status fi_need_control_points(ficus_points points, ficus_numbers weights, double tolerance) {
    FI_TRY(fi_need_points("control points", points, 2));
    if (weights.count > 0 && weights.count != points.count)
        return fi_fail(FICUS_ERROR_ARGUMENT, "there are %zu weights for %zu control points (expected one for each)",
                       weights.count, points.count);
    FI_TRY(fi_need_numbers("weights", weights));
    for (size_t i = 0; i < weights.count; i++) FI_TRY(fi_need_positive("a weight", weights.items[i]));
    return tolerance == 0 ? FICUS_OK : fi_need_positive("tolerance", tolerance);
}

double fi_nurbs_tolerance(ficus_points points, double tolerance) {
    ficus_box box = fi_box_of_points(points);
    double size = fi_length(fi_box_size(&box));
    // Nothing finer than the spacing of doubles out there can be had.
    double finest = FI_ROUNDING * (size + fi_length(fi_position(points.items[0])));
    return fi_max(tolerance > 0 ? tolerance : size / default_steps, finest);
}
