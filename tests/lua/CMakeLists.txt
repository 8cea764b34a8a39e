ficus_add_lua_tests()

find_program(FICUS_LUA NAMES lua5.4 lua54 lua)
set(environment FICUS_LUA=${FICUS_LUA})
if(FICUS_SANITIZE) # an interpreter built without the sanitizer must load it first
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libasan.so
                  OUTPUT_VARIABLE sanitizer OUTPUT_STRIP_TRAILING_WHITESPACE)
  list(APPEND environment FICUS_PRELOAD=${sanitizer})
endif()
set_property(TEST lua.lua.interface APPEND PROPERTY ENVIRONMENT ${environment})

add_library(outsider MODULE outsider.c)
target_include_directories(outsider PRIVATE ${LUA_INCLUDE_DIRS})
if(APPLE)
  target_link_options(outsider PRIVATE -undefined dynamic_lookup)
endif()
set_property(TEST lua.lua.command APPEND PROPERTY ENVIRONMENT FICUS_OUTSIDER=$<TARGET_FILE:outsider>)
