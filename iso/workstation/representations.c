// For each kind of table: its predefined entries, and how an entry is checked, installed and realized.
#include "iso/aspects.h"
#include "iso/convert.h"
#include "iso/workstation/color_models.h"
#include "iso/workstation/workstation.h"

#include <math.h>

static Pint check_color_index(Pint index) {
    return index < 0 ? PE_COLR_IND_LT_0 : 0;
}

static void realize_index(const iso_workstation *ws, iso_table_kind kind, Pint *index) {
    if (!fi_iso_entry(&ws->tables[kind], *index)) *index = 1;
}

static void realize_factor(const iso_range *range, Pfloat *factor) {
    *factor = (Pfloat)(fi_iso_scaled(range, *factor) / range->nominal);
}

static const iso_rep lines[] = {{.line = {PLINE_SOLID, 1, 1}},
                                {.line = {PLINE_DASH, 1, 1}},
                                {.line = {PLINE_DOT, 1, 1}},
                                {.line = {PLINE_DASH_DOT, 1, 1}},
                                {.line = {PLINE_SOLID, 3, 1}}};

static Pint check_line(const iso_rep *rep) {
    return fi_iso_offers(&fi_iso_line_types, rep->line.type) ? check_color_index(rep->line.colr_ind) : PE_BAD_LINETYPE;
}

static ficus_status install_line(ficus_workstation *native, Pint index, const iso_rep *rep) {
    ficus_bundle bundle = {iso_color(rep->line.colr_ind),
                           .line_type = fi_iso_native(&fi_iso_line_types, rep->line.type),
                           .width = fi_iso_scaled(&fi_iso_widths, rep->line.width)};
    return ficus_workstation_set_bundle(native, FICUS_BUNDLE_LINE, index, &bundle);
}

static void realize_line(const iso_workstation *ws, iso_rep *rep) {
    realize_factor(&fi_iso_widths, &rep->line.width);
    realize_index(ws, ISO_COLORS, &rep->line.colr_ind);
}

static const iso_rep markers[] = {{.marker = {PMARKER_ASTERISK, 1, 1}},
                                  {.marker = {PMARKER_PLUS, 1, 1}},
                                  {.marker = {PMARKER_DOT, 1, 1}},
                                  {.marker = {PMARKER_CIRCLE, 1, 1}},
                                  {.marker = {PMARKER_CROSS, 1, 1}}};

static Pint check_marker(const iso_rep *rep) {
    if (!fi_iso_offers(&fi_iso_marker_types, rep->marker.type)) return PE_BAD_MARKER_TYPE;
    return check_color_index(rep->marker.colr_ind);
}

static ficus_status install_marker(ficus_workstation *native, Pint index, const iso_rep *rep) {
    ficus_bundle bundle = {iso_color(rep->marker.colr_ind),
                           .marker_type = fi_iso_native(&fi_iso_marker_types, rep->marker.type),
                           .size = fi_iso_scaled(&fi_iso_marker_sizes, rep->marker.size)};
    return ficus_workstation_set_bundle(native, FICUS_BUNDLE_MARKER, index, &bundle);
}

static void realize_marker(const iso_workstation *ws, iso_rep *rep) {
    realize_factor(&fi_iso_marker_sizes, &rep->marker.size);
    realize_index(ws, ISO_COLORS, &rep->marker.colr_ind);
}

static const iso_rep texts[] = {{.text = {1, PPREC_STROKE, 1, 0, 1}},    {.text = {2, PPREC_STROKE, 1, 0, 1}},
                                {.text = {-1, PPREC_STROKE, 1, 0, 1}},   {.text = {-4, PPREC_STROKE, 1, 0, 1}},
                                {.text = {1, PPREC_STROKE, 1.5F, 0, 1}}, {.text = {1, PPREC_STROKE, 1, 0.5F, 1}}};

static Pint check_text(const iso_rep *rep) {
    ISO_TRY(iso_check_enum(rep->text.prec, PPREC_STROKE));
    return fi_iso_has_font(rep->text.font) ? check_color_index(rep->text.colr_ind) : PE_BAD_FONT;
}

// Only stroke precision may go beyond the range that the description table gives.
static double expansion_of(Ptext_bundle text) {
    return text.prec == PPREC_STROKE ? fi_iso_magnitude(text.char_expan)
                                     : fi_iso_scaled(&fi_iso_expansions, fabsf(text.char_expan));
}

