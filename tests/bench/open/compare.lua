-- Times the whole way from a model file to a PNG, in Ficus and in f3d, and prints a table of docs/performance.md.
-- The large files are written into FOLDER the first time, and the pictures are left there. f3d needs a display.
-- usage: ficus compare.lua FICUS_COMMAND FOLDER [FILE_NAME...]
local test = require "test"

local HERE, FICUS, FOLDER = arg[0]:match "^(.*)/" or ".", arg[1], arg[2]
local ROUNDS = tonumber(os.getenv "ROUNDS") or 5
local MOST_SECONDS, TIMED_OUT = 120, 124 -- for one run; the status with which `timeout` ends it
local meshes = dofile(HERE .. "/meshes.lua")

local MODELS = {
  {"ring.stl", write = meshes.stl}, {"ring.obj", write = meshes.obj}, {"ring.ply", write = meshes.ply},
  {"ring.glb", write = meshes.glb}, {"cloud.ply", write = meshes.cloud},
  {"tray.step", write = dofile(HERE .. "/assembly.lua")},
  -- Small ones, from Debian's assimp-testmodels and occt-misc.
  {"2CylinderEngine.glb", folder = "/usr/share/assimp/models/glTF2/2CylinderEngine-glTF-Binary"},
  {"bearing.stl", folder = "/usr/share/opencascade/data/stl"},
  {"linkrods.step", folder = "/usr/share/opencascade/data/step"},
}

local function size_of(path)
  local file <close> = io.open(path, "rb")
  return file and file:seek "end"
end

-- A run that is interrupted leaves no half of a file for the next one to measure.
local function write(model, path)
  local file = assert(io.open(path .. ".part", "wb"))
  model.write(file)
  assert(file:close())
  assert(os.rename(path .. ".part", path))
end

-- Adds a run's seconds, seconds of processor time, and megabytes in its largest process to their lists.
local function run(command, figures)
  if figures.timed_out then return end
  local output, status = test.shell(("/usr/bin/time -f 'time: %%e %%U %%S %%M' timeout %d %s"):format(MOST_SECONDS,
    command))
  figures.timed_out = status == TIMED_OUT
  if figures.timed_out then return end
  if status ~= 0 then error(("%s failed: %s"):format(command, output), 0) end
  local elapsed, user, system, kilobytes = output:match "time: (%S+) (%S+) (%S+) (%d+)%s*$"
  table.insert(figures.seconds, tonumber(elapsed))
  table.insert(figures.processor, user + system)
  table.insert(figures.megabytes, kilobytes / 1024)
end

local function median(list)
  table.sort(list)
  return list[(#list + 1) // 2]
end

local has_peer = select(2, test.shell "command -v f3d") == 0

local function measure(name, path)
  local function files(ending) return test.quote(FOLDER .. "/" .. name .. ending) .. " " .. test.quote(path) end
  local commands = {test.quote(FICUS) .. " --headless --size 1280x720 -o " .. files ".png"}
  if has_peer then commands[2] = "f3d --resolution 1280,720 --output " .. files "-f3d.png" end
  local figures, cells = {}, {name, ("%.1f"):format(size_of(path) / 1e6)}
  for i = 1, #commands do figures[i] = {seconds = {}, processor = {}, megabytes = {}} end
  for _ = 1, ROUNDS do -- The two take turns, since a machine's speed drifts.
    for i, command in ipairs(commands) do run(command, figures[i]) end
  end
  local function finished(i) return figures[i] and not figures[i].timed_out end
  for _, column in ipairs{{"seconds", "%.2f"}, {"processor", "%.2f"}, {"megabytes", "%.0f"}} do
    for i = 1, 2 do
      local unfinished = figures[i] and column[1] == "seconds" and "over " .. MOST_SECONDS or ""
      cells[#cells + 1] = finished(i) and column[2]:format(median(figures[i][column[1]])) or unfinished
    end
  end
  local ratio = finished(1) and finished(2) and median(figures[1].seconds) / median(figures[2].seconds)
  cells[#cells + 1] = ratio and ("%.2f"):format(ratio) or ""
  print("| " .. table.concat(cells, " | ") .. " |")
  io.stdout:flush()
end

local chosen = #arg > 2 and {}
for i = 3, #arg do chosen[arg[i]] = true end
assert(os.execute("mkdir -p " .. test.quote(FOLDER)))
print "| model | MB | Ficus s | f3d s | Ficus CPU s | f3d CPU s | Ficus peak MB | f3d peak MB | ratio of s |"
print "|---|---|---|---|---|---|---|---|---|"
for _, model in ipairs(MODELS) do
  local name = model[1]
  local path = (model.folder or FOLDER) .. "/" .. name
  if not chosen or chosen[name] then
    if model.write and not size_of(path) then write(model, path) end
    if size_of(path) then measure(name, path) else print(("| %s | not installed |"):format(name)) end
  end
end
