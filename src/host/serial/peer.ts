/** The far end of a serial line or a telephone call. The machine's side pulls; nothing calls back. */
export interface Peer {
  /** Takes what has come, or the first part of it: bytes, and perhaps a `BREAK_FRAME`. */
  read(): ArrayLike<number> | undefined;
  /** Takes the bytes over. After the peer has gone they are dropped. */
  write(bytes: Uint8Array): void;
  sendBreak?(): void;
  /** While it is behind with what was written: a promise of a moment to ask again. */
  behind(): Promise<unknown> | undefined;
  /** For input that lies ready, as in a file: a promise of the moment when more can be read. */
  loading?(): Promise<unknown> | undefined;
  /** True once it will send no more, though some may be left to read. */
  readonly hungUp: boolean;
  /** True once everything that it will ever send has been read. */
  readonly ended: boolean;
  /** Delivers what was written, and lets go. */
  close(): Promise<void>;
}

/** A place where peers turn up, one after another. */
export interface Port {
  /** Its device or address, as a user would give it to another program. */
  readonly name: string;
  /** The next peer, if one is waiting. */
  accept(): Peer | undefined;
  close(): Promise<void> | void;
}

export type Notify = (message: string) => void;

/** The bytes that may wait in either direction before their sender is held back. */
export const BUFFER_LIMIT = 64 * 1024;

/** Waits for `event`, but no longer than this. */
export async function atMost(milliseconds: number, event: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([
    event,
    new Promise((resolve) => (timer = setTimeout(resolve, milliseconds))),
  ]);
  clearTimeout(timer);
}

/** What a program or a server is told of the guest's terminal. It is what TERM understands. */
export const GUEST_TERMINAL = { type: 'pcansi', columns: 80, rows: 25 };
