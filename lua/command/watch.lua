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

-- Windows pair up in the order of their opening. One that the operator closed comes back with the next run.
---@param before ficus.Workstation[] every window that was open
---@param opened ficus.Workstation[]
function Watcher:take_over(before, opened)
  for number, window in ipairs(opened) do
    local old = self.windows[number]
    carry.remember(window)
    if old and old:is_open() then
      local state = carry.read(old)
      window:take_window(old)
      report.attempt(carry.apply, state, window)
    end
  end
  for _, window in ipairs(before) do window:close() end
  self.windows = opened
end

---@return boolean succeeded
---@return string? message
function Watcher:build()
  local session, before, hidden = self.session, ficus.windows(), {}
  local callbacks, outputs = loop.suspend(), session:restart()
  script.forget_modules()
  session.hidden_windows = hidden
  local succeeded, message = report.attempt(function()
    self.build_scene(session)
    session:apply_view()
  end)
  session.hidden_windows = nil

  local opened = opened_since(before)
  if not succeeded then loop.suspend() end
  if succeeded or #before == 0 then -- with no good scene to keep, a half-built one can at least show the error
    self:take_over(before, opened)
    for window in pairs(hidden) do
      if window:is_open() then window:set_visible(true) end
    end
  else
    session:restart(outputs)
    for _, window in ipairs(opened) do window:close() end
    loop.resume(callbacks)
  end
  return succeeded, message
end

function Watcher:rerun()
  local session = self.session
  report.failed = false
  session.resume()
  local succeeded, message = self:build()
  if not succeeded then
    show_everywhere(message)
  elseif session.headless and report.attempt(session.run, session) and not report.failed then
    report.attempt(session.save, session)
  end
  collectgarbage() -- the old model's size is hidden from the collector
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

function Watcher:check()
  if ficus.time() < self.next_check then return end
  self.next_check = ficus.time() + INTERVAL
  local path = self:settled_change()
  if not path then return end
  report.notice(path .. " changed")
  self:rerun()
end

-- Until Ctrl-C, ficus.quit, or the operator closes the last window.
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
