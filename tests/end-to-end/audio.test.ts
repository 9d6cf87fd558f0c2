import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { pcjr, startPcjr, steps } from '../support/command.js';
import { scratchFolder } from '../support/files.js';
import { peakOf, RATE, readWav } from '../support/sound.js';

const LONG = { timeout: 60_000, interval: 20 };

it.each(['SIGKILL', 'SIGTERM'] as const)('leaves a valid WAV file after %s', async (signal) => {
  const path = join(scratchFolder(), 'a.wav');
  const { child, ended } = startPcjr(['--audio', path, ...steps('line demo', 'sleep 9000')]);
  await vi.waitUntil(() => existsSync(path) && statSync(path).size > 16 * RATE, LONG);
  child.kill(signal);
  expect((await ended).signal).toBe(signal);
  const samples = readWav(path);
  expect(samples.length).toBeGreaterThan(7 * RATE);
  expect(peakOf(samples)).toBeGreaterThan(3000);
});

it('says so when the disk is full', async (context) => {
  if (!existsSync('/dev/full')) context.skip('there is no /dev/full');
  const { code, stderr } = await pcjr(['--audio', '/dev/full', ...steps('sleep 1')]);
  expect([code, stderr]).toEqual([2, 'pcjr: /dev/full: the disk is full; free some space\n']);
});

describe('--audio play', () => {
  const KEEPS = '/bin/cat > "$0.raw"';

  /** Runs with only these shell scripts on the PATH. */
  async function withPlayers(players: Record<string, string>, ...args: string[]) {
    const PATH = scratchFolder();
    for (const [name, script] of Object.entries(players))
      writeFileSync(join(PATH, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    const result = await pcjr(['--audio', 'play', ...args], { env: { PATH } });
    const heard = (name: string) => {
      const path = join(PATH, `${name}.raw`);
      const bytes = Uint8Array.from(existsSync(path) ? readFileSync(path) : []);
      return new Int16Array(bytes.buffer);
    };
    return { ...result, heard };
  }

  it('feeds the first player that works', async () => {
    const { code, stderr, heard } = await withPlayers(
      { 'pw-play': 'exit 1', aplay: KEEPS, ffplay: KEEPS },
      ...steps('line demo', 'sleep 3.5'),
    );
    expect([code, stderr]).toEqual([0, '']);
    expect(peakOf(heard('aplay'))).toBeGreaterThan(3000);
    expect(heard('ffplay')).toHaveLength(0);
  });

  it('says which to install when there is none', async () => {
    const { code, stderr } = await withPlayers({});
    expect(code).toBe(2);
    expect(stderr).toMatch(/^pcjr: [^\n]*install pw-play.*paplay.*aplay.*sox.*ffplay\n$/);
  });

  it('says why the last one stopped, and runs on', async () => {
    const { code, stderr, stdout } = await withPlayers(
      { sox: 'echo no default audio device >&2; exit 2' },
      ...steps('wait A:\\>', 'sleep 1.5', 'text'),
    );
    expect(stderr).toContain('sox stopped (no default audio device)');
    expect([code, stdout.includes('A:\\>')]).toEqual([0, true]);
  });

  it('is not held up by a player that takes nothing', async () => {
    const { code } = await withPlayers(
      { paplay: 'exec /bin/sleep 900' },
      ...['--speed', 'max', ...steps('sleep 600')],
    );
    expect(code).toBe(0);
  });
});
