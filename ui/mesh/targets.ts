import type { Target } from '../state/selection';

const known = new WeakMap<Target, Target>();

/** A layer as a mesh takes it: a line, or a shape that has only a stroke, has that stroke for its outline. */
export function forMesh(target: Target): Target {
  const { stroke, paints, document, result, problem, lacksArea, imageOnly, kind } = target;
  const isLine = kind === 'shape' && paints?.stroke !== undefined && (lacksArea || !paints.fill);
  const isOnStroke =
    document?.kind === 'mesh' ? result?.on === 'stroke' : isLine && stroke?.align === 'centre';
  if (!isOnStroke || !stroke || (problem && !lacksArea)) return target;
  const onStroke = known.get(target) ?? {
    ...target,
    isOnStroke,
    paths: stroke.paths,
    paints: { fill: paints?.stroke },
    stroke: undefined,
    // A level line has no height, and a canvas needs one.
    width: Math.max(target.width, 1),
    height: Math.max(target.height, 1),
    problem: imageOnly && `A mesh on a stroke needs a layer of its own. ${imageOnly.replace(/, so .*/, '.')}`,
  };
  known.set(target, onStroke);
  return onStroke;
}
