-- A short way to write STEP and IFC files for tests.
--
-- An entity in braces is written on a line of its own, and its number takes its place. "{name=TYPE(...)}" also lets
-- "@name" refer to it. "<1,2,3>" is a point, and "[0,0,1]" a direction.
local exchange = {}

function exchange.file(schema, text)
  local lines, numbers = {}, {}
  local is_ifc = schema:find "^IFC"
  text = text:gsub("<([^<>]*)>", is_ifc and "{IfcCartesianPoint((%1))}" or "{CARTESIAN_POINT('',(%1))}")
  text = text:gsub("%[([^][]*)%]", is_ifc and "{IfcDirection((%1))}" or "{DIRECTION('',(%1))}")
  local function hoist(entity)
    local name, rest = entity:match "^([%w_]+)=(.*)"
    lines[#lines + 1] = ("#%d=%s;\n"):format(#lines + 1, (rest or entity):gsub("Ifc%w+", string.upper))
    if name then numbers[name] = "#" .. #lines end
    return "#" .. #lines
  end
  repeat
    local count
    text, count = text:gsub("{([^{}]*)}", hoist)
  until count == 0
  return "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
    .. "FILE_SCHEMA(('" .. schema .. "'));\nENDSEC;\nDATA;\n"
    .. table.concat(lines):gsub("@([%w_]+)", function(name) return assert(numbers[name], name) end)
    .. "ENDSEC;\nEND-ISO-10303-21;\n"
end

-- An IFC project in millimetres and degrees, without owner history. "@origin" is a placement that changes nothing.
function exchange.project(text, length_unit, schema)
  return exchange.file(schema or "IFC4", [[
    {origin=IfcAxis2Placement3D(<0,0,0>,$,$)} {model=IfcGeometricRepresentationContext($,'Model',3,1.E-5,@origin,$)}
    {project=IfcProject('g',$,'p',$,$,$,$,(@model),{IfcUnitAssignment((
      {IfcConversionBasedUnit($,.PLANEANGLEUNIT.,'degree',{IfcMeasureWithUnit(IfcPlaneAngleMeasure(0.01745),
        {IfcSIUnit(*,.PLANEANGLEUNIT.,$,.RADIAN.)})})},]]
    .. (length_unit or "{IfcSIUnit(*,.LENGTHUNIT.,.MILLI.,.METRE.)}") .. "))})}" .. text)
end

function exchange.at(x, y, z)
  return ("{IfcAxis2Placement3D(<%s,%s,%s>,$,$)}"):format(x, y, z)
end

function exchange.block(x, y, z, dx, dy, dz)
  return ("{IfcBlock(%s,%s,%s,%s)}"):format(exchange.at(x, y, z), dx, dy, dz)
end

function exchange.body(items)
  return "{IfcShapeRepresentation(@model,'Body','SolidModel',(" .. items .. "))}"
end

-- A product whose label is also its name. It is a wall unless `type` says otherwise.
function exchange.element(name, items, placement, type)
  return ("{%s=%s('g',$,'%s',$,$,%s,%s,$)}"):format(name, type or "IfcWall", name, placement or "$",
    items and "{IfcProductDefinitionShape($,$,(" .. exchange.body(items) .. "))}" or "$")
end

-- How many edges of the meshes are not used equally often in both directions. A closed, oriented mesh has none.
function exchange.open_edges(facts)
  local balance, count = {}, 0
  for _, found in ipairs(facts) do
    local names, triangles = {}, found.element.triangles
    for i, p in ipairs(found.element.points) do names[i] = ("%a %a %a"):format(p.x + 0, p.y + 0, p.z + 0) end
    for i = 1, #triangles do
      local from, to = names[triangles[i]], names[triangles[i % 3 == 0 and i - 2 or i + 1]]
      local edge = from < to and from .. "/" .. to or to .. "/" .. from
      balance[edge] = (balance[edge] or 0) + (from < to and 1 or -1)
    end
  end
  for _, sum in pairs(balance) do count = count + math.abs(sum) end
  return count
end

function exchange.warnings(facts)
  return table.concat(facts.info.warnings or {}, "\n")
end

return exchange
