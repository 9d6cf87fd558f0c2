/** Encodes each picture as the part of it that differs from the one before. */
import { createRequire } from 'node:module';
import type { Encoder, Library } from 'gifenc';
import type { Picture } from '../display/picture.js';
import type { Rectangle } from '../machine/video/frame.js';

/** One of a GIF's 256 stands for "as before". */
const MOST_COLORS = 255;
const UNCHANGED = -1;
const KEEP_PREVIOUS = 1;
/** The signature, the screen descriptor and the extension that makes it loop. */
const HEADER_SIZE = 6 + 7 + 19;
/** Offsets from the start of a frame. */
const DELAY = 4;
const LEFT = 9;
const TOP = 11;

export interface GifFrame {
  /** The first frame's bytes start with the file's header. */
  bytes: Uint8Array;
  /** Where its duration is: a little-endian word, in hundredths of a second. */
  delayAt: number;
}

interface Indexed {
  palette: number[][];
  /** The index after the palette's last means unchanged. */
  indexes: Uint8Array;
}

function channels(color: number): number[] {
  return [color >> 16, (color >> 8) & 0xff, color & 0xff];
}

function changedArea({ width, height, pixels }: Picture, shown: Int32Array): Rectangle | null {
  let [left, right, top, bottom] = [width, 0, height, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (pixels[at] === shown[at]) continue;
      left = Math.min(left, x);
      right = Math.max(right, x + 1);
      top = Math.min(top, y);
      bottom = y + 1;
    }
  }
  return right > 0 ? { x: left, y: top, width: right - left, height: bottom - top } : null;
}

/** Null if there are too many colours. */
function indexExactly(pixels: Int32Array): Indexed | null {
  const colors = new Map<number, number>();
  let last = UNCHANGED;
  for (const color of pixels) {
    if (color === last || (last = color) === UNCHANGED || colors.has(color)) continue;
    if (colors.size === MOST_COLORS) return null;
    colors.set(color, colors.size);
  }
  const indexes = new Uint8Array(pixels.length);
  for (let at = 0, index = 0; at < pixels.length; at++) {
    if (at === 0 || pixels[at] !== pixels[at - 1]) index = colors.get(pixels[at]) ?? colors.size;
    indexes[at] = index;
  }
  return { palette: [...colors.keys()].map(channels), indexes };
}

export class GifEncoder {
  private readonly library = createRequire(import.meta.url)('gifenc') as Library;
  private readonly encoder: Encoder = this.library.GIFEncoder({ auto: false });
  private shown: Int32Array | null = null;

  /** Null if nothing has changed. Every row is doubled. */
  encode(picture: Picture): GifFrame | null {
    const first = this.shown === null;
    const shown = (this.shown ??= new Int32Array(picture.pixels.length).fill(UNCHANGED));
    const area = changedArea(picture, shown);
    if (!area) return null;
    const pixels = new Int32Array(area.width * area.height);
    for (let y = 0, at = 0; y < area.height; y++) {
      const start = (area.y + y) * picture.width + area.x;
      for (let from = start; from < start + area.width; from++)
        pixels[at++] = picture.pixels[from] === shown[from] ? UNCHANGED : picture.pixels[from];
    }
    shown.set(picture.pixels);
    return this.pack(indexExactly(pixels) ?? this.quantize(pixels), area, first);
  }

  /** A frame that changes nothing, to go on with a pause that is too long for one. */
  pause(): GifFrame {
    const nothing = { palette: [channels(0)], indexes: Uint8Array.of(1) };
    return this.pack(nothing, { x: 0, y: 0, width: 1, height: 1 }, false);
  }

  private quantize(pixels: Int32Array): Indexed {
    const rgba = new Uint8Array(4 * pixels.length);
    const view = new DataView(rgba.buffer);
    pixels.forEach((color, at) => view.setInt32(4 * at, (color << 8) | 0xff));
    const palette = this.library.quantize(rgba, MOST_COLORS);
    const indexes = this.library.applyPalette(rgba, palette);
    pixels.forEach((color, at) => {
      if (color === UNCHANGED) indexes[at] = palette.length;
    });
    return { palette, indexes };
  }

  private pack({ palette, indexes }: Indexed, area: Rectangle, first: boolean): GifFrame {
    const { encoder } = this;
    const { width, height } = area;
    const doubled = new Uint8Array(2 * indexes.length);
    for (let y = 0; y < 2 * height; y++)
      doubled.set(indexes.subarray((y >> 1) * width, ((y >> 1) + 1) * width), y * width);
    const colorDepth = Math.ceil(Math.log2(palette.length + 1));
    encoder.reset();
    if (first) encoder.writeHeader();
    encoder.writeFrame(doubled, width, 2 * height, {
      first,
      palette: [...palette, channels(0)],
      colorDepth,
      dispose: KEEP_PREVIOUS,
      transparent: !first,
      transparentIndex: palette.length,
    });
    // gifenc puts every frame at the top left.
    const bytes = encoder.bytes();
    const start = first ? HEADER_SIZE + (3 << colorDepth) : 0;
    const view = new DataView(bytes.buffer, bytes.byteOffset + start);
    view.setUint16(LEFT, area.x, true);
    view.setUint16(TOP, 2 * area.y, true);
    return { bytes, delayAt: start + DELAY };
  }
}
