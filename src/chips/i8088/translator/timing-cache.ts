/**
 * Remembers what the bus made of each timeline, so that it is played once for each way of meeting
 * it. This is a hash table in the arena, searched by the dispatcher and filled from here.
 */
import { TIMING_CACHE, TIMING_CACHE_BITS } from '../arena.js';
import { Bus } from '../bus.js';
import type { Timeline } from './timeline.js';
import * as w from './wasm.js';

/**
 * A slot is four words. The key is the first three: the trace's number above the bus's state at
 * its start (0 in a free slot), the outcome, and the clock's phase. The value is the clocks above
 * the bus's state at the end.
 */
const SLOT_SIZE = 16;
const SLOT_MASK = (1 << TIMING_CACHE_BITS) - SLOT_SIZE;
const MOST_SLOTS_USED = (1 << TIMING_CACHE_BITS) / SLOT_SIZE / 2;
const ENTRY_FACTOR = 0x9e3779b1;
const OUTCOME_FACTOR = 0x85ebca6b;

export interface TimingKey {
  entry: w.Local;
  outcome: w.Local;
  phase: w.Local;
}

/** Code that leaves the value for `key` in `timing`. `learn` is to call `TimingCache.learn`. */
export function lookUpTiming(
  key: TimingKey,
  timing: w.Local,
  learn: (slot: w.Code) => w.Code,
): w.Code {
  const slot = timing;
  const word = (index: number): w.Code => w.load32(TIMING_CACHE + index * 4, slot);
  const hash = w.add(w.multiply(key.entry, ENTRY_FACTOR), w.multiply(key.outcome, OUTCOME_FACTOR));
  // The phases of one exit lie side by side, which suits the host's cache.
  const home = w.add(w.shiftRight(hash, 32 - TIMING_CACHE_BITS), w.multiply(key.phase, SLOT_SIZE));
  const differs = w.anyOf(
    w.xor(word(0), key.entry),
    w.xor(word(1), key.outcome),
    w.xor(word(2), key.phase),
  );
  return w.block(
    w.set(slot, w.and(home, SLOT_MASK)),
    w.loop(
      w.when(
        differs,
        w.when(w.isZero(word(0)), w.set(timing, learn(slot)), w.branchIf(3, 1)),
        w.set(slot, w.and(w.add(slot, 17 * SLOT_SIZE), SLOT_MASK)),
        w.branchIf(1, 1),
      ),
    ),
    w.set(timing, word(3)),
  );
}

export class TimingCache {
  private readonly words: Int32Array;
  private readonly bus = new Bus();
  private used = 0;

  constructor(buffer: ArrayBuffer) {
    this.words = new Int32Array(buffer, TIMING_CACHE, (1 << TIMING_CACHE_BITS) / 4);
  }

  /** Works out the value for a key whose search ended at the free `slot`. */
  learn(
    timeline: Timeline | null,
    entry: number,
    outcome: number,
    phase: number,
    slot: number,
  ): number {
    const { bus, words } = this;
    bus.unpack(phase, entry & 0xffff);
    timeline?.play(bus, outcome);
    bus.finish();
    const timing = ((bus.clock - phase) << 16) | bus.pack();
    const index = slot >> 2;
    words[index] = entry;
    words[index + 1] = outcome;
    words[index + 2] = phase;
    words[index + 3] = timing;
    if (++this.used === MOST_SLOTS_USED) this.clear();
    return timing;
  }

  clear(): void {
    this.words.fill(0);
    this.used = 0;
  }
}
