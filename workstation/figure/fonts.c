#include "workstation/figure/fonts.h"

#include "base/array.h"
#include "base/map.h"
#include "views/arithmetic.h"

#include <fontconfig/fontconfig.h>
#include <string.h>
#include FT_TRUETYPE_TABLES_H

#define SPACES_IN_A_TAB 4

struct fi_font {
    fi_fonts *fonts;
    FcFontSet *candidates; // best first
    fi_face *face;
    fi_map glyphs; // by code point
    fi_font *next;
    char name[];
};

struct fi_fonts {
    FcConfig *config; // its own, because fontconfig's default one is global state
    FT_Library freetype;
    fi_font *fonts;
    fi_face *faces;
};

ficus_status fi_fonts_create(fi_fonts **fonts) {
    *fonts = calloc(1, sizeof **fonts);
    return *fonts ? FICUS_OK : fi_out_of_memory();
}

static void destroy_font(fi_font *font) {
    for (size_t i = 0; i < font->glyphs.capacity; i++) {
        fi_stored_glyph *stored = font->glyphs.slots[i].value;
        if (stored) free(stored->mesh);
        free(stored);
    }
    fi_map_free(&font->glyphs);
    if (font->candidates) FcFontSetDestroy(font->candidates);
    free(font);
}

void fi_fonts_destroy(fi_fonts *fonts) {
    if (!fonts) return;
    for (fi_font *font = fonts->fonts, *next; font; font = next) {
        next = font->next;
        destroy_font(font);
    }
    for (fi_face *face = fonts->faces, *next; face; face = next) {
        next = face->next;
        free(face);
    }
    if (fonts->freetype) FT_Done_FreeType(fonts->freetype); // with its faces
    if (fonts->config) FcConfigDestroy(fonts->config);
    free(fonts);
}

static ficus_status start(fi_fonts *fonts) {
    if (!fonts->freetype && FT_Init_FreeType(&fonts->freetype)) return fi_out_of_memory();
    if (!fonts->config) fonts->config = FcInitLoadConfigAndFonts();
    return fonts->config ? FICUS_OK : fi_fail(FICUS_ERROR_FILE, "fontconfig cannot load its configuration");
}

static fi_font_metrics measure_face(FT_Face face) {
    double em = face->units_per_EM, cap = 0;
    const TT_OS2 *table = FT_Get_Sfnt_Table(face, FT_SFNT_OS2);
    if (FT_Get_Char_Index(face, 'H') && !FT_Load_Char(face, 'H', FT_LOAD_NO_SCALE))
        cap = (double)face->glyph->metrics.horiBearingY / em;
    else if (table && table->version >= 2)
        cap = table->sCapHeight / em;
    if (cap <= 0) cap = 0.7;
    // Some fonts leave their ascender at the cap line, and keep the room for accents in the gap between lines.
    double bottom = fi_min(face->descender / em, 0);
    return (fi_font_metrics){fi_max(cap, fi_max(face->ascender / em, face->height / em + bottom)), cap, bottom};
}

static int integer_of(const FcPattern *pattern, const char *key, int fallback) {
    int value;
    return FcPatternGetInteger(pattern, key, 0, &value) == FcResultMatch ? value : fallback;
}

static const char *string_of(const FcPattern *pattern, const char *key) {
    FcChar8 *value;
    return FcPatternGetString(pattern, key, 0, &value) == FcResultMatch ? (const char *)value : "";
}

static fi_face *name_face(const FcPattern *pattern) {
    const char *file = string_of(pattern, FC_FILE), *family = string_of(pattern, FC_FAMILY);
    size_t file_size = strlen(file) + 1, family_size = strlen(family) + 1;
    fi_face *face = calloc(1, sizeof *face + file_size + family_size);
    if (!face) return NULL;
    face->name = (fi_face_name){.file = memcpy(face->strings, file, file_size),
                                .family = memcpy(face->strings + file_size, family, family_size),
                                .index = integer_of(pattern, FC_INDEX, 0),
                                .weight = FcWeightToOpenType(integer_of(pattern, FC_WEIGHT, FC_WEIGHT_REGULAR)),
                                .width = integer_of(pattern, FC_WIDTH, FC_WIDTH_NORMAL),
                                .italic = integer_of(pattern, FC_SLANT, FC_SLANT_ROMAN) != FC_SLANT_ROMAN,
                                .monospaced = integer_of(pattern, FC_SPACING, FC_PROPORTIONAL) >= FC_MONO};
    return face;
}

