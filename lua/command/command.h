// The parts of the command that are written in C.
#ifndef FL_COMMAND_H
#define FL_COMMAND_H

#include "binding/module.h"

// Each opens as `require "command.<name>"`.
int fl_open_interrupt(lua_State *L);
int fl_open_system(lua_State *L);
int fl_open_terminal(lua_State *L);

// Whether Ctrl-C was pressed, or the process asked to end.
bool fl_interrupted(void);

// Call before closing the state that the signal handlers point to.
void fl_restore_signals(void);

enum { FL_POOL_CLASSES = 17 };

// Starts zeroed.
typedef struct fl_pool {
    struct fl_link *free[FL_POOL_CLASSES], *pages;
    size_t room; // on the newest page
} fl_pool;

// A lua_Alloc whose context is a pool.
void *fl_pool_allocate(void *pool, void *block, size_t old_size, size_t size);
void fl_pool_free(fl_pool *pool);

#endif
