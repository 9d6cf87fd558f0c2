// INT 15h against the format of the Technical Reference (5-48 to 5-51), at the 8255's pins.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CPU_HZ } from '../../../src/chips/wiring.js';
import { chordNamed, strike } from '../../../src/peripherals/keyboard/strokes.js';
import { corpusFile } from '../../support/outside.js';
import { booted, CARRY, dice, OUR_ROM } from './bench.js';
import { crc } from './cartridges.js';

const BUFFER = 0x9000;
const [DATA_IN, TIMER_2] = [0x10, 0x20];
const roll = dice(5);
const DATA = Array.from({ length: 512 }, () => roll(256));

function bitsOf(bytes: number[]) {
  return bytes.map((byte) => byte.toString(2).padStart(8, '0')).join('');
}

function record(data: number[]) {
  const blocks = [data.slice(0, 256), data.slice(256)].flatMap((block) => {
    const check = ~crc(block) & 0xffff;
    return [...block, check >> 8, check & 0xff];
  });
  return `${'1'.repeat(2048)}0${bitsOf([0x16, ...blocks])}${'1'.repeat(32)}`;
}

/** The lengths of the half cycles, in seconds. */
function wave(bits: string, speed = 1) {
  return [...bits].flatMap((bit) => Array<number>(2).fill((bit === '1' ? 500e-6 : 250e-6) / speed));
}

function write(rom: Uint8Array) {
  const bench = booted(rom);
  const edges: number[] = [];
  bench.ram.set(DATA, BUFFER);
  bench.start(0x15, { ax: 0x0300, bx: BUFFER, cx: DATA.length });
  while (!bench.run(40e-6)) {
    const high = (bench.port(0x62) & TIMER_2) !== 0;
    if (high === (edges.length % 2 === 1)) edges.push(bench.machine.now / CPU_HZ);
  }
  return edges.slice(1).map((time, index) => time - edges[index]);
}

function read(rom: Uint8Array, halves: number[], cx = DATA.length, level = false) {
  const bench = booted(rom);
  const { ports } = bench.machine;
  const readPort = ports.read.bind(ports);
  let [next, at] = [0, bench.machine.now / CPU_HZ];
  ports.steadyUntil = () => 0;
  ports.read = (port) => {
    if (port !== 0x62) return readPort(port);
    for (; at + halves[next] <= bench.machine.now / CPU_HZ; level = !level) at += halves[next++];
    return (readPort(port) & ~DATA_IN) | (level ? DATA_IN : 0);
  };
  const { ax, bx, dx, flags } = bench.call(0x15, { ax: 0x0200, bx: BUFFER, cx });
  const data = [...bench.ram.subarray(BUFFER, bx)];
  return { status: ax >> 8, failed: (flags & CARRY) !== 0, count: dx, data };
}

const WHOLE = { status: 0, failed: false, count: 512, data: DATA };

describe('INT 15h', () => {
  it('writes the leader, the sync, and blocks with their CRCs', () => {
    const halves = write(OUR_ROM).map((seconds) => (seconds > 375e-6 ? '1' : '0'));
    const doubled = [...record(DATA)].map((bit) => bit + bit).join('');
    expect(halves.join('')).toContain(doubled.slice(4, -4));
  });

  it.for([0.9, 1, 1.1])('reads a tape that runs at %f of its speed, either way up', (speed) => {
    for (const level of [false, true])
      expect(read(OUR_ROM, wave(record(DATA), speed), DATA.length, level)).toEqual(WHOLE);
  });

  it('finds a record after silence and hiss', () => {
    const hiss = Array.from({ length: 3000 }, () => (20 + roll(900)) * 1e-6);
    expect(read(OUR_ROM, [3, ...hiss, ...wave(record(DATA))])).toEqual(WHOLE);
  });

  it('stores no more than was asked for', () => {
    expect(read(OUR_ROM, wave(record(DATA)), 5)).toEqual({
      ...WHOLE,
      count: 5,
      data: DATA.slice(0, 5),
    });
  });

  it('reports a wrong bit as 1, and a tape that stops as 2', () => {
    const bits = record(DATA);
    const wrong = bits.slice(0, 2100) + (bits[2100] === '1' ? '0' : '1') + bits.slice(2101);
    expect(read(OUR_ROM, wave(wrong))).toMatchObject({ status: 1, failed: true, count: 256 });
    expect(read(OUR_ROM, wave(bits.slice(0, 2142)))).toMatchObject({
      status: 2,
      failed: true,
      count: 10,
    });
  });

  it('gives up the search on Break', () => {
    const bench = booted(OUR_ROM);
    bench.start(0x15, { ax: 0x0200, bx: BUFFER, cx: 1 });
    bench.run(2);
    bench.machine.keyboard.send(strike(chordNamed('Fn+B')));
    expect(bench.run(0.5)).toBe(true);
    expect(bench.machine.cpu.getRegisters().ax >> 8).toBe(4);
  });

  it('reads what the IBM ROM writes, and the reverse', (context) => {
    const ibm = new Uint8Array(readFileSync(corpusFile(context, 'ibm-pcjr.rom')));
    expect(read(OUR_ROM, write(ibm))).toEqual(WHOLE);
    expect(read(ibm, write(OUR_ROM))).toEqual(WHOLE);
  });
});
