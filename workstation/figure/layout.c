// Placing the clusters of a shaped string by the standard's text attributes: path, spacing, expansion and alignment.
#include "views/arithmetic.h"
#include "workstation/figure/shaping.h"

#include <assert.h>

// Two unit axes whose cross product is shorter than this are parallel but for rounding.
#define LEAST_SPAN 1e-12

// Lengths are in text space.
typedef struct text_setting {
    const fi_shaped_text *shaped;
    fi_text_layout *layout;
    ficus_text_align align; // Neither part of it is left as normal.
    bool vertical;
    double direction; // It is 1 where the path runs along its axis, and -1 where against it.
    double em, gap;
    double column_width;
    double top, cap, bottom; // The lines of a character body, above its baseline.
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
    default: return setting->vertical ? baselines.low : baselines.high; // Of several lines the first counts.
    }
}

static double width_of(const text_setting *setting, double ems) {
    return ems * setting->em * setting->layout->expansion;
}

static void widen(span *covered, double low, double high) {
    *covered = (span){fi_min(covered->low, low), fi_max(covered->high, high)};
}

static double kerning(const text_setting *setting, const fi_cluster *left, const fi_cluster *right) {
    return left->kerned && right->kerned ? width_of(setting, fi_kerning(left->kerned, right->kerned)) : 0;
}

// Where the body of a cluster has its left end on the baseline, given that of the cluster before it on the path.
static ficus_point place_after(const text_setting *setting, const fi_cluster *before, ficus_point at,
                               const fi_cluster *cluster) {
    double width = width_of(setting, cluster->advance);
    if (setting->vertical) {
        at.x = -width / 2;
        if (before) at.y += setting->direction * (setting->top - setting->bottom + setting->gap);
    } else if (before && setting->direction > 0) {
        at.x += width_of(setting, before->advance) + setting->gap + kerning(setting, before, cluster);
    } else if (before) {
        at.x -= setting->gap + width + kerning(setting, cluster, before);
    }
    return at;
}

