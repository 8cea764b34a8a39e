-- DXF files made on the spot, from words as samples.dxf_of takes them. A tilde stands for an underscore.
local ficus = require "ficus"
local inspect = require "inspect"
local samples = require "samples"

local drawings = {}

function drawings.section(name, words)
  return (" 0 SECTION 2 %s %s 0 ENDSEC "):format(name, words)
end

function drawings.text(entities, before)
  return (samples.dxf_of((before or "") .. drawings.section("ENTITIES", entities) .. "0 EOF"):gsub("~", "_"))
end

-- The facts of inspect.measure, with all the warnings in `said`.
function drawings.open(bytes)
  local facts = inspect.import("a.dxf", bytes)
  facts.said = table.concat(facts.info.warnings or {}, "\n")
  return facts
end

function drawings.draw(entities, before)
  return drawings.open(drawings.text(entities, before))
end

-- The ends of each polyline, as {x0, y0, x1, y1}.
function drawings.strokes(facts)
  local strokes = {}
  facts.store:traverse(facts.root, function(element, state)
    local first = 1
    for _, length in ipairs(element.type == "polyline_set" and element.lengths or {}) do
      local from, to = state.transform * element.points[first], state.transform * element.points[first + length - 1]
      strokes[#strokes + 1] = {from.x, from.y, to.x, to.y}
      first = first + length
    end
  end)
  return strokes
end

-- Each text with its state, and with the span that a workstation gives it along its baseline.
function drawings.texts(facts)
  local texts = {}
  local image <close> = ficus.image(facts.store, {size = {1, 1}})
  facts.store:traverse(facts.root, function(element, state)
    if element.type ~= "text" then return end
    local width = image:text_extent(element.string, {height = state.text_height, font = state.text_font,
      expansion = state.text_expansion, spacing = state.text_spacing}).width
    local point = state.transform * element.point
    local left = point.x - width * (({center = 0.5, right = 1})[state.text_align.horizontal] or 0)
    texts[#texts + 1] = {string = element.string, point = point, left = left, right = left + width, state = state,
      x = state.transform * element.x, y = state.transform * element.y, height = state.text_height}
  end)
  return texts
end

return drawings
