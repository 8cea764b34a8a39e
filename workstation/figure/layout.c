// Laying out strings by the standard's text attributes.
#include "base/array.h"
#include "views/arithmetic.h"
#include "workstation/figure/fonts.h"

#include <fontconfig/fontconfig.h>
#include <string.h>

// Lengths are in text space.
typedef struct text_setting {
    fi_font *font;
    fi_text_layout *layout;
    ficus_text_align align; // with nothing left normal
    bool vertical;
    double direction; // 1 where the path runs along its axis, -1 where against it
    double em, gap, widest;
    double top, cap, bottom;
} text_setting;

// What a line covers along the path: its bodies when that is horizontal, its baselines when vertical.
typedef struct span {
    double low, high;
} span;

static ficus_text_align spell_out(ficus_text_align align, ficus_text_path path) {
    if (align.horizontal == FICUS_HORIZONTAL_NORMAL)
        align.horizontal = path == FICUS_PATH_RIGHT  ? FICUS_HORIZONTAL_LEFT
                           : path == FICUS_PATH_LEFT ? FICUS_HORIZONTAL_RIGHT
                                                     : FICUS_HORIZONTAL_CENTER;
    if (align.vertical == FICUS_VERTICAL_NORMAL)
        align.vertical = path == FICUS_PATH_DOWN ? FICUS_VERTICAL_TOP : FICUS_VERTICAL_BASE;
    return align;
}

static double horizontal_anchor(const text_setting *setting, span bodies) {
    switch (setting->align.horizontal) {
    case FICUS_HORIZONTAL_CENTER: return (bodies.low + bodies.high) / 2;
    case FICUS_HORIZONTAL_RIGHT: return bodies.high;
    default: return bodies.low;
    }
}

static double vertical_anchor(const text_setting *setting, span baselines) {
    switch (setting->align.vertical) {
    case FICUS_VERTICAL_TOP: return baselines.high + setting->top;
    case FICUS_VERTICAL_CAP: return baselines.high + setting->cap;
    case FICUS_VERTICAL_HALF: return (baselines.low + baselines.high + setting->cap) / 2;
    case FICUS_VERTICAL_BOTTOM: return baselines.low + setting->bottom;
    default: return setting->vertical ? baselines.low : baselines.high; // of several lines, the first
    }
}

static double width_of(const text_setting *setting, const fi_glyph *glyph) {
    return glyph->advance * setting->em * setting->layout->expansion;
}

static void widen(span *covered, double low, double high) {
    *covered = (span){fi_min(covered->low, low), fi_max(covered->high, high)};
}

static void place_after(const text_setting *setting, const fi_placed_glyph *before, fi_placed_glyph *placed) {
    double across = setting->em * setting->layout->expansion, width = width_of(setting, placed->glyph);
    if (setting->vertical) {
        placed->x = -width / 2;
        if (before) placed->y = before->y + setting->direction * (setting->top - setting->bottom + setting->gap);
    } else if (before && setting->direction > 0) {
        placed->x = before->x + width_of(setting, before->glyph) + setting->gap +
                    across * fi_kerning(before->glyph, placed->glyph);
    } else if (before) {
        placed->x = before->x - setting->gap - width - across * fi_kerning(placed->glyph, before->glyph);
    }
}

// The standard puts the next string on the side to which the alignment makes this one extend.
static ficus_vector concatenation(const text_setting *setting, double length) {
    if (setting->vertical) {
        ficus_vertical_align align = setting->align.vertical;
        double side = align == FICUS_VERTICAL_HALF ? 0 : align < FICUS_VERTICAL_HALF ? -1 : 1;
        return (ficus_vector){0, side * length, 0};
    }
    ficus_horizontal_align align = setting->align.horizontal;
    return (ficus_vector){align == FICUS_HORIZONTAL_CENTER ? 0 : align == FICUS_HORIZONTAL_LEFT ? length : -length};
}

