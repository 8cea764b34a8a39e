-- Edges behind a thin cover stay hidden, and edges in plain sight stay whole.
local ficus, test, picture = require "ficus", require "test", require "picture"
local T, box = ficus.transform, ficus.shape.box

-- A pixel is about one unit. The view goes from nearly straight down to 10 degrees above the sheet.
local function cameras()
  local all = {}
  for step, elevation in ipairs{1.4, 1.0, 0.6, 0.35, 0.18} do
    local azimuth, flat = step * 0.9, 260 * math.cos(elevation)
    local eye = {flat * math.cos(azimuth), flat * math.sin(azimuth), 260 * math.sin(elevation)}
    all[#all + 1] = {eye = eye, target = {0, 0, 0}, height = 150}
    all[#all + 1] = {eye = eye, target = {0, 0, 0}, fov = 0.56}
  end
  return all
end

local function styled(width)
  return picture.structure():color "blue":edges(true):edge_color "red":edge_width(width)
end

local function open(samples, ...)
  local ws = picture.image{size = {150, 150}, samples = samples}
  for _, root in ipairs{...} do ws:post(root, {view = 1}) end
  return ws
end

-- It is a quarter of a pixel thick, and its top is at z = 0.
local function add_sheet(root)
  return root:local_transform(T.translate{0, 0, -0.125}):mesh(box{110, 110, 0.25})
end

local function add_ribs(root)
  for x = -24, 24, 16 do root:local_transform(T.translate{x, 0, -0.75}):mesh(box{3, 50, 1}) end
  return root:local_transform(T.identity()):mesh(ficus.shape.cylinder({0, 0, -0.25}, {0, 0, -1}, 20))
end

-- The ribs change the depth range, whose rounding may tip one sample of the sheet's own border. In the middle,
-- where they are, no pixel may differ.
local function assert_alike(first, second)
  for _, camera in ipairs(cameras()) do
    picture.same(first:set_camera(1, camera):pixels(), second:set_camera(1, camera):pixels(), 1, 24)
    picture.same(first:pixels(35, 35, 80, 80), second:pixels(35, 35, 80, 80), 0, 24)
  end
end

test("ribs under a thin sheet do not show, at any slant and width", function()
  for _, case in ipairs{{1, 1}, {1, 4}, {2, 4}, {6, 1}} do
    local width, samples = table.unpack(case)
    local bare <close> = open(samples, add_sheet(styled(width)))
    local ribbed <close> = open(samples, add_sheet(add_ribs(styled(width))))
    assert_alike(bare, ribbed)
  end
end)

test("nor do they when dashed, translucent, or in an earlier posting than a sheet without edges", function()
  local sheet = add_sheet(styled(1):edges(false))
  local bare <close> = open(1, styled(1):local_transform(T.translate{0, 0, -3}):mesh(box(1)), sheet)
  for _, ribs in ipairs{styled(3), styled(2):edge_type "dashed", styled(1):edge_color{1, 0, 0, 0.7}} do
    local ribbed <close> = open(1, add_ribs(ribs), sheet)
    assert_alike(bare, ribbed)
  end
end)

test("a curved skin hides the frames inside it", function()
  local function skin(root) return root:mesh(ficus.shape.sphere(60, {segments = 160})) end
  local radius = math.sqrt(59.5 ^ 2 - 42 ^ 2) -- Its rim is half a pixel under the skin.
  local frames = styled(1):mesh(ficus.shape.cylinder({0, 0, 41}, {0, 0, 42}, radius, {segments = 96}))
  local bare <close> = open(4, skin(styled(1)))
  local framed <close> = open(4, skin(frames))
  for _, height in ipairs{150, false} do
    local camera = {eye = {20, 30, 300}, target = {0, 0, 0}, height = height or nil, fov = not height and 0.5 or nil}
    picture.same(bare:set_camera(1, camera):pixels(), framed:set_camera(1, camera):pixels(), 0, 24)
  end
end)

test("an edge on a slanted face, and one in a corner, are as wide as a line in the open", function()
  -- A block stands on a floor. The floor has an edge of its own down the middle, beside the block.
  local floor = {points = {{-60, -60, 0}, {60, -60, 0}, {60, 60, 0}, {-60, 60, 0}, {-40, -30, 0}, {40, -30, 0}},
                 triangles = {1, 2, 3, 1, 3, 4}, edges = {5, 6}}
  for _, case in ipairs{{1, 1}, {1, 4}, {3, 4}, {7, 1}} do
    local width, samples = table.unpack(case)
    local model = styled(width):mesh(floor):local_transform(T.translate{0, 10, 10}):mesh(box{40, 20, 20})
    local lines = picture.structure():color "red":line_width(width)
    lines:polyline{{-38, -30, 0}, {38, -30, 0}}:polyline{{-18, 0, 0}, {18, 0, 0}}:polyline{{-18, 0, 20}, {18, 0, 20}}
    local solid <close> = open(samples, model)
    local wire <close> = open(samples, lines)
    for _, eye in ipairs{{30, -60, 250}, {-120, -150, 170}, {150, -200, 60}} do
      for _, height in ipairs{150, false} do
        local camera = {eye = eye, target = {0, 0, 0}, height = height or nil, fov = not height and 0.56 or nil}
        local got, wanted = solid:set_camera(1, camera):pixels(), wire:set_camera(1, camera):pixels()
        local missing, all = 0, 0
        for i = 1, #wanted, 4 do
          missing, all = missing + math.max(wanted:byte(i) - got:byte(i), 0), all + wanted:byte(i)
        end
        assert(missing < 0.01 * all, ("width %d: %d of %d is missing"):format(width, missing, all))
      end
    end
  end
end)

test("a change redraws wide edges on slanted faces as a whole picture does", function()
  local root = add_sheet(add_ribs(styled(5))):label "block":local_transform(T.translate{0, 0, 5}):mesh(box{20, 20, 10})
  local ws <close> = open(1, root):set_camera(1, cameras()[5])
  for step = 1, 6 do
    ws:update()
    root:replace_after "block":local_transform(T.translate{8 * step, 7 * step, 5})
  end
  local fresh <close> = open(1, root):set_camera(1, cameras()[5])
  picture.same(ws:pixels(), fresh:pixels(), 2)
end)

test.finish()
