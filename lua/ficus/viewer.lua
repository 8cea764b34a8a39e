-- The CAD viewer: a window on a model with navigation, an assembly tree, sections and measuring.
--
--   ficus.viewer(store, root)
--
-- It is made of the modules under ficus.viewer, each of which also works alone on any window.
local ficus = require "ficus"
local arguments = require "ficus.viewer.internal.arguments"
local commands = require "ficus.viewer.internal.commands"
local files = require "ficus.viewer.internal.files"
local layout = require "ficus.viewer.layout"
local theme = require "ficus.viewer.internal.theme"
local tools = require "ficus.viewer.internal.tools"

local viewer = {}

local OPTIONS = {"title", "size", "position", "background", "samples", "view", "mode", "unit", "tools"}
local KINDS = {view = layout.directions, mode = commands.modes, unit = "string", tools = "boolean", import = "table"}

---@class ficus.Viewer
---@field window userdata
---@field store userdata
---@field root? userdata
---@field warnings? string[] what the readers of the open files left out
---@field layout ficus.viewer.Layout
---@field navigation ficus.viewer.Navigation
---@field selection? ficus.viewer.Selection this and the other parts are absent without tools
---@field tree? ficus.viewer.Tree
---@field cube? ficus.viewer.Cube
---@field grid? ficus.viewer.Grid
---@field section? ficus.viewer.Section
---@field measure? ficus.viewer.Measure
local Viewer = {}
Viewer.__index = Viewer

local viewers = {} -- The viewer of each window that is open.

---@param store userdata
---@param options table
---@param sibling? ficus.Viewer
---@return ficus.Viewer
local function create(store, options, sibling)
  local window = ficus.window(store, {
    title = options.title, size = options.size or {1200, 800}, position = options.position,
    background = options.background or theme.background, samples = options.samples,
  })
  local self = setmetatable({window = window, store = store, options = options, explode = 0}, Viewer)
  self.shared = sibling and sibling.shared or {}
  viewers[window] = self
  window:on("close", function() viewers[window] = nil end)
  self.has_tools = options.tools ~= false
  self.layout = layout.attach(window)
  if self.has_tools then
    tools.attach(self, sibling)
  else
    self.navigation = require "ficus.viewer.navigation".attach(window, {flat = {2, 3, 4}})
  end
  return self:set_mode(options.mode or "shaded_edges")
end

---Draws the panels again.
---@return ficus.Viewer
function Viewer:refresh()
  if self.has_tools and self.window:is_open() then tools.refresh(self) end
  return self
end

---Fits the aids that are drawn among the model to its size and its views.
function Viewer:refresh_aids()
  for _, part in ipairs(self.has_tools and {self.grid, self.section, self.measure} or {}) do part:refresh() end
end

---Shows another network of the same store, fitted.
---@param root any a structure or its id
---@param unit? string of its lengths, such as "mm"
---@return ficus.Viewer
function Viewer:show(root, unit)
  if unit ~= nil then arguments.check("show", "unit", unit, "string") end
  self.layout:show(root)
  self.root = self.layout.root
  self.unit = unit
  self.counted = nil
  self.shows_warnings = false
  for _, mark in ipairs{"hidden", "isolated", "highlighted", "preselected"} do self.window:clear_marks(mark) end
  if self.has_tools then
    self.has_parts = self.store:counts(self.root).instances > 1
    self.selection.hovered = nil
    self.measure.unit = unit
    self.measure:clear()
    self.section:set_planes{}
    self.tree:show(self.root)
  end
  self:set_explode(0):refresh_aids()
  self.layout:fit()
  return self
end

---@param list string[]
---@param import? table
---@return userdata root
---@return table info
function Viewer:load(list, import)
  local loading = {name = files.title(list), fraction = 0}
  local function progress(fraction, path)
    loading.name = files.name(path)
    loading.fraction = fraction
    if self.window:is_open() then self.captions:refresh() end
    local going_on = ficus.poll() or not ficus.has_display()
    return going_on and self.window:is_open() and not loading.cancelled
  end
  self.loading = loading
  local _ <close> = setmetatable({}, {__close = function()
    self.loading = nil
    self:refresh()
  end})
  return files.load(self.store, list, {progress = self.has_tools and progress or nil, import = import})
