-- An import's warnings, on their way to the script, the terminal and the viewer.
local ficus = require "ficus"
local test = require "test"
local inspect = require "inspect"

local TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"

local function missing(...)
  local lines = {}
  for i, name in ipairs{...} do lines[i] = ("mtllib %s.mtl\n"):format(name) end
  return table.concat(lines) .. TRIANGLE
end

test("every warning is listed, and the first is also given alone", function()
  local info = inspect.import("a.obj", missing("one", "two", "three")).info
  test.equal(#info.warnings, 3)
  for i, name in ipairs{"one.mtl", "two.mtl", "three.mtl"} do test.contains(info.warnings[i], name) end
  test.equal(info.warning, info.warnings[1] .. " (and 2 more)")
  test.equal(inspect.import("a.obj", TRIANGLE).info.warnings, nil)
end)

test("repeats are folded, with a count", function()
  local info = inspect.import("a.obj", missing("one", "two", "one", "one")).info
  test.equal(#info.warnings, 2)
  test.contains(info.warnings[1], "one.mtl", "(3 times)")
end)

test("the command prints every warning, without the file's control characters", function()
  test.write("a.obj", missing("one", "t\27[2Jw\7o\194\155"))
  test.write("b\27.obj", missing "three")
  local output, status = test.command("--info", "a.obj", "b\27.obj")
  test.equal(status, 0)
  test.contains(output, "warning: a.obj: ", "one.mtl", "[2Jw o", "warning: b?.obj: ", "three.mtl")
  test.equal({output:find "[\7\27]", output:find "\194\155"}, {})
end)

local function texts_shown(viewer)
  local texts, panel = {}, viewer.captions.structure
  panel.store:traverse(panel, function(element) texts[#texts + 1] = element.string end)
  return table.concat(texts, " ")
end

test("the viewer lists the warnings until another file is opened", function()
  require("ficus.loop").set_headless(true)
  require("ficus.viewer.internal.files").on_warning = nil
  local many = {}
  for i = 1, 100 do many[i] = "library" .. i end
  local viewer = ficus.viewer.open(test.write("a.obj", missing("one", "two")))
  test.contains(texts_shown(viewer), "one.mtl", "two.mtl")
  viewer:open(test.write("a.obj", missing(table.unpack(many))))
  test.contains(texts_shown(viewer), "library1.mtl", "library10.mtl", " more")
  test.equal(#viewer.warnings, 100)
  viewer:open(test.write("a.obj", TRIANGLE))
  test.equal(texts_shown(viewer), "")
  viewer.window:close()
end)

test("what a script's viewer opens warns on the terminal too", function()
  test.write("a.obj", missing("one", "two"))
  test.contains(test.command("-e", "ficus.viewer(ficus.store()):open('a.obj').window:close()"), "one.mtl", "two.mtl")
end)

test.finish()
