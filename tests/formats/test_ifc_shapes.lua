-- The geometry of IFC items. Volumes and bounds come from the figures that the standard defines.
local test = require "test"
local inspect = require "inspect"
local exchange = require "exchange"

local block, at, element = exchange.block, exchange.at, exchange.element
local pi = math.pi

local function import(items, more, options)
  return inspect.import("a.ifc", exchange.project(element("wall", items) .. (more or "")), options)
end

-- Chords make round things about half a percent smaller for each direction in which they curve.
local function is_solid(facts, volume, low, high, slack)
  test.equal(exchange.warnings(facts), "")
  test.equal(exchange.open_edges(facts), 0)
  test.near(facts.volume, volume, volume * (slack or 1e-9))
  if low then test.near({facts.low, facts.high}, {low, high}, slack and 0.2 or 1e-6) end
end

local function extruded(profile, depth)
  return ("{IfcExtrudedAreaSolid(%s,$,[0,0,1],%s)}"):format(profile, depth or 1)
end

local function outline(curve)
  return "{IfcArbitraryClosedProfileDef(.AREA.,$," .. curve .. ")}"
end

local function square(side)
  return ("{IfcRectangleProfileDef(.AREA.,$,$,%s,%s)}"):format(side, side)
end

test("parameterized profiles have the area of their figure, and are centered", function()
  local corner = 1 - pi / 4 -- It is what a fillet of radius 1 adds or takes.
  for _, case in ipairs{
    {"Rectangle", "60,100", 6000},
    {"RoundedRectangle", "60,100,10", 6000 - 400 * corner, true},
    {"RectangleHollow", "60,100,5,$,$", 6000 - 50 * 90},
    {"RectangleHollow", "60,100,5,5,10", 1500 - 300 * corner, true},
    {"Trapezium", "60,20,100,10", 4000},
    {"Ellipse", "30,50", 1500 * pi, true},
    {"IShape", "60,100,6,10,$,$,$", 1200 + 480},
    {"IShape", "60,100,6,10,12,4,$", 1680 + 4 * corner * (144 - 16), true},
    {"IShape", "60,100,6,10,$,$,8", 1680 - 4 * 27 * 1.5 * math.tan(math.rad(8))},
    {"AsymmetricIShape", "60,100,6,10,$,40,20,$,$,$,$,$", 600 + 800 + 420},
    {"AsymmetricIShape", "60,100,6,10,$,40,$,$,7", 600 + 400 + 480},
    {"TShape", "100,60,6,10,$,$,$,$,$", 600 + 540},
    {"LShape", "100,60,10,$,$,$", 1500},
    {"LShape", "100,60,10,12,6,$", 1500 + corner * (144 - 72), true},
    {"UShape", "100,60,6,10,$,$,$", 1200 + 480},
    {"CShape", "100,60,5,20,$", 1500 - 5 * 60},
    {"ZShape", "100,33,6,10,$,$", 660 + 480},
  } do
    local facts = import(extruded(("{Ifc%sProfileDef(.AREA.,$,$,%s)}"):format(case[1], case[2])))
    is_solid(facts, case[3], {-30, -50, 0}, {30, 50, 1}, case[4] and 0.006)
  end
  is_solid(import(extruded "{IfcCircleHollowProfileDef(.AREA.,$,{IfcAxis2Placement2D(<5,0>,$)},10,2)}"), 36 * pi,
    {-5, -10, 0}, {15, 10, 1}, 0.006)
end)

test("the tolerance option refines arcs", function()
  is_solid(import(extruded "{IfcCircleProfileDef(.AREA.,$,$,1000)}", nil, {tolerance = 0.05}), 1e6 * pi, nil, nil, 1e-4)
end)

test("profiles may have voids, be put together, be derived, or follow a center line", function()
  local triangle = "{IfcPolyline((<0,0>,<0,30>,<40,0>,<0,0>))}"
  is_solid(import(extruded("{IfcArbitraryProfileDefWithVoids(.AREA.,$," .. triangle
    .. ",({IfcPolyline((<1,1>,<3,1>,<3,3>,<1,3>,<1,1>))},{IfcPolyline((<5,5>,<5,7>,<7,5>))}))}")), 594)
  local mirrored = "{IfcMirroredProfileDef(.AREA.,$," .. outline(triangle) .. ",*,$)}"
  local derived = "{IfcDerivedProfileDef(.AREA.,$," .. outline(triangle)
    .. ",{IfcCartesianTransformationOperator2DnonUniform([1,0],[0,-1],<5,0>,2,3)},$)}"
  is_solid(import(extruded(("{IfcCompositeProfileDef(.AREA.,$,(%s,%s),$)}"):format(mirrored, derived))), 7 * 600,
    {-40, -90, 0}, {85, 30, 1})
  is_solid(import(extruded "{IfcCenterLineProfileDef(.AREA.,$,{IfcPolyline((<0,0>,<10,0>,<10,10>))},2)}"), 40,
    {0, -1, 0}, {11, 10, 1})
end)

