-- For MAME's -autoboot_script: waits for a prompt, presses the keys that KEYS names, and prints
-- the characters on the screen.
local machine = manager.machine
local memory = machine.devices[":maincpu"].spaces["program"]

local function screen()
  local characters = {}
  for cell = 0, 80 * 25 - 1 do
    characters[cell + 1] = string.char(math.max(32, memory:read_u8(0xB8000 + 2 * cell) & 127))
  end
  return table.concat(characters)
end

local keys = {}
for _, port in pairs(machine.ioport.ports) do
  for name, field in pairs(port.fields) do keys[name] = field end
end

coroutine.wrap(function()
  while not screen():find(os.getenv("PROMPT"), 1, true) do emu.wait(1) end
  for name in os.getenv("KEYS"):gmatch("%S+") do
    emu.wait(0.5)
    keys[name]:set_value(1)
    emu.wait(0.1)
    keys[name]:clear_value()
  end
  emu.wait(10)
  print(screen())
  io.stdout:flush()
  machine:exit()
end)()
