/** The user's settings file: defaults for the command line. */
import { existsSync } from 'node:fs';
import { readTextFile } from './files.js';
import { settingsFile } from './user-folders.js';

const LARGEST = 64 * 1024;

export interface Settings {
  /** A system ROM, or its two halves. */
  rom?: string | string[];
  memory?: number;
  /** In a terminal; a headless run is always at `max` unless it is told otherwise. */
  speed?: number | 'max';
  /** In a terminal, likewise. */
  audio?: 'play' | 'off';
  theme?: string;
  monitor?: 'rgb' | 'composite' | 'mono';
  graphics?: 'auto' | 'halfblock' | 'braille' | 'sextant' | 'sixel' | 'kitty';
  /** The key that the emulator keeps, in place of `Ctrl+]`. */
  menuKey?: string;
  /** From the terminal's keys to the PCjr's, such as `{ "F12": "Fn+B" }`. */
  keys?: Record<string, string>;
}

/** Reads `pcjr/settings.json` in the user's configuration folder, which need not exist. */
export async function loadSettings(): Promise<Settings> {
  const path = settingsFile();
  if (!existsSync(path)) return {};
  const { parseSettings } = await import('./settings-schema.js');
  return parseSettings(readTextFile(path, LARGEST), path);
}
