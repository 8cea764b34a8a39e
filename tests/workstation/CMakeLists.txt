ficus_add_c_tests()
target_link_options(workstation.memory PRIVATE ${FICUS_STARVABLE})
ficus_add_lua_tests()
