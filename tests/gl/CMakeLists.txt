ficus_add_c_tests(PkgConfig::EPOXY)
ficus_add_lua_tests()
