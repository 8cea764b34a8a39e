# `make bench`. Nothing here is built by default, or run as a test.
add_subdirectory(draw)
add_subdirectory(plot)

set(modules "${PROJECT_SOURCE_DIR}/tests/support/?.lua$<SEMICOLON>${PROJECT_SOURCE_DIR}/tests/pictures/?.lua")
set(run_lua ${CMAKE_COMMAND} -E env "LUA_PATH=${modules}" $<TARGET_FILE:ficus_command>)
set(open_files ${CMAKE_CURRENT_SOURCE_DIR}/open/compare.lua $<TARGET_FILE:ficus_command> ${CMAKE_CURRENT_BINARY_DIR}/models)
add_custom_target(bench
  COMMAND ${run_lua} ${CMAKE_CURRENT_SOURCE_DIR}/draw/compare.lua $<TARGET_FILE:ficus_command> ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}
  COMMAND bench_plot
  COMMAND ${run_lua} ${open_files}
  USES_TERMINAL VERBATIM)
add_dependencies(bench ficus_command bench_peers bench_plot)

# `make bench-files`: only the opening of model files.
add_custom_target(bench-files COMMAND ${run_lua} ${open_files} USES_TERMINAL VERBATIM)
add_dependencies(bench-files ficus_command)
