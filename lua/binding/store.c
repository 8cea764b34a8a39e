// The objects of stores and structures, and a store's structures by id.
#include "store.h"

#include "module.h"

#include <string.h>

typedef struct store_object {
    ficus_store *store; // Null once the store is closed.
} store_object;

// Its user values are the store's object, which keeps `owner` alive, and its id.
typedef struct structure_object {
    ficus_structure handle;
    const store_object *owner;
} structure_object;

static bool push_structure_field(lua_State *L, void *object, const char *key) {
    (void)object;
    if (strcmp(key, "id") == 0) return lua_getiuservalue(L, 1, FL_STRUCTURE_ID);
    if (strcmp(key, "store") == 0) return lua_getiuservalue(L, 1, FL_STRUCTURE_STORE);
    return false;
}

// A store's user value holds its structures' objects, weakly.
const fl_type fl_store_type = {.name = "store", .user_values = 1};
const fl_type fl_structure_type = {.name = "structure", .user_values = 2, .field = push_structure_field};

static const char stores_key;

static store_object *push_empty_store(lua_State *L) {
    store_object *object = fl_new(L, &fl_store_type, sizeof *object);
    fl_push_weak_table(L);
    lua_setiuservalue(L, -2, 1);
    return object;
}

static void remember_store(lua_State *L, const ficus_store *store) {
    lua_rawgetp(L, LUA_REGISTRYINDEX, &stores_key);
    lua_pushvalue(L, -2);
    lua_rawsetp(L, -2, store);
    lua_pop(L, 1);
}

void fl_push_store(lua_State *L, ficus_store *store) {
    lua_rawgetp(L, LUA_REGISTRYINDEX, &stores_key);
    lua_rawgetp(L, -1, store);
    lua_remove(L, -2);
    const store_object *known = fl_test(L, -1, &fl_store_type);
    if (known && known->store == store) return;
    lua_pop(L, 1);
    push_empty_store(L)->store = store;
    ficus_store_retain(store);
    remember_store(L, store);
}

ficus_store *fl_check_store(lua_State *L, int index, const char *name) {
    const store_object *object = fl_check(L, index, name, &fl_store_type);
    if (!object->store) fl_error(L, "the store is closed");
    return object->store;
}

void fl_push_structure(lua_State *L, ficus_structure structure) {
    lua_Integer key = (lua_Integer)((uint64_t)structure.generation << 32 | structure.slot);
    fl_push_store(L, structure.store);
    int store = lua_gettop(L);
    lua_getiuservalue(L, store, 1);
    if (lua_rawgeti(L, store + 1, key) == LUA_TNIL) {
        structure_object *object = fl_new(L, &fl_structure_type, sizeof *object);
        *object = (structure_object){structure, fl_test(L, store, &fl_store_type)};
        lua_pushvalue(L, store);
        lua_setiuservalue(L, -2, FL_STRUCTURE_STORE);
        ficus_structure_info info;
        fl_check_status(L, ficus_structure_inquire(structure, &info));
        fl_push_id(L, info.id);
        lua_setiuservalue(L, -2, FL_STRUCTURE_ID);
        lua_pushvalue(L, -1);
        lua_rawseti(L, store + 1, key);
    }
    lua_replace(L, store);
    lua_settop(L, store);
}

ficus_structure fl_check_structure(lua_State *L, int index, const char *name) {
    const structure_object *object = fl_check(L, index, name, &fl_structure_type);
    if (!object->owner->store) fl_error(L, "the structure's store is closed");
    return object->handle;
}

ficus_structure fl_find_structure(lua_State *L, int index, const char *name, ficus_store *store) {
    if (fl_test(L, index, &fl_structure_type)) return fl_check_structure(L, index, name);
    ficus_structure structure;
    if (!ficus_store_find(store, fl_check_id(L, index, name), &structure))
        fl_error(L, "there is no structure %s", fl_describe(L, index));
    return structure;
}

ficus_id fl_check_member(lua_State *L, int index, const char *name, const ficus_store *store) {
    const structure_object *object = fl_test(L, index, &fl_structure_type);
    if (object && object->handle.store != store) {
        lua_getiuservalue(L, index, FL_STRUCTURE_ID);
        fl_error(L, "the structure %s belongs to another store (pass its id to mean the one in this store)",
                 fl_describe(L, -1));
    }
    return fl_check_id(L, index, name);
}

