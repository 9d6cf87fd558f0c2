import { describe, expect, it } from 'vitest';
import { Board, FAST_RAM, IRQ_VECTOR, ROM } from './board.js';

const ZF = 0x040;
const TF = 0x100;
const IF = 0x200;
const DF = 0x400;
const IRET = 'cf';
const HANDLERS = 0x3000;

/** Steps until a handler is entered, and returns the IP that it will return to. */
function interruptedAt(board: Board) {
  for (let left = 20; left > 0; left--) if (board.step().cs === HANDLERS) return board.stacked();
  return null;
}

describe('reset', () => {
  it('starts at FFFF:0000 with interrupts off', () => {
    const board = new Board().load('90', { flags: IF }).put(0xffff0, 'ea 5b e0 00 f0');
    board.cpu.reset();
    expect(board.step()).toMatchObject({ cs: 0xf000, ip: 0xe05b, ds: 0, flags: 0xf002 });
  });
});

describe('prefixes', () => {
  it('lets the last segment override win', () => {
    const board = new Board().load('36 2e 26 a0 00 00', { es: 0x4000 }).put(0x40000, '5a');
    expect(board.step()).toMatchObject({ ax: 0x5a, ip: 6 });
  });

  it('treats LOCK, its alias F1h and WAIT as taking only time', () => {
    expect(new Board().load('f0 40  f1 40  9b').step(3)).toMatchObject({ ax: 2, ip: 5 });
  });

  it('runs an instruction that is no string instruction once under REP', () => {
    expect(new Board().load('f3 40', { cx: 5 }).step()).toMatchObject({ ax: 1, cx: 5 });
  });

  it('takes no interrupt between a prefix and its instruction', () => {
    const board = new Board().load('26 26 40 40', { flags: IF }).handle(2, IRET);
    board.step();
    board.cpu.setNmi(true);
    expect(interruptedAt(board)).toBe(3);
  });

  it('comes back from a segment that holds nothing but prefixes', () => {
    const board = new Board().load('26'.repeat(0x10000));
    board.runFor(1000);
    expect(board.cpu.now).toBeLessThan(1_000_000);
  });
});

describe('MOVS', () => {
  it('copies from an overridden segment, and always to ES', () => {
    const board = new Board().load('2e a5 a4', { ds: 0x5000, es: 0x4000, di: 8 });
    board.put(0x50002, '77');
    expect(board.step(2)).toMatchObject({ si: 3, di: 11 });
    expect([board.word(0x40008), board.word(0x4000a)]).toEqual([0xa52e, 0x77]);
  });

  it('goes downward when DF is set', () => {
    const board = new Board().load('f3 a5 f4', { si: 0x102, di: 0x202, cx: 2, flags: DF });
    board.put(FAST_RAM + 0x100, '01 02 03 04');
    expect(board.runFor(200)).toMatchObject({ si: 0xfe, di: 0x1fe, cx: 0 });
    expect([board.word(FAST_RAM + 0x200), board.word(FAST_RAM + 0x202)]).toEqual([0x201, 0x403]);
  });

  it('spreads a byte when the strings overlap by one', () => {
    const board = new Board().load('f3 a4 f4', { si: 0x100, di: 0x101, cx: 500 });
    board.put(FAST_RAM + 0x100, 'e5').runFor(20_000);
    expect(board.word(FAST_RAM + 0x100 + 500)).toBe(0x00e5);
  });

  it('does nothing under REP when CX is 0', () => {
    expect(new Board().load('f3 a4').step()).toMatchObject({ si: 0, di: 0, cx: 0, ip: 2 });
  });

  it('repeats under REPNE whatever ZF says', () => {
    const board = new Board().load('f2 a4 f4', { di: 0x100, cx: 3, flags: ZF });
    expect(board.runFor(200).cx).toBe(0);
  });
});

