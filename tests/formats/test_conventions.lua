-- What holds for every format: units, up axis, encodings, names and options.
local ficus = require "ficus"
local test = require "test"
local inspect = require "inspect"
local samples = require "samples"

local import, is_box = inspect.import, inspect.is_box
local SIZE = {1.5, 2, 3}

local function utf16(text, order, mark)
  local units = {mark and string.pack(order .. "I2", 0xfeff)}
  for _, code in utf8.codes(text) do units[#units + 1] = string.pack(order .. "I2", code) end
  return table.concat(units)
end

test("one asymmetric part has the same bounds from each format that declares units and up axis", function()
  local json, buffer = samples.gltf{0.254, 0.762, -0.508}
  test.write("box.bin", buffer)
  local files = {
    {"a.gltf", json, 1000, "y"},
    {"y.dae", samples.collada({25.4, 76.2, -50.8}, 0.01, "Y_UP"), 10, "y"},
    {"z.dae", samples.collada({10, 20, 30}, 0.0254, "Z_UP"), 25.4, "z"},
    {"x.dae", samples.collada({762, 508, -254}, 0.001, "X_UP"), 1, "x"},
    {"a.3mf", samples.three_mf({10, 20, 30}, "inch"), 25.4, "z"},
    {"a.dxf", samples.dxf({25.4, 50.8, 76.2}, 5), 10, "z"},
    {"a.ifc", samples.ifc{25.4, 50.8, 76.2}, 10, "z"},
    {"a.step", samples.step{25.4, 50.8, 76.2}, 10},
    {"a.iges", samples.iges{10, 20, 30}, 25.4},
  }
  for _, file in ipairs(files) do
    local facts = import(file[1], file[2])
    test.near({file[1], facts.low, facts.high}, {file[1], {0, 0, 0}, {254, 508, 762}}, 1e-3)
    test.near({facts.info.file_units, facts.info.file_up, facts.info.unit_name}, {file[3], file[4], "mm"})
  end
end)

test("a file that states nothing is left as it is, unless the options speak for it", function()
  local facts = import("a.obj", samples.obj(SIZE), {units = "m", up = "y"})
  is_box(facts, SIZE)
  test.equal(facts.info, {format = "OBJ", structures = 2, triangles = 12})
  is_box(import("a.obj", samples.obj(SIZE), {file_units = "ft", units = "in"}), {18, 24, 36})
  test.equal(import("a.obj", samples.obj{1, 2, -3}, {file_up = "y"}).high, {1, 3, 2})
end)

test("the options override what a file states", function()
  is_box(import("a.step", samples.step(SIZE), {file_units = 2}), {3, 4, 6})
  is_box(import("a.dae", samples.collada(SIZE, 1, "Y_UP"), {file_units = "mm", file_up = "z"}), SIZE)
end)

test("marks, UTF-16, line ends, capitals and odd paths change nothing", function()
  local json, buffer = samples.gltf(SIZE)
  local folder = "dossier à 100%s"
  test.shell("mkdir " .. test.quote(test.path(folder)))
  test.write(folder .. "/box.bin", buffer)
  local files = {stl = samples.text_stl(SIZE), obj = samples.obj(SIZE), off = samples.off(SIZE), gltf = json,
    ply = samples.ply(SIZE), dxf = samples.dxf(SIZE), dae = samples.collada(SIZE, 1, "Z_UP"), ifc = samples.ifc(SIZE),
    step = samples.step(SIZE), iges = samples.iges(SIZE)}
  for extension, text in pairs(files) do
    local function summary(name, bytes)
      local facts = import(folder .. "/" .. name, bytes)
      return {extension, facts.high, facts.area, inspect.each(facts, "path")}
    end
    local clean, windows = summary("a." .. extension, text), text:gsub("\n", "\r\n")
    for _, bytes in ipairs{"\239\187\191" .. windows, utf16(windows, "<", true), utf16(text, ">")} do
      test.equal(summary("-pièce n°1." .. extension:upper(), bytes), clean)
    end
  end
end)

test("IFC may be laid out freely, with comments", function()
  local text = samples.ifc(SIZE)
  local clean = import("a.ifc", text)
  for _, ending in ipairs{"; \n", ";", ";\n/* it's; */\n\t"} do
    local facts = import("a.ifc", (text:gsub(";\n", ending):gsub(",#", ",\n  #")))
    test.equal({facts.high, facts.area, inspect.each(facts, "path")},
      {clean.high, clean.area, inspect.each(clean, "path")})
  end
end)

test("decimal commas are read rightly or refused by name", function()
  local function commas(text) return (text:gsub("(%d)%.(%d%d%d)", "%1,%2")) end
  is_box(import("a.stl", commas(samples.text_stl(SIZE))), SIZE)
  is_box(import("a.obj", commas(samples.obj(SIZE))), SIZE)
  is_box(import("a.off", commas(samples.off(SIZE))), SIZE)
  is_box(import("a.ply", commas(samples.ply(SIZE))), SIZE)
  is_box(import("a.dxf", commas(samples.dxf(SIZE))), SIZE)
  is_box(import("a.dae", commas(samples.collada(SIZE, 1, "Z_UP")), {units = "m"}), SIZE)
  inspect.refuses("a.step", commas(samples.step(SIZE)), "decimal comma")
  inspect.refuses("a.ifc", commas(samples.ifc(SIZE)), "decimal comma")
  inspect.refuses("a.iges", commas(samples.iges(SIZE)), "decimal comma")
end)

test("names that are not UTF-8 are read as Latin-1", function()
  test.equal(import("a.obj", (samples.obj(SIZE):gsub("box", "pi\232ce")))[1].path, "pièce")
end)

test("importing twice makes new structures and leaves the old alone", function()
  local store, path = ficus.store(), test.write("a.obj", samples.obj(SIZE))
  store:structure "box":label "mine"
  test.equal({store:import(path).id, store:import(path).id, store:import(path, {name = "c"}).id},
    {"a.obj", "a.obj (2)", "c"})
  test.equal(store:ids(), {"a.obj", "a.obj (2)", "box", "box (2)", "box (3)", "box (4)", "c"})
  test.equal(#store:find "box", 1)
end)

test("an import inside a transaction is undone with it", function()
  local store = ficus.store()
  store:transaction(function() store:import(test.write("a.obj", samples.obj(SIZE))) end)
  store:undo()
  test.equal(store:ids(), {})
end)

test("progress rises to 1, and can cancel or raise", function()
  local store, path, seen = ficus.store(), test.write("a.obj", samples.obj(SIZE)), {}
  test.raises(function() store:import(path, {progress = function(done) return done < 1 end}) end, "cancelled")
  test.raises(function() store:import(path, {progress = function() error "mine" end}) end, "mine")
  test.equal(store:ids(), {})
  store:import(path, {progress = function(done) seen[#seen + 1] = done end})
  test.equal({seen[1], seen[#seen]}, {0, 1})
end)

test("misuse names the cause", function()
  local store, path = ficus.store(), test.write("a.obj", samples.obj(SIZE))
  test.raises(function() store:import(test.path "gone.stl") end, "gone.stl", "No such file")
  test.raises(function() store:import(test.path()) end, "not a regular file")
  test.raises(function() store:import(test.write("a.txt", "x")) end, "unknown extension", ".step")
  test.raises(function() store:import(path, {unit = "m"}) end, "unit", "file_units")
  test.raises(function() store:import(path, {units = "cubit"}) end, "cubit", '"mm"')
  test.raises(function() store:import(path, {tolerance = -1}) end, "tolerance", "-1")
  test.raises(function() store:import(path, {angle = 20}) end, "angle", "radians")
  test.raises(function() store:import(path, {memory_limit = 10}) end, "memory limit")
  test.equal({ficus.is_model_file "a b.STP", ficus.is_model_file "a.lua", ficus.is_model_file "a.stl/b"},
    {true, false, false})
end)

test.finish()
