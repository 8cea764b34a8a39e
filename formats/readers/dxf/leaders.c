#include "formats/readers/dxf/leaders.h"

#include "formats/readers/dxf/blocks.h"
#include "formats/readers/dxf/colors.h"
#include "formats/readers/dxf/mtext.h"
#include "views/arithmetic.h"

// Draws the canvas's vertices, with a filled arrowhead at the first. As in AutoCAD, it is a third as wide as it is
// long, and is left off a first segment that is not twice its length.
static ficus_status draw_arrow(fi_dxf_canvas *canvas, ficus_vector normal, double size, bool is_curved) {
    const ficus_vector free_end = {0, 0, 0};
    const fi_dxf_path *vertices = &canvas->vertices, *path = is_curved ? &canvas->path : vertices;
    canvas->path.count = 0;
    if (is_curved) FI_TRY(fi_dxf_add_interpolated(&canvas->path, vertices, free_end, free_end, false));
    FI_TRY(fi_dxf_stroke(&canvas->pen, path));
    if (path->count < 2 || !(size > 0) ||
        fi_length(fi_between(vertices->items[0].point, vertices->items[1].point)) < 2 * size)
        return FICUS_OK;
    ficus_point tip = path->items[0].point;
    ficus_vector back = fi_scale(fi_unit(fi_between(tip, path->items[1].point)), size);
    ficus_matrix plane = fi_dxf_plane(normal);
    ficus_vector side = fi_scale(fi_cross(fi_column(&plane, 2), back), 1.0 / 6);
    return fi_dxf_draw_face(
        &canvas->pen, (ficus_point[]){tip, fi_move(tip, fi_subtract(back, side)), fi_move(tip, fi_add(back, side))}, 3);
}

// An entity overrides a variable of its dimension style by the variable's code and a value in its extended data.
static double dimension_variable(fi_dxf_tags tags, int code, double of_style) {
    enum { EXTENDED_REAL = 1040, EXTENDED_INTEGER = 1070 };
    fi_dxf_tags data = fi_dxf_extended_data(tags, "acad");
    for (size_t i = 0; i + 1 < data.count; i++)
        if (data.items[i].code == EXTENDED_INTEGER && data.items[i].number == code &&
            data.items[i + 1].code == EXTENDED_REAL)
            return data.items[i + 1].number;
    return of_style;
}

ficus_status fi_dxf_draw_leader(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    enum { STYLE = 3, SCALE = 40, ARROW_SIZE = 41, HAS_ARROW = 71, IS_CURVED = 72 };
    fi_dxf_tags tags = entity->tags;
    const fi_dxf_dimension_style *style;
    FI_TRY(fi_dxf_look_up(canvas->tables, FI_DXF_DIMENSION_STYLES, fi_dxf_text(tags, STYLE), &style));
    double scale = dimension_variable(tags, SCALE, style->scale);
    double size = dimension_variable(tags, ARROW_SIZE, style->arrow_size) * (scale > 0 ? scale : 1);
    FI_TRY(fi_dxf_add_points(&canvas->vertices, tags, FI_DXF_POINT));
    return draw_arrow(canvas, fi_dxf_vector(tags, FI_DXF_EXTRUSION), fi_dxf_integer(tags, HAS_ARROW, 1) ? size : 0,
                      fi_dxf_integer(tags, IS_CURVED, 0));
}

// A MULTILEADER has its context first, from code 300 to 301. That holds the content, and then the leaders from 302 to
// 303, which in turn hold their lines from 304 to 305. The settings follow.
enum { CONTEXT = 300, CONTEXT_END, LEADER, LEADER_END, LEADER_LINE, LEADER_LINE_END };

// A color whose top byte tells its kind.
static void use_color(fi_dxf_canvas *canvas, fi_dxf_tags tags, int code) {
    enum { TRUE_COLOR = 0xc2, INDEXED = 0xc3 };
    int value = fi_dxf_integer(tags, code, 0);
    uint32_t kind = (uint32_t)value >> 24;
    fi_stream_material look = kind == TRUE_COLOR ? fi_dxf_true_color(value)
                              : kind == INDEXED  ? fi_dxf_indexed_color(value & 255)
                                                 : canvas->properties.own.look;
    canvas->pen.look = fi_dxf_with_opacity(look, 1 - canvas->properties.own.transparency);
}

