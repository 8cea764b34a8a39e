-- The boundary that clipping gives a hollow interior.
local test, svg = require "test", require "svg"

local RIGHT_OF_40 = {{point = {40, 0, 0}, normal = {1, 0, 0}}}

test("a clipped hollow area or mesh is closed along the plane", function()
  for _, case in ipairs{"area", "mesh", "section"} do
    local root, plotter = svg.scene()
    root:interior_style "hollow"
    if case == "section" then plotter:set_sections(RIGHT_OF_40) else root:clip_volume(RIGHT_OF_40):clipping(true) end
    local square = svg.square(10, 10, 80)
    if case == "mesh" then root:mesh{points = square, triangles = {1, 2, 3, 1, 3, 4}} else root:fill_area(square) end
    local drawing = svg.plot(plotter)
    assert(drawing:stroke_at(40, 50), case)
    test.near(drawing:length(), 2 * (50 + 80), 0.01)
  end
end)

test("it is closed along the side of the view, and an empty area with edges is not", function()
  for style, length in pairs{hollow = 2 * (40 + 60), empty = 2 * 40 + 60} do
    local root, plotter = svg.scene()
    root:interior_style(style):edges(style == "empty"):fill_area(svg.square(60, 20, 60))
    test.near(svg.plot(plotter):length(), length, 0.01)
  end
end)

test.finish()
