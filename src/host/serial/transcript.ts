/** The bytes that are kept at least. */
const KEPT = 1 << 20;

/** The latest of what the guest has sent. */
export class Transcript {
  private bytes = Buffer.alloc(0);
  private length = 0;
  /** Where the part begins that no search has taken. */
  private start = 0;
  /** How far the search for `sought` has come. */
  private searched = 0;
  private sought?: Uint8Array[];

  add(chunk: Uint8Array): void {
    if (this.length + chunk.length > this.bytes.length) this.makeRoom(chunk.length);
    this.bytes.set(chunk, this.length);
    this.length += chunk.length;
  }

  contents(): Uint8Array {
    return Buffer.from(this.bytes.subarray(0, this.length));
  }

  /**
   * Looks for any of the spellings after the last find. Given the same array again, it goes on
   * where it stopped.
   */
  takeThrough(spellings: Uint8Array[]): boolean {
    if (spellings !== this.sought) [this.sought, this.searched] = [spellings, 0];
    else if (this.searched === this.length) return false;
    const sent = this.bytes.subarray(0, this.length);
    const ends = spellings.flatMap((spelling) => {
      const at = sent.indexOf(spelling, Math.max(this.start, this.searched - spelling.length));
      return at < 0 ? [] : [at + spelling.length];
    });
    this.searched = this.length;
    if (ends.length === 0) return false;
    this.start = Math.min(...ends);
    this.sought = undefined;
    return true;
  }

  private makeRoom(needed: number): void {
    const dropped = Math.max(0, this.length - KEPT);
    const kept = this.bytes.subarray(dropped, this.length);
    this.bytes = Buffer.alloc(2 * (kept.length + needed));
    this.bytes.set(kept);
    this.length = kept.length;
    this.start = Math.max(0, this.start - dropped);
    this.searched = Math.max(0, this.searched - dropped);
  }
}
