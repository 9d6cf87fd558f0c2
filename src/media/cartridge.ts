/** Program cartridges (Technical Reference 2-107), and the files that they are kept in. */
import { crc16 } from '../chips/upd765/track.js';
import { damaged, hasText, latin1, printable, viewOf } from './bytes.js';
import { InputError } from './input-error.js';
import { ROM_SIZE, hasResetVector, isPcjrRom } from './system-rom.js';

export type CartridgeKind = 'self-starting' | 'dos-command' | 'basic-program' | 'system-rom';

/** Plain data that never changes. */
export interface Cartridge {
  readonly name: string;
  /** D0000h to F8000h, on a 32K boundary. */
  readonly address: number;
  /** What the processor sees there: whole 32K sockets, with a smaller ROM repeated. */
  readonly rom: Uint8Array;
  readonly kind: CartridgeKind;
  readonly crcOk: boolean;
  /** What settled the address. A cartridge with the `default` one may be moved. */
  readonly addressFrom: 'option' | 'header' | 'name' | 'content' | 'default';
  /** The words that it adds to DOS. */
  readonly commands: readonly string[];
  readonly comment: string;
}

const SOCKET = 0x8000;
const SMALLEST_MODULE = 2048;
const FIRST_ADDRESS = 0xd0000;
const BASIC_ADDRESS = 0xe8000;
const SYSTEM_ADDRESS = 0xf0000;
const TOP = 0x100000;
/** Cartridge BASIC's socket is taken last. */
const DEFAULT_ADDRESSES = [0xe0000, FIRST_ADDRESS, 0xd8000, BASIC_ADDRESS];
export const LARGEST_CARTRIDGE = 128 * 1024;

/** Offsets in the ROM. Its length is in blocks. */
const LENGTH = 2;
const ENTRY = 3;
const COMMANDS = 6;
const BLOCK = 512;
const JUMP_BYTES = 3;
const FAR_JUMP = 0xea;

const JRC = {
  MAGIC: 'PCjr Cartridge image file',
  SIZE: 512,
  COMMENT: 59,
  VERSION: 459,
  SEGMENT: 462,
};
const OLD_HEADER = { MAGIC: 'Filename: ', SIZE: 128 };
/** As in `BASIC_E800.BIN` or `SEG_D000.001`. */
const SEGMENT_IN_TEXT = /(?:^|[^0-9a-z]|0x)([def][08]00)0?h?(?![0-9a-z])/i;

export function hasCartridgeHeader(bytes: Uint8Array): boolean {
  if (hasText(bytes, JRC.MAGIC)) return true;
  return hasText(bytes, OLD_HEADER.MAGIC) && hasRomSignature(bytes.subarray(OLD_HEADER.SIZE));
}

export function hasRomSignature(bytes: Uint8Array): boolean {
  return bytes[0] === 0x55 && bytes[1] === 0xaa;
}

export function hexAddress(address: number): string {
  return `${address.toString(16).toUpperCase()}h`;
}

/** An address as people write it: `E800`, `E8000`, `0xE800` or `E800h`. */
export function parseCartridgeAddress(text: string): number {
  const digits = /^(?:0x)?([def][08]00)(?:0|:0+)?h?$/i.exec(text.trim())?.[1];
  if (!digits)
    throw new InputError(
      `no cartridge starts at ${text}; choose D000, D800, E000, E800, F000 or F800`,
    );
  return parseInt(digits, 16) * 16;
}

function addressIn(text: string): number | undefined {
  const digits = SEGMENT_IN_TEXT.exec(text)?.[1];
  return digits ? parseInt(digits, 16) * 16 : undefined;
}

function splitHeader(file: Uint8Array): { body: Uint8Array; address?: number; comment: string } {
  if (hasText(file, JRC.MAGIC)) {
    if (file.length <= JRC.SIZE) throw damaged('cartridge file', 'it ends too soon');
    const [comment] = latin1(file.subarray(JRC.COMMENT, JRC.VERSION)).split(/[\0\x1a]/);
    const address = viewOf(file).getUint16(JRC.SEGMENT, true) * 16 || undefined;
    return { body: file.subarray(JRC.SIZE), address, comment: printable(comment) };
  }
  if (!hasText(file, OLD_HEADER.MAGIC)) return { body: file, comment: '' };
  const comment = printable(latin1(file.subarray(0, OLD_HEADER.SIZE)));
  return { body: file.subarray(OLD_HEADER.SIZE), address: addressIn(comment), comment };
}

/** Each name is followed by a jump, though the manual says a word. */
function commandsIn(rom: Uint8Array): string[] {
  const names: string[] = [];
  for (let at = COMMANDS; rom[at] > 0; at += 1 + rom[at] + JUMP_BYTES) {
    const name = latin1(rom.subarray(at + 1, at + 1 + rom[at]));
    if (!/^[!-~]{1,8}$/.test(name)) break;
    names.push(name);
  }
  return names;
}