// How far the path has run after the last glyph and its spacing, given the first.
static double run_of(const text_setting *setting, const fi_placed_glyph *first, const fi_placed_glyph *last) {
    if (setting->vertical) return setting->direction * last->y + setting->top - setting->bottom + setting->gap;
    return setting->direction * last->x + width_of(setting, (setting->direction > 0 ? last : first)->glyph) +
           setting->gap;
}

// Places the glyphs of one line along the path, about 0 in the other direction.
static span set_line(const text_setting *setting, fi_placed_glyph *glyphs, size_t count) {
    span covered = {0, 0};
    const fi_placed_glyph *first = NULL, *before = NULL;
    for (fi_placed_glyph *placed = glyphs; placed < glyphs + count; placed++) {
        if (placed->glyph->advance == 0) { // a combining mark, drawn back over its base from the end of that
            if (before) placed->x = before->x + width_of(setting, before->glyph), placed->y = before->y;
            continue;
        }
        place_after(setting, before, placed);
        if (setting->vertical)
            widen(&covered, placed->y, placed->y);
        else
            widen(&covered, placed->x, placed->x + width_of(setting, placed->glyph));
        if (!first) first = placed;
        before = placed;
    }
    setting->layout->concatenation = concatenation(setting, before ? run_of(setting, first, before) : 0);
    return covered;
}

// Each line is aligned by itself along the path; `offset` is its place in the other direction.
static void place_line(const text_setting *setting, fi_placed_glyph *glyphs, size_t count, double offset,
                       double pitch) {
    fi_text_layout *layout = setting->layout;
    span covered = set_line(setting, glyphs, count);
    double x = setting->vertical ? offset : -horizontal_anchor(setting, covered);
    double y = setting->vertical ? -vertical_anchor(setting, covered) : offset;
    for (size_t i = 0; i < count; i++) glyphs[i].x += x, glyphs[i].y += y;
    span across = setting->vertical ? (span){-pitch / 2, pitch / 2} : covered;
    span up = setting->vertical ? covered : (span){0, 0};
    fi_box_add_box(&layout->extent, &(ficus_box){x + across.low, x + across.high, y + up.low + setting->bottom,
                                                 y + up.high + setting->top});
}

// Lines follow each other downward, columns to the right. The line breaks are dropped from the glyphs.
static void place_lines(const text_setting *setting) {
    fi_text_layout *layout = setting->layout;
    double breaks = 0, widest = setting->widest;
    for (size_t i = 0; i < layout->count; i++) {
        breaks += layout->glyphs[i].glyph->code_point == '\n';
        widest = fi_max(widest, width_of(setting, layout->glyphs[i].glyph));
    }
    double pitch = setting->vertical ? widest : setting->bottom - setting->top;
    double start = setting->vertical ? -horizontal_anchor(setting, (span){-pitch / 2, (breaks + 0.5) * pitch})
                                     : -vertical_anchor(setting, (span){breaks * pitch, 0});
    size_t kept = 0, first = 0, line = 0;
    for (size_t i = 0; i <= layout->count; i++) {
        if (i < layout->count && layout->glyphs[i].glyph->code_point != '\n') {
            layout->glyphs[kept++] = layout->glyphs[i];
            continue;
        }
        place_line(setting, layout->glyphs + first, kept - first, start + (double)line++ * pitch, pitch);
        first = kept;
    }
    layout->count = kept;
    if (!setting->vertical) layout->concatenation.y = breaks * pitch;
}

static void measure_ink(fi_text_layout *layout) {
    layout->ink = layout->extent;
    for (const fi_placed_glyph *placed = layout->glyphs; placed < layout->glyphs + layout->count; placed++) {
        const ficus_box *ink = &placed->glyph->bounds;
        double across = placed->em * layout->expansion;
        if (!fi_box_is_empty(ink))
            fi_box_add_box(&layout->ink,
                           &(ficus_box){placed->x + ink->xmin * across, placed->x + ink->xmax * across,
                                        placed->y + ink->ymin * placed->em, placed->y + ink->ymax * placed->em});
    }
}

