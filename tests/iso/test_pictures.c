// What the standard's defaults, tables and update rules put in the pixels.
#include "rig.h"

#include <ficus/workstation.h>

enum { BLACK = 0, WHITE = 0xffffff, RED = 0xff0000, GREEN = 0x00ff00, BLUE = 0x0000ff };

// Leaves structure 1 open and posted.
static void begin(void) {
    open_surface(PFICUS_WS_IMAGE);
    ppost_struct(WS, 1, 0.5F);
    popen_struct(1);
}

static void add_solid_tile(Pint color, Pfloat x, Pfloat y, Pfloat side, Pfloat z) {
    pset_int_style(PSTYLE_SOLID);
    pset_int_colr_ind(color);
    add_tile(x, y, side, z);
}

TEST(an_area_starts_hollow_and_white_on_black) {
    begin();
    add_tile(0.205F, 0.205F, 0.5F, 0);
    assert_int_equal(pixel_at(20, 50), WHITE);
    assert_int_equal(pixel_at(50, 50), BLACK);
    pset_colr_rep(WS, 0, &(Pcolr_rep){.rgb = {0, 0, 1}});
    assert_int_equal(pixel_at(50, 50), BLUE);
}

TEST(depth_counts_only_when_mode_and_identifier_both_ask) {
    begin();
    add_solid_tile(2, 0, 0, 1, 0.9F);
    add_solid_tile(3, 0, 0, 1, 0.1F);
    pset_hlhsr_mode(WS, PFICUS_HLHSR_MODE_ZBUFFER);
    assert_int_equal(pixel_at(50, 50), GREEN);
    pset_elem_ptr(0);
    pset_hlhsr_id(PFICUS_HLHSR_ID_ON);
    assert_int_equal(pixel_at(50, 50), RED);
    pset_hlhsr_mode(WS, PFICUS_HLHSR_MODE_NONE);
    assert_int_equal(pixel_at(50, 50), GREEN);
}

TEST(the_higher_posting_covers_the_lower) {
    begin();
    add_solid_tile(2, 0, 0, 1, 0);
    pclose_struct();
    popen_struct(2);
    add_solid_tile(3, 0, 0, 1, 0);
    ppost_struct(WS, 2, 0.4F);
    assert_int_equal(pixel_at(50, 50), RED);
    ppost_struct(WS, 2, 0.6F);
    assert_int_equal(pixel_at(50, 50), GREEN);
}

TEST(each_aspect_comes_from_its_own_source) {
    begin();
    pset_int_rep(WS, 9, &(Pint_bundle){PSTYLE_EMPTY, 1, 4});
    pset_int_ind(9);
    pset_indiv_asf(PASPECT_INT_COLR_IND, PASF_BUNDLED);
    add_solid_tile(2, 0, 0, 0.5F, 0);
    pset_indiv_asf(PASPECT_INT_STYLE, PASF_BUNDLED);
    add_tile(0.5F, 0.5F, 0.5F, 0);
    assert_int_equal(pixel_at(25, 25), BLUE);
    assert_int_equal(pixel_at(75, 75), BLACK);
}

TEST(cells_run_from_the_first_corner_and_an_undefined_color_is_the_foreground) {
    begin();
    pcell_array(&(Prect){{0, 1}, {1, 0}}, &(Ppat_rep){{2, 2}, (Pint[]){2, 3, 4, 900}});
    assert_int_equal(pixel_at(25, 75), RED);
    assert_int_equal(pixel_at(75, 75), GREEN);
    assert_int_equal(pixel_at(25, 25), BLUE);
    assert_int_equal(pixel_at(75, 25), WHITE);
}

TEST(the_view_and_the_workstation_transformation_place_and_clip) {
    Pview_rep view = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, .clip_limit = {0, 0.25F, 0, 1}, PIND_CLIP};
    begin();
    inquire(peval_view_map_matrix(&(Pview_map){{0, 10, 0, 10}, {0, 1, 0, 1}}, &err, view.map_matrix));
    pset_view_rep(WS, 2, &view);
    pset_ws_win(WS, &(Plimit){0, 0.5F, 0, 0.5F});
    pset_ws_vp(WS, &(Plimit){50, 100, 0, 100});
    pset_view_ind(2);
    add_solid_tile(2, 1, 1, 3, 0); // from pixel (60, 10) to (90, 40), cut at x = 75
    assert_int_equal(pixel_at(60, 10), RED);
    assert_int_equal(pixel_at(74, 39), RED);
    assert_int_equal(pixel_at(59, 10), BLACK);
    assert_int_equal(pixel_at(75, 39), BLACK);
    assert_int_equal(pixel_at(74, 40), BLACK);
}

