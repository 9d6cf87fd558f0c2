import { expect, it } from 'vitest';
import { program, startAgent, words, type Agent } from './agent.js';
import { onEveryDos } from './every-dos.js';

const EXIT_7 = [0xb8, 0x07, 0x4c, 0xcd, 0x21];

async function report(dos: Agent, tail = '', environment = 0) {
  await dos.save('REPORT.EXE', program('REPORT.EXE'));
  await dos.ok(0x4b00, dos.execution('REPORT.EXE', tail, environment));
  const file = await dos.load('REPORT.BIN');
  const [ax, ds, es, ss, sp, cs, fixed] = new Uint16Array(Uint8Array.from(file).buffer);
  return { ax, ds, es, ss, sp, cs, fixed, psp: file.subarray(16, 272), rest: file.subarray(272) };
}

onEveryDos(
  'blocks are allocated, resized and freed, and then join again',
  async (dos) => {
    const whole = await dos.largestBlock();
    const first = (await dos.ok(0x4800, { bx: 0x100 })).ax;
    const second = (await dos.ok(0x4800, { bx: 0x100 })).ax;
    expect(second).toBe(first + 0x101);
    expect(dos.peek(0, 5, first - 1)).toEqual(Buffer.from([0x4d, ...words(dos.segment, 0x100)]));
    expect(await dos.call(0x4a00, { es: first, bx: 0x200 })).toMatchObject({ error: 8, bx: 0x100 });
    await dos.ok(0x4900, { es: second });
    await dos.ok(0x4a00, { es: first, bx: 0x200 });
    expect(await dos.largestBlock()).toBe(whole - 0x201);
    dos.poke(0, [0], first + 4);
    expect(await dos.error(0x4900, { es: first + 5 })).toBe(9);
    await dos.ok(0x4900, { es: first });
    expect(await dos.largestBlock()).toBe(whole);
  },
  ['host drive'],
);

onEveryDos(
  'the last-fit strategy takes the top of memory',
  async (dos) => {
    await dos.ok(0x5801, { bx: 2 });
    const block = (await dos.ok(0x4800, { bx: 0x10 })).ax;
    expect((await dos.ok(0x5800)).ax).toBe(2);
    await dos.ok(0x5801, { bx: 0 });
    await dos.ok(0x4900, { es: block });
    expect(block + 0x10).toBe(dos.word(2));
  },
  ['host drive', 'PC DOS', 'FreeDOS'],
);

onEveryDos('a COM program ends by 4Ch, INT 20h or RET, and its memory comes back', async (dos) => {
  const whole = await dos.largestBlock();
  await dos.save('SEVEN.COM', EXIT_7);
  await dos.save('INT20.COM', [0xcd, 0x20]);
  await dos.save('RET.COM', [0xc3]);
  expect(await dos.run('SEVEN.COM')).toBe(7);
  expect(await dos.run('INT20.COM')).toBe(0);
  expect(await dos.run('RET.COM')).toBe(0);
  expect(await dos.largestBlock()).toBe(whole);
  expect(await dos.error(0x4b00, dos.execution('NONE.COM'))).toBe(2);
});

onEveryDos('an EXE is relocated, and gets the stack and the memory it asks for', async (dos) => {
  const { ds, psp, ...start } = await report(dos);
  const image = ds + 0x10;
  expect(start).toMatchObject({
    es: ds,
    cs: image + 1,
    ss: image + 0x30,
    sp: 0x200,
    fixed: image + 7,
  });
  expect(psp.readUInt16LE(2)).toBe(image + 0x3e + 0x80);
  expect((await dos.call(0x4d00)).ax).toBe(42);
});

onEveryDos('a child gets its tail, its FCBs, its parent and the open handles', async (dos) => {
  const { ax, psp } = await report(dos, ' one two');
  expect(ax).toBe(0xff00);
  expect(String(psp.subarray(0x80, 0x8a))).toBe('\x08 one two\r');
  expect(String(psp.subarray(0x5d, 0x68)) + String(psp.subarray(0x6d, 0x78))).toBe(
    'FIRST   ONESECOND  TWO',
  );
  expect(psp.readUInt16LE(0x16)).toBe(dos.segment);
  expect(psp.subarray(0x18, 0x1d)).toEqual(dos.peek(0x18, 5));
  expect([...psp.subarray(0x50, 0x53)]).toEqual([0xcd, 0x21, 0xcb]);
});

onEveryDos(
  "the environment is copied, and the program's path follows it",
  async (dos, place) => {
    const block = (await dos.ok(0x4800, { bx: 1 })).ax;
    dos.poke(0, 'A=1\0BC=23\0\0', block);
    const { rest } = await report(dos, '', block);
    await dos.ok(0x4900, { es: block });
    const expected = `A=1\0BC=23\0\0\x01\0${place.drive}:\\${place.folder}\\REPORT.EXE\0`;
    expect(String(rest.subarray(0, expected.length))).toBe(expected);
  },
  ['PC DOS'],
);

