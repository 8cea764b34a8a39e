// Picking, locating, snapping and section caps.
#include "tests/workstation/rig.h"

#include <ficus/query.h>

static ficus_structure add_part(rig r, const char *name) {
    assert_ok(ficus_add_execute(r.root, ficus_named(name)));
    return named(r.store, name);
}

static void add_ball(ficus_structure s, double radius) {
    ficus_mesh *mesh;
    assert_ok(ficus_shape_sphere((ficus_point){0}, radius, NULL, &mesh));
    add_mesh(s, mesh);
}

static void add_rod(ficus_structure s, double radius) {
    ficus_mesh *mesh;
    assert_ok(ficus_shape_cylinder((ficus_point){0, 0, -1}, (ficus_point){0, 0, 1}, radius, NULL, &mesh));
    add_mesh(s, mesh);
}

static void add_tube(ficus_structure s, double inner, double outer) {
    ficus_point profile[] = {{inner, -1}, {outer, -1}, {outer, 1}, {inner, 1}, {inner, -1}};
    ficus_mesh *mesh;
    assert_ok(ficus_shape_revolve((ficus_points){profile, 5}, (ficus_point){0}, (ficus_vector){0, 0, 1}, NULL, &mesh));
    add_mesh(s, mesh);
}

static const ficus_plane LOWER_HALF = {{0, 0, 0}, {0, 0, -1}};

TEST(a_pick_agrees_with_a_ray_against_every_box) {
    for (int far = 0; far < 2; far++) {
        rig r = open_rig();
        uint64_t seed = 3;
        double shift = far * 1e9;
        ficus_box boxes[1500];
        add_box(named(r.store, "part"), 0.4, 0.4, 0.4);
        for (size_t i = 0; i < FI_COUNT(boxes); i++) {
            ficus_point p = {shift + random_between(&seed, -4, 4), random_between(&seed, -4, 4),
                             random_between(&seed, -4, 4)};
            boxes[i] = (ficus_box){p.x - 0.2, p.x + 0.2, p.y - 0.2, p.y + 0.2, p.z - 0.2, p.z + 0.2};
            move_to(r.root, p.x, p.y, p.z);
            add_part(r, "part");
        }
        assert_ok(ficus_workstation_set_camera(
            r.workstation, 1, &(ficus_camera){.eye = {shift + 3, -4, 2}, .target = {shift, 0, 0}, .fov = 1.2}));
        for (int trial = 0; trial < 200; trial++) {
            double x = random_between(&seed, 0, 100), y = random_between(&seed, 0, 100), nearest = INFINITY;
            ficus_ray ray;
            assert_ok(ficus_workstation_ray(r.workstation, x, y, 1, &ray));
            size_t want = 0;
            for (size_t i = 0; i < FI_COUNT(boxes); i++) {
                ficus_intersection found;
                assert_ok(ficus_query_ray_box(ray, boxes[i], &found));
                if (found.found && found.t < nearest) nearest = found.t, want = 2 * i + 2;
            }
            ficus_hit hit = pick_at(r.workstation, x, y);
            assert_int_equal(hit.path.count ? hit.path.items[0].element : 0, want);
            if (!want) continue;
            ficus_point seen;
            assert_ok(ficus_workstation_project(r.workstation, hit.point, 1, &seen));
            assert_near(hypot(seen.x - x, seen.y - y), 0, far ? 1e-2 : 1e-8);
        }
        close_rig(r);
    }
}

TEST(a_box_cut_open_shows_its_ball) {
    rig r = open_rig();
    look_down(r.workstation);
    ficus_structure box = add_part(r, "box");
    add_box(box, 6, 6, 6);
    add_ball(add_part(r, "ball"), 1);
    assert_string_equal(picked_name(r.workstation, 50, 50), "box");
    assert_xyz(pick_at(r.workstation, 60, 50).point, 1, 0, 3, 1e-12);

    assert_ok(ficus_structure_seek(box, 0));
    assert_ok(ficus_set_clip_volume(box, &LOWER_HALF, 1, FICUS_CLIP_REPLACE));
    assert_ok(ficus_set_clipping(box, true));
    assert_string_equal(picked_name(r.workstation, 51, 52), "ball");
    ficus_hit inside = pick_at(r.workstation, 70, 50);
    assert_xyz(inside.point, 2, 0, -3, 1e-12);
    assert_xyz(inside.normal, 0, 0, 1, 1e-12);
    close_rig(r);
}

