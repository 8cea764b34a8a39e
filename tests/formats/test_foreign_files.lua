-- Files in formats that Ficus knows but does not read.
local ficus = require "ficus"
local test = require "test"
local inspect = require "inspect"

local SCRIPT = "print('it' .. ' ran')"

test("an import says what the file is and what to export instead", function()
  inspect.refuses("part.dwg", "x", "AutoCAD", "DXF")
  inspect.refuses("part.SLDPRT", "x", "SolidWorks", "STEP")
  inspect.refuses("part.prt.12", "x", "Creo", "STEP")
  inspect.refuses("house.rvt", "x", "Revit", "IFC")
  inspect.refuses("part.stl.gz", "x", "compressed STL", "unpack")
  inspect.refuses("parts.zip", "x", "compressed file", "unpack")
  inspect.refuses("part.stl.bak", "x", "rename", ".stl")
end)

test("the command never runs one", function()
  for _, name in ipairs{"a.dwg", "a.X_T", "a.jt", "a.usdz", "a.Blend", "a.blend1", "a.asm.3", "a.dwg.gz", "a.step.1",
    "a.dwg~", "a.dwg.", "a.dwg ", "a.CATPart;1", "a.lua.dwg", ".dwg", "a.svg"} do
    test.write(name, SCRIPT)
    local output, status = test.command(name)
    test.equal({name, status, output:find "it ran"}, {name, 1})
    test.contains(output, "cannot import")
  end
  for _, words in ipairs{ {"--headless", "a.dwg"}, {"--", "a.dwg"}, {"a.dwg", "-o", "a.png"}, {"--info", "a.dwg"} } do
    test.contains(test.command(table.unpack(words)), "does not read AutoCAD")
  end
end)

test("scripts with no extension, or one of their own, still run", function()
  for _, name in ipairs{"scene", "a.scene", "a.dwg.lua", "a.lua.bak", "a.1", "dwg", "a.an_extension_of_some_length"} do
    test.write(name, SCRIPT)
    test.equal({test.command(name)}, {"it ran\n", 0})
  end
  test.equal({test.command("scene", "a.dwg")}, {"it ran\n", 0})
end)

test("a format has a name whether it is read or not", function()
  test.equal({ficus.file_format "a.x_t", ficus.file_format "a.STP", ficus.file_format "a.dwg/b"}, {"Parasolid", "STEP"})
  test.equal({ficus.is_model_file "a.x_t", ficus.is_model_file "a.stl.gz"}, {false, false})
end)

test.finish()
