-- Operations that keep state, so that they are cheap to repeat for every part of a model. The first case runs at a size
-- at which a cost that grew with the model would take minutes.
local ficus = require "ficus"
local test = require "test"

local COUNT = 40000

local function parts(count)
  local store = ficus.store()
  local root = store:structure "root"
  for i = 1, count do root:execute(store:structure(i):polymarker{{i, 0, 0}}) end
  return store, root
end

local function search(store, start, options)
  options = options or {}
  return store:search{start = start, point = {0, 0, 0}, distance = options.distance or 1e9, filters = options.filters}
end

test("a search goes on from each find, and the ancestors of each part are found", function()
  local store = parts(COUNT)
  local found = "root"
  for i = 1, COUNT do
    found = search(store, found)
    assert(found[1].element == i and store:ancestors(i)[1][1].element == i)
  end
  test.equal(search(store, found), nil)
end)

test("a search that goes on sees edits and new defaults, and can start again from an earlier find", function()
  local store, root = parts(4)
  local first = search(store, "root")
  search(store, first)
  local second = search(store, first)
  test.equal(second[1].element, 2)
  root:replace(1):local_transform(ficus.transform.translate{-4, 0, 0})
  test.equal(search(store, second, {distance = 0.5})[1].element, 4)

  local defaults = ficus.store():structure "defaults":add_names{"all"}
  second = search(store, "root")
  store:set_defaults(defaults)
  test.equal(search(store, second, {filters = {{include = {"all"}}}})[1].element, 3)
end)

test("counts stay true as children are edited, shared, moved and taken away", function()
  local store = ficus.store()
  local function expected(id)
    local sum = {primitives = 0, instances = 0, depth = 1}
    for _, element in store:structure(id):elements() do
      local below = element.structure and expected(element.structure)
      sum.primitives = sum.primitives + (below and below.primitives or 1)
      sum.instances = sum.instances + (below and below.instances + 1 or 0)
      sum.depth = math.max(sum.depth, below and below.depth + 1 or 1)
    end
    return sum
  end
  math.randomseed(3)
  for _ = 1, 1500 do
    local a, b, choice = math.random(7), math.random(7), math.random(10)
    pcall(store.transaction, store, function() -- Calls that would make a cycle are refused.
      local structure = store:structure(a)
      if choice <= 4 and #structure < 4 then structure:execute(b) end
      if choice == 5 then structure:polymarker{{0, 0}} end
      if choice == 6 or choice == 7 then structure:delete_range(1, 1) end
      if choice == 8 then store:rename(a, b) end
      if choice == 9 then store:retarget(a, b) end
    end)
    if choice == 10 then store:undo() end
    local wanted, counts = expected(b), store:counts(b)
    test.equal({primitives = counts.primitives, instances = counts.instances, depth = counts.depth}, wanted)
  end
end)

test("a filter finds each of many names, given in any order", function()
  local store = ficus.store()
  local root, names = store:structure "root", {}
  for i = 1, 100 do
    root:execute(store:structure(i):add_names{i, "part " .. i}:polymarker{{i, 0, 0}})
    if i ~= 37 then table.insert(names, 1, i % 2 == 0 and i or "part " .. i) end
  end
  local plotter <close> = ficus.plotter(store):post(root)
  plotter:set_filter("invisible", {include = names, exclude = {99, 50}})
  test.equal({plotter:bounds()}, {{37, 0, 0}, {99, 0, 0}})
end)

test("timers are cancelled in any order, and the others still run in theirs", function()
  local timers, called = {}, {}
  for i = 1, 100 do timers[i] = ficus.after(0, function() called[#called + 1] = i end) end
  for i = 1, 100 do
    if i % 25 ~= 0 then timers[i]:cancel() end
  end
  ficus.poll()
  test.equal(called, {25, 50, 75, 100})
end)

test.finish()
