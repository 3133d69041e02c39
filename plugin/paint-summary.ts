/** A layer's own paint in brief, which spares asking Figma for a picture of each flat shape of a logo. */
import type { Rgba } from '../worker/colour/rgba';
import { ownPatches } from './cover-paints';
import { hashOf } from './geometry';
import { originalOf, ownPaints } from './original';
import type { Source } from './parts';
import type { PaintSummary } from './protocol';

export const GREY: Rgba = [0.6, 0.6, 0.6, 1];

const shownOf = (paints: readonly Paint[]): Paint[] => paints.filter(({ visible }) => visible !== false);

function colourOf(paint: Paint): Rgba {
  const { opacity = 1 } = paint;
  if (paint.type === 'SOLID') return [paint.color.r, paint.color.g, paint.color.b, opacity];
  if (!('gradientStops' in paint)) return GREY;
  const { r, g, b, a } = paint.gradientStops[paint.gradientStops.length >> 1].color;
  return [r, g, b, a * opacity];
}

/** Undefined if no paint shows. */
export function summaryOf(node: Source, on: 'fill' | 'stroke'): PaintSummary | undefined {
  const patches = on === 'fill' ? ownPatches(node, originalOf(node)?.paints) : undefined;
  const lists = (patches ?? [ownPaints(node, on)]).map(shownOf);
  const paints = lists.find((list) => list.length > 0);
  if (!paints) return undefined;
  const top = paints[paints.length - 1];
  // A variable has its own alpha, so Figma is left to draw it.
  const isPlain =
    top.type === 'SOLID' && (top.blendMode ?? 'NORMAL') === 'NORMAL' && !top.boundVariables?.color;
  if (isPlain && paints.length === 1 && !patches) return { colour: colourOf(top), isFlat: true };
  return {
    colour: colourOf(top),
    isFlat: false,
    hash: hashOf(JSON.stringify(lists)),
    patches: patches && (node.type === 'VECTOR' ? 'regions' : 'runs'),
  };
}

/** The nearest opaque paint behind a layer, as one colour. */
export function backdropOf({ parent }: BaseNode): Rgba | undefined {
  if (!parent) return undefined;
  const fills = parent.type === 'PAGE' ? parent.backgrounds : 'fills' in parent ? parent.fills : [];
  const opaque = shownOf(fills === figma.mixed ? [] : fills)
    .map(colourOf)
    .filter((colour) => colour[3] === 1);
  return opaque.pop() ?? backdropOf(parent);
}

export const opacityOf = (node: BaseNode | null): number =>
  node && node.type !== 'PAGE' ? ('opacity' in node ? node.opacity : 1) * opacityOf(node.parent) : 1;
