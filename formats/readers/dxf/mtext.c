// Lines are broken greedily. The layout's x runs right from the box's left side, and its y up from the box's top.
#include "formats/readers/dxf/mtext.h"

#include "formats/readers/dxf/colors.h"
#include "formats/readers/dxf/columns.h"
#include "formats/readers/dxf/text.h"
#include "views/arithmetic.h"

// Baselines are this many heights apart, and tabs this many, unless the text says otherwise.
static const double line_pitch = 5.0 / 3, tab_pitch = 4;

// The font that stands in for the drawing's may be wider than it by this factor, as DejaVu Sans is than Arial. A
// paragraph that overruns one line by no more is condensed, since it most likely fitted where it was written.
static const double most_overrun = 1.15;

// The words of a stack are this part of their line's height, and this part of their own away from the stack's middle.
static const double stack_size = 0.7, stack_gap = 0.15;

typedef struct line {
    size_t first, end;    // tokens
    double left, room;    // the span between its indents; the room is 0 if it is not wrapped
    double width, height; // of its text, without the spaces at its end
    double squeeze, alignment;
    double baseline;
    size_t column;
    bool ends_column;
} line;

typedef struct layout {
    fi_dxf_canvas *canvas;
    const fi_dxf_record *entity;
    fi_dxf_string raw;
    fi_dxf_label label;
    FI_ARRAY(line) lines;
    double text_height;
    fi_stream_material look;
    fi_dxf_columns columns;
    size_t columns_used;
    double width, height; // of the whole box
} layout;

static const fi_dxf_lettering *lettering_of(const layout *l, const fi_dxf_token *token) {
    return &l->label.letterings.items[token->lettering];
}

static ficus_status measure_part(layout *l, const fi_dxf_token *token, size_t start, size_t end, double *width) {
    fi_dxf_run run = fi_dxf_run_of(&l->label, token->lettering, start, end);
    return fi_dxf_measure_run(l->canvas, &run, width);
}

static ficus_status measure_tokens(layout *l) {
    for (fi_dxf_token *token = l->label.tokens.items; token < l->label.tokens.items + l->label.tokens.count; token++) {
        size_t middle = token->kind == FI_DXF_STACK ? token->middle : token->start;
        double upper, lower;
        FI_TRY(measure_part(l, token, token->start, middle, &upper));
        FI_TRY(measure_part(l, token, middle, token->end, &lower));
        token->width = fi_max(upper, lower);
    }
    return FICUS_OK;
}

static bool is_ink(const fi_dxf_token *token) {
    return token->kind == FI_DXF_WORD || token->kind == FI_DXF_STACK;
}

static bool is_end(const fi_dxf_token *token) {
    return token->kind == FI_DXF_PARAGRAPH_END || token->kind == FI_DXF_COLUMN_END;
}

// In heights. A hanging indent is a tab stop too.
static double next_tab(const fi_dxf_paragraph *paragraph, double x) {
    const double least_advance = 1e-6; // A tab that stands at a stop goes on to the next, however it was rounded.
    x += least_advance;
    double next = paragraph->left_indent > x ? paragraph->left_indent : INFINITY;
    for (size_t i = 0; i < paragraph->tab_count; i++)
        if (paragraph->tabs[i] > x) next = fi_min(next, paragraph->tabs[i]);
    return isfinite(next) ? next : (floor(x / tab_pitch) + 1) * tab_pitch;
}

// Takes tokens from `made->first` on, up to the last break that keeps the line within `limit`.
static void fill_line(layout *l, const fi_dxf_paragraph *paragraph, double limit, line *made) {
    fi_dxf_token *tokens = l->label.tokens.items;
    double x = 0, width = 0;
    made->end = made->first;
    for (size_t i = made->first;; i++) {
        fi_dxf_token *token = &tokens[i];
        bool may_break = is_ink(token) && i > made->first && (token->may_break_before || !is_ink(token - 1));
        if (may_break || is_end(token)) {
            made->end = i;
            made->width = width;
        }
        if (is_end(token)) return;
        if (token->kind == FI_DXF_TAB)
            token->width = next_tab(paragraph, (made->left + x) / l->text_height) * l->text_height - made->left - x;
        token->x = x;
        x += token->width;
        if (is_ink(token)) width = x;
        if (width > limit && made->end > made->first) return;
    }
}

