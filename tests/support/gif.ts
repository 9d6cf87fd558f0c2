// A GIF reader, from the GIF89a specification, to judge recordings by.
import { readFileSync } from 'node:fs';

function unpack(data: Buffer, rootBits: number) {
  const clear = 1 << rootBits;
  const indexes: number[] = [];
  // Each later code is a stretch of the output so far.
  let stretches: { start: number; length: number }[] = [];
  for (let bit = 0; ;) {
    const width = Math.min(12, 32 - Math.clz32(clear + 1 + stretches.length));
    const word =
      data.readUInt8(bit >> 3) | (data[(bit >> 3) + 1] << 8) | (data[(bit >> 3) + 2] << 16);
    const code = (word >> (bit & 7)) & ((1 << width) - 1);
    const start = indexes.length;
    bit += width;
    if (code === clear + 1) return indexes;
    if (code === clear) stretches = [];
    else {
      const known = stretches[code - clear - 2];
      if (code < clear) indexes.push(code);
      else for (let at = 0; at < known.length; at++) indexes.push(indexes[known.start + at]);
      stretches.push({ start, length: indexes.length - start + 1 });
    }
  }
}

/** The frames, and a way to the RGBA picture that they leave. Throws unless the file is whole. */
export function readGif(path: string) {
  const file = readFileSync(path);
  if (file.toString('latin1', 0, 6) !== 'GIF89a') throw new Error('not a GIF');
  let at = 13;
  const take = (count: number) => file.subarray(at, (at += count));
  const table = (flags: number) => (flags & 0x80 ? take(6 << (flags & 7)) : undefined);
  const blocks = () => {
    const parts = [];
    while (file.readUInt8(at++) !== 0) parts.push(take(file[at - 1]));
    return Buffer.concat(parts);
  };
  const canvas = new Uint8Array(4 * file.readUInt16LE(6) * file.readUInt16LE(8)).fill(255);
  const global = table(file[10]);
  const frames = [];
  const painters: (() => void)[] = [];
  let control = Buffer.alloc(4);
  while (file.readUInt8(at++) !== 0x3b) {
    if (file[at - 1] === 0x21) {
      const [label, content] = [take(1)[0], blocks()];
      if (label === 0xf9) control = content;
      continue;
    }
    const head = take(9);
    const [x, y, width, height] = [0, 2, 4, 6].map((offset) => head.readUInt16LE(offset));
    const [colors, rootBits, data] = [table(head[8]) ?? global!, take(1)[0], blocks()];
    const transparent = control[0] & 1 ? control[3] : -1;
    frames.push({ x, y, width, height, delay: control.readUInt16LE(1) });
    painters.push(() =>
      unpack(data, rootBits).forEach((index, pixel) => {
        const place = (y + Math.floor(pixel / width)) * file.readUInt16LE(6) + x + (pixel % width);
        if (index !== transparent) colors.copy(canvas, 4 * place, 3 * index, 3 * index + 3);
      }),
    );
  }
  if (at !== file.length) throw new Error('bytes after the trailer');
  return { frames, lastPicture: () => (painters.forEach((paint) => paint()), canvas) };
}
