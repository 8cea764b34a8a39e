-- A lesson in two windows. One shows what a moving camera sees. The other shows that camera from outside: its view
-- volume, its view plane with the picture on it, and the projectors that put the picture there.
-- Press the space bar to change between perspective and parallel projection, and drag to orbit the outside view.
local ficus = require "ficus"
local navigation = require "ficus.viewer.navigation"
local house = require "lib.house"
local T, shape, point = ficus.transform, ficus.shape, ficus.point

local store = ficus.store()
local _, body = house.build(store)
local scene = store:structure "scene":execute(body)
scene:edges(false):shading "none":color "#cfdcc3"
scene:mesh(shape.cylinder({0, 0, -0.1}, {0, 0, -0.01}, 4.2, {segments = 96}))

local inside = ficus.window(store, {title = "What the camera sees", size = {420, 420}, position = {20, 40},
                                    background = "#cfe4f7"})
local outside = ficus.window(store, {title = "The camera, from outside", size = {900, 560}, position = {460, 40},
                                     background = "#f7f8fa"})
house.light(inside)
house.light(outside)

local outlined = store:structure "outlined":edges(true):execute(scene)
local apparatus = store:structure "apparatus"
inside:post(outlined, {view = 1})
outside:post(outlined, {view = 1}):post(apparatus, {view = 1})
outside:set_camera(1, {eye = {10, -40, 17.5}, target = {-2.4, -4, 2.2}, up = {0, 0, 1}, fov = math.rad(24)})
navigation.attach(outside, {up = {0, 0, 1}})

-- The view reference point is the origin of the view plane, so that plane is z = 0 in VRC.
local mappings = {
  perspective = {window = {-2.6, 2.6, -2.6, 2.6}},
  parallel = {window = {-4.4, 4.4, -4.4, 4.4}},
}
for projection, mapping in pairs(mappings) do
  mapping.projection, mapping.prp = projection, point(0, 0, 9)
  mapping.view_plane, mapping.front_plane, mapping.back_plane = 0, 5, -12.5
end
local mapping = mappings.perspective

-- The directions of VRC, drawn at a corner of the window to keep them out of the picture.
local axes = store:structure "axes":annotation_units "pixels":annotation_height(11)
for name, axis in pairs{u = {1, 0, 0, "#d64545"}, v = {0, 1, 0, "#2f9e44"}, n = {0, 0, 1, "#2f6fdf"}} do
  local tip = point(0, 0, 0) + 1.5 * ficus.vector(axis[1], axis[2], axis[3])
  axes:color(axis[4]):mesh(shape.arrow({0, 0, 0}, tip, 0.04)):annotation(tip, {-14, -10}, name)
end

---@param view table
local function draw_volume(view)
  local c = ficus.view.volume(view)
  local back, front = {c[1], c[2], c[4], c[3], c[1]}, {c[5], c[6], c[8], c[7], c[5]}
  apparatus:color "#5b6b86":line_width(1.5)
  apparatus:polyline_set{back, front, {c[1], c[5]}, {c[2], c[6]}, {c[3], c[7]}, {c[4], c[8]}}
  apparatus:annotation(c[3], {8, 10}, "back plane"):annotation(c[7], {-60, 10}, "front plane")
  apparatus:interior_color{0.36, 0.5, 0.8, 0.1}:fill_area(back):fill_area(front)
end

-- The picture is the scene again, taken to NPC, pressed almost flat there, and brought back.
---@param view table
---@param to_world table the matrix from VRC to WC
local function draw_view_plane(view, to_world)
  local w = mapping.window
  local corners = {{w[1], w[3]}, {w[2], w[3]}, {w[2], w[4]}, {w[1], w[4]}, {w[1], w[3]}}
  apparatus:local_transform(to_world):color "#39404e":polyline(corners):annotation(corners[2], {-60, -22}, "view plane")
  apparatus:interior_color{0.72, 0.85, 0.97, 0.85}:fill_area(corners)
  apparatus:local_transform(to_world * T.translate{w[1], w[3], 0.1}):execute(axes)
  local onto_plane = T.window_viewport({0, 1, 0, 1, 0, 1}, {w[1], w[2], w[3], w[4], 0.02, 0.2})
  apparatus:local_transform(to_world * onto_plane * view.mapping * view.orientation):shading "smooth":execute(scene)
  apparatus:local_transform(T.identity())
end

---@param to_world table the matrix from VRC to WC
local function draw_projectors(to_world)
  local prp, normal = to_world * mapping.prp, to_world * ficus.vector(0, 0, 1)
  apparatus:color "#e8890c":line_width(1):marker_type "disc":marker_size(6)
  for _, corner in ipairs(house.gable) do
    local stop = prp
    if mapping.projection == "parallel" then stop = T.project{point = prp, normal = normal} * corner end
    apparatus:polyline{corner, stop}:polymarker{corner}
  end
  apparatus:marker_size(10):polymarker{prp}:annotation(prp, {-14, 14}, "PRP")
end

---@param time number
local function move_camera(time)
  local azimuth, polar = -2 - 0.2 * math.cos(time / 3), 1.35 + 0.12 * math.sin(time / 2)
  local normal = ficus.vector(ficus.spherical(1, azimuth, polar))
  local view = {
    orientation = ficus.view.orientation{vrp = point(0, 0, 1.9) + 8 * normal, vpn = normal, vup = {0, 0, 1}},
    mapping = ficus.view.mapping(mapping),
  }
  inside:set_view(1, view)

  local to_world = view.orientation:inverse()
  apparatus:clear():shading "none":annotation_units "pixels":annotation_height(11)
  draw_volume(view)
  draw_view_plane(view, to_world)
  draw_projectors(to_world)
end

move_camera(0)
local motion = ficus.on_frame(move_camera)

for _, window in ipairs{inside, outside} do
  window:on("key", function(event)
    if event.key ~= "space" or event.action ~= "press" then return end
    mapping = mapping == mappings.perspective and mappings.parallel or mappings.perspective
  end)
end
inside:on("close", function() motion:cancel() end)