TEST(culled_faces_are_not_picked_even_when_mirrored) {
    for (int sign = -1; sign <= 1; sign += 2) {
        rig r = open_rig();
        look_down(r.workstation);
        assert_ok(ficus_set_cull(r.root, FICUS_CULL_FRONT));
        assert_ok(ficus_set_local_transform(r.root, ficus_transform_scale((ficus_vector){sign, 2, 1}, (ficus_point){0}),
                                            FICUS_COMPOSE_REPLACE));
        add_ball(r.root, 2);
        assert_near(pick_at(r.workstation, 50.1, 50.2).point.z, -2, 0.02);
        close_rig(r);
    }
}

TEST(the_view_clip_limits_a_pick) {
    rig r = open_rig();
    add_rectangle(add_part(r, "near"), 0, 0, 1, 1, 0.9);
    add_rectangle(add_part(r, "far"), 0, 0, 1, 1, 0.4);
    assert_ok(ficus_workstation_set_view(r.workstation, 1, &(ficus_view){.clip = {0, 0.5, 0, 1, 0, 0.7}}));
    assert_string_equal(picked_name(r.workstation, 25, 50), "far");
    assert_string_equal(picked_name(r.workstation, 75, 50), "");
    close_rig(r);
}

TEST(the_pick_filter_lets_a_pick_through) {
    rig r = open_rig();
    ficus_id glass = ficus_named("glass");
    add_rectangle(add_part(r, "far"), 0, 0, 1, 1, 0);
    assert_ok(ficus_add_names(r.root, &glass, 1));
    add_rectangle(add_part(r, "near"), 0, 0, 1, 1, 1);
    assert_string_equal(picked_name(r.workstation, 50, 40), "near");
    assert_ok(ficus_workstation_set_filter(r.workstation, FICUS_FILTER_PICK,
                                           &(ficus_filter){.include_all = true, .exclude = {&glass, 1}}));
    assert_string_equal(picked_name(r.workstation, 50, 40), "far");
    close_rig(r);
}

TEST(order_decides_between_coplanar_areas_and_without_hlhsr) {
    rig r = open_rig();
    add_rectangle(add_part(r, "first"), 0, 0, 1, 1, 0.5);
    add_rectangle(add_part(r, "second"), 0, 0, 1, 1, 0.5);
    add_rectangle(add_part(r, "behind"), 0, 0, 1, 1, 0.1);
    assert_string_equal(picked_name(r.workstation, 50, 40), "second");
    assert_ok(ficus_workstation_set_hlhsr(r.workstation, FICUS_HLHSR_NONE));
    assert_string_equal(picked_name(r.workstation, 50, 40), "behind");
    close_rig(r);
}

TEST(thin_things_are_picked_within_the_aperture_unless_hidden) {
    for (int scale = 1; scale <= 2; scale++) {
        rig r = open_rig();
        ficus_workstation *w = open_recorder(r.store, scale);
        assert_ok(ficus_workstation_post(w, r.root, NULL));
        assert_ok(ficus_add_fill_area(add_part(r, "slope"),
                                      (ficus_point[]){{0, 0, 0}, {0.5, 0, 0}, {0.5, 1, 1}, {0, 1, 1}}, 4));
        assert_ok(ficus_add_polyline(add_part(r, "on"), (ficus_point[]){{0, 0.5, 0.5}, {1, 0.5, 0.5}}, 2));
        assert_ok(ficus_add_polyline(add_part(r, "under"), (ficus_point[]){{0, 0.8, 0.79}, {1, 0.8, 0.79}}, 2));
        assert_ok(ficus_add_polymarker(add_part(r, "marker"), &(ficus_point){0.8, 0.2, 0.5}, 1));
        assert_ok(ficus_add_text(add_part(r, "text"), (ficus_point){0.6, 0.6, 0.5}, "Text"));
        assert_ok(
            ficus_add_annotation(add_part(r, "note"), (ficus_point){0.6, 0, 0.5}, (ficus_vector){0, 0.35, 0}, "Note"));

        assert_string_equal(picked_name(w, 25 * scale, 53 * scale), "on");
        assert_xyz(pick_at(w, 25 * scale, 47 * scale).point, 0.25, 0.5, 0.5, 1e-12);
        assert_string_equal(picked_name(w, 25 * scale, 54 * scale), "slope");
        assert_string_equal(picked_name(w, 25 * scale, 80 * scale), "slope");
        assert_string_equal(picked_name(w, 75 * scale, 80 * scale), "under");
        assert_string_equal(picked_name(w, 86 * scale, 20 * scale), "marker");
        assert_string_equal(picked_name(w, 88 * scale, 20 * scale), "");
        assert_string_equal(picked_name(w, 68 * scale, 63 * scale), "text");
        assert_string_equal(picked_name(w, 63 * scale, 36 * scale), "note");
        ficus_workstation_release(w);
        close_rig(r);
    }
}

