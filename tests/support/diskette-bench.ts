// The diskette adapter with no processor: a driver that polls it as a BIOS does.
import { expect } from 'vitest';
import { layOut } from '../../src/chips/upd765/track.js';
import { clocksIn } from '../../src/chips/wiring.js';
import { DisketteAdapter } from '../../src/machine/diskette-adapter.js';
import { Diskette } from '../../src/media/diskette/diskette.js';
import { benchClock, probeLine } from './bench-clock.js';

export const [CONTROL, STATUS, DATA] = [0xf2, 0xf4, 0xf5];

/** A sector of cylinder 0 and side 0 that is filled with its own number. */
export function sector(record, more = {}) {
  const { sizeCode = 2 } = more as { sizeCode?: number };
  const data = new Uint8Array(128 << sizeCode).fill(record);
  return { cylinder: 0, head: 0, record, sizeCode, data, ...more };
}

export function disketteOf(...tracks) {
  return new Diskette(tracks.map(layOut));
}

export function disketteBench(diskette: Diskette | null, driveCount: 1 | 2 = 1) {
  const { time, advance } = benchClock();
  const irq = probeLine();
  const channel = { time, attach: () => undefined, irq: () => irq, stall: () => undefined };
  const adapter = new DisketteAdapter(channel, driveCount);

  /** Skips to the next change of the status until it shows READY; false if that never comes. */
  const ready = () => {
    const giveUp = time.now + clocksIn(60);
    while (!(adapter.read(STATUS) & 0x80)) {
      const next = Math.min(adapter.steadyUntil(STATUS), time.next);
      if (next > giveUp) return false;
      advance(Math.max(1, Math.ceil(next) - time.now));
    }
    return true;
  };
  const send = (...bytes: number[]) => {
    for (const byte of bytes) {
      expect(adapter.read(STATUS) & 0xc0).toBe(0x80);
      adapter.write(DATA, byte);
    }
  };
  /** Moves up to `most` bytes of the execution phase, taking `delay` clocks over each. */
  const transfer = (given: ArrayLike<number> = [], most = Infinity, delay = 0) => {
    const data: number[] = [];
    while (data.length < most && ready() && adapter.read(STATUS) & 0x20) {
      advance(delay);
      if (adapter.read(STATUS) & 0x40) data.push(adapter.read(DATA));
      else adapter.write(DATA, given[data.push(0) - 1] ?? 0);
    }
    return data;
  };
  const result = () => {
    const bytes: number[] = [];
    while (ready() && adapter.read(STATUS) & 0x40) bytes.push(adapter.read(DATA));
    return bytes;
  };
  const command = (bytes: number[], given?: ArrayLike<number>) => {
    send(...bytes);
    const data = transfer(given);
    const all = result();
    return { data, result: all, status: all.slice(0, 3), id: all.slice(3) };
  };
  /** A nine-byte command on sectors `first` to `last`. */
  const run = (opcode, first, last = first, { c = 0, h = 0, n = 2, dtl = 0xff, given = [] } = {}) =>
    command([opcode, h << 2, c, h, first, n, last, 0x2a, dtl], given);
  const seek = (cylinder: number) => {
    send(0x0f, 0, cylinder);
    advance(clocksIn(1));
    return command([0x08]).result;
  };

  adapter.drives[0].insert(diskette);
  adapter.write(CONTROL, 0x81);
  const afterReset = [0, 1, 2, 3].map(() => command([0x08]).result);
  send(0x03, 0xdf, 0x03);
  return { adapter, time, advance, irq, send, transfer, result, command, run, seek, afterReset };
}
