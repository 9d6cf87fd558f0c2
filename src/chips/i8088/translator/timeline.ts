/**
 * Translated code keeps no time. It notes the few facts that its timing depends on, such as which
 * accesses met shared RAM, as bits of the outcome that it returns. A timeline is what the trace
 * asks of the bus on the way to one exit; played with those facts, it gives the clocks.
 */
import type { Bus } from '../bus.js';
import type { Script } from '../script.js';

/** An outcome's low bits number the exit. */
export const EXIT_MASK = 0x3f;
/** Set when the trace could not run the next instruction, and the interpreter must. */
export const GAVE_UP = 0x40;
/** Set when the last instruction was an IN or an OUT, which is timed but is still to be done. */
export const READS_PORT = 0x80;
export const WRITES_PORT = 0x100;
/** The facts start at this bit. */
export const FIRST_FACT = 9;
/** The size of a fact that counts clocks. */
export const CLOCK_FACT_BITS = 8;

export const enum Action {
  /** Ends any earlier instruction and starts one. Its `detail` is the count of prefixes. */
  Begin,
  /** The `detail` of these is where their fact is in the outcome. */
  Byte,
  Word,
  Work,
  FarJump,
  /** A jump within the trace's page. */
  NearJump,
  /** The instruction's condition holds. */
  Proceed,
  Port,
}

/** The last thing asked of the bus. The exits of a trace share what they have in common. */
export class Timeline {
  constructor(
    private readonly earlier: Timeline | null,
    private readonly action: Action,
    private readonly detail: number,
    private readonly script: Script | null,
  ) {}

  /** Leaves the last instruction to be finished. */
  play(bus: Bus, outcome: number): void {
    this.earlier?.play(bus, outcome);
    const fact = outcome >>> this.detail;
    switch (this.action) {
      case Action.Begin:
        bus.finish();
        return bus.begin(this.script!, this.detail);
      case Action.Byte:
      case Action.Word:
        return bus.access(fact & 1, this.action === Action.Word);
      case Action.Work:
        bus.clock += fact & ((1 << CLOCK_FACT_BITS) - 1);
        return;
      case Action.FarJump:
      case Action.NearJump:
        if (this.action === Action.FarJump) bus.codeContended = fact & 1;
        bus.flush();
        return bus.resume();
      case Action.Proceed:
        return bus.resume();
      case Action.Port:
        bus.acquire();
        bus.portCycle();
        return bus.release();
    }
  }
}
