-- One house in each coordinate system of the pipeline. The matrix that leads to a space is used as a modeling
-- transform, so the fourth panel shows what perspective does to a solid before it is flattened.
local ficus = require "ficus"
local house = require "lib.house"
local T, shape = ficus.transform, ficus.shape

local store = ficus.store()
local model = house.build(store)

local window = ficus.window(store, {title = "Coordinate systems", size = {1250, 300}, background = "white"})
window:set_window{0, 1, 0, 0.24}
house.light(window)

local view = {
  orientation = ficus.view.look_at({11, -7, 5}, {5, 5, 2.1}, {0, 0, 1}),
  mapping = ficus.view.mapping{projection = "perspective", window = {-2.3, 2.3, -2.3, 2.3}, prp = {0, 0, 0},
                               view_plane = -7, front_plane = -9, back_plane = -18},
}
local pipeline = ficus.pipeline{modeling = T.translate{5, 5, 0} * T.rotate_z(-0.2), view = view}

---@param s table a structure
---@param length number
---@return table[] tips
local function add_axes(s, length)
  local tips = {{length, 0, 0}, {0, length, 0}, {0, 0, length}}
  for i, color in ipairs{"#d64545", "#2f9e44", "#2f6fdf"} do
    s:color(color):mesh(shape.arrow({0, 0, 0}, tips[i], length / 70))
  end
  return tips
end

-- Returns the corners of the view volume in a space, having drawn it.
---@param s table a structure
---@param space string
---@return table[] corners
local function add_volume(s, space)
  local c = ficus.view.volume(view)
  for i, corner in ipairs(c) do c[i] = pipeline:point("wc", space, corner) end
  s:color "#8794ab":polyline_set{{c[1], c[2], c[4], c[3], c[1]}, {c[5], c[6], c[8], c[7], c[5]},
                                 {c[1], c[5]}, {c[2], c[6]}, {c[3], c[7]}, {c[4], c[8]}}
  return c
end

local captions = store:structure "captions":color "#39404e":text_height(0.008):text_align{horizontal = "center"}
window:post(captions)

for index, panel in ipairs{
  {space = "mc", caption = "MC: as it was modeled", axes = 5.5, eye = {8, -5, 4}, up = {0, 0, 1}},
  {space = "wc", caption = "WC: placed in the world", axes = 6, eye = {-1, -8, 5}, up = {0, 0, 1}},
  {space = "vrc", caption = "VRC: seen from the origin", axes = 5, eye = {5, 3, 8}, up = {0, 1, 0}},
  {space = "npc", caption = "NPC: the volume is a cube", axes = 0.45, eye = {5, 3, 8}, up = {0, 1, 0}},
} do
  local s = store:structure(panel.space):shading "none"
  local extent = add_axes(s, panel.axes)
  local more = index > 1 and add_volume(s, panel.space) or {store:bounds(model)}
  s:shading "smooth":local_transform(pipeline:matrix("mc", panel.space)):execute(model)

  local viewport = {(index - 0.97) / 5, (index - 0.03) / 5, 0.14, 0.98}
  local camera = {eye = panel.eye, up = panel.up, height = 1, viewport = viewport}
  window:set_camera(index, camera):post(s, {view = index})
  window:fit(index, ficus.query.bounding_box(table.move(more, 1, #more, #extent + 1, extent)))
  captions:text({(index - 0.5) / 5, 0.012}, panel.caption)
end

-- The last panel is the picture itself: the same view, with the unit cube shrunk to a corner of this window.
local frame = {0.815, 0.985, 0.048, 0.218}
local shrink = T.window_viewport({0, 1, 0, 1}, frame)
window:set_view(5, {orientation = view.orientation, mapping = shrink * view.mapping, clip = frame})
window:post(store:structure "dc":local_transform(pipeline:matrix("mc", "wc")):execute(model), {view = 5})
captions:text({0.9, 0.012}, "DC: pixels"):color "#8794ab"
captions:local_transform(shrink):polyline{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}
