/** FAT12, as DOS 1 to 6 put it on diskettes. */
export { ATTRIBUTE, type Entry, isFolder } from './entry.js';
export { type FormatOptions, formatVolume } from './format.js';
export { DiskFullError, FatVolume, pathParts } from './volume.js';
