-- Keys under other layouts. It changes the layout of an X server, so it runs on one of its own.
local ficus = require "ficus"
local test = require "test"
local fixture = require "fixture"

local function shell(command)
  local output, status = test.shell(command)
  assert(status == 0, command .. ": " .. output)
  return output
end

-- Presses the keys with these X key codes, and prints each one's two names.
local function press(...)
  local window <close> = fixture.open(fixture.store(), ficus.window, {title = "keyboard"})
  local left, deadline = select("#", ...), ficus.time() + 10
  window:on("key", function(event)
    if event.action ~= "press" then return end
    io.write(event.key, "=", event.physical_key, " ")
    left = left - 1
  end)
  ficus.poll()
  shell("xdotool search --sync --name '^keyboard$' windowfocus --sync key " .. table.concat({...}, " "))
  while left > 0 and ficus.time() < deadline do ficus.wait(0.05) end
end

if arg[1] then
  shell("setxkbmap " .. arg[1])
  press(table.unpack(arg, 2))
  os.exit(true, true)
end

local function names_under(layout, key_codes)
  if select(2, test.shell "command -v xvfb-run && command -v setxkbmap && command -v xdotool") ~= 0 then
    test.skip "xvfb-run, setxkbmap or xdotool is not installed"
  end
  return shell(("env -u WAYLAND_DISPLAY xvfb-run -a -s '-screen 0 640x480x24 -noreset' %s %s %s %s"):format(
    test.quote(os.getenv "FICUS"), test.quote(arg[0]), layout, key_codes))
end

test("a key has the layout's character, and the name of its place on a US keyboard", function()
  local Q, F, LEFT_BRACKET, TWO, TAB, KEYPAD_PLUS = 24, 41, 34, 11, 23, 86
  test.contains(names_under("ru", table.concat({Q, F, LEFT_BRACKET, TWO, TAB, KEYPAD_PLUS}, " ")),
    "й=q а=f х=[ 2=2 tab=tab +=+ ")
  test.contains(names_under("fr", Q .. " " .. TWO), "a=q 2=2 ")
end)

test("an injected key with no physical key is taken to be its own", function()
  local ws <close> = fixture.open(fixture.store())
  local seen, record = fixture.recorder(function(event) return event.physical_key end)
  ws:on("key", record)
  ws:inject{type = "key", key = "a", action = "press"}
  ws:inject{type = "key", key = "a", physical_key = "q", action = "press"}
  test.equal(seen, {"a", "q"})
  test.raises(function() ws:inject{type = "key", key = "a", physical_key = {}} end, "physical_key")
end)

test.finish()
