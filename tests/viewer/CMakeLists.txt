ficus_add_lua_tests()
set_tests_properties(viewer.lua.desktop PROPERTIES RUN_SERIAL ON)
