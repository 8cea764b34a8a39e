// The files that bind windows, the event loop and input, and what they take from each other.
#ifndef FL_WINDOW_PARTS_H
#define FL_WINDOW_PARTS_H

#include "binding/geometry/geometry.h"
#include "binding/workstation.h"
#include "handler.h"

void fl_open_loop(lua_State *L);
void fl_open_events(lua_State *L);
void fl_open_devices(lua_State *L);

// By ficus_button.
extern const char *const fl_button_names[];

// A list of strings, in scratch memory that is left on the stack above the list. A missing field gives an empty one.
ficus_strings fl_strings_field(lua_State *L, int table, const char *key);

// Sets up the device that the options at `index`, which may be nil, ask for, and returns its number. Options that
// describe a device without naming one get the first that is not at work.
int fl_prepare_device(lua_State *L, ficus_workstation *workstation, ficus_event_type type, int index);

// Pushes a measure as the values that scripts get for its class, and returns how many.
int fl_push_measure(lua_State *L, ficus_event_type type, const ficus_measure *measure);

#endif
