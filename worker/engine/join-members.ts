/** One outline round the fills and strokes of several layers. */
import type { ArtPath } from '../artwork/artwork';
import { outlineMask } from '../artwork/build';
import { strokeShape } from '../contour/stroke-shape';
import { InputError } from '../errors';
import { longerSide } from '../geometry/box';
import type { Matrix } from '../geometry/matrix';
import {
  clipOutline,
  outlineBounds,
  parseOutline,
  transformOutline,
  type Outline,
} from '../geometry/outline';
import { islandsOf } from '../layout/boundary';
import type { LayerOutline } from './layer-source';

export interface PlacedOutline extends LayerOutline {
  transform: Matrix;
  /** Missing if only its stroke shows. */
  fill?: object;
  /** The masks and frames that cut it. */
  clips: PlacedOutline[];
}

/** As a share of the whole: how closely the united curves keep to the members'. */
const TOLERANCE = 1 / 20_000;

function shownPartOf({ paths, stroke, fill, transform, clips }: PlacedOutline): Outline {
  const area = parseOutline(paths);
  const band = stroke ? strokeShape(parseOutline(stroke.paths), area, stroke.align) : [];
  return clips.reduce(
    (part, clip) => clipOutline(part, transformOutline(clip.transform, parseOutline(clip.paths))),
    transformOutline(transform, fill ? [...area, ...band] : band),
  );
}

/** It is one path without overlaps, so that a translucent result is even. */
export function joinMembers(members: readonly PlacedOutline[]): ArtPath {
  const all = members.flatMap(shownPartOf);
  const tolerance = TOLERANCE * longerSide(outlineBounds(all));
  const loops = tolerance > 0 ? islandsOf(all, { tolerance, maxTurn: Math.PI / 18 }).flat() : [];
  if (loops.length === 0) throw new InputError('These layers show nothing. Give them a fill or a stroke.');
  return outlineMask([{ path: loops.map((curves) => ({ curves, isClosed: true })), rule: 'nonzero' }]);
}
