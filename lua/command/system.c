// What the command needs of the operating system and Lua lacks.
#include "command.h"

#include <ficus/import.h>
#include <poll.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

// A string that changes when the file is written or replaced; nil when there is no such file.
static int stamp(lua_State *L) {
    struct stat file;
    if (stat(fl_check_string(L, 1, "path"), &file) != 0) return 0;
    lua_pushfstring(L, "%I %I %I.%I", (lua_Integer)file.st_ino, (lua_Integer)file.st_size,
                    (lua_Integer)file.st_mtim.tv_sec, (lua_Integer)file.st_mtim.tv_nsec);
    return 1;
}

// Seconds on a monotonic clock that, unlike ficus.time, a script cannot stop.
static int now(lua_State *L) {
    struct timespec time = {0};
    clock_gettime(CLOCK_MONOTONIC, &time);
    lua_pushnumber(L, (double)time.tv_sec + (double)time.tv_nsec * 1e-9);
    return 1;
}

// Ends early on a signal.
static int sleep_seconds(lua_State *L) {
    poll(NULL, 0, (int)(fl_check_number(L, 1, "seconds") * 1000));
    return 0;
}

// Of a file descriptor.
static int is_terminal(lua_State *L) {
    lua_pushboolean(L, isatty(fl_check_int(L, 1, "descriptor")));
    return 1;
}

static int push_decoded(lua_State *L) {
    lua_pushlstring(L, lua_touserdata(L, 1), (size_t)lua_tointeger(L, 2));
    return 1;
}

// Text as UTF-8 with no byte-order mark, or nil and the reason.
static int decode(lua_State *L) {
    size_t size = 0;
    const char *bytes = luaL_checklstring(L, 1, &size);
    ficus_bytes text;
    if (ficus_decode_text((ficus_bytes){(const uint8_t *)bytes, size}, &text) != FICUS_OK) {
        lua_pushnil(L);
        lua_pushstring(L, ficus_last_error());
        return 2;
    }
    lua_pushcfunction(L, push_decoded);
    lua_pushlightuserdata(L, (void *)text.items);
    lua_pushinteger(L, (lua_Integer)text.count);
    int status = lua_pcall(L, 2, 1, 0);
    ficus_free(text.items);
    return status == LUA_OK ? 1 : lua_error(L);
}

int fl_open_system(lua_State *L) {
    static const luaL_Reg functions[] = {{"stamp", stamp},         {"now", now},
                                         {"sleep", sleep_seconds}, {"is_terminal", is_terminal},
                                         {"decode", decode},       {0}};
    luaL_newlib(L, functions);
    return 1;
}
