-- Drawing, export and import fill crossing contours alike, by the even-odd rule.
local ficus = require "ficus"
local test = require "test"
local inspect = require "inspect"

-- A pentagram in the unit circle. Its middle is a hole, which leaves five triangular tips.
local star = {}
for i = 0, 4 do star[i + 1] = {math.sin(4 * math.pi * i / 5), math.cos(4 * math.pi * i / 5), 0} end
local middle = math.cos(2 * math.pi / 5)
local tips = 5 * (1 - middle) ^ 2 * math.tan(math.pi / 10)

test("an exported area covers what is drawn", function()
  local store = ficus.store()
  store:structure "star":fill_area(star)
  local path = test.write("star.stl", "")
  store:export("star", path)
  test.near(inspect.open(path).area, tips, 1e-6)
  local image = ficus.image(store, {size = {100, 100}}):post("star", {view = 1})
  image:set_camera(1, {eye = {0, 0, 5}, target = {0, 0, 0}, height = 2})
  test.equal(image:pick(50, 50), nil)
  test.near(image:pick(50, 80).point, {0, 0.6, 0}, 0.02)
end)

test("an imported face that crosses itself covers the same", function()
  local lines = {}
  for _, p in ipairs(star) do lines[#lines + 1] = ("v %.17g %.17g 0\nvt %.17g %.17g"):format(p[1], p[2], p[1], p[2]) end
  for _, face in ipairs{"f 1 2 3 4 5", "f 1/1 2/2 3/3 4/4 5/5"} do
    local facts = inspect.open(test.write("star.obj", table.concat(lines, "\n") .. "\n" .. face .. "\n"))
    test.near(facts.area, tips, 1e-6)
  end
end)

test.finish()
