local test = require "test"
local inspect = require "inspect"
local drawings = require "drawings"

local draw, section, each = drawings.draw, drawings.section, inspect.each

local function texts(...)
  return drawings.texts(draw(...))
end

local function strings(...)
  return each(texts(...), "string")
end

test("fitted text fills the distance by its width, and aligned text by its size", function()
  local fitted = texts("0 TEXT 10 10 40 10 1 A_LONG_NUMBER_12345 72 5 41 0.3 11 70")[1]
  test.near({fitted.left, fitted.right, fitted.height}, {10, 70, 10}, 0.01)
  local aligned = texts("0 TEXT 10 10 40 10 1 A_LONG_NUMBER_12345 72 3 11 70")[1]
  test.near({aligned.left, aligned.right, aligned.state.text_expansion}, {10, 70, 1}, 0.01)
  test.near(texts("0 TEXT 40 1 1 UP 72 5 11 0 21 5")[1].x, {0, 1, 0})
end)

test("text is narrowed, oblique and mirrored", function()
  test.near(texts("0 TEXT 40 1 1 ABC 41 0.5")[1].right, texts("0 TEXT 40 1 1 ABC")[1].right / 2)
  local oblique, upright = table.unpack(texts "0 TEXT 10 3 20 4 40 1 1 A 51 45 0 TEXT 40 1 1 B")
  test.near({oblique.point, oblique.x, oblique.y, upright.y}, { {3, 4, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0} })
  local backward, upside_down = table.unpack(texts "0 TEXT 40 1 1 A 71 2 0 TEXT 40 1 1 A 71 4")
  test.near({backward.x, backward.y, upside_down.x, upside_down.y}, { {-1, 0, 0}, {0, 1, 0}, {1, 0, 0}, {0, -1, 0} })
end)

test("a block's text does not inherit the style of the text before it", function()
  local all = texts("0 TEXT 40 1 1 A 41 0.5 7 s 0 INSERT 2 b", section("TABLES", "0 STYLE 2 s 3 times.ttf")
    .. section("BLOCKS", "0 BLOCK 2 b 0 TEXT 40 1 1 B 0 ENDBLK"))
  test.equal({all[1].state.text_font, all[2].state.text_expansion, all[2].state.text_font},
    {"Times New Roman", 1, "sans-serif"})
end)

test("caret, percent and Unicode codes are resolved", function()
  test.equal(strings "0 TEXT 1 a^_b^Ic%%065%%c%%x", {"a^b cAØ%%x"})
  test.equal(strings "0 MTEXT 1 a^Jb^M^Jc", {"a", "b", "c"})
  test.equal(strings [[0 TEXT 1 \U+D83C\U+DF33\M+18ABF\P]], {[[🌳漢\P]]})
  test.equal(strings [[0 MTEXT 3 one_ 1 \{two\}\\\z]], {[[one {two}\\z]]})
end)

test("underlines run under their text", function()
  local facts = draw "0 TEXT 40 10 1 HH%%uHH%%uHH"
  local width = drawings.texts(facts)[1].right
  test.near(drawings.strokes(facts), { {width / 3, -2, 2 * width / 3, -2} }, 0.5)
  test.near(drawings.strokes(draw [[0 MTEXT 40 10 1 \OA\o]])[1][2], 2)
end)

