-- Plain events and logical devices, injected into images.
local ficus = require "ficus"
local test = require "test"
local fixture = require "fixture"

local store = fixture.store()
local recorder, drag = fixture.recorder, fixture.drag
local function open(options) return fixture.open(store, ficus.image, options) end
local function click(ws, x, y, button) ws:inject{type = "button", x = x, y = y, button = button} end
local function keys(ws, ...)
  for _, key in ipairs{...} do ws:inject{type = "key", key = key} end
end

-- Plays the operator while a request waits.
local function request(ws, class, options, operate)
  ficus.after(0, operate)
  return ws:request(class, options)
end

-- In this area a slider's track runs from x = 118 to 282, and a menu without a prompt has rows of 26 from y = 294 down.
local AREA = {100, 300, 100, 300}

test("handlers run in order until one returns true, and can be cancelled", function()
  local ws <close> = open()
  local seen, record = recorder()
  ws:on("text", function() record "first" end)
  local second = ws:on("text", function(event) return event.text == "a" end)
  ws:on("text", function(event) record(event.text) end)
  ws:inject{type = "text", text = "a"}:inject{type = "text", text = "b"}
  second:cancel()
  ws:inject{type = "text", text = "a"}
  test.equal(seen, {"first", "first", "b", "first", "a"})
end)

test("clicks are counted while they are quick and in one place, and a drag is none", function()
  local ws <close> = open()
  local seen, record = recorder(function(event) return event.clicks end)
  ws:on("button", record)
  for _, step in ipairs{{1, 50}, {1.2, 51}, {2, 51}, {2.1, 80}} do
    ficus.set_time(step[1])
    click(ws, step[2], 50)
  end
  ficus.set_time()
  drag(ws, {{10, 10}, {30, 10}, {10, 10}})
  test.equal(seen, {1, 1, 2, 2, 1, 1, 1, 1, 1, 0})
end)

test("motion tells how far, and which buttons are down", function()
  local ws <close> = open()
  local seen, record = recorder(function(event) return {event.dx, event.dy, event.buttons, event.shift} end)
  ws:on("motion", record)
  drag(ws, {{10, 10}, {13, 6}}, {button = "middle", shift = true})
  test.equal(seen, {{3, -4, {middle = true}, true}})
  test.equal({ws:pointer()}, {13, 6})
  test.equal(ws:inject{type = "leave"}:pointer(), nil)
end)

test("a close request can be refused, and the close event still has the picture", function()
  local ws = open()
  local seen, record = recorder(function() return {ws:pixel(100, 100)} end)
  local refusal = ws:on("close_request", function() return true end)
  ws:on("close", record)
  ws:on("close", function() ws:close() end)
  test.equal(ws:inject{type = "close_request"}:is_open(), true)
  refusal:cancel()
  test.equal(ws:inject{type = "close_request"}:is_open(), false)
  test.equal(seen, {{255, 0, 0, 255}})
end)

