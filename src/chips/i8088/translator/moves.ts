/** Translates the instructions that move data or set flags. interpreter.ts is the reference. */
import { BARRED_FLAGS } from '../arena.js';
import { Op } from '../operations.js';
// prettier-ignore
import {
  AH, AL, BX, CF, DS, ES, FLAGS, FLAGS_ALWAYS_SET, IF, LAST_OFFSET, RESULT_FLAGS, SP,
  WRITABLE_FLAGS,
} from '../registers.js';
import * as flags from './lazy-flags.js';
import { addToRegister, register, setRegister } from './register-file.js';
import { stringOnce } from './strings.js';
import { A, B, type Place, type TraceWriter } from './trace-writer.js';
import * as w from './wasm.js';

export function translateMove(trace: TraceWriter): void {
  const { encoding, segment } = trace.decoder;
  const { op, target, source } = encoding;
  switch (op) {
    case Op.Mov:
      return trace.write(trace.operand(target, true), trace.read(trace.operand(source, false)));
    case Op.Xchg: {
      const place = trace.operand(target, true);
      trace.emit(w.set(A, trace.read(place)));
      trace.write(place, register(source));
      return trace.write(source, A);
    }
    case Op.Lea:
      return trace.write(target, register(LAST_OFFSET));
    case Op.Les:
    case Op.Lds:
      readPointer(trace);
      trace.write(target, A);
      return trace.write(op === Op.Les ? ES : DS, B);
    case Op.Xlat: {
      const place = trace.find(segment, w.add(register(BX), register(AL)), false, false);
      return trace.write(AL, trace.read(place));
    }
    case Op.Push: {
      const from = trace.operand(source, false);
      const top = trace.findOnStack(-2);
      // SP goes down before it is read.
      trace.emit(addToRegister(SP, -2));
      return trace.write(top, trace.read(from));
    }
    case Op.Pop: {
      const top = trace.findOnStack(0);
      const to = trace.operand(target, true);
      trace.emit(addToRegister(SP, 2));
      return trace.write(to, trace.read(top));
    }
    default:
      return stringOnce(trace);
  }
}

/** Reads the far pointer in memory: its offset into A, and its segment into B. */
export function readPointer(trace: TraceWriter): void {
  const { segment } = trace.decoder;
  const first = trace.find(segment, register(LAST_OFFSET), true, false);
  const second = trace.find(segment, w.add(register(LAST_OFFSET), 2), true, false);
  trace.emit(w.set(A, trace.read(first)), w.set(B, trace.read(second)));
}

export function translateControl(trace: TraceWriter): void {
  const { encoding, immediate: flag } = trace.decoder;
  switch (encoding.op) {
    case Op.Pushf:
      trace.write(trace.findOnStack(-2), flags.flagsWord);
      return trace.emit(addToRegister(SP, -2));
    case Op.Popf:
      loadFlags(trace, findFlags(trace, 0));
      return trace.emit(addToRegister(SP, 2));
    case Op.Sahf: {
      const taken = RESULT_FLAGS & 0xff;
      const merged = w.or(w.and(flags.flagsWord, ~taken), w.and(register(AH), taken));
      return trace.emit(setRegister(FLAGS, merged), flags.unpackFlags);
    }
    case Op.Lahf:
      return trace.write(AH, flags.flagsWord);
    case Op.Cmc:
      return trace.emit(flags.setCarry(w.isZero(flags.carry)));
    case Op.ClearFlag:
      if (flag === CF) return trace.emit(flags.setCarry(0));
      return trace.write(FLAGS, w.and(register(FLAGS), ~flag));
    case Op.SetFlag:
      if (flag === CF) return trace.emit(flags.setCarry(1));
      if (flag === IF) trace.giveUpIf(w.and(w.load32(BARRED_FLAGS), IF));
      return trace.write(FLAGS, w.or(register(FLAGS), flag));
  }
}

/** Finds flags on the stack, and gives up if loading them would make an interrupt due. */
export function findFlags(trace: TraceWriter, distance: number): Place {
  const place = trace.findOnStack(distance);
  trace.giveUpIf(w.and(w.load16(0, place.offset), w.load32(BARRED_FLAGS)));
  return place;
}

export function loadFlags(trace: TraceWriter, place: Place): void {
  trace.write(FLAGS, w.or(w.and(trace.read(place), WRITABLE_FLAGS), FLAGS_ALWAYS_SET));
  trace.emit(flags.unpackFlags);
}
