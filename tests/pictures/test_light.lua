-- Lights, reflectance, shading and depth cueing. The floor lies in z = 0, with 25 pixels to a unit.
local ficus, test, picture = require "ficus", require "test", require "picture"
local T, rectangle = ficus.transform, picture.rectangle

local function floor_under(light, reflectance)
  local root, ws = picture.solid()
  ws:set_light(1, light)
  root:lights{1}:reflectance(table.unpack(reflectance or {1, 1, 0, 1})):fill_area(rectangle(-2, -2, 2, 2))
  return ws
end

local function level(ws, point) return picture.at(ws, point)[1] / 255 end

test("the headlight shows both sides alike, and faces at a slant darker", function()
  local root, ws <close> = picture.solid()
  root:color{0.5, 0.5, 0.5}:fill_area(rectangle(-2, 1, -1, 2)):fill_area(rectangle(2, 1, 1, 2))
  root:local_transform(T.rotate_y(1.2)):fill_area(rectangle(-1, -1, 1, 0))
  test.equal(level(ws, {-1.5, 1.5, 0}), level(ws, {1.5, 1.5, 0}))
  test.near(level(ws, {1.5, 1.5, 0}), 0.5, 0.06)
  test.near(level(ws, {0, -0.5, 0}), 0.25, 0.1)
end)

test("smooth shading uses the normals and flat shading the faces", function()
  local root, ws <close> = picture.solid()
  local normal = {math.sin(1), 0, math.cos(1)}
  ws:set_light(1, {direction = {0, 0, -1}})
  root:lights{1}:reflectance(0, 1, 0, 1):label "shading":shading "smooth"
  root:mesh{points = {{-2, -1}, {2, -1}, {0, 2}}, triangles = {1, 2, 3}, normals = {normal, normal, normal}}
  test.near(level(ws, {0, 0, 0}), math.cos(1), 0.01)
  root:replace_after "shading":shading "flat"
  test.equal(level(ws, {0, 0, 0}), 1)
end)

test("ambient light is scaled by the ambient reflectance", function()
  local ws <close> = floor_under({type = "ambient", color = {0.8, 0.4, 0}}, {0.5, 1, 0, 1})
  test.near(picture.at(ws, {0, 0, 0}), {102, 51, 0}, 1)
end)

test("a directional light follows Lambert's law, and does not shine from behind", function()
  local ws <close> = floor_under{direction = {math.sin(1), 0, -math.cos(1)}}
  test.near(level(ws, {0, 0, 0}), math.cos(1), 0.01)
  ws:set_light(1, {direction = {0, 0, 1}})
  test.equal(level(ws, {0, 0, 0}), 0)
end)

test("a point light falls off with angle and distance", function()
  local ws <close> = floor_under{type = "point", position = {0, 0, 1}, attenuation = 0.5}
  test.near(level(ws, {0, 0, 0}), 1 / 1.5, 0.01)
  test.near(level(ws, {1, 0, 0}), math.sqrt(0.5) / (1 + 0.5 * math.sqrt(2)), 0.015)
end)

test("a spot is concentrated on its axis and ends at its rim", function()
  local ws <close> = floor_under{type = "spot", position = {0, 0, 2}, angle = math.atan(0.6), concentration = 5}
  test.near(level(ws, {1, 0, 0}), math.cos(math.atan(0.5)) ^ 6, 0.02)
  test.equal(level(ws, {1.3, 0, 0}), 0)
end)

test("a highlight follows the half vector and the shininess", function()
  local ws <close> = floor_under({direction = {math.sin(0.6), 0, -math.cos(0.6)}}, {0, 0, 0.8, 20})
  test.near(level(ws, {0, 0, 0}), 0.8 * math.cos(0.3) ^ 20, 0.01)
end)

test("a light that follows the view turns with the camera", function()
  local ws <close> = floor_under{direction = {0, 0, -1}, follows_view = true}
  ws:set_camera(1, {eye = {10 * math.sin(1), 0, 10 * math.cos(1)}, target = {0, 0, 0}, height = 4})
  test.near(level(ws, {0, 0, 0}), math.cos(1), 0.01)
end)

test("depth cueing blends areas and lines between its planes", function()
  local root, ws <close> = picture.flat()
  ws:set_depth_cue(1, {color = "blue", back_plane = 0.2, front_plane = 0.6, back_scale = 0.25, front_scale = 0.75})
  root:view_index(0):depth_cue(1):color "red"
  for i, z in ipairs{0.1, 0.4, 0.9} do
    root:fill_area(rectangle(i / 4 - 0.1, 0, i / 4 + 0.1, 0.3, z)):polyline{{i / 4, 0.5, z}, {i / 4, 1, z}}
    for _, y in ipairs{10, 70} do test.near(picture.rgb(ws, 25 * i, y), {255 * i / 4, 0, 255 * (1 - i / 4)}, 2.5) end
  end
end)

test.finish()
