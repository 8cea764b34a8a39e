// Ids, paths and the lists of them that the library returns.
#include "store.h"

ficus_id fl_check_id(lua_State *L, int index, const char *name) {
    int kind = lua_type(L, index);
    if (kind == LUA_TSTRING) return (ficus_id){.name = fl_check_string(L, index, name)};
    if (kind == LUA_TNUMBER) return ficus_numbered(fl_check_integer(L, index, name, LUA_MININTEGER, LUA_MAXINTEGER));
    if (!fl_test(L, index, &fl_structure_type)) fl_expected(L, index, name, "a string, an integer or a structure");
    ficus_structure_info info;
    fl_check_status(L, ficus_structure_inquire(fl_check_structure(L, index, name), &info));
    // The object's own copy of the name outlives a call that deletes the structure.
    lua_getiuservalue(L, index, FL_STRUCTURE_ID);
    if (info.id.name) info.id.name = lua_tostring(L, -1);
    lua_pop(L, 1);
    return info.id;
}

void fl_push_id(lua_State *L, ficus_id id) {
    if (id.name)
        lua_pushstring(L, id.name);
    else
        lua_pushinteger(L, id.number);
}

static void read_id(lua_State *L, int index, const char *name, void *item) {
    *(ficus_id *)item = fl_check_id(L, index, name);
}

ficus_ids fl_check_ids(lua_State *L, int index, const char *name) {
    ficus_ids list;
    list.items = fl_check_items(L, index, name, sizeof *list.items, read_id, &list.count);
    return list;
}

ficus_ids fl_ids_field(lua_State *L, int table, const char *key) {
    return fl_field(L, table, key) ? fl_check_ids(L, -1, key) : (ficus_ids){0};
}

static void push_id_item(lua_State *L, const void *item) {
    fl_push_id(L, *(const ficus_id *)item);
}

void fl_push_ids(lua_State *L, ficus_ids ids) {
    fl_push_items(L, ids.items, ids.count, sizeof *ids.items, push_id_item);
}

static void read_step(lua_State *L, int index, const char *name, void *item) {
    if (!lua_istable(L, index)) fl_expected(L, index, name, "{structure = id, element = i}");
    fl_check_options(L, index, name, FL_NAMES("structure", "element", "pick_id"));
    ficus_path_step *step = item;
    *step = (ficus_path_step){.structure = fl_check_id(L, fl_required_field(L, index, "structure"), "structure")};
    step->element = (size_t)fl_check_integer(L, fl_required_field(L, index, "element"), "element", 0, LUA_MAXINTEGER);
    if (fl_field(L, index, "pick_id"))
        step->pick_id = fl_check_integer(L, -1, "pick_id", LUA_MININTEGER, LUA_MAXINTEGER);
}

ficus_path fl_check_path(lua_State *L, int index, const char *name) {
    ficus_path list;
    list.items = fl_check_items(L, index, name, sizeof *list.items, read_step, &list.count);
    return list;
}

static void push_step(lua_State *L, const void *item) {
    const ficus_path_step *step = item;
    lua_createtable(L, 0, 3);
    fl_push_id(L, step->structure);
    lua_setfield(L, -2, "structure");
    fl_set_integer(L, "element", (lua_Integer)step->element);
    fl_set_integer(L, "pick_id", step->pick_id);
}

void fl_push_path(lua_State *L, ficus_path path) {
    fl_push_items(L, path.items, path.count, sizeof *path.items, push_step);
}

void fl_push_owned_path(lua_State *L, ficus_path path) {
    fl_push_owned(L, path.items, path.count, sizeof *path.items, push_step);
}

ficus_path_options fl_check_path_options(lua_State *L, int index) {
    fl_check_options(L, index, "options", FL_NAMES("depth", "order"));
    ficus_path_options options = {.order = fl_enum_field(L, index, "order", FL_NAMES("top_first", "bottom_first"), 0)};
    if (fl_field(L, index, "depth")) options.depth = (size_t)fl_check_integer(L, -1, "depth", 0, LUA_MAXINTEGER);
    return options;
}

static void push_path_item(lua_State *L, const void *path) {
    fl_push_path(L, *(const ficus_path *)path);
}

void fl_push_owned_ids(lua_State *L, ficus_ids ids) {
    fl_push_owned(L, ids.items, ids.count, sizeof *ids.items, push_id_item);
}

void fl_push_owned_paths(lua_State *L, ficus_paths paths) {
    fl_push_owned(L, paths.items, paths.count, sizeof *paths.items, push_path_item);
}
