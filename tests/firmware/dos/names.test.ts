import { expect } from 'vitest';
import type { Agent } from './agent.js';
import { onEveryDos } from './every-dos.js';

async function currentFolder(dos: Agent) {
  const si = dos.room(64);
  await dos.ok(0x4700, { si });
  return dos.text(si);
}

onEveryDos('paths take dots, either slash and any case', async (dos, { drive, folder }) => {
  await dos.ok(0x3900, { dx: 'one' });
  await dos.ok(0x3900, { dx: 'one/two' });
  await dos.save('One\\Two\\..\\.\\file.txt', 'found');
  await dos.ok(0x3b00, { dx: 'ONE\\TWO' });
  expect(await currentFolder(dos)).toBe(`${folder}\\ONE\\TWO`);
  expect(String(await dos.load('..\\FILE.TXT'))).toBe('found');
  expect(String(await dos.load(`${drive}:\\${folder}\\ONE\\FILE.TXT`))).toBe('found');
  await dos.ok(0x3b00, { dx: '\\' });
  expect(await currentFolder(dos)).toBe('');
  expect(await dos.error(0x3b00, { dx: '..' })).toBe(3);
});

onEveryDos('a long name is cut to eight and three', async (dos) => {
  await dos.save('alongername.text');
  await dos.save('BARE.');
  expect(await dos.list('*.*')).toEqual(['ALONGERN.TEX', 'BARE']);
});

onEveryDos('only an empty folder that is not the current one can be removed', async (dos) => {
  await dos.ok(0x3900, { dx: 'SUB' });
  expect(await dos.error(0x3900, { dx: 'SUB' })).toBe(5);
  expect(await dos.error(0x3900, { dx: 'NONE\\SUB' })).toBe(3);
  await dos.save('SUB\\FILE');
  expect(await dos.error(0x3a00, { dx: 'SUB' })).toBe(5);
  expect(await dos.error(0x3b00, { dx: 'SUB\\FILE' })).toBe(3);
  await dos.ok(0x4100, { dx: 'SUB\\FILE' });
  await dos.ok(0x3b00, { dx: 'SUB' });
  expect(await dos.error(0x3a00, { dx: '..\\SUB' })).toBe(16);
  await dos.ok(0x3b00, { dx: '..' });
  await dos.ok(0x3a00, { dx: 'SUB' });
  expect(await dos.list('*.*', 0x10)).toEqual(['.', '..']);
});

onEveryDos('wildcards match as in an FCB, and folders only when asked for', async (dos) => {
  for (const name of ['A', 'AB.C', 'ABC.TXT', 'B.TXT']) await dos.save(name);
  await dos.ok(0x3900, { dx: 'ADIR' });
  expect(await dos.list('*')).toEqual(['A']);
  expect(await dos.list('A*Z.*')).toEqual(['A', 'AB.C', 'ABC.TXT']);
  expect(await dos.list('??.*')).toEqual(['A', 'AB.C', 'B.TXT']);
  expect(await dos.list('a*', 0x10)).toEqual(['A', 'ADIR']);
  expect(await dos.error(0x4e00, { dx: '*.NO' })).toBe(18);
});

onEveryDos('a match comes with its attributes and size', async (dos) => {
  await dos.save('FIVE.TXT', '12345', 1);
  const area = await dos.transferArea();
  await dos.ok(0x4e00, { dx: 'F*.*' });
  const match = dos.peek(area, 43);
  expect([match[21], match.readUInt32LE(26), dos.text(area + 30)]).toEqual([0x21, 5, 'FIVE.TXT']);
  expect(await dos.error(0x4f00)).toBe(18);
});

onEveryDos('searches nest, each in its own transfer area', async (dos) => {
  for (const name of ['A.1', 'B.1', 'C.2']) await dos.save(name);
  const outer = await dos.transferArea();
  await dos.ok(0x4e00, { dx: '*.1' });
  expect(await dos.list('*.2')).toEqual(['C.2']);
  await dos.call(0x1a00, { dx: outer });
  await dos.ok(0x4100, { dx: 'A.1' });
  await dos.ok(0x4f00);
  expect(dos.text(outer + 30)).toBe('B.1');
});

