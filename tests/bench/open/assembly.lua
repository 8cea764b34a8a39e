-- Writes a STEP assembly of turned parts, no two alike: flanged bushes with planar, cylindrical and conical faces.
local PARTS, COLUMNS, PITCH = 400, 20, 70

-- Radii and heights, counterclockwise.
local function profile(number)
  local bore, flange, height = 4 + number % 7, 22 + number % 11, 25 + number / 20
  return {{bore + 1, 0}, {flange - 1, 0}, {flange, 1}, {flange, 6}, {bore + 9, 6}, {bore + 7, 9},
    {bore + 7, height - 8}, {bore + 5, height - 8}, {bore + 5, height - 2}, {bore + 3, height},
    {bore, height}, {bore, 1}}
end

local function point(add, x, y, z) return add("CARTESIAN_POINT('',(%f,%f,%f))", x, y, z) end

local function frame(add, x, y, z, axis)
  return add("AXIS2_PLACEMENT_3D('',%s,%s,%s)", point(add, x, y, z), add("DIRECTION('',(0.,0.,%d.))", axis or 1),
    add "DIRECTION('',(1.,0.,0.))")
end

-- The surface that a side of the profile sweeps, and whether its normal points out of the solid.
local function surface(add, from, to)
  local outward, upward = to[1] - from[1], to[2] - from[2]
  if upward == 0 then return add("PLANE('',%s)", frame(add, 0, 0, from[2])), outward < 0 end
  if outward == 0 then return add("CYLINDRICAL_SURFACE('',%s,%f)", frame(add, 0, 0, from[2]), from[1]), upward > 0 end
  return add("CONICAL_SURFACE('',%s,%f,%.15f)", frame(add, 0, 0, from[2], outward * upward > 0 and 1 or -1), from[1],
    math.atan(math.abs(outward / upward))), upward > 0
end

local function turned_solid(add, corners)
  local circles, faces = {}, {}
  for i, corner in ipairs(corners) do
    local vertex = add("VERTEX_POINT('',%s)", point(add, corner[1], 0, corner[2]))
    circles[i] = add("EDGE_CURVE('',%s,%s,%s,.T.)", vertex, vertex,
      add("CIRCLE('',%s,%f)", frame(add, 0, 0, corner[2]), corner[1]))
  end
  local function bound(circle, sense)
    return add("FACE_BOUND('',%s,.T.)", add("EDGE_LOOP('',(%s))", add("ORIENTED_EDGE('',*,*,%s,%s)", circle, sense)))
  end
  for i, corner in ipairs(corners) do
    local following = i % #corners + 1
    local swept, faces_out = surface(add, corner, corners[following])
    faces[i] = add("ADVANCED_FACE('',(%s,%s),%s,%s)", bound(circles[i], ".T."), bound(circles[following], ".F."), swept,
      faces_out and ".T." or ".F.")
  end
  return add("MANIFOLD_SOLID_BREP('',%s)", add("CLOSED_SHELL('',(%s))", table.concat(faces, ",")))
end

local function product(add, application, name, shape)
  local made = add("PRODUCT('%s','%s','',(%s))", name, name, add("PRODUCT_CONTEXT('',%s,'mechanical')", application))
  local definition = add("PRODUCT_DEFINITION('design','',%s,%s)", add("PRODUCT_DEFINITION_FORMATION('','',%s)", made),
    add("PRODUCT_DEFINITION_CONTEXT('part definition',%s,'design')", application))
  add("SHAPE_DEFINITION_REPRESENTATION(%s,%s)", add("PRODUCT_DEFINITION_SHAPE('','',%s)", definition), shape)
  return definition
end

return function(file)
  local count = 0
  local function add(format, ...)
    count = count + 1
    file:write("#", count, "=", format:format(...), ";\n")
    return "#" .. count
  end
  file:write "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
  file:write "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n"
  local application = add "APPLICATION_CONTEXT('automotive design')"
  local context = add("(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((%s,%s))"
    .. "REPRESENTATION_CONTEXT('',''))", add "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))",
    add "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
  local places = {}
  for i = 1, PARTS do places[i] = frame(add, (i - 1) % COLUMNS * PITCH, (i - 1) // COLUMNS * PITCH, 0) end
  local whole = add("SHAPE_REPRESENTATION('',(%s),%s)", table.concat(places, ",\n"), context)
  local tray = product(add, application, "tray", whole)
  for i, place in ipairs(places) do
    local origin = frame(add, 0, 0, 0)
    local solid = turned_solid(add, profile(i))
    local shape = add("ADVANCED_BREP_SHAPE_REPRESENTATION('',(%s,%s),%s)", origin, solid, context)
    local usage = add("NEXT_ASSEMBLY_USAGE_OCCURRENCE('%d','','',%s,%s,$)", i, tray,
      product(add, application, "bush " .. i, shape))
    local relation = add("(REPRESENTATION_RELATIONSHIP('','',%s,%s)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(%s)"
      .. "SHAPE_REPRESENTATION_RELATIONSHIP())", shape, whole,
      add("ITEM_DEFINED_TRANSFORMATION('','',%s,%s)", origin, place))
    add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(%s,%s)", relation, add("PRODUCT_DEFINITION_SHAPE('','',%s)", usage))
  end
  file:write "ENDSEC;\nEND-ISO-10303-21;\n"
end
