-- One model in four styles. The model says only which bundle each part uses; each window has its own bundle tables,
-- which say what that means there.
local ficus = require "ficus"
local T, shape = ficus.transform, ficus.shape

local CASTING, STEEL, BRONZE = 1, 2, 3
local CENTER_LINE = 2

local function ring(x, y, radius)
  local points = shape.circle({x, y, 0}, {0, 0, 1}, radius)
  points[#points] = nil
  return points
end

local function gear_outline(teeth, root, tip)
  local points = {}
  for tooth = 0, teeth - 1 do
    for _, corner in ipairs{{0, root}, {0.17, tip}, {0.41, tip}, {0.58, root}} do
      local angle = 2 * math.pi * (tooth + corner[1]) / teeth
      points[#points + 1] = {corner[2] * math.cos(angle), corner[2] * math.sin(angle)}
    end
  end
  return points
end

local function bracket_outline()
  local points = shape.arc({0, 0, 0}, {0, 0, 1}, {1.1 * math.cos(0.2), 1.1 * math.sin(0.2), 0}, math.pi - 0.4)
  return table.move({{-1.7, -2.8}, {1.7, -2.8}}, 1, 2, #points + 1, points)
end

local store = ficus.store()
local function part(name, material, mesh)
  return store:structure(name):interior_index(material):edge_index(material):mesh(mesh)
end

local base_outline = {{-2.9, -3}, {2.9, -3}, {2.9, 3}, {-2.9, 3}}
part("base", CASTING, shape.extrude({base_outline, ring(-2.3, -2.3, 0.3), ring(2.3, -2.3, 0.3), ring(2.3, 2.3, 0.3),
  ring(-2.3, 2.3, 0.3)}, -0.5))
part("bracket", CASTING, shape.extrude({bracket_outline(), ring(0, 0, 0.7)}, 0.6))
part("bush", BRONZE, shape.revolve{{0.45, -0.1}, {0.7, -0.1}, {0.7, 0.6}, {0.85, 0.6}, {0.85, 0.8}, {0.45, 0.8}})
part("shaft", STEEL, shape.revolve{{0.35, -3.4}, {0.45, -3.3}, {0.45, 3.5}, {0.35, 3.6}})

local gear_contours = {gear_outline(24, 2.1, 2.45), ring(0, 0, 0.45)}
for hole = 1, 6 do
  table.insert(gear_contours, ring(1.3 * math.cos(hole * math.pi / 3), 1.3 * math.sin(hole * math.pi / 3), 0.38))
end
part("gear", BRONZE, shape.extrude(gear_contours, 0.7))

local axle = T.translate{0, 0, 2.8} * T.rotate_x(math.pi / 2)
local model = store:structure "model":aspect_source("all", "bundled"):execute "base"
for _, side in ipairs{0, math.pi} do
  model:local_transform(T.rotate_z(side) * axle * T.translate{0, 0, 1.7}):execute "bracket":execute "bush"
end
model:local_transform(axle):execute "shaft":line_index(CENTER_LINE):polyline{{0, 0, -4.6}, {0, 0, 4.8}}
model:local_transform(T.translate{0, 0, -0.35}, "pre"):execute "gear"

local STYLES = {
  {
    title = "Shaded", background = "#20242c", edge = {edges = false}, line = "#8791a3",
    {color = "#4f86b8"}, {color = "#d5dae2"}, {color = "#e3a43c"},
  },
  {
    title = "Line drawing", background = "white", edge = {color = "black", width = 1.5}, line = "firebrick",
    {color = "white", shading = "none"}, {color = "#c9ced6", shading = "none"}, {color = "#f3f4f6", shading = "none"},
  },
  {
    title = "Blueprint", background = "#123a73", edge = {color = "#dcebff"}, line = "#7fd4ff",
    {style = "empty"}, {color = "#7fa8e0", style = "hatch", shading = "none"}, {style = "empty"},
  },
  {
    title = "Moving parts", background = "#f1ede4", edge = {color = "#4a4640"}, line = "#4a4640",
    {color = {0.6, 0.6, 0.6, 0.15}, shading = "none"}, {color = "#2f9e8f"}, {color = "#f0623c"},
  },
}

for number, style in ipairs(STYLES) do
  local place = {40 + (number - 1) % 2 * 500, 40 + (number - 1) // 2 * 440}
  local window = ficus.window(store, {title = style.title, size = {480, 400}, position = place,
    background = style.background})
  for material, interior in ipairs(style) do
    window:set_bundle("interior", material, interior):set_bundle("edge", material, style.edge)
  end
  window:set_bundle("line", CENTER_LINE, {color = style.line, type = "dash_dot"})
  window:post(model, {view = 1}):set_camera(1, {eye = {13, -11, 10}, target = {0, 0, 1.6}, height = 9})
end
