// Damage, deferral, postings, marks, tables and limits.
#include "tests/workstation/rig.h"

// Two tiles of one structure: elements 1 and 3 of the root, at pixels 0..20 and 50..70.
static rig open_tiles(void) {
    rig r = open_rig();
    add_rectangle(named(r.store, "tile"), 0, 0, 0.2, 0.2, 0.5);
    assert_ok(ficus_add_execute(r.root, ficus_named("tile")));
    move_to(r.root, 0.5, 0, 0);
    assert_ok(ficus_add_execute(r.root, ficus_named("tile")));
    assert_int_equal(redrawn(r.workstation).width, 100);
    return r;
}

static size_t posting_count(const ficus_workstation *workstation) {
    ficus_postings postings;
    assert_ok(ficus_workstation_postings(workstation, &postings));
    ficus_free(postings.items);
    return postings.count;
}

TEST(nothing_is_redrawn_while_nothing_that_shows_changes) {
    rig r = open_tiles();
    assert_int_equal(redrawn(r.workstation).width, 0);
    add_box(named(r.store, "unposted"), 1, 1, 1);
    assert_ok(ficus_add_label(r.root, ficus_named("end")));
    assert_ok(ficus_workstation_set_view(r.workstation, 1, NULL));
    assert_int_equal(redrawn(r.workstation).width, 0);
    add_rectangle(r.root, 5, 5, 6, 6, 0.5);
    assert_int_equal(redrawn(r.workstation).width, 0);
    close_rig(r);
}

TEST(a_move_redraws_where_the_part_was_and_where_it_is) {
    rig r = open_tiles();
    assert_ok(ficus_structure_replace(r.root, 2));
    move_to(r.root, 0.5, 0.3, 0);
    fi_rectangle damage = redrawn(r.workstation);
    assert_in_range(damage.x, 47, 50);
    assert_in_range(damage.x + damage.width, 70, 73);
    assert_int_equal(damage.y, 0);
    assert_in_range(damage.height, 50, 53);
    close_rig(r);
}

TEST(changes_far_apart_are_redrawn_without_what_lies_between) {
    rig r = open_rig();
    redrawn(r.workstation);
    add_rectangle(r.root, 0, 0, 0.1, 0.1, 0.5);
    add_rectangle(r.root, 0.9, 0.9, 1, 1, 0.5);
    fi_dirty_rects rects = patches_redrawn(r.workstation);
    assert_int_equal(rects.count, 2);
    for (size_t i = 0; i < 2; i++) assert_in_range(rects.items[i].width, 10, 13);
    assert_int_equal(fi_dirty_rects_bounds(&rects).width, 100);
    close_rig(r);
}

TEST(a_part_that_leaves_a_cameras_depth_range_behind_is_still_wiped) {
    rig r = open_tiles();
    look_down(r.workstation);
    add_rectangle(r.root, 2, 2, 3, 3, 9);
    redrawn(r.workstation);
    assert_ok(ficus_structure_delete_element(r.root));
    assert_in_range(redrawn(r.workstation).width, 10, 14);
    close_rig(r);
}

TEST(deferral_keeps_requested_and_current_state_apart) {
    rig r = open_tiles();
    assert_ok(ficus_workstation_set_deferral(r.workstation, FICUS_DEFERRAL_WAIT));
    assert_ok(ficus_workstation_set_view(r.workstation, 1,
                                         &(ficus_view){ficus_transform_translate((ficus_vector){0, 0.5, 0})}));
    assert_ok(ficus_structure_delete_range(r.root, 1, 1));
    ficus_view requested, current;
    assert_ok(ficus_workstation_view(r.workstation, 1, FICUS_REQUESTED, &requested));
    assert_ok(ficus_workstation_view(r.workstation, 1, FICUS_CURRENT, &current));
    assert_near(requested.orientation.m[1][3], 0.5, 0);
    assert_near(current.orientation.m[1][3], 0, 0);
    assert_string_equal(picked_name(r.workstation, 10, 10), "tile");
    bool pending;
    assert_ok(ficus_workstation_is_pending(r.workstation, &pending));
    assert_true(pending);

    redrawn(r.workstation);
    assert_ok(ficus_workstation_is_pending(r.workstation, &pending));
    assert_false(pending);
    assert_string_equal(picked_name(r.workstation, 10, 60), "");
    assert_string_equal(picked_name(r.workstation, 60, 60), "tile");
    close_rig(r);
}

