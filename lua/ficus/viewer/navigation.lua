-- Orbit, pan and zoom for any view that was set with a camera.
--
--   require "ficus.viewer.navigation".attach(window)
--
-- The left button orbits about the point under the cursor; the other two, or Shift with the left, pan; the wheel zooms
-- to the cursor. In a window of several views each works on the view that it starts in.
local ficus = require "ficus"
local arguments = require "ficus.viewer.internal.arguments"
local T = ficus.transform

local navigation = {}

local Z = ficus.vector(0, 0, 1)
local RADIANS_PER_PIXEL = 0.008
local ZOOM_PER_NOTCH = 0.85
local CLICK_REACH = 4 -- The pointer moves this many pixels before a press becomes a drag.

-- Zooming in stops at this share of the pivot's distance from the origin, where a pixel is still a few thousand
-- roundings of a double wide. Zooming out stops at the inverse of its square.
local LEAST_VIEW = 1e-9

-- A camera is level when the sine of its roll is below the first of these. It looks straight up or down, and so cannot
-- have the vertical as its up vector, when the cosine of its elevation is below the second.
local LEVEL, STRAIGHT_DOWN = 1e-6, 1e-3

---@param camera table
---@return table frame its origin is the eye; x points right, y up and z toward the viewer
local function frame_of(camera)
  return ficus.camera.frame(camera)
end

---@param camera table
---@param changes table
---@return table
local function with(camera, changes)
  local copy = {}
  for key, value in pairs(camera) do copy[key] = value end
  for key, value in pairs(changes) do copy[key] = value end
  return copy
end

---The axis to orbit about: z, unless the camera is upright about some other axis. An exact top view is upright about z.
---@param camera table
---@return userdata
local function vertical_of(camera)
  return math.abs(frame_of(camera).x:dot(Z)) < LEVEL and Z or camera.up:normalized()
end

---Turns a camera about a vertical through the pivot, and tilts it, as far as straight down or straight up.
---@param camera table as ws:camera gives it
---@param pivot userdata
---@param turn number radians, counterclockwise from above
---@param tilt number radians; positive raises the eye
---@param vertical? userdata
---@return table
function navigation.orbit(camera, pivot, turn, tilt, vertical)
  vertical = vertical or vertical_of(camera)
  local frame = frame_of(camera)
  local elevation = math.atan(frame.z:dot(vertical), frame.y:dot(vertical))
  local limit = math.max(math.pi / 2, math.abs(elevation))
  tilt = math.max(-limit, math.min(limit, elevation + tilt)) - elevation
  local move = T.rotate(vertical, turn, pivot) * T.rotate(frame.x, -tilt, pivot)
  local up = move * frame.y
  local upright = math.abs(frame.x:dot(vertical)) < LEVEL and up:dot(vertical) > STRAIGHT_DOWN
  return with(camera, {eye = move * camera.eye, target = move * camera.target, up = upright and vertical or up})
end

---Moves a camera so that the model seems to move right and up by these distances.
---@param camera table
---@param right number
---@param up number
---@return table
function navigation.pan(camera, right, up)
  local frame = frame_of(camera)
  local shift = frame.x * -right + frame.y * -up
  return with(camera, {eye = camera.eye + shift, target = camera.target + shift})
end

---Scales what a camera takes in by `factor`, keeping the pivot where it is seen. It stops where doubles would run out.
---@param camera table
---@param pivot userdata
---@param factor number
---@return table
function navigation.zoom(camera, pivot, factor)
  local frame = frame_of(camera)
  local offset = pivot - camera.eye
  local depth = -offset:dot(frame.z)
  local size = (camera.height or depth) * factor
  local least = LEAST_VIEW * math.max((pivot - ficus.point(0, 0, 0)):length(), LEAST_VIEW)
  if (factor < 1 and size < least) or (factor > 1 and size > LEAST_VIEW ^ -2) then return camera end
  if camera.height then
    local moved = navigation.pan(camera, offset:dot(frame.x) * (factor - 1), offset:dot(frame.y) * (factor - 1))
    return with(moved, {height = size})
  end
  local eye = pivot + offset * -factor
  return with(camera, {eye = eye, target = eye + frame.z * -size})
end

