/**
 * A cassette recorder on the motor relay (Technical Reference 2-39). Nobody is there to press Play
 * or Record, so it has a deck for each. One plays when the motor starts. If the guest then sets the
 * output's pitch, the other takes over until the motor stops, and adds that output to the end of a
 * blank tape. No recording is ever erased.
 */
import type { EdgeListener } from '../chips/i8253/index.js';
import { clocksIn, type Stateful, type Timebase } from '../chips/wiring.js';
import { CLOCKS_PER_TICK, SpanWriter, TapeHead, type Spans } from '../media/tape/signal.js';

/** The recording deck stops when the output has been steady for this long. */
const LONGEST_PAUSE = clocksIn(1);

export interface Tape {
  readonly name: string;
  readonly spans: Spans;
  /** It is a copy of the recording, as that was when it was last rewound. */
  readonly own: boolean;
}

/** The machine's cassette output. */
export interface CassetteOutput {
  catchUp(): void;
  follow(follower: EdgeListener, wanted: boolean): void;
}

export interface CassetteState {
  motorOn: boolean;
  writing: boolean;
  playing: (Tape & { index: number; into: number }) | null;
  recording: { name: string; spans: Spans; ticks: number; lastEdge: number } | null;
}

export class CassetteRecorder implements Stateful<CassetteState> {
  private motor = false;
  /** The recording deck has taken over. */
  private writing = false;
  private playing: { tape: Tape; head: TapeHead } | null = null;
  /** The clock that the head has been moved up to. */
  private playedTo = 0;
  private blank: { name: string; writer: SpanWriter; lastEdge: number } | null = null;

  constructor(
    private readonly time: Timebase,
    private readonly output: CassetteOutput,
  ) {}

  get motorOn(): boolean {
    return this.motor;
  }

  /** True while either deck's tape is going past its head. */
  get moving(): boolean {
    if (!this.writing) return this.motor && this.head?.atEnd === false;
    this.output.catchUp();
    return this.blank !== null && this.time.now - this.blank.lastEdge < LONGEST_PAUSE;
  }

  /** What the playing deck holds. */
  get tape(): Tape | null {
    return this.playing?.tape ?? null;
  }

  /** How much of it has been played. */
  get played(): Spans | undefined {
    const { head } = this;
    return head?.spans.subarray(0, head.index);
  }

  /** What the recording deck holds. */
  get recording(): { name: string; spans: Spans; full: boolean } | null {
    if (!this.blank) return null;
    this.output.catchUp();
    const { name, writer } = this.blank;
    return { name, spans: writer.spans, full: writer.full };
  }

  /** The signal from the earphone jack. */
  get level(): boolean {
    return this.head?.level ?? false;
  }

  get steadyUntil(): number {
    return this.time.now + (this.plays ? (this.head?.clocksToEdge ?? Infinity) : Infinity);
  }

  /** A copy of the head, if a tape is playing. */
  playingHead(): TapeHead | undefined {
    const { head } = this;
    return head && this.plays ? new TapeHead(head.spans, head.index, head.into) : undefined;
  }

  setMotor(on: boolean): void {
    if (on === this.motor) return;
    this.catchUp();
    this.motor = on;
    this.writing = false;
    this.connect();
  }

  /** The guest is loading the output's timer, which it never does in order to read. */
  pitchSet(): void {
    if (!this.plays || !this.blank) return;
    this.catchUp();
    this.writing = true;
    this.connect();
  }

  /** Puts a tape in the playing deck, rewound, or empties that. */
  insert(tape: Tape | null): void {
    this.playing = tape && { tape, head: new TapeHead(tape.spans) };
    this.playedTo = this.time.now;
  }

  /** With no other tape to play, it is the recording that is played from its start. */
  rewind(): void {
    const { tape } = this;
    if (tape && !tape.own) this.insert(tape);
    else this.playRecording();
  }

  playRecording(): void {
    const { recording } = this;
    if (recording) this.insert({ name: recording.name, spans: recording.spans, own: true });
  }

  /** Puts a blank tape in the recording deck. */
  record(name: string): void {
    this.output.catchUp();
    this.blank = { name, writer: new SpanWriter(), lastEdge: -Infinity };
  }

  /** The spans are shared, not copied: they never change. */
  save(): CassetteState {
    this.catchUp();
    this.output.catchUp();
    const { playing, blank } = this;
    return {
      motorOn: this.motor,
      writing: this.writing,
      playing: playing && { ...playing.tape, index: playing.head.index, into: playing.head.into },
      recording: blank && {
        name: blank.name,
        spans: blank.writer.spans,
        ticks: blank.writer.ticks,
        lastEdge: blank.lastEdge,
      },
    };
  }

  restore({ motorOn, writing, playing, recording }: CassetteState): void {
    for (const deck of [playing, recording]) {
      if (deck && !(deck.spans instanceof Uint16Array && typeof deck.name === 'string'))
        throw new TypeError('a deck holds no tape');
    }
    this.motor = motorOn;
    this.writing = writing;
    this.playedTo = this.time.now;
    this.playing = playing && {
      tape: { name: playing.name, spans: playing.spans, own: playing.own },
      head: new TapeHead(playing.spans, playing.index >>> 0, playing.into >>> 0),
    };
    this.blank = recording && {
      name: recording.name,
      writer: new SpanWriter(recording.spans, recording.ticks),
      lastEdge: Math.min(recording.lastEdge, this.time.now),
    };
    this.connect();
  }

  private get plays(): boolean {
    return this.motor && !this.writing;
  }

  private get head(): TapeHead | undefined {
    this.catchUp();
    return this.playing?.head;
  }

  private catchUp(): void {
    const { now } = this.time;
    if (this.plays) this.playing?.head.advance(now - this.playedTo);
    this.playedTo = now;
  }

  private connect(): void {
    this.output.follow(this.recordEdge, this.writing);
  }

  private readonly recordEdge: EdgeListener = (level, clock) => {
    const { blank } = this;
    if (!blank || blank.writer.full || level === blank.writer.level) return;
    const gap = Math.min(clock - blank.lastEdge, LONGEST_PAUSE);
    blank.writer.edge(Math.round(gap / CLOCKS_PER_TICK));
    blank.lastEdge = clock;
  };
}