TEST(an_auxiliary_posting_of_another_store_is_not_deferred) {
    rig r = open_tiles();
    ficus_store *other;
    assert_ok(ficus_store_create(&other));
    ficus_structure panel = named(other, "panel");
    assert_fails(ficus_workstation_post(r.workstation, panel, NULL), FICUS_ERROR_ARGUMENT, "another store");
    assert_ok(ficus_workstation_set_deferral(r.workstation, FICUS_DEFERRAL_WAIT));
    assert_ok(ficus_workstation_post(r.workstation, panel,
                                     &(ficus_post_options){.view = FICUS_PIXEL_VIEW, .auxiliary = true}));
    add_rectangle(panel, 0, 0, 30, 30, 0);
    ficus_store_release(other);
    ficus_hit hit;
    assert_ok(ficus_workstation_pick(r.workstation, 10, 10, &(ficus_pick_options){.auxiliary = true}, &hit));
    assert_string_equal(hit.path.items[0].structure.name, "panel");
    assert_string_equal(picked_name(r.workstation, 10, 10), "tile");
    close_rig(r);
}

TEST(deletion_unposts_and_undo_posts_again) {
    rig r = open_tiles();
    assert_ok(ficus_store_begin(r.store));
    assert_ok(ficus_store_delete(r.store, ficus_named("root")));
    assert_ok(ficus_store_commit(r.store));
    assert_int_equal(redrawn(r.workstation).width, 100);
    assert_int_equal(posting_count(r.workstation), 0);
    assert_ok(ficus_store_undo(r.store, NULL));
    assert_int_equal(posting_count(r.workstation), 1);
    assert_string_equal(picked_name(r.workstation, 60, 10), "tile");

    assert_ok(ficus_store_clear_history(r.store));
    assert_ok(ficus_store_delete(r.store, ficus_named("root")));
    named(r.store, "root");
    redrawn(r.workstation);
    assert_int_equal(r.workstation->postings.count, 0);
    close_rig(r);
}

TEST(retargeting_moves_a_posting_and_undo_moves_it_back) {
    for (int already_posted = 0; already_posted < 2; already_posted++) {
        rig r = open_tiles();
        ficus_structure other = named(r.store, "other");
        add_rectangle(other, 0, 0.5, 1, 1, 0.5);
        if (already_posted) assert_ok(ficus_workstation_post(r.workstation, other, &(ficus_post_options){.view = 1}));
        assert_ok(ficus_store_begin(r.store));
        assert_ok(ficus_store_retarget(r.store, ficus_named("root"), ficus_named("other")));
        assert_ok(ficus_store_commit(r.store));
        assert_int_equal(posting_count(r.workstation), 1);
        assert_string_equal(picked_name(r.workstation, 10, 10), "");
        assert_string_equal(picked_name(r.workstation, 10, 90), "other");
        assert_ok(ficus_store_undo(r.store, NULL));
        assert_int_equal(posting_count(r.workstation), 1 + already_posted);
        assert_string_equal(picked_name(r.workstation, 10, 10), "tile");
        close_rig(r);
    }
}

TEST(a_mark_stays_with_its_instance_through_insertions) {
    rig r = open_tiles();
    assert_ok(ficus_workstation_hide(r.workstation, PATH({{"root"}, 3}), true));
    assert_in_range(redrawn(r.workstation).width, 20, 24);
    assert_ok(ficus_structure_seek(r.root, 0));
    assert_ok(ficus_add_label(r.root, ficus_named("first")));
    assert_string_equal(picked_name(r.workstation, 10, 10), "tile");
    assert_string_equal(picked_name(r.workstation, 60, 10), "");

    ficus_paths hidden;
    assert_ok(ficus_workstation_marks(r.workstation, FICUS_MARK_HIDDEN, &hidden));
    assert_int_equal(hidden.count, 1);
    assert_int_equal(hidden.items[0].items[0].element, 4);
    ficus_free(hidden.items);
    assert_fails(ficus_workstation_hide(r.workstation, PATH({{"root"}, 1}), true), FICUS_ERROR_ARGUMENT,
                 "draws nothing");
    assert_ok(ficus_workstation_clear_marks(r.workstation, FICUS_MARK_HIDDEN));
    assert_string_equal(picked_name(r.workstation, 60, 10), "tile");
    close_rig(r);
}

