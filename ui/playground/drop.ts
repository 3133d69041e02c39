import { checkFileSize, decodeText } from '../../worker/formats/text';
import { translation } from '../../worker/geometry/matrix';
import { imageLayer } from './samples';
import { importSvg } from './stand-in/import-svg';
import type { Scene } from './stand-in/scene';

const MAX_IMAGE_SIDE = 4096;
/** Dropped pictures are shown no larger than this. */
const SHOWN_SIDE = 480;

/** Adds an SVG or a picture, centred on a point of the page, and selects it. */
export async function dropFile(scene: Scene, file: File, x: number, y: number): Promise<void> {
  checkFileSize(file.size);
  const isSvg = /\.svgz?$/i.test(file.name);
  const id = isSvg
    ? importSvg(scene, decodeText(new Uint8Array(await file.arrayBuffer())))
    : await addPicture(scene, file);
  const { width, height, children } = scene.get(id);
  scene.update(id, {
    name: file.name,
    matrix: translation(Math.round(x - width / 2), Math.round(y - height / 2)),
  });
  scene.select(children.length > 0 ? children : [id]);
  scene.commit();
}

/** Like Figma, scales down what is too large. */
async function addPicture(scene: Scene, file: File): Promise<string> {
  const bitmap = await createImageBitmap(file).catch(() =>
    Promise.reject(new Error('This is not an SVG or a picture that the browser can read.')),
  );
  const fit = (side: number): number[] => {
    const scale = Math.min(1, side / Math.max(bitmap.width, bitmap.height));
    return [bitmap.width, bitmap.height].map((length) => Math.max(1, Math.round(length * scale)));
  };
  const [columns, rows] = fit(MAX_IMAGE_SIDE);
  const canvas = new OffscreenCanvas(columns, rows);
  canvas.getContext('2d')?.drawImage(bitmap, 0, 0, columns, rows);
  const layer = imageLayer(scene, new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer()));
  const [width, height] = fit(SHOWN_SIDE);
  return scene.add('RECTANGLE', scene.page, { ...layer, width, height });
}
