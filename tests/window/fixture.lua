-- The model that the Lua tests of windows and input share.
local ficus = require "ficus"

-- The command adapts these to its options. Here the library's own are under test.
for name, original in pairs(require "command.session".library) do ficus[name] = original end

local fixture = {}

-- A red square from 0.2 to 0.6, which is the third element of the structure "tile".
function fixture.store()
  local store = ficus.store()
  store:structure "tile":color "red":shading "none":fill_area{{0.2, 0.2}, {0.6, 0.2}, {0.6, 0.6}, {0.2, 0.6}}
  return store
end

-- 400 pixels a side, so that the point (x, y) of view 0 is at DC (400 x, 400 y). `open` is ficus.image by default.
function fixture.open(store, open, options)
  options = options or {}
  options.size, options.samples, options.background = options.size or {400, 400}, 1, "black"
  local ws = (open or ficus.image)(store, options)
  ws:post "tile"
  return ws
end

-- Returns a list, and a handler that appends what `summary` makes of its arguments.
function fixture.recorder(summary)
  local seen = {}
  return seen, function(...) seen[#seen + 1] = summary and summary(...) or ... end
end

function fixture.drag(ws, places, options)
  local function send(type, place, action)
    local event = {type = type, x = place[1], y = place[2], action = action}
    for key, value in pairs(options or {}) do event[key] = value end
    ws:inject(event)
  end
  send("button", places[1], "press")
  for index = 2, #places do send("motion", places[index]) end
  send("button", places[#places], "release")
end

-- Runs `action`, and returns the messages of the errors reported meanwhile.
function fixture.reports(action)
  local messages, record = fixture.recorder()
  local previous = ficus.on_error(record)
  action()
  ficus.on_error(previous)
  return messages
end

return fixture
