-- Plotting small scenes, and reading the SVG back. Coordinates come in millimetres from the lower left.
local ficus = require "ficus"
local test = require "test"

local svg = {}

-- A structure on a plotter of 100 x 100 mm, in a view whose coordinates are those millimetres.
function svg.scene(options)
  local store = ficus.store()
  options = options or {}
  options.size = {100, 100}
  local plotter, root = ficus.plotter(store, options), store:structure "root"
  plotter:set_view(1, {mapping = ficus.transform.window_viewport({0, 100, 0, 100, -100, 100}, {0, 1, 0, 1, 0, 1})})
  plotter:post(root, {view = 1})
  return root, plotter, store
end

function svg.square(x, y, side, z)
  return {{x, y, z or 0}, {x + side, y, z or 0}, {x + side, y + side, z or 0}, {x, y + side, z or 0}}
end

local function attributes(tag, inherited)
  local found = setmetatable({}, {__index = inherited})
  for name, value in tag:gmatch '([%w-]+)="([^"]*)"' do found[name] = value end
  return found
end

local function add_segments(path, height)
  path.segments, path.length, path.area = {}, 0, 0
  local start, last
  for command, x, y in path.d:gmatch "([MLZ]) ?([-%d.]*) ?([-%d.]*)" do
    local point = command == "Z" and start or {tonumber(x), height - tonumber(y)}
    if command == "M" then
      start = point
    else
      table.insert(path.segments, {last, point})
      path.length = path.length + math.sqrt((point[1] - last[1]) ^ 2 + (point[2] - last[2]) ^ 2)
      path.area = path.area + (last[1] * point[2] - last[2] * point[1]) / 2
    end
    last = point
  end
end

local function distance(x, y, segment)
  local a, b = table.unpack(segment)
  local dx, dy = b[1] - a[1], b[2] - a[2]
  local t = math.max(0, math.min(1, ((x - a[1]) * dx + (y - a[2]) * dy) / (dx * dx + dy * dy)))
  return math.sqrt((a[1] + t * dx - x) ^ 2 + (a[2] + t * dy - y) ^ 2)
end

local function winds_round(x, y, path)
  local winding = 0
  for _, segment in ipairs(path.segments) do
    local a, b = table.unpack(segment)
    if (a[2] <= y) ~= (b[2] <= y) and a[1] + (y - a[2]) / (b[2] - a[2]) * (b[1] - a[1]) > x then
      winding = winding + (a[2] <= y and 1 or -1)
    end
  end
  return winding ~= 0
end

local drawing = {}
drawing.__index = drawing

-- The last stroke through a point, or nil.
function drawing:stroke_at(x, y)
  for i = #self.strokes, 1, -1 do
    for _, segment in ipairs(self.strokes[i].segments) do
      if distance(x, y, segment) < 0.02 then return self.strokes[i] end
    end
  end
end

-- The color of the last fill over a point, or nil.
function drawing:fill_at(x, y)
  for i = #self.fills, 1, -1 do
    if winds_round(x, y, self.fills[i]) then return self.fills[i].fill end
  end
end

-- Of the visible strokes or, with "hidden", of the others.
function drawing:length(class)
  local sum = 0
  for _, path in ipairs(self.strokes) do sum = sum + (path.class == class and path.length or 0) end
  return sum
end

function drawing:has_text(wanted)
  for _, text in ipairs(self.texts) do
    if text.string == wanted then return text end
  end
  return false
end

function svg.plot(workstation, options)
  workstation:save(test.path "plot.svg", options)
  local source = test.read(test.path "plot.svg")
  local found = setmetatable({source = source, strokes = {}, fills = {}, clips = {}, texts = {}}, drawing)
  local height, group, before = tonumber(source:match 'height="([%d.]+)mm"'), nil, nil
  for name, tag in source:gmatch "<(/?%a+)([^>]*)>" do
    if name == "g" or name == "/g" then group = attributes(tag) end
    if name == "path" then
      local path = attributes(tag, group)
      add_segments(path, height)
      table.insert(before == "clipPath" and found.clips or path.fill == "none" and found.strokes or found.fills, path)
    end
    before = name
  end
  for tag, content in source:gmatch "<text([^>]*)>(.-)</text>" do
    local text = attributes(tag)
    text.string = content:gsub("<[^>]*>", ""):gsub("&(%a+);", {lt = "<", gt = ">", amp = "&"})
    table.insert(found.texts, text)
  end
  return found
end

return svg
