import type { PictureSource } from '../../worker/engine/mesh-service';
import { withEngine } from '../bridge/engine';
import { ask } from '../bridge/sandbox';
import type { Target } from '../state/selection';

/** A picture of the layer as Figma draws it now, about `side` pixels across. */
export async function pictureOfLayer(
  { id, paths }: Target,
  what: 'paint' | 'appearance',
  side: number,
): Promise<Required<PictureSource>> {
  const { box, scale } = await withEngine((engine) => engine.mesh.pictureFrame(paths, side));
  return { bytes: await ask('picture', id, box, scale, what), box };
}
