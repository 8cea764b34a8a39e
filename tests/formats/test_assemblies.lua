-- The formats that Assimp and Open CASCADE read.
local ficus = require "ficus"
local test = require "test"
local inspect = require "inspect"
local samples = require "samples"

local import, refuses, each = inspect.import, inspect.refuses, inspect.each
local SIZE = {1, 2, 3}

local function gltf(...)
  local json, buffer = samples.gltf(SIZE, ...)
  test.write("box.bin", buffer)
  return json
end

test("glTF keeps hierarchy, names and instancing", function()
  local facts = import("a.gltf", gltf([[{"name": "cart", "children": [1, 2, 3], "translation": [5, 0, 0]},
    {"name": "left", "mesh": 0}, {"mesh": 0, "translation": [10, 0, 0]}, {"name": "nothing"}]]),
    {units = "m", up = "y"})
  test.equal(each(facts, "path"), {"cart/left/box", "cart/box"})
  test.equal({facts.low, facts.high, facts.info.triangles, facts.info.structures}, { {5, 0, 0}, {16, 2, 3}, 12, 4 })
end)

test("glTF colors are linear, and opaque unless they blend", function()
  local material = '{"alphaMode": "%s", "pbrMetallicRoughness": {"baseColorFactor": [1, 0.21404, 0, 0.5]}}'
  test.near(import("a.gltf", gltf(nil, material:format "BLEND"))[1].color, {1, 0.5, 0, 0.5}, 1e-5)
  test.near(import("a.gltf", gltf(nil, material:format "OPAQUE"))[1].color, {1, 0.5, 0, 1}, 1e-5)
end)

test("IFC elements go by their own names", function()
  test.equal(import("a.ifc", samples.ifc(SIZE))[1].path, "site/north_wall")
end)

test("a red STEP solid with one blue face keeps both, in one structure", function()
  local facts = import("a.step", samples.step(SIZE, {color = {1, 0, 0}, top = {0, 0.5, 1}}))
  local triangles = {}
  for _, mesh in ipairs(facts) do triangles[table.concat(mesh.color, " ")] = #mesh.element.triangles // 3 end
  test.equal(triangles, {["1.0 0.0 0.0 1.0"] = 10, ["0.0 0.5 1.0 1.0"] = 2})
  test.equal(each(facts, "path"), {"boîte", "boîte"})
  test.equal(#facts[1].element.edges + #facts[2].element.edges, 2 * 12)
end)

test("a STEP assembly instances its parts, under labels with their names", function()
  local facts = import("a.stp", samples.step(SIZE, {places = {0, 5}, color = {1, 0, 0}}))
  test.equal({each(facts, "path"), facts.info.triangles}, { {"rack/boîte", "rack/boîte"}, 12 })
  test.equal({facts.high, facts[2].color}, { {60, 20, 30}, {1, 0, 0, 1} })
  test.equal(facts.store:find("rack"):element(4), {type = "label", value = "slot 2"})
end)

test("each solid of a STEP part has a structure", function()
  local facts = import("a.step", samples.step(SIZE, {second = 4}))
  test.equal(#facts, 2)
  assert(facts[1].path ~= facts[2].path)
  test.near(facts.volume, 2 * 6000, 1e-6)
end)

test("STEP facets keep to the tolerance, with the surface's own normals", function()
  local tolerance = 0.01
  local options = {tolerance = tolerance, units = "cm", angle = 1}
  local mesh = import("a.step", samples.step(SIZE, {ball = 1}), options)[1].element
  for i, p in ipairs(mesh.points) do test.near(mesh.normals[i], {p.x / 10, p.y / 10, p.z / 10}, 0.15) end
  local deepest = 0
  for i = 1, #mesh.triangles, 3 do
    local middle = ficus.centroid{mesh.points[mesh.triangles[i]], mesh.points[mesh.triangles[i + 1]],
      mesh.points[mesh.triangles[i + 2]]}
    deepest = math.max(deepest, 1 - math.sqrt(middle.x ^ 2 + middle.y ^ 2 + middle.z ^ 2) / 10)
  end
  assert(deepest < 2 * tolerance and deepest > tolerance / 4, deepest)
end)

test("a STEP cylinder written as two halves has no edges between them, unless their colors differ", function()
  local function edge_length(options)
    local length = 0
    for _, found in ipairs(import("a.step", samples.step(SIZE, options))) do
      local points, ends = found.element.points, found.element.edges
      for i = 1, #ends, 2 do length = length + (points[ends[i]] - points[ends[i + 1]]):length() end
    end
    return length
  end
  local rims = 2 * 2 * math.pi * 10
  test.near(edge_length{rod = 1}, rims, 0.3)
  test.near(edge_length{rod = 1, top = {0, 0, 1}}, rims + 2 * 10 * SIZE[3], 0.3)
end)

test("IGES surfaces, curves and points come as one part", function()
  local facts = import("a.igs", samples.iges(SIZE), {units = "in"})
  test.near({facts.area, facts.length, facts.points, facts.info.structures}, {22, math.sqrt(14), 1, 1})
  test.equal(facts[#facts].color, {1, 0, 0, 1})
end)

test("damage is named", function()
  refuses("a.step", samples.step(SIZE):gsub("HEADER", "\0"), "line 2", "zero byte")
  refuses("a.gltf", gltf():sub(1, 100), "not valid glTF")
  refuses("a.gltf", gltf():gsub("box.bin", "gone.bin"), "gone.bin")
  refuses("a.dae", samples.collada(SIZE, 1, "Z_UP"):sub(1, 400), "not valid Collada")
  refuses("a.step", samples.step(SIZE):sub(1, 3000), "cut short")
  refuses("a.ifc", samples.ifc(SIZE):sub(1, 900), "cut short")
  refuses("a.step", "a list of steps", "not STEP")
  refuses("a.iges", samples.iges(SIZE):sub(1, 81 * 20), "cut short")
end)

test.finish()
