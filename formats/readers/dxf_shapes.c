#include "formats/readers/dxf_shapes.h"

#include "views/arithmetic.h"

#include <ficus/nurbs.h>

enum { CLOSED = 1, POLYLINE_3D = 8, POLYGON_MESH = 16, CLOSED_ACROSS = 32, POLYFACE = 64 }; // flags of a polyline
enum { SPLINE_FRAME = 16, MESH_VERTEX = 64, POLYFACE_VERTEX = 128 };                        // and of its vertices
enum { ARC_SEGMENTS = 96 };                                                                 // in a whole turn

static ficus_status add_corner(fi_dxf_canvas *canvas, ficus_point point) {
    return fi_push(&canvas->corners, (fi_face_corner){.point = point});
}

static void leave_plane(fi_dxf_canvas *canvas, const fi_dxf_entity *entity) {
    ficus_matrix plane = fi_dxf_plane(entity);
    for (size_t i = 0; i < canvas->corners.count; i++)
        canvas->corners.items[i].point = fi_map_point(&plane, canvas->corners.items[i].point);
}

static ficus_status finish_line(fi_dxf_canvas *canvas) {
    return fi_add_line(canvas->group, canvas->corners.items, canvas->corners.count);
}

// A triangle is written as four corners, two of them the same.
static ficus_status finish_face(fi_dxf_canvas *canvas) {
    size_t count = canvas->corners.count;
    const fi_face_corner *corners = canvas->corners.items;
    canvas->corners.count = 0;
    if (count == 4 && fi_length(fi_between(corners[2].point, corners[3].point)) == 0) count = 3;
    return fi_add_face(canvas->group, corners, count);
}

static ficus_status draw_point(fi_dxf_canvas *canvas, const fi_dxf_entity *entity) {
    return fi_add_point(canvas->group, &(fi_face_corner){.point = fi_dxf_point(entity, FI_DXF_POINT)});
}

static ficus_status draw_line(fi_dxf_canvas *canvas, const fi_dxf_entity *entity) {
    for (int i = 0; i < 2; i++) FI_TRY(add_corner(canvas, fi_dxf_point(entity, FI_DXF_POINT + i)));
    return finish_line(canvas);
}

static ficus_status draw_face(fi_dxf_canvas *canvas, const fi_dxf_entity *entity) {
    int count = fi_dxf_text(entity, FI_DXF_POINT + 3).length ? 4 : 3;
    for (int i = 0; i < count; i++) FI_TRY(add_corner(canvas, fi_dxf_point(entity, FI_DXF_POINT + i)));
    return finish_face(canvas);
}

// Its corners zigzag.
static ficus_status draw_solid(fi_dxf_canvas *canvas, const fi_dxf_entity *entity) {
    const int order[] = {0, 1, fi_dxf_text(entity, FI_DXF_POINT + 3).length ? 3 : 2, 2};
    for (int i = 0; i < 4; i++) FI_TRY(add_corner(canvas, fi_dxf_point(entity, FI_DXF_POINT + order[i])));
    leave_plane(canvas, entity);
    return finish_face(canvas);
}

// The points center + u cos t + v sin t; without the two ends when `inside_only`.
static ficus_status add_arc(fi_dxf_canvas *canvas, ficus_point center, ficus_vector u, ficus_vector v, double start,
                            double sweep, bool inside_only) {
    int segments = (int)fi_clamp(ceil(fabs(sweep) / (2 * M_PI) * ARC_SEGMENTS - 1e-9), 1, ARC_SEGMENTS);
    for (int i = inside_only; i <= segments - inside_only; i++) {
        double t = start + sweep * i / segments;
        FI_TRY(add_corner(canvas, fi_move(center, fi_add(fi_scale(u, cos(t)), fi_scale(v, sin(t))))));
    }
    return FICUS_OK;
}

// Counterclockwise; a whole turn between equal angles.
static double sweep_between(double start, double end) {
    double sweep = fmod(end - start, 2 * M_PI);
    return sweep > 1e-9 ? sweep : sweep + 2 * M_PI;
}

