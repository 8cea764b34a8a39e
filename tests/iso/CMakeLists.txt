ficus_add_c_tests(Ficus::phigs_static)
target_link_options(iso.memory PRIVATE ${FICUS_STARVABLE})
if(NOT TARGET PkgConfig::SQLITE)
  set_tests_properties(iso.archives PROPERTIES DISABLED ON)
endif()
ficus_add_lua_tests()

# This opens a real window on the display that it is given, and is skipped when there is none.
set_tests_properties(iso.lua.desktop PROPERTIES RUN_SERIAL ON)