// Axes that span no plane give way to the modeling axes, as the standard has it.
static ficus_matrix placement_of(const ficus_text *text, ficus_vector up) {
    ficus_vector x = fi_dot(text->x, text->x) > 0 ? fi_unit(text->x) : (ficus_vector){1, 0, 0};
    ficus_vector z = fi_cross(x, fi_dot(text->y, text->y) > 0 ? fi_unit(text->y) : (ficus_vector){0, 1, 0});
    if (!(fi_length(z) > 1e-12)) x = (ficus_vector){1, 0, 0}, z = (ficus_vector){0, 0, 1};
    z = fi_unit(z);
    ficus_vector y = fi_cross(z, x);
    double length = hypot(up.x, up.y);
    ficus_vector v = length > 0 ? fi_add(fi_scale(x, up.x / length), fi_scale(y, up.y / length)) : y;
    ficus_vector u = fi_cross(v, z);
    ficus_point p = text->point;
    return (ficus_matrix){{{u.x, v.x, z.x, p.x}, {u.y, v.y, z.y, p.y}, {u.z, v.z, z.z, p.z}, {0, 0, 0, 1}}};
}

static ficus_status find_glyphs(const text_setting *setting, const char *string, size_t length) {
    fi_text_layout *layout = setting->layout;
    for (size_t at = 0; at < length;) {
        FcChar32 code_point;
        int used = FcUtf8ToUcs4((const FcChar8 *)string + at, &code_point, length - at < 4 ? (int)(length - at) : 4);
        if (used <= 0) return fi_fail(FICUS_ERROR_ARGUMENT, "the string is not UTF-8 at byte %zu", at + 1);
        at += (size_t)used;
        fi_placed_glyph *placed = &layout->glyphs[layout->count++];
        *placed = (fi_placed_glyph){.em = setting->em};
        FI_TRY(fi_font_glyph(setting->font, code_point, &placed->glyph));
    }
    return FICUS_OK;
}

// A column is as wide as the font's widest body. Of a font with thousands of characters, that is taken from ASCII.
static ficus_status find_widest(text_setting *setting) {
    for (uint32_t code_point = ' '; code_point <= '~'; code_point++) {
        const fi_glyph *glyph;
        FI_TRY(fi_font_glyph(setting->font, code_point, &glyph));
        setting->widest = fi_max(setting->widest, width_of(setting, glyph));
    }
    return FICUS_OK;
}

static text_setting setting_of(fi_font *font, const fi_text_style *style, fi_text_layout *layout) {
    fi_font_metrics metrics = fi_font_face(font)->metrics;
    double em = style->height / metrics.cap;
    return (text_setting){.font = font,
                          .layout = layout,
                          .align = spell_out(style->align, style->path),
                          .vertical = style->path == FICUS_PATH_UP || style->path == FICUS_PATH_DOWN,
                          .direction = style->path == FICUS_PATH_RIGHT || style->path == FICUS_PATH_UP ? 1 : -1,
                          .em = em,
                          .gap = style->spacing * style->height,
                          .top = metrics.top * em,
                          .cap = style->height,
                          .bottom = metrics.bottom * em};
}

ficus_status fi_lay_out_text(fi_fonts *fonts, const ficus_text *text, const fi_text_style *style,
                             fi_text_layout **layout) {
    fi_font *font;
    FI_TRY(fi_fonts_find(fonts, style->font, &font));
    size_t length = text->string ? strlen(text->string) : 0;
    fi_text_layout *made = malloc(sizeof *made + length * sizeof *made->glyphs);
    if (!made) return fi_out_of_memory();
    *made = (fi_text_layout){.placement = placement_of(text, style->up),
                             .extent = FI_EMPTY_BOX,
                             .face = fi_font_face(font),
                             .expansion = style->expansion > 0 ? style->expansion : 1};
    text_setting setting = setting_of(font, style, made);
    ficus_status status = find_glyphs(&setting, text->string, length);
    if (status == FICUS_OK && setting.vertical) status = find_widest(&setting);
    if (status != FICUS_OK) {
        free(made);
        return status;
    }
    place_lines(&setting);
    measure_ink(made);
    *layout = made;
    return FICUS_OK;
}
