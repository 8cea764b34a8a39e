-- Paths to instances, as the viewer keeps them: each ends at an `execute` element, or at a primitive of the root.
local paths = {}

---The part that a picked primitive belongs to.
---@param path table[]
---@return table[]
function paths.part(path)
  return #path > 1 and table.move(path, 1, #path - 1, 1, {}) or path
end

---A string that is equal for equal paths from one root.
---@param path table[]
---@return string
function paths.key(path)
  local pieces = {}
  for i, step in ipairs(path) do pieces[i] = step.element > 0 and step.element .. "/" or "" end
  return table.concat(pieces)
end

---Whether an instance carries a mark, or one that encloses it does.
---@param ws userdata
---@param path table[]
---@param mark string
---@return boolean
function paths.is_within(ws, path, mark)
  if ws:mark_count(mark) == 0 then return false end
  local prefix = {}
  for i, step in ipairs(path) do
    prefix[i] = step
    if ws:is_marked(prefix, mark) then return true end
  end
  return ws:is_marked({{structure = path[1].structure, element = 0}}, mark)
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
