-- Builds glTF files for tests, from Lua tables that mirror the JSON. Indices count from 0, as in the file.
local test = require "test"
local inspect = require "inspect"

local gltf = {}
local File = {}
File.__index = File

local COMPONENT_TYPES = {i1 = 5120, I1 = 5121, i2 = 5122, I2 = 5123, I4 = 5125, f = 5126}
local TYPES = {"SCALAR", "VEC2", "VEC3", "VEC4", [16] = "MAT4"}

-- A square of side 1 in the x-y plane, facing z.
gltf.SQUARE = { {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0} }
gltf.SQUARE_INDICES = { {0}, {1}, {2}, {0}, {2}, {3} }

-- An empty table is an empty object.
function gltf.json(value)
  if type(value) == "string" then return '"' .. value:gsub('[\\"]', "\\%0") .. '"' end
  if type(value) ~= "table" then return math.type(value) == "float" and ("%.17g"):format(value) or tostring(value) end
  local parts = {}
  for i, item in ipairs(value) do parts[i] = gltf.json(item) end
  if #parts > 0 then return "[" .. table.concat(parts, ",") .. "]" end
  for key, item in pairs(value) do parts[#parts + 1] = gltf.json(key) .. ":" .. gltf.json(item) end
  table.sort(parts)
  return "{" .. table.concat(parts, ",") .. "}"
end

function gltf.base64(bytes)
  local digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
  return (bytes:gsub("..?.?", function(group)
    local bits, text = string.unpack(">I3", group .. "\0\0"), ""
    for i = 0, #group do text = text .. string.char(digits:byte((bits >> 18 - 6 * i & 63) + 1)) end
    return text .. ("="):rep(3 - #group)
  end))
end

-- `code` is that of one component, for string.pack.
function gltf.pack(code, rows)
  local out = {}
  for i, row in ipairs(rows) do out[i] = string.pack("<" .. code:rep(#row), table.unpack(row)) end
  return table.concat(out)
end

-- See gltf_encode.cpp.
function gltf.encode(arguments, bytes)
  inspect.needs "gltf"
  local tool = os.getenv "FICUS":gsub("[^/]*$", "tests/bin/gltf_encode", 1)
  local input = test.write("raw", bytes)
  local output, status = test.shell(("%s %s <%s"):format(test.quote(tool), arguments, test.quote(input)))
  assert(status == 0, output)
  return output
end

-- A TGA image, which the reader takes as it does PNG, from RGBA pixels with the top row first.
function gltf.image(width, pixels)
  return string.pack("<xxBxxxxxxxxxI2I2BB", 2, width, #pixels // 4 // width, 32, 0x28)
    .. pixels:gsub("(.)(.)(.)(.)", "%3%2%1%4")
end

function gltf.new()
  return setmetatable({root = {asset = {version = "2.0"}}, binary = ""}, File)
end

-- Appends to one of the file's lists, and returns the index.
function File:add(list, item)
  self.root[list] = self.root[list] or {}
  table.insert(self.root[list], item)
  return #self.root[list] - 1
end

function File:view(bytes, stride)
  local view = {buffer = 0, byteOffset = #self.binary, byteLength = #bytes, byteStride = stride}
  self.binary = self.binary .. bytes .. ("\0"):rep(-#bytes % 4)
  return self:add("bufferViews", view)
end

-- `fields` are added to the accessor's own.
function File:accessor(code, rows, fields)
  local accessor = {componentType = COMPONENT_TYPES[code], count = #rows, type = TYPES[#rows[1]]}
  for key, value in pairs(fields or {}) do accessor[key] = value end
  if accessor.bufferView == nil then accessor.bufferView = self:view(gltf.pack(code, rows)) end
  accessor.bufferView = accessor.bufferView or nil
  return self:add("accessors", accessor)
end

-- Adds a mesh of one primitive and a node for it. Returns the primitive, the node and the mesh.
function File:shape(primitive)
  local mesh = {primitives = {primitive}}
  local node = {mesh = self:add("meshes", mesh)}
  self:add("nodes", node)
  return primitive, node, mesh
end

function File:square(material)
  return self:shape{attributes = {POSITION = self:accessor("f", gltf.SQUARE)},
    indices = self:accessor("I1", gltf.SQUARE_INDICES), material = material and self:add("materials", material)}
end

-- The buffer is in a data URI, unless `uri` names another place.
function File:text(uri)
  self.root.buffers = self.root.buffers or {}
  self.root.buffers[1] = {byteLength = #self.binary,
    uri = uri or "data:application/octet-stream;base64," .. gltf.base64(self.binary)}
  return gltf.json(self.root)
end

-- `padding` follows the JSON within its chunk, and `gap` follows the chunk.
function File:glb(padding, gap)
  self.root.buffers = self.root.buffers or {}
  self.root.buffers[1] = {byteLength = #self.binary}
  local json = gltf.json(self.root)
  json = json .. (" "):rep((1 - #json) % 4) .. (padding or "   ")
  local chunks = string.pack("<I4", #json) .. "JSON" .. json .. (gap or "")
    .. string.pack("<I4", #self.binary) .. "BIN\0" .. self.binary
  return "glTF" .. string.pack("<I4I4", 2, 12 + #chunks) .. chunks
end

-- Imports in the file's own coordinates. There must be one warning for each further argument, which it contains.
function gltf.read(name, bytes, ...)
  local facts = inspect.import(name, bytes, {units = "m", up = "y"})
  local warnings, expected = facts.info.warnings or {}, {...}
  assert(#warnings == #expected, "the warnings are: " .. table.concat(warnings, "; "))
  for i, piece in ipairs(expected) do test.contains(warnings[i], piece) end
  facts.box = {facts.low, facts.high}
  return facts
end

function File:read(...)
  return gltf.read("a.gltf", self:text(), ...)
end

function File:is_refused(...)
  inspect.refuses("a.gltf", self:text(), ...)
end

return gltf
