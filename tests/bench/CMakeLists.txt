# `make bench`. Nothing here is built by default, or run as a test.
add_subdirectory(draw)
add_subdirectory(plot)

set(modules "${PROJECT_SOURCE_DIR}/tests/support/?.lua$<SEMICOLON>${PROJECT_SOURCE_DIR}/tests/pictures/?.lua")
add_custom_target(bench
  COMMAND ${CMAKE_COMMAND} -E env "LUA_PATH=${modules}" $<TARGET_FILE:ficus_command>
          ${CMAKE_CURRENT_SOURCE_DIR}/draw/compare.lua $<TARGET_FILE:ficus_command> ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}
  COMMAND bench_plot
  USES_TERMINAL VERBATIM)
add_dependencies(bench ficus_command bench_peers bench_plot)
