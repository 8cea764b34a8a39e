// A hatch's loops enclose an area by the even-odd rule. A solid one is triangulated. A pattern is families of parallel
// dashed lines, each of which is cut to the area as in a scan-line fill.
#include "formats/readers/dxf/hatch.h"

#include "formats/readers/dxf/colors.h"
#include "views/arithmetic.h"
#include "views/polygon.h"

enum { PATTERN_ANGLE = 53, STYLE = 75, LOOP_COUNT = 91, LOOP_FLAGS = 92, SEED_COUNT = 98 };

enum { BOX_CORNERS = 4 };

// Where a line of a family, which is given by its number, crosses the boundary.
typedef struct crossing {
    double line, along;
} crossing;

typedef struct hatch {
    fi_dxf_canvas *canvas;
    double elevation;
    FI_ARRAY(ficus_point) points;
    FI_ARRAY(uint32_t) lengths;       // of the loops
    FI_ARRAY(ficus_point) text_boxes; // Each has four corners, and is kept clear wherever it lies.
    fi_dxf_dashes dashes;
    FI_ARRAY(crossing) crossings;
} hatch;

// A clockwise arc has the angles that it would have when mirrored about the x axis.
static ficus_status add_arc_edge(fi_dxf_path *path, fi_dxf_tags edge, ficus_vector major, double ratio) {
    enum { START = 50, END = 51, IS_COUNTERCLOCKWISE = 73 };
    double start = fi_dxf_radians(edge, START), end = fi_dxf_radians(edge, END);
    // An ellipse's angles are those of its points, and not their parameters.
    if (ratio != 1) {
        start = atan2(sin(start), ratio * cos(start));
        end = atan2(sin(end), ratio * cos(end));
    }
    ficus_vector minor =
        fi_scale((ficus_vector){-major.y, major.x, 0}, fi_dxf_integer(edge, IS_COUNTERCLOCKWISE, 1) ? ratio : -ratio);
    return fi_dxf_add_arc(path, fi_dxf_point(edge, FI_DXF_POINT), major, minor, start, fi_dxf_sweep(start, end));
}

static ficus_status add_edge(fi_dxf_path *path, fi_dxf_tags edge) {
    enum { LINE = 1, CIRCLE, ELLIPSE, SPLINE };
    enum { SECOND_POINT = 11, RADIUS = 40, RATIO = 40, WEIGHT = 42, DEGREE = 94 };
    double type = edge.items[0].number;
    if (type == CIRCLE) return add_arc_edge(path, edge, (ficus_vector){fi_dxf_number(edge, RADIUS, 0), 0, 0}, 1);
    if (type == ELLIPSE)
        return add_arc_edge(path, edge, fi_dxf_vector(edge, SECOND_POINT), fi_dxf_number(edge, RATIO, 1));
    if (type == SPLINE) return fi_dxf_add_spline(path, edge, fi_dxf_integer(edge, DEGREE, 3), WEIGHT, false);
    if (type != LINE) return fi_fail(FICUS_ERROR_FORMAT, "it has an edge of type %g", type);
    FI_TRY(fi_dxf_add_point(path, fi_dxf_point(edge, FI_DXF_POINT)));
    return fi_dxf_add_point(path, fi_dxf_point(edge, SECOND_POINT));
}

static void reverse(fi_dxf_vertex *first, fi_dxf_vertex *last) {
    for (; first < last; first++, last--) {
        fi_dxf_vertex kept = *first;
        *first = *last;
        *last = kept;
    }
}

static double gap(const fi_dxf_vertex *a, const fi_dxf_vertex *b) {
    return fi_length(fi_between(a->point, b->point));
}

// Edges should run head to tail, but programs write some of them backwards.
static ficus_status add_edges(fi_dxf_path *path, fi_dxf_tags loop) {
    enum { EDGE_TYPE = 72 };
    size_t number = 0;
    for (fi_dxf_tags edge; fi_dxf_next_item(&loop, EDGE_TYPE, &edge); number++) {
        size_t known = path->count;
        FI_TRY(add_edge(path, edge));
        if (known == 0 || path->count == known) continue;
        fi_dxf_vertex *head = path->items, *tail = head + known - 1, *start = tail + 1, *end = head + path->count - 1;
        if (number == 1 && 2 * fi_min(gap(head, start), gap(head, end)) < fi_min(gap(tail, start), gap(tail, end)))
            reverse(head, tail);
        if (2 * gap(tail, end) < gap(tail, start)) reverse(start, end);
    }
    return FICUS_OK;
}

