-- Interiors, colors, textures and the sides of faces.
local ficus, test, picture = require "ficus", require "test", require "picture"
local T, rectangle, rgb = ficus.transform, picture.rectangle, picture.rgb
local RED, GREEN, BLUE, WHITE, BLACK = {255, 0, 0}, {0, 255, 0}, {0, 0, 255}, {255, 255, 255}, {0, 0, 0}

local function quad(points, extra)
  extra.points, extra.triangles = points, {1, 2, 3, 1, 3, 4}
  return extra
end

test("an unlit component c is stored as round(255 c), with and without multisampling", function()
  for _, samples in ipairs{1, 4} do
    local root, ws <close> = picture.flat{samples = samples}
    for i = 0, 99 do root:color{i / 99, 1 - i / 99, 0.5}:fill_area(rectangle(i, 0, i + 1, 10)) end
    for i = 0, 99 do
      test.equal(rgb(ws, i, 5), {math.floor(255 * (i / 99) + 0.5), math.floor(255 * (1 - i / 99) + 0.5), 128})
    end
  end
end)

test("pictures are anti-aliased by default", function()
  local root = picture.structure():shading "none":color "white":fill_area(rectangle(0, 0, 10.5, 20))
  local ws <close> = ficus.image(picture.store, {size = {20, 20}, background = "black"})
  ws:post(root, {view = "pixels"})
  test.near(rgb(ws, 10, 10), {128, 128, 128}, 1)
end)

test("a clear background keeps the color and opacity of what lies on it", function()
  local root, ws <close> = picture.flat{background = {0, 0, 0, 0}}
  root:color{1, 0.5, 0, 0.5}:fill_area(rectangle(0, 0, 50, 50))
  test.near({ws:pixel(20, 20)}, {255, 128, 0, 128}, 2)
  test.equal({ws:pixel(70, 70)}, {0, 0, 0, 0})
end)

