-- The viewer and its parts, with no display: the tree, files, saving, state, odd sizes and misuse.
local ficus = require "ficus"
local test = require "test"
local model = require "model"
local T = ficus.transform

require "ficus.loop".set_headless(true)

local function open(store, root, options)
  options = options or {}
  options.size, options.samples = options.size or {700, 400}, 1
  return ficus.viewer(store or model.store(), root or "fixture", options)
end

local function closing(viewer) return viewer.window end

test("the tree of 100,000 parts shows the rows in sight, and finds any part", function()
  local store = ficus.store()
  local root = store:structure "root"
  for i = 1, 100000 do root:execute(i) end
  local ws <close> = ficus.image(store, {size = {300, 122}, samples = 1})
  local selection = require "ficus.viewer.selection".attach(ws)
  local tree = require "ficus.viewer.tree".attach(ws, root, selection)
  test.equal(model.texts(tree.layer), {"root", "1", "2", "3", "4"})
  ws:inject{type = "scroll", x = 50, y = 50, dy = -2}
  test.equal(model.texts(tree.layer), {"6", "7", "8", "9", "10"})
  selection:select{{structure = "root", element = 77777}}
  test.equal(model.texts(tree.layer), {"77775", "77776", "77777", "77778", "77779"})

  root:replace(77777):execute "new"
  tree:refresh()
  test.equal(model.texts(tree.layer), {"77775", "77776", "new", "77778", "77779"})
  ws:inject{type = "button", x = 245, y = 7}
  test.equal(model.texts(tree.layer)[5], "100000")
end)

test("rows are numbered alike going down and going up, whichever branches are open", function()
  local store = ficus.store()
  for level = 1, 4 do
    for _ = 1, 3 do store:structure(level):label "gap":execute(level + 1) end
  end
  local outline = require "ficus.viewer.internal.outline".new(store, 1)
  math.randomseed(6)
  for _ = 1, 60 do
    outline:toggle(outline:row(math.random(2, outline:count())).path)
    for number = 2, outline:count() do test.equal((outline:reveal(outline:row(number).path)), number) end
  end
  assert(outline:count() > 4)
end)

