// Ctrl-C. A signal handler may do no more with Lua than set a hook, so the hook raises the error.
#include "base/os/clock.h"
#include "base/os/signal.h"
#include "command.h"

#include <ficus/loop.h>
#include <signal.h>

enum { GENTLE_RAISES = 4, GENTLE_INSTRUCTIONS = 100000 };

// A signal this soon after the first is a copy of it: nobody presses a key twice so fast.
static const double echo_seconds = 0.1;

// A hook stops one coroutine. Event handlers run in the main one, whichever turns the loop.
static lua_State *volatile running, *volatile main_thread;
static volatile sig_atomic_t interrupted, protections;
static int raises;

// The first errors leave time for the script's own clean-up. A script that keeps catching them is then given none.
static void stop(lua_State *L, lua_Debug *frame) {
    (void)frame;
    if (!interrupted || protections == 0) {
        lua_sethook(L, NULL, 0, 0);
        return;
    }
    lua_sethook(L, stop, LUA_MASKCOUNT, ++raises < GENTLE_RAISES ? GENTLE_INSTRUCTIONS : 1);
    lua_pushliteral(L, "interrupted");
    lua_error(L);
}

// A second signal ends the process, unless it is the first one again: some senders signal both it and its group.
static void on_signal(int number) {
    static double first;
    double now = fi_real_time();
    if (!interrupted) first = now;
    if (now - first > echo_seconds) fi_end_by_signal(number);
    interrupted = number;
    ficus_quit();
    lua_sethook(running, stop, LUA_MASKCOUNT, 1);
    lua_sethook(main_thread, stop, LUA_MASKCOUNT, 1);
}

// Calls upvalue 1, which resumes upvalue 2 or else the first argument.
static int resume(lua_State *L) {
    lua_State *coroutine = lua_tothread(L, lua_isthread(L, lua_upvalueindex(2)) ? lua_upvalueindex(2) : 1);
    if (coroutine) running = coroutine;
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_insert(L, 1);
    int status = lua_pcall(L, lua_gettop(L) - 1, LUA_MULTRET, 0);
    running = L;
    if (interrupted) lua_sethook(L, stop, LUA_MASKCOUNT, 1);
    return status == LUA_OK ? lua_gettop(L) : lua_error(L);
}

static int wrap(lua_State *L) {
    luaL_checktype(L, 1, LUA_TFUNCTION);
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_pushvalue(L, 1);
    lua_call(L, 1, 1);
    if (lua_getupvalue(L, -1, 1)) lua_pushcclosure(L, resume, 2);
    return 1;
}

static void follow_coroutines(lua_State *L) {
    lua_getglobal(L, "coroutine");
    lua_getfield(L, -1, "resume");
    lua_pushcclosure(L, resume, 1);
    lua_setfield(L, -2, "resume");
    lua_getfield(L, -1, "wrap");
    lua_pushcclosure(L, wrap, 1);
    lua_setfield(L, -2, "wrap");
    lua_pop(L, 1);
}

static int add_traceback(lua_State *L) {
    if (interrupted) return 1;
    if (!lua_isstring(L, 1) && luaL_getmetafield(L, 1, "__tostring") == LUA_TNIL)
        lua_pushfstring(L, "(the error is a %s value)", luaL_typename(L, 1));
    else
        luaL_tolstring(L, 1, NULL);
    luaL_traceback(L, L, lua_tostring(L, -1), 1);
    return 1;
}

// protect(fn, ...) is xpcall with a traceback. Only code inside it is stopped by Ctrl-C.
static int protect(lua_State *L) {
    lua_pushcfunction(L, add_traceback);
    lua_insert(L, 1);
    if (interrupted) lua_sethook(L, stop, LUA_MASKCOUNT, 1);
    protections++;
    int status = lua_pcall(L, lua_gettop(L) - 2, LUA_MULTRET, 1);
    protections--;
    lua_pushboolean(L, status == LUA_OK);
    lua_replace(L, 1);
    return lua_gettop(L);
}

// The number of the signal that came, or nil.
static int pending(lua_State *L) {
    if (!interrupted) return 0;
    lua_pushinteger(L, interrupted);
    return 1;
}

// Lets protected code run again.
static int forget(lua_State *L) {
    (void)L;
    interrupted = 0;
    raises = 0;
    return 0;
}

bool fl_interrupted(void) {
    return interrupted != 0;
}

void fl_restore_signals(void) {
    fi_handle_stop_requests(NULL);
}

int fl_open_interrupt(lua_State *L) {
    main_thread = L;
    running = L;
    follow_coroutines(L);
    fi_handle_stop_requests(on_signal);
    luaL_newlib(L, ((const luaL_Reg[]){{"protect", protect}, {"pending", pending}, {"forget", forget}, {0}}));
    return 1;
}
