#include "formats/readers/dxf/text.h"

#include "formats/readers/dxf/mtext.h"
#include "views/arithmetic.h"

// AutoCAD's bound on the oblique angle is 85 degrees, and this is its tangent.
static const double most_slant = 11.43;

fi_dxf_lettering fi_dxf_begin_lettering(fi_dxf_canvas *canvas, const fi_dxf_text_style *style, double height) {
    const double default_height = 2.5; // that of AutoCAD's metric template
    if (!(height > 0)) height = style->height > 0 ? style->height : canvas->tables->text_height;
    fi_dxf_lettering lettering = {.font = style->font,
                                  .look = canvas->pen.look,
                                  .height = height > 0 ? height : default_height,
                                  .width_factor = style->width_factor > 0 ? style->width_factor : 1,
                                  .oblique = style->oblique};
    if (style->is_vertical)
        fi_send_warning(canvas->reader, "text in the vertical style \"%s\" is drawn level", style->entry.name);
    if (fi_length(canvas->pen.thickness) > 0) fi_send_warning(canvas->reader, "the thickness of text is left out");
    canvas->pen.thickness = (ficus_vector){0, 0, 0};
    return lettering;
}

void fi_dxf_enter_text_plane(fi_dxf_pen *pen, ficus_point origin, ficus_vector x, ficus_vector y) {
    ficus_vector z = fi_cross(x, y);
    ficus_matrix frame = {
        {{x.x, y.x, z.x, origin.x}, {x.y, y.y, z.y, origin.y}, {x.z, y.z, z.z, origin.z}, {0, 0, 0, 1}}};
    pen->plane = fi_multiply(&pen->plane, &frame);
}

fi_dxf_run fi_dxf_run_of(const fi_dxf_label *label, size_t lettering, size_t start, size_t end) {
    return (fi_dxf_run){{label->text.items + start, end - start}, label->letterings.items[lettering]};
}

ficus_status fi_dxf_measure_run(fi_dxf_canvas *canvas, const fi_dxf_run *run, double *width) {
    FI_TRY(fi_dxf_measure(canvas->fonts, &run->lettering.font, run->text, width));
    *width *= run->lettering.width_factor;
    for (size_t i = 0; i < run->text.length; i++)
        if ((run->text.text[i] & 0xc0) != 0x80) *width += run->lettering.spacing;
    *width *= run->lettering.height;
    return FICUS_OK;
}

ficus_status fi_dxf_draw_run(fi_dxf_canvas *canvas, const fi_dxf_run *run, double x, double y, double alignment,
                             ficus_vertical_align vertical) {
    const fi_dxf_lettering *lettering = &run->lettering;
    fi_dxf_pen *pen = &canvas->pen;
    fi_word text = run->text;
    while (text.length > 0 && text.text[text.length - 1] == ' ') text.length--;
    if (text.length == 0) return FICUS_OK;
    fi_text_record record = {.part = pen->part,
                             .look = lettering->look,
                             .point = fi_map_point(&pen->plane, (ficus_point){x, y, 0}),
                             .x = fi_column(&pen->plane, 0),
                             .y = fi_column(&pen->plane, 1),
                             .height = lettering->height,
                             .widening = lettering->width_factor - 1,
                             .spacing = lettering->spacing,
                             .slant = fi_clamp(tan(lettering->oblique), -most_slant, most_slant),
                             .horizontal = FICUS_HORIZONTAL_LEFT + (uint32_t)(2 * alignment),
                             .vertical = vertical};
    // Oblique text leans about its baseline, wherever it is anchored.
    double above_baseline = vertical == FICUS_VERTICAL_CAP ? 1 : vertical == FICUS_VERTICAL_HALF ? 0.5 : 0;
    record.point = fi_move(record.point, fi_scale(record.x, record.slant * above_baseline * record.height));
    fi_dxf_font_pattern(&lettering->font, record.font);
    fi_dxf_string *terminated = &canvas->tables->decoded;
    terminated->count = 0;
    FI_TRY(fi_dxf_append(terminated, text.text, text.length));
    fi_send_text(canvas->reader, &record, terminated->items);
    pen->marks++;
    return FICUS_OK;
}

