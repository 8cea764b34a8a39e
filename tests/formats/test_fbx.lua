-- FBX. Each scene is written as text and as binary, and both must be read alike.
local inspect = require "inspect"
local test = require "test"

local each, refuses = inspect.each, inspect.refuses
local RED, BLUE = {1, 0, 0, 1}, {0, 0, 1, 1}

-- A record is {name, value..., children = {...}}. A value that is a table is an array.
local function as_text(records)
  local out = {}
  for _, record in ipairs(records) do
    local values = {}
    for i = 2, #record do
      local value = record[i]
      values[i - 1] = type(value) == "table" and ("*%d { a: %s }"):format(#value, table.concat(value, "\n,"))
        or type(value) == "string" and '"' .. value .. '"' or tostring(value)
    end
    out[#out + 1] = record[1] .. ": " .. table.concat(values, ", ")
      .. (record.children and " { ; a comment\n" .. as_text(record.children) .. "}" or "") .. "\n"
  end
  return table.concat(out)
end

-- A zlib stream of one stored block.
local function deflated(bytes)
  local a, b = 1, 0
  for i = 1, #bytes do
    a = (a + bytes:byte(i)) % 65521
    b = (b + a) % 65521
  end
  return "\x78\1\1" .. string.pack("<I2I2", #bytes, ~#bytes & 0xffff) .. bytes .. string.pack(">I2I2", b, a)
end

local function binary_value(value)
  if math.type(value) == "integer" then return "L" .. string.pack("<i8", value) end
  if math.type(value) == "float" then return "D" .. string.pack("<d", value) end
  if type(value) == "string" then return "S" .. string.pack("<s4", (value:gsub("^(%a+)::(.*)", "%2\0\1%1"))) end
  return "d" .. string.pack("<I4I4s4", #value, 1, deflated(string.pack("<" .. ("d"):rep(#value), table.unpack(value))))
end

local function as_binary(records, offset, size)
  local out = ""
  for _, record in ipairs(records) do
    local values = ""
    for i = 2, #record do values = values .. binary_value(record[i]) end
    local after_values = offset + #out + 3 * size + 1 + #record[1] + #values
    local children = record.children and as_binary(record.children, after_values, size) or ""
    out = out .. string.pack(("<I%dI%dI%ds1"):format(size, size, size), after_values + #children, #record - 1, #values,
      record[1]) .. values .. children
  end
  return out .. ("\0"):rep(3 * size + 1)
end

local function binary_file(records, version)
  return "Kaydara FBX Binary  \0\26\0" .. string.pack("<I4", version) .. as_binary(records, 27,
    version < 7500 and 4 or 8)
end

local function properties(values)
  local list = {}
  for name, value in pairs(values or {}) do
    list[#list + 1] = {"P", name, "", "", "", table.unpack(type(value) == "table" and value or {value})}
  end
  return {"Properties70", children = list}
end

local function object(type, id, name, subtype, values, ...)
  return {type, id, type .. "::" .. name, subtype, children = {properties(values), ...}}
end

local function model(id, name, values) return object("Model", id, name, "Mesh", values) end

local function layer(name, mapping, ...)
  return {"LayerElement" .. name, 0, children = { {"MappingInformationType", mapping}, ... }}
end

-- A box from the origin to (1, 2, 3).
local function box(id, ...)
  return object("Geometry", id, "box", "Mesh", nil,
    {"Vertices", {0, 0, 0, 1, 0, 0, 1, 2, 0, 0, 2, 0, 0, 0, 3, 1, 0, 3, 1, 2, 3, 0, 2, 3} },
    {"PolygonVertexIndex", {0, 3, 2, -2, 4, 5, 6, -8, 0, 1, 5, -5, 1, 2, 6, -6, 2, 3, 7, -7, 3, 0, 4, -8} }, ...)
end

-- A link is {source, target, property}.
local function scene(objects, links, settings)
  local connections = {}
  for i, link in ipairs(links) do connections[i] = {"C", link[3] and "OP" or "OO", table.unpack(link)} end
  return { {"GlobalSettings", children = {properties(settings or {UpAxis = 2, UnitScaleFactor = 0.1})} },
    {"Objects", children = objects}, {"Connections", children = connections} }
end

local function import(...)
  local records = scene(...)
  local facts = inspect.import("a.fbx", as_text(records))
  for _, version in ipairs{7400, 7500} do
    local twin = inspect.import("a.fbx", binary_file(records, version))
    test.equal({twin.high, each(twin, "path"), twin.info}, {facts.high, each(facts, "path"), facts.info})
  end
  return facts
end

local function bounds(values)
  local facts = import({box(10), model(20, "m", values)}, { {10, 20}, {20, 0} })
  assert(facts.volume > 0)
  return {facts.low, facts.high}
end

test("a model is scaled and turned about its pivots, in its own order", function()
  test.near(bounds{["Lcl Scaling"] = {2, 1, 1}, ScalingPivot = {1, 0, 0}, ScalingOffset = {0, 5, 0} }, { {-1, 5, 0},
    {1, 7, 3} })
  test.near(bounds{["Lcl Rotation"] = {0, 0, 90}, RotationPivot = {1, 0, 0} }, { {-1, -1, 0}, {1, 0, 3} })
  test.near(bounds{["Lcl Rotation"] = {90, 0, 90} }, { {0, 0, 0}, {3, 1, 2} })
  test.near(bounds{["Lcl Rotation"] = {90, 0, 90}, RotationOrder = 5}, { {-2, -3, 0}, {0, 0, 1} })
  test.near(bounds{PreRotation = {0, 0, 90}, PostRotation = {-90, 0, 0} }, { {0, 0, 0}, {3, 1, 2} })
  test.near(bounds{PreRotation = {0, 0, 90}, RotationActive = 0}, { {0, 0, 0}, {1, 2, 3} })
end)

test("a geometric transform moves its own model's mesh alone", function()
  test.near(bounds{GeometricScaling = {-1, 1, 1} }, { {-1, 0, 0}, {0, 2, 3} })
  local facts = import({box(10), model(20, "parent", {GeometricTranslation = {0, 0, 7} }),
    model(21, "child", {["Lcl Translation"] = {100, 0, 0} })}, { {20, 0}, {21, 20}, {10, 20}, {10, 21} })
  test.near({facts.low, facts.high, facts.volume}, { {0, 0, 0}, {101, 2, 10}, 12 })
end)

test("a child inherits its parent's scale in one of three ways", function()
  for inheritance, size in pairs{[0] = {2, 2, 3}, {4, 1, 3}, {2, 1, 3} } do
    local child = model(21, "child", {["Lcl Translation"] = {1, 0, 0}, ["Lcl Rotation"] = {0, 0, 90}, InheritType =
      inheritance})
    local facts = import({box(10), model(20, "parent", {["Lcl Scaling"] = {2, 1, 1} }), child}, { {21, 20}, {10, 21} })
    test.near({facts.high.x, facts.high - facts.low}, {2, size})
  end
end)

test("instances share a mesh unless their materials differ", function()
  local facts = import({box(10), model(20, "a"), model(21, "b"), model(22, "c"),
    object("Material", 30, "red", "", {DiffuseColor = {1, 0, 0} }),
    object("Material", 31, "blue", "", {DiffuseColor = {0, 0, 1}, DiffuseFactor = 0.5, Opacity = 0.25})},
    { {10, 20}, {10, 21}, {10, 22}, {30, 20}, {31, 21}, {30, 22} })
  test.equal({each(facts, "color"), facts.info.triangles}, { {RED, {0, 0, 0.5, 0.25}, RED}, 24 })
  test.equal(each(facts, "path"), {"a/box", "b/box (2)", "c/box"})
end)

test("polygons have materials, and corners colors and a texture", function()
  local facts = import({box(10, layer("Material", "ByPolygon", {"Materials", {0, 1, 1, 1, 1, 1} })), model(20, "m"),
    object("Material", 30, "red", "", {DiffuseColor = {1, 0, 0} }),
    object("Material", 31, "blue", "", {["Maya|baseColor"] = {0, 0, 1} })}, { {10, 20}, {30, 20}, {31, 20} })
  test.equal({each(facts, "color"), #facts[1].element.triangles}, { {RED, BLUE}, 6 })

  local colors = layer("Color", "ByVertice", {"Colors", {1, 0, 0, 1, 0, 0, 1, 1} }, {"ColorIndex", {1, 1, 1, 1, 1, 1,
    1, 1} })
  test.equal(each(import({box(10, colors), model(20, "m")}, { {10, 20} }), "color"), {BLUE})

  test.write("map.ppm", "P6 1 1 255\n\0\255\0")
  local function uvs(name, uv) return layer("UV", "AllSame", {"Name", name}, {"UV", uv}) end
  local objects = {box(10, uvs("first", {0, 0}), uvs("second", {0.25, 0.5})), model(20, "m"), object("Material", 30,
    "m", ""),
    object("Texture", 40, "t", "", {UVSet = "second", Scaling = {2, 1, 1} }, {"RelativeFilename", [[maps\MAP.ppm]]})}
  local links = { {10, 20}, {30, 20}, {40, 30, "DiffuseColor"} }
  facts = import(objects, links)
  test.equal({facts[1].texture.pixels, facts[1].element.uvs[1]}, {"\0\255\0\255", {0.5, 0.5} })

  links[4] = {50, 40}
  for content, write in pairs{["UDYgMSAxIDI1NQr/AAA="] = as_text,
    ["P6 1 1 255\n\255\0\0"] = function(records) return binary_file(records, 7400) end} do
    objects[5] = object("Video", 50, "v", "Clip", nil, {"RelativeFilename", "inner.ppm"}, {"Content", content})
    test.equal(inspect.import("a.fbx", write(scene(objects, links)))[1].texture.pixels, "\255\0\0\255")
  end
end)

test("hidden models, coarser levels of detail and curved geometry are left out", function()
  local facts = import({box(10), model(20, "shown"), model(21, "off", {Visibility = 0}), model(22, "under"),
    model(23, "layered"), object("CollectionExclusive", 30, "layer", "DisplayLayer", {Show = 0}),
    object("Model", 24, "levels", "LodGroup"), model(25, "fine"), model(26, "coarse"),
    object("Geometry", 11, "", "NurbsSurface"), model(27, "curved")},
    { {10, 20}, {10, 21}, {22, 21}, {10, 22}, {10, 23}, {23, 30}, {25, 24}, {26, 24}, {10, 25}, {10, 26}, {11, 27} })
  test.equal(each(facts, "path"), {"shown/box", "levels/fine/box"})
  test.contains(table.concat(facts.info.warnings), '"off"', '"under"', '"layered"', "NurbsSurface")
end)

test("skins and blend shapes are in the pose that was saved", function()
  local top = {4, 5, 6, 7}
  local facts = import({box(10), model(20, "m"), object("Model", 21, "bone", "LimbNode", {["Lcl Translation"] = {0, 0,
    8} }),
    object("Deformer", 30, "", "Skin"), object("Deformer", 31, "", "Cluster", nil, {"Indexes", top},
      {"Weights", {1, 1, 1, 1} }, {"Transform", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -3, 1} })},
    { {10, 20}, {30, 10}, {31, 30}, {21, 31} })
  inspect.is_box(facts, {1, 2, 8})
  facts = import({box(10), model(20, "m"), object("Deformer", 30, "", "BlendShape"),
    object("Deformer", 31, "", "BlendShapeChannel", {DeformPercent = 50}),
    object("Geometry", 32, "", "Shape", nil, {"Indexes", top}, {"Vertices", {0, 0, 4, 0, 0, 4, 0, 0, 4, 0, 0, 4} })},
    { {10, 20}, {30, 10}, {31, 30}, {32, 31} })
  inspect.is_box(facts, {1, 2, 5})
end)

test("the file's up axis and unit are converted", function()
  local function box_in(settings)
    local facts = import({box(10), model(20, "m")}, { {10, 20} }, settings)
    return {facts.low, facts.high}
  end
  test.near(box_in{UpAxis = 2, UnitScaleFactor = 2.54}, { {0, 0, 0}, {25.4, 50.8, 76.2} })
  test.near(box_in{}, { {0, -30, 0}, {10, 0, 20} })
  test.near(box_in{UpAxis = 2, FrontAxis = 1, FrontAxisSign = -1}, { {0, 0, 0}, {10, 20, 30} })
  test.near(box_in{UpAxis = 2, FrontAxis = 1, FrontAxisSign = 1}, { {0, -20, 0}, {10, 0, 30} })
end)

test("version 6 keeps a mesh in its model, and names for ids", function()
  local facts = inspect.import("a.fbx", [[Objects: { Model: "Model::sheet", "Mesh" { Shading: Y
    Properties60: { Property: "Lcl Translation", "Lcl Translation", "A",0,0,-1 }
    Vertices: 0,0,0,1,0,0,0
      ,1,0 PolygonVertexIndex: 0,1,-3 }
    Material: "Material::red", "" { Properties60: { Property: "DiffuseColor", "ColorRGB", "",1,0,0 } } }
    Connections: { Connect: "OO", "Model::sheet", "Model::Scene" Connect: "OO", "Material::red", "Model::sheet" }]])
  test.near({each(facts, "path"), each(facts, "color"), facts.high}, { {"sheet"}, {RED}, {10, 10, 10} })
end)

test("a damaged or ancient file is refused with the cause", function()
  local records = scene({box(10), model(20, "m")}, { {10, 20} })
  refuses("a.fbx", as_text(records):sub(1, 300), "line", "ends early")
  refuses("a.fbx", binary_file(records, 7400):sub(1, 300), "byte", "ends early")
  refuses("a.fbx", as_text(records):gsub("%-8", "-9"), "vertex 8 of 8")
  refuses("a.fbx", as_text(scene({model(20, "a"), model(21, "b")}, { {20, 21}, {21, 20} })), "own ancestor")
  refuses("a.fbx", ("a: {"):rep(100), "too deep")
  refuses("a.fbx", 'Model: "cube" { Version: 232 }', "before version 6")
end)

test.finish()
