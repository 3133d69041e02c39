/** A layer's own paint in brief, which spares asking Figma for a picture of each flat shape of a logo. */
import type { Rgba } from '../worker/colour/rgba';
import { ownPaints } from './original';
import type { Source } from './parts';
import type { PaintSummary } from './protocol';

export const GREY: Rgba = [0.6, 0.6, 0.6, 1];

/** Undefined if no paint shows. */
export function summaryOf(node: Source, on: 'fill' | 'stroke'): PaintSummary | undefined {
  const paints = ownPaints(node, on).filter(({ visible }) => visible !== false);
  const top = paints[paints.length - 1] as Paint | undefined;
  if (!top) return undefined;
  if (top.type === 'SOLID') {
    const { color, opacity = 1, blendMode = 'NORMAL', boundVariables } = top;
    const isMixed = on === 'fill' && node.fills === figma.mixed;
    // A variable has its own alpha, so Figma is left to draw it.
    const isFlat = paints.length === 1 && blendMode === 'NORMAL' && !isMixed && !boundVariables?.color;
    return { colour: [color.r, color.g, color.b, opacity], isFlat };
  }
  if (!('gradientStops' in top)) return { colour: GREY, isFlat: false };
  const { r, g, b, a } = top.gradientStops[top.gradientStops.length >> 1].color;
  return { colour: [r, g, b, a * (top.opacity ?? 1)], isFlat: false };
}

export const opacityOf = (node: BaseNode | null): number =>
  node && node.type !== 'PAGE' ? ('opacity' in node ? node.opacity : 1) * opacityOf(node.parent) : 1;
