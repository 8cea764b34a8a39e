// Each line gets its embedding levels from FriBidi (the Unicode bidirectional algorithm, UAX 9). It is then itemized
// into runs of one level, script and face, and HarfBuzz shapes each run with the rest of the line as its context.
//
// Simple characters, which are Latin, Greek and Cyrillic letters and common signs, need none of that while they run to
// the right. They take the glyph of the font's character map and its kerning table, and form no ligatures, so that a
// label costs a few look-ups and a part number is spaced letter by letter.
#include "workstation/figure/shaping.h"

#include <assert.h>
#include <fontconfig/fontconfig.h>
#include <fribidi.h>
#include <string.h>

// FriBidi and HarfBuzz count in ints, and a placed glyph keeps its cluster's length in 30 bits.
#define LONGEST_STRING (((size_t)1 << 30) - 1)

#define ZERO_WIDTH_JOINER 0x200d
#define ZERO_WIDTH_NON_JOINER 0x200c

typedef struct line_shaper {
    fi_font *font;
    ficus_text_path path;
    fi_shaped_text *text;

    // The line in hand. `offsets` has the byte at which each character starts, and then the end of the last one.
    uint32_t *characters, *offsets;
    int count;

    // The rest is made for the first line that has more than simple characters.
    hb_buffer_t *buffer;
    FI_ARRAY(FriBidiCharType) types;
    FI_ARRAY(FriBidiBracketType) brackets;
    FI_ARRAY(FriBidiLevel) levels;
    FI_ARRAY(FriBidiStrIndex) visual_order;
    FI_ARRAY(uint32_t) cluster_at; // For each character, the cluster that it starts, or NO_CLUSTER.
} line_shaper;

#define NO_CLUSTER UINT32_MAX

// Characters from `start` up to `end` that are shaped together.
typedef struct run {
    int start, end;
    fi_face *face; // Null for a character that takes its glyph straight from the font.
    hb_script_t script;
    FriBidiLevel level;
} run;

static bool is_simple(uint32_t character) {
    // The gaps hold combining marks, formatting characters and the scripts that need shaping.
    static const struct {
        uint32_t first, last;
    } ranges[] = {{0, 0x2ff},       {0x370, 0x482},   {0x48a, 0x52f},   {0x1e00, 0x200a},
                  {0x2010, 0x2027}, {0x202f, 0x205f}, {0x2070, 0x20cf}, {0x2100, 0x2bff}};
    for (size_t i = 0; i < FI_COUNT(ranges) && character >= ranges[i].first; i++)
        if (character <= ranges[i].last) return true;
    return false;
}

static bool is_vertical(const line_shaper *shaper) {
    return shaper->path == FICUS_PATH_UP || shaper->path == FICUS_PATH_DOWN;
}

// The cluster has no glyphs yet. It ends where the next one starts, which finish_line settles.
static ficus_status add_cluster(line_shaper *shaper, int character, bool right_to_left) {
    fi_shaped_text *text = shaper->text;
    if (shaper->cluster_at.count) shaper->cluster_at.items[character] = (uint32_t)text->clusters.count;
    return fi_push(&text->clusters, (fi_cluster){.start = shaper->offsets[character],
                                                 .first_glyph = (uint32_t)text->glyphs.count,
                                                 .right_to_left = right_to_left});
}

static fi_cluster *last_cluster(const line_shaper *shaper) {
    assert(shaper->text->clusters.count > 0);
    return &shaper->text->clusters.items[shaper->text->clusters.count - 1];
}

static ficus_status add_glyph(line_shaper *shaper, fi_shaped_glyph glyph, double advance) {
    fi_cluster *cluster = last_cluster(shaper);
    glyph.x += cluster->advance;
    cluster->advance += advance;
    cluster->glyph_count++;
    return fi_push(&shaper->text->glyphs, glyph);
}

static ficus_status add_unshaped(line_shaper *shaper, int character, bool right_to_left) {
    const fi_glyph *glyph;
    FI_TRY(fi_font_glyph(shaper->font, shaper->characters[character], &glyph));
    FI_TRY(add_cluster(shaper, character, right_to_left));
    last_cluster(shaper)->kerned = glyph;
    return add_glyph(shaper, (fi_shaped_glyph){glyph, 0, 0}, glyph->advance);
}

