-- A two-shaft gearbox, modeled in a page and opened in the viewer with its lid cut away. F1 lists the keys.
local ficus = require "ficus"
local T, shape = ficus.transform, ficus.shape
local store = ficus.store()

local MODULE, PINION_TEETH, WHEEL_TEETH = 3, 17, 35
local PINION_X, WHEEL_X = -48, -48 + MODULE * (PINION_TEETH + WHEEL_TEETH) / 2
local BOLTS = {{-84, -58}, {0, -64}, {88, -58}, {88, 58}, {0, 64}, {-84, 58}}

---@param x number
---@param y number
---@param radius number
---@return table[]
local function circle(x, y, radius) return shape.circle({x, y, 0}, {0, 0, 1}, radius) end

---A rectangle about the origin with round corners.
---@param half_width number
---@param half_depth number
---@param radius number
---@return table[]
local function rounded(half_width, half_depth, radius)
  local points = {}
  for corner, sign in ipairs{{1, 1}, {-1, 1}, {-1, -1}, {1, -1}} do
    for step = 0, 8 do
      local angle = (corner - 1 + step / 8) * math.pi / 2
      local x, y = sign[1] * (half_width - radius), sign[2] * (half_depth - radius)
      points[#points + 1] = {x + radius * math.cos(angle), y + radius * math.sin(angle)}
    end
  end
  return points
end

---@param teeth integer
---@return table[]
local function gear_outline(teeth)
  local points, pitch = {}, MODULE * teeth / 2
  for tooth = 1, teeth do
    for _, at in ipairs{{-0.33, -1.25}, {-0.24, 0}, {-0.11, 1}, {0.11, 1}, {0.24, 0}, {0.33, -1.25}} do
      points[#points + 1] = ficus.cylindrical(pitch + at[2] * MODULE, (tooth + at[1]) * 2 * math.pi / teeth, 0)
    end
  end
  return points
end

---@param name string
---@param color string
---@param contours table[][]
---@param height number
local function plate(name, color, contours, height)
  store:structure(name):color(color):mesh(shape.extrude(contours, {0, 0, height}))
end

local cover = {rounded(100, 74, 22), circle(PINION_X, 0, 15), circle(WHEEL_X, 0, 15)}
local wall = {rounded(100, 74, 22), rounded(87, 58, 34)}
local wheel = {gear_outline(WHEEL_TEETH), circle(0, 0, 10)}
for i, at in ipairs(BOLTS) do
  cover[#cover + 1], wall[#wall + 1] = circle(at[1], at[2], 4), circle(at[1], at[2], 4)
  wheel[#wheel + 1] = circle(30 * math.cos(i * math.pi / 3), 30 * math.sin(i * math.pi / 3), 9)
end
plate("base", "#7f93ab", cover, 12)
plate("lid", "#7f93ab", cover, 10)
plate("wall", "#a9b8ca", wall, 34)
plate("pinion", "#e2703a", {gear_outline(PINION_TEETH), circle(0, 0, 10)}, 26)
plate("wheel", "#e8b84a", wheel, 22)
store:structure "shaft":color "#d9dee5":mesh(shape.revolve{{0, -6}, {10, -6}, {10, 66}, {8, 66}, {8, 88}, {0, 88}})
store:structure "bush":color "#b9793f"
  :mesh(shape.revolve{{10, 0}, {15, 0}, {15, 12}, {19, 12}, {19, 15}, {10, 15}, {10, 0}})
store:structure "bolt":color "#4d5561":mesh(shape.cylinder({0, 0, 2}, {0, 0, 56}, 3.9))
  :mesh(shape.cylinder({0, 0, 56}, {0, 0, 61}, 7.5, {segments = 6}))

---@param parent userdata
---@param part any
---@param x number
---@param y number
---@param z number
local function place(parent, part, x, y, z) parent:local_transform(T.translate{x, y, z}):execute(part) end

local gearbox, housing, bolts = store:structure "gearbox", store:structure "housing", store:structure "bolts"
place(housing, "base", 0, 0, 0)
place(housing, "wall", 0, 0, 12)
place(housing, "lid", 0, 0, 46)
for _, at in ipairs(BOLTS) do place(bolts, "bolt", at[1], at[2], 0) end
gearbox:execute(housing):execute(bolts)
for _, stage in ipairs{{"input", "pinion", PINION_X, 16}, {"output", "wheel", WHEEL_X, 18}} do
  local name, gear, x, height = table.unpack(stage)
  local shaft = store:structure(name):execute "shaft":execute "bush"
  place(shaft, gear, 0, 0, height)
  place(shaft, "bush", 0, 0, 44)
  place(gearbox, shaft, x, 0, 0)
end

local viewer = ficus.viewer(store, gearbox, {title = "Gearbox", unit = "mm"})
viewer.section:set_planes{{point = {0, 0, 43}, normal = {0, 0, -1}}}
