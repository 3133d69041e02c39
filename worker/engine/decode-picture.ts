import { damagedPicture, readPictureHeader } from '../formats/pictures/header';
import type { Pixels } from '../raster/pixels';
import { context2d } from '../render/renderer';

/** No fit looks at more pixels than this, so larger pictures are scaled down as they are read. */
const MAX_PIXELS = 6e6;

/** The browser turns the picture as its EXIF data asks. */
export async function decodePicture(bytes: Uint8Array): Promise<Pixels> {
  readPictureHeader(bytes);
  const bitmap = await createImageBitmap(new Blob([bytes.slice()])).catch(() =>
    Promise.reject(damagedPicture()),
  );
  const scale = Math.min(1, Math.sqrt(MAX_PIXELS / (bitmap.width * bitmap.height)));
  const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.max(1, Math.round(side * scale)));
  const context = context2d(width, height);
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}
