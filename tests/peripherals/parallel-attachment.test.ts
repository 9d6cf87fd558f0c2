import { describe, expect, it } from 'vitest';
import { clocksIn } from '../../src/chips/wiring.js';
import { ParallelAttachment } from '../../src/peripherals/parallel-attachment.js';
import { benchClock, probeLine } from '../support/bench-clock.js';

const [DATA, STATUS, CONTROL] = [0x378, 0x379, 0x37a];

function bench(control = 0x0c) {
  const { time, advance } = benchClock();
  const interrupt = probeLine();
  const port = new ParallelAttachment(time, interrupt);
  const taken: (number | string)[] = [];
  const printer = {
    busy: false,
    write: (byte: number) => taken.push(byte),
    initialize: () => taken.push('reset'),
  };
  port.plug(printer);
  port.write(CONTROL, control);
  const print = (byte: number) => {
    port.write(DATA, byte);
    port.write(CONTROL, control | 1);
    port.write(CONTROL, control);
  };
  return { port, advance, interrupt, printer, taken, print };
}

describe('the parallel attachment', () => {
  it('reads its latches back', () => {
    const { port } = bench();
    port.write(DATA, 0xaa);
    expect([port.read(DATA), port.read(CONTROL) & 0x1f]).toEqual([0xaa, 0x0c]);
  });

  it('answers a strobe with busy, then acknowledge, then ready', () => {
    const { port, advance, print, taken } = bench();
    print(0x41);
    const seen = new Set<number>();
    for (let clocks = 0; clocks < 200; clocks++, advance(1)) seen.add(port.read(STATUS) & 0xf8);
    expect([taken, [...seen]]).toEqual([[0x41], [0x58, 0x18, 0xd8]]);
  });

  it.each([
    [0x0c, 0],
    [0x1c, 2],
  ])('with control %i interrupts %i times for two bytes', (control, count) => {
    const { advance, print, interrupt } = bench(control);
    const before = interrupt.rises;
    for (const byte of [1, 2]) {
      print(byte);
      advance(clocksIn(0.001));
    }
    expect(interrupt.rises - before).toBe(count);
  });

  it('stays busy as long as the printer does', () => {
    const { port, advance, print, printer } = bench();
    print(1);
    printer.busy = true;
    advance(clocksIn(1));
    expect(port.read(STATUS) & 0x80).toBe(0);
    printer.busy = false;
    advance(clocksIn(0.01));
    expect(port.read(STATUS) & 0x80).toBe(0x80);
  });

  it('resets the printer when bit 2 of the control latch falls', () => {
    const { port, taken } = bench();
    port.write(CONTROL, 0x08);
    port.write(CONTROL, 0x0c);
    expect(taken).toEqual(['reset']);
  });
});
