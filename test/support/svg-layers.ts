import { cutAtHardStops, gradientField } from '../../worker/formats/svg/gradients';
import { colourAt, Flattener } from '../../worker/formats/svg/layers';
import { partsOf } from '../../worker/formats/svg/parts';
import { readSvg } from '../../worker/formats/svg/read';
import { outlineCoverage } from '../../worker/raster/clip';
import { canvasView } from '../../worker/raster/views';

/** What the reader makes of an SVG: its layers laid plainly over each other, premultiplied, and what it warns of. */
export async function drawAsRead(text, zoom) {
  const { shapes, canvas, skipped } = readSvg(text);
  const flattener = new Flattener(({ paint, shape }) => paint.colour ?? gradientField(paint, shape));
  const view = canvasView(canvas, zoom);
  const data = new Float32Array(4 * view.width * view.height);
  for (const { outline, colouring } of await flattener.layersOf(partsOf(shapes).flatMap(cutAtHardStops))) {
    outlineCoverage(outline, view).forEach((coverage, at) => {
      if (coverage === 0) return;
      const [x, y] = [(at % view.width) + 0.5, Math.floor(at / view.width) + 0.5];
      const colour = colourAt(colouring, x / zoom, y / zoom);
      const alpha = (colour[3] * coverage) / 255;
      for (let c = 0; c < 4; c++)
        data[4 * at + c] += alpha * (255 * (c < 3 ? colour[c] : 1) - data[4 * at + c]);
    });
  }
  return { picture: { ...view, data }, warnings: [...skipped.keys()] };
}

export const premultiplied = ({ width, height, data }) => ({
  width,
  height,
  data: Float32Array.from(data, (value, i) => (i % 4 < 3 ? (value * data[i | 3]) / 255 : value)),
});

/**
 * How many pixels are off by over 16 levels, where both pictures are calm. Renderers differ in antialiasing, and in
 * the hairlines that it leaves where shapes abut, but a misread shape has an inside.
 */
export function countMisread(a, b) {
  const { width, height } = a;
  const gap = (p, i, q, k) =>
    Math.max(...[0, 1, 2, 3].map((c) => Math.abs(p.data[4 * i + c] - q.data[4 * k + c])));
  const isCalm = (p, at) => [-width, -1, 1, width].every((step) => gap(p, at, p, at + step) < 12);
  let count = 0;
  for (let y = 1; y < height - 1; y++) {
    for (let at = y * width + 1; at < (y + 1) * width - 1; at++)
      if (gap(a, at, b, at) > 16 && isCalm(a, at) && isCalm(b, at)) count++;
  }
  return count;
}

/** As an image in the browser, premultiplied. */
export async function drawInBrowser(page, text, zoom) {
  const { width, height, base64 } = await page.evaluate(
    async ([text, zoom]) => {
      const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
      await image.decode();
      const [width, height] = [zoom * image.width, zoom * image.height];
      const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
      context.drawImage(image, 0, 0, width, height);
      const { data } = context.getImageData(0, 0, width, height);
      return { width, height, base64: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join('')) };
    },
    [text, zoom],
  );
  return premultiplied({ width, height, data: Buffer.from(base64, 'base64') });
}
