-- IFC projects: units, hierarchy, names, instancing, colors, and what is said of that which is left out.
local test = require "test"
local inspect = require "inspect"
local exchange = require "exchange"

local block, at, element, warnings = exchange.block, exchange.at, exchange.element, exchange.warnings
local each = inspect.each
local BOX = block(0, 0, 0, 1, 2, 3)

local function import(...)
  return inspect.import("a.ifc", exchange.project(...))
end

local function placed(name, parent, axes)
  return ("{%s=IfcLocalPlacement(%s,%s)}"):format(name, parent, axes)
end

test("feet and inches are converted, also when one is given in the other", function()
  local function unit(name, size, base)
    return ("{IfcConversionBasedUnit($,.LENGTHUNIT.,'%s',{IfcMeasureWithUnit(IfcRatioMeasure(%s),%s)})}"):format(name,
      size, base)
  end
  local inch = unit("inch", 2.54, "{IfcSIUnit(*,.LENGTHUNIT.,.CENTI.,.METRE.)}")
  for definition, size in pairs{[inch] = 25.4, [unit("foot", 12, inch)] = 304.8} do
    local facts = import(element("wall", BOX), definition)
    inspect.is_box(facts, {size, 2 * size, 3 * size}, 1e-9)
    test.equal({facts.info.file_units, facts.info.file_up, warnings(facts)}, {size, "z", ""})
  end
end)

test("a file without a unit of length is taken for metres, with a warning", function()
  local facts = import(element("wall", BOX), "{IfcSIUnit(*,.AREAUNIT.,$,.SQUARE_METRE.)}")
  test.equal(facts.high, {1000, 2000, 3000})
  test.contains(warnings(facts), "metres are assumed")
end)

test("the spatial hierarchy is kept, in every version of the schema", function()
  local text = element("site", nil, placed("ground", "$", at(100, 0, 0)), "IfcSite")
    .. element("road", nil, placed("level", "@ground", "{IfcAxis2Placement3D(<0,0,10>,$,[0,1,0])}"), "IfcRoad")
    .. element("room", block(0, 0, 0, 900, 900, 900), "@level", "IfcSpace")
    .. element("stair", nil, "@level", "IfcStair") .. element("step", BOX, placed("own", "@level", at(5, 0, 0)))
    .. element("chair", BOX, "@level", "IfcFurniture") .. element("stray", BOX, "@ground") .. [[
    {IfcRelAggregates('g',$,$,$,@project,(@site))} {IfcRelAggregates('g',$,$,$,@site,(@road))}
    {IfcRelAggregates('g',$,$,$,@road,(@room))} {IfcRelAggregates('g',$,$,$,@stair,(@step))}
    {IfcRelContainedInSpatialStructure('g',$,$,$,(@stair,@step),@road)}
    {IfcRelContainedInSpatialStructure('g',$,$,$,(@chair),@room)}]]
  for _, schema in ipairs{"IFC2X3", "IFC4", "IFC4X3_ADD2"} do
    local facts = import(text, nil, schema)
    test.equal(each(facts, "path"), {"site/road/stair/step", "site/road/room/chair", "stray"})
    test.equal(warnings(facts), "")
    test.near({facts.low, facts.high}, { {98, 0, 0}, {101, 6, 13} })
  end
end)

test("spaces are shown if there is nothing else", function()
  inspect.is_box(import(element("room", BOX, nil, "IfcSpace")), {1, 2, 3})
end)

