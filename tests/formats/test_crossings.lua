-- Crossing contours are filled in files as they are on the screen, by the even-odd rule.
local test = require "test"
local inspect = require "inspect"

-- A pentagram in the unit circle. Its middle is a hole, which leaves five triangular tips.
local star = {}
for i = 0, 4 do star[i + 1] = {math.sin(4 * math.pi * i / 5), math.cos(4 * math.pi * i / 5), 0} end
local middle = math.cos(2 * math.pi / 5)
local tips = 5 * (1 - middle) ^ 2 * math.tan(math.pi / 10)

test("an imported face that crosses itself leaves its middle open", function()
  local lines = {}
  for _, p in ipairs(star) do lines[#lines + 1] = ("v %.17g %.17g 0\nvt %.17g %.17g"):format(p[1], p[2], p[1], p[2]) end
  for _, face in ipairs{"f 1 2 3 4 5", "f 1/1 2/2 3/3 4/4 5/5"} do
    local facts = inspect.open(test.write("star.obj", table.concat(lines, "\n") .. "\n" .. face .. "\n"))
    test.near(facts.area, tips, 1e-6)
  end
end)

test.finish()
