/** Text between the host's form (UTF-8, LF) and the guest's (code page 437, CR LF), in pieces. */
import { encodeCp437, GLYPHS } from '../../media/cp437.js';

const LF = 0x0a;
const CR = 0x0d;
const END_OF_FILE = 0x1a;
const ESC = 0x1b;
const DEL = 0x7f;
const BRACKET = 0x5b;
const HARMLESS = [0x07, 0x08, 0x09, LF];
const LONGEST_SEQUENCE = 64;

export class TextToGuest {
  private readonly decoder = new TextDecoder();
  private afterCr = false;

  /** With no bytes, it finishes. */
  convert(bytes?: Uint8Array): Uint8Array {
    const text = this.decoder.decode(bytes, { stream: bytes !== undefined });
    const lines = text.replace(/\r?\n/g, (end, at) => (at === 0 && this.afterCr ? end : '\r\n'));
    if (text !== '') this.afterCr = text.endsWith('\r');
    return encodeCp437(lines);
  }
}

export class TextFromGuest {
  /** A CR is held until it is known not to end a line. */
  private heldCr = false;
  /** How far into an ANSI sequence it is; 0 outside one. */
  private escaped = 0;

  /** A terminal is sent no control code that could command it: ANSI sequences are dropped. */
  constructor(private readonly toTerminal: boolean) {}

  convert(bytes: Uint8Array): string {
    let text = '';
    for (const code of bytes) {
      if (code === CR) this.heldCr = true;
      if (code === CR || code === END_OF_FILE) continue;
      if (code === LF) this.heldCr = false;
      text += this.finish() + (this.toTerminal ? this.safely(code) : plainly(code));
    }
    return text;
  }

  finish(): string {
    const held = this.heldCr ? '\r' : '';
    this.heldCr = false;
    return held;
  }

  private safely(code: number): string {
    if (this.escaped > 1 || (this.escaped === 1 && code === BRACKET)) {
      const final = this.escaped > 1 && (code >= 0x40 || code < 0x20);
      this.escaped = final || this.escaped > LONGEST_SEQUENCE ? 0 : this.escaped + 1;
      return '';
    }
    const stray = this.escaped === 1 ? GLYPHS[ESC] : '';
    this.escaped = code === ESC ? 1 : 0;
    if (code === ESC) return stray;
    return stray + (HARMLESS.includes(code) ? plainly(code) : GLYPHS[code]);
  }
}

function plainly(code: number): string {
  return code <= DEL ? String.fromCharCode(code) : GLYPHS[code];
}
