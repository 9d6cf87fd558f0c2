import { describe, expect, it } from 'vitest';
import { dotsAt, FIELD, type ModeName, MODES, videoBench } from '../../support/video-bench.js';

describe('the standard modes', () => {
  it.for(Object.keys(MODES) as ModeName[])('%s fills 640×200 inside its border', (mode) => {
    const { video, gate, field } = videoBench(mode);
    gate(2, 9);
    const frame = field();
    expect(video.mode.name).toBe(mode);
    expect(frame.picture).toEqual({ x: 64, y: 20, width: 640, height: 200 });
    expect(frame.dots.filter((dot) => dot === 9)).toHaveLength(768 * 240 - 640 * 200);
    expect(Buffer.compare(video.stillFrame().dots, frame.dots)).toBe(0);
  });

  it.for([
    ['40×25 text', [0xa1, 0x1e], 'ee11ee11111111ee'],
    ['80×25 text', [0xa1, 0x1e], 'e1e1111e00000000'],
    ['160×200×16', [0x1b, 0xe4], '1111bbbbeeee4444'],
    ['320×200×4', [0x1b, 0xe4], '0011223333221100'],
    ['320×200×16', [0x1b, 0xe4], '11bbee4400000000'],
    ['640×200×2', [0x1b, 0xe4], '0001101111100100'],
    ['640×200×4', [0x0f, 0x33], '0022113300000000'],
  ] as const)('%s lays out its two bytes as the manual shows', ([mode, bytes, dots]) => {
    const { ram, field } = videoBench(mode);
    ram.set(bytes);
    expect(dotsAt(field(), 0, 0, 16)).toBe(dots);
  });

  it('shows colour 1, not 2, in 640×200×4 with only the even bytes set', () => {
    const { ram, field } = videoBench('640×200×4');
    for (let address = 0; address < 0x8000; address += 2) ram[address] = 0xff;
    expect(dotsAt(field(), 624, 199, 16)).toBe('1'.repeat(16));
  });

  it.for([
    ['160×200×16', [0, 0x2000, 80, 0x2000 + 80, 160]],
    ['320×200×16', [0, 0x2000, 0x4000, 0x6000, 160]],
  ] as const)('%s takes its lines from the banks in turn', ([mode, addresses]) => {
    const { ram, field } = videoBench(mode);
    addresses.forEach((address, line) => (ram[address] = (line + 1) << 4));
    const frame = field();
    expect(addresses.map((_, line) => dotsAt(frame, 0, line)).join('')).toBe('12345');
  });
});

describe('the page register', () => {
  it('shows one page while the processor has another', () => {
    const { video, ram, board, field } = videoBench('160×200×16');
    ram[5 * 0x4000] = 0xc0;
    video.write(0x3df, 0x40 | (2 << 3) | 5);
    expect([dotsAt(field(), 0, 0), board.processorPage]).toEqual(['c', 2]);
  });

  it('ignores the low bit of the page in a 32K mode', () => {
    const { video, ram, field } = videoBench('320×200×16');
    ram[6 * 0x4000] = 0xc0;
    video.write(0x3df, 0xc7);
    expect(dotsAt(field(), 0, 0)).toBe('c');
  });

  it('ignores the high bit of the page without the expansion', () => {
    const { video, ram, field } = videoBench('160×200×16', false);
    ram[3 * 0x4000] = 0xc0;
    video.write(0x3df, 0x47);
    expect(dotsAt(field(), 0, 0)).toBe('c');
  });
});

describe('the gate array', () => {
  it('makes attribute F0h blink or brighten by register 3 bit 1, and ignores port 3D8h', () => {
    const { video, ram, gate, advance } = videoBench('80×25 text');
    const phases = () =>
      [0, 1].map(() => (advance(16 * FIELD), dotsAt(video.stillFrame(), 0, 0, 8))).sort();
    ram.set([0xf0, 0xf0]);
    video.write(0x3d8, 0x09);
    expect(phases()).toEqual(['00007777', '77777777']);
    expect(video.textScreen()).toMatchObject({ blink: { 0: 1 }, background: { 0: 7 } });
    gate(3, 0);
    video.write(0x3d8, 0x29);
    expect(phases()).toEqual(['0000ffff', '0000ffff']);
    expect(video.textScreen()).toMatchObject({ blink: { 0: 0 }, background: { 0: 15 } });
  });

  it('blinks graphics between the halves of the palette, whatever the mask', () => {
    const { video, ram, gate, advance } = videoBench('160×200×16');
    ram[0] = 0x1a;
    gate(3, 2);
    gate(1, 7);
    const phases = [0, 1].map(() => (advance(16 * FIELD), dotsAt(video.stillFrame(), 3, 0, 2)));
    expect(phases.sort()).toEqual(['12', '9a']);
  });

  it('masks palette addresses', () => {
    const { ram, gate, palette, field } = videoBench('160×200×16');
    ram[0] = 0xf0;
    gate(1, 5);
    palette(5, 12);
    expect(dotsAt(field(), 0, 0)).toBe('c');
  });

  it('shows the border colour while video is disabled', () => {
    const { video, ram, gate, field } = videoBench();
    ram.set([0xdb, 0x0f]);
    gate(2, 4);
    gate(0, 0);
    expect(new Set(field().dots)).toEqual(new Set([4]));
    expect(video.textScreen()).toMatchObject({ codes: { 0: 0xdb }, foreground: { 0: 4 } });
  });

  it('takes the write after a status read as an address', () => {
    const { video, field } = videoBench();
    video.read(0x3da);
    video.write(0x3da, 1);
    video.read(0x3da);
    video.write(0x3da, 2);
    video.write(0x3da, 6);
    expect(dotsAt(field(), -1, 0)).toBe('6');
  });

  it('bypasses the character generator while PB2 of the 8255 is low', () => {
    const { video, ram, field } = videoBench('80×25 text');
    ram.set([0x20, 0x07]);
    video.setAlpha(false);
    expect(dotsAt(field(), 0, 5, 8)).toBe('00700000');
  });
});

describe('the cursor', () => {
  const cursorLines = (start: number, end: number) => {
    const { video, ram, crtc } = videoBench('80×25 text');
    ram.set([0x20, 0x07], 2 * 81);
    [start, end, 0, 0, 0, 81].forEach((value, index) => crtc(10 + index, value));
    const frame = video.stillFrame();
    const lines = Array.from({ length: 8 }, (_, line) => dotsAt(frame, 8, 8 + line)).join('');
    return [lines, video.textScreen()!.cursor];
  };

  it.for([
    [6, 7, '00000077', 'underline'],
    [0, 7, '77777777', 'block'],
    [6, 1, '77000077', 'block'],
  ] as const)('from line %i to %i covers %s', ([start, end, lines, shape]) => {
    expect(cursorLines(start, end)).toEqual([lines, { column: 1, row: 1, shape }]);
  });

  it.for([0x26, 0x08])('is hidden by a start of %i', (start) => {
    expect(cursorLines(start, 7)).toEqual(['00000000', null]);
  });

  it('has the only 6845 registers that read back, at every alias of the ports', () => {
    const { video } = videoBench();
    const readBack = (index: number) => {
      video.write(0x3d0, index);
      video.write(0x3d7, 0xff);
      return video.read(0x3d5);
    };
    expect([12, 13, 14, 15, 16].map(readBack)).toEqual([0, 0, 0x3f, 0xff, 0]);
  });
});
