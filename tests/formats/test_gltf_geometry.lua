-- glTF's accessors, compression, primitive modes, nodes and poses.
local test = require "test"
local inspect = require "inspect"
local gltf = require "gltf"

local SQUARE, UNIT_BOX, HALF = gltf.SQUARE, { {0, 0, 0}, {1, 1, 0} }, math.sqrt(0.5)
local QUARTER_TURN = {0, 0, HALF, HALF} -- about z

local function triangle(file, code, rows, fields)
  return file:shape{attributes = {POSITION = file:accessor(code, rows, fields)}}
end

test("integer positions are scaled by their node, and normalized ones by their type first", function()
  for code, top in pairs{i1 = 127, I1 = 255, i2 = 32767, I2 = 65535} do
    for _, normalized in ipairs{false, true} do
      local file, low = gltf.new(), code:find "i" and -top - 1 or 0
      file.root.extensionsRequired = {"KHR_mesh_quantization"}
      local _, node = triangle(file, code, { {low, 0, 0}, {top, 0, 0}, {0, top, 0} }, {normalized = normalized})
      node.scale = {2, 3, 1}
      local unit = normalized and 1 or top
      test.near(file:read().box, { {2 * (normalized and math.max(low, -1) or low), 0, 0}, {2 * unit, 3 * unit, 0} })
    end
  end
end)

test("interleaved attributes are told apart by stride and offset", function()
  local file = gltf.new()
  local view = file:view(gltf.pack("f", { {0, 0.6, 0.8, 0, 0, 0}, {0, 0.6, 0.8, 2, 0, 0}, {0, 0.6, 0.8, 0, 3, 0} }), 24)
  local rows = {table.unpack(SQUARE, 1, 3)}
  triangle(file, "f", rows, {bufferView = view, byteOffset = 12}).attributes.NORMAL =
    file:accessor("f", rows, {bufferView = view})
  local facts = file:read()
  test.near({facts.area, facts[1].element.normals[3]}, {3, {0, 0.6, 0.8}}, 1e-6)
end)

test("a sparse accessor replaces items of its view, or of zeros", function()
  for _, view in ipairs{true, false} do
    local file = gltf.new()
    local sparse = {count = 2, indices = {bufferView = file:view "\1\2", componentType = 5121},
      values = {bufferView = file:view(gltf.pack("f", { {4, 0, 0}, {0, 5, 0} }))}}
    local fields = {sparse = sparse}
    if not view then fields.bufferView = false end
    triangle(file, "f", { {-1, 0, 0}, {9, 9, 9}, {9, 9, 9} }, fields)
    test.near(file:read().box, { {view and -1 or 0, 0, 0}, {4, 5, 0} })
    sparse.indices.bufferView = file:view "\1\3"
    file:is_refused("accessors[0]", "sparse index")
  end
end)

test("all seven modes are drawn, facing the same way", function()
  local raised = { {0, 0, 3}, {1, 0, 3}, {1, 1, 3}, {0, 1, 3} }
  local cases = { -- indices, then points, length and the volume of the cone to the origin
    [0] = {"\0\1\3", 3, 0, 0}, {"\0\1\2\3", 0, 2, 0}, {"\0\1\2\3", 0, 4, 0}, {"\0\1\2\3", 0, 3, 0},
    {"\0\1\2\0\2\3", 0, 0, 1}, {"\0\1\3\2\2\2", 0, 0, 1}, {"\0\1\2\3", 0, 0, 1},
  }
  for mode, case in pairs(cases) do
    local file, rows = gltf.new(), {}
    for i = 1, #case[1] do rows[i] = {case[1]:byte(i)} end
    file:shape{mode = mode, attributes = {POSITION = file:accessor("f", raised)}, indices = file:accessor("I4", rows)}
    local facts = file:read()
    test.near({facts.points, facts.length, facts.volume, facts.triangles}, {case[2], case[3], case[4], 2 * case[4]})
  end
end)

test("what a primitive cannot draw is named, and the rest is kept", function()
  local function damaged(change, warning)
    local file = gltf.new()
    file:square()
    local primitive, _, mesh = file:square()
    mesh.name = "lid"
    change(file, primitive)
    local facts = file:read(warning)
    test.contains(facts.info.warning, 'mesh "lid"')
    return facts.triangles
  end
  test.equal(damaged(function(_, p) p.mode = 9 end, "mode 9"), 2)
  test.equal(damaged(function(_, p) p.indices = nil end, "incomplete"), 3)
  test.equal(damaged(function(_, p) p.attributes.POSITION = nil end, "without positions"), 2)
  test.equal(damaged(function(f, p) p.indices = f:accessor("I1", { {0}, {1}, {2}, {0}, {1}, {4} }) end, "beyond"), 3)
  test.equal(damaged(function(f, p) p.attributes.NORMAL = f:accessor("f", { {0, 0, 1} }) end, "NORMAL"), 4)
end)

