-- Picks, snaps, bounds and fitting go by what is drawn: not by what is transparent, clipped away, or a device's echo.
local ficus = require "ficus"
local test = require "test"

local SQUARE = {{-1, -1, 1}, {1, -1, 1}, {1, 1, 1}, {-1, 1, 1}}
local RED, CLEAR = {1, 0, 0, 1}, {1, 0, 0, 0}

local function square(fields)
  fields.points, fields.triangles = SQUARE, {1, 2, 3, 1, 3, 4}
  return fields
end

-- A cover over a part, seen from above with 40 pixels to the unit and the origin at 50, 50.
local function covered(build)
  local store = ficus.store()
  build(store:structure "cover")
  store:structure "part":mesh(ficus.shape.box{1.6, 1.6, 1})
  local image = ficus.image(store, {size = {100, 100}})
  image:post(store:structure "root":execute "cover":execute "part", {view = 1})
  return image:set_camera(1, {eye = {0, 0, 5}, height = 2.5})
end

local function picked(image, x, y, options)
  local hit = image:pick(x, y, options)
  return hit and hit.path[2].structure
end

local function decal(texture, repeats)
  texture.width, texture.height = 2, 2
  texture.pixels = "\255\0\0\255" .. ("\0"):rep(12) -- Only the lower left texel is opaque.
  local uvs = {{0, 0}, {repeats, 0}, {repeats, repeats}, {0, repeats}}
  return function(s) s:texture(texture):mesh(square{uvs = uvs}) end
end

test("a pick passes through the transparent texels of a texture", function()
  local image <close> = covered(decal({nearest = true}, 1))
  test.equal({picked(image, 30, 30), picked(image, 70, 30), picked(image, 30, 70)}, {"cover", "part", "part"})
end)

test("a pick follows a texture's wrapping and filtering", function()
  local repeated <close> = covered(decal({nearest = true}, 2))
  test.equal({picked(repeated, 60, 60), picked(repeated, 40, 60)}, {"cover", "part"})
  local clamped <close> = covered(decal({nearest = true, clamp = true}, 2))
  test.equal(picked(clamped, 60, 60), "part")
  local filtered <close> = covered(decal({clamp = true}, 1))
  test.equal({picked(filtered, 65, 30), picked(filtered, 75, 30)}, {"cover", "part"})
end)

test("a pick passes through transparent cells of a cell array and of a pattern", function()
  local cells <close> = covered(function(s)
    s:cell_array(SQUARE[1], SQUARE[2], SQUARE[4], 2, {RED, CLEAR, CLEAR, CLEAR})
  end)
  test.equal({picked(cells, 30, 30), picked(cells, 70, 30), picked(cells, 30, 70)}, {"cover", "part", "part"})
  local patterned <close> = covered(function(s) s:interior_style "pattern":fill_area(SQUARE) end)
  patterned:set_pattern(1, {columns = 2, colors = {RED, CLEAR, CLEAR, CLEAR}})
  local hits = 0
  for x = 25, 75, 10 do
    for y = 25, 75, 10 do
      local red, green = patterned:pixel(x, y)
      test.equal(picked(patterned, x + 0.5, y + 0.5), red > 2 * green and "cover" or "part")
      hits = hits + (red > 2 * green and 1 or 0)
    end
  end
  assert(hits > 0 and hits < 36)
end)

test("a pick passes through wholly transparent colors, and stops at faint ones", function()
  for opacity, expected in pairs{[0] = "part", [0.02] = "cover"} do
    local color = {1, 0, 0, opacity}
    for _, build in ipairs{
      function(s) s:color(color):fill_area(SQUARE) end,
      function(s) s:mesh(square{colors = {color, color, color, color}}) end,
      function(s) s:back_color(color):fill_area{SQUARE[4], SQUARE[3], SQUARE[2], SQUARE[1]} end,
      function(s) s:color(color):polyline{SQUARE[1], SQUARE[3]} end,
      function(s) s:color(color):polymarker{{0, 0, 1}} end,
      function(s) s:color(color):text_height(0.5):text({-0.1, -0.1, 1}, "H") end,
      function(s) s:color(color):annotation({0, 0, 1}, {0, 0}, "H") end,
    } do
      local image <close> = covered(build)
      test.equal(picked(image, 50, 50), expected)
    end
  end
end)

