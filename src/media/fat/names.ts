/** Names as the bytes of a directory entry. */
import { GLYPHS, encodeCp437 } from '../cp437.js';
import { paddedName, unpaddedName } from '../dos-names.js';

export const NAME_LENGTH = 11;

export function packName(name: string): Uint8Array {
  return encodeCp437(paddedName(name));
}

/** Control codes come out as their glyphs, so that a name is always safe to print. */
export function unpackText(bytes: Uint8Array): string {
  return Array.from(bytes.subarray(0, NAME_LENGTH), (code) => GLYPHS[code]).join('');
}

export function unpackName(bytes: Uint8Array): string {
  return unpaddedName(unpackText(bytes));
}

/** The form in which names are compared. */
export function upperCase(name: string): string {
  return name.normalize().toUpperCase();
}