test("a half disk is the same from each kind of curve", function()
  local circle = "{IfcCircle({IfcAxis2Placement2D(<0,0>,$)},10)}"
  local function trimmed(basis, from, to, sense)
    return ("{IfcTrimmedCurve(%s,(%s),(%s),%s,.UNSPECIFIED.)}"):format(basis, from, to, sense or ".T.")
  end
  local function value(number) return "IfcParameterValue(" .. number .. ")" end
  local function composite(first, second, sense)
    local segment = "{IfcCompositeCurveSegment(.CONTINUOUS.,%s,%s)}"
    return ("{IfcCompositeCurve((%s,%s),.F.)}")
      :format(segment:format(sense or ".T.", first), segment:format(".T.", second))
  end
  local diameter = trimmed("{IfcLine(<0,0>,{IfcVector([1,0],2)})}", value(-5), value(5))
  for _, curve in ipairs{
    composite(trimmed(circle, value(0), value(180)), diameter),
    composite(trimmed(circle, "<-10,0>", "<10,0>", ".F."), diameter, ".F."),
    composite(trimmed(circle, value(540), value(360), ".F."), "{IfcLine(<-10,0>,{IfcVector([1,0],20)})}"),
    composite(trimmed(circle, value(0), value(180)),
      trimmed("{IfcPolyline((<0,0>,<20,0>,<0,-9>,<-20,0>,<0,0>))}", "<-10,0>", value(0.5))),
    "{IfcIndexedPolyCurve({IfcCartesianPointList2D(((10,0),(6,8),(-10,0),(0,0)))},"
      .. "(IfcArcIndex((1,2,3)),IfcArcIndex((3,4,1)),IfcLineIndex((1,1))),$)}",
    "{IfcRationalBSplineCurveWithKnots(2,(<10,0>,<10,10>,<0,10>,<-10,10>,<-10,0>),.UNSPECIFIED.,.F.,.F.,(3,2,3),"
      .. "(0,1,2),.UNSPECIFIED.,(1,0.70711,1,0.70711,1))}",
  } do
    is_solid(import(extruded(outline(curve))), 50 * pi, {-10, 0, 0}, {10, 10, 1}, 0.008)
  end
  test.contains(exchange.warnings(import(extruded(outline(composite(diameter, "{IfcPolyline((<9,5>,<0,9>))}"))))),
    "IfcCompositeCurve", "do not meet")
  local in_radians = import(extruded(outline(composite(trimmed(circle, value(pi / 2), value(1.5 * pi)),
    "{IfcPolyline((<0,-10>,<0,10>))}"))))
  test.near(in_radians.volume, 50 * pi, 1)
  test.contains(exchange.warnings(in_radians), "another unit of angle")
end)

test("extrusions may lean, go backward and taper", function()
  is_solid(import("{IfcExtrudedAreaSolid(" .. square(2) .. "," .. at(0, 0, 10) .. ",[3,0,-4],5)}"), 16,
    {-1, -1, 6}, {4, 1, 10})
  is_solid(import(("{IfcExtrudedAreaSolidTapered(%s,$,[0,0,1],3,%s)}"):format(square(4), square(2))), 16 + 8 + 4)
end)

test("revolutions have the volumes of Pappus", function()
  local axis = "{IfcAxis1Placement(<-10,0,0>,[0,1,0])}"
  is_solid(import(("{IfcRevolvedAreaSolid(%s,$,%s,360)}"):format(square(2), axis)), 80 * pi, nil, nil, 0.006)
  is_solid(import(("{IfcRevolvedAreaSolid(%s,$,%s,90)}"):format(square(2), axis)), 20 * pi,
    {-10, -1, -11}, {1, 1, 0}, 0.006)
  is_solid(import(("{IfcRevolvedAreaSolidTapered(%s,$,%s,90,%s)}"):format(square(4), axis, square(2))), 5 * pi * 28 / 3,
    nil, nil, 0.02)
end)

