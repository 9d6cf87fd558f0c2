/** The Smart 103's messages, in the order of their terse codes, "0" to "7". */
const RESPONSES = [
  'BUSY',
  'CONNECTED',
  'NO ANSWER',
  'NO DIAL TONE',
  'OK',
  'RING',
  'UNSUCCESSFUL',
  '?',
] as const;

export type Response = (typeof RESPONSES)[number];

export function terseCode(response: Response): string {
  return String(RESPONSES.indexOf(response));
}
