-- Which way includes point, what the headers need, and what the libraries export.
local test = require "test"

local SOURCE, BUILD = os.getenv "FICUS_SOURCE", os.getenv "FICUS":match "^(.*)/"

local function lines(command)
  local output, status = test.shell("cd " .. test.quote(SOURCE) .. " && " .. command)
  assert(status == 0, output)
  local list = {}
  for line in output:gmatch "[^\n]+" do list[#list + 1] = line end
  return list
end

local function includes(path)
  local list = {}
  for name in test.read(SOURCE .. "/" .. path):gmatch '#%s*include%s*["<]([^">]+)' do list[#list + 1] = name end
  return list
end

local function set(words)
  local members = {}
  for word in words:gmatch "%S+" do members[word] = true end
  return members
end

local PRIVATE = set "views css workstation lua iso tests"
local MAY_USE = {
  views = set "views", css = set "views css", workstation = set "views css workstation",
  lua = set "lua", iso = set "iso", examples = {}, include = {},
}
local STORE_HEADERS = set "element structure store archive import"
local DEVICE_HEADERS = set "workstation tables pick window loop input plotter text"

local function is_allowed(folder, name)
  local top, public = name:match "^([^/]+)/", name:match "^ficus/(%w+)%.h$"
  if name:find "%.%./" or PRIVATE[top] and not MAY_USE[folder][top] then return false end
  local is_graphics = top == "GL" or top == "GLFW" or top == "epoxy" or top == "EGL"
  if is_graphics and folder ~= "workstation" then return false end
  if (name == "lua.h" or name == "lauxlib.h") and folder ~= "lua" then return false end
  if folder ~= "views" and folder ~= "css" then return true end
  return name ~= "ficus.h" and not DEVICE_HEADERS[public] and not (folder == "views" and STORE_HEADERS[public])
end

test("the rule of layers knows a wrong include", function()
  for _, wrong in ipairs{
    {"views", "css/state.h"}, {"views", "ficus/store.h"}, {"css", "ficus/window.h"}, {"css", "epoxy/gl.h"},
    {"lua", "views/arithmetic.h"}, {"iso", "../css/state.h"}, {"workstation", "lua.h"}, {"include", "GLFW/glfw3.h"},
  } do
    assert(not is_allowed(wrong[1], wrong[2]), wrong[2])
  end
end)

test("every include points down", function()
  for folder in pairs(MAY_USE) do
    for _, path in ipairs(lines("find " .. folder .. " -name '*.[ch]' -o -name '*.[ch]pp'")) do
      for _, name in ipairs(includes(path)) do assert(is_allowed(folder, name), path .. " includes " .. name) end
    end
  end
end)

test("each public header compiles alone, as C and as C++", function()
  local headers = " -Iinclude -fsyntax-only -Wall -Wextra -Wpedantic -Werror include/*.h include/ficus/*.h"
  test.equal(lines("cc -x c -std=c11" .. headers), {})
  test.equal(lines("c++ -x c++ -std=c++11" .. headers), {})
end)

test("ficus.h includes every header", function()
  test.equal(includes "include/ficus.h", lines "cd include && LC_ALL=C ls ficus/*.h")
end)

-- A name that is missing breaks programs that use it. A new one is added to the list on purpose, and stays for good.
for _, library in ipairs{"ficus", "phigs"} do
  test(("lib%s exports the names that are listed"):format(library), function()
    local file = test.quote(("%s/lib%s.so"):format(BUILD, library))
    local exported = ("nm -D --defined-only --format=just-symbols %s | grep -v ^_ | LC_ALL=C sort"):format(file)
    test.equal(lines(("%s | diff tests/project/%s.symbols - || true"):format(exported, library)), {})
  end)
end

test("the version is the same everywhere", function()
  local version = require "ficus".version
  test.contains(test.read(SOURCE .. "/CMakeLists.txt"), "VERSION " .. version)
  test.contains(test.read(("%s/ficus-%s-1.rockspec"):format(SOURCE, version)), version)
end)

test.finish()
