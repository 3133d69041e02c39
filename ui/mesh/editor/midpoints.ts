/** The two sides of a hard edge share its curve, so each has a knob of its own for how its colour runs along it. */
import type { Mesh } from '../../../worker/document/mesh';
import { derivativeAt, nearestOn, pointAt } from '../../../worker/geometry/bezier';
import { NONE } from '../../../worker/geometry/half-edges';
import { transformPoints, type Point } from '../../../worker/geometry/matrix';
import { clamp, norm } from '../../../worker/geometry/numbers';
import { isPainted } from '../../../worker/mesh/paint';
import { cornerAt, isCut, sideCurve } from '../../../worker/mesh/queries';
import { MIDPOINT_REACH, withMidpoint } from '../../../worker/mesh/slopes';
import { changed, topologyOf } from '../../../worker/mesh/topology';
import type { Drag } from '../tools/tool';
import type { Editor } from './editor';

/** On screen: how far into its face a knob lies. */
const INSET = 11;
/** More selected edges than this show no knobs. */
const MAX_EDGES = 12;

export const midpointOf = (mesh: Mesh, half: number): number => cornerAt(mesh, half).midpoint ?? 0.5;

export const withMidpoints = (mesh: Mesh, halves: readonly number[], midpoint: number): Mesh =>
  halves.reduce(
    (now, half) =>
      changed(now, {
        faces: withMidpoint(now, half, clamp(midpoint, 0.5 - MIDPOINT_REACH, 0.5 + MIDPOINT_REACH)),
      }),
    mesh,
  );

/** Those of the selected hard edges, with their places on screen. */
export function midpointKnobs({ session, toScreen }: Editor): { half: number; at: Point }[] {
  const mesh = session.mesh.peek();
  const { edges } = session.picked.peek();
  if (edges.length === 0 || edges.length > MAX_EDGES || isPainted(mesh)) return [];
  const { sideOf, twinOf, edgeIndex } = topologyOf(mesh);
  const [a, b, c, d] = toScreen.peek();
  const inward = INSET * Math.sign(a * d - b * c);
  return edges
    .map((key) => sideOf[edgeIndex.get(key) ?? 0])
    .flatMap((half) => (twinOf[half] !== NONE && isCut(mesh, half) ? [half, twinOf[half]] : []))
    .map((half) => {
      const curve = transformPoints(toScreen.peek(), sideCurve(mesh, half));
      const [[x, y], [dx, dy]] = [pointAt, derivativeAt].map((at) => at(curve, midpointOf(mesh, half)));
      return { half, at: [x - (inward * dy) / norm(dx, dy), y + (inward * dx) / norm(dx, dy)] };
    });
}

export function dragMidpoint({ session }: Editor, half: number): Drag {
  const mesh = session.mesh.peek();
  return {
    move: ({ point }) =>
      session.show(withMidpoints(mesh, [half], nearestOn(sideCurve(mesh, half), ...point).t)),
  };
}
