/**
 * One block of memory holds all that both the interpreter and translated code
 * touch, so nothing is copied when one hands over to the other. These are its
 * byte offsets. The host commits only the parts that are used.
 */

export const PAGE_BITS = 14;
export const PAGE_SIZE = 1 << PAGE_BITS;
export const PAGE_MASK = PAGE_SIZE - 1;
/** FFFF:FFFF lies four pages past the megabyte; those pages repeat the first four. */
export const PAGE_COUNT = 68;

/** RAM and ROM, at offset 0. */
export const STORE_SIZE = 0x120000;
/** A page of FFh, read where nothing is mapped. */
export const OPEN_BUS = STORE_SIZE;
/** A page that takes the writes to ROM and to nothing. */
export const SINK = OPEN_BUS + PAGE_SIZE;
export const MAPPABLE_SIZE = SINK + PAGE_SIZE;

export const REGISTERS = MAPPABLE_SIZE;
/** The registers as the search for a waiting loop last noted them. */
export const LANDMARK = REGISTERS + 0x20;
/** The bus's clock and packed state, while translated code runs. */
export const BUS_CLOCK = REGISTERS + 0x40;
export const BUS_STATE = REGISTERS + 0x44;
export const VECTORS_ENTERED = REGISTERS + 0x100;
/** PF for each value of a result's low byte. */
export const PARITY = REGISTERS + 0x200;
export const READ_PAGES = REGISTERS + 0x400;
export const WRITE_PAGES = REGISTERS + 0x600;

/** For each byte of the store, how many translations depend on it. */
export const GUARDS = REGISTERS + 0x1000;
/** For each byte of the store, the 16-bit number of the translation that starts there. */
export const ENTRIES = GUARDS + MAPPABLE_SIZE;
export const MAX_TRACES = 0x4000;
/** For each translation, the most clocks that it can take, in 16 bits. */
export const TRACE_BOUNDS = ENTRIES + 2 * MAPPABLE_SIZE;
export const TIMING_CACHE_BITS = 18;
/** Pairs of 32-bit words: the conditions that a translation ran in, and the time it took. */
export const TIMING_CACHE = TRACE_BOUNDS + 2 * MAX_TRACES;
const ARENA_SIZE = TIMING_CACHE + (8 << TIMING_CACHE_BITS);

const WASM_PAGE_SIZE = 0x10000;

export interface Arena {
  readonly buffer: ArrayBuffer;
  /** Null where WebAssembly is switched off or has no address space: then all is interpreted. */
  readonly wasmMemory: WebAssembly.Memory | null;
}

export function createArena(): Arena {
  const pages = Math.ceil(ARENA_SIZE / WASM_PAGE_SIZE);
  try {
    const wasmMemory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    return { buffer: wasmMemory.buffer, wasmMemory };
  } catch {
    return { buffer: new ArrayBuffer(ENTRIES), wasmMemory: null };
  }
}