test("an element without a name goes by its type, and names are decoded", function()
  local function path(name, type)
    return import((element("x", BOX, nil, type):gsub("'x'", {["'x'"] = name})))[1].path
  end
  test.equal(path("$", "IfcBuildingElementProxy"), "IfcBuildingElementProxy")
  test.equal(path [['T\S\|r \X\C4\X2\0416D83DDE00\X0\ \PE\\S\0 \X4\0001F600\X0\']], "Tür ÄЖ😀 А 😀")
  test.equal(path [['Mary''s, \\ and Tom's; C:\a']], [[Mary's, \ and Tom's; C:\a]])
end)

local function mapped(target)
  return "{IfcMappedItem(@map," .. target .. ")}"
end

local MAP = "{map=IfcRepresentationMap(" .. at(1, 0, 0) .. "," .. exchange.body(BOX) .. ")}"
local IN_PLACE = "{IfcCartesianTransformationOperator3D($,$,<0,0,0>,$,$)}"

test("mapped items are instances, which may be scaled and mirrored", function()
  local facts = import(MAP .. element("a", mapped(IN_PLACE))
    .. element("b", mapped "{IfcCartesianTransformationOperator3DnonUniform([-1,0,0],[0,1,0],<0,0,5>,2,$,3,4)}"))
  test.equal({each(facts, "path"), facts.info.triangles}, { {"a/part", "b/part"}, 12 })
  test.near({facts.low, facts.high}, { {-4, 0, 0}, {2, 6, 17} })
end)

test("an opening cuts one instance of a mapped item, and the parts of its element", function()
  local facts = import(MAP .. element("whole", nil) .. element("a", mapped(IN_PLACE)) .. element("b", mapped(IN_PLACE))
    .. element("hole", block(0, 0, 0, 9, 9, 1), nil, "IfcOpeningElement")
    .. "{IfcRelVoidsElement('g',$,$,$,@whole,@hole)} {IfcRelAggregates('g',$,$,$,@whole,(@a))}")
  test.equal(each(facts, "path"), {"whole/a", "b/part"})
  test.near(facts.volume, 4 + 6)
end)

test("an element may be placed on a grid, or along an alignment", function()
  local grid = [[{IfcGrid('g',$,$,$,$,{IfcLocalPlacement($,{IfcAxis2Placement3D(<0,0,100>,$,$)})},$,
    ({u=IfcGridAxis('A',{IfcPolyline((<0,20>,<5,20>))},.T.)}),
    ({v=IfcGridAxis('1',{IfcPolyline((<30,0>,<30,50>))},.F.)}),$)}]]
  local on_grid = "{IfcGridPlacement({IfcVirtualGridIntersection((@u,@v),(1,2,3))},$)}"
  test.near(import(grid .. element("post", BOX, on_grid)).low, {32, 21, 103})
  test.near(import(element("sign", BOX, "{IfcLinearPlacement($,$," .. at(7, 8, 9) .. ")}")).low, {7, 8, 9})
end)

test("colors come from styles, layers, materials and types, in that order", function()
  local function style(rgb, rest)
    return ("{IfcSurfaceStyle($,.BOTH.,({IfcSurfaceStyleRendering({IfcColourRgb($,%s)},%s)}))}")
      :format(rgb, rest or "$")
  end
  local facts = import(element("a", "{one=IfcCsgSolid(" .. BOX .. ")}")
    .. element("b", "{two=IfcCsgSolid(" .. BOX .. ")}")
    .. element("c", BOX) .. element("d", mapped(IN_PLACE)) .. MAP .. element("kind", nil, nil, "IfcWallType")
    .. "{IfcStyledItem(@one,({IfcPresentationStyleAssignment((" .. style("1,0,0", "0.25,IfcNormalisedRatioMeasure(0.5)")
    .. "))}),$)} {IfcPresentationLayerWithStyle('l',$,(@one,@two),$,.T.,.F.,.F.,(" .. style "0,1,0" .. "))}"
    .. "{IfcMaterialDefinitionRepresentation($,$,({IfcStyledRepresentation(@model,$,$,({IfcStyledItem($,("
    .. style("1,1,1", "$,{IfcColourRgb($,0,0,1)}") .. [[),$)}))}),{brick=IfcMaterial('brick')})}
    {IfcRelAssociatesMaterial('g',$,$,$,(@a,@b,@c,@kind),{IfcMaterialLayerSet(({IfcMaterialLayer(@brick,1,$)}),$)})}
    {IfcRelDefinesByType('g',$,$,$,(@d),@kind)}]])
  local colors = {}
  for _, found in ipairs(facts) do colors[found.path] = found.color end
  test.equal(colors, {a = {0.5, 0, 0, 0.75}, b = {0, 1, 0, 1}, c = {0, 0, 1, 1}, ["d/part"] = {0, 0, 1, 1}})
