-- A drawing sheet from a model in one call: views at a standard scale, overall dimensions, a border and a title block.
--
--   ficus.sheet(store, root, {title = "Bracket"}):save "bracket.pdf"
--
-- The model stands with z up and its front toward negative y.
local ficus = require "ficus"
local border = require "ficus.sheet.internal.border"
local dimensions = require "ficus.sheet.internal.dimensions"
local layout = require "ficus.sheet.internal.layout"
local measure = require "ficus.sheet.internal.measure"
local options = require "ficus.sheet.internal.options"
local pen = require "ficus.sheet.internal.pen"

local T = ficus.transform

-- The view index of the sheet itself, in millimetres. The views of the model follow it.
local SHEET_VIEW = 1

-- For each view, the direction toward the viewer and the up vector.
local DIRECTIONS = {
  front = {{0, -1, 0}, {0, 0, 1}},
  top = {{0, 0, 1}, {0, 1, 0}},
  right = {{1, 0, 0}, {0, 0, 1}},
  left = {{-1, 0, 0}, {0, 0, 1}},
  isometric = {{1, -1, 1}, {0, 0, 1}},
}

---@class SheetView
---@field name string
---@field orientation userdata from the model's coordinates to the view's
---@field low userdata the least corner of the model in the view's coordinates
---@field width number in millimetres of the real thing, like `height` and `depth`
---@field height number
---@field depth number
---@field index integer the view index on the plotter
---@field scale number
---@field box number[] {xmin, xmax, ymin, ymax} on the sheet

---@param root userdata
---@param store userdata
---@param name string
---@param model_units number
---@return SheetView?
local function look_at(store, root, name, model_units)
  local turn = ficus.view.orientation{vrp = {0, 0, 0}, vpn = DIRECTIONS[name][1], vup = DIRECTIONS[name][2]}
  local orientation = T.scale(model_units) * turn
  local low, high = measure.bounds(store, root, orientation)
  if not low then return nil end
  local size = high - low
  return {name = name, orientation = orientation, low = low, width = size.x, height = size.y, depth = size.z}
end

-- The mapping from millimetres on the sheet, with z from 0 to `depth`, to NPC.
---@param size number[]
---@param depth number
---@return userdata
local function sheet_mapping(size, depth)
  local side = math.max(size[1], size[2])
  return T.scale{1 / side, 1 / side, 1 / depth}
end

---@param plotter userdata
---@param root userdata
---@param view SheetView
---@param size number[]
local function show(plotter, root, view, size)
  local onto_sheet = T.translate{view.box[1], view.box[3], 1} * T.scale(view.scale)
    * T.translate(ficus.point(0, 0, 0) - view.low)
  plotter:set_view(view.index, {
    orientation = view.orientation,
    mapping = sheet_mapping(size, view.depth * view.scale + 2) * onto_sheet,
  })
  plotter:post(root, {view = view.index})
  if view.name == "isometric" then plotter:set_hidden_lines(view.index, "remove") end
end

-- The border and the lettering have a store of their own, so the model's stays as it was.
---@param store userdata
---@param settings table
---@return userdata plotter
---@return userdata notes
local function open_plotter(store, settings)
  local size = settings.size
  local side = math.max(size[1], size[2])
  local plotter = ficus.plotter(store, {size = size, hidden = settings.hidden, pen = settings.pen})
  plotter:set_window{0, size[1] / side, 0, size[2] / side}
  plotter:set_display_mode "hidden_line"
  plotter:set_view(SHEET_VIEW, {mapping = sheet_mapping(size, 1)})
  local notes = ficus.store():structure "notes"
  plotter:post(notes, {view = SHEET_VIEW, auxiliary = true, on_top = true})
  return plotter, notes
end

---@param store userdata
---@param root userdata
---@param settings table
---@return table<string, SheetView>? views by their place in the layout
local function look_all_round(store, root, settings)
  local names = {front = "front", plan = "top", side = settings.projection == "first" and "left" or "right"}
  if settings.isometric then names.isometric = "isometric" end
  local views = {}
  for place, name in pairs(names) do
    views[place] = look_at(store, root, name, settings.model_units)
    if not views[place] then return nil end
  end
  return views
end

---@param store userdata
---@param id userdata|string|integer
---@param given table?
---@return userdata? plotter
---@return table|string sheet or what is wrong
local function draw(store, id, given)
  local root, settings, problem = options.read(store, id, given)
  if not root then return nil, problem end
  local views = look_all_round(store, root, settings)
  if not views then return nil, ("the structure %q draws nothing"):format(root.id) end
  local scale
  scale, problem = layout.arrange(views, border.free_areas(settings.size), settings)
  if not scale then return nil, problem end

  local plotter, notes = open_plotter(store, settings)
  local ink = pen.new(notes, plotter, settings)
  local sheet = {scale = scale, size = settings.size, notes = notes, views = {}}
  for position, place in ipairs{"front", "plan", "side", "isometric"} do
    local view = views[place]
    if view then
      view.index = SHEET_VIEW + position
      show(plotter, root, view, settings.size)
      sheet.views[view.name] = {index = view.index, scale = view.scale, box = view.box}
    end
  end
  if views.isometric then
    local box, own = views.isometric.box, views.isometric.scale
    local caption = own == scale and "ISOMETRIC" or ("ISOMETRIC (%s)"):format(layout.scale_text(own))
    ink:write((box[1] + box[2]) / 2, box[3] - 7, caption, {height = 3.5, horizontal = "center"})
  end
  if settings.dimensions then dimensions.draw(ink, store, root, views, settings) end
  border.draw(ink, settings, layout.scale_text(scale))
  ink:finish()
  return plotter, sheet
end

---@param store userdata
---@param root userdata|string|integer
---@param given table? see docs/plotting.md
---@return userdata plotter with everything posted, to be saved
---@return table sheet {scale=, size=, notes=, views = {front = {index=, scale=, box=}, ...}}
return function(store, root, given)
  local plotter, sheet = draw(store, root, given)
  if not plotter then error("sheet: " .. sheet, 2) end
  return plotter, sheet
end
