-- --info: a network's tree, counts and bounds.
local info = {}

local DEEPEST = 100

-- Lists the structures that a structure calls, each once, in the order of their first calls.
---@param structure ficus.Structure
---@return {id: ficus.Id, count: integer}[]
local function children(structure)
  local list, by_id = {}, {}
  for _, call in ipairs(structure:calls()) do
    local id = call.structure
    if not by_id[id] then
      by_id[id] = {id = id, count = 0}
      list[#list + 1] = by_id[id]
    end
    by_id[id].count = by_id[id].count + 1
  end
  return list
end

---@param count integer
---@param noun string
---@return string
local function counted(count, noun)
  return ("%d %s%s"):format(count, noun, count == 1 and "" or "s")
end

-- A shared assembly is expanded only once, so the listing grows with the number of structures, not of instances.
---@param store ficus.Store
---@param node {id: ficus.Id, count: integer}
---@param depth integer
---@param listed table<ficus.Id, boolean>
local function print_tree(store, node, depth, listed)
  local below = children(store:find(node.id))
  local line = ("  "):rep(depth) .. tostring(node.id):gsub("%c", "?") .. (node.count > 1 and " x" .. node.count or "")
  if #below == 0 then
    local counts = store:counts(node.id)
    local triangles = counts.triangles > 0 and counted(counts.triangles, "triangle")
    print(("%s (%s)"):format(line, triangles or counted(counts.primitives, "primitive")))
  elseif listed[node.id] or depth == DEEPEST then
    print(line .. (listed[node.id] and " (as above)" or " ..."))
  else
    listed[node.id] = true
    print(line)
    for _, child in ipairs(below) do print_tree(store, child, depth + 1, listed) end
  end
end

---@param store ficus.Store
---@param root ficus.Structure
---@param unit string?
function info.print(store, root, unit)
  print_tree(store, {id = root.id, count = 1}, 0, {})
  print()
  local counts = store:counts(root)
  for _, name in ipairs{"structures", "instances", "primitives", "triangles", "depth"} do
    print(("%-11s %d"):format(name, counts[name]))
  end
  local least, most = store:bounds(root)
  if not least then return print "bounds      empty" end
  local size = most - least
  local function corner(point) return ("(%.9g, %.9g, %.9g)"):format(point.x, point.y, point.z) end
  print(("bounds      %s to %s"):format(corner(least), corner(most)))
  print(("size        %.9g x %.9g x %.9g"):format(size.x, size.y, size.z))
  if unit then print("units       " .. unit) end
end

-- For a script, the model is what it posted.
---@param windows ficus.Workstation[]
function info.print_posted(windows)
  local printed = {}
  for _, window in ipairs(windows) do
    for _, posting in ipairs(window:postings()) do
      if not (posting.auxiliary or printed[posting.root]) then
        if next(printed) then print() end
        printed[posting.root] = true
        info.print(posting.root.store, posting.root)
      end
    end
  end
  if not next(printed) then error("--info found no model: the script posted nothing to a window", 0) end
end

return info
