/** File names in eight characters and three. */
import { GLYPHS, encodeCp437 } from '../cp437.js';

export const BASE_LENGTH = 8;
export const EXTENSION_LENGTH = 3;
export const NAME_LENGTH = BASE_LENGTH + EXTENSION_LENGTH;

const DEVICES = /^(CON|PRN|AUX|NUL|CLOCK\$|COM[1-4]|LPT[1-3])$/;
const ALLOWED = /[A-Z0-9!#$%&'()@^_`{}~-]/;

/** Upper case as DOS has it: a letter stays as it is if the code page lacks its capital. */
export function upperCase(name: string): string {
  return [...name.normalize()]
    .map((letter) => {
      const capital = letter.toUpperCase();
      return capital.length === 1 && GLYPHS.includes(capital) ? capital : letter;
    })
    .join('');
}

function isAllowed(character: string): boolean {
  return ALLOWED.test(character) || (character.length === 1 && GLYPHS.indexOf(character) >= 0x80);
}

function split(name: string): [string, string] {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? [name.slice(0, dot), name.slice(dot + 1)] : [name, ''];
}

/** Whether DOS takes this name as it is, but for its case. */
export function isShortName(name: string): boolean {
  const [base, extension] = split(upperCase(name));
  return (
    base.length > 0 &&
    base.length <= BASE_LENGTH &&
    extension.length <= EXTENSION_LENGTH &&
    !name.endsWith('.') &&
    !DEVICES.test(base) &&
    [...base, ...extension].every(isAllowed)
  );
}

/** The name itself if DOS takes it and it is free, or else the first free one like ALONGN~1.TEX. */
export function shortName(name: string, isTaken: (name: string) => boolean): string {
  if (isShortName(name) && !isTaken(upperCase(name))) return upperCase(name);
  const [base, extension] = split(upperCase(name)).map((part) =>
    [...part.replace(/[ .]/g, '')].map((letter) => (isAllowed(letter) ? letter : '_')).join(''),
  );
  const ending = extension ? `.${extension.slice(0, EXTENSION_LENGTH)}` : '';
  for (let number = 1; ; number++) {
    const tail = `~${number}`;
    const alias = base.slice(0, BASE_LENGTH - tail.length) + tail + ending;
    if (!isTaken(alias)) return alias;
  }
}

/** The eleven bytes of a directory entry. */
export function packName(name: string): Uint8Array {
  const [base, extension] = /^\.+$/.test(name) ? [name, ''] : split(upperCase(name));
  return encodeCp437(base.padEnd(BASE_LENGTH) + extension.padEnd(EXTENSION_LENGTH));
}

/** Control codes come out as their glyphs, so a name is always safe to print. */
export function unpackText(bytes: Uint8Array): string {
  return Array.from(bytes, (code) => GLYPHS[code])
    .join('')
    .replace(/ +$/, '');
}

export function unpackName(bytes: Uint8Array): string {
  const base = unpackText(bytes.subarray(0, BASE_LENGTH));
  const extension = unpackText(bytes.subarray(BASE_LENGTH, NAME_LENGTH));
  return extension ? `${base}.${extension}` : base;
}
