-- Everything that the viewer does at a key or a button. Keys, toolbar and help all read this list.
local commands = {}

commands.modes = {"shaded_edges", "shaded", "hidden_line", "wireframe", "xray", "model"}

local MODE_NAMES = {
  shaded_edges = "Edges", shaded = "Shaded", hidden_line = "Hidden line", wireframe = "Wireframe", xray = "X-ray",
  model = "As modeled",
}
local EXPLODE, EXPLODE_STEP = 0.6, 0.1

---@class ficus.viewer.Command
---@field key string such as "f" or "shift+f"
---@field run fun(viewer: ficus.Viewer)
---@field help? string a line of the help; commands without one are described by the line before
---@field keys? string what that line shows, if not the key
---@field button? string|fun(viewer: ficus.Viewer): string
---@field rank? integer buttons of higher rank are dropped first from a narrow toolbar
---@field is_on? fun(viewer: ficus.Viewer): boolean
---@field slider? boolean the amount of exploding follows the button

---@param key string
---@param direction string
---@param keys? string
---@param help? string
---@return ficus.viewer.Command
local function look(key, direction, keys, help)
  return {key = key, keys = keys, help = help, run = function(viewer) viewer:set_view(direction) end}
end

---@param step integer
---@return fun(viewer: ficus.Viewer)
local function cycle_mode(step)
  return function(viewer)
    for i, mode in ipairs(commands.modes) do
      if mode == viewer.mode then return viewer:set_mode(commands.modes[(i + step - 1) % #commands.modes + 1]) end
    end
  end
end

---@param axis string
---@param help? string
---@return ficus.viewer.Command
local function cut(axis, help)
  return {
    key = axis, keys = "X  Y  Z", help = help, button = axis == "x" and "Section X" or axis:upper(), rank = 3,
    run = function(viewer) viewer.section:toggle(axis) end,
    is_on = function(viewer) return viewer.section:find(axis) ~= nil end,
  }
end

---@param axis string
---@param help? string
---@return ficus.viewer.Command
local function flip(axis, help)
  local function run(viewer) viewer.section:flip(axis) end
  return {key = "shift+" .. axis, keys = "Shift+X Y Z", help = help, run = run}
end

---@param key string
---@param tool string
---@param help string
---@return ficus.viewer.Command
local function measure(key, tool, help)
  return {
    key = key, help = help, button = tool:gsub("^.", string.upper), rank = 4,
    run = function(viewer) viewer:set_explode(0).measure:set_tool(viewer.measure.tool ~= tool and tool or nil) end,
    is_on = function(viewer) return viewer.measure.tool == tool end,
  }
end

---@param action string a method of the selection
---@return fun(viewer: ficus.Viewer)
local function on_selection(action)
  return function(viewer)
    if viewer.window:mark_count "highlighted" == 0 then return viewer:say("Select a part first") end
    viewer.selection[action](viewer.selection)
    if action == "isolate" then viewer.layout:fit() end
  end
end

---@param viewer ficus.Viewer
local function escape(viewer)
  if viewer.help.visible then
    viewer.help.visible = false
  elseif viewer.measure.tool then
    viewer.measure:set_tool(#viewer.measure.hits > 0 and viewer.measure.tool or nil)
  else
    viewer.selection:select(nil)
  end
end

---@type {title: string, [integer]: ficus.viewer.Command}[]
commands.groups = {
  {
    title = "View",
    {key = "t", help = "Assembly tree", button = "Tree", rank = 2,
     run = function(viewer) viewer.show_tree = not viewer.tree.visible end,
     is_on = function(viewer) return viewer.tree.visible end},
    {key = "f", help = "Fit the selection, or all", button = "Fit", rank = 1,
     run = function(viewer) viewer.layout:fit(viewer.selection:bounds()) end},
    {key = "shift+f", help = "Fit all", run = function(viewer) viewer.layout:fit() end},
    look("1", "front", "1  2", "Front, back"), look("2", "back"),
    look("3", "left", "3  4", "Left, right"), look("4", "right"),
    look("5", "top", "5  6", "Top, bottom"), look("6", "bottom"),
    look("7", "isometric", "7", "Isometric"),
    {key = "p", help = "Parallel or perspective", button = "Parallel", rank = 5,
     run = function(viewer)
       viewer.layout:set_projection(viewer.layout:projection() == "parallel" and "perspective" or "parallel")
     end,
     is_on = function(viewer) return viewer.layout:projection() == "parallel" end},
    {key = "v", help = "One view or four", button = "4 views", rank = 6,
     run = function(viewer) viewer:set_view_count(5 - viewer.layout.count) end,
     is_on = function(viewer) return viewer.layout.count == 4 end},
    {key = "m", help = "Next display mode (Shift: last)", rank = 2, run = cycle_mode(1),
     button = function(viewer) return MODE_NAMES[viewer.mode] end},
    {key = "shift+m", run = cycle_mode(-1)},
    {key = "g", help = "Grid and axes", run = function(viewer)
      viewer.grid.visible = not viewer.grid.visible
      viewer.grid:refresh()
    end},
  },
  {
    title = "Parts",
    {key = "h", help = "Hide the selection", button = "Hide", rank = 7, run = on_selection "hide"},
    {key = "i", help = "Isolate the selection", button = "Isolate", rank = 7, run = on_selection "isolate"},
    {key = "u", help = "Show all", button = "Show all", rank = 7,
     run = function(viewer) viewer.selection:show_all() end},
    {key = "escape", keys = "Esc", help = "Leave the tool; select nothing", run = escape},
  },
  {
    title = "Inside",
    cut("x", "Section; drag its handles"), cut "y", cut "z",
    flip("x", "Keep the other side"), flip "y", flip "z",
    {key = "e", help = "Exploded view", button = "Explode", rank = 5, slider = true,
     run = function(viewer) viewer:set_explode(viewer.explode > 0 and 0 or EXPLODE):fit() end,
     is_on = function(viewer) return viewer.explode > 0 end},
    {key = "[", keys = "[  ]", help = "Explode less, more",
     run = function(viewer) viewer:set_explode(math.max(0, viewer.explode - EXPLODE_STEP)) end},
    {key = "]", run = function(viewer) viewer:set_explode(viewer.explode + EXPLODE_STEP) end},
  },
  {
    title = "Measure",
    measure("d", "distance", "Distance between two points"),
    measure("a", "angle", "Angle of three points"),
    measure("r", "radius", "Radius of a circular edge"),
    {key = "delete", keys = "Delete", help = "Remove the last (Shift: all)",
     run = function(viewer) viewer.measure:undo() end},
    {key = "backspace", run = function(viewer) viewer.measure:undo() end},
    {key = "shift+delete", run = function(viewer) viewer.measure:clear() end},
  },
  {
    title = "Window",
    {key = "s", help = "Screenshot, as PNG", run = function(viewer) viewer:snapshot "png" end},
    {key = "shift+s", help = "Plot, as PDF", run = function(viewer) viewer:snapshot "pdf" end},
    {key = "control+s", keys = "Ctrl+S", help = "Plot, as SVG", run = function(viewer) viewer:snapshot "svg" end},
    {key = "n", help = "Another window on this model", run = function(viewer) viewer:open_another() end},
    {key = "control+w", keys = "Ctrl+W", help = "Close", run = function(viewer) viewer.window:close() end},
    {key = "f1", keys = "F1  ?", help = "This help", button = "Help", rank = 0,
     run = function(viewer) viewer.help.visible = not viewer.help.visible end,
     is_on = function(viewer) return viewer.help.visible end},
  },
}

commands.by_key = {}
for _, group in ipairs(commands.groups) do
  for _, command in ipairs(group) do commands.by_key[command.key] = command end
end

---How a command's key is written for the operator.
---@param command ficus.viewer.Command
---@return string
function commands.key_name(command)
  return (command.key:gsub("%f[%w]%l", string.upper))
end

return commands
