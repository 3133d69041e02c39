import { convertIndexedToRgb, decode as decodePng } from 'fast-png';
import jpeg from 'jpeg-js';
import { unpackWithin } from '../formats/inflate';
import { damagedPicture, readPictureHeader } from '../formats/picture-size';
import { framedSvg } from '../formats/svg/rewrite';
import { decodeText } from '../formats/text';
import { outlineBounds, type Outline } from '../geometry/outline';
import type { Picture } from '../raster/paint-sampler';
import { blankPixels, type Pixels } from '../raster/pixels';
import { paintView } from '../raster/views';

/** An SVG as resvg draws it. */
export async function drawSvg(text: string): Promise<Pixels> {
  // A native module, so it is loaded only when needed.
  const { Resvg } = await import('@resvg/resvg-js');
  const {
    width,
    height,
    pixels: drawn,
  } = new Resvg(text, { font: { loadSystemFonts: false }, logLevel: 'off' }).render();
  const pixels = blankPixels(width, height);
  // resvg's are premultiplied.
  for (let i = 0; i < drawn.length; i++)
    pixels.data[i] = i % 4 === 3 ? drawn[i] : (255 * drawn[i]) / drawn[i | 3];
  return pixels;
}

/** What an SVG's fills look like over an outline. */
export async function appearanceOf(bytes: Uint8Array, outline: Outline, side?: number): Promise<Picture> {
  const { view, box } = paintView(outlineBounds(outline), side);
  return { pixels: await drawSvg(framedSvg(decodeText(bytes), box, view, 'fill')), matrix: view.matrix };
}

/** A PNG or JPEG file, turned upright. */
export function decodePicture(bytes: Uint8Array): Pixels {
  const { kind, orientation, width, height } = readPictureHeader(bytes);
  let stored: { width: number; height: number; data: ArrayLike<number> };
  try {
    // The decoder would unpack all that there is, however small the header says the picture is.
    if (kind === 'png') unpackWithin(packedPixelsOf(bytes), 8 * (width + 8) * (height + 8));
    stored =
      kind === 'png'
        ? pngPixels(bytes)
        : jpeg.decode(bytes, { useTArray: true, maxMemoryUsageInMB: 2048, tolerantDecoding: false });
  } catch {
    throw damagedPicture();
  }
  const isTurned = orientation >= 5 && orientation <= 8;
  const [flipsX, flipsY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const pixels = isTurned
    ? blankPixels(stored.height, stored.width)
    : blankPixels(stored.width, stored.height);
  for (let y = 0, to = 0; y < pixels.height; y++) {
    for (let x = 0; x < pixels.width; x++) {
      const column = isTurned ? y : x;
      const row = isTurned ? x : y;
      const from =
        4 *
        ((flipsY ? stored.height - 1 - row : row) * stored.width +
          (flipsX ? stored.width - 1 - column : column));
      for (let c = 0; c < 4; c++) pixels.data[to++] = stored.data[from + c];
    }
  }
  return pixels;
}

function packedPixelsOf(png: Uint8Array): Uint8Array {
  const file = Buffer.from(png.buffer, png.byteOffset, png.length);
  const parts: Uint8Array[] = [];
  for (let at = 8; at + 8 <= file.length; at += 12 + file.readUInt32BE(at)) {
    if (file.toString('latin1', at + 4, at + 8) === 'IDAT')
      parts.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  }
  return Buffer.concat(parts);
}

function pngPixels(bytes: Uint8Array): Pixels {
  const png = decodePng(bytes, { checkCrc: true });
  const { width, height, palette, transparency } = png;
  const data = palette ? convertIndexedToRgb(png) : png.data;
  const [channels, depth] = palette ? [palette[0].length, 8] : [png.channels, png.depth];
  // Depths under 8 are packed, with each row starting on a new byte.
  const packed = (i: number): number =>
    (data[Math.floor(i / width) * Math.ceil((width * depth) / 8) + (((i % width) * depth) >> 3)] >>
      (8 - depth - (((i % width) * depth) & 7))) &
    (2 ** depth - 1);
  const pixels = blankPixels(width, height);
  const scale = 255 / (2 ** depth - 1);
  for (let i = 0; i < width * height; i++) {
    let isKeyed = transparency !== undefined && !palette;
    for (let c = 0; c < 3; c++) {
      const value = depth < 8 ? packed(i) : data[channels * i + (channels < 3 ? 0 : c)];
      pixels.data[4 * i + c] = scale * value;
      isKeyed &&= value === transparency?.[channels < 3 ? 0 : c];
    }
    pixels.data[4 * i + 3] =
      channels % 2 === 0 ? scale * data[channels * i + channels - 1] : isKeyed ? 0 : 255;
  }
  return pixels;
}
