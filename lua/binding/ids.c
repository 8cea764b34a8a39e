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

ficus_ids fl_check_ids(lua_State *L, int index, const char *name) {
    index = lua_absindex(L, index);
    size_t count = fl_check_list(L, index, name);
    ficus_id *ids = fl_scratch(L, count, sizeof *ids);
    const char *item = lua_pushfstring(L, "an item of %s", name);
    for (size_t i = 0; i < count; i++) {
        lua_rawgeti(L, index, (lua_Integer)i + 1);
        ids[i] = fl_check_id(L, -1, item);
        lua_pop(L, 1);
    }
    return (ficus_ids){ids, count};
}

ficus_ids fl_ids_field(lua_State *L, int table, const char *key) {
    return fl_field(L, table, key) ? fl_check_ids(L, -1, key) : (ficus_ids){0};
}

void fl_push_ids(lua_State *L, ficus_ids ids) {
    lua_createtable(L, (int)ids.count, 0);
    for (size_t i = 0; i < ids.count; i++) {
        fl_push_id(L, ids.items[i]);
        lua_rawseti(L, -2, (lua_Integer)i + 1);
    }
}

static ficus_path_step check_step(lua_State *L, int step) {
    fl_check_options(L, step, "a step", FL_NAMES("structure", "element", "pick_id"));
    ficus_path_step result = {.structure = fl_check_id(L, fl_required_field(L, step, "structure"), "structure")};
    result.element = (size_t)fl_check_integer(L, fl_required_field(L, step, "element"), "element", 0, LUA_MAXINTEGER);
    if (fl_field(L, step, "pick_id"))
        result.pick_id = fl_check_integer(L, -1, "pick_id", LUA_MININTEGER, LUA_MAXINTEGER);
    return result;
}

ficus_path fl_check_path(lua_State *L, int index, const char *name) {
    index = lua_absindex(L, index);
    size_t count = fl_check_list(L, index, name);
    ficus_path_step *steps = fl_scratch(L, count, sizeof *steps);
    int top = lua_gettop(L);
    for (size_t i = 0; i < count; i++) {
        if (lua_rawgeti(L, index, (lua_Integer)i + 1) != LUA_TTABLE)
            fl_error(L, "%s[%zu] must be {structure = id, element = i}, got %s", name, i + 1, fl_describe(L, -1));
        steps[i] = check_step(L, top + 1);
        lua_settop(L, top);
    }
    return (ficus_path){steps, count};
}

void fl_push_path(lua_State *L, ficus_path path) {
    lua_createtable(L, (int)path.count, 0);
    for (size_t i = 0; i < path.count; i++) {
        lua_createtable(L, 0, 3);
        fl_push_id(L, path.items[i].structure);
        lua_setfield(L, -2, "structure");
        fl_set_integer(L, "element", (lua_Integer)path.items[i].element);
        fl_set_integer(L, "pick_id", path.items[i].pick_id);
        lua_rawseti(L, -2, (lua_Integer)i + 1);
    }
}

ficus_path_options fl_check_path_options(lua_State *L, int index) {
    fl_check_options(L, index, "options", FL_NAMES("depth", "order"));
    ficus_path_options options = {.order = fl_enum_field(L, index, "order", FL_NAMES("top_first", "bottom_first"), 0)};
    if (fl_field(L, index, "depth")) options.depth = (size_t)fl_check_integer(L, -1, "depth", 0, LUA_MAXINTEGER);
    return options;
}

typedef struct owned_list {
    const char *items;
    size_t count, item_size;
    void (*push_item)(lua_State *L, const void *item);
} owned_list;

static int push_list(lua_State *L) {
    const owned_list *list = lua_touserdata(L, 1);
    lua_createtable(L, (int)list->count, 0);
    for (size_t i = 0; i < list->count; i++) {
        list->push_item(L, list->items + i * list->item_size);
        lua_rawseti(L, -2, (lua_Integer)i + 1);
    }
    return 1;
}

void fl_push_owned(lua_State *L, const void *items, size_t count, size_t item_size,
                   void (*push_item)(lua_State *L, const void *item)) {
    lua_pushcfunction(L, push_list);
    lua_pushlightuserdata(L, &(owned_list){items, count, item_size, push_item});
    int status = lua_pcall(L, 1, 1, 0);
    ficus_free(items);
    if (status != LUA_OK) lua_error(L);
}

static void push_id_item(lua_State *L, const void *id) {
    fl_push_id(L, *(const ficus_id *)id);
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
