-- Assertions for the Lua tests.
--
--   local test = require "test"
--   test("a label reads back", function() test.equal(s:element(1), {type = "label", value = "a"}) end)
--   test.finish()
--
-- A failed case is reported and the others still run. TEST_ONLY=text runs the cases whose names hold the text.
local ficus = require "ficus"

local test = {}
local passed, failed, skipped = 0, 0, 0
local folder

local function show(value)
  if type(value) == "string" then return ("%q"):format(value) end
  if math.type(value) == "float" then return ("%.17g"):format(value) end
  if type(value) ~= "table" then return tostring(value) end
  local parts = {}
  for key, item in pairs(value) do
    if math.type(key) ~= "integer" then parts[#parts + 1] = tostring(key) .. " = " .. show(item) end
  end
  table.sort(parts)
  for index, item in ipairs(value) do table.insert(parts, index, show(item)) end
  return "{" .. table.concat(parts, ", ") .. "}"
end

-- Points, vectors and matrices compare as lists of their numbers, so {1, 2, 3} can stand for a point.
local function plain(value)
  local kind = ficus.type(value)
  if kind == "point" or kind == "vector" then return {value.x, value.y, value.z} end
  if kind ~= "matrix" then return value end
  local rows = {}
  for row = 1, 4 do rows[row] = {value:get(row, 1), value:get(row, 2), value:get(row, 3), value:get(row, 4)} end
  return rows
end

local function alike(a, b, tolerance)
  if type(a) == "userdata" and type(b) == "userdata" and ficus.type(a) ~= ficus.type(b) then return false end
  a, b = plain(a), plain(b)
  if type(a) == "number" and type(b) == "number" then return a == b or math.abs(a - b) <= tolerance end
  if type(a) ~= "table" or type(b) ~= "table" then return a == b end
  for key, item in pairs(a) do
    if not alike(item, b[key], tolerance) then return false end
  end
  for key in pairs(b) do
    if a[key] == nil then return false end
  end
  return true
end

-- Tables are compared by their contents.
function test.equal(actual, expected)
  if not alike(actual, expected, 0) then error(("expected %s, got %s"):format(show(expected), show(actual)), 2) end
end

function test.near(actual, expected, tolerance)
  tolerance = tolerance or 1e-9
  if not alike(actual, expected, tolerance) then
    error(("expected %s within %g, got %s"):format(show(expected), tolerance, show(actual)), 2)
  end
end

-- The pieces are plain text, not patterns.
function test.contains(text, ...)
  for _, piece in ipairs{...} do
    if not tostring(text):find(piece, 1, true) then error(("expected %s in %s"):format(show(piece), show(text)), 2) end
  end
end

-- Returns the message, which must hold each piece.
function test.raises(action, ...)
  local succeeded, message = pcall(action)
  if succeeded then error("expected an error", 2) end
  test.contains(message, ...)
  return message
end

function test.quote(word)
  return "'" .. tostring(word):gsub("'", [['\'']]) .. "'"
end

-- Returns the output of a shell command, errors included, and its exit status.
function test.shell(command)
  local pipe = assert(io.popen("exec 2>&1; " .. command))
  local output = pipe:read "a"
  local _, ending, code = pipe:close()
  return output, ending == "signal" and 128 + code or code
end

-- A path in a scratch folder that test.finish removes; without a name, the folder.
function test.path(name)
  folder = folder or test.shell("mktemp -d"):match "[^\n]+"
  return name and folder .. "/" .. name or folder
end

-- Writes a scratch file and returns its path.
function test.write(name, bytes)
  local file <close> = assert(io.open(test.path(name), "wb"))
  assert(file:write(bytes))
  return test.path(name)
end

-- The bytes of a file, or nil if there is none.
function test.read(path)
  local file <close> = io.open(path, "rb")
  return file and file:read "a"
end

-- Runs the ficus command in the scratch folder, with no display. Returns as test.shell does.
function test.command(...)
  local words = {"cd", test.quote(test.path()), "&& env -u DISPLAY -u WAYLAND_DISPLAY", test.quote(os.getenv "FICUS")}
  for _, word in ipairs{...} do words[#words + 1] = test.quote(word) end
  return test.shell(table.concat(words, " ") .. " </dev/null")
end

-- CTest is told that this exit status means skipped.
local SKIPPED = 77
local Skip = {}

-- Ends the current case because this machine lacks something, such as an optional library. The case is reported as
-- skipped. With FICUS_TEST_STRICT set, as it is in CI, where everything is installed, the case fails instead.
function test.skip(reason)
  if os.getenv "FICUS_TEST_STRICT" then error("nothing may be skipped here, but " .. reason, 2) end
  error(setmetatable({reason = reason}, Skip))
end

-- Ends a file that needs real windows when there is no display.
function test.require_display()
  if ficus.has_display() then return end
  print "skipped: there is no display"
  os.exit(os.getenv "FICUS_TEST_STRICT" and 1 or SKIPPED)
end

function test.finish()
  if folder then os.execute("rm -rf " .. test.quote(folder)) end
  print(("%d passed, %d failed, %d skipped"):format(passed, failed, skipped))
  if failed == 0 and skipped > 0 then os.exit(SKIPPED, true) end
  os.exit(failed == 0 and passed > 0, true)
end

local function run_case(_, name, body)
  if not name:find(os.getenv "TEST_ONLY" or "", 1, true) then return end
  local succeeded, problem = xpcall(body, debug.traceback)
  if succeeded then
    passed = passed + 1
  elseif getmetatable(problem) == Skip then
    skipped = skipped + 1
    print(("SKIPPED %s: %s"):format(name, problem.reason))
  else
    failed = failed + 1
    print(("FAILED %s\n%s\n"):format(name, problem))
  end
end

return setmetatable(test, {__call = run_case})
