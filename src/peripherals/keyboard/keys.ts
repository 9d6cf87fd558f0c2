/** The 62 keys of the cordless keyboard and their scan codes (Technical Reference 5-22 to 5-24). */

export interface Key {
  /** A word, or the character that the key gives unshifted. */
  readonly name: string;
  readonly code: number;
  readonly shifted?: string;
  /** The blue character under the key, given with Alt. */
  readonly withAlt?: string;
  /** The green function under the key, given with Fn. */
  readonly withFn?: string;
}

const WITH_ALT: Record<string, string> = { '/': '\\', "'": '`', '[': '|', ']': '~' };
const WITH_FN: Record<string, string> = {
  ...Object.fromEntries([...'1234567890'].map((digit, index) => [digit, `F${index + 1}`])),
  q: 'Pause',
  e: 'Echo',
  p: 'PrintScreen',
  s: 'ScrollLock',
  b: 'Break',
  Up: 'Home',
  Down: 'End',
  Left: 'PageUp',
  Right: 'PageDown',
};

function key(name: string, code: number, shifted?: string): Key {
  return { name, code, shifted, withAlt: WITH_ALT[name], withFn: WITH_FN[name] };
}

function run(firstCode: number, plain: string, shifted: string): Key[] {
  return [...plain].map((name, index) => key(name, firstCode + index, shifted[index]));
}

/** Row by row, from left to right. */
export const KEY_ROWS: readonly (readonly Key[])[] = [
  [
    key('Esc', 0x01),
    ...run(0x02, '1234567890-=', '!@#$%^&*()_+'),
    key('Backspace', 0x0e),
    key('Fn', 0x54),
  ],
  [key('Tab', 0x0f), ...run(0x10, 'qwertyuiop[]', 'QWERTYUIOP{}'), key('Enter', 0x1c)],
  [key('Ctrl', 0x1d), ...run(0x1e, "asdfghjkl;'", 'ASDFGHJKL:"'), key('Up', 0x48)],
  [
    key('Shift', 0x2a),
    ...run(0x2c, 'zxcvbnm,./', 'ZXCVBNM<>?'),
    key('RightShift', 0x36),
    key('Left', 0x4b),
    key('Right', 0x4d),
  ],
  [
    key('Alt', 0x38),
    key('Space', 0x39),
    key('CapsLock', 0x3a),
    key('Insert', 0x52),
    key('Delete', 0x53),
    key('Down', 0x50),
  ],
];

export const KEYS: readonly Key[] = KEY_ROWS.flat();

/** Scan codes by key name. */
export const CODE: Readonly<Record<string, number>> = Object.fromEntries(
  KEYS.map(({ name, code }) => [name, code]),
);

/** Added to a scan code when the key comes up. */
export const BREAK = 0x80;

/** The keys that are down, in the order that they went down, once `codes` have been sent. */
export function keysDownAfter(before: readonly number[], codes: readonly number[]): number[] {
  const down = new Set(before);
  for (const code of codes) {
    if (code < BREAK) down.add(code);
    else down.delete(code & ~BREAK);
  }
  return [...down];
}
