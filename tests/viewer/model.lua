-- The model that the viewer's tests look at: on a plate 100 x 60 x 10, two pins of radius 10 that stand 30 high.
local ficus = require "ficus"
local T = ficus.transform

local model = {}

model.PLATE = {{structure = "fixture", element = 1}}
model.LEFT_PIN = {{structure = "fixture", element = 2}, {structure = "pins", element = 2}}
model.RIGHT_PIN = {{structure = "fixture", element = 2}, {structure = "pins", element = 4}}

function model.store()
  local store = ficus.store()
  store:structure "plate":color "steelblue":local_transform(T.translate{0, 0, -5}):mesh(ficus.shape.box{100, 60, 10})
  store:structure "pin":color "tomato":mesh(ficus.shape.cylinder({0, 0, 0}, {0, 0, 30}, 10))
  store:structure "pins":local_transform(T.translate{-25, 0}):execute "pin"
    :local_transform(T.translate{25, 0}):execute "pin"
  store:structure "fixture":execute "plate":execute "pins"
  return store
end

-- The positions of the elements along each marked path, as "2 4", sorted.
function model.marked(window, mark)
  local list = {}
  for i, path in ipairs(window:marks(mark)) do
    local positions = {}
    for j, step in ipairs(path) do positions[j] = step.element end
    list[i] = table.concat(positions, " ")
  end
  table.sort(list)
  return list
end

-- The texts that a panel shows, in the order it draws them, and the place of each.
function model.texts(layer)
  local texts, places = {}, {}
  for i = 1, #layer.structure do
    local element = layer.structure:element(i)
    if element.type == "annotation" then
      texts[#texts + 1] = element.string
      places[element.string] = places[element.string] or element.point
    end
  end
  return texts, places
end

return model
