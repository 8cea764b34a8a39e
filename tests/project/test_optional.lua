-- An optional library that cannot be used costs its feature, not the build. A small project with libraries of its own
-- stands in for Ficus, since it configures in a moment.
local test = require "test"

test.write("CMakeLists.txt", [[
cmake_minimum_required(VERSION 3.20)
project(Sample C)
include($ENV{FICUS_SOURCE}/cmake/Optional.cmake)
find_package(PkgConfig)
ficus_find_optional(SOUND MODULES sound SOURCES sound.c DEFINITIONS WANTED FUNCTIONS puts)
ficus_find_optional(TOO_OLD MODULES sound SOURCES too_old.c)
ficus_find_optional(HEADERS_ONLY MODULES sound FUNCTIONS sound_function)
ficus_find_optional(ABSENT HEADER absent.h LIBRARY absent)
message("found: ${SOUND_FOUND} ${TOO_OLD_FOUND} ${HEADERS_ONLY_FOUND} ${ABSENT_FOUND}")

add_executable(helper helper.c)
ficus_allow_failure(helper)
add_executable(program sound.c)
target_compile_definitions(program PRIVATE WANTED)
target_link_libraries(program PRIVATE PkgConfig::SOUND)
add_dependencies(program helper)
]])
test.write("sound.pc", "Name: sound\nDescription: with a relative folder\nVersion: 1\nCflags: -Iinclude\n")
test.write("sound.c", "#ifndef WANTED\n#error\n#endif\nint main(void) { return 0; }\n")
test.write("too_old.c", "int f(void) { return function_of_a_later_version(); }\n")

local function run(command)
  return test.shell(("cd %s && PKG_CONFIG_PATH=$PWD %s"):format(test.quote(test.path()), command))
end

test("a library is used only if its users compile and its functions link", function()
  test.write("helper.c", "int main(void) { return 0; }\n")
  local output, status = run "cmake -B build"
  test.contains(output, "found: TRUE FALSE FALSE FALSE", "Building without TOO_OLD", "Building without HEADERS_ONLY")
  test.equal(status, 0)
end)

test("a helper that no longer compiles is left out, and the rest is built", function()
  test.equal(select(2, run "cmake --build build && build/helper"), 0)
  test.write("helper.c", "#include <header_of_another_version.h>\n")
  local output, status = run "rm build/program && cmake --build build && build/program && test ! -e build/helper"
  test.contains(output, "the optional helper cannot be built")
  test.equal(status, 0)
end)

test("those who work on the project get an error instead", function()
  local output, status = run "cmake -B build -DFICUS_WERROR=ON"
  test.contains(output, "TOO_OLD is installed but cannot be used", "function_of_a_later_version")
  assert(status ~= 0)
end)

test.finish()
