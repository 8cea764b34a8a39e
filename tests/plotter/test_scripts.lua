-- Text that needs shaping stays text in logical order in SVG and PDF, and lies where the layout put it.
local test = require "test"
local svg = require "svg"

local PEACE = "\u{627}\u{644}\u{633}\u{644}\u{627}\u{645}" -- Arabic, with the ligature lam-alef.
local SHALOM = "\u{5E9}\u{5DC}\u{5D5}\u{5DD}"
local KITAB = "\u{915}\u{93F}\u{924}\u{93E}\u{92C}" -- Hindi, whose first vowel is written before its consonant.

local function run(command, name)
  local output, status = test.shell(command:format(test.quote(test.path(name))))
  assert(status == 0, output)
  return output
end

-- The leftmost and rightmost dark pixel of a PDF page of 100 x 100 mm, in millimetres.
local function inked_range(name)
  local least, most = 100, 0
  for at in run("pdftoppm -gray -r 127 -W 500 -H 500 %s", name):sub(-500 * 500):gmatch "()[\0-\127]" do
    least, most = math.min(least, (at - 1) % 500 / 5), math.max(most, (at - 1) % 500 / 5)
  end
  return {least, most}
end

test("shaped words can be searched for in both formats", function()
  local root, plotter = svg.scene()
  local words = {PEACE, SHALOM, KITAB}
  for i, word in ipairs(words) do root:text_height(5):text({10, 20 * i}, word) end
  local plot = svg.plot(plotter)
  plotter:save(test.path "words.pdf")
  for _, word in ipairs(words) do
    assert(plot:has_text(word), word)
    test.contains(run("pdftotext -enc UTF-8 %s -", "words.pdf"), word)
  end
end)

test("a reader of SVG puts right-to-left text where the PDF has it", function()
  for _, path in ipairs{"right", "left"} do
    local root, plotter = svg.scene()
    local text = PEACE .. " (12) " .. SHALOM
    root:text_font "DejaVu Sans":text_height(5):text_path(path):text_align("center", "base"):text({50, 50}, text)
    plotter:save(test.path "direct.pdf"):save(test.path "line.svg")
    test.write("converted.pdf", run("rsvg-convert -f svg %s | rsvg-convert -f pdf", "line.svg"))
    local half = plotter:text_extent(text, {font = "DejaVu Sans", height = 5}).width / 2
    test.near(inked_range "direct.pdf", {50 - half, 50 + half}, 1.5) -- The ink stops short of the bodies.
    test.near(inked_range "converted.pdf", inked_range "direct.pdf", 0.5)
  end
end)

test("an Arabic word in perspective stays whole, so that it is joined", function()
  local root, plotter = svg.scene()
  plotter:set_camera(1, {eye = {-2, -3, 2}, target = {2, 0, 0}, up = {0, 0, 1}, fov = 1.2})
  root:text_height(0.6):text({0, 0}, "ab " .. PEACE)
  local plot = svg.plot(plotter)
  assert(plot:has_text "a" and plot:has_text(PEACE))
end)

test("an Indic conjunct is one cluster, which spacing does not part", function()
  if not test.shell "fc-list :lang=hi":find ":style" then test.skip "no Devanagari font is installed" end
  local _, plotter = svg.scene()
  local kshi = "\u{915}\u{94D}\u{937}\u{93F}"
  test.near(plotter:text_extent(kshi:rep(2), {spacing = 1}).width, plotter:text_extent(kshi:rep(2)).width + 1)
end)

test.finish()
