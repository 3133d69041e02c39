/** Reads the path that a layer's stroke follows, and the pen that draws it. */
import type { LayerStroke } from '../worker/document/layer-stroke';
import type { Source } from './parts';

/** Any other end, an arrowhead say, stands on a butt end. */
const CAPS: Partial<Record<StrokeCap, 'round' | 'square'>> = { ROUND: 'round', SQUARE: 'square' };
const JOINS = { MITER: 'miter', ROUND: 'round', BEVEL: 'bevel' } as const;

/** `band` is the area that the stroke covers. */
export function centreLineOf(node: Source, band: string): LayerStroke['line'] {
  const { strokeCap, strokeJoin, strokeWeight } = node;
  const width = strokeWeight === figma.mixed ? widestSideOf(node) : strokeWeight;
  if (!(width > 0)) return undefined;
  return {
    data: pathOf(node, band),
    width,
    cap: (strokeCap === figma.mixed ? undefined : CAPS[strokeCap]) ?? 'butt',
    join: strokeJoin === figma.mixed ? 'miter' : JOINS[strokeJoin],
    miterLimit: node.strokeMiterLimit,
  };
}

const widestSideOf = (node: Source): number =>
  'strokeTopWeight' in node
    ? Math.max(node.strokeTopWeight, node.strokeRightWeight, node.strokeBottomWeight, node.strokeLeftWeight)
    : 0;

/** Nothing for a layer whose stroke follows its outline, which is sent anyway. */
function pathOf(node: Source, band: string): string | undefined {
  if (node.type === 'LINE') {
    // A line's stroke need not be centred on it, so its height is read off the band.
    const heights = (band.match(/-?[\d.]+(e[-+]?\d+)?/g) ?? []).filter((_, i) => i % 2 === 1).map(Number);
    const middle =
      (heights.reduce((a, b) => Math.min(a, b), 0) + heights.reduce((a, b) => Math.max(a, b), 0)) / 2;
    return `M0 ${middle}H${node.width}`;
  }
  if (node.type !== 'VECTOR') return undefined;
  const data = node.vectorPaths.map((path) => path.data).join(' ');
  // The outline of a closed path has its corner radii, which the path itself lacks.
  const isClosed = data.split('M').length === data.split('Z').length && node.fillGeometry.length > 0;
  return isClosed ? undefined : data;
}
