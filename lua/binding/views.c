// A workstation's view table and its workstation transformation.
#include "geometry/geometry.h"
#include "module.h"
#include "store.h"
#include "workstation.h"

#include <limits.h>
#include <string.h>

int fl_check_view_index(lua_State *L, int index) {
    if (lua_type(L, index) == LUA_TNUMBER) return (int)fl_check_integer(L, index, "view", 0, INT_MAX);
    if (lua_type(L, index) != LUA_TSTRING || strcmp(lua_tostring(L, index), "pixels") != 0)
        fl_expected(L, index, "view", "an integer or \"pixels\"");
    return FICUS_PIXEL_VIEW;
}

void fl_push_view_index(lua_State *L, int view) {
    if (view == FICUS_PIXEL_VIEW)
        lua_pushliteral(L, "pixels");
    else
        lua_pushinteger(L, view);
}

static ficus_table_state optional_state(lua_State *L, int index) {
    return fl_optional_enum(L, index, "state", FL_NAMES("requested", "current"), FICUS_REQUESTED);
}

static int set_view(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    int index = fl_check_view_index(L, 2);
    ficus_view entry = fl_check_view(L, 3, "view");
    return fl_return_self(L, ficus_workstation_set_view(self, index, &entry));
}

static int view(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    int index = fl_check_view_index(L, 2);
    ficus_view entry;
    if (fl_found(L, ficus_workstation_view(self, index, optional_state(L, 3), &entry))) fl_push_view(L, &entry);
    return 1;
}

static int views(lua_State *L) {
    ficus_indices indices;
    fl_check_status(L, ficus_workstation_views(fl_self(L), &indices));
    fl_push_owned(L, indices.items, indices.count, sizeof *indices.items, fl_push_index_item);
    return 1;
}

static int set_camera(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    int index = fl_check_view_index(L, 2);
    ficus_camera entry = fl_check_camera(L, 3, "camera");
    return fl_return_self(L, ficus_workstation_set_camera(self, index, &entry));
}

static int camera(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    ficus_camera entry;
    if (fl_found(L, ficus_workstation_camera(self, fl_check_view_index(L, 2), &entry))) fl_push_camera(L, &entry);
    return 1;
}

// Takes nothing, a box, or two corners as the bounds methods return them.
static int fit(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    int index = fl_check_view_index(L, 2);
    lua_settop(L, 4);
    if (lua_isnil(L, 3)) return fl_return_self(L, ficus_workstation_fit(self, index, NULL));
    ficus_box box;
    if (lua_isnil(L, 4)) {
        box = fl_check_box(L, 3, "box");
    } else {
        ficus_point least = fl_check_point(L, 3, "min"), most = fl_check_point(L, 4, "max");
        box = (ficus_box){least.x, most.x, least.y, most.y, least.z, most.z};
    }
    return fl_return_self(L, ficus_workstation_fit(self, index, &box));
}

static int follow(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    int index = fl_check_view_index(L, 2);
    ficus_path path = lua_isnoneornil(L, 3) ? (ficus_path){0} : fl_check_path(L, 3, "path");
    return fl_return_self(L, ficus_workstation_follow(self, index, path));
}

static int set_view_priority(lua_State *L) {
    ficus_workstation *self = fl_self(L);
    int index = fl_check_view_index(L, 2);
    return fl_return_self(L, ficus_workstation_set_view_priority(self, index, fl_check_number(L, 3, "priority")));
}

static int set_box(lua_State *L, ficus_status (*set)(ficus_workstation *workstation, ficus_box box)) {
    ficus_workstation *self = fl_self(L);
    return fl_return_self(L, set(self, lua_isnoneornil(L, 2) ? (ficus_box){0} : fl_check_box(L, 2, "box")));
}

static int get_box(lua_State *L, ficus_status (*get)(ficus_workstation *, ficus_table_state, ficus_box *)) {
    ficus_workstation *self = fl_self(L);
    ficus_box box;
    fl_check_status(L, get(self, optional_state(L, 2), &box));
    fl_push_box(L, box);
    return 1;
}

static int set_window(lua_State *L) {
    return set_box(L, ficus_workstation_set_window);
}

static int set_viewport(lua_State *L) {
    return set_box(L, ficus_workstation_set_viewport);
}

static int window(lua_State *L) {
    return get_box(L, ficus_workstation_window);
}

static int viewport(lua_State *L) {
    return get_box(L, ficus_workstation_viewport);
}

void fl_open_views(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"set_view", set_view},
        {"view", view},
        {"views", views},
        {"set_camera", set_camera},
        {"camera", camera},
        {"fit", fit},
        {"follow", follow},
        {"set_view_priority", set_view_priority},
        {"set_window", set_window},
        {"window", window},
        {"set_viewport", set_viewport},
        {"viewport", viewport},
        {NULL, NULL},
    };
    fl_add_methods(L, &fl_workstation_type, methods);
}
