import { describe, expect, it } from 'vitest';
import { pcjr } from '../support/command.js';
import { TOUR } from '../support/debugger.js';
import { MENU_KEY, pcjrInTerminal } from '../support/terminal.js';

const DOWN = '\x1b[B';
const next = (offset: string) => new RegExp(`►\\w{4}:${offset} `);

async function onTour(columns: number, rows: number) {
  const terminal = pcjrInTerminal(['--debug', '--read-only', TOUR], { columns, rows });
  await terminal.until('►FFFF:0000');
  terminal.send('p');
  await terminal.until(/►\w{4}:0100 B83412 +mov ax,0x1234[^]* Stopped[^]* q leave/);
  /** Sends keys, and waits for what they should bring. */
  const press = (keys: string, wanted: string | RegExp) => {
    terminal.send(keys);
    return terminal.until(wanted);
  };
  return { terminal, press };
}

describe('the debugger', () => {
  it('steps, stops and goes back in 80×24, with its keys in view', async () => {
    const { terminal, press } = await onTour(80, 24);
    expect(terminal.lines()[23]).toMatch(/s step {2}n over {2}b back .* q leave/);
    await press('ss', next('0106'));
    await terminal.quiet();
    const [clock] = /clock [\d,]+/.exec(terminal.text())!;
    await press('n', 'AX 1237');
    await press('bb', next('0138'));
    await press('o', next('0109'));
    await press(':break 106\rr', /Breakpoint 1: break \w{4}:0106/);
    await terminal.until(/●►\w{4}:0106[^]* clocks back/);
    await terminal.until(clock);
    await press(` ${DOWN.repeat(4)}t`, next('0111'));
    await press(':int 21 if ah=9\rc', 'Breakpoint 2: DOS write string');
    await press('nv', /^Toured$/m);
    await press('v\t\t\t\t', /8259 interrupt controller/);
    await terminal.until(/beam line \d+ dot \d+/);
    await press('?', 'step back one instruction');
    terminal.send(`${MENU_KEY}q`);
    expect((await terminal.ended).exitCode).toBe(0);
  });

  it('edits registers and memory, and shows the screen in a large window', async () => {
    const { terminal, press } = await onTour(170, 50);
    for (const title of ['Code', 'Registers', 'Stack', 'Memory', 'Chips', 'Breakpoints', 'Screen'])
      expect(terminal.text()).toContain(` ${title} ─`);
    await press(`\t${DOWN}ebeef\r`, 'BX BEEF');
    await press('\t\tg150\re"P"\r', /:0150 50 6F 75 .* Poured/);
    await press(':write f000:0 1\r', 'there is no RAM');
    await press(':to 121\r', /│ +Poured/);
    await press('c', 'Running');
    await press('ver\r', /│.*PCjr DOS Version/);
    terminal.resize(40, 10);
    await press(`${MENU_KEY}d`, 'Debugger: needs');
  });

  it('opens from the menu, stays under the menu, and leaves the machine running', async () => {
    const terminal = pcjrInTerminal([]);
    await terminal.until('A:\\>');
    terminal.send(`${MENU_KEY}d`);
    await terminal.until('Registers');
    terminal.send(`:int 21 if ah=30\r${MENU_KEY}`);
    await terminal.until('Take a screenshot');
    terminal.send('\x1b');
    await terminal.until('Breakpoint 1');
    terminal.send('c');
    await terminal.until('A:\\>');
    terminal.send('ver\r');
    await terminal.until('DOS get version');
    terminal.send('qver\r');
    await terminal.until(/>ver[^]*>ver\s+PCjr DOS Version/);
  });

  it('says in one line that it needs a terminal', async () => {
    const { code, stderr } = await pcjr(['--debug']);
    expect(code).toBe(2);
    expect(stderr).toMatch(/^pcjr: --debug needs a terminal.*\n$/);
  });
});
