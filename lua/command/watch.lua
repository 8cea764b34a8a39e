-- --watch: builds the scene again when a file that went into it changes.
--
-- The new run opens its windows hidden. Only if it succeeds do they move into the old ones' places on the desktop, so
-- a run that fails has touched nothing.
local carry = require "command.carry"
local ficus = require "ficus"
local interrupt = require "command.interrupt"
local loop = require "ficus.loop"
local report = require "command.report"
local script = require "command.script"
local system = require "command.system"
local views = require "command.views"

local INTERVAL = 0.1

local Watcher = {interval = INTERVAL}
Watcher.__index = Watcher

---@param message string?
local function show_everywhere(message)
  for _, window in ipairs(ficus.windows()) do window:set_message(message) end
end

---@param before ficus.Workstation[]
---@return ficus.Workstation[]
local function opened_since(before)
  local known, opened = {}, {}
  for _, window in ipairs(before) do known[window] = true end
  for _, window in ipairs(ficus.windows()) do
    if not known[window] then opened[#opened + 1] = window end
  end
  return opened
end

-- Shows this run's windows in place of the previous run's. Windows are paired in the order in which they were opened.
---@param run {before: ficus.Workstation[], hidden: table<ficus.Workstation, boolean>, shown: boolean?}
function Watcher:show(run)
  if run.shown then return end
  run.shown, self.session.hidden_windows = true, nil
  local opened = opened_since(run.before)
  for number, window in ipairs(opened) do
    local old = self.windows[number]
    carry.remember(window)
    if old and old:is_open() then
      local state = carry.read(old)
      window:take_window(old)
      report.attempt(carry.apply, state, window)
    end
    if run.hidden[window] then window:set_visible(true) end
  end
  for _, window in ipairs(run.before) do window:close() end
  self.windows = opened
end

---@return boolean
local function viewer_is_loading()
  for _, window in ipairs(ficus.windows()) do
    local viewer = views.viewer_of(window)
    if viewer and viewer.loading then return true end
  end
  return false
end

-- Handles a script that runs the event loop itself or waits for input. A timer fires only once the script does so, and
-- by then its scene is built and can be shown. When a file changes, the timer asks the script to quit.
---@param run table
function Watcher:serve_while_running(run)
  run.timer = ficus.after(run.timer and INTERVAL or 0, function()
    if not viewer_is_loading() then
      self:show(run)
      self.outdated = self.outdated or self:has_changed()
      if self.outdated then ficus.quit() end
    end
    self:serve_while_running(run)
  end)
end

---@return boolean succeeded
---@return string? message
function Watcher:build()
  local session, run = self.session, {before = ficus.windows(), hidden = {}}
  local callbacks, outputs = loop.suspend(), session:restart()
  script.forget_modules()
  session.hidden_windows = #run.before > 0 and run.hidden or nil
  self:serve_while_running(run)
  local succeeded, message = report.attempt(function()
    self.build_scene(session)
    session:apply_view()
  end)
  run.timer:cancel()
  session.hidden_windows = nil

  if not succeeded then loop.suspend() end
  -- If there is no earlier scene to keep, a half-built one is used to show the error.
  if succeeded or run.shown or #run.before == 0 then
    self:show(run)
  else
    session:restart(outputs)
    for _, window in ipairs(opened_since(run.before)) do window:close() end
    loop.resume(callbacks)
  end
  return succeeded, message
end

function Watcher:rerun()
  local session = self.session
  report.failed, self.outdated = false, false
  session.resume()
  local succeeded, message = self:build()
  if self.outdated and not interrupt.pending() then return self:rerun() end
  if not succeeded then
    show_everywhere(message)
  elseif session.headless and report.attempt(session.run, session) and not report.failed then
    report.attempt(session.save, session)
  end
  collectgarbage() -- The collector does not know how much C memory the old model holds.
end

-- An editor may save in several steps, with the file missing between them, so a change counts once it has settled.
---@return string? path
function Watcher:settled_change()
  local changed, settled, stamps = nil, true, {}
  for path, known in pairs(script.stamps) do
    local stamp = system.stamp(path) or false
    stamps[path] = stamp
    if stamp and stamp ~= known then changed = path end
    if stamp ~= self.stamps[path] then settled = false end
  end
  self.stamps = stamps
  if not (changed and settled) then return nil end
  for path, stamp in pairs(stamps) do script.stamps[path] = stamp end
  return changed
end

---@return boolean
function Watcher:has_changed()
  if system.now() < self.next_check then return false end
  self.next_check = system.now() + INTERVAL
  local path = self:settled_change()
  if path then report.notice(path .. " changed") end
  return path ~= nil
end

function Watcher:check()
  if self:has_changed() then self:rerun() end
end

-- Runs until Ctrl-C, until ficus.quit, or until the user closes the last window.
function Watcher:run()
  while not (interrupt.pending() or loop.quitting() or #self.windows > 0 and #ficus.windows() == 0) do
    if self.session.headless then
      system.sleep(INTERVAL)
    else
      report.attempt(ficus.wait, INTERVAL)
    end
    self:check()
  end
end

---@param session table
---@param build_scene fun(session: table)
---@return table
function Watcher.start(session, build_scene)
  local self = {session = session, build_scene = build_scene, windows = {}, stamps = {}, next_check = 0}
  ficus.on_error(function(problem) show_everywhere(report.error(problem)) end)
  setmetatable(self, Watcher):rerun()
  return self
end

return Watcher
