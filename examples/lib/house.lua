-- A house that looks different from every side, with z up and its front toward -y.
local ficus = require "ficus"
local T, shape = ficus.transform, ficus.shape

local house = {}

---@param s table a structure
---@param box number[] xmin, xmax, ymin, ymax, zmin, zmax
local function add_block(s, box)
  s:mesh(shape.extrude({{box[1], box[3], box[5]}, {box[2], box[3], box[5]}, {box[2], box[4], box[5]},
                        {box[1], box[4], box[5]}}, box[6] - box[5]))
end

-- A section in x and z, run from one y to another.
---@param s table a structure
---@param section number[][]
---@param from number
---@param to number
local function add_prism(s, section, from, to)
  local points = {}
  for i, corner in ipairs(section) do points[i] = {corner[1], from, corner[2]} end
  s:mesh(shape.extrude(points, {0, to - from, 0}))
end

-- The corners of the front gable.
house.gable = {{-2, -2.5, 0}, {2, -2.5, 0}, {2, -2.5, 2.6}, {0, -2.5, 4.2}, {-2, -2.5, 2.6}}

---@param store table
---@return table structure the house, about 5 units each way, standing on the origin
---@return table body the same, leaving it to its parent whether edges are drawn
function house.build(store)
  local pane = store:structure "house pane":interior_color "#7fb8dd"
  add_block(pane, {-0.5, 0, -0.04, 0, 1, 2})
  add_block(pane, {0, 0.5, -0.04, 0, 1, 2})

  local s = store:structure "house body":lights{0, 1}:edge_color "#39404e"
  s:interior_color "#f6ecd6":mesh(shape.extrude(house.gable, {0, 5, 0}))
  s:interior_color "#d9634c"
  add_prism(s, {{-2.4, 2.28}, {0, 4.2}, {2.4, 2.28}, {2.4, 2.52}, {0, 4.44}, {-2.4, 2.52}}, -2.8, 2.8)
  s:interior_color "#b9b2a6"
  add_block(s, {0.8, 1.4, 0.9, 1.6, 3.2, 4.8})
  add_block(s, {-1.6, -0.2, -3.1, -2.5, 0, 0.2})
  s:interior_color "#3f7f6e"
  add_block(s, {-1.35, -0.45, -2.54, -2.5, 0.2, 2})
  s:interior_color "#7fb8dd":mesh(shape.cylinder({0, -2.5, 3.05}, {0, -2.54, 3.05}, 0.35))
  for _, place in ipairs{{0.9, -2.5, 0}, {2, -1.2, 1}, {2, 1.2, 1}, {0, 2.5, 2}, {-2, 0.8, 3}} do
    s:local_transform(T.translate{place[1], place[2]} * T.rotate_z(place[3] * math.pi / 2)):execute(pane)
  end
  return store:structure "house":edges(true):execute(s), s
end

-- Daylight from over the front left corner, so that each wall has a shade of its own in every view.
---@param workstation table
function house.light(workstation)
  workstation:set_light(0, {type = "ambient", color = {0.72, 0.72, 0.75}})
  workstation:set_light(1, {direction = {0.25, 0.7, -0.67}, color = {0.4, 0.39, 0.35}})
end

return house
