#!/bin/sh
# Draws the manual's pictures from the examples. usage: docs/pictures.sh [FICUS_COMMAND]
# Needs ImageMagick, to set windows side by side, and rsvg-convert.
set -eu
cd "$(dirname "$0")/.."
ficus=${1:-build/ficus} images=docs/images scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for example in projections screw shapes spaces view_volume; do
  "$ficus" --headless -o "$images/$example.png" "examples/$example.lua"
done

# The viewer with its panels, after a few clicks.
"$ficus" --headless -e "
  dofile 'examples/gearbox.lua'
  local window = require 'ficus'.windows()[1]
  local viewer = require 'ficus.viewer'.of(window)
  local function click(point)
    local x, y = window:project(point, 1)
    window:inject{type = 'button', x = x, y = y}
  end
  viewer.measure:set_tool 'distance' click{-78, -74, 0} click{78, -74, 0}
  viewer.measure:set_tool 'radius' click{45, -35, 40}
  viewer.measure:set_tool(nil)
  viewer.tree:reveal{{structure = 'gearbox', element = 1}, {structure = 'housing', element = 2}}
  viewer.tree:reveal{{structure = 'gearbox', element = 6}, {structure = 'output', element = 1}}
  window:save '$images/viewer.png':close()"
