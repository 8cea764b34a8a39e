-- Importing a file made on the spot, and measuring what came of it.
local ficus = require "ficus"
local test = require "test"

local inspect = {}

local function measure_mesh(facts, mesh, transform)
  local origin = ficus.point(0, 0, 0)
  for i = 1, #mesh.triangles, 3 do
    local function corner(k) return transform * mesh.points[mesh.triangles[i + k]] end
    local a, b, c = corner(0), corner(1), corner(2)
    facts.triangles = facts.triangles + 1
    facts.area = facts.area + (b - a):cross(c - a):length() / 2
    facts.volume = facts.volume + (a - origin):dot((b - origin):cross(c - origin)) / 6
  end
end

local function measure_lines(facts, lines, transform)
  local first = 1
  for _, length in ipairs(lines.lengths) do
    for i = first + 1, first + length - 1 do
      facts.length = facts.length + (transform * lines.points[i] - transform * lines.points[i - 1]):length()
    end
    first = first + length
  end
end

-- Bounds, totals, and a list of the primitives with the structure and the state that each is in.
function inspect.measure(store, root)
  local facts = {store = store, root = root, triangles = 0, area = 0, volume = 0, length = 0, points = 0}
  facts.low, facts.high = store:bounds(root)
  store:traverse(root, function(element, state)
    if element.type == "mesh" then measure_mesh(facts, element, state.transform) end
    if element.type == "polyline_set" then measure_lines(facts, element, state.transform) end
    if element.type == "polymarker" or element.type == "point_cloud" then
      facts.points = facts.points + #element.points
    end
    local path = {}
    for i, step in ipairs(state.path) do path[i] = step.structure end
    facts[#facts + 1] = {element = element, color = state.interior_color, texture = state.texture,
      path = table.concat(path, "/", 2)}
  end)
  return facts
end

-- Skips the current case if an error or a warning says that this build lacks a library.
function inspect.skip_if_unbuilt(message)
  if tostring(message):find "needs a build of Ficus with" then test.skip(message) end
end

-- Skips the current case unless this build reads files with the extension. The functions below do that by themselves.
function inspect.needs(extension)
  local store = ficus.store()
  inspect.skip_if_unbuilt(select(2, pcall(store.import, store, test.write("empty." .. extension, ""))))
end

function inspect.open(path, options)
  local store = ficus.store()
  local opened, root, info = pcall(store.import, store, path, options)
  inspect.skip_if_unbuilt(opened and table.concat(info.warnings or {}, "; ") or root)
  if not opened then error(root, 2) end
  local facts = inspect.measure(store, root)
  facts.info = info
  return facts
end

function inspect.import(name, bytes, options)
  return inspect.open(test.write(name, bytes), options)
end

-- One field of every primitive, such as "path".
function inspect.each(facts, field)
  local list = {}
  for i, primitive in ipairs(facts) do list[i] = primitive[field] end
  return list
end

-- A closed box, facing outward, from the origin.
function inspect.is_box(facts, size, tolerance)
  test.equal(facts.triangles, 12)
  test.near({facts.low, facts.high}, { {0, 0, 0}, size }, tolerance)
  test.near(facts.volume / (size[1] * size[2] * size[3]), 1, tolerance)
end

-- The import must fail, name the file and each piece, and leave the store as it was.
function inspect.refuses(name, bytes, ...)
  local store, path = ficus.store(), test.write(name, bytes)
  store:structure "kept"
  local message = test.raises(function() store:import(path) end, path)
  inspect.skip_if_unbuilt(message)
  test.contains(message, ...)
  test.equal(store:ids(), {"kept"})
end

return inspect
