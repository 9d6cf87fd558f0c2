/** What happens when a diskette is booted, as far as its first track tells. */
import { isUniform, latin1 } from '../bytes.js';
import { paddedName } from '../dos-names.js';
import { FatVolume, isFolder } from '../fat/index.js';
import { BOOT, dataSector, parameterBlock } from '../fat/layout.js';
import type { Tracks } from './diskette.js';
import { bootSector, flatten, layoutOf } from './flatten.js';
import { SECTOR_SIZE, capacityOf } from './geometry.js';

export interface BootInfo {
  /** `data` only when it plainly cannot boot. */
  boot: 'system' | 'data';
  /** `flat` is a DOS that needs memory without the video in the middle of it. */
  dos: 'bundled' | 'flat' | 'other';
  /** The system's name, if it is a known one. */
  system?: string;
}

/** Boot sectors are known by the file that they look for. */
const SYSTEMS: readonly { file: string; system: string; dos: BootInfo['dos'] }[] = [
  { file: 'PCJRDOS.SYS', system: 'the bundled DOS', dos: 'bundled' },
  { file: 'KERNEL.SYS', system: 'FreeDOS', dos: 'flat' },
  { file: 'METAKERN.SYS', system: 'FreeDOS', dos: 'flat' },
  { file: 'DRBIO.SYS', system: 'DR-DOS', dos: 'flat' },
  { file: 'DRBIOS.SYS', system: 'DR-DOS', dos: 'flat' },
  { file: 'IBMBIO.COM', system: 'PC DOS', dos: 'other' },
  { file: 'IO.SYS', system: 'MS-DOS', dos: 'other' },
  { file: 'NTLDR', system: 'Windows NT', dos: 'other' },
  { file: 'BOOTMGR', system: 'Windows', dos: 'other' },
];

/** What mkfs.fat and our own boot sector print, and how mformat's starts. */
const REFUSAL =
  /not a bootable disk|^.{62}\xfa\x31\xc0\x8e\xd8\x8e\xc0\xfc\xb9\0\x01\xbe\0\x7c\xbf\0\x80/s;

/** The DOS file system on a diskette, in a copy of its sectors. */
export function volumeOf(tracks: Tracks): FatVolume | undefined {
  const layout = layoutOf(tracks);
  return layout && FatVolume.open(flatten(tracks, layout));
}

/** The same with only the cylinders that hold the root directory filled in, which is quicker. */
function rootOf(tracks: Tracks): FatVolume | undefined {
  const layout = layoutOf(tracks);
  if (!layout) return undefined;
  const cylinders = Math.ceil(dataSector(layout) / (layout.heads * layout.sectors));
  const image = new Uint8Array(capacityOf(layout));
  image.set(flatten(tracks, { ...layout, cylinders }));
  return FatVolume.open(image);
}

/** A sector of one byte, or a parameter block with a jump that leads to nothing. */
function isBlank(sector: Uint8Array): boolean {
  if (isUniform(sector.subarray(0, BOOT.SIGNATURE))) return true;
  return !!parameterBlock(sector) && isUniform(sector.subarray(BOOT.CODE, BOOT.SIGNATURE));
}

export function bootInfo(tracks: Tracks): BootInfo {
  const sector = bootSector(tracks)?.subarray(0, SECTOR_SIZE);
  const data: BootInfo = { boot: 'data', dos: 'other' };
  if (!sector || isBlank(sector) || REFUSAL.test(latin1(sector))) return data;
  const text = latin1(sector).toUpperCase();
  const sought = SYSTEMS.filter(({ file }) => text.includes(paddedName(file)));
  const volume = sought.length > 0 && rootOf(tracks);
  if (!volume) return { boot: 'system', dos: 'other' };
  const found = sought.find(({ file }) => {
    const entry = volume.find(file);
    return entry && !isFolder(entry);
  });
  return found ? { boot: 'system', dos: found.dos, system: found.system } : data;
}
