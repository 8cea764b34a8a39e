-- Measuring distances, angles and radii by clicks that snap to vertices and edges. Results stay in the scene as
-- dimensions, drawn over the model and untouched by sections.
local ficus = require "ficus"
local aids = require "ficus.viewer.internal.aids"
local arguments = require "ficus.viewer.internal.arguments"
local dimensions = require "ficus.viewer.internal.dimensions"
local overlay = require "ficus.viewer.internal.overlay"
local theme = require "ficus.viewer.internal.theme"

local measure = {}

local SNAP = 9 -- A click snaps to a vertex or an edge from this many pixels away.
local RIM_COPIES = 12 -- The rim of a label is this many dark copies in a ring, which leaves no gaps at 2 pixels.
local MARKERS = {vertex = "square", edge = "disc"}

---@class ficus.viewer.Measure
---@field tool? "distance"|"angle"|"radius"
---@field dimensions ficus.viewer.Dimension[]
---@field unit? string
---@field visible boolean
local Measure = {}
Measure.__index = Measure

---@param structure userdata
---@param color string
---@param rim number pixels to add all round
---@return userdata
local function begin(structure, color, rim)
  structure:clear():hlhsr(false):color(color):line_width(1.5 + 2 * rim):marker_type "disc":marker_size(6 + 2 * rim)
  return structure:annotation_units "pixels":annotation_height(11)
end

---@param structure userdata
---@param dimension ficus.viewer.Dimension
---@param rim number
local function draw_dimension(structure, dimension, rim)
  structure:polyline_set(dimension.lines):polymarker(dimension.points)
  for turn = 1, rim > 0 and RIM_COPIES or 1 do
    local angle = 2 * math.pi * turn / RIM_COPIES
    local offset = {9 + 2 * rim * math.cos(angle), 9 + 2 * rim * math.sin(angle)}
    structure:annotation(dimension.anchor, offset, dimension.text)
  end
end

---A dimension gets a dark rim, so that it can be read on any part.
---@param dimension ficus.viewer.Dimension
function Measure:add_to_picture(dimension)
  if not self.visible then return end
  draw_dimension(self.rims, dimension, 1)
  draw_dimension(self.structure, dimension, 0)
end

function Measure:draw()
  begin(self.rims, theme.panel, 1)
  begin(self.structure, theme.dimension, 0)
  for _, dimension in ipairs(self.dimensions) do self:add_to_picture(dimension) end
end

---Draws the points taken so far, and what a click on `hit` would add.
---@param hit? table
function Measure:draw_preview(hit)
  local hits, points = {table.unpack(self.hits)}, {}
  hits[#hits + 1] = hit
  for i, taken in ipairs(hits) do points[i] = taken.point end
  local kind = dimensions.kinds[self.tool]
  local dimension = kind and #hits == #kind.prompts and kind.make(hits, self.unit)
  self.preview:clear()
  if #hits == 0 then return end
  begin(self.preview, theme.panel, 1)
  for rim = 1, 0, -1 do
    self.preview:color(rim > 0 and theme.panel or theme.accent):line_width(1.5 + 2 * rim)
    self.preview:marker_type "disc":marker_size(6 + 2 * rim):polyline(points):polymarker(points)
    if dimension then draw_dimension(self.preview, dimension, rim) end
    if hit and hit.snap then
      if hit.snap == "edge" and not hit.radius then self.preview:polyline(hit.edge) end
      self.preview:marker_type(MARKERS[hit.snap]):marker_size(10 + 2 * rim):polymarker{hit.point}
    end
  end
end

---Shows the dimensions in each of the model's views.
function Measure:refresh()
  self:draw()
  for i, structure in ipairs{self.rims, self.structure, self.preview} do
    aids.post(self.ws, structure, 0.4 + i / 100)
  end
end

---What the operator is to do next; nil when no tool is in use.
---@return string?
function Measure:prompt()
  return self.tool and (self.problem or dimensions.kinds[self.tool].prompts[#self.hits + 1])
end

---Forgets the points taken so far.
---@param problem? string
function Measure:start_over(problem)
  self.hits = {}
  self.problem = problem
  self:draw_preview()
  if self.on_change then self.on_change() end
end

---@param tool? "distance"|"angle"|"radius" nil to stop measuring
function Measure:set_tool(tool)
  if tool ~= nil then arguments.check("set_tool", "tool", tool, {"distance", "angle", "radius"}) end
  self.tool = tool
  self:refresh()
  self:start_over()
end

---Takes away the last dimension.
function Measure:undo()
  table.remove(self.dimensions)
  self:refresh()
  self:start_over()
end

function Measure:clear()
  self.dimensions = {}
  self:refresh()
  self:start_over()
end

---@param event table
---@return table?
function Measure:hit_at(event)
  return not overlay.covers(self.ws, event) and self.ws:pick(event.x, event.y, {snap = SNAP}) or nil
end

---@param event table
function Measure:on_button(event)
  local is_click = self.tool and event.button == "left" and event.action == "release" and event.clicks > 0
  local hit = is_click and self:hit_at(event)
  if not hit then return end
  local kind = dimensions.kinds[self.tool]
  self.hits[#self.hits + 1] = hit
  self.problem = nil
  if #self.hits < #kind.prompts then
    self:draw_preview()
    if self.on_change then self.on_change() end
    return
  end
  local dimension, problem = kind.make(self.hits, self.unit)
  if dimension then
    dimension.kind = self.tool
    table.insert(self.dimensions, dimension)
    self:add_to_picture(dimension)
  end
  self:start_over(problem)
end

function Measure:cancel()
  for _, handler in ipairs(self.handlers) do handler:cancel() end
  if self.ws:is_open() then self.ws:unpost(self.rims):unpost(self.structure):unpost(self.preview) end
end

---Drags still reach the navigation while a tool is in use.
---@param ws userdata
---@param options? {unit: string?, on_change: fun()?} `unit` follows each length, as "mm"
---@return ficus.viewer.Measure
function measure.attach(ws, options)
  arguments.check("attach", "ws", ws, "workstation")
  options = arguments.options("attach", options, {"unit", "on_change"})
  local store = ficus.store()
  local self = setmetatable({ws = ws, hits = {}, dimensions = {}, visible = true}, Measure)
  self.unit = options.unit
  self.on_change = options.on_change
  self.rims = store:structure "rims"
  self.preview = store:structure "preview"
  self.structure = store:structure "dimensions"
  self.handlers = {
    ws:on("button", function(event) self:on_button(event) end),
    ws:on("motion", function(event)
      if self.tool then self:draw_preview(not next(event.buttons) and self:hit_at(event) or nil) end
    end),
  }
  return self
end

return measure
