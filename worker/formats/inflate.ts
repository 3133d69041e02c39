/** Unpacks gzip, zlib or bare deflate, but only once it is known to keep within the limit. */
import { inflateSync } from 'fflate';
import { InputError } from '../errors';
import { LIMITS } from '../limits';
import { damagedStream, measureDeflate } from './deflate-size';

const GZIP_FLAGS = { checksum: 2, extra: 4, name: 8, comment: 16 };
const GZIP_TRAILER = 8;

export const isGzip = (bytes: Uint8Array, at = 0): boolean => bytes[at] === 0x1f && bytes[at + 1] === 0x8b;

export function checkInflatedSize(bytes: number, limit: number): void {
  if (bytes > limit)
    throw new InputError(`The file unpacks to over the limit of ${LIMITS.inflatedBytes / 1e6} MB.`);
}

function afterHeader(bytes: Uint8Array, start: number): number {
  if (!isGzip(bytes, start)) return (bytes[0] & 15) === 8 && (256 * bytes[0] + bytes[1]) % 31 === 0 ? 2 : 0;
  const flags = bytes[start + 3];
  let at = start + 10;
  if (flags & GZIP_FLAGS.extra) at += 2 + bytes[at] + 256 * bytes[at + 1] || bytes.length;
  for (const text of [GZIP_FLAGS.name, GZIP_FLAGS.comment])
    if (flags & text) at = bytes.indexOf(0, at) + 1 || bytes.length;
  return flags & GZIP_FLAGS.checksum ? at + 2 : at;
}

/** The deflate streams in a file, with their unpacked sizes. Only gzip can hold several. */
export function streamsWithin(packed: Uint8Array, limit: number): { bytes: Uint8Array; size: number }[] {
  const streams = [];
  for (let at = 0, total = 0; at === 0 || (isGzip(packed) && isGzip(packed, at));) {
    const start = afterHeader(packed, at);
    const { size, end } = measureDeflate(packed, start, limit - total);
    checkInflatedSize((total += size), limit);
    streams.push({ bytes: packed.subarray(start, end), size });
    at = end + GZIP_TRAILER;
  }
  return streams;
}

export function inflate(packed: Uint8Array, limit: number = LIMITS.inflatedBytes): Uint8Array {
  const streams = streamsWithin(packed, limit);
  const unpacked = new Uint8Array(streams.reduce((sum, { size }) => sum + size, 0));
  let at = 0;
  try {
    for (const { bytes, size } of streams) inflateSync(bytes, { out: unpacked.subarray(at, (at += size)) });
  } catch {
    throw damagedStream();
  }
  return unpacked;
}
