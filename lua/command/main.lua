-- Runs a script, or the code after -e.

---@param words string[] the command line
---@return integer status
return function(words)
  local first = words[1] == "--headless" and 2 or 1
  _G.arg = table.move(words, 0, #words, -first, {})
  local chunk, problem
  if words[first] == "-e" then
    chunk, problem = load(words[first + 1], "=(command line)")
  else
    package.path = (words[first]:match "^(.*)/" or ".") .. "/?.lua;" .. package.path
    chunk, problem = loadfile(words[first])
  end
  if chunk then chunk, problem = xpcall(chunk, debug.traceback, table.unpack(words, first + 1)) end
  if not chunk then io.stderr:write("ficus: ", tostring(problem), "\n") end
  return chunk and 0 or 1
end
