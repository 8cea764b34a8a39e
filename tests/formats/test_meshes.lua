-- STL, OBJ, PLY, OFF and 3MF.
local test = require "test"
local inspect = require "inspect"
local samples = require "samples"

local import, refuses, each = inspect.import, inspect.refuses, inspect.each
local SIZE = {1.5, 2, 3}
local RED, BLUE = {1, 0, 0, 1}, {0, 0, 1, 1}
local TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\n"

test("a box is a box in every format", function()
  inspect.is_box(import("a.stl", samples.text_stl(SIZE)), SIZE)
  inspect.is_box(import("a.stl", samples.binary_stl(SIZE)), SIZE)
  inspect.is_box(import("a.obj", samples.obj(SIZE)), SIZE)
  inspect.is_box(import("a.off", samples.off(SIZE)), SIZE)
  inspect.is_box(import("a.ply", samples.ply(SIZE)), SIZE)
  inspect.is_box(import("a.ply", samples.ply(SIZE, "<")), SIZE)
  inspect.is_box(import("a.ply", samples.ply(SIZE, ">")), SIZE)
  inspect.is_box(import("a.3mf", samples.three_mf(SIZE, "millimeter")), SIZE)
end)

test("binary STL is known by its size, whatever its title", function()
  for _, title in ipairs{"solid box", ("solid"):rep(16), "\255\254s\0o\0"} do
    inspect.is_box(import("a.stl", samples.binary_stl(SIZE, title)), SIZE)
    inspect.is_box(import("a.stl", samples.binary_stl(SIZE, title) .. "\0\0"), SIZE)
  end
end)

