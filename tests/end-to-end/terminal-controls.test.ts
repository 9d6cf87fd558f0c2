import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { guest, scratchFolder } from '../support/files.js';
import { casFile, record } from '../support/tape.js';
import { MENU_KEY, pcjrInTerminal } from '../support/terminal.js';

async function controls(args: string[] = [], cwd = scratchFolder()) {
  const terminal = pcjrInTerminal([guest('sound/controls.com'), '--read-only', ...args], {
    columns: 80,
    rows: 26,
    cwd,
  });
  await terminal.until('X1 Y1 B00');
  return terminal;
}

const mouse = (button: number, column: number, row: number, end = 'M') =>
  `\x1b[<${button};${column + 1};${row + 1}${end}`;
/** As the kitty keyboard protocol reports an arrow. */
const [LEFT_DOWN, LEFT_UP] = ['\x1b[1;1:1D', '\x1b[1;1:3D'];

it('makes the arrows a joystick that springs back, and gives them back to the keyboard', async () => {
  const terminal = await controls();
  terminal.send(`${MENU_KEY}ja`);
  await terminal.until('Arrows: joystick A; Space');
  const repeats = setInterval(() => terminal.send('\x1b[B '), 30);
  await terminal.until('X1 Y2 B10').finally(() => clearInterval(repeats));
  await terminal.until('X1 Y1 B00');
  terminal.send(LEFT_DOWN);
  await terminal.until('X0 Y1');
  terminal.send(LEFT_UP);
  await terminal.until('X1 Y1');
  expect(terminal.text()).not.toContain('BYE');
  terminal.send(`${MENU_KEY}jk\x1b[A`);
  await terminal.until('BYE');
});

it('makes the mouse a joystick, and then the light pen', async () => {
  const terminal = await controls();
  expect(terminal.raw).not.toContain('\x1b[?1003h');
  terminal.send(`${MENU_KEY}j1`);
  await terminal.until(() => terminal.raw.includes('\x1b[?1003h'));
  terminal.send(mouse(2, 79, 1));
  await terminal.until('X2 Y0 B01');
  terminal.send(`${MENU_KEY}jp`);
  await terminal.until('X1 Y1 B00');
  terminal.send(mouse(0, 41, 12));
  await terminal.until('P12,41');
});

it('rings the bell once for a row of beeps, and not when the sound goes elsewhere', async () => {
  for (const [args, rings] of [
    [[], 1],
    [['--audio', 'off'], 0],
    [['--audio', 'a.wav'], 0],
  ] as const) {
    const terminal = await controls([...args, '--speed', '4']);
    terminal.send('b');
    await terminal.until('BYE');
    expect(terminal.raw.split('\x07')).toHaveLength(rings + 1);
    terminal.kill();
  }
});

it('changes, rewinds and starts tapes from the menu', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'game.cas'), casFile(record([1])));
  const terminal = await controls([], cwd);
  terminal.send(`${MENU_KEY}ci`);
  await terminal.until('game.cas');
  terminal.send('game\r');
  await terminal.until('CAS1: game.cas');
  terminal.send(`${MENU_KEY}c`);
  await terminal.until(/Rewind +0:00 of 0:04/);
  terminal.send('e');
  await terminal.until(() => !terminal.text().includes('game.cas'));
  terminal.send(`${MENU_KEY}cn`);
  await terminal.until('goes to pcjr-001.wav');
  expect(existsSync(join(cwd, 'pcjr-001.wav'))).toBe(true);
});
