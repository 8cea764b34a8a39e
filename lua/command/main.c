// The ficus command: a Lua state with the module in it, handed to command/main.lua.
#include "binding/module.h"

#include <lualib.h>
#include <stdio.h>

extern const fl_source fl_command_modules[];

static int run(lua_State *L) {
    char **arguments = lua_touserdata(L, 1);
    luaL_openlibs(L);
    luaL_requiref(L, "ficus", luaopen_ficus, false);
    fl_preload(L, fl_command_modules);

    lua_getglobal(L, "require");
    lua_pushliteral(L, "command.main");
    lua_call(L, 1, 1);
    lua_newtable(L);
    for (int i = 0; arguments[i]; i++) {
        lua_pushstring(L, arguments[i]);
        lua_rawseti(L, -2, i);
    }
    lua_call(L, 1, 1);
    return 1;
}

int main(int count, char **arguments) {
    (void)count;
    lua_State *L = luaL_newstate();
    if (!L) {
        fputs("ficus: out of memory\n", stderr);
        return 1;
    }
    lua_pushcfunction(L, run);
    lua_pushlightuserdata(L, arguments);
    int status = 1;
    if (lua_pcall(L, 1, 1, 0) == LUA_OK)
        status = (int)lua_tointeger(L, -1);
    else
        fprintf(stderr, "ficus: %s\n", lua_isstring(L, -1) ? lua_tostring(L, -1) : "unknown error");
    lua_close(L);
    return status;
}