onEveryDos(
  'a handle opened as private is not inherited',
  async (dos) => {
    const [shared, own] = [await dos.open('NUL'), await dos.open('NUL', 0x80)];
    const { psp } = await report(dos);
    expect(psp[0x18 + shared]).toBe(dos.peek(0x18 + shared, 1)[0]);
    expect(psp[0x18 + own]).not.toBe(dos.peek(0x18 + own, 1)[0]);
  },
  ['PC DOS'],
);

onEveryDos(
  'an overlay is loaded and relocated where the caller says',
  async (dos) => {
    await dos.save('OVERLAY', program('REPORT.EXE'));
    const block = (await dos.ok(0x4800, { bx: 0x40 })).ax;
    await dos.ok(0x4b03, { dx: 'OVERLAY', bx: words(block, 0x1230) });
    expect(dos.word(12, block)).toBe(0x1237);
    expect(dos.peek(16, 0x1f0, block)).toEqual(program('REPORT.EXE').subarray(48));
    await dos.ok(0x4900, { es: block });
  },
  ['PC DOS'],
);

onEveryDos('a program that needs more memory than there is takes none', async (dos) => {
  const whole = await dos.largestBlock();
  const greedy = program('REPORT.EXE');
  greedy.set(words(0xf000, 0xffff), 10);
  await dos.save('GREEDY.EXE', greedy);
  expect(await dos.error(0x4b00, dos.execution('GREEDY.EXE'))).toBe(8);
  expect(await dos.largestBlock()).toBe(whole);
});

onEveryDos("CP/M's CALL 5 reaches the DOS", async (dos) => {
  // MOV CL, 19h; CALL 5; MOV AH, 4Ch; INT 21h
  await dos.save('CPM.COM', [0xb1, 0x19, 0xe8, 0x00, 0xff, 0xb4, 0x4c, 0xcd, 0x21]);
  expect(await dos.run('CPM.COM')).toBe((await dos.call(0x1900)).al);
});

onEveryDos(
  'a division by zero ends the program, not its parent',
  async (dos) => {
    await dos.save('ZERO.COM', [0x31, 0xdb, 0xf7, 0xf3, ...EXIT_7]);
    await dos.ok(0x4b00, dos.execution('ZERO.COM'));
    expect((await dos.call(0x4d00)).ax).toBe(0x100);
    expect(dos.jr.text()).toContain('Divide overflow');
  },
  ['FreeDOS'],
);

onEveryDos(
  '31h and INT 27h keep as much as the program says',
  async (dos) => {
    // MOV DX, 20h; MOV AX, 3105h; INT 21h. MOV DX, 1F1h; INT 27h.
    await dos.save('STAY.COM', [0xba, 0x20, 0x00, 0xb8, 0x05, 0x31, 0xcd, 0x21]);
    await dos.save('OLD.COM', [0xba, 0xf1, 0x01, 0xcd, 0x27]);
    for (const [name, status] of [
      ['STAY.COM', 0x305],
      ['OLD.COM', 0x300],
    ] as const) {
      const before = await dos.largestBlock();
      expect(await dos.run(name)).toBe(status);
      const kept = before - (await dos.largestBlock());
      expect(kept).toBeGreaterThanOrEqual(0x21);
      expect(kept).toBeLessThan(0x40);
    }
  },
  ['host drive'],
);

it('4B01h loads a program for a debugger, whose caller goes on when it ends', async () => {
  const { dos } = await startAgent();
  await dos.save('REPORT.EXE', program('REPORT.EXE'));
  const whole = await dos.largestBlock();
  const registers = dos.execution('REPORT.EXE');
  await dos.ok(0x4b01, registers);
  const image = (await dos.call(0x5100)).bx + 0x10;
  expect(dos.peek(registers.bx + 14, 8)).toEqual(words(0x1fe, image + 0x30, 0, image + 1));
  await dos.call(0x4c09);
  expect((await dos.call(0x4d00)).ax).toBe(9);
  expect(await dos.largestBlock()).toBe(whole);
});

it('refuses an EXE that is cut short, and a broken chain of memory', async () => {
  const { dos } = await startAgent();
  const long = program('REPORT.EXE');
  long.set(words(9), 4);
  for (const data of [long, long.subarray(0, 10), '']) {
    await dos.save('BAD.EXE', data);
    expect(await dos.error(0x4b00, dos.execution('BAD.EXE'))).toBe(11);
  }
  dos.poke(0, 'X', dos.segment - 1);
  expect(await dos.error(0x4800, { bx: 1 })).toBe(7);
});
