/** The painter draws a file's raw numbers. In a Display P3 file, the browser converts pictures on their way in and tags them on their way out. */
import { ROOT, type Scene } from '../stand-in/scene';

const isP3 = (scene: Scene): boolean => scene.get(ROOT).colourProfile === 'DISPLAY_P3';

/** Draws a picture in one space, and gives the resulting numbers the name of another. */
function relabelled(
  picture: ImageBitmap | OffscreenCanvas,
  from: PredefinedColorSpace,
  to: PredefinedColorSpace,
): OffscreenCanvas {
  const { width, height } = picture;
  const [source, target] = [from, to].map((colorSpace) =>
    new OffscreenCanvas(width, height).getContext('2d', { colorSpace, willReadFrequently: true }),
  );
  if (!source || !target) throw new Error('This browser has no 2D canvas');
  source.drawImage(picture, 0, 0);
  const { data } = source.getImageData(0, 0, width, height);
  target.putImageData(new ImageData(data, width, height, { colorSpace: to }), 0, 0);
  return target.canvas;
}

export async function decodeImage(bytes: Uint8Array<ArrayBuffer>, scene: Scene): Promise<ImageBitmap> {
  const bitmap = await createImageBitmap(new Blob([bytes]));
  return isP3(scene) ? relabelled(bitmap, 'display-p3', 'srgb').transferToImageBitmap() : bitmap;
}

export async function encodeImage(canvas: OffscreenCanvas, scene: Scene): Promise<Uint8Array> {
  const tagged = isP3(scene) ? relabelled(canvas, 'srgb', 'display-p3') : canvas;
  return new Uint8Array(await (await tagged.convertToBlob()).arrayBuffer());
}
