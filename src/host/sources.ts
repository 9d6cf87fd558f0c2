/** Bytes that may be in a file, a gzip or a zip, to be looked at first and read within a limit. */
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { constants, gunzipSync, inflateRawSync } from 'node:zlib';
import { damaged, viewOf } from '../media/bytes.js';
import { InputError } from '../media/input-error.js';
import { ZIP_METHOD, type ZipEntry } from '../media/zip.js';
import { describeSize, fileError, readFileUpTo } from './files.js';

export const LARGEST_ARCHIVE = 64 << 20;
const HEAD_BYTES = 1024;
const GZIP_HEADER_ROOM = 512;

export interface Source {
  /** The last part of its name. */
  readonly name: string;
  /** What it claims to hold. */
  readonly size: number;
  /** Its first bytes. */
  head(): Uint8Array;
  /** All its bytes. Errors do not name the file. */
  read(limit: number): Uint8Array;
}

export function tooLarge(limit: number): InputError {
  return new InputError(
    `larger than the limit of ${describeSize(limit)}; check that it is the right file`,
  );
}

/** Runs `action`, and puts the file's name before what it has to complain of. */
export function about<Result>(name: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError && !error.message.startsWith(`${name}: `))
      error.message = `${name}: ${error.message}`;
    throw fileError(name, error);
  }
}

export function fileSource(path: string): Source {
  const stats = statSync(path);
  // A pipe can be read only once.
  const whole = stats.isFile() ? undefined : readFileUpTo(path, LARGEST_ARCHIVE);
  return {
    name: basename(path),
    size: whole?.length ?? stats.size,
    head() {
      if (whole) return whole.subarray(0, HEAD_BYTES);
      const head = new Uint8Array(HEAD_BYTES);
      const descriptor = openSync(path, 'r');
      try {
        return head.subarray(0, readSync(descriptor, head));
      } finally {
        closeSync(descriptor);
      }
    },
    read(limit) {
      if (whole && whole.length > limit) throw tooLarge(limit);
      return whole ?? readFileUpTo(path, limit);
    },
  };
}

function unpack(format: string, limit: number, run: () => Uint8Array): Uint8Array {
  try {
    const { buffer, byteOffset, length } = run();
    return new Uint8Array(buffer, byteOffset, length);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(limit);
    throw code?.startsWith('Z_') ? damaged(format, message) : error;
  }
}

/** Unpacks what there is of a stream that was cut short on purpose. */
const PARTLY = { finishFlush: constants.Z_SYNC_FLUSH };

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b && head[2] === ZIP_METHOD.DEFLATED;
}

export function gzipSource(outer: Source): Source {
  const file = outer.read(LARGEST_ARCHIVE);
  const start = file.subarray(0, HEAD_BYTES + GZIP_HEADER_ROOM);
  return {
    name: outer.name.replace(/\.gz$/i, ''),
    // The size is in the last four bytes, if the file is whole and nothing was added to it.
    size: viewOf(file).getUint32(Math.max(0, file.length - 4), true),
    head: () => unpack('gzip file', 0, () => gunzipSync(start, PARTLY)).subarray(0, HEAD_BYTES),
    read: (limit) => unpack('gzip file', limit, () => gunzipSync(file, { maxOutputLength: limit })),
  };
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[i]) & 0xff];
  return ~crc >>> 0;
}

export function zipSource({ name, method, encrypted, size, crc, packed }: ZipEntry): Source {
  const inflate = (bytes: Uint8Array, options: object): Uint8Array => {
    if (encrypted) throw new InputError('it needs a password; unpack the zip first');
    if (method === ZIP_METHOD.STORED) return bytes;
    if (method !== ZIP_METHOD.DEFLATED)
      throw new InputError(`packed by method ${method}, not deflate; unpack the zip first`);
    return unpack('zip file', size, () => inflateRawSync(bytes, options));
  };
  return {
    name: basename(name),
    size,
    head: () => inflate(packed.subarray(0, HEAD_BYTES), PARTLY).subarray(0, HEAD_BYTES),
    read(limit) {
      if (size > limit) throw tooLarge(limit);
      const bytes = inflate(packed, { maxOutputLength: size + 1 });
      if (bytes.length !== size || crc32(bytes) !== crc)
        throw damaged('zip file', 'it fails its checksum');
      return bytes;
    },
  };
}
