-- Writers of large mesh and point cloud files. The mesh is the same in every format: a closed, rippled ring.
local meshes = {}

local AROUND, ACROSS = 1600, 800 -- 2.56 million triangles, which are 128 MB of binary STL
local VERTICES, TRIANGLES, CLOUD_POINTS = AROUND * ACROSS, 2 * AROUND * ACROSS, 5000000

local function vertex(i, j)
  local u, v = 2 * math.pi * (i % AROUND) / AROUND, 2 * math.pi * (j % ACROSS) / ACROSS
  local tube = 30 + 2 * math.sin(24 * u) * math.sin(9 * v)
  local radius = 100 + tube * math.cos(v)
  return radius * math.cos(u), radius * math.sin(u), tube * math.sin(v)
end

local function write_vertices(file, encode)
  for i = 0, AROUND - 1 do
    for j = 0, ACROSS - 1 do file:write(encode(vertex(i, j))) end
  end
end

-- `encode` gets the indices, from 0, of the corners of two triangles.
local function write_quads(file, encode)
  for i = 0, AROUND - 1 do
    local row, next_row = i * ACROSS, (i + 1) % AROUND * ACROSS
    for j = 0, ACROSS - 1 do
      local k = (j + 1) % ACROSS
      file:write(encode(row + j, next_row + j, next_row + k, row + j, next_row + k, row + k))
    end
  end
end

local function floats(x, y, z) return string.pack("<fff", x, y, z) end

function meshes.stl(file)
  local packed, normal = {}, floats(0, 0, 0)
  for index = 0, VERTICES - 1 do packed[index] = floats(vertex(index // ACROSS, index % ACROSS)) end
  file:write(string.pack("<c80I4", "ring", TRIANGLES))
  write_quads(file, function(a, b, c, d, e, f)
    return normal .. packed[a] .. packed[b] .. packed[c] .. "\0\0" .. normal .. packed[d] .. packed[e] .. packed[f]
      .. "\0\0"
  end)
end

function meshes.obj(file)
  write_vertices(file, function(x, y, z) return ("v %.6f %.6f %.6f\n"):format(x, y, z) end)
  write_quads(file, function(a, b, c, d, e, f)
    return ("f %d %d %d\nf %d %d %d\n"):format(a + 1, b + 1, c + 1, d + 1, e + 1, f + 1)
  end)
end

local PLY_VERTICES = "ply\nformat binary_little_endian 1.0\nelement vertex %d\n"
  .. "property float x\nproperty float y\nproperty float z\n"

function meshes.ply(file)
  file:write(PLY_VERTICES:format(VERTICES), "element face ", TRIANGLES,
    "\nproperty list uchar int vertex_indices\nend_header\n")
  write_vertices(file, floats)
  write_quads(file, function(a, b, c, d, e, f) return string.pack("<Bi4i4i4Bi4i4i4", 3, a, b, c, 3, d, e, f) end)
end

function meshes.glb(file)
  local points_size, indices_size = 12 * VERTICES, 12 * TRIANGLES
  local json = ([[{"asset":{"version":"2.0"},"scene":0,"scenes":[{"nodes":[0]}],"nodes":[{"mesh":0}],
"meshes":[{"primitives":[{"attributes":{"POSITION":0},"indices":1}]}],"buffers":[{"byteLength":%d}],
"bufferViews":[{"buffer":0,"byteLength":%d},{"buffer":0,"byteOffset":%d,"byteLength":%d}],
"accessors":[{"bufferView":0,"componentType":5126,"count":%d,"type":"VEC3","min":[-132,-132,-32],"max":[132,132,32]},
{"bufferView":1,"componentType":5125,"count":%d,"type":"SCALAR"}]}]]):format(points_size + indices_size, points_size,
    points_size, indices_size, VERTICES, 3 * TRIANGLES)
  json = json .. (" "):rep(-#json % 4)
  file:write(string.pack("<c4I4I4I4c4", "glTF", 2, 28 + #json + points_size + indices_size, #json, "JSON"), json,
    string.pack("<I4c4", points_size + indices_size, "BIN"))
  write_vertices(file, floats)
  write_quads(file, function(...) return string.pack("<I4I4I4I4I4I4", ...) end)
end

-- Colored hills, in no order.
function meshes.cloud(file)
  file:write(PLY_VERTICES:format(CLOUD_POINTS),
    "property uchar red\nproperty uchar green\nproperty uchar blue\nend_header\n")
  math.randomseed(1)
  for _ = 1, CLOUD_POINTS do
    local x, y = math.random(), math.random()
    local height = math.sin(11 * x) * math.sin(8 * y)
    file:write(string.pack("<fffBBB", 100 * x, 100 * y, 8 * height, (130 + 120 * height) // 1, 200 * y // 1, 90))
  end
end

return meshes
