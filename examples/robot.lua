-- One model in three windows: a robot arm that moves a block, animated by editing seven transforms.
-- Drag to orbit, drag with the right button to pan, and turn the wheel to zoom.
local ficus = require "ficus"
local navigation = require "ficus.viewer.navigation"
local arm = require "lib.arm"
local T, shape = ficus.transform, ficus.shape

local store = ficus.store()
local RADIUS, PAD_HEIGHT, BLOCK = 6, 0.8, 0.9
local PADS = {math.rad(-105), math.rad(-5)}

-- The model

local cell = store:structure "cell":execute(arm.build(store))
store:structure "pad":color "#6b778e":mesh(shape.cone({0, 0, 0}, {0, 0, PAD_HEIGHT - 0.1}, 1.15, 0.95))
  :color "#d3d9e2":mesh(shape.cylinder({0, 0, PAD_HEIGHT - 0.1}, {0, 0, PAD_HEIGHT}, 1.05))
for _, angle in ipairs(PADS) do cell:local_transform(T.rotate_z(angle) * T.translate{RADIUS, 0, 0}):execute "pad" end
cell:label "block":local_transform(T.identity()):color "#19b5f0":mesh(shape.box{BLOCK, BLOCK, BLOCK})

-- The shadow is the same model again, flattened, and with its color taken from each window's bundle table.
local stage = store:structure "stage":lights{0, 1}
stage:reflectance{ambient = 1, diffuse = 0.8, specular = 0.3, shininess = 40}:execute(cell):execute "floor"
local floor = store:structure "floor":shading "none"
floor:color "#f1f3f7":mesh(shape.cylinder({0, 0, -0.3}, {0, 0, -0.04}, 8.5, {segments = 96})):color "#d3d9e4"
for radius = 3, 7.5, 1.5 do floor:polyline(shape.circle({0, 0, 0}, {0, 0, 1}, radius, {segments = 96})) end
floor:aspect_source("interior_color", "bundled")
floor:local_transform(ficus.matrix{{1, 0, -0.3, 0}, {0, 1, 0.5, 0}, {0, 0, 0.001, -0.02}, {0, 0, 0, 1}}):execute(cell)

-- The motion

local function ease(time, from, to)
  local t = math.max(0, math.min(1, (time - from) / (to - from)))
  return t * t * (3 - 2 * t)
end

local function animate(time)
  local trip, t = (time + 3.4) // 6, (time + 3.4) % 6
  local from, to = PADS[trip % 2 + 1], PADS[(trip + 1) % 2 + 1]
  local angle = from + (to - from) * ease(t, 1.9, 4.1)
  local lift = 2.2 * (1 - ease(t, 0, 1) + ease(t, 1.4, 2.7) - ease(t, 3.4, 4.6) + ease(t, 5, 6))
  local grip = ease(t, 1, 1.4) - ease(t, 4.6, 5)
  local rest = T.rotate_z(angle) * T.translate{RADIUS, 0, PAD_HEIGHT + BLOCK / 2}
  arm.reach(store, rest * ficus.point(0, 0, lift), angle, BLOCK + 0.5 * (1 - grip))
  cell:replace_after "block":local_transform(rest * T.translate{0, 0, grip == 1 and lift or 0})
end

animate(0)
ficus.on_frame(animate)

-- The windows

local function open_stage(options, camera)
  options.background = "#dfe4ec"
  local window = ficus.window(store, options)
  window:set_bundle("interior", 1, {color = "#b4bdcc"})
  window:set_light(1, {type = "directional", direction = {-0.3, 0.5, -1}, color = {0.5, 0.48, 0.44}})
  window:set_camera(1, camera)
  window:post(stage, {view = 1})
  navigation.attach(window, {up = camera.up})
  return window
end

open_stage({title = "Robot", size = {760, 700}, position = {20, 40}},
           {eye = {14, -19.5, 12}, target = {1.2, -1.4, 2.7}, up = {0, 0, 1}, fov = math.rad(32)})

local sheet = ficus.window(store, {title = "Four views", size = {480, 380}, position = {790, 40}, background = "white"})
local captions = store:structure "captions"
local views = {
  {"Top", {0, 0.5, 0.5, 1}}, {"Isometric", {0.5, 1, 0.5, 1}}, {"Front", {0, 0.5, 0, 0.5}}, {"Right", {0.5, 1, 0, 0.5}},
}
for index, view in ipairs(views) do
  local camera = {eye = {2.5, -30, 3}, target = {2.5, -2.5, 3}, height = 11.5, viewport = view[2]}
  sheet:set_camera(index, ficus.camera.preset(camera, view[1]:lower()))
  sheet:post(cell, {view = index})
end
sheet:set_display_mode "shaded_edges"
sheet:post(captions, {view = "pixels", auxiliary = true, on_top = true})
navigation.attach(sheet, {flat = {1, 3, 4}})

local function lay_out_captions()
  local width, height, scale = sheet:size()
  width, height = width / scale, height / scale
  local x, y = width // 2 + 0.5, height // 2 + 0.5
  captions:clear()
  captions:color "#c3c9d4":polyline_set{{{x, 0}, {x, height}}, {{0, y}, {width, y}}}
  captions:color "#566074":annotation_units "pixels":annotation_height(9)
  for _, view in ipairs(views) do captions:annotation({view[2][1] * width, view[2][4] * height}, {10, -19}, view[1]) end
end

lay_out_captions()
sheet:on("resize", lay_out_captions)

-- This camera is in the gripper's coordinates, where x runs down the fingers.
local close_up = open_stage({title = "Gripper", size = {480, 280}, position = {790, 460}},
                            {eye = {0.4, -5, 2.6}, target = {2.1, 0, 0}, up = {-1, 0, 0}})
for _, path in ipairs(store:ancestors "gripper") do
  if path[2].structure == cell.id then
    path[#path].element = 4 -- its first primitive
    close_up:follow(1, path)
  end
end
