-- glTF's colors and textures. Textures are judged by sampling them as the renderer does.
local test = require "test"
local gltf = require "gltf"

local RED, GREEN, BLUE, WHITE = "\255\0\0\255", "\0\255\0\255", "\0\0\255\255", "\255\255\255\255"
local TEXELS = {RED, GREEN, BLUE, WHITE} -- top left, top right, bottom left, bottom right
local REPEAT, CLAMP, MIRROR = 10497, 33071, 33648
local GRAY = 0.21404114 -- in linear light, what is shown as 0.5

local function uvs_of(low, high)
  return { {low[1], low[2]}, {high[1], low[2]}, {high[1], high[2]}, {low[1], high[2]} }
end

-- Returns the file, its primitive, the material and the material's use of the texture.
local function textured(pixels, uvs)
  local file = gltf.new()
  local image = file:add("images", {bufferView = file:view(gltf.image(2, pixels or table.concat(TEXELS)))})
  local use = {index = file:add("textures", {source = image})}
  local material = {pbrMetallicRoughness = {baseColorTexture = use}}
  local primitive = file:square(material)
  primitive.attributes.TEXCOORD_0 = file:accessor("f", uvs or uvs_of({0, 0}, {1, 1}))
  return file, primitive, material, use
end

-- The texel that the square shows at a point.
local function texel_at(found, x, y)
  local texture, corners = found.texture, {}
  for i, point in ipairs(found.element.points) do corners[point.x + 2 * point.y] = found.element.uvs[i] end
  local function coordinate(k, size)
    local value = corners[0][k] + x * (corners[1][k] - corners[0][k]) + y * (corners[2][k] - corners[0][k])
    value = math.floor(value * size)
    return texture.clamp and math.max(0, math.min(size - 1, value)) or value % size
  end
  local at = 4 * (coordinate(2, texture.height) * texture.width + coordinate(1, texture.width))
  return texture.pixels:sub(at + 1, at + 4)
end

test("vertex colors multiply the base color in linear light", function()
  local file = gltf.new()
  local material = {pbrMetallicRoughness = {baseColorFactor = {2 * GRAY, 1, 1, 0.5}}}
  local rows = { {0.5, 1, 0, 0.5}, {0, 0, 0, 1}, {0, 0, 0, 1}, {0, 0, 0, 0} }
  file:square(material).attributes.COLOR_0 = file:accessor("f", rows)
  test.near(file:read()[1].element.colors[1], {0.5, 1, 0, 1}, 1e-6)
  material.alphaMode = "BLEND"
  test.near(file:read()[1].element.colors[1], {0.5, 1, 0, 0.25}, 1e-6)
  material.alphaMode, material.alphaCutoff = "MASK", 0.3
  local colors = file:read()[1].element.colors
  test.equal({colors[1][4], colors[2][4]}, {0, 1})
  material.alphaMode = "blend"
  file:read 'alphaMode "blend"'
end)

test("without a material, the color is inherited", function()
  local file = gltf.new()
  file:square()
  test.equal(file:read()[1].color, "default")
end)

test("lines take the colors of their vertices, and say so if a segment has two", function()
  local file = gltf.new()
  local primitive = file:shape{mode = 1, attributes = {POSITION = file:accessor("f", gltf.SQUARE),
    COLOR_0 = file:accessor("I1", { {255, 0, 0}, {255, 0, 0}, {0, 0, 255}, {0, 0, 255} }, {normalized = true})}}
  local facts = file:read()
  test.equal({facts[1].color, facts[2].color}, { {1, 0, 0, 1}, {0, 0, 1, 1} })
  primitive.mode = 3
  test.near(file:read "colors that change"[2].color, {0.5, 0, 0.5, 1}, 0.02)
end)