test("swept disks are mitered, trimmed and filleted", function()
  local bend = "{IfcPolyline((<0,0,0>,<100,0,0>,<100,0,100>))}"
  is_solid(import("{IfcSweptDiskSolid(" .. bend .. ",5,3,$,$)}"), 200 * 16 * pi, {0, -5, -5}, {105, 5, 100}, 0.006)
  is_solid(import("{IfcSweptDiskSolid(" .. bend .. ",5,$,0.5,1.5)}"), 100 * 25 * pi, {50, -5, -5}, {105, 5, 50}, 0.006)
  is_solid(import("{IfcSweptDiskSolidPolygonal(" .. bend .. ",5,$,$,$,20)}"),
    (160 + 10 * pi) * 25 * pi, nil, nil, 0.007)
  is_solid(import "{IfcSweptDiskSolid({IfcCircle(@origin,50)},5,$,0,90)}", 25 * pi * 25 * pi,
    {0, 0, -5}, {55, 55, 5}, 0.01)
  is_solid(import "{IfcSweptDiskSolid({IfcCircle(@origin,50)},5,$,$,$)}", 100 * pi * 25 * pi, nil, nil, 0.012)
end)

test("a swept profile's x axis follows its reference", function()
  local sweep = "{Ifc%sSweptAreaSolid({IfcRectangleProfileDef(.AREA.,$,$,8,2)},$,"
    .. "{path=IfcPolyline((<0,0,0>,<50,0,0>,<50,50,0>))},$,$,%s)}"
  is_solid(import(sweep:format("FixedReference", "[0,0,1]")), 1600, {0, -1, -4}, {51, 50, 4})
  is_solid(import(sweep:format("SurfaceCurve", "{IfcPlane(@origin)}")), 1600, {0, -1, -4}, {51, 50, 4})
  local fence = "{IfcSurfaceOfLinearExtrusion({IfcArbitraryOpenProfileDef(.CURVE.,$,@path)},$,[0,0,1],3)}"
  is_solid(import(sweep:format("SurfaceCurve", fence)), 1600, {0, -4, -1}, {54, 50, 1})
  test.contains(exchange.warnings(import((sweep:format("SurfaceCurve", fence):gsub("8,2", "200,2")))), "crosses itself")
  test.near(import(fence, "{path=IfcPolyline((<0,0>,<50,0>,<50,50>))}").area, 300)
end)

test("a sectioned spine goes straight between its sections, and says so", function()
  local facts = import(("{IfcSectionedSpine($,(%s,%s),(@origin,%s))}"):format(square(4), square(2), at(0, 0, 3)))
  test.near(facts.volume, 28)
  test.contains(exchange.warnings(facts), "IfcSectionedSpine")
end)

test("the primitives of constructive solid geometry", function()
  is_solid(import("{IfcCsgSolid(" .. block(1, 2, 3, 4, 5, 6) .. ")}"), 120, {1, 2, 3}, {5, 7, 9})
  is_solid(import "{IfcRectangularPyramid(@origin,4,5,6)}", 40, {0, 0, 0}, {4, 5, 6})
  is_solid(import "{IfcRightCircularCylinder(@origin,30,10)}", 3000 * pi, {-10, -10, 0}, {10, 10, 30}, 0.006)
  is_solid(import "{IfcRightCircularCone(@origin,30,10)}", 1000 * pi, {-10, -10, 0}, {10, 10, 30}, 0.006)
  is_solid(import "{IfcSphere(@origin,10)}", 4000 / 3 * pi, {-10, -10, -10}, {10, 10, 10}, 0.015)
end)

local function boolean(operator, first, second)
  return ("{IfcBooleanResult(.%s.,%s,%s)}"):format(operator, first, second)
end

test("Boolean operations on blocks of a grid, which share many planes, agree with counting cells", function()
  math.randomseed(3)
  local elements, volumes = {}, {}
  for round = 1, 60 do
    local cells, tree = {}, nil
    for _ = 1, 5 do
      local x, y, z = math.random(0, 2), math.random(0, 2), math.random(0, 2)
      local dx, dy, dz = math.random(4 - x), math.random(4 - y), math.random(4 - z)
      local operator = ({"UNION", "DIFFERENCE", "DIFFERENCE", "UNION", "INTERSECTION"})[tree and math.random(5) or 1]
      for i = 0, 63 do
        local a, b, c = i % 4 - x, i // 4 % 4 - y, i // 16 - z
        local inside = a >= 0 and a < dx and b >= 0 and b < dy and c >= 0 and c < dz
        cells[i] = operator == "UNION" and (cells[i] or inside) or operator ~= "UNION" and cells[i]
          and inside == (operator == "INTERSECTION")
      end
      tree = tree and boolean(operator, tree, block(x, y, z, dx, dy, dz)) or block(x, y, z, dx, dy, dz)
    end
    volumes[round] = 0
    for i = 0, 63 do volumes[round] = volumes[round] + (cells[i] and 1 or 0) end
    elements[round] = element("e" .. round, tree)
  end
  local all = inspect.import("a.ifc", exchange.project(table.concat(elements)))
  for round, volume in ipairs(volumes) do
    local structure = all.store:find("e" .. round)
    local facts = structure and inspect.measure(all.store, structure) or {volume = 0}
    test.near({round, facts.volume, exchange.open_edges(facts)}, {round, volume, 0})
  end
end)

