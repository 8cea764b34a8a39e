// These rely on the DejaVu fonts. Expected values come from Unicode: its presentation forms, mirrored pairs and the
// bidirectional algorithm.
#include "tests/support/test.h"
#include "views/arithmetic.h"
#include "workstation/figure/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BEH "\u0628"
#define YEH "\u064a"
#define TEH "\u062a"
#define LAM_ALEF "\u0644\u0627"
#define ALEF "\u05d0"
#define BET "\u05d1"
#define QAMATS "\u05b8"

static fi_fonts *fonts;
static fi_text_layout *layout;
static const fi_text_style PLAIN;

// Capitals are 1 high. The result lasts until the next call.
static const fi_placed_glyph *set(const char *string, fi_text_style style) {
    free(layout);
    layout = NULL;
    style.height = 1;
    if (!style.font) style.font = "DejaVu Sans";
    assert_ok(fi_lay_out_text(fonts, &(ficus_text){.string = string}, &style, &layout));
    return layout->glyphs;
}

static double width(const char *string, fi_text_style style) {
    set(string, style);
    return fi_box_size(&layout->extent).x;
}

static const fi_glyph *glyph_of(const char *character) {
    return set(character, PLAIN)->glyph;
}

// The glyphs from left to right, each as the digit of its place in logical order.
static void assert_order(const char *string, fi_text_style style, const char *expected) {
    const fi_placed_glyph *glyphs = set(string, style);
    assert_int_equal(layout->count, strlen(expected));
    for (size_t i = 1; expected[i]; i++) assert_true(glyphs[expected[i - 1] - '0'].x < glyphs[expected[i] - '0'].x);
}

TEST(arabic_letters_take_their_joined_forms) {
    const fi_glyph *forms[] = {glyph_of("\ufe91"), glyph_of("\ufef4"), glyph_of("\ufe96"), glyph_of("\ufefb")};
    const fi_placed_glyph *glyphs = set(BEH YEH TEH, PLAIN);
    for (int i = 0; i < 3; i++) assert_ptr_equal(glyphs[i].glyph, forms[i]);
    assert_ptr_equal(set(LAM_ALEF, PLAIN)->glyph, forms[3]);
    assert_int_equal(layout->count, 1);
    assert_int_equal(layout->glyphs->length, strlen(LAM_ALEF));
}

TEST(each_line_is_ordered_by_the_direction_of_its_first_letter) {
    assert_order("a" ALEF BET "b!", PLAIN, "02134");
    assert_order(ALEF BET "ab!", PLAIN, "42310");
    assert_order(ALEF " 12", PLAIN, "2310");
    const fi_placed_glyph *glyphs = set(ALEF "a\na" ALEF, PLAIN);
    assert_true(glyphs[0].x > glyphs[1].x && glyphs[2].x < glyphs[3].x);
    assert_near(layout->extent.xmin, 0, 1e-12);
}

TEST(brackets_are_mirrored_where_text_runs_to_the_left) {
    const fi_glyph *closing = glyph_of(")");
    assert_ptr_equal(set(ALEF "(" BET ")", PLAIN)[1].glyph, closing);
    assert_ptr_equal(set("a(b)" ALEF, PLAIN)[3].glyph, closing);
}

TEST(a_mark_stays_with_its_letter_and_takes_no_spacing) {
    fi_text_style spaced = {.spacing = 2, .expansion = 3};
    double plain = width(ALEF BET, PLAIN);
    assert_near(width(ALEF QAMATS BET, spaced), 3 * plain + 2, 1e-9);
    ficus_box body = fi_cluster_body(layout->glyphs, 3);
    assert_int_equal(fi_cluster_end(layout->glyphs, layout->count, 0), 2);
    for (const fi_placed_glyph *placed = layout->glyphs; placed < layout->glyphs + 2; placed++) {
        double middle = placed->x + 3 * placed->em * fi_box_center(&placed->glyph->bounds).x;
        assert_true(middle > body.xmin && middle < body.xmax);
    }
}

TEST(a_letter_and_its_mark_come_from_one_font) {
    // The monospaced font has the letter, but not the combining arrow.
    const fi_placed_glyph *glyphs = set("vv\u20d7", (fi_text_style){.font = "DejaVu Sans Mono"});
    assert_ptr_equal(glyphs[0].glyph->face, layout->face);
    assert_ptr_not_equal(glyphs[1].glyph->face, layout->face);
    assert_ptr_equal(glyphs[1].glyph->face, glyphs[2].glyph->face);
    assert_int_not_equal(glyphs[2].glyph->index, 0);
}

TEST(the_other_paths_set_clusters_in_logical_order) {
    const fi_glyph *initial = glyph_of("\ufe91"), *isolated = glyph_of(BEH);
    assert_order(BEH TEH "ab", (fi_text_style){.path = FICUS_PATH_LEFT}, "3210");
    assert_ptr_equal(layout->glyphs->glyph, initial);
    const fi_placed_glyph *glyphs = set(BEH TEH, (fi_text_style){.path = FICUS_PATH_DOWN});
    assert_ptr_equal(glyphs[0].glyph, isolated);
    assert_true(glyphs[0].y > glyphs[1].y);
}

TEST(latin_is_set_alike_beside_other_scripts_and_with_marks) {
    assert_near(width("AV office" ALEF, PLAIN), width("AV office", PLAIN) + width(ALEF, PLAIN), 1e-12);
    assert_near(width("Te\u0301", PLAIN), width("Te", PLAIN), 1e-12);
    assert_near(width("a\u200eb", (fi_text_style){.spacing = 1}), width("ab", PLAIN) + 1, 1e-12);
}

TEST(clusters_cover_any_string_once) {
    static const char *const pieces[] = {"a",      " ",      "(",          ")",         "1",      "\t",
                                         "\r",     BEH,      LAM_ALEF,     ALEF,        QAMATS,   "\u0301",
                                         "\u200d", "\u202e", "\u2067",     "\u2069",    "\u0915", "\u094d",
                                         "\u093f", "\u0e33", "\U0001f600", "\U0010fffd"};
    uint32_t random = 1;
    for (int trial = 0; trial < 2000; trial++) {
        char string[64];
        size_t length = 0;
        for (int i = 0; i <= trial % 12; i++) {
            random = random * 1664525 + 1013904223;
            const char *piece = pieces[(random >> 16) % (sizeof pieces / sizeof *pieces)];
            length += (size_t)snprintf(string + length, sizeof string - length, "%s", piece);
        }
        const fi_placed_glyph *glyphs = set(string, (fi_text_style){.path = trial / 12 % 4});
        size_t covered = 0;
        for (size_t i = 0; i < layout->count; i = fi_cluster_end(glyphs, layout->count, i)) {
            assert_int_equal(glyphs[i].start, covered);
            covered += glyphs[i].length;
        }
        assert_int_equal(covered, length);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arabic_letters_take_their_joined_forms),
        cmocka_unit_test(each_line_is_ordered_by_the_direction_of_its_first_letter),
        cmocka_unit_test(brackets_are_mirrored_where_text_runs_to_the_left),
        cmocka_unit_test(a_mark_stays_with_its_letter_and_takes_no_spacing),
        cmocka_unit_test(a_letter_and_its_mark_come_from_one_font),
        cmocka_unit_test(the_other_paths_set_clusters_in_logical_order),
        cmocka_unit_test(latin_is_set_alike_beside_other_scripts_and_with_marks),
        cmocka_unit_test(clusters_cover_any_string_once),
    };
    if (fi_fonts_create(&fonts) != FICUS_OK) return 1;
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    free(layout);
    fi_fonts_destroy(fonts);
    return failed;
}
