// Lists of any one type of item, between Lua tables and C arrays.
#ifndef FL_LISTS_H
#define FL_LISTS_H

#include "arguments.h"

// Reads the value at `index` into `item`. Whatever it pushes is dropped.
typedef void fl_item_reader(lua_State *L, int index, const char *name, void *item);
typedef void fl_item_pusher(lua_State *L, const void *item);

// Returns the items, in scratch memory.
void *fl_check_items(lua_State *L, int index, const char *name, size_t item_size, fl_item_reader *read, size_t *count);

void fl_push_items(lua_State *L, const void *items, size_t count, size_t item_size, fl_item_pusher *push);

// Likewise for a result of the library, which is then freed, also when Lua runs out of memory.
void fl_push_owned(lua_State *L, const void *items, size_t count, size_t item_size, fl_item_pusher *push);

// For a uint32_t.
void fl_push_index_item(lua_State *L, const void *item);

#endif
