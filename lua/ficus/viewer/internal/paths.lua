-- Paths to instances, as the viewer keeps them: each ends at an `execute` element, or at a primitive of the root.
local paths = {}

---The part that a picked primitive belongs to.
---@param path table[]
---@return table[]
function paths.part(path)
  return #path > 1 and table.move(path, 1, #path - 1, 1, {}) or path
end

---A string that is equal for equal paths from one root, and that begins with the key of each enclosing instance.
---@param path table[]
---@return string
function paths.key(path)
  local pieces = {}
  for i, step in ipairs(path) do pieces[i] = step.element > 0 and step.element .. "/" or "" end
  return table.concat(pieces)
end

---@param list table[][]
---@return table<string, boolean>
function paths.set(list)
  local set = {}
  for _, path in ipairs(list) do set[paths.key(path)] = true end
  return set
end

---Whether the set holds the instance with this key, or one that encloses it.
---@param set table<string, boolean>
---@param key string
---@return boolean
function paths.within(set, key)
  for stop in key:gmatch "/()" do
    if set[key:sub(1, stop - 1)] then return true end
  end
  return set[""] == true
end

---The id of what a path leads to.
---@param store userdata
---@param path table[]
---@return string
function paths.name(store, path)
  local step = path[#path]
  local structure = store:find(step.structure)
  local element = structure and step.element > 0 and step.element <= #structure and structure:element(step.element)
  return tostring(element and (element.structure or element.type) or step.structure)
end

return paths