end

---Lists the warnings of the files that were just opened, and looks at a flat drawing from the top.
---@package
---@param info table what files.load found
---@return ficus.Viewer
function Viewer:present(info)
  self.warning = info.warning
  self.warnings = info.warnings
  self.shows_warnings = info.warnings ~= nil
  if info.is_flat then
    self.before_flat = self.before_flat or {camera = self.window:camera(1), mode = self.mode}
    self:set_view "top":set_mode(self.options.mode or "shaded") -- Edges would outline every fill and arrowhead.
  elseif self.before_flat then
    self.layout:set_camera(1, self.before_flat.camera)
    self.layout:fit_view(1)
    self:set_mode(self.before_flat.mode)
    self.before_flat = nil
  end
  return self:say(info.warning):refresh()
end

---Reads model files or archives and shows them in place of the model, in this window and those opened from it.
---The window stays live meanwhile, and Escape cancels. After an error the model is as it was.
---@param paths string|string[]
---@param import? table options of store:import, such as `file_units` and `file_up`
---@return ficus.Viewer
function Viewer:open(paths, import)
  local list = arguments.paths("open", paths)
  if self.loading then error(("still opening %s"):format(self.loading.name), 0) end
  local root, info = self:load(list, import)
  for window, each in pairs(viewers) do
    if each.shared == self.shared then
      each:show(root, info.unit_name):present(info)
      window:set_title(files.title(list))
    end
  end
  local old = self.shared.loaded
  if old and old:exists() then self.store:delete_network(old, {keep_shared = true}) end
  self.shared.loaded = root
  return self
end

---Fits the selection or, with none, all that is visible.
---@return ficus.Viewer
function Viewer:fit()
  if self.has_tools then self.layout:fit(self.selection:bounds()) else self.layout:fit() end
  return self
end

---@param direction string|userdata as Layout:look_from takes it
---@return ficus.Viewer
function Viewer:set_view(direction)
  self.layout:look_from(direction)
  if type(direction) == "string" then
    self.layout:set_projection(direction:match "_point$" and "perspective" or "parallel")
    self.layout:fit_view(1)
  end
  return self:refresh()
end

---@param count 1|4
---@return ficus.Viewer
function Viewer:set_view_count(count)
  self.layout:set_count(count)
  self:refresh_aids()
  return self:refresh()
end

---@param mode "shaded_edges"|"shaded"|"hidden_line"|"wireframe"|"xray"|"model"
---@return ficus.Viewer
function Viewer:set_mode(mode)
  arguments.check("set_mode", "mode", mode, commands.modes)
  self.window:set_display_mode(mode)
  self.mode = mode
  return self:refresh()
end

---@param amount number 0 for the model as it is
---@return ficus.Viewer
function Viewer:set_explode(amount)
  self.window:set_explode(amount)
  local changed = amount ~= self.explode
  self.explode = amount
  if changed and self.has_tools then
    -- Parts that have been moved apart are not where they were measured.
    self.measure.visible = amount == 0
    if amount > 0 then self.measure:set_tool(nil) end
    self:refresh_aids()
  end
  return self:refresh()
end

---Puts a message in the status line, until the next click or key.
---@param message? string
---@param is_error? boolean
---@return ficus.Viewer
function Viewer:say(message, is_error)
  if message == self.message then return self end
  self.message = message and tostring(message)
  self.message_is_error = is_error
  if self.has_tools then self.status:refresh() end
  return self
end

---@param text? string
function Viewer:hint(text)
  self.hint_text = text
  self.status:refresh()
end

---@param command ficus.viewer.Command
function Viewer:run(command)
  if self.loading then return end
  self:say(nil)
  command.run(self)
  self:refresh()
end

