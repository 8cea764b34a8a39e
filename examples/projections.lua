-- The classical projections of one house. The house is stored once, and posted through fifteen views.
local ficus = require "ficus"
local house = require "lib.house"

local COLUMNS, ROWS = 5, 3
local CELL = 1 / COLUMNS -- its side, in NPC

local store = ficus.store()
local model = house.build(store)
local bounds = {store:bounds(model)}

local window = ficus.window(store, {title = "Projections", size = {1200, 720}, background = "#e6e9ee"})
window:set_window{0, 1, 0, ROWS * CELL}
house.light(window)

local cards = store:structure "cards":shading "none":interior_color "white":text_color "#39404e"
cards:text_height(0.0095):text_align{horizontal = "center"}
window:post(cards, {priority = 0})

-- A window in space, seen from beyond its upper left corner.
---@param viewport number[]
---@return table view
local function off_axis(viewport)
  local orientation, mapping = ficus.view.off_axis{
    eye = {-8, -14, 7.5}, lower_left = {-4.7, -3, -0.3}, lower_right = {2.9, -3, -0.3}, upper_left = {-4.7, -3, 6.3},
    near = 5, far = 25,
  }
  mapping.viewport = viewport
  return {orientation = orientation, mapping = ficus.view.mapping(mapping), clip = viewport}
end

for index, name in ipairs{
  "front", "right", "back", "left", "top",
  "bottom", "isometric", "dimetric", "trimetric", "cavalier",
  "cabinet", "one_point", "two_point", "three_point", "off_axis",
} do
  local x, y = (index - 1) % COLUMNS * CELL, (ROWS - 1 - (index - 1) // COLUMNS) * CELL
  local left, right, bottom, top = x + 0.004, x + CELL - 0.004, y + 0.004, y + CELL - 0.004
  cards:fill_area{{left, bottom}, {right, bottom}, {right, top}, {left, top}}
  cards:text({x + CELL / 2, y + 0.014}, (name:gsub("_", "-"):gsub("point", "point perspective")))

  local viewport = {x + 0.014, x + CELL - 0.014, y + 0.034, y + CELL - 0.0165, 0.1, 1}
  window:set_view(index, name == "off_axis" and off_axis(viewport)
                         or ficus.view.preset(name, bounds, {viewport = viewport, margin = 0.01}))
  window:post(model, {view = index})
end
