/** Turns a picture into cells, choosing for each the two colours and the pattern that fit best. */
import type { Picture } from '../picture.js';
import { brightness, CellGrid, difference, SPACE } from './grid.js';
import { averageOf, averagePart, Spans } from './sampler.js';
import type { Shape } from './shapes.js';

/**
 * `blend` mixes colours as the eye would, for terminals that have many. `exact` uses only colours
 * that are in the picture. `dither` uses black and white.
 */
export type Colouring = 'blend' | 'exact' | 'dither';

const WHITE = 0xffffff;
/** Two colours closer than this are not worth a pattern. */
const SAME_COLOUR = 9 * 6 * 6;
/** The most colours that are told apart in one cell; composite video has hundreds. */
const MAX_COLOURS = 16;
/** The brightness at which each place in a 4×4 tile lights up. Blue, the darkest colour, is 19. */
const DITHER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5].map((rank) => 12 + rank * 10);

export class Fitter {
  readonly grid: CellGrid;
  private readonly columnSpans: Spans;
  private readonly rowSpans: Spans;
  private readonly glyphs: Int32Array;
  private readonly allParts: number;
  /** The pixels that the grid shows now. */
  private readonly fitted: Int32Array;
  private readonly parts: Int32Array;
  private readonly colours = new Int32Array(MAX_COLOURS);
  private readonly counts = new Int32Array(MAX_COLOURS);

  /** A fitter serves pictures of one size, and works only on the cells whose pixels changed. */
  constructor(
    size: { width: number; height: number },
    columns: number,
    rows: number,
    private readonly shape: Shape,
    private readonly colouring: Colouring,
  ) {
    this.grid = new CellGrid(columns, rows);
    this.columnSpans = new Spans(size.width, columns * shape.across);
    this.rowSpans = new Spans(size.height, rows * shape.down);
    this.parts = new Int32Array(shape.across * shape.down);
    this.allParts = (1 << this.parts.length) - 1;
    this.glyphs = Int32Array.from({ length: this.allParts + 1 }, (_, bits) => shape.glyph(bits));
    this.fitted = new Int32Array(size.width * size.height).fill(-1);
  }

  fit(picture: Picture): CellGrid {
    const { grid, columnSpans, rowSpans, fitted } = this;
    const { across, down } = this.shape;
    const { pixels, width } = picture;
    for (let row = 0; row < grid.rows; row++) {
      const top = rowSpans.first[row * down] * width;
      const bottom = rowSpans.end[row * down + down - 1] * width;
      for (let column = 0; column < grid.columns; column++) {
        const left = columnSpans.first[column * across];
        const right = columnSpans.end[column * across + across - 1];
        const corner = pixels[top + left];
        let changed = 0;
        let varied = 0;
        for (let line = top; line < bottom; line += width) {
          for (let index = line + left; index < line + right; index++) {
            changed |= pixels[index] ^ fitted[index];
            varied |= pixels[index] ^ corner;
          }
        }
        if (!changed) continue;
        if (varied || this.colouring === 'dither') this.fitCell(picture, column, row);
        else grid.set(row * grid.columns + column, SPACE, corner, corner);
      }
    }
    fitted.set(pixels);
    return grid;
  }

  private fitCell(picture: Picture, column: number, row: number): void {
    const { across, down } = this.shape;
    for (let y = 0, part = 0; y < down; y++) {
      for (let x = 0; x < across; x++) {
        const partX = column * across + x;
        const partY = row * down + y;
        this.parts[part++] = averagePart(picture, this.columnSpans, this.rowSpans, partX, partY);
      }
    }
    const index = row * this.grid.columns + column;
    if (this.colouring === 'dither') this.dither(index, column, row);
    else if (this.parts.length === 1) this.grid.set(index, SPACE, this.parts[0], this.parts[0]);
    else if (this.colouring === 'blend' && !this.shape.dotted) this.blend(index);
    else this.pick(index, picture, column, row);
  }

  /** Splits the parts into two groups, and gives each its average colour. */
  private blend(index: number): void {
    const { parts, allParts } = this;
    const pattern = this.shape.patterns ? this.bestOf(this.shape.patterns) : this.cluster();
    const ink = averageOf(parts, pattern || allParts);
    const paper = averageOf(parts, allParts ^ pattern);
    if (difference(ink, paper) > SAME_COLOUR)
      this.grid.set(index, this.glyphs[pattern], ink, paper);
    else this.grid.set(index, SPACE, paper, paper);
  }

