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

/** What an SVG looks like over an outline. */
export async function appearanceOf(bytes: Uint8Array, outline: Outline, side?: number): Promise<Picture> {
  const { view, box } = paintView(outlineBounds(outline), side);
  return { pixels: await drawSvg(framedSvg(decodeText(bytes), box, view, 'both')), matrix: view.matrix };
}
