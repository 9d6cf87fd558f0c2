import { describe, expect, it } from 'vitest';
import { Board, FAST_RAM, ROM, SHARED_RAM, WINDOW } from './board.js';

/** The clocks that one of a long row of the same instruction takes. */
function clocksEach(instruction: string, address = FAST_RAM, registers = {}, board = new Board()) {
  board.load(instruction.repeat(200), { bx: 0x4000, ...registers }, address).step(20);
  const start = board.cpu.now;
  board.step(160);
  return (board.cpu.now - start) / 160;
}

/** The clocks of one round of a repeated string instruction. */
function clocksEachRound(instruction: string, registers = {}) {
  const board = new Board().load(instruction, { cx: 1000, si: 0x100, di: 0x100, ...registers });
  board.step(20);
  const start = board.cpu.now;
  board.step(160);
  return (board.cpu.now - start) / 160;
}

describe('the bus', () => {
  it.each([
    ['inc ax', '40', 4],
    ['mov ax, bx', '89 d8', 8],
    ['mov ax, 1', 'b8 01 00', 12],
    ['add cx, 1234h', '81 c1 34 12', 16],
  ])('holds %s to four clocks a byte', (_, instruction, clocks) => {
    expect(clocksEach(instruction)).toBe(clocks);
  });

  it('fetches for nothing while the execution unit is busy', () => {
    // Intel's times: 8 + 4 × CL for the shift, and 2 for the move.
    expect(clocksEach('d3 e0 89 d8', FAST_RAM, { cx: 10 }) * 2).toBe(48 + 2);
  });

  // Intel's times for the 8086, with four more for each word that is moved.
  it.each([
    ['MOVSB', 'f3 a4', 17],
    ['MOVSW', 'f3 a5', 25],
    ['STOSB', 'f3 aa', 10],
    ['STOSW', 'f3 ab', 14],
    ['LODSB', 'f3 ac', 13],
    ['CMPSB', 'f3 a6', 22],
    ['SCASB', 'f3 ae', 15],
  ])('takes Intel’s clocks for a round of REP %s', (_, instruction, clocks) => {
    expect(clocksEachRound(instruction)).toBe(clocks);
  });

  it('takes six clocks for a port, and more when the device asks', () => {
    const board = new Board();
    const times: number[] = [];
    board.write = () => times.push(board.cpu.now);
    board.load('ef').step();
    expect(times[1] - times[0]).toBe(6);

    const slow = new Board();
    slow.write = () => slow.cpu.stall(42);
    expect(clocksEach('ee', FAST_RAM, {}, slow) - clocksEach('ee')).toBe(42);
  });
});

describe('the RAM that the video shares', () => {
  const MIXED =
    '8b 07 01 c8 d1 e0 89 47 02 50 5a ; mov ax, [bx]; add; shl; mov [bx+2], ax; push; pop\n';

  it('runs one loop over twice as slowly as ROM and expansion RAM do', () => {
    const data = { ds: FAST_RAM >> 4, ss: FAST_RAM >> 4 };
    const fast = clocksEach(MIXED);
    expect(clocksEach(MIXED, ROM, data)).toBe(fast);
    expect(clocksEach(MIXED, SHARED_RAM) / fast).toBeGreaterThan(2);
    // At the worst each byte takes two slots of 16 dots, in place of 12 dots.
    expect(clocksEach(MIXED, SHARED_RAM) / fast).toBeLessThan(32 / 12);
  });

  it('is as slow through the window at B8000h as at its own address', () => {
    const direct = clocksEachRound('f3 ab', { es: 0x1c00 });
    expect(clocksEachRound('f3 ab', { es: WINDOW >> 4 })).toBe(direct);
    expect(direct).toBeGreaterThan(clocksEachRound('f3 ab'));
  });

  it('gives its cycles on a grid of 16 dots, three to a clock', () => {
    expect(((clocksEach('40', SHARED_RAM) * 3) / 16) % 1).toBeLessThan(0.01);
  });
});
