import type { Coverage } from '../worker/document/kind';
import { hasSpread } from './effects';
import { whyWordsVary } from './image-only';
import type { Original } from './original';
import { closest, holdsOwnArt, type Source } from './parts';
import { compose, invert } from './transforms';

/** The nearest clipping frame that the layer's box reaches out of, once that has grown by `margin`. */
function frameCutting(
  { parent, absoluteTransform, width, height }: Source,
  margin: number,
): BaseNode | undefined {
  return closest(parent, (frame) => {
    if (!('clipsContent' in frame) || !frame.clipsContent) return false;
    const sides = [frame.width, frame.height];
    return compose(invert(frame.absoluteTransform), absoluteTransform).some(([across, down, shift], axis) => {
      const middle = shift + (across * width + down * height) / 2;
      const half = Math.abs(across) * (width / 2 + margin) + Math.abs(down) * (height / 2 + margin);
      return middle < half || middle + half > sides[axis];
    });
  });
}

/** Where a result will not look or act as its preview suggests, and what to do about it. */
export function remarksOn(
  source: Source,
  original: Original,
  { places, hides, reachesOut, overhang = 0 }: Coverage,
): string[] {
  const { hasArt, handover, paints } = original;
  const remarks: string[] = [];
  const effects = (handover ?? source).effects.filter(({ visible }) => visible);
  if (hasArt && (handover ?? paints) && hasSpread(effects))
    remarks.push('Figma draws shadow spread only on a filled layer. An image inside the fill keeps it.');
  if (reachesOut && holdsOwnArt(source) && source.clipsContent)
    remarks.push(
      'This frame hides what lies outside it. Turn off “Clip content” to see all of the gradient.',
    );
  const cutter = overhang > 0 && frameCutting(source, overhang);
  if (cutter)
    remarks.push(
      `The frame “${cutter.name}” may cut this gradient off. Turn off its “Clip content” to see all of it.`,
    );
  const hasInnerStroke = source.strokeAlign !== 'OUTSIDE' && source.strokes.some(({ visible }) => visible);
  if (handover && places.includes('fill') && hides.length === 0 && hasInnerStroke)
    remarks.push(
      'Layers cannot lie between a shape’s fill and its stroke, so these cover the stroke. An image lies under it.',
    );
  const variation = hasArt && whyWordsVary(source);
  if (variation)
    remarks.push(`${variation}, but these layers keep the present words. An image follows them.`);
  return remarks;
}