TEST(filters_hide_and_highlight_by_name) {
    Pfilter *filter;
    begin();
    padd_names_set(&INTS(5));
    add_solid_tile(4, 0, 0, 0.5F, 0);
    padd_names_set(&INTS(6));
    add_tile(0.5F, 0.5F, 0.5F, 0);
    pset_invis_filter(WS, &(Pfilter){INTS(5), INTS(6)});
    assert_int_equal(pixel_at(25, 25), BLACK);
    assert_int_equal(pixel_at(75, 75), BLUE);
    pset_highl_filter(WS, &(Pfilter){INTS(6)});
    assert_true(pixel_at(75, 75) >> 16 > 0x80);
    inquire(pinq_invis_filter(WS, store, &err, &filter));
    assert_ints(filter->excl_set, 6);
}

static uint64_t frames(void) {
    ficus_stats stats;
    assert_ok(ficus_workstation_stats(pficus_workstation(WS), &stats));
    return stats.frames;
}

TEST(a_window_is_drawn_at_once_for_each_entry_that_can_show) {
    Pcolr_rep gray = {.rgb = {0.5F, 0.5F, 0.5F}};
    open_surface(PFICUS_WS_WINDOW);
    uint64_t before = frames();
    for (Pint index = 1; index < 256; index++) pset_colr_rep(WS, index, &gray);
    assert_int_equal(frames(), before);
    pset_colr_rep(WS, 0, &gray);
    assert_int_equal(frames(), before + 1);
    popen_struct(1);
    add_solid_tile(200, 0, 0, 1, 0);
    ppost_struct(WS, 1, 0);
    pset_colr_rep(WS, 200, &(Pcolr_rep){.rgb = {0, 1, 0}});
    assert_int_equal(frames(), before + 3);
    assert_int_equal(pixel_at(50, 50), GREEN);
}

static Pvisual_st visual_state(void) {
    Pdefer_mode deferral;
    Pmod_mode modification;
    Pdisp_surf_empty emptiness;
    Pvisual_st visual;
    inquire(pinq_disp_upd_st(WS, &err, &deferral, &modification, &emptiness, &visual));
    return visual;
}

TEST(a_waiting_workstation_changes_only_at_an_update) {
    Pupd_st update;
    Plimit requested, current, viewport;
    begin();
    add_solid_tile(2, 0, 0, 1, 0);
    pset_disp_upd_st(WS, PDEFER_WAIT, PMODE_NIVE);
    add_solid_tile(3, 0, 0, 0.5F, 0);
    pset_ws_win(WS, &(Plimit){0, 0.5F, 0, 0.5F});
    pupd_ws(WS, PFLAG_POSTPONE);
    assert_int_equal(pixel_at(25, 25), RED);
    assert_int_equal(visual_state(), PVISUAL_ST_DEFER);
    inquire(pinq_ws_tran(WS, &err, &update, &requested, &current, &viewport, &viewport));
    assert_true(update == PUPD_PEND && requested.x_max == 0.5F && current.x_max == 1);
    pupd_ws(WS, PFLAG_PERFORM);
    assert_int_equal(pixel_at(75, 75), GREEN);
    assert_int_equal(visual_state(), PVISUAL_ST_CORRECT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(an_area_starts_hollow_and_white_on_black),
        CASE(depth_counts_only_when_mode_and_identifier_both_ask),
        CASE(the_higher_posting_covers_the_lower),
        CASE(each_aspect_comes_from_its_own_source),
        CASE(cells_run_from_the_first_corner_and_an_undefined_color_is_the_foreground),
        CASE(the_view_and_the_workstation_transformation_place_and_clip),
        CASE(filters_hide_and_highlight_by_name),
        CASE(a_window_is_drawn_at_once_for_each_entry_that_can_show),
        CASE(a_waiting_workstation_changes_only_at_an_update),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
