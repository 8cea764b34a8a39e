-- Elements go in through their methods and read back as tables.
local ficus, test = require "ficus", require "test"
local T = ficus.transform

local SQUARE = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}
local UP = {{0, 0, 1}, {0, 0, 1}, {0, 0, 1}, {0, 0, 1}}
local RED = {1, 0, 0, 1}

local function structure() return ficus.store():structure "s" end

-- A method, its arguments, and the fields that the element then has.
local CASES = {
  {"polyline", {{{0, 0}, ficus.point(1, 2, 3)}}, {points = {{0, 0, 0}, {1, 2, 3}}}},
  {"polymarker", {{1, 2, 3, 4, 5, 6}}, {points = {{1, 2, 3}, {4, 5, 6}}}},
  {"fill_area", {{}}, {points = {}}},
  {"polyline_set", {{{SQUARE[1], SQUARE[2]}, {1, 1, 0, 0, 1, 0}}}, {points = SQUARE, lengths = {2, 2}}},
  {"fill_area_set", {{SQUARE}}, {points = SQUARE, lengths = {4}}},
  {"mesh", {{points = SQUARE, triangles = {1, 2, 4}, normals = UP}},
    {points = SQUARE, triangles = {1, 2, 4}, normals = UP}},
  {"triangle_strip", {SQUARE}, {points = SQUARE}},
  {"triangle_strip", {{points = SQUARE, colors = {"red", "#f00", {1, 0, 0}, RED}}},
    {points = SQUARE, colors = {RED, RED, RED, RED}}},
  {"quad_mesh", {SQUARE, 2}, {points = SQUARE, columns = 2}},
  {"cell_array", {{p = {0, 0}, q = {1, 0}, r = {0, 1}, columns = 2, colors = {"red", 3}}},
    {p = {0, 0, 0}, q = {1, 0, 0}, r = {0, 1, 0}, columns = 2, colors = {RED, 3}}},
  {"text", {{1, 2}, "Größe", {0, 1}, {0, 0, 1}}, {point = {1, 2, 0}, string = "Größe", x = {0, 1, 0}, y = {0, 0, 1}}},
  {"annotation", {{1, 2}, {3, 4}, "a"}, {point = {1, 2, 0}, offset = {3, 4, 0}, string = "a"}},
  {"nurbs_curve", {{points = SQUARE, order = 3, weights = {1, 2, 2, 1}, tolerance = 0.5}},
    {points = SQUARE, order = 3, weights = {1, 2, 2, 1}, tolerance = 0.5}},
  {"execute", {7}, {structure = 7}},
  {"local_transform", {T.scale(2), "post"}, {matrix = T.scale(2), mode = "post"}},
  {"global_transform", {T.scale(3)}, {matrix = T.scale(3)}},
  {"clip_volume", {{{point = {1, 0, 0}, normal = {0, 1, 0}}}},
    {planes = {{point = {1, 0, 0}, normal = {0, 1, 0}}}, mode = "replace"}},
  {"restore_clip_volume", {}, {}},
  {"color", {"#ff000080"}, {value = {1, 0, 0, 128 / 255}}},
  {"line_color", {2}, {value = 2}},
  {"back_color", {"default"}, {value = "default"}},
  {"line_type", {"dash_dot"}, {value = "dash_dot"}},
  {"line_width", {0.1 + 0.2}, {value = 0.1 + 0.2}},
  {"text_align", {"center", "half"}, {horizontal = "center", vertical = "half"}},
  {"edges", {false}, {value = false}},
  {"lights", {{0, 3}}, {value = {0, 3}}},
  {"texture", {{width = 1, height = 1, pixels = "\0\1\2\3", nearest = true}},
    {width = 1, height = 1, pixels = "\0\1\2\3", nearest = true, clamp = false}},
  {"aspect_source", {"all", "bundled"}, {aspect = "all", source = "bundled"}},
  {"label", {math.mininteger}, {value = math.mininteger}},
  {"pick_id", {1 << 62}, {value = 1 << 62}},
  {"add_names", {{4, "bolt"}}, {value = {4, "bolt"}}},
  {"data", {"a\0b"}, {value = "a\0b"}},
}

