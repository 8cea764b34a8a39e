-- Widths, line types, thickness and curves in DXF.
local test = require "test"
local drawings = require "drawings"

local draw, section, strokes = drawings.draw, drawings.section, drawings.strokes
local DASHED = section("TABLES", "0 LTYPE 2 dashed 49 2 49 -1 0 LAYER 2 hidden 6 DASHED 0 LTYPE 2 gas 49 2 49 -1 74 2")

test("a wide polyline is a band, with mitred corners", function()
  local straight = draw "0 LWPOLYLINE 43 4 10 0 10 50"
  test.near({straight.low, straight.high, straight.area}, { {0, -2, 0}, {50, 2, 0}, 200 })
  local square = draw "0 LWPOLYLINE 70 1 43 2 10 0 10 10 10 10 20 10 10 0 20 10"
  test.near({square.low, square.high, square.area}, { {-1, -1, 0}, {11, 11, 0}, 12 * 12 - 8 * 8 })
  test.near(draw("0 POLYLINE 70 1 40 2 41 2 0 VERTEX 42 1 0 VERTEX 10 2 42 1 0 SEQEND").area, 4 * math.pi, 0.02)
end)

test("widths taper, and a segment without one stays a line", function()
  local arrow = draw "0 LWPOLYLINE 10 0 10 10 40 4 41 0 10 16"
  test.near({arrow.area, arrow.length, arrow.high}, {12, 16, {16, 2, 0}})
end)

test("a line type is drawn to scale, with a dash at each end", function()
  local expected = { {0, 0, 1.5, 0}, {2.5, 0, 4.5, 0}, {5.5, 0, 7, 0} }
  test.near(strokes(draw("0 LINE 6 Dashed 11 7", DASHED)), expected)
  test.near(strokes(draw("0 LINE 8 hidden 11 7", DASHED)), expected)
  test.near(#strokes(draw("0 LINE 8 hidden 6 CONTINUOUS 11 7", DASHED)), 1)
  test.near(#strokes(draw("0 LINE 8 hidden 11 2", DASHED)), 1)
  local scaled = draw("0 LINE 6 dashed 48 5 11 70", section("HEADER", "9 $LTSCALE 40 2") .. DASHED)
  test.near(strokes(scaled)[2], {25, 0, 45, 0})
  test.near(draw("0 LWPOLYLINE 6 dashed 43 2 10 0 10 3 10 7", DASHED).area, 10)
  test.near(draw("0 CIRCLE 6 dashed 40 100", DASHED).length, 2 / 3 * 200 * math.pi, 2)
end)

test("a block's lines take the line type of its INSERT or of that one's layer", function()
  local blocks = section("BLOCKS", "0 BLOCK 2 b 0 LINE 6 BYBLOCK 11 7 0 BLOCK 2 c 0 LINE 8 0 11 7 0 ENDBLK")
  test.near(draw("0 INSERT 2 b 6 dashed 0 INSERT 2 b", DASHED .. blocks).length, 5 + 7)
  test.near(draw("0 INSERT 2 c 8 hidden 0 INSERT 2 c 6 dashed", DASHED .. blocks).length, 5 + 7)
end)

test("a line type that cannot be followed is named", function()
  local dense = draw("0 LINE 6 dashed 11 1e12", DASHED)
  test.near(dense.length, 1e12)
  test.contains(dense.said, '"dashed"', "too many dashes")
  test.contains(draw("0 LINE 6 gas 11 9", DASHED).said, '"gas"', "letters")
  test.contains(draw("0 LINE 6 lost 11 9").said, '"lost"', "not defined")
end)

test("thickness sweeps an entity along its extrusion", function()
  local wall = draw "0 LINE 11 4 39 3 230 -1"
  test.near({wall.area, wall.low}, {12, {0, 0, -3}})
  test.near(draw("0 SOLID 11 1 22 2 13 1 23 2 39 3").area, 2 * (2 + 3 + 6))
  test.near(draw("0 POINT 39 5").length, 5)
end)

test("a spline of fit points is a smooth curve through them", function()
  local points = {}
  for i = 0, 11 do points[i + 1] = ("11 %f 21 %f"):format(math.cos(i * math.pi / 6), math.sin(i * math.pi / 6)) end
  test.near(draw("0 SPLINE 70 1 " .. table.concat(points, " ")).length, 2 * math.pi, 0.003)
  -- A cubic that leaves and meets a chord of 1 at right angles rises to a quarter.
  test.near(draw("0 SPLINE 12 0 22 1 13 0 23 -1 11 0 11 1").high, {1, 0.25, 0})
  test.contains(draw("0 POINT 0 SPLINE 71 3 40 0 10 0 10 1").said, "damaged SPLINE")
end)

test("a whole ellipse may end a little past a turn", function()
  test.near(draw("0 ELLIPSE 11 1 40 1 41 0 42 6.283186").length, 2 * math.pi, 0.005)
end)

test("a leader has the arrowhead of its dimension style, unless it overrides that", function()
  local style = section("TABLES", "0 DIMSTYLE 2 s 40 2 41 1.5")
  test.near(draw("0 LEADER 3 s 10 0 10 20", style).area, 1.5)
  test.near(draw("0 LEADER 3 s 10 0 10 20 1001 ACAD 1070 41 1040 3", style).area, 6)
  test.near(draw("0 LEADER 3 s 71 0 10 0 10 20", style).area, 0)
end)

test("a multiline has each of its lines", function()
  local lines = " 13 0 23 1 74 2 41 1 41 0 74 2 41 -1 41 0 "
  local facts = draw("0 MLINE 11 0" .. lines .. "11 5" .. lines)
  test.near(strokes(facts), { {0, 1, 5, 1}, {0, -1, 5, -1} })
  test.contains(facts.said, "MLINE")
end)

test.finish()
