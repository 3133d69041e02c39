/** Takes a layer's strokes out of sight and brings them back. They turn clear, so that they keep their geometry. */
import type { Journal } from './journal';
import type { Source } from './parts';
import { setPaints } from './set-paints';

export interface CoveredStrokes {
  paints: readonly Paint[];
  styleId: string;
}

const areClear = (paints: readonly Paint[]): boolean => paints.every(({ opacity }) => opacity === 0);

/** Strokes that the user has set since are the layer's own now. */
export const ownStrokes = (node: Source, before: CoveredStrokes | undefined): CoveredStrokes =>
  before && node.strokes.length > 0 && areClear(node.strokes)
    ? before
    : { paints: node.strokes, styleId: node.strokeStyleId };

export function coverStrokes(
  node: Source,
  before: CoveredStrokes | undefined,
  journal: Journal,
): CoveredStrokes {
  const own = ownStrokes(node, before);
  const { strokeStyleId } = node;
  if (strokeStyleId) journal.onFailure(() => node.setStrokeStyleIdAsync(strokeStyleId));
  const clear = own.paints.map((paint) => ({ ...paint, opacity: 0 }));
  setPaints(node, 'strokes', clear, node.strokes, journal);
  return own;
}

export function uncoverStrokes(node: Source, covered: CoveredStrokes, journal: Journal): void {
  if (ownStrokes(node, covered) !== covered) return;
  setPaints(node, 'strokes', covered.paints, node.strokes, journal);
  journal.onSuccess(async () => {
    if (covered.styleId && (await figma.getStyleByIdAsync(covered.styleId)))
      await node.setStrokeStyleIdAsync(covered.styleId);
  });
}
