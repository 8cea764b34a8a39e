#include "formats/readers/dxf/pen.h"

#include "views/arithmetic.h"

#include <assert.h>

// AutoCAD gives up on a hatch of more than 100,000 lines too. The drawing's limit holds dashes to about 200 MB.
static const double most_dashes_in_entity = 4e5, most_dashes_in_drawing = 8e6;

// A dot's length as a part of its pattern's period. It shows as a pixel wherever the pattern can be made out.
static const double dot_length = 0.02;

// A mitre may reach this many half widths from its vertex. A sharper corner is left square.
static const double mitre_limit = 4;

// The ends of a closed path meet within this part of its last segment's length.
static const double closing_gap = 1e-9;

static ficus_status set_corners(fi_dxf_pen *pen, const ficus_point *points, size_t count, ficus_vector offset) {
    FI_TRY(fi_reserve(&pen->corners, count));
    pen->corners.count = count;
    for (size_t i = 0; i < count; i++)
        pen->corners.items[i] = (fi_face_corner){.point = fi_move(fi_map_point(&pen->plane, points[i]), offset)};
    return FICUS_OK;
}

static ficus_status find_group(fi_dxf_pen *pen, fi_group **group) {
    pen->marks++;
    return fi_group_for(pen->reader, pen->part, pen->look, group);
}

static bool coincide(ficus_point a, ficus_point b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

// Sweeps the side between two points along the pen's thickness.
static ficus_status add_wall(fi_dxf_pen *pen, ficus_point from, ficus_point to) {
    if (fi_length(pen->thickness) == 0) return FICUS_OK;
    fi_group *group;
    FI_TRY(find_group(pen, &group));
    from = fi_map_point(&pen->plane, from);
    to = fi_map_point(&pen->plane, to);
    fi_face_corner wall[] = {{.point = from},
                             {.point = to},
                             {.point = fi_move(to, pen->thickness)},
                             {.point = fi_move(from, pen->thickness)}};
    return coincide(from, to) ? fi_add_line(group, wall + 1, 2) : fi_add_face(group, wall, FI_COUNT(wall));
}

ficus_status fi_dxf_draw_line(fi_dxf_pen *pen, const ficus_point *points, size_t count) {
    if (count == 1) FI_TRY(add_wall(pen, points[0], points[0]));
    for (size_t i = 1; i < count; i++) FI_TRY(add_wall(pen, points[i - 1], points[i]));
    fi_group *group;
    FI_TRY(find_group(pen, &group));
    FI_TRY(set_corners(pen, points, count, (ficus_vector){0, 0, 0}));
    return fi_add_line(group, pen->corners.items, count);
}

static ficus_status add_face(fi_dxf_pen *pen, const ficus_point *points, size_t count, ficus_vector offset) {
    fi_group *group;
    FI_TRY(find_group(pen, &group));
    FI_TRY(set_corners(pen, points, count, offset));
    fi_face_corner *corners = pen->corners.items;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || !coincide(corners[i].point, corners[kept - 1].point)) corners[kept++] = corners[i];
    if (kept > 1 && coincide(corners[0].point, corners[kept - 1].point)) kept--;
    return fi_add_face(group, corners, kept);
}

ficus_status fi_dxf_draw_face(fi_dxf_pen *pen, const ficus_point *points, size_t count) {
    FI_TRY(add_face(pen, points, count, (ficus_vector){0, 0, 0}));
    if (fi_length(pen->thickness) == 0) return FICUS_OK;
    for (size_t i = 0; i < count; i++) FI_TRY(add_wall(pen, points[i], points[(i + 1) % count]));
    return add_face(pen, points, count, pen->thickness);
}

// From a segment to its left edge, for a width of 1.
static ficus_vector half_normal(const fi_dxf_vertex *from) {
    ficus_vector along = fi_unit(fi_between(from[0].point, from[1].point));
    return (ficus_vector){-along.y / 2, along.x / 2, 0};
}

// The same at the vertex between two segments, where their edges meet in a mitre if they can. Otherwise it is `square`.
static ficus_vector half_mitre(const fi_dxf_vertex *before, const fi_dxf_vertex *after, ficus_vector square) {
    if (!before || !after || before->end_width == 0 || after->start_width == 0) return square;
    ficus_vector sum = fi_add(half_normal(before), half_normal(after));
    double cosine = fi_length(sum); // of half the angle that the path turns through
    return cosine * mitre_limit > 1 ? fi_scale(sum, 0.5 / (cosine * cosine)) : square;
}

