ficus_add_c_tests(css_test_support)
target_link_options(plotter.memory PRIVATE ${FICUS_STARVABLE})
ficus_add_lua_tests()