static double line_height(const layout *l, const line *made) {
    const fi_dxf_token *tokens = l->label.tokens.items;
    double of_words = 0, of_stacks = 0;
    for (const fi_dxf_token *token = tokens + made->first; token < tokens + made->end; token++) {
        if (token->kind == FI_DXF_WORD) of_words = fi_max(of_words, lettering_of(l, token)->height);
        if (token->kind == FI_DXF_STACK) of_stacks = fi_max(of_stacks, lettering_of(l, token)->height / stack_size);
    }
    return of_words > 0 ? of_words : of_stacks > 0 ? of_stacks : lettering_of(l, &tokens[made->end])->height;
}

static ficus_status break_lines(layout *l) {
    const fi_dxf_token *tokens = l->label.tokens.items;
    const fi_dxf_paragraph *paragraph = l->label.paragraphs.items;
    for (size_t first = 0; first < l->label.tokens.count;) {
        bool begins_paragraph = first == 0 || is_end(&tokens[first - 1]);
        line made = {.first = first, .squeeze = 1, .alignment = paragraph->alignment};
        made.left = (paragraph->left_indent + (begins_paragraph ? paragraph->first_indent : 0)) * l->text_height;
        if (l->columns.width > 0)
            made.room = fi_max(l->columns.width - made.left - paragraph->right_indent * l->text_height, 0);
        double limit = l->columns.width > 0 ? made.room : INFINITY;
        if (begins_paragraph) fill_line(l, paragraph, limit * most_overrun, &made);
        if (!begins_paragraph || !is_end(&tokens[made.end])) fill_line(l, paragraph, limit, &made);
        if (made.width > limit && made.width <= limit * most_overrun) made.squeeze = limit / made.width;
        made.height = line_height(l, &made);
        made.ends_column = tokens[made.end].kind == FI_DXF_COLUMN_END;
        FI_TRY(fi_push(&l->lines, made));
        first = made.end + is_end(&tokens[made.end]);
        paragraph += is_end(&tokens[made.end]);
    }
    return FICUS_OK;
}

// It is 0 for a column that takes all that is left.
static double column_height(const layout *l, size_t column) {
    const fi_dxf_columns *columns = &l->columns;

    return column < columns->heights.count ? columns->heights.items[column].number : columns->height;
}

// A break that the text asks for also goes beyond the last column.
static bool begins_column(const layout *l, const line *next) {
    const line *above = next - 1;
    if (above->ends_column) return l->columns.most > 1;
    double height = column_height(l, above->column);
    return (double)l->columns_used < l->columns.most && height > 0 && -next->baseline > height;
}

static void stack_lines(layout *l) {
    enum { SPACING_FACTOR = 44, SPACING_STYLE = 73, EXACT = 2 };
    double factor = fi_dxf_number(l->entity->tags, SPACING_FACTOR, 1);
    double leading = line_pitch * (factor > 0 ? factor : 1);
    bool is_exact = fi_dxf_integer(l->entity->tags, SPACING_STYLE, 0) == EXACT;
    for (size_t i = 0; i < l->lines.count; i++) {
        line *each = &l->lines.items[i];
        if (i > 0) {
            // A line takes its own height and the room that the descenders of the one above need.
            const line *above = each - 1;
            double pitch = is_exact ? l->text_height : (each->height + (line_pitch - 1) * above->height) / line_pitch;
            each->baseline = above->baseline - leading * pitch;
        }
        if (i == 0 || begins_column(l, each)) {
            l->columns_used++;
            each->baseline = -each->height;
        }
        each->column = l->columns_used - 1;
        l->height = fi_max(l->height, -each->baseline);
        l->width = fi_max(l->width, each->left + each->width);
    }
    // Columns that the text does not reach still take their room.
    if (isfinite(l->columns.most))
        l->columns_used = (size_t)fi_clamp(l->columns.most, (double)l->columns_used, INT32_MAX);
    if (l->columns.width > 0)
        l->width = (double)l->columns_used * (l->columns.width + l->columns.gutter) - l->columns.gutter;
}

