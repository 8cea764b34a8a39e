-- The cameras of a window, and --view.
local ficus = require "ficus"

local views = {}

---@param window ficus.Workstation
---@return table? viewer
function views.viewer_of(window)
  local viewer = package.loaded["ficus.viewer"]
  return viewer and viewer.of(window)
end

---@param window ficus.Workstation
---@return table<integer, ficus.Camera> by view index
function views.cameras(window)
  local cameras = {}
  for _, index in ipairs(window:views()) do cameras[index] = window:camera(index) end
  return cameras
end

-- Points a viewer's camera, or else the window's first camera, in a preset direction and fits the model.
---@param window ficus.Workstation
---@param name string
function views.apply(window, name)
  local viewer = views.viewer_of(window)
  if viewer then return viewer:set_view(name) end
  for _, index in ipairs(window:views()) do
    local camera = window:camera(index)
    if camera then
      camera.near, camera.far = nil, nil
      window:set_camera(index, ficus.camera.preset(camera, name))
      return window:bounds() and window:fit(index)
    end
  end
  require("command.report").notice(('--view leaves the window "%s" as it is: it has no camera'):format(window:title()))
end

return views
