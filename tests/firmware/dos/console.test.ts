import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../support/files.js';
import { startAgent, type Agent } from './agent.js';
import { onEveryDos } from './every-dos.js';

const CSI = '\x1b[';
/** MOV AH, 8; INT 21h; JMP back */
const READ_FOR_EVER = [0xb4, 0x08, 0xcd, 0x21, 0xeb, 0xfa];
const NOT_ABOUT_DRIVES: ['host drive'] = ['host drive'];

/** Edits a line with call 0Ah. A key in braces is pressed by its name. */
async function edit(dos: Agent, keys: string, template = '', room = 20) {
  const buffer = dos.put([room, template.length, ...Buffer.from(`${template}\r`)], room + 2);
  dos.begin(0x0a00, { dx: buffer });
  for (const [index, part] of keys.split(/[{}]/).entries())
    await (index % 2 ? dos.jr.press(part) : dos.jr.type(part));
  await dos.jr.press('Enter');
  await dos.result();
  return String(dos.peek(buffer + 2, dos.peek(buffer + 1, 1)[0] + 1));
}

const lines = (dos: Agent) => dos.jr.text().split('\n');
const attributeAt = (dos: Agent, column: number) => dos.peek(column * 2 + 1, 1, 0xb800)[0];

onEveryDos(
  'a line can be corrected, and stops at the size of its buffer',
  async (dos) => {
    expect(await edit(dos, 'wrong{Esc}abx{Backspace}c')).toBe('abc\r');
    expect(await edit(dos, 'abcdef', '', 4)).toBe('abc\r');
  },
  NOT_ABOUT_DRIVES,
);

onEveryDos(
  'the function keys copy from the last line',
  async (dos) => {
    expect(await edit(dos, '{F1}{F1}X{F3}', 'abcdef')).toBe('abXdef\r');
    expect(await edit(dos, '{F2}d{Del}{Ins}12{F3}', 'abcdef')).toBe('abc12ef\r');
    expect(await edit(dos, '{F4}e{F3}{F6}', 'abcdef')).toBe('ef\x1a\r');
    expect(await edit(dos, 'new{F5}{F3}er', 'abcdef')).toBe('newer\r');
  },
  ['host drive', 'FreeDOS'],
);

onEveryDos(
  'reading the console by handle gives a line in pieces, and nothing for Ctrl+Z',
  async (dos) => {
    const dx = dos.room(10);
    dos.begin(0x3f00, { cx: 3, dx });
    await dos.jr.line('hello');
    expect(String(dos.peek(dx, (await dos.result()).ax))).toBe('hel');
    expect(String(await dos.read(0, 10))).toBe('lo\r\n');
    dos.begin(0x3f00, { cx: 3, dx });
    await dos.jr.press('Ctrl+Z', 'Enter');
    expect((await dos.result()).ax).toBe(0);
  },
  NOT_ABOUT_DRIVES,
);

onEveryDos(
  'a function key is a zero and its scan code, and status calls do not wait',
  async (dos) => {
    expect((await dos.call(0x0b00)).al).toBe(0);
    expect((await dos.call(0x0600, { dx: 0xff })).zero).toBe(true);
    dos.begin(0x0700);
    await dos.jr.press('F1');
    expect((await dos.result()).al).toBe(0);
    expect((await dos.call(0x0b00)).al).toBe(0xff);
    expect(await dos.call(0x0600, { dx: 0xff })).toMatchObject({ al: 0x3b, zero: false });
  },
  NOT_ABOUT_DRIVES,
);

onEveryDos(
  'Ctrl+C and Break call INT 23h, and then the call starts again',
  async (dos) => {
    const before = dos.breaks;
    dos.begin(0x0800);
    await dos.jr.press('Ctrl+C', 'Fn+B', 'x');
    expect((await dos.result()).al).toBe(0x78);
    expect(dos.breaks - before).toBe(2);
    dos.begin(0x0700);
    await dos.jr.press('Ctrl+C');
    expect((await dos.result()).al).toBe(3);
  },
  ['host drive'],
);

onEveryDos(
  'INT 28h runs while the DOS waits for a key',
  async (dos) => {
    const before = dos.idles;
    dos.begin(0x0100);
    await dos.jr.sleep(0.3);
    expect(dos.idles).not.toBe(before);
    await dos.jr.type('!');
    expect((await dos.result()).al).toBe(0x21);
  },
  ['host drive'],
);

onEveryDos('the character calls follow a redirection', async (dos) => {
  await dos.save('IN', 'ab\r\nline\r\n');
  const saved = [(await dos.ok(0x4500, { bx: 0 })).ax, (await dos.ok(0x4500, { bx: 1 })).ax];
  await dos.ok(0x4600, { bx: await dos.open('IN'), cx: 0 });
  const output = await dos.create('OUT');
  await dos.ok(0x4600, { bx: output, cx: 1 });
  const keys = [
    (await dos.call(0x0b00)).al,
    (await dos.call(0x0100)).al,
    (await dos.call(0x0800)).al,
  ];
  await dos.call(0x0900, { dx: '-text$' });
  await dos.call(0x0200, { dx: 0x2e });
  for (const [cx, bx] of saved.entries()) await dos.ok(0x4600, { bx, cx });
  await dos.close(output);
  expect(keys).toEqual([0xff, 0x61, 0x62]);
  expect(String(await dos.load('OUT'))).toBe('a-text.');
});

