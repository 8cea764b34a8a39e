-- Measuring a model along any direction, exactly and at the speed of the store.
local ficus = require "ficus"

local measure = {}

-- The least and the greatest corner of the model under a transform. The structure that applies it is rolled back.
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

-- Where an extension line should start: of the points that lie farthest along `outward`, how far the last one lies
-- along `toward`. Tilting the first direction a little toward the second, and then as much again, adds just that.
---@param store userdata
---@param root userdata
---@param view SheetView
---@param outward number[] {x, y} in the view
---@param toward number[] likewise
---@return number
function measure.reach(store, root, view, outward, toward)
  local tilt = 0.002
  local rows = {{}, {}, {0, 0, 1, 0}, {0, 0, 0, 1}}
  for row = 1, 2 do rows[row] = {outward[1] + row * tilt * toward[1], outward[2] + row * tilt * toward[2], 0, 0} end
  local _, high = measure.bounds(store, root, ficus.matrix(rows) * view.orientation)
  return (high.y - high.x) / tilt
end

return measure
