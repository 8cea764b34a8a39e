# Tests of the project as a whole: its layers, its public names, its examples and its manual.
ficus_add_lua_tests()
set_tests_properties(project.lua.sources project.lua.manual project.lua.optional PROPERTIES LABELS unsanitized)