/** Where the ROM itself shows that it must be. */
function addressByContent(body: Uint8Array, commands: string[]): number | undefined {
  if (!hasRomSignature(body) || (hasResetVector(body) && isPcjrRom(body)))
    return TOP - Math.ceil(body.length / SOCKET) * SOCKET;
  if (isBasicProgram(body) || body.length > ROM_SIZE) return FIRST_ADDRESS;
  if (commands.includes('BASIC') && body.length <= SOCKET) return BASIC_ADDRESS;
  if (body[ENTRY] !== FAR_JUMP) return undefined;
  const target = viewOf(body).getUint16(ENTRY + 3, true) * 16;
  return DEFAULT_ADDRESSES.find((address) => address === target);
}

function isBasicProgram(rom: Uint8Array): boolean {
  return hasText(rom, '\xcb\xaa\x55', ENTRY);
}

/**
 * A module ignores the address lines that it lacks, so it repeats through its socket. A dump that
 * is smaller than any module is only the start of one, and the self-test must not find it again.
 */
function mirrored(body: Uint8Array, offset: number): Uint8Array {
  const rom = new Uint8Array(Math.ceil((offset + body.length) / SOCKET) * SOCKET).fill(0xff);
  const repeats = body.length >= SMALLEST_MODULE && body.length <= SOCKET;
  const module = repeats ? 2 ** Math.ceil(Math.log2(body.length)) : rom.length;
  for (let at = offset % module; at + body.length <= rom.length; at += module) rom.set(body, at);
  return rom;
}

function kindOf(body: Uint8Array, end: number, commands: string[]): CartridgeKind {
  if (end > SYSTEM_ADDRESS) return 'system-rom';
  if (isBasicProgram(body)) return 'basic-program';
  return commands.length > 0 ? 'dos-command' : 'self-starting';
}

/** A cartridge from a file with either header or none. `address` overrules all that it says. */
export function readCartridge(file: Uint8Array, name: string, address?: number): Cartridge {
  const { body, comment, address: inHeader } = splitHeader(file);
  if (body.length < 8) throw damaged('cartridge file', 'it ends too soon');
  if (body.length > LARGEST_CARTRIDGE)
    throw new InputError(
      'larger than the 128 KB of both cartridge slots; check that it is the right file',
    );
  const signed = hasRomSignature(body);
  if (!signed && !hasResetVector(body) && !(address ?? inHeader))
    throw new InputError(
      'not a cartridge: it does not start with 55 AA; check that it is the right file',
    );
  const commands = signed ? commandsIn(body) : [];
  const sources = [
    ['option', address],
    ['header', inHeader],
    ['name', signed ? addressIn(name) : undefined],
    ['content', addressByContent(body, commands)],
  ] as const;
  const [addressFrom, start = DEFAULT_ADDRESSES[0]] = sources.find(([, at]) => at) ?? ['default'];
  if (start < FIRST_ADDRESS || start + body.length > TOP)
    throw new InputError(
      `a cartridge of ${body.length} bytes cannot start at ${hexAddress(start)}; choose a place with --cartridge-address`,
    );
  const offset = start % SOCKET;
  const rom = mirrored(body, offset);
  const kind = kindOf(body, start + body.length, commands);
  // The self-test checks only what starts with the signature; a second socket's ROM need not.
  const checked = signed && kind !== 'system-rom' ? body[LENGTH] * BLOCK : undefined;
  const crcOk =
    checked === undefined || (checked > 0 && crc16(rom.subarray(offset, offset + checked)) === 0);
  if (!crcOk && checked > body.length && checked <= ROM_SIZE && body.length % BLOCK !== 0)
    throw damaged('cartridge file', `it has ${body.length} of its ${checked} bytes`);
  return { name, address: start - offset, rom, kind, crcOk, addressFrom, commands, comment };
}

/** The cartridge at an address that the others leave free. */
export function fitCartridge(
  cartridge: Cartridge,
  others: readonly (Cartridge | null)[],
): Cartridge {
  const { name, rom, addressFrom } = cartridge;
  const holder = (at: number): Cartridge | null | undefined =>
    others.find((o) => o && at < o.address + o.rom.length && o.address < at + rom.length);
  const rival = holder(cartridge.address);
  if (!rival) return cartridge;
  const address = DEFAULT_ADDRESSES.find((at) => !holder(at) && at + rom.length <= SYSTEM_ADDRESS);
  if (address && addressFrom === 'default') return { ...cartridge, address };
  throw new InputError(
    `${name}: ${rival.name} is at ${hexAddress(cartridge.address)} too; leave one out, or move one with --cartridge-address`,
  );
}

/** Cartridges that go in together: those that can move make way for those that cannot. */
export function fitCartridges(cartridges: readonly Cartridge[]): Cartridge[] {
  const placed = cartridges.map((c) => (c.addressFrom === 'default' ? null : c));
  return cartridges.map(
    (cartridge, slot) => (placed[slot] = fitCartridge(cartridge, placed.with(slot, null))),
  );
}