TEST(view_priority_decides_where_views_overlap) {
    rig r = open_rig();
    add_rectangle(add_part(r, "one"), 0, 0, 1, 1, 0.2);
    assert_ok(ficus_set_view_index(r.root, 2));
    add_rectangle(add_part(r, "two"), 0, 0, 1, 1, 0.8);
    assert_ok(ficus_workstation_set_view(
        r.workstation, 2,
        &(ficus_view){ficus_transform_translate((ficus_vector){0.25, 0, 0}), .clip = {0.5, 1, 0, 1, 0, 1}}));
    ficus_point point;
    int view;
    assert_ok(ficus_workstation_locate(r.workstation, 75, 40, &point, &view));
    assert_int_equal(view, 2);
    assert_xyz(point, 0.5, 0.4, 0, 1e-12);
    assert_string_equal(picked_name(r.workstation, 75, 40), "two");

    assert_ok(ficus_workstation_set_view_priority(r.workstation, 1, 1));
    assert_ok(ficus_workstation_locate(r.workstation, 75, 40, &point, &view));
    assert_int_equal(view, 1);
    assert_string_equal(picked_name(r.workstation, 75, 40), "one");
    assert_fails(ficus_workstation_locate(r.workstation, 101, 40, &point, &view), FICUS_ERROR_NOT_FOUND, "outside");
    close_rig(r);
}

TEST(a_camera_locates_on_the_plane_of_its_target) {
    rig r = open_rig();
    assert_ok(ficus_workstation_set_camera(r.workstation, 1,
                                           &(ficus_camera){.eye = {0, -2, 1}, .target = {0, 0, 1}, .fov = M_PI / 2}));
    ficus_point point;
    assert_ok(ficus_workstation_locate(r.workstation, 75, 100, &point, NULL));
    assert_xyz(point, 1, 0, 3, 1e-9);
    assert_fails(ficus_workstation_project(r.workstation, (ficus_point){0, -3, 1}, 1, &point), FICUS_ERROR_DEGENERATE,
                 "in front");
    close_rig(r);
}

static ficus_hit snap_at(ficus_workstation *workstation, double x, double y) {
    ficus_hit hit;
    assert_ok(ficus_workstation_pick(workstation, x, y, &(ficus_pick_options){.snap = 4}, &hit));
    return hit;
}

TEST(snapping_finds_visible_vertices_then_edges) {
    rig r = open_rig();
    look_down(r.workstation);
    add_box(r.root, 4, 4, 2);
    add_box(r.root, 1, 1, 1);
    ficus_hit corner = snap_at(r.workstation, 72, 72), edge = snap_at(r.workstation, 68, 55);
    assert_int_equal(corner.snap, FICUS_SNAP_VERTEX);
    assert_xyz(corner.point, 2, 2, 1, 1e-12);
    assert_int_equal(edge.snap, FICUS_SNAP_EDGE);
    assert_xyz(edge.point, 2, 0.5, 1, 1e-12);
    assert_near(fabs(edge.edge[1].y - edge.edge[0].y), 4, 1e-12);
    assert_near(edge.radius, 0, 0);
    assert_int_equal(snap_at(r.workstation, 55, 55).snap, FICUS_SNAP_NONE);
    close_rig(r);
}

TEST(a_rim_gives_its_circle_also_on_a_section) {
    rig r = open_rig();
    look_down(r.workstation);
    move_to(r.root, 1, 0, 0);
    add_rod(r.root, 3);
    for (int cut = 0; cut < 2; cut++) {
        assert_ok(ficus_workstation_set_sections(r.workstation, (ficus_planes){&LOWER_HALF, cut}, true));
        ficus_hit hit = snap_at(r.workstation, 81, 70);
        assert_int_equal(hit.snap, FICUS_SNAP_EDGE);
        assert_near(hit.radius, 3, 1e-9);
        assert_xyz(hit.center, 1, 0, 1 - cut, 1e-9);
    }
    close_rig(r);
}

