import xterm from '@xterm/headless';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CellGrid } from '../../../src/display/cells/grid.js';
import { Painter } from '../../../src/terminal/output/painter.js';

const MODERN = { depth: 24, unicode: true, erasesInColour: true, modern: true } as const;
const PAPERS = [0x000000, 0x0000aa, 0xaa5500];

/** A capital is yellow on a paper of its own; all else is grey on black. */
function gridOf(lines: string[], columns: number) {
  const grid = new CellGrid(columns, lines.length);
  [...lines.map((line) => line.padEnd(columns)).join('')].forEach((character, index) => {
    const code = character.codePointAt(0)!;
    const capital = /[A-Z]/.test(character);
    grid.set(index, code, capital ? 0xffff55 : 0xaaaaaa, capital ? PAPERS[code % 3] : 0);
  });
  return grid;
}

it.each([true, false])(
  'leaves any series of screens as given (erases in colour: %s)',
  async (erasesInColour) => {
    const line = fc.array(fc.constantFrom('a', 'B', 'C', '─', '🬗', ' ', ' '.repeat(13)), {
      maxLength: 30,
    });
    const pool = fc.array(
      line.map((parts) => [...parts.join('')].slice(0, 30).join('')),
      { minLength: 16, maxLength: 16 },
    );
    const shifts = fc.array(fc.tuple(fc.nat(4), fc.nat(4), fc.nat(8)), {
      minLength: 2,
      maxLength: 6,
    });
    await fc.assert(
      fc.asyncProperty(pool, shifts, async (lines, frames) => {
        const screen = new xterm.Terminal({ cols: 30, rows: 8, allowProposedApi: true });
        const painter = new Painter({ ...MODERN, erasesInColour });
        screen.write('\x1b[?7l');
        for (const [upper, lower, tear] of frames) {
          const wanted = Array.from(
            { length: 8 },
            (_, row) => lines[row + (row < tear ? upper : lower)],
          );
          const padded = wanted.map((text) => text + ' '.repeat(30 - [...text].length));
          await new Promise<void>((done) => screen.write(painter.paint(gridOf(padded, 30)), done));
          const cells = Array.from({ length: 240 }, (_, index) => {
            const cell = screen.buffer.active
              .getLine(screen.buffer.active.baseY + Math.floor(index / 30))!
              .getCell(index % 30)!;
            return [(cell.getChars() || ' ').codePointAt(0), cell.getBgColor()];
          });
          const { glyphs, background } = gridOf(padded, 30);
          expect(cells).toEqual([...glyphs].map((glyph, index) => [glyph, background[index]]));
        }
      }),
      { numRuns: 40 },
    );
  },
);

const listing = (from: number) =>
  gridOf(
    Array.from({ length: 25 }, (_, row) => (from + row).toString(36).repeat(30)),
    80,
  );

it('sends nothing for a screen that has not changed', () => {
  const painter = new Painter(MODERN);
  painter.paint(listing(0));
  expect(painter.paint(listing(0))).toHaveLength(0);
});

it('scrolls a listing, and sends only its new line', () => {
  const painter = new Painter(MODERN);
  painter.paint(listing(0));
  expect(
    painter
      .paint(listing(1))
      .toString()
      .replace(/\x1b\[[\d;?]*[a-zA-Z]|\s/g, ''),
  ).toBe('p'.repeat(30));
});

it('wraps a large change in a synchronized update', () => {
  expect(new Painter(MODERN).paint(listing(0)).toString()).toMatch(
    /^\x1b\[\?2026h.*\x1b\[\?2026l$/s,
  );
});

it('makes wide rows double-width, paints half of each, and widens a row that scrolls in', () => {
  const painter = new Painter(MODERN, 8);
  const lines = Array.from({ length: 9 }, (_, row) => `${row}`.repeat(20) + '!'.repeat(20));
  const first = painter.paint(gridOf([...lines.slice(0, 8), 'status!'], 40)).toString();
  expect([first.match(/\x1b#6/g)?.length, first.match(/!/g)?.length]).toEqual([8, 1]);
  const scrolled = painter.paint(gridOf([...lines.slice(1), 'status!'], 40)).toString();
  expect(scrolled).toMatch(/\n\x1b\[r\x1b\[8H\x1b#6[^7]*8{20}/);
  expect(painter.narrow().match(/\x1b#5/g)).toHaveLength(8);
});
