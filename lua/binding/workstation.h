// Workstations as Lua values. Windows, images and plotters are all of one type.
#ifndef FL_WORKSTATION_H
#define FL_WORKSTATION_H

#include "types.h"

#include <ficus/pick.h>

// Its one user value is left to the binding of input.
extern const fl_type fl_workstation_type;

// Pushes an empty object and returns the place for its handle. The object releases what is put there.
//   fl_check_status(L, ficus_image_open(store, &options, fl_new_workstation(L)));
ficus_workstation **fl_new_workstation(lua_State *L);

// Raises when the workstation is closed.
ficus_workstation *fl_check_workstation(lua_State *L, int index, const char *name);

// As fl_check_workstation, for the object of a method call.
ficus_workstation *fl_self(lua_State *L);

// An integer, or "pixels" for FICUS_PIXEL_VIEW.
int fl_check_view_index(lua_State *L, int index);
void fl_push_view_index(lua_State *L, int view);

// Pushes what ws:pick returns: a table, or nil when nothing was hit.
void fl_push_pick(lua_State *L, const ficus_hit *hit);

#endif
