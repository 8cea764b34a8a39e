-- Draws one scene with Ficus and prints its figures as the peers do. usage: ficus measure.lua SCENE
local ficus, scenes, stage = require "ficus", require "scenes", require "stage"

local PICKS = 200
local scene, store = scenes[arg[1]](), ficus.store()
local window, figures = stage.open(store), {}

local start = ficus.time()
local root, move = stage.build(store, scene)
window:post(root, {view = 1}):set_display_mode(scene.mode or "model")

local times, last_eye, last_target = {}, {}, {}
for f = 0, stage.WARM_UP + stage.FRAMES - 1 do
  local eye, target, moves = scene.frame(f)
  local before = ficus.time()
  if eye[1] ~= last_eye[1] or target[1] ~= last_target[1] then stage.aim(window, eye, target) end
  last_eye, last_target = eye, target
  move(moves)
  stage.draw(window)
  figures.first_ms = figures.first_ms or (ficus.time() - start) * 1e3
  if f >= stage.WARM_UP then times[#times + 1] = (ficus.time() - before) * 1e3 end
end
table.sort(times)
figures.frame_ms = times[stage.FRAMES // 2 + 1]

window:pick(stage.WIDTH / 2, stage.HEIGHT / 2)
start = ficus.time()
for i = 0, PICKS - 1 do window:pick(340.5 + i * 37 % 600, 210.5 + i * 53 % 300) end
figures.pick_ms = (ficus.time() - start) * 1e3 / PICKS
local status <close> = assert(io.open "/proc/self/status")
figures.peak_mb = status:read "a":match "VmHWM:%s*(%d+)" / 1024

if arg[2] then window:save(arg[2]) end
local fast = window:pixels()
local wrong, covered = require "picture".compare(fast, window:set_exact(true):pixels(), 24)
figures.wrong_percent = 100 * wrong / math.max(covered, 1)

for name, value in pairs(figures) do io.write(("%s=%g "):format(name, value)) end
window:close()
