/** Shows a session in the terminal that the process runs in. */
import type { Session } from '../session/session.js';
import { Display } from './display.js';
import { checkTerminalKey } from './input/events.js';
import type { Graphics } from './renderers.js';

export interface TerminalOptions {
  /** How pixel modes are drawn. */
  graphics?: Graphics;
  /** The one key that the emulator keeps. */
  menuKey?: string;
  /** The PCjr's chord for a key of the terminal's, such as `{ F12: 'Fn+B' }`. */
  keys?: Readonly<Record<string, string>>;
}

export interface TerminalDisplay {
  /** Gives the terminal back as it was. */
  close(): Promise<void>;
}

export function showInTerminal(session: Session, options: TerminalOptions = {}): TerminalDisplay {
  const { graphics = 'auto', menuKey = 'Ctrl+]', keys = {} } = options;
  for (const name of [menuKey, ...Object.keys(keys)]) checkTerminalKey(name);
  return new Display(session, { graphics, menuKey, keys });
}
