// Random scenes, plotted and read back from SVG, against rays cast by code that shares nothing with the plotter.
#include "tests/support/test.h"
#include "views/arithmetic.h"

#include <ficus/plotter.h>
#include <ficus/shape.h>
#include <ficus/transform.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define SCENES 120
#define SIDE 200.0    // of the sheet
#define ON_LINE 0.02  // millimetres
#define FROM_ENDS 0.3 // of pieces, likewise
#define MOST 8192

typedef struct triangle {
    ficus_point p[3];
    int solid;
} triangle;

typedef enum line_kind { EDGE, SILHOUETTE, CROSSING, GRAZING, KIND_COUNT } line_kind;

typedef struct line {
    ficus_point a, b;
    line_kind kind;
} line;

typedef struct stroke {
    ficus_point a, b;
    bool dashed;
} stroke;

static struct {
    uint64_t seed;
    ficus_camera camera;
    triangle triangles[MOST];
    line lines[MOST];
    stroke strokes[MOST];
    int triangle_count, line_count, stroke_count, solid_count;
} scene;

static double between(double low, double high) {
    return random_between(&scene.seed, low, high);
}

static ficus_vector random_vector(double reach) {
    double x = between(-reach, reach), y = between(-reach, reach);
    return (ficus_vector){x, y, between(-reach, reach)};
}

static ficus_point random_point(double reach) {
    return fi_move((ficus_point){0}, random_vector(reach));
}

static void expect_line(ficus_point a, ficus_point b, line_kind kind) {
    assert_true(scene.line_count < MOST);
    scene.lines[scene.line_count++] = (line){a, b, kind};
}

static ficus_mesh *random_solid(void) {
    ficus_mesh *mesh = NULL;
    ficus_shape_options coarse = {.segments = 12};
    switch (random_below(&scene.seed, 6)) {
    case 0: assert_ok(ficus_shape_sphere((ficus_point){0}, 1, &coarse, &mesh)); break;
    case 1:
        assert_ok(ficus_shape_cylinder((ficus_point){0, 0, -3}, (ficus_point){0, 0, 3}, 0.5, &coarse, &mesh));
        break;
    case 2: assert_ok(ficus_shape_torus((ficus_point){0}, (ficus_vector){0, 0, 1}, 1.5, 0.5, &coarse, &mesh)); break;
    default: assert_ok(ficus_shape_box((ficus_vector){3, 2, between(0.02, 2)}, &mesh));
    }
    return mesh;
}

static void add_solid(ficus_structure root) {
    ficus_matrix turn, move = ficus_transform_translate(random_vector(2));
    ficus_vector axis = random_vector(1), stretch = {between(0.5, 1.5), random_below(&scene.seed, 3) ? 1 : -1, 1};
    assert_ok(ficus_transform_rotate(axis, between(0, 6), (ficus_point){0}, &turn));
    ficus_matrix scale = ficus_transform_scale(stretch, (ficus_point){0}), m = fi_multiply(&turn, &scale);
    m = fi_multiply(&move, &m);
    ficus_mesh *mesh = random_solid();
    assert_ok(ficus_set_local_transform(root, m, FICUS_COMPOSE_REPLACE));
    assert_ok(ficus_add_mesh(root, mesh));
    for (size_t i = 0; i < mesh->triangles.count; i += 3) {
        triangle *t = &scene.triangles[scene.triangle_count++];
        for (int k = 0; k < 3; k++) t->p[k] = fi_map_point(&m, mesh->points.items[mesh->triangles.items[i + k]]);
        t->solid = scene.solid_count;
    }
    const uint32_t *ends = mesh->edges.items;
    for (size_t i = 0; i < mesh->edges.count; i += 2)
        expect_line(fi_map_point(&m, mesh->points.items[ends[i]]), fi_map_point(&m, mesh->points.items[ends[i + 1]]),
                    EDGE);
    scene.solid_count++;
    ficus_free(mesh);
}

