-- 3MF and AMF, as libraries and slicers write them.
local inspect = require "inspect"
local samples = require "samples"
local test = require "test"

local each, import, refuses = inspect.each, inspect.import, inspect.refuses
local SIZE = {1, 2, 3}
local RED, GREEN, BLUE = {1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}
local MESH, ITEM = samples.mesh_3mf(SIZE), '<item objectid="1"/>'
local IMAGE = "P6 1 1 255\n\0\255\0"
local MATERIALS = 'xmlns="http://schemas.microsoft.com/3dmanufacturing/material/2015/02"'

local function package(resources, build, ...)
  return samples.zip{"3D/3dmodel.model", samples.model_3mf("millimeter", resources, build or ITEM), ...}
end

local function object(attributes, mesh)
  return ('<object id="1" %s>%s</object>'):format(attributes, mesh or MESH)
end

local function with_triangles(attributes)
  return (MESH:gsub("<triangle ", "<triangle " .. attributes .. " "))
end

-- Moves the sizes and offsets of an archive of one file into the ZIP64 records, as the reference library does.
local function as_zip64(zip)
  local start = string.unpack("<I4", zip, #zip - 5)
  local entry = zip:sub(start + 1, -23)
  local size = string.unpack("<I4", entry, 21)
  entry = entry:sub(1, 20) .. ("\255"):rep(8) .. entry:sub(29, 30) .. string.pack("<I2", 28) .. entry:sub(33, 42)
    .. ("\255"):rep(4) .. entry:sub(47) .. string.pack("<I2I2I8I8I8", 1, 24, size, size, 0)
  return zip:sub(1, start) .. entry .. "PK\6\6" .. string.pack("<I8I2I2I4I4I8I8I8I8", 44, 45, 45, 0, 0, 1, 1, #entry,
    start)
    .. "PK\6\7" .. string.pack("<I4I8I4", 0, start + #entry, 1) .. "PK\5\6\0\0\0\0" .. ("\255"):rep(12) .. "\0\0"
end

test("a ZIP64 package opens", function()
  inspect.is_box(import("a.3mf", as_zip64(package(object ""))), SIZE)
end)

test("elements are known by their namespace, and unknown ones are named", function()
  local slices = '<slicestack xmlns="http://schemas.microsoft.com/3dmanufacturing/slice/2015/07"><vertex x="0" y="0"/>'
    .. "</slicestack>"
  local facts = import("a.3mf", package(slices .. object("", MESH .. '<vertex xmlns="urn:other" w="1"/>')))
  inspect.is_box(facts, SIZE)
  test.equal(facts.info.warnings, {"the element <vertex> is left out"})
  local prefixed = samples.model_3mf("millimeter", object "", ITEM):gsub("<(/?)", "<%1c:"):gsub("xmlns=", "xmlns:c=")
  inspect.is_box(import("a.3mf", samples.zip{"3d/3DMODEL.model", prefixed}), SIZE)
  test.contains(import("a.3mf", package(object 'meshresolution="lowres"')).info.warning, "slices")
  test.contains(import("a.3mf", package(object("", with_triangles 'paint_color="8"'))).info.warning, "painted")
end)

test("the volumes that a slicer does not print are left out and named", function()
  local facts = import("a.3mf", package(object "", ITEM, "Metadata/Slic3r_PE_model.config", [[<config><object id="1">
    <volume firstid="0" lastid="7"><metadata key="volume_type" value="ModelPart"/></volume>
    <volume firstid="8" lastid="9"><metadata key="volume_type" value="NegativeVolume"/></volume>
    <volume firstid="10" lastid="11"><metadata key="modifier" value="1"/></volume></object></config>]]))
  test.equal(facts.triangles, 8)
  test.contains(table.concat(facts.info.warnings), "negative volume", "modifier")

  local second = '<object id="2">' .. samples.mesh_3mf{9, 9, 9} .. "%s</object>"
  local pair = '<object id="3"><components><component objectid="1"/><component objectid="2"/></components></object>'
  facts = import("a.3mf", package(object "" .. second:format "" .. pair, '<item objectid="3"/>',
    "Metadata/model_settings.config",
    '<config><object id="3"><part id="1" subtype="normal_part"/>'
      .. '<part id="2" subtype="negative_part"/></object></config>'))
  inspect.is_box(facts, SIZE)
  test.contains(facts.info.warning, "negative volume")

  local blocker = '<metadatagroup><metadata name="cura:anti_overhang_mesh">True</metadata></metadatagroup>'
  facts = import("a.3mf", package(object "" .. second:format(blocker), ITEM .. '<item objectid="2"/>'))
  inspect.is_box(facts, SIZE)
  test.contains(facts.info.warning, "modifier")
end)

test("version 0.93 has colors, materials and textures of its own", function()
  local resources = '<color id="5" value="#FF0000"/><color id="6" value="#0000FF"/><material id="7" colorid="6"/>'
    .. '<texture id="8" path="/t.ppm"/><color id="9" value="tex(8)"/>'
  local function first(attributes, mesh)
    return import("a.3mf", package(resources .. object(attributes, mesh), ITEM, "t.ppm", IMAGE))[1]
  end
  test.equal({first 'colorid="5"'.color, first 'materialid="7"'.color}, {RED, BLUE})
  test.equal(first('colorid="5"', with_triangles 'materialid="7"').color, BLUE)
  test.equal({table.unpack(first("", with_triangles 'colorid="5,6,5"').element.colors, 1, 3)}, {RED, BLUE, RED})
  local textured = first("", '<texturevertex u="0.5" v="0.25"/>'
    .. with_triangles 'colorid="9" cv1="0" cv2="0" cv3="0"')
  test.equal({textured.texture.pixels, textured.element.uvs[1]}, {"\0\255\0\255", {0.5, 0.25} })
end)

test("the materials extension mixes, layers and maps colors", function()
  local resources = ([[<basematerials id="2"><base displaycolor="#FF0000"/>
    <base displaycolor="#0000FF"/></basematerials>
    <compositematerials @ id="3" matid="2" matindices="0 1"><composite values="3 1"/></compositematerials>
    <colorgroup @ id="4"><color color="#00FF0033"/></colorgroup>
    <multiproperties @ id="5" pids="2 4"><multi pindices="1 0"/></multiproperties>
    <texture2d @ id="6" path="/my%20map.ppm" tilestyleu="clamp" tilestylev="clamp"/>
    <texture2dgroup @ id="7" texid="6"><tex2coord u="0.5" v="1"/></texture2dgroup>]]):gsub("@", MATERIALS)
  local function first(group)
    local mesh = with_triangles(('pid="%d" p1="0"'):format(group))
    return import("a.3mf", package(resources .. object("", mesh), ITEM, "my map.ppm", IMAGE))[1]
  end
  test.near({first(3).color, first(5).color}, { {0.75, 0, 0.25, 1}, {0, 0.2, 0.8, 1} })
  test.equal({first(7).texture.clamp, first(7).element.uvs[1]}, {true, {0.5, 1} })
  test.contains(import("a.3mf", package(resources .. object "")).info.warning, "texture is left out", "map.ppm")
end)

test("an encrypted package is refused as that", function()
  refuses("a.3mf", samples.zip{"_rels/.rels", '<Relationships><Relationship Type="x/keystore"/></Relationships>',
    "3D/3dmodel.model", "\1\2\3"}, "encrypted")
end)

local VERTICES = MESH:match "<vertices>.*</vertices>"
  :gsub('<vertex x="(.-)" y="(.-)" z="(.-)"/>',
    "<vertex><coordinates><x>%1</x><y>%2</y><z>%3</z></coordinates></vertex>")
local TRIANGLES = MESH:match "<triangles>(.*)</triangles>"
  :gsub('<triangle v1="(.-)" v2="(.-)" v3="(.-)"/>', "<triangle><v1>%1</v1><v2>%2</v2><v3>%3</v3></triangle>")

local function amf(volumes, rest, unit)
  return ('<amf unit="%s"><object id="1"><metadata type="name">box</metadata><mesh>%s%s</mesh></object>%s</amf>')
    :format(unit or "millimeter", VERTICES, volumes:gsub("@", TRIANGLES), rest or "")
end

local function color(rgb)
  return ("<color><r>%s</r><g>%s</g><b>%s</b></color>"):format(table.unpack(rgb))
end

test("AMF is read plain and zipped, in its unit", function()
  local facts = import("a.amf", amf("<volume>@</volume>", "", "inch"))
  inspect.is_box(facts, {25.4, 50.8, 76.2})
  test.equal({each(facts, "path"), facts.info.warning}, { {"box"} })
  inspect.is_box(import("a.amf", samples.zip{"inner.AMF", amf "<volume>@</volume>"}), SIZE)
end)

test("XML that was saved as UTF-16 is read, whatever it declares", function()
  local text = '<?xml version="1.0" encoding="UTF-8"?>' .. amf "<volume>@</volume>"
  inspect.is_box(import("a.amf", "\255\254" .. text:gsub(".", "%0\0")), SIZE)
end)

test("an AMF volume has its own color or that of a material, even a later one", function()
  local material = '<material id="2">' .. color(BLUE) .. "</material>"
  test.equal(each(import("a.amf", amf('<volume materialid="2">@</volume>', material)), "color"), {BLUE})
  local volumes = '<volume materialid="2">' .. color(GREEN) .. '@</volume><volume materialid="2">@</volume>'
  test.equal(each(import("a.amf", amf(volumes, material)), "color"), {GREEN, BLUE})
end)

test("an AMF constellation turns and then moves its instances", function()
  local facts = import("a.amf", amf("<volume>@</volume>", [[<constellation id="2"><instance objectid="1"/>
    <instance objectid="1"><deltax>10</deltax><rx>90</rx><rz>90</rz></instance></constellation>]]))
  test.near({facts.triangles, facts.info.triangles, facts.high}, {24, 12, {13, 2, 3} })
end)

test("what is not read of AMF is named, and damage is refused", function()
  local volumes = '<volume><metadata type="slic3r.modifier">1</metadata>@</volume><volume>' .. color{"x/2", 0, 0}
    .. "@</volume>"
  local facts = import("a.amf", amf(volumes .. "<edge/>", "<texture/><novelty/>"))
  test.equal(facts.triangles, 12)
  test.contains(table.concat(facts.info.warnings), "modifier", "formulas", "curved", "textures", "<novelty>")
  refuses("a.amf", amf("<volume>@</volume>", "", "cubit"), "cubit")
  refuses("a.amf", amf "<volume><triangle><v1>0</v1><v2>1</v2><v3>8</v3></triangle></volume>", "v3 is 8")
  refuses("a.amf", amf("", '<constellation id="2"><instance objectid="7"/></constellation>'), "missing object 7")
  refuses("a.amf", amf "<volume>@</volume>":sub(1, -9), "line 1")
end)

test.finish()