onEveryDos(
  'hidden and system files are found only when asked for',
  async (dos) => {
    await dos.save('HIDDEN', '', 2);
    await dos.save('SYSTEM', '', 4);
    expect(await dos.list('*.*')).toEqual([]);
    expect(await dos.list('*.*', 2)).toEqual(['HIDDEN']);
    expect(await dos.list('*.*', 6)).toEqual(['HIDDEN', 'SYSTEM']);
  },
  ['host drive'],
);

onEveryDos('a read-only file cannot be deleted until that is changed', async (dos) => {
  await dos.save('FILE');
  await dos.ok(0x4301, { dx: 'FILE', cx: 0x21 });
  expect((await dos.ok(0x4300, { dx: 'FILE' })).cx).toBe(0x21);
  expect(await dos.error(0x4100, { dx: 'FILE' })).toBe(5);
  expect(await dos.error(0x4301, { dx: 'FILE', cx: 0x10 })).toBe(5);
  await dos.ok(0x4301, { dx: 'FILE', cx: 0x20 });
  await dos.ok(0x4100, { dx: 'FILE' });
  expect(await dos.error(0x4100, { dx: 'FILE' })).toBe(2);
  expect(await dos.error(0x4300, { dx: 'FILE' })).toBe(2);
});

onEveryDos('renaming moves a file within its drive, but onto nothing', async (dos) => {
  await dos.save('OLD', 'moved');
  await dos.save('TAKEN');
  await dos.ok(0x3900, { dx: 'SUB' });
  expect(await dos.error(0x5600, { dx: 'OLD', di: 'TAKEN' })).toBe(5);
  expect(await dos.error(0x5600, { dx: 'NONE', di: 'NEW' })).toBe(2);
  await dos.ok(0x5600, { dx: 'OLD', di: 'SUB\\NEW' });
  expect(String(await dos.load('SUB\\NEW'))).toBe('moved');
  expect(await dos.list('*.*')).toEqual(['TAKEN']);
  expect(await dos.error(0x5600, { dx: 'TAKEN', di: 'A:\\TAKEN' })).toBe(17);
});

onEveryDos(
  'a folder can be renamed',
  async (dos) => {
    await dos.ok(0x3900, { dx: 'OLD' });
    await dos.save('OLD\\FILE', 'kept');
    await dos.ok(0x5600, { dx: 'OLD', di: 'NEW' });
    expect(String(await dos.load('NEW\\FILE'))).toBe('kept');
  },
  ['PC DOS'],
);

onEveryDos(
  '60h gives the whole path',
  async (dos, { drive, folder }) => {
    const di = dos.room(128);
    await dos.ok(0x6000, { si: 'a/../b/c*.txt', di });
    expect(dos.text(di)).toBe(`${drive}:\\${folder}\\B\\C???????.TXT`);
  },
  ['PC DOS'],
);

onEveryDos(
  '29h parses a name into an FCB',
  async (dos) => {
    const parse = async (text: string, options: number) => {
      const [start, di] = [dos.put(text), dos.put('\x02OLDNAME EXT', 37)];
      const { al, si } = await dos.call(0x2900 | options, { si: start, di });
      return [al, si - start, dos.peek(di, 12).toString('latin1')];
    };
    expect(await parse(' a:file.c rest', 0)).toEqual([0, 9, '\x01FILE    C  ']);
    expect(await parse(', x*.?/s', 1)).toEqual([1, 6, '\0X????????  ']);
    expect(await parse('.new', 0x0e)).toEqual([0, 4, '\x02OLDNAME NEW']);
    expect(await parse('name', 0x0e)).toEqual([0, 4, '\x02NAME    EXT']);
    expect(await parse('\r', 1)).toEqual([0, 0, '\0           ']);
    expect((await parse('y:name', 0))[0]).toBe(0xff);
  },
  ['host drive', 'FreeDOS'],
);