ficus_status fi_dxf_draw_rule(fi_dxf_canvas *canvas, const fi_dxf_lettering *lettering, double left, double width,
                              double y) {
    fi_stream_material look = canvas->pen.look;
    canvas->pen.look = lettering->look;
    ficus_status status = fi_dxf_draw_line(&canvas->pen, (ficus_point[]){{left, y, 0}, {left + width, y, 0}}, 2);
    canvas->pen.look = look;
    return status;
}

ficus_status fi_dxf_draw_rules(fi_dxf_canvas *canvas, const fi_dxf_lettering *lettering, double left, double width,
                               double baseline) {
    static const double levels[] = {-0.2, 0.5, 1.2}; // in heights above the baseline, in the order of the rules' bits
    for (size_t i = 0; i < FI_COUNT(levels); i++)
        if (lettering->rules >> i & 1)
            FI_TRY(fi_dxf_draw_rule(canvas, lettering, left, width, baseline + levels[i] * lettering->height));
    return FICUS_OK;
}

enum {
    SECOND_POINT = 11,
    HEIGHT = 40,
    WIDTH_FACTOR = 41,
    ROTATION = 50,
    OBLIQUE = 51,
    MIRRORING = 71,
    JUSTIFICATION = 72
};
enum { LEFT, CENTER, RIGHT, ALIGNED, MIDDLE, FIT };
enum { BACKWARD = 2, UPSIDE_DOWN = 4 };

// Where a line of text stands in its plane.
typedef struct anchor {
    ficus_point point;
    ficus_vector along;
    double alignment;
    ficus_vertical_align vertical;
} anchor;

// Aligned and fitted text fills the distance between two points: the first by its size, the second by its width alone.
static ficus_status stretch(fi_dxf_canvas *canvas, fi_dxf_tags tags, fi_dxf_run *run, anchor *at) {
    ficus_vector span = fi_between(at->point, fi_dxf_point(tags, SECOND_POINT));
    span.z = 0;
    double width;
    FI_TRY(fi_dxf_measure_run(canvas, run, &width));
    double factor = fi_length(span) / width;
    if (!(factor > 0 && isfinite(factor))) return FICUS_OK;
    at->along = fi_scale(fi_unit(span), fi_dxf_integer(tags, MIRRORING, 0) & BACKWARD ? -1 : 1);
    if (fi_dxf_integer(tags, JUSTIFICATION, LEFT) == ALIGNED)
        run->lettering.height *= factor;
    else
        run->lettering.width_factor *= factor;
    return FICUS_OK;
}

// Text that is not left-aligned on its baseline is anchored at the second point.
static ficus_status find_anchor(fi_dxf_canvas *canvas, const fi_dxf_record *entity, fi_dxf_run *run, anchor *at) {
    enum { TEXT_LEVEL = 73, ATTRIBUTE_LEVEL = 74 };
    static const ficus_vertical_align verticals[] = {FICUS_VERTICAL_BASE, FICUS_VERTICAL_BOTTOM, FICUS_VERTICAL_HALF,
                                                     FICUS_VERTICAL_CAP};
    fi_dxf_tags tags = entity->tags;
    int across = fi_dxf_integer(tags, JUSTIFICATION, LEFT);
    int level = fi_dxf_integer(tags, fi_word_is(entity->type, "text") ? TEXT_LEVEL : ATTRIBUTE_LEVEL, 0) & 3;
    double angle = fi_dxf_radians(tags, ROTATION);
    bool has_second = fi_dxf_find(tags, SECOND_POINT);
    *at = (anchor){fi_dxf_point(tags, FI_DXF_POINT), {cos(angle), sin(angle), 0}, 0, FICUS_VERTICAL_BASE};
    if (across == ALIGNED || across == FIT) return has_second ? stretch(canvas, tags, run, at) : FICUS_OK;
    at->alignment = across == RIGHT ? 1 : across == CENTER || across == MIDDLE ? 0.5 : 0;
    at->vertical = across == MIDDLE ? FICUS_VERTICAL_HALF : verticals[level];
    if (has_second && (at->alignment > 0 || level != 0)) at->point = fi_dxf_point(tags, SECOND_POINT);
    return FICUS_OK;
}

