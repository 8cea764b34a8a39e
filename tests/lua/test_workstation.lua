-- What is set on a workstation from Lua arrives: it reads back, or shows in the picture.
local ficus, test = require "ficus", require "test"
local T = ficus.transform

local RED, BLUE, BLACK = {255, 0, 0, 255}, {0, 0, 255, 255}, {0, 0, 0, 255}

-- Two red tiles, centered on the pixels (10, 10) and (30, 10); the second is named "right".
local function tiles()
  local store = ficus.store()
  store:structure "tile":fill_area{{0.1, 0.1, 0.5}, {0.4, 0.1, 0.5}, {0.4, 0.4, 0.5}, {0.1, 0.4, 0.5}}
  local root = store:structure "root":shading "none":label "paint":color "red":execute "tile"
  root:add_names{"right"}:local_transform(T.translate{0.5, 0}):execute "tile"
  return ficus.image(store, {size = {40, 40}, samples = 1, background = "black"}):post(root), root
end

local function both(ws) return {{ws:pixel(10, 10)}, {ws:pixel(30, 10)}} end

test("postings read back", function()
  local ws <close>, root = tiles()
  local panel = ficus.store():structure "panel"
  ws:post(panel, {view = "pixels", priority = 0, auxiliary = true, on_top = true})
  local by_root = {}
  for _, posting in ipairs(ws:postings()) do by_root[posting.root] = posting end
  test.equal(by_root[root], {root = root, view = 0, priority = 0.5, auxiliary = false, on_top = false})
  test.equal(by_root[panel], {root = panel, view = "pixels", priority = 0, auxiliary = true, on_top = true})
  test.equal(#ws:unpost "root":unpost(panel):postings(), 0)
  test.raises(function() ws:post "rot" end, 'post: there is no structure "rot"')
  test.raises(function() ws:post(root, {veiw = 1}) end, 'unknown option "veiw"', '"view"')
end)

test("views and cameras read back", function()
  local ws <close> = tiles()
  test.equal({ws:view(1), ws:camera(1)}, {})
  ws:set_view(1, {orientation = T.scale(2), clip_back = false}):set_camera(3, {eye = {1, 2, 3}, target = {0, 0, 0}})
  test.equal({ws:view(1).orientation, ws:view(1).clip_back, ws:camera(3).eye}, {T.scale(2), false, {1, 2, 3}})
  test.equal(ws:views(), {1, 3})
  test.near(ws:fit(3, {4, 4, 4}, {6, 6, 6}):camera(3).target, {5, 5, 5})
  test.equal(ws:set_window{0, 0.5, 0, 1}:window(), {0, 0.5, 0, 1, 0, 1})
  test.equal(ws:set_window():window(), {0, 1, 0, 1, 0, 1})
end)

test("colors and bundles read back and show", function()
  local ws <close>, root = tiles()
  root:replace_after "paint":color(9)
  test.equal(ws:set_color(9, "blue"):color(9), {0, 0, 1, 1})
  test.equal(both(ws), {BLUE, BLUE})
  local line = {color = 9, width = 3, type = "dotted"}
  test.equal(ws:set_bundle("line", 2, line):bundle("line", 2), line)
  local marker = {color = {1, 0, 0, 1}, size = 5, type = "disc"}
  test.equal(ws:set_bundle("marker", 2, marker):bundle("marker", 2), marker)
  test.raises(function() ws:set_bundle("line", 2, {size = 3}) end, '"size"', '"width"')
  root:seek(0):aspect_source("interior_color", "bundled"):interior_index(2)
  test.equal(both(ws:set_bundle("interior", 2, {color = "red"})), {RED, RED})
end)

test("a depth cue with both scales 0 leaves only its own color", function()
  local ws <close>, root = tiles()
  root:seek(0):depth_cue(1)
  test.equal(both(ws:set_depth_cue(1, {color = "blue", back_scale = 0, front_scale = 0})), {BLUE, BLUE})
end)

test("a light shows", function()
  local ws <close>, root = tiles()
  root:replace(1):shading "flat":replace_after "paint":color "white":seek(0):lights{1}:reflectance(0, 1, 0, 1)
  ws:set_light(1, {type = "directional", color = "blue", direction = {0, 0, -1}})
  test.near(both(ws), {BLUE, BLUE}, 1)
end)

test("a pick filter with only exclude leaves the rest pickable", function()
  local ws <close> = tiles()
  ws:set_filter("pick", {exclude = {"right"}})
  test.equal({ws:pick(10, 10) ~= nil, ws:pick(30, 10) ~= nil}, {true, false})
  assert(ws:set_filter "pick":pick(30, 10))
end)

test("a picked path marks its instance", function()
  local ws <close> = tiles()
  local hit = ws:pick(30, 10, {aperture = 0})
  test.near({hit.point, hit.normal, hit.view}, {{0.75, 0.25, 0.5}, {0, 0, 1}, 0}, 1e-6)
  test.equal(both(ws:isolate(hit.path)), {BLACK, RED})
  test.near({ws:bounds()}, {{0.6, 0.1, 0.5}, {0.9, 0.4, 0.5}}, 1e-6)
  test.equal(ws:marks "isolated", {hit.path})
  test.equal(both(ws:clear_marks "isolated":hide(hit.path)), {RED, BLACK})
end)

test("sections cut the picture", function()
  local ws <close> = tiles()
  test.equal(both(ws:set_sections({{point = {0.5, 0, 0}, normal = {1, 0, 0}}}, {caps = false})), {BLACK, RED})
  test.equal(both(ws:set_sections{}), {RED, RED})
end)

test("project, unproject, locate and ray agree", function()
  local ws <close> = tiles()
  test.near({ws:project({0.25, 0.5, 1}, 0)}, {10, 20, 1})
  test.near(ws:unproject({10, 20, 1}, 0), {0.25, 0.5, 1})
  test.near({ws:locate(10, 20)}, {{0.25, 0.5, 0}, 0})
  test.equal(ws:locate(-1, 20), nil)
  test.near(select(2, ws:ray(10, 20, 0)), {0, 0, -1})
end)

test("pixels come bottom row first, whole or by rectangle", function()
  local ws <close> = tiles()
  local at = 4 * (10 * 40 + 30)
  test.equal({#ws:pixels(), {ws:pixels():byte(at + 1, at + 4)}}, {40 * 40 * 4, RED})
  test.equal(ws:pixels(3, 10, 2, 1), "\0\0\0\255\255\0\0\255")
  test.equal({ws:size()}, {40, 40, 1})
  test.raises(function() ws:pixel(40, 0) end, "x must be from 0 to below 40, got 40")
end)

test("a workstation outlives the object of its store", function()
  local ws <close> = tiles()
  collectgarbage()
  collectgarbage()
  test.equal(both(ws), {RED, RED})
  test.equal(ws:store():ids(), {"root", "tile"})
end)

test("references can be dropped and collected in any order", function()
  for _, order in ipairs{{1, 2, 3}, {1, 3, 2}, {2, 1, 3}, {2, 3, 1}, {3, 1, 2}, {3, 2, 1}} do
    local held = {tiles()}
    held[3] = held[1]:update():store()
    for _, which in ipairs(order) do
      held[which] = nil
      collectgarbage()
      if held[1] then test.equal(both(held[1]), {RED, RED}) end
    end
  end
end)

test("a finalizer that uses collected objects gets errors", function()
  local outcomes
  do
    local keeper = setmetatable({}, {__gc = function(self)
      outcomes = {pcall(self.ws.update, self.ws), (pcall(self.root.clear, self.root))}
    end})
    keeper.ws, keeper.root = tiles()
  end
  collectgarbage()
  test.equal(outcomes, {false, false})
end)

test.finish()