static ficus_status add_polyline_loop(fi_dxf_canvas *canvas, fi_dxf_tags loop) {
    enum { BULGE = 42 };
    for (fi_dxf_tags vertex; fi_dxf_next_item(&loop, FI_DXF_POINT, &vertex);)
        FI_TRY(fi_push(&canvas->vertices,
                       (fi_dxf_vertex){fi_dxf_point(vertex, FI_DXF_POINT), .bulge = fi_dxf_number(vertex, BULGE, 0)}));
    return fi_dxf_add_bulged(&canvas->path, &canvas->vertices, true);
}

static ficus_status add_loop(hatch *h, fi_dxf_tags loop) {
    enum { IS_POLYLINE = 2, IS_TEXT_BOX = 8 };
    // Edges that are meant to meet do so within this part of their coordinates' size, once rounded.
    const double rounding = 1e-12;
    fi_dxf_path *path = &h->canvas->path;
    path->count = h->canvas->vertices.count = 0;
    FI_TRY(fi_dxf_integer(loop, LOOP_FLAGS, 0) & IS_POLYLINE ? add_polyline_loop(h->canvas, loop)
                                                             : add_edges(path, loop));
    size_t first = h->points.count;
    for (size_t i = 0; i < path->count; i++) {
        ficus_point point = path->items[i].point;
        if (!isfinite(point.x + point.y)) return fi_fail(FICUS_ERROR_FORMAT, "a point is out of range");
        if (gap(&path->items[i], &path->items[(i + 1) % path->count]) > rounding * (fabs(point.x) + fabs(point.y)))
            FI_TRY(fi_push(&h->points, (ficus_point){point.x, point.y, h->elevation}));
    }
    if (fi_dxf_integer(loop, LOOP_FLAGS, 0) & IS_TEXT_BOX && h->points.count - first == BOX_CORNERS)
        for (size_t i = first; i < h->points.count; i++) FI_TRY(fi_push(&h->text_boxes, h->points.items[i]));
    if (h->points.count - first >= 3) return fi_push(&h->lengths, (uint32_t)(h->points.count - first));
    h->points.count = first;
    return FICUS_OK;
}

static bool encloses(const ficus_point *loop, size_t count, ficus_point point) {
    bool is_inside = false;
    for (size_t i = 0; i < count; i++) {
        ficus_point a = loop[i], b = loop[(i + 1) % count];
        if ((a.y > point.y) != (b.y > point.y))
            is_inside ^= point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
    }
    return is_inside;
}

static bool is_behind_text(const hatch *h, ficus_point point) {
    for (size_t i = 0; i < h->text_boxes.count; i += BOX_CORNERS)
        if (encloses(h->text_boxes.items + i, BOX_CORNERS, point)) return true;
    return false;
}

// Drops the loops that lie within more than `deepest` others.
static ficus_status drop_islands(hatch *h, size_t deepest) {
    size_t *depths = calloc(h->lengths.count, sizeof *depths);
    if (!depths) return fi_out_of_memory();
    const uint32_t *lengths = h->lengths.items;
    ficus_point *points = h->points.items;
    for (size_t i = 0, start = 0; i < h->lengths.count; start += lengths[i++])
        for (size_t k = 0, other = 0; k < h->lengths.count && depths[i] <= deepest; other += lengths[k++])
            depths[i] += k != i && encloses(points + other, lengths[k], fi_lerp(points[start], points[start + 1], 0.5));
    size_t count = h->lengths.count;
    h->points.count = h->lengths.count = 0;
    for (size_t i = 0, start = 0; i < count; i++) {
        uint32_t length = lengths[i];
        if (depths[i] <= deepest) {
            memmove(points + h->points.count, points + start, length * sizeof *points);
            h->points.count += length;
            h->lengths.items[h->lengths.count++] = length;
        }
        start += length;
    }
    free(depths);
    return FICUS_OK;
}

// Line number n of a family passes through base + n * (shift * along + spacing * across).
typedef struct family {
    fi_dxf_pen *pen;
    ficus_point base;
    ficus_vector along, across;
    double shift, spacing;
    fi_dxf_pattern pattern;
    ficus_point origin; // of the line that is being drawn
} family;

// The file has the pattern already turned and scaled.
static ficus_status read_family(hatch *h, fi_dxf_tags tags, family *f) {
    enum { BASE_X = 43, BASE_Y, OFFSET_X, OFFSET_Y, DASH = 49 };
    double angle = fi_dxf_radians(tags, PATTERN_ANGLE);
    ficus_vector offset = {fi_dxf_number(tags, OFFSET_X, 0), fi_dxf_number(tags, OFFSET_Y, 0), 0};
    *f = (family){.pen = &h->canvas->pen,
                  .base = {fi_dxf_number(tags, BASE_X, 0), fi_dxf_number(tags, BASE_Y, 0), h->elevation},
                  .along = {cos(angle), sin(angle), 0},
                  .across = {-sin(angle), cos(angle), 0}};
    f->shift = fi_dot(offset, f->along);
    f->spacing = fi_dot(offset, f->across);
    h->dashes.count = 0;
    for (fi_dxf_tags dash; fi_dxf_next_item(&tags, DASH, &dash);) FI_TRY(fi_push(&h->dashes, dash.items[0].number));
    f->pattern = fi_dxf_make_pattern(&h->dashes, 1);
    return FICUS_OK;
}

