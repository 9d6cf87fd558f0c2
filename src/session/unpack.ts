/** Finds what an archive holds, beside the notes and pictures that come with it. */
import {
  LARGEST_ARCHIVE,
  type Source,
  about,
  gzipSource,
  isGzip,
  zipSource,
} from '../host/sources.js';
import { describeSize } from '../host/files.js';
import { geometryOfSize, rawTracks } from '../media/diskette/raw.js';
import { LARGEST_IMAGE } from '../media/diskette/track-list.js';
import { dateFrom } from '../media/fat/entry.js';
import { type FatVolume, isFolder } from '../media/fat/index.js';
import { findLayout } from '../media/fat/layout.js';
import { type TreeNode, packTree, treeOf } from '../media/fat/pack.js';
import { InputError } from '../media/input-error.js';
import { HALF_SIZE, isPcjrRom, joinHalves } from '../media/system-rom.js';
import { type ZipEntry, isZip, readZipDirectory } from '../media/zip.js';
import type { IdentifyOptions, Medium, Origin } from './medium.js';
import { UnknownFileError, disketteMedium, recognise } from './recognise.js';

const DEEPEST_NESTING = 2;
/** How much is unpacked from one file in the search for its medium. */
const LARGEST_UNPACKED = 32 << 20;
/** What looking at the start of an entry is charged at: the most that it can unpack to. */
const LOOK = 1 << 20;
/** The archivers' own files, and those that are plainly not for the machine. */
const LITTER = /(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$)|\/$/i;
const DOCUMENT = /\.(jpe?g|png|tiff?|pdf|html?|mp[34]|nfo|diz|txt|md)$/i;
/** MAME's set has other ROMs beside this one. */
const MAME_BIOS = 'bios.rom';

interface Search extends IdentifyOptions {
  depth: number;
  /** Shared by all levels. */
  budget: { left: number };
}

function programsOn(volume: FatVolume, folder = volume.find(''), path = ''): string[] {
  return volume.list(folder).flatMap((entry) => {
    const here = `${path}\\${entry.name}`;
    if (isFolder(entry)) return programsOn(volume, entry, here);
    return /\.(COM|EXE|BAT)$/.test(entry.name) ? [here] : [];
  });
}

/** Programs in an archive come on a diskette, so that nothing is unpacked onto the host. */
function filesAsDiskette(nodes: TreeNode[], origin: Origin): Medium {
  const volume = packTree(nodes);
  const programs = programsOn(volume);
  const program = programs.length === 1 ? programs[0] : undefined;
  return disketteMedium(origin, 'files', {
    tracks: rawTracks(volume.image, volume.layout),
    program,
  });
}

function several(what: string, media: Medium[]): InputError {
  const names = media.slice(0, 3).map(({ name }) => name);
  return new InputError(
    `a zip of ${media.length} ${what} (${names.join(', ')}${media.length > 3 ? ', …' : ''}); unpack it and name the one you want`,
  );
}

/** A lone boot sector or a stray ROM often lies beside the real thing. */
function rankOf(medium: Medium): number {
  if (medium.kind === 'program') return 3;
  if (medium.kind === 'tape') return 2;
  if (medium.kind !== 'diskette' || !medium.raw) return 4;
  const { bytes } = medium.raw;
  return geometryOfSize(bytes.length) || (findLayout(bytes) && bytes.length > 1024) ? 4 : 1;
}

function choose(found: Medium[]): Medium | undefined {
  const top = Math.max(...found.map(rankOf));
  const best = found.filter((medium) => rankOf(medium) === top);
  if (best.length <= 1 || best[0].kind === 'program') return best[0];
  if (best.every((medium) => medium.kind === 'system-rom')) {
    const pcjr = best.filter(({ rom }) => isPcjrRom(rom));
    const chosen =
      pcjr.length === 1 ? pcjr[0] : best.find((m) => m.name.toLowerCase() === MAME_BIOS);
    if (chosen) return chosen;
  }
  const sameKind = best.every(({ kind }) => kind === best[0].kind);
  throw several(sameKind ? `${best[0].kind.replace('system-rom', 'system ROM')}s` : 'media', best);
}

