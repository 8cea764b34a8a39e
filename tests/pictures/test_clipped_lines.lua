-- Lines that the driver would lose, and the boundary that clipping gives a hollow interior.
local ficus, test, picture = require "ficus", require "test", require "picture"
local rectangle, strip = picture.rectangle, picture.strip

if not picture.gpu_profile then -- It does not work around llvmpipe.
  test("in perspective, a multisampled line has all its ink wherever it falls", function()
    -- The plane z = 0 has one unit to a pixel, with the origin at the first corner of llvmpipe's tiles.
    local camera = {eye = {0, 0, 64}, target = {0, 0, 0}, up = {0, 1, 0}, fov = math.pi / 2}
    local root, ws <close> = picture.solid(camera, {size = {128, 128}, samples = 4})
    root:label "place":data "":label "line":data ""
    local instanced = {}
    for i = 0, 299 do instanced[i + 1] = {0, -40 + 80 * math.min(i, 10) / 10} end
    for _, case in ipairs{{points = {{0, -40}, {0, 40}}}, {points = {{0, -400}, {0, 400}}}, {points = instanced}} do
      root:replace_after "line":polyline(case.points)
      for step = -8, 8 do
        for _, upright in ipairs{true, false} do
          local turn = ficus.transform.rotate_z(upright and 0 or math.pi / 2)
          root:replace_after "place":local_transform(turn * ficus.transform.translate{step / 8, 0, 0})
          local ink = 0
          for at = 61, 66 do ink = ink + (upright and ws:pixel(at, 37) or ws:pixel(37, at)) end
          test.near(ink, 255, 2)
        end
      end
    end
  end)
end

local function hollow()
  local root, ws = picture.flat()
  return root:interior_style "hollow", ws
end

local function columns(ws, y)
  local found = {}
  for x in strip(ws, 0, y, 100, 1):gmatch "()#" do found[#found + 1] = x - 1 end
  return found
end

local RIGHT_OF_40 = {{point = {40, 0, 0}, normal = {1, 0, 0}}}

test("a modeling clip and a section each close a hollow area, which is picked there", function()
  for _, by_section in ipairs{false, true} do
    local root, ws <close> = hollow()
    if by_section then ws:set_sections(RIGHT_OF_40) else root:clip_volume(RIGHT_OF_40):clipping(true) end
    root:fill_area(rectangle(10, 10, 90, 90))
    test.equal(columns(ws, 50), {40, 90})
    test.near(picture.count(ws, {40, 0, 1, 100}), 81, 1)
    assert(ws:pick(40.5, 50))
    assert(not ws:pick(60, 50))
  end
end)

test("the boundary leaves out holes, and follows a mesh too", function()
  local root, ws <close> = hollow()
  root:clip_volume(RIGHT_OF_40):clipping(true):label "drawn"
  root:fill_area_set{rectangle(10, 10, 90, 90), rectangle(20, 40, 60, 60)}
  test.equal({columns(ws, 30), columns(ws, 50)}, {{40, 90}, {60, 90}})
  root:replace_after "drawn":mesh{points = rectangle(10, 10, 90, 90), triangles = {1, 2, 3, 1, 3, 4}}
  test.equal(columns(ws, 50), {40, 90})
end)

test("it has the interior's color, and is no edge", function()
  local root, ws <close> = hollow()
  root:clip_volume(RIGHT_OF_40):clipping(true):edges(true):edge_color "lime":interior_color "red"
  root:label "style":data "":fill_area(rectangle(10, 10, 90, 90))
  test.equal({picture.rgb(ws, 40, 50), picture.rgb(ws, 90, 50)}, {{255, 0, 0}, {0, 255, 0}})
  root:replace_after "style":interior_style "empty"
  test.equal(picture.rgb(ws, 40, 50), {0, 0, 0})
end)

test("the sides and the front plane of a view close it as well", function()
  local root, ws <close> = hollow()
  root:view_index(1):fill_area{{0.1, 0.1, 0.1}, {0.9, 0.1, 0.9}, {0.9, 0.9, 0.9}, {0.1, 0.9, 0.1}}
  ws:set_view(1, {clip = {0.3, 1, 0, 0.7, 0, 0.605}})
  test.equal(columns(ws, 50), {30, 60})
  test.near(picture.count(ws, {0, 69, 100, 1}), 31, 1)
  assert(ws:pick(30.5, 50) and ws:pick(45, 69.5) and ws:pick(60, 50) and not ws:pick(45, 50))
end)

test("an area that only touches a plane gets no second line", function()
  local root, ws <close> = hollow()
  root:color{1, 1, 1, 0.4}:clip_volume(RIGHT_OF_40):clipping(true):fill_area(rectangle(40, 10, 90, 90))
  test.near(picture.rgb(ws, 40, 50), {102, 102, 102}, 2)
end)

test.finish()
