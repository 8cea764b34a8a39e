-- Structures that a tool shows in the model's own views, without their being part of the model.
local aids = {}

---The views in which a workstation shows its model.
---@param ws userdata
---@return integer[]
function aids.views(ws)
  local views, seen = {}, {}
  for _, posting in ipairs(ws:postings()) do
    if not posting.auxiliary and not seen[posting.view] then
      views[#views + 1] = posting.view
      seen[posting.view] = true
    end
  end
  return views
end

---Posts a structure in each of those views, and in no other.
---@param ws userdata
---@param structure userdata
---@param on_top? number its priority among what is drawn over the model; nil to draw it among the model
function aids.post(ws, structure, on_top)
  ws:unpost(structure)
  for _, view in ipairs(aids.views(ws)) do
    ws:post(structure, {view = view, auxiliary = true, on_top = on_top ~= nil, priority = on_top})
  end
end

return aids
