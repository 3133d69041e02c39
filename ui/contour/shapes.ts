/** Layers as the engine takes them, under given settings. */
import { staysInFill, type ContourDocument } from '../../worker/document/contour';
import type { Shape } from '../../worker/engine/contour-service';
import { ask } from '../bridge/sandbox';
import type { Target } from '../state/selection';

/** The target with the problem that it has under these settings, if any. */
export function underSettings(target: Target, document: ContourDocument): Target {
  let { problem } = target;
  if (document.on === 'stroke' && (!problem || target.lacksArea))
    problem = target.stroke ? undefined : 'This layer has no stroke. Add one, or work on its fill.';
  else if (target.lacksArea && target.stroke) problem = 'This path is open. Close it, or set “On” to Stroke.';
  if (target.imageOnly && !staysInFill(document))
    problem ??= `A gradient on a stroke or outside needs a layer of its own. ${target.imageOnly.replace(/, so .*/, '.')}`;
  return problem === target.problem ? target : { ...target, problem };
}

export const shapeOf = ({ paths, stroke, transform, width, height }: Target, paint?: Uint8Array): Shape => ({
  paths,
  stroke,
  transform,
  width,
  height,
  paint,
});

/** A picture of the layer's own paint, `scale` times its size but at most `side` px, if the settings feather it. */
export async function paintOf(
  target: Target,
  { feather, on }: ContourDocument,
  scale: number,
  side: number,
): Promise<Uint8Array | undefined> {
  if (feather !== 'fill') return undefined;
  return ask('ownPaint', target.id, on, Math.min(scale, side / Math.max(target.width, target.height, 1)));
}