// Itemizing

// Whether a character belongs to the grapheme cluster before it: a mark, a joiner, an emoji's skin tone or a flag's
// tag.
static bool extends_grapheme(uint32_t character) {
    if (is_simple(character)) return false;
    hb_unicode_general_category_t category = hb_unicode_general_category(hb_unicode_funcs_get_default(), character);
    return category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
           category == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK ||
           category == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK || character == ZERO_WIDTH_JOINER ||
           character == ZERO_WIDTH_NON_JOINER || (character >= 0x1f3fb && character <= 0x1f3ff) ||
           (character >= 0xe0020 && character <= 0xe007f);
}

// HB_SCRIPT_COMMON for what has no script of its own.
static hb_script_t script_of(uint32_t character) {
    hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
    return script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN ? HB_SCRIPT_COMMON : script;
}

// The grapheme cluster that starts at a character, as a run of its own.
static ficus_status find_grapheme(const line_shaper *shaper, int start, run *grapheme) {
    const uint32_t *characters = shaper->characters;
    *grapheme = (run){.start = start, .end = start + 1, .level = shaper->levels.items[start]};
    if (fi_is_invisible(characters[start])) return FICUS_OK;
    while (grapheme->end < shaper->count && extends_grapheme(characters[grapheme->end])) grapheme->end++;
    size_t length = (size_t)(grapheme->end - start);
    if (length == 1 && is_simple(characters[start]) && !FRIBIDI_LEVEL_IS_RTL(grapheme->level)) return FICUS_OK;
    grapheme->script = script_of(characters[start]);
    return fi_font_face_for(shaper->font, characters + start, length, &grapheme->face);
}

// Punctuation and other characters without a script go with the letters around them.
static bool join_run(run *before, const run *grapheme) {
    if (!before->face || before->face != grapheme->face || before->level != grapheme->level) return false;
    if (before->script == HB_SCRIPT_COMMON) before->script = grapheme->script;
    if (grapheme->script != HB_SCRIPT_COMMON && grapheme->script != before->script) return false;
    before->end = grapheme->end;
    return true;
}

// Shaping

