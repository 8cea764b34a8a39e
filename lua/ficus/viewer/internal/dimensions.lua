-- What each kind of measurement needs, what it comes to, and how it is drawn.
local ficus = require "ficus"

local dimensions = {}

-- Two sides whose angle has a smaller sine than this are in line but for rounding, and span no plane.
local IN_LINE = 1e-12

---Writes a length to five significant digits, with no exponent for everyday sizes.
---@param value number
---@param unit? string
---@return string
function dimensions.length(value, unit)
  local text = (value >= 1e5 and value < 1e12 and "%.0f" or "%.5g"):format(value)
  return unit and text .. " " .. unit or text
end

---@class ficus.viewer.Dimension
---@field kind "distance"|"angle"|"radius"
---@field value number a length, or radians
---@field text string
---@field points userdata[] where it was taken
---@field lines userdata[][]
---@field anchor userdata of its text

---@param hits table[]
---@param unit? string
---@return ficus.viewer.Dimension
local function distance(hits, unit)
  local a, b = hits[1].point, hits[2].point
  local value = a:distance(b)
  local text = dimensions.length(value, unit)
  return {value = value, text = text, points = {a, b}, lines = {{a, b}}, anchor = a:lerp(b, 0.5)}
end

---@param hits table[]
---@return ficus.viewer.Dimension?
---@return string? problem
local function angle(hits)
  local a, corner, b = hits[1].point, hits[2].point, hits[3].point
  local u, v = a - corner, b - corner
  if u:length() == 0 or v:length() == 0 then return nil, "An angle needs two points away from its corner" end
  local value, axis = u:angle(v), u:cross(v)
  if axis:length() <= IN_LINE * u:length() * v:length() then axis = u:perpendicular() end
  local arc, start = {}, corner + u:normalized() * (0.4 * math.min(u:length(), v:length()))
  for i = 0, 24 do arc[i + 1] = ficus.transform.rotate(axis, value * i / 24, corner) * start end
  local text = ("%.2f"):format(math.deg(value)):gsub("%.?0+$", "") .. "°"
  return {value = value, text = text, points = {a, corner, b}, lines = {{a, corner, b}, arc}, anchor = arc[13]}
end

---@param hits table[]
---@param unit? string
---@return ficus.viewer.Dimension?
---@return string? problem
local function radius(hits, unit)
  local hit = hits[1]
  if not hit.radius then return nil, "That is not a circular edge" end
  local rim, circle = hit.center + (hit.point - hit.center):normalized() * hit.radius, {}
  for i = 0, 64 do circle[i + 1] = ficus.transform.rotate(hit.axis, i * math.pi / 32, hit.center) * rim end
  local text = "R " .. dimensions.length(hit.radius, unit)
  local spoke = {hit.center, rim}
  return {value = hit.radius, text = text, points = spoke, lines = {spoke, circle}, anchor = rim}
end

-- There is a prompt for each point that a kind needs.
dimensions.kinds = {
  distance = {make = distance, prompts = {"Click the first point", "Click the second point"}},
  angle = {make = angle, prompts = {"Click a point on one side", "Click the corner", "Click a point on the other"}},
  radius = {make = radius, prompts = {"Click a circular edge"}},
}

return dimensions
