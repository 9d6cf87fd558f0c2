/** The traces that exist: where each starts, and which bytes it depends on. */
import type { AddressSpace } from '../address-space.js';
import { ENTRIES, MAPPABLE_SIZE, MAX_TRACES, TRACE_HEADS } from '../arena.js';
import type { Trace } from './tracer.js';

/** Traces are filed by each 64-byte line of the store that they depend on. */
const LINE_BITS = 6;
/** A guard is one byte. */
const MOST_DEPENDENTS = 255;
/** A byte whose changes have cost this many translations is left to the interpreter. */
const MOST_STRIKES = 3;

/** A head's low bits hold the IP and the kind of memory that the trace was translated for. */
export const CONTENDED_SHIFT = 16;
export const LONGEST_SHIFT = 17;
export const SETTING_MASK = (1 << LONGEST_SHIFT) - 1;

function headOf({ ip, contended, longest }: Trace): number {
  return ip | (contended << CONTENDED_SHIFT) | (longest << LONGEST_SHIFT);
}

export class CodeCache {
  /** By number. No number is used twice between two calls of `clear`, and 0 never is. */
  readonly traces: (Trace | null)[] = [null];
  private readonly entries: Uint16Array;
  private readonly heads: Int32Array;
  private readonly lines = new Map<number, Set<number>>();
  private readonly strikes = new Map<number, number>();

  constructor(
    private readonly memory: AddressSpace,
    private readonly onDrop: (number: number, trace: Trace) => void,
  ) {
    this.entries = new Uint16Array(memory.arena.buffer, ENTRIES, MAPPABLE_SIZE);
    this.heads = new Int32Array(memory.arena.buffer, TRACE_HEADS, MAX_TRACES);
    memory.onCodeChanged = (offset, size) => this.invalidate(offset, size);
  }

  startsTrace(offset: number): boolean {
    return this.entries[offset] !== 0;
  }

  /** The `longest` of the trace for this place; 0 if there is none. */
  longestAt(offset: number, ip: number, contended: number): number {
    const head = this.heads[this.entries[offset]];
    return (head & SETTING_MASK) === (ip | (contended << CONTENDED_SHIFT))
      ? head >> LONGEST_SHIFT
      : 0;
  }

  isDependable(offset: number): boolean {
    if (this.memory.guards[offset] === MOST_DEPENDENTS) return false;
    return (this.strikes.get(offset) ?? 0) < MOST_STRIKES;
  }

  /** Returns the trace's number. */
  add(trace: Trace): number {
    // The same bytes are being run under another CS:IP.
    if (this.startsTrace(trace.start)) {
      this.drop(this.entries[trace.start]);
      this.strike(trace.start);
    }
    const number = this.traces.push(trace) - 1;
    this.entries[trace.start] = number;
    this.heads[number] = headOf(trace);
    for (const offset of trace.bytes) {
      this.memory.guards[offset]++;
      const line = offset >> LINE_BITS;
      this.lines.set(line, (this.lines.get(line) ?? new Set<number>()).add(number));
    }
    return number;
  }

  /** Gives changeable bytes another chance: they may belong to another program by now. */
  forgive(): void {
    this.strikes.clear();
  }

  clear(): void {
    for (let number = 1; number < this.traces.length; number++) this.drop(number);
    this.traces.length = 1;
  }

  /** A trace outlasts a write of the same bytes, as when a program is loaded again. */
  private invalidate(start: number, size: number): void {
    const { cells } = this.memory;
    let dropped = false;
    for (let line = start >> LINE_BITS; line <= (start + size - 1) >> LINE_BITS; line++) {
      for (const number of this.lines.get(line) ?? []) {
        const { bytes, values } = this.traces[number]!;
        if (bytes.every((offset, index) => cells[offset] === values[index])) continue;
        this.drop(number);
        dropped = true;
      }
    }
    if (dropped && size === 1) this.strike(start);
  }

  private strike(offset: number): void {
    this.strikes.set(offset, (this.strikes.get(offset) ?? 0) + 1);
  }

  private drop(number: number): void {
    const trace = this.traces[number];
    if (!trace) return;
    this.traces[number] = null;
    this.entries[trace.start] = 0;
    for (const offset of trace.bytes) {
      this.memory.guards[offset]--;
      this.lines.get(offset >> LINE_BITS)?.delete(number);
    }
    this.onDrop(number, trace);
  }
}