end)

test("a color map colors each face of a face set", function()
  local facts = import(element("a", "{set=IfcTriangulatedFaceSet({IfcCartesianPointList3D(((0,0,0),(1,0,0),(0,1,0),"
    .. "(0,0,1)))},$,$,((1,2,3),(1,2,4)),$)}")
    .. "{IfcIndexedColourMap(@set,0.5,{IfcColourRgbList(((1,0,0),(0,1,0)))},(2,1))}")
  test.equal(each(facts, "color"), { {0, 1, 0, 0.5}, {1, 0, 0, 0.5} })
end)

test("what is not read is named, and the rest is shown", function()
  local unknown = "{IfcSectionedSolidHorizontal($,$,$)}"
  for _, case in ipairs{
    {element("b", unknown), "IfcSectionedSolidHorizontal is not read"},
    {element("b", "{IfcExtrudedAreaSolid({IfcNewProfileDef()},$,[0,0,1],1)}"), "IfcNEWProfileDef is not read"},
    {element("b", "{IfcExtrudedAreaSolid({IfcCircleProfileDef(.AREA.,$,$,-1)},$,$,1)}"), "IfcCircleProfileDef has"},
    {element("b", BOX, "{IfcLinearPlacement($,$,$)}"), "IfcLinearPlacement is not read"},
    {element("b", BOX, "{loop=IfcLocalPlacement(@loop,@origin)}"), "refers to itself"},
    {element("b", "{loop=IfcBooleanResult(.DIFFERENCE.,@loop,@loop)}"), "refers to itself"},
    {element("b", mapped(IN_PLACE)) .. "{map=IfcRepresentationMap(@origin,"
      .. exchange.body(mapped(IN_PLACE) .. "," .. mapped(IN_PLACE)) .. ")}", "refers to itself"},
    {element("b", "#9999"), "missing"},
    {element("b", "{IfcBlock(@origin,1,1.2.3,1)}"), "wrong syntax"},
    {element("b", unknown, nil, "IfcOpeningElement") .. "{IfcRelVoidsElement('g',$,$,$,@a,@b)}", "opening is not cut"},
    {(element("b", "<0,0>", nil, "IfcAnnotation"):gsub("Body", "Annotation")), "IfcAnnotation has no solid"},
    {"{IfcSurfaceStyleWithTextures(())}", "IfcSurfaceStyleWithTextures"},
  } do
    local facts = import(element("a", BOX) .. case[1])
    inspect.is_box(facts, {1, 2, 3})
    test.contains(warnings(facts), case[2])
  end
  local uncut = import(element("a", ("{IfcBooleanResult(.DIFFERENCE.,%s,%s)}"):format(BOX, unknown)))
  inspect.is_box(uncut, {1, 2, 3})
  test.contains(warnings(uncut), "IfcSectionedSolidHorizontal", "Boolean operation")
  inspect.refuses("a.ifc", exchange.project(element("a", unknown)), "IfcSectionedSolidHorizontal is not read")
end)

test("a library of types shows their shapes", function()
  local facts = import(MAP)
  inspect.is_box(facts, {1, 2, 3})
  test.contains(warnings(facts), "no element")
end)

test("other files under the name of IFC are told apart", function()
  inspect.refuses("a.ifc", "PK\3\4", "zipped")
  inspect.refuses("a.ifc", exchange.file("AUTOMOTIVE_DESIGN", "<0,0,0>"), "STEP", "rename")
end)

test.finish()
