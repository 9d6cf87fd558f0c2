/**
 * What is on a tape, as the machine's comparator sees it: spans that are low and high by turns,
 * the first low. Each is a length in ticks. A level that outlasts 16 bits goes on after a span of 0.
 * An array of spans is never changed once it has been handed out, so states share it.
 */
import { CPU_HZ } from '../../chips/wiring.js';

export type Spans = Uint16Array;

export const CLOCKS_PER_TICK = 4;
export const TICK_HZ = CPU_HZ / CLOCKS_PER_TICK;

/** One side of the longest cassette, with a little to spare. */
export const MOST_MINUTES = 65;
const MOST_TICKS = MOST_MINUTES * 60 * TICK_HZ;
/** That side full of zero bits has 16 million. */
const MOST_SPANS = 20 << 20;
const LONGEST_SPAN = 0xffff;

/** How PC-BASIC's .cas files start. */
export const CAS_MARK = 'PC-BASIC tape\x1a';

/** As minutes and seconds. */
export function formatTapeTime(seconds: number): string {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

export function ticksOf(spans: Spans): number {
  let ticks = 0;
  for (let index = 0; index < spans.length; index++) ticks += spans[index];
  return ticks;
}

export class SpanWriter {
  private count: number;

  /** Goes on after `store`, which is `ticks` long and is left as it is. */
  constructor(
    private store: Spans = new Uint16Array(0),
    public ticks = 0,
  ) {
    this.count = store.length;
  }

  get spans(): Spans {
    return this.store.subarray(0, this.count);
  }

  /** The level after the last edge. */
  get level(): boolean {
    return (this.count & 1) !== 0;
  }

  get full(): boolean {
    return this.count >= MOST_SPANS || this.ticks > MOST_TICKS;
  }

  /** Adds an edge, this many ticks after the last. */
  edge(ticks: number): void {
    this.ticks += ticks;
    for (; ticks > LONGEST_SPAN; ticks -= LONGEST_SPAN) {
      this.push(LONGEST_SPAN);
      this.push(0);
    }
    this.push(ticks);
  }

  private push(span: number): void {
    if (this.count === this.store.length) {
      const old = this.store;
      (this.store = new Uint16Array(Math.max(4096, Math.ceil(1.5 * old.length)))).set(old);
    }
    this.store[this.count++] = span;
  }
}

/** A place on a tape. It stops at the end. */
export class TapeHead {
  /** It is `into` clocks into the span `index`. */
  constructor(
    readonly spans: Spans,
    public index = 0,
    public into = 0,
  ) {}

  get level(): boolean {
    return (this.index & 1) !== 0;
  }

  get atEnd(): boolean {
    return this.index >= this.spans.length;
  }

  get clocksToEdge(): number {
    return this.atEnd ? Infinity : this.spans[this.index] * CLOCKS_PER_TICK - this.into;
  }

  /** `onEdge` is told of each edge that passes, and after how many of the clocks. */
  advance(clocks: number, onEdge?: (level: boolean, after: number) => void): void {
    let left = clocks;
    for (let next = this.clocksToEdge; next <= left; next = this.clocksToEdge) {
      left -= next;
      this.index++;
      this.into = 0;
      onEdge?.(this.level, clocks - left);
    }
    if (!this.atEnd) this.into += left;
  }
}
