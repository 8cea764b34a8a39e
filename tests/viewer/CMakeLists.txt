ficus_add_lua_tests()
set_tests_properties(viewer.lua.desktop PROPERTIES RESOURCE_LOCK pointer SKIP_RETURN_CODE 77)