static void add_area_and_polyline(ficus_structure root) {
    ficus_point p[6];
    for (int i = 0; i < 6; i++) p[i] = random_point(4);
    assert_ok(ficus_set_edges(root, true));
    assert_ok(ficus_add_fill_area(root, p, 3));
    assert_ok(ficus_set_edges(root, false));
    assert_ok(ficus_add_polyline(root, p + 3, 3));
    scene.triangles[scene.triangle_count++] = (triangle){{p[0], p[1], p[2]}, scene.solid_count++};
    for (int i = 0; i < 5; i++) expect_line(p[i], p[i == 2 ? 0 : i + 1], EDGE);
}

static ficus_vector normal_of(const triangle *t) {
    return fi_unit(fi_cross(fi_between(t->p[0], t->p[1]), fi_between(t->p[0], t->p[2])));
}

// Whether the segment passes through the triangle: its ends lie on either side, and it goes the same way round each
// side.
static bool pierces(ficus_point a, ficus_point b, const triangle *t, ficus_point *at, double *clearance) {
    int positive = 0;
    for (int i = 0; i < 3; i++)
        positive += fi_dot(fi_between(a, b), fi_cross(fi_between(a, t->p[i]), fi_between(a, t->p[(i + 1) % 3]))) > 0;
    if (positive % 3) return false;
    ficus_plane plane = {t->p[0], normal_of(t)};
    double first = fi_plane_side(&plane, a), last = fi_plane_side(&plane, b);
    *at = fi_lerp(a, b, first / (first - last));
    *clearance = fabs(first);
    return first * last < 0;
}

static ficus_point eye_for(ficus_point p) {
    const ficus_camera *c = &scene.camera;
    return c->height ? fi_move(p, fi_scale(fi_unit(fi_between(c->target, c->eye)), 100)) : c->eye;
}

static void expect_crossing(const triangle *a, const triangle *b) {
    ficus_point ends[6];
    double clearance;
    int count = 0;
    for (int i = 0; i < 3; i++) {
        count += pierces(a->p[i], a->p[(i + 1) % 3], b, &ends[count], &clearance);
        count += pierces(b->p[i], b->p[(i + 1) % 3], a, &ends[count], &clearance);
    }
    if (count == 2) expect_line(ends[0], ends[1], fabs(fi_dot(normal_of(a), normal_of(b))) < 0.93 ? CROSSING : GRAZING);
}

static void expect_silhouette(const triangle *a, const triangle *b) {
    ficus_point shared[9];
    int count = 0;
    for (int i = 0; i < 9; i++)
        if (fi_length(fi_between(a->p[i / 3], b->p[i % 3])) < 1e-9) shared[count++] = a->p[i / 3];
    if (count != 2) return;
    ficus_vector sight = fi_unit(fi_between(shared[0], eye_for(shared[0])));
    double first = fi_dot(normal_of(a), sight), second = fi_dot(normal_of(b), sight);
    if (fi_min(fabs(first), fabs(second)) < 1e-3)
        expect_line(shared[0], shared[1], GRAZING);
    else if (first * second < 0)
        expect_line(shared[0], shared[1], SILHOUETTE);
}

// One scene in five is seen from among the solids, so that some of them pass behind the eye.
static void make_scene(ficus_structure root, int number) {
    scene.seed = (uint64_t)number;
    scene.triangle_count = scene.line_count = scene.solid_count = 0;
    ficus_point eye = fi_move((ficus_point){0}, fi_scale(fi_unit(random_vector(1)), number % 5 ? 14 : 3));
    scene.camera =
        (ficus_camera){.eye = eye, .up = random_vector(1), .fov = number % 2 ? 0.7 : 0, .height = number % 2 ? 0 : 9};
    add_area_and_polyline(root);
    for (int i = 0; i < 4; i++) add_solid(root);
    for (const triangle *a = scene.triangles; a < scene.triangles + scene.triangle_count; a++)
        for (const triangle *b = scene.triangles; b < a; b++)
            (a->solid == b->solid ? expect_silhouette : expect_crossing)(a, b);
}

