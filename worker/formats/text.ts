import { Decompress } from 'fflate';
import { InputError } from '../errors';
import { LIMITS } from '../limits';

/** Deflate expands by about 1,000 at most, so a slice of this size cannot overshoot a limit by much. */
const SLICE = 16_384;

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(`The file is over the limit of ${LIMITS.fileBytes / 1e6} MB.`);
}

export function checkInflatedSize(bytes: number, limit: number): void {
  if (bytes > limit)
    throw new InputError(`The file unpacks to over the limit of ${LIMITS.inflatedBytes / 1e6} MB.`);
}

function unpack(packed: Uint8Array, receive: (chunk: Uint8Array) => void): void {
  const stream = new Decompress(receive);
  for (let at = 0; at < packed.length; at += SLICE)
    stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
}

/** Only counts, so that a refusal costs no memory, and gives up as soon as the size passes the limit. */
export function inflatedSize(packed: Uint8Array, limit: number = LIMITS.inflatedBytes): number {
  let size = 0;
  try {
    unpack(packed, (chunk) => checkInflatedSize((size += chunk.length), limit));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('The compressed data is damaged or cut off.');
  }
  return size;
}

/** Unpacks gzip, zlib or bare deflate. */
export function inflate(packed: Uint8Array, limit?: number): Uint8Array {
  const unpacked = new Uint8Array(inflatedSize(packed, limit));
  let end = 0;
  unpack(packed, (chunk) => {
    unpacked.set(chunk, end);
    end += chunk.length;
  });
  return unpacked;
}

/** A text file as people save it: gzipped or not, in UTF-8, UTF-16 or a declared legacy encoding. */
export function decodeText(file: Uint8Array): string {
  checkFileSize(file.length);
  const bytes = file[0] === 0x1f && file[1] === 0x8b ? inflate(file) : file;
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] && bytes[1] === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1]))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const legacy = new TextDecoder('windows-1252');
    const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(
      legacy.decode(bytes.subarray(0, 200)),
    )?.[1];
    try {
      return (declared ? new TextDecoder(declared) : legacy).decode(bytes);
    } catch {
      throw new InputError(`The file's encoding, ${declared}, is not known. Save it as UTF-8.`);
    }
  }
}