// The band of a wide polyline, as a quadrilateral for each segment.
static ficus_status add_band(fi_dxf_pen *pen, const fi_dxf_vertex *vertices, size_t count) {
    const fi_dxf_vertex *last = &vertices[count - 2];
    double gap = fi_length(fi_between(vertices[0].point, last[1].point));
    bool is_closed = count > 2 && gap <= closing_gap * fi_length(fi_between(last[0].point, last[1].point));
    for (const fi_dxf_vertex *from = vertices; from <= last; from++) {
        if (from->start_width == 0 && from->end_width == 0) continue;
        const fi_dxf_vertex *before = from > vertices ? from - 1 : is_closed ? last : NULL;
        const fi_dxf_vertex *after = from < last ? from + 1 : is_closed ? vertices : NULL;
        ficus_vector start = fi_scale(half_mitre(before, from, half_normal(from)), from->start_width);
        ficus_vector end = fi_scale(half_mitre(from, after, half_normal(from)), from->end_width);
        ficus_point quad[] = {fi_move(from[0].point, fi_scale(start, -1)), fi_move(from[1].point, fi_scale(end, -1)),
                              fi_move(from[1].point, end), fi_move(from[0].point, start)};
        FI_TRY(fi_dxf_draw_face(pen, quad, FI_COUNT(quad)));
    }
    return FICUS_OK;
}

// A band gets its middle line too, which keeps it visible where it is thinner than a pixel.
static ficus_status draw_dash(fi_dxf_pen *pen) {
    if (pen->dash.count >= 2) FI_TRY(add_band(pen, pen->dash.items, pen->dash.count));
    for (size_t i = 1; i < pen->dash.count; i++)
        FI_TRY(fi_dxf_draw_line(pen, (ficus_point[]){pen->dash.items[i - 1].point, pen->dash.items[i].point}, 2));
    return FICUS_OK;
}

bool fi_dxf_may_dash(fi_dxf_pen *pen, double count) {
    if (!(count <= most_dashes_in_entity && pen->dashes_drawn + count <= most_dashes_in_drawing)) return false;
    pen->dashes_drawn += count;
    return true;
}

fi_dxf_pattern fi_dxf_make_pattern(const fi_dxf_dashes *dashes, double scale) {
    double period = 0;
    bool has_gaps = false;
    for (size_t i = 0; i < dashes->count; i++) {
        period += fabs(dashes->items[i]) * scale;
        has_gaps |= dashes->items[i] < 0;
    }
    return (fi_dxf_pattern){dashes, scale, has_gaps && period > 0 && isfinite(period) ? period : 0};
}

double fi_dxf_count_dashes(const fi_dxf_pattern *pattern, double length) {
    return pattern->period > 0 ? (length / pattern->period + 1) * (double)pattern->dashes->count : 1;
}

ficus_status fi_dxf_for_each_dash(const fi_dxf_pattern *pattern, double start, double end, fi_dxf_dash_function *draw,
                                  void *context) {
    if (pattern->period == 0) return draw(context, start, end);
    // Counting the periods, instead of adding lengths up, ends the loop even where they are lost in rounding.
    double first = floor(start / pattern->period);
    size_t periods = (size_t)fi_clamp(ceil((end - start) / pattern->period) + 1, 0, most_dashes_in_entity);
    for (size_t period = 0; period < periods; period++) {
        double at = (first + (double)period) * pattern->period;
        for (size_t i = 0; i < pattern->dashes->count && at < end; i++) {
            double length = pattern->dashes->items[i] * pattern->scale;
            double dash_end = at + (length == 0 ? dot_length * pattern->period : length);
            if (length >= 0 && dash_end > start) FI_TRY(draw(context, fi_max(at, start), fi_min(dash_end, end)));
            at += fabs(length);
        }
    }
    return FICUS_OK;
}

// A walk along a path, which cuts dashes out of it.
typedef struct dasher {
    fi_dxf_pen *pen;
    const fi_dxf_vertex *segment, *last_segment;
    double distance; // at which `segment` begins
    double end;      // of the dash before
} dasher;

static double segment_length(const fi_dxf_vertex *segment) {
    return fi_length(fi_between(segment[0].point, segment[1].point));
}