static ficus_status draw_arc(fi_dxf_canvas *canvas, const fi_dxf_entity *entity) {
    double radius = fi_dxf_number(entity, 40, 0);
    double start = fi_dxf_number(entity, 50, 0) * M_PI / 180, end = fi_dxf_number(entity, 51, 0) * M_PI / 180;
    FI_TRY(add_arc(canvas, fi_dxf_point(entity, FI_DXF_POINT), (ficus_vector){radius, 0, 0},
                   (ficus_vector){0, radius, 0}, start, sweep_between(start, end), false));
    leave_plane(canvas, entity);
    return finish_line(canvas);
}

static ficus_status draw_ellipse(fi_dxf_canvas *canvas, const fi_dxf_entity *entity) {
    ficus_matrix plane = fi_dxf_plane(entity);
    ficus_vector major = fi_between((ficus_point){0, 0, 0}, fi_dxf_point(entity, FI_DXF_POINT + 1));
    ficus_vector minor = fi_scale(fi_cross(fi_column(&plane, 2), major), fi_dxf_number(entity, 40, 1));
    double start = fi_dxf_number(entity, 41, 0), sweep = sweep_between(start, fi_dxf_number(entity, 42, 0));
    FI_TRY(add_arc(canvas, fi_dxf_point(entity, FI_DXF_POINT), major, minor, start, sweep, false));
    return finish_line(canvas);
}

// A bulge is the tangent of a quarter of the angle that the arc to the next point turns through.
static ficus_status add_bulge(fi_dxf_canvas *canvas, ficus_point from, ficus_point to, double bulge) {
    if (fabs(bulge) < 1e-9) return FICUS_OK;
    ficus_vector chord = fi_between(from, to), left = {-chord.y, chord.x, 0};
    ficus_point center = fi_move(fi_lerp(from, to, 0.5), fi_scale(left, (1 / bulge - bulge) / 4));
    ficus_vector u = fi_between(center, from);
    return add_arc(canvas, center, u, (ficus_vector){-u.y, u.x, 0}, 0, 4 * atan(bulge), true);
}

// Through the canvas's points, whose weights are their bulges.
static ficus_status draw_path(fi_dxf_canvas *canvas, const fi_dxf_entity *entity, int flags) {
    const ficus_point *points = canvas->points.items;
    size_t count = canvas->points.count, ends = count && flags & CLOSED ? count + 1 : count;
    for (size_t i = 0; i < ends; i++) {
        FI_TRY(add_corner(canvas, points[i % count]));
        if (i + 1 < ends) FI_TRY(add_bulge(canvas, points[i], points[(i + 1) % count], canvas->weights.items[i]));
    }
    if (!(flags & POLYLINE_3D)) leave_plane(canvas, entity);
    return finish_line(canvas);
}

// Gathers the run of points whose x has `code`, each with the value of `weight_code` that follows it, or 0.
static ficus_status gather_points(fi_dxf_canvas *canvas, const fi_dxf_entity *entity, int code, int weight_code) {
    double elevation = fi_dxf_number(entity, 38, 0);
    for (size_t i = 0; i < entity->values.count; i++) {
        const fi_dxf_value *value = &entity->values.items[i];
        if (value->code == code) {
            FI_TRY(fi_push(&canvas->points, (ficus_point){value->number, 0, elevation}));
            FI_TRY(fi_push(&canvas->weights, 0));
        }
        if (canvas->points.count == 0) continue;
        size_t last = canvas->points.count - 1;
        if (value->code == code + 10) canvas->points.items[last].y = value->number;
        if (value->code == code + 20) canvas->points.items[last].z = value->number;
        if (value->code == weight_code) canvas->weights.items[last] = value->number;
    }
    return FICUS_OK;
}

