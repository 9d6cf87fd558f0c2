import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { scratchFolder } from '../support/files.js';
import { inTerminal, MENU_KEY, onStage, STAGE } from '../support/terminal.js';
import { COMMAND } from '../support/command.js';
import { tool } from '../support/outside.js';

const LARGE = { columns: 160, rows: 50 };
/** More than a frame of noise takes in that window, at 40 bytes a cell. */
const FRAME_BYTES = 160 * 50 * 40;
const framesIn = (raw: string) => raw.split('\x1b[?2026h').length - 1;

/** A guest whose every pixel keeps changing, and a way to see the keys that it has had. */
async function noisy(setup = {}) {
  const log = join(scratchFolder(), 'keys');
  const terminal = await onStage('n', { ...LARGE, ...setup }, ['--serial', `file:${log}`]);
  await terminal.until(() => framesIn(terminal.raw) > 8);
  const received = (keys: string) =>
    vi.waitFor(() => expect(existsSync(log) && readFileSync(log, 'utf8')).toBe(keys), 60_000);
  return { terminal, received };
}

it('drops frames when a link with deep buffers falls behind, and keeps the keys live', async () => {
  const { terminal, received } = await noisy();
  const held: Buffer[] = [];
  terminal.link = (bytes) => held.push(bytes);
  await terminal.quiet(500);
  terminal.send('live');
  await received('live');
  expect(Buffer.concat(held).length).toBeLessThan(4 * FRAME_BYTES);

  terminal.link = undefined;
  const frames = framesIn(terminal.raw);
  terminal.show(Buffer.concat(held));
  await terminal.until(() => framesIn(terminal.raw) > frames + 3);
});

it('goes on after answers have been lost on the way', async () => {
  const { terminal } = await noisy();
  terminal.link = () => undefined;
  await terminal.quiet(300);
  terminal.link = undefined;
  const frames = framesIn(terminal.raw);
  await terminal.until(() => framesIn(terminal.raw) > frames + 3);
});

it('keeps the machine and its keys going while the terminal reads nothing', async () => {
  const { terminal, received } = await noisy({ answers: false });
  terminal.pty.pause();
  await terminal.quiet(1000);
  terminal.send('live');
  await received('live');
  const before = terminal.raw.length;
  terminal.send(`${MENU_KEY}q`);
  await terminal.quiet(300);
  terminal.pty.resume();
  expect((await terminal.ended).exitCode).toBe(0);
  expect(terminal.raw.length - before).toBeLessThan(3 * FRAME_BYTES);
});

it('works inside a real tmux', async (context) => {
  const tmux = tool(context, 'tmux');
  const options = ['-S', join(scratchFolder(), 'socket'), '-f', '/dev/null', '-u'];
  const command = [process.execPath, COMMAND, STAGE, '--read-only'];
  const session = ['new-session', ...command, ';', 'set', 'destroy-unattached', 'on'];
  const terminal = inTerminal(tmux, [...options, ...session], { rows: 32 });
  await terminal.until(/STAGE[^]*Ctrl\+\] menu/);
  terminal.send('l');
  await terminal.until('H E L L O');
  terminal.send(`${MENU_KEY}q`);
  expect((await terminal.ended).exitCode).toBe(0);
});
