-- The geometry library as a script sees it. The mathematics itself is tested in C.
local ficus, test = require "ficus", require "test"
local point, vector, T = ficus.point, ficus.vector, ficus.transform
local view, query, shape = ficus.view, ficus.query, ficus.shape
local near, equal, raises, pi = test.near, test.equal, test.raises, math.pi
local P = point(1, 2, 3)

test("points and vectors mix only as geometry allows", function()
  equal(P - point(1, 1, 1), vector(0, 1, 2))
  equal(P + {1, 1}, point(2, 3, 3))
  equal(P - {1, 1, 1}, point(0, 1, 2))
  equal({2, 2, 2} - P, vector(1, 0, -1))
  equal(vector(1, 0) + P, point(2, 2, 3))
  equal(-(2 * vector(P) * 3) / 6, vector(-1, -2, -3))
  raises(function() return P + P end, "two points")
  raises(function() return 2 * P end, "scale a point")
  raises(function() return vector(P) - P end, "a point from a vector")
  raises(function() return vector(P) * vector(P) end, "dot and cross")
  raises(function() return vector(P) / 0 end, "by 0")
  raises(function() return vector(1e308, 0) * 10 end, "too large")
  raises(function() return T.rotate(P, 1) end, "rotate: axis must be a vector", "got a point")
end)

test("values are immutable, compare by content and print as they read", function()
  assert(P == point{1, 2, 3} and P ~= vector(1, 2, 3) and T.identity() == T.scale(1) and T.identity() ~= P)
  raises(function() P.x = 0 end, "cannot set")
  equal(tostring(point(0.1, -0.0, 1e20)), "point(0.1, 0, 1e+20)")
  for _, value in ipairs{vector(1 / 3, pi, 1e-300), T.rotate({1, 2, 3}, 1, P)} do
    assert(load("return " .. tostring(value), "value", "t", ficus)() == value)
  end
  equal({P:unpack()}, {1, 2, 3})
end)

test("an error names the line, the function, the argument and the value", function()
  raises(function() T.translate{1, 0 / 0} end, "test_binding.lua:", "translate: offset[2]", "NaN")
  raises(function() ficus.centroid{{0, 0}, {1, "x"}} end, "centroid: points[2][2]", '"x"')
  raises(function() ficus.centroid{0, 0, 0, 1} end, "flat list of 4")
  raises(function() ficus.centroid{x = 1} end, "points must be a list", '"x"')
  raises(function() ficus.centroid{0, 0, math.huge} end, "points[3]", "finite")
  raises(function() shape.extrude({{{0, 0}, {1, 0}, {0, 1}}, {true}}, 1) end, "contours[2][1]")
  raises(function() view.mapping{projection = "oblique"} end, '"parallel" or "perspective"')
  raises(function() shape.sphere(1, {segmnts = 8}) end, '"segmnts"', '"segments"')
  raises(function() ficus.matrix{{1}, {2}, {3}, {4}} end, "rows[1]")
  raises(function() T.identity():get(0, 1) end, "row must be from 1 to 4")
  raises(function() ficus.camera.view{eye = P, fov = 1, height = 1} end, "not both")
  raises(function() ficus.camera.view{eye = P, up = {0, 0, 0}} end, "up is zero")
  raises(function() view.volume{clip = {0, 0, 0, 0, 0, 0}} end, "clip is empty")
end)

test("vectors have products and parts", function()
  local v = vector(3, 4)
  equal({v:length(), v:dot{1, 1}, v:cross{0, 0, 1}}, {5, 7, vector(4, -3, 0)})
  near({v:normalized(), v:perpendicular(), v:angle{-4, 3}}, {{0.6, 0.8, 0}, {-0.8, 0.6, 0}, pi / 2})
  equal({v:decompose{2, 0}}, {{3, 0, 0}, {0, 4, 0}})
  equal(v:tensor{0, 0, 1} * vector(0, 0, 2), 2 * v)
  equal(v:cross_matrix() * vector(0, 0, 1), v:cross{0, 0, 1})
end)

