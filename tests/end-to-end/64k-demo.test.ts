import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { launch, type LaunchOptions } from '../../src/index.js';
import { scratchFolder } from '../support/files.js';
import { corpusFile } from '../support/outside.js';

async function start(options: LaunchOptions) {
  const jr = await launch({ scratch: true, ...options });
  onTestFinished(() => jr.close());
  return jr;
}

describe('64K Ought to be Enough', () => {
  // Its authors list these modes, part by part. Their 160×100 is mode 8 with every line doubled.
  const MODES = ['160×200×16', '320×200×4', '320×200×16', '160×200×16', '640×200×4', '640×200×2'];

  it.for([
    ['our', 64],
    ["IBM's", 128],
  ] as const)('plays every part on %s ROM with %iK', async ([owner, memory], context) => {
    const rom = owner === 'our' ? undefined : corpusFile(context, 'ibm-pcjr.rom');
    const jr = await start({ media: corpusFile(context, '64kought.360'), rom, memory });
    const { video } = jr.session.machine;
    const seen: string[] = [];
    while (jr.time < 340 && seen.length < MODES.length) {
      await jr.sleep(1);
      const { name } = video.mode;
      if (name === MODES[seen.length] && new Set(video.stillFrame().dots).size > 1) seen.push(name);
    }
    expect(seen).toEqual(MODES);
  });

  it('draws the same frames after a snapshot as in an unbroken run', async (context) => {
    const path = join(scratchFolder(), 'demo.pcjr');
    const unbroken = await start({ media: corpusFile(context, '64kought.360') });
    await unbroken.sleep(27);
    await unbroken.save(path);
    const hashes = [];
    for (const jr of [unbroken, await start({ media: path })]) {
      const frames: string[] = [];
      jr.session.machine.video.onFrame(({ dots }) =>
        frames.push(createHash('md5').update(dots).digest('hex')),
      );
      await jr.sleep(5);
      hashes.push(frames);
    }
    expect(new Set(hashes[0]).size).toBeGreaterThan(10);
    expect(hashes[1]).toEqual(hashes[0]);
  });
});
