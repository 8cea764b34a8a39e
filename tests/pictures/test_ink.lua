-- Lines, markers, text and annotations.
local ficus, test, picture = require "ficus", require "test", require "picture"
local count, strip, rgb = picture.count, picture.strip, picture.rgb
local WHITE, BLACK = {255, 255, 255}, {0, 0, 0}

test("a line is as many pixels wide as its width times the display's scale", function()
  for _, case in ipairs{{1, 1}, {2, 1}, {7, 1}, {1, 2}, {7, 2}} do
    local width, scale = table.unpack(case)
    local root, ws <close> = picture.flat{scale = scale}
    root:line_width(width):polyline{{5, 10}, {45, 10}}:polyline{{10.3, 25}, {10.3, 45}}
    test.equal({count(ws, {25 * scale, 0, 1, 40}), count(ws, {0, 35 * scale, 100, 1})}, {width * scale, width * scale})
  end
end)

test("a thin line has all its ink wherever it falls, with multisampling", function()
  local root, ws <close> = picture.flat{samples = 4}
  local first = picture.gpu_profile and 61.5 or 63 -- A border of llvmpipe's tiles is at 64.
  root:label "line":data ""
  for step = 0, 15 do
    root:replace_after "line":polyline{{first + step / 8, 10}, {first + step / 8, 90}}
    local ink = 0
    for x = 61, 66 do ink = ink + ws:pixel(x, 50) end
    test.near(ink, 255, 2)
  end
end)

test("a slanted wide line covers its length times its width, and round ends", function()
  local root, ws <close> = picture.flat()
  root:line_width(10):polyline{{20, 20}, {68, 84}}
  test.near(count(ws), 80 * 10 + math.pi * 25, 12)
end)

test("the segments of a wide line are joined", function()
  local root, ws <close> = picture.flat()
  root:line_width(20):polyline{{10, 50}, {50, 50}, {50, 10}}
  test.equal({rgb(ws, 55, 55), rgb(ws, 58, 58)}, {WHITE, BLACK})
end)

test("each line type has its own rhythm", function()
  local root, ws <close> = picture.flat()
  for i, kind in ipairs{"dashed", "dotted", "dash_dot"} do root:line_type(kind):polyline{{0, 10 * i}, {100, 10 * i}} end
  test.equal(strip(ws, 0, 10, 24, 1), "########....########....")
  test.equal(strip(ws, 0, 20, 24, 1), "##....##....##....##....")
  test.equal(strip(ws, 0, 30, 24, 1), "############....##....##")
end)

