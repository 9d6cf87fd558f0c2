import { expect } from 'vitest';
import { pattern } from './agent.js';
import { onEveryDos } from './every-dos.js';

onEveryDos('a file reads back as it was written, in pieces of any size', async (dos) => {
  const data = pattern(9000);
  const handle = await dos.create('DATA');
  let at = 0;
  for (const size of [1, 511, 512, 3000, 1024, 3952])
    at += await dos.write(handle, data.subarray(at, at + size));
  await dos.close(handle);
  const again = await dos.open('data');
  const pieces = [];
  for (const size of [700, 5000, 1, 4000, 10]) pieces.push(await dos.read(again, size));
  expect(pieces.map((piece) => piece.length)).toEqual([700, 5000, 1, 3299, 0]);
  expect(Buffer.concat(pieces)).toEqual(data);
});

onEveryDos('writing in the middle changes only those bytes', async (dos) => {
  const data = pattern(5000);
  await dos.save('DATA', data);
  const handle = await dos.open('DATA', 2);
  await dos.read(handle, 600);
  await dos.seek(handle, 500);
  await dos.write(handle, pattern(2100, 5));
  await dos.close(handle);
  data.set(pattern(2100, 5), 500);
  expect(await dos.load('DATA')).toEqual(data);
});

onEveryDos('seeking counts from the start, from here and from the end', async (dos) => {
  await dos.save('TEN', '0123456789');
  const handle = await dos.open('TEN');
  expect(await dos.seek(handle, 4)).toBe(4);
  expect(await dos.seek(handle, -1, 1)).toBe(3);
  expect(await dos.seek(handle, -2, 2)).toBe(8);
  expect(String(await dos.read(handle, 5))).toBe('89');
  expect(await dos.seek(handle, 100000)).toBe(100000);
  expect(await dos.read(handle, 5)).toHaveLength(0);
  expect(await dos.error(0x4203, { bx: handle })).toBe(1);
});

onEveryDos('writing nothing cuts or extends a file to the position', async (dos) => {
  await dos.save('DATA', pattern(5000));
  const handle = await dos.open('DATA', 2);
  for (const size of [1024, 7000, 0]) {
    await dos.seek(handle, size);
    await dos.write(handle, '');
    expect(await dos.seek(handle, 0, 2)).toBe(size);
  }
});

onEveryDos('opening names its cause of failure', async (dos) => {
  await dos.ok(0x3900, { dx: 'SUB' });
  await dos.save('LOCKED', 'x', 1);
  expect(await dos.error(0x3d00, { dx: 'NONE' })).toBe(2);
  expect(await dos.error(0x3d00, { dx: 'SUB' })).toBe(5);
  expect(await dos.error(0x3d01, { dx: 'LOCKED' })).toBe(5);
  expect(await dos.error(0x3c00, { dx: 'LOCKED' })).toBe(5);
  expect(await dos.error(0x3d03, { dx: 'LOCKED' })).toBe(12);
});

onEveryDos(
  'a missing folder or drive is a missing path',
  async (dos) => {
    expect(await dos.error(0x3d00, { dx: 'NONE\\FILE' })).toBe(3);
    expect(await dos.error(0x3d00, { dx: 'Y:FILE' })).toBe(3);
    expect(await dos.error(0x3c00, { dx: 'NONE\\FILE' })).toBe(3);
    expect(await dos.error(0x4e00, { dx: 'NONE\\*.*' })).toBe(3);
  },
  ['PC DOS'],
);

onEveryDos('a handle allows only the access it was opened for', async (dos) => {
  await dos.save('DATA', 'abc');
  const [reader, writer] = [await dos.open('DATA', 0), await dos.open('DATA', 1)];
  expect(await dos.error(0x4000, { bx: reader, cx: 1, dx: 'x' })).toBe(5);
  expect(await dos.error(0x3f00, { bx: writer, cx: 1, dx: 'x' })).toBe(5);
  await dos.close(reader);
  expect(await dos.error(0x3e00, { bx: reader })).toBe(6);
  expect(await dos.error(0x3f00, { bx: 99, cx: 1, dx: 'x' })).toBe(6);
});

