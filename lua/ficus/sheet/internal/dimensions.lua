-- The three overall dimensions, each with its extension lines, arrowheads and figure.
local measure = require "ficus.sheet.internal.measure"

local dimensions = {}

local THIN = 0.18
local OFFSET = 10 -- The distance from a view to its dimension line.
-- An extension line starts CLEARANCE away from the model, and ends OVERSHOOT beyond the dimension line.
local CLEARANCE, OVERSHOOT = 1, 2
local ARROW_LENGTH, ARROW_WIDTH = 3.5, 1
local FIGURE_HEIGHT = 3.5
-- An extent below this fraction of the model's size is only rounding error in a flat model, and gets no dimension.
local FLAT = 1e-9

-- Formats a length with four significant digits, but never rounds away digits before the decimal point.
---@param length number
---@return string
local function figure(length)
  local places = math.max(3 - math.floor(math.log(length, 10)), 0)
  local text = ("%." .. places .. "f"):format(length):gsub("%D+", ".")
  return places > 0 and (text:gsub("%.?0*$", "")) or text
end

---@class SheetDimension
---@field at fun(along: number, across: number): number[] a point of the sheet
---@field ends number[] along the dimension line
---@field line number its place across
---@field up number[] of the figure, which stands on that side of the line

---@param ink table
---@param dimension SheetDimension
---@param text string
local function draw_line(ink, dimension, text)
  local at, low, high, line = dimension.at, dimension.ends[1], dimension.ends[2], dimension.line
  local width = ink:measure(text, FIGURE_HEIGHT)
  local arrows_fit, text_fits = high - low >= 3 * ARROW_LENGTH, high - low >= width + 2
  local stub = arrows_fit and 0 or ARROW_LENGTH + 2
  local middle = text_fits and (low + high) / 2 or high + stub + 1 + width / 2
  ink:polyline(THIN, {at(low - stub, line), at(math.max(high + stub, middle + width / 2), line)})
  for i, tip in ipairs(dimension.ends) do
    local tail = tip + ((i == 1) == arrows_fit and ARROW_LENGTH or -ARROW_LENGTH)
    ink:fill{at(tip, line), at(tail, line - ARROW_WIDTH / 2), at(tail, line + ARROW_WIDTH / 2)}
  end
  local place, up = at(middle, line), dimension.up
  ink:write(place[1] + up[1], place[2] + up[2], text, {height = FIGURE_HEIGHT, horizontal = "center", up = up})
end

-- Dimensions a view's width (axis 1) or height (axis 2), on the side of greater (1) or lesser (-1) coordinates.
---@param ink table
---@param reach fun(view: SheetView, outward: number[], toward: number[]): number
---@param view SheetView
---@param axis integer
---@param side integer
---@param unit_length number
local function dimension_view(ink, reach, view, axis, side, unit_length)
  local length = axis == 1 and view.width or view.height
  if length <= FLAT * (view.width + view.height + view.depth) then return end
  local function at(along, across) return axis == 1 and {along, across} or {across, along} end
  local ends = {view.box[2 * axis - 1], view.box[2 * axis]}
  local near, far = view.box[5 - 2 * axis], view.box[6 - 2 * axis]
  local line = (side > 0 and far or near) + side * OFFSET
  for i, place in ipairs(ends) do
    local touch = side * reach(view, at(i == 1 and -1 or 1, 0), at(0, side))
    local start = near + (touch - (axis == 1 and view.low.y or view.low.x)) * view.scale
    start = math.min(math.max(start, near), far)
    ink:polyline(THIN, {at(place, start + side * CLEARANCE), at(place, line + side * OVERSHOOT)})
  end
  local up = axis == 1 and {0, 1} or {-1, 0}
  draw_line(ink, {at = at, ends = ends, line = line, up = up}, figure(length / unit_length))
end

-- The dimensions go on the outer sides of the views, where the layout has left room.
---@param ink table
---@param store userdata
---@param root userdata
---@param views table<string, SheetView>
---@param settings table
function dimensions.draw(ink, store, root, views, settings)
  local function reach(view, outward, toward) return measure.reach(store, root, view, outward, toward) end
  local outer = settings.projection == "first" and 1 or -1
  dimension_view(ink, reach, views.front, 1, outer, settings.unit_length)
  dimension_view(ink, reach, views.front, 2, -1, settings.unit_length)
  dimension_view(ink, reach, views.side, 1, outer, settings.unit_length)
end

return dimensions
