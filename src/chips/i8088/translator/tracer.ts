/**
 * Chooses the instructions of a trace: one likely way through the code, within one page, with a
 * side exit wherever a branch goes the other way.
 */
import { type AddressSpace, CONTENDED } from '../address-space.js';
import { PAGE_BITS } from '../arena.js';
import { QUEUE_SIZE } from '../bus.js';
import { Decoder } from '../decoder.js';
import { IMMEDIATE, Op } from '../operations.js';
import { CS } from '../registers.js';
import { translateArithmetic } from './arithmetic.js';
import { translateControl, translateMove } from './moves.js';
import { translatePort } from './ports.js';
import { translateRepeated } from './strings.js';
import type { Timeline } from './timeline.js';
import { TraceWriter } from './trace-writer.js';
import { type Surroundings, translateTransfer } from './transfers.js';
import type { FunctionSource } from './wasm.js';

export const MOST_TRACE_LENGTH = 32;
/** A loop is unrolled while the trace is shorter than this. */
const UNROLLED_LENGTH = 12;
const MOST_PREFIXES = 3;

/** What is known about each byte of the store. */
export interface CodeProfile {
  /** How often an instruction here has been interpreted, roughly. */
  heatAt(offset: number): number;
  startsTrace(offset: number): boolean;
  /** Whether a trace may depend on this byte. */
  isDependable(offset: number): boolean;
}

export interface Trace {
  /** The offset in the store of the first instruction, and its IP. */
  readonly start: number;
  readonly ip: number;
  /** 1 if it runs in shared RAM, else 0. */
  readonly contended: number;
  /** The most clocks that it can take before it looks at the time by itself. */
  readonly longest: number;
  /** In instructions. */
  readonly length: number;
  readonly exits: readonly (Timeline | null)[];
  /** The offsets of the bytes that it depends on. */
  readonly bytes: readonly number[];
  /** What they held. */
  readonly values: readonly number[];
}

export interface Translation {
  trace: Trace;
  source: FunctionSource;
  /** The offset of each instruction. */
  instructions: number[];
}

export class Tracer implements Surroundings {
  private readonly decoder: Decoder;
  private codeBase = 0;
  private firstIp = 0;

  constructor(
    private readonly memory: AddressSpace,
    private readonly profile: CodeProfile,
  ) {
    this.decoder = new Decoder(memory);
  }

  /** Returns null if the first instruction is one for the interpreter. */
  translate(cs: number, firstIp: number): Translation | null {
    this.codeBase = cs << 4;
    this.firstIp = firstIp;
    const contended = this.memory.readPages[(this.codeBase + firstIp) >> PAGE_BITS] & CONTENDED;
    const writer = new TraceWriter(this.decoder, contended);
    const instructions: number[] = [];
    const bytes = new Set<number>();
    let ip: number | null = firstIp;
    while (ip !== null && writer.hasRoom && this.wanted(ip, instructions) && this.decode(ip)) {
      if (this.decoder.repeated && instructions.length > 0) break;
      const offset = this.offsetOf(ip);
      const { op } = this.decoder.encoding;
      if (ip === firstIp && instructions.length > 0) writer.checkpoint(ip);
      instructions.push(offset);
      writer.begin(ip);
      ip = this.write(writer, op);
      // A write to the bytes that follow may come too late for the queue; a jump empties it anyway.
      const size = this.decoder.length + (writer.writes && !isTransfer(op) ? QUEUE_SIZE : 0);
      for (let index = 0; index < size; index++) bytes.add(offset + index);
    }
    if (instructions.length === 0) return null;
    if (ip !== null) writer.exit(ip);
    const { source, longest } = writer.finish();
    const { exits } = writer;
    const trace = {
      start: instructions[0],
      ip: firstIp,
      contended,
      longest,
      length: instructions.length,
      exits,
      bytes: [...bytes],
      values: Array.from(bytes, (offset) => this.memory.cells[offset]),
    };
    return { trace, source, instructions };
  }

  isNear(ip: number): boolean {
    return (this.codeBase + ip) >> PAGE_BITS === (this.codeBase + this.firstIp) >> PAGE_BITS;
  }

  prefersJump(target: number, next: number): boolean {
    if (target === this.firstIp) return true;
    const heat = (ip: number): number => this.profile.heatAt(this.offsetOf(ip));
    return heat(target) > 2 * heat(next);
  }

  private wanted(ip: number, instructions: number[]): boolean {
    const offset = this.offsetOf(ip);
    const { length } = instructions;
    if (length === 0) return true;
    if (length === MOST_TRACE_LENGTH || !this.isNear(ip)) return false;
    if (ip === this.firstIp) return length < UNROLLED_LENGTH;
    const unrolling = instructions.lastIndexOf(instructions[0]) > 0;
    if (!unrolling && instructions.includes(offset)) return false;
    return this.profile.heatAt(offset) > 0 && !this.profile.startsTrace(offset);
  }

  /** Returns whether the instruction can be translated. */
  private decode(ip: number): boolean {
    const { decoder } = this;
    decoder.decode(this.codeBase, ip);
    const size = decoder.length + QUEUE_SIZE;
    if (ip + size > 0xffff || !this.isNear(ip + size) || !isOrdinary(decoder)) return false;
    const { op, addressed } = decoder.encoding;
    const mayWrite = !isTransfer(op) && (addressed || op >= Op.Push);
    const offset = this.offsetOf(ip);
    for (let index = 0; index < (mayWrite ? size : decoder.length); index++) {
      if (!this.profile.isDependable(offset + index)) return false;
    }
    return true;
  }

  private write(writer: TraceWriter, op: Op): number | null {
    if (isTransfer(op)) return translateTransfer(writer, this);
    if (op === Op.In || op === Op.Out) return translatePort(writer);
    if (this.decoder.repeated) {
      translateRepeated(writer);
      return null;
    }
    if (op < Op.Mov) translateArithmetic(writer);
    else if (op < Op.JumpIf) translateMove(writer);
    else translateControl(writer);
    return writer.nextIp;
  }

  private offsetOf(ip: number): number {
    return this.memory.offsetOf(this.codeBase + ip);
  }
}

function isTransfer(op: Op): boolean {
  return op >= Op.JumpIf && op < Op.Pushf;
}

/** The rest are rare, or are oddities that no program leans on. */
function isOrdinary({ encoding, repeat, prefixes }: Decoder): boolean {
  const { op, wide, target, source, addressed } = encoding;
  if (prefixes > MOST_PREFIXES || target === CS) return false;
  if (repeat !== 0 && op >= Op.Mul && op <= Op.Idiv) return false;
  switch (op) {
    case Op.Lea:
    case Op.Les:
    case Op.Lds:
      return addressed;
    case Op.JumpFar:
    case Op.CallFar:
      return wide && (addressed || source === IMMEDIATE);
    case Op.JumpTo:
    case Op.CallTo:
    case Op.Push:
      return wide;
    case Op.In:
    case Op.Out:
      return !wide;
    default:
      return op !== Op.Into && op <= Op.Nop;
  }
}
