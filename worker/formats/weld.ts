/** Joins the loose patches of a file into one mesh. */
import { colourGap, mixRgba, type Rgba } from '../colour/rgba';
import { edgeKey, type ColourGrid, type Mesh } from '../document/mesh';
import { checkFaceCount, checkSampleCount } from '../document/mesh-checks';
import { reversed, type Curve } from '../geometry/bezier';
import { boundsOf, longerSide } from '../geometry/box';
import { signedArea } from '../geometry/polygon';
import { LIMITS } from '../limits';
import { MeshBuilder } from '../mesh/builder';
import { alongSide, gridColour, gridOf } from '../mesh/colour-grid';
import { innerOffsets, netIndex, positionNet, sideOfNet, type PositionNet } from '../mesh/quad-net';

export interface LoosePatch {
  net: PositionNet;
  /** sRGB, with straight alpha. */
  colourAt: (u: number, v: number) => Rgba;
  /** What is known of the colour. `smooth` bends gently; `any` may hold narrow bands. */
  colouring: 'bilinear' | 'smooth' | 'any';
}

/** As a share of the mesh's size: points this near are one. */
const SAME_PLACE = 1e-6;
const SAME_COLOUR = 0.1 / 255;
const GRID_ERROR = 1.25 / 255;

export const bilinear =
  ([a, b, c, d]: readonly Rgba[]) =>
  (u: number, v: number): Rgba =>
    mixRgba(mixRgba(a, b, u), mixRgba(d, c, u), v);

/** The places in a net of the x and y of its rim's control points, in order. */
const RIM = [0, 1, 2, 3].flatMap((side) =>
  [0, 1, 2].flatMap((k) => [2 * netIndex(side, k), 2 * netIndex(side, k) + 1]),
);

/** Of the control points round the rim, which tells well enough which way up the patch lies. */
export const netArea = (net: PositionNet): number => signedArea(RIM.map((at) => net[at]));

/** Mirrored along v. That keeps u, which decides what lies on top where a patch folds. */
export const mirrored = ({ net, colourAt, colouring }: LoosePatch): LoosePatch => ({
  net: net.map((_, k) => net[k ^ 6]),
  colourAt: (u, v) => colourAt(u, 1 - v),
  colouring,
});

/** For a mesh of quads with linear colour. */
export const patchesOfMesh = (mesh: Mesh): LoosePatch[] =>
  mesh.faces.map(({ corners }, face) => ({
    net: positionNet(mesh, face),
    colourAt: bilinear(corners.map(({ colour }) => colour)),
    colouring: 'bilinear',
  }));

/** Patches share an edge where both have the same curve. Others stay loose, which the renderers draw without cracks. */
export function weld(patches: readonly LoosePatch[]): Mesh {
  checkFaceCount(patches.length);
  const step = SAME_PLACE * longerSide(boundsOf(patches.map(({ net }) => net))) || 1;
  const builder = new MeshBuilder();
  const vertices = new Map<string, number>();
  const sides = new Map<number, { from: number; curve: Curve; isShared: boolean }>();
  const vertexAt = ([x, y]: Curve): number => {
    const key = `${Math.round(x / step)} ${Math.round(y / step)}`;
    const vertex = vertices.get(key) ?? builder.addVertex(x, y);
    vertices.set(key, vertex);
    return vertex;
  };
  // Colours that differ only by rounding would make a hard edge.
  const colours = new Map<number, Rgba>();
  const settled = (vertex: number, colour: Rgba): Rgba => {
    const first = colours.get(vertex) ?? colour;
    colours.set(vertex, first);
    return colourGap(first, colour) < SAME_COLOUR ? first : colour;
  };
  const finest = Math.min(LIMITS.gridResolution, Math.sqrt(LIMITS.colourSamples / patches.length) - 1);
  let [samples, isTensor] = [0, false];

  for (const patch of patches) {
    const curves = [0, 1, 2, 3].map((side) => sideOfNet(patch.net, side));
    const ids = curves.map(vertexAt);
    const fits = (side: number): boolean => {
      const known = sides.get(edgeKey(ids[side], ids[(side + 1) % 4]));
      return (
        !known ||
        (!known.isShared &&
          known.from !== ids[side] &&
          reversed(known.curve).every((value, k) => Math.abs(value - curves[side][k]) <= 20 * step))
      );
    };
    ids.forEach((id, side) => {
      if (ids.indexOf(id) < side || !fits(side))
        ids[side] = builder.addVertex(curves[side][0], curves[side][1]);
    });
    curves.forEach((curve, side) => {
      const [from, to] = [ids[side], ids[(side + 1) % 4]];
      const known = sides.get(edgeKey(from, to));
      if (!known) builder.setCurve(from, to, curve);
      sides.set(edgeKey(from, to), { from, curve, isShared: known !== undefined });
    });
    const inner = innerOffsets(patch.net);
    const isCoons = inner.flat().every((offset) => Math.abs(offset) <= 20 * step);
    const grid = patch.colouring === 'bilinear' ? undefined : gridFor(patch, finest);
    isTensor ||= !isCoons;
    checkSampleCount((samples += (grid?.samples.length ?? 0) / 4));
    builder.addFace(ids, (vertex, corner) => settled(vertex, patch.colourAt(...alongSide(corner, 0))), {
      ...(!isCoons && { inner }),
      ...(grid && { grid }),
    });
  }
  return builder.finish({
    interpolant: 'quad',
    quadGeometry: isTensor ? 'tensor' : 'coons',
    quadColour: 'linear',
  });
}

/** The coarsest grid that follows the patch's colour. Undefined if its corners do. */
function gridFor({ colourAt, colouring }: LoosePatch, finest: number): ColourGrid | undefined {
  for (let resolution = 1; ; resolution *= 2) {
    const grid = gridOf(resolution, colourAt);
    const probes =
      colouring === 'smooth' && resolution === 1
        ? 2
        : Math.max(colouring === 'any' ? 6 : 4, Math.min(2 * resolution, 24)) + 1;
    let isClose = true;
    for (let k = 0; k < (probes + 1) ** 2 && isClose; k++) {
      const [u, v] = [(k % (probes + 1)) / probes, Math.floor(k / (probes + 1)) / probes];
      isClose = colourGap(gridColour(grid, u, v), colourAt(u, v)) <= GRID_ERROR;
    }
    if (isClose || 2 * resolution > finest) return resolution > 1 ? grid : undefined;
  }
}
