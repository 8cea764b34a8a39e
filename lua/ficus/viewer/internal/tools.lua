-- Joins the viewer's parts to its window and to each other.
local ficus = require "ficus"
local commands = require "ficus.viewer.internal.commands"
local theme = require "ficus.viewer.internal.theme"

local tools = {}

local LEAST_WIDTH_FOR_TREE = 640
local SECONDS_BETWEEN_CHECKS = 0.25

---@param viewer ficus.Viewer
local function arrange(viewer)
  local width, _, scale = viewer.window:size()
  local wanted = viewer.show_tree
  if wanted == nil then wanted = viewer.has_parts and width / scale >= LEAST_WIDTH_FOR_TREE end
  viewer.tree.visible = wanted or false
  viewer.tree.width = math.min(theme.tree_width, width / scale // 2)
  local left = wanted and viewer.tree.width or 0
  if viewer.layout.inset.left ~= left then
    viewer.layout:set_inset{left = left, top = theme.toolbar_height, bottom = theme.status_height}
  end
end

---@param viewer ficus.Viewer
function tools.refresh(viewer)
  arrange(viewer)
  viewer.selection.enabled = viewer.measure.tool == nil
  if not viewer.selection.enabled then viewer.selection:hover(nil) end
  viewer.window:set_cursor(viewer.measure.tool and "crosshair" or "arrow")
  for _, panel in ipairs{viewer.help, viewer.toolbar, viewer.status, viewer.captions, viewer.tree, viewer.cube} do
    panel:refresh()
  end
end

---Scripts edit the model and move cameras unannounced, so a viewer that has an operator looks now and then.
---@param viewer ficus.Viewer
local function keep_up(viewer)
  local window = viewer.window
  if not window:is_open() then return end
  local camera = window:camera(1)
  local facing = camera and camera.eye - camera.target
  if facing ~= viewer.facing then viewer.cube:refresh() end
  if viewer.revision ~= viewer.store:revision() then
    viewer.tree:refresh()
    viewer.status:refresh()
  end
  viewer.facing = facing
  viewer.revision = viewer.store:revision()
  ficus.after(SECONDS_BETWEEN_CHECKS, function() keep_up(viewer) end)
end

-- A Latin layout names the shortcuts itself, wherever it puts the letters. One of another script has them at their US
-- places, as its keyboards are labeled. A key beyond ASCII where the US has a bracket serves as that bracket.
---@param event table
---@return string
local function shortcut_key(event)
  local GREEK = 0x370 -- the first block of Unicode that is not Latin
  local code = utf8.len(event.key) == 1 and utf8.codepoint(event.key) or 0
  local by_place = code >= GREEK or code > 0x7f and not event.physical_key:find "^[a-z]$"
  return by_place and event.physical_key or event.key
end

---@param viewer ficus.Viewer
---@param event table
---@return boolean handled
local function on_key(viewer, event)
  if event.action == "release" or event.alt or event.super then return false end
  if viewer.loading then
    viewer.loading.cancelled = viewer.loading.cancelled or event.key == "escape"
    return true
  end
  local key = shortcut_key(event)
  local command = commands.by_key[(event.control and "control+" or "") .. (event.shift and "shift+" or "") .. key]
  local repeats = key == "[" or key == "]"
  if command and (event.action == "press" or repeats) then viewer:run(command) end
  return command ~= nil
end

---@param viewer ficus.Viewer
local function listen(viewer)
  local window = viewer.window
  window:on("key", function(event) return on_key(viewer, event) end)
  window:on("text", function(event)
    if event.text == "?" then viewer:run(commands.by_key.f1) end
  end)
  window:on("drop", function(event)
    local opened, problem = pcall(viewer.open, viewer, event.paths)
    if not opened and window:is_open() then viewer:say(problem, true) end
  end)
  window:on("resize", function() viewer:refresh() end)
  window:on("button", function(event)
    if event.action == "press" then viewer:say(nil) end
    local is_double = event.button == "left" and event.action == "release" and event.clicks == 2
    if is_double and viewer.selection.enabled then viewer:fit() end
  end)
  local first_motion
  first_motion = window:on("motion", function()
    first_motion:cancel()
    if ficus.has_display() then keep_up(viewer) end
  end)
end

---Parts take the pointer in the order in which they are attached.
---@param viewer ficus.Viewer
---@param sibling? ficus.Viewer whose selection it shares
function tools.attach(viewer, sibling)
  local window = viewer.window
  local function part(name) return require("ficus.viewer." .. name) end
  local function refresh_status() viewer.status:refresh() end
  local function refresh_cube() viewer.cube:refresh() end

  viewer.help = part "internal.help".attach(viewer)
  viewer.toolbar = part "internal.toolbar".attach(viewer)
  viewer.status, viewer.captions = part "internal.status".attach(viewer)
  viewer.cube = part "cube".attach(window, function(direction) viewer.layout:look_from(direction) end)
  viewer.section = part "section".attach(window, {on_change = function() viewer.toolbar:refresh() end})
  viewer.selection = part "selection".attach(window, {share = sibling and sibling.selection})
  viewer.tree = part "tree".attach(window, nil, viewer.selection, {
    inset = {top = theme.toolbar_height, bottom = theme.status_height},
    on_open = function() viewer:fit() end,
  })
  viewer.measure = part "measure".attach(window, {on_change = function() viewer:refresh() end})
  viewer.navigation = part "navigation".attach(window, {flat = {2, 3, 4}, on_change = refresh_cube})
  viewer.grid = part "grid".attach(window)
  viewer.layout.on_change = refresh_cube
  viewer.selection:on_change(refresh_status)
  listen(viewer)
end

return tools
