import { toSpace } from '../colour/spaces';
import { CREASE, type Mesh } from '../document/mesh';
import { boundsOf, longerSide } from '../geometry/box';
import { clipEars } from '../geometry/clip-ears';
import { NONE } from '../geometry/half-edges';
import { crossesItself, signedArea } from '../geometry/polygon';
import { faceCurves } from '../mesh/queries';
import { linkedTwin } from '../mesh/stitch';
import { topologyOf } from '../mesh/topology';
import { addNormalDerivatives } from './cubic-mean-value';
import { SIDE_POINTS, STRIDE, type Patch } from './patch';
import { gregoryNet, quadNet } from './quad-patches';
import { addRibbons } from './ribbons';

const UNIT_SQUARE = Float64Array.of(0, 0, 1, 0, 1, 1, 0, 1);
const ONE_SQUARE = [[0, 1, 2, 3]];
/** A piece of the domain that is thinner than this, as a share of the face, is lost to the GPU's floats. */
const MIN_PIECE = 1e-5;

/** The patch of one face. A face that the mesh's interpolant cannot take gets a generalised Bézier patch. */
export function buildPatch(mesh: Mesh, faceIndex: number): Patch {
  const topology = topologyOf(mesh);
  const { interpolant, quadGeometry, space } = mesh.blending;
  const face = mesh.faces[faceIndex];
  const halves = topology.halvesOf(faceIndex);
  const curves = faceCurves(mesh, faceIndex);
  const sides = curves.length;
  const colours = face.corners.map(({ colour }) => toSpace(space, colour));
  const controls = new Float64Array(STRIDE * SIDE_POINTS * sides);
  curves.forEach((curve, i) => {
    for (let k = 0, at = STRIDE * SIDE_POINTS * i; k < 4; k++, at += STRIDE) {
      controls[at] = curve[2 * k];
      controls[at + 1] = curve[2 * k + 1];
      controls.set(colours[k < 2 ? i : (i + 1) % sides], at + 2);
    }
  });
  const bounds = boundsOf(curves);
  const patch = (
    kind: Patch['kind'],
    points: Float64Array,
    domain: Float64Array,
    pieces: number[][],
  ): Patch => {
    const grid = pieces === ONE_SQUARE ? face.grid : undefined;
    const isUneven = (twin: number): boolean =>
      twin !== NONE && mesh.faces[topology.faceOf[twin]].grid?.resolution !== grid?.resolution;
    const gridFilter =
      grid && mesh.blending.gridFilter === 'bicubic'
        ? halves.map((half) => Number(isUneven(linkedTwin(mesh, half))))
        : undefined;
    return { kind, sides, controls: points, domain, pieces, grid, gridFilter, space, bounds };
  };

  if (interpolant === 'quad' && sides === 4) {
    if (quadGeometry !== 'gregory')
      return patch('quad', quadNet(controls, mesh, faceIndex), UNIT_SQUARE, ONE_SQUARE);
    const hasOpenCorner = addRibbons(controls, sides);
    if (!hasOpenCorner || face.grid)
      return patch('gregory-quad', gregoryNet(controls), UNIT_SQUARE, ONE_SQUARE);
  }

  let domain = Float64Array.from(
    curves.flatMap((curve) => [curve[0] - curves[0][0], curve[1] - curves[0][1]]),
  );
  let pieces = clipEars(domain);
  const areaOf = (piece: number[]): number =>
    signedArea(piece.flatMap((i) => [domain[2 * i], domain[2 * i + 1]]));
  const isSound =
    !crossesItself(domain) && pieces.every((piece) => areaOf(piece) > MIN_PIECE * longerSide(bounds) ** 2);
  if (!isSound) {
    // The corners have been dragged across each other, or lie in line. A regular polygon still draws the face.
    domain = domain.map((_, i) => (i % 2 ? Math.sin : Math.cos)((2 * Math.PI * (i >> 1)) / sides));
    pieces = clipEars(domain);
  }
  if (interpolant === 'cubic-mean-value') {
    addNormalDerivatives(controls, mesh, halves);
    if (isSound) return patch(interpolant, controls, domain, pieces);
  }
  if (interpolant === 'charrot-gregory') {
    addRibbons(controls, sides);
    return patch(interpolant, controls, domain, pieces);
  }
  const edges = halves.map((half) => mesh.edges[topology.edgeOf[half]]);
  addRibbons(
    controls,
    sides,
    edges.map(({ ribbon = 1, sharpness = 0 }) => ribbon * (1 - Math.sqrt(sharpness / CREASE))),
  );
  return patch('gregory', controls, domain, pieces);
}
