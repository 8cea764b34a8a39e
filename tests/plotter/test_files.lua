local ficus = require "ficus"
local test = require "test"
local svg = require "svg"

local function run(command, name)
  local output, status = test.shell(command:format(test.quote(test.path(name))))
  assert(status == 0, output)
  return output
end

local function pdf_text(plotter)
  plotter:save(test.path "text.pdf")
  return run("pdftotext -enc UTF-8 %s -", "text.pdf")
end

test("text stays text, whatever characters it holds", function()
  local root, plotter = svg.scene()
  local strings = {"<b>&amp;]]>\"'", "100%s (a\\b)", "Größe Ø 5 Ω", "日本語", "𝄞😀", "a\u{10FFFD}b"}
  root:text_height(4)
  for i, text in ipairs(strings) do root:text({5, 10 * i}, text) end
  root:annotation({5, 90, 0}, {0, 0, 0}, "noted"):text({5, 80}, "bell\a\u{FFFF}\r")
  local plot, read = svg.plot(plotter), pdf_text(plotter)
  for _, text in ipairs(strings) do
    assert(plot:has_text(text), text)
    test.contains(read:gsub("%s", ""), (text:gsub("%s", "")))
  end
  assert(plot:has_text "noted" and plot:has_text "bell \u{FFFD} " and #plot.fills == 0)
  run("rsvg-convert %s >/dev/null", "plot.svg")
end)

-- The box, in millimetres, around the dark pixels of a PDF page of 100 x 100 mm.
local function inked_box(name)
  local pixels = run("pdftoppm -gray -r 127 -W 500 -H 500 %s", name):sub(-500 * 500)
  local box = {100, 0, 100, 0}
  for at in pixels:gmatch "()[\0-\127]" do
    local x, y = (at - 1) % 500 / 5, 100 - (at - 1) // 500 / 5
    box = {math.min(box[1], x), math.max(box[2], x + 0.2), math.min(box[3], y - 0.2), math.max(box[4], y)}
  end
  return box
end

test("a capital is as high as asked, and in the same place in both formats", function()
  local root, plotter = svg.scene()
  root:text_height(10):text_align("center", "half"):text_up{-1, 0}:text_expansion(0.8):text_spacing(0.3)
  root:text({40, 50}, "HIH")
  plotter:save(test.path "direct.pdf"):save(test.path "capital.svg")
  -- By way of outlines, because the PDF text that rsvg-convert writes is misplaced when it is condensed.
  test.write("converted.pdf", run("rsvg-convert -f svg %s | rsvg-convert -f pdf", "capital.svg"))
  local box = inked_box "direct.pdf"
  test.near({box[1], box[2], box[3] + box[4]}, {35, 45, 100}, 0.3)
  test.near(inked_box "converted.pdf", box, 0.3)
end)

test("text is clipped where it is partly hidden, and left out where wholly", function()
  local root, plotter = svg.scene()
  root:text_height(5):text({10, 20}, "half hidden"):text({55, 60}, "gone"):text({5, 80}, "whole")
  root:fill_area{{30, 0, 1}, {100, 0, 1}, {100, 70, 1}, {30, 70, 1}}
  local plot = svg.plot(plotter)
  test.equal({#plot.texts, #plot.clips, plot:has_text "gone"}, {2, 1, false})
  test.near(plot.clips[1].area, 20 * plotter:text_extent("half hidden", {height = 5}).height, 0.05)
end)

test("text in perspective is placed letter by letter, smaller with distance", function()
  local root, plotter = svg.scene()
  plotter:set_camera(1, {eye = {-2, -3, 2}, target = {2, 0, 0}, up = {0, 0, 1}, fov = 1.2})
  root:text_height(1):text({0, 0}, "abcd")
  local plot = svg.plot(plotter)
  local function width(letter) return tonumber(plot:has_text(letter).transform:match "%(([-%d.]+)") end
  assert(width "a" > 1.5 * width "d" and width "d" > 0)
end)

test("a PDF page has the sheet's size, and its lines their length", function()
  local root, plotter = svg.scene()
  root:line_width(4):polyline{{25, 30}, {75, 30}}
  plotter:save(test.path "line.pdf")
  test.contains(run("pdfinfo %s", "line.pdf"), "283.465 x 283.465 pts")
  test.near(inked_box "line.pdf", {24.5, 75.5, 29.5, 30.5}, 0.21)
  assert(not test.read(test.path "line.pdf"):find "/Subtype /Image")
end)

test("a dark window plots in dark ink on white paper, and a dark sheet stays dark", function()
  local store = ficus.store()
  local root = store:structure "root":polyline{{0, 0.1}, {1, 0.1}}:color "yellow":polyline{{0, 0.2}, {1, 0.2}}
  root:color "navy":polyline{{0, 0.3}, {1, 0.3}}
  local image <close> = ficus.image(store, {size = {400, 400}}):post(root)
  local plot = svg.plot(image)
  test.contains(plot.source, 'width="100mm"', '<rect width="100" height="100" fill="#ffffff"/>')
  test.equal({plot:stroke_at(50, 10).stroke, plot:stroke_at(50, 30).stroke}, {"#000000", "#000080"})
  assert(plot:stroke_at(50, 20).stroke:match "^#([89a]%x)%100$", "yellow darkens")
  test.raises(function() image:set_hidden_lines(1, "dash") end, "not a plotter")
  plot = svg.plot(ficus.plotter(store, {size = {100, 100}, background = "#102040"}):post(root))
  test.contains(plot.source, 'fill="#102040"')
  test.equal(plot:stroke_at(50, 20).stroke, "#ffff00")
end)

test("an unwritable path gives an error that names it", function()
  local _, plotter = svg.scene()
  for _, name in ipairs{"missing/a.svg", "missing/a.pdf"} do
    test.raises(function() plotter:save(test.path(name)) end, name, "No such file")
  end
  test.raises(function() plotter:save(test.path "a.png") end, "plotter")
end)

test("a full disk gives an error, no partial file, and the old file whole", function()
  local script = test.write("full.lua", [[
    local ficus = require "ficus"
    local store = ficus.store()
    local root = store:structure "root"
    for i = 1, 3000 do root:polyline{{i / 3000, 0}, {math.sin(i) ^ 2, 1}} end
    ficus.plotter(store):post(root):save(arg[1])]])
  run("mkdir %s", "full")
  for _, name in ipairs{"full/old.svg", "full/old.pdf"} do
    local command = "trap '' XFSZ; ulimit -f 8; %s %s %s"
    local output, status = test.shell(
      command:format(test.quote(os.getenv "FICUS"), test.quote(script), test.quote(test.write(name, "old"))))
    test.contains(output, "cannot write", name, "File too large")
    test.equal({status, test.read(test.path(name))}, {1, "old"})
  end
  test.equal(run("ls -A %s", "full"), "old.pdf\nold.svg\n")
end)

test("the same drawing gives the same bytes", function()
  local root, plotter = svg.scene()
  root:text_height(5):text({10, 10}, "same"):mesh(ficus.shape.sphere({50, 50, 0}, 20))
  plotter:save(test.path "one.pdf"):save(test.path "two.pdf")
  test.equal(test.read(test.path "one.pdf"), test.read(test.path "two.pdf"))
  assert(not test.read(test.path "one.pdf"):find "CreationDate")
end)

test("a plotter checks its options", function()
  local store = ficus.store()
  test.equal({ficus.plotter(store):size()}, {297, 210, 0.25})
  test.raises(function() ficus.plotter(store, {size = {100, -1}}) end, "height of the sheet is -1")
  test.raises(function() ficus.plotter(store, {size = {0, 0}}) end, "size")
  test.raises(function() ficus.plotter(store, {size = {20000, 1}}) end, "16384")
  test.raises(function() ficus.plotter(store, {hidden = "dashed"}) end, '"remove", "dash" or "show"')
  test.raises(function() ficus.plotter(store, {pen = 50}) end, "pen is 50")
end)

test("text is measured on any workstation", function()
  local _, plotter = svg.scene()
  local extent = plotter:text_extent("four", {height = 2, font = "monospace", horizontal = "right", spacing = 0.5})
  local one = plotter:text_extent("f", {font = "monospace"}).width
  test.near({extent.width, extent.box[2], extent.concatenation}, {8 * one + 3, 0, {-8 * one - 4, 0, 0}})
  test.raises(function() plotter:text_extent "\xff" end, "UTF-8")
  test.raises(function() plotter:text_extent("a", {path = "sideways"}) end, "sideways")
end)

test.finish()
