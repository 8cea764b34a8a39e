local ficus = require "ficus"
local test = require "test"
local svg = require "svg"

local shape, square = ficus.shape, svg.square

local function components(color)
  return {tonumber(color:sub(2, 3), 16), tonumber(color:sub(4, 5), 16), tonumber(color:sub(6, 7), 16)}
end

local function flat_scene(options)
  local root, plotter, store = svg.scene(options)
  return root:shading "none", plotter, store
end

test("an area with a hole is one path with its own corners", function()
  local root, plotter = flat_scene()
  root:color "#336699":fill_area_set{square(10, 10, 60), square(30, 30, 10)}
  local plot = svg.plot(plotter)
  test.equal({#plot.fills, #plot.fills[1].segments, plot.fills[1].area, #plot.strokes}, {1, 8, 3500, 0})
  test.equal({plot:fill_at(20, 20), plot:fill_at(35, 35)}, {"#336699", nil})
end)

test("coplanar areas and lines stack in element order", function()
  local root, plotter = flat_scene{hidden = "dash"}
  root:polyline{{0, 0}, {100, 100}}:polyline{{0, 10}, {100, 10}}:polyline{{0, 50}, {50, 0}}
  root:color "red":fill_area(square(10, 10, 30)):color "blue":fill_area(square(30, 30, 30)):polyline{{0, 35}, {100, 35}}
  local plot = svg.plot(plotter)
  test.equal({plot:fill_at(20, 20), plot:fill_at(35, 35)}, {"#ff0000", "#0000ff"})
  assert(plot:stroke_at(5, 5) and not plot:stroke_at(20, 20) and not plot:stroke_at(20, 30))
  assert(plot:stroke_at(20, 35), "a later line")
  assert(plot:stroke_at(20, 10), "a line along the border")
end)

test("areas that cross each show where they are nearer, in either order", function()
  local areas = {red = square(20, 20, 60), blue = {{10, 40, -10}, {90, 40, 10}, {90, 60, 10}, {10, 60, -10}}}
  for _, order in ipairs{{"red", "blue"}, {"blue", "red"}} do
    local root, plotter = flat_scene()
    for _, color in ipairs(order) do root:color(color):fill_area(areas[color]) end
    local plot = svg.plot(plotter)
    test.equal({plot:fill_at(15, 50), plot:fill_at(49.9, 50), plot:fill_at(50.1, 50)},
      {"#0000ff", "#ff0000", "#0000ff"})
  end
end)

test("an area behind a solid loses just the solid's outline", function()
  local root, plotter = svg.scene()
  root:mesh(shape.sphere({50, 50, 0}, 20)):fill_area(square(10, 10, 80, -30))
  test.near(svg.plot(plotter).fills[1].area, 6400 - 24 * 400 * math.sin(math.pi / 24), 0.2)
end)

test("without hidden surface removal later covers earlier", function()
  local root, plotter = flat_scene()
  root:hlhsr(false):color "red":fill_area(square(10, 10, 80, 50)):hlhsr(true):color "lime":fill_area(square(20, 20, 20))
  root:hlhsr(false):color "blue":fill_area(square(30, 30, 20, -50))
  local plot = svg.plot(plotter)
  test.equal({plot:fill_at(15, 15), plot:fill_at(25, 25), plot:fill_at(35, 35)}, {"#ff0000", "#00ff00", "#0000ff"})
end)

test("back faces take the back color, also when mirrored, and can be culled", function()
  local root, plotter = flat_scene()
  local clockwise = {{10, 10}, {10, 30}, {30, 30}, {30, 10}}
  root:color "red":back_color "blue":fill_area(clockwise)
  root:local_transform(ficus.transform.mirror({1, 0, 0}, {50, 0, 0})):fill_area(clockwise):fill_area(square(10, 50, 20))
  root:cull "back":edges(true):local_transform(ficus.transform.translate{30, 0, 0}):fill_area(clockwise)
  local plot = svg.plot(plotter)
  test.equal({plot:fill_at(20, 20), plot:fill_at(80, 20), plot:fill_at(80, 60), plot:fill_at(50, 20)},
    {"#0000ff", "#0000ff", "#ff0000", nil})
  test.equal(#plot.strokes, 0)
end)

test("a hatch is whole lines 2 mm apart, which stop at a hole", function()
  local root, plotter = svg.scene()
  root:interior_style "hatch":interior_hatch "horizontal":fill_area_set{square(10, 10, 40), square(20, 20, 10)}
  local plot = svg.plot(plotter)
  test.near({plot:length(), #plot.strokes, #plot.fills}, {(1600 - 100) / 2, 25, 0}, 0.01)
end)

test("the caps of a pin in a tube are hatched, at different slants", function()
  local root, plotter = svg.scene()
  root:mesh(shape.revolve({{20, -9}, {30, -9}, {30, 9}, {20, 9}, {20, -9}}, {base = {50, 50, 0}}))
  root:mesh(shape.cylinder({50, 50, -9}, {50, 50, 9}, 10))
  plotter:set_sections({{point = {0, 0, 0}, normal = {0, 0, -1}}}, {caps = true})
  local slants = {pin = {}, gap = {}, tube = {}}
  for _, path in ipairs(svg.plot(plotter).strokes) do
    local a, b = table.unpack(path.segments[1])
    local radius = math.sqrt(((a[1] + b[1]) / 2 - 50) ^ 2 + ((a[2] + b[2]) / 2 - 50) ^ 2)
    if #path.segments == 1 then
      slants[radius < 10 and "pin" or radius < 19.9 and "gap" or "tube"][(b[1] - a[1]) * (b[2] - a[2]) > 0] = true
    end
  end
  test.equal(slants.gap, {})
  test.equal(slants.pin, {[next(slants.pin)] = true})
  test.equal(slants.tube, {[not next(slants.pin)] = true})
end)

test("patterns and small cell arrays are vector cells", function()
  local root, plotter = svg.scene()
  plotter:set_pattern(2, {columns = 2, colors = {"red", "lime", "blue", "yellow"}})
  root:interior_style "pattern":interior_pattern(2):pattern_size{20, 20}:fill_area(square(0, 0, 40))
  root:cell_array{p = {50, 90}, q = {90, 90}, r = {50, 50}, columns = 2, colors = {"red", "lime", "blue", "yellow"}}
  local plot = svg.plot(plotter)
  test.equal({plot:fill_at(5, 15), plot:fill_at(35, 35), plot:fill_at(25, 5)}, {"#ff0000", "#00ff00", "#0000ff"})
  test.equal({plot:fill_at(60, 80), plot:fill_at(80, 80), plot:fill_at(60, 60)}, {"#ff0000", "#00ff00", "#0000ff"})
  assert(not plot.source:find "<image")
end)

test("a pattern too fine to draw is its mean color", function()
  local root, plotter = svg.scene()
  plotter:set_pattern(2, {columns = 2, colors = {"red", "blue"}})
  root:interior_style "pattern":interior_pattern(2):pattern_size{1e-9, 1e-9}:fill_area(square(0, 0, 40))
  test.equal(svg.plot(plotter):fill_at(20, 10), "#800080")
end)

test("vertex colors are vector bands", function()
  local root, plotter = flat_scene()
  root:mesh{points = {{0, 0}, {100, 0}, {0, 100}}, triangles = {1, 2, 3}, colors = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}}
  local plot = svg.plot(plotter)
  test.near(components(plot:fill_at(21, 61)), {0.21 * 255, 0.61 * 255, 0}, 3)
  assert(not plot.source:find "<image")
end)

test("a texture is a bitmap, the right way up and clipped to what shows", function()
  local root, plotter = flat_scene()
  root:texture{width = 1, height = 2, pixels = "\255\0\0\255\0\0\255\255", nearest = true}
  root:mesh{points = square(20, 20, 60), triangles = {1, 2, 3, 1, 3, 4}, uvs = {{0, 0}, {1, 0}, {1, 1}, {0, 1}}}
  root:interior_color "lime":fill_area(square(20, 20, 10, 5))
  test.equal(svg.plot(plotter).clips[1].area, 3500)
  plotter:save(test.path "texture.pdf")
  local function pixel(x, y)
    local command = "pdftoppm -r 25.4 -x %d -y %d -W 1 -H 1 %s"
    return {test.shell(command:format(x, 100 - y, test.quote(test.path "texture.pdf"))):byte(-3, -1)}
  end
  test.near({pixel(50, 30), pixel(50, 70), pixel(25, 25)}, {{255, 0, 0}, {0, 0, 255}, {0, 255, 0}}, 2)
end)

test("a lit mesh is filled only on request, and then by its lights", function()
  local root, plotter = svg.scene()
  plotter:set_light(1, {type = "directional", direction = {0, -math.sqrt(3), -1}})
  root:lights{1}:reflectance{ambient = 0, diffuse = 1, specular = 0, shininess = 1}:color{0.8, 0.4, 0}
  root:local_transform(ficus.transform.translate{50, 50, 0}):mesh(shape.box{20, 20, 20})
  test.equal(#svg.plot(plotter).fills, 0)
  local plot = svg.plot(plotter, {shaded = true})
  test.near(components(plot:fill_at(45, 52)), {102, 51, 0}, 3)
  test.near(plot:length(), 80, 0.001)
end)

test.finish()
