-- --watch and -i.
local scenes, test = require "scenes", require "test"

local FICUS = test.quote(os.getenv "FICUS")
local WATCH = FICUS .. " --headless --watch -o watched.png "

-- Saves as many editors do: a new file takes the old one's name.
local function save_by_renaming(name, bytes)
  assert(os.rename(test.write(name .. ".new", bytes), test.path(name)))
end

test("--watch follows renames, required modules and UTF-16", function()
  test.write("word.lua", "return 'one'")
  scenes.write("scene.lua", "window 'red' print(require 'word' .. '!')")
  local process <close> = scenes.start(WATCH .. "scene.lua"):expect "one!"
  save_by_renaming("word.lua", "\xFF\xFE" .. ("return 'two'"):gsub(".", "%0\0"))
  process:expect "word.lua changed":expect "two!"
  save_by_renaming("scene.lua", "\xEF\xBB\xBF" .. scenes.PRELUDE .. "window 'red' print(require 'late' .. '!')")
  process:expect "module 'late' not found"
  test.write("late.lua", "return 'three'")
  test.equal(process:expect "three!":signal "INT":finish(), 130)
end)

test("--watch keeps the last good scene and its animation when a run fails", function()
  scenes.write("scene.lua", "window 'red' ficus.on_frame(function() GOOD = true end)")
  local process <close> = scenes.start(WATCH .. "-i scene.lua"):expect "> "
  scenes.write("scene.lua", "window 'blue' window 'lime' ficus.on_frame(function() BAD = true end) error 'typo'")
  process:expect "scene.lua:8: typo":type "GOOD = nil ficus.poll()\n"
  process:type "#ficus.windows(), GOOD, BAD, window:pixel(0, 0)\n":expect "1\ttrue\tnil\t255\t0\t0"
  scenes.write("scene.lua", "window 'blue' print 'mended'")
  process:expect "mended":type "GOOD = nil ficus.poll()\n"
  process:type "#ficus.windows(), GOOD, window:pixel(0, 0)\n":expect "1\tnil\t0\t0\t255"
  test.equal(process:finish(), 0)
end)

test("--watch keeps a moved camera, and a hidden part whose element has moved", function()
  local scene = [[
    store:structure "part":mesh(ficus.shape.box{1, 1, 1})
    local root = store:structure "root"%s:execute "part":execute "part"
    local w = ficus.window(store, {size = {24, 24}}):post(root, {view = 1})
    for view = 1, 2 do w:set_camera(view, {eye = {%d, 0, 0}, target = {0, 0, 0}}) end
    print "built"]]
  scenes.write("scene.lua", scene:format("", 5))
  local process <close> = scenes.start(WATCH .. "-i scene.lua"):expect "> "
  process:type "window:hide{{structure = 'root', element = 2}}:set_camera(1, {eye = {7, 0, 0}, target = {0, 0, 0}})\n"
  process:expect "workstation"
  scenes.write("scene.lua", scene:format(":color 'red':label 'new'", 9))
  process:expect "built":type "window:camera(1).eye.x, window:camera(2).eye.x, window:marks 'hidden'[1][1].element\n"
  test.equal(process:expect "7.0\t9.0\t4":finish(), 0)
end)

test("--watch runs again a script that is waiting for input", function()
  local scene = "ficus.after(0, function() print(#ficus.windows() .. ' open') end) window '%s':request 'string'"
  scenes.write("scene.lua", scene:format "red")
  local process <close> = scenes.start(WATCH .. "scene.lua"):expect "1 open"
  scenes.write("scene.lua", scene:format "blue")
  test.equal(process:expect "changed":expect "1 open":signal "TERM":finish(), 143)
end)

test("-i prints values, joins lines, survives errors and runs timers while it waits", function()
  local process <close> = scenes.start(FICUS .. " -i")
  process:type "1 + 1, nil\n":expect "2\tnil":type "for i = 1, 2 do\nio.write(i, '-')\nend\n":expect "1-2-"
  process:type "error 'slip'\n":expect "stdin:1: slip":type ")\n":expect "unexpected symbol"
  process:type "ficus.after(0.05, function() print('ti' .. 'ck') end)\n":expect "tick"
  process:type "print 'busy' while true do end\n":expect "busy":signal "INT":expect "interrupted"
  test.equal(process:type "6 * 7\n":expect "42":finish(), 0)
end)

local function on_terminal()
  test.write("known-leaks", "leak:wcsdup\n") -- libedit never frees the name of a function that is added to it
  local command = "exec env LSAN_OPTIONS=suppressions=known-leaks:print_suppressions=0 TERM=xterm LC_ALL=C.UTF-8 " ..
    "EDITRC=/dev/null FICUS_HISTORY=history " .. FICUS .. " -i"
  return scenes.start("script -qfec " .. test.quote(command) .. " /dev/null"):expect "> "
end

test("-i on a terminal completes names, and remembers lines from one run to the next", function()
  local first <close> = on_terminal()
  if test.read(first.log):find "without libedit" then test.skip "the command was built without libedit" end
  first:type "s = ficus.stor\t():structure 'größe'\n":expect "\n> "
  first:type "s:delete_\t":expect "delete_between  delete_range":type "\21#s.id * 6\n":expect "42\r\n> "
  first:type "ficus.after(0.05, function() print('ti' .. 'ck') end)\n":expect "tick"
  first:type "111 * 3\n":expect "333\r\n> "
  test.equal(first:type "\4":finish(), 0)

  local second <close> = on_terminal()
  second:type "\27[A\n":expect "333\r\n> "
  test.equal(second:type "\3":expect "\n":finish(), 130)
end)

test.finish()
