/** The shape that a raw image takes when the guest formats its diskette anew. */
import type { Track } from '../../chips/upd765/track.js';
import { isUniform } from '../bytes.js';
import { SIDES, type Tracks } from './diskette.js';
import { layoutOf, plainSectors } from './flatten.js';
import { type Geometry, capacityOf } from './geometry.js';
import { KNOWN_GEOMETRIES } from './raw.js';

/** Whether a track is as Format leaves it. */
export function isFreshlyFormatted(track: Track): boolean {
  return plainSectors(track) > 0 && track.sectors.every(({ data }) => data && isUniform(data));
}

/**
 * The smallest known shape that holds the new file system, or until there is one the old shape,
 * and every track that was written.
 */
export function shapeAfterFormat(
  tracks: Tracks,
  original: { tracks: Tracks; geometry: Geometry },
): Geometry | undefined {
  const declared = layoutOf(tracks);
  let { cylinders, heads } = declared ?? original.geometry;
  const sectors = declared?.sectors ?? plainSectors(tracks[0]);
  tracks.forEach((track, index) => {
    if (track === original.tracks[index] || plainSectors(track) === 0) return;
    if (declared && isFreshlyFormatted(track)) return;
    cylinders = Math.max(cylinders, Math.floor(index / SIDES) + 1);
    heads = Math.max(heads, (index % SIDES) + 1);
  });
  return KNOWN_GEOMETRIES.filter(
    (shape) => shape.sectors === sectors && shape.cylinders >= cylinders && shape.heads >= heads,
  ).sort((a, b) => capacityOf(a) - capacityOf(b))[0];
}
