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

/** What a mesh for the layer should look like: a flat colour where that is all, and else a picture. */
export async function paintOfLayer(target: Target): Promise<Rgba | PictureSource> {
  const { id, paints, result, isOnStroke, width, height } = target;
  if (paints?.fill?.isFlat && !result) return paints.fill.colour;
  if (!isOnStroke) return pictureOfLayer(target, 'paint', PAINT_SIDE);
  const bytes = await ask('ownPaint', id, 'stroke', PAINT_SIDE / Math.max(width, height));
  return { bytes, box: { x: 0, y: 0, width, height } };
}