---Saves the views as PNG, SVG or PDF, with their dimensions and without panels, grid or axes.
---@param path string
---@param options? table as ws:save takes them
---@return ficus.Viewer
function Viewer:save(path, options)
  arguments.check("save", "path", path, "string")
  local window, inset, aids = self.window, self.layout.inset, {}
  local is_raster = path:lower():match "%.png$"
  for _, posting in ipairs(self.has_tools and window:postings() or {}) do
    local stays = posting.root == self.measure.structure or is_raster and posting.root == self.measure.rims
    if posting.auxiliary and not stays then aids[#aids + 1] = posting end
  end
  for _, aid in ipairs(aids) do window:unpost(aid.root) end
  self.layout:set_inset{}
  local saved, problem = pcall(window.save, window, path, options)
  self.layout:set_inset(inset)
  for _, aid in ipairs(aids) do
    window:post(aid.root, {view = aid.view, priority = aid.priority, auxiliary = true, on_top = aid.on_top})
  end
  if not saved then error(problem, 2) end
  return self
end

---@param extension string
function Viewer:snapshot(extension)
  local path = files.unused_path(self.window:title(), extension)
  local saved, problem = pcall(self.save, self, path)
  self:say(saved and "Saved " .. path or problem, not saved)
end

---How the model is being looked at, as a table for `restore`.
---@return table
function Viewer:state()
  local state = {count = self.layout.count, mode = self.mode, explode = self.explode, cameras = {}}
  for _, view in ipairs(self.layout:views()) do state.cameras[view] = self.window:camera(view) end
  if self.has_tools then
    state.show_tree = self.show_tree
    state.grid = self.grid.visible
    state.planes = {table.unpack(self.section.planes)}
    state.dimensions = {table.unpack(self.measure.dimensions)}
  end
  return state
end

---@param state table from this or another viewer
---@return ficus.Viewer
function Viewer:restore(state)
  arguments.check("restore", "state", state, "table")
  if self.has_tools and state.planes then
    self.show_tree = state.show_tree
    self.grid.visible = state.grid
    self.measure.dimensions = {table.unpack(state.dimensions)}
    self.section:set_planes(state.planes)
  end
  self:set_mode(state.mode):set_explode(state.explode):set_view_count(state.count)
  for view, camera in pairs(state.cameras) do self.layout:set_camera(view, camera) end
  return self
end

---Opens another window on the same model. The two share their selection.
---@return ficus.Viewer
function Viewer:open_another()
  local options = {title = self.window:title(), size = {900, 640}, tools = self.has_tools}
  options.background = self.options.background
  options.samples = self.options.samples
  local other = create(self.store, options, self)
  if self.root then other:show(self.root, self.unit) end
  for _, mark in ipairs{"hidden", "isolated", "highlighted"} do
    local set = other.window[({hidden = "hide", isolated = "isolate", highlighted = "highlight"})[mark]]
    for _, path in ipairs(self.window:marks(mark)) do set(other.window, path) end
  end
  return other:restore(self:state()):refresh()
end

---The viewer that a window belongs to, or nil.
---@param window userdata
---@return ficus.Viewer?
function viewer.of(window)
  return viewers[window]
end

---Opens a viewer, and model files or archives in it. If they cannot be read the window closes again.
---@param paths string|string[]
---@param options? table as for ficus.viewer, and `import` for store:import
---@return ficus.Viewer
function viewer.open(paths, options)
  arguments.paths("open", paths)
  options = arguments.options("open", options, {"import", table.unpack(OPTIONS)}, KINDS)
  local self = create(ficus.store(), options)
  local opened, problem = pcall(function()
    self:open(paths, options.import)
    if options.title then self.window:set_title(options.title) end
    if options.view then self:set_view(options.view) end
  end)
  if opened then return self end
  self.window:close()
  error("open: " .. tostring(problem), 2)
end

---@param _ table
---@param store userdata
---@param root any a structure or its id; nil for an empty viewer, to drop files on
---@param options? {title: string?, size: integer[]?, position: integer[]?, background: any, samples: integer?,
---view: string?, mode: string?, unit: string?, tools: boolean?}
---@return ficus.Viewer
local function new(_, store, root, options)
  arguments.check("viewer", "store", store, "store")
  options = arguments.options("viewer", options, OPTIONS, KINDS)
  local structure = root ~= nil and store:find(root)
  if root ~= nil and not structure then error(('viewer: there is no structure "%s"'):format(tostring(root)), 2) end
  local self = create(store, options)
  if structure then self:show(structure, options.unit) end
  if structure and not options.title then self.window:set_title(tostring(structure.id)) end
  return options.view and self:set_view(options.view) or self
end

return setmetatable(viewer, {__call = new})
