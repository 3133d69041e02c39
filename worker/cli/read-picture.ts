import type { Picture } from '../convert/paint-sampler';
import { framedSvg } from '../formats/svg/rewrite';
import { decodeText } from '../formats/text';
import { outlineBounds, type Outline } from '../geometry/outline';
import { blankPixels } from '../raster/pixels';
import { paintView } from '../raster/views';

/** What an SVG's fills look like over an outline, as resvg draws them. */
export async function appearanceOf(bytes: Uint8Array, outline: Outline, side?: number): Promise<Picture> {
  // A native module, so it is loaded only when needed.
  const { Resvg } = await import('@resvg/resvg-js');
  const { view, box } = paintView(outlineBounds(outline), side);
  const drawn = new Resvg(framedSvg(decodeText(bytes), box, view), { font: { loadSystemFonts: false }, logLevel: 'off' }).render().pixels;
  const pixels = blankPixels(view.width, view.height);
  // resvg's are premultiplied.
  for (let i = 0; i < drawn.length; i++) pixels.data[i] = i % 4 === 3 ? drawn[i] : (255 * drawn[i]) / drawn[i | 3];
  return { pixels, matrix: view.matrix };
}
