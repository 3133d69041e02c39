/** A canvas that holds the picture, to read its pixels from. */
export async function canvasOfPng(png: Uint8Array): Promise<CanvasRenderingContext2D> {
  const bitmap = await createImageBitmap(new Blob([png.slice()]));
  const { width, height } = bitmap;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('There is no 2D canvas to draw on.');
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context;
}