test("points combine and change coordinates", function()
  equal(ficus.combine({0.5, 0.5}, {0, 0, 0, 2, 4, 6}), P)
  equal(ficus.combine({1, -1}, {P, {1, 1}}), vector(0, 1, 3))
  equal(ficus.centroid{{0, 0}, {2, 4, 6}}, P)
  near(ficus.barycentric({1, 2}, {{0, 0}, {4, 0}, {0, 4}}), {0.25, 0.25, 0.5})
  near({ficus.cylindrical(P:cylindrical()), ficus.spherical(P:spherical())}, {P, P})
  near({point(0, 2, 0):spherical()}, {2, pi / 2, pi / 2})
  near({ficus.ratio({0, 0}, {1, 1}, {3, 3}), ficus.cross_ratio({0, 0}, {1, 0}, {3, 0}, {4, 0})}, {0.5, 9 / 8})
  equal({P:distance{1, 2, 5}, P:lerp({3, 2, 3}, 0.5), point{2, 4, 6, 2}}, {2, {2, 2, 3}, P})
  raises(function() point{1, 0, 0, 0} end, "at infinity")
end)

test("a matrix acts on each kind of thing in its own way", function()
  local m = T.translate{1, 0, 0} * T.scale{2, 1}
  equal({m * P, m * {1, 2, 3}, m * vector(P), m * {1, 2, 3, 0}}, {{3, 2, 3}, {3, 2, 3}, {2, 2, 3}, {2, 2, 3, 0}})
  equal({m:normal{1, 1, 0}, m:normal_matrix(), m:inverse() * m}, {{0.5, 1, 0}, T.scale{0.5, 1}, T.identity()})
  equal(m:box{{0, 0, 0}, {1, 1, 1}}, {1, 3, 0, 1, 0, 1})
  equal(m:plane{point = P, normal = {5, 0, 0}}, {point = {3, 2, 3}, normal = {1, 0, 0}})
  equal({m:determinant(), m:handedness(), m:is_affine(), m:is_rigid(), m:transpose():get(4, 1)}, {2, 1, true, false, 1})
  equal(T.frame(m:frame()), m)
  equal(m:export "column_major"[13], 1)
  equal(ficus.matrix(m:export "row_vector", "row_vector"), m)
  equal(T.lift{{2, 0, 1}, {0, 1, 0}, {0, 0, 1}}, m)
  raises(function() ficus.matrix(m:export "row_major") end, "layout")
  raises(function() return P * m end, "on the left")
end)

test("each transform takes its arguments in order", function()
  near(T.stretch({0, 0, 1}, 2, {0, 0, 1}) * P, {1, 2, 5})
  near(T.mirror({1, 0, 0}, {2, 0, 0}) * P, {3, 2, 3})
  near(T.shear_angle({0, 0, 1}, {1, 0, 0}, pi / 4, {0, 0, 1}), T.shear({0, 0, 1}, {1, 0, 0}, 1, {0, 0, 1}))
  near(T.align({1, 0, 0}, {0, 1, 0}), T.rotate_z(pi / 2))
  near(T.align_pairs({1, 0, 0}, {0, 1, 0}, {1, 0, 0}, {0, 0, 1}), T.rotate_x(pi / 2))
  near(T.affine(T.rotate_y(1), P), T.rotate({0, 1, 0}, 1, P))
  near(T.project{point = {0, 0, 1}, normal = {0, 0, 1}} * P, {1, 2, 1})
  near(T.project({point = {0, 0, 0}, normal = {0, 0, 1}}, vector(1, 0, 1)) * P, {-2, 2, 0})
  near(T.window_viewport({0, 2, 0, 4}, {0, 1, 0, 1}) * P, {0.5, 0.5, 3})
  local motion = T.screw({1, 0, 0}, {0, 0, 1}, 2, {0, 0, 4})
  near({T.interpolate(T.identity(), motion, 0.5):axis_angle()}, {{1, 0, 0}, {0, 0, 1}, 1, {0, 0, 2}})
  near(ficus.frame.change({origin = P}, ficus.frame.orthonormal(P, {1, 0, 0}, {0, 0, 1})) * P, {2, 3, 1})
end)