for _, case in ipairs(CASES) do
  local method, arguments, fields = table.unpack(case)
  fields.type = method
  test(method .. " reads back as it was given, and can be added again from that", function()
    local s = structure()
    assert(s[method](s, table.unpack(arguments)) == s)
    s:add(s:element(1))
    test.equal({#s, s:pointer()}, {2, 2})
    test.equal(s:element(1), fields)
    test.equal(s:element(2), fields)
  end)
end

test("a tag stays with its element", function()
  local s = structure():add{type = "line_width", value = 2, tag = "a\0"}
  test.equal(s:element(1), {type = "line_width", value = 2, tag = "a\0"})
  s:mesh{points = SQUARE, triangles = {1, 2, 3}, tag = "face"}
  test.equal(s:element().tag, "face")
end)

test("elements serves as a list and as an iterator", function()
  local s, seen = structure():label "a":label "b", {}
  for position, element in s:elements() do seen[position] = element.value end
  test.equal(seen, {"a", "b"})
  test.equal(#s:elements(), 2)
end)

test("an error names the line, the function, the value and the choices", function()
  local s = structure()
  local line = debug.getinfo(1, "l").currentline + 1
  local message = test.raises(function() s:line_type "dashd" end)
  test.equal(message:match "[^/]*$", "test_elements.lua:" .. line ..
    ': line_type: unknown type "dashd" (expected "solid", "dashed", "dotted" or "dash_dot")')
end)

test("an error names the function under any alias", function()
  local s = structure()
  local _, message = pcall(s.line_width, s, "2")
  test.contains(message, "test_elements.lua:", 'line_width: width must be a number, got "2"')
end)

test("a refused element changes nothing", function()
  local s = structure():label "a":edit_mode "replace"
  test.raises(function() s:polyline{{0, 0}, {1, math.huge}} end, "polyline", "points[2]")
  test.raises(function() s:color{1, 2, 0} end, "from 0 to 1, got 2")
  test.raises(function() s:color(1, 0, 0) end, "at most 1 argument, got 3")
  test.raises(function() s:color "orang" end, "orang")
  test.raises(function() s:mesh{points = SQUARE, triangles = {0, 1, 2}} end, "triangles[1]", "from 1 to 4")
  test.raises(function() s:mesh{points = SQUARE, triangle = {1, 2, 3}} end, '"triangle"', '"triangles"')
  test.raises(function() s:quad_mesh{points = SQUARE} end, '"columns" is missing')
  test.raises(function() s:clip_volume{{0, 0, 0}} end, "clip_volume")
  test.raises(function() s:add_names{bolt = true} end, "must be a list", '"bolt"')
  test.raises(function() s:label "a\0b" end, "zero byte")
  test.raises(function() s:label(1.5) end, "an integer, got 1.5")
  test.raises(function() s:add{type = "polylin"} end, '"polylin"', '"polyline"')
  test.raises(function() s.label "b" end, "with a colon")
  test.raises(function() s:delete(1) end, "delete_range")
  test.equal(s:elements(), {{type = "label", value = "a"}})
end)

test("a percent sign in an id or a file name is only text", function()
  local store = ficus.store()
  local s = store:structure "%s%n%d"
  test.raises(function() s:execute(s) end, "%s%n%d")
  test.raises(function() s:shading "%s%n" end, '"%s%n"')
  test.raises(function() store:load "%s%n.ficus" end, "%s%n.ficus")
  test.equal(tostring(s), 'structure "%s%n%d"')
end)

test("editing methods chain", function()
  local s = structure():label "a":label "b":label "c":label "d"
  s:seek(0):seek_label "b":offset(1):delete():replace(1):label "x":replace_after "b":label "y"
  test.equal({s:element(1).value, s:element(2).value, s:element(3).value, s:pointer()}, {"x", "b", "y", 2})
  test.equal(s:edit_mode(), "insert")
  test.equal(#s:copy_from(s):delete_range(1, 2), 4)
  test.equal(#s:clear(), 0)
end)

test("a search that goes on from each find ends", function()
  local s, found = structure():label "a":edges(true):label "b", {}
  local position = s:search{include = {"label"}}
  while position do
    found[#found + 1] = position
    position = s:search{include = {"label"}, start = position + 1}
  end
  test.equal(found, {1, 3})
  test.equal(s:search{backward = true, exclude = {"label"}}, 2)
  test.equal({s:find_label "b", s:find_label("a", 1)}, {3})
end)

test.finish()
