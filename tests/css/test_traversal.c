// Inheritance, bounds, counts and paths.
#include "tests/css/support.h"

#include "css/state.h"
#include "css/structure.h"
#include "views/arithmetic.h"

static ficus_value attribute(const ficus_visit *visit, ficus_element_type type) {
    ficus_element element;
    assert_ok(ficus_visit_attribute(visit, type, &element));
    return element.value;
}

typedef struct sighting {
    ficus_point origin;
    double width;
    int64_t pick_id;
    size_t names, planes;
    ficus_plane plane;
} sighting;

typedef struct sightings {
    sighting items[8];
    size_t count;
} sightings;

static bool sight(void *context, const ficus_visit *visit) {
    sightings *seen = context;
    ficus_planes planes = attribute(visit, FICUS_ELEMENT_CLIP_VOLUME).clip.planes;
    sighting *one = &seen->items[seen->count++];
    one->origin = fi_map_point(&visit->transform, (ficus_point){0});
    one->width = attribute(visit, FICUS_ELEMENT_LINE_WIDTH).number;
    one->pick_id = visit->path.items[visit->path.count - 1].pick_id;
    one->names = attribute(visit, FICUS_ELEMENT_ADD_NAMES).names.count;
    one->planes = planes.count;
    if (planes.count) one->plane = planes.items[planes.count - 1];
    return seen->count < FI_COUNT(seen->items);
}

static sightings look(ficus_store *store, const char *root) {
    sightings seen = {0};
    assert_ok(ficus_store_traverse(store, ID(root), sight, &seen));
    return seen;
}

STORE_TEST(attributes_pass_down_but_never_up_or_sideways) {
    ficus_structure root = named(store, "root"), child = named(store, "child");
    build(store, "child: *");
    assert_ok(ficus_set_line_width(child, 3));
    assert_ok(ficus_set_pick_id(child, 9));
    assert_ok(ficus_remove_names(child, IDS(ID("a"), ID("absent")).items, 2));
    build(store, "child: *");
    assert_ok(ficus_set_line_width(root, 2));
    assert_ok(ficus_set_pick_id(root, 5));
    assert_ok(ficus_add_names(root, IDS(ID("a"), ficus_numbered(1), ID("a")).items, 3));
    build(store, "root: >child >child *");

    sightings seen = look(store, "root");
    assert_int_equal(seen.count, 5);
    for (size_t i = 0; i < seen.count; i++) {
        assert_near(seen.items[i].width, i % 2 ? 3 : 2, 0);
        assert_int_equal(seen.items[i].pick_id, i % 2 ? 9 : 5);
        assert_int_equal(seen.items[i].names, i % 2 ? 1 : 2);
    }
}

STORE_TEST(the_composite_is_global_times_local) {
    ficus_structure root = named(store, "root"), child = named(store, "child");
    assert_ok(ficus_set_local_transform(root, turn_about_z(M_PI / 2), FICUS_COMPOSE_REPLACE));
    assert_ok(ficus_set_local_transform(root, translation(1, 0, 0), FICUS_COMPOSE_PRE));
    assert_ok(ficus_set_local_transform(root, translation(10, 0, 0), FICUS_COMPOSE_POST));
    build(store, "root: >child *");
    assert_ok(ficus_set_local_transform(child, translation(2, 0, 0), FICUS_COMPOSE_REPLACE));
    build(store, "child: *");
    assert_ok(ficus_set_global_transform(child, translation(0, 0, 7)));
    build(store, "child: *");

    sightings seen = look(store, "root");
    assert_xyz(seen.items[0].origin, 10, 3, 0, 1e-12);
    assert_xyz(seen.items[1].origin, 2, 0, 7, 0);
    assert_xyz(seen.items[2].origin, 10, 1, 0, 1e-12);
}

STORE_TEST(a_clip_volume_is_fixed_in_the_world_and_restored_to_the_callers) {
    ficus_structure root = named(store, "root"), child = named(store, "child");
    ficus_plane plane = {{1, 0, 0}, {2, 0, 0}};
    assert_ok(ficus_set_local_transform(root, turn_about_z(M_PI / 2), FICUS_COMPOSE_REPLACE));
    assert_ok(ficus_set_clip_volume(root, &plane, 1, FICUS_CLIP_INTERSECT));
    assert_ok(ficus_set_local_transform(root, translation(5, 0, 0), FICUS_COMPOSE_REPLACE));
    assert_ok(ficus_set_clip_volume(child, &plane, 1, FICUS_CLIP_INTERSECT));
    build(store, "child: *; root: >child");
    assert_ok(ficus_restore_clip_volume(child));
    assert_ok(ficus_restore_clip_volume(root));
    build(store, "child: *; root: *");

    sightings seen = look(store, "root");
    for (size_t i = 0; i < 3; i++) assert_int_equal(seen.items[i].planes, 2 - i);
    assert_xyz(seen.items[0].plane.point, 6, 0, 0, 1e-12);
    assert_xyz(seen.items[1].plane.point, 0, 1, 0, 1e-12);
    assert_xyz(seen.items[1].plane.normal, 0, 1, 0, 1e-12);
}

