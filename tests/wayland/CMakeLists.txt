# Real windows under a headless Wayland compositor. GLFW speaks both X11 and Wayland from version 3.4; .ci/other-systems
# runs these where it is older.
set(with_compositor ${CMAKE_CURRENT_SOURCE_DIR}/with-compositor)
add_test(NAME wayland.lua.windows COMMAND ${with_compositor} $<TARGET_FILE:ficus_command> ${CMAKE_CURRENT_SOURCE_DIR}/test_windows.lua)
add_test(NAME wayland.host_context COMMAND ${with_compositor} $<TARGET_FILE:window.host_context>)

# The faults that they guard against are hangs, hence the timeout.
set_tests_properties(wayland.lua.windows wayland.host_context PROPERTIES
  ENVIRONMENT "LUA_PATH=${PROJECT_SOURCE_DIR}/tests/support/?.lua\;${PROJECT_SOURCE_DIR}/tests/window/?.lua"
  RUN_SERIAL ON SKIP_RETURN_CODE 77 TIMEOUT 120)
if(GLFW_VERSION VERSION_LESS 3.4)
  set_tests_properties(wayland.lua.windows wayland.host_context PROPERTIES DISABLED ON)
endif()