// Gives null for a file that cannot be read or holds no outlines.
static ficus_status open_face(fi_fonts *fonts, const FcPattern *pattern, fi_face **result) {
    const char *file = string_of(pattern, FC_FILE);
    int index = integer_of(pattern, FC_INDEX, 0);
    for (*result = fonts->faces; *result; *result = (*result)->next)
        if ((*result)->name.index == index && !strcmp((*result)->name.file, file)) return FICUS_OK;
    FT_Face freetype;
    FT_Error error = FT_New_Face(fonts->freetype, file, index, &freetype);
    if (error) return error == FT_Err_Out_Of_Memory ? fi_out_of_memory() : FICUS_OK;
    bool usable = FT_IS_SCALABLE(freetype) && freetype->units_per_EM > 0;
    fi_face *face = usable ? name_face(pattern) : NULL;
    if (!face) {
        FT_Done_Face(freetype);
        return usable ? fi_out_of_memory() : FICUS_OK;
    }
    face->freetype = freetype;
    face->metrics = measure_face(freetype);
    face->next = fonts->faces;
    *result = fonts->faces = face;
    return FICUS_OK;
}

const fi_face_name *fi_face_name_of(const fi_face *face) {
    return &face->name;
}

static FcPattern *parse_name(const char *name) {
    // In a pattern a hyphen starts the size, which would cut "sans-serif:bold" down to "sans".
    size_t length = strlen(name), family_length = strcspn(name, ":"), used = 0;
    FcChar8 *escaped = malloc(2 * length + 1);
    if (!escaped) return NULL;
    for (size_t i = 0; i <= length; i++) {
        bool starts_size = i < length && name[i + 1] >= '0' && name[i + 1] <= '9';
        if (i > 0 && i < family_length && name[i] == '-' && name[i - 1] != '\\' && !starts_size) escaped[used++] = '\\';
        escaped[used++] = (FcChar8)name[i];
    }
    FcPattern *pattern = FcNameParse(escaped);
    free(escaped);
    return pattern ? pattern : FcPatternCreate();
}

static ficus_status match_font(fi_font *font) {
    FcPattern *pattern = parse_name(font->name);
    if (!pattern) return fi_out_of_memory();
    FcResult result;
    if (FcPatternAddBool(pattern, FC_OUTLINE, FcTrue) &&
        FcConfigSubstitute(font->fonts->config, pattern, FcMatchPattern)) {
        FcDefaultSubstitute(pattern);
        font->candidates = FcFontSort(font->fonts->config, pattern, FcFalse, NULL, &result);
    }
    FcPatternDestroy(pattern);
    for (int i = 0; font->candidates && i < font->candidates->nfont && !font->face; i++)
        FI_TRY(open_face(font->fonts, font->candidates->fonts[i], &font->face));
    if (font->face) return FICUS_OK;
    return fi_fail(FICUS_ERROR_NOT_FOUND, "no font is installed (the package fonts-dejavu-core has one)");
}

ficus_status fi_fonts_find(fi_fonts *fonts, const char *name, fi_font **font) {
    if (!name || !*name) name = "sans-serif";
    for (*font = fonts->fonts; *font; *font = (*font)->next)
        if (!strcmp((*font)->name, name)) return FICUS_OK;
    FI_TRY(start(fonts));
    size_t size = strlen(name) + 1;
    fi_font *made = calloc(1, sizeof *made + size);
    if (!made) return fi_out_of_memory();
    made->fonts = fonts;
    memcpy(made->name, name, size);
    ficus_status status = match_font(made);
    if (status != FICUS_OK) {
        destroy_font(made);
        return status;
    }
    made->next = fonts->fonts;
    *font = fonts->fonts = made;
    return FICUS_OK;
}