test("mappings are tables that stereo and tile rewrite", function()
  local orientation, mapping = view.off_axis{eye = {0, 0, 2}, lower_left = {0, 0}, lower_right = {4, 0},
    upper_left = {0, 2}, near = 1}
  equal(mapping.back_plane, nil)
  near(view.mapping(mapping) * orientation * point(4, 2, 0), {1, 1, 0.5})
  near(view.mapping(view.tile(mapping, {0.5, 1, 0, 1})) * orientation * point(3, 2, 0), {0.5, 1, 0.5})
  local left, right = view.stereo(mapping, 0.2)
  near(right.prp - left.prp, {0.2, 0, 0})
  near(view.frustum(-1, 1, -1, 1, 1) * {0, 0, -1, 0}, {0, 0, 1, 1})
  near(view.ortho(0, 2, 0, 2, 1, 3) * point(2, 0, -3), {1, -1, 1})
  near(view.orientation{vrp = P}, view.look_at(P, {1, 2, 0}, {0, 1, 0}))
  local top = view.preset("top", {0, 2, 0, 2, 0, 1}, {viewport = {0.5, 1, 0, 0.5}, margin = 0.5})
  near({view.volume(top)[1].x, view.volume(top)[8].y}, {-1, 3})
end)

test("camera functions return a new camera", function()
  local camera = {eye = {0, -5, 0}, target = {0, 0, 0}, height = 2}
  near(ficus.camera.preset(camera, "top").eye, {0, 0, 5})
  near(ficus.camera.fit(camera, {0, 4, 0, 1, 0, 1}, 2).height, 2.1)
  near(ficus.camera.transform(camera, T.scale(2)), {eye = {0, -10, 0}, target = {0, 0, 0}, up = {0, 0, 1}, height = 4,
    viewport = {0, 1, 0, 1}})
  near(ficus.camera.place(camera, {origin = P}).target, {1, 2, -2})
  local orientation, mapping = ficus.camera.mapping(camera)
  near(T.frame(ficus.camera.frame(camera)) * orientation, T.identity())
  equal(view.mapping(mapping), ficus.camera.view(camera).mapping)
  equal(camera, {eye = {0, -5, 0}, target = {0, 0, 0}, height = 2})
end)

test("a pipeline runs both ways", function()
  local pipeline = ficus.pipeline{modeling = T.translate{1, 0, 0}, view = ficus.camera.view{eye = {0, 0, 5}, height = 4,
    near = 1, far = 9}, workstation = view.workstation_transform({0, 1, 0, 1}, {0, 100, 0, 100})}
  near(pipeline:point("mc", "dc", {0, 0, 0}), {75, 50, 0.5})
  near(pipeline:matrix("dc", "wc") * point(75, 50, 0.5), {1, 0, 0})
  local ray = pipeline:ray(75, 50)
  near(ray, {origin = {1, 0, 4}, direction = {0, 0, -1}})
  near(pipeline:footprint(75, 50, query.ray_sphere(ray, {1, 0, 0}, 1))[1], {0.98, -0.02, 1})
  raises(function() pipeline:point("mc", "ndc", P) end, '"npc"')
end)