---What a gesture that starts at a place in DC works on, or nil where no camera's view is.
---@param ws userdata
---@param x number
---@param y number
---@return {view: integer, camera: table, pivot: userdata, pixel: number}? grip `pixel` is a pixel's size at the pivot
function navigation.grip(ws, x, y)
  local point, view = ws:locate(x, y)
  local camera = point and ws:camera(view)
  if not camera then return nil end
  local hit = ws:pick(x, y)
  local on_model = hit and hit.view == view
  if on_model then point = hit.point end

  -- A view that follows an instance has its camera in that instance's coordinates.
  local to_camera = ficus.camera.view(camera).orientation:inverse() * ws:view(view, "current").orientation
  local pivot = to_camera * point
  local step = camera.height or (pivot - camera.eye):length()
  local beside = ws:project(to_camera:inverse() * (pivot + frame_of(camera).x * step), view)
  local pixel = step / (beside - ws:project(point, view))
  return {view = view, camera = camera, pivot = pivot, on_model = on_model, pixel = pixel}
end

---@class ficus.viewer.Navigation
---@field enabled boolean
local Navigation = {}
Navigation.__index = Navigation

---@param view integer
---@param camera table
function Navigation:move(view, camera)
  self.ws:set_camera(view, camera)
  if self.on_change then self.on_change(view, camera) end
end

---@param event table
function Navigation:on_button(event)
  if event.action == "release" then
    if self.drag and self.drag.button == event.button then self.drag = nil end
    return
  end
  local drag = self.enabled and not self.drag and navigation.grip(self.ws, event.x, event.y)
  if not drag then return end
  drag.button = event.button
  drag.x = event.x
  drag.y = event.y
  drag.orbits = event.button == "left" and not event.shift and not self.flat[drag.view]
  drag.vertical = self.vertical or vertical_of(drag.camera)
  self.drag = drag
end

---@param event table
function Navigation:on_motion(event)
  local drag = self.drag
  if drag and not (self.enabled and event.buttons[drag.button]) then
    self.drag = nil
    drag = nil
  end
  local camera = drag and self.ws:camera(drag.view)
  if not camera then return end
  local scale = select(3, self.ws:size())
  local dx, dy = event.x - drag.x, event.y - drag.y
  if not drag.started and math.sqrt(dx * dx + dy * dy) <= CLICK_REACH * scale then return end
  drag.started = true
  drag.x = event.x
  drag.y = event.y
  if drag.orbits then
    local pivot, rate = drag.on_model and drag.pivot or drag.camera.target, RADIANS_PER_PIXEL / scale
    self:move(drag.view, navigation.orbit(camera, pivot, -dx * rate, -dy * rate, drag.vertical))
  else
    self:move(drag.view, navigation.pan(camera, dx * drag.pixel, dy * drag.pixel))
  end
end

---@param event table
function Navigation:on_scroll(event)
  local grip = self.enabled and event.dy ~= 0 and navigation.grip(self.ws, event.x, event.y)
  if grip then self:move(grip.view, navigation.zoom(grip.camera, grip.pivot, ZOOM_PER_NOTCH ^ event.dy)) end
end

---Takes the handlers off the workstation.
function Navigation:cancel()
  for _, handler in ipairs(self.handlers) do handler:cancel() end
end

---Handlers that were added before this call come first, and keep an event from it by returning true.
---@param ws userdata
---@param options? {up: table?, flat: integer[]?, on_change: fun(view: integer, camera: table)?} `up` is the axis to
---orbit about; in the views listed in `flat` the left button pans too
---@return ficus.viewer.Navigation
function navigation.attach(ws, options)
  arguments.check("attach", "ws", ws, "workstation")
  options = arguments.options("attach", options, {"up", "flat", "on_change"}, {flat = "table", on_change = "function"})
  local self = setmetatable({ws = ws, enabled = true, flat = {}, on_change = options.on_change}, Navigation)
  self.vertical = options.up and (ficus.vector(0, 0, 0) + options.up):normalized()
  for _, view in ipairs(options.flat or {}) do self.flat[view] = true end
  self.handlers = {
    ws:on("button", function(event) self:on_button(event) end),
    ws:on("motion", function(event) self:on_motion(event) end),
    ws:on("scroll", function(event) self:on_scroll(event) end),
  }
  return self
end

return navigation
