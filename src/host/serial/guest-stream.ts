import { Duplex } from 'node:stream';
import { BUFFER_LIMIT, type Peer } from './peer.js';

/** What a stream that nobody has read yet keeps for its first reader. */
const UNREAD_LIMIT = 1 << 20;

/** The line as a Node stream, for a program that embeds the machine. */
export class GuestStream implements Peer {
  readonly stream = new Duplex({
    highWaterMark: BUFFER_LIMIT,
    read: () => this.wake(),
    writev: (writes, done) => {
      this.offer = { bytes: Buffer.concat(writes.map(({ chunk }) => chunk)), done };
      if (this.closed) this.drop();
    },
    destroy: (error, done) => {
      this.wake();
      done(error);
    },
  });
  private offer?: { bytes: Buffer; done: () => void };
  private closed = false;
  private wanted?: { promise: Promise<void>; resolve: () => void };

  get hungUp(): boolean {
    return this.stream.writableFinished || this.stream.destroyed;
  }

  get ended(): boolean {
    return this.hungUp && !this.offer;
  }

  read(): Uint8Array | undefined {
    const { offer } = this;
    if (!offer) return undefined;
    const part = Buffer.from(offer.bytes.subarray(0, BUFFER_LIMIT));
    offer.bytes = offer.bytes.subarray(part.length);
    if (offer.bytes.length === 0) this.drop();
    return part;
  }

  write(bytes: Uint8Array): void {
    const { stream } = this;
    if (stream.destroyed || (!this.hasReader && stream.readableLength >= UNREAD_LIMIT)) return;
    stream.push(bytes);
  }

  /** Only a reader can hold the guest back: a program that just writes must not hang. */
  behind(): Promise<unknown> | undefined {
    const { stream } = this;
    if (!this.hasReader || stream.destroyed || stream.readableLength < stream.readableHighWaterMark)
      return undefined;
    if (!this.wanted) {
      let resolve!: () => void;
      const promise = new Promise<void>((settle) => (resolve = settle));
      this.wanted = { promise, resolve };
    }
    return this.wanted.promise;
  }

  async close(): Promise<void> {
    this.closed = true;
    this.stream.push(null);
    this.drop();
  }

  private get hasReader(): boolean {
    return this.stream.readableDidRead || this.stream.readableFlowing !== null;
  }

  private drop(): void {
    const { offer } = this;
    this.offer = undefined;
    offer?.done();
  }

  private wake(): void {
    this.wanted?.resolve();
    this.wanted = undefined;
  }
}
