/**
 * Keeps frames from piling up on a slow link. The buffers of ssh and TCP hold megabytes, so a write
 * that succeeds proves nothing. Instead a status request follows each frame, and its answer shows
 * that the terminal has got that far. As in TCP, more may be on its way while answers are prompt.
 */

const STATUS_REQUEST = '\x1b[5n';
/** Small updates share one request. */
const UNMARKED_BYTES = 1024;
/** How much later than the link's best time an answer may be before frames are dropped. */
const GRACE_MS = 40;
const SMALLEST_WINDOW = 8 << 10;

export class FlowControl {
  /** The unanswered requests: when each was sent, and after how many bytes. */
  private marks: { time: number; bytes: number }[] = [];
  private unmarked = 0;
  private bestTrip: number | undefined;
  private window = SMALLEST_WINDOW;

  /** The request that shows whether this terminal answers at all. */
  open(now: number): string {
    this.marks = [{ time: now, bytes: 0 }];
    return STATUS_REQUEST;
  }

  /** What to send after `bytes` of output: a request, or nothing. */
  follow(bytes: number, now: number): string {
    if (this.bestTrip === undefined || (this.unmarked += bytes) < UNMARKED_BYTES) return '';
    this.marks.push({ time: now, bytes: this.unmarked });
    this.unmarked = 0;
    return STATUS_REQUEST;
  }

  answered(now: number): void {
    const late = this.lag(now) > 0;
    const inFlight = this.inFlight();
    const mark = this.marks.shift();
    if (!mark) return;
    this.bestTrip = Math.min(this.bestTrip ?? Infinity, now - mark.time);
    this.window = Math.max(SMALLEST_WINDOW, late ? this.window / 2 : 2 * inFlight);
  }

  /** Forgets the requests up to `time`, whose answers must have been lost. */
  forget(time: number): void {
    this.marks = this.marks.filter((mark) => mark.time > time);
  }

  /** True while frames should be dropped. */
  behind(now: number): boolean {
    return this.lag(now) > 0 || this.inFlight() >= this.window;
  }

  /** For how long the oldest answer has been overdue. */
  lag(now: number): number {
    if (this.bestTrip === undefined || this.marks.length === 0) return 0;
    return Math.max(0, now - this.marks[0].time - this.bestTrip - GRACE_MS);
  }

  private inFlight(): number {
    return this.marks.reduce((sum, { bytes }) => sum + bytes, 0);
  }
}
