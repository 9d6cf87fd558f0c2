import { describe, expect, it } from 'vitest';
import { FIELD, LINE, type ModeName, MODES, videoBench } from '../../support/video-bench.js';

describe('the status register', () => {
  it.for(Object.keys(MODES) as ModeName[])('times a field of %s as NTSC does', (mode) => {
    const { video, irq, advance } = videoBench(mode);
    let [displaying, retrace] = [0, 0];
    for (let clock = 0; clock < FIELD; clock += 4) {
      const status = video.read(0x3da);
      if (status & 1) displaying += 4;
      if (status & 8) retrace += 4;
      if (irq.level !== Boolean(status & 8)) expect.fail(`IRQ 5 differs at clock ${clock}`);
      advance(4);
    }
    expect(displaying / 200).toBe(216);
    expect(retrace).toBe(16 * LINE);
    expect(video.beam).toMatchObject({ line: 0, dot: 0 });
  });

  it('interrupts 60 times a second, 224 lines after the top of the picture', () => {
    const { irq, time, advance, toRetrace } = videoBench();
    toRetrace();
    expect(time.now).toBe(224 * LINE);
    advance(4_772_727 * 10);
    expect(irq.rises).toBe(600);
  });

  it('shows the colour line that the address register selects, dot by dot', () => {
    const { video, ram, advance } = videoBench('160×200×16');
    ram.set([0x12, 0x48]);
    const seen = [0, 2, 1, 1].map((clocks) => {
      advance(clocks);
      const line = (address: number) => {
        video.read(0x3da);
        video.write(0x3da, address);
        return (video.read(0x3da) >> 4) & 1;
      };
      return [0, 1, 2, 3].map(line).join('');
    });
    expect(seen).toEqual(['1000', '0100', '0010', '0001']);
  });

  it('keeps its value for as long as it says it will', () => {
    const { video, ram, gate, time, advance } = videoBench('320×200×4');
    ram.fill(0x1b);
    gate(2, 15);
    let [until, value, skipped] = [0, 0, 0];
    for (; time.now < FIELD + LINE; advance(1)) {
      const status = video.read(0x3da);
      if (time.now >= until) [until, value] = [video.steadyUntil(0x3da), status];
      else if (status === value) skipped++;
      else expect.fail(`changed at clock ${time.now}, before ${until}`);
    }
    expect(skipped).toBeGreaterThan(62 * LINE);
  });
});

describe('the light pen', () => {
  const latch = ({ video }: ReturnType<typeof videoBench>) =>
    [16, 17].reduce((sum, index) => (video.write(0x3d4, index), sum * 256 + video.read(0x3d5)), 0);

  it('reads as open and not triggered when there is none', () => {
    const { video, advance } = videoBench();
    advance(FIELD);
    expect(video.read(0x3da) & 6).toBe(4);
  });

  it('latches when the beam passes it, and holds until port 3DBh is written', () => {
    const bench = videoBench();
    const { video, advance } = bench;
    video.setLightPen({ x: 10 * 16, y: 5 * 8, pressed: true });
    advance(40 * LINE);
    expect(video.read(0x3da) & 6).toBe(0);
    advance(LINE);
    expect([video.read(0x3da) & 6, latch(bench)]).toEqual([2, 5 * 40 + 10 + 3]);
    video.setLightPen({ x: 0, y: 0, pressed: false });
    advance(FIELD);
    expect([video.read(0x3da) & 6, latch(bench)]).toEqual([6, 213]);
    video.write(0x3db, 0);
    expect(video.read(0x3da) & 2).toBe(0);
    advance(FIELD);
    expect(latch(bench)).toBe(3);
  });

  it('latches the present address on a write to port 3DCh', () => {
    const bench = videoBench();
    bench.advance(16 * LINE + 32);
    bench.video.write(0x3dc, 0);
    expect([bench.video.read(0x3da) & 2, latch(bench)]).toEqual([2, 2 * 40 + 6]);
  });
});
