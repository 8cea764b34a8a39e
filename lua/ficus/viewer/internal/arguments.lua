-- Argument checks for the viewer's public functions. Errors point at the caller of the function that checks.
local ficus = require "ficus"

local arguments = {}

---@param names string[]
---@return string
local function listed(names)
  local quoted = {}
  for i, name in ipairs(names) do quoted[i] = '"' .. name .. '"' end
  local last = table.remove(quoted)
  return #quoted > 0 and table.concat(quoted, ", ") .. " or " .. last or last
end

---@param names string[]
---@param value any
---@return boolean
local function holds(names, value)
  for _, name in ipairs(names) do
    if name == value then return true end
  end
  return false
end

---@param caller string
---@param name string
---@param value any
---@param expected string a result of ficus.type
function arguments.type(caller, name, value, expected)
  if ficus.type(value) ~= expected then
    error(("%s: %s must be a %s, got %s"):format(caller, name, expected, ficus.type(value)), 3)
  end
end

---@param caller string
---@param name string
---@param value any
---@param choices string[]
function arguments.choice(caller, name, value, choices)
  if not holds(choices, value) then
    error(('%s: unknown %s "%s" (expected %s)'):format(caller, name, tostring(value), listed(choices)), 3)
  end
end

---@param caller string
---@param options any
---@param keys string[]
---@return table options empty for nil
function arguments.options(caller, options, keys)
  if options == nil then return {} end
  if type(options) ~= "table" then
    error(("%s: options must be a table, got %s"):format(caller, ficus.type(options)), 3)
  end
  for key in pairs(options) do
    if not holds(keys, key) then
      error(('%s: unknown option "%s" (expected %s)'):format(caller, tostring(key), listed(keys)), 3)
    end
  end
  return options
end

return arguments