test("half spaces clip on the side that their flag says, and within their boundary", function()
  local cube, plane = block(0, 0, 0, 10, 10, 10), "{IfcPlane({IfcAxis2Placement3D(<0,0,4>,[-1,0,2],$)})}"
  is_solid(import(boolean("DIFFERENCE", cube, "{IfcHalfSpaceSolid(" .. plane .. ",.F.)}")), 650, {0, 0, 0}, {10, 10, 9})
  is_solid(import(boolean("DIFFERENCE", cube, "{IfcHalfSpaceSolid(" .. plane .. ",.T.)}")), 350,
    {0, 0, 4}, {10, 10, 10})
  is_solid(import(boolean("DIFFERENCE", cube, "{IfcPolygonalBoundedHalfSpace(" .. plane
    .. ",.F.,@origin,{IfcPolyline((<0,0>,<10,0>,<10,4>,<0,4>,<0,0>))})}")), 1000 - 140)
end)

test("faces that drift apart by about the tolerance leave no hole", function()
  for _, drift in ipairs{0.01, 0.02, 0.05} do
    local turned = ("{IfcBlock({IfcAxis2Placement3D(<0,0,500>,$,[1000,%s,0])},2000,2000,900)}"):format(drift)
    local facts = import(boolean("DIFFERENCE", block(0, 0, 0, 1000, 1000, 1000), turned))
    test.equal(exchange.warnings(facts), "")
    test.near(facts.volume, 5e8, 5e4)
  end
end)

