/** A recording that is a whole, valid file after each write, however the process then ends. */
import { closeSync, fstatSync, openSync, writeSync } from 'node:fs';
import { fileError } from './files.js';

const BATCH = 32 << 10;

export interface Framing {
  /** For a body of this many bytes; Infinity in a pipe, where it cannot be put right later. */
  header(bytes: number): Uint8Array;
  trailer?: Uint8Array;
}

export class GrowingFile {
  /** The body's bytes, with those that wait in the batch. */
  size = 0;
  private descriptor: number | undefined;
  private readonly seekable: boolean;
  private readonly batch = new Uint8Array(BATCH);
  private batched = 0;

  constructor(
    private readonly path: string,
    private readonly framing: Framing,
  ) {
    try {
      this.descriptor = openSync(path, 'w');
    } catch (error) {
      throw fileError(path, error);
    }
    this.seekable = fstatSync(this.descriptor).isFile();
    if (this.seekable) this.flush();
    else this.write(framing.header(Infinity), 0);
  }

  /** It is written by the next `flush`, or sooner. */
  append(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) {
      const part = bytes.subarray(at, (at += BATCH - this.batched));
      this.batch.set(part, this.batched);
      this.batched += part.length;
      this.size += part.length;
      if (this.batched === BATCH) this.flush();
    }
  }

  /** The header goes last, so that it never promises more than there is. */
  flush(): void {
    const header = this.framing.header(this.size);
    const { trailer } = this.framing;
    const body = this.batch.subarray(0, this.batched);
    const at = header.length + this.size - body.length;
    this.batched = 0;
    this.write(trailer && this.seekable ? Buffer.concat([body, trailer]) : body, at);
    if (this.seekable) this.write(header, 0);
  }

  close(): void {
    const { trailer } = this.framing;
    this.flush();
    if (trailer && !this.seekable) this.write(trailer, 0);
    this.letGo();
  }

  /** After a failure, which is reported once, the file stays as it is. */
  private write(bytes: Uint8Array, position: number): void {
    try {
      for (let done = 0; done < bytes.length && this.descriptor !== undefined;) {
        const at = this.seekable ? position + done : null;
        done += writeSync(this.descriptor, bytes, done, bytes.length - done, at);
      }
    } catch (error) {
      this.letGo();
      // The reader of a pipe may stop when it has heard enough.
      if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw fileError(this.path, error);
    }
  }

  private letGo(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}
