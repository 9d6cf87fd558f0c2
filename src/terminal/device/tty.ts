/** What Node's terminal streams do not offer in public. */
import { writeSync } from 'node:fs';
import type { WriteStream } from 'node:tty';

interface Internals {
  _handle?: { setBlocking?(on: boolean): void };
  _refreshSize?(): void;
}

const RETRY_MS = 10;
const MOST_RETRIES = 100;

/** Node makes writes to a terminal block, which would stop the machine and its keys. */
export function setBlocking(stream: WriteStream, blocking: boolean): void {
  if (process.platform !== 'win32') (stream as Internals)._handle?.setBlocking?.(blocking);
}

/** A job that was stopped is not told of a resize. */
export function refreshSize(stream: WriteStream): void {
  (stream as Internals)._refreshSize?.();
}

/** Writes past the stream's queue, giving a full terminal a second to make room. */
export function writeNow(stream: WriteStream & { fd: number }, text: string): void {
  let rest = Buffer.from(text);
  for (let retries = 0; rest.length > 0 && retries < MOST_RETRIES; retries++) {
    try {
      rest = rest.subarray(writeSync(stream.fd, rest));
    } catch (error) {
      // Any other error means that the terminal has gone, and needs no restoring.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}
