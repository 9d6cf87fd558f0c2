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
/** The bus's clock and packed state, as translated code left them. */
export const BUS_CLOCK = REGISTERS + 0x40;
export const BUS_STATE = REGISTERS + 0x44;
/** The arithmetic flags, while translated code runs: see translator/lazy-flags.ts. */
export const LAST_RESULT = REGISTERS + 0x48;
export const LAST_CARRIES = REGISTERS + 0x4c;
/** The flags that translated code may not set, because an interrupt would follow. */
export const BARRED_FLAGS = REGISTERS + 0x50;
/** A port that translated code may read, or -1; and what it reads. */
export const STEADY_PORT = REGISTERS + 0x54;
export const STEADY_VALUE = REGISTERS + 0x58;
/** Which bits of a hash choose a slot of the timing cache. */
export const TIMING_MASK = REGISTERS + 0x5c;
/** The length of a repeated instruction that translated code has left between two rounds, or 0. */
export const UNFINISHED = REGISTERS + 0x60;
/** The port that a trace has ended on: see translator/ports.ts. */
export const PORT = REGISTERS + 0x64;
export const VECTORS_ENTERED = REGISTERS + 0x100;
export const READ_PAGES = REGISTERS + 0x400;
export const WRITE_PAGES = REGISTERS + 0x600;

/** For each byte of the store, how many traces depend on it. */
export const GUARDS = REGISTERS + 0x1000;
/** For each byte of the store, the 16-bit number of the trace that starts there, or 0. */
export const ENTRIES = GUARDS + MAPPABLE_SIZE;
export const MAX_TRACES = 0x4000;
/** For each trace, 32 bits: see `headOf` in translator/code-cache.ts. */
export const TRACE_HEADS = ENTRIES + 2 * MAPPABLE_SIZE;
/** See translator/timing-cache.ts. */
export const TIMING_CACHE = TRACE_HEADS + 4 * MAX_TRACES;
export const TIMING_CACHE_BITS = 21;
const ARENA_SIZE = TIMING_CACHE + (1 << TIMING_CACHE_BITS);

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
