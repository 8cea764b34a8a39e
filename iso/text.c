#include "iso/text.h"

#include "iso/aspects.h"
#include "iso/convert.h"
#include "iso/workstation/workstation.h"

#include <ficus/plotter.h>

#include <math.h>

// Text is measured on a plotter, which needs neither a display nor OpenGL. Every type of workstation has the same
// fonts.
ficus_status fi_iso_measure_text(const char *string, const ficus_text_options *options, ficus_text_extent *extent) {
    ficus_status status = fi_iso.ruler ? FICUS_OK : ficus_plotter_open(fi_iso.store, NULL, &fi_iso.ruler);
    return status ? status : ficus_workstation_text_extent(fi_iso.ruler, string, options, extent);
}

static Pint check_text(Pint type, Pint font, Ptext_path path, Ptext_align align) {
    ISO_TRY(iso_check_type(type));
    ISO_TRY(iso_check_enum(path, PPATH_DOWN));
    ISO_TRY(iso_check_enum(align.hor, PHOR_RIGHT));
    ISO_TRY(iso_check_enum(align.vert, PVERT_BOTTOM));
    return fi_iso_has_font(font) ? 0 : PE_BAD_FONT;
}

static double along_path(ficus_vector v, ficus_text_path path) {
    return path == FICUS_PATH_RIGHT ? v.x : path == FICUS_PATH_LEFT ? -v.x : path == FICUS_PATH_UP ? v.y : -v.y;
}

// Finds how far any later character starts behind the first. That happens when a negative spacing exceeds the size of
// the characters.
static ficus_status measure_setback(const char *string, const ficus_text_options *options, double *setback) {
    double run = 0;
    for (*setback = 0; *string && options->spacing < 0;) {
        char character[5] = {*string++};
        for (int i = 1; i < 4 && (*string & 0xc0) == 0x80; i++) character[i] = *string++;
        ficus_text_extent extent;
        ficus_status status = fi_iso_measure_text(character, options, &extent);
        if (status) return status;
        *setback = fmax(*setback, -run);
        run += along_path(extent.concatenation, options->path);
    }
    return FICUS_OK;
}

// The standard's concatenation point is where the next character would start, and so moves with the box. The native
// one is only the length of the run.
static ficus_status measure(const char *string, ficus_text_options options, Prect *rect, Ppoint *concatenation) {
    ficus_text_extent aligned, normal;
    double setback;
    ficus_status status = fi_iso_measure_text(string, &options, &aligned);
    options.align = (ficus_text_align){FICUS_HORIZONTAL_NORMAL, FICUS_VERTICAL_NORMAL};
    if (!status) status = fi_iso_measure_text(string, &options, &normal);
    if (!status) status = measure_setback(string, &options, &setback);
    if (status) return status;
    ficus_box box = aligned.box;
    ficus_vector end = normal.concatenation;
    if (options.path == FICUS_PATH_LEFT || options.path == FICUS_PATH_DOWN) setback = -setback;
    if (options.path == FICUS_PATH_UP || options.path == FICUS_PATH_DOWN)
        end.y += setback + box.ymin - normal.box.ymin;
    else
        end.x += setback + box.xmin - normal.box.xmin;
    *rect = (Prect){{(Pfloat)box.xmin, (Pfloat)box.ymin}, {(Pfloat)box.xmax, (Pfloat)box.ymax}};
    *concatenation = (Ppoint){(Pfloat)end.x, (Pfloat)end.y};
    return FICUS_OK;
}

void pinq_text_extent(Pint ws_type, Pint text_font, Pfloat char_expan, Pfloat char_space, Pfloat char_ht,
                      Ptext_path text_path, Phor_text_align hor_text_align, Pvert_text_align ver_text_align,
                      const char *char_string, Pint *err_ind, Prect *rect, Ppoint *offset) {
    Ptext_align align = {hor_text_align, ver_text_align};
    if (!ISO_INDICATE(check_text(ws_type, text_font, text_path, align), char_string, rect, offset)) return;
    ficus_text_options options = {
        .font = fi_iso_font(text_font),
        .height = fi_iso_magnitude(char_ht),
        .expansion = fi_iso_magnitude(char_expan),
        .spacing = char_space,
        .align = {fi_iso_native(&fi_iso_horizontal_aligns, align.hor),
                  fi_iso_native(&fi_iso_vertical_aligns, align.vert)},
        .path = fi_iso_native(&fi_iso_text_paths, text_path),
    };
    iso_pool pool = {0};
    *err_ind = fi_iso_error(measure(fi_iso_utf8(char_string, &pool), options, rect, offset));
    if (pool.failed) *err_ind = PE_OFLOW_PHIGS;
    fi_iso_drain(&pool);
}
