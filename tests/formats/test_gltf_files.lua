-- glTF's containers, URIs, extensions and versions, and what is said of a bad file.
local test = require "test"
local inspect = require "inspect"
local gltf = require "gltf"

local function square(material)
  local file = gltf.new()
  file:square(material)
  return file
end

test("a GLB opens whether its JSON is padded with spaces, with zeros, outside its chunk or not at all", function()
  for _, ending in ipairs{ {"   "}, {"\0\0\0"}, {"", "   "}, {""} } do
    test.equal(gltf.read("a.glb", square():glb(table.unpack(ending))).area, 1)
  end
  test.equal(gltf.read("a.gltf", square():glb()).area, 1)
  test.equal(gltf.read("a.glb", square():text()).area, 1)
end)

test("a damaged GLB is refused", function()
  local glb = square():glb()
  for _, length in ipairs{10, 40, #glb - 9} do inspect.refuses("a.glb", glb:sub(1, length), "cut short") end
  inspect.refuses("a.glb", "glTF\3" .. glb:sub(6), "GLB version 3")
  inspect.refuses("a.glb", glb:gsub("JSON", "TEXT"), "not JSON")
  inspect.refuses("a.glb", glb:gsub("BIN%z", "MORE"), "buffers[0] has no data")
end)

test("a buffer's URI may be percent-encoded, or not, or hold the data in any spelling", function()
  local file = square()
  test.write("é 1+1.bin", file.binary)
  test.write("100%25.bin", file.binary)
  local encoded = gltf.base64(file.binary)
  for _, uri in ipairs{"%C3%A9%201+1.bin", "./é 1+1.bin", "100%25.bin", "file://" .. test.path "é 1+1.bin",
    "DATA:model/x;charset=y;BASE64," .. encoded:gsub("=", ""), "data:;base64," .. encoded:gsub("=", "%%3D"),
    "data:," .. file.binary:gsub(".", function(c) return ("%%%02x"):format(c:byte()) end)} do
    test.equal(gltf.read("a.gltf", file:text(uri)).area, 1)
  end
  test.equal(gltf.read("a.gltf", (file:text():gsub("/", "\\/"))).area, 1)
  inspect.refuses("a.gltf", file:text "https://host.invalid/a.bin", "host.invalid", "not fetched")
  test.write("short.bin", file.binary:sub(1, 50))
  inspect.refuses("a.gltf", file:text "short.bin", '"short.bin"', "cut short")
end)

test("a required extension that is not supported is refused by name", function()
  local file = square()
  file.root.extensionsRequired = {"KHR_texture_basisu", "KHR_lights_punctual", "ACME_magic"}
  file:is_refused "requires ACME_magic and KHR_texture_basisu,"
end)

test("an extension that may change the look is named once, whether or not the file declares it", function()
  local file = square{extensions = {KHR_materials_transmission = {transmissionFactor = 1}}}
  file:square{extensions = {KHR_materials_transmission = {}}, extras = {extensions = {MY_note = {}}}}
  file.root.extensionsUsed = {"ACME_declared_only", "KHR_lights_punctual"}
  file.root.nodes[1].extensions = {KHR_lights_punctual = {light = 0}, ACME_bend = {}}
  file:read("ACME_bend", "KHR_materials_transmission")
end)

test("a JSON error gives its line and column, also after a data URI", function()
  local text = "\n\n" .. square():text():sub(1, -2)
  inspect.refuses("a.gltf", text .. ",}", "not valid glTF", ("line 3, column %d"):format(#text))
  inspect.refuses("a.gltf", "[1]", "not an object")
  inspect.refuses("a.gltf", '{"a":' .. ("["):rep(100000) .. ("]"):rep(100000) .. "}", "nested")
end)

test("a property that is wrong is named with its place", function()
  for piece, change in pairs{
    ["nodes[0].matrix does not have 16 numbers"] = function(root) root.nodes[1].matrix = {1, 2} end,
    ["nodes[0].scale is not a list of numbers"] = function(root) root.nodes[1].scale = {1, "2", 3} end,
    ["nodes[0].children[0] names nodes[4]"] = function(root) root.nodes[1].children = {4} end,
    ["meshes[0].primitives[0] has no attributes"] = function(root) root.meshes[1].primitives[1].attributes = nil end,
    ["accessors[1].byteOffset is not a whole number"] = function(root) root.accessors[2].byteOffset = 0.5 end,
    ["accessors[0] ends beyond bufferViews[0]"] = function(root) root.accessors[1].count = 1 << 50 end,
    ["accessors[0] has the unknown componentType"] = function(root) root.accessors[1].componentType = 5130 end,
    ["POSITION of meshes[0] has 2 numbers"] = function(root) root.accessors[1].type = "VEC2" end,
    ["VEC9"] = function(root) root.accessors[1].type = "VEC9" end,
    ["glTF 3.0 is not supported"] = function(root) root.asset.version = "3.0" end,
  } do
    local file = square()
    change(file.root)
    file:is_refused(piece)
  end
  local file = square{pbrMetallicRoughness = {baseColorFactor = {1, 0, 0}}}
  test.equal(file:read "materials[0].pbrMetallicRoughness.baseColorFactor".area, 1)
end)

test("whole numbers with a point, nulls, Latin-1 names and broken animations do no harm", function()
  local file = square()
  file.root.nodes[1].name, file.root.animations = "caf\xe9", { {channels = { {} }} }
  local text = file:text():gsub('"byteOffset":48', '"byteOffset":4.8e1'):gsub('"mesh":0', '"mesh":0.0,"skin":null')
  local facts = gltf.read("a.gltf", text)
  test.equal({facts.area, facts[1].path}, {1, "café"})
end)

test("glTF 1.0 is read, as text and as GLB", function()
  local binary = gltf.pack("f", { {0, 0, 0, 9}, {2, 0, 0, 9}, {0, 1, 0, 9} }) .. gltf.image(1, "abc\255")
  local function mesh(material)
    return {primitives = { {attributes = {POSITION = "points", TEXCOORD = "uvs"}, material = material} }}
  end
  local function accessor(type)
    return {bufferView = "view", byteStride = 16, componentType = 5126, count = 3, type = type}
  end
  local root = {
    asset = {version = 1}, scene = "main", scenes = {main = {nodes = {"top"}}},
    nodes = {top = {children = {"pair"}, meshes = {"one"}}, pair = {meshes = {"one", "two"}, translation = {0, 0, 4}}},
    meshes = {one = mesh "red", two = mesh "wood"}, accessors = {points = accessor "VEC3", uvs = accessor "VEC2"},
    materials = {red = {values = {diffuse = {1, 0, 0, 1}}},
      wood = {extensions = {KHR_materials_common = {values = {diffuse = "grain", transparency = 0.5}}}}},
    textures = {grain = {source = "picture"}},
    images = {picture = {extensions = {KHR_binary_glTF = {bufferView = "tga"}}}},
    bufferViews = {view = {buffer = "binary_glTF", byteLength = 48},
      tga = {buffer = "binary_glTF", byteOffset = 48, byteLength = 22}},
    buffers = {binary_glTF = {uri = "data:,"}},
  }
  local json = gltf.json(root)
  local text = json:gsub("data:,", "data:;base64," .. gltf.base64(binary)):gsub('"binary_glTF"', '"buffer"')
  local glb = "glTF" .. string.pack("<I4I4I4I4", 1, 0, #json, 0) .. json .. binary
  for name, bytes in pairs{["a.gltf"] = text, ["a.glb"] = glb} do
    local facts = gltf.read(name, bytes)
    test.equal({facts.area, facts.high, inspect.each(facts, "path")}, {3, {2, 1, 4}, {"top/pair", "top/pair", "top"}})
    test.equal({facts[1].color, facts[2].color, facts[2].texture.pixels}, { {1, 0, 0, 1}, {1, 1, 1, 0.5}, "abc\255" })
  end
  inspect.refuses("a.gltf", text:gsub('%["pair"%]', '["gone"]'), '"gone" is not among its nodes')
end)

test.finish()
