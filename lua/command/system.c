// What the command needs of the operating system and Lua lacks.
#include "base/os/clock.h"
#include "base/os/descriptor.h"
#include "base/os/file.h"
#include "command.h"

#include <ficus/import.h>

// A string that changes when the file is written or replaced; nil when there is no such file.
static int stamp(lua_State *L) {
    fi_file_facts file;
    if (fi_inspect_file(fl_check_string(L, 1, "path"), &file) != 0) return 0;
    lua_pushfstring(L, "%I %I %I.%I", (lua_Integer)file.identity, (lua_Integer)file.size,
                    (lua_Integer)file.modified_seconds, (lua_Integer)file.modified_nanoseconds);
    return 1;
}

// Seconds on a monotonic clock that, unlike ficus.time, a script cannot stop.
static int now(lua_State *L) {
    lua_pushnumber(L, fi_real_time());
    return 1;
}

// Ends early on a signal.
static int sleep_seconds(lua_State *L) {
    fi_wait_readable(NULL, 0, fl_check_number(L, 1, "seconds"));
    return 0;
}

// Whether a file descriptor leads to a terminal.
static int is_terminal(lua_State *L) {
    lua_pushboolean(L, fi_is_terminal(fl_check_int(L, 1, "descriptor")));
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