static ficus_status draw_stack(layout *l, const fi_dxf_token *stack, double left, double middle, double squeeze) {
    fi_dxf_run upper = fi_dxf_run_of(&l->label, stack->lettering, stack->start, stack->middle);
    fi_dxf_run lower = fi_dxf_run_of(&l->label, stack->lettering, stack->middle, stack->end);
    upper.lettering.width_factor = lower.lettering.width_factor *= squeeze;
    double width = stack->width * squeeze, gap = stack_gap * upper.lettering.height,
           alignment = stack->has_bar ? 0.5 : 0;
    FI_TRY(fi_dxf_draw_run(l->canvas, &upper, left + alignment * width, middle + gap, alignment, FICUS_VERTICAL_BASE));
    FI_TRY(fi_dxf_draw_run(l->canvas, &lower, left + alignment * width, middle - gap, alignment, FICUS_VERTICAL_CAP));
    return stack->has_bar ? fi_dxf_draw_rule(l->canvas, &upper.lettering, left, width, middle) : FICUS_OK;
}

static bool continues_run(const fi_dxf_token *token, const fi_dxf_token *first) {
    return (token->kind == FI_DXF_WORD || token->kind == FI_DXF_SPACE) && token->lettering == first->lettering;
}

static ficus_status draw_line(layout *l, const line *each, double left, double baseline) {
    const fi_dxf_token *first = l->label.tokens.items + each->first, *end = l->label.tokens.items + each->end;
    while (end > first && !is_ink(end - 1)) end--;
    for (const fi_dxf_token *token = first, *last; token < end; token = last + 1) {
        last = token;
        double x = left + token->x * each->squeeze;
        if (token->kind == FI_DXF_STACK) FI_TRY(draw_stack(l, token, x, baseline + each->height / 2, each->squeeze));
        if (!continues_run(token, token)) continue;
        while (last + 1 < end && continues_run(last + 1, token)) last++;
        fi_dxf_run run = fi_dxf_run_of(&l->label, token->lettering, token->start, last->end);
        run.lettering.width_factor *= each->squeeze;
        double width = (last->x + last->width - token->x) * each->squeeze;
        double foot = baseline + run.lettering.rise * (each->height - run.lettering.height);
        // A run that is the whole line is aligned as it is drawn, and so stays in place in any font.
        double alignment = token == first && last + 1 == end ? each->alignment : 0;
        FI_TRY(fi_dxf_draw_run(l->canvas, &run, x + alignment * width, foot + run.lettering.height, alignment,
                               FICUS_VERTICAL_CAP));
        FI_TRY(fi_dxf_draw_rules(l->canvas, &run.lettering, x, width, foot));
    }
    return FICUS_OK;
}

// A fill in the color of the window only hides what is behind it, which lines and text in one plane cannot be.
static ficus_status draw_background(layout *l, double left, double top, double width, double height) {
    enum { BORDER_FACTOR = 45, FILL_INDEX = 63, BACKGROUND = 90, FILL_COLOR = 421 };
    enum { HAS_FILL = 1, HAS_WINDOW_COLOR = 2, HAS_FRAME = 16 };
    const double default_border_factor = 1.5;
    fi_dxf_tags tags = l->entity->tags;
    fi_dxf_pen *pen = &l->canvas->pen;
    int flags = fi_dxf_integer(tags, BACKGROUND, 0);
    double margin = (fi_dxf_number(tags, BORDER_FACTOR, default_border_factor) - 1) * l->text_height;
    double x0 = left - margin, x1 = left + width + margin, y0 = top - height - margin, y1 = top + margin;
    pen->look = l->look;
    ficus_point box[] = {{x0, y0, 0}, {x1, y0, 0}, {x1, y1, 0}, {x0, y1, 0}, {x0, y0, 0}};
    if (flags & HAS_FRAME) FI_TRY(fi_dxf_draw_line(pen, box, FI_COUNT(box)));
    if (flags & HAS_WINDOW_COLOR) fi_send_warning(l->canvas->reader, "the background mask of an MTEXT hides nothing");
    if ((flags & (HAS_FILL | HAS_WINDOW_COLOR)) != HAS_FILL) return FICUS_OK;
    pen->look = fi_dxf_find(tags, FILL_COLOR) ? fi_dxf_true_color(fi_dxf_integer(tags, FILL_COLOR, 0))
                                              : fi_dxf_indexed_color(fi_dxf_integer(tags, FILL_INDEX, 0));
    return fi_dxf_draw_face(pen, box, FI_COUNT(box));
}

