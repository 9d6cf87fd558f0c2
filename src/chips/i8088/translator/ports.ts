/**
 * IN and OUT of a byte. A device needs the exact clock, which is known only once a trace has ended:
 * so the trace ends with the instruction, and the access follows, dated back to its bus cycle.
 * A port that is being polled is read in passing instead, for as long as it is steady.
 */
import { BUS_CLOCK, PORT, STEADY_PORT, STEADY_VALUE } from '../arena.js';
import { type Bus, PORT_CYCLE } from '../bus.js';
import type { Interpreter } from '../interpreter.js';
import { Op } from '../operations.js';
import { AL, AX } from '../registers.js';
import { READS_PORT, WRITES_PORT } from './timeline.js';
import type { TraceWriter } from './trace-writer.js';
import { SHORTEST_STEADY } from './tuning.js';
import * as w from './wasm.js';

/** Returns the IP at which the trace can go on, or null if it has ended. */
export function translatePort(trace: TraceWriter): number | null {
  const { op, source } = trace.decoder.encoding;
  const port = trace.read(source);
  const leave = (): void => {
    trace.emit(w.store32(PORT, port));
    trace.exit(trace.nextIp, op === Op.In ? READS_PORT : WRITES_PORT);
  };
  trace.accessPort();
  if (op === Op.Out) {
    leave();
    return null;
  }
  trace.aside(w.unequal(port, w.load32(STEADY_PORT)), leave);
  trace.write(AL, w.load8(STEADY_VALUE));
  return trace.nextIp;
}

/** The host's side of it. */
export class PortService {
  constructor(
    private readonly words: Int32Array,
    private readonly bus: Bus,
    private readonly core: Interpreter,
  ) {}

  /** Does the access that ended at `clock`, and leaves that clock, with any stall, in the arena. */
  access(writes: boolean, clock: number): void {
    const { bus, words } = this;
    const { data, registers } = this.core;
    const port = words[PORT >> 2];
    // The execution unit does not wait for the last clock of a write.
    const overlap = writes ? 1 : 0;
    bus.clock = clock + overlap - PORT_CYCLE;
    if (writes) data.outputCycle(port, registers[AX] & 0xff);
    else registers[AX] = (registers[AX] & 0xff00) | data.inputCycle(port);
    words[BUS_CLOCK >> 2] = bus.clock - overlap;
  }

  /** Lets traces read a polled port, if it is steady well past `earliest`. Returns the new limit. */
  offerSteadyPort(earliest: number, limit: number): number {
    const { port, value, steadyUntil } = this.core.data.poll;
    const end = Math.min(steadyUntil - this.bus.epoch, limit);
    const offered = end >= earliest + SHORTEST_STEADY;
    this.words[STEADY_PORT >> 2] = offered ? port : -1;
    this.words[STEADY_VALUE >> 2] = value;
    return offered ? end | 0 : limit;
  }
}
