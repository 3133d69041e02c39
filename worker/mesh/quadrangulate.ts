import type { Corner, Mesh } from '../document/mesh';
import { pointAt, subCurve, type Curve } from '../geometry/bezier';
import { clipEars } from '../geometry/clip-ears';
import { angleBetween } from '../geometry/polygon';
import { blend } from './colours';
import { colourAlong, cutEdge, splitFace } from './divide';
import { curveAcross, netOfCurves } from './quad-net';
import { cornerAt, faceCurves } from './queries';
import { Declined, Rework } from './rework';
import { topologyOf } from './topology';

/** Cuts each face into a quad for every corner, unless all are quads already. Every curve stays where it is. */
export function quadrangulate(given: Mesh): Mesh {
  if (given.faces.every(({ corners }) => corners.length === 4)) return given;
  const mesh = withConvexFaces(given);
  const topology = topologyOf(mesh);
  const rework = new Rework(mesh);
  const middles = mesh.edges.map((_, edge) => cutEdge(rework, edge, 0.5));
  const middleOf = (half: number): Corner => ({
    vertex: middles[topology.edgeOf[half]],
    colour: colourAlong(mesh, half, 0.5),
  });
  mesh.faces.forEach(({ corners }, face) => {
    const curves = faceCurves(mesh, face);
    const spokes = curves.length === 4 ? spokesOfQuad(curves) : undefined;
    const [x, y] = spokes?.[0].slice(6) ?? middleOfPolygon(curves);
    const centre = {
      vertex: rework.addVertex(x, y),
      colour: blend(
        mesh.blending.space,
        corners.map(({ colour }) => colour),
      ),
    };
    const halves = topology.halvesOf(face);
    halves.forEach((half, side) => rework.addEdge(middleOf(half).vertex, centre.vertex, spokes?.[side]));
    rework.replaceFace(
      face,
      halves.map((half) => ({
        corners: [cornerAt(mesh, half), middleOf(half), centre, middleOf(topology.previous(half))],
      })),
      true,
    );
  });
  return rework.finish();
}

/** From the middle of each side, along its Coons patch: the parts are then that patch, and fold only if it does. */
const spokesOfQuad = (curves: readonly Curve[]): Curve[] =>
  curves.map((_, side) =>
    subCurve(curveAcross(netOfCurves([...curves.slice(side), ...curves.slice(0, side)]), 0.5), 0, 0.5),
  );

/** As in a Coons patch, bulging sides count for more than the corners. */
const middleOfPolygon = (curves: readonly Curve[]): number[] =>
  [0, 1].map(
    (c) =>
      curves.reduce((sum, curve) => sum + 1.5 * pointAt(curve, 0.5)[c] - 0.5 * curve[c], 0) / curves.length,
  );

/** A concave face has no middle that sees all its sides, so it is cut from each concave corner first. */
function withConvexFaces(given: Mesh): Mesh {
  let mesh = given;
  given.faces.forEach(({ corners }, face) => {
    const polygon = faceCurves(given, face).map(([x, y]) => [x, y]);
    const diagonals = clipEars(polygon.flat()).slice(0, -1);
    polygon.forEach(([x, y], i) => {
      const [after, before] = [
        polygon[(i + 1) % polygon.length],
        polygon[(i + polygon.length - 1) % polygon.length],
      ];
      if (angleBetween(after[0] - x, after[1] - y, before[0] - x, before[1] - y) < 1.1 * Math.PI) return;
      for (const [a, , b] of diagonals.filter((ear) => ear[0] === i || ear[2] === i)) {
        try {
          mesh = splitFace(mesh, corners[a].vertex, corners[b].vertex);
        } catch (error) {
          if (!(error instanceof Declined)) throw error;
        }
      }
    });
  });
  return mesh;
}
