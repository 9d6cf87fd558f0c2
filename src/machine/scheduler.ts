import type { Alarm, Stateful, Timebase } from '../chips/wiring.js';

/** The processor, as far as the scheduler cares. */
export interface ClockSource {
  readonly now: number;
  stopBy(clock: number): void;
}

interface Entry extends Alarm {
  at: number;
  readonly name: string;
  readonly ring: (at: number) => void;
}

/** The clock of each alarm that is set, by name. */
export type SchedulerState = Record<string, number>;

/** The machine's pending events. There are about a dozen, so a list beats a heap. */
export class Scheduler implements Timebase, Stateful<SchedulerState> {
  /** No alarm rings before this clock. */
  next = Infinity;
  private readonly entries: Entry[] = [];

  constructor(private readonly source: ClockSource) {}

  get now(): number {
    return this.source.now;
  }

  alarm(name: string, ring: (at: number) => void): Alarm {
    if (this.entries.some((entry) => entry.name === name))
      throw new Error(`two alarms are named ${name}`);
    const entry: Entry = {
      name,
      ring,
      at: Infinity,
      set: (at) => {
        entry.at = at;
        if (at < this.next) this.next = at;
        this.source.stopBy(Math.ceil(at));
      },
      clear: () => {
        entry.at = Infinity;
      },
    };
    this.entries.push(entry);
    return entry;
  }

  /** When the first alarm other than this one rings. */
  nextBut(alarm: Alarm): number {
    let next = Infinity;
    for (const entry of this.entries) if (entry !== alarm && entry.at < next) next = entry.at;
    return next;
  }

  /** Rings every alarm that is due, earliest first; the older alarm wins a tie. */
  ringDue(): void {
    const now = this.source.now;
    while (this.next <= now) {
      let first: Entry | undefined;
      for (const entry of this.entries) if (!first || entry.at < first.at) first = entry;
      this.next = first?.at ?? Infinity;
      if (!first || first.at > now) return;
      first.at = Infinity;
      first.ring(this.next);
    }
  }

  save(): SchedulerState {
    const set = this.entries.filter((entry) => entry.at !== Infinity);
    return Object.fromEntries(set.map((entry) => [entry.name, entry.at]));
  }

  restore(state: SchedulerState): void {
    for (const entry of this.entries) entry.at = state[entry.name] ?? Infinity;
    this.next = Math.min(...this.entries.map((entry) => entry.at));
  }
}
