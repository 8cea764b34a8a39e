ficus_add_c_tests()
target_link_libraries(formats.polygon PRIVATE ficus_readers)
target_link_options(formats.library PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)

# The Lua tests read every format.
if(TARGET ficus-read-assimp AND TARGET ficus-read-occt AND ZIPPED_XML_FOUND AND STB_FOUND)
  ficus_add_lua_tests()
else()
  message(STATUS "Some libraries for model files are missing, so the tests of the formats are left out")
endif()
