// Lua functions that the library calls back: the objects that ws:on, ficus.on_frame and ficus.after return.
//
// An error in one is reported, and never unwinds through the library.
#ifndef FL_HANDLER_H
#define FL_HANDLER_H

#include "binding/types.h"

#include <ficus/input.h>

typedef enum fl_handler_kind { FL_EVENT_HANDLER, FL_FRAME_HANDLER, FL_TIMER, FL_READ_HANDLER } fl_handler_kind;

typedef struct fl_handler {
    fl_handler_kind kind;
    lua_State *main;                // the main thread, which outlives the coroutine that made the handler
    ficus_hook hook;                // 0 once it has been cancelled or has ended
    int holds;                      // how many times the library has yet to release it
    ficus_workstation *workstation; // of an event handler
    double due;                     // of a timer
    int descriptor;                 // of a read handler
} fl_handler;

extern const fl_type fl_handler_type;

// Pushes a handler for the function at `function`. It keeps the value at `subject`, a workstation or a file, alive.
// `subject` is 0 when there is none.
fl_handler *fl_new_handler(lua_State *L, fl_handler_kind kind, int function, int subject);

// Keeps the handler on top of the stack until fl_release_handler, which is for the library to call. An event handler
// is kept by its workstation, so that the two can be collected together.
void fl_hold_handler(lua_State *L, fl_handler *handler);
void fl_release_handler(void *handler);

void fl_cancel_handler(fl_handler *handler);

// Pushes the set of the held handlers that belong to no workstation.
void fl_push_loop_handlers(lua_State *L);

// Pushes the arguments of a call, and returns how many. It may raise. The handler's subject is at index FL_SUBJECT.
typedef int fl_argument_pusher(lua_State *L, const void *data);

enum { FL_SUBJECT = 2 };

typedef enum fl_outcome { FL_RETURNED, FL_RETURNED_TRUE, FL_RAISED } fl_outcome;

fl_outcome fl_call_handler(fl_handler *handler, fl_argument_pusher *push_arguments, const void *data);

// Pops a window or nil and, below it, a message. Hands them to the script's reporter, or prints the message.
void fl_report(lua_State *L);

// ficus.on_error(fn or nil), which returns the reporter that it replaces.
int fl_set_reporter(lua_State *L);

lua_State *fl_main_thread(lua_State *L);

void fl_open_handlers(lua_State *L);

#endif
