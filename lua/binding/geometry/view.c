// ficus.view, and views and mappings as tables.
#include "parts.h"

#include <ficus/transform.h>
#include <math.h>

static const char *const projections[] = {"parallel", "perspective", NULL};
static const ficus_box unit_cube = {0, 1, 0, 1, 0, 1};

// In C a box or a matrix of zeros asks for the default, which a script that wrote the zeros cannot have meant.
static bool is_zero_box(ficus_box box) {
    return !box.xmin && !box.xmax && !box.ymin && !box.ymax && !box.zmin && !box.zmax;
}

static bool is_zero_matrix(const ficus_matrix *m) {
    for (int i = 0; i < 16; i++)
        if (m->m[i / 4][i % 4] != 0) return false;
    return true;
}

ficus_box fl_npc_field(lua_State *L, int table, const char *key) {
    ficus_box box = fl_box_field(L, table, key, unit_cube);
    if (is_zero_box(box)) fl_error(L, "%s is empty: all its limits are 0", key);
    return box;
}

ficus_matrix fl_stage_field(lua_State *L, int table, const char *key) {
    ficus_matrix m = fl_matrix_field(L, table, key, ficus_transform_identity());
    if (is_zero_matrix(&m)) fl_error(L, "%s is singular: all its entries are 0", key);
    return m;
}

ficus_view fl_check_view(lua_State *L, int index, const char *name) {
    fl_check_record(L, index, name, FL_NAMES("orientation", "mapping", "clip", "clip_xy", "clip_front", "clip_back"));
    return (ficus_view){.orientation = fl_stage_field(L, index, "orientation"),
                        .mapping = fl_stage_field(L, index, "mapping"),
                        .clip = fl_npc_field(L, index, "clip"),
                        .clip_xy = fl_switch_field(L, index, "clip_xy"),
                        .clip_front = fl_switch_field(L, index, "clip_front"),
                        .clip_back = fl_switch_field(L, index, "clip_back")};
}

void fl_push_view(lua_State *L, const ficus_view *view) {
    ficus_matrix identity = ficus_transform_identity();
    lua_createtable(L, 0, 6);
    fl_set_matrix(L, "orientation", is_zero_matrix(&view->orientation) ? &identity : &view->orientation);
    fl_set_matrix(L, "mapping", is_zero_matrix(&view->mapping) ? &identity : &view->mapping);
    fl_set_box(L, "clip", is_zero_box(view->clip) ? unit_cube : view->clip);
    fl_set_boolean(L, "clip_xy", view->clip_xy != FICUS_OFF);
    fl_set_boolean(L, "clip_front", view->clip_front != FICUS_OFF);
    fl_set_boolean(L, "clip_back", view->clip_back != FICUS_OFF);
}

static double required_number(lua_State *L, int table, const char *key) {
    double number = fl_check_number(L, fl_required_field(L, table, key), key);
    lua_pop(L, 1);
    return number;
}

static ficus_mapping check_mapping(lua_State *L, int index) {
    fl_check_record(L, index, "mapping",
                    FL_NAMES("projection", "window", "viewport", "prp", "view_plane", "back_plane", "front_plane"));
    ficus_mapping mapping = {.projection = fl_enum_field(L, index, "projection", projections, 0)};
    mapping.window = fl_check_box(L, fl_required_field(L, index, "window"), "window");
    lua_pop(L, 1);
    mapping.viewport = fl_npc_field(L, index, "viewport");
    mapping.prp = fl_required_point(L, index, "prp");
    mapping.view_plane = fl_number_field(L, index, "view_plane", 0);
    mapping.back_plane = mapping.projection == FICUS_PROJECTION_PERSPECTIVE
                             ? fl_number_field(L, index, "back_plane", -INFINITY)
                             : required_number(L, index, "back_plane");
    mapping.front_plane = required_number(L, index, "front_plane");
    return mapping;
}

void fl_push_mapping(lua_State *L, const ficus_mapping *mapping) {
    ficus_box window = mapping->window;
    lua_createtable(L, 0, 7);
    fl_set_string(L, "projection", projections[mapping->projection]);
    fl_push_numbers(L, (ficus_numbers){(double[]){window.xmin, window.xmax, window.ymin, window.ymax}, 4});
    lua_setfield(L, -2, "window");
    fl_set_box(L, "viewport", mapping->viewport);
    fl_set_point(L, "prp", mapping->prp);
    fl_set_number(L, "view_plane", mapping->view_plane);
    if (isfinite(mapping->back_plane)) fl_set_number(L, "back_plane", mapping->back_plane);
    fl_set_number(L, "front_plane", mapping->front_plane);
}

ficus_preset fl_check_preset(lua_State *L, int index) {
    return fl_check_enum(L, index, "preset",
                         FL_NAMES("front", "back", "left", "right", "top", "bottom", "isometric", "dimetric",
                                  "trimetric", "cavalier", "cabinet", "one_point", "two_point", "three_point"));
}

