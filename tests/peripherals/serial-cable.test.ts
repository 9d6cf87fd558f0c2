import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { clocksIn } from '../../src/chips/wiring.js';
import { SerialCable } from '../../src/peripherals/serial-cable.js';
import { BREAK_FRAME } from '../../src/peripherals/serial-feeder.js';
import { benchClock, probeLine } from '../support/bench-clock.js';
import { DATA, IER, LSR, MCR, MSR, pollingGuest, setUp } from '../support/uart.js';

function bench(input: string | Uint8Array = '') {
  const { time, advance } = benchClock();
  const interrupt = probeLine();
  const cable = new SerialCable(time, interrupt);
  cable.input.push(Buffer.from(input));
  return { cable, time, advance, interrupt, guest: pollingGuest(cable, advance) };
}

const SECOND = clocksIn(1);

describe('the serial cable', () => {
  it('keeps early input through a loopback test, a set-up and a read that clears the port', () => {
    const { cable, advance, guest } = bench('early');
    setUp(cable);
    cable.write(MCR, 0x10);
    guest.send('x');
    expect(guest.listen(0.1)).toBe('x');
    setUp(cable);
    for (let polls = 0; polls < 3; polls++) cable.read(LSR);
    advance(SECOND);
    cable.read(DATA);
    setUp(cable);
    expect(guest.listen(1)).toBe('early');
  });

  it('loses nothing however long the guest takes between bytes', () => {
    const pauses = fc.array(fc.nat(SECOND), { minLength: 1 });
    fc.assert(
      fc.property(fc.uint8Array(), pauses, (bytes, delays) => {
        const { cable, advance } = bench(bytes);
        setUp(cable);
        const heard: number[] = [];
        for (let poll = 0; heard.length < bytes.length; poll++) {
          const status = cable.read(LSR);
          expect(status & 0x1e).toBe(0);
          if (status & 1) heard.push(cable.read(DATA));
          advance(1000 + delays[poll % delays.length]);
        }
        expect(heard).toEqual([...bytes]);
      }),
    );
  });

  it('feeds a prompt guest at the rate of the line', () => {
    const { cable, guest } = bench('x'.repeat(1000));
    setUp(cable, 93);
    guest.listen(1);
    expect(guest.listen(5).length / 5).toBeCloseTo(120, 0);
  });

  it('overruns a slow guest when asked to', () => {
    const { cable, advance } = bench('abc');
    cable.input.overruns = true;
    setUp(cable);
    cable.write(IER, 0x01);
    advance(SECOND);
    expect([cable.read(LSR), cable.read(DATA), cable.input.waiting]).toEqual([0x63, 0x63, 0]);
  });

  it('pauses while a guest that reads by interrupt holds RTS off', () => {
    const { cable, advance, interrupt } = bench('abc');
    setUp(cable);
    cable.write(IER, 0x01);
    advance(SECOND);
    cable.read(DATA);
    cable.write(MCR, 0x01);
    advance(SECOND);
    // The frame that was under way still comes.
    expect(cable.read(DATA)).toBe(0x62);
    advance(SECOND);
    expect(interrupt.level).toBe(false);
    cable.write(MCR, 0x03);
    advance(SECOND);
    expect([interrupt.level, cable.read(DATA)]).toEqual([true, 0x63]);
  });

  it('shows an incoming break in the line status', () => {
    const { cable, advance } = bench();
    cable.input.push([BREAK_FRAME]);
    setUp(cable);
    cable.write(IER, 0x01);
    advance(SECOND);
    expect([cable.read(LSR) & 0x11, cable.read(DATA)]).toEqual([0x11, 0]);
  });

  it('lowers CTS for a busy sink, and carrier alone for a lost peer', () => {
    const { cable } = bench();
    const sink = { write: () => undefined, busy: true };
    cable.plug(sink);
    expect(cable.read(MSR)).toBe(0xa1);
    sink.busy = false;
    cable.setCarrier(false);
    expect(cable.read(MSR)).toBe(0x39);
  });

  it('goes on from a state saved in the middle of a frame', () => {
    const first = bench('the quick brown fox');
    setUp(first.cable, 373);
    const before = first.guest.listen(0.25);
    const second = bench();
    second.advance(first.time.now);
    second.cable.restore(first.cable.save());
    second.time.restore(first.time.save());
    expect(before).toMatch(/^the/);
    expect(before + second.guest.listen(1)).toBe('the quick brown fox');
  });
});
