-- Every rigid motion is a screw: a turn about one line and a slide along it. A house is moved from one place to any
-- other, and the line is recovered from the two matrices alone. Drag to orbit.
local ficus = require "ficus"
local navigation = require "ficus.viewer.navigation"
local house = require "lib.house"
local T, shape = ficus.transform, ficus.shape

local store = ficus.store()
local body = house.build(store)

local from = T.translate{-9, -7, 0} * T.rotate_z(0.3)
local to = T.translate{9, 6, 13} * T.rotate({0.5, -0.2, 1}, 2.9)
local base, axis, angle, slide = (to * from:inverse()):axis_angle()

-- Where the motion has taken a point of the body, a fraction of the way along.
---@param p number[]
---@param t number
---@return table point
local function carried(p, t)
  return T.interpolate(from, to, t) * p
end

---@param p table a point
---@return table point the nearest on the axis
local function foot(p)
  return base + (p - base):decompose(axis)
end

local scene = store:structure "scene":annotation_units "pixels":annotation_height(12)
local low, high = foot(carried({0, 0, 0}, 0)), foot(carried({0, 0, 0}, 1))
scene:color "#2f6fdf":mesh(shape.arrow(low - 4 * axis, high + 6 * axis, 0.16))
scene:annotation(high + 6 * axis, {12, -6}, ("turn %.0f°, slide %.1f"):format(math.deg(angle), slide:length()))

-- Each point of the body runs on a helix about the axis.
scene:color "#e8890c":line_width(1.5)
for _, corner in ipairs(house.gable) do
  local helix = {}
  for step = 0, 90 do helix[#helix + 1] = carried(corner, step / 90) end
  scene:polyline(helix)
end

local spokes = {}
for step = 0, 24 do
  local p = carried({0, 0, 0}, step / 24)
  spokes[#spokes + 1] = {foot(p), p}
end
scene:color "#9db6e4":line_width(1):polyline_set(spokes)

scene:color "#d5dae2"
for i = -12, 12, 3 do scene:polyline_set{{{i, -12}, {i, 12}}, {{-12, i}, {12, i}}} end

scene:local_transform(from):execute(body):local_transform(to):execute(body)
scene:label "moving":local_transform(T.interpolate(from, to, 0.5)):execute(body)

ficus.on_frame(function(time)
  scene:replace_after "moving":local_transform(T.interpolate(from, to, 0.5 + 0.5 * math.sin(0.7 * time)))
end)

local window = ficus.window(store, {title = "Screw axis", size = {900, 640}, background = "#f7f8fa"})
house.light(window)
window:set_camera(1, {eye = {22, -58, 28}, target = {1.5, -1, 7.5}, up = {0, 0, 1}, fov = math.rad(26)})
window:post(scene, {view = 1})
navigation.attach(window, {up = {0, 0, 1}})
