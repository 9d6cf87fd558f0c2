/**
 * Feeds an 8250A's receiver from a queue, like a sender who can watch the guest and so loses
 * nothing. It stands between the bus and the chip, and follows three rules:
 *
 * - Nothing is sent until the guest listens: it enables the receive interrupt, or it polls with
 *   nothing to transmit. Setting the port up, or looping it back, ends the listening.
 * - A byte leaves the queue only when the guest was told of it and then read it. A read that merely
 *   clears the register, or a new set-up, puts the byte back.
 * - The next frame does not end before that, nor while the guest uses RTS to ask for a pause.
 */
import type { Ins8250 } from '../chips/ins8250/index.js';
import {
  BREAK_SEEN,
  DATA,
  DATA_READY,
  DIVISOR_ACCESS,
  FRAMING_ERROR,
  INTERRUPT_ENABLE,
  LINE_CONTROL,
  LINE_STATUS,
  MODEM_CONTROL,
  REGISTER_MASK,
  RTS,
  SET_BREAK,
  TRANSMITTER_EMPTY,
} from '../chips/ins8250/registers.js';
import {
  clocksIn,
  type Alarm,
  type PortDevice,
  type Stateful,
  type Timebase,
} from '../chips/wiring.js';
import { FrameQueue } from './frame-queue.js';

/** A frame is a byte, with the line status errors that it causes in the byte above. */
const ERROR_SHIFT = 8;
export const BREAK_FRAME = (BREAK_SEEN | FRAMING_ERROR) << ERROR_SHIFT;

/** From the first sign of listening to the first frame, so that a set-up can finish. */
const GRACE = clocksIn(0.02);
/** One look at an idle port may come before a transmission; a second one is a wait for input. */
const IDLE_POLLS = 2;
/** A guest that never stops transmitting cannot show that it listens, so at last we assume it. */
const MONOLOGUE = 256;
/** A status read that led to a transmission announces a byte for only this many clocks more. */
const AFTERTHOUGHT = 1000;

interface Watch {
  listening: boolean;
  idlePolls: number;
  bytesSent: number;
  /** The head of the queue is in the receiver. */
  offered: boolean;
  /** Until this clock, a read of the receiver is meant. */
  toldUntil: number;
  /** The offered byte was once read unannounced. A guest that does so twice always reads so. */
  readBlind: boolean;
  /** The guest took a byte by interrupt with RTS on, so RTS off means "wait". */
  obeysRts: boolean;
  /** No frame ends before this clock. */
  earliest: number;
}

export interface FeederState extends Watch {
  queue: Uint16Array;
}

function unheard(): Watch {
  return {
    listening: false,
    idlePolls: 0,
    bytesSent: 0,
    offered: false,
    toldUntil: 0,
    readBlind: false,
    obeysRts: false,
    earliest: 0,
  };
}

export class SerialFeeder implements PortDevice, Stateful<FeederState> {
  /** Once the guest listens, send at the line's rate whether it keeps up or not. */
  overruns = false;
  /** Counts the frames that have left the queue. */
  delivered = 0;
  private readonly queue = new FrameQueue();
  private watch = unheard();
  private readonly arrival: Alarm;

  constructor(
    private readonly time: Timebase,
    name: string,
    private readonly uart: Ins8250,
  ) {
    this.arrival = time.alarm(`${name}.arrival`, (at) => this.arrive(at));
  }

  /** How many frames the guest has yet to take. Whoever pushes keeps this within bounds. */
  get waiting(): number {
    return this.queue.length;
  }

  /** True while a frame is on its way in, or has only just come. */
  get sending(): boolean {
    const { offered, earliest } = this.watch;
    return this.arrival.at !== Infinity || (offered && this.time.now < earliest);
  }

  push(frames: ArrayLike<number>): void {
    this.queue.push(frames);
    this.schedule(1);
  }

  /** Forgets every frame that has not reached the receiver. */
  clear(): void {
    this.queue.truncate(this.watch.offered ? 1 : 0);
    this.arrival.clear();
  }

  /** Call after the chip's reset. The queue stays, for whoever listens next. */
  reset(): void {
    this.stopListening();
  }

