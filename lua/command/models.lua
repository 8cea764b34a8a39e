-- Opens the model files and archives of the command line.
local ficus = require "ficus"
local interrupt = require "command.interrupt"
local options = require "command.options"
local report = require "command.report"
local script = require "command.script"
local system = require "command.system"

local models = {}

local QUIET_SECONDS, STANDARD_ERROR = 0.5, 2

-- Shows a long load's progress on a terminal, and cancels it on Ctrl-C. Closing it clears the line.
---@param name string
---@return table
local function progress_line(name)
  local start, shown, on_terminal = os.time(), nil, system.is_terminal(STANDARD_ERROR)
  local line = {}
  function line.update(fraction)
    local percent = math.floor(100 * fraction)
    if on_terminal and percent ~= shown and os.time() - start > QUIET_SECONDS then
      io.stderr:write(("\rficus: reading %s: %d%%\27[K"):format(name, percent))
      shown = percent
    end
    return not interrupt.pending()
  end
  return setmetatable(line, {__close = function() io.stderr:write(shown and "\r\27[K" or "") end})
end

---@param store ficus.Store
---@param path string
---@return ficus.Id[] roots
---@return table? what the importer found
local function read(store, path)
  script.note(path)
  if options.extension(path) == "ficus" then
    store:load(path, {conflict = "abandon"})
    return ficus.archive.roots(path)
  end
  local line <close> = progress_line(path)
  local root, found = store:import(path, {progress = line.update})
  if found.warning then report.notice(found.warning) end
  return {root}, found
end

---@param paths string[]
---@return ficus.Store
---@return ficus.Structure root
---@return table? what the importer found in the first file
local function load_all(paths)
  local store, roots, first = ficus.store(), {}, nil
  for _, path in ipairs(paths) do
    local more, found = read(store, path)
    table.move(more, 1, #more, #roots + 1, roots)
    first = first or found
  end
  if #roots == 1 then return store, store:structure(roots[1]), first end
  local id = "all"
  while store:find(id) do id = id .. "'" end
  local root = store:structure(id)
  for _, each in ipairs(roots) do root:execute(each) end
  return store, root, first
end

---@param session table
function models.open(session)
  local settings = session.settings
  local store, root, found = load_all(settings.models)
  if settings.interactive then _G.store, _G.root = store, root end
  if settings.info then require("command.info").print(store, root, found and found.unit_name) end

  local needs_picture = settings.output and not session.output.is_archive
  if settings.info and not needs_picture then return end
  local headless = session:is_headless()
  if headless and session.output.is_archive then return end

  local title = settings.models[1]:match "[^/]*$" .. (#settings.models > 1 and ", ..." or "")
  if ficus.viewer then
    local viewer = ficus.viewer(store, root, {title = title, files = settings.models, tools = not headless})
    if settings.interactive then _G.viewer = viewer end
  else
    ficus.window(store, {title = title}):post(root, {view = 1}):fit(1)
  end
  session.finished = headless -- saving draws the one frame
end

return models
