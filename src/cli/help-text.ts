/** What both `--help` and the man page say beyond the options. */

export const EXAMPLES = `\
  pcjr                            boot the bundled DOS; Ctrl+] then q quits
  pcjr game.img                   boot a diskette
  pcjr ~/work                     share a folder as drive C:
  pcjr --rom ibm.rom basic.jrc    IBM's ROM with a cartridge
  pcjr run SORT.EXE <in >out      a DOS program in a pipeline
  pcjr --headless --do 'line dir' --do 'wait bytes free' --do text`;

export const STEP_SUMMARY = `\
  wait TEXT, wait /REGEX/     until the screen shows it
  wait-serial TEXT            until the serial port has sent it
  type TEXT, line [TEXT]      type it; line adds Enter
  key NAME...                 such as Enter, F1, Up, Ctrl+Alt+Del
  hold NAME, release NAME     keep a key down
  sleep SECONDS               emulated seconds
  text [FILE]                 the screen as UTF-8
  screenshot FILE.png         the picture
  insert FILE, eject          change the diskette in A:; insert-b for B:
  cartridge FILE, reset       plug a cartridge in; press reset
  tape FILE, rewind-tape      change or rewind the cassette; eject-tape
  joystick [A|B] X Y          -1 to 1, or left, up...; button1, button2
  pen X Y [press], pen off    hold the light pen there, in 640x200
  save FILE                   a snapshot
  quit                        end the run`;
