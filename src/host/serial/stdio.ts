/** Standard input and output as the far end of the line. */
import { fstatSync } from 'node:fs';
import { fileError } from '../files.js';
import type { Peer } from './peer.js';
import { firstOf, StreamPeer } from './stream-peer.js';

const MENU_KEY = 0x1d; // Ctrl+]
const QUIT_KEYS = [...Buffer.from('qQ')];
/** Typing is read far ahead of the guest, so that the quit key is seen behind a long paste. */
const TYPE_AHEAD = 4 << 20;

class StandardStreams extends StreamPeer {
  constructor(protected readonly quit: () => void) {
    super(process.stdin, process.stdout);
    // As in any pipeline, a reader that has seen enough ends the run.
    process.stdout.once('error', quit);
  }

  override async close(): Promise<void> {
    await super.close();
    // A paused pipe would still keep the process alive.
    (process.stdin as { unref?(): void }).unref?.();
    if (this.failure && !['EPIPE', 'ECONNRESET', 'EIO'].includes(this.failure.code ?? ''))
      throw fileError('standard output', this.failure);
  }
}

/** The machine waits for a file to be read, so that the run is the same each time. */
class Redirected extends StandardStreams {
  loading(): Promise<unknown> | undefined {
    if (this.hungUp || !this.empty) return undefined;
    return firstOf(process.stdin, 'data', 'end', 'error');
  }
}

class Keyboard extends StandardStreams {
  private afterMenuKey = false;

  constructor(quit: () => void) {
    super(quit);
    process.stdin.setRawMode(true);
  }

  override close(): Promise<void> {
    if (!this.hungUp) process.stdin.setRawMode(false);
    return super.close();
  }

  protected override get inputLimit(): number {
    return TYPE_AHEAD;
  }

  protected override decode(chunk: Buffer): number[] {
    const keys: number[] = [];
    for (const key of chunk) {
      const escaped = this.afterMenuKey;
      this.afterMenuKey = !escaped && key === MENU_KEY;
      if (this.afterMenuKey) continue;
      if (escaped && QUIT_KEYS.includes(key)) this.quit();
      else if (escaped && key !== MENU_KEY) keys.push(MENU_KEY, key);
      else keys.push(key);
    }
    return keys;
  }
}

export function openStdio(quit: () => void): Peer {
  if (process.stdin.isTTY) return new Keyboard(quit);
  const input = fstatSync(0);
  return input.isFIFO() || input.isSocket() ? new StandardStreams(quit) : new Redirected(quit);
}
