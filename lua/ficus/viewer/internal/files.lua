-- Reading model files and archives into a store, as one network.
local ficus = require "ficus"

local files = {}

---@param path string
---@return string
function files.name(path)
  return path:match "[^/]*$"
end

---@param list string[]
---@return string
function files.title(list)
  return files.name(list[1]) .. (#list > 1 and (" and %d more"):format(#list - 1) or "")
end

---@param store userdata
---@param path string
---@param options table
---@return any[] roots
---@return table? info
local function read(store, path, options)
  if path:lower():match "%.ficus$" then
    store:load(path, {conflict = "abandon"})
    return ficus.archive.roots(path)
  end
  local import = {progress = options.progress and function(fraction) return options.progress(fraction, path) end}
  for key, value in pairs(options.import or {}) do import[key] = value end
  local root, info = store:import(path, import)
  return {root}, info
end

---@param store userdata
---@param roots any[]
---@return userdata
local function join(store, roots)
  if #roots == 1 then return store:structure(roots[1]) end
  local id = "all"
  while store:find(id) do id = id .. "'" end
  local root = store:structure(id)
  for _, each in ipairs(roots) do root:execute(each) end
  return root
end

---Reads every file or, raising an error, none.
---@param store userdata
---@param list string[]
---@param options? {progress: (fun(fraction: number, path: string): boolean)?, import: table?} `progress` cancels by
---returning false
---@return userdata root
---@return {unit_name: string?, warning: string?} info
function files.load(store, list, options)
  local roots, info = {}, {}
  local loaded, problem = pcall(function()
    for i, path in ipairs(list) do
      local more, found = read(store, path, options or {})
      table.move(more, 1, #more, #roots + 1, roots)
      local unit = found and found.unit_name
      info.unit_name = (i == 1 or unit == info.unit_name) and unit or nil
      info.warning = info.warning or found and found.warning
    end
  end)
  if loaded then return join(store, roots), info end
  for _, root in ipairs(roots) do store:delete_network(root, {keep_shared = true}) end
  error(tostring(problem):gsub("^[^:]*:%d+: %a+: ", ""), 0)
end

---A path in the current folder that is not taken, made from a title.
---@param title string
---@param extension string
---@return string
function files.unused_path(title, extension)
  local stem = title:gsub("%.%w+$", ""):gsub("[/%c]", "_"):gsub("^[.%s]*$", "ficus")
  for number = 1, math.maxinteger do
    local path = ("%s-%d.%s"):format(stem, number, extension)
    local taken <close> = io.open(path)
    if not taken then return path end
  end
end

return files
