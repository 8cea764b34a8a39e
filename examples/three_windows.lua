-- Shows any model file in three windows, each with its own view and style. Clicking a part highlights it in all three,
-- and dropping a file on a window opens that one.
--
--   ficus three_windows.lua engine.glb
local ficus = require "ficus"
local navigation = require "ficus.viewer.navigation"

local store = ficus.store()
local scene = store:structure "scene"
local windows = {}

local function show(root)
  scene:clear()
  scene:execute(root)
  for _, window in ipairs(windows) do
    if window:is_open() then window:fit(1) end
  end
end

local function highlight(hit)
  for _, window in ipairs(windows) do
    if window:is_open() then
      window:clear_marks "highlighted"
      if hit then window:highlight(hit.path) end
    end
  end
end

local function open(options, mode, camera)
  local window = ficus.window(store, options)
  window:set_display_mode(mode)
  window:set_camera(1, camera)
  window:post(scene, {view = 1})
  window:on("pick", highlight, {echo = false})
  window:on("drop", function(event) show(store:import(event.paths[1])) end)
  navigation.attach(window)
  windows[#windows + 1] = window
end

local root = arg[1] and store:import(arg[1]) or require "lib.arm".build(store)
open({title = "Perspective", size = {760, 700}, position = {20, 40}}, "shaded", {eye = {1, -1.4, 0.9}})
open({title = "Front", size = {480, 330}, position = {790, 40}, background = "#f4f5f7"}, "hidden_line",
     {eye = {0, -1, 0}, height = 1})
open({title = "Top", size = {480, 330}, position = {790, 410}}, "xray", {eye = {0, 0, 1}, height = 1})
show(root)
