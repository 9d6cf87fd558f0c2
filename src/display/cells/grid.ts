/** A rectangle of terminal cells. Each holds one character, with its colours. */
import type { Rectangle } from '../../machine/video/frame.js';

export const SPACE = 0x20;
/** The glyph of a cell that is left to whatever lies beneath it. */
export const TRANSPARENT = 0;
/** The glyph of the cell that a double-width character, as in a file name, runs on into. */
export const WIDE_TAIL = 1;

/** Bits of a cell's style. */
export const BLINK = 1;
export const BOLD = 2;
export const REVERSE = 4;
export const UNDERLINE = 8;

export interface Cursor {
  column: number;
  row: number;
  shape: 'underline' | 'block';
}

export class CellGrid {
  /** Code points, row by row. */
  readonly glyphs: Int32Array;
  /** Colours as RRGGBB. */
  readonly foreground: Int32Array;
  readonly background: Int32Array;
  readonly style: Uint8Array;
  cursor: Cursor | null = null;

  constructor(
    readonly columns: number,
    readonly rows: number,
  ) {
    this.glyphs = new Int32Array(columns * rows);
    this.foreground = new Int32Array(columns * rows);
    this.background = new Int32Array(columns * rows);
    this.style = new Uint8Array(columns * rows);
  }

  set(index: number, glyph: number, foreground: number, background: number, style = 0): void {
    this.glyphs[index] = glyph;
    this.foreground[index] = foreground;
    this.background[index] = background;
    this.style[index] = style;
  }

  /** Fills as much of `area` as lies on the grid. */
  fill(area: Rectangle, colour: number, glyph = SPACE): void {
    const left = Math.max(0, area.x);
    const right = Math.min(this.columns, area.x + area.width);
    const bottom = Math.min(this.rows, area.y + area.height);
    for (let row = Math.max(0, area.y); row < bottom && left < right; row++) {
      const start = row * this.columns + left;
      const end = row * this.columns + right;
      this.glyphs.fill(glyph, start, end);
      this.foreground.fill(colour, start, end);
      this.background.fill(colour, start, end);
      this.style.fill(0, start, end);
    }
  }

  /** Lays the opaque cells of `source` over this grid, with its top left corner at `x`, `y`. */
  draw(source: CellGrid, x: number, y: number): void {
    const right = Math.min(source.columns, this.columns - x);
    const bottom = Math.min(source.rows, this.rows - y);
    const { glyphs, foreground, background, style } = source;
    for (let row = Math.max(0, -y); row < bottom; row++) {
      for (let column = Math.max(0, -x); column < right; column++) {
        const from = row * source.columns + column;
        if (glyphs[from] === TRANSPARENT) continue;
        const to = (row + y) * this.columns + column + x;
        this.set(to, glyphs[from], foreground[from], background[from], style[from]);
      }
    }
  }

  /** Darkens the cells that `draw` would cover, given a place that is on the grid. */
  shade(source: CellGrid, x: number, y: number): void {
    const darken = (colour: number): number => (colour >> 1) & 0x7f7f7f;
    for (let row = 0; row < Math.min(source.rows, this.rows - y); row++) {
      for (let column = 0; column < Math.min(source.columns, this.columns - x); column++) {
        if (source.glyphs[row * source.columns + column] === TRANSPARENT) continue;
        const index = (row + y) * this.columns + column + x;
        this.foreground[index] = darken(this.foreground[index]);
        this.background[index] = darken(this.background[index]);
      }
    }
  }
}

/** How bright a colour looks, from 0 to 255. */
export function brightness(colour: number): number {
  return (77 * (colour >> 16) + 150 * ((colour >> 8) & 0xff) + 29 * (colour & 0xff)) >> 8;
}

/** The square of how different two colours look. The eye is keenest in green. */
export function difference(first: number, second: number): number {
  const red = (first >> 16) - (second >> 16);
  const green = ((first >> 8) & 0xff) - ((second >> 8) & 0xff);
  const blue = (first & 0xff) - (second & 0xff);
  return 3 * red * red + 4 * green * green + 2 * blue * blue;
}