test("the edges of a transparent face are picked and snapped to only when they are drawn", function()
  local edged <close> = covered(function(s) s:color(CLEAR):edges(true):edge_color "white":fill_area(SQUARE) end)
  test.equal({picked(edged, 91, 50), picked(edged, 50, 50)}, {"cover", "part"})
  test.near(edged:pick(92, 92, {snap = 5}).point, SQUARE[3])
  local image <close> = covered(decal({nearest = true}, 1))
  test.equal(image:pick(92, 92, {snap = 5}), nil)
  test.near(image:pick(8, 8, {snap = 5}).point, SQUARE[1])
end)

test("a snap finds a corner behind transparent texels, and none behind opaque ones", function()
  local image <close> = covered(decal({nearest = true}, 1))
  test.near(image:pick(81, 81, {snap = 3}).point, {0.8, 0.8, 0.5})
  test.equal(image:pick(19, 19, {snap = 3}).snap, nil)
end)

test("a pick among the auxiliary postings passes the echoes of devices by", function()
  local image <close> = covered(function() end)
  image:post(ficus.store():structure "handle":fill_area(SQUARE), {view = 1, auxiliary = true, on_top = true})
  image:on("pick", function() end)
  image:set_message "A message lies along the foot of the picture"
  image:inject{type = "motion", x = 50, y = 25}
  test.equal(image:pick(50, 25, {auxiliary = true}).path[1].structure, "handle")
end)

local function clipped(build)
  local store = ficus.store()
  local s = store:structure "s":clip_volume{{point = {1, 0, 0}, normal = {-1, 0, 0}}}:clipping(true)
  build(s)
  return ficus.image(store, {size = {100, 100}}):post(store:structure "root":execute "s", {view = 1})
end

test("bounds hold what the modeling clip leaves of each kind of primitive", function()
  local triangle = {{0, 0, 0}, {4, 0, 0}, {4, 8, 0}}
  for build, expected in pairs{
    [function(s) s:fill_area(triangle) end] = {1, 2, 0},
    [function(s) s:mesh{points = triangle, triangles = {1, 2, 3}} end] = {1, 2, 0},
    [function(s) s:polyline{{0, 0, 0}, {4, 8, 12}} end] = {1, 2, 3},
    [function(s) s:polymarker{{0, 0, 0}, {0.5, 1, 0}, {2, 9, 9}} end] = {0.5, 1, 0},
    [function(s) s:polymarker{{0, 0, 0}}:annotation({2, 2, 2}, {0, 0}, "gone") end] = {0, 0, 0},
  } do
    local image <close> = clipped(build)
    test.near({image:bounds()}, {{0, 0, 0}, expected})
    test.near({image:bounds{{structure = "root", element = 1}}}, {{0, 0, 0}, expected})
  end
  local text <close> = clipped(function(s) s:text_height(1):text({0, 0, 0}, "Wide words") end)
  test.near(select(2, text:bounds()).x, 1)
  local nothing <close> = clipped(function(s) s:polyline{{2, 0, 0}, {3, 0, 0}} end)
  test.equal(nothing:bounds(), nil)
end)

test("bounds of many items are those of the ones that are left", function()
  local image <close> = clipped(function(s)
    for i = -1500, 1500 do s:polymarker{{i / 100, i % 7, i}} end
  end)
  test.near({image:bounds()}, {{-15, 0, -1500}, {1, 6, 100}})
end)

test("fitting leaves out what is clipped, also under deferral, and ignores sections", function()
  for _, deferral in ipairs{"auto", "wait"} do
    local image <close> = clipped(function() end)
    image:set_sections{{point = {0, 0, 0}, normal = {1, 0, 0}}}:set_deferral(deferral)
    image:store():structure "s":polyline{{-3, 0, 0}, {99, 0, 0}}
    test.near(image:fit(1):camera(1).target, {-1, 0, 0})
  end
end)

test.finish()
