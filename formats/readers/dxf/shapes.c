#include "formats/readers/dxf/shapes.h"

#include "formats/readers/dxf/colors.h"
#include "views/arithmetic.h"

enum { CLOSED = 1, POLYLINE_3D = 8, POLYGON_MESH = 16, CLOSED_ACROSS = 32, POLYFACE = 64 }; // flags of a polyline
enum { SPLINE_FRAME = 16, MESH_VERTEX = 64, POLYFACE_VERTEX = 128 };                        // and of its vertices
enum { START_WIDTH = 40, END_WIDTH = 41, BULGE = 42 };                                      // codes of a vertex

ficus_status fi_dxf_draw_point(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    ficus_point point = fi_dxf_point(entity->tags, FI_DXF_POINT);
    return fi_dxf_draw_line(&canvas->pen, &point, 1);
}

ficus_status fi_dxf_draw_segment(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    for (int i = 0; i < 2; i++) FI_TRY(fi_dxf_add_point(&canvas->path, fi_dxf_point(entity->tags, FI_DXF_POINT + i)));
    return fi_dxf_stroke(&canvas->pen, &canvas->path);
}

ficus_status fi_dxf_draw_arc(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    enum { RADIUS = 40, START = 50, END = 51 };
    double radius = fabs(fi_dxf_number(entity->tags, RADIUS, 0)), start = fi_dxf_radians(entity->tags, START);
    fi_dxf_enter_plane(canvas, entity);
    FI_TRY(fi_dxf_add_arc(&canvas->path, fi_dxf_point(entity->tags, FI_DXF_POINT), (ficus_vector){radius, 0, 0},
                          (ficus_vector){0, radius, 0}, start, fi_dxf_sweep(start, fi_dxf_radians(entity->tags, END))));
    return fi_dxf_stroke(&canvas->pen, &canvas->path);
}

ficus_status fi_dxf_draw_ellipse(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    enum { MAJOR_AXIS = 11, RATIO = 40, START = 41, END = 42 };
    fi_dxf_tags tags = entity->tags;
    ficus_matrix plane = fi_dxf_plane(fi_dxf_vector(tags, FI_DXF_EXTRUSION));
    ficus_vector major = fi_dxf_vector(tags, MAJOR_AXIS);
    ficus_vector minor = fi_scale(fi_cross(fi_column(&plane, 2), major), fi_dxf_number(tags, RATIO, 1));
    double start = fi_dxf_number(tags, START, 0), sweep = fi_dxf_sweep(start, fi_dxf_number(tags, END, 0));
    FI_TRY(fi_dxf_add_arc(&canvas->path, fi_dxf_point(tags, FI_DXF_POINT), major, minor, start, sweep));
    return fi_dxf_stroke(&canvas->pen, &canvas->path);
}

// A HELIX is a SPLINE that is followed by the helix's own figures, from code 90 on.
ficus_status fi_dxf_draw_spline(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    enum { WEIGHT = 41, DEGREE = 71, HELIX_VERSION = 90 };
    fi_dxf_tags tags = fi_word_is(entity->type, "helix") ? fi_dxf_before(entity->tags, HELIX_VERSION) : entity->tags;
    bool is_closed = fi_dxf_integer(tags, FI_DXF_FLAGS, 0) & CLOSED;
    ficus_status status = fi_dxf_add_spline(&canvas->path, tags, fi_dxf_integer(tags, DEGREE, 3), WEIGHT, is_closed);
    if (status != FICUS_ERROR_FORMAT) return status == FICUS_OK ? fi_dxf_stroke(&canvas->pen, &canvas->path) : status;
    fi_send_warning(canvas->reader, "a damaged %.*s is left out: %s", FI_SHOW(entity->type), ficus_last_error());
    return FICUS_OK;
}

static ficus_status add_vertex(fi_dxf_canvas *canvas, fi_dxf_tags tags, fi_dxf_vertex defaults) {
    return fi_push(&canvas->vertices,
                   (fi_dxf_vertex){defaults.point, fabs(fi_dxf_number(tags, START_WIDTH, defaults.start_width)),
                                   fabs(fi_dxf_number(tags, END_WIDTH, defaults.end_width)),
                                   fi_dxf_number(tags, BULGE, 0)});
}

static ficus_status stroke_vertices(fi_dxf_canvas *canvas, int flags) {
    FI_TRY(fi_dxf_add_bulged(&canvas->path, &canvas->vertices, flags & CLOSED));
    return fi_dxf_stroke(&canvas->pen, &canvas->path);
}

