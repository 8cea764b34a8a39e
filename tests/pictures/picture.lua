-- Scenes and measurements for the picture tests. All scenes are in one store, so shaders are compiled once.
local ficus, test = require "ficus", require "test"

local picture = {store = ficus.store()}
local count, keeper = 0, nil

-- With a GPU's profile less is culled on the processor, and nothing works around the faults of llvmpipe.
picture.gpu_profile = os.getenv "FICUS_DRIVER_PROFILE" == "gpu"

function picture.structure()
  count = count + 1
  return picture.store:structure("scene" .. count)
end

-- 100 pixels square, black and without anti-aliasing, unless the options say otherwise.
function picture.image(options)
  keeper = keeper or ficus.image(picture.store, {size = {1, 1}})
  local chosen = {size = {100, 100}, samples = 1, background = "black"}
  for key, value in pairs(options or {}) do chosen[key] = value end
  return ficus.image(picture.store, chosen)
end

-- An unlit white structure whose x and y are pixels.
function picture.flat(options)
  local root, ws = picture.structure():shading "none":color "white", picture.image(options)
  ws:post(root, {view = "pixels"})
  return root, ws
end

-- A white structure seen by a camera, by default from above with 25 pixels to a unit.
function picture.solid(camera, options)
  local root, ws = picture.structure():color "white", picture.image(options)
  ws:set_camera(1, camera or {eye = {0, 0, 10}, target = {0, 0, 0}, up = {0, 1, 0}, height = 4})
  ws:post(root, {view = 1})
  return root, ws
end

function picture.rectangle(x0, y0, x1, y1, z)
  z = z or 0
  return {{x0, y0, z}, {x1, y0, z}, {x1, y1, z}, {x0, y1, z}}
end

function picture.rgb(ws, x, y)
  local r, g, b = ws:pixel(x, y)
  return {r, g, b}
end

-- The color where a point of WC is seen in view 1.
function picture.at(ws, point)
  local x, y = ws:project(point, 1)
  return picture.rgb(ws, math.floor(x), math.floor(y))
end

local function count_lit(pixels, channel)
  local lit = 0
  for i = channel or 1, #pixels, 4 do
    if pixels:byte(i) > 127 then lit = lit + 1 end
  end
  return lit
end

-- How many pixels of a rectangle, or of the whole picture, have more than half of a channel: red by default.
function picture.count(ws, area, channel)
  return count_lit(ws:pixels(table.unpack(area or {})), channel)
end

-- The pixels of a thin rectangle as text: "#" where there is red.
function picture.strip(ws, ...)
  return (ws:pixels(...):gsub("(.)...", function(red) return red:byte() > 127 and "#" or "." end))
end

-- The box around the red pixels: xmin, xmax, ymin, ymax.
function picture.extent(ws)
  local pixels, width = ws:pixels(), ws:size()
  local box = {math.huge, -math.huge, math.huge, -math.huge}
  for i = 0, #pixels // 4 - 1 do
    if pixels:byte(4 * i + 1) > 127 then
      local x, y = i % width, i // width
      box = {math.min(box[1], x), math.max(box[2], x + 1), math.min(box[3], y), math.max(box[4], y + 1)}
    end
  end
  return box
end

-- How many pixels differ by more than `levels`, and how many are not black in either.
function picture.compare(first, second, levels)
  test.equal(#first, #second)
  local different, covered = 0, 0
  for i = 1, #first, 4 do
    local r, g, b = first:byte(i, i + 2)
    local r2, g2, b2 = second:byte(i, i + 2)
    if r + g + b + r2 + g2 + b2 > 0 then covered = covered + 1 end
    if math.max(math.abs(r - r2), math.abs(g - g2), math.abs(b - b2)) > levels then different = different + 1 end
  end
  return different, covered
end

-- Both pictures show something, and all but `allowed` pixels agree within `levels`.
function picture.same(first, second, allowed, levels)
  local different, covered = picture.compare(first, second, levels or 2)
  if covered == 0 then error("both pictures are black", 2) end
  if different > (allowed or 0) then error(("%d of %d pixels differ"):format(different, covered), 2) end
end

return picture
