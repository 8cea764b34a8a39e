-- The export of 3MF and PLY, of textures in glTF, and from the command line.
local ficus = require "ficus"
local test = require "test"
local inspect = require "inspect"

local T = ficus.transform
local SQUARE = {
  points = { {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0} }, triangles = {1, 2, 3, 1, 3, 4},
  uvs = { {0, 0}, {1, 0}, {1, 1}, {0, 1} },
}

local function written(store, root, name, options)
  local done, problem = pcall(store.export, store, root, test.path(name), options)
  inspect.skip_if_unbuilt(problem)
  assert(done, problem)
  return test.path(name)
end

local function round_trip(...)
  return inspect.open(written(...))
end

local function model_xml(path)
  local xml, status = test.shell("unzip -p " .. test.quote(path) .. " 3D/3dmodel.model")
  if status == 127 then test.skip "unzip is missing" end
  test.equal(status, 0)
  return xml
end

local function count(text, pattern)
  return select(2, text:gsub(pattern, ""))
end

local function cart()
  local store = ficus.store()
  store:structure '<wheel & "7">':mesh(ficus.shape.box{1, 2, 3})
  store:structure "axle":color{1, 0.2, 0, 0.4}:execute '<wheel & "7">'
    :local_transform(T.translate{10, 0, 0} * T.rotate_z(math.pi / 2)):execute '<wheel & "7">'
  store:structure "cart":local_transform(T.translate{0, 0, 5}):execute "axle"
  return store
end

test("3MF and PLY keep bounds, area, volume and color", function()
  for _, name in ipairs{"a.3mf", "A.PLY"} do
    local facts = round_trip(cart(), "cart", name)
    test.near({facts.low, facts.high, facts.area, facts.volume}, { {-0.5, -1, 3.5}, {11, 1, 6.5}, 44, 12 }, 1e-9)
    test.near(facts[1].color, {1, 0.2, 0, 0.4}, 1e-9)
  end
end)

