// Stores, structures, ids and paths as Lua values.
#ifndef FL_STORE_H
#define FL_STORE_H

#include "lists.h"
#include "types.h"

#include <ficus/store.h>

extern const fl_type fl_store_type, fl_structure_type;

// The user values of a structure's object.
enum { FL_STRUCTURE_STORE = 1, FL_STRUCTURE_ID };

// Raises when the store is closed.
ficus_store *fl_check_store(lua_State *L, int index, const char *name);

// A store, and a structure, has one object, so they compare with == and serve as keys.
void fl_push_store(lua_State *L, ficus_store *store);
void fl_push_structure(lua_State *L, ficus_structure structure);

// A structure object. The library reports it if the structure has been deleted.
ficus_structure fl_check_structure(lua_State *L, int index, const char *name);

// A structure object, of whatever store, or the id of a structure that `store` holds.
ficus_structure fl_find_structure(lua_State *L, int index, const char *name, ficus_store *store);

// A string, an integer or a structure object. The id's name lives as long as that value.
ficus_id fl_check_id(lua_State *L, int index, const char *name);
void fl_push_id(lua_State *L, ficus_id id);

// As fl_check_id, but a structure object must belong to `store`.
ficus_id fl_check_member(lua_State *L, int index, const char *name, const ficus_store *store);

// Lists, in scratch memory. A missing field gives an empty list.
ficus_ids fl_check_ids(lua_State *L, int index, const char *name);
ficus_ids fl_ids_field(lua_State *L, int table, const char *key);
void fl_push_ids(lua_State *L, ficus_ids ids);

// { {structure = id, element = i, pick_id = n}, ... }, root first.
ficus_path fl_check_path(lua_State *L, int index, const char *name);
void fl_push_path(lua_State *L, ficus_path path);

// These push a result of the library and then free it, also when Lua runs out of memory.
void fl_push_owned_ids(lua_State *L, ficus_ids ids);
void fl_push_owned_paths(lua_State *L, ficus_paths paths);
void fl_push_owned_path(lua_State *L, ficus_path path);

// {depth =, order =}, which may be nil.
ficus_path_options fl_check_path_options(lua_State *L, int index);

// Pushes the least and the greatest corner, or nil for an empty box. Returns how many values that is.
int fl_push_bounds(lua_State *L, ficus_box box);

#endif
