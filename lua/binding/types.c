#include "types.h"

#include <string.h>

// Every userdata starts with a pointer to its type, so checking the type needs no table look-up.
typedef struct header {
    const fl_type *type;
    double object[];
} header;

// Their addresses are keys in the registry and in metatables.
static const char module_key, names_key, type_key;

static void push_registry_table(lua_State *L, const void *key) {
    if (lua_rawgetp(L, LUA_REGISTRYINDEX, key) == LUA_TTABLE) return;
    lua_pop(L, 1);
    lua_newtable(L);
    lua_pushvalue(L, -1);
    lua_rawsetp(L, LUA_REGISTRYINDEX, key);
}

void fl_push_module(lua_State *L) {
    push_registry_table(L, &module_key);
}

// Records a function's name for error messages. The name at the call site will not do, since an alias or pcall hides
// it.
static void name_function(lua_State *L, const char *name) {
    push_registry_table(L, &names_key);
    lua_pushvalue(L, -2);
    lua_pushstring(L, name);
    lua_rawset(L, -3);
    lua_pop(L, 1);
}

const char *fl_running_name(lua_State *L) {
    lua_Debug frame;
    if (!lua_getstack(L, 0, &frame)) return NULL;
    push_registry_table(L, &names_key);
    lua_getinfo(L, "f", &frame);
    lua_rawget(L, -2);
    const char *name = lua_tostring(L, -1);
    lua_pop(L, 2);
    return name;
}

// Every method call of a type with fields comes through here.
static int index_object(lua_State *L) {
    lua_pushvalue(L, 2);
    if (lua_rawget(L, lua_upvalueindex(1)) != LUA_TNIL) return 1;
    const fl_type *type = lua_touserdata(L, lua_upvalueindex(2));
    void *object = fl_check(L, 1, "self", type);
    return lua_type(L, 2) == LUA_TSTRING && type->field(L, object, lua_tostring(L, 2));
}

static int refuse_assignment(lua_State *L) {
    fl_error(L, "cannot set the field %s of a %s", fl_describe(L, 2), fl_type_name(L, 1));
}

static void push_metatable(lua_State *L, const fl_type *type) {
    if (lua_rawgetp(L, LUA_REGISTRYINDEX, type) == LUA_TTABLE) return;
    lua_pop(L, 1);
    lua_newtable(L);
    fl_set_string(L, "__name", type->name);
    lua_pushlightuserdata(L, (void *)type);
    lua_rawsetp(L, -2, &type_key);
    lua_pushcfunction(L, refuse_assignment);
    lua_setfield(L, -2, "__newindex");

    lua_newtable(L);
    lua_pushvalue(L, -1);
    lua_setfield(L, -3, "__methods"); // The prompt uses this for completion.
    if (type->field) {
        lua_pushlightuserdata(L, (void *)type);
        lua_pushcclosure(L, index_object, 2);
    }
    lua_setfield(L, -2, "__index");
    lua_pushvalue(L, -1);
    lua_rawsetp(L, LUA_REGISTRYINDEX, type);
}

void *fl_new(lua_State *L, const fl_type *type, size_t size) {
    header *made = lua_newuserdatauv(L, sizeof *made + size, type->user_values);
    made->type = type;
    memset(made->object, 0, size);
    push_metatable(L, type);
    lua_setmetatable(L, -2);
    return made->object;
}

void *fl_test(lua_State *L, int index, const fl_type *type) {
    header *found = lua_touserdata(L, index);
    return found && lua_rawlen(L, index) >= sizeof *found && found->type == type ? found->object : NULL;
}

void *fl_check(lua_State *L, int index, const char *name, const fl_type *type) {
    void *object = fl_test(L, index, type);
    if (object) return object;
    const char *hint = strcmp(name, "self") == 0 ? " (call a method with a colon)" : "";
    fl_error(L, "%s must be a %s, got %s%s", name, type->name, fl_describe(L, index), hint);
}

const char *fl_type_name(lua_State *L, int index) {
    const fl_type *type = NULL;
    if (lua_type(L, index) == LUA_TUSERDATA && lua_getmetatable(L, index)) {
        lua_rawgetp(L, -1, &type_key);
        type = lua_touserdata(L, -1);
        lua_pop(L, 2);
    }
    return type ? type->name : luaL_typename(L, index);
}

void fl_add_method(lua_State *L, const fl_type *type, const char *name) {
    bool is_metamethod = strncmp(name, "__", 2) == 0;
    if (!is_metamethod) name_function(L, name);
    push_metatable(L, type);
    if (!is_metamethod) {
        lua_getfield(L, -1, "__methods");
        lua_remove(L, -2);
    }
    lua_insert(L, -2);
    lua_setfield(L, -2, name);
    lua_pop(L, 1);
}

void fl_add_methods(lua_State *L, const fl_type *type, const luaL_Reg methods[]) {
    for (; methods->name; methods++) {
        lua_pushcfunction(L, methods->func);
        fl_add_method(L, type, methods->name);
    }
}

void fl_add_functions(lua_State *L, const char *table, const luaL_Reg functions[]) {
    int top = lua_gettop(L);
    fl_push_module(L);
    if (table) luaL_getsubtable(L, -1, table);
    for (; functions->name; functions++) {
        lua_pushcfunction(L, functions->func);
        name_function(L, functions->name);
        lua_setfield(L, -2, functions->name);
    }
    lua_settop(L, top);
}
