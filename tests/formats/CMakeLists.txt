# A case that needs a library which this build lacks skips itself: see inspect.lua.
ficus_add_lua_tests()