TEST(isolation_ends_when_the_isolated_instance_is_deleted) {
    rig r = open_tiles();
    assert_ok(ficus_workstation_isolate(r.workstation, PATH({{"root"}, 3}, {{"tile"}, 0}), true));
    assert_string_equal(picked_name(r.workstation, 10, 10), "");
    assert_string_equal(picked_name(r.workstation, 60, 10), "tile");
    assert_ok(ficus_structure_delete_range(r.root, 3, 3));
    assert_string_equal(picked_name(r.workstation, 10, 10), "tile");
    close_rig(r);
}

TEST(highlight_blends_one_instance_toward_the_highlight_color) {
    rig r = open_tiles();
    assert_ok(ficus_workstation_set_highlight_color(r.workstation, (ficus_rgba){0, 0, 1, 0.5}));
    assert_ok(ficus_workstation_highlight(r.workstation, PATH({{"root"}, 1}), true));
    fi_items items = shown_items(r.workstation);
    assert_near(items.items[0]->look->line.color.r, 0.5, 1e-12);
    assert_near(items.items[1]->look->line.color.r, 1, 0);
    close_rig(r);
}

TEST(each_aspect_comes_from_its_bundle_or_its_attribute) {
    rig r = open_rig();
    assert_ok(ficus_set_line_index(r.root, 7));
    assert_ok(ficus_set_line_width(r.root, 2));
    assert_ok(ficus_set_aspect_source(r.root, FICUS_ASPECT_LINE_COLOR, FICUS_SOURCE_BUNDLED));
    assert_ok(ficus_add_polyline(r.root, (ficus_point[]){{0}, {1, 1, 0}}, 2));
    assert_near(shown_items(r.workstation).items[0]->look->line.color.g, 1, 0); // bundle 1 stands in

    assert_ok(ficus_workstation_set_bundle(r.workstation, FICUS_BUNDLE_LINE, 7,
                                           &(ficus_bundle){ficus_indexed_color(40), .width = 9}));
    assert_ok(ficus_workstation_set_color(r.workstation, 40, (ficus_rgba){0, 0.25, 0, 1}));
    const fi_look *look = shown_items(r.workstation).items[0]->look;
    assert_near(look->line.color.g, 0.25, 0);
    assert_near(look->line.width, 2, 0);
    close_rig(r);
}

TEST(a_view_rides_on_an_instance) {
    rig r = open_tiles();
    look_down(r.workstation);
    assert_ok(ficus_workstation_follow(r.workstation, 1, PATH({{"root"}, 3})));
    assert_ok(ficus_structure_replace(r.root, 2));
    move_to(r.root, 30, 40, 0);
    ficus_point seen;
    assert_ok(ficus_workstation_project(r.workstation, (ficus_point){31, 40, 0}, 1, &seen));
    assert_near(seen.x, 60, 1e-9);
    assert_near(seen.y, 50, 1e-9);
    assert_int_equal(redrawn(r.workstation).width, 100);
    close_rig(r);
}

TEST(exploding_moves_parts_apart_in_proportion) {
    rig r = open_tiles();
    assert_ok(ficus_workstation_set_explode(r.workstation, 1));
    ficus_box box;
    assert_ok(ficus_workstation_bounds(r.workstation, PATH({{"root"}, 3}), &box));
    assert_near(box.xmin, 0.75, 1e-12);
    assert_ok(ficus_workstation_bounds(r.workstation, (ficus_path){0}, &box));
    assert_near(box.xmin, -0.25, 1e-12);
    assert_ok(ficus_workstation_set_explode(r.workstation, 0));
    assert_ok(ficus_workstation_bounds(r.workstation, (ficus_path){0}, &box));
    assert_near(box.xmin, 0, 0);
    close_rig(r);
}

