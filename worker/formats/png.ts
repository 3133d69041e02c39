import { zlibSync } from 'fflate';
import type { Pixels } from '../raster/pixels';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const RGBA_8_BITS = [8, 6, 0, 0, 0];
const UP_FILTER = 2;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

/** Packs bytes as zlib. Node has its own, which is several times as fast. */
export type Deflate = (bytes: Uint8Array, options: { level: 1 }) => Uint8Array;

/** A canvas would do this for us, but it premultiplies, which loses the colour of faint pixels. */
export function encodePng(
  { width, height, data }: Pixels,
  deflate: Deflate = zlibSync,
): Uint8Array<ArrayBuffer> {
  const stride = 4 * width;
  const rows = new Uint8Array((stride + 1) * height);
  rows.set(data.subarray(0, stride), 1);
  for (let y = 1, from = stride, to = stride + 1; y < height; y++) {
    rows[to++] = UP_FILTER;
    for (const end = from + stride; from < end; from++) rows[to++] = data[from] - data[from - stride];
  }
  const chunks: [string, ArrayLike<number>][] = [
    ['IHDR', [...bigEndian(width), ...bigEndian(height), ...RGBA_8_BITS]],
    ['sRGB', [0]],
    ['IDAT', deflate(rows, { level: 1 })],
    ['IEND', []],
  ];

  const png = new Uint8Array(chunks.reduce((sum, [, body]) => sum + 12 + body.length, SIGNATURE.length));
  png.set(SIGNATURE);
  let at = SIGNATURE.length;
  for (const [name, body] of chunks) {
    const end = at + 8 + body.length;
    png.set([...bigEndian(body.length), ...Array.from(name, (letter) => letter.charCodeAt(0))], at);
    png.set(body, at + 8);
    let crc = -1;
    for (let i = at + 4; i < end; i++) crc = CRC_TABLE[(crc ^ png[i]) & 255] ^ (crc >>> 8);
    png.set(bigEndian(~crc), end);
    at = end + 4;
  }
  return png;
}

const bigEndian = (value: number): number[] => [
  value >>> 24,
  (value >>> 16) & 255,
  (value >>> 8) & 255,
  value & 255,
];
