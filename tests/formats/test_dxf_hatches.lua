local ficus = require "ficus"
local test = require "test"
local drawings = require "drawings"

local draw = drawings.draw

local function square(low, high, flags)
  return ("92 %d 10 %f 20 %f 10 %f 20 %f 10 %f 20 %f 10 %f 20 %f 97 0 ")
    :format(flags or 2, low, low, high, low, high, high, low, high)
end

local function solid(loops, rest)
  return draw("0 HATCH 2 SOLID 70 1 91 1 " .. loops .. (rest or " 75 0") .. " 98 1 10 99 20 99")
end

local function patterned(loops, lines)
  return draw("0 HATCH 2 MINE 70 0 91 1 " .. loops .. " 75 0 78 1 " .. lines)
end

test("islands alternate, or stop at the first, or are ignored", function()
  local nested = square(4, 6) .. square(0, 10) .. square(2, 8)
  test.near(solid(nested).area, 100 - 36 + 4)
  test.near(solid(nested, "75 1").area, 100 - 36)
  test.near(solid(nested, "75 2").area, 100)
end)

test("the box around a text is clear, also where it lies in an island", function()
  test.near(solid(square(0, 10) .. square(2, 8) .. square(1, 3, 10)).area, 100 - 36 - 3)
end)

test("edges may be lines, arcs either way round, ellipses and splines", function()
  local base = "92 1 72 1 10 -1 11 1 "
  local above = solid(base .. "72 2 10 0 40 1 50 0 51 180 73 1")
  local below = solid(base .. "72 2 10 0 40 1 50 0 51 180 73 0")
  test.near({above.area, above.high.y, below.area, below.low.y}, {math.pi / 2, 1, math.pi / 2, -1}, 0.005)
  test.near(solid("92 1 72 3 10 0 11 2 40 0.5 50 0 51 360 73 1").area, 2 * math.pi, 0.01)
  -- The angle of 45 degrees is that of the end point, whose parameter is atan 2.
  test.near(solid("92 1 72 1 10 0 11 2 72 3 10 0 11 2 40 0.5 50 0 51 45 73 1").area, math.atan(2), 0.005)
  test.near(solid(base .. "72 4 94 2 40 0 40 0 40 0 40 1 40 1 40 1 10 1 10 0 20 2 10 -1").area, 4 / 3, 0.005)
  test.near(solid("92 2 72 1 10 0 42 1 10 2 42 1").area, math.pi, 0.005)
end)

test("edges that are written backwards are turned", function()
  test.near(solid("92 1 72 1 10 2 11 0 72 1 10 2 11 2 21 2 72 1 10 0 20 2 11 2 21 2 72 1 10 0 20 2 11 0").area, 4)
end)

test("a hatch lies in its own plane", function()
  local facts = draw("0 HATCH 10 0 30 5 230 -1 70 1 91 1 " .. square(1, 2))
  test.near({facts.low, facts.high}, { {-2, 1, -5}, {-1, 2, -5} })
end)

test("pattern lines stop at islands", function()
  test.near(patterned(square(0, 10) .. square(2, 8), "53 0 44 0.5 46 1").length, 100 - 36)
  local diagonal = patterned(square(0, 10), "53 45 45 -0.0707107 46 0.0707107")
  test.near({diagonal.length * 0.1, diagonal.low, diagonal.high}, {100, {0, 0, 0}, {10, 10, 0}}, 0.1)
end)

test("dashes start from the base point, and shift from line to line", function()
  test.near(drawings.strokes(patterned(square(0, 4), "53 0 44 1 45 1 46 2 49 2 49 -1")),
    { {0, 1, 2, 1}, {3, 1, 4, 1}, {1, 3, 3, 3} })
end)

test("a pattern that is too dense or not defined leaves its outline and a warning", function()
  for _, lines in ipairs{"53 0 46 1e-9", "53 0 46 1 49 1e-9 49 -1e-9", "53 0 46 0"} do
    local facts = patterned(square(0, 10), lines)
    test.near(facts.length, 40)
    test.contains(facts.said, '"MINE"', "too dense")
  end
  test.contains(patterned(square(0, 10), "").said, '"MINE"', "not defined")
end)

test("a later fill lies over an earlier one", function()
  local function fill(color, size) return ("0 HATCH 62 %d 70 1 91 1 %s"):format(color, square(-size, size)) end
  local facts = draw(fill(1, 9) .. fill(3, 6) .. fill(1, 3))
  local image <close> = ficus.image(facts.store, {size = {20, 20}}):post(facts.root, {view = 1})
  image:set_camera(1, {eye = {0, 0, 9}, up = {0, 1, 0}, height = 20})
  test.equal({image:pixel(10, 10) > 128, image:pixel(14, 10) > 128, image:pixel(17, 10) > 128}, {true, false, true})
end)

test("a gradient is named, and has its first color", function()
  local facts = solid(square(0, 1), "75 0 450 1 63 5 421 255 63 1 421 16711680")
  test.equal(facts[1].color, {0, 0, 1, 1})
  test.contains(facts.said, "gradient")
end)

test.finish()
