/** Code page 437, the PCjr's character set. */

const PICTURES = ' ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼';
const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 0x20 + index));
const UPPER_HALF =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ' +
  'áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀' +
  'αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

/** What each code looks like on the screen: 256 printable characters, each one cell wide. */
export const GLYPHS: string = `${PICTURES}${ASCII}⌂${UPPER_HALF}`;

/** Characters that share a glyph with another. */
const LOOK_ALIKES: Record<string, number> = {
  β: 0xe1,
  μ: 0xe6,
  '\u2126': 0xea,
  '∈': 0xee,
  '∑': 0xe4,
};

/** The code of one character, control characters as themselves; undefined if there is none. */
export function cp437Code(character: string): number | undefined {
  const point = character.charCodeAt(0);
  if (point < 0x80) return point;
  const code = GLYPHS.indexOf(character);
  return code >= 0 ? code : LOOK_ALIKES[character];
}

/** Bytes as running text: codes below 80h are ASCII, control characters included. */
export function decodeCp437(bytes: Iterable<number>): string {
  let text = '';
  for (const code of bytes) text += code < 0x80 ? String.fromCharCode(code) : GLYPHS[code];
  return text;
}

/** Text as bytes, with a question mark for each character that the code page lacks. */
export function encodeCp437(text: string): Uint8Array {
  return Uint8Array.from([...text.normalize()], (character) => cp437Code(character) ?? 0x3f);
}
