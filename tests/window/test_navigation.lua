local ficus = require "ficus"
local navigation = require "ficus.viewer.navigation"
local test = require "test"
local fixture = require "fixture"
local T, drag = ficus.transform, fixture.drag

local store = ficus.store()
store:structure "box":mesh(ficus.shape.box{4, 4, 4})
store:structure "root":local_transform(T.translate{0.5, 0, 0} * T.rotate_z(0.3)):execute "box"

local PERSPECTIVE, TOP = {eye = {6, -8, 5}}, {eye = {0, 0, 10}, height = 8}

local function open(...)
  local ws = ficus.image(store, {size = {400, 300}, samples = 1})
  for view, camera in ipairs{...} do ws:set_camera(view, camera):post("root", {view = view}) end
  return ws, navigation.attach(ws)
end

local function place_of(ws, point, view)
  local x, y = ws:project(point, view or 1)
  return {x, y}
end

local function for_each_camera(check)
  for _, camera in ipairs{PERSPECTIVE, TOP, {eye = {0, 0, 0}, target = {1, 0.2, 0}}, "riding"} do
    local ws <close> = open(camera == "riding" and PERSPECTIVE or camera)
    if camera == "riding" then ws:follow(1, {{structure = "root", element = 2}}) end
    check(ws, ws:pick(220, 160).point)
  end
end

test("orbiting turns about the point under the cursor, also from above and from inside", function()
  for_each_camera(function(ws, pivot)
    local before = ficus.camera.frame(ws:camera(1))
    drag(ws, {{220, 160}, {240, 170}, {270, 185}})
    local after = ficus.camera.frame(ws:camera(1))
    test.near(place_of(ws, pivot), {220, 160}, 1e-6)
    test.near(before.x:angle(after.x), 50 * 0.008)
    test.near(math.acos(after.z.z) - math.acos(before.z.z), 25 * 0.008, 1e-7)
    test.near(after.x.z, 0)
  end)
end)

test("panning carries the point under the cursor along", function()
  for_each_camera(function(ws, pivot)
    drag(ws, {{220, 160}, {200, 100}, {150, 130}}, {button = "middle"})
    test.near(place_of(ws, pivot), {150, 130}, 1e-6)
  end)
end)

test("zooming keeps the point under the cursor, and enlarges what is around it", function()
  for_each_camera(function(ws, pivot)
    local pixel = navigation.grip(ws, 220, 160).pixel
    ws:inject{type = "scroll", x = 220, y = 160, dy = 2}
    test.near(place_of(ws, pivot), {220, 160}, 1e-6)
    test.near(navigation.grip(ws, 220, 160).pixel / pixel, 0.85 ^ 2, 1e-6)
  end)
end)

test("tilting stops straight above, and endless zooming can be undone", function()
  local ws <close> = open(PERSPECTIVE)
  drag(ws, {{200, 150}, {200, -900}})
  test.near(ficus.camera.frame(ws:camera(1)).z, {0, 0, 1})
  test.equal(fixture.reports(function()
    for _ = 1, 100 do ws:inject{type = "scroll", x = 200, y = 150, dy = 5} end
    for _ = 1, 30 do ws:inject{type = "scroll", x = 200, y = 150, dy = -5} end
  end), {})
  assert(ws:camera(1).eye.z > 3)
end)

test("a camera with y up orbits about y", function()
  local ws <close> = open{eye = {6, 3, 8}, up = {0, 1, 0}}
  drag(ws, {{200, 150}, {260, 150}})
  test.near(ws:camera(1).eye.y, 3)
end)

test("a drag works the view that it starts in, and a click or a cancelled navigation none", function()
  local ws <close>, attached = open({eye = {6, -8, 5}, viewport = {0, 0.5, 0, 1}},
                                    {eye = {6, -8, 5}, viewport = {0.5, 1, 0, 1}})
  drag(ws, {{300, 150}, {302, 151}})
  test.equal(ws:camera(2).eye, {6, -8, 5})
  drag(ws, {{300, 150}, {100, 150}})
  assert(ws:camera(2).eye ~= ficus.point(6, -8, 5))
  attached:cancel()
  drag(ws, {{100, 150}, {150, 150}})
  test.equal(ws:camera(1).eye, {6, -8, 5})
end)

test("the robot's close-up stays on the gripper, which holds the block while it is in the air", function()
  require "ficus.loop".set_headless(true)
  local examples = os.getenv "FICUS_SOURCE" .. "/examples/"
  package.path = examples .. "?.lua;" .. package.path
  dofile(examples .. "robot.lua")
  local windows = ficus.windows()
  local close_up = windows[3]
  for _, window in ipairs(windows) do window:set_visible(false) end
  local function look(time)
    ficus.set_time(time)
    ficus.poll()
    local hit = close_up:pick(240, 90)
    test.equal(hit.path[#hit.path].structure, "cell")
    return hit.point, close_up:view(1, "current").orientation * hit.point
  end
  local place, seen = look(4.6)
  local later_place, seen_later = look(6)
  assert((later_place - place):length() > 3)
  test.near(seen_later, seen)
end)

test.finish()