// In the coordinates of the SVG file; z is not positive behind the eye.
static ficus_point on_sheet(ficus_point p) {
    const ficus_camera *c = &scene.camera;
    ficus_vector ahead = fi_unit(fi_between(c->eye, c->target)), right = fi_unit(fi_cross(ahead, c->up));
    ficus_vector v = fi_between(c->eye, p);
    double height = c->height ? c->height : 2 * fi_dot(v, ahead) * tan(c->fov / 2);
    return (ficus_point){SIDE * (0.5 + fi_dot(v, right) / height),
                         SIDE * (0.5 - fi_dot(v, fi_cross(right, ahead)) / height), height};
}

static void read_path(char *data, bool dashed) {
    ficus_point start = {0}, last = {0};
    while (*data != '"') {
        char command = *data++;
        if (command == ' ') continue;
        ficus_point next = start;
        if (command != 'Z') next.x = strtod(data, &data), next.y = strtod(data, &data);
        assert_true(scene.stroke_count < MOST);
        if (command == 'M')
            start = next;
        else
            scene.strokes[scene.stroke_count++] = (stroke){last, next, dashed};
        last = next;
    }
}

static void read_strokes(const char *path) {
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    char *text = NULL;
    size_t room = 0;
    scene.stroke_count = 0;
    for (bool dashed = false; getline(&text, &room, file) > 0;) {
        if (!strncmp(text, "<g", 2)) dashed = strstr(text, "dasharray");
        if (!strncmp(text, "<path d=\"", 9)) read_path(text + 9, dashed);
    }
    free(text);
    fclose(file);
}

// Every third scene is plotted a long way from the origin.
static void plot_scene(int number, ficus_hidden_lines hidden) {
    ficus_store *store;
    ficus_structure root, top;
    ficus_workstation *plotter;
    ficus_vector away = {number % 3 ? 0 : 1e8, 0, 0};
    assert_ok(ficus_store_create(&store));
    assert_ok(ficus_store_structure(store, ficus_named("scene"), &root));
    assert_ok(ficus_store_structure(store, ficus_named("top"), &top));
    assert_ok(ficus_set_local_transform(top, ficus_transform_translate(away), FICUS_COMPOSE_REPLACE));
    assert_ok(ficus_add_execute(top, ficus_named("scene")));
    make_scene(root, number);
    ficus_camera camera = scene.camera;
    camera.eye = fi_move(camera.eye, away), camera.target = fi_move(camera.target, away);
    char path[64];
    snprintf(path, sizeof path, "visibility-%ld.svg", (long)getpid());
    assert_ok(ficus_plotter_open(store, &(ficus_plotter_options){SIDE, SIDE, hidden}, &plotter));
    assert_ok(ficus_workstation_set_camera(plotter, 1, &camera));
    assert_ok(ficus_workstation_post(plotter, top, &(ficus_post_options){.view = 1}));
    assert_ok(ficus_workstation_save(plotter, path, NULL));
    read_strokes(path);
    remove(path);
    ficus_workstation_release(plotter);
    ficus_store_release(store);
}

typedef enum sight { SEEN, HIDDEN, UNCERTAIN } sight;

static sight cast_ray(ficus_point p) {
    ficus_point at = on_sheet(p), hit;
    if (!(at.z > 0.5 && at.x > 0 && at.x < SIDE && at.y > 0 && at.y < SIDE)) return UNCERTAIN;
    sight found = SEEN;
    for (int i = 0; i < scene.triangle_count; i++) {
        double clearance;
        if (!pierces(p, eye_for(p), &scene.triangles[i], &hit, &clearance) || clearance < 1e-9) continue;
        if (clearance > 2e-4) return HIDDEN;
        found = UNCERTAIN;
    }
    return found;
}

static double distance_to(ficus_point p, ficus_point a, ficus_point b) {
    p.z = a.z = b.z = 0;
    ficus_vector along = fi_between(a, b);
    return fi_length(
        fi_between(p, fi_lerp(a, b, fi_clamp(fi_dot(along, fi_between(a, p)) / fi_dot(along, along), 0, 1))));
}

