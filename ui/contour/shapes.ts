/** Layers as the engine takes them, under given settings. */
import { staysInFill, type ContourDocument, type Effect } from '../../worker/document/contour';
import { effectsOf, onItsFill, onItsStroke } from '../../worker/document/effects';
import type { Shape } from '../../worker/engine/contour-service';
import type { Target } from '../state/selection';

export const contourOf = ({ document }: Target): ContourDocument | undefined =>
  document?.kind === 'contour' ? document : undefined;

export const isOpenPath = ({ lacksArea, stroke }: Target): boolean => Boolean(lacksArea && stroke);

/** A line icon shows only its stroke, so that is what a look dresses. */
export const shownPaint = (target: Target): Effect['on'] =>
  isOpenPath(target) || (target.stroke && target.paints?.stroke && !target.paints.fill) ? 'stroke' : 'fill';

/** Settings to take to other layers. Where the layer left no choice but its stroke, that stays behind. */
export const portable = (from: Target | undefined, document: ContourDocument): ContourDocument =>
  from && shownPaint(from) === 'stroke' ? onItsFill(document) : document;

/** An open path has only its stroke, whatever the settings say. */
export const asTaken = (target: Target, document: ContourDocument): ContourDocument =>
  isOpenPath(target) ? onItsStroke(document) : document;

/** The target with the problem that it has under these settings, if any. */
export function underSettings(target: Target, chosen: ContourDocument): Target {
  const document = asTaken(target, chosen);
  let problem = isOpenPath(target) ? undefined : target.problem;
  // A gradient along the outline brings its own width.
  if (!target.stroke && effectsOf(document).some(({ on, direction }) => on === 'stroke' && !direction))
    problem ??= 'This layer has no stroke. Add one, or work on its fill.';
  if (target.imageOnly && !staysInFill(document))
    problem ??= `A gradient on a stroke or outside needs a layer of its own. ${target.imageOnly.replace(/, so .*/, '.')}`;
  return problem === target.problem ? target : { ...target, problem };
}

export const shapeOf = (
  { paths, stroke, transform, width, height, opacity, paints, imageOnly }: Target,
  own?: Shape['own'],
): Shape => ({
  paths,
  stroke,
  transform,
  width,
  height,
  opacity,
  own,
  hasRegions: paints?.fill?.patches === 'regions' && !imageOnly,
});
