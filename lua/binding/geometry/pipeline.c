// ficus.pipeline and ficus.clip
#include "parts.h"

static const fl_type pipeline_type = {.name = "pipeline"};

static const ficus_pipeline *check_self(lua_State *L) {
    return fl_check(L, 1, "self", &pipeline_type);
}

static ficus_space check_space(lua_State *L, int index) {
    return fl_check_enum(L, index, "space", FL_NAMES("mc", "wc", "vrc", "npc", "dc"));
}

static int pipeline(lua_State *L) {
    fl_check_record(L, 1, "stages", FL_NAMES("modeling", "view", "workstation"));
    ficus_pipeline stages = {.modeling = fl_stage_field(L, 1, "modeling"),
                             .workstation = fl_stage_field(L, 1, "workstation")};
    if (fl_field(L, 1, "view")) stages.view = fl_check_view(L, lua_gettop(L), "view");
    *(ficus_pipeline *)fl_new(L, &pipeline_type, sizeof stages) = stages;
    return 1;
}

static int matrix(lua_State *L) {
    const ficus_pipeline *self = check_self(L);
    ficus_space from = check_space(L, 2), to = check_space(L, 3);
    ficus_matrix m;
    return fl_return_matrix(L, ficus_pipeline_matrix(self, from, to, &m), &m);
}

static int point(lua_State *L) {
    const ficus_pipeline *self = check_self(L);
    ficus_space from = check_space(L, 2), to = check_space(L, 3);
    ficus_point image;
    return fl_return_point(L, ficus_pipeline_point(self, from, to, fl_check_point(L, 4, "point"), &image), &image);
}

static int ray(lua_State *L) {
    const ficus_pipeline *self = check_self(L);
    double x = fl_check_number(L, 2, "x"), y = fl_check_number(L, 3, "y");
    ficus_ray found;
    fl_check_status(L, ficus_pipeline_ray(self, x, y, &found));
    fl_push_ray(L, found);
    return 1;
}

static int footprint(lua_State *L) {
    const ficus_pipeline *self = check_self(L);
    double x = fl_check_number(L, 2, "x"), y = fl_check_number(L, 3, "y");
    ficus_point corners[4];
    fl_check_status(L, ficus_pipeline_footprint(self, x, y, fl_check_plane(L, 4, "surface"), corners));
    fl_push_points(L, (ficus_points){corners, 4});
    return 1;
}

static ficus_view optional_view(lua_State *L, int index) {
    return lua_isnoneornil(L, index) ? (ficus_view){0} : fl_check_view(L, index, "view");
}

static int clip_segment(lua_State *L) {
    ficus_homogeneous a = fl_check_homogeneous(L, 1, "a"), ends[] = {a, fl_check_homogeneous(L, 2, "b")};
    ficus_view view = optional_view(L, 3);
    bool visible;
    fl_check_status(L, ficus_clip_segment(&view, ends, &visible));
    if (!visible) {
        lua_pushnil(L);
        return 1;
    }
    fl_push_homogeneous(L, ends[0]);
    fl_push_homogeneous(L, ends[1]);
    return 2;
}

static int clip_polygon(lua_State *L) {
    size_t count = fl_check_list(L, 1, "corners");
    ficus_view view = optional_view(L, 2);
    ficus_homogeneous *corners = fl_scratch(L, count, sizeof *corners);
    for (size_t i = 0; i < count; i++) {
        lua_rawgeti(L, 1, (lua_Integer)i + 1);
        corners[i] = fl_check_homogeneous(L, -2, lua_pushfstring(L, "corners[%I]", (lua_Integer)i + 1));
        lua_pop(L, 2);
    }
    fl_result *result = fl_new_result(L);
    fl_check_status(L, ficus_clip_polygon(&view, (ficus_homogeneous_points){corners, count}, &result->polygon));
    lua_newtable(L);
    for (size_t i = 0; i < result->polygon.count; i++) {
        fl_push_homogeneous(L, result->polygon.items[i]);
        lua_rawseti(L, -2, (lua_Integer)i + 1);
    }
    return 1;
}

static int perspective_weights(lua_State *L) {
    lua_settop(L, 2);
    ficus_numbers weights = fl_check_numbers(L, 1, "weights"), w = fl_check_numbers(L, 2, "w");
    double *corrected = fl_scratch(L, weights.count, sizeof *corrected);
    fl_check_status(L, ficus_perspective_weights(weights, w, corrected));
    fl_push_numbers(L, (ficus_numbers){corrected, weights.count});
    return 1;
}

void fl_open_pipeline(lua_State *L) {
    fl_add_functions(L, NULL,
                     (const luaL_Reg[]){{"pipeline", pipeline}, {"perspective_weights", perspective_weights}, {0}});
    fl_add_functions(L, "clip", (const luaL_Reg[]){{"segment", clip_segment}, {"polygon", clip_polygon}, {0}});
    fl_add_methods(
        L, &pipeline_type,
        (const luaL_Reg[]){{"matrix", matrix}, {"point", point}, {"ray", ray}, {"footprint", footprint}, {0}});
}