test("a dropped file replaces the model; a bad one leaves it and says why", function()
  local viewer = open()
  local window <close> = closing(viewer)
  local path = test.write("wedge.stl", "solid w\nfacet normal 0 0 0\nouter loop\n"
    .. "vertex 0 0 0\nvertex 4 0 0\nvertex 0 3 2\nendloop\nendfacet\nendsolid w\n")
  window:inject{type = "drop", paths = {path}}
  test.near({window:bounds()}, {{0, 0, 0}, {4, 3, 2}})
  test.equal(window:title(), "wedge.stl")

  local ids = viewer.store:ids()
  window:inject{type = "drop", paths = {path, test.write("bad.stl", "solid \255 nonsense\nfacet")}}
  test.contains(model.texts(viewer.status)[1], "bad.stl")
  test.equal(viewer.store:ids(), ids)
  test.near({window:bounds()}, {{0, 0, 0}, {4, 3, 2}})

  viewer:open(path, {file_units = "cm"})
  test.near({window:bounds()}, {{0, 0, 0}, {40, 30, 20}})
  test.equal(#viewer.store:ids(), #ids)
end)

test("Escape cancels a load, which shows its progress meanwhile", function()
  local viewer = open()
  local window <close> = closing(viewer)
  local path, shown = test.write("triangle.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"), nil
  ficus.after(0, function()
    shown = model.texts(viewer.captions)
    window:inject{type = "key", key = "escape"}
  end)
  test.raises(function() viewer:open(path) end, "cancel")
  test.equal(shown, {"Opening triangle.obj", "Esc to cancel"})
  test.equal(viewer.root.id, "fixture")
end)

test("a saved picture is that of a viewer with no tools, and the panels come back", function()
  local with, without = open(), open(nil, nil, {tools = false})
  local window <close>, other = closing(with), without.window
  without.layout:set_camera(1, window:camera(1))
  local before = window:pixels()
  with:save(test.path "with.png")
  without:save(test.path "without.png")
  other:close()
  assert(test.read(test.path "with.png") == test.read(test.path "without.png"), "the pictures differ")
  test.raises(function() with:save "/no/such/folder/x.png" end, "/no/such/folder")
  assert(window:pixels() == before, "the panels did not come back")
end)

test("state carries over to a viewer on a new store", function()
  local old, new = open(), open()
  local window <close>, other = closing(old), new.window
  old:set_view_count(4):set_view "top":set_mode "xray":set_explode(0.5).section:toggle "x"
  new:restore(old:state())
  test.near(new:state(), old:state())
  assert(other:pixels() == window:pixels(), "the pictures differ")
  other:close()
end)

test("panels stay inside a window of any size", function()
  local viewer = open()
  local window <close> = closing(viewer)
  viewer.help.visible = true
  for _, size in ipairs{{1, 1}, {40, 900}, {900, 40}, {320, 240}, {639, 300}, {1500, 500}} do
    window:set_size(size)
    ficus.poll()
    for _, layer in ipairs{viewer.toolbar, viewer.help} do
      for _, place in pairs(select(2, model.texts(layer))) do
        assert(place.x >= 0 and place.x <= size[1] and place.y <= size[2], "text lies outside the window")
      end
    end
    test.equal(viewer.tree.visible, size[1] >= 640)
  end
end)

test("the viewer lives on when its model is edited or deleted under it", function()
  local viewer = open()
  local window <close> = closing(viewer)
  viewer.selection:select(model.RIGHT_PIN)
  viewer.store:structure "pins":seek(0):local_transform(T.identity())
  viewer:refresh()
  test.equal(model.marked(window, "highlighted"), {"2 5"})
  viewer.store:delete_network "fixture"
  for key in ("fhiu1vxedg"):gmatch "." do window:inject{type = "key", key = key} end
  test.equal(window:bounds(), nil)
  test.equal(model.texts(viewer.tree.layer), {"fixture"})
end)

test("the viewer leaves the model's store untouched", function()
  local store = model.store()
  local revision = store:revision()
  local window <close> = closing(open(store))
  for key in ("xyzemvdg"):gmatch "." do window:inject{type = "key", key = key} end
  test.equal(store:revision(), revision)
end)

test("each part works alone on any workstation, and leaves it as it was", function()
  local ws <close> = ficus.image(model.store(), {size = {400, 300}, samples = 1})
  local layout = require "ficus.viewer.layout".attach(ws, "fixture")
  local plain = ws:pixels()
  local section = require "ficus.viewer.section".attach(ws)
  section:toggle "z"
  local measure = require "ficus.viewer.measure".attach(ws)
  measure:set_tool "radius"
  local x, y = ws:project({25, -10, 10}, 1)
  ws:inject{type = "button", x = x, y = y}
  test.equal(measure.dimensions[1].text, "R 10")
  local cube = require "ficus.viewer.cube".attach(ws, function(direction) layout:look_from(direction) end)
  local shown = ws:pixels()
  for _, part in ipairs{require "ficus.viewer.grid".attach(ws), cube, measure, section} do
    shown = ws:pixels()
    part:cancel()
    assert(ws:pixels() ~= shown, "a part drew nothing")
  end
  assert(shown ~= plain and ws:pixels() == plain, "a part left something behind")
end)

test("misuse is named at the caller's line, and opens no window", function()
  local store = model.store()
  test.raises(function() ficus.viewer(store, "fixtur") end, "test_viewer.lua", 'no structure "fixtur"')
  test.raises(function() ficus.viewer("store") end, "test_viewer.lua", "store must be a store")
  test.raises(function() ficus.viewer(store, "pin", {colour = 1}) end, "test_viewer.lua", '"colour"', '"background"')
  test.raises(function() ficus.viewer(store, "pin", {mode = "x-ray"}) end, "test_viewer.lua", '"xray"')
  test.raises(function() ficus.viewer.open(test.path "missing.stl") end, "missing.stl")
  test.equal(ficus.windows(), {})
end)

test.finish()
