-- The example in a real window on the display given, worked with xdotool.
local ficus = require "ficus"
local test = require "test"

test.require_display()

local CRANE = os.getenv "FICUS":match "^(.*)/" .. "/examples/crane"

local function eventually(attempt)
  local deadline = ficus.time() + 20
  while ficus.time() < deadline do
    local result = attempt()
    if result then return result end
    test.shell "sleep 0.05"
  end
  error("gave up waiting", 2)
end

-- Whether the load is on the right of the mast or on its left; nil before it shows. The pixels are blue, green, red.
local function side_of_load(window)
  local dump = test.shell("xwd -silent -id " .. window)
  local start = dump:find(("\x33\x26\xcc."):rep(8))
  if not start then return nil end
  local function field(index) return (string.unpack(">I4", dump, 4 * index + 1)) end
  local header, line, colors = field(0), field(12), field(19)
  return (start - header - 12 * colors) % line > line / 2 and "right" or "left"
end

test("the slider turns the jib, and Escape ends the program", function()
  local crane <close> = io.popen("exec timeout 60 " .. test.quote(CRANE))
  local window = eventually(function()
    return test.shell "xdotool search --onlyvisible --name '^Tower crane$'":match "^%d+"
  end)
  local function xdotool(commands) test.shell("xdotool " .. commands:gsub("@", window)) end
  xdotool "windowraise @ windowfocus @"
  test.equal(eventually(function() return side_of_load(window) end), "right")
  eventually(function()
    xdotool "mousemove --window @ 665 665 click 1"
    return side_of_load(window) == "left"
  end)
  xdotool "key Escape"
  test.equal({crane:close()}, {true, "exit", 0})
end)

test.finish()
