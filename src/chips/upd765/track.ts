/**
 * A track in the IBM System 34 layout that the 765 records. Tracks and their sectors never change:
 * a write makes new ones, so saved states share all that was left alone.
 */

/** The four bytes of an ID field: C, H, R and N. */
export interface SectorId {
  readonly cylinder: number;
  readonly head: number;
  readonly record: number;
  readonly sizeCode: number;
}

export interface SectorContent extends SectorId {
  /** Null when no data field follows the ID. Its length may disagree with `sizeCode`. */
  readonly data: Uint8Array | null;
  readonly deleted?: boolean;
  readonly badIdCrc?: boolean;
  readonly badDataCrc?: boolean;
}

export interface Sector extends SectorContent {
  /** Where its first sync byte lies, in bytes from the index hole. */
  readonly at: number;
}

export interface Track {
  /** In the order in which they pass the head. */
  readonly sectors: readonly Sector[];
  /** Bytes in one turn. */
  readonly length: number;
  /** Recorded in single density, which the PCjr's data separator cannot read. */
  readonly fm?: boolean;
}

/** Bytes in one turn at 300 rpm and 250 kbit/s. */
export const DOUBLE_DENSITY = 6250;
/** The same for the 1.2M and 1.44M diskettes. They turn slower here, to keep the byte rate. */
const HIGH_DENSITIES = [10416, 12500];

export const BLANK_TRACK: Track = { sectors: [], length: DOUBLE_DENSITY };

const GAP_BYTE = 0x4e;
const GAP_4A = 80;
const GAP_1 = 50;
const GAP_2 = 22;
const USUAL_GAP_3 = 80;
const SYNC = 12;
const INDEX_MARK = [0xc2, 0xc2, 0xc2, 0xfc];
const ID_MARK = [0xa1, 0xa1, 0xa1, 0xfe];
const DATA_MARK = [0xa1, 0xa1, 0xa1, 0xfb];
const DELETED_MARK = [0xa1, 0xa1, 0xa1, 0xf8];

export const ID_BYTES = 4;
export const CRC_BYTES = 2;
export const FIRST_SECTOR = GAP_4A + SYNC + INDEX_MARK.length + GAP_1;
/** Offsets from a sector's `at`. */
export const ID_START = SYNC + ID_MARK.length;
export const ID_END = ID_START + ID_BYTES + CRC_BYTES;
export const DATA_START = ID_END + GAP_2 + SYNC + DATA_MARK.length;

/** The bytes in a data field of size code N. The 765's counter stops at 32K. */
export function sectorSize(sizeCode: number): number {
  return 128 << Math.min(sizeCode, 8);
}

/** The bytes from a sector's first sync byte to the end of its data's CRC. */
export function sectorSpan(dataBytes: number): number {
  return DATA_START + dataBytes + CRC_BYTES;
}

export function sameId(a: SectorId, b: SectorId): boolean {
  return (
    a.cylinder === b.cylinder &&
    a.head === b.head &&
    a.record === b.record &&
    a.sizeCode === b.sizeCode
  );
}

/** Spaces sectors round a track, for an image that keeps their order but not their places. */
export function layOut(contents: readonly SectorContent[]): Track {
  const spans = contents.map(({ data }) => sectorSpan(data?.length ?? 0));
  const needed = spans.reduce((sum, span) => sum + span, FIRST_SECTOR);
  const length = [DOUBLE_DENSITY, ...HIGH_DENSITIES].find((bytes) => bytes >= needed) ?? needed;
  const gap = Math.min(USUAL_GAP_3, Math.floor((length - needed) / contents.length));
  let next = FIRST_SECTOR;
  const sectors = contents.map((content, index): Sector => {
    const at = next;
    next += spans[index] + gap;
    return { ...content, at };
  });
  return { sectors, length };
}

/** The track with a new data field in one sector. A field that grew wipes out the IDs under it. */
export function withData(track: Track, slot: number, data: Uint8Array, deleted: boolean): Track {
  const old = track.sectors[slot];
  const written: Sector = { ...old, data, deleted, badDataCrc: false };
  const survives = (sector: Sector): boolean =>
    (sector.at - old.at + track.length) % track.length >= sectorSpan(data.length);
  const sectors = track.sectors.flatMap((sector) => {
    if (sector === old) return [written];
    return survives(sector) ? [sector] : [];
  });
  return { ...track, sectors };
}

/** CRC-16/CCITT, preset to ones. */
export function crc16(bytes: Iterable<number>): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    let top = (crc >> 8) ^ byte;
    top ^= top >> 4;
    crc = ((crc << 8) ^ (top << 12) ^ (top << 5) ^ top) & 0xffff;
  }
  return crc;
}

/** What the head reads from `start` on, gaps, marks and CRCs included, round and round. */
export function rawBytes(track: Track, start: number, count: number): Uint8Array {
  const turn = new Uint8Array(track.length).fill(GAP_BYTE);
  const put = (at: number, bytes: number[]): void =>
    [...new Uint8Array(SYNC), ...bytes].forEach((byte, i) => (turn[(at + i) % turn.length] = byte));
  const putField = (at: number, field: number[], bad = false): void => {
    const crc = crc16(field) ^ (bad ? 0xffff : 0);
    put(at, [...field, crc >> 8, crc & 0xff]);
  };
  put(GAP_4A, INDEX_MARK);
  for (const sector of track.sectors) {
    const { at, cylinder, head, record, sizeCode, data } = sector;
    putField(at, [...ID_MARK, cylinder, head, record, sizeCode], sector.badIdCrc);
    const mark = sector.deleted ? DELETED_MARK : DATA_MARK;
    if (data) putField(at + ID_END + GAP_2, [...mark, ...data], sector.badDataCrc);
  }
  return Uint8Array.from({ length: count }, (_, i) => turn[(start + i) % turn.length]);
}
