-- A robot arm as a chain of structures. Each link starts with the transform of its joint, behind a label, and ends by
-- executing the next link, so one edit turns a joint and all that hangs from it.
local ficus = require "ficus"
local T, shape = ficus.transform, ficus.shape

local ORANGE, GRAPHITE, STEEL, RUBBER = "#ff7a1a", "#4a5160", "#c9cfd9", "#22252b"
local SHOULDER_HEIGHT, UPPER_ARM, FOREARM, HAND = 2.7, 4.6, 4.0, 2.75

-- A cylinder with rounded rims.
local function drum(from, to, radius)
  local base = ficus.point(table.unpack(from))
  local axis = ficus.point(table.unpack(to)) - base
  local length, profile = axis:length(), {}
  local round = math.min(0.16 * radius, 0.45 * length)
  for rim = 0, 1 do
    for step = 0, 3 do
      local angle = math.pi / 2 * (rim + step / 3)
      local middle = rim == 0 and round or length - round
      profile[#profile + 1] = {radius - round + round * math.sin(angle), middle - round * math.cos(angle)}
    end
  end
  return shape.revolve(profile, {base = base, axis = axis, segments = 32})
end

-- A joint's housing, along y, with a cap at the end `to`.
local function housing(link, x, z, from, to, radius)
  local out = to > from and 1 or -1
  link:color(GRAPHITE):mesh(drum({x, from, z}, {x, to, z}, radius))
  link:color(ORANGE):mesh(drum({x, to - 0.1 * out, z}, {x, to + 0.16 * out, z}, 0.88 * radius))
  link:color(STEEL):mesh(drum({x, to, z}, {x, to + 0.22 * out, z}, 0.3 * radius))
end

-- A tube along x between two housings, with a collar at each end.
local function tube(link, y, length, radius, end_radius)
  link:color(STEEL):mesh(shape.cone({0, y, 0}, {length, y, 0}, radius, end_radius, {segments = 32}))
  link:color(GRAPHITE):mesh(drum({0, y, 0}, {1.25, y, 0}, radius + 0.05))
  link:mesh(drum({length - 1.05, y, 0}, {length, y, 0}, end_radius + 0.08))
  link:color(ORANGE):mesh(drum({1.25, y, 0}, {1.4, y, 0}, radius + 0.02))
end

local function block(link, center, size)
  link:local_transform(T.translate(center), "pre"):mesh(shape.box(size))
  link:local_transform(T.translate(center):inverse(), "pre")
end

local arm = {}

-- Returns the root of the chain.
function arm.build(store)
  local function link(name) return store:structure(name):label "joint":local_transform(T.identity()) end
  local function attach(parent, offset, child) parent:local_transform(T.translate(offset), "pre"):execute(child) end

  local finger = link "finger"
  finger:color(STEEL):mesh(shape.extrude({{0, -0.2, 0}, {1.1, -0.2, 0}, {1.1, -0.2, 0.1}, {0.4, -0.2, 0.3},
                                          {0, -0.2, 0.3}}, {0, 0.4, 0}))
  block(finger:color(RUBBER), {0.8, 0, -0.025}, {0.56, 0.36, 0.05})

  local gripper = link "gripper"
  gripper:color(ORANGE):mesh(drum({1.05, 0, 0}, {1.25, 0, 0}, 0.48))
  gripper:color(GRAPHITE):mesh(drum({1.2, 0, 0}, {1.55, 0, 0}, 0.4))
  block(gripper, {1.65, 0, 0}, {0.3, 0.62, 2.1})
  gripper:color(STEEL):mesh(drum({1.83, 0, -1}, {1.83, 0, 1}, 0.08))
  attach(gripper, {1.8, 0, 0}, finger)
  gripper:local_transform(T.rotate_x(math.pi), "pre"):execute(finger)

  local wrist = link "wrist"
  housing(wrist, 0, 0, 0.48, -0.48, 0.5)
  wrist:color(GRAPHITE):mesh(drum({0, 0, 0}, {0.8, 0, 0}, 0.42))
  wrist:color(STEEL):mesh(drum({0.75, 0, 0}, {1.1, 0, 0}, 0.34)):execute(gripper)

  local forearm = link "forearm"
  housing(forearm, 0, 0, -0.55, 0.55, 0.66)
  tube(forearm, 0, FOREARM, 0.44, 0.33)
  housing(forearm, FOREARM, 0, -0.5, 0.45, 0.5)
  attach(forearm, {FOREARM, -1, 0}, wrist)

  local upper_arm = link "upper arm"
  housing(upper_arm, 0, 0, 0.7, -0.7, 0.9)
  tube(upper_arm, 0, UPPER_ARM, 0.58, 0.47)
  housing(upper_arm, UPPER_ARM, 0, 0.62, -0.62, 0.7)
  attach(upper_arm, {UPPER_ARM, 1.2, 0}, forearm)

  local turret = link "turret"
  turret:color(ORANGE):mesh(drum({0, 0, 1.05}, {0, 0, 1.25}, 1.02))
  turret:color(GRAPHITE):mesh(drum({0, 0, 1.2}, {0, 0, SHOULDER_HEIGHT}, 0.88))
  housing(turret, 0, SHOULDER_HEIGHT, -0.95, 0.95, 0.92)
  attach(turret, {0, -1.67, SHOULDER_HEIGHT}, upper_arm)

  local base = store:structure "arm"
  base:color(GRAPHITE):mesh(drum({0, 0, 0}, {0, 0, 0.3}, 1.8))
  base:color(STEEL):mesh(shape.cone({0, 0, 0.3}, {0, 0, 1.1}, 1.25, 0.95))
  store:structure "bolt":mesh(shape.cylinder({1.52, 0, 0.3}, {1.52, 0, 0.42}, 0.13, {segments = 6}))
  for _ = 1, 8 do base:local_transform(T.rotate_z(math.pi / 4), "pre"):execute "bolt" end
  return base:local_transform(T.identity()):execute(turret)
end

-- Sets the joints so that the gripper points down at `target`, turned by `heading`, with its fingers `gap` apart.
function arm.reach(store, target, heading, gap)
  local function set(name, matrix) store:structure(name):replace_after "joint":local_transform(matrix) end
  local side = -1.67 + 1.2 - 1 -- how far the wrist lies beside the turret's axis
  local out = math.sqrt(target.x ^ 2 + target.y ^ 2 - side ^ 2)
  local up = target.z + HAND - SHOULDER_HEIGHT
  local swing = math.atan(target.y, target.x) - math.atan(side, out)
  local elbow = math.acos((out ^ 2 + up ^ 2 - UPPER_ARM ^ 2 - FOREARM ^ 2) / (2 * UPPER_ARM * FOREARM))
  local shoulder = math.atan(up, out) + math.atan(FOREARM * math.sin(elbow), UPPER_ARM + FOREARM * math.cos(elbow))
  set("turret", T.rotate_z(swing))
  set("upper arm", T.rotate_y(-shoulder))
  set("forearm", T.rotate_y(elbow))
  set("wrist", T.rotate_y(math.pi / 2 + shoulder - elbow))
  set("gripper", T.rotate_x(swing - heading))
  set("finger", T.translate{0, 0, gap / 2 + 0.05})
end

return arm
