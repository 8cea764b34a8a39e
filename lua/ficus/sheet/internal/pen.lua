-- Drawing on a sheet, in millimetres.
local pen = {}
pen.__index = pen

local NARROWEST = 0.7 -- Text is condensed down to this expansion factor before its height is reduced.

---@param notes userdata the structure to draw in
---@param plotter userdata
---@param settings table
---@return table
function pen.new(notes, plotter, settings)
  notes:hlhsr(false):shading "none"
  return setmetatable({notes = notes, plotter = plotter, pixel = settings.pen, font = settings.font}, pen)
end

-- Draws a polyline through x1, y1, x2, y2, ...
---@param width number
---@param ... number
function pen:line(width, ...)
  local coordinates, points = {...}, {}
  for i = 1, #coordinates, 2 do points[#points + 1] = {coordinates[i], coordinates[i + 1]} end
  self:polyline(width, points)
end

---@param width number
---@param points table
function pen:polyline(width, points)
  self.notes:line_width(width / self.pixel):polyline(points)
end

---@param width number
---@param box number[] {xmin, xmax, ymin, ymax}
function pen:box(width, box)
  local left, right, bottom, top = table.unpack(box)
  self:line(width, left, bottom, right, bottom, right, top, left, top, left, bottom)
end

---@param points table
function pen:fill(points)
  self.notes:fill_area(points)
end

---@param text string
---@param height number
---@return number
function pen:measure(text, height)
  return self.plotter:text_extent(text, {font = self.font, height = height}).width
end

-- With `room`, the text is made to fit that width.
---@param x number
---@param y number
---@param text string
---@param style {height: number, horizontal: string?, vertical: string?, up: number[]?, room: number?}
function pen:write(x, y, text, style)
  local fit = style.room and math.min(style.room / self:measure(text, style.height), 1) or 1
  local expansion = math.max(fit, NARROWEST)
  self.notes:text_font(self.font):text_height(style.height * fit / expansion):text_expansion(expansion)
    :text_align(style.horizontal or "left", style.vertical or "base"):text_up(style.up or {0, 1})
    :text({x, y}, text)
end

-- Resets the attributes for whatever the user adds to the notes next.
function pen:finish()
  self.notes:line_width(1):text_height(3.5):text_expansion(1):text_align("left", "base"):text_up{0, 1}
end

return pen
