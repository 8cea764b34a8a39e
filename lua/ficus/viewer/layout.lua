-- The cameras of a window: one view or four, standard directions, parallel or perspective, and fitting.
--
-- View 1 is the free one. The four-view layout adds the top, front and right views as 2, 3 and 4.
local ficus = require "ficus"
local arguments = require "ficus.viewer.internal.arguments"

local layout = {}

local FOV = math.rad(30)
local MARGIN = 1.08 -- A fitted view takes in this much more than the model, to keep it off the panels.

-- The column and row of each of the four views, from the lower left, and the direction of the flat ones.
local QUARTERS = {{1, 1}, {0, 1, "top"}, {0, 0, "front"}, {1, 0, "right"}}

layout.directions = {
  "front", "back", "left", "right", "top", "bottom", "isometric", "dimetric", "trimetric",
  "one_point", "two_point", "three_point",
}

---@class ficus.viewer.Layout
---@field count 1|4 how many views there are
local Layout = {}
Layout.__index = Layout

---@return integer[]
function Layout:views()
  return self.count == 4 and {1, 2, 3, 4} or {1}
end

---Where a view lies, as left, bottom, width and height in pixels.
---@param view? integer all of them together by default
---@return number, number, number, number
function Layout:area(view)
  local width, height, scale = self.ws:size()
  local inset = self.inset
  width = math.max(width / scale, 2)
  height = math.max(height / scale, 2)
  local x, y = inset.left or 0, inset.bottom or 0
  local inner_width, inner_height = width - x - (inset.right or 0), height - y - (inset.top or 0)
  if inner_width < 2 or inner_height < 2 then
    x = 0
    y = 0
    inner_width = width
    inner_height = height
  end
  if not view or self.count == 1 then return x, y, inner_width, inner_height end
  local column, row = table.unpack(QUARTERS[view])
  return x + column * inner_width / 2, y + row * inner_height / 2, inner_width / 2, inner_height / 2
end

---Sets a view's camera, in its place in the window.
---@param view integer
---@param camera table
function Layout:set_camera(view, camera)
  local x, y, width, height = self:area(view)
  local full_width, full_height, scale = self.ws:size()
  full_width = math.max(full_width / scale, 2)
  full_height = math.max(full_height / scale, 2)
  local placed = {}
  for key, value in pairs(camera) do placed[key] = value end
  placed.viewport = {
    x / full_width, math.min((x + width) / full_width, 1), y / full_height, math.min((y + height) / full_height, 1),
  }
  self.ws:set_camera(view, placed)
  if self.on_change then self.on_change() end
end

---Puts each view in its place again.
function Layout:refresh()
  for _, view in ipairs(self:views()) do self:set_camera(view, self.ws:camera(view)) end
end

---Keeps the views clear of panels along the window's sides.
---@param inset {left: number?, right: number?, bottom: number?, top: number?} in pixels
function Layout:set_inset(inset)
  self.inset = arguments.options("set_inset", inset, {"left", "right", "bottom", "top"})
  self:refresh()
end

---@param view integer
---@param least? userdata
---@param most? userdata
function Layout:fit_view(view, least, most)
  if least then self.ws:fit(view, least, most) else self.ws:fit(view) end
  local camera = self.ws:camera(view)
  camera.eye = camera.target + (camera.eye - camera.target) * MARGIN
  camera.height = camera.height and camera.height * MARGIN
  self:set_camera(view, camera)
end

---Fits every view to a box or, without one, to all that is visible. The three flat views get one scale.
---@param least? userdata
---@param most? userdata
function Layout:fit(least, most)
  local height = 0
  for _, view in ipairs(self:views()) do
    self:fit_view(view, least, most)
    if view > 1 then height = math.max(height, self.ws:camera(view).height) end
  end
  for view = 2, self.count do
    local camera = self.ws:camera(view)
    camera.height = height
    self:set_camera(view, camera)
  end
end

---Turns the free view to a standard direction and fits it.
---@param direction string|userdata a name such as "top" or "isometric", or a vector from the model toward the viewer
function Layout:look_from(direction)
  local camera = self.ws:camera(1)
  if ficus.type(direction) == "vector" then
    local upright = direction.x ~= 0 or direction.y ~= 0
    camera.eye = camera.target + direction:normalized() * camera.eye:distance(camera.target)
    camera.up = upright and {0, 0, 1} or {0, direction.z, 0}
  else
    arguments.check("look_from", "direction", direction, layout.directions)
    camera = ficus.camera.preset(camera, direction)
  end
  self:set_camera(1, camera)
  self:fit_view(1)
end

---@return "parallel"|"perspective"
function Layout:projection()
  return self.ws:camera(1).height and "parallel" or "perspective"
end

---What lies at the camera's target keeps its size.
---@param projection "parallel"|"perspective"
function Layout:set_projection(projection)
  arguments.check("set_projection", "projection", projection, {"parallel", "perspective"})
  if projection == self:projection() then return end
  local camera = self.ws:camera(1)
  local back = camera.eye - camera.target
  if camera.height then
    camera.eye = camera.target + back:normalized() * (camera.height / 2 / math.tan(FOV / 2))
    camera.height = nil
    camera.fov = FOV
  else
    camera.height = 2 * back:length() * math.tan(camera.fov / 2)
    camera.fov = nil
  end
  self:set_camera(1, camera)
end

---Posts a root in every view, in place of the one before.
---@param root any
function Layout:show(root)
  local store = self.ws:store()
  root = ficus.type(root) == "structure" and root or store:structure(root)
  if self.root and self.root:exists() then self.ws:unpost(self.root) end
  self.root = root
  for _, view in ipairs(self:views()) do self.ws:post(root, {view = view}) end
end

---@param count 1|4
function Layout:set_count(count)
  if count ~= 1 and count ~= 4 then error(("set_count: count must be 1 or 4, got %s"):format(tostring(count)), 2) end
  -- Views that are no longer shown keep their place in the view table, so the free one must come before them.
  self.ws:set_view_priority(1, 1)
  self.count = count
  for view = 2, count do
    self:set_camera(view, ficus.camera.preset({eye = {0, -1, 0}, height = 1}, QUARTERS[view][3]))
  end
  self:refresh()
  if self.root and self.root:exists() then self:show(self.root) end
  self:fit()
end

function Layout:cancel()
  self.handler:cancel()
end

---Shows `root`, fitted, from the front right.
---@param ws userdata
---@param root any a structure or its id; nil to show one later
---@param options? {inset: table?, on_change: fun()?} `on_change` hears of each camera that the layout sets
---@return ficus.viewer.Layout
function layout.attach(ws, root, options)
  arguments.check("attach", "ws", ws, "workstation")
  options = arguments.options("attach", options, {"inset", "on_change"})
  local self = setmetatable({ws = ws, count = 1, inset = options.inset or {}}, Layout)
  self:set_camera(1, {eye = {3, -4, 2.6}, up = {0, 0, 1}, fov = FOV})
  if root ~= nil then self:show(root) end
  self:fit()
  self.on_change = options.on_change
  self.handler = ws:on("resize", function() self:refresh() end)
  return self
end

return layout
