/** A program's standard output or error, gathered so that the host is not called for each byte. */
import { once } from 'node:events';
import type { Writable } from 'node:stream';
import { TextFromGuest } from './text.js';

export class GuestOutput {
  /** Bytes that have not been flushed. */
  backlog = 0;
  private chunks: Uint8Array[] = [];
  private failed = false;
  private readonly text: TextFromGuest | undefined;

  constructor(
    private readonly stream: Writable,
    how: { terminal: boolean; binary: boolean },
    private readonly onError: (error: NodeJS.ErrnoException) => void,
  ) {
    if (!how.binary) this.text = new TextFromGuest(how.terminal);
    stream.on('error', this.fail);
  }

  write(bytes: Uint8Array): void {
    this.chunks.push(bytes);
    this.backlog += bytes.length;
  }

  flush(): void {
    if (this.backlog === 0) return;
    const bytes = Buffer.concat(this.chunks);
    this.chunks = [];
    this.backlog = 0;
    if (!this.failed) this.stream.write(this.text?.convert(bytes) ?? bytes);
  }

  /** A promise while the reader is behind. */
  blocked(): Promise<unknown> | undefined {
    if (this.failed || !this.stream.writableNeedDrain) return undefined;
    return once(this.stream, 'drain').catch(() => undefined);
  }

  async close(): Promise<void> {
    this.flush();
    if (this.failed) return;
    const error = await new Promise((resolve) =>
      this.stream.write(this.text?.finish() ?? '', resolve),
    );
    if (error) this.fail(error as Error);
    else this.stream.off('error', this.fail);
  }

  private readonly fail = (error: Error): void => {
    if (!this.failed) this.onError(error);
    this.failed = true;
  };
}
