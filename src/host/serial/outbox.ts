/** Gathers the guest's bytes during a slice, so that the host is called once for them all. */
export class Outbox {
  private bytes: number[] = [];

  write(byte: number): void {
    this.bytes.push(byte);
  }

  take(): Uint8Array | undefined {
    if (this.bytes.length === 0) return undefined;
    const taken = Uint8Array.from(this.bytes);
    this.bytes = [];
    return taken;
  }
}
