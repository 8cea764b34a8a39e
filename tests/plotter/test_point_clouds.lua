-- Point clouds on paper.
local svg, test = require "svg", require "test"

test("points are plotted in their own colors, the nearer over the farther", function()
  local root, plotter = svg.scene()
  root:marker_type "square":marker_size(20):point_cloud{
    points = {{20, 50, 0.9}, {21, 50, 0.1}, {70, 50, 0.5}}, colors = {"#123456", "#ff0000", "#fedcba"}}
  local plot = svg.plot(plotter)
  test.equal({plot:fill_at(20.5, 50), plot:fill_at(70, 50), plot:fill_at(45, 50)}, {"#123456", "#fedcba"})
end)

test("a dense scan is thinned to what the paper can show", function()
  local root, plotter = svg.scene()
  local points, colors = {}, {}
  for i = 0, 19999 do
    local is_front = i % 2 == 0
    points[i + 1] = {40 + i // 2 % 100 / 10, 40 + i // 200 / 10, is_front and 0.8 or 0.2}
    colors[i + 1] = is_front and {1, i % 3 / 255, 0} or "blue"
  end
  root:marker_type "disc":marker_size(8):point_cloud{points = points, colors = colors}
  local plot = svg.plot(plotter)
  assert(#plot.source < 20 * #points, "a disc takes hundreds of bytes")
  assert(not plot.source:find "#0000ff")
  for x = 40.1, 49.9, 0.7 do test.contains(plot:fill_at(x, x), "#ff0") end
end)

test.finish()