// The last element of each type in the structure "attributes" must be what is in force.
static bool check_samples(void *context, const ficus_visit *visit) {
    ficus_structure s = *(ficus_structure *)context;
    size_t checked = 0;
    for (size_t at = 1; at < info_of(s).count; at++) {
        ficus_element set, got;
        assert_ok(ficus_structure_element(s, at, &set));
        if (ficus_visit_attribute(visit, set.type, &got) != FICUS_OK) continue;
        if (!same_element(&set, &got)) fail_msg("%s differs", ficus_element_kind_of(set.type)->name);
        checked++;
    }
    assert_int_equal(checked, info_of(s).count - 6); // not the marker, nor the five that set no one value
    assert_int_equal(ficus_visit_source(visit, FICUS_ASPECT_EDGE_WIDTH), FICUS_SOURCE_BUNDLED);
    assert_int_equal(ficus_visit_source(visit, FICUS_ASPECT_EDGE_TYPE), FICUS_SOURCE_INDIVIDUAL);
    assert_fails(ficus_structure_clear(s), FICUS_ERROR_STATE, "during a traversal");
    assert_fails(ficus_store_undo(s.store, NULL), FICUS_ERROR_STATE, "during a traversal");
    *(ficus_structure *)context = (ficus_structure){0};
    return true;
}

STORE_TEST(every_attribute_reaches_its_own_field) {
    add_version_1_samples(store);
    build(store, "attributes: *");
    ficus_structure s = named(store, "attributes");
    assert_ok(ficus_store_traverse(store, ID("attributes"), check_samples, &s));
    assert_null(s.store);
}

static const fi_attributes *attributes_after(ficus_store *store, const char *name) {
    fi_state state;
    assert_ok(fi_state_start(&state, store, 0));
    for (const fi_element *e = fi_structure_at(fi_structure_find(store, ID(name)), 1); e; e = fi_element_next(e))
        assert_ok(fi_state_apply(&state, e));
    return state.attributes;
}

STORE_TEST(equal_attribute_sets_have_one_address) {
    ficus_structure a = named(store, "a"), b = named(store, "b");
    assert_ok(ficus_set_color(a, ficus_indexed_color(2)));
    assert_ok(ficus_add_names(a, IDS(ID("x"), ID("y")).items, 2));
    assert_ok(ficus_set_interior_style_index(a, 5));
    assert_ok(ficus_set_aspect_source(a, FICUS_ASPECT_INTERIOR_STYLE_INDEX, FICUS_SOURCE_BUNDLED));

    for (int i = 0; i < 600; i++) assert_ok(ficus_set_line_width(b, 600 - i));
    assert_ok(ficus_set_text_font(b, "serif"));
    assert_ok(ficus_set_text_font(b, "sans-serif"));
    assert_ok(ficus_add_names(b, IDS(ID("y")).items, 1));
    assert_ok(ficus_add_names(b, IDS(ID("y"), ID("x")).items, 2));
    assert_ok(ficus_set_interior_hatch(b, FICUS_HATCH_GRID));
    assert_ok(ficus_set_interior_pattern(b, 5));
    assert_ok(ficus_set_aspect_source(b, FICUS_ASPECT_ALL, FICUS_SOURCE_BUNDLED));
    assert_ok(ficus_set_aspect_source(b, FICUS_ASPECT_ALL, FICUS_SOURCE_INDIVIDUAL));
    assert_ok(ficus_set_aspect_source(b, FICUS_ASPECT_INTERIOR_HATCH, FICUS_SOURCE_BUNDLED));
    assert_ok(ficus_set_aspect_source(b, FICUS_ASPECT_INTERIOR_PATTERN, FICUS_SOURCE_BUNDLED));
    ficus_color untidy = {FICUS_COLOR_INDEX, 2, {1, 1, 1, 1}};
    assert_ok(ficus_set_line_color(b, untidy));
    assert_ok(ficus_set_marker_color(b, untidy));
    assert_ok(ficus_set_text_color(b, untidy));
    assert_ok(ficus_set_interior_color(b, untidy));

    const fi_attributes *first = attributes_after(store, "a"), *second = attributes_after(store, "b");
    assert_ptr_equal(first, second);
    fi_attributes_release(first);
    fi_attributes_release(second);
}

