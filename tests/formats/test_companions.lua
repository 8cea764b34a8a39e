-- The files that an OBJ model names, the options of its maps, and the colors of OFF.
local inspect = require "inspect"
local test = require "test"

local each, import = inspect.each, inspect.import
local RED, GREEN = {1, 0, 0, 1}, {0, 1, 0, 1}
local TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n"
local IMAGE = "P6 1 1 255\n\0\255\0"

local function with_material(statements, library)
  test.write("a.mtl", "newmtl m\n" .. statements .. "\n")
  return import("a.obj", ("mtllib %s\nusemtl m\n%s"):format(library or "a.mtl", TRIANGLE))
end

test("a texture is found however its author's machine wrote its name", function()
  os.execute("mkdir " .. test.quote(test.path "Maps"))
  test.write("Maps/Old Wood.ppm", IMAGE)
  for _, name in ipairs{'"Maps/Old Wood.ppm"', [[MAPS\OLD WOOD.PPM]], [[C:\Users\x\maps\old wood.ppm]],
    "/nowhere/Maps/Old Wood.ppm", "Maps/Old%20Wood.ppm", [[.\Maps\\Old Wood.ppm]]} do
    local facts = with_material("map_Kd " .. name)
    test.equal({name, facts[1].texture.pixels, facts.info.warning}, {name, "\0\255\0\255"})
  end
  test.contains(with_material [[map_Kd Maps\New Wood.ppm]].info.warning, '"New Wood.ppm" is missing')
end)

test("a library is found in quotes, in another case and among others, and names its images from its folder", function()
  os.execute("mkdir " .. test.quote(test.path "lib"))
  test.write("lib/Two Words.mtl", 'newmtl "Paint"\nKd 1 0 0\nmap_Kd near.ppm\n')
  test.write("lib/near.ppm", IMAGE)
  test.write("other.mtl", "newmtl other\n")
  for _, line in ipairs{'"lib/Two Words.mtl"', [[LIB\two words.MTL]], 'other.mtl "lib/Two Words.mtl"'} do
    local facts = import("b.obj", ("mtllib %s\nusemtl paint\n%s"):format(line, TRIANGLE))
    test.equal({facts[1].color, facts[1].texture.width, facts.info.warning}, {RED, 1})
  end
  test.contains(import("b.obj", "mtllib other.mtl gone.mtl\n" .. TRIANGLE).info.warning, '"gone.mtl" is missing')
  test.contains(import("b.obj", "mtllib other.mtl\nusemtl tin\n" .. TRIANGLE).info.warning, '"tin" is not in')
end)

test("the options of a map scale, shift and clamp it", function()
  test.write("2", IMAGE)
  local facts = with_material "map_Kd -bm 0.5 -s 3 2 1 -o 0.5 -blendu off -clamp on -mm 0 1 2"
  test.equal({facts[1].element.uvs, facts[1].texture.clamp}, { { {0.5, 0}, {3.5, 0}, {0.5, 2} }, true })
  test.equal(facts.info.warning, nil)
  test.equal(with_material "Kd 0 0 0\nmap_Kd 2"[1].color, {1, 1, 1, 1})
end)

test("what would change an OBJ model's look is named", function()
  test.write("t.ppm", IMAGE)
  for statement, words in pairs{["map_Kd -mm 0.2 0.5 t.ppm"] = "-mm", ["map_d mask.ppm"] = "opacity map",
    ["disp t.ppm"] = "disp map", ["Kd spectral tin.rfl"] = "spectral color", ["Kd red"] = '"red"'} do
    test.contains(with_material(statement).info.warning, words)
  end
  test.equal(with_material "Kd red\nKd 1 0 0"[1].color, RED)
  test.equal(import("c.obj", "s 1\ncall more.obj\ncall most.obj\n" .. TRIANGLE).info.warnings,
    {'the statement "call" is left out'})
end)

test("the colors that ZBrush writes in comments are read", function()
  local facts = import("c.obj", TRIANGLE .. "#MRGB ffff0000ffff0000\n#MRGB ff00ff00\n")
  test.equal(facts[1].element.colors, {RED, RED, GREEN})
end)

test("OFF has colors at its vertices without saying so", function()
  local function off(a, b) return ("OFF\n3 1 0\n0 0 0 %s\n1 0 0 %s\n0 1 0 %s\n3 0 1 2\n"):format(a, a, b) end
  test.equal(import("a.off", off("1.0 0.0 0.0", "0.0 1.0 0.0"))[1].element.colors, {RED, RED, GREEN})
  test.equal(each(import("a.off", off("0 255 0 255", "0 255 0 255")), "color"), {GREEN})
  local facts = import("a.off", off("0 0 1", "0 -1 0"))
  test.contains(facts.info.warning, "not colors")
  test.equal(facts[1].color, import("a.off", off("", ""))[1].color)
  test.contains(import("a.off", (off("", ""):gsub("2\n$", "2 7\n"))).info.warning, "color map")
  inspect.refuses("a.off", "OFF BINARY\n\0\0\0\3", "binary OFF")
end)

test.finish()
