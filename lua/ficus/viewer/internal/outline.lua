-- A structure network as the rows of a tree. Only branches that are open are held, and only rows asked for are made.
local outline = {}

---@class ficus.viewer.Branch an instance whose children are listed
---@field id any
---@field calls {element: integer, structure: any}[]
---@field length integer the structure's element count when `calls` was read
---@field open table<integer, ficus.viewer.Branch> by index in `calls`

---@class ficus.viewer.Row
---@field id any
---@field path table[]
---@field depth integer
---@field open boolean

local Outline = {}
Outline.__index = Outline

---@param id any
---@return ficus.viewer.Branch
function Outline:branch(id)
  local structure = self.store:find(id)
  return {id = id, calls = structure and structure:calls() or {}, length = structure and #structure or 0, open = {}}
end

---@param branch ficus.viewer.Branch
---@return integer[]
local function open_indices(branch)
  local indices = {}
  for index in pairs(branch.open) do indices[#indices + 1] = index end
  table.sort(indices)
  return indices
end

---How many rows lie under a branch.
---@param branch ficus.viewer.Branch
---@return integer
local function size(branch)
  local rows = #branch.calls
  for _, child in pairs(branch.open) do rows = rows + size(child) end
  return rows
end

---@return integer
function Outline:count()
  return 1 + size(self.top)
end

---@param number integer from 1, which is the root
---@return ficus.viewer.Row
function Outline:row(number)
  if number == 1 then
    return {id = self.top.id, path = {{structure = self.top.id, element = 0}}, depth = 0, open = true}
  end
  local branch, path = self.top, {}
  number = number - 1
  while true do
    local index, inner = number, nil
    for _, opened in ipairs(open_indices(branch)) do
      if index <= opened then break end
      local under = size(branch.open[opened])
      if index <= opened + under then
        index, inner, number = opened, branch.open[opened], index - opened
        break
      end
      index = index - under
    end
    local call = branch.calls[index]
    path[#path + 1] = {structure = branch.id, element = call.element}
    if not inner then return {id = call.structure, path = path, depth = #path, open = branch.open[index] ~= nil} end
    branch = inner
  end
end

---@param branch ficus.viewer.Branch
---@param element integer
---@return integer?
local function index_of(branch, element)
  local low, high = 1, #branch.calls
  while low < high do
    local middle = (low + high) // 2
    if branch.calls[middle].element < element then low = middle + 1 else high = middle end
  end
  return branch.calls[low] and branch.calls[low].element == element and low or nil
end

---Opens the branches above an instance.
---@param path table[]
---@return integer number its row, or that of the last instance on the way that has one
---@return ficus.viewer.Branch? parent
---@return integer? index in the parent
function Outline:reveal(path)
  local branch, number = self.top, 1
  for depth, step in ipairs(path) do
    local index = index_of(branch, step.element)
    if not index then break end
    number = number + index
    for opened, child in pairs(branch.open) do
      if opened < index then number = number + size(child) end
    end
    if depth == #path then return number, branch, index end
    branch.open[index] = branch.open[index] or self:branch(branch.calls[index].structure)
    branch = branch.open[index]
  end
  return number
end

---Opens an instance's branch, or closes it.
---@param path table[]
function Outline:toggle(path)
  local _, parent, index = self:reveal(path)
  if parent then parent.open[index] = not parent.open[index] and self:branch(parent.calls[index].structure) or nil end
end

---@param id any
---@return boolean
function Outline:has_children(id)
  local structure = self.store:find(id)
  if self.parents[id] == nil then
    self.parents[id] = structure ~= nil and structure:search{include = {"execute"}} ~= nil
  end
  return self.parents[id]
end

---Whether a branch's calls seem to stand. An animation edits every frame, so a long list is only sampled here; `verify`
---catches what this misses before a row is shown.
---@param branch ficus.viewer.Branch
---@return boolean
function Outline:stands(branch)
  local structure = self.store:find(branch.id)
  return #branch.calls > 1000 and not branch.doubted and structure ~= nil and #structure == branch.length
end

---@param branch ficus.viewer.Branch
---@return ficus.viewer.Branch
function Outline:reread(branch)
  local fresh = self:stands(branch) and branch or self:branch(branch.id)
  local open = branch.open
  fresh.open = {}
  for index, child in pairs(open) do
    local call = fresh.calls[index]
    if call and call.structure == child.id then fresh.open[index] = self:reread(child) end
  end
  return fresh
end

---Whether a row is as the store now has it. If not, its list is read again at the next `update`.
---@param row ficus.viewer.Row
---@return boolean
function Outline:verify(row)
  local step = row.path[#row.path]
  if step.element == 0 then return true end
  local structure = self.store:find(step.structure)
  if structure and step.element <= #structure and structure:element(step.element).structure == row.id then
    return true
  end
  select(2, self:reveal(row.path)).doubted, self.revision = true, nil
  return false
end

---Follows the store's edits.
function Outline:update()
  if self.revision == self.store:revision() then return end
  self.revision, self.parents = self.store:revision(), {}
  self.top = self:reread(self.top)
end

---@param store userdata
---@param root any an id
---@return table
function outline.new(store, root)
  local self = setmetatable({store = store, revision = store:revision(), parents = {}}, Outline)
  self.top = self:branch(root)
  return self
end

return outline
