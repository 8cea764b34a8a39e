#include "formats/readers/dxf/path.h"

#include "views/arithmetic.h"

#include <ficus/nurbs.h>

// A circle of this many segments strays from the true one by a twentieth of a percent of its radius.
enum { SEGMENTS_IN_TURN = 96 };

// A span between fit points seldom turns by more than 60 degrees, so its segments are about as fine as an arc's.
enum { SEGMENTS_IN_SPAN = 16 };

// An angle in radians, or a bulge, that is smaller than this comes of rounding.
static const double least_angle = 1e-9;

// How far a spline's polyline may stray, as a part of its size. It is that of an arc.
static const double spline_tolerance = 2e-4;

ficus_status fi_dxf_add_point(fi_dxf_path *path, ficus_point point) {
    return fi_push(path, (fi_dxf_vertex){.point = point});
}

ficus_status fi_dxf_add_points(fi_dxf_path *path, fi_dxf_tags tags, int code) {
    for (fi_dxf_tags item; fi_dxf_next_item(&tags, code, &item);)
        FI_TRY(fi_dxf_add_point(path, fi_dxf_point(item, code)));
    return FICUS_OK;
}

ficus_status fi_dxf_add_arc(fi_dxf_path *path, ficus_point center, ficus_vector u, ficus_vector v, double start,
                            double sweep) {
    int segments =
        (int)fi_clamp(ceil((fabs(sweep) - least_angle) / (2 * M_PI) * SEGMENTS_IN_TURN), 1, SEGMENTS_IN_TURN);
    for (int i = 0; i <= segments; i++) {
        double t = start + sweep * i / segments;
        FI_TRY(fi_dxf_add_point(path, fi_move(center, fi_add(fi_scale(u, cos(t)), fi_scale(v, sin(t))))));
    }
    return FICUS_OK;
}

double fi_dxf_sweep(double start, double end) {
    // Files give a whole turn with few digits, as 6.283186, which must not wrap round to a sliver.
    const double rounding_of_turn = 1e-4;
    if (fabs(end - start - 2 * M_PI) < rounding_of_turn) return 2 * M_PI;
    double sweep = fmod(end - start, 2 * M_PI);
    return sweep > least_angle ? sweep : sweep + 2 * M_PI;
}

// Leaves out the segment's last point, with which the next begins.
static ficus_status add_segment(fi_dxf_path *path, fi_dxf_vertex from, ficus_point to) {
    size_t first = path->count;
    if (fabs(from.bulge) < least_angle) {
        FI_TRY(fi_dxf_add_point(path, from.point));
    } else {
        ficus_vector chord = fi_between(from.point, to), left = {-chord.y, chord.x, 0};
        ficus_point center = fi_move(fi_lerp(from.point, to, 0.5), fi_scale(left, (1 / from.bulge - from.bulge) / 4));
        ficus_vector u = fi_between(center, from.point);
        FI_TRY(fi_dxf_add_arc(path, center, u, (ficus_vector){-u.y, u.x, 0}, 0, 4 * atan(from.bulge)));
        path->items[first].point = from.point;
        path->count--;
    }
    double step = (from.end_width - from.start_width) / (double)(path->count - first);
    for (size_t i = first; i < path->count; i++) {
        path->items[i].start_width = from.start_width + step * (double)(i - first);
        path->items[i].end_width = path->items[i].start_width + step;
    }
    return FICUS_OK;
}

ficus_status fi_dxf_add_bulged(fi_dxf_path *path, const fi_dxf_path *bulged, bool is_closed) {
    if (bulged->count == 0) return FICUS_OK;
    size_t segments = is_closed ? bulged->count : bulged->count - 1;
    for (size_t i = 0; i < segments; i++)
        FI_TRY(add_segment(path, bulged->items[i], bulged->items[(i + 1) % bulged->count].point));
    return fi_dxf_add_point(path, bulged->items[segments % bulged->count].point);
}

// A point of an interpolating spline, whose parameter is the length of the chords so far.
typedef struct fit_point {
    ficus_point point;
    ficus_vector derivative;
    double chord; // to the next point
    double upper; // the entry right of the diagonal, after elimination
} fit_point;

// Solves the tridiagonal equations for continuous second derivatives, by the Thomas algorithm.
static void solve_derivatives(fit_point *points, size_t count, ficus_vector start, ficus_vector end) {
    for (size_t i = 0; i < count; i++) {
        double lower = i > 0 ? 1 / points[i - 1].chord : 0, upper = i + 1 < count ? 1 / points[i].chord : 0;
        double diagonal = 2 * (lower + upper);
        ficus_vector right = {0, 0, 0};
        if (i > 0) right = fi_scale(fi_between(points[i - 1].point, points[i].point), 3 * lower * lower);
        if (i + 1 < count)
            right = fi_add(right, fi_scale(fi_between(points[i].point, points[i + 1].point), 3 * upper * upper));
        if (i > 0) {
            diagonal -= lower * points[i - 1].upper;
            right = fi_subtract(right, fi_scale(points[i - 1].derivative, lower));
        }
        ficus_vector given = i == 0 ? start : i + 1 == count ? end : (ficus_vector){0, 0, 0};
        bool is_given = fi_length(given) > 0;
        points[i].upper = is_given ? 0 : upper / diagonal;
        points[i].derivative = is_given ? fi_unit(given) : fi_scale(right, 1 / diagonal);
    }
    for (size_t i = count - 1; i-- > 0;)
        points[i].derivative = fi_subtract(points[i].derivative, fi_scale(points[i + 1].derivative, points[i].upper));
}