// `across` and `down` are the parts of the box that lie left of and above the insertion point.
static ficus_status draw_lines(layout *l, double across, double down) {
    double left = -across * l->width, top = down * l->height;

    const line *end = l->lines.items + l->lines.count;
    for (const line *each = l->lines.items; each < end; each++) {
        size_t column = l->columns.is_reversed ? l->columns_used - 1 - each->column : each->column;
        double x = left + (double)column * (l->columns.width + l->columns.gutter);
        double width = l->columns.width > 0 ? l->columns.width : l->width;
        double room = l->columns.width > 0 ? each->room : width - each->left;
        FI_TRY(draw_line(l, each, x + each->left + each->alignment * (room - each->width * each->squeeze),
                         top + each->baseline));
        if (each + 1 == end || each[1].column != each->column)
            FI_TRY(draw_background(l, x, top, width,
                                   fi_max(-each->baseline, down == 0 ? column_height(l, each->column) : 0)));
    }
    return FICUS_OK;
}

// The insertion point and the direction are in the world. Only the rotation is in the object coordinate system.
static void enter_plane(fi_dxf_pen *pen, fi_dxf_tags tags) {
    enum { DIRECTION = 11, ROTATION = 50 };
    ficus_matrix plane = fi_dxf_plane(fi_dxf_vector(tags, FI_DXF_EXTRUSION));
    ficus_vector normal = fi_column(&plane, 2), up = fi_unit(fi_cross(normal, fi_dxf_vector(tags, DIRECTION)));
    double angle = fi_dxf_radians(tags, ROTATION);
    if (!(fi_length(up) > 0)) up = fi_map_vector(&plane, (ficus_vector){-sin(angle), cos(angle), 0});
    fi_dxf_enter_text_plane(pen, fi_dxf_point(tags, FI_DXF_POINT), fi_cross(up, normal), up);
}

static ficus_status lay_out(layout *l, const fi_dxf_text_style *style) {
    enum { HEIGHT = 40, ATTACHMENT = 71, FLOW = 72, TOP_TO_BOTTOM = 3 };
    fi_dxf_tags tags = l->entity->tags;
    // A long text comes in pieces with code 3 before its last with code 1.
    FI_TRY(fi_dxf_append(&l->raw, "", 0));
    for (const fi_dxf_tag *tag = tags.items; tag < tags.items + tags.count; tag++)
        if (tag->code == FI_DXF_TEXT || tag->code == FI_DXF_MORE_TEXT)
            FI_TRY(fi_dxf_append(&l->raw, tag->text.text, tag->text.length));
    if (fi_dxf_integer(tags, FLOW, 0) == TOP_TO_BOTTOM)
        fi_send_warning(l->canvas->reader, "vertical MTEXT is drawn level");

    // The attachment runs from 1 at the top left to 9 at the bottom right.
    int attachment = (int)fi_clamp(fi_dxf_number(tags, ATTACHMENT, 1), 1, 9) - 1, row = attachment / 3;
    fi_dxf_paragraph paragraph = {.alignment = attachment % 3 / 2.0};
    fi_dxf_lettering lettering = fi_dxf_begin_lettering(l->canvas, style, fi_dxf_number(tags, HEIGHT, 0));
    FI_TRY(fi_dxf_parse_label(l->canvas, (fi_word){l->raw.items, l->raw.count}, &lettering, &paragraph, &l->label));
    l->text_height = lettering.height;
    l->look = lettering.look;
    if (l->label.text.count == 0) return FICUS_OK;
    FI_TRY(fi_dxf_read_columns(l->canvas->tables, l->entity, &l->columns));
    FI_TRY(measure_tokens(l));
    FI_TRY(break_lines(l));
    stack_lines(l);
    enter_plane(&l->canvas->pen, tags);
    return draw_lines(l, paragraph.alignment, row / 2.0);
}

ficus_status fi_dxf_draw_styled_mtext(fi_dxf_canvas *canvas, const fi_dxf_record *entity,
                                      const fi_dxf_text_style *style) {
    layout l = {.canvas = canvas, .entity = entity};
    ficus_status status = lay_out(&l, style);
    fi_dxf_free_label(&l.label);
    free(l.raw.items);
    free(l.lines.items);
    return status;
}

ficus_status fi_dxf_draw_mtext(fi_dxf_canvas *canvas, const fi_dxf_record *entity) {
    const fi_dxf_text_style *style;
    FI_TRY(fi_dxf_look_up_text_style(canvas->tables, entity->tags, &style));
    return fi_dxf_draw_styled_mtext(canvas, entity, style);
}
