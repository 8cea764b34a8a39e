// Reading a structure, moving its element pointer and deleting its elements.
#include "elements.h"
#include "module.h"
#include "store.h"

static const char *const edit_modes[] = {"insert", "replace", NULL};

static ficus_structure self(lua_State *L) {
    return fl_check_structure(L, 1, "self");
}

static ficus_structure_info inquire(lua_State *L) {
    ficus_structure_info info;
    fl_check_status(L, ficus_structure_inquire(self(L), &info));
    return info;
}

static lua_Integer check_position(lua_State *L, int index, const char *name) {
    return fl_check_integer(L, index, name, LUA_MININTEGER, LUA_MAXINTEGER);
}

static size_t check_natural(lua_State *L, int index, const char *name) {
    return (size_t)fl_check_integer(L, index, name, 0, LUA_MAXINTEGER);
}

// Pushes nil for 0, the library's "none".
static int push_found(lua_State *L, size_t position) {
    if (position > 0)
        lua_pushinteger(L, (lua_Integer)position);
    else
        lua_pushnil(L);
    return 1;
}

static int count(lua_State *L) {
    lua_pushinteger(L, (lua_Integer)inquire(L).count);
    return 1;
}

static int pointer(lua_State *L) {
    lua_pushinteger(L, (lua_Integer)inquire(L).pointer);
    return 1;
}

static int callers(lua_State *L) {
    lua_pushinteger(L, (lua_Integer)inquire(L).callers);
    return 1;
}

static void push_element_at(lua_State *L, size_t position) {
    ficus_element found;
    fl_check_status(L, ficus_structure_element(self(L), position, &found));
    fl_push_element(L, &found);
}

static int element(lua_State *L) {
    size_t current = inquire(L).pointer;
    push_element_at(L, lua_isnoneornil(L, 2) ? current : check_natural(L, 2, "position"));
    return 1;
}

// Lets the list be used as the iterator of a generic for, where it behaves like ipairs.
static int next_element(lua_State *L) {
    fl_check_table(L, 1, "self");
    lua_Integer position = (lua_Integer)((lua_Unsigned)lua_tointeger(L, 3) + 1);
    lua_pushinteger(L, position);
    return lua_rawgeti(L, 1, position) == LUA_TNIL ? 0 : 2;
}

static int elements(lua_State *L) {
    size_t total = inquire(L).count;
    lua_createtable(L, (int)total, 0);
    for (size_t position = 1; position <= total; position++) {
        push_element_at(L, position);
        lua_rawseti(L, -2, (lua_Integer)position);
    }
    lua_createtable(L, 0, 1);
    lua_pushcfunction(L, next_element);
    lua_setfield(L, -2, "__call");
    lua_setmetatable(L, -2);
    return 1;
}

static void push_call(lua_State *L, const void *item) {
    const ficus_call *call = item;
    lua_createtable(L, 0, 2);
    fl_set_integer(L, "element", (lua_Integer)call->position);
    fl_push_id(L, call->id);
    lua_setfield(L, -2, "structure");
}

static int calls(lua_State *L) {
    ficus_calls found;
    fl_check_status(L, ficus_structure_calls(self(L), &found));
    fl_push_owned(L, found.items, found.count, sizeof *found.items, push_call);
    return 1;
}

static void read_type(lua_State *L, int index, const char *name, void *item) {
    fl_check_string(L, index, name);
    *(ficus_element_type *)item = fl_check_kind(L, index)->type;
}

static ficus_element_types types_field(lua_State *L, int table, const char *key) {
    ficus_element_types types = {0};
    if (fl_field(L, table, key)) types.items = fl_check_items(L, -1, key, sizeof *types.items, read_type, &types.count);
    return types;
}

