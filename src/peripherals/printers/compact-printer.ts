/**
 * The IBM PC Compact Printer (Technical Reference 3-133), a thermal printer on the serial port.
 *
 * Not emulated: its speed, and so it takes any bit rate and never lowers CTS.
 */
import type { Page, Style } from './page.js';
import { STEPS_PER_INCH } from './paper.js';
// prettier-ignore
import {
  CAN, DEL, LINE_WIDTH, Printer, SIXTH_INCH, SPACE, SYMBOLS, VT, type Pitch,
} from './printer.js';

const STANDARD: Pitch = { width: 1 / 10, line: LINE_WIDTH };
const COMPRESSED: Pitch = { width: 1 / 17.5, line: 136 / 17.5 };
const DOT = 1 / 82.5;
const MOST_DOTS = 480;
const NINTH_INCH = STEPS_PER_INCH / 9;
const MOST_TABS = 112;
const MOST_VERTICAL_TABS = 64;
/** It lacks the box and block characters. */
const MISSING = { first: 176, last: 223 };

export class CompactPrinter extends Printer {
  /** Lines counted from 1. */
  private verticalTabs: number[] = [];
  private lineIsWide = false;

  constructor(deliver: (page: Page) => void) {
    super(deliver);
    Object.assign(this.controls, {
      [VT]: () => this.verticalTab(),
      [CAN]: () => this.reset(),
    });
    Object.assign(this.escapes, {
      0: () => (this.spacing = NINTH_INCH),
      1: () => (this.spacing = NINTH_INCH),
      2: () => (this.spacing = SIXTH_INCH),
      5: () => this.switched((on) => (this.feedsOnReturn = on)),
      B: () => this.stops((stops) => (this.verticalTabs = stops), MOST_VERTICAL_TABS),
      C: () => this.numbered((lines) => this.setFormLines(lines)),
      D: () => this.stops((stops) => (this.tabs = stops), MOST_TABS),
      K: () => this.bitImage(DOT, DOT, { line: Math.min(LINE_WIDTH, this.x + MOST_DOTS * DOT) }),
      R: () => {
        this.tabs = null;
        this.verticalTabs = [];
      },
    });
    this.reset();
  }

  protected override reset(): void {
    super.reset();
    this.paper.skip = STEPS_PER_INCH;
    this.verticalTabs = [];
    this.feedsOnReturn = false;
  }

  protected printable(byte: number): number | undefined {
    if (byte === DEL || (byte < SPACE && !SYMBOLS.includes(byte))) return undefined;
    return byte >= MISSING.first && byte <= MISSING.last ? SPACE : byte;
  }

  protected get pitch(): Pitch {
    return this.compressed ? COMPRESSED : STANDARD;
  }

  /** Double width holds for a whole line or for none of it. */
  protected override get doubled(): boolean {
    return super.doubled || (this.lineIsWide && this.line.length > 0);
  }

  protected override print(code: number, style?: Style): void {
    if (this.doubled && !this.lineIsWide && this.line.length > 0) this.widenLine();
    super.print(code, style);
    if (this.line.length === 1) this.lineIsWide = super.doubled;
  }

  /** What no longer fits goes on the next line. */
  private widenLine(): void {
    const { line } = this;
    const fitting = line.filter(({ x, width }) => 2 * (x + width) <= LINE_WIDTH + DOT);
    this.line = fitting.map((each) => ({ ...each, x: 2 * each.x, width: 2 * each.width }));
    this.x *= 2;
    this.lineIsWide = true;
    for (const each of line.slice(fitting.length)) this.print(each.code, each);
  }

  private verticalTab(): void {
    const line = Math.floor(this.paper.position / this.spacing) + 1;
    const lines = (this.verticalTabs.find((stop) => stop > line) ?? line + 1) - line;
    this.feed(lines * this.spacing, lines);
  }
}
