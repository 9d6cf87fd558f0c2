// The programs in IBM's ROM. The sound and joystick tests are in ibm-sound.test.ts.
import { describe, expect, it, type TestContext } from 'vitest';
import type { LaunchOptions, Pcjr } from '../../src/index.js';
import { KEYS } from '../../src/peripherals/keyboard/keys.js';
import { MENU, startDiagnostic } from '../support/diagnostics.js';
import { start } from '../support/machine.js';
import { dosImage, scratchFile } from '../support/media.js';
import { corpusFile } from '../support/outside.js';

const GREEN = 0x00aa00;
const BROWN = 0xaa5500;
const RED = 0xaa0000;
const YELLOW = 0xffff55;
/** The keyboard is drawn below this line, and the figure rests above it. */
const KEYBOARD_TOP = 224;

async function basic(context: TestContext, options: LaunchOptions = {}) {
  const jr = await start({ rom: corpusFile(context, 'ibm-pcjr.rom'), memory: 128, ...options });
  // A failed self-test stops at ERROR and never reaches BASIC.
  await jr.waitFor('Bytes free');
  return jr;
}

/** How many dots from line `top` down have this colour, and where their middle is. */
async function find(jr: Pcjr, colour: number, top = 0) {
  const { data, width } = await jr.pixels();
  let [count, x, y] = [0, 0, 0];
  for (let dot = top * width; dot < data.length / 4; dot++) {
    if (((data[4 * dot] << 16) | (data[4 * dot + 1] << 8) | data[4 * dot + 2]) !== colour) continue;
    count++;
    x += dot % width;
    y += Math.floor(dot / width);
  }
  return { count, x: Math.round(x / count), y: Math.round(y / count) };
}

async function holdFor(jr: Pcjr, key: string, seconds: number) {
  await jr.hold(key);
  await jr.sleep(seconds);
  await jr.release(key);
  await jr.sleep(3);
}

describe('the diagnostics', () => {
  it.for([
    [false, /\*/],
    [true, /[A-Z]/],
  ] as const)('judge a diskette with write protection %s by %s', async (row, context) => {
    const [readOnly, mark] = row;
    const jr = await basic(context, { readOnly });
    const verdict = await startDiagnostic(jr, '1');
    jr.insert(scratchFile('spare.img', dosImage()));
    await jr.sleep(5);
    await jr.line('mpnp'); // its consent to erase the diskette
    expect(await verdict()).toMatch(mark);
  });

  it.for([
    ['4', ['40 X 25', '160 X 200 X 16', '320 X 200 X 4']],
    ['8', ['320 X 200 X 16', '80 X 25', '640 X 200 X 2', '640 X 200 X 4']],
  ] as const)('pass display test %s, which shows %j', async ([label, titles], context) => {
    const jr = await basic(context);
    const verdict = await startDiagnostic(jr, label);
    let shown = '';
    for (let screens = 0; screens < 40 && !MENU.test(jr.text()); screens++) {
      shown += jr.text();
      await jr.press('Enter');
      await jr.sleep(5);
    }
    expect(await verdict()).toBe('*');
    for (const title of titles) expect(shown).toContain(title);
  });

  it('pass the light pen test, which paints under the pen and erases at its square', async (context) => {
    const jr = await basic(context);
    const verdict = await startDiagnostic(jr, '5');
    const touch = async ({ x, y }: { x: number; y: number }) => {
      for (const pressed of [true, false]) {
        jr.lightPen({ x, y: y / 2, pressed });
        await jr.sleep(1);
      }
    };
    await touch({ x: 408, y: 248 });
    expect(await find(jr, RED)).toEqual({ count: 16 * 16, x: 408, y: 248 });
    await touch(await find(jr, YELLOW));
    expect((await find(jr, RED)).count).toBe(0);
    await jr.press('Fn+B');
    expect(await verdict()).toBe('*');
  });

  it.for(['J', 'K'])('pass keyboard test %s, which marks every key', async (label, context) => {
    const jr = await basic(context);
    const verdict = await startDiagnostic(jr, label);
    await jr.sleep(5);
    let marked = 0;
    // K draws the PC's keyboard, which has no Fn. Both look at the shift keys only now and then.
    for (const { name } of KEYS.filter((key) => label === 'J' || key.name !== 'Fn')) {
      await holdFor(jr, name, /Ctrl|Alt|Shift/.test(name) ? 3 : 0.1);
      const { count } = await find(jr, BROWN, KEYBOARD_TOP);
      expect(count, name).toBeGreaterThan(marked);
      marked = count;
    }
    // K forgets a Fn that was pressed only an instant before.
    await jr.hold('Fn');
    await jr.sleep(1);
    await jr.press('b');
    await jr.release('Fn');
    expect(await verdict()).toBe('*');
  });

  it('pass the modem test', async (context) => {
    const verdict = await startDiagnostic(await basic(context, { modem: true }), 'G');
    expect(await verdict()).toBe('*');
  });
});

describe('Keyboard Adventure', () => {
  it('lets its figure open the door and go through it to the keyboard', async (context) => {
    const jr = await basic(context);
    await jr.press('Esc');
    await jr.sleep(8);
    await holdFor(jr, 'Left', 8);
    await holdFor(jr, 'Up', 6);
    const DOOR = 340;
    for (let steps = 0; steps < 200 && (await find(jr, GREEN)).x < DOOR; steps++) {
      await jr.press('Right');
      await jr.sleep(0.2);
    }
    await holdFor(jr, 'Down', 3);
    await jr.sleep(10);
    await jr.press('Enter', 'Enter'); // past the pictures on the way
    await jr.sleep(10);
    await jr.type('hello');
    await jr.waitFor('hello');
    await jr.sleep(3);
    expect((await find(jr, BROWN, KEYBOARD_TOP)).count).toBeGreaterThan(0);
  });
});
