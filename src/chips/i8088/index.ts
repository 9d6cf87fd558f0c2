export { AddressSpace, type Mapping } from './address-space.js';
export { Cpu8088, type CpuState } from './cpu.js';
export type { CpuObserver, CpuPins } from './pins.js';
export type { Registers } from './registers.js';
