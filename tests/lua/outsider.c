// A C module that is not linked with Lua, as most are not. It uses functions of Lua that Ficus does not.
#include <lauxlib.h>

__attribute__((visibility("default"))) int luaopen_outsider(lua_State *L);

int luaopen_outsider(lua_State *L) {
    lua_pushinteger(L, 6);
    lua_pushinteger(L, 7);
    lua_arith(L, LUA_OPMUL);
    return 1;
}
