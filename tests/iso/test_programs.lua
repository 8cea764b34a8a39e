-- Whole programs: the example, and one in the C of the standard's day.
local test = require "test"

local SOURCE, BUILD = os.getenv "FICUS_SOURCE", os.getenv "FICUS":match "^(.*)/"

local function crane(file)
  return test.shell(("env -u DISPLAY %s %s"):format(test.quote(BUILD .. "/examples/crane"), test.quote(file)))
end

test("the crane is plotted with its steel and its load", function()
  test.equal({crane(test.path "crane.svg")}, {"", 0})
  test.contains(test.read(test.path "crane.svg"), "#d98000", "#cc2633")
end)

test("the crane is drawn with no display", function()
  test.equal({crane(test.path "crane.png")}, {"", 0})
  assert(#test.read(test.path "crane.png") > 10000, "a blank picture is smaller than this")
end)

test("the crane's handler logs an error and exits", function()
  local output, status = crane(test.path "crane.doc")
  test.contains(output, "PHIGS error 50 in popen_ws")
  test.equal(status, 1)
end)

test("phigs.h compiles as C89", function()
  local file = test.write("old.c", "#include <phigs.h>\nint main() { pset_err_hand(perr_hand, 0); return 0; }\n")
  local command = "cc -std=c89 -pedantic-errors -Wall -Werror -fsyntax-only -I%s/include %s"
  test.equal({test.shell(command:format(test.quote(SOURCE), test.quote(file)))}, {"", 0})
end)

test.finish()