function romInHalves(entries: ZipEntry[], origin: Origin): Medium | undefined {
  const halves = entries.filter(({ size }) => size === HALF_SIZE);
  if (halves.length !== 2) return undefined;
  const [a, b] = halves.map((entry) => zipSource(entry).read(HALF_SIZE));
  const rom = joinHalves(a, b);
  return rom && { ...origin, kind: 'system-rom', rom };
}

function searchZip(source: Source, origin: Origin, search: Search): Medium {
  const entries = readZipDirectory(source.read(LARGEST_ARCHIVE)).filter(
    (e) => !LITTER.test(e.name),
  );
  const found: Medium[] = [];
  const failures: InputError[] = [];
  const candidates = entries.filter(
    ({ name, size }) => !DOCUMENT.test(name) || geometryOfSize(size),
  );
  for (const entry of candidates) {
    const inner = zipSource(entry);
    try {
      found.push(
        about(inner.name, () => openSource(inner, { ...origin, name: inner.name }, search)),
      );
    } catch (error) {
      if (!(error instanceof InputError) || search.budget.left < 0) throw error;
      failures.push(error);
    }
  }
  const chosen = choose(found) ?? romInHalves(entries, origin);
  if (chosen?.kind === 'program') {
    const files = entries.map((entry) => ({
      path: entry.name,
      modified: dateFrom(entry.date, entry.time),
      size: entry.size,
      read: () => about(entry.name, () => zipSource(entry).read(LARGEST_IMAGE)),
    }));
    return filesAsDiskette(treeOf(files), origin);
  }
  if (chosen) return chosen;
  const broken = failures.find((failure) => !(failure instanceof UnknownFileError));
  if (broken ?? failures.length === 1) throw broken ?? failures[0];
  throw new UnknownFileError(
    'a zip with no diskette, cartridge, ROM, cassette or DOS program in it; check that it is the right file',
  );
}

/** The source, with all that is unpacked from it counted against the search's budget. */
function metered(source: Source, { budget }: Search): Source {
  const charge = (bytes: number): void => {
    if ((budget.left -= bytes) < 0)
      throw new InputError(
        `it unpacks to more than the limit of ${describeSize(LARGEST_UNPACKED)}; unpack it and name the file you want`,
      );
  };
  return {
    ...source,
    head() {
      charge(Math.min(source.size, LOOK) >> 3);
      return source.head();
    },
    read(limit) {
      // Past the search, a tape or a snapshot is read within its own limit.
      if (budget.left === Infinity) return source.read(limit);
      const most = Math.min(limit, LARGEST_UNPACKED);
      charge(Math.min(source.size, most));
      return source.read(most);
    },
  };
}

function openSource(packed: Source, origin: Origin, search: Search): Medium {
  const source = search.depth > 0 ? metered(packed, search) : packed;
  const head = source.head();
  if (!isGzip(head) && !isZip(head)) return recognise(source, head, origin, search);
  if (search.depth >= DEEPEST_NESTING)
    throw new InputError('archives within archives; unpack it and name the file you want');
  const deeper = { ...search, depth: search.depth + 1 };
  if (isZip(head)) return searchZip(source, { ...origin, container: 'zip' }, deeper);
  const inner = gzipSource(source);
  const container = origin.container === 'zip' ? 'zip' : 'gzip';
  const medium = openSource(inner, { ...origin, name: inner.name, container }, deeper);
  if (medium.kind !== 'program' || container === 'zip') return medium;
  const bytes = medium.read(LARGEST_IMAGE);
  const file = {
    name: inner.name,
    modified: dateFrom(0, 0),
    size: bytes.length,
    read: () => bytes,
  };
  return filesAsDiskette([file], { ...origin, container });
}

/** What a file is, or for a zip or gzip, what it holds. */
export function openFile(source: Source, origin: Origin, options: IdentifyOptions): Medium {
  const budget = { left: LARGEST_UNPACKED };
  const medium = openSource(source, origin, { ...options, depth: 0, budget });
  budget.left = Infinity;
  return medium;
}