static ficus_status draw_line_rules(fi_dxf_canvas *canvas, const fi_dxf_label *label, const fi_dxf_run *whole,
                                    const anchor *at) {
    const double descent = 0.3; // of a usual font, in heights
    double width;
    FI_TRY(fi_dxf_measure_run(canvas, whole, &width));
    double x = -at->alignment * width;
    double baseline = at->vertical == FICUS_VERTICAL_CAP      ? -1
                      : at->vertical == FICUS_VERTICAL_HALF   ? -0.5
                      : at->vertical == FICUS_VERTICAL_BOTTOM ? descent
                                                              : 0;
    for (size_t i = 0; i + 1 < label->tokens.count; i++) {
        const fi_dxf_token *token = &label->tokens.items[i];
        fi_dxf_run run = {{label->text.items + token->start, token->end - token->start}, whole->lettering};
        run.lettering.rules = label->letterings.items[token->lettering].rules;
        FI_TRY(fi_dxf_measure_run(canvas, &run, &width));
        FI_TRY(fi_dxf_draw_rules(canvas, &run.lettering, x, width, baseline * run.lettering.height));
        x += width;
    }
    return FICUS_OK;
}

static ficus_status draw_label(fi_dxf_canvas *canvas, const fi_dxf_record *entity, const fi_dxf_label *label) {
    fi_dxf_run run = fi_dxf_run_of(label, 0, 0, label->text.count);
    while (run.text.length > 0 && run.text.text[run.text.length - 1] == ' ') run.text.length--;
    anchor at;
    FI_TRY(find_anchor(canvas, entity, &run, &at));
    int mirroring = fi_dxf_integer(entity->tags, MIRRORING, 0);
    ficus_vector up = {-at.along.y, at.along.x, 0};
    fi_dxf_enter_plane(canvas, entity);
    fi_dxf_enter_text_plane(&canvas->pen, at.point, fi_scale(at.along, mirroring & BACKWARD ? -1 : 1),
                            fi_scale(up, mirroring & UPSIDE_DOWN ? -1 : 1));
    FI_TRY(fi_dxf_draw_run(canvas, &run, 0, 0, at.alignment, at.vertical));
    bool has_rules = label->letterings.count > 1 || run.lettering.rules;
    return has_rules ? draw_line_rules(canvas, label, &run, &at) : FICUS_OK;
}

// An ATTDEF shows its tag outside a block. Within one it only asks for an ATTRIB, unless it is constant.
ficus_status fi_dxf_draw_text(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    enum { INVISIBLE = 1, CONSTANT = 2 };
    fi_dxf_tags tags = entity->tags;
    int flags = fi_word_is(entity->type, "text") ? 0 : fi_dxf_integer(tags, FI_DXF_FLAGS, 0);
    bool is_definition = fi_word_is(entity->type, "attdef"), shows_tag = is_definition && !canvas->insert;
    if (!shows_tag && (flags & INVISIBLE || (is_definition && !(flags & CONSTANT)))) return FICUS_OK;
    if (!shows_tag && fi_dxf_find(entity->embedded, FI_DXF_TEXT))
        return fi_dxf_draw_mtext(canvas, &(fi_dxf_record){.tags = entity->embedded});

    const fi_dxf_text_style *style;
    FI_TRY(fi_dxf_look_up_text_style(canvas->tables, tags, &style));
    fi_dxf_lettering lettering = fi_dxf_begin_lettering(canvas, style, fi_dxf_number(tags, HEIGHT, 0));
    // These two are copied from the style when the text is made, and are left out of the file at their defaults.
    double width_factor = fabs(fi_dxf_number(tags, WIDTH_FACTOR, 1));
    lettering.width_factor = width_factor > 0 ? width_factor : 1;
    lettering.oblique = fi_dxf_radians(tags, OBLIQUE);
    fi_dxf_label label = {0};
    ficus_status status =
        fi_dxf_parse_label(canvas, fi_dxf_text(tags, shows_tag ? FI_DXF_NAME : FI_DXF_TEXT), &lettering, NULL, &label);
    if (status == FICUS_OK) status = draw_label(canvas, entity, &label);
    fi_dxf_free_label(&label);
    return status;
}