test("vertex colors are interpolated, in merged and in instanced meshes", function()
  for _, copies in ipairs{1, 20} do
    local root, ws <close> = picture.flat()
    local points, colors = {}, {}
    for i = 0, 9 do points[i + 1], colors[i + 1] = {i // 2 * 25, i % 2 * 5}, {i // 2 / 4, 0, 1 - i // 2 / 4} end
    local strip = picture.structure():triangle_strip{points = points, colors = colors}
    for i = 0, copies - 1 do root:local_transform(T.translate{0, 5 * i}):execute(strip) end
    test.near(rgb(ws, 19, 2), {0.195 * 255, 0, 0.805 * 255}, 1.5)
  end
end)

test("hollow and empty interiors hide nothing, and a hollow one has an outline", function()
  local root, ws <close> = picture.flat()
  root:color "blue":fill_area(rectangle(0, 0, 100, 100, -0.5)):color "red"
  root:interior_style "hollow":fill_area(rectangle(10, 10, 40, 40))
  root:interior_style "empty":fill_area(rectangle(60, 10, 90, 40))
  test.equal({rgb(ws, 25, 25), rgb(ws, 25, 10), rgb(ws, 75, 25), rgb(ws, 75, 10)}, {BLUE, RED, BLUE, BLUE})
end)

test("hatches are 8 pixels apart times the scale, and run as named", function()
  for scale = 1, 2 do
    local root, ws <close> = picture.flat{scale = scale}
    root:interior_style "hatch":label "hatch":interior_hatch "horizontal":fill_area(rectangle(0, 0, 100, 100))
    test.equal(picture.strip(ws, 5, 0, 1, 32), (("#"):rep(scale) .. ("."):rep(7 * scale)):rep(4 // scale))
    test.equal(picture.count(ws, {0, 0, 100, 1}), 100)
    root:replace_after "hatch":interior_hatch "diagonal"
    test.equal(picture.strip(ws, 10, 10, 50, 1), picture.strip(ws, 13, 13, 50, 1))
    root:replace_after "hatch":interior_hatch "antidiagonal"
    test.equal(picture.strip(ws, 10, 10, 50, 1), picture.strip(ws, 7, 13, 50, 1))
    test.near(picture.count(ws), 10000 / 8, 400)
  end
end)

test("a pattern repeats from its frame, first row on top, and follows the tables", function()
  local root, ws <close> = picture.flat()
  ws:set_pattern(2, {columns = 2, colors = {"red", "lime", "blue", 9}})
  ws:set_color(9, "white")
  root:interior_style "pattern":interior_pattern(2):pattern_size{20, 20}:fill_area(rectangle(0, 0, 100, 100))
  test.equal({rgb(ws, 45, 55), rgb(ws, 55, 55), rgb(ws, 45, 45), rgb(ws, 55, 45)}, {RED, GREEN, BLUE, WHITE})
  ws:set_color(9, "red")
  test.equal(rgb(ws, 55, 45), RED)
end)

test("a pattern's frame is projected onto the area, and an upright area has the pattern too", function()
  local root, ws <close> = picture.solid({eye = {0, -9, 0}, target = {0, 0, 0}, height = 4})
  ws:set_pattern(2, {columns = 2, colors = {"red", "lime", "blue", "white"}})
  root:shading "none":interior_style "pattern":interior_pattern(2):label "frame":data ""
  root:fill_area{{-2, 0, -2}, {2, 0, -2}, {2, 0, 2}, {-2, 0, 2}}
  for _, frame in ipairs{{point = {0, 0, 0}}, {point = {0, 5, 0}, x = {1, 3, 0}, y = {0, -2, 1}}} do
    root:replace_after "frame":pattern_frame(frame)
    local seen = {}
    for i = 0, 3 do seen[i + 1] = picture.at(ws, {1.25 + i % 2 / 2, 0, 1.75 - i // 2 / 2}) end
    test.equal(seen, {RED, GREEN, BLUE, WHITE})
  end
end)

test("a cell array starts at p, and its indexed cells follow the color table", function()
  local root, ws <close> = picture.flat()
  ws:set_color(9, "white")
  root:cell_array{p = {0, 100}, q = {90, 100}, r = {0, 0}, columns = 3, colors = {"red", "lime", "blue", 9, 0, "red"}}
  test.equal({rgb(ws, 29, 50), rgb(ws, 30, 50), rgb(ws, 89, 99), rgb(ws, 0, 49)}, {RED, GREEN, BLUE, WHITE})
  ws:set_color(9, "blue")
  test.equal(rgb(ws, 0, 49), BLUE)
end)

local UVS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}}

test("a texture is perspective-correct", function()
  local root, ws <close> = picture.solid{eye = {0, -3, 1}, target = {0, 0, 0}}
  root:shading "none":texture(1, 2, "\255\0\0\255\0\0\255\255", true, true)
  root:mesh(quad(rectangle(-1, -1, 1, 9), {uvs = UVS}))
  test.equal({picture.at(ws, {0, 3, 0}), picture.at(ws, {0, 5.5, 0})}, {RED, BLUE})
end)

test("a texture is filtered when magnified and averaged when shrunk", function()
  local root, ws <close> = picture.flat()
  root:texture(2, 1, "\0\0\0\255\255\255\255\255", true):mesh(quad(rectangle(0, 0, 100, 20), {uvs = UVS}))
  test.near(ws:pixel(40, 10), 255 * (40.5 - 25) / 50, 2)
  root:texture(64, 64, ("\0\0\0\255\255\255\255\255"):rep(32 * 64)):mesh(quad(rectangle(0, 50, 7, 57), {uvs = UVS}))
  for x = 0, 6 do test.near(ws:pixel(x, 53), 128, 2) end
end)

test("the clear parts of a texture show what is behind", function()
  local root, ws <close> = picture.flat()
  root:texture(2, 1, "\255\0\0\255\255\0\0\0", true, true):mesh(quad(rectangle(0, 0, 100, 100, 0.5), {uvs = UVS}))
  root:color "blue":fill_area(rectangle(0, 0, 100, 100))
  test.equal({rgb(ws, 25, 50), rgb(ws, 75, 50)}, {RED, BLUE})
end)

test("back faces take the back color, and culling drops either side with its edges", function()
  local root, ws <close> = picture.flat()
  root:color "red":back_color "blue":edges(true):edge_color "lime":label "cull":cull "none"
  root:fill_area(rectangle(10, 10, 40, 40)):fill_area(rectangle(90, 10, 60, 40))
  local function sides() return {rgb(ws, 25, 25), rgb(ws, 25, 10), rgb(ws, 75, 25), rgb(ws, 75, 10)} end
  test.equal(sides(), {RED, GREEN, BLUE, GREEN})
  root:replace_after "cull":cull "back"
  test.equal(sides(), {RED, GREEN, BLACK, BLACK})
  root:replace_after "cull":cull "front"
  test.equal(sides(), {BLACK, BLACK, BLUE, GREEN})
end)

local function transformed(mesh, matrix)
  local points, normals = {}, {}
  for i, point in ipairs(mesh.points) do points[i], normals[i] = matrix * point, matrix:normal(mesh.normals[i]) end
  return {points = points, normals = normals, triangles = mesh.triangles}
end

-- The first is merged and the second instanced.
local BALLS = {ficus.shape.sphere(0.35, {segments = 12}), ficus.shape.sphere(0.35, {segments = 32})}

local function lit_ball(mesh, matrix, lights)
  local root, ws <close> = picture.solid()
  ws:set_light(1, {direction = {1, -1, -1}})
  root:lights(lights):cull "back":back_color "red":local_transform(matrix):mesh(mesh)
  return ws:pixels()
end

test("a mirrored mesh is culled and lit as the plain one", function()
  for _, ball in ipairs(BALLS) do
    for _, lights in ipairs{{0}, {1}} do
      local plain = lit_ball(ball, T.scale(4), lights)
      picture.same(lit_ball(ball, T.scale{-4, 4, 4}, lights), plain, 8, 10)
    end
  end
end)

test("normals follow a non-uniform scale", function()
  local stretch = T.scale{1, 5, 1}
  for _, ball in ipairs(BALLS) do
    picture.same(lit_ball(ball, stretch, {1}), lit_ball(transformed(ball, stretch), T.identity(), {1}), 30, 30)
  end
end)

test("a view that mirrors still shows the front", function()
  local root, ws <close> = picture.flat()
  root:view_index(1):color "red":back_color "blue":fill_area(rectangle(0, 0, 0.5, 1, 0.5))
  ws:set_view(1, {orientation = T.scale({-1, 1, 1}, {0.5, 0, 0})})
  test.equal({rgb(ws, 25, 50), rgb(ws, 75, 50)}, {BLACK, RED})
end)

test("a projective modeling transform divides by w", function()
  local root, ws <close> = picture.flat()
  root:local_transform(ficus.matrix{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0.01, 0, 0, 1}})
  root:fill_area(rectangle(0, 0, 100, 100))
  test.near(picture.extent(ws), {0, 50, 0, 100}, 1)
  test.near(picture.count(ws), 50 * (100 + 50) / 2, 30)
end)

test.finish()
