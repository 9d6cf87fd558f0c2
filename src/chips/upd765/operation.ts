/** A command that reads or writes the diskette, as the 765 holds it while it runs. */
import { COMMAND, HEAD, MFM, MULTI_TRACK, OPCODE, SKIP, ST0, UNIT } from './signals.js';
import type { SectorId } from './track.js';

export interface Operation {
  opcode: number;
  multiTrack: boolean;
  mfm: boolean;
  skip: boolean;
  unit: number;
  /** The head that is selected, whatever the IDs say. */
  side: number;
  /** The sector that is wanted next, and at the end the last four bytes of the result. */
  id: SectorId;
  /** EOT; for Format, the number of sectors. */
  lastRecord: number;
  gap: number;
  /** DTL; for a scan, the step between sectors; for Format, the filler. */
  lastParameter: number;
  st0: number;
  st1: number;
  st2: number;
}

export function idFrom(bytes: ArrayLike<number>, at = 0): SectorId {
  return {
    cylinder: bytes[at],
    head: bytes[at + 1],
    record: bytes[at + 2],
    sizeCode: bytes[at + 3],
  };
}

/** Format and Read ID name no sector, so the ID registers keep what `previous` left there. */
export function decodeOperation(bytes: readonly number[], previous: SectorId): Operation {
  const [first, select] = bytes;
  const opcode = first & OPCODE;
  let id = previous;
  if (opcode === COMMAND.FORMAT) id = { ...previous, sizeCode: bytes[2] };
  else if (opcode !== COMMAND.READ_ID) id = idFrom(bytes, 2);
  const [lastRecord, gap, lastParameter] = opcode === COMMAND.READ_ID ? [0, 0, 0] : bytes.slice(-3);
  return {
    opcode,
    multiTrack: (first & MULTI_TRACK) !== 0 && opcode !== COMMAND.READ_TRACK,
    mfm: (first & MFM) !== 0,
    skip: (first & SKIP) !== 0 && opcode !== COMMAND.READ_TRACK,
    unit: select & UNIT,
    side: select & HEAD ? 1 : 0,
    id,
    lastRecord,
    gap,
    lastParameter,
    st0: 0,
    st1: 0,
    st2: 0,
  };
}

export function resultOf({ st0, st1, st2, side, unit, id }: Operation): number[] {
  const ending = st0 | st1 ? ST0.ABNORMAL : 0;
  const status = st0 | ending | (side ? HEAD : 0) | unit;
  return [status, st1, st2, id.cylinder, id.head, id.record, id.sizeCode];
}

export function isScan({ opcode }: Operation): boolean {
  return opcode >= COMMAND.SCAN_EQUAL;
}

export function isWrite({ opcode }: Operation): boolean {
  return opcode === COMMAND.WRITE || opcode === COMMAND.WRITE_DELETED || opcode === COMMAND.FORMAT;
}

/** Compares a sector with the processor's bytes, where FFh on either side matches anything. */
export function scan(
  { opcode }: Operation,
  disk: Uint8Array,
  given: Uint8Array,
): 'equal' | 'satisfied' | 'no' {
  const at = disk.findIndex((byte, i) => byte !== given[i] && byte !== 0xff && given[i] !== 0xff);
  if (at < 0) return 'equal';
  const met = disk[at] < given[at] ? COMMAND.SCAN_LOW_OR_EQUAL : COMMAND.SCAN_HIGH_OR_EQUAL;
  return opcode === met ? 'satisfied' : 'no';
}