static ficus_status add_hermite_span(fi_dxf_path *path, const fit_point *from, const fit_point *to) {
    for (int i = 1; i <= SEGMENTS_IN_SPAN; i++) {
        double t = (double)i / SEGMENTS_IN_SPAN;
        ficus_vector bend = fi_subtract(fi_scale(from->derivative, 1 - t), fi_scale(to->derivative, t));
        ficus_point on_chord = fi_lerp(from->point, to->point, t * t * (3 - 2 * t));
        FI_TRY(fi_dxf_add_point(path, fi_move(on_chord, fi_scale(bend, from->chord * t * (1 - t)))));
    }
    return FICUS_OK;
}

ficus_status fi_dxf_add_interpolated(fi_dxf_path *path, const fi_dxf_path *fit, ficus_vector start_tangent,
                                     ficus_vector end_tangent, bool is_closed) {
    // A closed curve is solved as an open one that runs on at both ends. An end's effect at least halves at each point.
    enum { OVERLAP = 24 };
    if (fit->count == 0) return FICUS_OK;
    size_t overlap = is_closed ? OVERLAP : 0, count = 0;
    fit_point *all = fi_allocate(fit->count + 2 * overlap + 1, sizeof *all);
    if (!all) return fi_out_of_memory();
    fit_point *own = all + overlap;
    for (size_t i = 0; i < fit->count; i++)
        if (count == 0 || fi_length(fi_between(own[count - 1].point, fit->items[i].point)) > 0)
            own[count++].point = fit->items[i].point;
    if (is_closed && count > 1 && fi_length(fi_between(own[0].point, own[count - 1].point)) == 0) count--;
    size_t spans = count < 2 ? 0 : is_closed ? count : count - 1, total = spans + 1 + 2 * overlap;
    for (size_t i = 0; is_closed && i < total; i++) all[i].point = own[(i + (count - 1) * overlap) % count].point;
    for (size_t i = 0; i + 1 < total; i++) all[i].chord = fi_length(fi_between(all[i].point, all[i + 1].point));
    if (spans > 0) solve_derivatives(all, total, start_tangent, end_tangent);
    ficus_status status = fi_dxf_add_point(path, own[0].point);
    for (size_t i = 0; status == FICUS_OK && i < spans; i++) status = add_hermite_span(path, &own[i], &own[i + 1]);
    free(all);
    return status;
}

typedef struct spline_data {
    fi_dxf_path vertices;
    FI_ARRAY(ficus_point) points;
    FI_ARRAY(double) knots, weights;
} spline_data;

static ficus_status add_nurbs(fi_dxf_path *path, spline_data *data, fi_dxf_tags tags, int degree, int weight_code) {
    enum { KNOT = 40 };
    double size = 0;
    for (size_t i = 0; i < data->vertices.count; i++) {
        FI_TRY(fi_push(&data->points, data->vertices.items[i].point));
        size = fi_max(size, fi_length(fi_between(data->points.items[0], data->points.items[i])));
    }
    for (size_t i = 0; i < tags.count; i++) {
        if (tags.items[i].code == KNOT) FI_TRY(fi_push(&data->knots, tags.items[i].number));
        if (tags.items[i].code == weight_code) FI_TRY(fi_push(&data->weights, tags.items[i].number));
    }
    ficus_nurbs_curve curve = {.order = degree < INT32_MAX ? degree + 1 : degree,
                               .points = {data->points.items, data->points.count},
                               .weights = {data->weights.items, data->weights.count},
                               .knots = {data->knots.items, data->knots.count},
                               .tolerance = size * spline_tolerance};
    ficus_points line;
    ficus_status status = ficus_shape_nurbs_curve(&curve, &line);
    if (status != FICUS_OK) return status == FICUS_ERROR_MEMORY ? status : FICUS_ERROR_FORMAT;
    for (size_t i = 0; status == FICUS_OK && i < line.count; i++) status = fi_dxf_add_point(path, line.items[i]);
    ficus_free(line.items);
    return status;
}

static ficus_status add_spline(fi_dxf_path *path, spline_data *data, fi_dxf_tags tags, int degree, int weight_code,
                               bool is_closed) {
    enum { FIT_POINT = 11, START_TANGENT = 12, END_TANGENT = 13 };
    FI_TRY(fi_dxf_add_points(&data->vertices, tags, FI_DXF_POINT));
    if (data->vertices.count > 0) return add_nurbs(path, data, tags, degree, weight_code);
    FI_TRY(fi_dxf_add_points(&data->vertices, tags, FIT_POINT));
    if (data->vertices.count == 0) return fi_fail(FICUS_ERROR_FORMAT, "it has no points");
    return fi_dxf_add_interpolated(path, &data->vertices, fi_dxf_vector(tags, START_TANGENT),
                                   fi_dxf_vector(tags, END_TANGENT), is_closed);
}

ficus_status fi_dxf_add_spline(fi_dxf_path *path, fi_dxf_tags tags, int degree, int weight_code, bool is_closed) {
    spline_data data = {0};
    ficus_status status = add_spline(path, &data, tags, degree, weight_code, is_closed);
    free(data.vertices.items);
    free(data.points.items);
    free(data.knots.items);
    free(data.weights.items);
    return status;
}
