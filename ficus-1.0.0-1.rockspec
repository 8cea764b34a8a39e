-- Install from a checkout: luarocks --lua-version 5.4 make
rockspec_format = "3.0"
package = "ficus"
version = "1.0.0-1"
source = {url = "file://."}

description = {
  summary = "A retained-mode scene graph toolkit in the PHIGS style",
  detailed = "Nested structures with modeling transforms, shown in any number of windows, images and plots.",
  license = "MIT",
}

dependencies = {"lua ~> 5.4"}

-- LuaRocks moves the module and the command out of the rock's folder, so they find the library by a full path.
build = {
  type = "cmake",
  variables = {
    CMAKE_INSTALL_PREFIX = "$(PREFIX)",
    CMAKE_INSTALL_LIBDIR = "core",
    CMAKE_INSTALL_RPATH = "$(PREFIX)/core",
    FICUS_INSTALL_LUADIR = "$(LIBDIR)",
    FICUS_BUILD_TESTS = "OFF",
  },
  copy_directories = {},
}
