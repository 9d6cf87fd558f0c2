/** Serial frames, first in, first out. */
export class FrameQueue {
  private frames = new Uint16Array(0);
  private start = 0;
  private end = 0;

  get length(): number {
    return this.end - this.start;
  }

  get first(): number {
    return this.frames[this.start];
  }

  push(frames: ArrayLike<number>): void {
    if (this.end + frames.length > this.frames.length) {
      const kept = this.frames.subarray(this.start, this.end);
      this.frames = new Uint16Array(2 * (kept.length + frames.length));
      this.frames.set(kept);
      this.start = 0;
      this.end = kept.length;
    }
    this.frames.set(frames, this.end);
    this.end += frames.length;
  }

  shift(): void {
    this.start++;
  }

  /** Keeps only the oldest `length` frames. */
  truncate(length: number): void {
    this.end = Math.min(this.end, this.start + length);
  }

  contents(): Uint16Array {
    return this.frames.slice(this.start, this.end);
  }
}