static ficus_status install_text(ficus_workstation *native, Pint index, const iso_rep *rep) {
    ficus_bundle bundle = {iso_color(rep->text.colr_ind), .font = fi_iso_font(rep->text.font),
                           .expansion = expansion_of(rep->text), .spacing = rep->text.char_space};
    return ficus_workstation_set_bundle(native, FICUS_BUNDLE_TEXT, index, &bundle);
}

static void realize_text(const iso_workstation *ws, iso_rep *rep) {
    rep->text.char_expan = (Pfloat)expansion_of(rep->text);
    realize_index(ws, ISO_COLORS, &rep->text.colr_ind);
}

static const iso_rep interiors[] = {{.interior = {PSTYLE_HOLLOW, 1, 1}},
                                    {.interior = {PSTYLE_SOLID, 1, 1}},
                                    {.interior = {PSTYLE_HATCH, 3, 1}},
                                    {.interior = {PSTYLE_HATCH, 5, 1}},
                                    {.interior = {PSTYLE_PAT, 1, 1}}};

static Pint check_interior(const iso_rep *rep) {
    ISO_TRY(iso_check_enum(rep->interior.style, PSTYLE_EMPTY));
    if (rep->interior.style == PSTYLE_PAT && rep->interior.style_ind < 1) return PE_PAT_IND_LT_1;
    return check_color_index(rep->interior.colr_ind);
}

static ficus_status install_interior(ficus_workstation *native, Pint index, const iso_rep *rep) {
    Pint_bundle interior = rep->interior;
    ficus_bundle bundle = {iso_color(interior.colr_ind),
                           .style = fi_iso_native(&fi_iso_interior_styles, interior.style),
                           .hatch = fi_iso_native(&fi_iso_hatches, interior.style_ind),
                           .pattern = interior.style_ind < 1 ? 1 : interior.style_ind, .shading = FICUS_SHADING_NONE};
    return ficus_workstation_set_bundle(native, FICUS_BUNDLE_INTERIOR, index, &bundle);
}

static void realize_interior(const iso_workstation *ws, iso_rep *rep) {
    Pint_bundle *interior = &rep->interior;
    if (interior->style == PSTYLE_PAT) realize_index(ws, ISO_PATTERNS, &interior->style_ind);
    if (interior->style == PSTYLE_HATCH && !fi_iso_offers(&fi_iso_hatches, interior->style_ind))
        interior->style_ind = 1;
    realize_index(ws, ISO_COLORS, &interior->colr_ind);
}

static const iso_rep edges[] = {{.edge = {PEDGE_ON, PLINE_SOLID, 1, 1}},
                                {.edge = {PEDGE_ON, PLINE_DASH, 1, 1}},
                                {.edge = {PEDGE_ON, PLINE_DOT, 1, 1}},
                                {.edge = {PEDGE_ON, PLINE_DASH_DOT, 1, 1}},
                                {.edge = {PEDGE_OFF, PLINE_SOLID, 1, 1}}};

static Pint check_edge(const iso_rep *rep) {
    ISO_TRY(iso_check_enum(rep->edge.flag, PEDGE_ON));
    return fi_iso_offers(&fi_iso_line_types, rep->edge.type) ? check_color_index(rep->edge.colr_ind) : PE_BAD_EDGETYPE;
}

static ficus_status install_edge(ficus_workstation *native, Pint index, const iso_rep *rep) {
    ficus_bundle bundle = {iso_color(rep->edge.colr_ind),
                           .line_type = fi_iso_native(&fi_iso_line_types, rep->edge.type),
                           .width = fi_iso_scaled(&fi_iso_widths, rep->edge.width),
                           .edges = rep->edge.flag == PEDGE_ON ? FICUS_ON : FICUS_OFF};
    return ficus_workstation_set_bundle(native, FICUS_BUNDLE_EDGE, index, &bundle);
}

static void realize_edge(const iso_workstation *ws, iso_rep *rep) {
    realize_factor(&fi_iso_widths, &rep->edge.width);
    realize_index(ws, ISO_COLORS, &rep->edge.colr_ind);
}

static const Pint checkers[] = {1, 0, 0, 1};
static const iso_rep patterns[] = {{.pattern = {{2, 2}, (Pint *)checkers}}};

