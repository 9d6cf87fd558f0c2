/**
 * The fast paths. Each leaves the machine exactly as the interpreter would have, to the clock.
 *
 * They are taken only while no interrupt is due. They stop short of the run's end, and the
 * interpreter runs the next instruction. So they need not keep what only matters between two
 * instructions, such as the delay after a segment load. Only a device can upset that, and `take`
 * then says so.
 */
import type { AddressSpace } from './address-space.js';
import { BulkStrings } from './bulk-strings.js';
import type { Bus } from './bus.js';
import { IdleWatch } from './idle-watch.js';
import type { Interpreter } from './interpreter.js';
import type { CpuPins } from './pins.js';
import { Stop, Translator } from './translator/index.js';

/** How `take` ended: before an instruction for the interpreter, or on a port access that matters. */
export const enum Ending {
  Midway,
  PortRead,
  PortWritten,
}

export class Shortcuts {
  private readonly idle: IdleWatch;
  private readonly strings: BulkStrings;
  private readonly translator: Translator | null;

  constructor(
    memory: AddressSpace,
    pins: CpuPins,
    bus: Bus,
    private readonly core: Interpreter,
  ) {
    this.idle = new IdleWatch(memory, pins, bus, core);
    this.strings = new BulkStrings(memory, bus, core);
    this.translator = memory.arena.wasmMemory && new Translator(memory, bus, core);
  }

  get idleClocks(): number {
    return this.idle.clocks;
  }

  /**
   * Gets as far as it can before `limit`, which is on the bus's clock.
   * Setting one of `barredFlags` would make an interrupt due.
   */
  take(limit: number, barredFlags: number): Ending {
    const { core, idle, translator } = this;
    if (core.strings.repeating) {
      if (!idle.proving) this.strings.skipRounds(limit);
      return Ending.Midway;
    }
    if (core.decoder.stale.length !== 0) return Ending.Midway;
    idle.look(limit);
    const stop =
      idle.proving || !translator ? null : translator.run(limit, idle.nextLook, barredFlags);
    if (stop === Stop.AfterRead) return Ending.PortRead;
    if (stop === Stop.AfterWrite) return Ending.PortWritten;
    if (stop !== null && !core.strings.repeating) idle.look(limit);
    return Ending.Midway;
  }

  /** Skips nothing, but still counts the clocks of a waiting loop, which the host goes by. */
  noteWaiting(): void {
    const { core } = this;
    if (!core.strings.repeating && core.decoder.stale.length === 0) this.idle.look(0);
  }

  /** The run's end has come nearer. */
  cutShort(): void {
    this.translator?.stop();
  }

  /** Between two runs, devices and the host may have changed anything but the processor. */
  beginRun(): void {
    this.core.data.poll.steadyUntil = 0;
    this.idle.beginRun();
  }

  endRun(): void {
    this.idle.tally();
  }

  /** Something other than the program has changed its course, or may. */
  disturb(): void {
    this.core.data.poll.steadyUntil = 0;
    this.idle.disturb();
    this.cutShort();
  }

  /** The clock is about to be set. */
  restart(): void {
    this.idle.restart();
  }
}
