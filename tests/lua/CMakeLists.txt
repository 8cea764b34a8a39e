ficus_add_lua_tests()
