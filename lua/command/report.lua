-- Prints the command's messages on standard error.
local interrupt = require "command.interrupt"
local system = require "command.system"

local report = {failed = false}

local STANDARD_ERROR = 2

---@param text string
function report.notice(text)
  io.stdout:flush()
  io.stderr:write("ficus: ", text, "\n")
end

-- Prints the warnings about what a model file's reader left out. On a terminal they replace the progress line.
---@param text string
function report.warning(text)
  if system.is_terminal(STANDARD_ERROR) then io.stderr:write "\r\27[K" end
  report.notice("warning: " .. text)
end

---@param message string
---@return string
local function without_own_line(message)
  return (message:gsub("^command/[^:]*:%d+: ", ""):gsub("^ficus/[^:]*:%d+: [%w_]+: ", ""))
end

-- Removes the command's own stack frames from a traceback, and the whole traceback if it has no other frames.
---@param problem string
---@return string
local function trim_traceback(problem)
  local message, frames = problem:match "^(.*)\nstack traceback:(\n.*)$"
  if not message then return problem end
  -- A file that cannot be opened or shown is not an error in a script, so a traceback would not help.
  if frames:find "\n\tcommand/models%.lua" then return without_own_line(message) end
  frames = frames:gsub("\n\t%[C%]: in function 'command%.interrupt%.protect'.*", ""):gsub("\n\tcommand/[^\n]*", "")
  return frames:find ":%d+: in " and message .. "\nstack traceback:" .. frames or message
end

-- Reports an error, unless it is only Ctrl-C, and makes the exit status 1.
---@param problem any
---@return string message without the traceback
function report.error(problem)
  local text = trim_traceback(tostring(problem))
  if not interrupt.pending() then
    report.failed = true
    report.notice(text)
  end
  return (text:gsub("\nstack traceback:.*", ""))
end

---@param action function
---@return boolean succeeded
---@return string? message
function report.attempt(action, ...)
  local succeeded, problem = interrupt.protect(action, ...)
  if succeeded then return true end
  return false, report.error(problem)
end

return report
