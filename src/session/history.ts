/**
 * The states that rewinding goes back to: one each emulated second. A page of memory that has not
 * changed is shared with the state before, so a quiet machine costs little.
 */
import { clocksIn } from '../chips/wiring.js';
import type { Machine, MachineState } from '../machine/machine.js';
import type { MemoryState } from '../machine/memory-map.js';
import type { Attachment } from './attachment.js';

const INTERVAL = clocksIn(1);
const MOST_STATES = 600;
/** Enough for 64 states in which every byte of the largest machine differs. */
const BUDGET = 56 << 20;
const PAGE = 4096;
/** An allowance for all of a state but its memory. */
const OVERHEAD = 16 << 10;

interface Moment {
  clock: number;
  state: MachineState;
  cartridges: MemoryState['cartridges'];
  ram: Uint8Array[];
  videoRam: Uint8Array[];
  /** The bytes that dropping the moment before this one would free. */
  cost: number;
}

export class History implements Attachment {
  private moments: Moment[] = [];
  private bytes = 0;

  constructor(private readonly machine: Machine) {
    this.remember();
  }

  /** How many clocks back it reaches. */
  get depth(): number {
    return this.machine.now - this.moments[0].clock;
  }

  afterSlice(): void {
    if (this.machine.now - this.latest.clock >= INTERVAL) this.remember();
  }

  /** Goes to the last state at or before `clock`, or to the first there is. */
  goBack(clock: number): void {
    while (this.moments.length > 1 && this.latest.clock > clock) {
      this.bytes -= this.latest.cost;
      this.moments.pop();
    }
    const { state, cartridges, ram, videoRam } = this.latest;
    const memory: MemoryState = {
      cartridges,
      ram: Buffer.concat(ram),
      videoRam: Buffer.concat(videoRam),
    };
    this.machine.restore({ ...state, memory });
  }

  private get latest(): Moment {
    return this.moments[this.moments.length - 1];
  }

  private remember(): void {
    const { machine, moments } = this;
    const previous = moments.at(-1);
    let cost = OVERHEAD;
    const paged = (bytes: Uint8Array, old: Uint8Array[] = []): Uint8Array[] =>
      Array.from({ length: bytes.length / PAGE }, (_, index) => {
        const page = bytes.subarray(index * PAGE, (index + 1) * PAGE);
        if (old[index] && Buffer.compare(page, old[index]) === 0) return old[index];
        if (previous) cost += PAGE;
        return page.slice();
      });
    const live = machine.memory.view();
    const ram = paged(live.ram, previous?.ram);
    const videoRam = paged(live.videoRam, previous?.videoRam);
    const parts = Object.entries(machine.parts).filter(([, part]) => part !== machine.memory);
    const state = Object.fromEntries(parts.map(([name, part]) => [name, part.save()]));
    moments.push({ clock: machine.now, state, cartridges: live.cartridges, ram, videoRam, cost });
    this.bytes += cost;
    while (moments.length > MOST_STATES || this.bytes > BUDGET) {
      moments.shift();
      this.bytes -= moments[0].cost;
    }
  }
}
