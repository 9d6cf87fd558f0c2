// Tapes made from the Technical Reference's description alone (5-48 to 5-51).
import wavefile from 'wavefile';

const bitsOf = (bytes: Iterable<number>) =>
  Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');

/** By long division of the bits by x^16 + x^12 + x^5 + 1. */
function checkBits(bits: string) {
  let remainder = 0xffff;
  for (const bit of bits) {
    remainder = (remainder << 1) ^ (+bit << 16);
    if (remainder & 0x10000) remainder ^= 0x11021;
  }
  return bitsOf([(~remainder >> 8) & 0xff, ~remainder & 0xff]);
}

export function record(data: ArrayLike<number>) {
  let bits = `${'1'.repeat(2048)}0${bitsOf([0x16])}`;
  for (let at = 0; at < data.length; at += 256) {
    const block = bitsOf(Array.from({ length: 256 }, (_, index) => data[at + index] ?? 0));
    bits += block + checkBits(block);
  }
  return bits + '1'.repeat(32);
}

/** The record with which BASIC starts a file. */
export function header(name: string, type: number, length = 0) {
  return record([0xa5, ...Buffer.from(name.padEnd(8), 'latin1'), type, length & 255, length >> 8]);
}

export function casFile(bits: string, mark = 'PC-BASIC tape\x1a') {
  const bytes = bits.match(/.{1,8}/g)!.map((byte) => parseInt(byte.padEnd(8, '0'), 2));
  return Buffer.concat([Buffer.from(mark), Buffer.from(bytes)]);
}

/** A sine of one cycle a bit, from -1 to 1, between two silences. */
export function sound(bits: string, rate: number, speed = 1) {
  const samples = new Array<number>(rate >> 1).fill(0);
  let start = samples.length;
  for (const bit of bits) {
    const length = ((bit === '1' ? 1e-3 : 0.5e-3) * rate) / speed;
    while (samples.length < start + length)
      samples.push(Math.sin((2 * Math.PI * (samples.length - start)) / length));
    start += length;
  }
  return samples.concat(new Array<number>(rate >> 3).fill(0));
}

/** Seeded white noise, from -1 to 1. */
export function hiss(seed = 1) {
  return () => (seed = (Math.imul(seed, 1103515245) + 12345) | 0) / 2 ** 31;
}

/** `depth` is as the wavefile package names it; `8m` and `8a` are µ-law and A-law. */
export function wavFile(channels: number[][], rate: number, depth = '16') {
  const wav = new wavefile.WaveFile();
  wav.fromScratch(channels.length, rate, '32f', channels);
  if (depth === '8m' || depth === '8a') {
    wav.toBitDepth('16');
    if (depth === '8m') wav.toMuLaw();
    else wav.toALaw();
  } else wav.toBitDepth(depth);
  return Buffer.from(wav.toBuffer());
}