test("3MF keeps names, and stores a part or an assembly once however it is placed", function()
  local store = cart()
  store:structure "cart":local_transform(T.translate{0.1, 7, 1e3} * T.rotate_x(1) * T.rotate_z(2)):execute "axle"
  local facts = round_trip(store, "cart", "a.3mf")
  test.equal({#facts, facts[4].path}, {4, 'cart/axle/<wheel & "7">'})
  test.equal({facts.info.triangles, facts.info.structures}, {12, 4})
end)

test("3MF states the store's unit, or scales to millimetres, and has z up", function()
  local facts = round_trip(cart(), '<wheel & "7">', "a.3mf", {units = "in", up = "y"})
  test.equal(facts.info.file_unit_name, "in")
  test.near(facts.high, {12.7, 38.1, 25.4}, 1e-9)
  test.near(round_trip(cart(), '<wheel & "7">', "a.3mf", {units = 4}).high, {2, 4, 6}, 1e-9)
end)

test("a 3MF part is one closed mesh, whatever its colors and normals", function()
  local store, box = ficus.store(), ficus.shape.box{1, 1, 1}
  local part = store:structure "part"
  for i = 1, #box.triangles, 3 do
    part:color(i < 7 and "red" or "blue"):mesh{points = box.points, triangles = {table.unpack(box.triangles, i, i + 2)}}
  end
  part:mesh{points = box.points, triangles = {1, 1, 2}}:polyline{ {0, 0, 0}, {9, 9, 9} }
  local xml = model_xml(written(store, "part", "a.3mf"))
  test.equal({count(xml, "<object"), count(xml, "<vertex"), count(xml, "<base "), count(xml, 'p1="1"')}, {1, 8, 2, 10})
  local sides = {}
  for a, b, c in xml:gmatch 'v1="(%d+)" v2="(%d+)" v3="(%d+)"' do
    for _, side in ipairs{a .. ">" .. b, b .. ">" .. c, c .. ">" .. a} do sides[side] = (sides[side] or 0) + 1 end
  end
  for side, uses in pairs(sides) do test.equal({uses, sides[side:gsub("(%d+)>(%d+)", "%2>%1")]}, {1, 1}) end
  test.equal(count(xml, "<triangle "), 12)
end)

test("a structure with both faces and parts, mirrored or sheared, stays right side out in 3MF and PLY", function()
  local store = cart()
  store:structure "odd":mesh(ficus.shape.box{1, 1, 1})
    :local_transform(T.shear({0, 0, 1}, {1, 0, 0}, 2) * T.mirror{0, 1, 0}):execute '<wheel & "7">'
  for _, name in ipairs{"a.3mf", "a.ply"} do test.near(round_trip(store, "odd", name).volume, 7, 1e-9) end
end)

test("vertex colors and their opacity survive", function()
  local store, colors = ficus.store(), { {1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 0.2} }
  store:structure "s":mesh{points = {table.unpack(SQUARE.points, 1, 3)}, triangles = {1, 2, 3}, colors = colors}
  for _, name in ipairs{"a.3mf", "a.ply", "a.glb"} do
    test.near(round_trip(store, "s", name)[1].element.colors, colors, 1e-6)
  end
end)

test("PLY keeps every bit of a coordinate, normals and lines", function()
  local store, far = ficus.store(), {1e9 + 1 / 3, 0.1, -1e-300}
  store:structure "line":polyline{ {0, 0, 0}, far }:text({0, 0, 0}, "left out")
  test.equal(round_trip(store, "line", "a.ply")[1].element.points, { {0, 0, 0}, far })
  store:structure "ball":local_transform(T.rotate_x(1)):mesh(ficus.shape.sphere({0, 0, 0}, 2))
  local mesh = round_trip(store, "ball", "a.ply")[1].element
  for i, point in ipairs(mesh.points) do test.near(mesh.normals[i] * 2, ficus.vector(point), 1e-6) end
end)

test("a point cloud keeps its colors in PLY and glTF", function()
  local store = ficus.store()
  local colors = { {1, 0, 0, 1}, {0, 128 / 255, 0, 1}, {1 / 255, 2 / 255, 3 / 255, 1}, {1, 1, 1, 1} }
  store:structure "scan":point_cloud{points = SQUARE.points, colors = colors}
  for _, name in ipairs{"a.ply", "a.glb"} do
    local facts = round_trip(store, "scan", name)
    test.equal({#facts, facts[1].element.type}, {1, "point_cloud"})
    test.near({facts[1].element.colors, facts.high}, {colors, {1, 1, 0}}, 1e-6)
  end
end)

test("glTF keeps a texture's pixels, opacity, sampling and coordinates", function()
  for _, alpha in ipairs{"\255", "\0", "\100"} do
    local texture = {width = 1, height = 2, pixels = "\1\2\3\255\4\5\6" .. alpha, clamp = alpha == "\0",
      nearest = alpha ~= "\0"}
    local store = ficus.store()
    store:structure "s":color "red":texture(texture):mesh(SQUARE)
    for _, name in ipairs{"a.glb", "a.gltf"} do
      local found = round_trip(store, "s", name)[1]
      for key, value in pairs(texture) do test.equal(found.texture[key], value) end
      test.near({found.element.uvs, found.color}, {SQUARE.uvs, {1, 0, 0, 1}}, 1e-6)
    end
  end
end)

test("equal textures are written once, and an inherited one belongs to its instance", function()
  local store = ficus.store()
  local function plain(pixel) return {width = 1, height = 1, pixels = pixel} end
  store:structure "tile":mesh(SQUARE)
  store:structure "floor":execute "tile":texture(plain "red\255"):execute "tile":texture(plain "blu\255"):execute "tile"
    :texture(plain "red\255"):execute "tile":fill_area(SQUARE.points)
  local pixels = {}
  for i, found in ipairs(round_trip(store, "floor", "a.gltf")) do
    pixels[i] = found.texture and found.texture.pixels or ""
  end
  table.sort(pixels)
  test.equal(pixels, {"", "", "blu\255", "red\255", "red\255"})
  test.equal(count(test.read(test.path "a.gltf"), "image/png"), 2)
end)

test("a failed export of 3MF or PLY leaves the old file and nothing else", function()
  local store = cart()
  written(store, "cart", "a.3mf")
  test.shell("mkdir " .. test.quote(test.path "out"))
  store:structure "line":polyline{ {0, 0, 0}, {1, 1, 1} }
  store:structure "dot":mesh{points = { {1, 1, 1}, {1, 1, 1}, {1, 1, 1} }, triangles = {1, 2, 3}}
  store:structure "words":text({0, 0, 0}, "left out")
  for root, name in pairs{line = "a.3mf", dot = "b.3mf", words = "a.ply"} do
    local path = test.write("out/" .. name, "old")
    test.raises(function() store:export(root, path) end, path, "no geometry")
    test.equal(test.read(path), "old")
  end
  test.equal(test.shell("ls -A " .. test.quote(test.path "out")), "a.3mf\na.ply\nb.3mf\n")
  test.raises(function() store:export("cart", test.path "a.step") end, ".3mf", ".ply")
end)

test("the command converts model files without a window", function()
  written(cart(), "cart", "in.3mf")
  for _, name in ipairs{"out.3mf", "out.PLY", "out.glb", "out.stl"} do
    test.equal({test.command("-o", name, "in.3mf")}, {"", 0})
    test.near(inspect.open(test.path(name)).volume, 12, 1e-4)
  end
  test.write("line.obj", "v 0 0 0\nv 1 1 1\nl 1 2\n")
  local output, status = test.command("-o", "line.stl", "line.obj")
  test.contains(output, 'cannot export "line.stl"', "no geometry")
  test.equal({status, test.read(test.path "line.stl")}, {1, nil})
end)

test("the command exports what a script shows, or else its whole store", function()
  local scene = [[local store = ficus.store()
    for size = 1, 3 do store:structure(size):mesh(ficus.shape.box{size, 1, 1}) end
    store:structure "all":execute(3) ]]
  for shown, volume in pairs{[""] = 6, ["ficus.viewer(store, 2)"] = 2, ["ficus.window(store):post(1):post(3)"] = 4} do
    test.equal({test.command("--headless", "-o", "scene.ply", "-e", scene .. shown)}, {"", 0})
    test.near(inspect.open(test.path "scene.ply").volume, volume, 1e-9)
  end
  test.contains(test.command("-o", "none.ply", "-e", ""), "nothing to save in none.ply")
  test.contains(test.command("-o", "none.ply", "-e", "ficus.store()"), "there is no model")
end)

test.finish()