static unsigned turn_off(hb_feature_t *features, unsigned count, const char *tags) {
    for (; *tags; tags += 4)
        features[count++] =
            (hb_feature_t){hb_tag_from_string(tags, 4), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
    return count;
}

// Simple letters with marks are kerned and left unligated like the simple letters beside them.
static bool is_kerned_by_table(const run *shaped) {
    return !FRIBIDI_LEVEL_IS_RTL(shaped->level) &&
           (shaped->script == HB_SCRIPT_LATIN || shaped->script == HB_SCRIPT_GREEK ||
            shaped->script == HB_SCRIPT_CYRILLIC);
}

static ficus_status run_harfbuzz(const line_shaper *shaper, const run *shaped, hb_font_t *font) {
    bool right_to_left = FRIBIDI_LEVEL_IS_RTL(shaped->level);
    hb_feature_t features[16];
    unsigned feature_count = 0;
    // Kerning and ligatures presume that neighbors stand as they do in running text, and joining that they touch.
    bool runs_with_script = shaper->path == FICUS_PATH_RIGHT || (shaper->path == FICUS_PATH_LEFT && right_to_left);
    if (!runs_with_script || is_kerned_by_table(shaped)) feature_count = turn_off(features, 0, "kernligaclig");
    if (is_vertical(shaper)) feature_count = turn_off(features, feature_count, "initmedimed2finafin2fin3rligcurs");
    assert(feature_count <= FI_COUNT(features));

    hb_buffer_t *buffer = shaper->buffer;
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_utf32(buffer, shaper->characters, shaper->count, (unsigned)shaped->start,
                        shaped->end - shaped->start);
    hb_buffer_set_direction(buffer, right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_buffer_set_script(buffer, shaped->script);
    if (!hb_buffer_allocation_successful(buffer)) return fi_out_of_memory();
    hb_shape(font, buffer, features, feature_count);
    if (!hb_buffer_allocation_successful(buffer)) return fi_out_of_memory();
    // This leaves the clusters in logical order, and the glyphs of each from left to right.
    if (right_to_left) hb_buffer_reverse_clusters(buffer);
    return FICUS_OK;
}

static ficus_status shape_run(line_shaper *shaper, const run *shaped) {
    bool right_to_left = FRIBIDI_LEVEL_IS_RTL(shaped->level);
    if (!shaped->face) return add_unshaped(shaper, shaped->start, right_to_left);
    hb_font_t *font;
    FI_TRY(fi_face_shaping_font(shaped->face, &font));
    FI_TRY(run_harfbuzz(shaper, shaped, font));

    int units_per_em;
    hb_font_get_scale(font, &units_per_em, NULL);
    double em = units_per_em;
    unsigned count;
    const hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(shaper->buffer, &count);
    const hb_glyph_position_t *positions = hb_buffer_get_glyph_positions(shaper->buffer, NULL);
    for (unsigned i = 0; i < count; i++) {
        if (i == 0 || infos[i].cluster != infos[i - 1].cluster) {
            FI_TRY(add_cluster(shaper, (int)infos[i].cluster, right_to_left));
            if (is_kerned_by_table(shaped))
                FI_TRY(
                    fi_font_glyph(shaper->font, shaper->characters[infos[i].cluster], &last_cluster(shaper)->kerned));
        }
        fi_shaped_glyph glyph = {.x = positions[i].x_offset / em, .y = positions[i].y_offset / em};
        FI_TRY(fi_face_glyph(shaped->face, infos[i].codepoint, &glyph.glyph));
        FI_TRY(add_glyph(shaper, glyph, positions[i].x_advance / em));
    }
    return FICUS_OK;
}

static ficus_status shape_runs(line_shaper *shaper) {
    run pending;
    FI_TRY(find_grapheme(shaper, 0, &pending));
    while (pending.end < shaper->count) {
        run grapheme;
        FI_TRY(find_grapheme(shaper, pending.end, &grapheme));
        if (join_run(&pending, &grapheme)) continue;
        FI_TRY(shape_run(shaper, &pending));
        pending = grapheme;
    }
    return shape_run(shaper, &pending);
}

// Direction

static ficus_status prepare(line_shaper *shaper) {
    size_t count = (size_t)shaper->count;
    if (!shaper->buffer) shaper->buffer = hb_buffer_create();
    FI_TRY(fi_reserve(&shaper->types, count));
    FI_TRY(fi_reserve(&shaper->brackets, count));
    FI_TRY(fi_reserve(&shaper->levels, count));
    FI_TRY(fi_reserve(&shaper->visual_order, count));
    FI_TRY(fi_reserve(&shaper->cluster_at, count));
    shaper->cluster_at.count = count;
    for (int i = 0; i < shaper->count; i++) {
        shaper->levels.items[i] = 0;
        shaper->visual_order.items[i] = i;
        shaper->cluster_at.items[i] = NO_CLUSTER;
    }
    return FICUS_OK;
}

static ficus_status resolve_directions(line_shaper *shaper, fi_shaped_line *line) {
    FriBidiParType base = FRIBIDI_PAR_ON; // This asks for the direction of the first strong character.
    FriBidiStrIndex *order = shaper->path == FICUS_PATH_RIGHT ? shaper->visual_order.items : NULL;
    fribidi_get_bidi_types(shaper->characters, shaper->count, shaper->types.items);
    fribidi_get_bracket_types(shaper->characters, shaper->count, shaper->types.items, shaper->brackets.items);
    if (!fribidi_get_par_embedding_levels_ex(shaper->types.items, shaper->brackets.items, shaper->count, &base,
                                             shaper->levels.items) ||
        !fribidi_reorder_line(0, shaper->types.items, shaper->count, 0, base, shaper->levels.items, NULL, order))
        return fi_out_of_memory();
    line->right_to_left = FRIBIDI_IS_RTL(base);
    return FICUS_OK;
}

// Lines

static ficus_status shape_simple_line(line_shaper *shaper) {
    for (int i = 0; i < shaper->count; i++) {
        FI_TRY(fi_push(&shaper->text->path_order, (uint32_t)shaper->text->clusters.count));
        FI_TRY(add_unshaped(shaper, i, false));
    }
    return FICUS_OK;
}

static ficus_status shape_complex_line(line_shaper *shaper, fi_shaped_line *line) {
    FI_TRY(prepare(shaper));
    if (!is_vertical(shaper)) FI_TRY(resolve_directions(shaper, line));
    FI_TRY(shape_runs(shaper));
    for (int i = 0; i < shaper->count; i++) {
        uint32_t cluster = shaper->cluster_at.items[shaper->visual_order.items[i]];
        if (cluster != NO_CLUSTER) FI_TRY(fi_push(&shaper->text->path_order, cluster));
    }
    shaper->cluster_at.count = 0;
    return FICUS_OK;
}

static ficus_status finish_line(line_shaper *shaper, fi_shaped_line line) {
    fi_shaped_text *text = shaper->text;
    assert(text->path_order.count == text->clusters.count);
    line.cluster_count = text->clusters.count - line.first_cluster;
    uint32_t end = shaper->offsets[shaper->count];
    for (size_t i = text->clusters.count; i-- > line.first_cluster;) {
        fi_cluster *cluster = &text->clusters.items[i];
        assert(cluster->start < end);
        cluster->length = end - cluster->start;
        end = cluster->start;
    }
    return fi_push(&text->lines, line);
}

static ficus_status shape_line(line_shaper *shaper) {
    fi_shaped_line line = {.first_cluster = shaper->text->clusters.count};
    bool simple = true;
    for (int i = 0; simple && i < shaper->count; i++) simple = is_simple(shaper->characters[i]);
    FI_TRY(simple ? shape_simple_line(shaper) : shape_complex_line(shaper, &line));
    return finish_line(shaper, line);
}

static ficus_status shape_lines(line_shaper *shaper, const char *string, size_t length) {
    FI_TRY(fi_reserve(&shaper->text->clusters, length));
    FI_TRY(fi_reserve(&shaper->text->path_order, length));
    FI_TRY(fi_reserve(&shaper->text->glyphs, length));
    for (size_t at = 0; at < length;) {
        FcChar32 character;
        int used = FcUtf8ToUcs4((const FcChar8 *)string + at, &character, length - at < 4 ? (int)(length - at) : 4);
        if (used <= 0) return fi_fail(FICUS_ERROR_ARGUMENT, "the string is not UTF-8 at byte %zu", at + 1);
        shaper->offsets[shaper->count] = (uint32_t)at;
        at += (size_t)used;
        if (character == '\n') {
            FI_TRY(shape_line(shaper));
            shaper->count = 0;
        } else {
            shaper->characters[shaper->count++] = character;
        }
    }
    shaper->offsets[shaper->count] = (uint32_t)length;
    return shape_line(shaper);
}

ficus_status fi_shape_text(fi_font *font, const char *string, ficus_text_path path, fi_shaped_text *text) {
    size_t length = strlen(string);
    if (length > LONGEST_STRING)
        return fi_fail(FICUS_ERROR_LIMIT, "the string has %zu bytes (expected at most %zu)", length, LONGEST_STRING);
    uint32_t *numbers = fi_allocate(2 * length + 1, sizeof *numbers);
    if (!numbers) return fi_out_of_memory();
    line_shaper shaper = {.font = font, .path = path, .text = text, .characters = numbers, .offsets = numbers + length};
    ficus_status status = shape_lines(&shaper, string, length);
    hb_buffer_destroy(shaper.buffer);
    free(shaper.types.items);
    free(shaper.brackets.items);
    free(shaper.levels.items);
    free(shaper.visual_order.items);
    free(shaper.cluster_at.items);
    free(numbers);
    return status;
}

void fi_shaped_text_free(fi_shaped_text *text) {
    free(text->lines.items);
    free(text->clusters.items);
    free(text->path_order.items);
    free(text->glyphs.items);
}