describe('an interrupt inside a repeated string instruction', () => {
  const interrupted = (program: string) => {
    const board = new Board().handle(IRQ_VECTOR, IRET).put(0x40000, '11 22 33 44');
    board.load(program, { cx: 4, di: 0x100, ds: 0x5000, ss: 0x4000, flags: IF }).step(2);
    board.cpu.setIntr(true);
    return board;
  };

  it('is taken between rounds, and the instruction then goes on', () => {
    const board = interrupted('f3 aa f4');
    expect([interruptedAt(board), board.registers.cx]).toEqual([0, 2]);
    expect(board.runFor(500)).toMatchObject({ cx: 0, di: 0x104, ip: 3 });
  });

  it('loses a segment override that stands before the REP', () => {
    const board = interrupted('36 f3 a4 f4');
    expect(interruptedAt(board)).toBe(1);
    board.runFor(500);
    expect([board.word(FAST_RAM + 0x100), board.word(FAST_RAM + 0x102)]).toEqual([0x2211, 0]);
  });

  it('loses a REP that stands before the segment override', () => {
    expect(interrupted('f3 36 a4 f4').runFor(500)).toMatchObject({ cx: 2, di: 0x103 });
  });
});

describe('the trap flag', () => {
  it('first traps after the instruction that follows POPF', () => {
    const board = new Board().load('50 9d 40 40', { ax: TF }).handle(1, IRET);
    expect(interruptedAt(board)).toBe(3);
    expect([board.registers.flags & TF, board.stacked(2) & TF]).toEqual([0, TF]);
  });

  it('traps once more after the POPF that clears it', () => {
    const board = new Board().load('9d 40 40 f4', { flags: TF }).handle(1, '43 cf');
    expect(board.runFor(2000)).toMatchObject({ ax: 2, bx: 1 });
  });

  it('traps after each round of a repeated instruction', () => {
    const board = new Board().load('f3 ac f4', { cx: 5, flags: TF }).handle(1, '43 cf');
    expect(board.runFor(5000)).toMatchObject({ cx: 0, bx: 5 });
  });

  it('stops at the first instruction of a handler that INT calls', () => {
    const board = new Board().load('cd 21', { flags: TF }).handle(1, IRET).handle(0x21, IRET);
    expect(board.step(2).ip).toBe(0x100);
    expect(board.stacked()).toBe(0x2100);
  });
});

describe('the delay after an instruction', () => {
  it.each([
    ['MOV SS', '8e d0', 3],
    ['POP SS', '17', 2],
    ['MOV DS', '8e d8', 3],
    ['POP ES', '07', 2],
  ])('holds even NMI back after %s', (_, instruction, returnsTo) => {
    const board = new Board().load(`${instruction} 40 40`).handle(2, IRET);
    board.step();
    board.cpu.setNmi(true);
    expect(interruptedAt(board)).toBe(returnsTo);
  });

  it('holds the trap back after a segment load', () => {
    expect(interruptedAt(new Board().load('8e d8 40 40', { flags: TF }).handle(1, IRET))).toBe(3);
  });

  it('lets one more instruction run after STI', () => {
    const board = new Board().load('fb 40 40').handle(IRQ_VECTOR, IRET);
    board.cpu.setIntr(true);
    expect(interruptedAt(board)).toBe(2);
  });

  it('lets no interrupt in between STI and CLI', () => {
    const board = new Board().load('fb fa eb fc').handle(IRQ_VECTOR, IRET);
    board.cpu.setIntr(true);
    expect(interruptedAt(board)).toBeNull();
  });

  it('takes an interrupt that is unmasked at port 21h after the next instruction', () => {
    const board = new Board().load('e6 21 40 40', { flags: IF }).handle(IRQ_VECTOR, IRET);
    board.write = () => board.cpu.setIntr(true);
    expect(interruptedAt(board)).toBe(3);
  });
});

describe('NMI', () => {
  it('is taken with interrupts off, once for each rising edge', () => {
    const board = new Board().load('eb fe').handle(2, '43 cf');
    board.cpu.setNmi(true);
    expect(board.runFor(1000).bx).toBe(1);
    board.cpu.setNmi(false);
    board.cpu.setNmi(true);
    board.cpu.setNmi(false);
    expect(board.runFor(1000).bx).toBe(2);
  });

  it('goes before INTR', () => {
    const board = new Board().load('90', { flags: IF }).handle(2, IRET).handle(IRQ_VECTOR, IRET);
    board.cpu.setIntr(true);
    board.cpu.setNmi(true);
    expect(board.step().ip).toBe(0x200);
  });
});

