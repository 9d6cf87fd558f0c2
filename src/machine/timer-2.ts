import type { EdgeListener, Pit8253 } from '../chips/i8253/index.js';

/**
 * Timer 2's output, which goes to both the sound and the cassette. Its edges are worked out one by
 * one only while somebody follows them.
 */
export class Timer2 {
  private readonly followers = new Set<EdgeListener>();

  constructor(private readonly pit: Pit8253) {}

  get level(): boolean {
    return this.pit.output(2);
  }

  /** Clocks in one cycle; 0 when it does not repeat. */
  get period(): number {
    return this.pit.period(2);
  }

  /** Tells the followers of every edge up to now. */
  catchUp(): void {
    this.pit.output(2);
  }

  follow(follower: EdgeListener, wanted: boolean): void {
    const { followers } = this;
    if (wanted === followers.has(follower)) return;
    this.catchUp();
    if (wanted) followers.add(follower);
    else followers.delete(follower);
    this.pit.listen(2, followers.size > 0 ? this.spread : null);
  }

  private readonly spread: EdgeListener = (level, clock) => {
    for (const follower of this.followers) follower(level, clock);
  };
}
