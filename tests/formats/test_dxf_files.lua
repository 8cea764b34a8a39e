-- DXF as a whole: encodings, units, spaces, blocks, and what is left out.
local ficus = require "ficus"
local test = require "test"
local inspect = require "inspect"
local drawings = require "drawings"

local draw, section = drawings.draw, drawings.section
local RED, GREEN = {1, 0, 0, 1}, {0, 1, 0, 1}

local function binary(code_format)
  local tags = { {0, "z", "SECTION"}, {2, "z", "ENTITIES"}, {0, "z", "LINE"}, {8, "z", "wall"}, {420, "i4", 0xff0000},
    {290, "B", 1}, {310, "s1", "\0\1\2"}, {160, "i8", 1}, {62, "i2", 3}, {11, "d", 0.1}, {21, "d", 20},
    {0, "z", "ENDSEC"}, {0, "z", "EOF"} }
  local bytes = "AutoCAD Binary DXF\r\n\26\0"
  for _, tag in ipairs(tags) do
    local is_escaped = code_format == "B" and tag[1] >= 255
    bytes = bytes .. (is_escaped and "\255" or "") .. ("<" .. (is_escaped and "i2" or code_format)):pack(tag[1])
      .. ("<" .. tag[2]):pack(tag[3])
  end
  return bytes
end

test("binary files are read, with codes of one byte or two", function()
  for _, code_format in ipairs{"B", "i2"} do
    local facts = drawings.open(binary(code_format))
    test.equal({facts.high, facts[1].path, facts[1].color}, { {0.1, 20, 0}, "wall", RED })
    inspect.refuses("a.dxf", binary(code_format):sub(1, -20), "byte", "ends early")
  end
  inspect.refuses("a.dxf", "AC1032\0\0\0\0\0", "DWG")
end)

test("names and text are in the file's code page, unless they are UTF-8", function()
  local function named(page, bytes, version)
    local facts = draw(("0 TEXT 8 %s 1 %s"):format(bytes, bytes),
      section("HEADER", ("9 $ACADVER 1 %s 9 $DWGCODEPAGE 3 %s"):format(version or "AC1015", page)))
    test.equal(facts[1].path, facts[1].element.string)
    return {facts[1].path, facts.said:match "code page"}
  end
  test.equal(named("ANSI~1251", "\194\224\235"), {"Вал"})
  test.equal(named("ansi~932", "\149\92"), {"表"})
  test.equal(named("DOS850", "\130"), {"é"})
  test.equal(named("ANSI~1251", "Вал"), {"Вал"})
  test.equal(named("ANSI~1252", "Вал", "AC1021"), {"Вал"})
  test.equal(named("ANSI~1252", "\\U+0412"), {"В"})
  test.equal(named("MARTIAN", "\233"), {"é", "code page"})
end)

test("every $INSUNITS has its length", function()
  local inch, survey_foot, au = 25.4, 1200000 / 3937, 149597870700e3
  for code, length in ipairs{inch, 12 * inch, 63360 * inch, 1, 10, 1e3, 1e6, inch / 1e6, inch / 1e3, 36 * inch, 1e-7,
    1e-6, 1e-3, 100, 1e4, 1e5, 1e12, au, 299792458e3 * 365.25 * 86400, au * 648000 / math.pi, survey_foot,
    survey_foot / 12, 3 * survey_foot, 5280 * survey_foot} do
    test.near({code, draw("0 LINE 11 1", section("HEADER", "9 $INSUNITS 70 " .. code)).high.x / length}, {code, 1})
  end
  test.contains(draw("0 POINT", section("HEADER", "9 $INSUNITS 70 25")).said, "$INSUNITS 25")
end)

test("the paper space shows only when the model space is empty", function()
  local paper = draw "0 VIEWPORT 67 1 0 LINE 67 1 11 3"
  test.equal({paper.length, paper.said}, {3, ""})
  local both = draw "0 LINE 67 1 11 3 0 LINE 11 5"
  test.equal(both.length, 5)
  test.contains(both.said, "paper space")
  test.equal(draw("0 VIEWPORT 67 1 0 LINE 11 5").said, "")
  local layouts = draw("", section("BLOCKS", "0 BLOCK 2 *Paper~Space0 0 LINE 11 7 0 BLOCK 2 *Paper~Space1 0 POINT"))
  test.equal({layouts.length, layouts.points}, {7, 0})
  test.contains(layouts.said, "another is shown")
end)