-- As gltfpack writes it: the view itself lies in a buffer that has no data.
local function compressed(file, mode, code, rows, filter)
  local bytes = gltf.pack(code, rows)
  local size = #bytes // #rows
  local index = file:view(gltf.encode(mode .. " " .. size, bytes))
  local range = file.root.bufferViews[index + 1]
  range.mode, range.filter, range.count, range.byteStride = mode, filter, #rows, size
  file.root.bufferViews[index + 1] = {buffer = 1, byteLength = #bytes,
    byteStride = mode == "ATTRIBUTES" and size or nil, extensions = {EXT_meshopt_compression = range}}
  file.root.buffers = { {}, {byteLength = 4096, extensions = {EXT_meshopt_compression = {fallback = true}}} }
  file.root.extensionsRequired = {"EXT_meshopt_compression"}
  return index, range
end

test("meshopt compression is undone, with each codec and filter", function()
  for _, mode in ipairs{"TRIANGLES", "INDICES"} do
    local file = gltf.new()
    local six = 3 | 1 << 24 -- as a mantissa and an exponent: 3 x 2^1
    local points, range = compressed(file, "ATTRIBUTES", "I4",
      { {0, 0, 0}, {six, 0, 0}, {six, 2, 0}, {0, 2, 0} }, "EXPONENTIAL")
    local normals = compressed(file, "ATTRIBUTES", "i1",
      { {127, 0, 127, 0}, {0, 0, 127, 0}, {0, 0, 127, 0}, {0, 0, 127, 0} }, "OCTAHEDRAL")
    -- The last number gives the scale and says that w is left out. The others are multiples of the root of a half.
    local turns = compressed(file, "ATTRIBUTES", "i2", { {0, 0, 32767, 32767} }, "QUATERNION")
    local indices = compressed(file, mode, "I2", gltf.SQUARE_INDICES)
    local _, node = file:shape{indices = file:accessor("I2", gltf.SQUARE_INDICES, {bufferView = indices}),
      attributes = {POSITION = file:accessor("f", SQUARE, {bufferView = points}),
        NORMAL = file:accessor("i1", SQUARE, {bufferView = normals, normalized = true})}}
    node.extensions = {EXT_mesh_gpu_instancing = {attributes = {
      ROTATION = file:accessor("i2", {QUARTER_TURN}, {bufferView = turns, normalized = true})}}}
    local facts = gltf.read("a.glb", file:glb())
    test.near({facts.box, facts.area}, { { {-2, 0, 0}, {0, 6, 0} }, 12 }, 1e-3)
    local mesh = facts[1].element
    for i, point in ipairs(mesh.points) do
      test.near(mesh.normals[i], point.x + point.y == 0 and {1, 0, 0} or {0, 0, 1}, 1e-6)
    end
    range.byteLength = range.byteLength - 1
    file:is_refused("bufferViews[0]", "damaged EXT_meshopt_compression")
    range.byteStride = 6
    file:is_refused("bufferViews[0]", "stride")
  end
end)

