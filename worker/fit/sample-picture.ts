/** Colour grids by point sampling, as Baksteen et al. 2021 fill them (section 3.6). */
import type { ColourGrid, Mesh } from '../document/mesh';
import { checkSampleCount } from '../document/mesh-checks';
import { pointAt } from '../geometry/bezier';
import { boundsOf, longerSide } from '../geometry/box';
import { multiply, transformBox } from '../geometry/matrix';
import { clamp, norm } from '../geometry/numbers';
import { formatOutline, transformOutline } from '../geometry/outline';
import { pathBounds } from '../geometry/path';
import { LIMITS } from '../limits';
import { gridOf } from '../mesh/colour-grid';
import { editEdges } from '../mesh/move';
import { curveAcross, positionNet } from '../mesh/quad-net';
import { quadrangulate } from '../mesh/quadrangulate';
import { boundaryPath, isCut } from '../mesh/queries';
import { stitch, withGrids } from '../mesh/stitch';
import { changed, topologyOf } from '../mesh/topology';
import { composeMeshes } from '../raster/compose';
import { colourIn, type Picture } from '../raster/paint-sampler';
import { paintView } from '../raster/views';

/** A new grid has about this many cells across the whole mesh. */
const CELLS_ACROSS = 128;
/** In pixels of the picture: how far from a hard edge its samples are read, to be clear of the other side. */
const INSET = 1.5;
/** As a share of a quad, so that a small one is not read at its middle alone. */
const MAX_INSET = 0.25;
/** Even the smallest quad gets a few samples inside it to paint. */
const MIN_RESOLUTION = 4;

/** The mesh as quads that can carry grids. Edges where the colour jumps are marked hard, so they are not smoothed. */
export function asQuads(given: Mesh): Mesh {
  const { sideOf } = topologyOf(given);
  const cuts = given.edges.flatMap((_, edge) =>
    !given.faces[topologyOf(given).faceOf[sideOf[edge]]].grid && isCut(given, sideOf[edge]) ? [edge] : [],
  );
  const mesh = quadrangulate(editEdges(given, cuts, (edge) => ({ ...edge, isHard: true })));
  const { quadGeometry } = mesh.blending;
  return changed(mesh, {
    blending: {
      ...mesh.blending,
      interpolant: 'quad',
      quadGeometry: quadGeometry === 'gregory' ? 'coons' : quadGeometry,
    },
  });
}

/** Each quad keeps its resolution, or gets one to suit its size. With `keepsPaint`, painted quads are left alone. */
export function samplePicture(quads: Mesh, picture: Picture, keepsPaint = false): Mesh {
  const topology = topologyOf(quads);
  const local = { ...picture, matrix: multiply(picture.matrix, quads.placement) };
  const whole = longerSide(pathBounds(boundaryPath(quads)));
  const grids = new Map<number, ColourGrid>();
  let samples = 0;
  quads.faces.forEach(({ grid }, face) => {
    if (grid && keepsPaint) return;
    const net = positionNet(quads, face);
    const size = longerSide(boundsOf([net]));
    const resolution =
      grid?.resolution ??
      clamp(2 ** Math.round(Math.log2((CELLS_ACROSS * size) / whole)), MIN_RESOLUTION, LIMITS.gridResolution);
    checkSampleCount((samples += (resolution + 1) ** 2));
    const inset = Math.min(MAX_INSET, INSET / (size * norm(local.matrix[0], local.matrix[1])));
    const [top, right, bottom, left] = topology
      .halvesOf(face)
      .map((half) => (quads.edges[topology.edgeOf[half]].isHard ? inset : 0));
    grids.set(
      face,
      gridOf(resolution, (u, v) =>
        colourIn(local, ...pointAt(curveAcross(net, clamp(u, left, 1 - right)), clamp(v, top, 1 - bottom))),
      ),
    );
  });
  return stitch(withGrids(quads, grids), grids.keys());
}

/** The mesh with a grid on every face, looking as it did. Paint that its interpolant was hiding shows again. */
export function makePaintable(given: Mesh): Mesh {
  if (given.faces.every(({ grid }) => grid)) return asQuads(given);
  const hasPaint = given.faces.some(({ grid }) => grid);
  const mesh = hasPaint ? changed(given, { blending: { ...given.blending, interpolant: 'quad' } }) : given;
  const outline = boundaryPath(mesh);
  const { view } = paintView(transformBox(mesh.placement, pathBounds(outline)), 1024);
  const clip = formatOutline(transformOutline(mesh.placement, [{ path: outline, rule: 'nonzero' }]));
  const pixels = composeMeshes([{ ...mesh, clip, shading: undefined }], view, { clip: 'bleed' });
  const [quads, picture] = [asQuads(mesh), { pixels, matrix: view.matrix }];
  return quads.faces.length === mesh.faces.length
    ? samplePicture(quads, picture, true)
    : samplePicture(withFinenessOf(mesh, quads), picture);
}

/** Blank grids for the four parts of each painted quad, so that they are sampled as finely as it was. */
function withFinenessOf(whole: Mesh, split: Mesh): Mesh {
  const grids = new Map<number, ColourGrid>();
  for (const { id, grid } of whole.faces) {
    const first = topologyOf(split).faceIndex.get(id);
    if (!grid || first === undefined) continue;
    const blank = gridOf(Math.max(MIN_RESOLUTION, grid.resolution / 2), () => [0, 0, 0, 0]);
    for (let part = 0; part < 4; part++) grids.set(first + part, blank);
  }
  return withGrids(split, grids);
}
