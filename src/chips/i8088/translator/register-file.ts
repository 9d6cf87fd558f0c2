/** Code that reaches the registers and the page tables, which stay in the arena throughout. */
import { PAGE_BITS, PAGE_MASK, REGISTERS } from '../arena.js';
import { BYTE_REGISTERS } from '../registers.js';
import * as w from './wasm.js';

const placeOf = (index: number): number =>
  REGISTERS + (index < BYTE_REGISTERS ? index * 2 : index - BYTE_REGISTERS);

const READS = Array.from({ length: BYTE_REGISTERS + 8 }, (_, index) =>
  (index < BYTE_REGISTERS ? w.load16 : w.load8)(placeOf(index)),
);

export function register(index: number): w.Code {
  return READS[index];
}

export function setRegister(index: number, value: w.Value): w.Code {
  return (index < BYTE_REGISTERS ? w.store16 : w.store8)(placeOf(index), value);
}

export function addToRegister(index: number, amount: w.Value): w.Code {
  return setRegister(index, w.add(register(index), amount));
}

export function linearAddress(segment: w.Value, offset: w.Value): w.Code {
  return w.add(w.shiftLeft(segment, 4), offset);
}

/** The entry for `address` in the page table at `table`. */
export function pageEntry(table: number, address: w.Value): w.Code {
  return w.load32(table, w.shiftLeft(w.shiftRight(address, PAGE_BITS), 2));
}

export function storeOffset(page: w.Value, address: w.Value): w.Code {
  return w.or(w.and(page, ~PAGE_MASK), w.and(address, PAGE_MASK));
}
