import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ClosedError, InputError, launch, readScript, WaitError } from '../../src/index.js';
import { encode } from '../../src/session/snapshot/codec.js';
import { guest, ROOT, scratchFolder } from '../support/files.js';
import { DATE, start } from '../support/machine.js';

describe('the library', () => {
  it('shows the screen when a wait fails, after the time that was allowed', async () => {
    const jr = await start();
    const error = await jr.waitFor('never', { timeout: 5 }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(WaitError);
    expect(error.message).toContain('A:\\>');
    expect(jr.time).toBeCloseTo(5, 3);
  });

  it('keeps many machines in one process apart', async () => {
    const machines = await Promise.all([start(), start({ memory: 128 }), start()]);
    await Promise.all(machines.map((jr, index) => jr.line(`echo machine ${index}`)));
    await Promise.all(machines.map((jr) => jr.waitFor(/^machine \d/m)));
    expect(machines.map((jr) => jr.text().match(/^machine \d/gm))).toEqual([
      ['machine 0'],
      ['machine 1'],
      ['machine 2'],
    ]);
  });

  it('ends a wait when the machine is closed', async () => {
    const jr = await start({ speed: 1 });
    const waiting = jr.waitFor('never');
    await jr.close();
    await expect(waiting).rejects.toThrow(ClosedError);
  });

  it.each([
    { memory: 100 },
    { speed: 0 },
    { drives: 3 },
    { date: '1984-02-30' },
    { theme: 'nope' },
  ])('refuses the option %o', (options) => expect(launch(options)).rejects.toThrow(InputError));

  it('gives DOS the date that it was told', async () => {
    const jr = await start();
    await jr.line('date');
    await jr.waitFor(/Thu +0?3-15-1984/);
  });

  it('documents the example that the tests run', () => {
    const example = readFileSync(join(ROOT, 'tests/examples/greet.test.ts'), 'utf8');
    expect(readFileSync(join(ROOT, 'docs/api.md'), 'utf8')).toContain(example);
  });
});

describe('typing', () => {
  it('loses nothing of a long text with every printable character, typed before DOS is up', async () => {
    const folder = scratchFolder();
    const ascii = String.fromCharCode(...Array.from({ length: 95 }, (_, code) => 32 + code));
    const lines = [ascii, 'é ü ñ ½ ╬', ...Array.from({ length: 8 }, (_, line) => `line ${line}`)];
    const jr = await start({ media: folder });
    await jr.type(`copy con out.txt\n${lines.join('\n')}\n\x1a\n`);
    await jr.waitFor('copied');
    const expected = `${lines.join('\r\n')}\r\n`.replace('é ü ñ ½ ╬', '\x82 \x81 \xa4 \xab \xce');
    expect(readFileSync(join(folder, 'OUT.TXT'), 'latin1').replace('\x1a', '')).toBe(expected);
  });

  it('types the same with Caps Lock on', async () => {
    const jr = await start();
    await jr.press('CapsLock');
    await jr.type('MixedCase');
    expect(jr.text()).toContain('A:\\>MixedCase');
  });

  it('restarts on Ctrl+Alt+Del, and keeps the keys that follow for the new start', async () => {
    const jr = await start();
    await jr.line('prompt before$g');
    await jr.press('Ctrl+Alt+Del');
    await jr.type('after');
    expect(jr.text()).toContain('A:\\>after');
  });

  it('gives up on a guest that takes no keys', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'HANG.COM'), Uint8Array.of(0xeb, 0xfe));
    const jr = await start({ media: join(folder, 'HANG.COM'), timeout: 10 });
    await expect(jr.type('x'.repeat(40))).rejects.toThrow('the guest took no key');
  });

  it('repeats a key that is held', async () => {
    const jr = await start();
    await jr.waitFor('A:\\>');
    jr.hold('x');
    await jr.sleep(2);
    jr.release('x');
    expect(jr.text()).toMatch(/A:\\>x{10,20}$/m);
  });
});

describe('going back and over again', () => {
  it('rewinds a minute to the very state that there was', async () => {
    const jr = await start();
    const { session } = jr;
    await jr.waitFor('A:\\>');
    session.keepHistory();
    const before = encode(session.machine.save());
    const then = jr.time;
    await jr.line('dir');
    await jr.sleep(62);
    expect(session.rewind(30)).toBeLessThan(31.1);
    expect(jr.text()).toContain('bytes free');
    session.rewind(jr.time - then);
    expect(encode(session.machine.save()).equals(before)).toBe(true);
    expect(jr.text()).not.toContain('bytes free');
  });

  it('replays recorded keys to the same screen', async () => {
    const recordKeys = join(scratchFolder(), 'keys.txt');
    const media = guest('run/greet.com');
    const live = await launch({ media, recordKeys, date: DATE });
    const { keys, runner } = live.session;
    await runner.until(() => live.text().includes('name?'));
    keys.type('Zoë\n');
    keys.type('time\n\n');
    await runner.until(() => keys.finished && keys.settled);
    const screen = live.text();
    await live.close();

    const replay = await start({ media, date: '2000-01-01' });
    await replay.perform(readScript(recordKeys));
    expect(screen).toMatch(/Hello, Zoë![^]*9:30:0\d\.\d\d/);
    expect(replay.text()).toBe(screen);
  });
});
