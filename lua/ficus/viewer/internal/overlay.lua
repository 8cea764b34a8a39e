-- A flat layer over the picture, drawn by a function in pixels from the lower left, with areas that take the pointer.
local ficus = require "ficus"
local echo_area = require "ficus.viewer.internal.echo_area"
local theme = require "ficus.viewer.internal.theme"

local overlay = {}

local layers = setmetatable({}, {__mode = "k"}) -- The set of the overlays of each workstation.

-- A rounded corner has this many straight steps. Its radius stays under half a side, so that no two points meet.
local CORNER_STEPS, MOST_ROUNDING = 5, 0.499

---@class ficus.viewer.Area
---@field key any tells the area from others across redraws
---@field click? fun(event: table, x: number, y: number)
---@field drag? fun(x: number, y: number)
---@field scroll? fun(notches: number)
---@field hover? fun(inside: boolean)

---@class ficus.viewer.Overlay
---@field hot any the key of the area under the pointer
local Overlay = {}
Overlay.__index = Overlay

---@param ws userdata
local function keep_echoes_clear(ws)
  local occupied = {}
  for layer in pairs(layers[ws]) do occupied[#occupied + 1] = layer.occupied end
  table.sort(occupied, function(a, b) return a.priority > b.priority end)
  echo_area.update(ws, occupied)
end

---Draws the layer again.
function Overlay:refresh()
  if not self.ws:is_open() then return end
  local width, height, scale = self.ws:size()
  self.scale = scale
  self.areas = {}
  self.occupied = nil
  self.structure:clear():shading "none":hlhsr(false):annotation_units "pixels"
  self.draw(self, width / scale, height / scale)
  keep_echoes_clear(self.ws)
end

---Keeps sliders, menus and messages out of a box, until the layer is next drawn.
---@param x number
---@param y number
---@param width number
---@param height number
function Overlay:occupy(x, y, width, height)
  self.occupied = {left = x, right = x + width, bottom = y, top = y + height, priority = self.priority}
end

---@param points table[]
---@param color any
function Overlay:polygon(points, color)
  self.structure:color(color):fill_area(points)
end

---@param points table[]
---@param color any
---@param width? number
function Overlay:line(points, color, width)
  self.structure:color(color):line_width(width or 1):polyline(points)
end

---@param x number
---@param y number
---@param width number
---@param height number
---@param color any
---@param radius? number
function Overlay:box(x, y, width, height, color, radius)
  if width <= 0 or height <= 0 then return end
  radius = math.min(radius or 0, MOST_ROUNDING * width, MOST_ROUNDING * height)
  local points, steps = {}, radius > 0 and CORNER_STEPS or 0
  for corner = 0, 3 do
    local center_x = (corner == 0 or corner == 3) and x + width - radius or x + radius
    local center_y = corner < 2 and y + height - radius or y + radius
    for step = 0, steps do
      local angle = (corner + step / CORNER_STEPS) * math.pi / 2
      points[#points + 1] = {center_x + radius * math.cos(angle), center_y + radius * math.sin(angle)}
    end
  end
  self:polygon(points, color)
end

---@param text string
---@param height? number
---@return number
function Overlay:measure(text, height)
  return self.ws:text_extent(text, {height = height or theme.text_height}).width
end

---The text on one line, cut short with an ellipsis to fit a width. Bytes that are not UTF-8 become question marks.
---@param text string
---@param width number
---@return string
function Overlay:fit(text, width)
  text = text:gsub("%c", " ")
  if not utf8.len(text) then text = text:gsub("[\128-\255]", "?") end
  if self:measure(text) <= width then return text end
  local fits, too_many = 0, utf8.len(text)
  while too_many - fits > 1 do
    local count = (fits + too_many) // 2
    if self:measure(text:sub(1, utf8.offset(text, count + 1) - 1) .. "…") <= width then
      fits = count
    else
      too_many = count
    end
  end
  return fits > 0 and text:sub(1, utf8.offset(text, fits + 1) - 1) .. "…" or ""
end

---@param x number
---@param y number of the middle of a capital
---@param text string
---@param color any
---@param align? "left"|"center"|"right"
---@param height? number
function Overlay:text(x, y, text, color, align, height)
  self.structure:color(color):annotation_height(height or theme.text_height):annotation_align(align or "left", "half")
  self.structure:annotation({x, y}, {0, 0}, text)
end

---Of areas that overlap, the later takes the pointer. One with no functions just keeps it from the model.
---@param x number
---@param y number
---@param width number
---@param height number
---@param area ficus.viewer.Area
---@return boolean hot
function Overlay:area(x, y, width, height, area)
  area.x = x
  area.y = y
  area.width = width
  area.height = height
  table.insert(self.areas, area)
  return area.key ~= nil and area.key == self.hot
end

---@param event table
---@param need? string a function that the area must have
---@return ficus.viewer.Area?
function Overlay:area_at(event, need)
  local x, y = event.x / self.scale, event.y / self.scale
  for i = #self.areas, 1, -1 do
    local area = self.areas[i]
    local inside = x >= area.x and x < area.x + area.width and y >= area.y and y < area.y + area.height
    if inside and (not need or area[need]) then return area end
  end
end

---@param area? ficus.viewer.Area
function Overlay:hover(area)
  local left = self.hovered
  if (area and area.key) == self.hot then return end
  self.hovered = area
  self.hot = area and area.key
  if left and left.hover then left.hover(false) end
  if area and area.hover then area.hover(true) end
  self:refresh()
end

---@param event table
---@return boolean handled
function Overlay:on_button(event)
  if event.action == "release" then
    local held = self.held
    self.held = nil
    return held ~= nil
  end
  self.held = self:area_at(event)
  local area, x, y = self.held, event.x / self.scale, event.y / self.scale
  if area and event.button == "left" then
    if area.click then area.click(event, x, y) end
    if area.drag then area.drag(x, y) end
  end
  return area ~= nil
end

---Motion goes on to later handlers, which must hear that the pointer has left them; `covers` tells them why.
---@param event table
---@return boolean handled
function Overlay:on_motion(event)
  if self.held and not next(event.buttons) then self.held = nil end
  if self.held and self.held.drag and event.buttons.left then
    self.held.drag(event.x / self.scale, event.y / self.scale)
  elseif not next(event.buttons) then
    self:hover(self:area_at(event))
  end
  return self.held ~= nil
end

---@param event table
---@return boolean handled
function Overlay:on_scroll(event)
  local area = self:area_at(event, "scroll")
  if area then
    area.scroll(event.dy)
    self:hover(self:area_at(event))
  end
  return self:area_at(event) ~= nil
end

---Whether any overlay of a workstation has an area under the pointer.
---@param ws userdata
---@param event table
---@return boolean
function overlay.covers(ws, event)
  for layer in pairs(layers[ws] or {}) do
    if layer:area_at(event) then return true end
  end
  return false
end

function Overlay:cancel()
  for _, handler in ipairs(self.handlers) do handler:cancel() end
  layers[self.ws][self] = nil
  if not self.ws:is_open() then return end
  self.ws:unpost(self.structure)
  keep_echoes_clear(self.ws)
end

---The layer is empty until it is first refreshed. Those attached earlier take the pointer first.
---@param ws userdata
---@param priority number higher is drawn over lower
---@param draw fun(layer: ficus.viewer.Overlay, width: number, height: number)
---@return ficus.viewer.Overlay
function overlay.attach(ws, priority, draw)
  local structure = ficus.store():structure "overlay"
  local self = setmetatable({ws = ws, draw = draw, structure = structure, areas = {}, scale = 1}, Overlay)
  self.priority = priority
  ws:post(structure, {view = "pixels", priority = priority, auxiliary = true, on_top = true})
  self.handlers = {
    ws:on("button", function(event) return self:on_button(event) end),
    ws:on("motion", function(event) return self:on_motion(event) end),
    ws:on("scroll", function(event) return self:on_scroll(event) end),
    ws:on("leave", function() self:hover(nil) end),
    ws:on("resize", function() self:refresh() end),
  }
  layers[ws] = layers[ws] or {}
  layers[ws][self] = true
  return self
end

return overlay
