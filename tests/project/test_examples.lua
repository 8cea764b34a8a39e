-- Every example runs with no display and draws something.
local test = require "test"

local SOURCE = os.getenv "FICUS_SOURCE"
local MODEL = test.write("wedge.obj", "v 0 0 0\nv 4 0 0\nv 0 3 0\nv 0 0 2\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n")
local ARGUMENTS = {["three_windows.lua"] = MODEL}

-- A picture of one flat color packs into far fewer bytes than this.
local LEAST_BYTES = 1500

for name in test.shell("cd " .. test.quote(SOURCE .. "/examples") .. " && ls *.lua"):gmatch "[^\n]+" do
  test(name .. " draws", function()
    test.shell("cd " .. test.quote(test.path()) .. " && rm -f *.png *.svg *.pdf")
    local script = SOURCE .. "/examples/" .. name
    local output, status = test.command("--frames", "2", "--size", "240x180", script, ARGUMENTS[name])
    assert(status == 0, output)
    local pictures = 0
    for file in test.shell("ls " .. test.quote(test.path())):gmatch "[^\n]+" do
      if file:find "%.png$" or file:find "%.svg$" or file:find "%.pdf$" then
        pictures = pictures + 1
        assert(#test.read(test.path(file)) > LEAST_BYTES, file .. " is blank")
      end
    end
    assert(pictures > 0, "it made no picture: " .. output)
  end)
end

test.finish()
