-- VRML 97 and X3D.
local inspect = require "inspect"
local test = require "test"

local each, refuses = inspect.each, inspect.refuses
local RED, GREEN, BLUE = {1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}
local AS_WRITTEN = {file_units = "mm", file_up = "z"}
local HEADER = "#VRML V2.0 utf8\n"
local SQUARE = "coord Coordinate { point [0 0 0, 2 0 0, 2 1 0, 0 1 0] }"

local function vrml(text) return inspect.import("a.wrl", HEADER .. text, AS_WRITTEN) end
local function x3d(text) return inspect.import("a.x3d", "<X3D><Scene>" .. text .. "</Scene></X3D>", AS_WRITTEN) end
local function shape(geometry, appearance)
  return ("Shape { appearance Appearance { %s } geometry %s }"):format(appearance or "", geometry)
end

test("a scene is in metres with y up, unless X3D states a unit", function()
  test.near(inspect.import("a.wrl", HEADER .. shape "Box { size 2 4 6 }").high, {1000, 3000, 2000})
  local classic = '#X3D V3.3 utf8\nPROFILE Full\nCOMPONENT Text : 1\nUNIT length mm 0.001\nMETA "a" "b"\n'
    .. shape "Box {}"
  test.near(inspect.import("a.x3dv", classic).high, {1, 1, 1})
  local xml = '<X3D><head><unit category="length" conversionFactor="0.01"/></head>'
    .. '<Scene><Shape><Box/></Shape></Scene></X3D>'
  test.near(inspect.import("a.x3d", xml).high, {10, 10, 10})
end)

test("the solids are closed, face outward and have their volumes", function()
  for geometry, volume in pairs{["Box { size 1 2 3 }"] = 6, ["Sphere { radius 2 }"] = 32 / 3 * math.pi,
    ["Cylinder { height 3 }"] = 3 * math.pi, ["Cone { bottomRadius 3 }"] = 6 * math.pi, ["Extrusion {}"] = 4,
    ["Extrusion { spine [0 0 0, 3 0 0] scale [1 1, 0 0] }"] = 4,
    ["Extrusion { spine [5 0 0, 0 0 5, -5 0 0, 0 0 -5, 5 0 0] beginCap FALSE endCap FALSE }"] = 80} do
    local facts = vrml(("Transform { translation 7 8 9 children %s }"):format(shape(geometry)))
    test.near({geometry, facts.volume / volume}, {geometry, 1}, 0.01)
  end
  test.near(vrml(shape "Cylinder { side FALSE top FALSE }").area, math.pi, 0.01)
  local grid = vrml(shape "ElevationGrid { xDimension 3 zDimension 2 xSpacing 2 height [3 3 3 3 3 3] }")
  test.near({grid.high, grid.volume}, { {4, 3, 1}, 4 })
end)

test("every kind of set of faces covers its square, facing as ccw says", function()
  local strip = '<Coordinate point="0 0 3 2 0 3 0 1 3 2 1 3"/>'
  local fan = '<Coordinate point="0 0 3, 2 0 3, 2 1 3, 0 1 3"/>'
  for set, points in pairs{['IndexedFaceSet coordIndex="0 1 2 3"'] = fan, ['IndexedQuadSet index="0 1 2 3"'] = fan,
    ['IndexedFaceSet ccw="false" coordIndex="3 2 1 0 -1"'] = fan, ['IndexedTriangleSet index="0 1 2 0 2 3"'] = fan,
    ['IndexedTriangleFanSet index="0 1 2 3 -1"'] = fan, ['TriangleFanSet fanCount="4"'] = fan, QuadSet = fan,
    ['IndexedTriangleStripSet index="0 1 2 3"'] = strip, ['TriangleStripSet stripCount="4"'] = strip} do
    local facts = x3d(("<Shape><%s>%s</%s></Shape>"):format(set, points, set:match "%a+"))
    test.near({set, facts.area, facts.volume}, {set, 2, 2})
  end
  test.equal(x3d(('<Shape><LineSet vertexCount="2 2">%s</LineSet></Shape>'):format(fan)).length, 4)
  test.equal(x3d(("<Shape><PointSet>%s</PointSet></Shape>"):format(fan)).points, 4)
end)

test("colors come from the material, the faces or the vertices", function()
  local colors = SQUARE .. " color Color { color [1 0 0, 0 1 0, 0 0 1] } "
  local function faces(fields) return vrml(shape("IndexedFaceSet { coordIndex [0 1 2] " .. colors .. fields
    .. " }"))[1] end
  test.equal(faces "".element.colors, {RED, GREEN, BLUE})
  test.equal(faces "colorIndex [2 2 0]".element.colors, {BLUE, BLUE, RED})
  test.equal(faces "colorPerVertex FALSE colorIndex 1".color, GREEN)
  test.equal(vrml(shape("Box {}", "material Material { diffuseColor 0 0 1 transparency 0.25 }"))[1].color, {0, 0, 1,
    0.75})
  test.equal(each(vrml(shape("IndexedLineSet { coordIndex [0 1 2] " .. colors .. "}")), "color"), {RED, GREEN})
end)