static ficus_status draw_light_polyline(fi_dxf_canvas *canvas, const fi_dxf_entity *entity) {
    FI_TRY(gather_points(canvas, entity, FI_DXF_POINT, 42));
    return draw_path(canvas, entity, fi_dxf_integer(entity, FI_DXF_FLAGS, 0) & CLOSED);
}

static ficus_status draw_leader(fi_dxf_canvas *canvas, const fi_dxf_entity *entity) {
    FI_TRY(gather_points(canvas, entity, FI_DXF_POINT, -1));
    return draw_path(canvas, entity, POLYLINE_3D);
}

// A spline that has only the points that it passes through is drawn straight between them.
static ficus_status draw_spline(fi_dxf_canvas *canvas, const fi_dxf_entity *entity) {
    FI_TRY(gather_points(canvas, entity, FI_DXF_POINT, -1));
    if (canvas->points.count == 0) {
        FI_TRY(gather_points(canvas, entity, FI_DXF_POINT + 1, -1));
        return draw_path(canvas, entity, POLYLINE_3D | (fi_dxf_integer(entity, FI_DXF_FLAGS, 0) & CLOSED));
    }
    canvas->weights.count = 0;
    for (size_t i = 0; i < entity->values.count; i++) {
        const fi_dxf_value *value = &entity->values.items[i];
        if (value->code == 40) FI_TRY(fi_push(&canvas->knots, value->number));
        if (value->code == 41) FI_TRY(fi_push(&canvas->weights, value->number));
    }
    ficus_nurbs_curve curve = {.order = fi_dxf_integer(entity, 71, 3) % 1000 + 1,
                               .points = {canvas->points.items, canvas->points.count},
                               .weights = {canvas->weights.items, canvas->weights.count},
                               .knots = {canvas->knots.items, canvas->knots.count}};
    ficus_points line;
    ficus_status status = ficus_shape_nurbs_curve(&curve, &line);
    if (status == FICUS_ERROR_MEMORY) return status;
    if (status != FICUS_OK) return fi_fail_at(canvas->scanner, "in the SPLINE before this, %s", ficus_last_error());
    for (size_t i = 0; status == FICUS_OK && i < line.count; i++) status = add_corner(canvas, line.items[i]);
    ficus_free(line.items);
    return status == FICUS_OK ? finish_line(canvas) : status;
}

static ficus_status add_indexed_corner(fi_dxf_canvas *canvas, double index, fi_stream_material look) {
    if (!fi_is_below(index, canvas->points.count))
        return fi_fail_at(canvas->scanner, "a face names vertex %g of %zu", index + 1, canvas->points.count);
    return fi_push(&canvas->corners, (fi_face_corner){.point = canvas->points.items[(size_t)index], .look = look});
}

// Indices count from 1, and are negative before an edge that is not drawn.
static ficus_status draw_polyface_face(fi_dxf_canvas *canvas, const fi_dxf_entity *face) {
    for (int code = 71; code <= 74; code++) {
        double index = fabs(fi_dxf_number(face, code, 0));
        if (index > 0) FI_TRY(add_indexed_corner(canvas, index - 1, fi_dxf_look(face)));
    }
    return finish_face(canvas);
}

static ficus_status draw_polygon_mesh(fi_dxf_canvas *canvas, const fi_dxf_entity *entity, int flags) {
    int64_t rows = fi_dxf_integer(entity, 71, 0), columns = fi_dxf_integer(entity, 72, 0);
    if (rows * columns != (int64_t)canvas->points.count) { // a smoothed one has a grid of its own
        rows = fi_dxf_integer(entity, 73, 0);
        columns = fi_dxf_integer(entity, 74, 0);
    }
    if (rows < 1 || columns < 1 || rows * columns != (int64_t)canvas->points.count)
        return fi_fail_at(canvas->scanner, "a mesh's %zu vertices do not fill its grid", canvas->points.count);
    for (int64_t row = 0; row < rows - !(flags & CLOSED); row++) {
        for (int64_t column = 0; column < columns - !(flags & CLOSED_ACROSS); column++) {
            for (int k = 0; k < 4; k++) {
                int64_t index = (row + (k == 1 || k == 2)) % rows * columns + (column + k / 2) % columns;
                FI_TRY(add_indexed_corner(canvas, (double)index, FI_NO_LOOK));
            }
            FI_TRY(finish_face(canvas));
        }
    }
    return FICUS_OK;
}