test("an error in a handler is reported, and it and the others go on", function()
  local ws <close> = open()
  local seen, record = recorder(function(event) return event.paths end)
  ws:on("drop", function() error{} end)
  ws:on("drop", record)
  local messages = fixture.reports(function()
    ws:inject{type = "drop", paths = {"a b.stl", "é.obj"}}:inject{type = "drop"}
  end)
  test.equal(#messages, 2)
  test.equal(seen, {{"a b.stl", "é.obj"}, {}})
end)

test("a handler that injects its own event is stopped", function()
  local ws <close> = open()
  ws:on("scroll", function(event) ws:inject(event) end)
  test.contains(fixture.reports(function() ws:inject{type = "scroll", dy = 1} end)[1], "nested more than 32")
end)

test("pick: a click is an event, a drag or a handled click is not", function()
  local ws <close> = open()
  local seen, record = recorder(function(hit) return hit and hit.path[1].element or "miss" end)
  local handler = ws:on("pick", record)
  ws:on("button", function(event) return event.x == 101 end)
  for _, x in ipairs{100, 101, 300} do click(ws, x, 100) end
  click(ws, 100, 100, "right")
  drag(ws, {{100, 100}, {150, 100}})
  test.equal(seen, {3, "miss"})
  handler:cancel()
  test.equal(ws:input_mode "pick", "request")
end)

test("pick: a sample is the initial value, then what is under the pointer", function()
  local ws <close> = open()
  test.equal(ws:sample("pick", {value = {{structure = "tile", element = 1}}}).path[1].element, 1)
  test.near(ws:inject{type = "motion", x = 100, y = 120}:sample "pick".point, {0.25, 0.3, 0})
  test.equal(ws:inject{type = "motion", x = 300, y = 120}:sample "pick", nil)
end)

test("pick: a request has the click to itself, on a display of scale 2 too", function()
  local ws <close> = open{scale = 2}
  local seen, record = recorder(function() return "event" end)
  ws:on("pick", record)
  test.near(request(ws, "pick", nil, function() click(ws, 200, 100) end).point, {0.5, 0.25, 0})
  test.equal(seen, {})
end)

test("locator: all three modes answer in the view under the pointer", function()
  local ws <close> = open()
  ws:set_view(1, {mapping = ficus.transform.window_viewport({0, 10, 0, 20}, {0.5, 1, 0, 1}), clip = {0.5, 1, 0, 1}})
  test.near({request(ws, "locator", nil, function() click(ws, 300, 100) end)}, {{5, 5, 0}, 1})
  test.near({ws:sample("locator", {value = {1, 2}, view = 1})}, {{1, 2, 0}, 1})
  test.near({ws:inject{type = "motion", x = 100, y = 100}:sample "locator"}, {{0.25, 0.25, 0}, 0})
  local seen, record = recorder(function(point, view, event) return {point, view, event.device} end)
  ws:on("locator", record, {button = "right"})
  click(ws, 240, 200, "right")
  click(ws, 500, 200, "right")
  test.near(seen, {{{2, 10, 0}, 1, 2}})
end)

test("stroke: points keep their spacing, follow the initial ones and stop at the capacity", function()
  local ws <close> = open()
  local function draw() drag(ws, {{40, 40}, {44, 40}, {80, 40}, {80, 80}, {80, 84}}) end
  test.near(request(ws, "stroke", {spacing = 10}, draw), {{0.1, 0.1, 0}, {0.2, 0.1, 0}, {0.2, 0.2, 0}, {0.2, 0.21, 0}})
  test.near(ws:sample("stroke", {value = {{1, 1}}, capacity = 3}), {{1, 1, 0}})
  draw()
  test.near(ws:sample "stroke", {{1, 1, 0}, {0.1, 0.1, 0}, {0.11, 0.1, 0}})
  local seen, record = recorder(function(points) return #points end)
  ws:set_device("stroke", {}):on("stroke", record)
  draw()
  test.equal(seen, {5})
end)

test("valuator: the knob, the wheel and the keys set it within its range", function()
  local ws <close> = open()
  local options = {area = AREA, low = 10, high = 30, step = 1, value = 12}
  test.equal(request(ws, "valuator", options, function() keys(ws, "right", "enter") end), 13)
  test.equal(request(ws, "valuator", options, function() drag(ws, {{120, 260}, {159, 10}}) end), 15)
  test.equal(ws:sample "valuator", 12)
  test.equal(ws:inject{type = "scroll", x = 200, y = 260, dy = -3}:sample "valuator", 10)
  local seen, record = recorder()
  ws:on("valuator", record)
  ws:on("motion", function() record "motion" end)
  drag(ws, {{200, 260}, {201, 260}, {399, 260}})
  test.equal(seen, {20, 30})
end)

test("valuator: two described without a number are two sliders", function()
  local ws <close> = open()
  local seen, record = recorder(function(value, event) return {event.device, value} end)
  ws:on("valuator", record, {high = 4})
  ws:on("valuator", record, {high = 8})
  click(ws, 284, 350)
  click(ws, 284, 290)
  test.equal(seen, {{1, 2}, {2, 4}})
end)

test("choice: by pointer, by arrows and by digit", function()
  local ws <close> = open()
  local options = {area = AREA, choices = {"Oak", "Ash", "Elm"}}
  test.equal({request(ws, "choice", options, function() click(ws, 200, 255) end)}, {2, "Ash"})
  test.equal({request(ws, "choice", options, function() keys(ws, "4", "3") end)}, {3, "Elm"})
  test.equal({request(ws, "choice", options, function() keys(ws, "down", "down", "up", "enter") end)}, {1, "Oak"})
  test.equal(ws:sample "choice", nil)
  local seen, record = recorder(function(_, label) return label end)
  ws:on("choice", record)
  click(ws, 200, 230)
  drag(ws, {{200, 280}, {350, 280}})
  test.equal(seen, {"Elm"})
  test.equal(ws:sample "choice", 3)
end)

test("choice: a menu too long for its area scrolls", function()
  local ws <close> = open()
  ws:sample("choice", {area = {100, 300, 236, 300}})
  for _ = 1, 20 do ws:inject{type = "scroll", x = 200, y = 280, dy = -1} end
  click(ws, 200, 280)
  test.equal(ws:sample "choice", 8)
end)

test("string: editing goes by characters, within the capacity, and keeps keys from the program", function()
  local ws <close> = open()
  local seen, record = recorder(function(value) return value.action or value end)
  ws:on("key", function(event) return event.action == "press" and record(event) end)
  test.equal(request(ws, "string", {value = "né€x", capacity = 7}, function()
    keys(ws, "left", "backspace", "home", "delete")
    ws:inject{type = "text", text = "añ"}:inject{type = "text", text = "long"}
    keys(ws, "enter")
  end), "añéx")
  ws:on("string", record, {value = ">"})
  test.equal(ws:inject{type = "text", text = "go"}:sample "string", ">go")
  keys(ws, "enter", "enter", "escape", "q")
  test.equal(seen, {">go", ">", "press"})
end)

test("Escape, closing, quitting and the lack of an operator each break a request", function()
  local ws = open()
  for _, class in ipairs{"pick", "locator", "stroke", "valuator", "choice", "string"} do
    local guard <close> = ficus.after(5, error)
    test.equal({request(ws, class, nil, function() keys(ws, "escape") end)}, {nil, "cancelled"})
    test.equal(guard:is_active(), true)
  end
  test.equal({ws:request "pick"}, {nil, "cancelled"})
  local guard <close> = ficus.after(5, error)
  test.equal({request(ws, "pick", nil, ficus.quit)}, {nil, "cancelled"})
  ficus.run()
  test.equal({request(ws, "string", nil, function() ws:close() end)}, {nil, "cancelled"})
  test.equal(guard:is_active(), true)
end)

test("every class shows while it is asked for, unless its echo is off, and leaves no trace", function()
  local ws <close> = open()
  local plain = ws:pixels()
  for _, class in ipairs{"pick", "locator", "stroke", "valuator", "choice", "string"} do
    for _, echo in ipairs{true, false} do
      local shown
      request(ws, class, {echo = echo}, function()
        shown = ws:pixels() ~= plain
        keys(ws, "escape")
      end)
      test.equal({class, shown}, {class, echo})
      assert(ws:pixels() == plain, class .. " left a trace")
    end
  end
end)

test("echoes follow the pointer and the knob, at the display's scale", function()
  local ws <close> = open{scale = 2}
  local ACCENT = {0x3b, 0x8e, 0xea, 255}
  ws:sample("locator", {value = {0.75, 0.1}, echo_style = "rubber_band"})
  test.equal({ws:inject{type = "motion", x = 300, y = 140}:pixel(300, 80)}, ACCENT)
  test.equal({ws:inject{type = "motion", x = 380, y = 40}:pixel(300, 80)}, {0, 0, 0, 255})
  ws:sample("valuator", {area = {0, 400, 200, 400}, value = 0.5})
  test.equal({ws:pixel(100, 324)}, ACCENT)
  assert(ws:pixel(300, 324) ~= ACCENT[1])
end)

test("a message shows until it is taken away, and is never picked", function()
  local ws <close> = open()
  local plain = ws:pixels()
  assert(ws:set_message(("a long line "):rep(200) .. "\nand more"):pixels() ~= plain)
  test.equal(ws:pick(100, 100).path[1].structure, "tile")
  assert(ws:set_message():pixels() == plain)
end)

test("misuse is named and changes nothing", function()
  local ws = open()
  test.raises(function() ws:on("keys", print) end, "keys", '"scroll"')
  test.raises(function() ws:on("key", print, {}) end, "plain event")
  test.raises(function() ws:on("valuator", print, {low = 2}) end, "2 to 1")
  test.raises(function() ws:on("valuator", print, {value = 2}) end, "0 to 1")
  test.raises(function() ws:request("choice", {choices = {"a", 2}}) end, "list of strings")
  test.raises(function() ws:request("choice", {choices = {"a"}, value = 2}) end, "1 to 1")
  test.raises(function() ws:request("string", {low = 0}) end, "low", "capacity")
  test.raises(function() ws:sample("pick", {device = 33}) end, "32")
  test.raises(function() ws:inject{type = "pick"} end, "pick", '"button"')
  test.raises(function() ws:inject{type = "motion", x = 0 / 0} end, "x")
  test.equal(ws:input_mode "valuator", "request")
  ws:close()
  test.raises(function() ws:on("key", print) end, "closed")
end)

test.finish()