static Pint check_pattern(const iso_rep *rep) {
    if (rep->pattern.dims.size_x < 1 || rep->pattern.dims.size_y < 1) return PE_BAD_PAT_DIM;
    if (!rep->pattern.colr_array) return PE_FICUS_NULL;
    for (size_t i = 0; i < iso_cell_count(rep->pattern); i++) ISO_TRY(check_color_index(rep->pattern.colr_array[i]));
    return 0;
}

static ficus_status install_pattern(ficus_workstation *native, Pint index, const iso_rep *rep) {
    iso_pool pool = {0};
    ficus_pattern pattern = {rep->pattern.dims.size_x, fi_iso_colors(rep->pattern, &pool)};
    ficus_status status = pool.failed ? FICUS_ERROR_MEMORY : ficus_workstation_set_pattern(native, index, pattern);
    fi_iso_drain(&pool);
    return status;
}

static void realize_pattern(const iso_workstation *ws, iso_rep *rep) {
    for (size_t i = 0; i < iso_cell_count(rep->pattern); i++)
        realize_index(ws, ISO_COLORS, &rep->pattern.colr_array[i]);
}

#define RGB(r, g, b)                                                                                                   \
    {                                                                                                                  \
        .color = { {.rgb = {r, g, b}}, PMODEL_RGB }                                                                    \
    }

static const iso_rep colors[] = {RGB(0, 0, 0), RGB(1, 1, 1), RGB(1, 0, 0), RGB(0, 1, 0),
                                 RGB(0, 0, 1), RGB(1, 1, 0), RGB(0, 1, 1), RGB(1, 0, 1)};

// In every color model, the three components have the same memory layout as those of RGB.
static Pint check_color(const iso_rep *rep) {
    Prgb c = rep->color.value.rgb;
    return c.red >= 0 && c.red <= 1 && c.green >= 0 && c.green <= 1 && c.blue >= 0 && c.blue <= 1 ? 0 : PE_BAD_COLR;
}

static double clamp(double component) {
    return fmin(fmax(component, 0), 1);
}

static ficus_rgba displayable(struct iso_color_rep color) {
    ficus_rgba c = fi_iso_rgb(color.value, color.model);
    return (ficus_rgba){clamp(c.r), clamp(c.g), clamp(c.b), 1};
}

Pcolr_rep fi_iso_color_in(struct iso_color_rep color, Pint model) {
    return color.model == model ? color.value : fi_iso_from_rgb(displayable(color), model);
}

static ficus_status install_color(ficus_workstation *native, Pint index, const iso_rep *rep) {
    return ficus_workstation_set_color(native, index, displayable(rep->color));
}

static void realize_color(const iso_workstation *ws, iso_rep *rep) {
    ficus_rgba c = displayable(rep->color);
    ficus_rgba stored = {round(c.r * 255) / 255, round(c.g * 255) / 255, round(c.b * 255) / 255, 1};
    rep->color = (struct iso_color_rep){fi_iso_from_rgb(stored, ws->color_model), ws->color_model};
}

#define RULES(entries, name) entries, ISO_COUNT(entries), check_##name, install_##name, realize_##name

const iso_table_rules fi_iso_table_rules[ISO_TABLES] = {
    [ISO_LINES] = {1, PE_BUN_IND_LT_1, ISO_MAX_BUNDLES, RULES(lines, line)},
    [ISO_MARKERS] = {1, PE_BUN_IND_LT_1, ISO_MAX_BUNDLES, RULES(markers, marker)},
    [ISO_TEXTS] = {1, PE_BUN_IND_LT_1, ISO_MAX_BUNDLES, RULES(texts, text)},
    [ISO_INTERIORS] = {1, PE_BUN_IND_LT_1, ISO_MAX_BUNDLES, RULES(interiors, interior)},
    [ISO_EDGES] = {1, PE_BUN_IND_LT_1, ISO_MAX_BUNDLES, RULES(edges, edge)},
    [ISO_PATTERNS] = {1, PE_PAT_IND_LT_1, ISO_MAX_BUNDLES, RULES(patterns, pattern)},
    [ISO_COLORS] = {0, PE_COLR_IND_LT_0, ISO_MAX_COLORS, RULES(colors, color)},
};
