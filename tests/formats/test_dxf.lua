local test = require "test"
local inspect = require "inspect"
local samples = require "samples"

local function drawing(entities, before)
  return samples.dxf_of((before or "") .. " 0 SECTION 2 ENTITIES " .. entities .. " 0 ENDSEC 0 EOF")
end

local function draw(...)
  return inspect.import("a.dxf", drawing(...))
end

test("curves have their true length", function()
  test.near(draw("0 LINE 10 1 20 1 11 4 21 5").length, 5)
  test.near(draw("0 CIRCLE 10 5 20 5 40 2").length, 4 * math.pi, 0.005)
  test.near(draw("0 ELLIPSE 11 0 21 2 40 1 41 0 42 3.14159265").length, 2 * math.pi, 0.005)
  test.near(draw("0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 2 20 0").length, 2 + math.pi, 0.005)
  test.near(draw("0 POLYLINE 70 8 0 VERTEX 10 0 0 VERTEX 10 3 30 4 0 SEQEND").length, 5)
  test.near(draw("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678 41 1 10 1 20 0 10 1 20 1 10 0 20 1")
    .length, math.pi / 2, 0.005)
end)

test("arcs and bulges run counterclockwise", function()
  local arc, bulge = draw "0 ARC 40 1 50 270 51 90", draw "0 LWPOLYLINE 38 7 10 0 20 0 42 1 10 2 20 0"
  test.near({arc.low, arc.high}, { {0, -1, 0}, {1, 1, 0} })
  test.near({bulge.low, bulge.high}, { {0, -1, 7}, {2, 0, 7} })
end)

test("an extrusion direction of -z mirrors x", function()
  test.near(draw("0 CIRCLE 10 5 40 1 210 0 220 0 230 -1").low, {-6, -1, 0})
end)

test("faces and meshes have their area", function()
  inspect.is_box(inspect.import("a.dxf", samples.dxf{1, 2, 3}), {1, 2, 3})
  test.equal(draw("0 3DFACE 11 2 22 2 13 0 23 2").triangles, 1)
  test.equal(draw("0 SOLID 11 2 22 3 13 2 23 3").area, 6)
  local grid = "0 POLYLINE 70 16 71 2 72 2 0 VERTEX 0 VERTEX 10 2 0 VERTEX 20 3 0 VERTEX 10 2 20 3 0 SEQEND"
  test.equal(draw(grid).area, 6)
  test.equal(draw("0 MESH 92 3 10 0 20 0 10 2 20 0 10 0 20 2 93 4 90 3 90 0 90 1 90 2 94 0 90 0").area, 2)
end)

test("layers are parts with colors, and those that are off are left out", function()
  local facts = draw("0 POINT 8 Walls 0 POINT 8 walls 62 5 0 POINT 8 walls 420 65280 0 POINT 8 off 0 POINT 67 1",
    "0 SECTION 2 TABLES 0 LAYER 2 WALLS 62 1 0 LAYER 2 off 62 -1 0 ENDSEC")
  test.equal(inspect.each(facts, "path"), {"Walls", "Walls", "Walls"})
  test.equal(inspect.each(facts, "color"), { {1, 0, 0, 1}, {0, 0, 1, 1}, {0, 1, 0, 1} })
end)

test("a block is instanced about its base point, and takes the color of its insert", function()
  local facts = draw("0 INSERT 8 a 2 peg 62 3 10 10 41 2 50 90 70 2 44 5",
    "0 SECTION 2 BLOCKS 0 BLOCK 2 PEG 10 1 0 LINE 8 0 10 1 11 2 0 ENDBLK 0 ENDSEC")
  test.near({facts.low, facts.high, facts.length}, { {10, 0, 0}, {10, 7, 0}, 4 })
  test.equal({facts[1].path, facts[2].color}, {facts[2].path, {0, 1, 0, 1}})
end)

test("text loses its codes", function()
  local facts = draw([[0 TEXT 10 1 40 2 1 45%%d_\U+00E9 0 MTEXT 40 3 1 {\fArial|b0;one}\Ptwo_\S1^2;]])
  local function line(i) return {facts[i].element.string, facts[i].element.point} end
  test.equal({line(1), line(2), line(3)}, { {"45° é", {1, 0, 0}}, {"one", {0, 0, 0}}, {"two 1/2", {0, -5, 0}} })
end)

test("what cannot be drawn is named", function()
  test.contains(draw("0 POINT 0 HATCH").info.warning, "HATCH")
  inspect.refuses("a.dxf", drawing "0 3DSOLID", "no geometry", "3DSOLID")
  inspect.refuses("a.dxf", drawing "0 POINT 10 x", "line 8", '"x"')
  inspect.refuses("a.dxf", samples.dxf_of "0 SECTION 2 ENTITIES 0 POINT", "ends early")
  inspect.refuses("a.dxf", "AutoCAD Binary DXF\r\n\26\0", "binary")
  inspect.refuses("a.dxf", drawing("0 INSERT 2 b", "0 SECTION 2 BLOCKS 0 BLOCK 2 b 0 INSERT 2 b 0 ENDSEC"), "itself")
end)

test.finish()
