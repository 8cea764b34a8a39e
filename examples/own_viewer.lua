-- A viewer of one's own, from the parts of ficus.viewer: a tree, a view cube, a grid, and a section at the space bar.
local ficus = require "ficus"
local T, shape = ficus.transform, ficus.shape

local store = ficus.store()
store:structure "ball":color "#d8dde6":mesh(shape.sphere({0, 0, 0}, 6))
store:structure "outer race":color "#4f8fd6":mesh(shape.revolve{
  {34, -8}, {42, -8}, {42, 8}, {34, 8}, {34, 4.5}, {36, 2}, {36, -2}, {34, -4.5}, {34, -8},
})
store:structure "inner race":color "#e8963c":mesh(shape.revolve{
  {17, -8}, {26, -8}, {26, -4.5}, {24, -2}, {24, 2}, {26, 4.5}, {26, 8}, {17, 8}, {17, -8},
})
local balls = store:structure "balls"
for i = 1, 12 do balls:local_transform(T.rotate_z(i * math.pi / 6) * T.translate{30, 0}):execute "ball" end
local bearing = store:structure "bearing":execute "outer race":execute "inner race":execute(balls)

local window = ficus.window(store, {title = "Space cuts the bearing open", size = {900, 600}})
window:set_display_mode "shaded_edges"

-- Parts take the pointer in the order they are attached, so the navigation comes last.
local layout = require "ficus.viewer.layout".attach(window, bearing, {inset = {left = 180}})
local selection = require "ficus.viewer.selection".attach(window)
require "ficus.viewer.tree".attach(window, bearing, selection, {width = 180})
require "ficus.viewer.grid".attach(window)
local section = require "ficus.viewer.section".attach(window)
local cube = require "ficus.viewer.cube".attach(window, function(direction) layout:look_from(direction) end)
require "ficus.viewer.navigation".attach(window, {on_change = function() cube:refresh() end})

section:toggle "y"
window:on("key", function(event)
  if event.key == "space" and event.action == "press" then section:toggle "y" end
end)