test("specular-glossiness, unlit and emissive materials have their colors", function()
  local function color_of(material, ...)
    local file = gltf.new()
    file:square(material)
    file.root.extensionsRequired = {"KHR_materials_pbrSpecularGlossiness", "KHR_materials_unlit"}
    return file:read(...)[1].color
  end
  local function glossy(fields) return {extensions = {KHR_materials_pbrSpecularGlossiness = fields}} end
  local red = {baseColorFactor = {1, 0, 0, 1}}
  test.near(color_of(glossy{diffuseFactor = {0, GRAY, 1, 1}}), {0, 0.5, 1, 1}, 1e-6)
  test.near(color_of(glossy{diffuseFactor = {0, 0, 0, 1}, specularFactor = {1, GRAY, 0}}), {1, 0.5, 0, 1}, 1e-6)
  test.near(color_of(glossy{diffuseFactor = {0, 0, 0, 1}, specularFactor = {0.04, 0.04, 0.04}}), {0, 0, 0, 1})
  test.near(color_of{pbrMetallicRoughness = red, emissiveFactor = {0, 1, 0}, extensions = {KHR_materials_unlit = {}}},
    {1, 0, 0, 1})
  test.near(color_of{pbrMetallicRoughness = red, emissiveFactor = {1, GRAY / 4, 0},
    extensions = {KHR_materials_emissive_strength = {emissiveStrength = 4}}}, {1, 0.5, 0, 1}, 1e-6)
end)

test("a diffuse or an emissive texture stands in for the base texture, and a second texture is named", function()
  local file, _, material, use = textured()
  material.pbrMetallicRoughness, material.name = nil, "screen"
  use.extensions = {KHR_texture_transform = {offset = {0.5, 0}}}
  material.extensions = {KHR_materials_pbrSpecularGlossiness = {diffuseTexture = use}}
  test.equal(texel_at(file:read()[1], 0.25, 0.25), GREEN)
  material.extensions, material.emissiveTexture, material.emissiveFactor = nil, use, {1, 1, 1}
  test.equal(file:read 'material "screen" is shown without its emissive color'[1].texture.width, 0)
  material.pbrMetallicRoughness = {baseColorFactor = {0, 0, 0, 1}}
  local found = file:read()[1]
  test.equal({texel_at(found, 0.25, 0.25), found.color}, {GREEN, {1, 1, 1, 1}})
end)

test("where a diffuse texture is black, the metal's color comes from the specular one", function()
  local file, _, material, use = textured(RED .. "\0\0\0\255" .. RED .. RED)
  local gold = file:add("images", {bufferView = file:view(gltf.image(1, "\250\200\50\0"))})
  material.extensions = {KHR_materials_pbrSpecularGlossiness = {diffuseTexture = use,
    specularGlossinessTexture = {index = file:add("textures", {source = gold})}}}
  local found = file:read()[1]
  test.equal({texel_at(found, 0.25, 0.25), texel_at(found, 0.75, 0.25)}, {RED, "\250\200\50\255"})
end)

test("each axis has its own wrap mode", function()
  local wraps = {
    [REPEAT] = function(t) return t % 1 end, [CLAMP] = function(t) return math.max(0, math.min(0.99, t)) end,
    [MIRROR] = function(t) return 1 - math.abs(t % 2 - 1) end,
  }
  for _, range in ipairs{ {-2, 3}, {0, 1} } do
    local low, length = range[1], range[2] - range[1]
    for s, wrap_s in pairs(wraps) do
      for t, wrap_t in pairs(wraps) do
        local file = textured(nil, uvs_of({low, low}, {range[2], range[2]}))
        file.root.textures[1].sampler = file:add("samplers", {wrapS = s, wrapT = t, magFilter = 9728})
        local found = file:read()[1]
        assert(found.texture.nearest)
        for u = low + 0.25, range[2], 0.5 do
          for v = low + 0.25, range[2], 0.5 do
            test.equal(texel_at(found, (u - low) / length, (v - low) / length),
              TEXELS[1 + math.floor(2 * wrap_s(u)) + 2 * math.floor(2 * wrap_t(v))])
          end
        end
      end
    end
  end
end)

test("a clamp that reaches too far to be baked is named", function()
  local file = textured(nil, uvs_of({0, 0}, {1e6, 2}))
  file.root.textures[1].sampler = file:add("samplers", {wrapS = CLAMP})
  test.equal(file:read "should be clamped"[1].texture.height, 2)
end)

