// ficus.camera, and cameras as tables. Its functions return a new table and leave the one they were given alone.
#include "parts.h"

#include <ficus/vector.h>
#include <math.h>

static const ficus_box unit_square = {0, 1, 0, 1, 0, 1}, no_scene = {1, 0, 1, 0, 1, 0};

ficus_camera fl_read_camera(lua_State *L, int index) {
    ficus_camera camera = {.eye = fl_required_point(L, index, "eye")};
    camera.target = fl_point_field(L, index, "target", FL_ORIGIN);
    camera.up = fl_vector_field(L, index, "up", (ficus_vector){NAN, 0, 0});
    if (ficus_vector_length(camera.up) == 0) fl_error(L, "up is zero (expected a direction)");
    if (isnan(camera.up.x)) camera.up = FL_NO_VECTOR;
    camera.fov = fl_positive_field(L, index, "fov");
    camera.height = fl_positive_field(L, index, "height");
    if (camera.fov != 0 && camera.height != 0)
        fl_error(L, "a camera has a fov (in perspective) or a height (in parallel), not both");
    camera.near_distance = fl_number_field(L, index, "near", 0);
    camera.far_distance = fl_number_field(L, index, "far", 0);
    camera.viewport = fl_npc_field(L, index, "viewport");
    return camera;
}

ficus_camera fl_check_camera(lua_State *L, int index, const char *name) {
    fl_check_record(L, index, name, FL_NAMES(FL_CAMERA_KEYS));
    return fl_read_camera(L, index);
}

// Defaults are spelled out, so that a script can compute with them.
void fl_push_camera(lua_State *L, const ficus_camera *camera) {
    ficus_frame frame;
    const double least_rise = 1e-9; // With less than this, which is rounding, the camera looks straight up or down.
    ficus_vector up = camera->up;
    if (ficus_vector_length(up) == 0 && ficus_camera_frame(camera, &frame) == FICUS_OK)
        up = frame.y.z > least_rise ? (ficus_vector){0, 0, 1} : frame.y;
    lua_createtable(L, 0, 7);
    fl_set_point(L, "eye", camera->eye);
    fl_set_point(L, "target", camera->target);
    if (ficus_vector_length(up) > 0) fl_set_vector(L, "up", up);
    if (camera->height != 0)
        fl_set_number(L, "height", camera->height);
    else
        fl_set_number(L, "fov", camera->fov != 0 ? camera->fov : FICUS_DEFAULT_FOV);
    if (camera->near_distance != 0) fl_set_number(L, "near", camera->near_distance);
    if (camera->far_distance != 0) fl_set_number(L, "far", camera->far_distance);
    ficus_box part = camera->viewport.xmin < camera->viewport.xmax ? camera->viewport : unit_square;
    fl_push_numbers(L, (ficus_numbers){(double[]){part.xmin, part.xmax, part.ymin, part.ymax}, 4});
    lua_setfield(L, -2, "viewport");
}

static int return_camera(lua_State *L, ficus_status status, const ficus_camera *camera) {
    fl_check_status(L, status);
    fl_push_camera(L, camera);
    return 1;
}

static ficus_box optional_box(lua_State *L, int index, const char *name, ficus_box fallback) {
    return lua_isnoneornil(L, index) ? fallback : fl_check_box(L, index, name);
}

static int view(lua_State *L) {
    ficus_camera camera = fl_check_camera(L, 1, "camera");
    ficus_box window = optional_box(L, 2, "window", unit_square), scene = optional_box(L, 3, "scene", no_scene);
    ficus_view made;
    fl_check_status(L, ficus_camera_view(&camera, window, scene, &made));
    fl_push_view(L, &made);
    return 1;
}

static int mapping(lua_State *L) {
    ficus_camera camera = fl_check_camera(L, 1, "camera");
    ficus_box window = optional_box(L, 2, "window", unit_square), scene = optional_box(L, 3, "scene", no_scene);
    ficus_matrix orientation;
    ficus_mapping made;
    fl_check_status(L, ficus_camera_mapping(&camera, window, scene, &orientation, &made));
    fl_push_matrix(L, &orientation);
    fl_push_mapping(L, &made);
    return 2;
}

static int fit(lua_State *L) {
    ficus_camera camera = fl_check_camera(L, 1, "camera");
    ficus_box scene = fl_check_box(L, 2, "scene");
    return return_camera(L, ficus_camera_fit(&camera, scene, fl_optional_number(L, 3, "aspect", 1)), &camera);
}

static int frame(lua_State *L) {
    ficus_camera camera = fl_check_camera(L, 1, "camera");
    ficus_frame found;
    fl_check_status(L, ficus_camera_frame(&camera, &found));
    fl_push_frame(L, found);
    return 1;
}

static int place(lua_State *L) {
    ficus_camera camera = fl_check_camera(L, 1, "camera");
    return return_camera(L, ficus_camera_place(&camera, fl_check_frame(L, 2, "frame")), &camera);
}

static int transform(lua_State *L) {
    ficus_camera camera = fl_check_camera(L, 1, "camera");
    return return_camera(L, ficus_camera_transform(&camera, fl_check_matrix(L, 2, "matrix")), &camera);
}

static int preset(lua_State *L) {
    ficus_camera camera = fl_check_camera(L, 1, "camera");
    return return_camera(L, ficus_camera_preset(&camera, fl_check_preset(L, 2)), &camera);
}

void fl_open_camera(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"view", view},   {"mapping", mapping},     {"fit", fit},       {"frame", frame},
        {"place", place}, {"transform", transform}, {"preset", preset}, {0}};
    fl_add_functions(L, "camera", functions);
}