onEveryDos('duplicates share a position, and take the lowest free handle', async (dos) => {
  await dos.save('TEN', '0123456789');
  const handle = await dos.open('TEN');
  const twin = (await dos.ok(0x4500, { bx: handle })).ax;
  expect([handle, twin]).toEqual([5, 6]);
  await dos.ok(0x4600, { bx: handle, cx: 12 });
  await dos.read(handle, 2);
  await dos.close(handle);
  await dos.read(twin, 2);
  expect(String(await dos.read(12, 2))).toBe('45');
  for (let more = 0; more < 13; more++) await dos.ok(0x4500, { bx: twin });
  expect(await dos.error(0x4500, { bx: twin })).toBe(4);
});

onEveryDos(
  'a time that is set outlasts later writes',
  async (dos) => {
    const stamp = { cx: (13 << 11) | (14 << 5) | 8, dx: (4 << 9) | (3 << 5) | 21 };
    const handle = await dos.create('OLD');
    await dos.ok(0x5701, { bx: handle, ...stamp });
    await dos.write(handle, 'text');
    await dos.close(handle);
    expect(await dos.ok(0x5700, { bx: await dos.open('OLD') })).toMatchObject(stamp);
  },
  ['PC DOS', 'FreeDOS'],
);

onEveryDos(
  '5Bh refuses a file that exists, and 5Ah invents a name',
  async (dos) => {
    await dos.close((await dos.ok(0x5b00, { dx: 'ONCE' })).ax);
    expect(await dos.error(0x5b00, { dx: 'ONCE' })).toBe(80);
    const names = [dos.put('.\\', 20), dos.put('.\\', 20)];
    for (const dx of names) await dos.close((await dos.ok(0x5a00, { dx })).ax);
    const invented = names.map((name) => dos.text(name).slice(2).toUpperCase());
    expect(await dos.list('*.*')).toEqual([...invented, 'ONCE'].sort());
  },
  ['PC DOS'],
);

onEveryDos(
  '68h makes the size known before the file is closed',
  async (dos) => {
    const handle = await dos.create('LOG');
    await dos.write(handle, 'so far');
    await dos.ok(0x6800, { bx: handle });
    expect(String(await dos.load('LOG'))).toBe('so far');
  },
  ['PC DOS'],
);

onEveryDos(
  '59h describes the last error',
  async (dos) => {
    await dos.call(0x3d00, { dx: 'NONE' });
    const { ax, bx, cx } = await dos.call(0x5900);
    expect([ax, bx >> 8, bx & 0xff, cx >> 8]).toEqual([2, 8, 3, 2]);
  },
  ['PC DOS', 'FreeDOS'],
);

onEveryDos('IOCTL tells a file, written or not, from the devices', async (dos, { number }) => {
  const info = async (bx: number) => (await dos.ok(0x4400, { bx })).dx & 0xff;
  await dos.save('DATA', 'x');
  const handle = await dos.open('DATA', 2);
  expect(await info(handle)).toBe(0x40 | (number - 1));
  expect((await dos.ok(0x4406, { bx: handle })).al).toBe(0xff);
  await dos.write(handle, 'y');
  expect(await info(handle)).toBe(number - 1);
  expect((await dos.ok(0x4406, { bx: handle })).al).toBe(0);
  expect(await info(await dos.open('CON'))).toBe(0xd3);
  expect((await info(await dos.open('nul.txt'))) & 0x8f).toBe(0x84);
  expect((await info(await dos.open('CLOCK$'))) & 0x8f).toBe(0x88);
});

onEveryDos(
  'NUL takes everything, gives nothing, and is in every folder that exists',
  async (dos) => {
    await dos.ok(0x3900, { dx: 'SUB' });
    const handle = await dos.open('SUB\\NUL', 2);
    expect(await dos.write(handle, 'gone')).toBe(4);
    expect(await dos.read(handle, 4)).toHaveLength(0);
    expect(await dos.error(0x3d00, { dx: 'NONE\\NUL' })).not.toBe(0);
    await dos.open('\\DEV\\NUL');
  },
  ['FreeDOS'],
);