test("a texture's alpha is ignored, cut off or kept, as the alpha mode says", function()
  local file, primitive, material = textured "rgb\0rgb\100rgb\200rgb\255"
  local function alphas(...)
    local found = file:read(...)[1]
    local list = {found.color[4]}
    for i = 0, 3 do list[i + 2] = texel_at(found, i % 2 / 2 + 0.25, i // 2 / 2 + 0.25):byte(4) end
    return list
  end
  test.equal(alphas(), {1, 255, 255, 255, 255})
  material.alphaMode = "MASK"
  test.equal(alphas(), {1, 0, 0, 255, 255})
  material.alphaCutoff = 0.3
  test.equal(alphas(), {1, 0, 255, 255, 255})
  material.pbrMetallicRoughness.baseColorFactor = {1, 1, 1, 0.35}
  test.equal(alphas(), {1, 0, 0, 0, 255})
  material.alphaMode = "BLEND"
  test.equal(alphas(), {0.35, 0, 100, 200, 255})
  material.alphaMode = "MASK"
  primitive.attributes.COLOR_0 = file:accessor("f", { {1, 1, 1, 0}, {1, 1, 1, 1}, {1, 1, 1, 1}, {1, 1, 1, 1} })
  alphas "alpha of its vertex colors"
end)

test("a texture transform scales, then turns counterclockwise, then moves", function()
  local file, _, _, use = textured()
  use.extensions = {KHR_texture_transform = {scale = {2, 3}, rotation = math.pi / 2, offset = {0.25, 0.5}}}
  local mesh = file:read()[1].element
  test.near({mesh.points[3], mesh.uvs[3]}, { {1, 1, 0}, {0.25 + 3, 1 - (0.5 - 2)} }, 1e-9)
end)

test("a texture uses the set of coordinates that it names, also as normalized integers", function()
  local file, primitive, _, use = textured()
  use.texCoord = 1
  test.equal(file:read "no TEXCOORD_1"[1].texture.width, 0)
  primitive.attributes.TEXCOORD_1 = file:accessor("I2", uvs_of({65535, 65535}, {0, 0}), {normalized = true})
  test.equal(texel_at(file:read()[1], 0.25, 0.25), WHITE)
  use.extensions = {KHR_texture_transform = {texCoord = 0}}
  test.equal(texel_at(file:read()[1], 0.25, 0.25), RED)
end)

test("a WebP image is read from a view, a data URI or a file", function()
  local file, webp = textured(), gltf.encode("webp 2", table.concat(TEXELS))
  test.write("my wood.webp", webp)
  file.root.extensionsRequired = {"EXT_texture_webp"}
  file.root.textures[1] = {extensions = {EXT_texture_webp = {source = 0}}}
  for _, image in ipairs{ {bufferView = file:view(webp)}, {uri = "data:image/webp;base64," .. gltf.base64(webp)},
    {uri = "my%20wood.webp"}, {uri = "C:\\Users\\me\\my wood.webp"} } do
    file.root.images[1] = image
    test.equal(texel_at(file:read()[1], 0.25, 0.75), BLUE)
  end
end)

test("a texture that cannot be had is named, and the model opens without it", function()
  local file = textured()
  for warning, image in pairs{
    ['"gone.png" is missing'] = {uri = "maps/gone.png"}, ["is not fetched"] = {uri = "https://host.invalid/a.png"},
    ['"wood" cannot be decoded'] = {name = "wood", uri = "data:,text"}, ["base64"] = {uri = "data:;base64,!"},
    ['"images[0]" has no data'] = {}, ['"short" is left out'] = {name = "short",
      bufferView = file:add("bufferViews", {buffer = 0, byteLength = 9999})},
  } do
    file.root.images[1] = image
    test.equal(file:read(warning).triangles, 2)
  end
  file.root.textures[1] = {extensions = {KHR_texture_basisu = {source = 0}}}
  file:read "KHR_texture_basisu"
  file.root.textures[1] = {source = 5}
  file:read("textures[0].source names images[5]", "textures[0] is left out")
end)

test.finish()
