/** A frame as coloured pixels. */
import { type Frame, type Rectangle, STANDARD_PICTURE } from '../machine/video/frame.js';
import { decodeComposite } from './composite.js';
import { decodesChroma, type Look, paletteOf } from './look.js';

/** A pixel for each dot, as 0xRRGGBB, row by row. A pixel is 2.4 times as tall as it is wide. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Int32Array;
}

/** Four bytes a pixel, row by row: red, green, blue and 255. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** Moves the standard span as little as it takes to hold the picture's, or to lie within it. */
function nudge(start: number, size: number, pictureStart: number, pictureSize: number): number {
  const other = pictureStart + pictureSize - size;
  return Math.max(Math.min(pictureStart, other), Math.min(Math.max(pictureStart, other), start));
}

/** The whole raster, or else 640×200 of it: in any standard mode, just the picture. */
export function areaOf(frame: Frame, border: boolean): Rectangle {
  if (border) return { x: 0, y: 0, width: frame.width, height: frame.height };
  const { picture } = frame;
  const { x, y, width, height } = STANDARD_PICTURE;
  return {
    x: nudge(x, width, picture.x, picture.width),
    y: nudge(y, height, picture.y, picture.height),
    width,
    height,
  };
}

/** Colours `area` of a frame. The pixels of `reuse` are written over if there are as many. */
export function renderFrame(frame: Frame, look: Look, area: Rectangle, reuse?: Picture): Picture {
  const { width, height } = area;
  const pixels =
    reuse?.pixels.length === width * height ? reuse.pixels : new Int32Array(width * height);
  if (decodesChroma(look, frame.colorBurst)) decodeComposite(frame, area, pixels);
  else {
    const palette = Int32Array.from(paletteOf(look, frame.colorBurst));
    const { dots } = frame;
    for (let y = 0, at = 0; y < height; y++) {
      const start = (area.y + y) * frame.width + area.x;
      for (let x = 0; x < width; x++) pixels[at++] = palette[dots[start + x]];
    }
  }
  return { width, height, pixels };
}

/** Each dot becomes `scale` pixels wide and twice that high. */
export function toImage(picture: Picture, scale: number): Image {
  const width = picture.width * scale;
  const height = picture.height * 2 * scale;
  const data = new Uint8Array(4 * width * height);
  const view = new DataView(data.buffer);
  let at = 0;
  for (let y = 0; y < picture.height; y++) {
    const rowStart = at;
    for (let x = 0; x < picture.width; x++) {
      const rgba = (picture.pixels[y * picture.width + x] << 8) | 0xff;
      for (let copy = 0; copy < scale; copy++, at += 4) view.setInt32(at, rgba);
    }
    for (let copy = 1; copy < 2 * scale; copy++, at += 4 * width)
      data.copyWithin(at, rowStart, rowStart + 4 * width);
  }
  return { width, height, data };
}