STORE_TEST(a_store_can_have_its_own_defaults) {
    build(store, "s: *");
    assert_ok(ficus_store_set_defaults(store, &(ficus_element){FICUS_ELEMENT_LINE_WIDTH, .value.number = 4}, 1));
    assert_fails(ficus_store_set_defaults(store, &(ficus_element){FICUS_ELEMENT_LABEL}, 1), FICUS_ERROR_ARGUMENT,
                 "label");
    assert_near(look(store, "s").items[0].width, 4, 0);
    assert_ok(ficus_store_set_defaults(store, NULL, 0));
    assert_near(look(store, "s").items[0].width, 1, 0);
}

typedef struct measuring {
    ficus_store *store;
    ficus_box box;
} measuring;

static void assert_same_box(ficus_box got, ficus_box want) {
    for (int corner = 0; corner < 8; corner += 7) {
        ficus_point expected = fi_box_corner(&want, corner);
        assert_xyz(fi_box_corner(&got, corner), expected.x, expected.y, expected.z, 1e-9);
    }
}

static bool measure_visit(void *context, const ficus_visit *visit) {
    measuring *m = context;
    ficus_box own = FI_EMPTY_BOX, asked;
    ficus_points points = visit->element->value.points;
    for (size_t i = 0; i < points.count; i++) fi_box_add_point(&own, fi_map_point(&visit->transform, points.items[i]));
    assert_ok(ficus_store_path_bounds(m->store, visit->path, &asked));
    assert_same_box(asked, own);
    fi_box_add_box(&m->box, &own);
    return true;
}

static void add_random_element(ficus_structure s, int id, uint64_t *seed) {
    double x = random_between(seed, -1, 1), y = random_between(seed, -1, 1);
    ficus_matrix matrix = turn_about_z((double)random_below(seed, 3));
    matrix.m[0][3] = x;
    matrix.m[3][1] = random_below(seed, 8) ? 0 : 0.01;
    size_t way = random_below(seed, 16);
    if (way < 6)
        assert_ok(ficus_set_local_transform(s, matrix, (ficus_compose)(way % 3)));
    else if (way == 6)
        assert_ok(ficus_set_global_transform(s, matrix));
    else if (way < 13 && id > 0)
        assert_ok(ficus_add_execute(s, ficus_numbered((int64_t)random_below(seed, (size_t)id))));
    else
        assert_ok(ficus_add_polyline(s, (ficus_point[]){{x, y, 0}, {y, 0, x}}, 2));
}

STORE_TEST(bounds_are_those_of_the_points_that_traversal_reaches) {
    uint64_t seed = 3;
    for (int round = 0; round < 100; round++) {
        assert_ok(ficus_store_clear(store));
        for (int id = 0; id < 5; id++) {
            ficus_structure s;
            assert_ok(ficus_store_structure(store, ficus_numbered(id), &s));
            for (int i = 0; i < 8; i++) add_random_element(s, id, &seed);
            add_marker(s, 0, 0, 0);
        }
        measuring m = {store, FI_EMPTY_BOX};
        ficus_box box;
        assert_ok(ficus_store_traverse(store, ficus_numbered(4), measure_visit, &m));
        assert_ok(ficus_store_bounds(store, ficus_numbered(4), &box));
        assert_same_box(box, m.box);
    }
}

STORE_TEST(a_path_names_one_instance) {
    add_marker(named(store, "part"), 1, 0, 0);
    build(store, "root: >part");
    assert_ok(ficus_set_local_transform(named(store, "root"), translation(0, 5, 0), FICUS_COMPOSE_REPLACE));
    build(store, "root: >part");
    ficus_box box;
    assert_ok(ficus_store_path_bounds(store, PATH({ID("root"), 3}), &box));
    assert_same_box(box, (ficus_box){1, 1, 5, 5, 0, 0});
    assert_ok(ficus_store_path_bounds(store, PATH({ID("root"), 1}, {ID("part"), 0}), &box));
    assert_same_box(box, (ficus_box){1, 1, 0, 0, 0, 0});
    assert_fails(ficus_store_path_bounds(store, PATH({ID("root"), 2}, {ID("part"), 1}), &box), FICUS_ERROR_NOT_FOUND,
                 "does not execute");
    assert_fails(ficus_store_path_bounds(store, (ficus_path){0}, &box), FICUS_ERROR_ARGUMENT, "empty");
}

// Each level executes the one below twice, with a transform between.
static void build_doubling(ficus_store *store, int levels, bool turning) {
    for (int level = 0; level <= levels; level++) {
        ficus_structure s;
        assert_ok(ficus_store_structure(store, ficus_numbered(level), &s));
        if (level == 0) {
            add_marker(s, 1, 0, 0);
            continue;
        }
        assert_ok(ficus_add_execute(s, ficus_numbered(level - 1)));
        assert_ok(ficus_set_local_transform(s, turning ? turn_about_z(1.0 / level) : translation(1, 0, 0),
                                            FICUS_COMPOSE_REPLACE));
        assert_ok(ficus_add_execute(s, ficus_numbered(level - 1)));
    }
}