static double area_of(const fi_item *item) {
    const ficus_mesh *mesh = &item->figure->mesh;
    double area = 0;
    for (size_t i = 0; i < mesh->triangles.count; i += 3) {
        const ficus_point *p = mesh->points.items;
        const uint32_t *t = mesh->triangles.items + i;
        area += fi_length(fi_cross(fi_between(p[t[0]], p[t[1]]), fi_between(p[t[0]], p[t[2]]))) / 2;
    }
    return area;
}

TEST(a_pin_in_a_tube_gets_two_cap_colors_and_an_empty_gap) {
    rig r = open_rig();
    look_down(r.workstation);
    assert_ok(ficus_set_color(r.root, ficus_rgb(1, 0, 0)));
    add_rod(r.root, 1);
    assert_ok(ficus_set_color(r.root, ficus_rgb(0, 0, 1)));
    add_tube(r.root, 2, 3);
    assert_ok(ficus_workstation_set_sections(r.workstation, (ficus_planes){&LOWER_HALF, 1}, true));
    fi_items items = shown_items(r.workstation);
    assert_int_equal(items.count, 4);
    for (size_t i = 2; i < 4; i++) {
        bool is_pin = items.items[i]->look->interior_color.r > 0;
        assert_int_equal(items.items[i]->look->interior_color.b > 0, !is_pin);
        assert_near(area_of(items.items[i]) / M_PI, is_pin ? 1 : 5, 0.05);
    }
    assert_int_equal(pick_at(r.workstation, 52, 51).path.items[0].element, 2);
    assert_string_equal(picked_name(r.workstation, 65, 51), "");
    assert_xyz(pick_at(r.workstation, 75, 51).point, 2.5, 0.1, 0, 1e-12);

    assert_ok(ficus_workstation_hide(r.workstation, PATH({{"root"}, 2}), true));
    assert_int_equal(shown_items(r.workstation).count, 2);
    assert_ok(ficus_workstation_set_sections(r.workstation, (ficus_planes){&LOWER_HALF, 1}, false));
    assert_int_equal(shown_items(r.workstation).count, 1);
    close_rig(r);
}

TEST(separate_faces_are_capped_as_one_solid_and_planes_trim_each_others_caps) {
    rig r = open_rig();
    for (int side = 0; side < 4; side++) {
        assert_ok(ficus_set_local_transform(r.root, ficus_transform_rotate_z(side * M_PI / 2), FICUS_COMPOSE_REPLACE));
        assert_ok(ficus_add_fill_area(r.root, (ficus_point[]){{1, -1, -1}, {1, 1, -1}, {1, 1, 1}, {1, -1, 1}}, 4));
    }
    const ficus_plane planes[] = {LOWER_HALF, {{0.5, 0, 0}, {-1, 0, 0}}};
    assert_ok(ficus_workstation_set_sections(r.workstation, (ficus_planes){planes, 2}, true));
    fi_items items = shown_items(r.workstation);
    assert_int_equal(items.count, 5); // the second plane meets no top or bottom, so its cut does not close
    assert_near(area_of(items.items[4]), 3, 1e-9);
    close_rig(r);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pick_agrees_with_a_ray_against_every_box),
        cmocka_unit_test(a_box_cut_open_shows_its_ball),
        cmocka_unit_test(culled_faces_are_not_picked_even_when_mirrored),
        cmocka_unit_test(the_view_clip_limits_a_pick),
        cmocka_unit_test(the_pick_filter_lets_a_pick_through),
        cmocka_unit_test(order_decides_between_coplanar_areas_and_without_hlhsr),
        cmocka_unit_test(thin_things_are_picked_within_the_aperture_unless_hidden),
        cmocka_unit_test(view_priority_decides_where_views_overlap),
        cmocka_unit_test(a_camera_locates_on_the_plane_of_its_target),
        cmocka_unit_test(snapping_finds_visible_vertices_then_edges),
        cmocka_unit_test(a_rim_gives_its_circle_also_on_a_section),
        cmocka_unit_test(a_pin_in_a_tube_gets_two_cap_colors_and_an_empty_gap),
        cmocka_unit_test(separate_faces_are_capped_as_one_solid_and_planes_trim_each_others_caps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
