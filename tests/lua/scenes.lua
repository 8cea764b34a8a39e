-- Scripts and helpers that the tests of the command share.
local test = require "test"

local scenes = {}

-- The start of a script: `window(color)` opens a window filled with a color, on `store`.
scenes.PRELUDE = [[
local ficus = require "ficus"
io.stdout:setvbuf "line"
local store = ficus.store()
local function window(color)
  local root = store:structure(color):shading "none":color(color):fill_area{{0, 0}, {1, 0}, {1, 1}, {0, 1}}
  return ficus.window(store, {size = {24, 24}, samples = 1}):post(root)
end
]]

function scenes.write(name, body)
  return test.write(name, scenes.PRELUDE .. body)
end

-- The width and height in a PNG's header.
function scenes.png_size(name)
  local bytes = assert(test.read(test.path(name)), name .. " is missing")
  assert(bytes:sub(1, 4) == "\137PNG", name .. " is not a PNG")
  return {(string.unpack(">I4", bytes, 17)), (string.unpack(">I4", bytes, 21))}
end

local Process = {}
Process.__index = Process

-- Starts a shell command in the scratch folder with no display; what it prints is collected in a file.
function scenes.start(command)
  local log, id = test.write("log", ""), test.write("pid", "")
  local line = "cd %s; unset DISPLAY WAYLAND_DISPLAY; echo $$ > %s; exec %s > %s 2>&1"
  local input = assert(io.popen(line:format(test.quote(test.path()), test.quote(id), command, test.quote(log)), "w"))
  return setmetatable({input = input, log = log, id = id, seen = 0}, Process)
end

-- Waits for text that comes after the last that was waited for.
function Process:expect(text)
  for _ = 1, 600 do
    local _, last = test.read(self.log):find(text, self.seen + 1, true)
    if last then
      self.seen = last
      return self
    end
    os.execute "sleep 0.02"
  end
  error(("%q did not come after byte %d of:\n%s"):format(text, self.seen, test.read(self.log)), 2)
end

function Process:type(text)
  assert(self.input:write(text)):flush()
  return self
end

function Process:signal(name)
  os.execute(("kill -%s %d"):format(name, tonumber(test.read(self.id))))
  return self
end

-- Closes its input, and returns its exit status (negative if a signal killed it) and all that it printed.
function Process:finish()
  local _, ending, code = self.input:close()
  return ending == "signal" and -code or code, test.read(self.log)
end

function Process:__close()
  if io.type(self.input) == "file" then self:signal "KILL":finish() end
end

return scenes