static ficus_status draw_leaders(fi_dxf_canvas *canvas, fi_dxf_tags context, fi_dxf_tags settings) {
    enum { DOGLEG_DIRECTION = 11, DOGLEG_LENGTH = 40, COLOR = 91, PLANE_X = 111, PLANE_Y = 112, ARROW_SIZE = 140 };
    enum { LINE_KIND = 170, HAS_DOGLEG = 291, ARROW_BLOCK = 342, INVISIBLE = 0, STRAIGHT = 1, CURVED = 2 };
    int kind = fi_dxf_integer(settings, LINE_KIND, STRAIGHT);
    if (kind == INVISIBLE) return FICUS_OK;
    if (fi_dxf_find(settings, ARROW_BLOCK))
        fi_send_warning(canvas->reader, "the arrowhead of a MULTILEADER is drawn as the plain one");
    ficus_vector normal = fi_cross(fi_dxf_vector(context, PLANE_X), fi_dxf_vector(context, PLANE_Y));
    double arrow_size = fi_dxf_number(context, ARROW_SIZE, 0);
    use_color(canvas, settings, COLOR);
    for (fi_dxf_tags leader; fi_dxf_next_item(&context, LEADER, &leader);) {
        fi_dxf_tags head = fi_dxf_before(leader, LEADER_LINE);
        ficus_point knee = fi_dxf_point(head, FI_DXF_POINT);
        ficus_vector dogleg = fi_scale(fi_dxf_vector(head, DOGLEG_DIRECTION), fi_dxf_number(head, DOGLEG_LENGTH, 0));
        if (fi_dxf_integer(settings, HAS_DOGLEG, 1))
            FI_TRY(fi_dxf_draw_line(&canvas->pen, (ficus_point[]){knee, fi_move(knee, dogleg)}, 2));
        for (fi_dxf_tags line; fi_dxf_next_item(&leader, LEADER_LINE, &line);) {
            canvas->vertices.count = 0;
            FI_TRY(fi_dxf_add_points(&canvas->vertices, fi_dxf_before(line, LEADER_LINE_END), FI_DXF_POINT));
            FI_TRY(fi_dxf_add_point(&canvas->vertices, knee));
            FI_TRY(draw_arrow(canvas, normal, arrow_size, kind == CURVED));
        }
    }
    return FICUS_OK;
}

static ficus_status draw_text_content(fi_dxf_canvas *canvas, fi_dxf_tags content) {
    enum { COLOR = 90, STYLE = 340 };
    static const int codes[][2] = {// Each pair is a code of the content, and the code that an MTEXT has for the same.
                                   {304, 1},  {12, 10},  {22, 20},  {32, 30}, {13, 11}, {23, 21}, {33, 31},
                                   {11, 210}, {21, 220}, {31, 230}, {41, 40}, {43, 41}, {45, 44}, {171, 71}};
    fi_dxf_tag tags[FI_COUNT(codes)];
    size_t count = 0;
    for (size_t i = 0; i < FI_COUNT(codes); i++) {
        const fi_dxf_tag *found = fi_dxf_find(content, codes[i][0]);
        if (found) tags[count++] = (fi_dxf_tag){codes[i][1], found->text, found->number};
    }
    const fi_dxf_text_style *style;
    FI_TRY(fi_dxf_look_up_handle(canvas->tables, FI_DXF_TEXT_STYLES, fi_dxf_text(content, STYLE), &style));
    use_color(canvas, content, COLOR);
    return fi_dxf_draw_styled_mtext(canvas, &(fi_dxf_record){.tags = {tags, count}},
                                    style ? style : &(fi_dxf_text_style){0});
}

static ficus_status draw_block_content(fi_dxf_canvas *canvas, fi_dxf_tags content, fi_dxf_tags settings) {
    enum { POSITION = 15, SCALE = 16, ROTATION = 46, ATTRIBUTE_TEXT = 302, BLOCK = 341 };
    const fi_dxf_block *block;
    FI_TRY(fi_dxf_look_up_handle(canvas->tables, FI_DXF_BLOCKS, fi_dxf_text(content, BLOCK), &block));
    if (!block || fi_dxf_find(settings, ATTRIBUTE_TEXT))
        fi_send_warning(canvas->reader, "the %s of a MULTILEADER is left out", block ? "text in the block" : "block");
    if (!block) return FICUS_OK;
    return fi_dxf_place_block(canvas, block, fi_dxf_point(content, POSITION), fi_dxf_number(content, ROTATION, 0),
                              fi_dxf_vector(content, SCALE));
}

ficus_status fi_dxf_draw_multileader(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    enum { HAS_TEXT = 290, HAS_BLOCK = 296 };
    fi_dxf_tags context = fi_dxf_before(fi_dxf_from(entity->tags, CONTEXT), CONTEXT_END);
    fi_dxf_tags content = fi_dxf_before(context, LEADER), settings = fi_dxf_from(entity->tags, CONTEXT_END);
    if (context.count == 0) fi_send_warning(canvas->reader, "a MULTILEADER without its context data is left out");
    FI_TRY(draw_leaders(canvas, context, settings));
    if (fi_dxf_integer(content, HAS_BLOCK, 0)) FI_TRY(draw_block_content(canvas, content, settings));
    return fi_dxf_integer(content, HAS_TEXT, 0) ? draw_text_content(canvas, content) : FICUS_OK;
}
