-- Stores, their networks, traversal, transactions and archives.
local ficus, test = require "ficus", require "test"
local T = ficus.transform

local function step(id, element, pick_id) return {structure = id, element = element, pick_id = pick_id or 0} end

-- root calls leaf twice, the second time moved, red and named.
local function twins()
  local store = ficus.store()
  store:structure "leaf":polyline{{0, 0, 0}, {1, 2, 3}}
  local root = store:structure "root":execute "leaf"
  root:local_transform(T.translate{10, 0, 0}):color "red":add_names{"second"}:pick_id(2):execute "leaf"
  return store, root
end

test("a structure has one object, which knows its id and store", function()
  local store, root = twins()
  assert(store:structure "root" == root and store:find(root) == root and root.store == store)
  test.equal({root.id, store:structure(3.0).id, ficus.type(root), ficus.type(store)}, {"root", 3, "structure", "store"})
  test.equal(store:ids(), {3, "leaf", "root"})
  test.equal(store:find "3", nil)
  test.raises(function() root.id = "other" end, "cannot set")
end)

test("a structure of another store does not pass for the one with its id", function()
  local store, root = twins()
  local _, other = twins()
  test.raises(function() store:delete(other) end, "another store")
  test.raises(function() store:structure "new":execute(other) end, "another store")
  test.equal(#store:structure "new":copy_from(other), #root)
end)

test("a deleted structure raises until the deletion is undone", function()
  local store, root = twins()
  store:transaction(function() store:delete(root) end)
  test.equal({root:exists(), root.id}, {false, "root"})
  test.raises(function() root:label "a" end, "deleted")
  test.equal(store:undo(), true)
  test.equal(#root, 6)
end)

test("network inquiries", function()
  local store, root = twins()
  local paths = {{step("root", 1), step("leaf", 0)}, {step("root", 6), step("leaf", 0)}}
  test.equal(store:ancestors "leaf", paths)
  test.equal(store:descendants(root), paths)
  test.equal(store:descendants(root, {depth = 1}), {{step("root", 1)}, {step("root", 6)}})
  test.equal(root:calls(), {{element = 1, structure = "leaf"}, {element = 6, structure = "leaf"}})
  test.equal({store:bounds(root)}, {{0, 0, 0}, {11, 2, 3}})
  test.equal(store:bounds(store:structure "empty"), nil)
  test.equal({store:path_bounds{step(root, 6)}}, {{10, 0, 0}, {11, 2, 3}})
  test.equal(store:path_transform(paths[2]), T.translate{10, 0, 0})
  test.equal(store:counts(root), {structures = 2, instances = 2, primitives = 2, triangles = 0, depth = 2})
  test.equal({store:network(root), store:find "leaf":callers()}, {{"leaf", "root"}, 2})
end)

test("a spatial search goes on from its last find", function()
  local store = twins()
  local first = store:search{start = "root", point = {5, 0, 0}, distance = 6}
  local second = store:search{start = first, point = {5, 0, 0}, distance = 6}
  test.equal({first[1].element, second[1].element}, {1, 6})
  test.equal(store:search{start = second, point = {5, 0, 0}, distance = 6}, nil)
  test.equal(store:search{start = "root", point = {5, 0, 0}, distance = 6, filters = {{include = {"second"}}}}, second)
end)

test("traverse gives each primitive with its own state, which can be kept", function()
  local store, root = twins()
  local states = {}
  store:traverse(root, function(element, state)
    test.equal(element, {type = "polyline", points = {{0, 0, 0}, {1, 2, 3}}})
    states[#states + 1] = state
  end)
  local first, second = states[1], states[2]
  test.equal({first.line_color, first.names, first.transform}, {"default", {}, T.identity()})
  test.equal({second.line_color, second.color, second.names}, {{1, 0, 0, 1}, {1, 0, 0, 1}, {"second"}})
  test.equal(second.transform, T.translate{10, 0, 0})
  test.equal(second.path, {step("root", 6, 2), step("leaf", 1, 2)})
end)

test("traverse reports attributes under their elements' names", function()
  local s = ficus.store():structure "s"
  local values = {
    line_width = 3, marker_type = "disc", text_font = "serif", text_height = 2, edges = true, shading = "flat",
    cull = "back", view_index = 4, lights = {1, 2}, clipping = true, pick_id = 9, interior_index = 2, hlhsr = false,
    text_up = {1, 0, 0}, text_align = {horizontal = "right", vertical = "top"},
    reflectance = {ambient = 0.1, diffuse = 0.2, specular = 0.3, shininess = 4},
  }
  for name, value in pairs(values) do s[name](s, value) end
  s:aspect_source("line_type", "bundled"):polymarker{{0, 0}}
  local state
  s.store:traverse(s, function(_, reached) state = reached end)
  for name, value in pairs(values) do test.equal({name, state[name]}, {name, value}) end
  test.equal(state.aspect_source, {line_type = "bundled"})
end)

test("defaults come from a structure of attributes", function()
  local store, width = twins(), nil
  store:set_defaults(store:structure "defaults":line_width(5))
  store:traverse("leaf", function(_, state) width = state.line_width end)
  test.equal(width, 5)
end)

test("traverse stops at false, passes errors on and refuses edits", function()
  local store, root = twins()
  local visits, problem = 0, {}
  store:traverse(root, function()
    visits = visits + 1
    return false
  end)
  test.equal(visits, 1)
  assert(select(2, pcall(store.traverse, store, root, function() error(problem) end)) == problem)
  test.raises(function() store:traverse(root, function() root:clear() end) end, "clear")
  test.equal(#root:label "editable again", 7)
end)

test("a transaction returns its function's results and is one step", function()
  local store, root = twins()
  test.equal({store:transaction(function(a) return a, #root:label "a":label "b" end, "x")}, {"x", 8})
  test.equal({store:undo(), #root, store:undo()}, {true, 6, false})
  test.equal({store:redo(), #root, store:history().undo_steps}, {true, 8, 1})
end)

test("a transaction that raises, yields or is left unbalanced rolls back", function()
  local store, root = twins()
  local function attempt(ending)
    return function() store:transaction(function() ending(root:clear()) end) end
  end
  test.raises(attempt(function() error "halt" end), "halt")
  test.raises(coroutine.wrap(attempt(coroutine.yield)), "yield")
  test.raises(attempt(function() store:begin() end), "must end each transaction")
  test.equal({#root, store:history().transactions}, {6, 0})
end)

test("a store may be closed from inside its own traversal or transaction", function()
  local store, root = twins()
  store:traverse(root, function() store:close() end)
  test.raises(function() root:label "a" end, "closed")
  store = twins()
  store:transaction(function() store:close() end)
  test.raises(function() store:ids() end, "closed")
end)

test("a structure keeps its store alive", function()
  local _, root = twins()
  _ = nil
  collectgarbage()
  collectgarbage()
  test.equal(root.store:ids(), {"leaf", "root"})
end)

test("archives keep doubles bit for bit, and can be listed and thinned", function()
  local store, copy, path = twins(), ficus.store(), test.path "twins.ficus"
  local awkward = {0.1 + 0.2, 5e-324, -math.pi * 1e300}
  store:structure "exact":polymarker{awkward}
  store:save(path)
  test.equal({ficus.archive.ids(path), ficus.archive.roots(path)}, {{"exact", "leaf", "root"}, {"exact", "root"}})
  test.equal(ficus.archive.ancestors(path, "leaf"), store:ancestors "leaf")
  copy:load(path, {ids = {"exact"}})
  test.equal({copy:ids(), copy:find "exact":element(1).points}, {{"exact"}, {awkward}})
  test.raises(function() copy:load(path, {conflict = "abandon"}) end, "exact")
  test.raises(function() ficus.archive.delete(path, {ids = {}}) end, "ids is empty")
  test.raises(function() ficus.archive.delete(path) end, '"ids" is missing')
  ficus.archive.delete(path, {ids = {"root"}, alone = true})
  test.equal(ficus.archive.ids(path), {"exact", "leaf"})
end)

test.finish()
