-- The arguments of a sheet, checked and with their defaults filled in.
local ficus = require "ficus"

local options = {}

local INCH = 25.4

-- The paper sizes of ISO 216 and ANSI Y14.1, in landscape orientation.
local PAPERS = {
  A0 = {1189, 841}, A1 = {841, 594}, A2 = {594, 420}, A3 = {420, 297}, A4 = {297, 210},
  ["ANSI A"] = {11 * INCH, 8.5 * INCH}, ["ANSI B"] = {17 * INCH, 11 * INCH}, ["ANSI C"] = {22 * INCH, 17 * INCH},
  ["ANSI D"] = {34 * INCH, 22 * INCH}, ["ANSI E"] = {44 * INCH, 34 * INCH},
}

local SHORTEST_SIDE, LONGEST_SIDE = 210, 16384

---@param set table<string, any>
---@return string
local function listed(set)
  local names = {}
  for name in pairs(set) do names[#names + 1] = ("%q"):format(name) end
  table.sort(names)
  return table.concat(names, ", ", 1, #names - 1) .. " or " .. names[#names]
end

---@param value any
---@return string
local function described(value)
  if type(value) == "string" then return ("%q"):format(value) end
  if type(value) == "table" or type(value) == "userdata" then return "a " .. ficus.type(value) end
  return tostring(value)
end

---@param value any
---@return boolean
local function is_positive(value)
  return type(value) == "number" and value > 0 and value < math.huge
end

---@param value any
---@return boolean
local function is_side(value)
  return is_positive(value) and value >= SHORTEST_SIDE and value <= LONGEST_SIDE
end

-- The number that a scale such as "1:2" stands for.
---@param value any
---@return number?
local function ratio(value)
  if type(value) ~= "string" then return value end
  local drawn, real = value:match "^([%d.]+):([%d.]+)$"
  drawn, real = tonumber(drawn or ""), tonumber(real or "")
  return drawn and real and drawn / real
end

-- A rule is a function that tests a value, and a description of the valid values for the error message.
---@param set table<string, boolean>
---@return table
local function one_of(set)
  return {function(value) return set[value] end, listed(set)}
end

local FLAG = {function(value) return type(value) == "boolean" end, "true or false"}
local TEXT = {
  function(value)
    if type(value) == "number" then return math.abs(value) < math.huge end
    return type(value) == "string" and utf8.len(value) and not value:find "\0"
  end,
  "a UTF-8 string",
}

local RULES = {
  paper = {
    function(value) return PAPERS[value] or type(value) == "table" and is_side(value[1]) and is_side(value[2]) end,
    ("%s, or {width, height} from %d to %d mm"):format(listed(PAPERS), SHORTEST_SIDE, LONGEST_SIDE),
  },
  orientation = one_of{landscape = true, portrait = true},
  projection = one_of{first = true, third = true},
  scale = {function(value) return is_positive(ratio(value)) end, 'a number above 0 or a ratio such as "1:2"'},
  units = one_of{mm = true, ["in"] = true},
  model_units = {is_positive, "a number of millimetres above 0"},
  hidden = one_of{remove = true, dash = true, show = true},
  pen = {function(value) return is_positive(value) and value >= 0.05 and value <= 10 end, "0.05 to 10 mm"},
  isometric = FLAG, dimensions = FLAG,
  font = {function(value) return type(value) == "string" and TEXT[1](value) end, TEXT[2]},
  title = TEXT, number = TEXT, revision = TEXT, owner = TEXT, author = TEXT, material = TEXT, date = TEXT,
}

---@param given any
---@return string? problem
local function check(given)
  if type(given) ~= "table" then return "options must be a table, got " .. described(given) end
  for key, value in pairs(given) do
    local rule = RULES[key]
    if not rule then return ("unknown option %s (expected %s)"):format(described(key), listed(RULES)) end
    if not rule[1](value) then return ("%s must be %s, got %s"):format(key, rule[2], described(value)) end
  end
end

---@param given table
---@param root userdata
---@return table
local function with_defaults(given, root)
  local settings = {
    paper = "A3", units = "mm", model_units = 1, hidden = "remove", pen = 0.35, isometric = true, dimensions = true,
    font = "sans-serif", title = root.id, date = os.date "%Y-%m-%d",
  }
  for key, value in pairs(given) do settings[key] = value end
  local width, height = table.unpack(PAPERS[settings.paper] or settings.paper)
  if settings.orientation and (settings.orientation == "portrait") ~= (height > width) then
    width, height = height, width
  end
  settings.size = {width, height}
  if not PAPERS[settings.paper] then settings.paper = ("%g × %g"):format(width, height) end
  settings.projection = settings.projection or settings.paper:find "^ANSI" and "third" or "first"
  settings.scale = ratio(settings.scale)
  settings.unit_length = settings.units == "in" and INCH or 1
  return settings
end

---@param store any
---@param id any
---@param given any
---@return userdata? root
---@return table? settings
---@return string? problem
function options.read(store, id, given)
  if ficus.type(store) ~= "store" then return nil, nil, "store must be a store, got " .. described(store) end
  local is_id, root = pcall(store.find, store, id)
  if not is_id or not root then return nil, nil, "root must be a structure of the store, got " .. described(id) end
  if given == nil then given = {} end
  local problem = check(given)
  if problem then return nil, nil, problem end
  return root, with_defaults(given, root)
end

return options