test("a block's entities take the INSERT's color BYBLOCK, and its layer's on layer 0", function()
  local before = section("TABLES", "0 LAYER 2 a 62 1") .. section("BLOCKS",
    "0 BLOCK 2 b 0 LINE 62 0 11 1 0 LINE 8 0 11 2 0 LINE 62 7 11 3 0 BLOCK 2 outer 0 INSERT 8 0 2 b 62 0 0 ENDBLK")
  local inherited = draw("0 POINT")[1].color
  for _, block in ipairs{"b", "outer"} do
    test.equal(inspect.each(draw("0 INSERT 8 a 62 3 2 " .. block, before), "color"), {inherited, GREEN, RED})
  end
  test.equal(draw("0 INSERT 8 a 2 b 62 3 0 INSERT 8 a 2 b 62 3 10 1", before).info.structures, 3)
end)

test("an INSERT on a layer that is off keeps what is on other layers, and on a frozen one nothing", function()
  local before = section("TABLES", "0 LAYER 2 off 62 -1 0 LAYER 2 frozen 70 1")
    .. section("BLOCKS", "0 BLOCK 2 b 0 LINE 8 0 11 1 0 LINE 8 other 11 2 0 ENDBLK")
  local facts = draw("0 INSERT 8 off 2 b 0 INSERT 8 frozen 2 b 0 ATTRIB 1 x", before)
  test.equal({facts.length, #facts}, {2, 1})
end)

test("transparency is an entity's own or its layer's", function()
  local layer = section("TABLES", "0 LAYER 2 a 62 1 1001 AcCmTransparency 1071 " .. 0x02000033)
  test.near(draw("0 SOLID 8 a 11 1 22 1", layer)[1].color, {1, 0, 0, 0.2})
  test.near(draw("0 SOLID 8 a 11 1 22 1 440 " .. 0x02000066, layer)[1].color, {1, 0, 0, 0.4})
end)

test("dimensions and tables show their blocks", function()
  local block = section("BLOCKS", "0 BLOCK 2 *D1 0 LINE 11 2 0 ENDBLK")
  test.near(drawings.strokes(draw("0 ARC~DIMENSION 2 *D1 10 9 0 ACAD~TABLE 2 *D1 10 5 11 0 21 1", block)),
    { {0, 0, 2, 0}, {5, 0, 5, 2} })
end)

test("whatever is left out is named", function()
  local facts = draw("0 POINT 0 XLINE 0 IMAGE 0 XLINE 0 REGION 0 NEWFANGLED 0 INSERT 2 lost 0 INSERT 2 x "
    .. "0 DIMENSION 0 MESH 91 2", section("BLOCKS", "0 BLOCK 2 x 70 4 1 site.dwg 0 BLOCK 2 unused 0 RAY 0 ENDBLK")
    .. section("OBJECTS", "0 SPATIAL~FILTER"))
  test.contains(facts.said, "XLINE entities are left out (2 times)", "IMAGE", "REGION", "ACIS", "NEWFANGLED", '"lost"',
    "site.dwg", "DIMENSION", "subdivision", "XCLIP")
  test.equal(facts.said:find "RAY", nil)
end)

test("nested arrays cost the sum of their sides, and what is too much is refused", function()
  local array = " 70 1000 71 1000 44 1 45 1 "
  local store = ficus.store()
  local root = store:import(test.write("a.dxf", drawings.text("0 INSERT 2 a" .. array,
    section("BLOCKS", "0 BLOCK 2 a 0 INSERT 2 b" .. array .. "0 BLOCK 2 b 0 POINT 0 ENDBLK"))))
  test.equal({store:counts(root).primitives, select(2, store:bounds(root))}, {1e12, {1998, 1998, 0}})
  inspect.refuses("a.dxf", drawings.text "0 INSERT 2 b 70 30000 71 30000 44 1 45 1", "900000000 copies")
end)

test("a flat drawing opens from the top in a parallel view, and the next model as usual", function()
  require("ficus.loop").set_headless(true)
  local viewer = ficus.viewer.open(test.write("flat.dxf", drawings.text "0 CIRCLE 40 5"), {tools = false})
  local camera = viewer.window:camera(1)
  test.near({viewer.layout:projection(), (camera.eye - camera.target):normalized()}, {"parallel", {0, 0, 1}})
  test.equal(viewer:open(test.write("tall.dxf", drawings.text "0 CIRCLE 40 5 39 5")).layout:projection(), "perspective")
  viewer.window:close()
  test.command("flat.dxf", "--size", "64x64", "-o", "default.png")
  test.command("flat.dxf", "--size", "64x64", "-o", "top.png", "--view", "top")
  test.command("flat.dxf", "--size", "64x64", "-o", "front.png", "--view", "front")
  assert(test.read(test.path "default.png") == test.read(test.path "top.png"))
  assert(test.read(test.path "default.png") ~= test.read(test.path "front.png"))
end)

test.finish()