TEST(a_network_of_2_to_the_60_paths_is_refused_and_the_picture_stays) {
    rig r = open_tiles();
    ficus_structure s;
    for (int level = 0; level < 60; level++) {
        assert_ok(ficus_store_structure(r.store, ficus_numbered(level), &s));
        for (int i = 0; i < 2; i++)
            assert_ok(ficus_add_execute(s, level < 59 ? ficus_numbered(level + 1) : ficus_named("tile")));
    }
    assert_ok(ficus_store_structure(r.store, ficus_numbered(0), &s));
    assert_fails(ficus_workstation_post(r.workstation, s, NULL), FICUS_ERROR_LIMIT, "100 million");
    assert_ok(ficus_add_execute(r.root, ficus_numbered(0)));
    assert_fails(ficus_workstation_update(r.workstation), FICUS_ERROR_LIMIT, "100 million");
    assert_ok(ficus_structure_delete_element(r.root));
    assert_int_equal(redrawn(r.workstation).width, 0);
    close_rig(r);
}

TEST(bad_table_entries_and_closed_workstations_are_refused) {
    rig r = open_rig();
    ficus_workstation *w = r.workstation;
    assert_fails(ficus_workstation_set_view(w, 0, NULL), FICUS_ERROR_ARGUMENT, "fixed");
    assert_fails(ficus_workstation_set_view(w, 1, &(ficus_view){.clip = {0, NAN}}), FICUS_ERROR_ARGUMENT, "clip");
    assert_fails(ficus_workstation_set_window(w, (ficus_box){1, 0, 0, 1}), FICUS_ERROR_DEGENERATE, "window is empty");
    assert_fails(ficus_workstation_set_light(w, FICUS_MAX_LIGHTS, NULL), FICUS_ERROR_ARGUMENT, "0 to 15");
    assert_fails(ficus_workstation_set_bundle(w, FICUS_BUNDLE_LINE, 0, NULL), FICUS_ERROR_ARGUMENT, "1 or more");
    assert_fails(ficus_workstation_set_pattern(w, 1, (ficus_pattern){2, {(ficus_color[3]){{0}}, 3}}),
                 FICUS_ERROR_ARGUMENT, "whole rows");
    assert_fails(ficus_workstation_set_sections(w, (ficus_planes){&(ficus_plane){.point.x = 1}, 1}, true),
                 FICUS_ERROR_DEGENERATE, "normal");
    assert_fails(ficus_workstation_save(w, "picture.jpg", NULL), FICUS_ERROR_ARGUMENT, ".png, .svg or .pdf");
    ficus_workstation_close(w);
    assert_fails(ficus_workstation_update(w), FICUS_ERROR_STALE, "closed");
    close_rig(r);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nothing_is_redrawn_while_nothing_that_shows_changes),
        cmocka_unit_test(a_move_redraws_where_the_part_was_and_where_it_is),
        cmocka_unit_test(changes_far_apart_are_redrawn_without_what_lies_between),
        cmocka_unit_test(a_part_that_leaves_a_cameras_depth_range_behind_is_still_wiped),
        cmocka_unit_test(deferral_keeps_requested_and_current_state_apart),
        cmocka_unit_test(an_auxiliary_posting_of_another_store_is_not_deferred),
        cmocka_unit_test(deletion_unposts_and_undo_posts_again),
        cmocka_unit_test(retargeting_moves_a_posting_and_undo_moves_it_back),
        cmocka_unit_test(a_mark_stays_with_its_instance_through_insertions),
        cmocka_unit_test(isolation_ends_when_the_isolated_instance_is_deleted),
        cmocka_unit_test(highlight_blends_one_instance_toward_the_highlight_color),
        cmocka_unit_test(each_aspect_comes_from_its_bundle_or_its_attribute),
        cmocka_unit_test(a_view_rides_on_an_instance),
        cmocka_unit_test(exploding_moves_parts_apart_in_proportion),
        cmocka_unit_test(a_network_of_2_to_the_60_paths_is_refused_and_the_picture_stays),
        cmocka_unit_test(bad_table_entries_and_closed_workstations_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
