/** Picture files as a browser shows them: upright, and in sRGB. */
import { convertIndexedToRgb, decode as decodePng } from 'fast-png';
import jpeg from 'jpeg-js';
import { GifReader } from 'omggif';
import { unpackWithin } from '../formats/inflate';
import {
  chunkNamed,
  JPEG_MARKERS,
  jpegSegments,
  pngChunks,
  viewOf,
  webpChunks,
} from '../formats/pictures/bytes';
import { damagedPicture, readPictureHeader, type PictureHeader } from '../formats/pictures/header';
import { profileOf, toSrgb } from '../formats/pictures/profiles';
import { blankPixels, wordsOf, type Pixels } from '../raster/pixels';

/** RGBA by rows, as stored. */
type Samples = Uint8Array | Uint8ClampedArray | Uint16Array;
type Warn = (message: string) => void;

const FIRST_FRAME = 'The picture is animated, and its first frame is used.';

export async function decodePicture(bytes: Uint8Array, warn: Warn): Promise<Pixels> {
  const header = readPictureHeader(bytes);
  const { kind, width, height, orientation } = header;
  const decode = { PNG: pngSamples, JPEG: jpegSamples, WebP: webpSamples, GIF: gifSamples }[kind];
  let samples: Samples;
  try {
    samples = await decode(bytes, header, warn);
  } catch {
    throw damagedPicture();
  }
  if (samples.length !== 4 * width * height) throw damagedPicture();
  return upright({ width, height, data: toSrgb(samples, profileOf(bytes, kind, warn)) }, orientation);
}

function upright(stored: Pixels, orientation: number): Pixels {
  if (orientation === 1) return stored;
  const isTurned = orientation >= 5;
  const [flipsX, flipsY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const pixels = isTurned
    ? blankPixels(stored.height, stored.width)
    : blankPixels(stored.width, stored.height);
  const [from, to] = [wordsOf(stored), wordsOf(pixels)];
  for (let y = 0, at = 0; y < pixels.height; y++) {
    for (let x = 0; x < pixels.width; x++) {
      const column = isTurned ? y : x;
      const row = isTurned ? x : y;
      to[at++] =
        from[
          (flipsY ? stored.height - 1 - row : row) * stored.width +
            (flipsX ? stored.width - 1 - column : column)
        ];
    }
  }
  return pixels;
}

function pngSamples(bytes: Uint8Array, { width, height }: PictureHeader): Samples {
  // The decoder would unpack all that there is, however small the header says the picture is.
  const parts = [...pngChunks(bytes)].filter(({ name }) => name === 'IDAT').map(({ body }) => body);
  unpackWithin(Buffer.concat(parts), 8 * (width + 8) * (height + 8));
  const png = decodePng(withoutProfile(bytes), { checkCrc: true });
  const { palette, transparency } = png;
  const data = palette ? convertIndexedToRgb(png) : png.data;
  const [channels, depth] = palette ? [palette[0].length, 8] : [png.channels, png.depth];
  // Depths under 8 are packed, with each row starting on a new byte.
  const packed = (i: number): number =>
    (data[Math.floor(i / width) * Math.ceil((width * depth) / 8) + (((i % width) * depth) >> 3)] >>
      (8 - depth - (((i % width) * depth) & 7))) &
    (2 ** depth - 1);
  const samples = new (depth === 16 ? Uint16Array : Uint8Array)(4 * width * height);
  const top = 2 ** Math.max(8, depth) - 1;
  const scale = top / (2 ** depth - 1);
  for (let i = 0; i < width * height; i++) {
    let isKeyed = transparency !== undefined && !palette;
    for (let c = 0; c < 3; c++) {
      const value = depth < 8 ? packed(i) : data[channels * i + (channels < 3 ? 0 : c)];
      samples[4 * i + c] = scale * value;
      isKeyed &&= value === transparency?.[channels < 3 ? 0 : c];
    }
    samples[4 * i + 3] = channels % 2 === 0 ? data[channels * i + channels - 1] : isKeyed ? 0 : top;
  }
  return samples;
}

/** The decoder would unpack the profile without a limit, and give up on the picture if that is damaged. */
function withoutProfile(png: Uint8Array): Uint8Array {
  const body = chunkNamed(pngChunks(png), 'iCCP');
  if (!body) return png;
  const at = body.byteOffset - png.byteOffset;
  return withoutProfile(Buffer.concat([png.subarray(0, at - 8), png.subarray(at + body.length + 4)]));
}

/** The decoder takes no fill bytes. Nor does it know that Motion JPEG leaves out the standard Huffman tables. */
function jpegSamples(bytes: Uint8Array): Samples {
  const hasTables = ({ marker }: { marker: number }): boolean => marker === JPEG_MARKERS.huffman;
  const segments = [...jpegSegments(bytes)];
  // The encoder writes just those tables.
  const tables = segments.some(hasTables)
    ? []
    : [...jpegSegments(jpeg.encode(blankPixels(1, 1)).data)].filter(hasTables);
  const plain = Buffer.concat([bytes.subarray(0, 2), ...[...tables, ...segments].map(({ whole }) => whole)]);
  return jpeg.decode(plain, { useTArray: true, maxMemoryUsageInMB: 2048, tolerantDecoding: false }).data;
}

async function webpSamples(
  bytes: Uint8Array,
  { width, height }: PictureHeader,
  warn: Warn,
): Promise<Samples> {
  // It compiles libwebp as it loads.
  const { decode } = await import('@cwasm/webp');
  const frame = chunkNamed(webpChunks(bytes), 'ANMF');
  if (!frame) return decode(bytes).data;
  // After its place, size and timing, a frame holds the chunks of a still picture, which libwebp takes bare.
  const still = frame.subarray(16);
  const [left, top] = [0, 3].map((at) => 2 * (viewOf(frame).getUint32(at, true) & 0xffffff));
  const part = decode(still);
  const { data } = blankPixels(width, height);
  for (let y = 0; y < part.height; y++)
    data.set(
      part.data.subarray(4 * y * part.width, 4 * (y + 1) * part.width),
      4 * ((top + y) * width + left),
    );
  warn(FIRST_FRAME);
  return data;
}

function gifSamples(bytes: Uint8Array, { width, height }: PictureHeader, warn: Warn): Samples {
  const reader = new GifReader(bytes);
  const frame = reader.frameInfo(0);
  const isWhole = frame.data_offset + frame.data_length <= bytes.length;
  if (!isWhole || frame.x + frame.width > width || frame.y + frame.height > height) throw damagedPicture();
  const { data } = blankPixels(width, height);
  reader.decodeAndBlitFrameRGBA(0, data);
  if (reader.numFrames() > 1) warn(FIRST_FRAME);
  return data;
}