static crossing locate(const family *f, ficus_point point) {
    ficus_vector offset = fi_between(f->base, point);
    return (crossing){fi_dot(offset, f->across) / f->spacing, fi_dot(offset, f->along)};
}

// Calls `visit` for each side of the boundary, with its lower end in the family's coordinates first.
typedef ficus_status side_function(void *context, crossing low, crossing high);
static ficus_status for_each_side(const hatch *h, const family *f, side_function *visit, void *context) {
    const ficus_point *loop = h->points.items;
    for (size_t i = 0; i < h->lengths.count; loop += h->lengths.items[i++]) {
        for (size_t k = 0; k < h->lengths.items[i]; k++) {
            crossing a = locate(f, loop[k]), b = locate(f, loop[(k + 1) % h->lengths.items[i]]);
            FI_TRY(a.line < b.line ? visit(context, a, b) : visit(context, b, a));
        }
    }
    return FICUS_OK;
}

static ficus_status count_crossings(void *total, crossing low, crossing high) {
    *(double *)total += ceil(high.line) - ceil(low.line);
    return FICUS_OK;
}

// A side owns a crossing at its lower end and not at its upper one, so each line crosses a loop an even number of
// times.
static ficus_status add_crossings(void *context, crossing low, crossing high) {
    hatch *h = context;
    size_t count = (size_t)(ceil(high.line) - ceil(low.line));
    for (size_t i = 0; i < count; i++) {
        double line = ceil(low.line) + (double)i, t = (line - low.line) / (high.line - low.line);
        FI_TRY(fi_push(&h->crossings, (crossing){line, low.along + t * (high.along - low.along)}));
    }
    return FICUS_OK;
}

static int compare_crossings(const void *first, const void *second) {
    const crossing *a = first, *b = second;
    return a->line != b->line ? (a->line > b->line) - (a->line < b->line)
                              : (a->along > b->along) - (a->along < b->along);
}

static ficus_status draw_dash(void *context, double start, double end) {
    const family *f = context;
    ficus_point ends[] = {fi_move(f->origin, fi_scale(f->along, start)), fi_move(f->origin, fi_scale(f->along, end))};
    return end > start ? fi_dxf_draw_line(f->pen, ends, 2) : FICUS_OK;
}

// Goes through the pattern twice: to count its dashes, and to draw them. The count stops once it is beyond any limit.
static ficus_status trace_pattern(hatch *h, fi_dxf_tags pattern, double *count) {
    const double hopeless = 1e6; // This is above the limit for one entity, and crossings up to it take little memory.
    for (fi_dxf_tags tags; fi_dxf_next_item(&pattern, PATTERN_ANGLE, &tags);) {
        family f;
        FI_TRY(read_family(h, tags, &f));
        double crossings = 0;
        FI_TRY(for_each_side(h, &f, count_crossings, &crossings));
        if (count && !(*count + crossings / 2 < hopeless)) {
            *count = INFINITY;
            return FICUS_OK;
        }
        h->crossings.count = 0;
        FI_TRY(for_each_side(h, &f, add_crossings, h));
        if (h->crossings.count) qsort(h->crossings.items, h->crossings.count, sizeof(crossing), compare_crossings);
        for (size_t i = 0; i + 1 < h->crossings.count; i += 2) {
            const crossing *in = &h->crossings.items[i], *out = in + 1;
            double shift = in->line * f.shift;
            f.origin = fi_move(f.base, fi_add(fi_scale(f.along, shift), fi_scale(f.across, in->line * f.spacing)));
            if (is_behind_text(h, fi_move(f.origin, fi_scale(f.along, (in->along + out->along) / 2 - shift)))) continue;
            if (count)
                *count += fi_dxf_count_dashes(&f.pattern, out->along - in->along);
            else
                FI_TRY(fi_dxf_for_each_dash(&f.pattern, in->along - shift, out->along - shift, draw_dash, &f));
        }
    }
    return FICUS_OK;
}

static ficus_status draw_outline(hatch *h) {
    const ficus_point *loop = h->points.items;
    for (size_t i = 0; i < h->lengths.count; loop += h->lengths.items[i++]) {
        FI_TRY(fi_dxf_draw_line(&h->canvas->pen, loop, h->lengths.items[i]));
        FI_TRY(fi_dxf_draw_line(&h->canvas->pen, (ficus_point[]){loop[h->lengths.items[i] - 1], loop[0]}, 2));
    }
    return FICUS_OK;
}