static void place_cluster(const text_setting *setting, const fi_shaped_line *line, const fi_cluster *cluster,
                          ficus_point at) {
    assert(cluster->glyph_count > 0);
    const fi_shaped_glyph *shaped = &setting->shaped->glyphs.items[cluster->first_glyph];
    fi_placed_glyph *placed = &setting->layout->glyphs[cluster->first_glyph];
    for (size_t i = 0; i < cluster->glyph_count; i++)
        placed[i] = (fi_placed_glyph){shaped[i].glyph, at.x + width_of(setting, shaped[i].x),
                                      at.y + shaped[i].y * setting->em, setting->em};
    placed->start = cluster->start;
    placed->length = cluster->length;
    placed->right_to_left = cluster->right_to_left;
    placed->line_right_to_left = line->right_to_left;
    placed->body_left = (float)-shaped->x;
    placed->body_width = (float)cluster->advance;
    placed->baseline = (float)-shaped->y;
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

// How far the path has run after the last cluster and its spacing. That cluster lies at `at`.
static double path_length(const text_setting *setting, const fi_cluster *first, const fi_cluster *last,
                          ficus_point at) {
    if (setting->vertical) return setting->direction * at.y + setting->top - setting->bottom + setting->gap;
    return setting->direction * at.x + width_of(setting, (setting->direction > 0 ? last : first)->advance) +
           setting->gap;
}

// Places the clusters of one line along the path, about 0 in the other direction.
static span set_line(const text_setting *setting, const fi_shaped_line *line) {
    const fi_shaped_text *shaped = setting->shaped;
    span covered = {0, 0};
    const fi_cluster *first = NULL, *before = NULL;
    ficus_point at = {0, 0, 0};
    for (size_t i = line->first_cluster; i < line->first_cluster + line->cluster_count; i++) {
        const fi_cluster *cluster = &shaped->clusters.items[shaped->path_order.items[i]];
        if (cluster->advance == 0) {
            // An invisible character or a stray mark takes no room, and no spacing either.
            double end = at.x + (before ? width_of(setting, before->advance) : 0);
            place_cluster(setting, line, cluster, (ficus_point){end, at.y, 0});
            continue;
        }
        at = place_after(setting, before, at, cluster);
        place_cluster(setting, line, cluster, at);
        if (setting->vertical)
            widen(&covered, at.y, at.y);
        else
            widen(&covered, at.x, at.x + width_of(setting, cluster->advance));
        if (!first) first = cluster;
        before = cluster;
    }
    setting->layout->concatenation = concatenation(setting, before ? path_length(setting, first, before, at) : 0);
    return covered;
}

// Each line is aligned by itself along the path; `offset` is its place in the other direction.
static void place_line(const text_setting *setting, const fi_shaped_line *line, double offset, double pitch) {
    fi_text_layout *layout = setting->layout;
    span covered = set_line(setting, line);
    double x = setting->vertical ? offset : -horizontal_anchor(setting, covered);
    double y = setting->vertical ? -vertical_anchor(setting, covered) : offset;
    for (size_t i = line->first_cluster; i < line->first_cluster + line->cluster_count; i++) {
        for (size_t j = 0; j < setting->shaped->clusters.items[i].glyph_count; j++) {
            fi_placed_glyph *placed = &layout->glyphs[layout->count++];
            placed->x += x;
            placed->y += y;
        }
    }
    span across = setting->vertical ? (span){-pitch / 2, pitch / 2} : covered;
    span up = setting->vertical ? covered : (span){0, 0};
    fi_box_add_box(&layout->extent, &(ficus_box){x + across.low, x + across.high, y + up.low + setting->bottom,
                                                 y + up.high + setting->top});
}

// Lines follow each other downward, and columns to the right.
static void place_lines(const text_setting *setting) {
    const fi_shaped_text *shaped = setting->shaped;
    assert(shaped->lines.count > 0);
    double breaks = (double)shaped->lines.count - 1;
    double pitch = setting->vertical ? setting->column_width : setting->bottom - setting->top;
    double start = setting->vertical ? -horizontal_anchor(setting, (span){-pitch / 2, (breaks + 0.5) * pitch})
                                     : -vertical_anchor(setting, (span){breaks * pitch, 0});
    for (size_t i = 0; i < shaped->lines.count; i++)
        place_line(setting, &shaped->lines.items[i], start + (double)i * pitch, pitch);
    assert(setting->layout->count == shaped->glyphs.count);
    if (!setting->vertical) setting->layout->concatenation.y = breaks * pitch;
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
    if (!(fi_length(z) > LEAST_SPAN)) {
        x = (ficus_vector){1, 0, 0};
        z = (ficus_vector){0, 0, 1};
    }
    z = fi_unit(z);
    ficus_vector y = fi_cross(z, x);
    double length = hypot(up.x, up.y);
    ficus_vector v = length > 0 ? fi_add(fi_scale(x, up.x / length), fi_scale(y, up.y / length)) : y;
    ficus_vector u = fi_cross(v, z);
    ficus_point p = text->point;
    return (ficus_matrix){{{u.x, v.x, z.x, p.x}, {u.y, v.y, z.y, p.y}, {u.z, v.z, z.z, p.z}, {0, 0, 0, 1}}};
}

// A column is as wide as the font's widest body. A font may have thousands of characters, so only those of ASCII and
// of the string itself are looked at.
static ficus_status find_column_width(fi_font *font, text_setting *setting) {
    double widest = 0;
    for (uint32_t character = ' '; character <= '~'; character++) {
        const fi_glyph *glyph;
        FI_TRY(fi_font_glyph(font, character, &glyph));
        widest = fi_max(widest, glyph->advance);
    }
    for (size_t i = 0; i < setting->shaped->clusters.count; i++)
        widest = fi_max(widest, setting->shaped->clusters.items[i].advance);
    setting->column_width = width_of(setting, widest);
    return FICUS_OK;
}

static text_setting setting_of(const fi_shaped_text *shaped, const fi_text_style *style, fi_text_layout *layout) {
    fi_font_metrics metrics = layout->face->metrics;
    double em = style->height / metrics.cap;
    return (text_setting){.shaped = shaped,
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

static ficus_status place_text(fi_font *font, const ficus_text *text, const fi_shaped_text *shaped,
                               const fi_text_style *style, fi_text_layout **layout) {
    fi_text_layout *made = malloc(sizeof *made + shaped->glyphs.count * sizeof *made->glyphs);
    if (!made) return fi_out_of_memory();
    *made = (fi_text_layout){.placement = placement_of(text, style->up),
                             .extent = FI_EMPTY_BOX,
                             .face = fi_font_face(font),
                             .string = text->string,
                             .expansion = style->expansion > 0 ? style->expansion : 1};
    text_setting setting = setting_of(shaped, style, made);
    ficus_status status = setting.vertical ? find_column_width(font, &setting) : FICUS_OK;
    if (status != FICUS_OK) {
        free(made);
        return status;
    }
    place_lines(&setting);
    measure_ink(made);
    *layout = made;
    return FICUS_OK;
}

ficus_status fi_lay_out_text(fi_fonts *fonts, const ficus_text *text, const fi_text_style *style,
                             fi_text_layout **layout) {
    fi_font *font;
    FI_TRY(fi_fonts_find(fonts, style->font, &font));
    fi_shaped_text shaped = {0};
    ficus_status status = fi_shape_text(font, text->string ? text->string : "", style->path, &shaped);
    if (status == FICUS_OK) status = place_text(font, text, &shaped, style, layout);
    fi_shaped_text_free(&shaped);
    return status;
}
