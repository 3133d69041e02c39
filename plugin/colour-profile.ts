/**
 * Isoline's colours are the file's own numbers. Figma reads a paint in the file's profile but an image in the
 * image's, so in a Display P3 file PNGs are labelled P3 on their way in, and lose that label on their way out.
 * Nothing is converted: no vivid colour is clipped, and Screen-mode fills still add up channel by channel.
 */
import { ascii, displayP3Profile, word } from './display-p3';

const COLOUR_CHUNKS = ['sRGB', 'iCCP', 'cICP', 'cHRM', 'gAMA'];
/** The signature and the header chunk, which come first in every PNG. */
const HEAD = 33;

const isP3 = (): boolean => figma.root.documentColorProfile === 'DISPLAY_P3';

let profileChunk: number[] | undefined;

export function inFileProfile(png: Uint8Array): Uint8Array {
  if (!isP3()) return png;
  profileChunk ??= chunkOf('iCCP', [...ascii('Display P3'), 0, 0, ...stored(displayP3Profile())]);
  return relabelled(png, profileChunk);
}

export async function exportPicture(frame: FrameNode, scale: number): Promise<Uint8Array> {
  const png = await frame.exportAsync({ format: 'PNG', constraint: { type: 'SCALE', value: scale } });
  return isP3() ? relabelled(png, []) : png;
}

/** Colour chunks come before the pixels, so only the first few chunks are looked at. */
function relabelled(png: Uint8Array, label: readonly number[]): Uint8Array {
  const view = new DataView(png.buffer, png.byteOffset, png.length);
  const parts: ArrayLike<number>[] = [png.subarray(0, HEAD), label];
  for (let at = HEAD; at < png.length;) {
    const name = String.fromCharCode(...png.subarray(at + 4, at + 8));
    const end = name === 'IDAT' ? png.length : at + 12 + view.getUint32(at);
    if (!COLOUR_CHUNKS.includes(name)) parts.push(png.subarray(at, end));
    at = end;
  }
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

function chunkOf(name: string, body: readonly number[]): number[] {
  const named = [...ascii(name), ...body];
  let crc = -1;
  for (const byte of named) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  }
  return [...word(body.length), ...named, ...word(~crc)];
}

/** A zlib stream of one uncompressed block (RFC 1950 and 1951). */
function stored(bytes: readonly number[]): number[] {
  let [a, b] = [1, 0];
  for (const byte of bytes) {
    a = (a + byte) % 65521;
    b = (b + a) % 65521;
  }
  const length = [bytes.length & 255, bytes.length >> 8];
  return [0x78, 0x01, 1, ...length, ...length.map((byte) => byte ^ 255), ...bytes, ...word((b << 16) | a)];
}
