-- The ready-made shapes, with their true edges.
local ficus = require "ficus"
local T, shape = ficus.transform, ficus.shape

local gear = {}
for tooth = 0, 11 do
  for _, corner in ipairs{{0.85, 0}, {1.15, 0.2}, {1.15, 0.42}, {0.85, 0.62}} do
    gear[#gear + 1] = ficus.cylindrical(corner[1], (tooth + corner[2]) * math.pi / 6, -0.2)
  end
end

local vase = shape.nurbs_curve{points = {{0.5, -1}, {1.4, -0.5}, {0.6, 0.3}, {0.2, 0.7}, {0.6, 1.1}}}

local sheet = {u_count = 4, points = {}}
for row = 0, 3 do
  for column = 0, 3 do
    table.insert(sheet.points, {column * 0.7 - 1.05, row * 0.7 - 1.05, math.sin(2 * column + 1.2 * row)})
  end
end

local exhibits = {
  {"box", shape.box{1.6, 1.6, 1.3}},
  {"sphere", shape.sphere(1)},
  {"cylinder", shape.cylinder({-0.6, -0.5, -0.4}, {0.7, 0.2, 0.6}, 0.6)},
  {"cone", shape.cone({0, 0, -0.8}, {0, 0, 1.2}, 0.95)},
  {"arrow", shape.arrow({-0.8, -0.4, -0.8}, {0.9, 0.4, 1}, 0.16)},
  {"torus", shape.torus(0.85, 0.33)},
  {"extrude", shape.extrude({gear, shape.circle({0, 0, -0.2}, {0, 0, 1}, 0.4)}, 0.4)},
  {"revolve", shape.revolve(vase)},
  {"revolve, in part", shape.revolve({{0.4, -0.5}, {1.2, -0.5}, {1.2, -0.2}, {0.7, -0.2}, {0.7, 0.6}, {0.4, 0.6},
                                      {0.4, -0.5}}, {angle = 1.5 * math.pi})},
  {"nurbs_surface", shape.nurbs_surface(sheet)},
}
local colors = {"#f2b04e", "#ec7a63", "#6db5e8", "#7cc79a", "#b49be0"}

local store = ficus.store()
local camera = {eye = {5, -8, 5.5}, height = 6.8}
local frame = ficus.camera.frame(camera)
local scene = store:structure "scene":edges(true):edge_color "#39404e":text_color "#39404e"
scene:annotation_units "pixels":annotation_height(10):annotation_align{horizontal = "center"}
for index, exhibit in ipairs(exhibits) do
  local column, row = (index - 1) % 5, (index - 1) // 5
  scene:local_transform(T.translate(3.1 * (column - 2) * frame.x + (1.9 - 3.3 * row) * frame.y))
  scene:interior_color(colors[(column + 2 * row) % 5 + 1]):mesh(exhibit[2])
  scene:annotation(ficus.point(-1.6 * frame.y), {0, 0}, exhibit[1])
end

local window = ficus.window(store, {title = "Shapes", size = {1000, 430}, background = "white"})
window:set_camera(1, camera):post(scene, {view = 1})
