import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { launch, openDiskette } from '../../src/index.js';
import { COMMAND, pcjr, startPcjr, steps } from '../support/command.js';
import { guest } from '../support/files.js';
import { dosImage, noise, same, scratchFile } from '../support/media.js';
import { corpusFile, tool } from '../support/outside.js';

const writerImage = () => scratchFile('writer.img', readFileSync(guest('diskette/writer.img')));
const [OK, PROTECTED, CONTROLLER_FAILED] = ['00', '03', '20'];

function startWriter(path: string) {
  const process = startPcjr([path, '--serial', 'stdio']);
  const pass = (number: string) =>
    vi.waitFor(() => RegExp(`pass ${number} (..)`).exec(process.output().stdout)[1], 60_000);
  return { ...process, pass };
}

/** The different bytes in each sector that the guest writes. */
function sectorsIn(path: string) {
  const track = readFileSync(path).subarray(18 * 512, 27 * 512);
  return Array.from({ length: 9 }, (_, i) => [...new Set(track.subarray(i * 512, (i + 1) * 512))]);
}

describe('nothing lost', () => {
  it('has what the guest wrote in the image while it still runs', async () => {
    const path = writerImage();
    expect(await startWriter(path).pass('01')).toBe(OK);
    expect(sectorsIn(path)).toEqual(new Array(9).fill([1]));
  });

  it('leaves whole sectors and no lock after kill -9 in the middle of writing', async () => {
    const path = writerImage();
    for (const moment of ['02', '05', '09']) {
      const { child, pass, ended } = startWriter(path);
      child.stdin.write('g');
      expect(await pass(moment)).toBe(OK);
      child.kill('SIGKILL');
      await ended;
      expect(sectorsIn(path).map((bytes) => bytes.length)).toEqual(new Array(9).fill(1));
      expect(readFileSync(path)).toHaveLength(368_640);
    }
  });

  it('gives a second emulator the image write-protected, and keeps pcjr disk off it', async () => {
    const path = writerImage();
    await startWriter(path).pass('01');
    const second = startWriter(path);
    expect(await second.pass('01')).toBe(PROTECTED);
    expect(second.output().stderr).toContain(`${path}: write-protected, because it is in use`);
    const tool = await pcjr(['disk', 'new', '--force', path]);
    expect([tool.code, tool.stderr]).toEqual([2, expect.stringContaining('it is in use')]);
  });

  it('reports a vanished file, and the guest sees an error', async () => {
    const path = writerImage();
    const { child, pass, output } = startWriter(path);
    await pass('01');
    rmSync(path);
    child.stdin.write('.');
    expect(await pass('02')).toBe(CONTROLLER_FAILED);
    expect(output().stderr).toContain(`cannot write to ${path}: the file is gone`);
  });

  it('reports a file that cannot grow, and the guest sees an error', () => {
    const path = writerImage();
    const args = [COMMAND, path, '--serial', 'stdio', ...steps('wait-serial pass', 'sleep 1')];
    const limited = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, ...args];
    const { stdout, stderr } = spawnSync('sh', limited, { encoding: 'utf8', timeout: 60_000 });
    expect(stdout).toBe(`pass 01 ${CONTROLLER_FAILED}\n`);
    expect(stderr).toContain(`cannot write to ${path}: the limit on file sizes`);
    expect(same(readFileSync(path), readFileSync(guest('diskette/writer.img')))).toBe(true);
  });
});

describe('PC DOS 2.10', () => {
  async function bootDos(context, { second, rom }: { second?: string; rom?: string }) {
    const dos = scratchFile('dos.img', readFileSync(corpusFile(context, 'pc-dos-2.10.img')));
    const notices: string[] = [];
    const media = second ? [dos, second] : [dos];
    const jr = await launch({ media, rom, memory: 128, onNotice: (text) => notices.push(text) });
    context.onTestFinished(() => jr.close());
    await jr.waitFor('new date');
    await jr.type('\n\n');
    await jr.waitFor('A>');
    return { jr, dos, notices };
  }

  it.for([
    ['', 360],
    ['/1', 180],
    ['/8', 320],
  ])('formats B:%s as %iK and copies a file that mtools reads', async ([flags, size], context) => {
    const second = scratchFile('b.img', dosImage(size === 360 ? 180 : 360, { A: noise(99_000) }));
    const { jr, dos, notices } = await bootDos(context, { second });
    await jr.line(`format b:${flags}`);
    await jr.waitFor('when ready');
    await jr.type(' ');
    await jr.waitFor('another');
    await jr.sleep(1);
    await jr.type('n');
    await jr.line('copy basica.com b:');
    await jr.waitFor('1 File(s) copied');
    const copy = spawnSync(tool(context, 'mtype'), ['-i', second, '::BASICA.COM']).stdout;
    expect(same(copy, (await openDiskette(dos)).read('BASICA.COM'))).toBe(true);
    expect([readFileSync(second).length / 1024, notices]).toEqual([size, []]);
  });

  it("copies a diskette with DISKCOPY in one drive, on IBM's ROM", async (context) => {
    const { jr, dos } = await bootDos(context, { rom: corpusFile(context, 'ibm-pcjr.rom') });
    const target = scratchFile('b.img', dosImage(180));
    await jr.line('diskcopy');
    const prompt =
      /(source|target) diskette in drive A:\s+Strike any key when ready\s*$(?![^])|another/;
    for (let asked; (asked = (await jr.waitFor(prompt), prompt.exec(jr.text())[1]));) {
      await jr.insert(asked === 'source' ? dos : target);
      // The prompt stays on the screen while the drive works, and must not be answered twice.
      const shown = jr.text();
      await jr.type(' ');
      while (jr.text() === shown) await jr.sleep(1);
    }
    expect(same(readFileSync(target), readFileSync(dos))).toBe(true);
  });
});

it("passes the diskette test of IBM's diagnostics", async (context) => {
  const rom = corpusFile(context, 'ibm-pcjr.rom');
  const jr = await launch({ media: [scratchFile('a.img', dosImage())], rom, memory: 64 });
  context.onTestFinished(() => jr.close());
  await jr.waitFor('not a bootable');
  await jr.press('Ctrl+Alt+Ins');
  await jr.waitFor('J,K');
  await jr.sleep(1);
  await jr.press('Enter');
  await jr.waitFor('---- ?');
  await jr.line('MPNP');
  await jr.waitFor(/^ +1 +4.*\n +\S/m);
  // An asterisk under the test's number is a pass; a letter is an error.
  expect(jr.text()).toMatch(/^ +1 +4.*\n {7}\*/m);
});
