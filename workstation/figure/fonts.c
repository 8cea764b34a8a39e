// Finding fonts with fontconfig, opening their faces with FreeType, and font fallback.
#include "workstation/figure/fonts.h"

#include "base/array.h"
#include "views/arithmetic.h"

#include <fontconfig/fontconfig.h>
#include <hb-ft.h>
#include <string.h>
#include FT_TRUETYPE_TABLES_H

#define SPACES_IN_A_TAB 4

// In ems, for a face that has no capital H and states no cap height. Most Latin faces are within a tenth of it.
#define USUAL_CAP_HEIGHT 0.7

struct fi_font {
    fi_fonts *fonts;
    FcFontSet *candidates; // All installed faces, the best match first.
    fi_face *face;
    fi_map glyphs; // By character. The faces own them, but for the two below.
    fi_stored_glyph invisible, tab;
    fi_font *next;
    char name[];
};

struct fi_fonts {
    FcConfig *config; // It has its own, because fontconfig's default one is global state.
    FT_Library freetype;
    fi_font *fonts;
    fi_face *faces;
};

ficus_status fi_fonts_create(fi_fonts **fonts) {
    *fonts = calloc(1, sizeof **fonts);
    return *fonts ? FICUS_OK : fi_out_of_memory();
}

static void destroy_font(fi_font *font) {
    free(font->invisible.mesh);
    free(font->tab.mesh);
    fi_map_free(&font->glyphs);
    if (font->candidates) FcFontSetDestroy(font->candidates);
    free(font);
}

static void destroy_face(fi_face *face) {
    for (size_t i = 0; i < face->glyphs.capacity; i++) {
        fi_stored_glyph *stored = face->glyphs.slots[i].value;
        if (stored) free(stored->mesh);
        free(stored);
    }
    fi_map_free(&face->glyphs);
    hb_font_destroy(face->harfbuzz);
    free(face);
}

void fi_fonts_destroy(fi_fonts *fonts) {
    if (!fonts) return;
    for (fi_font *font = fonts->fonts, *next; font; font = next) {
        next = font->next;
        destroy_font(font);
    }
    for (fi_face *face = fonts->faces, *next; face; face = next) {
        next = face->next;
        destroy_face(face);
    }
    if (fonts->freetype) FT_Done_FreeType(fonts->freetype); // This closes its faces too.
    if (fonts->config) FcConfigDestroy(fonts->config);
    free(fonts);
}

static ficus_status start_libraries(fi_fonts *fonts) {
    if (!fonts->freetype && FT_Init_FreeType(&fonts->freetype)) return fi_out_of_memory();
    if (!fonts->config) fonts->config = FcInitLoadConfigAndFonts();
    return fonts->config ? FICUS_OK : fi_fail(FICUS_ERROR_FILE, "fontconfig cannot load its configuration");
}