STORE_TEST(two_to_the_sixty_paths_are_counted_and_bounded_but_not_walked) {
    build_doubling(store, 70, false);
    ficus_counts counts;
    ficus_box box;
    ficus_paths paths;
    assert_ok(ficus_store_counts(store, ficus_numbered(60), &counts));
    assert_true(counts.primitives == UINT64_C(1) << 60 && counts.instances == (UINT64_C(1) << 61) - 2 &&
                counts.depth == 61);
    assert_ok(ficus_store_counts(store, ficus_numbered(70), &counts));
    assert_true(counts.primitives == UINT64_MAX && counts.instances == UINT64_MAX);
    assert_ok(ficus_store_bounds(store, ficus_numbered(60), &box));
    assert_same_box(box, (ficus_box){1, 61, 0, 0, 0, 0});
    assert_fails(ficus_store_traverse(store, ficus_numbered(60), sight, NULL), FICUS_ERROR_LIMIT, "100000000");
    assert_fails(ficus_store_descendants(store, ficus_numbered(60), NULL, &paths), FICUS_ERROR_LIMIT, "limit");
    assert_ok(ficus_store_descendants(store, ficus_numbered(60), &(ficus_path_options){3, FICUS_BOTTOM_FIRST}, &paths));
    assert_int_equal(paths.count, 4);
    ficus_free(paths.items);
}

STORE_TEST(bounds_hold_everything_when_every_path_is_turned_differently) {
    build_doubling(store, 60, true); // the point goes more than half way around the unit circle
    ficus_box box;
    assert_ok(ficus_store_bounds(store, ficus_numbered(60), &box));
    assert_true(box.xmin < -0.999 && box.xmax >= 1 && box.ymin < -0.999 && box.ymax > 0.999);
    assert_true(box.xmin > -100 && box.ymax < 100);
}

STORE_TEST(triangles_are_counted_by_instance) {
    add_version_1_samples(store);
    build(store, "top: >primitives >primitives");
    ficus_counts counts;
    assert_ok(ficus_store_counts(store, ID("top"), &counts));
    assert_int_equal(counts.structures, 2);
    assert_int_equal(counts.triangles, 2 * (2 + 2 + 2 + 4 + 4)); // fill area, set, mesh, strip and quad mesh
}

STORE_TEST(paths_are_cut_at_either_end_without_repeats) {
    build(store, "a: >b >c; b: >d; c: x >d >e; d: >f; g: >d");
    const struct {
        bool down;
        const char *id;
        ficus_path_options options;
        const char *want;
    } cases[] = {
        {true, "a", {0}, "a1 b1 d1 f0, a2 c2 d1 f0, a2 c3 e0"},
        {true, "a", {0, FICUS_BOTTOM_FIRST}, "a1 b1 d1 f0, a2 c2 d1 f0, a2 c3 e0"},
        {true, "a", {1}, "a1, a2"},
        {true, "a", {3}, "a1 b1 d1, a2 c2 d1, a2 c3 e0"},
        {true, "a", {2, FICUS_BOTTOM_FIRST}, "c3 e0, d1 f0"},
        {true, "f", {0}, ""},
        {false, "d", {0}, "a1 b1 d0, a2 c2 d0, g1 d0"},
        {false, "d", {2}, "a1 b1, a2 c2, g1 d0"},
        {false, "f", {2, FICUS_BOTTOM_FIRST}, "d1 f0"},
        {false, "f", {1, FICUS_BOTTOM_FIRST}, "f0"},
        {false, "a", {0}, ""},
    };
    for (size_t i = 0; i < FI_COUNT(cases); i++) {
        ficus_paths paths;
        assert_ok((cases[i].down ? ficus_store_descendants : ficus_store_ancestors)(store, ID(cases[i].id),
                                                                                    &cases[i].options, &paths));
        assert_string_equal(paths_text(paths), cases[i].want);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(attributes_pass_down_but_never_up_or_sideways),
        CASE(the_composite_is_global_times_local),
        CASE(a_clip_volume_is_fixed_in_the_world_and_restored_to_the_callers),
        CASE(every_attribute_reaches_its_own_field),
        CASE(equal_attribute_sets_have_one_address),
        CASE(a_store_can_have_its_own_defaults),
        CASE(bounds_are_those_of_the_points_that_traversal_reaches),
        CASE(a_path_names_one_instance),
        CASE(two_to_the_sixty_paths_are_counted_and_bounded_but_not_walked),
        CASE(bounds_hold_everything_when_every_path_is_turned_differently),
        CASE(triangles_are_counted_by_instance),
        CASE(paths_are_cut_at_either_end_without_repeats),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