test("STL with zero or broken normals gives the mesh that a clean file does", function()
  local function mesh(normal)
    return import("a.stl", (samples.text_stl(SIZE):gsub("normal 0 0 0", "normal " .. normal)))[1].element
  end
  test.equal(mesh "0 0 0", mesh "0 0 1")
  test.equal(mesh "nan -nan 1.#QNAN", mesh "0 0 1")
  test.equal(#mesh("0 0 0").points, 8)
end)

test("STL colors follow both conventions", function()
  test.equal(import("a.stl", samples.binary_stl(SIZE, "", 0x801f))[1].color, BLUE)
  test.equal(import("a.stl", samples.binary_stl(SIZE, "COLOR=\0\0\255\255", 0x001f))[1].color, RED)
  test.equal(import("a.stl", samples.binary_stl(SIZE, "COLOR=\0\0\255\255", 0x8000))[1].color, BLUE)
  test.equal(import("a.stl", samples.binary_stl(SIZE))[1].color, "default")
end)

test("each STL solid is a part, and an empty one is none", function()
  local facts = import("a.stl", samples.text_stl(SIZE) .. "solid void\nendsolid\n" .. samples.text_stl(SIZE):upper())
  test.equal(each(facts, "path"), {"box", "BOX"})
  test.equal(facts.store:find "void", nil)
end)

test("a comb-shaped OBJ face keeps its area", function()
  local lines = {"v 9 0 0", "v 9 5 0"}
  for x = 8, 2, -2 do
    lines[#lines + 1] = ("v %d 5 0\nv %d 1 0\nv %d 1 0\nv %d 5 0"):format(x, x, x - 1, x - 1)
  end
  local face = {}
  for i = 1, 20 do face[i] = i end
  local facts = import("a.obj", table.concat(lines, "\n") .. "\nv 0 5 0\nv 0 0 0\nf " .. table.concat(face, " "))
  test.equal({facts.triangles, facts.area}, {18, 9 + 5 * 4})
end)

test("numbers keep all the precision of a double", function()
  local facts = import("a.obj", "v 5000000.000000001 0.1 -1.7976931348623157e308\nv 123456.789 25e-23 +.5E1\np 1 2")
  test.equal(facts[1].element.points, { {5000000.000000001, 0.1, -1.7976931348623157e308}, {123456.789, 25e-23, 5} })
end)

test("OBJ has objects, groups, lines, points, negative indices and continued lines", function()
  local facts = import("a.obj", TRIANGLE .. "o arm\ng hand\nf -3 -2 \\\n -1 # face\ng wrist\nl 2 1 3\ng hand\np 1 2\n")
  test.equal(each(facts, "path"), {"arm/hand", "arm/hand", "arm/wrist"})
  test.equal({facts.area, facts.length, facts.points}, {0.5, 2, 2})
end)

test("OBJ materials give colors, opacity and textures, and the rest inherits", function()
  test.write("two pixels.tga", string.pack("<BBBc9I2I2BB", 0, 0, 2, "", 1, 2, 24, 0) .. "\0\0\255\255\0\0")
  test.write("my colors.mtl", "newmtl red glass\nKd 1 0 0\nd 0.25\nnewmtl #2\nmap_Kd -s 1 1 1 C:\\x\\two pixels.tga\n")
  local facts = import("a.obj", "mtllib my colors.mtl\n" .. TRIANGLE
    .. "vt 0.5 1\nusemtl #2\nf 1/1 2/1 3/1\nusemtl red glass\nf 1 2 3\nusemtl unknown\nf 1 2 3\n")
  test.equal(each(facts, "color"), {"default", {1, 1, 1, 1}, {1, 0, 0, 0.25}})
  test.equal({facts[2].texture.pixels, facts[3].texture.pixels}, {"\255\0\0\255\0\0\255\255", ""})
  test.equal(facts[2].element.uvs[1], {0.5, 1})
end)

test("a missing library or texture is a warning", function()
  test.contains(import("b.obj", "mtllib gone.mtl\n" .. TRIANGLE .. "f 1 2 3").info.warning, "gone.mtl")
  test.write("c.mtl", "newmtl m\nmap_Kd gone.png")
  test.contains(import("b.obj", "mtllib c.mtl\n" .. TRIANGLE .. "usemtl m\nf 1 2 3").info.warning, "gone.png")
end)

test("a PLY without faces is a cloud of colored points", function()
  local facts = import("a.ply", "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\n"
    .. "property float z\nproperty uchar red\nproperty uchar green\nproperty uchar blue\nend_header\n"
    .. "0 0 0 255 0 0\n1 0 0 0 0 255\n2 0 0 255 0 0\n")
  test.equal({facts.points, #facts, facts[1].element.colors}, {3, 1, {RED, BLUE, RED}})
end)

test("PLY has strips and edges", function()
  local facts = import("a.ply", "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n"
    .. "property float z\nelement tristrips 1\nproperty list int int vertex_indices\nelement edge 1\n"
    .. "property int vertex1\nproperty int vertex2\nend_header\n0 0 3\n2 0 3\n0 1 3\n2 1 3\n6 0 1 2 3 -1 0\n0 1\n")
  test.equal({facts.triangles, facts.volume, facts.length}, {2, 2, 2})
end)

test("OFF colors faces and vertices", function()
  test.equal(import("a.off", "OFF 3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2 0 0 255\n")[1].color, BLUE)
  local mesh = import("a.off", "COFF\n# c\n3 1 0\n0 0 0 1 0 0 1\n1 0 0 1 0 0 1\n0 1 0 0 0 1 1\n3 0 1 2\n")[1].element
  test.equal(mesh.colors, {RED, RED, BLUE})
end)

test("3MF keeps components, their colors, and parts in other model files", function()
  local part = '<basematerials id="5"><base displaycolor="#FF0000"/><base displaycolor="#0000FF"/></basematerials>'
    .. '<object id="1" name="box" pid="5" pindex="1">' .. samples.mesh_3mf(SIZE) .. "</object>"
  local pair = '<object id="1" name="pair"><components><component p:path="/3D/b.model" objectid="1"/><component '
    .. 'p:path="/3D/b.model" objectid="1" transform="0 1 0 -1 0 0 0 0 1 10 0 0"/></components></object>'
  local facts = import("a.3mf", samples.zip{
    "_rels/.rels", '<Relationships><Relationship Target="/a.model" Type="x/3dmodel"/></Relationships>',
    "a.model", samples.model_3mf("millimeter", pair, '<item objectid="1"/>'),
    "3D/b.model", samples.model_3mf("millimeter", part, "")})
  test.equal({each(facts, "path"), each(facts, "color")}, { {"pair/box", "pair/box"}, {BLUE, BLUE} })
  test.equal({facts.high, facts.info.triangles}, { {10, 2, 3}, 12 })
end)

test("damage is named with its place", function()
  refuses("a.stl", "", "empty")
  refuses("a.stl", samples.binary_stl(SIZE, "solid"):sub(1, 300), "states 12 facets")
  refuses("a.stl", samples.text_stl(SIZE):gsub("endsolid.*", ""), "line 86", "ends early")
  refuses("a.stl", samples.binary_stl{1, 1, math.huge}, "finite")
  refuses("a.obj", TRIANGLE .. "f 1 2 4", "line 4", '"4"')
  refuses("a.obj", "v 1.0, 2.0, 3.0", "line 1", '"1.0,"')
  refuses("a.obj", "v 1 2 1e999", "line 1", "finite")
  refuses("a.obj", "# nothing", "no geometry")
  refuses("a.off", "OFF\n4000000000 1 0\n0 0 0\n", "ends early")
  refuses("a.ply", samples.ply(SIZE, "<"):sub(1, -2), "ends before")
  refuses("a.ply", samples.ply(SIZE):gsub("4 0 2 3 1", "4 0 2 3 8"), "vertex 8 of 8")
  refuses("a.ply", samples.ply(SIZE):gsub("property float z", "proprety float z"), "line 10", "header")
  refuses("a.3mf", samples.three_mf(SIZE, "cubit"), "cubit")
  refuses("a.3mf", samples.three_mf(SIZE, "inch"):sub(1, 500), "ZIP")
  refuses("a.3mf", samples.three_mf(SIZE, "inch"):gsub('x="1.5"', 'x="2.5"'), "damaged")
  refuses("a.3mf", samples.zip{"3D/3dmodel.model", samples.model_3mf("inch",
    '<object id="1"><components><component objectid="1"/></components></object>', '<item objectid="1"/>')}, "itself")
end)

test.finish()
