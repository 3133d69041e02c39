import { tuck } from '../../worker/artwork/tuck';
import { raiseBevel } from '../../worker/contour/bevel';
import { footprintsOf } from '../../worker/contour/footprints';
import { contourVectors } from '../../worker/contour/vector';
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import { outlineRings, parseOutline } from '../../worker/geometry/outline';
import { raiseRoof } from '../../worker/skeleton/skeleton';
import { textPath } from '../support/glyphs';
import { medianMs } from './timing';

export function contour() {
  const paths = [{ data: textPath('Gradients follow shape', 72), rule: 'nonzero' }];
  const outline = parseOutline(paths);
  const bevel = raiseBevel(outline, 'round');
  const faces = footprintsOf(bevel).map(({ ring }) => ring);
  return {
    faces: faces.length,
    cleanMs: medianMs(() => outlineRings(outline, { tolerance: 0.05, maxTurn: Math.PI / 18 })),
    skeletonMs: medianMs(() => raiseRoof(bevel.rings)),
    tuckMs: medianMs(() => tuck(faces)),
    wholeMs: medianMs(() => contourVectors(raiseBevel(parseOutline(paths), 'round'), DEFAULT_CONTOUR)),
  };
}
