-- Point clouds from PLY, XYZ, PTS and LAS, and the colored points of other formats.
local ficus, test = require "ficus", require "test"

require("ficus.loop").set_headless(true)

local function hex(color)
  local text = "#"
  for i = 1, color[4] == 1 and 3 or 4 do text = text .. ("%02x"):format(math.floor(color[i] * 255 + 0.5)) end
  return text
end

-- The file's one cloud: its points as triples, its colors as "#rrggbb[aa]", and what the import says of it.
local function scan(name, bytes, options)
  local store, found = ficus.store(), nil
  local root, info = store:import(test.write(name, bytes), options)
  store:traverse(root, function(element, state)
    test.equal({element.type, found}, {"point_cloud"})
    found = {points = {}, colors = element.colors and {}, info = info, state = state, store = store, root = root}
    for i, point in ipairs(element.points) do found.points[i] = {point.x, point.y, point.z} end
    for i, color in ipairs(element.colors or {}) do found.colors[i] = hex(color) end
  end)
  return found
end

local function refuses(name, bytes, ...)
  local store = ficus.store()
  test.raises(function() store:import(test.write(name, bytes)) end, name, ...)
  test.equal(store:ids(), {})
end

local POINTS, COLORS = {{1.5, 2, -3}, {4, 5.25, 6}}, {"#123456", "#fedcba"}
local DARKEST, LIGHTEST = "#333333", "#ebebeb"

-- Asserts that the file holds POINTS in these colors, and gives no warning.
local function reads(name, bytes, colors)
  local found = scan(name, bytes)
  test.equal({found.points, found.colors, found.info.warning}, {POINTS, colors})
end

local function ply(format, properties, data, count)
  return ("ply\nformat %s 1.0\nelement vertex %d\n%send_header\n%s"):format(format, count or 2,
    ("float x,float y,float z," .. properties):gsub("([^,]+),?", "property %1\n"), "") .. data
end

local RGB = "uchar red,uchar green,uchar blue"

test("a PLY without faces is one cloud in its true colors", function()
  reads("a.ply", ply("ascii", RGB, "1.5 2 -3 18 52 86\n4 5.25 6 254 220 186\n"), COLORS)
  for order, format in pairs{["<"] = "binary_little_endian", [">"] = "binary_big_endian"} do
    local data = string.pack(order .. "fffBBBfffBBB", 1.5, 2, -3, 18, 52, 86, 4, 5.25, 6, 254, 220, 186)
    reads("a.ply", ply(format, RGB, data), COLORS)
  end
  local with_no_faces = "element face 0\nproperty list uchar int vertex_indices\nend_header"
  reads("a.ply", ply("ascii", "", "1.5 2 -3\n4 5.25 6\n"):gsub("end_header", with_no_faces), nil)
end)

test("an imported cloud inherits its marker size", function()
  local found = scan("a.xyz", "1 2 3\n")
  found.store:traverse(found.store:structure "above":marker_size(9):execute(found.root), function(_, state)
    found.size = state.marker_size
  end)
  test.equal({found.size, found.state.marker_type}, {9, "disc"})
end)