static fi_font_metrics measure_face(FT_Face face) {
    double em = face->units_per_EM;
    double cap = 0;
    const TT_OS2 *table = FT_Get_Sfnt_Table(face, FT_SFNT_OS2);
    if (FT_Get_Char_Index(face, 'H') && !FT_Load_Char(face, 'H', FT_LOAD_NO_SCALE))
        cap = (double)face->glyph->metrics.horiBearingY / em;
    else if (table && table->version >= 2)
        cap = table->sCapHeight / em;
    if (cap <= 0) cap = USUAL_CAP_HEIGHT;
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

uint32_t fi_face_space_index(const fi_face *face) {
    return FT_Get_Char_Index(face->freetype, ' ');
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
    FI_TRY(start_libraries(fonts));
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

bool fi_is_invisible(uint32_t character) {
    return character < 0x20 || (character >= 0x7f && character < 0xa0) ||
           (character >= 0x200b && character <= 0x200f) || (character >= 0x2028 && character <= 0x202e) ||
           (character >= 0x2060 && character <= 0x206f) || (character >= 0xfe00 && character <= 0xfe0f) ||
           character == 0xfeff || character == 0x61c;
}

static bool face_has(const fi_face *face, const uint32_t *characters, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!fi_is_invisible(characters[i]) && !FT_Get_Char_Index(face->freetype, characters[i])) return false;
    return true;
}

// Goes by fontconfig's cache, so that no file need be opened in vain.
static bool candidate_has(const FcPattern *candidate, const uint32_t *characters, size_t count) {
    FcCharSet *present;
    FcBool outline;
    if (FcPatternGetBool(candidate, FC_OUTLINE, 0, &outline) == FcResultMatch && !outline) return false;
    if (FcPatternGetCharSet(candidate, FC_CHARSET, 0, &present) != FcResultMatch) return false;
    for (size_t i = 0; i < count; i++)
        if (!fi_is_invisible(characters[i]) && !FcCharSetHasChar(present, characters[i])) return false;
    return true;
}

// Gives null when no installed face has all the characters.
static ficus_status find_face_with(const fi_font *font, const uint32_t *characters, size_t count, fi_face **face) {
    *face = face_has(font->face, characters, count) ? font->face : NULL;
    for (int i = 0; !*face && i < font->candidates->nfont; i++) {
        if (!candidate_has(font->candidates->fonts[i], characters, count)) continue;
        FI_TRY(open_face(font->fonts, font->candidates->fonts[i], face));
        if (*face && !face_has(*face, characters, count)) *face = NULL;
    }
    return FICUS_OK;
}

ficus_status fi_font_face_for(fi_font *font, const uint32_t *characters, size_t count, fi_face **face) {
    const fi_glyph *base;
    FI_TRY(fi_font_glyph(font, characters[0], &base));
    *face = NULL;
    if (!face_has(base->face, characters + 1, count - 1)) FI_TRY(find_face_with(font, characters, count, face));
    if (!*face) *face = base->face;
    return FICUS_OK;
}

// HarfBuzz gets an FT_Face of its own, at one pixel for each font unit, because the other's size changes with bitmaps.
ficus_status fi_face_shaping_font(fi_face *face, hb_font_t **font) {
    if (!face->harfbuzz) {
        FT_Face own = NULL;
        FT_Error error = FT_New_Face(face->freetype->glyph->library, face->name.file, face->name.index, &own);
        if (!error) error = FT_Set_Pixel_Sizes(own, 0, own->units_per_EM);
        hb_font_t *made = error ? NULL : hb_ft_font_create_referenced(own);
        if (own) FT_Done_Face(own);
        if (error == FT_Err_Out_Of_Memory || made == hb_font_get_empty()) return fi_out_of_memory();
        if (error) return fi_fail(FICUS_ERROR_FILE, "the font %s cannot be opened for shaping", face->name.file);
        face->harfbuzz = made;
    }
    *font = face->harfbuzz;
    return FICUS_OK;
}

ficus_status fi_load_glyph(const fi_glyph *glyph, FT_Int32 flags) {
    FT_Error error = FT_Load_Glyph(glyph->face->freetype, glyph->index, flags | FT_LOAD_NO_BITMAP);
    if (!error) return FICUS_OK;
    if (error == FT_Err_Out_Of_Memory) return fi_out_of_memory();
    return fi_fail(FICUS_ERROR_FORMAT, "the font %s is damaged at glyph %u", glyph->face->name.file, glyph->index);
}

static ficus_status measure_glyph(fi_glyph *glyph) {
    FI_TRY(fi_load_glyph(glyph, FT_LOAD_NO_SCALE));
    const FT_Glyph_Metrics *metrics = &glyph->face->freetype->glyph->metrics;
    double em = glyph->face->freetype->units_per_EM;
    double left = (double)metrics->horiBearingX / em;
    double top = (double)metrics->horiBearingY / em;
    glyph->advance = (double)metrics->horiAdvance / em;
    glyph->bounds = FI_EMPTY_BOX;
    if (metrics->width > 0 && metrics->height > 0)
        glyph->bounds = (ficus_box){left, left + (double)metrics->width / em, top - (double)metrics->height / em, top};
    return FICUS_OK;
}

ficus_status fi_face_glyph(fi_face *face, uint32_t index, const fi_glyph **glyph) {
    *glyph = fi_map_get(&face->glyphs, index);
    if (*glyph) return FICUS_OK;
    fi_stored_glyph *stored = malloc(sizeof *stored);
    if (!stored) return fi_out_of_memory();
    *stored = (fi_stored_glyph){.glyph = {.face = face, .index = index}};
    ficus_status status = measure_glyph(&stored->glyph);
    if (status == FICUS_OK) status = fi_map_put(&face->glyphs, index, stored);
    if (status == FICUS_OK)
        *glyph = &stored->glyph;
    else
        free(stored);
    return status;
}

// An invisible character is a space of another width.
static ficus_status find_blank(fi_font *font, uint32_t character, const fi_glyph **glyph) {
    const fi_glyph *space;
    FI_TRY(fi_font_glyph(font, ' ', &space));
    fi_glyph *blank = character == '\t' ? &font->tab.glyph : &font->invisible.glyph;
    *blank =
        (fi_glyph){space->face, space->index, character == '\t' ? SPACES_IN_A_TAB * space->advance : 0, FI_EMPTY_BOX};
    *glyph = blank;
    return FICUS_OK;
}

ficus_status fi_font_glyph(fi_font *font, uint32_t character, const fi_glyph **glyph) {
    *glyph = fi_map_get(&font->glyphs, character);
    if (*glyph) return FICUS_OK;
    if (fi_is_invisible(character)) return find_blank(font, character, glyph);
    fi_face *face;
    FI_TRY(find_face_with(font, &character, 1, &face));
    if (!face) face = font->face;
    FI_TRY(fi_face_glyph(face, FT_Get_Char_Index(face->freetype, character), glyph));
    return fi_map_put(&font->glyphs, character, (void *)*glyph);
}

double fi_kerning(const fi_glyph *left, const fi_glyph *right) {
    FT_Face face = left->face->freetype;
    FT_Vector kerning;
    if (left->face != right->face || !FT_HAS_KERNING(face) ||
        FT_Get_Kerning(face, left->index, right->index, FT_KERNING_UNSCALED, &kerning))
        return 0;
    return (double)kerning.x / face->units_per_EM;
}
