-- Rules of the renderer's source that the compiler cannot hold.
local test = require "test"
local folder = test.quote(os.getenv "FICUS_SOURCE" .. "/workstation/gl")

local function lines_with(pattern, places)
  return (test.shell(("cd %s && grep -rnE %s %s"):format(folder, test.quote(pattern), places)))
end

test("passes draw from the draw state, and never read a look", function()
  local pattern = [[(->|\.)look\b|\bfi_look\b]]
  test.contains(lines_with(pattern, "batches"), "draw_state.c")
  test.equal(lines_with(pattern, "renderer.c passes detail"), "")
end)

test("only the choice of the driver profile asks which driver there is", function()
  test.equal(lines_with([[glGetString\(]], ".."):gsub(":[^\n]*", ""), "../gl/resources/device.c\n")
end)

test.finish()
