import type { CpuObserver } from '../chips/i8088/index.js';

/** Sees all that a machine does, and changes nothing. Debugging and tracing work through one. */
export interface Probe extends CpuObserver {
  /** A run begins. Since the last, the host may have changed anything. */
  starting?(): void;
  /** The processor is between two instructions, and the alarms that were due have rung. */
  ran?(): void;
  /** A device has been read or written. */
  port?(port: number, value: number, written: boolean): void;
}
