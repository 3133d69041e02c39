/** Unpacks gzip, zlib or bare deflate as a stream, so that one that is built to blow up is stopped at the limit. */
import { FlateErrorCode, Gunzip, Inflate, type FlateError } from 'fflate';
import { InputError } from '../errors';
import { LIMITS } from '../limits';

/** Deflate unpacks to about 1,000 times its size at most, so a step overshoots the limit by 16 MB at most. */
const STEP = 2 ** 14;
/** So much input without output lies past the stream's end. fflate would hoard it, in quadratic time. */
const LONGEST_SILENCE = 2 ** 20;
/** More than this is first only counted, so that a refusal takes little memory. */
const KEPT_UNCOUNTED = 32e6;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

const isZlib = (bytes: Uint8Array): boolean =>
  (bytes[0] & 15) === 8 && (256 * bytes[0] + bytes[1]) % 31 === 0;

const damagedStream = (): InputError => new InputError('The compressed data is damaged or cut off.');

export function checkInflatedSize(bytes: number, limit: number): void {
  if (bytes > limit)
    throw new InputError(`The file unpacks to over the limit of ${LIMITS.inflatedBytes / 1e6} MB.`);
}

/** Hands each unpacked piece to `take`, with its place, and returns the size of them all. */
export function unpackWithin(
  packed: Uint8Array,
  limit: number,
  take?: (piece: Uint8Array, at: number) => void,
): number {
  // zlib's header is passed over, because many PDF writers leave out the checksum that it promises.
  const start = isZlib(packed) ? 2 : 0;
  let [size, fed, lastHeard] = [0, start, start];
  const stream = new (isGzip(packed) ? Gunzip : Inflate)((piece) => {
    if (piece.length === 0) return;
    checkInflatedSize(size + piece.length, limit);
    take?.(piece, size);
    size += piece.length;
    lastHeard = fed;
  });
  if (packed.length <= start) throw damagedStream();
  try {
    for (let isLast = false; !isLast; fed += STEP) {
      isLast = fed + STEP >= packed.length || fed - lastHeard > LONGEST_SILENCE;
      stream.push(packed.subarray(fed, fed + STEP), isLast);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const isPaddingAfterGzip = size > 0 && (error as FlateError).code === FlateErrorCode.InvalidHeader;
    if (!isPaddingAfterGzip) throw damagedStream();
  }
  return size;
}

export function inflate(packed: Uint8Array, limit: number = LIMITS.inflatedBytes): Uint8Array {
  const kept: [piece: Uint8Array, at: number][] = [];
  const size = unpackWithin(packed, limit, (piece, at) => at < KEPT_UNCOUNTED && kept.push([piece, at]));
  const unpacked = new Uint8Array(size);
  if (size > KEPT_UNCOUNTED) unpackWithin(packed, limit, (piece, at) => unpacked.set(piece, at));
  else for (const [piece, at] of kept) unpacked.set(piece, at);
  return unpacked;
}
