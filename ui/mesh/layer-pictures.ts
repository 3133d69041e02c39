import type { Rgba } from '../../worker/colour/rgba';
import type { PictureSource } from '../../worker/engine/mesh-service';
import { withEngine } from '../bridge/engine';
import { ask } from '../bridge/sandbox';
import type { Target } from '../state/selection';

/** In pixels: enough for a gradient's stops. */
const PAINT_SIDE = 512;

/** A picture of the layer as Figma draws it now, about `side` pixels across. */
export async function pictureOfLayer(
  { id, paths }: Target,
  what: 'paint' | 'appearance',
  side: number,
): Promise<Required<PictureSource>> {
  const { box, scale } = await withEngine((engine) => engine.mesh.pictureFrame(paths, side));
  return { bytes: await ask('picture', id, box, scale, what), box };
}

/** The layer's own paint, whether or not a result covers it. */
async function ownPaintOf(
  { id, isOnStroke, width, height }: Target,
  side: number,
): Promise<Required<PictureSource>> {
  const bytes = await ask('ownPaint', id, isOnStroke ? 'stroke' : 'fill', side / Math.max(width, height));
  return { bytes, box: { x: 0, y: 0, width, height } };
}

/** The layer as it looks, but never our own result. Shapes that are joined show as themselves in any case. */
export const lookOfLayer = (target: Target, side: number): Promise<Required<PictureSource>> =>
  target.result && !target.joined ? ownPaintOf(target, side) : pictureOfLayer(target, 'appearance', side);

/** What a mesh for the layer should look like: a flat colour where that is all, and else a picture. */
export async function paintOfLayer(target: Target): Promise<Rgba | PictureSource> {
  const { paints, result, isOnStroke } = target;
  if (paints?.fill?.isFlat) return paints.fill.colour;
  return result || isOnStroke ? ownPaintOf(target, PAINT_SIDE) : pictureOfLayer(target, 'paint', PAINT_SIDE);
}