static int orientation(lua_State *L) {
    fl_check_record(L, 1, "orientation", FL_NAMES("vrp", "vpn", "vup"));
    ficus_point vrp = fl_point_field(L, 1, "vrp", FL_ORIGIN);
    ficus_vector vpn = fl_vector_field(L, 1, "vpn", (ficus_vector){0, 0, 1});
    ficus_vector vup = fl_vector_field(L, 1, "vup", (ficus_vector){0, 1, 0});
    ficus_matrix m;
    return fl_return_matrix(L, ficus_view_orientation(vrp, vpn, vup, &m), &m);
}

static int look_at(lua_State *L) {
    ficus_point eye = fl_check_point(L, 1, "eye"), target = fl_check_point(L, 2, "target");
    ficus_matrix m;
    return fl_return_matrix(L, ficus_view_look_at(eye, target, fl_check_vector(L, 3, "up"), &m), &m);
}

static int mapping(lua_State *L) {
    ficus_mapping given = check_mapping(L, 1);
    ficus_matrix m;
    return fl_return_matrix(L, ficus_view_mapping(&given, &m), &m);
}

static ficus_box check_limits(lua_State *L) {
    ficus_box limits = {fl_check_number(L, 1, "left")};
    limits.xmax = fl_check_number(L, 2, "right");
    limits.ymin = fl_check_number(L, 3, "bottom");
    limits.ymax = fl_check_number(L, 4, "top");
    limits.zmin = fl_check_number(L, 5, "near");
    return limits;
}

static int frustum(lua_State *L) {
    ficus_box at = check_limits(L);
    at.zmax = fl_optional_number(L, 6, "far", INFINITY);
    ficus_matrix m;
    return fl_return_matrix(L, ficus_view_frustum(at.xmin, at.xmax, at.ymin, at.ymax, at.zmin, at.zmax, &m), &m);
}

static int ortho(lua_State *L) {
    ficus_box at = check_limits(L);
    at.zmax = fl_check_number(L, 6, "far");
    ficus_matrix m;
    return fl_return_matrix(L, ficus_view_ortho(at.xmin, at.xmax, at.ymin, at.ymax, at.zmin, at.zmax, &m), &m);
}

static int off_axis(lua_State *L) {
    fl_check_record(L, 1, "screen", FL_NAMES("eye", "lower_left", "lower_right", "upper_left", "near", "far"));
    ficus_point eye = fl_required_point(L, 1, "eye"), corner = fl_required_point(L, 1, "lower_left");
    ficus_point right = fl_required_point(L, 1, "lower_right"), above = fl_required_point(L, 1, "upper_left");
    double nearest = required_number(L, 1, "near"), farthest = fl_number_field(L, 1, "far", INFINITY);
    ficus_matrix m;
    ficus_mapping made;
    fl_check_status(L, ficus_view_off_axis(eye, corner, right, above, nearest, farthest, &m, &made));
    fl_push_matrix(L, &m);
    fl_push_mapping(L, &made);
    return 2;
}

static int stereo(lua_State *L) {
    ficus_mapping given = check_mapping(L, 1), left, right;
    fl_check_status(L, ficus_view_stereo(&given, fl_check_number(L, 2, "separation"), &left, &right));
    fl_push_mapping(L, &left);
    fl_push_mapping(L, &right);
    return 2;
}

static int tile(lua_State *L) {
    ficus_mapping given = check_mapping(L, 1), part;
    fl_check_status(L, ficus_view_tile(&given, fl_check_box(L, 2, "part"), &part));
    fl_push_mapping(L, &part);
    return 1;
}

static int preset(lua_State *L) {
    ficus_preset chosen = fl_check_preset(L, 1);
    ficus_box scene = fl_check_box(L, 2, "scene");
    fl_check_options(L, 3, "options", FL_NAMES("viewport", "margin"));
    ficus_preset_options options = {fl_npc_field(L, 3, "viewport"), fl_number_field(L, 3, "margin", 0)};
    ficus_view view;
    fl_check_status(L, ficus_view_preset(chosen, scene, &options, &view));
    fl_push_view(L, &view);
    return 1;
}

static int volume(lua_State *L) {
    ficus_view view = fl_check_view(L, 1, "view");
    ficus_point corners[8];
    fl_check_status(L, ficus_view_volume(&view, corners));
    fl_push_points(L, (ficus_points){corners, 8});
    return 1;
}

static int workstation_transform(lua_State *L) {
    ficus_box window = fl_check_box(L, 1, "window"), viewport = fl_check_box(L, 2, "viewport");
    ficus_matrix m;
    return fl_return_matrix(L, ficus_workstation_transform(window, viewport, &m), &m);
}

void fl_open_view(lua_State *L) {
    static const luaL_Reg functions[] = {{"orientation", orientation},
                                         {"look_at", look_at},
                                         {"mapping", mapping},
                                         {"frustum", frustum},
                                         {"ortho", ortho},
                                         {"off_axis", off_axis},
                                         {"stereo", stereo},
                                         {"tile", tile},
                                         {"preset", preset},
                                         {"volume", volume},
                                         {"workstation_transform", workstation_transform},
                                         {0}};
    fl_add_functions(L, "view", functions);
}
