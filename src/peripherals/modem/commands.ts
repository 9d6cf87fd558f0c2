/** The Smart 103's command line (Technical Reference 3-40). Only a word's first letter counts. */

type Plain =
  | 'answer'
  | 'hangup'
  | 'initialize'
  | 'modem'
  | 'originate'
  | 'pickup'
  | 'query'
  | 'voice'
  | 'wait';
type Numeric = 'break' | 'count' | 'format' | 'long' | 'new' | 'speed' | 'transparent' | 'ztest';

export type Command =
  | { name: Plain | 'invalid' }
  | { name: Numeric | 'retry'; value: number }
  | { name: 'dial' | 'xmit'; digits: string };

const PLAIN: Record<string, Plain> = {
  A: 'answer',
  H: 'hangup',
  I: 'initialize',
  M: 'modem',
  O: 'originate',
  P: 'pickup',
  Q: 'query',
  V: 'voice',
  W: 'wait',
};

/** Each with the hex digits that its argument starts with. What follows them is ignored. */
const NUMERIC: Record<string, [Numeric, RegExp]> = {
  B: ['break', /^([0-9A-F])/],
  C: ['count', /^([0-9A-F])/],
  F: ['format', /^([0-4])/],
  L: ['long', /^(?:RESPONSE +)?([01])/],
  S: ['speed', /^([01])/],
  T: ['transparent', /^([0-9A-F]{1,4})/],
  Z: ['ztest', /^([01])/],
};

/** The commands after one of these are ignored. */
const LAST_ON_LINE: Command['name'][] = ['invalid', 'initialize', 'wait', 'ztest'];
const LONGEST_DIAL_STRING = 33;
const REDIALS = 10;
const INVALID: Command = { name: 'invalid' };

/** A word and its argument. That of NEW may itself be a comma. */
const COMMAND = /(?:(N)[^ ,]* +([^ ])[^,]*|([^ ,])[^ ,]* *([^,]*))/gi;

function parse(letter: string, argument: string): Command {
  if (letter in PLAIN) return { name: PLAIN[letter] };
  if (letter in NUMERIC) {
    const [name, form] = NUMERIC[letter];
    const digits = form.exec(argument.toUpperCase())?.[1];
    return digits ? { name, value: parseInt(digits, 16) } : INVALID;
  }
  if (letter === 'R') return { name: 'retry', value: REDIALS };
  if (letter === 'N') return argument ? { name: 'new', value: argument.charCodeAt(0) } : INVALID;
  if (letter !== 'D' && letter !== 'X') return INVALID;
  // With no argument at all, DIAL means the last number again.
  if (letter === 'D' && !argument) return { name: 'dial', digits: '' };
  const digits = argument.toUpperCase().replace(/[^0-9*#IPW]/g, '');
  if (!digits || digits.length > LONGEST_DIAL_STRING) return INVALID;
  return { name: letter === 'D' ? 'dial' : 'xmit', digits };
}

/** What stood between the command character and the carriage return, up to its first mistake. */
export function parseCommandLine(line: string): Command[] {
  const commands: Command[] = [];
  for (const [, newLetter, character, letter, argument] of line.matchAll(COMMAND)) {
    const command = parse((newLetter ?? letter).toUpperCase(), character ?? argument);
    commands.push(command);
    if (LAST_ON_LINE.includes(command.name)) break;
  }
  return commands;
}
