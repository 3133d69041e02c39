import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { checkFileSize } from '../text';
import { chunkNamed, JPEG_MARKERS, jpegSegments, nameAt, pngChunks, viewOf, webpChunks } from './bytes';

export interface PictureHeader {
  kind: 'PNG' | 'JPEG' | 'WebP' | 'GIF';
  width: number;
  height: number;
  /** As in EXIF: 1 is upright. */
  orientation: number;
}

type Measures = [width: number, height: number, exif?: Uint8Array];

/** How each kind of file starts, in hexadecimal. Those after GIF are known only so that a refusal can name them. */
const SIGNATURES = Object.entries({
  PNG: /^8950/,
  JPEG: /^ffd8/,
  WebP: /^52494646.{8}57454250/,
  GIF: /^47494638/,
  AVIF: /^.{8}66747970(.{8})*617669(66|73)/,
  HEIC: /^.{8}66747970(6865|6d69|6d73)/,
  TIFF: /^(49492[ab]00|4d4d002[ab])/,
  BMP: /^424d.{8}00000000/,
  'JPEG XL': /^(ff0a|0000000c4a584c20)/,
  'JPEG 2000': /^(ff4fff51|0000000c6a502020)/,
  Photoshop: /^38425053/,
  OpenEXR: /^762f3101/,
  'Radiance HDR': /^233f52/,
  ICO: /^00000100/,
  ICNS: /^69636e73/,
  QOI: /^716f6966/,
  DDS: /^44445320/,
  GIMP: /^67696d7020786366/,
  Netpbm: /^503[1-7](0a|0d|20)/,
});

/** The name of a picture's format, whether or not it can be read. */
export function pictureKind(bytes: Uint8Array): string | undefined {
  const start = Array.from(bytes.subarray(0, 32), (byte) => byte.toString(16).padStart(2, '0')).join('');
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
}

export const damagedPicture = (): InputError => new InputError('The picture is damaged or cut off.');

const unreadPicture = (what: string): InputError =>
  new InputError(`Isoline cannot read ${what}. Save it as a plain PNG, JPEG, WebP or GIF.`);

/** Refuses a picture that is too large before anything is decoded. */
export function readPictureHeader(bytes: Uint8Array): PictureHeader {
  checkFileSize(bytes.length);
  const kind = pictureKind(bytes);
  if (!kind) throw new InputError('This is not a PNG, JPEG, WebP or GIF picture.');
  if (kind !== 'PNG' && kind !== 'JPEG' && kind !== 'WebP' && kind !== 'GIF')
    throw unreadPicture(`this ${kind} picture`);
  const measure = { PNG: measurePng, JPEG: measureJpeg, WebP: measureWebp, GIF: measureGif }[kind];
  const [width, height, exif] = unlessCutOff(() => measure(bytes)) ?? [0, 0];
  if (!(width > 0 && height > 0)) throw damagedPicture();
  if (width * height > LIMITS.picturePixels) {
    throw new InputError(
      `The picture is ${width} x ${height} px, over the limit of ${LIMITS.picturePixels / 1e6} megapixels. Scale it down first.`,
    );
  }
  return { kind, width, height, orientation: (exif && unlessCutOff(() => orientationIn(viewOf(exif)))) ?? 1 };
}

function unlessCutOff<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

const measurePng = (bytes: Uint8Array): Measures => [
  viewOf(bytes).getUint32(16),
  viewOf(bytes).getUint32(20),
  chunkNamed(pngChunks(bytes), 'eXIf'),
];

const measureGif = (bytes: Uint8Array): Measures => [
  viewOf(bytes).getUint16(6, true),
  viewOf(bytes).getUint16(8, true),
];

function measureJpeg(bytes: Uint8Array): Measures {
  let exif: Uint8Array | undefined;
  for (const { marker, body } of jpegSegments(bytes)) {
    if (marker === JPEG_MARKERS.exif && nameAt(body, 0) === 'Exif') exif ??= body.subarray(6);
    const isFrame = marker >> 4 === 0xc && ![JPEG_MARKERS.huffman, 0xc8, 0xcc].includes(marker);
    if (!isFrame) continue;
    if (marker > 0xc8) throw unreadPicture('a JPEG with arithmetic coding');
    if (marker > 0xc2) throw unreadPicture('a lossless or hierarchical JPEG');
    if (body[0] > 8) throw unreadPicture(`a JPEG of ${body[0]} bits`);
    return [viewOf(body).getUint16(3), viewOf(body).getUint16(1), exif];
  }
  return [0, 0];
}

/** Browsers pass over a WebP's EXIF data. */
function measureWebp(bytes: Uint8Array): Measures {
  for (const { name, body } of webpChunks(bytes)) {
    const bits = (at: number, shift: number, count: number): number =>
      (viewOf(body).getUint32(at, true) >>> shift) & (2 ** count - 1);
    if (name === 'VP8X') return [1 + bits(4, 0, 24), 1 + bits(6, 8, 24)];
    if (name === 'VP8L') return [1 + bits(1, 0, 14), 1 + bits(1, 14, 14)];
    if (name === 'VP8 ') return [bits(6, 0, 14), bits(6, 16, 14)];
  }
  return [0, 0];
}

function orientationIn(tiff: DataView): number {
  const isLittle = tiff.getUint8(0) === 0x49;
  const directory = tiff.getUint32(4, isLittle);
  for (let k = 0; k < tiff.getUint16(directory, isLittle); k++) {
    const value = tiff.getUint16(directory + 10 + 12 * k, isLittle);
    if (tiff.getUint16(directory + 2 + 12 * k, isLittle) === 0x112 && value <= 8) return value || 1;
  }
  return 1;
}
