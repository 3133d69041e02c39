/** Takes a layer's strokes out of sight and brings them back. They turn clear, so that they keep their geometry. */
import { hasFailed } from './failed-probes';
import type { Journal } from './journal';
import type { Source } from './parts';
import { sameLook } from './same-look';
import { setPaints } from './set-paints';

export interface CoveredStrokes {
  paints: readonly Paint[];
  styleId: string;
}

/** As near to clear as keeps a stroke's geometry, where the self-check has found that clear does not. */
const FAINT = 0.01;

const areClear = (paints: readonly Paint[]): boolean => paints.every(({ opacity = 1 }) => opacity <= FAINT);

/** A solid that is bound to a variable takes its opacity from it, so the clear copy is not bound. */
function cleared(paint: Paint): Paint {
  const opacity = hasFailed('clear strokes') ? FAINT : 0;
  if (paint.type !== 'SOLID') return { ...paint, opacity };
  const { boundVariables: _, ...unbound } = paint;
  return { ...unbound, opacity };
}

/** Strokes that the user has set since are the layer's own now. */
export function ownStrokes(node: Source, before: CoveredStrokes | undefined): CoveredStrokes {
  const { strokes, strokeStyleId } = node;
  if (before && strokes.length > 0 && strokeStyleId === '') {
    // Version 1 left bound strokes bound, and so in sight.
    const leftBound = before.paints.map((paint) => ({ ...paint, opacity: 0 }));
    if (areClear(strokes) || sameLook(strokes, leftBound)) return before;
  }
  return { paints: strokes, styleId: strokeStyleId };
}

export function coverStrokes(
  node: Source,
  before: CoveredStrokes | undefined,
  journal: Journal,
): CoveredStrokes {
  const own = ownStrokes(node, before);
  const { strokeStyleId } = node;
  if (strokeStyleId) journal.afterFailure(() => node.setStrokeStyleIdAsync(strokeStyleId));
  setPaints(node, 'strokes', own.paints.map(cleared), node.strokes, journal);
  return own;
}

export function uncoverStrokes(node: Source, covered: CoveredStrokes, journal: Journal): void {
  if (ownStrokes(node, covered) !== covered) return;
  setPaints(node, 'strokes', covered.paints, node.strokes, journal);
  journal.afterSuccess(async () => {
    if (covered.styleId && (await figma.getStyleByIdAsync(covered.styleId)))
      await node.setStrokeStyleIdAsync(covered.styleId);
  });
}
