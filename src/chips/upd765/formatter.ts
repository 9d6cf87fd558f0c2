/** What Format a Track leaves on the diskette. */
import type { Operation } from './operation.js';
import {
  DOUBLE_DENSITY,
  FIRST_SECTOR,
  type SectorId,
  type Track,
  sectorSize,
  sectorSpan,
} from './track.js';

/** Where the sector with this index starts, in bytes from the index hole. */
export function formatPosition({ id, gap }: Operation, index: number): number {
  return FIRST_SECTOR + index * (sectorSpan(sectorSize(id.sizeCode)) + gap);
}

/**
 * The track, and the bytes that pass until the command ends. The controller writes on to the next
 * index pulse, so sectors that do not fit in one turn wipe out all that came before them.
 */
export function formatTrack(
  operation: Operation,
  ids: readonly SectorId[],
  capacity: number,
): { track: Track; duration: number } {
  const end = formatPosition(operation, ids.length) - (ids.length > 0 ? operation.gap : 0);
  const length = end <= DOUBLE_DENSITY ? DOUBLE_DENSITY : capacity;
  const duration = Math.ceil(end / length) * length;
  const data = new Uint8Array(sectorSize(operation.id.sizeCode)).fill(operation.lastParameter);
  const sectors = ids
    .map((id, index) => ({ ...id, data, at: formatPosition(operation, index) - duration + length }))
    .filter(({ at }) => at >= 0);
  return { track: { sectors, length, fm: !operation.mfm }, duration };
}
