// Two windows on one model, a wind turbine. One edit for each frame turns its rotor in both.
// With an argument it ends after that many seconds.
#include <ficus/loop.h>
#include <ficus/shape.h>
#include <ficus/transform.h>
#include <ficus/vector.h>
#include <ficus/window.h>
#include <stdio.h>
#include <stdlib.h>

static void check(ficus_status status) {
    if (status == FICUS_OK) return;
    fprintf(stderr, "two_windows: %s\n", ficus_last_error());
    exit(EXIT_FAILURE);
}

static void add_cone(ficus_structure s, ficus_point from, ficus_point to, double radius, double end_radius) {
    ficus_mesh *cone;
    check(ficus_shape_cone(from, to, radius, end_radius, NULL, &cone));
    check(ficus_add_mesh(s, cone));
    ficus_free(cone);
}

static void build(ficus_store *store, ficus_structure *turbine, ficus_structure *rotor) {
    ficus_structure blade;
    check(ficus_store_structure(store, ficus_named("blade"), &blade));
    check(ficus_set_local_transform(blade, ficus_transform_scale((ficus_vector){1, 0.3, 1}, (ficus_point){0}),
                                    FICUS_COMPOSE_REPLACE));
    add_cone(blade, (ficus_point){0, 0, 0}, (ficus_point){0, 0, 1}, 0.12, 0.34);
    add_cone(blade, (ficus_point){0, 0, 1}, (ficus_point){0, 0, 3.4}, 0.34, 0.16);
    check(ficus_set_color(blade, ficus_rgb(1, 0.48, 0.1)));
    add_cone(blade, (ficus_point){0, 0, 3.4}, (ficus_point){0, 0, 4.4}, 0.16, 0.08);

    check(ficus_store_structure(store, ficus_named("rotor"), rotor));
    check(ficus_set_local_transform(*rotor, ficus_transform_identity(), FICUS_COMPOSE_REPLACE));
    add_cone(*rotor, (ficus_point){0, 0.3, 0}, (ficus_point){0, -0.7, 0}, 0.45, 0.1);
    for (int i = 0; i < 3; i++) {
        check(ficus_set_local_transform(*rotor, ficus_transform_rotate_y(2 * FICUS_PI / 3), FICUS_COMPOSE_PRE));
        check(ficus_add_execute(*rotor, ficus_named("blade")));
    }

    check(ficus_store_structure(store, ficus_named("turbine"), turbine));
    check(ficus_set_color(*turbine, ficus_rgb(0.33, 0.6, 0.36)));
    add_cone(*turbine, (ficus_point){0, 1, -8.4}, (ficus_point){0, 1, -8}, 3.6, 3);
    check(ficus_set_color(*turbine, ficus_rgb(0.95, 0.96, 0.98)));
    add_cone(*turbine, (ficus_point){0, 1, -8}, (ficus_point){0, 1, 0}, 0.45, 0.22);
    add_cone(*turbine, (ficus_point){0, 0.3, 0}, (ficus_point){0, 2, 0}, 0.45, 0.35);
    check(ficus_add_execute(*turbine, ficus_named("rotor")));
}

static void open_window(ficus_structure root, const char *title, int x, ficus_camera camera) {
    ficus_window_options options = {.title = title, .width = 560, .height = 640, .has_position = true, .x = x, .y = 40};
    options.background = ficus_rgb(0.16, 0.29, 0.47);
    ficus_workstation *window;
    check(ficus_window_open(root.store, &options, &window));
    check(ficus_workstation_set_camera(window, 1, &camera));
    check(ficus_workstation_post(window, root, &(ficus_post_options){.view = 1}));
    ficus_workstation_release(window); // the event loop keeps it until it is closed
}

static ficus_status spin(double time, double elapsed, void *data) {
    (void)elapsed;
    const ficus_structure *rotor = data;
    check(ficus_structure_replace(*rotor, 1));
    return ficus_set_local_transform(*rotor, ficus_transform_rotate_y(time), FICUS_COMPOSE_REPLACE);
}

static ficus_status quit(double time, double elapsed, void *data) {
    (void)time, (void)elapsed, (void)data;
    ficus_quit();
    return FICUS_OK;
}

int main(int count, char **arguments) {
    ficus_store *store;
    ficus_structure turbine, rotor;
    check(ficus_store_create(&store));
    build(store, &turbine, &rotor);

    ficus_set_headless(!ficus_has_display());
    open_window(turbine, "Turbine", 20, (ficus_camera){.eye = {9, -19, 2}, .target = {0, 0, -2.2}});
    open_window(turbine, "From the ground", 600, (ficus_camera){.eye = {-5, -7, -7}, .target = {0, 0, -1}, .fov = 1});
    check(ficus_on_frame((ficus_callback){spin, &rotor}, NULL));
    if (count > 1 || !ficus_has_display())
        check(ficus_after(count > 1 ? strtod(arguments[1], NULL) : 0, (ficus_callback){quit}, NULL));
    check(ficus_run());

    while (ficus_window_count() > 0) ficus_workstation_close(ficus_window_at(0));
    ficus_store_release(store);
    return EXIT_SUCCESS;
}
