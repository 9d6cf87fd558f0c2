// Translating at once, into a tiny cache, puts far more of a random program through the translator.
import { describe, expect, it, vi } from 'vitest';
import { runTrial } from './random-programs.js';

vi.mock('../../../src/chips/i8088/translator/tuning.js', () => ({
  HOT: 4,
  BATCH_DELAY: 40,
  BATCH_SIZE: 50,
  MOST_INSTRUCTIONS: 300,
  REPRIEVE: 200,
  FORGIVE_AFTER: 200_000,
  SHORTEST_STEADY: 0,
}));

describe('translation of all that runs', () => {
  it.each(['loops', 'noise'] as const)('changes nothing in random %s', (kind) => {
    for (let seed = 1000; seed < 1012; seed++) {
      const slow = runTrial({ seed, kind, fastPaths: false });
      expect(runTrial({ seed, kind, fastPaths: true }), `seed ${seed}`).toEqual(slow);
    }
  });
});
