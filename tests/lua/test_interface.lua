-- The public names are frozen: the module, its definitions for editors and names.txt must agree.
local definitions, ficus, names, test = require "definitions", require "ficus", require "names", require "test"

local function missing_from(set, others)
  local missing = {}
  for name in pairs(others) do
    if not set[name] then missing[#missing + 1] = name end
  end
  table.sort(missing)
  return missing
end

local bound = {}
for _, entry in ipairs(names.all()) do
  if not entry.name:find ":__" then bound[entry.name] = true end
end

test("names.txt lists just the names of the module", function()
  local listed = {}
  for name in io.lines(os.getenv "FICUS_SOURCE" .. "/tests/lua/names.txt") do listed[name] = true end
  test.equal({gone = missing_from(bound, listed), new = missing_from(listed, bound)}, {gone = {}, new = {}})
end)

test("the definitions describe just the names of the module", function()
  local defined = definitions.functions
  test.equal({gone = missing_from(bound, defined), new = missing_from(defined, bound)}, {gone = {}, new = {}})
end)

test("the definitions use no type that they lack", function()
  local function check(type)
    for name in type:gmatch "ficus%.[%a.]+" do assert(definitions.aliases[name] or definitions.classes[name], name) end
  end
  for _, type in pairs(definitions.aliases) do check(type) end
  for _, fields in pairs(definitions.classes) do
    for _, field in ipairs(fields) do check(field.type) end
  end
end)

test("a viewer and its parts have what their definitions say", function()
  require("ficus.loop").set_headless(true)
  local store = ficus.store()
  local viewer = ficus.viewer(store, store:structure "empty", {size = {8, 8}})
  local function check(object, class)
    for _, field in ipairs(definitions.classes[class]) do
      assert(field.optional or object[field.name] ~= nil, class .. " lacks " .. field.name)
      if field.type:find "^ficus%.viewer%." then check(object[field.name], field.type) end
    end
  end
  check(viewer, "ficus.Viewer")
  viewer.window:close()
end)

test("stock Lua can require the module or a part of it, and end with a window open", function()
  local script = test.write("stock.lua", [[
    local sheet = require "ficus.sheet"
    local ficus = require "ficus"
    require "ficus.loop".set_headless(true)
    local store = ficus.store()
    KEPT = ficus.window(store, {size = {8, 8}}):post(store:structure "s"):update()
    package.loaded.ficus = nil
    print(require "ficus".version, sheet == ficus.sheet, ficus.nothing)]])
  local command = "env LUA_CPATH=%s LD_PRELOAD=%s ASAN_OPTIONS=detect_leaks=0 %s %s"
  local output, status = test.shell(command:format(test.quote(os.getenv "FICUS":match "^.*/" .. "?.so"),
    test.quote(os.getenv "FICUS_PRELOAD" or ""), test.quote(os.getenv "FICUS_LUA" or "lua5.4"), test.quote(script)))
  test.equal({output, status}, {ficus.version .. "\ttrue\tnil\n", 0})
end)

test.finish()