test("a chain of differences may be longer than anything may nest", function()
  local plate = block(0, 0, 0, 61, 61, 1)
  local chain = {"{c0=IfcCsgSolid(" .. plate .. ")}"}
  for i = 1, 400 do
    chain[i + 1] = ("{c%d=IfcBooleanResult(.DIFFERENCE.,@c%d,%s)}"):format(i, i - 1,
      block(1 + i % 20 * 3, 1 + (i - 1) // 20 * 3, 0, 2, 2, 1))
  end
  is_solid(import("@c400", table.concat(chain)), 61 * 61 - 1600)
end)

test("openings are cut where they are placed, also if they overlap or stop a hair short", function()
  local function opening(name, item, x)
    return element(name, item, "{IfcLocalPlacement(@place," .. at(x, 0, 0) .. ")}", "IfcOpeningElement")
      .. ("{IfcRelVoidsElement('g',$,$,$,@wall,@%s)}"):format(name)
  end
  local facts = inspect.import("a.ifc", exchange.project(element("wall", block(0, 0, 0, 5000, 200, 3000),
    "{place=IfcLocalPlacement($,{IfcAxis2Placement3D(<7E8,5E9,0>,$,[3,4,0])})}")
    .. opening("door", block(0, 0.001, 0, 1000, 199.998, 2000), 500)
    .. opening("window", block(0, -50, 1000, 1000, 300, 1500), 1000)
    .. opening("duct", "{IfcRightCircularCylinder({IfcAxis2Placement3D(<0,0,900>,[0,1,0],$)},200,100)}", 4000)))
  facts.volume = inspect.measure(facts.store, facts.store:find "wall").volume -- It is exact only near the origin.
  is_solid(facts, 200 * (12e6 - 1e4 * pi), nil, nil, 1e-4)
  test.equal(inspect.each(facts, "path"), {"wall"})
end)

local CORNERS = "{IfcCartesianPointList3D(((0,0,0),(6,0,0),(0,6,0),(0,0,6)))}"

test("face sets go through their point numbers, and closed ones are turned outward", function()
  is_solid(import("{IfcTriangulatedFaceSet(" .. CORNERS .. ",$,$,((1,3,2),(1,2,4),(2,3,4),(3,1,4)),$)}"), 36)
  is_solid(import("{IfcTriangulatedFaceSet(" .. CORNERS .. ",$,.T.,((1,3,2),(1,2,4),(2,4,3),(3,1,4)),(2,1,3,4))}"), 36)
  test.near(import("{IfcTriangulatedIrregularNetwork(" .. CORNERS .. ",$,.F.,((1,2,3),(1,2,4)),$,(0,-1))}").area, 18)
  test.near(import("{IfcPolygonalFaceSet({IfcCartesianPointList3D(((0,0,0),(6,0,0),(6,6,0),(0,6,0),(1,1,0),(2,1,0),"
    .. "(1,3,0)))},$,({IfcIndexedPolygonalFaceWithVoids((1,2,3,4),((5,6,7)))}),$)}").area, 35)
  test.near(import("{IfcGeometricSet(({IfcCurveBoundedPlane({IfcPlane(@origin)},"
    .. "{IfcPolyline((<0,0>,<6,0>,<0,6>,<0,0>))},({IfcPolyline((<1,1>,<2,1>,<1,3>))}))}))}").area, 17)
end)

test("faceted B-reps keep their voids, and surface models their faces", function()
  local function shell(low, high)
    local o, x = ("<%d,%d,%d>"):format(low, low, low), ("<%d,%d,%d>"):format(high, low, low)
    local y, z = ("<%d,%d,%d>"):format(low, high, low), ("<%d,%d,%d>"):format(low, low, high)
    local faces = {}
    for i, loop in ipairs{ {o, y, x}, {o, x, z}, {x, y, z}, {o, y, z} } do
      faces[i] = ("{IfcFace(({IfcFaceOuterBound({IfcPolyLoop((%s))},%s)}))}"):format(table.concat(loop, ","),
        i == 4 and ".F." or ".T.")
    end
    return "{IfcClosedShell((" .. table.concat(faces, ",") .. "))}"
  end
  is_solid(import(("{IfcFacetedBrepWithVoids(%s,(%s))}"):format(shell(0, 12), shell(1, 7))), 288 - 36)
  is_solid(import("{IfcShellBasedSurfaceModel((" .. shell(0, 6) .. "))}"), 36)
end)

test("an advanced B-rep has its curved faces, whichever way their surface is given", function()
  local function face(surface, sense, edges)
    local loop = edges:gsub("([-+])(%a+)", function(sign, edge)
      return ("{IfcOrientedEdge(*,*,@%s,%s)}"):format(edge, sign == "+" and ".T." or ".F.")
    end)
    return ("{IfcAdvancedFace(({IfcFaceOuterBound({IfcEdgeLoop((%s))},.T.)}),%s,%s)}"):format(loop, surface, sense)
  end
  local edges = [[{a=IfcVertexPoint(<10,0,0>)} {b=IfcVertexPoint(<10,0,30>)}
    {low=IfcEdgeCurve(@a,@a,{IfcCircle(@origin,10)},.T.)}
    {seam=IfcEdgeCurve(@a,@b,{IfcPolyline((<10,0,0>,<10,0,30>))},.T.)}
    {high=IfcEdgeCurve(@b,@b,{IfcCircle({top=IfcAxis2Placement3D(<0,0,30>,$,$)},10)},.T.)}]]
  for _, side in ipairs{
    "{IfcCylindricalSurface(@origin,10)}",
    "{IfcSurfaceOfLinearExtrusion({IfcArbitraryOpenProfileDef(.CURVE.,$,"
      .. "{IfcCircle({IfcAxis2Placement2D(<-3,0>,$)},10)})}," .. at(3, 0, 0) .. ",[0,0,1],30)}",
    -- This curve is where it belongs already.
    "{IfcSurfaceOfLinearExtrusion({IfcArbitraryOpenProfileDef(.CURVE.,$,{IfcCircle(@top,10)})},"
      .. at(3, 0, 0) .. ",[0,0,1],30)}",
    "{IfcSurfaceOfRevolution({IfcArbitraryOpenProfileDef(.CURVE.,$,{IfcIndexedPolyCurve({IfcCartesianPointList2D("
      .. "((10,0),(10,30)))},$,$)})},{IfcAxis2Placement3D(<0,0,0>,[0,-1,0],$)},{IfcAxis1Placement(<0,0,0>,[0,1,0])})}",
  } do
    local rod = ("{IfcAdvancedBrep({IfcClosedShell((%s,%s,%s))})}"):format(
      face(side, ".T.", "+low,+seam,-high,-seam"),
      face("{IfcPlane(@origin)}", ".F.", "-low"), face("{IfcPlane(@top)}", ".T.", "+high"))
    local facts = inspect.import("a.ifc", exchange.project(element("rod", rod) .. edges,
      "{IfcSIUnit(*,.LENGTHUNIT.,.CENTI.,.METRE.)}"), {units = "cm"})
    is_solid(facts, 3000 * pi, {-10, -10, 0}, {10, 10, 30}, 0.01)
  end
end)

test.finish()
