local ficus = require "ficus"
local sheet = require "ficus.sheet"
local test = require "test"
local svg = require "svg"

-- An L of 200 x 80 x 120, whose upright is on the left.
local function bracket(factor)
  local store = ficus.store()
  local outline = {{0, 0, 0}, {200, 0, 0}, {200, 0, 40}, {40, 0, 40}, {40, 0, 120}, {0, 0, 120}}
  local root = store:structure "bracket":local_transform(ficus.transform.scale(factor or 1))
  return store, root:mesh(ficus.shape.extrude(outline, {0, 80, 0}))
end

local function size(view)
  return {view.box[2] - view.box[1], view.box[4] - view.box[3]}
end

test("views are true to a standard scale, and the dimensions to the model", function()
  local plotter, made = sheet(bracket())
  local views, plot = made.views, svg.plot(plotter)
  test.near({made.scale, size(views.front), size(views.top), size(views.left)}, {0.5, {100, 60}, {100, 40}, {40, 60}})
  local x, y = views.front.box[1], views.front.box[3]
  assert(plot:stroke_at(x + 100, y + 10) and plot:stroke_at(x + 10, y + 60) and plot:stroke_at(x + 60, y + 20))
  assert(not plot:stroke_at(x + 60, y + 60))
  for _, text in ipairs{"200", "120", "80", "1:2", "A3", "bracket"} do assert(plot:has_text(text), text) end
  test.contains(plot.source, 'width="420mm" height="297mm"')
end)

test("an extension line starts at the model, not at its box", function()
  local plotter, made = sheet(bracket())
  local box, plot = made.views.front.box, svg.plot(plotter)
  assert(plot:stroke_at(box[2], box[3] + 22) and not plot:stroke_at(box[2], box[3] + 20.5))
end)

test("first angle puts the plan below and the left view right; third angle the plan above", function()
  local store, root = bracket()
  local first = select(2, sheet(store, root)).views
  assert(first.top.box[4] < first.front.box[3] and first.left.box[1] > first.front.box[2] and not first.right)
  test.near({first.top.box[1], first.left.box[3]}, {first.front.box[1], first.front.box[3]})
  local plotter, made = sheet(store, root, {paper = "ANSI B", units = "in"})
  local third, plot = made.views, svg.plot(plotter)
  assert(third.top.box[3] > third.front.box[4] and third.right.box[1] > third.front.box[2] and not third.left)
  assert(plot:has_text "7.874" and plot:has_text "Third angle")
  assert(plot:stroke_at(third.right.box[1] + 20, third.right.box[3] + 40 * made.scale), "the step shows from the right")
  test.contains(plot.source, 'width="431.8mm" height="279.4mm"')
end)

test("hidden lines are dashed in the orthographic views alone", function()
  local store, root = bracket()
  test.near(svg.plot((sheet(store, root, {hidden = "dash"}))):length "hidden", 40, 0.01)
end)

test("on any paper and at any size the views are inside the frame, and clear of each other and the title", function()
  for _, paper in ipairs{"A0", "A4", "ANSI A", "ANSI D", {700, 210}} do
    for power = -6, 8 do
      local store, root = bracket(3 ^ power)
      local _, made = sheet(store, root, {paper = paper, orientation = power % 2 == 0 and "portrait" or "landscape"})
      local width, height = table.unpack(made.size)
      local boxes = {{width - 190, width, 0, 46}}
      for _, view in pairs(made.views) do
        local a = view.box
        assert(a[1] > 20 and a[2] < width - 10 and a[3] > 10 and a[4] < height - 10)
        for _, b in ipairs(boxes) do assert(a[2] < b[1] or b[2] < a[1] or a[4] < b[3] or b[4] < a[3]) end
        table.insert(boxes, a)
      end
      local ratio = ("%.0f"):format(math.max(made.scale, 1 / made.scale))
      assert(ratio:match "^[125]0*$", ratio)
    end
  end
end)

test("the model's store and its history are left as they were", function()
  local store, root = bracket()
  store:transaction(function() root:label "undone" end)
  store:undo()
  sheet(store, root)
  test.equal(store:ids(), {"bracket"})
  store:redo()
  test.equal(root:element(#root).value, "undone")
end)

test("the title block takes any text, and notes can be added", function()
  local store, root = bracket(0.001)
  local title = ("Träger <&> "):rep(8)
  local plotter, made = sheet(store, root, {title = title, number = 17, model_units = 1000, scale = "1:5"})
  made.notes:text({30, 20}, "Deburr"):polyline{{30, 18}, {60, 18}}
  local plot = svg.plot(plotter)
  test.contains(plot:has_text "Deburr".transform, " 30 277)")
  test.equal(plot:stroke_at(40, 18)["stroke-width"], "0.35")
  assert(plot:has_text(title) and plot:has_text "17" and plot:has_text "200" and plot:has_text "Deburr")
  test.near(size(made.views.front), {40, 24})
end)

test("a flat model has no dimension for its thickness", function()
  local store = ficus.store()
  local plot = svg.plot((sheet(store, store:structure "plate":fill_area(svg.square(0, 0, 75)))))
  assert(plot:has_text "75" and not plot:has_text "0")
end)

test("misuse is reported at the caller's line", function()
  local store, root = bracket()
  test.raises(function() sheet(store, root, {papr = "A4"}) end, "test_sheet.lua:", '"papr"', '"paper"')
  test.raises(function() sheet(store, root, {paper = "B5"}) end, '"B5"', '"ANSI A"')
  test.raises(function() sheet(store, root, {scale = "1:0"}) end, "scale must be")
  test.raises(function() sheet(store, root, {scale = 2}) end, "do not fit on A3 at 2:1", "they do at 1:2")
  test.raises(function() sheet(store, "nothing") end, '"nothing"')
  test.raises(function() sheet(store, store:structure "empty") end, "draws nothing")
  test.raises(function() sheet(root) end, "store must be")
end)

test.finish()