static ficus_status draw_pattern(hatch *h, fi_dxf_tags pattern, fi_word name) {
    bool is_defined = fi_dxf_find(pattern, PATTERN_ANGLE);
    double count = 0;
    FI_TRY(trace_pattern(h, pattern, &count));
    if (is_defined && fi_dxf_may_dash(&h->canvas->pen, count)) return trace_pattern(h, pattern, NULL);
    fi_send_warning(h->canvas->reader, "the HATCH pattern \"%.*s\" is %s, so only its outline is drawn", FI_SHOW(name),
                    is_defined ? "too dense" : "not defined");
    return draw_outline(h);
}

static ficus_status draw_solid(hatch *h) {
    // Faces are gathered by color, so what is there already goes ahead, to lie under this where they overlap.
    fi_dxf_canvas *canvas = h->canvas;
    if (!fi_same_bits(&canvas->last_fill, &canvas->pen.look, sizeof canvas->last_fill))
        FI_TRY(fi_send_groups(canvas->reader));
    canvas->last_fill = canvas->pen.look;

    ficus_point_lists contours = {{h->points.items, h->points.count}, {h->lengths.items, h->lengths.count}};
    fi_triangulation made = {0};
    ficus_status status = fi_triangulate_about(contours, (ficus_vector){0, 0, 1}, FI_EVEN_ODD, &made);
    for (size_t i = 0; status == FICUS_OK && i < made.triangles.count; i += 3) {
        ficus_point corners[3];
        for (size_t k = 0; k < 3; k++)
            corners[k] = fi_triangulation_point(&made, contours.points, made.triangles.items[i + k]);
        ficus_point inside = fi_lerp(fi_lerp(corners[0], corners[1], 0.5), corners[2], 0.5);
        if (!is_behind_text(h, inside)) status = fi_dxf_draw_face(&canvas->pen, corners, 3);
    }
    fi_triangulation_free(&made);
    return status;
}

static ficus_status read_loops(hatch *h, fi_dxf_tags tags) {
    enum { NORMAL, OUTERMOST, IGNORE_ISLANDS };
    fi_dxf_tags loops = fi_dxf_before(fi_dxf_before(fi_dxf_from(tags, LOOP_COUNT), STYLE), SEED_COUNT);
    for (fi_dxf_tags loop; fi_dxf_next_item(&loops, LOOP_FLAGS, &loop);) FI_TRY(add_loop(h, loop));
    if (h->lengths.count == 0) return fi_fail(FICUS_ERROR_FORMAT, "its boundary encloses nothing");
    int style = fi_dxf_integer(tags, STYLE, NORMAL);
    return style == NORMAL ? FICUS_OK : drop_islands(h, style == OUTERMOST ? 1 : 0);
}

static ficus_status draw_hatch(hatch *h, fi_dxf_tags tags) {
    enum { IS_SOLID = 70, IS_GRADIENT = 450, GRADIENT_COLOR = 421, GRADIENT_INDEX = 63 };
    fi_dxf_canvas *canvas = h->canvas;
    ficus_status status = read_loops(h, tags);
    if (status == FICUS_ERROR_FORMAT) fi_send_warning(canvas->reader, "a HATCH is left out: %s", ficus_last_error());
    if (status != FICUS_OK) return status == FICUS_ERROR_FORMAT ? FICUS_OK : status;
    fi_word name = fi_dxf_text(tags, FI_DXF_NAME);
    if (!fi_dxf_integer(tags, IS_SOLID, fi_word_is(name, "solid"))) {
        if (fi_dxf_extended_data(tags, "hatchbackgroundcolor").count)
            fi_send_warning(canvas->reader, "the background color of a HATCH is left out");
        return draw_pattern(h, fi_dxf_from(tags, STYLE), name);
    }
    if (fi_dxf_integer(tags, IS_GRADIENT, 0)) {
        fi_send_warning(canvas->reader, "the gradient of a HATCH is drawn in its first color");
        fi_stream_material first = fi_dxf_find(tags, GRADIENT_COLOR)
                                       ? fi_dxf_true_color(fi_dxf_integer(tags, GRADIENT_COLOR, 0))
                                       : fi_dxf_indexed_color(fi_dxf_integer(tags, GRADIENT_INDEX, 0));
        canvas->pen.look = fi_dxf_with_opacity(first, 1 - canvas->properties.own.transparency);
    }
    return draw_solid(h);
}

ficus_status fi_dxf_draw_hatch(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    hatch h = {.canvas = canvas, .elevation = fi_dxf_point(fi_dxf_before(entity->tags, LOOP_COUNT), FI_DXF_POINT).z};
    fi_dxf_enter_plane(canvas, entity);
    ficus_status status = draw_hatch(&h, entity->tags);
    free(h.points.items);
    free(h.lengths.items);
    free(h.text_boxes.items);
    free(h.dashes.items);
    free(h.crossings.items);
    return status;
}