test("a texture has coordinates by default, which a transform moves", function()
  test.write("map.ppm", "P6 1 1 255\n\0\255\0")
  local triangle = "IndexedFaceSet { coordIndex [0 1 2] " .. SQUARE .. " }"
  local facts = vrml(shape(triangle, [[texture ImageTexture { url ["urn:none" "MAP.ppm"] }
    textureTransform TextureTransform { translation 1 0 scale 2 1 }]]))
  test.near({facts[1].texture.pixels, facts[1].element.uvs}, {"\0\255\0\255", { {2, 0}, {4, 0}, {4, 0.5} } })
  local function pixels(texture) return vrml(shape(triangle, "texture " .. texture))[1].texture.pixels end
  test.equal(pixels "PixelTexture { image 2 1 2 0xFF80 0x00FF }", "\255\255\255\128\0\0\0\255")
  test.equal(pixels 'ImageTexture { url "data:image/x;base64,UDYgMSAxIDI1NQr/AAA=" }', "\255\0\0\255")
end)

test("transforms nest, and a node that is used again is one structure", function()
  local facts = vrml([[DEF arm Transform { center 1 0 0 rotation 0 0 1 3.141592653589793 scale 2 1 1 # a comment }
    children DEF block ]] .. shape "Box {}" .. " } Transform { translation 0 0 9 children [ USE block ] }")
  test.near({facts.high, facts.info.triangles, each(facts, "path")}, { {5, 1, 10}, 12, {"arm/block", "block"} })
  facts = x3d '<Shape DEF="block"><Box/></Shape><Transform translation="0 0 9"><Shape USE="block"/></Transform>'
  test.near({facts.high, facts.info.triangles}, { {1, 1, 10}, 12 })
end)

test("a switch shows its choice, and an LOD its finest level", function()
  local boxes = ("[%s %s]"):format(shape "Box {}", shape "Box { size 4 4 4 }")
  test.near(vrml("Switch { whichChoice 1 choice " .. boxes .. " } Switch { choice " .. boxes .. " }").volume, 64)
  test.near(vrml("LOD { level " .. boxes .. " }").volume, 8)
end)

test("prototypes take their fields from each instance, also through another prototype", function()
  local facts = vrml [[PROTO Block [ field SFVec3f extent 1 1 1 eventIn SFBool poke ]
    { Shape { geometry Box { size IS extent } } }
    PROTO Pair [ exposedField SFVec3f big 3 3 3 ] { Group { children [ Block { extent IS big } Block {} ] } }
    Pair {} Pair { big 2 2 2 }]]
  test.near(facts.volume, 27 + 1 + 8 + 1)
  facts = x3d [[<ProtoDeclare name="Block"><ProtoInterface><field name="extent" value="1 1 1"/></ProtoInterface>
    <ProtoBody>
    <Shape><Box><IS><connect nodeField="size" protoField="extent"/></IS></Box></Shape></ProtoBody></ProtoDeclare>
    <ProtoInstance name="Block"/><ProtoInstance name="Block"><fieldValue name="extent" value="2 2 2"/></ProtoInstance>]]
  test.near(facts.volume, 9)
end)

test("other files are taken in, also gzipped, but not in a circle", function()
  test.shell(("printf '%%s' %s | gzip > %s"):format(test.quote(HEADER .. shape "Box {}"),
    test.quote(test.path "b.wrz")))
  local facts = vrml 'Inline { url "b.wrz" } Inline { url ["gone.wrl" "b.wrz"] } Inline { url "gone.wrl" }'
  test.equal({facts.triangles, facts.info.triangles}, {24, 12})
  test.equal(facts.info.warnings, {'the inlined file "gone.wrl" is missing'})
  test.contains(vrml(shape "Box {}" .. ' Inline { url "a.wrl" }').info.warning, "takes itself in")
end)

test("text keeps its lines", function()
  local facts = vrml(shape [[Text { string ["a \"b\"" "c"] fontStyle FontStyle { size 2 } }]])
  test.equal({facts[1].element.string, facts[2].element.point.y}, {'a "b"', -2})
end)

test("what has a shape and is not read is named, and behavior is not", function()
  local facts = vrml([[EXTERNPROTO Gear [ field SFInt32 teeth ] "gear.wrl" Gear { teeth 9 } DEF clock TimeSensor {}
    Script { eventIn SFTime tick field SFNode it USE clock url "javascript: }" } ROUTE clock.time TO clock.startTime
    Viewpoint {} ]] .. shape "NurbsPatchSurface {}" .. shape "Box {}")
  test.equal(facts.info.warnings, {"the node Gear is left out", "the node NurbsPatchSurface is left out"})
end)

test("a damaged file, or one of VRML 1, is refused with the cause", function()
  refuses("a.wrl", "#VRML V1.0 ascii\nSeparator {}", "VRML 1.0")
  refuses("a.wrl", "solid", '"solid"')
  refuses("a.wrl", HEADER .. "\nShape { geometry Box {", "line 3", "ends early")
  refuses("a.wrl", HEADER .. shape("IndexedFaceSet { coordIndex [0 1 4] " .. SQUARE .. " }"), "point 4 of 4")
  refuses("a.wrl", HEADER .. ("Group { children "):rep(600), "nest over")
  refuses("a.x3d", "<X3D><Scene>" .. ("<Group>"):rep(600) .. ("</Group>"):rep(600) .. "</Scene></X3D>", "nest over")
  refuses("a.wrz", "\31\139\8\0\0", "compressed")
end)

test.finish()
