/** Tells what a file is, and joins a diskette to its file. */
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { readFileUpTo, writeWholeFile } from '../host/files.js';
import {
  hasCartridgeHeader,
  hasRomSignature,
  readCartridge,
  type Cartridge,
} from '../media/cartridge.js';
import { bootInfo, type BootInfo } from '../media/diskette/boot.js';
import type { Diskette } from '../media/diskette/diskette.js';
import { flatten, prevailingGeometry } from '../media/diskette/flatten.js';
import { readRawImage } from '../media/diskette/raw.js';
import { InputError } from '../media/input-error.js';

export interface DisketteMedium extends BootInfo {
  kind: 'diskette';
  path: string;
  diskette: Diskette;
}
export type Medium =
  | DisketteMedium
  | { kind: 'cartridge'; path: string; cartridge: Cartridge }
  | { kind: 'snapshot'; path: string; bytes: Uint8Array }
  | { kind: 'system-rom'; path: string }
  | { kind: 'tape'; path: string }
  | { kind: 'folder'; path: string }
  | { kind: 'program'; path: string };
export interface MountedDiskette {
  diskette: Diskette;
  path: string;
  close(): void;
}

export async function identify(
  path: string,
  options: { cartridgeAddress?: number } = {},
): Promise<Medium> {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return { kind: 'folder', path };
  const bytes = readFileUpTo(path, 64 << 20);
  if (/\.(com|exe|bat)$/i.test(path)) return { kind: 'program', path };
  if (Buffer.from(bytes.subarray(0, 8)).toString() === 'PCJRSNAP')
    return { kind: 'snapshot', path, bytes };
  if (hasCartridgeHeader(bytes) || hasRomSignature(bytes))
    return {
      kind: 'cartridge',
      path,
      cartridge: readCartridge(bytes, basename(path), options.cartridgeAddress),
    };
  const diskette = readRawImage(bytes, basename(path));
  return { kind: 'diskette', path, diskette, ...bootInfo(diskette.tracks) };
}

export async function loadSystemRom(paths: readonly string[]): Promise<Uint8Array> {
  return readFileUpTo(paths[0], 0x10000);
}

export function mountDiskette(
  { diskette, path }: DisketteMedium,
  how: { readOnly?: boolean; scratch?: boolean; notify(message: string): void },
): MountedDiskette {
  const { tracks } = diskette;
  diskette.writeProtected = how.readOnly === true;
  const close = (): void => {
    const geometry = prevailingGeometry(diskette.tracks);
    if (!how.scratch && diskette.tracks !== tracks && geometry)
      writeWholeFile(path, flatten(diskette.tracks, geometry));
  };
  return { diskette, path, close };
}

export async function folderAsDiskette(path: string): Promise<Diskette> {
  throw new InputError(`${path}: only the bundled DOS reads a folder`);
}