static ficus_status cut_dash(void *context, double start, double end) {
    dasher *walk = context;
    fi_dxf_path *dash = &walk->pen->dash;
    start = fi_max(start, walk->end);
    if (!(end > start)) return FICUS_OK;
    walk->end = end;
    dash->count = 0;
    for (ficus_point tip = {0, 0, 0};; walk->segment++) {
        const fi_dxf_vertex *from = walk->segment;
        double length = segment_length(from), widening = from->end_width - from->start_width;
        double t0 = fi_max((start - walk->distance) / length, 0), t1 = fi_min((end - walk->distance) / length, 1);
        if (length > 0 && t0 < t1) {
            FI_TRY(
                fi_push(dash, (fi_dxf_vertex){fi_lerp(from[0].point, from[1].point, t0),
                                              from->start_width + t0 * widening, from->start_width + t1 * widening}));
            tip = t1 == 1 ? from[1].point : fi_lerp(from[0].point, from[1].point, t1);
        }
        if (from == walk->last_segment || end <= walk->distance + length) {
            FI_TRY(fi_dxf_add_point(dash, tip));
            return draw_dash(walk->pen);
        }
        walk->distance += length;
    }
}

// The pattern to draw a path of this length with, which has no gaps if the line type cannot be followed.
static fi_dxf_pattern choose_pattern(fi_dxf_pen *pen, double length) {
    const fi_dxf_line_type *type = pen->line_type;
    if (!type) return (fi_dxf_pattern){0};
    const char *name = type->entry.name;
    if (!type->entry.is_defined)
        fi_send_warning(pen->reader, "line type \"%s\" is not defined, and is drawn continuous", name);
    if (type->has_symbols)
        fi_send_warning(pen->reader, "the shapes and letters in line type \"%s\" are left out", name);
    fi_dxf_pattern pattern = fi_dxf_make_pattern(&type->dashes, pen->line_type_scale);
    // A line that is too short for the whole pattern is continuous, as in AutoCAD.
    if (pattern.period == 0 || length < pattern.period) return (fi_dxf_pattern){0};
    if (fi_dxf_may_dash(pen, fi_dxf_count_dashes(&pattern, length))) return pattern;
    fi_send_warning(pen->reader, "line type \"%s\" would make too many dashes, and is drawn continuous", name);
    return (fi_dxf_pattern){0};
}

static ficus_status stroke_continuous(fi_dxf_pen *pen, const fi_dxf_path *path) {
    pen->dash.count = 0;
    for (size_t i = 0; i < path->count; i++)
        if (i + 1 == path->count || segment_length(&path->items[i]) > 0) FI_TRY(fi_push(&pen->dash, path->items[i]));
    if (pen->dash.count == 1) FI_TRY(fi_dxf_add_point(&pen->dash, pen->dash.items[0].point));
    return draw_dash(pen);
}

ficus_status fi_dxf_stroke(fi_dxf_pen *pen, const fi_dxf_path *path) {
    if (path->count == 0) return FICUS_OK;
    double length = 0;
    for (size_t i = 0; i + 1 < path->count; i++) length += segment_length(&path->items[i]);
    fi_dxf_pattern pattern = choose_pattern(pen, length);
    if (!pattern.dashes) return stroke_continuous(pen, path);
    assert(pattern.period > 0 && path->count >= 2); // Only a path with a length has a pattern.

    // The pattern is centered, and the dashes at the two ends share what is left over, so that both ends show.
    double first_dash = fi_max(pattern.dashes->items[0] * pattern.scale, 0);
    double patterned = floor(length / pattern.period) * pattern.period;
    double lead = (length - patterned - first_dash) / 2; // where the first whole dash would begin
    double end_dash = fi_max(lead + first_dash, dot_length * pattern.period);
    dasher walk = {pen, path->items, &path->items[path->count - 2], -lead, -lead};
    FI_TRY(cut_dash(&walk, -lead, end_dash - lead));
    FI_TRY(fi_dxf_for_each_dash(&pattern, walk.end, length - end_dash - lead, cut_dash, &walk));
    return cut_dash(&walk, length - end_dash - lead, length - lead + pattern.period);
}

void fi_dxf_free_pen(fi_dxf_pen *pen) {
    free(pen->dash.items);
    free(pen->corners.items);
}