  read(port: number): number {
    const value = this.uart.read(port);
    const register = port & REGISTER_MASK;
    const { watch } = this;
    if (register === LINE_STATUS) {
      if (value & DATA_READY) watch.toldUntil = Infinity;
      if (value & TRANSMITTER_EMPTY) this.polled();
    } else if (register === DATA && !(this.uart.lineControl & DIVISOR_ACCESS)) {
      if (watch.offered) this.collected();
      else this.polled();
    }
    return value;
  }

  steadyUntil(port: number): number {
    const register = port & REGISTER_MASK;
    const { listening, toldUntil } = this.watch;
    const counts = !listening && this.open;
    const status = this.uart.peek(LINE_STATUS);
    const noticed =
      register === LINE_STATUS
        ? (counts && status & TRANSMITTER_EMPTY) || (status & DATA_READY && toldUntil !== Infinity)
        : register === DATA && counts;
    return noticed ? this.time.now : this.uart.steadyUntil(port);
  }

  write(port: number, value: number): void {
    const { uart, watch } = this;
    const before = uart.lineControl;
    uart.write(port, value);
    switch (port & REGISTER_MASK) {
      case DATA:
        if (!this.open) return;
        watch.idlePolls = 0;
        watch.toldUntil = Math.min(watch.toldUntil, this.time.now + AFTERTHOUGHT);
        if (!watch.listening && ++watch.bytesSent >= MONOLOGUE) this.listen();
        return;
      case LINE_CONTROL:
        if ((before ^ value) & ~SET_BREAK) this.stopListening();
        break;
      case MODEM_CONTROL:
        if (uart.looped) this.stopListening();
        break;
      case INTERRUPT_ENABLE:
        if (!uart.interruptsOnReceive) watch.obeysRts = false;
        break;
      case LINE_STATUS:
        this.stopListening();
        break;
    }
    if (uart.interruptsOnReceive) this.listen();
    this.schedule(1);
  }

  save(): FeederState {
    return { ...this.watch, queue: this.queue.contents() };
  }

  restore({ queue, ...watch }: FeederState): void {
    this.watch = watch;
    this.queue.truncate(0);
    this.queue.push(queue);
  }

  /** False while the guest has the port looped back or is setting its speed. */
  private get open(): boolean {
    return !this.uart.looped && !(this.uart.lineControl & DIVISOR_ACCESS);
  }

  private polled(): void {
    const { watch } = this;
    if (!watch.listening && this.open && ++watch.idlePolls >= IDLE_POLLS) this.listen();
  }

  private listen(): void {
    if (this.watch.listening || !this.open) return;
    this.watch.listening = true;
    this.watch.earliest = this.time.now + GRACE;
    this.schedule(1);
  }

  private stopListening(): void {
    if (this.watch.offered) this.uart.withdraw();
    this.watch = unheard();
    this.arrival.clear();
  }

  /** Starts the next frame if it may go. It ends no sooner than this many frame times from now. */
  private schedule(frames: number): void {
    const { listening, offered, obeysRts, earliest } = this.watch;
    if (!listening || offered || this.queue.length === 0 || this.arrival.at !== Infinity) return;
    if (obeysRts && !(this.uart.outputs & RTS)) return;
    this.arrival.set(Math.max(earliest, this.time.now + frames * this.uart.frameClocks));
  }

  private arrive(at: number): void {
    const { uart, watch } = this;
    // What the guest itself left in the receiver, by a loopback test, must not cause an overrun.
    if (uart.dataReady && !this.overruns) uart.withdraw();
    const frame = this.queue.first;
    uart.receive(frame & 0xff, frame >> ERROR_SHIFT);
    watch.earliest = at + uart.frameClocks;
    if (this.overruns) {
      this.dequeue();
      this.schedule(0);
    } else {
      watch.offered = true;
      watch.toldUntil = 0;
    }
  }

  private collected(): void {
    const { uart, watch } = this;
    const meant = uart.interruptsOnReceive || this.time.now < watch.toldUntil || watch.readBlind;
    watch.offered = false;
    watch.readBlind = !meant;
    if (meant) this.dequeue();
    else watch.earliest = this.time.now + GRACE;
    if (uart.interruptsOnReceive && uart.outputs & RTS) watch.obeysRts = true;
    // A prompt guest gets the line's full rate. A late one gets a breath before the next byte.
    this.schedule(0.5);
  }

  private dequeue(): void {
    this.queue.shift();
    this.delivered++;
  }
}