test("MTEXT wraps at its width, and loses no word", function()
  local lines = texts("0 MTEXT 10 5 40 3 41 60 1 " .. ("break_all_sharp_edges_"):rep(7))
  assert(#lines > 3)
  for i, line in ipairs(lines) do
    assert(line.right <= 65.01 and (line.right > 45 or i == #lines))
    test.near(line.point, {5, -5 * (i - 1), 0})
  end
  test.equal(table.concat(each(lines, "string"), " ") .. " ", ("break all sharp edges "):rep(7))
  test.equal(strings "0 MTEXT 40 1 41 1 1 unbreakable_word", {"unbreakable", "word"})
  test.equal(strings "0 MTEXT 40 1 41 1.5 1 漢字文", {"漢", "字", "文"})
end)

test("a line that a wider font would just wrap is condensed", function()
  local natural = texts("0 MTEXT 40 1 1 two_words")[1].right
  local lines = texts(("0 MTEXT 40 1 41 %f 1 two_words"):format(natural / 1.1))
  test.near({#lines, lines[1].right}, {1, natural / 1.1}, 0.01)
end)

test("MTEXT hangs from its attachment point", function()
  local lines = texts [[0 MTEXT 40 3 41 50 71 9 1 a\Pbb]]
  test.near({lines[1].right, lines[2].right, lines[1].point.y, lines[2].point.y}, {0, 0, 8, 3})
  test.near(texts([[0 MTEXT 40 3 44 2 1 a\Pb]])[2].point.y, -10)
end)

test("inline codes change height, color, width and font until their brace closes", function()
  local runs = {}
  for _, run in ipairs(texts [[0 MTEXT 40 2 1 a{\H2x;\C1;\W0.5;\fSerif|b1|i0;b}c{\c16711680;d}]]) do
    runs[run.string] = run
  end
  local b = runs.b.state
  test.equal({runs.b.height, b.text_color, b.text_expansion, b.text_font}, {4, {1, 0, 0, 1}, 0.5, "Serif:bold"})
  test.equal({runs.c.height, runs.d.state.text_color}, {2, {0, 0, 1, 1}})
  test.near({runs.b.left, runs.c.left, runs.a.point.y, runs.b.point.y}, {runs.a.right, runs.b.right, -2, 0}, 0.01)
end)

test("paragraphs have indents, tabs and alignments of their own", function()
  local runs = texts [[0 MTEXT 40 2 41 100 1 \pxi-3,l4,t10;a^Ib^Ic\P\pi0,l0,qc;d]]
  test.near({runs[1].left, runs[2].left, runs[3].left, runs[4].point.x}, {2, 8, 20, 50})
end)

test("tolerances are stacked, and a fraction stays apart from the digits before it", function()
  local size, upper, lower = table.unpack(texts [[0 MTEXT 40 10 1 25{\H0.5x;\S+0.1^_-0.2;}]])
  test.equal({upper.string, lower.string}, {"+0.1", "-0.2"})
  test.near({upper.left, lower.left}, {size.right, size.right}, 0.01)
  assert(upper.point.y > -5 and lower.point.y < -5)
  test.equal(strings [[0 MTEXT 1 3\S1/2;]], {"3 1/2"})
  test.equal(#drawings.strokes(draw [[0 MTEXT 1 \Sa/b;]]), 1)
end)

local SIX = [[40 3 41 70 1 a\Pb\Pc\Pd\Pe\Pf ]]

local function lefts(...)
  return each(texts(...), "left")
end

test("the embedded object of R2018 gives the columns, and not the place", function()
  local embedded = "101 Embedded_Object 10 1 11 60 21 50 44 20 45 5 "
  test.near(lefts("0 MTEXT " .. SIX .. embedded .. "41 8 71 2 73 1"), {0, 0, 25, 25, 50, 50})
  test.near(lefts("0 MTEXT " .. SIX .. embedded .. "41 8 71 1 72 2 74 1"), {25, 25, 0, 0, 0, 0})
  test.near(lefts("0 MTEXT " .. SIX .. embedded .. "71 2 72 3 46 3 46 13 46 0"), {0, 25, 25, 25, 50, 50})
  test.near(lefts([[0 MTEXT 1 a\Nb ]] .. embedded .. "71 1 72 2"), {0, 25})
end)

test("before R2018, text flows into linked columns only if they are empty", function()
  local first = drawings.text("0 MTEXT " .. SIX .. "46 8 1001 ACAD 1000 ACAD~MTEXT~COLUMN~INFO~BEGIN 1070 75 1070 2 "
    .. "1070 76 1070 2 1070 48 1040 20 1070 49 1040 5 1000 ACAD~MTEXT~COLUMNS~BEGIN 1005 2E "
    .. "0 MTEXT 5 2E 10 25 40 3 41 70 1 SECOND")
  test.near(each(drawings.texts(drawings.open((first:gsub("SECOND", "")))), "left"), {0, 0, 25, 25, 25, 25})
  local linked = drawings.texts(drawings.open((first:gsub("SECOND", "second second"))))
  test.near(each(linked, "left"), {0, 0, 0, 0, 0, 0, 25, 25})
end)

test("MTEXT has its frame and its fill", function()
  local facts = draw "0 MTEXT 40 2 41 10 1 a 90 17 63 1 45 1.5"
  test.near({facts.area, facts.length}, {12 * 4, 32})
end)

test("attributes show as their flags say, in every copy of an array", function()
  local block = section("BLOCKS", "0 BLOCK 2 b 0 ATTDEF 1 asked 0 ATTDEF 70 2 1 constant 0 ENDBLK")
  test.equal(strings("0 INSERT 2 b 0 ATTRIB 1 given 0 ATTRIB 70 1 1 hidden 0 SEQEND 0 ATTDEF 2 TAG", block),
    {"constant", "given", "TAG"})
  test.near(lefts("0 INSERT 2 b 70 2 44 9 0 ATTRIB 10 1 1 x", block), {0, 9, 1, 10})
  test.equal(strings("0 INSERT 2 b 0 ATTRIB 1 ab 101 Embedded_Object 1 a\\Pb", block), {"constant", "a", "b"})
end)

test("a multileader has its line, dogleg, arrowhead and text", function()
  local facts = draw("0 MULTILEADER 300 CONTEXT{ 41 2 140 3 290 1 304 note 12 15 22 1 90 -1023410175 302 LEADER{ 10 10 "
    .. "11 1 40 4 304 LINE{ 10 0 305 } 303 } 301 } 170 1")
  local text = drawings.texts(facts)[1]
  test.near({facts.length, facts.area, text.string, text.point, text.state.text_color},
    {14, 1.5, "note", {15, 1, 0}, {1, 0, 0, 1}})
  local with_block = draw("0 MULTILEADER 300 C 296 1 341 1F 15 7 16 2 26 2 36 2 301 }",
    section("TABLES", "0 BLOCK~RECORD 5 1F 2 b") .. section("BLOCKS", "0 BLOCK 2 b 0 LINE 11 1 0 ENDBLK"))
  test.near(drawings.strokes(with_block), { {7, 0, 9, 0} })
end)

test.finish()
