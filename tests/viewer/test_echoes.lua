-- Sliders, menus, prompts and messages keep clear of the viewer's panels and of each other.
local ficus = require "ficus"
local test = require "test"
local model = require "model"

require "ficus.loop".set_headless(true)

-- The boxes of the cards that the devices show, in pixels. What lies on a card follows it.
local function cards(ws)
  local found = {}
  for _, posting in ipairs(ws:postings()) do
    if math.type(posting.root.id) and posting.view == "pixels" then
      local outer
      for _, element in posting.root:elements() do
        local box = element.type == "fill_area" and ficus.query.bounding_box(element.points)
        local inner = box and outer and box[1] >= outer[1] and box[2] <= outer[2] and box[3] >= outer[3]
          and box[4] <= outer[4]
        if box and not inner then
          outer = box
          found[#found + 1] = box
        end
      end
    end
  end
  return found
end

local function overlap(a, b)
  return a[1] < b[2] and b[1] < a[2] and a[3] < b[4] and b[3] < a[4]
end

local function assert_apart(boxes, count)
  test.equal(#boxes, count)
  for i, a in ipairs(boxes) do
    for j = 1, i - 1 do
      assert(not overlap(a, boxes[j]), table.concat(a, " ") .. " overlaps " .. table.concat(boxes[j], " "))
    end
  end
end

local function add_devices(ws)
  for _, prompt in ipairs{"Bore", "Stroke"} do ws:on("valuator", function() end, {prompt = prompt}) end
  ws:on("choice", function() end, {choices = {"Steel", "Brass"}})
  ws:on("pick", function() end, {prompt = "Choose a pin"})
  ws:set_message "The bore is too wide for the stroke, so the rod would strike the wall of the cylinder"
end

test("echoes cover no panel of the viewer, at any size", function()
  local viewer = ficus.viewer(model.store(), "fixture", {size = {1100, 720}, samples = 1})
  local window <close> = viewer.window
  add_devices(window)
  for _, size in ipairs{{1100, 720}, {700, 330}, {420, 600}, {1400, 200}, {640, 480}} do
    for _, count in ipairs{1, 4} do
      window:set_size(size)
      viewer:set_view_count(count)
      local width, height = size[1], size[2]
      local boxes = cards(window)
      table.insert(boxes, {0, width, 0, 26})
      table.insert(boxes, {0, width, height - 38, height})
      if viewer.tree.visible then table.insert(boxes, {0, viewer.tree.width, 26, height - 38}) end
      local cube = viewer.cube.frame and viewer.cube.center
      if cube then table.insert(boxes, {cube.x - 70, cube.x + 70, cube.y - 70, cube.y + 70}) end
      assert_apart(boxes, 7 + (viewer.tree.visible and 1 or 0) + (cube and 1 or 0))
    end
  end
end)

test("a part that is used alone keeps echoes off it on a dense display, until it is cancelled", function()
  local ws <close> = ficus.image(model.store(), {size = {1000, 1000}, scale = 2, samples = 1})
  require "ficus.viewer.layout".attach(ws, "fixture")
  local value
  ws:on("valuator", function(given) value = given end)
  local before = cards(ws)[1]
  local cube = require "ficus.viewer.cube".attach(ws, function() end)
  local card = cards(ws)[1]
  test.near({card[2], card[4]}, {before[2], before[4] - 140}, 0.01)
  ws:inject{type = "button", x = card[1] + card[2], y = 2 * card[3] + 30}
  test.near(value, 0.5, 0.01)
  cube:cancel()
  test.near(cards(ws)[1], before)
end)

test("panels grow narrower to stay in the echo area, and a message does not move them", function()
  local ws <close> = ficus.image(model.store(), {size = {600, 400}, samples = 1})
  ws:set_echo_area{100, 500, 100, 250}
  for _ = 1, 6 do ws:on("valuator", function() end, {prompt = "Size"}) end
  local before = cards(ws)
  assert_apart(before, 6)
  for _, card in ipairs(before) do assert(card[1] >= 100 and card[2] <= 500 and card[3] >= 100 and card[4] <= 250) end
  test.near({table.unpack(cards(ws:set_message "Done"), 2)}, before)
  test.raises(function() ws:set_echo_area{5, 1, 0, 9} end, "minimum")
end)

test.finish()
