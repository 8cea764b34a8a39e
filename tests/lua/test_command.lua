-- The command line, with no display.
local ficus, scenes, test = require "ficus", require "scenes", require "test"

local FICUS = test.quote(os.getenv "FICUS")

local function succeeds(...)
  local output, status = test.command(...)
  test.equal({status, status ~= 0 and output or nil}, {0})
  return output
end

local function exists(name) return test.read(test.path(name)) ~= nil end

local function utf16(text, order)
  local units = {string.pack(order .. "I2", 0xFEFF)}
  for _, code in utf8.codes(text) do units[#units + 1] = string.pack(order .. "I2", code) end
  return table.concat(units)
end

test("--version and --help", function()
  test.equal(succeeds "--version", "ficus " .. ficus.version .. "\n")
  test.contains(succeeds "--help", "usage: ficus", "--watch", "--frames", "Exit status")
end)

test("misuse exits with 2 and says what would be right", function()
  for _, case in ipairs{
    {{}, "give a script"}, {{"--wach", "a.lua"}, "unknown option --wach"}, {{"-o"}, "-o needs a value"},
    {{"--size", "640", "a.lua"}, "WIDTHxHEIGHT"}, {{"--size=1x99999", "a.lua"}, "16384"},
    {{"--frames", "0", "a.lua"}, "1 or more"}, {{"-o", "a.jpg", "a.lua"}, ".png"}, {{"--view", "up", "a.lua"}, "top"},
    {{"--watch", "-e", ""}, "--watch needs"}, {{"a.obj", "a.lua"}, "put the script first"},
  } do
    local output, status = test.command(table.unpack(case[1]))
    test.contains(output, case[2], "usage: ficus")
    test.equal(status, 2)
  end
end)

test("a script gets arg and ..., after -e, and requires from its own folder", function()
  os.execute("mkdir " .. test.quote(test.path "a b;?"))
  test.write("a b;?/beside.lua", "return 'found'")
  test.write("a b;?/é.lua", "#!/usr/bin/env ficus\nprint(X, arg[-1], arg[0], #arg, require 'beside', ...)")
  test.equal(succeeds("-e", "X = 1", "a b;?/é.lua", "--help", "z"), "1\tX = 1\ta b;?/é.lua\t2\tfound\t--help\tz\n")
  test.equal(test.shell("echo 'print(...)' | " .. FICUS .. " - one"), "one\n")
end)

test("a script can load a C module", function()
  test.equal(succeeds("-e", "package.cpath = os.getenv 'FICUS_OUTSIDER' print((require 'outsider'))"), "42\n")
end)

test("scripts and modules with a mark, CRLF or UTF-16 run like clean ones", function()
  local text = "print('größe', debug.getinfo(1).currentline)\r\nprint(debug.getinfo(1).currentline)\r\n"
  for _, bytes in ipairs{text, "\xEF\xBB\xBF" .. text, utf16(text, "<"), utf16(text, ">")} do
    test.write("SCENE.LUA", bytes)
    test.write("module.lua", bytes)
    test.equal(succeeds("-e", "require 'module'", "SCENE.LUA"), ("größe\t1\n2\n"):rep(2))
  end
end)

test("an error exits with 1 and a traceback of the script's own frames", function()
  test.write("bad.lua", "local function inner()\n  require 'ficus'.window(1)\nend\ninner()")
  local output, status = test.command "bad.lua"
  test.contains(output, "ficus: bad.lua:2: window: store must be a store, got 1", "bad.lua:4: in main chunk")
  test.equal({status, output:find "command"}, {1})
  test.equal({test.command("-e", "x =")}, {"ficus: (command line):1: unexpected symbol near <eof>\n", 1})
  test.contains(test.command("-e", "error{}"), "a table value")
end)

test("a missing file exits with 1 and is named, percent signs and all", function()
  for _, name in ipairs{"%s%n.lua", "%s%n.obj", "%s%n.ficus"} do
    local output, status = test.command(name)
    test.contains(output, name)
    test.equal({status, output:find "traceback"}, {1})
  end
  test.contains(test.command("-o", "nowhere/a.png", "-e", ""), "no folder nowhere/")
end)

test("with no OpenGL at all there is a message and status 1", function()
  ficus.store():structure "s":polymarker{{0, 0}}.store:save(test.path "dot.ficus")
  test.write("dot.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
  for _, name in ipairs{"dot.ficus", "dot.obj"} do
    local output, status = test.shell(("cd %s; __EGL_VENDOR_LIBRARY_FILENAMES=none %s --headless %s"):format(
      test.quote(test.path()), FICUS, name))
    test.contains(output, "OpenGL")
    test.equal({status, output:find ".lua", exists "dot.png"}, {1, nil, false})
  end
end)

test("with no display, windows become PNGs named after the script", function()
  scenes.write("pair.lua", "window 'red' window 'blue'")
  test.contains(succeeds("--size", "30x20", "pair.lua"), "no display", "wrote pair-1.png", "wrote pair-2.png")
  test.equal({scenes.png_size "pair-1.png", scenes.png_size "pair-2.png"}, {{30, 20}, {30, 20}})
end)

test("-o saves windows that were closed too, by their order of opening", function()
  scenes.write("closing.lua", "window 'red':close() window 'blue' os.exit(true, true)")
  test.equal(succeeds("--headless", "-o", "out.png", "closing.lua"), "")
  succeeds("--headless", "-o", "red.png", "-e", scenes.PRELUDE .. "window 'red'")
  test.equal({exists "out.png", exists "out-2.png"}, {false, true})
  assert(test.read(test.path "out-1.png") == test.read(test.path "red.png"))
end)

test("-o writes vector drawings and archives", function()
  scenes.write("one.lua", "window 'red'")
  succeeds("-o", "one.SVG", "one.lua")
  test.contains(test.read(test.path "one.SVG"), "<svg")
  succeeds("-o", "one.ficus", "-e", "ficus.store():structure 'unseen'")
  test.equal(ficus.archive.ids(test.path "one.ficus"), {"unseen"})
  test.equal({test.command("-o", "none.png", "-e", "")},
    {"ficus: nothing to save in none.png: no window was opened\n", 1})
end)

test("--frames steps the clock by sixtieths, through ficus.run or a script's own loop", function()
  local counting = "window 'red' ficus.on_frame(function(t, dt) io.write(('%g/%g '):format(t * 60, dt * 60)) end) "
  scenes.write("run.lua", counting .. "ficus.after(0.02, function() io.write 'timer ' end) ficus.run()")
  test.equal(succeeds("--headless", "--frames", "3", "-o", "f.png", "run.lua"), "0/0 1/1 timer 2/1 ")
  scenes.write("poll.lua", counting .. "while true do ficus.poll() end")
  test.equal(succeeds("--headless", "--frames", "2", "-o", "f.png", "poll.lua"), "0/0 1/1 ")
  scenes.write("once.lua", counting)
  test.equal(succeeds("--headless", "-o", "f.png", "once.lua"), "0/0 ")
end)

test("an error in a frame exits with 1 and saves nothing", function()
  scenes.write("frame.lua", "window 'red' ficus.on_frame(function() error 'late' end)")
  local output, status = test.command("--frames", "5", "-o", "late.png", "frame.lua")
  test.contains(output, "frame.lua:8: late")
  test.equal({status, exists "late.png"}, {1, false})
end)

test("--view turns a script's camera", function()
  scenes.write("turned.lua", [[
    local w = window 'red':post('red', {view = 1}):set_camera(1, {eye = {5, 5, 5}, target = {0, 0, 0}})
    ficus.on_frame(function()
      local toward = (w:camera(1).eye - w:camera(1).target):normalized()
      print(("%.3f"):format(toward.z))
    end)]])
  test.equal(succeeds("--headless", "--view", "top", "-o", "f.png", "turned.lua"), "1.000\n")
end)

test("--info lists each structure once, with counts and bounds", function()
  local store = ficus.store()
  store:structure "bolt":mesh(ficus.shape.box{2, 4, 6})
  store:structure "pair":execute "bolt":execute "bolt"
  store:structure "top":execute "pair":execute(store:structure "other":execute "pair")
  store:save(test.path "bolts.ficus")
  test.equal(succeeds("bolts.ficus", "--info"), [[
top
  pair
    bolt x2 (12 triangles)
  other
    pair (as above)

structures  4
instances   7
primitives  4
triangles   48
depth       4
bounds      (-1, -2, -3) to (1, 2, 3)
size        2 x 4 x 6
]])
end)

test("--file-units and --file-up say what a file does not", function()
  test.write("Part.OBJ", "v 0 0 0\nv 1 0 0\nv 0 2 0\nf 1 2 3\n")
  local output = succeeds("--info", "--file-units", "in", "--file-up=y", "Part.OBJ")
  test.contains(output, "25.4 x 0 x 50.8", "units       mm")
end)

test("a model's picture does not replace a texture of the same name", function()
  local store = ficus.store()
  store:structure "crate":mesh(ficus.shape.box{1, 1, 1}).store:save(test.path "crate.ficus")
  test.write("crate.png", "a texture")
  for _ = 1, 2 do test.contains(succeeds("crate.ficus", "--size", "32x16"), "wrote crate-ficus.png\n") end
  test.equal({test.read(test.path "crate.png"), scenes.png_size "crate-ficus.png"}, {"a texture", {32, 16}})
end)

test("Ctrl-C ends a busy script cleanly, however it is busy", function()
  for _, busy in ipairs{
    "spin()", "coroutine.wrap(spin)()", "while true do pcall(spin) end",
    "while true do coroutine.resume(coroutine.create(spin)) end", "ficus.on_frame(spin) while true do ficus.poll() end",
  } do
    scenes.write("busy.lua", [[
      KEPT = setmetatable({}, {__gc = function() print "state closed" end})
      local function spin() if not SPUN then SPUN = true print "spinning" end while true do end end
    ]] .. busy)
    local process <close> = scenes.start(FICUS .. " busy.lua")
    test.equal({busy, process:expect "spinning":signal "INT":finish()}, {busy, 130, "spinning\nstate closed\n"})
  end
end)

test.finish()
