-- Section planes with filled caps, each with a handle that drags it along its normal.
local ficus = require "ficus"
local aids = require "ficus.viewer.internal.aids"
local arguments = require "ficus.viewer.internal.arguments"
local theme = require "ficus.viewer.internal.theme"

local section = {}

local HANDLE_REACH = 12 -- The pointer takes a handle from this many pixels away.
local FRAME_MARGIN = 0.04 -- A frame stands off the model by this share of the model's diagonal.
local OVERSHOOT = 1.02 -- A plane can be dragged a little past the model, so that all of it shows or none.

-- These are cosines of angles to a plane's normal.
local ALONG_AXIS = 1 - 1e-12 -- The normal is that axis but for rounding.
local NEARLY_VERTICAL = 0.99 -- Its cross product with z is too short to give the frame a steady direction.
local END_ON = 0.95 -- The handle's track is so foreshortened that one pixel would move the plane far.

local AXES = {x = ficus.vector(1, 0, 0), y = ficus.vector(0, 1, 0), z = ficus.vector(0, 0, 1)}

---@class ficus.viewer.Section
---@field planes {point: userdata, normal: userdata}[] each keeps the side that its normal points to
local Section = {}
Section.__index = Section

---@param plane table
---@return string? axis the one that the plane is square to
local function axis_of(plane)
  for name, axis in pairs(AXES) do
    if math.abs(plane.normal:dot(axis)) > ALONG_AXIS then return name end
  end
end

---The middle of the model, and how far it reaches from there in a direction.
---@param direction userdata
---@return userdata, number
function Section:reach(direction)
  local size = self.most - self.least
  local width = math.abs(size.x * direction.x) + math.abs(size.y * direction.y) + math.abs(size.z * direction.z)
  return self.least:lerp(self.most, 0.5), width / 2
end

---The corners of a plane's frame around the model.
---@param plane table
---@return userdata[]
function Section:frame(plane)
  local across = math.abs(plane.normal.z) < NEARLY_VERTICAL and AXES.z:cross(plane.normal):normalized() or AXES.x
  across = select(2, across:decompose(plane.normal)):normalized()
  local up = plane.normal:cross(across)
  local margin = FRAME_MARGIN * self.least:distance(self.most)
  local middle, half_width = self:reach(across)
  local u, v = across * (half_width + margin), up * (select(2, self:reach(up)) + margin)
  middle = middle + (plane.point - middle):decompose(plane.normal)
  return {middle + u + v, middle - u + v, middle - u - v, middle + u - v}
end

function Section:draw()
  self.frames:clear():line_width(1.5)
  self.handles:clear():hlhsr(false):marker_type "disc"
  for _, plane in ipairs(self.least and self.planes or {}) do
    local corners, color = self:frame(plane), theme.axes[axis_of(plane)] or theme.accent
    local active = self.hot == plane
    self.frames:color(color):polyline{corners[1], corners[2], corners[3], corners[4], corners[1]}
    self.handles:color(theme.panel):marker_size(active and 20 or 16):polymarker(corners)
    self.handles:color(active and "white" or color):marker_size(active and 16 or 12):polymarker(corners)
  end
end

---Measures the model again, and shows the handles in each of its views.
function Section:refresh()
  self.least, self.most = self.ws:bounds()
  self:draw()
  aids.post(self.ws, self.frames)
  aids.post(self.ws, self.handles, 0.4)
end

---@param planes {point: table, normal: table}[] at most six
function Section:set_planes(planes)
  self.ws:set_sections(planes)
  self.planes = {}
  self.hot = nil
  self.drag = nil
  for i, plane in ipairs(planes) do
    local point = ficus.centroid{plane.point}
    self.planes[i] = {point = point, normal = (ficus.vector(0, 0, 0) + plane.normal):normalized()}
  end
  self:refresh()
  if self.on_change then self.on_change() end
end

---@param axis "x"|"y"|"z"
---@return integer? index of the plane that is square to the axis
function Section:find(axis)
  arguments.check("find", "axis", axis, {"x", "y", "z"})
  for i, plane in ipairs(self.planes) do
    if axis_of(plane) == axis then return i end
  end
end

