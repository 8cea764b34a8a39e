-- What hides what: edges, stacking, painting, translucency, clipping and precision.
local ficus, test, picture = require "ficus", require "test", require "picture"
local T, rectangle, rgb, at = ficus.transform, picture.rectangle, picture.rgb, picture.at
local RED, GREEN, BLUE, WHITE = {255, 0, 0}, {0, 255, 0}, {0, 0, 255}, {255, 255, 255}

local function from(azimuth, elevation, height)
  local flat = 6 * math.cos(elevation)
  return {eye = {flat * math.cos(azimuth), flat * math.sin(azimuth), 6 * math.sin(elevation)}, target = {0, 0, 0},
          height = height}
end

-- Calls back with cameras all around, in perspective and parallel.
local function around(ws, check)
  for step = 1, 12 do
    ws:set_camera(1, from(step * 0.55, 0.2 + step * 0.105, step % 2 == 0 and 4.5 or nil))
    check()
  end
end

test("a thin plate's front edges are whole and its rear edges hidden", function()
  local root, ws <close> = picture.solid(nil, {size = {160, 160}})
  root:shading "none":color "blue":edges(true):edge_color "red":mesh(ficus.shape.box{2.4, 2.4, 0.1})
  local outline, lines <close> = picture.solid(nil, {size = {160, 160}})
  outline:color "red"
  local corners = rectangle(-1.2, -1.2, 1.2, 1.2, 0.05)
  for i = 1, 4 do outline:polyline{corners[i], corners[i % 4 + 1]} end
  around(ws, function()
    lines:set_camera(1, ws:camera(1))
    local plate, top, missing = ws:pixels(), lines:pixels(), 0
    for i = 1, #top, 4 do
      if top:byte(i) == 255 and plate:byte(i) ~= 255 then missing = missing + 1 end
    end
    test.near(missing, 0, 4)
    for t = -0.8, 0.8, 0.1 do
      local eye = ws:camera(1).eye
      local elevation = math.asin(eye.z / 6)
      if math.abs(eye.x) > 2.5 and elevation > 0.6 then
        test.equal(at(ws, {eye.x > 0 and -1.2 or 1.2, t, -0.05}), BLUE)
      end
    end
  end)
end)

test("coplanar areas, lines, markers and text stack in element order from any side", function()
  local root, ws <close> = picture.solid(nil, {size = {160, 160}})
  root:shading "none":color "blue":fill_area(rectangle(-1.6, -1.6, 1.6, 1.6))
  root:color "red":line_width(4):polyline{{-1.5, 0}, {1.5, 0}}:marker_type "disc":polymarker{{0, -1.1}, {0.2, 0.2}}
  root:line_width(1):polyline{{-0.5, -0.5}, {0.5, 0.5}}
  root:color "lime":fill_area(rectangle(-0.9, -0.6, 0.9, 0.9))
  around(ws, function()
    test.equal({at(ws, {1.25, 0, 0}), at(ws, {0, -1.1, 0}), at(ws, {1.2, 1.2, 0})}, {RED, RED, BLUE})
    for t = -0.3, 0.3, 0.1 do test.equal({at(ws, {t, 0, 0}), at(ws, {t, t, 0})}, {GREEN, GREEN}) end
  end)
  root:color "white":text_height(1):text({-0.4, -0.4}, "█")
  around(ws, function() test.equal(at(ws, {0, 0.2, 0}), WHITE) end)
end)

test("a marker on a slanted floor is whole, and an area shows on a mesh's face", function()
  local root, ws <close> = picture.solid(from(1, 0.7))
  root:shading "none":color "blue":local_transform(T.translate{0, 0, -1}):mesh(ficus.shape.box{4, 4, 2})
  root:local_transform(T.identity()):color "lime":fill_area(rectangle(0.8, 0.8, 1.6, 1.6))
  root:color "red":marker_type "square":marker_size(10):polymarker{{0, 0, 0}}
  test.equal({picture.count(ws), at(ws, {1.2, 1.2, 0})}, {100, GREEN})
end)

