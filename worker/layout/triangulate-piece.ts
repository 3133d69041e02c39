import { arrange } from '../geometry/arrangement';
import { FRAME_VERTICES, type Delaunay } from '../geometry/delaunay';
import { triangleOf } from '../geometry/half-edges';
import { stepFrom } from './headings';
import type { Piece } from './piece';
import type { Foot } from './rim';

export interface Triangulation {
  mesh: Delaunay;
  isInside: (half: number) => boolean;
  /** By vertex, for those on the outline. */
  feet: Foot[];
}

/** The constrained Delaunay triangulation of a piece's samples and any `inner` points. Undefined if its rims cross or touch. */
export function triangulate({ rims, width }: Piece, inner: number[] = []): Triangulation | undefined {
  const given = rims.flatMap((rim) =>
    rim.samples.slice(0, -1).map(({ place, point }) => ({ rim, place, point })),
  );
  // Corners move in by a hair, so that where the outline touches itself they stay apart.
  const rings = rims.map((rim) =>
    rim.samples
      .slice(0, -1)
      .flatMap(({ place, point, corner }) =>
        corner > 0 ? stepFrom(point, rim.inwardAt(place), 1e-6 * width) : point,
      ),
  );
  const { mesh, winding } = arrange([{ rings, weight: 1 }], inner);
  // A crossing adds a vertex, and a corner that touches an edge parts that in two.
  const sides = mesh.weight.reduce((sum, weight) => sum + Number(weight > 0), 0);
  const isSimple =
    mesh.vertexCount === FRAME_VERTICES + given.length + inner.length / 2 && sides === given.length;
  if (!isSimple || winding.some((number) => number !== 0 && number !== 1)) return undefined;
  const feet: Foot[] = [];
  given.forEach((foot, i) => (feet[mesh.vertexOfGiven[i]] = foot));
  return { mesh, isInside: (half) => winding[triangleOf(half)] === 1, feet };
}
