-- The benchmark's scenes. Each describes itself to a builder, which is either Ficus or a file for the peers:
--
--   mesh(id, mesh), polyline(id, points), label(id, point, text)   a shape
--   place(parent, child, matrix, color, moving)                    a shape or a group in a group; 0 is the root
--
-- `frame(f)` gives the eye, the target, and new matrices for parts that were placed as moving, by their order.
local ficus = require "ficus"
local T = ficus.transform

local ENGINE = "/usr/share/assimp/models/glTF2/2CylinderEngine-glTF-Binary/2CylinderEngine.glb"
local ROOT, FIRST_GROUP = 0, 1000000

local function color(i) return {0.3 + 0.7 * (i % 4) / 3, 0.3 + 0.7 * (i // 4 % 4) / 3, 0.6} end

local function torus(major, minor, rings, sides)
  local mesh = {points = {}, normals = {}, triangles = {}}
  local function append(list, ...) table.move({...}, 1, select("#", ...), #list + 1, list) end
  local function index(ring, side) return ring % rings * sides + side % sides + 1 end
  for i = 0, rings * sides - 1 do
    local ring, side = i // sides, i % sides
    local around, across = 2 * math.pi * ring / rings, 2 * math.pi * side / sides
    local x, y, out, z = math.cos(around), math.sin(around), math.cos(across), math.sin(across)
    append(mesh.points, (major + minor * out) * x, (major + minor * out) * y, minor * z)
    append(mesh.normals, out * x, out * y, z)
    local opposite = index(ring + 1, side + 1)
    append(mesh.triangles, i + 1, index(ring + 1, side), opposite, i + 1, opposite, index(ring, side + 1))
  end
  return mesh
end

local function orbit(f, distance)
  local angle = math.rad(20 + 3 * f)
  distance = distance or 160
  return {distance * math.cos(angle), distance * math.sin(angle), 0.7 * distance}, {0, 0, 0}
end

local function in_bay(p, lift) return T.translate{p % 10, p // 10 % 10, p // 100 + (lift or 0)} end

-- Bays stand in rows of `side` around the origin, each a lattice of parts 10 wide and deep.
local function bays(builder, count, side, parts, shape_of, is_moving)
  for b = 0, count - 1 do
    for p = 0, parts - 1 do
      builder.place(FIRST_GROUP + b, shape_of(b, p), in_bay(p), color(p * 7 + b), is_moving and is_moving(b, p))
    end
    local corner = 1.5 - 6 * side
    builder.place(ROOT, FIRST_GROUP + b, T.translate{corner + 12 * (b % side), corner + 12 * (b // side), -4.5})
  end
end

local function boxes(count, side, frame, is_moving)
  local box = ficus.shape.box(0.6)
  local function build(builder)
    builder.mesh(1, box)
    bays(builder, count, side, 1000, function() return 1 end, is_moving)
  end
  return {build = build, frame = frame}
end

local function edited(count, side)
  local function frame(f)
    local eye, target = orbit(0, 16 * side)
    return eye, target, {[f + 1] = in_bay(955, 2)}
  end
  return boxes(count, side, frame, function(_, p) return p == 955 end)
end

-- Each part has a shape of its own.
local function different(kind, parts, shape)
  local shapes = {}
  for i = 1, 100 * parts do shapes[i] = shape(i) end
  local function build(builder)
    for i, each in ipairs(shapes) do builder[kind](i, each) end
    bays(builder, 100, 10, parts, function(b, p) return b * parts + p + 1 end)
  end
  return {build = build, frame = orbit}
end

local scenes = {}

function scenes.assembly() return boxes(100, 10, orbit) end
function scenes.edit() return edited(100, 10) end
function scenes.million() return boxes(1000, 32, function(f) return orbit(f, 512) end) end
function scenes.million_edit() return edited(1000, 32) end

function scenes.inside()
  local function frame(f)
    local around = orbit(f, 10)
    return {0, 0, 0}, {around[1], around[2], 0}
  end
  return boxes(100, 10, frame)
end

function scenes.moving()
  local function frame(f)
    local moves, eye, target = {}, orbit(0)
    for i = 0, 999 do moves[i + 1] = in_bay(900 + 11 * (i % 10), 1 + math.sin(0.3 * f + i)) end
    return eye, target, moves
  end
  return boxes(100, 10, frame, function(_, p) return p >= 900 and (p - 900) % 11 == 0 end)
end

function scenes.unique()
  return different("mesh", 200, function(i) return torus(0.3, 0.05 + 5e-6 * i, 8, 4) end)
end

function scenes.polylines()
  local function hook(i) return {0, 0, 0, 0.6, 0.1, 0, 0.5, 0.6, 0.2, 0.1, 0.5, 0.3 + 3e-6 * i} end
  return different("polyline", 1000, hook)
end

function scenes.mesh()
  local ring = torus(45, 15, 1000, 1000)
  local function build(builder)
    builder.mesh(1, ring)
    builder.place(ROOT, 1, T.identity(), color(5))
  end
  return {build = build, frame = orbit}
end

function scenes.labels()
  local function build(builder)
    for i = 0, 9999 do
      builder.label(i + 1, {1.2 * (i % 100) - 60, 1.2 * (i // 100) - 60, 0}, "P" .. i)
      builder.place(ROOT, i + 1, T.identity(), color(i))
    end
  end
  return {build = build, frame = orbit}
end

-- A coil of 1,000 links, each carried by the one before. The first turns, and so moves them all.
function scenes.deep()
  local link, step = ficus.shape.box(1.6), T.translate{2, 0, 0.04} * T.rotate_z(0.04)
  local function base(f) return T.rotate_z(0.05 * f) * T.translate{0, -50, -20} end
  local function build(builder)
    builder.mesh(1, link)
    for i = 1000, 1, -1 do
      builder.place(FIRST_GROUP + i, 1, T.identity(), color(i))
      if i < 1000 then builder.place(FIRST_GROUP + i, FIRST_GROUP + i + 1, step) end
    end
    builder.place(ROOT, FIRST_GROUP + 1, base(0), nil, true)
  end
  local function frame(f)
    local eye, target = orbit(0)
    return eye, target, {base(f)}
  end
  return {build = build, frame = frame}
end

function scenes.engines()
  local store, meshes, ids, parts = ficus.store(), {}, {}, {}
  local engine = store:import(ENGINE)
  local low, high = store:bounds(engine)
  local fit = T.scale(16 / (high - low):length()) * T.translate(ficus.point(0, 0, 0) - ficus.centroid{low, high})
  store:traverse(engine, function(element, state)
    local last = state.path[#state.path]
    local key = last.structure .. " " .. last.element
    if not ids[key] then
      meshes[#meshes + 1] = {points = element.points, normals = element.normals, triangles = element.triangles}
      ids[key] = #meshes
    end
    parts[#parts + 1] = {FIRST_GROUP, ids[key], fit * state.transform, state.interior_color}
  end)
  local function build(builder)
    for id, mesh in ipairs(meshes) do builder.mesh(id, mesh) end
    for _, part in ipairs(parts) do builder.place(table.unpack(part)) end
    for i = 0, 63 do
      local turn = T.rotate({math.cos(i), math.sin(2 * i), 1}, i)
      builder.place(ROOT, FIRST_GROUP, T.translate{15 * (i % 8) - 52.5, 15 * (i // 8) - 52.5, 0} * turn)
    end
  end
  return {build = build, frame = orbit}
end

function scenes.engines_edges()
  local scene = scenes.engines()
  scene.mode = "shaded_edges"
  return scene
end

return scenes
