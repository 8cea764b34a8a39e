-- The card that lists the viewer's gestures and keys.
local commands = require "ficus.viewer.internal.commands"
local overlay = require "ficus.viewer.internal.overlay"
local theme = require "ficus.viewer.internal.theme"

local help = {}

local COLUMN, KEYS, LINE, MARGIN = 330, 100, 20, 24

local GESTURES = {
  title = "Pointer",
  {keys = "Drag", help = "Orbit about the point under it"},
  {keys = "Right-drag", help = "Pan (also middle, or Shift)"},
  {keys = "Wheel", help = "Zoom to the pointer"},
  {keys = "Click", help = "Select (Ctrl: add or remove)"},
  {keys = "Double click", help = "Fit that part"},
  {keys = "Drop a file", help = "Open it"},
}

---Deals the groups into columns of about equal length.
---@param count integer
---@return table[] lines each with its column and row, from 0
---@return integer rows
local function lay_out(count)
  local blocks, total = {}, 0
  for i, group in ipairs{GESTURES, table.unpack(commands.groups)} do
    blocks[i] = {{title = group.title}}
    for _, command in ipairs(group) do
      local keys = command.keys or commands.key_name(command)
      if command.help then table.insert(blocks[i], {keys = keys, help = command.help}) end
    end
    total = total + #blocks[i] + 1
  end
  local lines, column, row, rows = {}, 0, 0, 0
  for _, block in ipairs(blocks) do
    if row > 0 and row + #block / 2 > total / count and column < count - 1 then
      column = column + 1
      row = 0
    end
    for _, line in ipairs(block) do
      line.column = column
      line.row = row
      lines[#lines + 1] = line
      row = row + 1
    end
    rows = math.max(rows, row)
    row = row + 1
  end
  return lines, rows
end

---The arrangement that needs the least shrinking to fit.
---@param width number
---@param height number
---@return table
local function best_fit(width, height)
  local best
  for _, count in ipairs{2, 3, 1} do
    local lines, rows = lay_out(count)
    local card = {lines = lines, width = count * COLUMN + 2 * MARGIN, height = rows * LINE + 2 * MARGIN}
    card.zoom = math.min(1, width / (card.width + MARGIN), height / (card.height + MARGIN))
    if not best or card.zoom > best.zoom then best = card end
  end
  return best
end

---@param viewer ficus.Viewer
---@return ficus.viewer.Overlay layer whose `visible` field shows the card
function help.attach(viewer)
  return overlay.attach(viewer.window, 0.9, function(layer, width, height)
    if not layer.visible or width < 1 or height < 1 then return end
    layer:area(0, 0, width, height, {click = function() viewer:run(commands.by_key.f1) end})
    local card = best_fit(width, height)
    local zoom = card.zoom
    local left, bottom = (width - card.width * zoom) // 2, (height - card.height * zoom) // 2
    layer:box(left - 1, bottom - 1, card.width * zoom + 2, card.height * zoom + 2, theme.faint, 11)
    layer:box(left, bottom, card.width * zoom, card.height * zoom, theme.panel, 10)
    for _, line in ipairs(card.lines) do
      local x = left + (MARGIN + line.column * COLUMN) * zoom
      local y, size = bottom + (card.height - MARGIN - (line.row + 0.5) * LINE) * zoom, theme.text_height * zoom
      if line.title then
        layer:text(x, y, line.title, theme.accent, "left", size * 1.12)
      else
        layer:text(x, y, line.keys, theme.text, "left", size)
        layer:text(x + KEYS * zoom, y, line.help, theme.muted, "left", size)
      end
    end
  end)
end

return help
