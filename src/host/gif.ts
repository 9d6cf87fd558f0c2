/** An animated GIF that grows a frame at a time. A regular file is whole after every write. */
import { closeSync, fstatSync, ftruncateSync, openSync, writeSync } from 'node:fs';
import type { Picture } from '../display/picture.js';
import { fileError } from './files.js';
import { GifEncoder, type GifFrame } from './gif-encoder.js';

const TRAILER = Uint8Array.of(0x3b);
/** In hundredths of a second. Browsers slow anything shorter down to a tenth. */
const SHORTEST_DELAY = 2;
const LONGEST_DELAY = 60_000;
/** How far the delay on disk may fall behind while the picture stands still. */
const DELAY_STEP = 100;

export class GifFile {
  private readonly encoder = new GifEncoder();
  private readonly descriptor: number;
  /** A pipe cannot be corrected, so it gets each frame once its duration is known. */
  private readonly seekable: boolean;
  private last: (GifFrame & { position: number; since: number; delay: number }) | null = null;

  constructor(private readonly path: string) {
    this.descriptor = this.attempt(() => openSync(path, 'w'));
    this.seekable = fstatSync(this.descriptor).isFile();
  }

  /** Shows `picture` from `time` on, in hundredths of a second. */
  add(picture: Picture, time: number): void {
    const frame = this.encoder.encode(picture);
    if (frame) this.attempt(() => this.append(frame, time));
    else this.hold(time);
  }

  /** The picture is still the same at `time`. */
  hold(time: number): void {
    const { last } = this;
    if (!last) return;
    this.attempt(() => {
      if (time - last.since >= LONGEST_DELAY) this.append(this.encoder.pause(), time);
      else if (time - last.since >= last.delay + DELAY_STEP) this.setDelay(time);
    });
  }

  close(time: number): void {
    try {
      this.attempt(() => {
        this.setDelay(time);
        if (!this.seekable && this.last)
          this.write(Buffer.concat([this.last.bytes, TRAILER]), null);
      });
    } finally {
      closeSync(this.descriptor);
    }
  }

  private append(frame: GifFrame, time: number): void {
    const { last } = this;
    const position = last ? last.position + last.bytes.length : 0;
    this.setDelay(time);
    frame.bytes[frame.delayAt] = SHORTEST_DELAY;
    if (this.seekable) this.writeLast(frame.bytes, position);
    else if (last) this.write(last.bytes, null);
    this.last = { ...frame, position, since: time, delay: SHORTEST_DELAY };
  }

  /** The old trailer goes last, so that a reader never meets half a frame. */
  private writeLast(bytes: Uint8Array, position: number): void {
    try {
      this.write(Buffer.concat([bytes.subarray(1), TRAILER]), position + 1);
    } catch (error) {
      ftruncateSync(this.descriptor, position > 0 ? position + 1 : 0);
      throw error;
    }
    this.write(bytes.subarray(0, 1), position);
  }

  private setDelay(time: number): void {
    const { last } = this;
    if (!last) return;
    last.delay = Math.max(SHORTEST_DELAY, time - last.since);
    const word = Uint8Array.of(last.delay, last.delay >> 8);
    last.bytes.set(word, last.delayAt);
    if (this.seekable) this.write(word, last.position + last.delayAt);
  }

  private write(bytes: Uint8Array, position: number | null): void {
    for (let done = 0; done < bytes.length;) {
      const at = position === null ? null : position + done;
      done += writeSync(this.descriptor, bytes, done, bytes.length - done, at);
    }
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw fileError(this.path, error);
    }
  }
}
