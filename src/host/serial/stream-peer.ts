import type { Readable, Writable } from 'node:stream';
import { BUFFER_LIMIT, type Peer } from './peer.js';

/** Settles at the first of these events. */
export function firstOf(stream: Readable | Writable, ...events: string[]): Promise<void> {
  return new Promise((resolve) => {
    const settle = (): void => {
      for (const event of events) stream.off(event, settle);
      resolve();
    };
    for (const event of events) stream.on(event, settle);
  });
}

/** A peer behind Node streams. An error on either ends that direction and throws nothing. */
export class StreamPeer implements Peer {
  /** Why the output ended, if it has. */
  protected failure?: NodeJS.ErrnoException;
  hungUp: boolean;
  private readonly chunks: ArrayLike<number>[] = [];
  private held = 0;
  private lastWrite?: Promise<unknown>;

  constructor(
    protected readonly input: Readable | undefined,
    protected readonly output: Writable,
  ) {
    this.hungUp = !input;
    input?.on('data', this.onData);
    for (const event of ['end', 'close', 'error']) input?.on(event, () => (this.hungUp = true));
    output.on('error', (error) => (this.failure ??= error));
  }

  get ended(): boolean {
    return this.hungUp && this.chunks.length === 0;
  }

  read(): ArrayLike<number> | undefined {
    const chunk = this.chunks.shift();
    if (!chunk) return undefined;
    this.held -= chunk.length;
    if (this.held < this.inputLimit) this.input?.resume();
    return chunk;
  }

  write(bytes: Uint8Array): void {
    if (this.failure || !this.output.writable) return;
    this.lastWrite = new Promise((resolve) => this.output.write(bytes, resolve));
  }

  behind(): Promise<unknown> | undefined {
    const full = this.output.writable && this.output.writableLength >= BUFFER_LIMIT;
    return full && !this.failure ? this.lastWrite : undefined;
  }

  async close(): Promise<void> {
    this.input?.off('data', this.onData).pause();
    await this.lastWrite;
  }

  protected get inputLimit(): number {
    return BUFFER_LIMIT;
  }

  protected get empty(): boolean {
    return this.chunks.length === 0;
  }

  /** Turns what has come into frames for the guest. */
  protected decode(chunk: Buffer): ArrayLike<number> {
    return chunk;
  }

  private readonly onData = (chunk: Buffer): void => {
    const frames = this.decode(chunk);
    if (frames.length === 0) return;
    this.chunks.push(frames);
    this.held += frames.length;
    if (this.held >= this.inputLimit) this.input?.pause();
  };
}
