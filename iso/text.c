#include "iso/text.h"

#include "iso/aspects.h"
#include "iso/convert.h"
#include "iso/workstation/workstation.h"

#include <ficus/plotter.h>

// Every type of workstation has the same fonts, and a plotter needs neither a display nor OpenGL.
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
    ficus_text_extent extent = {0};
    *err_ind = fi_iso_error(fi_iso_measure_text(fi_iso_utf8(char_string, &pool), &options, &extent));
    if (pool.failed) *err_ind = PE_OFLOW_PHIGS;
    fi_iso_drain(&pool);
    *rect =
        (Prect){{(Pfloat)extent.box.xmin, (Pfloat)extent.box.ymin}, {(Pfloat)extent.box.xmax, (Pfloat)extent.box.ymax}};
    *offset = (Ppoint){(Pfloat)extent.concatenation.x, (Pfloat)extent.concatenation.y};
}
