#include "workstation/plotter/output/drawing.h"

#include <fontconfig/fontconfig.h>

ficus_status fi_add_mark(fi_drawing *drawing, fi_mark mark, size_t first_path) {
    mark.first_path = first_path;
    mark.path_count = drawing->paths.paths.count - first_path;
    if (mark.path_count == 0 && (mark.kind == FI_MARK_STROKE || mark.kind == FI_MARK_FILL)) return FICUS_OK;
    return fi_push(&drawing->marks, mark);
}

void fi_drawing_free(fi_drawing *drawing) {
    for (size_t i = 0; i < drawing->marks.count; i++)
        if (drawing->marks.items[i].kind == FI_MARK_IMAGE) free(drawing->marks.items[i].image.pixels);
    free(drawing->marks.items);
    fi_paths_free(&drawing->paths);
}

// The proportions are those of technical drawings, in line widths; thin lines keep the dashes of a 0.25 mm pen.
int fi_dashes(const fi_stroke *pen, double lengths[4]) {
    static const double patterns[][4] = {
        [FICUS_LINE_DASHED] = {12, 3}, [FICUS_LINE_DOTTED] = {1, 3}, [FICUS_LINE_DASH_DOT] = {24, 3, 1, 3}};
    int count = 0;
    for (; count < 4 && patterns[pen->type][count] > 0; count++)
        lengths[count] = patterns[pen->type][count] * fi_max(pen->width, 0.25);
    return count;
}

int fi_spell_glyph(const fi_glyph *glyph, char bytes[4]) {
    uint32_t c = glyph->code_point;
    bool is_character =
        c <= 0x10ffff && (c < 0xd800 || c > 0xdfff) && (c < 0xfdd0 || c > 0xfdef) && (c & 0xfffe) != 0xfffe;
    FcChar8 spelled[FC_UTF8_MAX_LEN];
    int count = FcUcs4ToUtf8(c < ' ' ? ' ' : is_character ? c : 0xfffd, spelled);
    for (int i = 0; i < count; i++) bytes[i] = (char)spelled[i];
    return count;
}
