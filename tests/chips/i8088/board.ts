import { AddressSpace, Cpu8088, type Registers } from '../../../src/chips/i8088/index.js';

export const SHARED_RAM = 0x00000;
export const FAST_RAM = 0x20000;
export const ROM = 0xf0000;
/** Shows the last 16K of shared RAM twice. */
export const WINDOW = 0xb8000;
export const IRQ_VECTOR = 8;

/** Machine code as hex; anything from a semicolon to the end of its line is a comment. */
export function code(text: string) {
  return Uint8Array.from(Buffer.from(text.replace(/;.*|\s/g, ''), 'hex'));
}

/** A processor with a PCjr's kinds of memory, and ports that do what a test says. */
export class Board {
  readonly memory = new AddressSpace();
  readonly cpu = new Cpu8088(this.memory, {
    read: (port) => this.read(port),
    write: (port, value) => this.write(port, value),
    acknowledge: () => {
      this.cpu.setIntr(false);
      return IRQ_VECTOR;
    },
    steadyUntil: (port) => this.steadyUntil(port),
  });
  read = (_port: number) => 0xff;
  write = (_port: number, _value: number) => {};
  steadyUntil = (_port: number) => 0;

  constructor(fastPaths = true) {
    const { memory } = this;
    this.cpu.fastPaths = fastPaths;
    memory.map(SHARED_RAM, 0x20000, { offset: 0, writable: true, contended: true });
    memory.map(FAST_RAM, 0x80000, { offset: FAST_RAM, writable: true, contended: false });
    memory.map(ROM, 0x10000, { offset: ROM, writable: false, contended: false });
    for (const start of [WINDOW, WINDOW + 0x4000]) {
      memory.map(start, 0x4000, { offset: 0x1c000, writable: true, contended: true });
    }
  }

  put(address: number, text: string) {
    const bytes = code(text);
    this.memory.bytes.set(bytes, address);
    this.memory.touched(address, bytes.length);
    return this;
  }

  /** Puts a program at the start of a segment, which is also its data and its stack. */
  load(text: string, registers: Partial<Registers> = {}, address = FAST_RAM) {
    const segment = address >> 4;
    const start = { cs: segment, ds: segment, es: segment, ss: segment, ip: 0, sp: 0x8000 };
    this.cpu.setRegisters({ ...start, ...registers });
    return this.put(address + (registers.ip ?? 0), text);
  }

  /** Puts an interrupt's handler at 3000:(vector × 100h). */
  handle(vector: number, text: string) {
    this.memory.bytes.set([0, vector, 0x00, 0x30], vector * 4);
    return this.put(0x30000 + vector * 0x100, text);
  }

  step(count = 1) {
    for (let left = count; left > 0; left--) this.cpu.step();
    return this.registers;
  }

  runFor(clocks: number) {
    this.cpu.run(this.cpu.now + clocks);
    return this.registers;
  }

  get registers() {
    return this.cpu.getRegisters();
  }

  word(address: number) {
    return this.memory.peek(address) | (this.memory.peek(address + 1) << 8);
  }

  /** The word that is `depth` words down the stack. */
  stacked(depth = 0) {
    const { ss, sp } = this.registers;
    return this.word((ss << 4) + ((sp + 2 * depth) & 0xffff));
  }
}
