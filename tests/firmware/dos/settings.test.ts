import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pattern, startAgent, words } from './agent.js';
import { onEveryDos } from './every-dos.js';

it("starts with the host's date, and stamps files with it", async () => {
  const { dos } = await startAgent();
  expect(await dos.call(0x2a00)).toMatchObject({ cx: 1985, dx: 0x060f, al: 6 });
  expect((await dos.call(0x2c00)).cx).toBe(0x0a14);
  await dos.save('B:NOW', 'x');
  const { cx, dx } = await dos.ok(0x5700, { bx: await dos.open('B:NOW') });
  expect([cx >> 5, dx]).toEqual([(10 << 6) | 20, (5 << 9) | (6 << 5) | 15]);
});

it('keeps any moment from 1980 to 2099, and its day of the week', async () => {
  const { dos } = await startAgent();
  const range = { min: new Date('1980-01-01Z'), max: new Date('2099-12-31Z'), noInvalidDate: true };
  for (const date of [new Date('2000-02-29T12:00Z'), ...fc.sample(fc.date(range), 25)]) {
    const day = {
      cx: date.getUTCFullYear(),
      dx: ((date.getUTCMonth() + 1) << 8) | date.getUTCDate(),
    };
    const time = {
      cx: (date.getUTCHours() << 8) | date.getUTCMinutes(),
      dx: (date.getUTCSeconds() % 58) << 8,
    };
    await dos.call(0x2d00, time);
    await dos.call(0x2b00, day);
    expect(await dos.call(0x2a00)).toMatchObject({ ...day, al: date.getUTCDay() });
    const { cx, dx } = await dos.call(0x2c00);
    expect([cx, dx >> 8]).toEqual([time.cx, time.dx >> 8]);
  }
});

onEveryDos(
  'midnight brings the next day',
  async (dos) => {
    await dos.call(0x2b00, { cx: 1999, dx: 0x0c1f });
    await dos.call(0x2d00, { cx: 0x173b, dx: 0x3b63 });
    await dos.jr.sleep(1);
    expect(await dos.call(0x2a00)).toMatchObject({ cx: 2000, dx: 0x0101 });
  },
  ['host drive'],
);

onEveryDos(
  'a date or a time that does not exist is refused',
  async (dos) => {
    for (const [cx, dx] of [
      [1979, 0x0101],
      [2100, 0x0101],
      [1985, 0x021d],
      [1985, 0x0d01],
      [1985, 0x0100],
    ])
      expect((await dos.call(0x2b00, { cx, dx })).al).toBe(0xff);
    for (const [cx, dx] of [
      [0x1800, 0],
      [0x003c, 0],
      [0, 0x3c00],
      [0, 100],
    ])
      expect((await dos.call(0x2d00, { cx, dx })).al).toBe(0xff);
  },
  ['host drive'],
);

onEveryDos(
  'vectors, the transfer area, VERIFY and the switch character read back',
  async (dos) => {
    await dos.call(0x2560, { ds: 0x1234, dx: 0x5678 });
    expect(await dos.call(0x3560)).toMatchObject({ es: 0x1234, bx: 0x5678 });
    const area = await dos.transferArea();
    expect(await dos.call(0x2f00, { es: 0 })).toMatchObject({ es: dos.segment, bx: area });
    await dos.call(0x2e01);
    expect((await dos.call(0x5400)).al).toBe(1);
    await dos.call(0x2e00);
    expect((await dos.call(0x3700)).dx & 0xff).toBe(0x2f);
    expect((await dos.call(0x5100)).bx).toBe(dos.segment);
    const { es, bx } = await dos.call(0x3400);
    expect(dos.peek(bx, 1, es)[0]).toBe(0);
  },
  ['host drive'],
);

onEveryDos(
  '1Ch and 32h describe a 360K diskette',
  async (dos) => {
    const data = await dos.call(0x1c00, { dx: 2 });
    expect([data.al, data.cx, data.dx, dos.peek(data.bx, 1, data.ds)[0]]).toEqual([
      2, 512, 354, 0xfd,
    ]);
    const { bx, ds } = await dos.call(0x3200, { dx: 2 });
    expect([...dos.peek(bx, 16, ds)]).toEqual([1, 1, 0, 2, 1, 1, 1, 0, 2, 112, 0, 12, 0, 99, 1, 2]);
    expect((await dos.call(0x3200, { dx: 25 })).al).toBe(0xff);
  },
  ['host drive'],
);

onEveryDos(
  '52h leads to the memory blocks and the devices',
  async (dos) => {
    const { es, bx } = await dos.call(0x5200);
    const owners = [];
    let block = dos.word(bx - 2, es);
    for (; dos.peek(0, 1, block)[0] === 0x4d; block += dos.word(3, block) + 1)
      owners.push(dos.word(1, block));
    expect(dos.peek(0, 1, block)[0]).toBe(0x5a);
    expect(owners).toContain(dos.segment);
    const names = [];
    for (
      let [at, segment] = [bx + 0x22, es];
      at !== 0xffff;
      [at, segment] = [dos.word(at, segment), dos.word(at + 2, segment)]
    )
      names.push(String(dos.peek(at + 10, 8, segment)).trim());
    expect(names).toEqual(
      expect.arrayContaining(['NUL', 'CON', 'AUX', 'COM1', 'COM2', 'PRN', 'CLOCK$']),
    );
  },
  ['host drive', 'PC DOS'],
);