static int structure_exists(lua_State *L) {
    const structure_object *object = fl_check(L, 1, "self", &fl_structure_type);
    lua_pushboolean(L, object->owner->store && ficus_structure_exists(object->handle));
    return 1;
}

static int structure_text(lua_State *L) {
    structure_exists(L);
    const char *state = lua_toboolean(L, -1) ? "" : " (deleted)";
    lua_getiuservalue(L, 1, FL_STRUCTURE_ID);
    lua_pushfstring(L, "structure %s%s", fl_describe(L, -1), state);
    return 1;
}

// A program that embeds Lua hands over a store of its own as a light userdata.
static int create_store(lua_State *L) {
    if (!lua_isnoneornil(L, 1)) {
        if (!lua_islightuserdata(L, 1) || !lua_touserdata(L, 1))
            fl_error(L, "expected no argument, or a ficus_store pointer from C, got %s", fl_describe(L, 1));
        fl_push_store(L, lua_touserdata(L, 1));
        return 1;
    }
    store_object *object = push_empty_store(L);
    fl_check_status(L, ficus_store_create(&object->store));
    remember_store(L, object->store);
    return 1;
}

static int close_store(lua_State *L) {
    store_object *object = fl_check(L, 1, "self", &fl_store_type);
    ficus_store_release(object->store);
    object->store = NULL;
    return 0;
}

static int get_structure(lua_State *L) {
    ficus_store *store = fl_check_store(L, 1, "self");
    ficus_structure structure;
    fl_check_status(L, ficus_store_structure(store, fl_check_id(L, 2, "id"), &structure));
    fl_push_structure(L, structure);
    return 1;
}

static int find_structure(lua_State *L) {
    ficus_store *store = fl_check_store(L, 1, "self");
    ficus_structure structure;
    if (ficus_store_find(store, fl_check_id(L, 2, "id"), &structure))
        fl_push_structure(L, structure);
    else
        lua_pushnil(L);
    return 1;
}

static int list_ids(lua_State *L) {
    ficus_ids ids;
    fl_check_status(L, ficus_store_ids(fl_check_store(L, 1, "self"), &ids));
    fl_push_owned_ids(L, ids);
    return 1;
}

static int delete_structure(lua_State *L) {
    ficus_store *store = fl_check_store(L, 1, "self");
    return fl_return_self(L, ficus_store_delete(store, fl_check_member(L, 2, "id", store)));
}

static int delete_network(lua_State *L) {
    ficus_store *store = fl_check_store(L, 1, "self");
    ficus_id root = fl_check_member(L, 2, "id", store);
    fl_check_options(L, 3, "options", FL_NAMES("keep_shared"));
    return fl_return_self(L, ficus_store_delete_network(store, root, fl_boolean_field(L, 3, "keep_shared", false)));
}

static int clear_store(lua_State *L) {
    return fl_return_self(L, ficus_store_clear(fl_check_store(L, 1, "self")));
}

static int change_ids(lua_State *L, ficus_status (*change)(ficus_store *store, ficus_id from, ficus_id to)) {
    ficus_store *store = fl_check_store(L, 1, "self");
    ficus_id from = fl_check_member(L, 2, "old", store);
    return fl_return_self(L, change(store, from, fl_check_member(L, 3, "new", store)));
}

static int rename_structure(lua_State *L) {
    return change_ids(L, ficus_store_rename);
}

static int retarget(lua_State *L) {
    return change_ids(L, ficus_store_retarget);
}

static int rename_and_retarget(lua_State *L) {
    return change_ids(L, ficus_store_rename_and_retarget);
}

void fl_open_store(lua_State *L) {
    static const luaL_Reg store_methods[] = {
        {"structure", get_structure},
        {"find", find_structure},
        {"ids", list_ids},
        {"delete", delete_structure},
        {"delete_network", delete_network},
        {"clear", clear_store},
        {"rename", rename_structure},
        {"retarget", retarget},
        {"rename_and_retarget", rename_and_retarget},
        {"close", close_store},
        {"__close", close_store},
        {"__gc", close_store},
        {NULL, NULL},
    };
    static const luaL_Reg structure_methods[] = {{"exists", structure_exists}, {"__tostring", structure_text}, {0}};
    fl_add_methods(L, &fl_store_type, store_methods);
    fl_add_methods(L, &fl_structure_type, structure_methods);
    fl_add_functions(L, NULL, (const luaL_Reg[]){{"store", create_store}, {0}});
    fl_push_weak_table(L);
    lua_rawsetp(L, LUA_REGISTRYINDEX, &stores_key);
}
