// Diskettes, cartridges and ROMs made up for tests.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatVolume } from '../../src/media/fat/index.js';
import { scratchFolder } from './files.js';

export const WHEN = new Date(1984, 2, 5, 14, 30, 10);

/** The same bytes on every run, with nothing for a compressor to find. */
export function noise(length: number, seed = 1) {
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++)
    bytes[i] = (seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >>> 24;
  return bytes;
}

export function dosImage(kilobytes = 360, files: Record<string, Uint8Array> = {}, bootSector?) {
  const volume = formatVolume({ kilobytes, created: WHEN, bootSector });
  for (const [name, data] of Object.entries(files)) volume.write(name, data, { modified: WHEN });
  return volume.image;
}

/** Writes a file into a new folder, and returns its path. */
export function scratchFile(name: string, content: Uint8Array | string) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** A cartridge's ROM: `code` from offset 3, and the CRC that the self-test wants. */
export function cartridgeRom(size: number, code: Iterable<number> = [0xcb, 0, 0, 0]) {
  const rom = Buffer.alloc(size, 0xff);
  rom.set([0x55, 0xaa, size / 512, ...code]);
  let crc = 0xffff;
  for (const byte of rom.subarray(0, -2)) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  rom.writeUInt16BE(crc, size - 2);
  return new Uint8Array(rom);
}

export function withJrcHeader(rom: Uint8Array, segment: number) {
  const header = Buffer.alloc(512);
  header.write('PCjr Cartridge image file\r\n');
  header.write('A comment\x1a', 59);
  header.writeUInt16LE(segment, 462);
  return new Uint8Array(Buffer.concat([header, rom]));
}

export function systemRom(seed = 1) {
  const rom = noise(0x10000, seed);
  rom.set([0xea, 0x43, 0, 0, 0xf0, ...Buffer.from('06/01/83'), 0xff, 0xfd], 0xfff0);
  return rom;
}

/** Quicker than toEqual on a whole diskette. */
export function same(a: Uint8Array, b: Uint8Array) {
  return Buffer.compare(a, b) === 0;
}
