-- Under --watch, carries the user's changes to a window over to the window that replaces it.
local views = require "command.views"

local carry = {}

local MARKS = {hidden = "hide", isolated = "isolate"}

-- For each window, the cameras as its script set them.
local scripted = setmetatable({}, {__mode = "k"})

---@param a table?
---@param b table?
---@return boolean
local function same_camera(a, b)
  return a and b and a.eye == b.eye and a.target == b.target and a.up == b.up and a.fov == b.fov and
    a.height == b.height or false
end

-- Describes a path in a form that survives edits to the script. Element positions shift, so a call is identified as the
-- nth call to its structure.
---@param store ficus.Store
---@param path ficus.Path
---@return table[]
local function describe(store, path)
  local steps = {}
  for depth, step in ipairs(path) do
    local seen = {}
    steps[depth] = {structure = step.structure, element = step.element}
    for _, call in ipairs(store:find(step.structure):calls()) do
      seen[call.structure] = (seen[call.structure] or 0) + 1
      if call.element == step.element then
        steps[depth].calls, steps[depth].nth = call.structure, seen[call.structure]
      end
    end
  end
  return steps
end

---@param structure ficus.Structure
---@param step table
---@return integer? element
local function find_call(structure, step)
  local seen = 0
  for _, call in ipairs(structure:calls()) do
    if call.structure == step.calls then seen = seen + 1 end
    if seen == step.nth then return call.element end
  end
end

---@param store ficus.Store
---@param steps table[]
---@return ficus.Path? path nil if the instance is gone
local function find(store, steps)
  local path = {}
  for depth, step in ipairs(steps) do
    local structure = store:find(step.structure)
    local element = structure and (not step.calls and step.element or find_call(structure, step))
    if not element then return nil end
    path[depth] = {structure = step.structure, element = element}
  end
  return path
end

-- Call this once the script has set the window up.
---@param window ficus.Workstation
function carry.remember(window)
  scripted[window] = views.cameras(window)
end

---@param window ficus.Workstation
---@return table state
function carry.read(window)
  local viewer = views.viewer_of(window)
  local state = {cameras = views.cameras(window), scripted = scripted[window], viewer = viewer and viewer:state()}
  for mark in pairs(MARKS) do
    state[mark] = {}
    for number, path in ipairs(window:marks(mark)) do state[mark][number] = describe(window:store(), path) end
  end
  return state
end

-- Restores the cameras that the user has moved. The others keep what the new run of the script gave them.
---@param state table
---@param window ficus.Workstation
local function apply_cameras(state, window)
  for index, camera in pairs(state.cameras) do
    local new = window:camera(index)
    if not (new and same_camera(camera, state.scripted[index])) then
      camera.viewport = (new or camera).viewport
      window:set_camera(index, camera)
    end
  end
end

---@param state table
---@param window ficus.Workstation
function carry.apply(state, window)
  for mark, method in pairs(MARKS) do
    for _, steps in ipairs(state[mark]) do
      local path = find(window:store(), steps)
      -- This can fail, because a primitive's position may now hold another element.
      if path then pcall(window[method], window, path) end
    end
  end
  local viewer = views.viewer_of(window)
  if viewer and state.viewer then
    viewer:restore(state.viewer)
  else
    apply_cameras(state, window)
  end
end

return carry