ficus_status fi_dxf_draw_light_polyline(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    enum { ELEVATION = 38, CONSTANT_WIDTH = 43 };
    double elevation = fi_dxf_number(entity->tags, ELEVATION, 0),
           width = fi_dxf_number(entity->tags, CONSTANT_WIDTH, 0);
    for (fi_dxf_tags rest = entity->tags, tags; fi_dxf_next_item(&rest, FI_DXF_POINT, &tags);) {
        ficus_point point = fi_dxf_point(tags, FI_DXF_POINT);
        point.z = fi_dxf_number(tags, FI_DXF_POINT + 20, 0) + elevation;
        FI_TRY(add_vertex(canvas, tags, (fi_dxf_vertex){point, width, width}));
        // Some programs write widths of zero at each vertex beside the constant one.
        fi_dxf_vertex *added = &canvas->vertices.items[canvas->vertices.count - 1];
        if (added->start_width == 0 && added->end_width == 0) added->start_width = added->end_width = fabs(width);
    }
    fi_dxf_enter_plane(canvas, entity);
    return stroke_vertices(canvas, fi_dxf_integer(entity->tags, FI_DXF_FLAGS, 0));
}

// At each vertex of an MLINE, each of its lines has a list of numbers. The first is its offset along the mitre.
ficus_status fi_dxf_draw_multiline(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    enum { VERTEX = 11, MITRE = 13, OFFSET = 41, FLAGS = 71, LINE_NUMBERS = 74, IS_CLOSED = 2 };
    enum { MOST_LINES = 16 }; // AutoCAD allows no more.
    for (int line = 0; line < MOST_LINES; line++) {
        canvas->path.count = canvas->vertices.count = 0;
        for (fi_dxf_tags rest = entity->tags, vertex; fi_dxf_next_item(&rest, VERTEX, &vertex);) {
            fi_dxf_tags lines = vertex, numbers = {0};
            for (int i = 0; i <= line; i++) fi_dxf_next_item(&lines, LINE_NUMBERS, &numbers);
            ficus_vector offset = fi_scale(fi_dxf_vector(vertex, MITRE), fi_dxf_number(numbers, OFFSET, 0));
            if (numbers.count)
                FI_TRY(fi_dxf_add_point(&canvas->vertices, fi_move(fi_dxf_point(vertex, VERTEX), offset)));
        }
        FI_TRY(stroke_vertices(canvas, fi_dxf_integer(entity->tags, FLAGS, 0) & IS_CLOSED ? CLOSED : 0));
    }
    fi_send_warning(canvas->reader,
                    "MLINE entities are drawn without the caps, breaks, fill and colors of their style");
    return FICUS_OK;
}

static ficus_status draw_corners(fi_dxf_canvas *canvas, fi_dxf_tags tags, const int order[4]) {
    int last = fi_dxf_find(tags, FI_DXF_POINT + 3) ? 3 : 2;
    ficus_point corners[4];
    for (int i = 0; i < 4; i++) corners[i] = fi_dxf_point(tags, FI_DXF_POINT + (order[i] < last ? order[i] : last));
    return fi_dxf_draw_face(&canvas->pen, corners, FI_COUNT(corners));
}

ficus_status fi_dxf_draw_3d_face(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    return draw_corners(canvas, entity->tags, (int[]){0, 1, 2, 3});
}

// The corners of a SOLID or a TRACE zigzag.
ficus_status fi_dxf_draw_solid(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    fi_dxf_enter_plane(canvas, entity);
    return draw_corners(canvas, entity->tags, (int[]){0, 1, 3, 2});
}

static ficus_status find_vertex(const fi_dxf_canvas *canvas, double index, ficus_point *point) {
    if (!fi_is_below(index, canvas->vertices.count))
        return fi_dxf_fail(canvas->source, "a face names vertex %g of %zu", index + 1, canvas->vertices.count);
    *point = canvas->vertices.items[(size_t)index].point;
    return FICUS_OK;
}

// Indices count from 1, and are negative before an edge that is not drawn.
static ficus_status draw_polyface_face(fi_dxf_canvas *canvas, fi_dxf_tags face) {
    enum { FIRST_INDEX = 71 };
    ficus_point corners[4];
    size_t count = 0;
    for (int i = 0; i < 4; i++) {
        double index = fabs(fi_dxf_number(face, FIRST_INDEX + i, 0));
        if (index > 0) FI_TRY(find_vertex(canvas, index - 1, &corners[count++]));
    }
    fi_stream_material whole = canvas->pen.look, own = fi_dxf_color(face);
    if (own.has_color) canvas->pen.look = fi_dxf_with_opacity(own, 1 - canvas->properties.own.transparency);
    ficus_status status = count ? fi_dxf_draw_face(&canvas->pen, corners, count) : FICUS_OK;
    canvas->pen.look = whole;
    return status;
}

