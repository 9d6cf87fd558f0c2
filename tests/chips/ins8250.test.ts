import { describe, expect, it } from 'vitest';
import { Ins8250 } from '../../src/chips/ins8250/index.js';
import { CPU_HZ } from '../../src/chips/wiring.js';
import { benchClock, probeLine } from '../support/bench-clock.js';
import { DATA, IER, IIR, LCR, LSR, MCR, MSR, SCRATCH, setUp } from '../support/uart.js';

function bench() {
  const { time, advance } = benchClock();
  const interrupt = probeLine();
  const line: (number | 'break')[] = [];
  const times: number[] = [];
  const uart = new Ins8250(time, 'uart', {
    interrupt,
    transmit: (byte) => void (line.push(byte), times.push(time.now)),
    lineBreak: () => line.push('break'),
  });
  return { uart, advance, interrupt, line, times };
}

const SECOND = CPU_HZ;

describe('the 8250A', () => {
  it('comes up with an empty transmitter and no interrupt', () => {
    const { uart } = bench();
    expect([IER, IIR, LCR, MCR, LSR].map((port) => uart.read(port))).toEqual([0, 1, 0, 0, 0x60]);
  });

  it('keeps the divisor behind the data and enable registers, and a scratch byte', () => {
    const { uart } = bench();
    setUp(uart, 0x175);
    uart.write(IER, 0xf4);
    uart.write(SCRATCH, 0x5a);
    expect([uart.read(IER), uart.read(SCRATCH)]).toEqual([0x04, 0x5a]);
    uart.write(LCR, 0x80);
    expect([uart.read(DATA), uart.read(IER)]).toEqual([0x75, 0x01]);
  });

  it.each([
    [110, 1017, 0x03, 10],
    [300, 373, 0x1a, 10],
    [1200, 93, 0x0b, 11],
    [1200, 93, 0x07, 11],
    [1200, 93, 0x04, 7.5],
  ])('at %i bit/s (divisor %i), format %i takes %f bits a frame', (rate, divisor, format, bits) => {
    const { uart, advance, times } = bench();
    setUp(uart, divisor, format);
    uart.write(DATA, 1);
    uart.write(DATA, 2);
    advance(SECOND);
    // The manual's largest error for these divisors is 0.218%.
    expect(Math.abs((((times[1] - times[0]) / SECOND) * rate) / bits - 1)).toBeLessThan(0.0025);
  });

  it('empties the holding register at once, and the shift register a frame later', () => {
    const { uart, advance } = bench();
    setUp(uart);
    uart.write(DATA, 1);
    expect(uart.read(LSR)).toBe(0x20);
    uart.write(DATA, 2);
    expect(uart.read(LSR)).toBe(0x00);
    advance(SECOND);
    expect(uart.read(LSR)).toBe(0x60);
  });

  it.each([
    [0, 0x1f],
    [1, 0x3f],
    [2, 0x7f],
    [3, 0xff],
  ])('with word length code %i carries only the bits of %i', (format, kept) => {
    const { uart, advance, line } = bench();
    setUp(uart, 12, format);
    uart.write(DATA, 0xff);
    advance(SECOND);
    uart.receive(0xff);
    expect([line, uart.read(DATA)]).toEqual([[kept], kept]);
  });

  it('gives its four interrupts in order of priority, each cleared by its own read', () => {
    const { uart, interrupt } = bench();
    setUp(uart);
    uart.receive(1);
    uart.receive(2);
    uart.setInput(0x80, true);
    expect(interrupt.level).toBe(false);
    uart.write(IER, 0x0f);
    const seen = [LSR, DATA, SCRATCH, MSR].map((port) => [uart.read(IIR), uart.read(port)]);
    expect(seen).toEqual([
      [6, 0x63],
      [4, 2],
      [2, 0],
      [0, 0x88],
    ]);
    expect([uart.read(IIR), interrupt.level]).toEqual([1, false]);
  });

  it('gives the 8259 a fresh edge for each byte that it can take', () => {
    const { uart, advance, interrupt } = bench();
    setUp(uart);
    uart.write(IER, 0x02);
    uart.write(DATA, 1);
    uart.write(DATA, 2);
    expect([interrupt.rises, interrupt.level]).toEqual([2, false]);
    advance(SECOND);
    expect(interrupt.rises).toBe(3);
  });

  it.each([1, 2, 4, 8])('interrupts when modem status delta bit %i is written', (delta) => {
    const { uart, interrupt } = bench();
    uart.write(IER, 0x08);
    uart.write(MSR, delta);
    expect([interrupt.level, uart.read(IIR), uart.read(MSR)]).toEqual([true, 0, delta]);
    expect(interrupt.level).toBe(false);
  });

  it('interrupts at the end of a ring, not at its start', () => {
    const { uart } = bench();
    uart.setInput(0x40, true);
    expect(uart.read(MSR)).toBe(0x40);
    uart.setInput(0x40, false);
    expect(uart.read(MSR)).toBe(0x04);
  });

  it('in loopback hears its own outputs and frames, and sends nothing', () => {
    const { uart, advance, line } = bench();
    setUp(uart);
    const inputs = [1, 2, 4, 8].map((output) => {
      uart.write(MCR, 0x10 | output);
      return uart.read(MSR) & 0xf0;
    });
    expect(inputs).toEqual([0x20, 0x10, 0x40, 0x80]);
    uart.write(DATA, 0xa5);
    advance(SECOND);
    expect([uart.read(LSR), uart.read(DATA), line]).toEqual([0x61, 0xa5, []]);
  });

  it('in loopback takes its own break for a zero with the break bit', () => {
    const { uart, advance } = bench();
    setUp(uart);
    uart.write(MCR, 0x10);
    uart.write(LCR, 0x43);
    advance(SECOND);
    expect([uart.read(LSR) & 0x13, uart.read(DATA)]).toEqual([0x11, 0]);
  });

  it('sends a break once, and no byte during it', () => {
    const { uart, advance, line } = bench();
    setUp(uart);
    uart.write(LCR, 0x43);
    uart.write(LCR, 0x43);
    uart.write(DATA, 1);
    advance(SECOND);
    uart.write(LCR, 0x03);
    uart.write(DATA, 2);
    advance(SECOND);
    expect(line).toEqual(['break', 2]);
  });
});