static int search(lua_State *L) {
    ficus_structure_info info = inquire(L);
    lua_settop(L, 2);
    fl_check_options(L, 2, "search", FL_NAMES("start", "backward", "include", "exclude"));
    ficus_element_search wanted = {.backward = fl_boolean_field(L, 2, "backward", false)};
    wanted.start = wanted.backward ? info.count : 1;
    if (fl_field(L, 2, "start")) wanted.start = check_natural(L, -1, "start");
    wanted.include = types_field(L, 2, "include");
    wanted.exclude = types_field(L, 2, "exclude");
    // A start beyond the end is not clamped, or a loop that resumes after each match would never end.
    if (!wanted.backward && wanted.start > info.count) return push_found(L, 0);
    size_t position = 0;
    fl_check_status(L, ficus_structure_search(self(L), &wanted, &position));
    return push_found(L, position);
}

static int find_label(lua_State *L) {
    ficus_structure s = self(L);
    ficus_id label = fl_check_id(L, 2, "label");
    size_t after = lua_isnoneornil(L, 3) ? 0 : check_natural(L, 3, "after"), position = 0;
    fl_check_status(L, ficus_structure_find_label(s, label, after, &position));
    return push_found(L, position);
}

static int seek(lua_State *L) {
    ficus_structure s = self(L);
    return fl_return_self(L, ficus_structure_seek(s, check_position(L, 2, "position")));
}

static int offset(lua_State *L) {
    ficus_structure s = self(L);
    return fl_return_self(L, ficus_structure_offset(s, check_position(L, 2, "offset")));
}

static int seek_label(lua_State *L) {
    ficus_structure s = self(L);
    return fl_return_self(L, ficus_structure_seek_label(s, fl_check_id(L, 2, "label")));
}

static int edit_mode(lua_State *L) {
    ficus_structure s = self(L);
    if (!lua_isnone(L, 2))
        return fl_return_self(L, ficus_structure_set_edit_mode(s, fl_check_enum(L, 2, "mode", edit_modes)));
    lua_pushstring(L, edit_modes[inquire(L).edit_mode]);
    return 1;
}

static int replace(lua_State *L) {
    ficus_structure s = self(L);
    return fl_return_self(L, ficus_structure_replace(s, check_natural(L, 2, "position")));
}

static int replace_after(lua_State *L) {
    ficus_structure s = self(L);
    return fl_return_self(L, ficus_structure_replace_after(s, fl_check_id(L, 2, "label")));
}

static int copy_from(lua_State *L) {
    ficus_structure s = self(L);
    return fl_return_self(L, ficus_structure_copy_from(s, fl_find_structure(L, 2, "id", s.store)));
}

static int delete_element(lua_State *L) {
    ficus_structure s = self(L);
    // Ignoring a position here would delete the wrong element.
    if (!lua_isnone(L, 2))
        fl_error(L, "expected no argument, got %s (use delete_range to delete by position)", fl_describe(L, 2));
    return fl_return_self(L, ficus_structure_delete_element(s));
}

static int delete_range(lua_State *L) {
    ficus_structure s = self(L);
    lua_Integer first = check_position(L, 2, "first");
    return fl_return_self(L, ficus_structure_delete_range(s, first, check_position(L, 3, "last")));
}

static int delete_between(lua_State *L) {
    ficus_structure s = self(L);
    ficus_id first = fl_check_id(L, 2, "first label");
    return fl_return_self(L, ficus_structure_delete_between(s, first, fl_check_id(L, 3, "last label")));
}

static int clear(lua_State *L) {
    return fl_return_self(L, ficus_structure_clear(self(L)));
}

void fl_open_structure(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"__len", count},
        {"pointer", pointer},
        {"callers", callers},
        {"element", element},
        {"elements", elements},
        {"calls", calls},
        {"search", search},
        {"find_label", find_label},
        {"seek", seek},
        {"offset", offset},
        {"seek_label", seek_label},
        {"edit_mode", edit_mode},
        {"replace", replace},
        {"replace_after", replace_after},
        {"copy_from", copy_from},
        {"delete", delete_element},
        {"delete_range", delete_range},
        {"delete_between", delete_between},
        {"clear", clear},
        {NULL, NULL},
    };
    fl_add_methods(L, &fl_structure_type, methods);
}
