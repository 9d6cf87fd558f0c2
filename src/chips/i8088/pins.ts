/** What the processor is wired to, besides memory. */
export interface CpuPins {
  read(port: number): number;
  write(port: number, value: number): void;
  /** The interrupt acknowledge cycles. Returns the vector. */
  acknowledge(): number;
  /**
   * The clock before which reading this port again returns the same value and
   * changes nothing; 0 if unknown. Asked right after a read.
   */
  steadyUntil(port: number): number;
}

/**
 * Sees all that the processor does; the fast paths rest while one is attached.
 * Addresses are 20 bits. `cpu.stopBy(cpu.now)` ends the run after the current instruction.
 */
export interface CpuObserver {
  /** The instruction at CS:IP is next. Returning true ends the run before it. */
  instruction?(cs: number, ip: number): boolean;
  read?(address: number, value: number): void;
  /** Called while memory still holds the old byte. */
  write?(address: number, value: number): void;
  /** Called while the registers are still those of the interrupted program. */
  interrupt?(vector: number): void;
}
