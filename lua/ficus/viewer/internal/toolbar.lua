-- The row of buttons along the top of the viewer.
local commands = require "ficus.viewer.internal.commands"
local overlay = require "ficus.viewer.internal.overlay"
local theme = require "ficus.viewer.internal.theme"

local toolbar = {}

local HEIGHT, PADDING, GAP, GROUP_GAP, SLIDER = theme.toolbar_height, 9, 2, 15, 90
local MOST_EXPLODED = 2

---@param layer ficus.viewer.Overlay
---@param viewer ficus.Viewer
---@param max_rank integer
---@return table[] buttons
---@return number width
local function lay_out(layer, viewer, max_rank)
  local buttons, x = {}, 6
  for _, group in ipairs(commands.groups) do
    local starts_group = #buttons > 0
    for _, command in ipairs(group) do
      if command.button and command.rank <= max_rank then
        local changes = type(command.button) == "function"
        local text = changes and command.button(viewer) or command.button
        local width = math.ceil(layer:measure(changes and "As modeled" or text)) + 2 * PADDING
        if starts_group then x = x + GROUP_GAP end
        local slider = command.slider and viewer.explode > 0
        buttons[#buttons + 1] =
          {command = command, text = text, x = x, width = width, rule = starts_group, slider = slider}
        x = x + width + GAP + (slider and SLIDER or 0)
        starts_group = false
      end
    end
  end
  return buttons, x + 4
end

---@param layer ficus.viewer.Overlay
---@param viewer ficus.Viewer
---@param x number
---@param y number
local function draw_slider(layer, viewer, x, y)
  local length = SLIDER - 20
  layer:area(x, y, SLIDER, HEIGHT, {key = "slider", drag = function(at)
    viewer:set_explode(MOST_EXPLODED * math.max(0.001, math.min(1, (at - x - 10) / length)))
  end})
  local filled = length * math.min(1, viewer.explode / MOST_EXPLODED)
  layer:box(x + 10, y + HEIGHT / 2 - 2, length, 4, theme.border, 2)
  layer:box(x + 10, y + HEIGHT / 2 - 2, filled, 4, theme.accent, 2)
  layer:box(x + 4 + filled, y + HEIGHT / 2 - 6, 12, 12, theme.text, 6)
end

---@param layer ficus.viewer.Overlay
---@param viewer ficus.Viewer
---@param button table
---@param y number
local function draw_button(layer, viewer, button, y)
  local command = button.command
  local hot = layer:area(button.x, y, button.width, HEIGHT, {
    key = command,
    click = function() viewer:run(command) end,
    hover = function(inside)
      viewer:hint(inside and ("%s  (%s)"):format(command.help or "Section", commands.key_name(command)) or nil)
    end,
  })
  local on = command.is_on and command.is_on(viewer)
  if button.rule then layer:box(button.x - 9, y + 10, 1, HEIGHT - 20, theme.border) end
  if on or hot then layer:box(button.x, y + 6, button.width, HEIGHT - 12, on and theme.selected or theme.raised, 5) end
  layer:text(button.x + button.width / 2, y + HEIGHT / 2, button.text, on and theme.accent or theme.text, "center")
  if button.slider then draw_slider(layer, viewer, button.x + button.width, y) end
end

---@param viewer ficus.Viewer
---@return ficus.viewer.Overlay
function toolbar.attach(viewer)
  return overlay.attach(viewer.window, 0.8, function(layer, width, height)
    local y = height - HEIGHT
    layer:box(0, y, width, HEIGHT, theme.panel)
    layer:box(0, y, width, 1, theme.border)
    layer:area(0, y, width, HEIGHT, {})
    layer:occupy(0, y, width, HEIGHT)
    for max_rank = 7, 0, -1 do
      local buttons, needed = lay_out(layer, viewer, max_rank)
      if needed <= width then
        local last = buttons[#buttons]
        last.x = width - last.width - 6
        last.rule = false
        for _, button in ipairs(buttons) do draw_button(layer, viewer, button, y) end
        return
      end
    end
  end)
end

return toolbar
