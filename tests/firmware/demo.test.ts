import { describe, expect, it, onTestFinished } from 'vitest';
import { launch } from '../../src/index.js';

async function startDemo(memory: number) {
  const jr = await launch({ memory, date: '1984-03-15' });
  onTestFinished(() => jr.close());
  await jr.waitFor(':\\>');
  const { machine } = jr.session;
  const state = () => [machine.video.mode.name, [...jr.readMemory(4 * 0x0d, 4)]];
  const before = state();
  await jr.line('A:DEMO');
  return { jr, machine, before, state };
}

const ALL_MODES = {
  9: '320×200×16',
  8: '160×200×16',
  4: '320×200×4',
  1: '40×25 text',
  10: '640×200×4',
  3: '80×25 text',
  6: '640×200×2',
  0: '40×25 text',
  5: '320×200×4',
  2: '80×25 text',
};

describe('DEMO', () => {
  it.for([
    [640, [9, 8, 4, 1, 10, 3, 6, 0, 5, 2, 9]],
    [128, [9, 8, 4, 1, 10, 3, 6, 0, 5, 2, 9]],
    [64, [8, 4, 1, 6, 0, 5, 8]],
  ] as const)('on %iK tours the modes %j, and a key ends it', async ([memory, modes]) => {
    const { jr, machine, before, state } = await startDemo(memory);
    for (const mode of modes) {
      // Polling once a second is much quicker than reading every frame of the animation.
      for (let second = 0; second < 20 && !jr.text().includes(`Mode ${mode}:`); second++)
        await jr.sleep(1);
      await jr.sleep(2);
      expect(jr.text()).toContain(`Mode ${mode}:`);
      expect([jr.readMemory(0x449, 1)[0], machine.video.mode.name]).toEqual([
        mode,
        ALL_MODES[mode],
      ]);
      expect(new Set(machine.video.stillFrame().dots).size).toBeGreaterThan(1);
      expect(machine.video.rasterEffects).toBe(mode === 1);
    }
    await jr.press('Esc');
    await jr.waitFor(':\\>');
    expect(state()).toEqual(before);
  });

  it('plays three voices, opening on E5 over A minor, and leaves all silent', async () => {
    const { jr, machine } = await startDemo(640);
    const bytes: number[] = [];
    machine.ports.attach(0xc0, 0xc7, { read: () => 0xff, write: (_, value) => bytes.push(value) });
    await jr.waitFor('Mode 9:');
    await jr.press('Enter');
    await jr.waitFor(':\\>');
    const firstHertz = (latch: number) => {
      const at = bytes.findIndex((byte) => (byte & 0xf0) === latch);
      return 3_579_545 / 32 / ((bytes[at] & 15) | (bytes[at + 1] << 4));
    };
    [659.3, 220, 110].forEach((hertz, voice) =>
      expect(firstHertz(0x80 + 0x20 * voice) / hertz).toBeCloseTo(1, 2),
    );
    expect(bytes.slice(-4)).toEqual([0x9f, 0xbf, 0xdf, 0xff]);
  });
});