test("clipping takes and returns homogeneous points", function()
  near({ficus.clip.segment({0.5, 0.5, 0.5}, vector(1, 0, 0))}, {{0.5, 0.5, 0.5, 1}, {2 / 3, 1 / 3, 1 / 3, 2 / 3}})
  equal(ficus.clip.segment(P, P), nil)
  equal(#ficus.clip.polygon({{0, 0}, {1, 0}, {0, 1}}, {clip = {0, 0.5, 0, 1}}), 4)
  near(ficus.perspective_weights({0.5, 0.5}, {1, 3}), {0.75, 0.25})
end)

test("a query returns a hit or nil", function()
  local down, ground = {origin = P, direction = {0, 0, -1}}, query.plane({0, 0}, {1, 0}, {0, 1})
  local hit = {t = 3, point = {1, 2, 0}, normal = {0, 0, 1}}
  equal({query.line_plane(down, ground), query.ray_box(down, {0, 4, 0, 4, -1, 0})}, {hit, hit})
  equal(query.ray_triangle(down, {0, 0}, {4, 0}, {0, 4}).uv, {0.25, 0.5})
  equal({query.ray_triangle(down, {0, 0}, {1, 0}, {0, 1})}, {})
  equal({query.plane_distance(P, ground), query.line_distance({4, 6}, down)}, {3, 5})
  equal({query.nearest_points(down, {origin = {0, 0}, direction = {1, 0}})}, {{1, 2, 0}, {1, 0, 0}})
  equal({query.bounding_box{P, {0, 0}}, query.bounding_sphere{{0, 0}, {2, 0}}}, {{0, 1, 0, 2, 0, 3}, {1, 0, 0}, 1})
  near(query.cylinder_normal({0, 5, 1}, {0, 0}, {0, 0, 1}), {0, 1, 0})
  near(query.cone_normal({0, 5, 1}, {0, 0}, {0, 0, 4}, 3), {0, 0.8, 0.6})
end)

test("shapes fill the boxes that their arguments say", function()
  local origin, top, square = {0, 0, 0}, {0, 0, 2}, {{0, 0}, {1, 0}, {1, 1}, {0, 1}}
  for mesh, box in pairs{
    [shape.box(2)] = {-1, 1, -1, 1, -1, 1},
    [shape.sphere(P, 1)] = {0, 2, 1, 3, 2, 4},
    [shape.cylinder(origin, top, 1)] = {-1, 1, -1, 1, 0, 2},
    [shape.cone(origin, top, 1, {segments = 4})] = {-1, 1, -1, 1, 0, 2},
    [shape.cone(origin, top, 1, 3)] = {-3, 3, -3, 3, 0, 2},
    [shape.arrow(origin, top, 0.1, {head_radius = 0.5})] = {-0.5, 0.5, -0.5, 0.5, 0, 2},
    [shape.torus(2, 1)] = {-3, 3, -3, 3, -1, 1},
    [shape.torus(origin, {1, 0, 0}, 2, 1)] = {-1, 1, -3, 3, -3, 3},
    [shape.extrude(square, 2)] = {0, 1, 0, 1, 0, 2},
    [shape.extrude({square}, {1, 0, 2})] = {0, 2, 0, 1, 0, 2},
    [shape.revolve({{1, 0}, {2, 1}}, {angle = pi, base = top})] = {-2, 2, 0, 2, 2, 3},
    [shape.nurbs_surface{points = {{0, 0}, {1, 0}, {0, 1}, {1, 1, 1}}, u_count = 2}] = {0, 1, 0, 1, 0, 1},
    [{points = shape.circle(P, {0, 1, 0}, 1)}] = {0, 2, 2, 2, 2, 4},
    [{points = shape.arc(origin, top, {1, 0}, pi)}] = {-1, 1, 0, 1, 0, 0},
    [{points = shape.nurbs_curve{points = {{0, 0}, {1, 2}, {2, 0}}}}] = {0, 2, 0, 1, 0, 0},
  } do
    near(query.bounding_box(mesh.points), box)
  end
  near({ficus.nurbs.curve_point({points = {{0, 0}, {1, 2}, {2, 0}}}, 0.5)}, {{1, 1, 0}, {2, 0, 0}})
  near({ficus.nurbs.surface_point({points = {{0, 0}, {2, 0}, {0, 4}, {2, 4}}, u_count = 2}, 0.5, 1)},
    {{1, 4, 0}, {0, 0, 1}})
end)

test("a shape is a table that can be read, copied and changed", function()
  local s = ficus.store():structure "s"
  local copy = {}
  for key, list in pairs(shape.box(2)) do copy[key] = list end
  equal({#copy.points, #copy.triangles, #copy.normals, #copy.uvs, #copy.edges}, {24, 36, 24, 24, 24})
  s:mesh(shape.box(2)):mesh(copy)
  equal(s:element(1), s:element(2))

  local changed = shape.box(2)
  changed.points[1], changed.normals, changed.colors = P, nil, {}
  for i = 1, 24 do changed.colors[i] = "red" end
  collectgarbage()
  local stored = s:mesh(changed):element(3)
  equal({stored.points[1], stored.colors[24], stored.triangles}, {P, {1, 0, 0, 1}, copy.triangles})
  equal(stored.normals, nil)
  raises(function() s:mesh{points = {P}, triangles = {1, 1, 2}} end, "triangles[3] must be from 1 to 1")
end)

test.finish()
