import { expect, it } from 'vitest';
import { CellGrid } from '../../../src/display/cells/grid.js';
import { drawWords, findWords } from '../../../src/display/cells/lettering.js';
import { encodeCp437 } from '../../../src/media/cp437.js';

/** Sets rows of ten characters in a picture of `width` by `height` cells. */
function set(lines: string[], width: number, height = lines.length) {
  const codes = encodeCp437(lines.map((line) => line.padEnd(10)).join(''));
  const none = new Uint8Array(codes.length);
  const colours = { foreground: none, background: none, blink: none, border: 0 };
  const text = { columns: 10, rows: lines.length, rowHeight: 8, codes, cursor: null, ...colours };
  const grid = new CellGrid(width, height);
  drawWords(grid, { x: 0, y: 0, width, height }, text, findWords(text), [0]);
  const shown = String.fromCharCode(...grid.glyphs.map((glyph) => glyph || 0x20));
  return Array.from({ length: height }, (_, row) => shown.substr(row * width, width).trimEnd());
}

it('keeps the columns of a table under each other at any scale', () => {
  expect(set(['ABCD COM', 'E    SYS'], 16)).toEqual(['ABCD    COM', 'E       SYS']);
});

it('sets a caption close, around its own middle', () => {
  expect(set(['   A BC'], 40)).toEqual([`${' '.repeat(16)}A   B C`]);
});

it('leaves lines and blocks to the picture', () => {
  expect(set(['__ .. ──', '█ A ▄'], 10)).toEqual(['', '  A']);
});

it('closes up a blank row before it gives up the top one', () => {
  expect(set(['a', 'b', '', 'c'], 10, 3)).toEqual(['a', 'b', 'c']);
  expect(set(['a', 'b', 'c', 'd'], 10, 3)).toEqual(['b', 'c', 'd']);
});
