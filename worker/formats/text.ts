import { InputError } from '../errors';
import { LIMITS } from '../limits';
import { inflate, isGzip } from './inflate';

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(`The file is over the limit of ${LIMITS.fileBytes / 1e6} MB.`);
}

/** A text file as people save it: gzipped or not, in UTF-8, UTF-16 or a declared legacy encoding. */
export function decodeText(file: Uint8Array): string {
  checkFileSize(file.length);
  const bytes = isGzip(file) ? inflate(file) : file;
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
