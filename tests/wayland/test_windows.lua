-- Several windows on one model under Wayland: worked with swaymsg and wtype, and read back with grim. The compositor's
-- screen is 800 by 400 and tiles the windows, so two of them are 400 by 400 each.
local ficus = require "ficus"
local test = require "test"
local fixture = require "fixture"

local RED, BLUE, BLACK = {255, 0, 0}, {0, 0, 255}, {0, 0, 0}
local REFRESH_RATE = 60
local store = fixture.store()

local function shell(command)
  local output, status = test.shell(command)
  assert(status == 0, command .. ": " .. output)
  return output
end

local function sway(command, window)
  shell("swaymsg " .. test.quote((window and ('[title="^%s$"] '):format(window:title()) or "") .. command))
end

local function is_mapped(title) return shell "swaymsg -t get_tree":find(('"%s"'):format(title), 1, true) ~= nil end

local function wait_until(condition)
  local deadline = ficus.time() + 10
  while not condition() do
    assert(ficus.time() < deadline, "gave up waiting")
    ficus.wait(0.05)
  end
end

-- Turns the loop for this long, and returns how often it turned.
local function turn_for(seconds)
  local deadline, turns = ficus.time() + seconds, 0
  while ficus.time() < deadline do
    ficus.wait(math.max(0, deadline - ficus.time()))
    turns = turns + 1
  end
  return turns
end

-- The place is from the lower left of the screen.
local function wait_for_color(x, y, color)
  wait_until(function()
    local pixel = {shell(("grim -t ppm -g '%d,%d 1x1' -"):format(x, 399 - y)):byte(-3, -1)}
    return pcall(test.equal, pixel, color)
  end)
end

local opened = 0
local function open()
  opened = opened + 1
  local window = fixture.open(store, ficus.window, {title = "Ficus test " .. opened})
  wait_until(function() return is_mapped(window:title()) end)
  return window
end

local function paint(color) store:structure "tile":replace(1):color(color) end

-- Changes the model in every frame until the result is closed. Its field `calls` counts them.
local function animate()
  local animation = {calls = 0}
  local handler = ficus.on_frame(function()
    animation.calls = animation.calls + 1
    paint{animation.calls % 100 / 100, 1, 0}
  end)
  return setmetatable(animation, {__close = function() handler:cancel() end})
end

local function frames(window) return window:stats().frames end

test("two windows show one model, as clients of Wayland itself", function()
  paint "red"
  local _ <close> = open()
  local _ <close> = open()
  test.contains(shell "swaymsg -t get_tree", '"app_id": "ficus"', '"shell": "xdg_shell"')
  wait_for_color(100, 100, RED)
  wait_for_color(500, 100, RED)
  wait_for_color(700, 300, BLACK)
  paint "blue"
  wait_for_color(100, 100, BLUE)
  wait_for_color(500, 100, BLUE)
end)

test("a window out of sight stops neither the others nor the timers, is not drawn, and catches up", function()
  local first <close> = open()
  local second <close> = open()
  do
    local _ <close> = animate()
    sway("move to workspace 2", first)
    turn_for(0.3)
    local hidden, shown, rang = frames(first), frames(second), false
    ficus.after(0.1, function() rang = true end)
    wait_until(function() return rang and frames(second) > shown + 20 end)
    assert(frames(first) <= hidden + 2, "the window was drawn out of sight")
  end
  paint "blue"
  turn_for(0.1)
  sway "workspace 2"
  wait_for_color(100, 100, BLUE)
  sway "workspace 1"
end)

test("windows that open on top of each other all open, and can be updated unseen", function()
  local first <close> = open()
  sway "layout tabbed"
  local _ <close> = open()
  local third <close> = open()
  for step = 1, 10 do
    paint{step / 10, 0, 0}
    first:update()
    ficus.poll()
  end
  test.equal(first:pixel(100, 100), 255)
  wait_for_color(100, 100, RED)
  sway("layout splith", third)
end)

-- A slow machine only turns less often, so these bounds do not depend on speed.
test("an animation keeps to the display's pace, in sight or not", function()
  local window <close> = open()
  local animation <close> = animate()
  for _, workspace in ipairs{1, 2} do
    sway("workspace " .. workspace)
    turn_for(0.2)
    local calls, started = animation.calls, ficus.time()
    turn_for(0.5)
    local most = 1.25 * REFRESH_RATE * (ficus.time() - started) + 2
    assert(animation.calls > calls and animation.calls - calls <= most, animation.calls - calls .. " frames")
  end
  sway "workspace 1"
  assert(frames(window) > 2)
end)

test("a program's own loop keeps to the display's pace too", function()
  local _ <close> = open()
  local started, count = ficus.time(), 20
  for step = 1, count do
    paint{0, step / count, 0}
    ficus.poll()
  end
  assert(ficus.time() - started > count / 2 / REFRESH_RATE)
end)

test("idle windows let the loop sleep", function()
  local window <close> = open()
  turn_for(0.3)
  paint "blue"
  local before = frames(window)
  assert(turn_for(0.3) <= 3)
  test.equal(frames(window), before + 1)
end)

test("a window closes from its key handler while the key is held", function()
  local other = open()
  sway("move to workspace 2", other)
  local window = open()
  local title = window:title()
  window:on("key", function() window:close() end)
  local _ <close> = assert(io.popen "wtype -s 300 -P q -s 700 -p q")
  wait_until(function() return not window:is_open() end)
  local lingered = is_mapped(title)
  turn_for(0.5)
  assert(other:is_open() and not lingered)
  other:close()
end)

test("a window is hidden and shown again, and closed by the compositor", function()
  paint "red"
  local window = open()
  window:set_visible(false)
  assert(not is_mapped(window:title()))
  paint "blue"
  window:set_visible(true)
  wait_for_color(100, 100, BLUE)
  sway("kill", window)
  wait_until(function() return not window:is_open() end)
end)

test.finish()
