import fc from 'fast-check';
import { expect, it } from 'vitest';
import { type Colouring, Fitter } from '../../../src/display/cells/fitter.js';
import { SHAPES, type ShapeName } from '../../../src/display/cells/shapes.js';

const COLOURS: Record<string, number> = { '.': 0x0000aa, '#': 0xffff55 };

function fitOne(shape: ShapeName, rows: string[], colouring: Colouring = 'blend') {
  const pixels = Int32Array.from(rows.join(''), (mark) => COLOURS[mark]);
  const picture = { width: rows[0].length, height: rows.length, pixels };
  const grid = new Fitter(picture, 1, 1, SHAPES[shape], colouring).fit(picture);
  return {
    glyph: String.fromCodePoint(grid.glyphs[0]),
    ink: grid.foreground[0],
    paper: grid.background[0],
  };
}

// The characters are those of Unicode's charts, such as BLOCK SEXTANT-235 at U+1FB14.
it.each([
  ['halfblock', ['##', '..'], '▀', '▄'],
  ['halfblock', ['.#', '.#'], '▐', '▌'],
  ['sextant', ['#.', '..', '..'], '\u{1fb00}', '\u{1fb3b}'],
  ['sextant', ['.#', '#.', '#.'], '\u{1fb14}', '\u{1fb27}'],
  ['sextant', ['#.', '#.', '#.'], '▌', '▐'],
  ['braille', ['#.', '..', '.#', '#.'], '\u2861', '\u28be'],
] as const)('%s shows %j exactly', (shape, rows, glyph, opposite) => {
  expect([
    { glyph, ink: COLOURS['#'], paper: COLOURS['.'] },
    { glyph: opposite, ink: COLOURS['.'], paper: COLOURS['#'] },
  ]).toContainEqual(fitOne(shape, [...rows]));
});

it.each(['halfblock', 'sextant', 'braille'] as const)(
  '%s keeps a line of one pixel in sight',
  (shape) => {
    for (const colouring of ['blend', 'exact'] as const) {
      for (let at = 0; at < 8; at++) {
        const across = Array.from({ length: 8 }, (_, row) => (row === at ? '#' : '.').repeat(8));
        const down = Array.from({ length: 8 }, () => '#'.padStart(at + 1, '.').padEnd(8, '.'));
        for (const rows of [across, down]) {
          const { glyph, ink, paper } = fitOne(shape, rows, colouring);
          expect(glyph).not.toBe(' ');
          expect(Math.max(ink, paper) >> 16).toBeGreaterThan(0x60);
        }
      }
    }
  },
);

it('gives the same cells whatever picture it was shown before', () => {
  const picture = fc
    .array(fc.constantFrom(0, 0, 0, 0, 0xaa0000, 0xffffff), { minLength: 300, maxLength: 300 })
    .map((pixels) => ({ width: 20, height: 15, pixels: Int32Array.from(pixels) }));
  fc.assert(
    fc.property(picture, fc.nat(299), (first, at) => {
      const second = { ...first, pixels: first.pixels.with(at, 0x55ff55) };
      const used = new Fitter(first, 7, 4, SHAPES.sextant, 'blend');
      used.fit(first);
      expect(used.fit(second)).toEqual(
        new Fitter(first, 7, 4, SHAPES.sextant, 'blend').fit(second),
      );
    }),
  );
});
