#include "trial.h"

void run_trials(void (*property)(trial *), int count) {
    static const double units[] = {1, 1e-9, 9.4607e15};
    trial t = {.seed = 9592};
    for (int i = 0; i < count; i++) {
        t.unit = units[i % 3];
        property(&t);
    }
}

double any(trial *t, double low, double high) {
    return random_between(&t->seed, low, high);
}

static ficus_vector any_in_cube(trial *t) {
    double x = any(t, -1, 1), y = any(t, -1, 1);
    return V(x, y, any(t, -1, 1));
}

ficus_point any_point(trial *t) {
    return fi_along(FI_ORIGIN, any_in_cube(t), t->unit);
}

// One in eight is an axis, where constructions by angles have their special cases.
ficus_vector any_direction(trial *t) {
    size_t choice = random_below(&t->seed, 48);
    if (choice < 6) return fi_scale(V(choice % 3 == 0, choice % 3 == 1, choice % 3 == 2), choice < 3 ? 1 : -1);
    return fi_unit(any_in_cube(t));
}

ficus_vector any_across(trial *t, ficus_vector direction) {
    ficus_vector found;
    do found = any_direction(t);
    while (fabs(fi_dot(found, fi_unit(direction))) > 0.9);
    return found;
}

ficus_matrix any_rigid(trial *t) {
    ficus_screw screw = {.base = any_point(t)};
    screw.axis = any_direction(t);
    screw.angle = any(t, -FICUS_PI, FICUS_PI);
    screw.slide = fi_position(any_point(t));
    ficus_matrix m;
    assert_ok(ficus_transform_screw(screw, &m));
    return m;
}

ficus_matrix any_affine(trial *t) {
    ficus_vector factors = fi_add(V(1.25, 1.25, 1.25), fi_scale(any_in_cube(t), 0.75));
    if (random_below(&t->seed, 2)) factors.x = -factors.x;
    ficus_matrix first = ficus_matrix_multiply(ficus_transform_scale(factors, FI_ORIGIN), any_rigid(t));
    return ficus_matrix_multiply(any_rigid(t), first);
}

static ficus_box any_box(trial *t, double size) {
    ficus_vector low = fi_scale(any_in_cube(t), size / 8), high = fi_scale(any_in_cube(t), size / 8);
    return BOX(low.x + size / 8, high.x + size * 7 / 8, low.y + size / 8, high.y + size * 7 / 8, low.z + size / 8,
               high.z + size * 7 / 8);
}

ficus_mapping any_mapping(trial *t) {
    ficus_mapping mapping = {.projection = random_below(&t->seed, 2)};
    mapping.window = any_box(t, 3 * t->unit);
    mapping.viewport = any_box(t, 1);
    mapping.prp = fi_move(any_point(t), V(0, 0, 9 * t->unit));
    mapping.view_plane = any(t, -2, 2) * t->unit;
    mapping.back_plane = any(t, -6, -3) * t->unit;
    mapping.front_plane = any(t, 3, 6) * t->unit;
    return mapping;
}

ficus_point image_of(ficus_matrix m, ficus_point p) {
    ficus_point image;
    assert_ok(ficus_matrix_point(m, p, &image));
    return image;
}
