/** Stand-ins for terminals that cannot show Unicode. */

const LOOK_ALIKES: Readonly<Record<string, string>> = {
  '-': '─▬∙·¬⌐–↔',
  '=': '═≡',
  '|': '│║⌠⌡',
  '+': '┌┐└┘├┤┬┴┼╔╗╚╝╠╣╦╩╬╒╓╕╖╘╙╛╜╞╟╡╢╤╥╧╨╪╫±',
  '#': '█▓▌▐■◘◙',
  ':': '▒÷',
  '.': '░…',
  '"': '▀',
  _: '▄',
  '*': '☼•♥♦♣♠●',
  '@': '☺☻',
  '>': '►→»≥',
  '<': '◄←«≤',
  '^': '▲↑⌂',
  '!': '‼¡',
  '~': '≈♪♫',
  '/': '½¼√',
  '8': '∞',
  '2': '²',
  ' ': '\u00a0',
  a: 'æªα',
  c: '¢',
  d: 'δ',
  e: 'ε',
  f: 'ƒφ',
  n: 'ⁿ∩',
  o: '○°ºσ♂♀',
  p: 'π',
  t: 'τ',
  u: 'µ',
  v: '▼↓',
  x: '×',
  A: 'Æ',
  B: 'ß',
  E: 'Σ',
  I: '↕↨',
  L: '£∟',
  O: 'ΦΘΩ',
  P: '¶₧',
  S: '§',
  T: 'Γ',
  Y: '¥',
};

const STAND_INS: ReadonlyMap<number, number> = new Map(
  Object.entries(LOOK_ALIKES).flatMap(([plain, glyphs]) =>
    [...glyphs].map((glyph): [number, number] => [glyph.charCodeAt(0), plain.charCodeAt(0)]),
  ),
);

const QUESTION_MARK = 0x3f;

export function toAscii(glyph: number): number {
  if (glyph < 0x7f) return glyph;
  const standIn = STAND_INS.get(glyph);
  if (standIn) return standIn;
  const unaccented = String.fromCodePoint(glyph).normalize('NFD').charCodeAt(0);
  return unaccented < 0x7f ? unaccented : QUESTION_MARK;
}
