-- Writes a scene and its frames for the peers: see driver.cpp. usage: ficus write.lua SCENE FILE
local scenes, stage = require "scenes", require "stage"

local scene = scenes[arg[1]]()
local file <close> = assert(io.open(arg[2], "wb"))

local function put(format, ...) assert(file:write(string.pack("=" .. format, ...))) end
local function put_matrix(matrix) put(("f"):rep(16), table.unpack(matrix:export "row_vector")) end

-- Either a flat list of numbers or a list of points.
local function put_triples(list)
  local flat = type(list[1]) == "number"
  put("I4", flat and #list // 3 or #list)
  for _, item in ipairs(list) do
    if flat then put("f", item) else put("fff", item.x, item.y, item.z) end
  end
end

local builder = {}

function builder.mesh(id, mesh)
  put("c1I4", "M", id)
  put_triples(mesh.points)
  put_triples(mesh.normals)
  put("I4", #mesh.triangles)
  for _, index in ipairs(mesh.triangles) do put("I4", index - 1) end
end

function builder.polyline(id, points)
  put("c1I4", "L", id)
  put_triples(points)
end

function builder.label(id, point, text) put("c1I4fffs4", "T", id, point[1], point[2], point[3], text) end

function builder.place(parent, child, matrix, color, moving)
  color = color or {-1, -1, -1}
  put("c1I4I4fffI4", "P", parent, child, color[1], color[2], color[3], moving and 1 or 0)
  put_matrix(matrix)
end

scene.build(builder)
for f = 0, stage.WARM_UP + stage.FRAMES - 1 do
  local eye, target, moves = scene.frame(f)
  for i, matrix in pairs(moves or {}) do
    put("c1I4", "V", i - 1)
    put_matrix(matrix)
  end
  put("c1ffffff", "F", eye[1], eye[2], eye[3], table.unpack(target))
end