onEveryDos(
  '26h and 55h make a prefix, and 55h makes it current',
  async (dos) => {
    const block = (await dos.ok(0x4800, { bx: 16 })).ax;
    await dos.call(0x2600, { dx: block });
    expect([dos.word(0, block), dos.word(0x2c, block)]).toEqual([0x20cd, dos.word(0x2c)]);
    await dos.call(0x5500, { dx: block, si: block + 16 });
    expect([(await dos.call(0x5100)).bx, dos.word(0x16, block)]).toEqual([block, dos.segment]);
    await dos.call(0x5000, { bx: dos.segment });
    await dos.ok(0x4900, { es: block });
  },
  ['host drive'],
);

onEveryDos(
  'the country is the United States, with code page 437',
  async (dos) => {
    const buffer = dos.room(41);
    expect((await dos.ok(0x3800, { dx: buffer })).bx).toBe(1);
    expect(String(dos.peek(buffer, 18))).toBe('\0\0$\0\0\0\0,\0.\0-\0:\0\0\x02\0');
    expect((await dos.ok(0x6601)).bx).toBe(437);
    await dos.ok(0x6501, { bx: 0xffff, dx: 0xffff, cx: 41, di: buffer });
    expect(dos.peek(buffer + 3, 4)).toEqual(words(1, 437));
    await dos.ok(0x6502, { bx: 0xffff, dx: 0xffff, cx: 5, di: buffer });
    const table = dos.peek(dos.word(buffer + 1), 130, dos.word(buffer + 3));
    expect([table.readUInt16LE(), table[2 + 0x01], table[2 + 0x24], table[2 + 0x7f]]).toEqual([
      128, 0x9a, 0xa5, 0xff,
    ]);
    expect(await dos.error(0x3831, { dx: buffer })).not.toBe(0);
  },
  ['host drive', 'PC DOS'],
);

it('is version 3.30, and answers 0 to a call that it lacks', async () => {
  const { dos } = await startAgent();
  expect((await dos.call(0x3000)).ax).toBe(0x1e03);
  expect((await dos.call(0x7155)).ax).toBe(0x7100);
  expect(await dos.error(0x5f02)).toBe(1);
});

it('changes no register that a call does not return', async () => {
  const { dos } = await startAgent();
  const kept = { si: 0x1111, di: 0x2222, bp: 0x3333, es: 0x4444, cx: 600 };
  const [bx, dx] = [await dos.create('B:FILE'), dos.put(pattern(600))];
  for (const ax of [0x4000, 0x6800, 0x3f00, 0x3e00, 0x3e00, 0x0b00, 0x1900, 0x0d00])
    expect(await dos.call(ax, { ...kept, bx, dx })).toMatchObject({
      ...kept,
      bx,
      dx,
      ds: dos.segment,
    });
});

it('shows its error flag where resident programs look for it', async () => {
  const { dos } = await startAgent();
  const { es, bx } = await dos.call(0x3400);
  const code = dos.peek(0, 0x8000, es);
  const idle = code.indexOf(Buffer.of(0xcd, 0x28));
  // CMP BYTE [SS:flag], 0, and a jump, come before the INT 28h.
  expect([...code.subarray(idle - 8, idle - 2)]).toEqual([0x36, 0x80, 0x3e, ...words(bx - 1), 0]);
});

it('counts the sectors of a host drive in 16 bits, as programs of the time need', async () => {
  const { dos } = await startAgent();
  const { ax, bx, cx, dx } = await dos.call(0x3600, { dx: 3 });
  expect(cx).toBe(512);
  expect(ax * dx).toBeLessThan(0x10000);
  expect(bx).toBeGreaterThan(0);
  expect(bx).toBeLessThan(dx);
});

it('53h works out the parameters that 32h gives for the same diskette', async () => {
  const { dos } = await startAgent();
  const [sector, bp] = [dos.room(512), dos.room(32)];
  await dos.call(1, { bx: sector, cx: 1 }, 0x25);
  await dos.call(0x5300, { si: sector + 11, bp });
  const { bx, ds } = await dos.call(0x3200, { dx: 2 });
  expect(dos.peek(bp + 2, 16)).toEqual(dos.peek(bx + 2, 16, ds));
});

it('5D0Ah puts back an extended error', async () => {
  const { dos } = await startAgent();
  await dos.ok(0x5d0a, { dx: words(21, 0x0507, 0x0200) });
  expect(await dos.call(0x5900)).toMatchObject({ ax: 21, bx: 0x0507, cx: 0x0200 });
});

it('gives a pipe a scratch file on the host', async () => {
  const { dos } = await startAgent({ readOnly: true });
  const handle = (await dos.ok(0x6100)).ax;
  await dos.write(handle, pattern(3000));
  await dos.seek(handle, 0);
  expect(await dos.read(handle, 4000)).toEqual(pattern(3000));
});
