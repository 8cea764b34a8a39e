-- Measures a model exactly along any direction. It uses the store's bounds query, so no geometry is walked in Lua.
local ficus = require "ficus"

local measure = {}

-- The step of the finite difference in measure.reach, in radians. It is small enough that the farthest points stay the
-- farthest, and large enough that dividing by it does not magnify rounding error much.
local TILT = 0.002

-- Returns the corners of the model's bounding box under a transform. A temporary structure applies the transform, and
-- is rolled back afterwards.
---@param store userdata
---@param root userdata
---@param transform userdata
---@return userdata? low
---@return userdata? high
function measure.bounds(store, root, transform)
  local id = "sheet"
  while store:find(id) do id = id .. "'" end
  store:begin()
  local _ <close> = setmetatable({}, {__close = function() store:rollback() end})
  store:structure(id):local_transform(transform):execute(root)
  return store:bounds(id)
end

-- Finds where a dimension's extension line should start. Of the points that lie farthest along `outward`, it returns
-- the greatest coordinate along `toward`. This is a finite difference of the model's support function: the extent is
-- measured along `outward` tilted toward `toward` by one step and by two, and the difference is divided by the step.
---@param store userdata
---@param root userdata
---@param view SheetView
---@param outward number[] {x, y} in the view
---@param toward number[] likewise
---@return number
function measure.reach(store, root, view, outward, toward)
  local rows = {{}, {}, {0, 0, 1, 0}, {0, 0, 0, 1}}
  for row = 1, 2 do rows[row] = {outward[1] + row * TILT * toward[1], outward[2] + row * TILT * toward[2], 0, 0} end
  local _, high = measure.bounds(store, root, ficus.matrix(rows) * view.orientation)
  return (high.y - high.x) / TILT
end

return measure
