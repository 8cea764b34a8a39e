-- A small editor. Drag parts in either window and they follow in the other; the menu adds a part and the slider turns
-- the selected one. Ctrl+Z undoes, Ctrl+Y redoes and Delete removes.
local ficus = require "ficus"
local navigation = require "ficus.viewer.navigation"
local T, shape = ficus.transform, ficus.shape

local KINDS = {"Block", "Column", "Ball", "Wedge"}
local store = ficus.store()
store:structure "Block":color "#ff7a1a":local_transform(T.translate{0, 0, 0.5}):mesh(shape.box{2, 1, 1})
store:structure "Column":color "#d3d9e2":mesh(shape.cylinder({0, 0, 0}, {0, 0, 2.4}, 0.5))
store:structure "Ball":color "#19b5f0":mesh(shape.sphere({0, 0, 0.7}, 0.7))
store:structure "Wedge":color "#58c27d":mesh(shape.extrude({{-1, -0.5, 0}, {1, -0.5, 0}, {-1, -0.5, 1.2}}, {0, 1, 0}))

local grid = store:structure "grid":color "#434c5f"
for i = -5, 5 do grid:polyline_set{{{i, -5}, {i, 5}}, {{-5, i}, {5, i}}} end

-- A part is a structure of three elements: its place, its turn and its kind.
local scene, count = store:structure "scene", 0
local function add(kind, x, y)
  count = count + 1
  local part = store:structure(count):local_transform(T.translate{x, y, 0}):local_transform(T.identity(), "pre")
  scene:execute(part:execute(kind))
end

for index, place in ipairs{{-2, -2}, {-2, 2}, {2, -2}, {2, 2}} do add(KINDS[index], place[1], place[2]) end

local selected, drag

local function choose(hit)
  selected = hit and hit.path[2].structure
  for _, window in ipairs(ficus.windows()) do
    window:clear_marks "highlighted"
    if hit then window:highlight{hit.path[1]} end
  end
end

-- While a gesture lasts, edits show at once but are not recorded. At its end it is made again as one step to undo.
local function begin_gesture(element)
  local part = selected and store:find(selected)
  return part and {part = part, element = element, before = part:element(element)}
end

local function preview(gesture, matrix)
  gesture.matrix = matrix
  gesture.part:replace(gesture.element):local_transform(matrix, gesture.before.mode)
end

local function end_gesture(gesture)
  local matrix = gesture.matrix
  if not matrix then return end
  preview(gesture, gesture.before.matrix)
  store:transaction(function() preview(gesture, matrix) end)
end

local function on_button(event)
  if event.button ~= "left" then return end
  if drag then end_gesture(drag) end
  drag = nil
  if event.action == "release" then return end
  local hit = event.workstation:pick(event.x, event.y)
  choose(hit)
  drag = begin_gesture(1)
  if drag then drag.from = hit.point end
  return drag ~= nil -- keeps the press from the navigation
end

local function on_motion(event)
  if not drag then return end
  local origin, direction = event.workstation:ray(event.x, event.y, 1)
  local distance = (drag.from.z - origin.z) / direction.z
  if not (distance > 0 and distance < 1000) then return end
  preview(drag, T.translate(origin + direction * distance - drag.from) * drag.before.matrix)
end

local function on_key(event)
  if event.action == "release" or drag then return end
  if event.control and event.key == "z" then store:undo() end
  if event.control and event.key == "y" then store:redo() end
  if event.key == "delete" and selected and store:find(selected) then
    store:transaction(function() store:delete(selected) end)
  end
end

local function open(options, camera)
  local window = ficus.window(store, options)
  window:set_camera(1, camera)
  window:post(grid, {view = 1, auxiliary = true})
  window:post(scene, {view = 1})
  window:on("button", on_button)
  window:on("motion", on_motion)
  window:on("key", on_key)
  navigation.attach(window, {flat = {camera.height and 1}})
  return window
end

local main = open({title = "Editor", size = {800, 560}, position = {20, 40}}, {eye = {9, -13, 9}, target = {1, 0.7, 0}})
open({title = "Plan", size = {420, 420}, position = {830, 40}}, {eye = {0, 0, 10}, height = 11})

main:set_message "Drag a part to move it. Ctrl+Z undoes, Ctrl+Y redoes, Delete removes."
main:on("choice", function(_, kind)
  store:transaction(function() add(kind, 0, 0) end)
end, {prompt = "Add", choices = KINDS})
main:on("valuator", function(degrees)
  local turn = begin_gesture(2)
  if turn then store:transaction(function() preview(turn, T.rotate_z(math.rad(degrees))) end) end
end, {prompt = "Turn", low = -180, high = 180, step = 15, value = 0})
