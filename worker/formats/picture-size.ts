import { InputError } from '../errors';
import { LIMITS } from '../limits';
import { checkFileSize } from './text';

export interface PictureHeader {
  kind: 'png' | 'jpeg';
  width: number;
  height: number;
  /** As in EXIF: 1 is upright. */
  orientation: number;
}

export const pictureKind = (bytes: Uint8Array): PictureHeader['kind'] | undefined =>
  bytes[0] === 0x89 && bytes[1] === 0x50
    ? 'png'
    : bytes[0] === 0xff && bytes[1] === 0xd8
      ? 'jpeg'
      : undefined;

/** Refuses a picture that is too large before anything is decoded. */
export function readPictureHeader(bytes: Uint8Array): PictureHeader {
  checkFileSize(bytes.length);
  const kind = pictureKind(bytes);
  if (!kind) throw new InputError('This is not a PNG or JPEG picture.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const header = { kind, width: 0, height: 0, orientation: 1 };
  try {
    if (kind === 'png') [header.width, header.height] = [view.getUint32(16), view.getUint32(20)];
    for (let at = 2; kind === 'jpeg' && header.width === 0; at += 2 + view.getUint16(at + 2)) {
      const marker = view.getUint8(at + 1);
      if (marker === 0xe1 && view.getUint32(at + 4) === 0x45786966)
        header.orientation = orientationIn(view, at + 10);
      if (marker >= 0xc0 && marker <= 0xc3)
        [header.width, header.height] = [view.getUint16(at + 7), view.getUint16(at + 5)];
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  if (!(header.width > 0 && header.height > 0)) throw damagedPicture();
  if (header.width * header.height > LIMITS.picturePixels) {
    throw new InputError(
      `The picture is ${header.width} x ${header.height} px, over the limit of ${LIMITS.picturePixels / 1e6} megapixels. Scale it down first.`,
    );
  }
  return header;
}

export const damagedPicture = (): InputError => new InputError('The picture is damaged or cut off.');

function orientationIn(view: DataView, tiff: number): number {
  const isLittle = view.getUint8(tiff) === 0x49;
  const directory = tiff + view.getUint32(tiff + 4, isLittle);
  for (let k = 0; k < view.getUint16(directory, isLittle); k++) {
    if (view.getUint16(directory + 2 + 12 * k, isLittle) === 0x112)
      return view.getUint16(directory + 10 + 12 * k, isLittle);
  }
  return 1;
}