describe('HLT', () => {
  it('waits for an interrupt, which returns to the next instruction', () => {
    const board = new Board().load('f4 40', { flags: IF }).handle(IRQ_VECTOR, IRET);
    expect(board.runFor(100_000).ax).toBe(0);
    expect(board.cpu.now).toBe(100_000);
    board.cpu.setIntr(true);
    expect(interruptedAt(board)).toBe(1);
  });

  it('ends only for NMI when interrupts are off', () => {
    const board = new Board().load('f4 40').handle(2, IRET);
    board.cpu.setIntr(true);
    board.runFor(1000);
    expect(board.cpu.halted).toBe(true);
    board.cpu.setNmi(true);
    expect(interruptedAt(board)).toBe(1);
  });
});

describe('wrapping', () => {
  it('takes the high byte of a word at offset FFFFh from offset 0', () => {
    const board = new Board().load('a1 ff ff', { ds: 0x4000 }).put(0x4ffff, '34 99');
    expect(board.put(0x40000, '12').step().ax).toBe(0x1234);
  });

  it('pushes across the bottom of the stack segment', () => {
    const board = new Board().load('50', { ax: 0x1234, ss: 0x4000, sp: 1 });
    board.step();
    expect([board.memory.peek(0x4ffff), board.memory.peek(0x40000)]).toEqual([0x34, 0x12]);
  });

  it('fetches an instruction across the end of the code segment', () => {
    const board = new Board().load('b8 34', { ip: 0xfffe }).put(FAST_RAM, '12');
    expect(board.step()).toMatchObject({ ax: 0x1234, ip: 1 });
  });

  it('reaches address 0 at FFFF:0010', () => {
    expect(new Board().load('a0 10 00', { ds: 0xffff }).put(0, '5a').step().ax).toBe(0x5a);
  });
});

describe('memory', () => {
  it('keeps ROM as it is, and reads FFh where nothing answers', () => {
    const board = new Board().load('a2 00 00  26 a1 00 00', { ax: 1, ds: 0xf000, es: 0xc000 });
    expect([board.step(2).ax, board.memory.peek(ROM)]).toEqual([0xffff, 0]);
  });
});

describe('the queue', () => {
  // The multiplication gives the queue time to fill.
  const patch = (distance: number) =>
    `f7 e3  b0 42  f6 e1  aa  ${'90'.repeat(distance)} 90 f4 ; mul bx; mov al, INC DX; mul cl; stosb`;
  const patched = (distance: number) =>
    new Board().load(patch(distance), { cx: 1, di: 7 + distance }).runFor(1000).dx;

  it('runs the old byte when one of the next four is overwritten', () => {
    expect([0, 1, 2, 3].map(patched)).toEqual([0, 0, 0, 0]);
  });

  it('runs the new byte when the fifth is overwritten', () => {
    expect(patched(4)).toBe(1);
  });

  it('is emptied by a jump', () => {
    expect(new Board().load('aa eb 00 90 f4', { ax: 0x42, di: 3 }).runFor(500).dx).toBe(1);
  });

  it('still holds the old segment’s bytes after POP CS', () => {
    const board = new Board().load('f6 e1 0f 43 43 43 43 43 43').put(FAST_RAM + 0x8000, '00 40');
    board.put(0x40000, '42'.repeat(9) + 'f4');
    const { cs, bx, dx } = board.runFor(1000);
    expect([cs, bx + dx]).toEqual([0x4000, 6]);
    expect(bx).toBeGreaterThanOrEqual(3);
  });
});

describe('an observer', () => {
  it('can stop the run before an instruction in a hot loop', () => {
    const board = new Board().load('40 eb fd');
    board.runFor(500_000);
    board.cpu.observer = { instruction: (_, ip) => ip === 1 && board.registers.ax === 0 };
    expect(board.runFor(5_000_000)).toMatchObject({ ax: 0, ip: 1 });
  });
});