---Cuts through the middle of the model, taking away the half that faces view 1; or takes that cut back.
---@param axis "x"|"y"|"z"
function Section:toggle(axis)
  local planes, index = {table.unpack(self.planes)}, self:find(axis)
  local least, most = self.ws:bounds()
  if index then
    table.remove(planes, index)
  elseif least then
    local camera = self.ws:camera(1)
    local facing = camera and (camera.eye - camera.target):dot(AXES[axis]) < 0 and -1 or 1
    table.insert(planes, {point = least:lerp(most, 0.5), normal = AXES[axis] * -facing})
  end
  self:set_planes(planes)
end

---Keeps the other side of the cut that is square to an axis, making that cut if need be.
---@param axis "x"|"y"|"z"
function Section:flip(axis)
  if not self:find(axis) then self:toggle(axis) end
  local plane = self.planes[self:find(axis)]
  if not plane then return end
  plane.normal = -plane.normal
  self:set_planes(self.planes)
end

---@param event table
---@return table? plane whose handle is under the pointer
---@return userdata? corner
---@return integer? view
function Section:handle_at(event)
  local _, view = self.ws:locate(event.x, event.y)
  if not (view and self.least) then return nil end
  local reach = HANDLE_REACH * select(3, self.ws:size())
  for _, plane in ipairs(self.planes) do
    for _, corner in ipairs(self:frame(plane)) do
      local in_front, x, y = pcall(self.ws.project, self.ws, corner, view)
      if in_front and (x - event.x) ^ 2 + (y - event.y) ^ 2 <= reach ^ 2 then return plane, corner, view end
    end
  end
end

---How far along its track the pointer has taken the handle that is held.
---@param event table
---@return number
function Section:travel(event)
  local drag = self.drag
  local origin, direction = self.ws:ray(event.x, event.y, drag.view)
  if math.abs(direction:dot(drag.plane.normal)) > END_ON then
    -- Seen end on, the track is a point: the height of the window then stands for the depth of the model.
    return event.y / select(2, self.ws:size()) * 4 * select(2, self:reach(drag.plane.normal))
  end
  local track = {origin = drag.corner, direction = drag.plane.normal}
  local nearest = ficus.query.nearest_points(track, {origin = origin, direction = direction})
  return (nearest - drag.corner):dot(track.direction)
end

---@param event table
---@return boolean handled
function Section:on_button(event)
  if event.button ~= "left" then return false end
  if event.action == "release" then
    local held = self.drag ~= nil
    self.drag = nil
    return held
  end
  local plane, corner, view = self:handle_at(event)
  if not plane then return false end
  self.drag = {plane = plane, corner = corner, view = view, point = plane.point}
  self.drag.start = self:travel(event)
  return true
end

---@param event table
---@return boolean handled
function Section:on_motion(event)
  if #self.planes == 0 then return false end
  local drag = event.buttons.left and self.drag
  if drag then
    local normal = drag.plane.normal
    local middle, half = self:reach(normal)
    local from = (drag.point - middle):dot(normal)
    local to = math.max(-OVERSHOOT * half, math.min(OVERSHOOT * half, from + self:travel(event) - drag.start))
    drag.plane.point = drag.point + normal * (to - from)
    self.ws:set_sections(self.planes)
    self:draw()
    if self.on_change then self.on_change() end
    return true
  end
  local hot = not next(event.buttons) and self:handle_at(event) or nil
  if hot ~= self.hot then
    self.hot = hot
    self:draw()
  end
  return false
end

function Section:cancel()
  for _, handler in ipairs(self.handlers) do handler:cancel() end
  if self.ws:is_open() then self.ws:set_sections{}:unpost(self.frames):unpost(self.handles) end
end

---Attach it before the navigation, so that its handles take the pointer first.
---@param ws userdata
---@param options? {on_change: fun()?}
---@return ficus.viewer.Section
function section.attach(ws, options)
  arguments.check("attach", "ws", ws, "workstation")
  options = arguments.options("attach", options, {"on_change"})
  local store = ficus.store()
  local self = setmetatable({ws = ws, planes = {}, on_change = options.on_change}, Section)
  self.frames = store:structure "frames"
  self.handles = store:structure "handles"
  self.handlers = {
    ws:on("button", function(event) return self:on_button(event) end),
    ws:on("motion", function(event) return self:on_motion(event) end),
  }
  return self
end

return section