test("Draco meshes and points are decoded, with their colors", function()
  local raw = {}
  for i, index in ipairs(gltf.SQUARE_INDICES) do
    raw[i] = gltf.pack("f", {SQUARE[index[1] + 1]}) .. (index[1] == 0 and "\255\0\0" or "\0\0\255")
  end
  for kind, mode in pairs{mesh = 4, points = 0} do
    local file = gltf.new()
    local bytes = gltf.encode(kind, table.concat(raw))
    local draco = {bufferView = file:view(bytes), attributes = {POSITION = 0, COLOR_0 = 1}}
    file.root.extensionsRequired = {"KHR_draco_mesh_compression"}
    file:shape{mode = mode, extensions = {KHR_draco_mesh_compression = draco},
      indices = mode == 4 and file:accessor("I2", gltf.SQUARE_INDICES, {bufferView = false}) or nil,
      attributes = {POSITION = file:accessor("f", SQUARE, {bufferView = false}),
        COLOR_0 = file:accessor("I1", SQUARE, {bufferView = false, normalized = true})}}
    local facts = file:read()
    test.near({facts.box, facts.area, facts.points}, {UNIT_BOX, mode // 4, 4 - mode})
    for i, point in ipairs(facts[1].element.points) do
      test.near(facts[1].element.colors[i], point.x + point.y == 0 and {1, 0, 0, 1} or {0, 0, 1, 1})
    end
    draco.attributes.COLOR_0 = 7
    file:is_refused "lacks COLOR_0"
    draco.bufferView = file:view(bytes:sub(1, 12))
    file:is_refused "damaged Draco"
  end
end)

test("GPU instances share one part, and are placed within their node", function()
  local file = gltf.new()
  local _, node, mesh = file:square()
  node.name, mesh.name, node.translation = "floor", "tile", {0, 0, 7}
  local attributes = {TRANSLATION = file:accessor("f", { {0, 0, 0}, {10, 0, 0} }),
    ROTATION = file:accessor("f", { {0, 0, 0, 1}, QUARTER_TURN }), SCALE = file:accessor("f", { {1, 1, 1}, {3, 2, 1} })}
  node.extensions = {EXT_mesh_gpu_instancing = {attributes = attributes}}
  local facts = file:read()
  test.equal({inspect.each(facts, "path"), facts.info.triangles}, { {"floor/tile", "floor/tile"}, 2 })
  test.near({facts.box, facts.area}, { { {0, 0, 7}, {10, 3, 7} }, 7 }, 1e-6)
  attributes._COLOR_0 = attributes.SCALE
  file:read "colors of EXT_mesh_gpu_instancing"
  attributes.SCALE = file:accessor("f", { {1, 1, 1} })
  file:is_refused "SCALE"
end)

test("morph targets have the weights of the node, or else of the mesh", function()
  local file = gltf.new()
  local primitive, _, mesh = file:square()
  local up = { {0, 0, 4}, {0, 0, 4}, {0, 0, 4}, {0, 0, 4} }
  primitive.targets = { {POSITION = file:accessor("f", SQUARE)}, {POSITION = file:accessor("f", up)} }
  test.near(file:read().box, UNIT_BOX)
  mesh.weights = {1, 0.25}
  test.near(file:read().box, { {0, 0, 1}, {2, 2, 1} })
  file:add("nodes", {mesh = 0, weights = {0, -1}})
  file:add("nodes", {mesh = 0, weights = {1, 0.25}})
  local facts = file:read()
  test.near({facts.box, facts.area, facts.info.triangles}, { { {0, 0, -4}, {2, 2, 1} }, 9, 4 })
end)

test("a skin is posed by its joints alone, whatever its node's transform", function()
  for _, scale in ipairs{1, 100, 0} do
    local file = gltf.new()
    local primitive, node = file:square()
    node.scale, node.skin = {scale, scale, scale}, 0
    file:add("nodes", {translation = {0, 0, 5}, children = {2}})
    file:add("nodes", {translation = {1, 0, 0}, rotation = {HALF, 0, 0, HALF}})
    local binds = { {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1},
      {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 1} }
    file:add("skins", {joints = {1, 2}, inverseBindMatrices = file:accessor("f", binds)})
    local attributes = primitive.attributes
    attributes.NORMAL = file:accessor("f", { {0, 0, 1}, {0, 0, 1}, {0, 0, 1}, {0, 0, 1} })
    attributes.JOINTS_0 = file:accessor("I1", { {0, 0, 0, 0}, {0, 0, 0, 0}, {1, 0, 0, 0}, {0, 0, 0, 0} })
    attributes.WEIGHTS_0 = file:accessor("f", { {1, 0, 0, 0}, {1, 0, 0, 0}, {1, 0, 0, 0}, {0.5, 0, 0, 0} })
    attributes.JOINTS_1 = file:accessor("I1", { {0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 1} })
    attributes.WEIGHTS_1 = file:accessor("f", { {0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0.5} })
    local facts = file:read()
    test.near({facts.box, facts[1].element.normals[3]}, { { {0, 0, 5}, {1, 0.5, 6} }, {0, -1, 0} }, 1e-6)
    file.root.skins[1].joints = {1}
    file:is_refused "joint"
  end
end)

test("the default scene is read, and another one is named", function()
  local file = gltf.new()
  file:square()
  file:add("nodes", {mesh = 0, translation = {5, 0, 0}})
  test.equal(file:read().triangles, 4)
  file.root.scenes = { {name = "first", nodes = {0}}, {nodes = {1}} }
  test.near(file:read "scenes[1]".box, UNIT_BOX)
  file.root.scene = 1
  test.near(file:read 'scene "first"'.low, {5, 0, 0})
  file.root.scene, file.root.scenes, file.root.nodes = nil, nil, nil
  test.near(file:read().box, UNIT_BOX)
end)

test("a matrix is stored by columns, and a hidden node hides its children", function()
  local file = gltf.new()
  local _, node = file:square()
  node.matrix, node.children = {0, 2, 0, 0, -3, 0, 0, 0, 0, 0, 1, 0, 10, 20, 30, 1}, {1}
  file:add("nodes", {mesh = 0, children = {2}, extensions = {KHR_node_visibility = {visible = false}}})
  file:add("nodes", {mesh = 0, scale = {9, 9, 9}})
  test.near(file:read().box, { {7, 20, 30}, {10, 22, 30} })
  file.root.extensions = {CESIUM_RTC = {center = {100, 200, 300}}}
  test.near(file:read().low, {107, 320, -170})
end)

test("a deep chain of nodes opens, and a cycle or a web of them is refused", function()
  local file = gltf.new()
  file:square()
  for i = 1, 30000 do file:add("nodes", {children = {i - 1}, translation = {1, 0, 0}}) end
  test.near(file:read().low, {30000, 0, 0})
  file.root.nodes, file.root.scenes = { {mesh = 0, children = {1}}, {children = {0}} }, { {nodes = {0}} }
  file:is_refused "nodes[0] contains itself"
  for i = 1, 60 do file.root.nodes[i] = i < 60 and {children = {i, i}} or {mesh = 0} end
  file:is_refused "tree"
end)

test.finish()
