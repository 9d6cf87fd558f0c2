import type { Line, PortDevice, Timebase } from '../chips/wiring.js';

/** What the system board offers to a subsystem or an attachment. */
export interface Channel {
  readonly time: Timebase;
  /** Decodes ports `first` to `last`. The device is given the full ten-bit port number. */
  attach(first: number, last: number, device: PortDevice): void;
  /** An input of the 8259. */
  irq(level: number): Line;
  /** Holds READY low for this many clocks, during a port access. */
  stall(clocks: number): void;
}