test("the viewer shows a scan in small points", function()
  local viewer = ficus.viewer.open(test.write("a.xyz", "1 2 3\n4 5 6\n"), {size = {64, 64}, tools = false})
  local sizes = {}
  viewer.store:traverse(viewer.root, function(_, state) sizes[#sizes + 1] = state.marker_size end)
  viewer.window:close()
  test.equal(sizes, {3})
end)

test("a large text file ends properly, whether or not it fills its last page", function()
  for _, size in ipairs{1 << 20, (1 << 20) + 1} do
    local last = "1.5 2 -3\n4 5.25 6"
    reads("a.xyz", ("\n"):rep(size - #last) .. last, nil)
  end
end)

test("the numbers of PLY colors tell their range", function()
  local function colored(type, first, second)
    local properties = ("T r,T g,T b"):gsub("T", type)
    return ply("ascii", properties, ("1.5 2 -3 %s\n4 5.25 6 %s\n"):format(first, second))
  end
  reads("a.ply", colored("float", "0 0.2 1", "1 0 0"), {"#0033ff", "#ff0000"})
  reads("a.ply", colored("float", "0 1 1", "254 220 186"), {"#000101", "#fedcba"})
  reads("a.ply", colored("ushort", "18 52 86", "254 220 186"), COLORS)
  reads("a.ply", colored("ushort", "4626 13364 22102", "65278 56540 47802"), COLORS)
  reads("a.ply", ply("ascii", RGB .. ",uchar alpha", "1.5 2 -3 0 0 9 128\n4 5.25 6 0 0 9 0\n"),
    {"#00000980", "#000009"})
  reads("a.ply", ply("ascii", "float intensity", "1.5 2 -3 0.7\n4 5.25 6 0.1\n"), {LIGHTEST, DARKEST})
end)

test("what a PLY leaves out is named", function()
  local function warning(...) return scan("a.ply", ...).info.warning end
  local holes = scan("a.ply", ply("ascii", RGB, "1.5 2 -3 18 52 86\nnan nan nan 0 0 0\n4 5.25 6 254 220 186\n", 3))
  test.equal({holes.points, holes.colors}, {POINTS, COLORS})
  test.contains(holes.info.warning, "1 of 3 points")
  test.contains(warning(ply("binary_little_endian", "", string.pack("<ffffff", 1, 2, 3, 0, 0 / 0, 0))), "1 of 2")
  test.contains(warning(ply("ascii", "", "1 2 3\n4 5 6\n", 1)), "follow the data")
  test.contains(warning(ply("ascii", "float rgb", "1 2 3 0\n", 1)), '"rgb"')
  test.contains(warning((ply("ascii", "", "1 2 3\n", 1):gsub("float y", "float why"))), 'no property "y"')
  local material = "element material 1\nproperty uchar red\nend_header"
  test.contains(warning((ply("ascii", "", "1 2 3\n7\n", 1):gsub("end_header", material))), '"material"')
  local splats = scan("a.ply", ply("ascii", "float f_dc_0,float f_dc_1,float f_dc_2", "1 2 3 -9 0 9\n", 1))
  test.equal(splats.colors, {"#0080ff"})
  test.contains(splats.info.warning, "Gaussian splats")
  refuses("a.ply", ply("ascii", "", "1 2 3\n4 five 6\n"), "line 9", '"five"')
  refuses("a.ply", ply("binary_little_endian", "", ("\0"):rep(23), 4000000000), "ends before")
end)

test("the colored points of OBJ and OFF are one cloud, also after an export", function()
  reads("a.off", "COFF\n2 0 0\n1.5 2 -3 18 52 86 255\n4 5.25 6 254 220 186 255\n", COLORS)
  local store = ficus.store()
  store:structure "scan":point_cloud{points = POINTS, colors = COLORS}
  for _, name in ipairs{"b.obj", "b.glb"} do
    store:export("scan", test.path(name))
    local found = scan(name, test.read(test.path(name)))
    test.equal(found.colors, COLORS)
    test.near(found.state.transform * ficus.point(table.unpack(found.points[2])), POINTS[2], 1e-5)
  end
end)

test("XYZ fields are parted by blanks, commas or semicolons", function()
  for _, text in ipairs{
    "1.5 2 -3\n4 5.25 6", " 1.5\t2\t-3\r\n\r\n4  5.25  6\r\n", "1.5,2,-3\n4,5.25,6\n", "1.5, 2, -3,\n4, 5.25, 6,\n",
    "1,5 2 -3\n4 5,25 6\n", "1,5;2;-3\n;;\n4;5,25;6\n", '"1.5","2","-3"\n"4","5.25","6"\n',
    "\xef\xbb\xbf1.5 2 -3\r4 5.25 6",
    "Site 7, north wall\n# remark\n1.5 2 -3\n// remark\n4 5.25 6\n", "1.5 2 -3 kerb\n4 5.25 6\n",
  } do reads("a.xyz", text, nil) end
end)

test("XYZ columns are known by their names", function()
  reads("a.xyz", "//X,Y,Z,Intensity,R,G,B\n2\n1.5,2,-3,9,18,52,86\n4,5.25,6,8,254,220,186\n", COLORS)
  reads("a.xyz", "name b g r Northing Easting Z [m]\nP1 86 52 18 2 1.5 -3\nP2 186 220 254 5.25 4 6\n", COLORS)
  reads("a.xyz", "x y z time intensity\n1.5 2 -3 1 9\n4 5.25 6 2 3\n", {LIGHTEST, DARKEST})
end)

test("XYZ columns without names are known by their numbers", function()
  local function with(first, second) return ("1.5 2 -3 %s\n4 5.25 6 %s\n"):format(first, second) end
  reads("a.xyz", with("18 52 86", "254 220 186"), COLORS)
  reads("a.xyz", with("0 0.2 1", "1 1 0"), {"#0033ff", "#ffff00"})
  reads("a.xyz", with("0 0.6 0.8", "-1 0 0"), nil)
  reads("a.xyz", with("-5", "20"), {DARKEST, LIGHTEST})
  reads("a.xyz", with("-900 18 52 86", "0.5 254 220 186"), COLORS)
  reads("a.xyz", with("4000 18 52 86", "7 254 220 186"), COLORS)
  reads("a.xyz", with("18 52 86 255", "254 220 186 255"), COLORS)
  reads("a.xyz", with("18 52 86 0 0 1", "254 220 186 0.6 0.8 0"), COLORS)
  reads("a.xyz", with("0 0 1 18 52 86", "0.6 0.8 0 254 220 186"), COLORS)
  test.contains(scan("a.xyz", with("1 2 3 4", "5 6 7 8")).info.warning, "columns 4 to 7")
  test.contains(scan("a.xyz", with("-1 2.5 3", "5 6 7")).info.warning, "not understood")
  local numbered = {}
  for i = 1, 12 do numbered[i] = ("%d 500.5 700.5 %d\n"):format(100 + i, i * i) end
  test.contains(scan("a.xyz", table.concat(numbered)).info.warning, "point numbers")
end)

test("PTS has counts, several scans, and its intensity before the color", function()
  reads("a.pts", "1\n1.5 2 -3 7 18 52 86\n1\n4 5.25 6 9 254 220 186\n", COLORS)
  reads("a.pts", "2\n1.5 2 -3 -2047 0 0 0\n4 5.25 6 2047 0 0 0\n", {DARKEST, LIGHTEST})
  test.contains(scan("a.pts", "3\n1 2 3\n").info.warning, "states 3 points and holds 1")
end)

test("text that is no cloud is refused with its cause", function()
  refuses("a.xyz", "3\nwater\nO 0 0 0.1\nH 0 0.7 -0.4\nH 0 -0.7 -0.4\n", "molecule")
  refuses("a.pts", "version: 1\nn_points: 1\n{\n1 2\n}\n", "no points")
  refuses("a.xyz", "1 2 3\n4 5 x\n", "line 2", '"x"')
  refuses("a.xyz", "x,y,z\nn/a,2,3\n4,5,6\n", "line 2", '"n/a"')
  test.contains(scan("a.xyz", "n/a 2 3\n4 5 6\n").info.warning, "before the first point")
  test.contains(scan("a.xyz", "x,y,z,r,g,b\n1,2,3,4,5,\n").info.warning, "names 6 columns")
  test.contains(scan("a.xyz", "x,y,z,r,g,b\n1,2,3,4,?,6\n").info.warning, "not numbers")
  refuses("a.xyz", "1 2 3\n4 5\n", "line 2", "ends early")
  refuses("a.xyz", "1 2 3 9 9 9\n4 5 6 9\n", "line 2", "4 columns")
  refuses("a.xyz", "1,2,3\n4,5,5,6\n", "line 2", "4 columns")
  test.contains(scan("a.xyz", "1 2 3\nNaN -nan 1.#QNAN\n").info.warning, "1 of 2 points")
end)

local POINT_SIZES = {[0] = 20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67}
local COLOR_PLACES = {[2] = 20, [3] = 28, [5] = 28, [7] = 30, [8] = 30, [10] = 30}

local function padded(bytes, size) return bytes .. ("\0"):rep(size - #bytes) end

local function crs_record(id, body, is_extended)
  return string.pack(is_extended and "<xxc16I2I8c32" or "<xxc16I2I2c32", "LASF_Projection", id, #body, "") .. body
end

local function geo_keys(keys)
  local body = string.pack("<I2I2I2I2", 1, 1, 0, #keys // 2)
  for i = 1, #keys, 2 do body = body .. string.pack("<I2I2I2I2", keys[i], 0, 1, keys[i + 1]) end
  return crs_record(34735, body)
end

-- Each of `o.points` is whole-number coordinates, and may have a `color`, an `intensity` and `flags`.
local function las(o)
  local minor, format, scale, offset = o.minor or 2, o.format or 0, o.scale or 0.25, o.offset or {0, 0, 0}
  local size, header_size, data = POINT_SIZES[format] + (o.extra or 0), ({227, 227, 227, 235, 375})[minor + 1], ""
  local points = o.points or {{6, 8, -12}, {16, 21, 24}}
  for i, p in ipairs(points) do
    local bytes = string.pack("<i4i4i4I2xB", p[1], p[2], p[3], p.intensity or 0, p.flags or 0)
    if o.colors and COLOR_PLACES[format] then
      bytes = padded(bytes, COLOR_PLACES[format]) .. string.pack("<I2I2I2", table.unpack(o.colors[i]))
    end
    data = data .. padded(bytes, size)
  end
  local start = header_size + #(o.record or "")
  local header = padded(padded("LASF", 24) .. string.char(1, minor), 94)
    .. padded(string.pack("<I2I4I4BI2I4", header_size, start, o.record and 1 or 0, format, size,
      format < 6 and #points or 0), 37) .. string.pack("<dddddd", scale, scale, scale, table.unpack(offset))
  if minor == 4 then
    header = padded(header, 235) .. string.pack("<I8I4I8", start + #data, o.extended and 1 or 0, #points)
  end
  return padded(header, header_size) .. (o.record or "") .. data .. (o.extended or "")
end

test("LAS has eleven point formats in five versions", function()
  local wide = {{0x1200, 0x3434, 0x5600}, {0xfefe, 0xdc00, 0xba00}}
  for format = 0, 10 do
    local minor = format < 5 and format or 4
    reads("a.las", las{minor = minor, format = format, colors = wide, extra = format % 3},
      COLOR_PLACES[format] and COLORS)
  end
  reads("a.LAS", las{format = 2, colors = {{18, 52, 86}, {254, 220, 186}}}, COLORS)
  reads("a.las", las{format = 3, points = {{6, 8, -12, intensity = 9}, {16, 21, 24, intensity = 60000}}},
    {DARKEST, LIGHTEST})
end)

test("a few glints do not darken a scan", function()
  local points = {}
  for i = 1, 200 do points[i] = {i, 0, 0, intensity = i == 7 and 65535 or 100 + i % 2} end
  local colors = scan("a.las", las{points = points}).colors
  test.equal({colors[1], colors[2], colors[7]}, {LIGHTEST, DARKEST, LIGHTEST})
end)

test("survey coordinates keep a tenth of a millimetre", function()
  local found = scan("a.las", las{scale = 0.0001, offset = {500000, 5400000, 100}, points = {{1, -2147483648, 3}}})
  test.near(found.points[1], {500000.0001, 5185251.6352, 100.0003}, 1e-8)
  test.equal({found.info.file_units, found.info.file_up, found.info.format}, {nil, "z", "LAS"})
end)

test("LAS states its units in GeoTIFF keys or in well-known text", function()
  local function units(o) return scan("a.las", las(o)).info.file_units end
  test.equal(units{record = geo_keys{1024, 1, 3076, 9002}}, 304.8)
  test.equal(units{record = geo_keys{3072, 32633}}, 1000)
  test.near(units{record = geo_keys{3072, 2263, 3076, 9003}}, 304.8006096, 1e-6)
  local projected = 'PROJCS["a, [b",GEOGCS["c",UNIT["degree",0.01745]],UNIT["foot", 0.3048,AUTHORITY["EPSG","9002"]]]'
  test.near(units{record = crs_record(2112, projected .. "\0")}, 304.8)
  local second = 'PROJCRS["a",CONVERSION["b",PARAMETER["c",5,LENGTHUNIT["m",1]]],'
    .. 'AXIS["x",east,LENGTHUNIT["ft",0.3048]]]'
  test.near(units{minor = 4, format = 6, extended = crs_record(2112, second, true)}, 304.8)
  local compound = 'COMPD_CS["a",' .. projected .. ',VERT_CS["b",UNIT["metre",1]]]'
  local mixed = scan("a.las", las{record = crs_record(2112, compound)})
  test.near(select(2, mixed.store:bounds(mixed.root)), {4 * 304.8, 5.25 * 304.8, 6000}, 1e-9)
end)

test("longitudes and latitudes become metres", function()
  local found = scan("a.las", las{record = geo_keys{1024, 2}, scale = 0.001, offset = {10, 60, 0},
    points = {{-1, -1, 0}, {1, 1, 5000}}})
  test.near(found.points[2], {55.8, 111.41, 5}, 0.01) -- a thousandth of a degree each way, at 60 degrees north
  test.contains(found.info.warning, "longitudes", "10.0000000, 60.0000000")
end)

test("what a LAS leaves out is named, and damage is refused", function()
  local function patched(at, bytes) return las{}:sub(1, at) .. bytes .. las{}:sub(at + #bytes + 1) end
  for format, flags in pairs{[1] = 0x80, [6] = 0x04} do
    local found = scan("a.las", las{minor = 4, format = format, points = {{4, 4, 4}, {8, 8, 8, flags = flags}}})
    test.equal(found.points, {{1, 1, 1}})
    test.contains(found.info.warning, "1 of 2 points", "withheld")
  end
  test.contains(scan("a.las", patched(107, "\1")).info.warning, "states 1 points")
  test.contains(scan("a.las", patched(100, "\1")).info.warning, "record is damaged")
  refuses("a.las", patched(104, "\x83"), "LAZ")
  refuses("a.laz", patched(104, "\x83"), "LAZ")
  refuses("a.las", patched(104, "\11"), "format is 11")
  refuses("a.las", patched(105, "\19"), "19 bytes")
  refuses("a.las", patched(24, "\2"), "LAS 2.2")
  refuses("a.las", patched(97, "\9"), "damaged")
  refuses("a.las", las{scale = 0}, "scale 0")
  refuses("a.las", las{}:sub(1, -2), "states 2 points")
  refuses("a.las", las{}:sub(1, 100), "cut short")
  refuses("a.las", "~Version information\n", "LASF")
end)

test("a PLY's faces choose among its textures, and its edges may be lists", function()
  local head = "ply\nformat ascii 1.0\ncomment TextureFile a.png\ncomment TextureFile b.png\nelement vertex 3\n"
    .. "property float x\nproperty float y\nelement face 2\nproperty list uchar int vertex_indices\n"
    .. "property int texnumber\nelement edge 1\nproperty list uchar int vertex_indices\nend_header\n"
  for i, name in ipairs{"a.png", "b.png"} do ficus.image(ficus.store(), {size = {i, i}}):save(test.path(name)) end
  local store, found = ficus.store(), {}
  local root = store:import(test.write("t.ply", head .. "0 0\n1 0\n0 1\n3 0 1 2 1\n3 0 2 1 0\n3 0 1 2\n"))
  store:traverse(root, function(element, state) found[#found + 1] = element.lengths or state.texture.width end)
  test.equal(found, {1, 2, {3}})
end)

test("facets beyond an STL's count are named, and padding is not", function()
  local facet = string.pack("<" .. ("f"):rep(12) .. "xx", 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0)
  local function warning(rest)
    return select(2, ficus.store():import(test.write("a.stl", string.pack("<c80I4", "", 1) .. facet .. rest))).warning
  end
  test.contains(warning(facet), "states 1 facets")
  test.equal(warning(("\0"):rep(60)), nil)
end)

test.finish()
