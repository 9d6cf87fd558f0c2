/** The telephone network, as the modem sees it through its jack. */
export interface PhoneLine {
  /**
   * `ringing` is a caller who waits for us, and `ringback` a number that has not answered yet.
   * After the other party has hung up the line is `idle`.
   */
  readonly status: 'idle' | 'ringing' | 'ringback' | 'busy' | 'connected';
  dial(number: string): void;
  answer(): void;
  hangUp(): void;
  send(byte: number): void;
  sendBreak(): void;
}

/** A line on which nobody calls and no number answers. */
export const DESERTED: PhoneLine = {
  status: 'idle',
  dial() {},
  answer() {},
  hangUp() {},
  send() {},
  sendBreak() {},
};
