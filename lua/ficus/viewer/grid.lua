-- A floor grid under the model, in round steps, with the x and y axes where they cross it.
local ficus = require "ficus"
local arguments = require "ficus.viewer.internal.arguments"
local theme = require "ficus.viewer.internal.theme"

local grid = {}

local LINES_ACROSS = 24 -- About this many steps span the model's diagonal.
local DROP = 1e-3 -- The grid lies this share of the diagonal under the model, so that it does not z-fight with a base.

---@class ficus.viewer.Grid
---@field visible boolean
---@field step? number the distance between lines
local Grid = {}
Grid.__index = Grid

---The least of 1, 2 and 5 times a power of ten that is no less than `length`.
---@param length number
---@return number
local function round_step(length)
  local power = 10.0 ^ math.floor(math.log(length, 10))
  return power * (length <= power and 1 or length <= 2 * power and 2 or length <= 5 * power and 5 or 10)
end

---Fits the grid to what the workstation shows.
function Grid:refresh()
  self.structure:clear()
  self.step = nil
  local least, most = self.ws:bounds()
  local size = least and least:distance(most)
  if not self.visible or not size or size == 0 then return end

  local step = round_step(size / LINES_ACROSS)
  local major, z = 5 * step, least.z - size * DROP
  local function span(low, high) return (low - 2 * step) // major * 5, -(-(high + 2 * step) // major) * 5 end
  local x0, x1 = span(least.x, most.x)
  local y0, y1 = span(least.y, most.y)
  local lines = {[theme.grid] = {}, [theme.major_grid] = {}, [theme.grid_x] = {}, [theme.grid_y] = {}}
  local function add(i, axis_color, from, to)
    table.insert(lines[i == 0 and axis_color or i % 5 == 0 and theme.major_grid or theme.grid], {from, to})
  end
  for i = x0, x1 do add(i, theme.grid_y, {i * step, y0 * step, z}, {i * step, y1 * step, z}) end
  for i = y0, y1 do add(i, theme.grid_x, {x0 * step, i * step, z}, {x1 * step, i * step, z}) end
  for _, color in ipairs{theme.grid, theme.major_grid, theme.grid_x, theme.grid_y} do
    self.structure:color(color):polyline_set(lines[color])
  end
  self.step = step
end

function Grid:cancel()
  if self.ws:is_open() then self.ws:unpost(self.structure) end
end

---@param ws userdata
---@param options? {view: integer?} 1 by default
---@return ficus.viewer.Grid
function grid.attach(ws, options)
  arguments.check("attach", "ws", ws, "workstation")
  options = arguments.options("attach", options, {"view"})
  local self = setmetatable({ws = ws, visible = true, structure = ficus.store():structure "grid"}, Grid)
  ws:post(self.structure, {view = options.view or 1, auxiliary = true})
  self:refresh()
  return self
end

return grid
