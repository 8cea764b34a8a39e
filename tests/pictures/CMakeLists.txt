ficus_add_lua_tests()
set_tests_properties(pictures.lua.endurance PROPERTIES LABELS unsanitized)
