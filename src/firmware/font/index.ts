import { readFileSync } from 'node:fs';

const GLYPHS = 256;
const ROWS = 8;
const GLYPHS_A_BLOCK = 8;
const ROW_OF_DOTS = /^[.#]{8}( +[.#]{8}){7}$/;

/** The glyphs drawn in font.txt: eight bytes each, top row first, the leftmost dot in bit 7. */
export function readFont(): Uint8Array {
  const lines = readFileSync(new URL('font.txt', import.meta.url), 'utf8')
    .split(/\r?\n/)
    .filter((line) => ROW_OF_DOTS.test(line));
  const expected = (GLYPHS / GLYPHS_A_BLOCK) * ROWS;
  if (lines.length !== expected)
    throw new Error(`font.txt has ${lines.length} well-formed lines of dots, not ${expected}`);

  const font = new Uint8Array(GLYPHS * ROWS);
  lines.forEach((line, index) => {
    const firstGlyph = Math.floor(index / ROWS) * GLYPHS_A_BLOCK;
    line.split(/ +/).forEach((dots, place) => {
      const bits = dots.replaceAll('.', '0').replaceAll('#', '1');
      font[(firstGlyph + place) * ROWS + (index % ROWS)] = parseInt(bits, 2);
    });
  });
  return font;
}
