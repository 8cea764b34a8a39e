-- A primitive of ten kilometers, in millimeters, is drawn where it is when the view is a few millimeters wide.
local ficus, test, picture = require "ficus", require "test", require "picture"
local T = ficus.transform

-- The view is around this place, which floats cannot tell from its neighbors.
local X, Y = 3141592.6535, -2718281.8284

local function near(x, y, z) return {X + x, Y + y, z or 0} end

local CAMERAS = {
  {eye = near(0, 0, 10), target = near(0, 0), up = {0, 1, 0}, height = 2.5},
  {eye = near(3, -4, 6), target = near(0, 0), height = 2.5},
  {eye = near(3, -4, 60), target = near(0, 0), fov = 0.04},
}

-- `build` makes the same shape with its far corners at any distance, so a small one shows how the large must look.
local function assert_as_when_small(build, samples)
  local large, small = picture.structure():color "white", picture.structure():color "white"
  build(large, 1e7)
  build(small, 16)
  for number, camera in ipairs(CAMERAS) do
    -- Without clip control, nothing is drawn within a ten-thousandth of the model's size from the eye.
    if camera.height or not os.getenv "WITHOUT_CLIP_CONTROL" then
      local got <close> = picture.image{samples = samples}:post(large, {view = 1}):set_camera(1, camera)
      local wanted <close> = picture.image{samples = samples}:post(small, {view = 1}):set_camera(1, camera)
      local different, covered = picture.compare(got:pixels(), wanted:pixels(), 80)
      assert(covered > 20 and different <= 4, ("camera %d: %d of %d pixels differ"):format(number, different, covered))
    end
  end
end

local function wedge(far)
  return {near(0.21, 0.13), near(0.21 - far, 0.13 + far / 4), near(0.21 - far / 2, 0.13 - far)}
end

test("a polyline is drawn where it is picked", function()
  local root, ws <close> = picture.solid(CAMERAS[1], {size = {300, 300}})
  root:line_width(3):polyline{{-1e7, -1e7}, near(0.1, -1), near(0.2, 0.2), near(0.7, 0.2)}
  local x, y = ws:project(near(0.45, 0.2), 1)
  assert(ws:pick(x, y))
  test.equal(picture.strip(ws, x // 1, y // 1 - 3, 1, 7), "..###..")
end)

test("a segment with both ends far away passes through the right pixels", function()
  for _, case in ipairs{{1, 1}, {1, 4}, {5, 1}} do
    assert_as_when_small(function(root, far)
      root:line_width(case[1]):polyline{near(0.31 - far, 0.1 - far / 4), near(0.31 + far, 0.1 + far / 4)}
    end, case[2])
  end
end)

test("areas, their edges, and markers keep their places", function()
  assert_as_when_small(function(root, far) root:color "gray":edges(true):edge_color "red":fill_area(wedge(far)) end)
  assert_as_when_small(function(root, far)
    root:marker_type "disc":polymarker{near(far, far), near(0.3, 0.4), near(-0.5, 0)}
  end)
end)

test("a lit mesh keeps its place and its front, also when it is mirrored and instanced", function()
  assert_as_when_small(function(root, far)
    local points = wedge(far)
    for i = 4, 300 do points[i] = points[1] end -- So many points make it an instance.
    for i, point in ipairs(points) do points[i] = {-point[1], point[2], 0} end
    root:cull "front":local_transform(T.scale{-1, 1, 1}):mesh{points = points, triangles = {1, 2, 3}}
  end)
end)

test("a figure of very many points keeps its place", function()
  assert_as_when_small(function(root, far)
    local points = {near(-0.8, 0.3), near(0.4, 0.1), near(0.4, -0.9)}
    for i = 1, 17000 do points[3 + i] = near(0.4 + i % 2 * far * i / 17000, -far) end
    root:line_width(2):polyline(points)
  end)
end)

test("clip planes cut long areas, lines and dashes in the right place", function()
  local function clipped(root) return root:clip_volume{{point = near(0.11, 0), normal = {-1, 0, 0}}}:clipping(true) end
  assert_as_when_small(function(root, far) clipped(root):fill_area{near(-far, -far), near(far, -far), near(0, far)} end)
  for _, line_type in ipairs{"solid", "dashed"} do
    local root, ws <close> = picture.solid(CAMERAS[1])
    clipped(root):line_type(line_type):polyline{near(-1e7, 0.51), near(1e7, 0.51)}
    local extent = picture.extent(ws)
    test.near(extent[2], 54, line_type == "solid" and 1 or 5)
    test.equal({extent[3], extent[4]}, {70, 71})
  end
end)

test("a pattern lies on a long area as it does on a short one", function()
  local function draw(far)
    local root, ws <close> = picture.solid(CAMERAS[1])
    ws:set_pattern(1, {columns = 2, colors = {"red", "blue", "blue", "red"}})
    root:shading "none":interior_style "pattern":pattern_size{0.5, 0.5}
    root:fill_area{near(-far, -far), near(far, -far), near(far, far), near(-far, far)}
    return ws:pixels()
  end
  picture.same(draw(1e7), draw(16), 0)
end)

test("a floor that reaches the horizon is whole at the viewer's feet", function()
  if os.getenv "WITHOUT_CLIP_CONTROL" then return end
  local root, ws <close> = picture.solid{eye = near(0, 0, 5), target = near(0, 100, 5), fov = 1}
  root:shading "none":fill_area{near(0, -1e7), near(1e7, -1e7), near(1e7, 1e7), near(0, 1e7)}
  test.equal({picture.extent(ws), picture.count(ws)}, {{50, 100, 0, 50}, 2500})
end)

test.finish()