  /** Of patterns that halve the cell, the best is the one whose halves differ most. */
  private bestOf(patterns: readonly number[]): number {
    const { parts, allParts } = this;
    let best = 0;
    let widest = -1;
    for (const pattern of patterns) {
      const gap = difference(averageOf(parts, pattern), averageOf(parts, allParts ^ pattern));
      if (gap > widest) {
        best = pattern;
        widest = gap;
      }
    }
    return best;
  }

  /** Groups the parts around the two that differ most, then once more around the groups' means. */
  private cluster(): number {
    const { parts, allParts } = this;
    const first = this.farthestFrom(averageOf(parts, allParts));
    const rough = this.nearer(first, this.farthestFrom(first));
    if (rough === 0) return 0;
    return this.nearer(averageOf(parts, rough), averageOf(parts, allParts ^ rough));
  }

  private farthestFrom(colour: number): number {
    let farthest = colour;
    let widest = 0;
    for (let part = 0; part < this.parts.length; part++) {
      const gap = difference(this.parts[part], colour);
      if (gap > widest) {
        farthest = this.parts[part];
        widest = gap;
      }
    }
    return farthest;
  }

  /** The pattern of the parts that are more like `ink` than like `paper`. */
  private nearer(ink: number, paper: number): number {
    let pattern = 0;
    for (let part = 0; part < this.parts.length; part++) {
      const colour = this.parts[part];
      if (difference(colour, ink) < difference(colour, paper)) pattern |= 1 << part;
    }
    return pattern;
  }

  /** The commonest colour is the paper, and the one that would be missed most is the ink. */
  private pick(index: number, picture: Picture, column: number, row: number): void {
    const { colours, counts } = this;
    const found = this.countColours(picture, column, row);
    let commonest = 0;
    for (let entry = 1; entry < found; entry++) {
      if (counts[entry] > counts[commonest]) commonest = entry;
    }
    const paper = colours[commonest];
    let ink = paper;
    for (let entry = 0, greatest = 0; entry < found; entry++) {
      const loss = counts[entry] * difference(colours[entry], paper);
      if (loss > greatest) {
        ink = colours[entry];
        greatest = loss;
      }
    }
    const pattern = this.inked(ink, paper);
    this.grid.set(index, this.glyphs[pattern], pattern ? ink : paper, paper);
  }

  /** The parts that get ink. A line too thin to win any part still gets those that it crosses. */
  private inked(ink: number, paper: number): number {
    const { parts, allParts, shape } = this;
    if (shape.patterns) {
      const half = this.bestOf(shape.patterns);
      const first = difference(averageOf(parts, half), paper);
      const second = difference(averageOf(parts, allParts ^ half), paper);
      if (Math.max(first, second) < difference(ink, paper) / 64) return 0;
      return first > second ? half : allParts ^ half;
    }
    const strongest = this.farthestFrom(paper);
    return difference(strongest, paper) < difference(ink, paper) / 64
      ? 0
      : this.nearer(strongest, paper);
  }

  private countColours({ pixels, width }: Picture, column: number, row: number): number {
    const { colours, counts, columnSpans, rowSpans } = this;
    const { across, down } = this.shape;
    const left = columnSpans.first[column * across];
    const right = columnSpans.end[column * across + across - 1];
    let found = 0;
    for (let y = rowSpans.first[row * down]; y < rowSpans.end[row * down + down - 1]; y++) {
      for (let x = left; x < right; x++) {
        const pixel = pixels[y * width + x];
        let entry = 0;
        while (entry < found && colours[entry] !== pixel) entry++;
        if (entry < found) counts[entry]++;
        else if (found < MAX_COLOURS) {
          colours[found] = pixel;
          counts[found++] = 1;
        }
      }
    }
    return found;
  }

  private dither(index: number, column: number, row: number): void {
    const { across, down, patterns } = this.shape;
    let pattern = 0;
    for (let part = 0; part < this.parts.length; part++) {
      const y = Math.floor(part / across);
      // Half-blocks can light only a whole row of the cell at once.
      const x = patterns ? column : column * across + (part % across);
      const colour = patterns ? averageOf(this.parts, 0b11 << (y * across)) : this.parts[part];
      if (brightness(colour) > DITHER[((row * down + y) & 3) * 4 + (x & 3)]) pattern |= 1 << part;
    }
    this.grid.set(index, this.glyphs[pattern], WHITE, 0);
  }
}