static ficus_status draw_polygon_mesh(fi_dxf_canvas *canvas, fi_dxf_tags tags, int flags) {
    enum { ROWS = 71, COLUMNS = 72, SMOOTH_ROWS = 73, SMOOTH_COLUMNS = 74 };
    int64_t rows = fi_dxf_integer(tags, ROWS, 0), columns = fi_dxf_integer(tags, COLUMNS, 0);
    if (rows * columns != (int64_t)canvas->vertices.count) {
        rows = fi_dxf_integer(tags, SMOOTH_ROWS, 0);
        columns = fi_dxf_integer(tags, SMOOTH_COLUMNS, 0);
    }
    if (rows < 1 || columns < 1 || rows * columns != (int64_t)canvas->vertices.count)
        return fi_dxf_fail(canvas->source, "a mesh's %zu vertices do not fill its grid", canvas->vertices.count);
    for (int64_t row = 0; row < rows - !(flags & CLOSED); row++) {
        for (int64_t column = 0; column < columns - !(flags & CLOSED_ACROSS); column++) {
            ficus_point corners[4];
            for (int k = 0; k < 4; k++)
                corners[k] =
                    canvas->vertices.items[(row + (k == 1 || k == 2)) % rows * columns + (column + k / 2) % columns]
                        .point;
            FI_TRY(fi_dxf_draw_face(&canvas->pen, corners, FI_COUNT(corners)));
        }
    }
    return FICUS_OK;
}

ficus_status fi_dxf_draw_polyline(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    int flags = fi_dxf_integer(entity->tags, FI_DXF_FLAGS, 0);
    bool is_flat = !(flags & (POLYLINE_3D | POLYGON_MESH | POLYFACE));
    double elevation = fi_dxf_point(entity->tags, FI_DXF_POINT).z;
    fi_dxf_vertex defaults = {.start_width = fi_dxf_number(entity->tags, START_WIDTH, 0),
                              .end_width = fi_dxf_number(entity->tags, END_WIDTH, 0)};
    if (is_flat) fi_dxf_enter_plane(canvas, entity);
    for (fi_dxf_record *vertex = &canvas->vertex;;) {
        fi_dxf_source before = *canvas->source;
        FI_TRY(fi_dxf_read_record(canvas->source, vertex));
        if (!fi_word_is(vertex->type, "vertex")) {
            *canvas->source = before;
            break;
        }
        int own = fi_dxf_integer(vertex->tags, FI_DXF_FLAGS, 0);
        defaults.point = fi_dxf_point(vertex->tags, FI_DXF_POINT);
        if (is_flat && elevation != 0) defaults.point.z = elevation;
        if ((own & (POLYFACE_VERTEX | MESH_VERTEX)) == POLYFACE_VERTEX)
            FI_TRY(draw_polyface_face(canvas, vertex->tags));
        else if (!(own & SPLINE_FRAME))
            FI_TRY(is_flat ? add_vertex(canvas, vertex->tags, defaults)
                           : fi_dxf_add_point(&canvas->vertices, defaults.point));
    }
    if (flags & POLYFACE) return FICUS_OK;
    return flags & POLYGON_MESH ? draw_polygon_mesh(canvas, entity->tags, flags) : stroke_vertices(canvas, flags);
}

// The faces of a MESH are a list of integers: the number of a face's corners, and then their indices.
static ficus_status draw_mesh_faces(fi_dxf_canvas *canvas, fi_dxf_tags list, ficus_point *corners) {
    enum { INTEGER = 90 };
    double wanted = 0;
    for (size_t i = 1, count = 0; i < list.count && list.items[i].code == INTEGER; i++) {
        if (wanted <= 0) {
            wanted = list.items[i].number;
            count = 0;
            continue;
        }
        FI_TRY(find_vertex(canvas, list.items[i].number, &corners[count++]));
        if (--wanted <= 0) FI_TRY(fi_dxf_draw_face(&canvas->pen, corners, count));
    }
    return FICUS_OK;
}

ficus_status fi_dxf_draw_mesh(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    enum { SUBDIVISIONS = 91, FACE_LIST = 93 };
    fi_dxf_tags head = fi_dxf_before(entity->tags, FACE_LIST), list = fi_dxf_from(entity->tags, FACE_LIST);
    if (fi_dxf_integer(head, SUBDIVISIONS, 0) > 0)
        fi_send_warning(canvas->reader, "a smoothed MESH is drawn as its control mesh, without subdivision");
    FI_TRY(fi_dxf_add_points(&canvas->vertices, head, FI_DXF_POINT));
    ficus_point *corners = fi_allocate(list.count, sizeof *corners);
    ficus_status status = corners ? draw_mesh_faces(canvas, list, corners) : fi_out_of_memory();
    free(corners);
    return status;
}