static bool is_inked(ficus_point p, bool dashes_count, double reach) {
    for (const stroke *s = scene.strokes; s < scene.strokes + scene.stroke_count; s++)
        if ((dashes_count || !s->dashed) && distance_to(on_sheet(p), s->a, s->b) < reach) return true;
    return false;
}

// Whether some line of the scene passes through a spot of the sheet and, if that is asked, may show there.
static bool is_expected(ficus_point point2, bool showing) {
    for (const line *l = scene.lines; l < scene.lines + scene.line_count; l++) {
        ficus_point a = l->a, b = l->b;
        double first = on_sheet(a).z - 1e-4, last = on_sheet(b).z - 1e-4;
        if (first < 0 && last < 0) continue;
        if (first * last < 0) *(first < 0 ? &a : &b) = fi_lerp(l->a, l->b, first / (first - last));
        ficus_point from = on_sheet(a), to = on_sheet(b);
        if (!(distance_to(point2, from, to) < ON_LINE)) continue;
        double share = hypot(point2.x - from.x, point2.y - from.y) / hypot(to.x - from.x, to.y - from.y);
        if (!showing || cast_ray(fi_lerp(a, b, share * from.z / (share * from.z + (1 - share) * to.z))) != HIDDEN)
            return true;
    }
    return false;
}

// A hidden stretch may be inked by another line, which crosses it or runs in front of it.
static sight check_sample(const line *l, double t, ficus_hidden_lines hidden, int number) {
    ficus_point p = fi_lerp(l->a, l->b, t), here = on_sheet(p), beside = on_sheet(fi_lerp(l->a, l->b, t + 1e-6));
    double step = FROM_ENDS * 1e-6 / hypot(beside.x - here.x, beside.y - here.y);
    if (!(t - step > 0 && t + step < 1)) return UNCERTAIN;
    sight seen = cast_ray(p);
    bool drawn = true;
    for (int i = -1; i <= 1; i++) {
        ficus_point near = fi_lerp(l->a, l->b, t + i * step);
        if (seen == UNCERTAIN || (i && cast_ray(near) != seen)) return UNCERTAIN;
        drawn &= is_inked(near, false, ON_LINE);
    }
    if (drawn != (seen == SEEN) && !(drawn && is_expected(here, true)))
        fail_msg("scene %d: a line of kind %d is %s at (%g, %g)", number, l->kind,
                 drawn ? "drawn though hidden" : "missing", here.x, here.y);
    if (hidden == FICUS_HIDDEN_DASH && !is_inked(p, true, 0.12))
        fail_msg("scene %d: no dashes at (%g, %g)", number, here.x, here.y);
    return seen;
}

static void check_scenes(int first, ficus_hidden_lines hidden) {
    int samples[KIND_COUNT][3] = {{0}};
    for (int number = first; number < first + SCENES / 2; number++) {
        plot_scene(number, hidden);
        for (const line *l = scene.lines; l < scene.lines + scene.line_count; l++)
            for (int i = 0; i < 4 && l->kind != GRAZING; i++)
                samples[l->kind][check_sample(l, between(0, 1), hidden, number)]++;
        for (const stroke *s = scene.strokes; s < scene.strokes + scene.stroke_count; s++)
            if (!is_expected(fi_lerp(s->a, s->b, 0.5), false))
                fail_msg("scene %d: a stray line at (%g, %g)", number, s->a.x, s->a.y);
    }
    for (int kind = EDGE; kind <= CROSSING; kind++)
        assert_true(samples[kind][SEEN] > 300 && samples[kind][HIDDEN] > 300);
}

TEST(lines_are_drawn_exactly_where_a_ray_sees_them) {
    check_scenes(1, FICUS_HIDDEN_REMOVE);
}

TEST(the_rest_of_each_line_is_dashed) {
    check_scenes(1 + SCENES / 2, FICUS_HIDDEN_DASH);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(lines_are_drawn_exactly_where_a_ray_sees_them),
                                       cmocka_unit_test(the_rest_of_each_line_is_dashed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
