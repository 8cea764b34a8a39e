// The userdata types of the module, and how functions and methods join it.
#ifndef FL_TYPES_H
#define FL_TYPES_H

#include "arguments.h"

// Define one as a constant: its address is the type's identity.
typedef struct fl_type {
    const char *name; // what ficus.type returns
    int user_values;
    // Optional: pushes the field `key` of `object`, which is at index 1, or returns false. Methods come first.
    bool (*field)(lua_State *L, void *object, const char *key);
} fl_type;

// Pushes a new object and returns its `size` bytes, zeroed.
void *fl_new(lua_State *L, const fl_type *type, size_t size);

// The object at `index`, or null if it is not of this type.
void *fl_test(lua_State *L, int index, const fl_type *type);

// As fl_test, but raises. For the object of a method call `name` is "self".
void *fl_check(lua_State *L, int index, const char *name, const fl_type *type);

// The name of a Ficus type, or else Lua's.
const char *fl_type_name(lua_State *L, int index);

// Adds methods to a type, and metamethods when their names start with "__". Any file may add to any type.
void fl_add_methods(lua_State *L, const fl_type *type, const luaL_Reg methods[]);

// Likewise for the closure on top of the stack, which is popped.
void fl_add_method(lua_State *L, const fl_type *type, const char *name);

// Adds functions to ficus.<table>, which is made if need be, or to the module itself when `table` is null.
void fl_add_functions(lua_State *L, const char *table, const luaL_Reg functions[]);

// Pushes the table that require "ficus" returns.
void fl_push_module(lua_State *L);

// The name under which the running function was added, or null.
const char *fl_running_name(lua_State *L);

#endif
