/** Where the panes go in a window. The larger it is, the more of them show at once. */
import type { Size } from '../../display/cells/layout.js';
import type { Rectangle } from '../../machine/video/frame.js';

export const PANE_NAMES = ['code', 'registers', 'stack', 'memory', 'chips', 'breakpoints'] as const;
export type PaneName = (typeof PANE_NAMES)[number];
/** In a small window these take turns in one place. */
export const TABS: readonly PaneName[] = ['memory', 'chips', 'breakpoints'];

export interface Layout {
  panes: Partial<Record<PaneName, Rectangle>>;
  /** The machine's screen, with its frame. */
  screen?: Rectangle;
}

export const SMALLEST: Size = { columns: 56, rows: 16 };
/** The message and the keys. */
export const BOTTOM_ROWS = 2;

/** These sizes include the frame. */
const REGISTERS = { width: 27, height: 9 };
const SCREEN = { width: 82, height: 27 };
const MEMORY_WIDTH = 78;
const CHIPS_WIDTH = 38;
const LEAST_HEIGHT = 3;
const BREAKPOINT_ROWS = 7;
const UPPER_SHARE = 0.68;

function rows(area: Rectangle, height: number): [upper: Rectangle, lower: Rectangle] {
  return [
    { ...area, height },
    { ...area, y: area.y + height, height: area.height - height },
  ];
}

function columns(area: Rectangle, rightWidth: number): [left: Rectangle, right: Rectangle] {
  const width = area.width - rightWidth;
  return [
    { ...area, width },
    { ...area, x: area.x + width, width: rightWidth },
  ];
}

function processor(area: Rectangle): Layout['panes'] {
  const [code, side] = columns(area, REGISTERS.width);
  if (side.height < REGISTERS.height + LEAST_HEIGHT) return { code, registers: side };
  const [registers, stack] = rows(side, REGISTERS.height);
  return { code, registers, stack };
}

/** `tab` is the one of `TABS` that shows if only one can. */
export function layOut(window: Size, tab: PaneName): Layout {
  const whole = { x: 0, y: 0, width: window.columns, height: window.rows - BOTTOM_ROWS };
  const upperRows = (area: Rectangle): number =>
    Math.max(REGISTERS.height, Math.round(area.height * UPPER_SHARE));
  const roomy = whole.height >= SCREEN.height + BREAKPOINT_ROWS;

  if (roomy && whole.width >= MEMORY_WIDTH + SCREEN.width) {
    const [left, right] = columns(whole, Math.max(SCREEN.width, whole.width >> 1));
    const [screen, chips] = rows(right, SCREEN.height);
    const [upper, lower] = rows(left, Math.min(SCREEN.height, left.height - 2 * BREAKPOINT_ROWS));
    const [memory, breakpoints] = rows(lower, lower.height - BREAKPOINT_ROWS);
    return { panes: { ...processor(upper), memory, chips, breakpoints }, screen };
  }
  if (whole.width >= MEMORY_WIDTH + CHIPS_WIDTH) {
    const [left, right] = columns(whole, CHIPS_WIDTH);
    const [upper, memory] = rows(left, upperRows(left));
    const [chips, breakpoints] = rows(right, right.height - BREAKPOINT_ROWS);
    return { panes: { ...processor(upper), memory, chips, breakpoints } };
  }
  const [upper, lower] = rows(whole, tab === 'chips' ? REGISTERS.height : upperRows(whole));
  return { panes: { ...processor(upper), [tab]: lower } };
}
