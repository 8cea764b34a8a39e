-- The viewer's shortcuts under keyboard layouts other than the US one.
local ficus = require "ficus"
local test = require "test"
local model = require "model"

require "ficus.loop".set_headless(true)

-- The key of the command that a press runs, or nil.
local function command_run_by(event)
  local viewer = ficus.viewer(model.store(), "fixture", {size = {300, 200}, samples = 1})
  local window <close> = viewer.window
  local ran
  function viewer.run(_, command) ran = command.key end
  event.type = "key"
  window:inject(event)
  return ran
end

test("in another script a letter's shortcut is at its place on a US keyboard", function()
  test.equal(command_run_by{key = "з", physical_key = "p"}, "p")
  test.equal(command_run_by{key = "ы", physical_key = "s", control = true}, "control+s")
  test.equal(command_run_by{key = "φ", physical_key = "f", shift = true}, "shift+f")
  test.equal(command_run_by{key = "х", physical_key = "["}, "[")
end)

test("in a Latin layout letters keep their meaning, and other keys gain none", function()
  test.equal(command_run_by{key = "z", physical_key = "w"}, "z") -- AZERTY
  test.equal(command_run_by{key = ",", physical_key = "m"}, nil)
  test.equal(command_run_by{key = "p", physical_key = "r"}, "p") -- Dvorak
  test.equal(command_run_by{key = "o", physical_key = "s"}, nil)
  test.equal(command_run_by{key = "ğ", physical_key = "e"}, nil) -- Turkish F
end)

test("a layout with no brackets of its own has them at their US places", function()
  test.equal(command_run_by{key = "ü", physical_key = "["}, "[")
end)

test.finish()