it('ends a program on Ctrl+C if its handler returns with CF set', async () => {
  // MOV DX, handler; MOV AX, 2523h; INT 21h; ...; handler: STC; RETF
  const code = [0xba, 0x0e, 0x01, 0xb8, 0x23, 0x25, 0xcd, 0x21, ...READ_FOR_EVER, 0xf9, 0xcb];
  const { dos, jr } = await startAgent({ files: { 'WAIT.COM': Uint8Array.from(code) } });
  dos.begin(0x4b00, dos.execution('A:WAIT.COM'));
  await jr.press('a', 'Ctrl+C');
  await dos.result();
  expect((await dos.call(0x4d00)).ax).toBe(0x100);
  expect(jr.text()).toContain('^C');
});

it('looks for Break in file calls only with BREAK on', async () => {
  const { dos, jr } = await startAgent();
  await dos.call(0, {}, 0x1b);
  await dos.list('A:*.*');
  expect(dos.breaks).toBe(0);
  await dos.call(0x3301, { dx: 1 });
  expect(await dos.list('A:AGENT.*')).toEqual(['AGENT.COM']);
  expect(dos.breaks).toBe(1);
  expect(jr.text()).toContain('^C');
});

it('holds output at Ctrl+S until the next key', async () => {
  const { dos, jr } = await startAgent();
  dos.begin(0x4000, { bx: 1, cx: 3000, dx: 'line\r\n'.repeat(500) });
  await jr.sleep(0.2);
  await jr.press('Ctrl+S');
  await jr.sleep(60);
  expect(dos.waiting).toBe(true);
  await jr.type('x');
  expect((await dos.result()).ax).toBe(3000);
  expect((await dos.call(0x0b00)).al).toBe(0);
});

it('halts the processor while it waits for a key', async () => {
  const { dos, jr } = await startAgent();
  dos.begin(0x0800);
  await jr.sleep(1);
  const before = dos.idles;
  await jr.sleep(10);
  expect(Math.abs(dos.idles - before - 182)).toBeLessThan(3);
});

describe('ANSI sequences', () => {
  it('clear, move, save, restore and erase', async () => {
    const { dos } = await startAgent();
    await dos.print(`${CSI}2Jtop\tx${CSI}3;5Habcdef${CSI}3D${CSI}K${CSI}s${CSI}A${CSI}2Cup`);
    await dos.print(`${CSI}99;99H${CSI}9Dend${CSI}u${CSI}Bdown${CSI}5z${CSI}HT`);
    expect(lines(dos).slice(0, 4)).toEqual(['Top     x', '         up', '    abc', '       down']);
    expect(lines(dos)[24]).toBe('end'.padStart(73));
  });

  it('set colours', async () => {
    const { dos } = await startAgent();
    await dos.print(`${CSI}2J${CSI}1;31;44ma${CSI}0;5;33mb${CSI}0;7mc${CSI}md`);
    expect([0, 1, 2, 3].map((column) => attributeAt(dos, column))).toEqual([0x1c, 0x86, 0x70, 7]);
  });

  it('set the mode and turn wrapping off', async () => {
    const { dos } = await startAgent();
    await dos.print(`${CSI}=1h${CSI}=7l${'x'.repeat(45)}y${CSI}=7h\r\n${'z'.repeat(41)}`);
    expect(lines(dos).slice(0, 3)).toEqual([`${'x'.repeat(39)}y`, 'z'.repeat(40), 'z']);
  });

  it('report the cursor, and give keys other meanings', async () => {
    const { dos } = await startAgent();
    await dos.print(`${CSI}12;5H${CSI}6n`);
    let report = '';
    while (!report.endsWith('\r')) report += String.fromCharCode((await dos.call(0x0700)).al);
    expect(report).toBe(`${CSI}12;05R\r`);
    await dos.print(`${CSI}0;68;"old"p${CSI}"q";81p${CSI}0;68;"dir";33p`);
    expect(await edit(dos, '{F10}q')).toBe('dir!Q\r');
  });
});

describe('other devices', () => {
  it('AUX sends and receives on the serial port', async () => {
    const { dos, jr } = await startAgent();
    await dos.write(await dos.open('COM1', 2), 'out');
    await dos.call(0x0400, { dx: 0x21 });
    await jr.waitForSerial('out!');
    jr.serial.write('in');
    expect([(await dos.call(0x0300)).al, (await dos.call(0x0300)).al]).toEqual([0x69, 0x6e]);
  });

  it('PRN prints, and Ctrl+P copies the screen to it', async () => {
    const printer = join(scratchFolder(), 'paper.raw');
    const { dos, jr } = await startAgent({ printer });
    await dos.call(0x0500, { dx: 0x31 });
    await dos.write(await dos.open('LPT1', 1), '2');
    await edit(dos, 'a{Ctrl+P}b{Ctrl+P}c');
    await jr.close();
    expect(readFileSync(printer, 'latin1')).toBe('12b');
  });

  it.for(['COM2', 'LPT2'])('a %s that is not fitted is not ready', async (name) => {
    const { dos } = await startAgent();
    expect(await dos.error(0x4000, { bx: await dos.open(name, 1), cx: 1, dx: 'x' })).toBe(5);
    expect(dos.criticalErrors).toMatchObject({ count: 1, circumstances: 0xb9, fault: 2 });
  });
});