const fi_face *fi_font_face(const fi_font *font) {
    return font->face;
}

static ficus_status choose_face(const fi_font *font, fi_glyph *glyph) {
    glyph->face = font->face;
    glyph->index = FT_Get_Char_Index(font->face->freetype, glyph->code_point);
    for (int i = 0; i < font->candidates->nfont && !glyph->index; i++) {
        FcCharSet *characters;
        if (FcPatternGetCharSet(font->candidates->fonts[i], FC_CHARSET, 0, &characters) != FcResultMatch ||
            !FcCharSetHasChar(characters, glyph->code_point))
            continue;
        fi_face *face;
        FI_TRY(open_face(font->fonts, font->candidates->fonts[i], &face));
        if (face) glyph->index = FT_Get_Char_Index(face->freetype, glyph->code_point);
        if (glyph->index) glyph->face = face;
    }
    return FICUS_OK;
}

ficus_status fi_load_glyph(const fi_glyph *glyph, FT_Int32 flags) {
    FT_Error error = FT_Load_Glyph(glyph->face->freetype, glyph->index, flags | FT_LOAD_NO_BITMAP);
    if (!error) return FICUS_OK;
    if (error == FT_Err_Out_Of_Memory) return fi_out_of_memory();
    return fi_fail(FICUS_ERROR_FORMAT, "the font %s is damaged at U+%04X", glyph->face->name.file, glyph->code_point);
}

// Controls, joiners, direction marks, variation selectors and the byte-order mark.
static bool is_invisible(uint32_t c) {
    return c < 0x20 || (c >= 0x7f && c < 0xa0) || (c >= 0x200b && c <= 0x200f) || (c >= 0x2028 && c <= 0x202e) ||
           (c >= 0x2060 && c <= 0x206f) || (c >= 0xfe00 && c <= 0xfe0f) || c == 0xfeff;
}

static ficus_status make_glyph(const fi_font *font, uint32_t code_point, fi_stored_glyph *stored) {
    fi_glyph *glyph = &stored->glyph;
    stored->blank = is_invisible(code_point);
    *glyph = (fi_glyph){.code_point = stored->blank ? ' ' : code_point, .bounds = FI_EMPTY_BOX};
    FI_TRY(choose_face(font, glyph));
    glyph->code_point = code_point;
    FI_TRY(fi_load_glyph(glyph, FT_LOAD_NO_SCALE));
    const FT_Glyph_Metrics *metrics = &glyph->face->freetype->glyph->metrics;
    double em = glyph->face->freetype->units_per_EM;
    double left = (double)metrics->horiBearingX / em, top = (double)metrics->horiBearingY / em;
    glyph->advance = (double)metrics->horiAdvance / em;
    if (stored->blank)
        glyph->advance *= code_point == '\t' ? SPACES_IN_A_TAB : 0;
    else if (metrics->width > 0 && metrics->height > 0)
        glyph->bounds = (ficus_box){left, left + (double)metrics->width / em, top - (double)metrics->height / em, top};
    return FICUS_OK;
}

ficus_status fi_font_glyph(fi_font *font, uint32_t code_point, const fi_glyph **glyph) {
    *glyph = fi_map_get(&font->glyphs, code_point);
    if (*glyph) return FICUS_OK;
    fi_stored_glyph *stored = calloc(1, sizeof *stored);
    if (!stored) return fi_out_of_memory();
    ficus_status status = make_glyph(font, code_point, stored);
    if (status == FICUS_OK) status = fi_map_put(&font->glyphs, code_point, stored);
    if (status == FICUS_OK)
        *glyph = &stored->glyph;
    else
        free(stored);
    return status;
}

double fi_kerning(const fi_glyph *left, const fi_glyph *right) {
    FT_Face face = left->face->freetype;
    FT_Vector kerning;
    if (left->face != right->face || !FT_HAS_KERNING(face) ||
        FT_Get_Kerning(face, left->index, right->index, FT_KERNING_UNSCALED, &kerning))
        return 0;
    return (double)kerning.x / face->units_per_EM;
}
