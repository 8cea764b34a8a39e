-- Long use: memory and OpenGL objects stay flat. The sanitizers hold freed memory back, so this runs without them.
local ficus, test = require "ficus", require "test"
local T = ficus.transform

local store = ficus.store()
local ball = store:structure "ball":mesh(ficus.shape.sphere(1))
local root = store:structure "root":label "place":local_transform(T.identity()):execute(ball)
root:label "part":polymarker{{0, 0, 0}}

local image = ficus.image(store, {size = {64, 48}, samples = 1})
image:set_camera(1, {eye = {0, -9, 2}, target = {0, 0, 0}}):post(root, {view = 1})

local function usage()
  collectgarbage()
  local stats = image:stats()
  return {stats.gpu_objects, stats.geometry_bytes}, tonumber(test.read "/proc/self/status":match "VmRSS:%s*(%d+)")
end

local PARTS = {
  function(s, size) s:mesh(ficus.shape.box(size)) end,
  function(s, size) s:polyline{{0, 0, 0}, {size, 0, 1}} end,
  function(s, size) s:text({size, 0, 0}, "A") end,
  function(s, size) s:fill_area{{0, 0, 0}, {size, 0, 0}, {0, 0, size}} end,
}

local function edit_and_draw(count)
  for i = 1, count do
    store:transaction(function()
      root:replace_after "place":local_transform(T.translate{math.sin(i), 0, 0})
      PARTS[i % #PARTS + 1](root:replace_after "part", 1 + i / 1e4)
    end)
    image:update()
  end
end

test("10,000 edits, each drawn", function()
  edit_and_draw(1000)
  local objects, kilobytes = usage()
  edit_and_draw(10000)
  local objects_after, kilobytes_after = usage()
  assert(image:stats().frames >= 11000)
  test.equal(objects_after, objects)
  assert(kilobytes_after - kilobytes < 1000, ("grew by %d kB"):format(kilobytes_after - kilobytes))
end)

test.finish()
