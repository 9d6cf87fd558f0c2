import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import * as v from 'valibot';
import { MONITORS } from '../display/look.js';
import { InputError } from '../media/input-error.js';
import { closest } from '../media/suggest.js';
import type { Settings } from './settings.js';

const FIELDS = {
  rom: v.union([v.string(), v.array(v.string())]),
  memory: v.number(),
  speed: v.union([v.number(), v.literal('max')]),
  audio: v.picklist(['play', 'off']),
  theme: v.string(),
  monitor: v.picklist(MONITORS),
  graphics: v.picklist(['auto', 'halfblock', 'braille', 'sextant', 'sixel', 'kitty']),
  menuKey: v.string(),
  keys: v.record(v.string(), v.string()),
};
const NAMES = Object.keys(FIELDS);

function parseJson(text: string, path: string): unknown {
  try {
    return text.trim() === '' ? {} : JSON.parse(text);
  } catch (error) {
    const cause = (error as Error).message.replace(/\s+/g, ' ');
    throw new InputError(`${path}: not valid JSON (${cause}); correct it, or pass --no-settings`);
  }
}

export function parseSettings(text: string, path: string): Settings {
  const result = v.safeParse(v.partial(v.strictObject(FIELDS)), parseJson(text, path));
  if (!result.success) {
    const [issue] = result.issues;
    const name = String(issue.path?.[0].key ?? '');
    if (name === '') throw new InputError(`${path}: not a JSON object; put the settings in { }`);
    if (NAMES.includes(name))
      throw new InputError(`${path}: ${name} is ${issue.received}; make it ${issue.expected}`);
    const guess = closest(name, NAMES);
    const wayOut = guess ? `did you mean ${guess}?` : `there are ${NAMES.join(', ')}`;
    throw new InputError(`${path}: no such setting as ${JSON.stringify(name)}; ${wayOut}`);
  }
  const settings: Settings = result.output;
  const locate = (file: string): string =>
    resolve(dirname(path), file.replace(/^~(?=\/)/, homedir()));
  if (settings.rom) settings.rom = [settings.rom].flat().map(locate);
  if (settings.theme && /[./\\]/.test(settings.theme)) settings.theme = locate(settings.theme);
  return settings;
}
