-- The viewer's work for one part does not grow with the number of parts that are selected, hidden or open in the tree.
local ficus = require "ficus"
local test = require "test"
local model = require "model"

require "ficus.loop".set_headless(true)

-- A row of subassemblies, each of two unit boxes at the same place.
local function open(count)
  local store = ficus.store()
  store:structure "box":mesh(ficus.shape.box(1))
  store:structure "pair":execute "box":execute "box"
  local root = store:structure "root"
  for i = 1, count do root:local_transform(ficus.transform.translate{i, 0, 0}):execute "pair" end
  return ficus.viewer(store, root, {size = {700, 160}, samples = 1})
end

local function box(i, which)
  return {{structure = "root", element = 2 * i}, {structure = "pair", element = which or 1}}
end

-- In hundreds of Lua instructions.
local function work_of(action)
  local work = 0
  debug.sethook(function() work = work + 1 end, "", 100)
  action()
  debug.sethook()
  return work
end

test("adding a part to a large selection costs what it does for a small one", function()
  local viewer = open(2000)
  local window <close> = viewer.window
  local function mark(first, last)
    for i = first, last do
      window:highlight(box(i)):hide(box(i, 2))
      viewer.tree.outline:reveal(box(i))
    end
    return work_of(function() viewer.selection:toggle(box(last + 1)) end)
  end
  local few, many = mark(1, 30), mark(32, 1990)
  assert(many < 1.5 * few, ("%d against %d"):format(many, few))
end)

test("the status line counts a large selection at once, and measures it in the next turn", function()
  local viewer = open(40)
  local window <close> = viewer.window
  for i = 1, 30 do viewer.selection:toggle(box(i)) end
  test.contains(model.texts(viewer.status)[1], "30 parts")
  viewer.selection:toggle(box(30))
  ficus.poll()
  test.contains(model.texts(viewer.status)[1], "29 parts", "29 × 1 × 1")
  viewer.selection:toggle(box(29))
  window:close()
  ficus.poll()
end)

test("marks are counted and asked about while their instances come and go", function()
  local viewer = open(3)
  local window <close> = viewer.window
  local root = viewer.root
  window:hide(box(1)):hide(box(1)):hide(box(3)):highlight(box(2))
  test.equal({window:mark_count "hidden", window:mark_count "isolated"}, {2, 0})
  test.equal({window:is_marked(box(1), "hidden"), window:is_marked(box(2), "hidden")}, {true, false})
  viewer.store:transaction(function() root:delete_range(5, 6) end)
  test.equal(window:mark_count "hidden", 1)
  viewer.store:undo()
  test.equal(window:hide(box(1), false):mark_count "hidden", 1)
  test.equal(window:clear_marks "hidden":mark_count "hidden", 0)
  test.equal(window:mark_count "highlighted", 1)
  test.raises(function() window:is_marked(box(9), "hidden") end, "is_marked")
end)

test("a mark on one of many instances of a subassembly changes that one alone, also beside an edit", function()
  local viewer = open(200)
  local window <close> = viewer.window
  window:hide(box(200)):hide(box(200, 2))
  viewer.root:delete_range(1, 2)
  test.near({window:bounds()}, {{1.5, -0.5, -0.5}, {199.5, 0.5, 0.5}})
  test.near(select(2, window:clear_marks "hidden":bounds()).x, 200.5)
end)

test.finish()