static ficus_status draw_polyline(fi_dxf_canvas *canvas, const fi_dxf_entity *entity) {
    int flags = fi_dxf_integer(entity, FI_DXF_FLAGS, 0);
    double elevation = fi_dxf_point(entity, FI_DXF_POINT).z;
    for (fi_dxf_entity *vertex = &canvas->vertex;;) {
        const char *before = canvas->scanner->at;
        FI_TRY(fi_dxf_read_entity(canvas->scanner, vertex));
        if (!fi_word_is(vertex->type, "vertex")) {
            canvas->scanner->at = before;
            break;
        }
        int own = fi_dxf_integer(vertex, FI_DXF_FLAGS, 0);
        ficus_point point = fi_dxf_point(vertex, FI_DXF_POINT);
        if (!(flags & (POLYLINE_3D | POLYGON_MESH | POLYFACE)) && elevation != 0) point.z = elevation;
        if ((own & (POLYFACE_VERTEX | MESH_VERTEX)) == POLYFACE_VERTEX) {
            FI_TRY(draw_polyface_face(canvas, vertex));
        } else if (!(own & SPLINE_FRAME)) {
            FI_TRY(fi_push(&canvas->points, point));
            FI_TRY(fi_push(&canvas->weights, fi_dxf_number(vertex, 42, 0)));
        }
    }
    if (flags & POLYFACE) return FICUS_OK;
    return flags & POLYGON_MESH ? draw_polygon_mesh(canvas, entity, flags) : draw_path(canvas, entity, flags);
}

// After code 93 come the faces: a count of corners, then their indices, all with code 90.
static ficus_status draw_mesh(fi_dxf_canvas *canvas, const fi_dxf_entity *entity) {
    FI_TRY(gather_points(canvas, entity, FI_DXF_POINT, -1));
    size_t i = 0;
    while (i < entity->values.count && entity->values.items[i].code != 93) i++;
    double wanted = 0;
    for (i++; i < entity->values.count && entity->values.items[i].code == 90; i++) {
        if (wanted <= 0) {
            wanted = entity->values.items[i].number;
            continue;
        }
        FI_TRY(add_indexed_corner(canvas, entity->values.items[i].number, FI_NO_LOOK));
        if (--wanted <= 0) FI_TRY(finish_face(canvas));
    }
    return FICUS_OK;
}

fi_dxf_draw *fi_dxf_drawer(fi_word type) {
    static const struct {
        const char *type;
        fi_dxf_draw *draw;
    } drawers[] = {
        {"line", draw_line},
        {"3dface", draw_face},
        {"arc", draw_arc},
        {"circle", draw_arc},
        {"ellipse", draw_ellipse},
        {"point", draw_point},
        {"solid", draw_solid},
        {"trace", draw_solid},
        {"lwpolyline", draw_light_polyline},
        {"polyline", draw_polyline},
        {"spline", draw_spline},
        {"leader", draw_leader},
        {"mesh", draw_mesh},
        {"text", fi_dxf_draw_text},
        {"attrib", fi_dxf_draw_text},
        {"mtext", fi_dxf_draw_paragraph},
    };
    for (size_t i = 0; i < FI_COUNT(drawers); i++)
        if (fi_word_is(type, drawers[i].type)) return drawers[i].draw;
    return NULL;
}

void fi_dxf_free_canvas(fi_dxf_canvas *canvas) {
    free(canvas->corners.items);
    free(canvas->knots.items);
    free(canvas->weights.items);
    free(canvas->points.items);
    free(canvas->vertex.values.items);
}