test("painted items cover what came before and hide nothing that comes after", function()
  local root, ws <close> = picture.flat()
  root:hlhsr(false):color "white":fill_area(rectangle(0, 0, 100, 100, 0.9))
  root:hlhsr(true):color "red":fill_area(rectangle(0, 0, 60, 100, 0.5))
  root:hlhsr(false):color "lime":fill_area(rectangle(20, 0, 80, 100, -0.5))
  local function row() return {rgb(ws, 10, 50), rgb(ws, 30, 50), rgb(ws, 50, 50), rgb(ws, 70, 50), rgb(ws, 90, 50)} end
  test.equal(row(), {RED, GREEN, GREEN, GREEN, WHITE})
  root:hlhsr(true):color "blue":fill_area(rectangle(40, 0, 100, 100, -0.9))
  test.equal(row(), {RED, GREEN, GREEN, BLUE, BLUE})
end)

test("painting keeps traversal order among a thousand items of mixed kinds", function()
  local root, ws <close> = picture.flat()
  ws:set_hlhsr "none"
  for i = 0, 999 do
    local x = i % 100
    root:color(i // 100 == 9 and "red" or "blue")
    if i % 3 == 0 then root:polyline{{x, 0}, {x, 100}} else root:fill_area(rectangle(x, 0, x + 1, 100, -i / 1000)) end
  end
  test.equal(picture.count(ws, {0, 50, 100, 1}), 100)
end)

test("a posting on top covers what is nearer, translucent or not", function()
  local root, ws <close> = picture.flat()
  root:color "red":fill_area(rectangle(0, 0, 100, 50, 0.5))
  root:color{1, 0, 0, 0.5}:fill_area(rectangle(0, 50, 100, 100, 0.5))
  local panel = picture.structure():shading "none":color "blue":fill_area(rectangle(0, 0, 50, 100, -0.5))
  ws:post(panel, {view = "pixels", priority = 0, on_top = true})
  test.equal({rgb(ws, 25, 25), rgb(ws, 25, 75), rgb(ws, 75, 25)}, {BLUE, BLUE, RED})
end)

local function slanted(slope) return {{0, 0, -slope}, {100, 0, slope}, {100, 80, slope}, {0, 80, -slope}} end

test("crossing translucent quads blend by depth, in either order", function()
  for _, samples in ipairs{1, 4} do
    for _, order in ipairs{{1, 2}, {2, 1}} do
      local root, ws <close> = picture.flat{samples = samples, background = "lime"}
      local quads = {{{1, 0, 0, 0.6}, slanted(0.5)}, {{0, 0, 1, 0.6}, slanted(-0.5)}}
      for _, i in ipairs(order) do root:color(quads[i][1]):fill_area(quads[i][2]) end
      root:color "white":fill_area(rectangle(0, 60, 100, 70, 0.9))
      test.near({rgb(ws, 80, 30), rgb(ws, 20, 30)}, {{153, 41, 61}, {61, 41, 153}}, 1.5)
      test.equal({rgb(ws, 20, 65), rgb(ws, 20, 90)}, {WHITE, GREEN})
      test.equal(picture.count(ws, {0, 80, 100, 20}, 2), 2000)
    end
  end
end)

test("many translucent layers let through the product of their clearness", function()
  local root, ws <close> = picture.flat{background = "lime"}
  for i = 1, 6 do root:color{1, 0, 0, 0.2}:fill_area(rectangle(0, 0, 100, 100, i * 3 % 7 / 10)) end
  test.near(rgb(ws, 50, 50), {255 * (1 - 0.8 ^ 6), 255 * 0.8 ^ 6, 0}, 2)
end)

test("sixteen clip planes cut areas, lines and markers", function()
  local planes = {}
  for i = 1, 16 do
    local x, y = math.cos(i * math.pi / 8), math.sin(i * math.pi / 8)
    planes[i] = {point = {50 + 40 * x, 50 + 40 * y, 0}, normal = {-x, -y, 0}}
  end
  local root, ws <close> = picture.flat()
  root:clip_volume(planes):clipping(true):label "drawn":fill_area(rectangle(0, 0, 100, 100))
  test.near(picture.count(ws), 16 * 40 ^ 2 * math.tan(math.pi / 16), 20)
  for _, width in ipairs{1, 5} do
    root:line_width(width):polyline{{0, 50}, {100, 50}}:polymarker{{5, 5}}
    root:replace_after "drawn":label "gone"
    test.near(picture.extent(ws), {10, 90, 50 - width // 2, 51 + width // 2}, 0)
  end
end)

test("a section cuts the model and not an auxiliary posting", function()
  local root, ws <close> = picture.flat()
  root:fill_area(rectangle(0, 0, 100, 50))
  local aid = picture.structure():shading "none":color "lime":fill_area(rectangle(0, 50, 100, 100))
  ws:post(aid, {view = "pixels", auxiliary = true})
  ws:set_sections{{point = {30, 0, 0}, normal = {1, 0, 0}}}
  test.equal({picture.extent(ws), rgb(ws, 10, 75)}, {{30, 100, 0, 50}, GREEN})
end)

test("what lies on a front or back plane shows, and beyond them only when clipping is off", function()
  local root, ws <close> = picture.flat()
  root:view_index(1)
  for i, z in ipairs{-40, 0, 0.25, 0.75, 1, 70} do root:fill_area(rectangle(i / 10, 0, (i + 1) / 10, 1, z)) end
  local clip = {0, 1, 0, 1, 0.25, 0.75}
  ws:set_view(1, {clip = clip})
  test.equal(picture.extent(ws), {30, 50, 0, 100})
  ws:set_view(1, {clip = clip, clip_front = false, clip_back = false})
  test.equal(picture.extent(ws), {20, 60, 0, 100}) -- the workstation window still clips
end)

test("without near and far nothing is cut, from inside the model or from straight above", function()
  local root, ws <close> = picture.solid()
  root:shading "none":mesh(ficus.shape.box{20, 20, 20})
  for step = 0, 8 do
    ws:set_camera(1, {eye = {9.9 * math.cos(step), 9.9 * math.sin(step), 0}, target = {20, 3, step}})
    test.equal(picture.count(ws), 10000)
  end
  ws:set_camera(1, {eye = {0, 0, 5}, target = {0, 0, 0}})
  test.equal(picture.count(ws), 10000)
end)

local function still_life(offset, size, in_points)
  local place = T.translate{offset, -offset, offset} * T.scale(size)
  local root, ws <close> = picture.solid{eye = place * ficus.point(3, -4, 3), target = place * ficus.point(0, 0, 0)}
  local function placed(points)
    local moved = {}
    for i, p in ipairs(points) do moved[i] = ficus.point(p[1] or p.x, p[2] or p.y, p[3] or p.z) end
    for i, p in ipairs(moved) do moved[i] = in_points and place * p or p end
    return moved
  end
  local ring = ficus.shape.torus(1, 0.3)
  root:local_transform(in_points and T.identity() or place):color "orange"
  root:mesh{points = placed(ring.points), normals = ring.normals, triangles = ring.triangles}
  root:color "teal":edges(true):fill_area(placed(rectangle(-1.5, -1.5, 1.5, 1.5)))
  root:color "white":line_width(3):polyline(placed{{-1, 0, 1}, {1, 0.3, 1}}):polymarker(placed{{0, 1, 1}})
  root:line_type "dashed":polyline(placed{{-1, -1, 0.5}, {1, -1, 0.5}})
  return ws:pixels()
end

test("a model looks the same far from the origin, by transform or in its points, and at any size", function()
  local reference = still_life(0, 1, false)
  for _, in_points in ipairs{false, true} do
    picture.same(still_life(1e9, 1, in_points), reference, 3)
    picture.same(still_life(0, 1e-12, in_points), reference, 3)
    picture.same(still_life(0, 1e20, in_points), reference, 3)
  end
end)

test("a small part is steady although another is 1e9 away", function()
  local root, ws <close> = picture.solid{eye = {1e9, 0, 10}, target = {1e9, 0, 0}, up = {0, 1, 0}, height = 4}
  root:shading "none":fill_area(rectangle(0, 0, 1, 1)):fill_area(rectangle(1e9 + 0.2, -1, 1e9 + 1, 1))
  test.equal(picture.extent(ws), {55, 75, 25, 75})
end)

test("surfaces a thousandth apart are told apart from a hundred away", function()
  local root, ws <close> = picture.solid{eye = {0, -60, 80}, target = {0, 0, 0}, fov = 0.02}
  local function sheet(z) return {points = rectangle(-9, -9, 9, 9, z), triangles = {1, 2, 3, 1, 3, 4}} end
  root:shading "none":color "red":mesh(sheet(0.001)):color "blue":mesh(sheet(0))
  test.equal(picture.count(ws), 10000)
  if os.getenv "WITHOUT_CLIP_CONTROL" then return end
  root:polymarker{{0, -200, 200}} -- the eye is now inside the model's bounds
  test.equal(picture.count(ws), 10000)
end)

test.finish()
