-- The event loop and the lives of windows, with windows made headless.
local ficus = require "ficus"
local loop = require "ficus.loop"
local test = require "test"
local fixture = require "fixture"

loop.set_headless(true)
local store = fixture.store()
local function open(options) return fixture.open(store, ficus.window, options) end

local function turn_at(time)
  ficus.set_time(time)
  ficus.poll()
  ficus.set_time()
end

test("frame handlers get the time and the time since their last call", function()
  local seen, record = fixture.recorder(function(...) return {...} end)
  local handler = ficus.on_frame(record)
  turn_at(10)
  turn_at(10.25)
  handler:cancel()
  turn_at(11)
  test.equal(seen, {{10, 0}, {10.25, 0.25}})
end)

test("timers fire once, in the order they come due, before the frame", function()
  local seen, record = fixture.recorder()
  ficus.set_time(20)
  local _ <close> = ficus.on_frame(function() record "frame" end)
  ficus.after(2, function() record "late" end)
  local early = ficus.after(1, function() record "early" end)
  ficus.after(1.5, function() record "cancelled" end):cancel()
  for _, time in ipairs{20.5, 23, 24} do turn_at(time) end
  test.equal(seen, {"frame", "early", "late", "frame", "frame"})
  test.equal(early:is_active(), false)
end)

test("a timer that sets another does not hold up the turn", function()
  local calls, timer = 0, nil
  local function again()
    calls = calls + 1
    timer = ficus.after(0, again)
  end
  again()
  ficus.poll()
  timer:cancel()
  test.equal(calls, 2)
end)

test("run lasts until the last window closes, or until quit", function()
  local first, second = open(), open()
  local _ <close> = ficus.on_frame(function() end)
  ficus.after(0, function() first:close() end)
  ficus.after(0.02, ficus.quit)
  ficus.run()
  test.equal(ficus.windows(), {second})
  ficus.after(0.02, function() second:close() end)
  ficus.run()
  test.equal(ficus.windows(), {})
end)

test("a file that can be read ends the sleep", function()
  local pipe <close> = io.popen "sleep 0.05; echo hello"
  local line
  local _ <close> = ficus.on_readable(pipe, function() line = pipe:read "l" end)
  for _ = 1, 3 do -- an earlier wake may end a sleep too
    if not line then ficus.wait() end
  end
  test.equal(line, "hello")
end)

test("an error in a frame handler is reported once, with its traceback, and the window lives on", function()
  local window <close> = open()
  local messages = fixture.reports(function()
    ficus.on_frame(function() error "100%s wrong" end)
    ficus.poll()
    ficus.poll()
  end)
  test.equal(#messages, 1)
  test.contains(messages[1], "test_loop.lua:", "100%s wrong", "stack traceback")
  test.equal({window:pixel(100, 100)}, {255, 0, 0, 255})
end)

test("a window that cannot be drawn is reported once, and recovers", function()
  local window <close> = open()
  for level = 1, 40 do store:structure(level):execute(level == 40 and "tile" or level + 1):copy_from(level) end
  window:post(store:structure "huge")
  store:structure "huge":execute(1)
  local messages = fixture.reports(function()
    for _ = 1, 3 do ficus.poll() end
  end)
  test.equal(#messages, 1)
  test.contains(messages[1], "limit")
  window:unpost "huge"
  test.equal({window:pixel(100, 100)}, {255, 0, 0, 255})
end)

test("a window stays open, with its handlers, when the script drops it", function()
  local seen, record = fixture.recorder(function(event) return event.workstation:title() end)
  open{title = "Dropped"}:on("close", record)
  collectgarbage()
  collectgarbage()
  ficus.windows()[1]:close()
  test.equal(seen, {"Dropped"})
end)

test("an image is collected although its handler refers to it", function()
  local images = setmetatable({}, {__mode = "k"})
  do
    local image = fixture.open(store)
    image:on("key", function() image:update() end)
    images[image] = true
  end
  for _ = 1, 3 do collectgarbage() end
  test.equal(next(images), nil)
end)

test("a handler outlives the coroutine that added it", function()
  local calls = 0
  coroutine.wrap(function() ficus.after(0, function() calls = calls + 1 end) end)()
  collectgarbage()
  coroutine.wrap(ficus.poll)()
  test.equal(calls, 1)
end)

test("suspended callbacks rest until they are resumed", function()
  local seen, record = fixture.recorder()
  local _ <close> = ficus.on_frame(function() record "frame" end)
  ficus.after(0, function() record "timer" end)
  local suspended = loop.suspend()
  ficus.poll()
  test.equal(seen, {})
  loop.resume(suspended)
  ficus.poll()
  test.equal(seen, {"timer", "frame"})
end)

test("misuse is named", function()
  test.raises(function() ficus.window(store, {size = {0, 10}}) end, "window", "size", "above 0")
  test.raises(function() ficus.image(store, {size = {20000, 10}}) end, "16384")
  test.raises(function() ficus.image(store, {title = "x"}) end, "title", "samples")
  test.raises(function() ficus.image(store):set_title "x" end, "not a window")
  test.raises(function() ficus.after(-1, print) end, "after", "0 or more")
  test.raises(function() ficus.on_frame "spin" end, "on_frame", "function")
  test.equal(ficus.windows(), {})
end)

test("with no display an image is still drawn, and with no OpenGL there is a message", function()
  local script = 'local ficus = require "ficus"; ficus.image(ficus.store(), {size = {8, 8}}):save "drawn.png"'
  test.equal({test.command("-e", script)}, {"", 0})
  test.equal(test.read(test.path "drawn.png"):sub(2, 4), "PNG")
  local output, status = test.shell(("__EGL_VENDOR_LIBRARY_FILENAMES=%s %s -e %s"):format(
    test.quote(test.path "no-driver.json"), test.quote(os.getenv "FICUS"), test.quote(script)))
  test.contains(output, "no usable OpenGL")
  test.equal(status, 1)
end)

test.finish()
