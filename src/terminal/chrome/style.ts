/** The look of everything around the machine's screen, and text made safe to show in it. */
import blessed, { type Widgets } from 'blessed';
import type { Size } from '../../display/cells/layout.js';
import type { Rectangle } from '../../machine/video/frame.js';

/** Of xterm's 256. They still differ when brought down to 16 colours, or to none. */
export const COLOURS = {
  panel: 234,
  raised: 237,
  frame: 243,
  faint: 246,
  text: 251,
  bright: 231,
  black: 16,
  accent: 81,
  /** The keyboard's own two colours: blue for Alt and green for Fn. */
  alt: 75,
  fn: 77,
  lamp: 203,
  warning: 221,
} as const;

export type Colour = keyof typeof COLOURS;

const { unicode } = blessed as unknown as { unicode: { strWidth(text: string): number } };

export function widthOf(text: string): number {
  return unicode.strWidth(text);
}

/** Replaces what would command the terminal, and what terminals give different widths. */
export function printable(text: string): string {
  return text
    .normalize()
    .replace(/[\p{C}\p{M}\p{Zl}\p{Zp}\p{Emoji_Presentation}\u{10000}-\u{10ffff}]/gu, '?');
}

/** `text` cut to at most `width` cells. `keep` says which end survives. */
export function clip(text: string, width: number, keep: 'start' | 'end' = 'start'): string {
  const safe = printable(text);
  if (widthOf(safe) <= width) return safe;
  if (width < 1) return '';
  let rest = keep === 'start' ? safe.slice(0, width - 1) : safe.slice(safe.length - width + 1);
  while (widthOf(rest) >= width) rest = keep === 'start' ? rest.slice(0, -1) : rest.slice(1);
  return keep === 'start' ? `${rest}…` : `…${rest}`;
}

/** `text` in exactly `width` cells. */
export function fit(text: string, width: number): string {
  const clipped = clip(text, width);
  return clipped + ' '.repeat(Math.max(0, width - widthOf(clipped)));
}

/** `text` as lines of about `width` cells, broken between words where it has any. */
export function wrap(text: string, width: number): string[] {
  const most = Math.max(1, width);
  const lines = printable(text).match(new RegExp(`.{1,${most}}(?= |$)|.{${most}}`, 'g'));
  return lines?.map((line) => line.trim()) ?? [''];
}

/** `text` with blessed's tags for its colours. */
export function tint(text: string, ink: Colour, paper: Colour = 'panel'): string {
  return `{${COLOURS[ink]}-fg}{${COLOURS[paper]}-bg}${blessed.escape(text)}{/}`;
}

/** Lines of tagged text at `place`. */
export function label(parent: Widgets.Node, place: Rectangle, lines: string[]): void {
  const { x: left, y: top, width, height } = place;
  const content = lines.join('\n');
  blessed.box({ parent, left, top, width, height, content, tags: true, wrap: false });
}

export interface Panel {
  title: string;
  /** A line on the bottom edge that names the keys. */
  hint: string;
  /** The size wanted inside the frame. */
  width: number;
  height: number;
  /** The row of its top edge, if it is not to be in the middle. */
  top?: number;
}

/** Draws a framed panel in the middle of the window, and gives the room inside it. */
export function panel(parent: Widgets.Node, window: Size, wanted: Panel): Rectangle {
  const width = Math.max(3, Math.min(window.columns, wanted.width + 2));
  const height = Math.max(3, Math.min(window.rows, wanted.height + 2));
  const left = Math.max(0, (window.columns - width) >> 1);
  const top = Math.max(0, wanted.top ?? (window.rows - height) >> 1);
  const style = { border: { fg: COLOURS.frame } };
  blessed.box({ parent, left, top, width, height, border: 'line', style });
  const caption = (text: string, y: number, ink: Colour): void => {
    const shown = ` ${clip(text, width - 6)} `;
    const x = left + ((width - widthOf(shown)) >> 1);
    label(parent, { x, y, width: widthOf(shown), height: 1 }, [tint(shown, ink)]);
  };
  caption(wanted.title, top, 'bright');
  caption(wanted.hint, top + height - 1, 'faint');
  return { x: left + 1, y: top + 1, width: width - 2, height: height - 2 };
}

export function contains({ x, y, width, height }: Rectangle, column: number, row: number): boolean {
  return column >= x && column < x + width && row >= y && row < y + height;
}
