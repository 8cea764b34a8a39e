local ficus = require "ficus"
local test = require "test"
local inspect = require "inspect"

local T = ficus.transform

local function round_trip(store, root, name, options)
  store:export(root, test.path(name), options)
  return inspect.open(test.path(name))
end

local function cart()
  local store = ficus.store()
  store:structure 'wheel "7"':mesh(ficus.shape.box{1, 2, 3})
  store:structure "axle":color{1, 0.5, 0, 0.25}:execute 'wheel "7"'
    :local_transform(T.translate{10, 0, 0} * T.rotate_z(math.pi / 2)):execute 'wheel "7"'
  store:structure "cart":local_transform(T.translate{0, 0, 5}):execute "axle"
  return store
end

test("every format keeps bounds, area and volume", function()
  for _, name in ipairs{"a.glb", "a.gltf", "a.obj", "A.STL"} do
    local facts = round_trip(cart(), "cart", name)
    test.near({facts.low, facts.high, facts.area, facts.volume}, { {-0.5, -1, 3.5}, {11, 1, 6.5}, 44, 12 }, 1e-4)
  end
end)

test("glTF keeps hierarchy, names, instancing and colors", function()
  local facts = round_trip(cart(), "cart", "a.glb")
  test.equal(inspect.each(facts, "path"), {'cart/axle/wheel "7"', 'cart/axle/wheel "7"'})
  test.equal(facts.info.triangles, 12)
  test.near(facts[2].color, {1, 0.5, 0, 0.25}, 1e-6)
end)

test("glTF is in metres with y up", function()
  cart():export('wheel "7"', test.path "a.glb", {units = "cm"})
  test.near(inspect.open(test.path "a.glb", {units = "m", up = "y"}).high, {0.005, 0.015, 0.01}, 1e-8)
end)

test("OBJ keeps names, colors and every bit of a coordinate", function()
  local store, far = cart(), {1e9 + 1 / 3, 0.1, -1e-300}
  store:structure "cart":local_transform(T.identity()):polymarker{far}
  local facts = round_trip(store, "cart", "my model.obj")
  test.equal(inspect.each(facts, "path"), {'wheel "7"', 'wheel "7" (2)', "cart"})
  test.equal({facts[2].color, facts[3].color, facts[3].element.points}, { {1, 0.5, 0, 0.25}, "default", {far} })
end)

test("mirrored and sheared instances stay right side out", function()
  local store = cart()
  store:structure "odd":local_transform(T.mirror{1, 0, 0}):execute 'wheel "7"'
    :local_transform(T.shear({0, 0, 1}, {1, 0, 0}, 2) * T.mirror{0, 1, 0}):execute 'wheel "7"'
  for _, name in ipairs{"a.stl", "a.obj"} do test.near(round_trip(store, "odd", name).volume, 12, 1e-5) end
  store:structure "odd":seek(2):delete()
  local facts = round_trip(store, "odd", "a.glb")
  test.near({facts.volume, facts.high}, {6, {3.5, 1, 1.5}}, 1e-5)
end)

test("every kind of primitive but text is written", function()
  local store = ficus.store()
  local function square(z, low, high) return { {low, low, z}, {high, low, z}, {high, high, z}, {low, high, z} } end
  local grid = { {0, 0, 3}, {1, 0, 3}, {0, 1, 3}, {1, 1, 3} }
  store:structure "all":fill_area(square(3, 0, 1)):fill_area_set{square(3, 0, 3), square(3, 1, 2)}
    :triangle_strip{points = grid}:quad_mesh{points = grid, columns = 2}:nurbs_surface{points = grid, u_count = 2}
    :cell_array{p = grid[1], q = grid[2], r = grid[3], columns = 2, colors = {"red", "blue"}}
    :polyline(square(0, 0, 1)):polyline_set{ {grid[1], grid[2]}, {grid[3], grid[4]} }
    :nurbs_curve{points = {grid[1], grid[2]}}:polymarker(grid):text({0, 0, 0}, "left out")
  for _, name in ipairs{"a.glb", "a.obj"} do
    local facts = round_trip(store, "all", name)
    test.near({facts.area, facts.volume, facts.length, facts.points}, {13, 13, 6, 4}, 1e-5)
  end
end)

test("a failed export leaves the old file and nothing else", function()
  local store = cart()
  test.shell("mkdir " .. test.quote(test.path "out"))
  local path = test.write("out/a.stl", "old")
  store:structure "huge":execute "cart":local_transform(T.scale(1e100)):execute "cart"
  store:structure "line":polyline{ {0, 0, 0}, {1, 1, 1} }
  test.raises(function() store:export("huge", path) end, path, "limit")
  test.raises(function() store:export("line", path) end, path, "no geometry")
  test.raises(function() store:export("gone", path) end, "gone")
  test.raises(function() store:export("cart", test.path "out/a.step") end, ".glb")
  test.raises(function() store:export("cart", test.path "gone/a.obj") end, "gone/a.obj", "No such file")
  test.equal({test.read(path), (test.shell("ls -A " .. test.quote(test.path "out")))}, {"old", "a.stl\n"})
end)

test.finish()
