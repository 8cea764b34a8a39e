#include "formats/readers/dxf/fonts.h"

#include "formats/encoding.h"

#if FI_HAVE_FONTS
#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_ADVANCES_H
#endif

// A usual capital is this many ems high, and a usual character of an alphabet this many wide.
static const double usual_cap = 0.72, usual_advance = 0.6;

bool fi_dxf_is_ideograph(uint32_t code) {
    return (code >= 0x2e80 && code < 0xd7b0) || (code >= 0xf900 && code < 0xfb00) ||
           (code >= 0xff00 && code < 0xff61) || code >= 0x20000;
}

void fi_dxf_font_pattern(const fi_dxf_font *font, char pattern[FI_FONT_SIZE]) {
    bool is_styled = font->is_bold || font->is_italic;
    snprintf(pattern, FI_FONT_SIZE, "%s%s%s", !*font->family && is_styled ? "sans" : font->family,
             font->is_bold ? ":bold" : "", font->is_italic ? ":italic" : "");
}

static double estimate_ems(uint32_t code) {
    return fi_dxf_is_ideograph(code) ? 1 : usual_advance;
}

static uint32_t next_character(fi_word *text) {
    uint32_t code;
    size_t taken = fi_get_utf8((const uint8_t *)text->text, text->length, &code);
    *text = (fi_word){text->text + taken, text->length - taken};
    return code;
}

static double estimate(fi_word text) {
    double ems = 0;
    while (text.length > 0) ems += estimate_ems(next_character(&text));
    return ems / usual_cap;
}

typedef struct face face;

struct fi_dxf_fonts {
    FI_ARRAY(face) faces;
#if FI_HAVE_FONTS
    FcConfig *config;
    FT_Library freetype;
#endif
};

ficus_status fi_dxf_create_fonts(fi_dxf_fonts **fonts) {
    *fonts = calloc(1, sizeof **fonts);
    return *fonts ? FICUS_OK : fi_out_of_memory();
}

#if FI_HAVE_FONTS

// Matching a font takes a millisecond. Text in any more fonts than this is estimated.
enum { MOST_FACES = 128 };

struct face {
    fi_dxf_font font;
    FT_Face freetype; // It is null if no font could be opened.
    double cap;       // in font units
};

static FT_Face open_face(fi_dxf_fonts *fonts, const fi_dxf_font *font) {
    if (!fonts->config) fonts->config = FcInitLoadConfigAndFonts();
    if (!fonts->config || (!fonts->freetype && FT_Init_FreeType(&fonts->freetype))) return NULL;
    char name[FI_FONT_SIZE];
    fi_dxf_font_pattern(font, name);
    FcPattern *pattern = FcNameParse((const FcChar8 *)(*name ? name : "sans"));
    if (!pattern) return NULL;
    FcPatternAddBool(pattern, FC_OUTLINE, FcTrue);
    FcConfigSubstitute(fonts->config, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
    FcPattern *match = FcFontMatch(fonts->config, pattern, &(FcResult){FcResultMatch});
    FcChar8 *file;
    int index = 0;
    FT_Face opened = NULL;
    if (match && FcPatternGetString(match, FC_FILE, 0, &file) == FcResultMatch) {
        FcPatternGetInteger(match, FC_INDEX, 0, &index);
        if (FT_New_Face(fonts->freetype, (const char *)file, index, &opened)) opened = NULL;
    }
    if (match) FcPatternDestroy(match);
    FcPatternDestroy(pattern);
    return opened;
}

static ficus_status find_face(fi_dxf_fonts *fonts, const fi_dxf_font *font, const face **found) {
    for (size_t i = 0; i < fonts->faces.count; i++) {
        *found = &fonts->faces.items[i];
        if (memcmp(&(*found)->font, font, sizeof *font) == 0) return FICUS_OK;
    }
    *found = NULL;
    if (fonts->faces.count == MOST_FACES) return FICUS_OK;
    FI_TRY(fi_push(&fonts->faces, (face){*font}));
    face *added = &fonts->faces.items[fonts->faces.count - 1];
    added->freetype = open_face(fonts, font);
    if (added->freetype && !FT_Load_Char(added->freetype, 'H', FT_LOAD_NO_SCALE))
        added->cap = (double)added->freetype->glyph->metrics.horiBearingY;
    *found = added;
    return FICUS_OK;
}

static double measure_in(const face *in, fi_word text) {
    double width = 0;
    for (FT_UInt before = 0; text.length > 0;) {
        uint32_t code = next_character(&text);
        FT_UInt glyph = FT_Get_Char_Index(in->freetype, code);
        FT_Fixed advance;
        FT_Vector kerning;
        if (glyph && !FT_Get_Advance(in->freetype, glyph, FT_LOAD_NO_SCALE, &advance))
            width += (double)advance;
        else
            width += estimate_ems(code) * in->freetype->units_per_EM;
        if (before && !FT_Get_Kerning(in->freetype, before, glyph, FT_KERNING_UNSCALED, &kerning))
            width += (double)kerning.x;
        before = glyph;
    }
    return width / in->cap;
}

#endif

ficus_status fi_dxf_measure(__attribute__((unused)) fi_dxf_fonts *fonts,
                            __attribute__((unused)) const fi_dxf_font *font, fi_word text, double *width) {
#if FI_HAVE_FONTS
    const face *found;
    FI_TRY(find_face(fonts, font, &found));
    if (found && found->cap > 0) {
        *width = measure_in(found, text);
        return FICUS_OK;
    }
#endif
    *width = estimate(text);
    return FICUS_OK;
}

void fi_dxf_free_fonts(fi_dxf_fonts *fonts) {
    if (!fonts) return;
#if FI_HAVE_FONTS
    if (fonts->freetype) FT_Done_FreeType(fonts->freetype); // This closes the faces too.
    if (fonts->config) FcConfigDestroy(fonts->config);
#endif
    free(fonts->faces.items);
    free(fonts);
}