test("dashes run on across vertices", function()
  for _, width in ipairs{1, 7} do
    local root, ws <close> = picture.flat()
    local points = {}
    for x = 0, 100, 5 do points[#points + 1] = {x, 70} end
    root:line_type "dashed":line_width(width):polyline{{0, 30}, {100, 30}}:polyline(points)
    test.contains(strip(ws, 0, 70, 100, 1), "#....")
    test.equal(strip(ws, 0, 70, 100, 1), strip(ws, 0, 30, 100, 1))
  end
end)

test("dashes keep their length on the screen in perspective", function()
  local root, ws <close> = picture.solid{eye = {0, 0, 0}, target = {0, 0, -1}, up = {0, 1, 0}, fov = math.pi / 2}
  root:line_type "dashed":polyline{{-1, 0, -1}, {50, 0, -50}}
  test.equal(strip(ws, 0, 50, 96, 1), ("########...."):rep(8))
end)

test("what crosses the plane of the eye does not wrap around", function()
  for _, near in ipairs{0.1, false} do
    for _, draw in ipairs{
      function(s) s:polyline{{0, -1, -10}, {0, -1, 10}} end,
      function(s) s:line_width(5):polyline{{0, -1, 10}, {0, -1, -10}} end,
      function(s) s:line_width(3):line_type "dashed":polyline{{0, -1, 10}, {0, -1, -10}} end,
      function(s) s:fill_area{{-1, -1, 10}, {1, -1, 10}, {1, -1, -10}, {-1, -1, -10}}:polymarker{{0, -1, 3}} end,
    } do
      local camera = {eye = {0, 0, 0}, target = {0, 0, -1}, up = {0, 1, 0}, fov = math.pi / 2, near = near or nil}
      local root, ws <close> = picture.solid(camera)
      draw(root:shading "none")
      test.near(count(ws, {50, 0, 1, 45}), 35, 10)
      test.equal(count(ws, {0, 49, 100, 51}), 0)
    end
  end
end)

test("each marker has its shape and size", function()
  local shapes = { -- the area, and whether there is ink in the middle, to the right, and toward the corner
    dot = {1, "#.."}, plus = {41, "##."}, asterisk = {75, "###"}, cross = {45, "#.#"},
    circle = {math.pi * 20, ".#."}, disc = {math.pi * 10.5 ^ 2, "###"}, square = {441, "###"},
  }
  for kind, shape in pairs(shapes) do
    local root, ws <close> = picture.flat()
    root:marker_type(kind):marker_size(21):polymarker{{50.5, 50.5}}
    test.near(count(ws), shape[1], shape[1] / 8)
    test.equal(strip(ws, 50, 50, 1, 1) .. strip(ws, 60, 50, 1, 1) .. strip(ws, 56, 56, 1, 1), shape[2])
    test.near(picture.extent(ws), kind == "dot" and {50, 51, 50, 51} or {40, 61, 40, 61}, 0)
  end
end)

test("a dot fills the pixel that it names, also with multisampling", function()
  local root, ws <close> = picture.flat{samples = 4}
  root:marker_type "dot":polymarker{{30, 40}, {60.9, 40.9}}
  test.equal({rgb(ws, 30, 40), rgb(ws, 60, 40), count(ws)}, {WHITE, WHITE, 2})
end)

test("a capital is as high as the text height, and text lies in its plane", function()
  local root, ws <close> = picture.flat()
  root:text_height(40):label "text":text({10, 20}, "H")
  local box = picture.extent(ws)
  test.near({box[3], box[4]}, {20, 60}, 1)
  root:replace_after "text":text({60, 10}, "H", {0, 1, 0}, {-1, 0, 0})
  test.near(picture.extent(ws), {20, 60, box[1], box[2]}, 1)
end)

test("an annotation faces the viewer at one size from any distance", function()
  local root, ws <close> = picture.solid{eye = {3, -4, 5}, target = {0, 0, 0}}
  root:annotation_units "pixels":annotation_height(20):annotation({0, 0, 0}, {-10, 5}, "HE")
  local near, box = ws:pixels(), picture.extent(ws)
  test.near({box[3], box[4]}, {55, 75}, 1)
  ws:set_camera(1, {eye = {-300, 40, -5}, target = {0, 0, 0}})
  picture.same(ws:pixels(), near)
end)

test("annotation text is as crisp between pixels as on them", function()
  local root, ws <close> = picture.flat{samples = 4}
  root:annotation_units "pixels":annotation_height(10):annotation({10, 10}, {0, 0}, "Hill")
  root:annotation({10.3, 60.4}, {0, 0}, "Hill")
  picture.same(ws:pixels(0, 0, 100, 50), ws:pixels(0, 50, 100, 50), 0, 0)
end)

test("a turned or huge annotation is drawn from outlines", function()
  local root, ws <close> = picture.flat{size = {300, 300}}
  root:annotation_units "pixels":annotation_height(200):annotation_up{-1, 0}:annotation({250, 20}, {0, 0}, "H")
  local box = picture.extent(ws)
  test.near({box[1], box[2]}, {50, 250}, 1)
end)

test("labels are right after the atlas has filled up", function()
  local function label(root, height) root:annotation_height(height):annotation({0, 20}, {0, 0}, "ABCDEFGHKMNOQRSUW") end
  local root, ws <close> = picture.flat{size = {300, 100}}
  root:annotation_units "pixels":hlhsr(false)
  for height = 50, 70 do label(root, height) end
  label(root:color "black":fill_area(picture.rectangle(0, 0, 300, 100)):color "white", 50)
  local alone, reference <close> = picture.flat{size = {300, 100}}
  label(alone:annotation_units "pixels", 50)
  picture.same(ws:pixels(), reference:pixels())
end)

test("a leader joins an annotation to its point, and a surface in front hides both", function()
  local root, ws <close> = picture.flat()
  root:annotation_units "pixels":annotation_height(10):annotation_leader(true):annotation({10, 30}, {50, 0}, "H")
  test.equal(count(ws, {11, 30, 48, 1}), 48)
  root:color "blue":fill_area(picture.rectangle(0, 0, 100, 100, 0.5))
  test.equal(count(ws), 0)
end)

test("a line drawing outlines a curved surface", function()
  local root, ws <close> = picture.solid{eye = {3, -4, 5}, target = {0, 0, 0}, height = 4}
  root:mesh(ficus.shape.sphere(1.6))
  ws:set_hlhsr "hidden_line"
  test.near(picture.extent(ws), {10, 90, 10, 90}, 1)
  test.near(count(ws), 2 * math.pi * 40, 40)
  test.equal(count(ws, {25, 25, 50, 50}), 0)
end)

test.finish()
