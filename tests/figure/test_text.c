// These rely on the DejaVu fonts.
#include "tests/support/test.h"
#include "views/arithmetic.h"
#include "workstation/figure/text.h"
#include "workstation/figure/topology.h"

static fi_fonts *fonts;
static fi_text_layout *layout;

// Capitals are 2 high. The result lasts until the next call.
static const fi_text_layout *set(const char *string, fi_text_style style) {
    free(layout);
    layout = NULL;
    style.height = 2;
    if (!style.font) style.font = "DejaVu Sans";
    assert_ok(fi_lay_out_text(fonts, &(ficus_text){.string = string}, &style, &layout));
    return layout;
}

static double width(const char *string, fi_text_style style) {
    return fi_box_size(&set(string, style)->extent).x;
}

static const fi_text_style PLAIN;

TEST(a_capital_stands_on_the_baseline_and_has_the_height) {
    const fi_placed_glyph *h = set("H", PLAIN)->glyphs;
    assert_near(h->y + h->glyph->bounds.ymin * h->em, 0, 1e-12);
    assert_near(h->y + h->glyph->bounds.ymax * h->em, 2, 1e-12);
    assert_true(layout->extent.ymin < 0 && layout->extent.ymax > 2);
}

TEST(expansion_widens_the_bodies_but_not_the_spacing) {
    double one = width("H", PLAIN);
    assert_near(width("HHH", (fi_text_style){.expansion = 1.5, .spacing = 0.25}), 4.5 * one + 1, 1e-12);
    assert_xyz(layout->concatenation, 4.5 * one + 1.5, 0, 0, 1e-12);
}

TEST(pairs_are_kerned_and_combining_marks_take_no_room) {
    assert_true(width("AV", PLAIN) < width("A", PLAIN) + width("V", PLAIN) - 0.05);
    assert_near(width("e\u0301e", (fi_text_style){.spacing = 1}), width("ee", (fi_text_style){.spacing = 1}), 1e-12);
}

TEST(alignment_puts_the_named_line_through_the_point) {
    assert_near(set("Hg", (fi_text_style){.align = {FICUS_HORIZONTAL_RIGHT, FICUS_VERTICAL_TOP}})->extent.xmax, 0,
                1e-12);
    assert_near(layout->extent.ymax, 0, 1e-12);
    assert_near(set("Hg", (fi_text_style){.align = {FICUS_HORIZONTAL_CENTER, FICUS_VERTICAL_HALF}})->glyphs->y, -1,
                1e-12);
    assert_near(layout->extent.xmin, -layout->extent.xmax, 1e-12);
    assert_near(set("Hg", (fi_text_style){.align.vertical = FICUS_VERTICAL_CAP})->glyphs->y, -2, 1e-12);
    assert_near(set("Hg", (fi_text_style){.align.vertical = FICUS_VERTICAL_BOTTOM})->extent.ymin, 0, 1e-12);
}

TEST(each_path_has_its_normal_alignment) {
    double body = fi_box_size(&set("i", PLAIN)->extent).y;
    const fi_placed_glyph *g = set("iW", (fi_text_style){.path = FICUS_PATH_LEFT})->glyphs;
    assert_true(g[1].x < g[0].x);
    assert_near(layout->extent.xmax, 0, 1e-12);
    g = set("iW", (fi_text_style){.path = FICUS_PATH_UP})->glyphs;
    assert_near(g[0].y, 0, 1e-12);
    assert_near(g[1].y, body, 1e-12);
    assert_near(g[0].x, -g[0].glyph->advance * g[0].em / 2, 1e-12);
    set("iW", (fi_text_style){.path = FICUS_PATH_DOWN});
    assert_near(layout->extent.ymax, 0, 1e-12);
    assert_xyz(layout->concatenation, 0, -2 * body, 0, 1e-12);
}

TEST(lines_follow_downward_each_aligned_by_itself) {
    double body = fi_box_size(&set("", PLAIN)->extent).y;
    const fi_placed_glyph *g = set("H\nHH", (fi_text_style){.align.horizontal = FICUS_HORIZONTAL_RIGHT})->glyphs;
    assert_int_equal(layout->count, 3);
    assert_near(g[0].x, g[2].x, 1e-12);
    assert_near(g[0].y, 0, 0);
    assert_near(g[2].y, -body, 1e-12);
}

TEST(the_up_vector_turns_text_within_its_plane) {
    fi_text_layout *turned;
    ficus_text text = {{1, 2, 3}, "a", {0, 5, 0}, {0, 1, 1}};
    assert_ok(fi_lay_out_text(fonts, &text, &(fi_text_style){.height = 1, .up = {-3, 0}}, &turned));
    assert_xyz(fi_map_point(&turned->placement, (ficus_point){1, 0}), 1, 2, 4, 1e-12);
    assert_xyz(fi_map_point(&turned->placement, (ficus_point){0, 1}), 1, 1, 3, 1e-12);
    free(turned);
}

TEST(a_missing_character_comes_from_another_font) {
    const fi_placed_glyph *g = set("a\u05d0", (fi_text_style){.font = "DejaVu Sans Mono"})->glyphs;
    assert_ptr_not_equal(g[0].glyph->face, g[1].glyph->face);
    assert_int_not_equal(g[1].glyph->index, 0);
    assert_int_equal(fi_face_name_of(set("a", (fi_text_style){.font = "sans-serif:bold"})->face)->weight, 700);
}

TEST(a_glyph_covers_as_much_in_triangles_as_in_pixels) {
    const fi_glyph *glyph = set("B", PLAIN)->glyphs->glyph;
    const ficus_mesh *mesh;
    fi_bitmap bitmap;
    assert_ok(fi_glyph_mesh(glyph, &mesh));
    assert_ok(fi_glyph_bitmap(glyph, 500, &bitmap));
    double area = 0, coverage = 0;
    for (size_t i = 0; i < mesh->triangles.count / 3; i++) area += fi_triangle_area(mesh, i).z / 2;
    for (int row = 0; row < bitmap.height; row++)
        for (int column = 0; column < bitmap.width; column++) coverage += bitmap.coverage[row * bitmap.pitch + column];
    assert_true(area > 0.1);
    assert_near(coverage / 255 / (500 * 500), area, 0.02 * area);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_capital_stands_on_the_baseline_and_has_the_height),
        cmocka_unit_test(expansion_widens_the_bodies_but_not_the_spacing),
        cmocka_unit_test(pairs_are_kerned_and_combining_marks_take_no_room),
        cmocka_unit_test(alignment_puts_the_named_line_through_the_point),
        cmocka_unit_test(each_path_has_its_normal_alignment),
        cmocka_unit_test(lines_follow_downward_each_aligned_by_itself),
        cmocka_unit_test(the_up_vector_turns_text_within_its_plane),
        cmocka_unit_test(a_missing_character_comes_from_another_font),
        cmocka_unit_test(a_glyph_covers_as_much_in_triangles_as_in_pixels),
    };
    if (fi_fonts_create(&fonts) != FICUS_OK) return 1;
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    free(layout);
    fi_fonts_destroy(fonts);
    return failed;
}
