/** Measures the parts of a cell in a picture of any size, each as the average of what it covers. */
import type { Picture } from '../picture.js';

/** Along one axis: for each part, the pixels that it covers and its share of each. */
export class Spans {
  readonly first: Int32Array;
  readonly end: Int32Array;
  /** `stride` entries for each part. */
  readonly weights: Float32Array;
  readonly stride: number;

  constructor(pixels: number, parts: number) {
    this.first = new Int32Array(parts);
    this.end = new Int32Array(parts);
    this.stride = Math.ceil(pixels / parts) + 1;
    this.weights = new Float32Array(parts * this.stride);
    for (let part = 0; part < parts; part++) {
      const from = (part * pixels) / parts;
      const to = ((part + 1) * pixels) / parts;
      const first = (this.first[part] = Math.floor(from));
      this.end[part] = Math.ceil(to);
      for (let pixel = first; pixel < to; pixel++) {
        const share = (Math.min(to, pixel + 1) - Math.max(from, pixel)) / (to - from);
        this.weights[part * this.stride + pixel - first] = share;
      }
    }
  }
}

/**
 * The colour that one part shows from afar. Light adds up as about the square of a channel's value;
 * averaging the values themselves would turn a thin bright line almost black.
 */
export function averagePart(
  { pixels, width }: Picture,
  columns: Spans,
  rows: Spans,
  partX: number,
  partY: number,
): number {
  const left = columns.first[partX];
  const count = columns.end[partX] - left;
  const weightsX = partX * columns.stride;
  let weightY = partY * rows.stride;
  let red = 0;
  let green = 0;
  let blue = 0;
  for (let y = rows.first[partY]; y < rows.end[partY]; y++) {
    const rowWeight = rows.weights[weightY++];
    const start = y * width + left;
    for (let x = 0; x < count; x++) {
      const pixel = pixels[start + x];
      const weight = rowWeight * columns.weights[weightsX + x];
      const r = pixel >> 16;
      const g = (pixel >> 8) & 0xff;
      const b = pixel & 0xff;
      red += weight * (r * r);
      green += weight * (g * g);
      blue += weight * (b * b);
    }
  }
  return fromLight(red, green, blue);
}

/** The average colour of those `parts` whose bit is set in `pattern`. */
export function averageOf(parts: Int32Array, pattern: number): number {
  let red = 0;
  let green = 0;
  let blue = 0;
  let count = 0;
  for (let part = 0; part < parts.length; part++) {
    if (!((pattern >> part) & 1)) continue;
    const r = parts[part] >> 16;
    const g = (parts[part] >> 8) & 0xff;
    const b = parts[part] & 0xff;
    red += r * r;
    green += g * g;
    blue += b * b;
    count++;
  }
  return fromLight(red / count, green / count, blue / count);
}

function fromLight(red: number, green: number, blue: number): number {
  return ((Math.sqrt(red) + 0.5) << 16) | ((Math.sqrt(green) + 0.5) << 8) | (Math.sqrt(blue) + 0.5);
}
