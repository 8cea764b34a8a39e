-- The status line along the foot of the viewer, and what is written over the views themselves.
local ficus = require "ficus"
local dimensions = require "ficus.viewer.internal.dimensions"
local overlay = require "ficus.viewer.internal.overlay"
local paths = require "ficus.viewer.internal.paths"
local theme = require "ficus.viewer.internal.theme"
local warnings = require "ficus.viewer.internal.warnings"

local status = {}

local HEIGHT, PADDING = theme.status_height, 12

-- A side shorter than this share of the diagonal is the rounding of a flat model's single-precision coordinates.
local FLAT = 1e-7

-- Measuring up to this many selected parts costs less than drawing the line does, so it is done at every change.
local FEW_PARTS = 16

---@param count integer
---@param noun string
---@return string
local function counted(count, noun)
  local digits = tostring(count):reverse():gsub("%d%d%d", "%0,"):reverse():gsub("^,", "")
  return ("%s %s%s"):format(digits, noun, count == 1 and "" or "s")
end

---@param viewer ficus.Viewer
---@param least? userdata
---@param most? userdata
---@return string?
local function size_of(viewer, least, most)
  if not least then return nil end
  local size, noise = most - least, FLAT * least:distance(most)
  local function side(length) return dimensions.length(length > noise and length or 0) end
  return ("%s × %s × %s %s"):format(side(size.x), side(size.y), side(size.z), viewer.measure.unit or "")
end

---The size of a large selection is measured in the next turn of the event loop, once for all the changes until then.
---@param viewer ficus.Viewer
---@param count integer of the selected parts
---@return string
local function selection_size(viewer, count)
  local line = viewer.status
  if count <= FEW_PARTS or line.measuring then return size_of(viewer, viewer.selection:bounds()) or "hidden" end
  line.timer = line.timer or ficus.after(0, function()
    line.timer = nil
    line.measuring = true
    local _ <close> = setmetatable({}, {__close = function() line.measuring = false end})
    line:refresh()
  end)
  return ""
end

---What the left of the line says, most pressing first.
---@param viewer ficus.Viewer
---@return string text
---@return string color
local function news(viewer)
  if viewer.message then return viewer.message, viewer.message_is_error and theme.error or theme.text end
  if viewer.hint_text then return viewer.hint_text, theme.text end
  if viewer.measure.tool then return viewer.measure:prompt() .. "  (Esc to stop)", theme.accent end
  local hovered = viewer.selection.hovered
  if hovered then return paths.name(viewer.store, hovered), theme.text end
  local count = viewer.window:mark_count "highlighted"
  if count == 0 then return "Drag to orbit, right-drag to pan, wheel to zoom. F1 for help.", theme.muted end
  local name = count == 1 and paths.name(viewer.store, viewer.selection:paths()[1]) or counted(count, "part")
  return name .. "   " .. selection_size(viewer, count), theme.accent
end

---@param viewer ficus.Viewer
---@return string
local function totals(viewer)
  if not (viewer.root and viewer.root:exists()) then return "" end
  local revision = viewer.store:revision()
  if viewer.counted ~= revision then
    viewer.counts = viewer.store:counts(viewer.root)
    viewer.counted = revision
  end
  local pieces = {counted(viewer.counts.triangles, "triangle")}
  if viewer.counts.instances > 1 then table.insert(pieces, 1, counted(viewer.counts.instances, "instance")) end
  pieces[#pieces + 1] = size_of(viewer, viewer.window:bounds())
  return table.concat(pieces, "    ")
end

---@param layer ficus.viewer.Overlay
---@param layout ficus.viewer.Layout
local function draw_quarters(layer, layout)
  local x, y, width, height = layout:area()
  layer:box(math.floor(x + width / 2), y, 1, height, theme.panel)
  layer:box(x, math.floor(y + height / 2), width, 1, theme.panel)
  for view, name in pairs{[2] = "Top", [3] = "Front", [4] = "Right"} do
    local left, bottom, _, tall = layout:area(view)
    layer:text(left + PADDING, bottom + tall - 16, name, theme.muted)
  end
end

---@param layer ficus.viewer.Overlay
---@param viewer ficus.Viewer
local function draw_progress(layer, viewer)
  local x, y, width, height = viewer.layout:area()
  local card = math.min(400, width - 20)
  local left, middle = math.floor(x + (width - card) / 2), math.floor(y + height / 2)
  layer:box(left, middle - 46, card, 92, theme.panel, 8)
  layer:text(left + 20, middle + 22, layer:fit("Opening " .. viewer.loading.name, card - 40), theme.text)
  layer:box(left + 20, middle - 3, card - 40, 6, theme.border, 3)
  layer:box(left + 20, middle - 3, (card - 40) * viewer.loading.fraction, 6, theme.accent, 3)
  layer:text(left + 20, middle - 24, layer:fit("Esc to cancel", card - 40), theme.muted)
end

---@param viewer ficus.Viewer
---@return ficus.viewer.Overlay line
---@return ficus.viewer.Overlay captions kept apart, since the line changes often and is cheap to redraw alone
function status.attach(viewer)
  local line = overlay.attach(viewer.window, 0.8, function(layer, width)
    layer:box(0, 0, width, HEIGHT, theme.panel)
    layer:box(0, HEIGHT - 1, width, 1, theme.border)
    layer:area(0, 0, width, HEIGHT, {})
    layer:occupy(0, 0, width, HEIGHT)
    local text, color = news(viewer)
    text = layer:fit(text, width - 2 * PADDING)
    layer:text(PADDING, HEIGHT / 2, text, color)
    local right = totals(viewer)
    if layer:measure(text) + layer:measure(right) + 4 * PADDING <= width then
      layer:text(width - PADDING, HEIGHT / 2, right, theme.muted, "right")
    end
  end)
  local captions = overlay.attach(viewer.window, 0.55, function(layer)
    if viewer.layout.count == 4 then draw_quarters(layer, viewer.layout) end
    local x, y, width, height = viewer.layout:area()
    if viewer.loading then
      draw_progress(layer, viewer)
    elseif not viewer.root then
      layer:text(x + width / 2, y + height / 2, "Drop a model file here", theme.muted, "center", 12)
    else
      warnings.draw(layer, viewer)
    end
  end)
  return line, captions
end

return status
