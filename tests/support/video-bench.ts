import { Video } from '../../src/machine/video/index.js';
import type { Frame } from '../../src/machine/video/frame.js';
import { benchClock, probeLine } from './bench-clock.js';

export const LINE = 304;
export const FIELD = 262 * LINE;

// The 6845 and gate array tables of the Technical Reference, 2-76 and 2-81.
const TEXT_40 = [0x38, 0x28, 0x2c, 0x06, 0x1f, 6, 0x19, 0x1c, 2, 7, 6, 7];
const TEXT_80 = [0x71, 0x50, 0x5a, 0x0c, 0x1f, 6, 0x19, 0x1c, 2, 7, 6, 7];
const LOW = [0x38, 0x28, 0x2b, 0x06, 0x7f, 6, 0x64, 0x70, 2, 1, 0x26, 7];
const HIGH = [0x71, 0x50, 0x56, 0x0c, 0x3f, 6, 0x32, 0x38, 2, 3, 0x26, 7];
export const MODES = {
  '40×25 text': { crtc: TEXT_40, gate: [0x08, 0x0f, 0, 2], page: 0x00 },
  '80×25 text': { crtc: TEXT_80, gate: [0x09, 0x0f, 0, 2], page: 0x00 },
  '160×200×16': { crtc: LOW, gate: [0x1a, 0x0f, 0, 0], page: 0x40 },
  '320×200×4': { crtc: LOW, gate: [0x0a, 0x03, 0, 0], page: 0x40 },
  '320×200×16': { crtc: HIGH, gate: [0x1b, 0x0f, 0, 0], page: 0xc0 },
  '640×200×2': { crtc: LOW, gate: [0x0e, 0x01, 0, 8], page: 0x40 },
  '640×200×4': { crtc: HIGH, gate: [0x0b, 0x03, 0, 0], page: 0xc0 },
};
export type ModeName = keyof typeof MODES;

/** Distinct glyphs. Every top row is the code itself; the space is blank and DBh is solid. */
export const FONT = Uint8Array.from({ length: 2048 }, (_, index) => {
  const code = index >> 3;
  if (code === 0 || code === 0x20) return 0;
  if (code === 0xdb) return 0xff;
  return index % 8 === 7 ? 0 : code * (2 * (index % 8) + 1);
});

/** The video subsystem with no processor, in a standard mode, with the beam at the top left. */
export function videoBench(mode: ModeName = '40×25 text', expanded = true) {
  const { time, advance } = benchClock();
  const irq = probeLine();
  const ram = new Uint8Array(0x20000);
  const board = {
    processorPage: 0,
    watch: { offset: 0, size: 0, before: null as (() => void) | null },
  };
  const video = new Video(
    { time, attach: () => undefined, irq: () => irq, stall: () => undefined },
    {
      ram,
      expanded,
      font: FONT,
      selectProcessorPage: (page) => (board.processorPage = page),
      watchWrites: (offset, size, before) => (board.watch = { offset, size, before }),
    },
  );
  const crtc = (index: number, value: number) => {
    video.write(0x3d4, index);
    video.write(0x3d5, value);
  };
  const gate = (address: number, value: number) => {
    video.read(0x3da);
    video.write(0x3da, address);
    video.write(0x3da, value);
  };
  const palette = (entry: number, color: number) => {
    gate(0x10 + entry, color);
    video.write(0x3da, 0);
  };
  /** A write by the processor. */
  const store = (address: number, value: number) => {
    const { offset, size, before } = board.watch;
    if (address >= offset && address < offset + size) before?.();
    ram[address] = value;
  };
  const toRetrace = () => {
    for (const { rises } = irq; irq.rises === rises;) advance(Math.ceil(time.next) - time.now);
  };
  /** Draws one field, doing each action as the beam starts that line of a standard picture. */
  const field = (actions: Record<number, () => void> = {}): Frame => {
    video.requestFrame();
    toRetrace();
    const top = time.now + 38 * LINE;
    for (const [line, action] of Object.entries(actions)) {
      advance(top + Number(line) * LINE - time.now);
      action();
    }
    for (const count = video.frameCount; video.frameCount === count;) advance(LINE);
    return video.frame;
  };

  MODES[mode].crtc.forEach((value, index) => crtc(index, value));
  MODES[mode].gate.forEach((value, address) => gate(address, value));
  for (let entry = 0; entry < 16; entry++) palette(entry, entry);
  crtc(14, 0x3f);
  video.write(0x3df, MODES[mode].page);
  video.setAlpha(mode.endsWith('text'));
  return { video, ram, irq, board, time, advance, crtc, gate, palette, store, toRetrace, field };
}

/** `count` dots from a place in the standard picture, as hexadecimal digits. */
export function dotsAt(frame: Frame, x: number, y: number, count = 1) {
  const start = (20 + y) * frame.width + 64 + x;
  return [...frame.dots.subarray(start, start + count)].map((dot) => dot.toString(16)).join('');
}
