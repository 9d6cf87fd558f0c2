import { describe, expect, it } from 'vitest';
import { Pic8259 } from '../../src/chips/i8259.js';
import { probeLine } from '../support/bench-clock.js';

/** Set up as on page 2-16 of the Technical Reference. */
function bench({ icw1 = 0x13, icw4 = 0x09 } = {}) {
  const intr = probeLine();
  const pic = new Pic8259(intr);
  pic.write(0x20, icw1);
  pic.write(0x21, 0x08);
  pic.write(0x21, icw4);
  const raise = (...levels: number[]) => levels.forEach((level) => pic.input(level).set(true));
  return { pic, intr, raise };
}

describe('the 8259A', () => {
  it('serves the lowest level first, and holds the rest until the end of interrupt', () => {
    const { pic, intr, raise } = bench();
    raise(5, 3);
    expect(pic.acknowledge()).toBe(0x0b);
    expect(intr.level).toBe(false);
    pic.write(0x20, 0x20);
    expect(intr.level).toBe(true);
    expect(pic.acknowledge()).toBe(0x0d);
  });

  it('lets a more urgent level interrupt a handler', () => {
    const { pic, raise } = bench();
    raise(5);
    pic.acknowledge();
    raise(0);
    expect(pic.acknowledge()).toBe(0x08);
    pic.write(0x20, 0x0b);
    expect(pic.read(0x20)).toBe(0x21);
    pic.write(0x20, 0x65);
    expect(pic.read(0x20)).toBe(0x01);
  });

  it('keeps a masked request until the mask lifts', () => {
    const { pic, intr, raise } = bench();
    pic.write(0x21, 0x20);
    raise(5);
    expect([intr.level, pic.read(0x20), pic.read(0x21)]).toEqual([false, 0x20, 0x20]);
    pic.write(0x21, 0);
    expect(intr.level).toBe(true);
  });

  it('gives level 7 for a request that was withdrawn', () => {
    const { pic, raise } = bench();
    raise(3);
    pic.input(3).set(false);
    expect(pic.acknowledge()).toBe(0x0f);
  });

  it.each([
    [0x13, false],
    [0x1b, true],
  ])('with ICW1 %i, interrupts again for a line that stays high: %s', (icw1, again) => {
    const { pic, intr, raise } = bench({ icw1 });
    raise(4);
    pic.acknowledge();
    pic.write(0x20, 0x20);
    expect(intr.level).toBe(again);
  });

  it('needs no end of interrupt in automatic mode', () => {
    const { pic, raise } = bench({ icw4: 0x0b });
    raise(1, 2);
    expect([pic.acknowledge(), pic.acknowledge()]).toEqual([0x09, 0x0a]);
  });

  it('makes the level that it is given the least urgent', () => {
    const { pic, raise } = bench();
    pic.write(0x20, 0xc3);
    raise(0, 4);
    expect(pic.acknowledge()).toBe(0x0c);
  });

  it('answers a poll with the level', () => {
    const { pic, raise } = bench();
    raise(6);
    pic.write(0x20, 0x0c);
    expect(pic.read(0x20)).toBe(0x86);
  });
});
