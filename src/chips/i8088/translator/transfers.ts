/** Translates jumps, calls, returns and interrupts. interpreter.ts is the reference. */
import { PAGE_MASK, VECTORS_ENTERED } from '../arena.js';
import { QUEUE_SIZE } from '../bus.js';
import { IMMEDIATE, Op } from '../operations.js';
import { CS, CX, FLAGS, IF, SP, TF, ZERO } from '../registers.js';
import * as flags from './lazy-flags.js';
import { findFlags, loadFlags, readPointer } from './moves.js';
import { addToRegister, linearAddress, register } from './register-file.js';
import { A, B, type Place, type TraceWriter } from './trace-writer.js';
import * as w from './wasm.js';

/** What a trace knows about the code around it. */
export interface Surroundings {
  /** Whether this IP is in the trace's page. */
  isNear(ip: number): boolean;
  /** Whether the trace should go on at `target`, and leave by a side exit for `next`. */
  prefersJump(target: number, next: number): boolean;
}

/** Returns the IP at which the trace can go on, or null if it has ended. */
export function translateTransfer(trace: TraceWriter, around: Surroundings): number | null {
  const { encoding, immediate, farSegment } = trace.decoder;
  const { op, source } = encoding;
  if (op <= Op.Call) return relative(trace, around);
  switch (op) {
    case Op.JumpTo:
    case Op.CallTo:
      trace.emit(w.set(A, trace.read(trace.operand(source, false))), w.set(B, register(CS)));
      if (op === Op.JumpTo) jump(trace);
      else call(trace, findReturnPlace(trace, -2, linearAddress(B, A)), -2);
      break;
    case Op.JumpFar:
    case Op.CallFar:
      if (source === IMMEDIATE) trace.emit(w.set(A, immediate), w.set(B, farSegment));
      else readPointer(trace);
      if (op === Op.JumpFar) jump(trace);
      else callFar(trace, null);
      break;
    case Op.Int: {
      const offset = trace.find(ZERO, immediate * 4, true, false);
      const segment = trace.find(ZERO, immediate * 4 + 2, true, false);
      trace.emit(w.set(A, trace.read(offset)), w.set(B, trace.read(segment)));
      callFar(trace, trace.findOnStack(-2));
      trace.emit(w.store8(VECTORS_ENTERED + immediate, 1));
      break;
    }
    default:
      comeBack(trace);
  }
  trace.exit(A);
  return null;
}

function relative(trace: TraceWriter, around: Surroundings): number | null {
  const { op } = trace.decoder.encoding;
  const { nextIp } = trace;
  const target = (nextIp + trace.decoder.immediate) & 0xffff;
  const address = linearAddress(register(CS), target);
  const near = around.isNear(target);
  const go = (): void => {
    if (op < Op.Jump) trace.proceed();
    trace.jump(near ? null : address);
  };

  if (op === Op.Call) {
    const top = findReturnPlace(trace, -2, address);
    go();
    trace.write(top, nextIp);
    trace.emit(addToRegister(SP, -2));
  } else if (op === Op.Jump) {
    go();
  } else if (near && around.prefersJump(target, nextIp)) {
    trace.aside(w.isZero(condition(trace)), () => trace.exit(nextIp));
    go();
  } else {
    trace.aside(condition(trace), () => {
      go();
      trace.exit(target);
    });
    return nextIp;
  }
  if (near) return target;
  trace.exit(target);
  return null;
}

function condition(trace: TraceWriter): w.Code {
  const { op, opcode } = trace.decoder.encoding;
  if (op === Op.JumpIf) return flags.condition(opcode);
  if (op === Op.Jcxz) return w.isZero(register(CX));
  trace.emit(addToRegister(CX, -1));
  if (op === Op.Loop) return register(CX);
  return w.choose(op === Op.LoopZ ? flags.zero : w.isZero(flags.zero), register(CX), 0);
}

/** A call pushes after it has jumped, so the push could land on bytes already in the queue. */
function findReturnPlace(trace: TraceWriter, distance: number, address: w.Value): Place {
  const place = trace.findOnStack(distance);
  const ahead = w.and(w.subtract(w.add(place.offset, 1), address), PAGE_MASK);
  trace.giveUpIf(w.less(ahead, QUEUE_SIZE + 1));
  return place;
}

/** To B:A. */
function jump(trace: TraceWriter): void {
  trace.write(CS, B);
  trace.jump(linearAddress(B, A));
}

function call(trace: TraceWriter, returnPlace: Place, pushed: number): void {
  jump(trace);
  trace.write(returnPlace, trace.nextIp);
  trace.emit(addToRegister(SP, pushed));
}

/** With a place for the flags, this enters an interrupt. */
function callFar(trace: TraceWriter, flagsPlace: Place | null): void {
  const pushed = flagsPlace ? -6 : -4;
  const segmentPlace = trace.findOnStack(pushed + 2);
  const returnPlace = findReturnPlace(trace, pushed, linearAddress(B, A));
  if (flagsPlace) {
    trace.write(flagsPlace, flags.flagsWord);
    trace.write(FLAGS, w.and(register(FLAGS), ~(IF | TF)));
  }
  trace.write(segmentPlace, register(CS));
  call(trace, returnPlace, pushed);
}

/** RET, RETF and IRET. */
function comeBack(trace: TraceWriter): void {
  const { encoding, immediate } = trace.decoder;
  const { op } = encoding;
  const offset = trace.findOnStack(0);
  const segment = op === Op.Ret ? CS : trace.findOnStack(2);
  const flagsPlace = op === Op.Iret ? findFlags(trace, 4) : null;
  trace.emit(w.set(A, trace.read(offset)), w.set(B, trace.read(segment)));
  jump(trace);
  if (flagsPlace) loadFlags(trace, flagsPlace);
  trace.emit(addToRegister(SP, immediate + (op === Op.Ret ? 2 : op === Op.RetFar ? 4 : 6)));
}
