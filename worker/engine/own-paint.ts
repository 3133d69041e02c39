/** A layer's own fill or stroke as a picture, to show beneath an effect or to feather. */
import type { ArtGroup, ImageArtwork } from '../artwork/artwork';
import { toCss, type Rgba } from '../colour/rgba';
import { encodePng } from '../formats/png';
import { coverageIn } from '../forms/probed-form';
import { boundsOf, type Box } from '../geometry/box';
import { ringOf, type Ring } from '../geometry/polygon';
import { bleed } from '../raster/bleed';
import type { Pixels } from '../raster/pixels';
import { fillView, type Canvas } from '../raster/views';
import { canvasOf, context2d } from '../render/renderer';

/** A PNG covers the layer's box. It is patchy if colours lie side by side in the outline, with nothing round it. */
export type OwnPaint = { colour: Rgba } | { png: Uint8Array; isPatchy: boolean };

export interface PaintPicture {
  canvas: OffscreenCanvas;
  box: Box;
}

/** The layer's own box, grown to hold another. */
export const paintBox = ({ width, height }: Canvas, other: Box): Box =>
  boundsOf([[0, 0, width, height], ringOf(other)]);

/** Covers `area`. One paint is stretched over it, as on the canvas. Patches stay put, and spread from `outline`. */
export async function paintPicture(
  paint: OwnPaint,
  layer: Canvas,
  area: Box,
  outline: () => Ring[],
): Promise<PaintPicture> {
  if ('colour' in paint) {
    const context = Object.assign(context2d(1, 1), { fillStyle: toCss(paint.colour) });
    context.fillRect(0, 0, 1, 1);
    return { canvas: context.canvas, box: paintBox(layer, area) };
  }
  const picture = await createImageBitmap(new Blob([paint.png.slice()]));
  try {
    if (paint.isPatchy) return spreadPatches(picture, layer, area, outline());
    const context = context2d(picture.width, picture.height);
    context.drawImage(picture, 0, 0);
    return { canvas: context.canvas, box: paintBox(layer, area) };
  } finally {
    picture.close();
  }
}

function spreadPatches(picture: ImageBitmap, layer: Canvas, area: Box, outline: Ring[]): PaintPicture {
  const [width, height] = [Math.max(layer.width, 1), Math.max(layer.height, 1)];
  const { view, box } = fillView(area, picture.width / width);
  const context = context2d(view.width, view.height);
  context.setTransform(...view.matrix);
  context.drawImage(picture, 0, 0, width, height);
  const pixels = context.getImageData(0, 0, view.width, view.height) as Pixels;
  // Glyphs can reach past the box, where the picture has nothing of them.
  const inBox = coverageIn([ringOf({ x: 0, y: 0, width, height })], view);
  bleed(
    pixels,
    coverageIn(outline, view).map((share, at) => Math.min(share, inBox[at])),
  );
  return { canvas: canvasOf(pixels), box };
}

/** No list of paints can give one path several colours, so a picture of them takes its place. */
export function withPaintAsImage(art: ArtGroup, { canvas, box }: PaintPicture): ArtGroup {
  const pixels = canvas.getContext('2d')?.getImageData(0, 0, canvas.width, canvas.height) as Pixels;
  const paint: ImageArtwork = { kind: 'image', png: encodePng(pixels), box };
  const repainted = (group: ArtGroup): ArtGroup => ({
    ...group,
    children: group.children.map((child) =>
      child.kind === 'group' ? repainted(child) : child.paint === 'own' ? { ...child, paint } : child,
    ),
  });
  return repainted(art);
}
