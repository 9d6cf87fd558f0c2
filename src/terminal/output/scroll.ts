/** Finds rows that moved together, which a terminal can scroll for a few bytes. */
import type { CellGrid } from '../../display/cells/grid.js';

/** Rows `top` to `bottom`, inclusive, move up by `lines`; down if that is negative. */
export interface Scroll {
  top: number;
  bottom: number;
  lines: number;
}

/** About what the sequences for one scroll cost, in cells. */
const SCROLL_COST = 24;

export function hashRows({
  columns,
  rows,
  glyphs,
  foreground,
  background,
  style,
}: CellGrid): Int32Array {
  const hashes = new Int32Array(rows);
  for (let row = 0, index = 0; row < rows; row++) {
    let hash = 0;
    for (let column = 0; column < columns; column++, index++) {
      hash = Math.imul(hash ^ glyphs[index] ^ (style[index] << 24), 0x01000193) + foreground[index];
      hash = Math.imul(hash ^ (hash >>> 15) ^ background[index], 0x2c1b3c6d);
    }
    hashes[row] = hash;
  }
  return hashes;
}

/**
 * The scroll that saves most, if any saves something. `costs` gives the cells to repaint in each
 * row without one. A hash that misleads costs only bytes, since every cell is compared afterwards.
 */
export function findScroll(
  before: Int32Array,
  after: Int32Array,
  costs: Int32Array,
): Scroll | undefined {
  const rows = after.length;
  let best: Scroll | undefined;
  let bestSaving = SCROLL_COST;
  for (let distance = 1; distance < rows - 1; distance++) {
    for (const lines of [distance, -distance]) {
      const end = Math.min(rows, rows - lines);
      let first = Math.max(0, -lines);
      let saving = 0;
      for (let row = first; row < end; row++) {
        if (after[row] !== before[row + lines]) {
          first = row + 1;
          saving = 0;
          continue;
        }
        saving += costs[row];
        // The rows that a scroll uncovers must be painted afresh.
        if (saving - distance * 4 > bestSaving) {
          bestSaving = saving - distance * 4;
          best = { top: Math.min(first, first + lines), bottom: Math.max(row, row + lines), lines };
        }
      }
    }
  }
  return best;
}
