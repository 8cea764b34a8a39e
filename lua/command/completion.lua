-- Completes the Lua name before the cursor: a global, a field or a method.

-- Looks up a dotted name such as "a.b.c", starting from the globals.
---@param path string
---@return any
local function resolve(path)
  local value = _G
  for name in path:gmatch "[^.:]+" do
    local found, field = pcall(function() return value[name] end)
    if not found then return nil end
    value = field
  end
  return value
end

-- The string keys of a value and of what it inherits from.
---@param value any
---@return table<string, any>
local function members(value)
  local found, visited = {}, {}
  while value ~= nil and not visited[value] do
    visited[value] = true
    for key, member in next, type(value) == "table" and value or {} do
      if type(key) == "string" and found[key] == nil then found[key] = member end
    end
    local meta = getmetatable(value)
    value = type(meta) == "table" and (rawget(meta, "__methods") or rawget(meta, "__index")) or nil
  end
  return found
end

---@param names string[] sorted
---@return string
local function common_start(names)
  local first, last, length = names[1], names[#names], 0
  while length < #first and first:byte(length + 1) == last:byte(length + 1) do length = length + 1 end
  return first:sub(1, length)
end

---@param line string the text before the cursor
---@return string? addition
---@return string? choices to show when there is nothing to add
return function(line)
  local path, start = line:match "[%w_.:]*$":gsub("^.*%.%.", ""):match "^(.-)([%w_]*)$"
  local names = {}
  for name, member in pairs(members(resolve(path))) do
    local fits = name:sub(1, #start) == start and name:find "^[%a_][%w_]*$" and not name:find "^__"
    if fits and (path:sub(-1) ~= ":" or type(member) == "function") then names[#names + 1] = name end
  end
  if #names == 0 then return nil end
  table.sort(names)
  local addition = common_start(names):sub(#start + 1)
  if #addition > 0 then return addition end
  return nil, #names > 1 and table.concat(names, "  ") or nil
end
