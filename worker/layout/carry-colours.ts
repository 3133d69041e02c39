/** A mesh's colours as paint for another. */
import { colourGap, type Rgba } from '../colour/rgba';
import type { Mesh } from '../document/mesh';
import { IDENTITY, transformPoint, type Point } from '../geometry/matrix';
import { formatOutline, outlineBounds, type Outline } from '../geometry/outline';
import { blend, mapCorners } from '../mesh/colours';
import { isPainted } from '../mesh/paint';
import { boundaryPath, vertexWithId } from '../mesh/queries';
import { topologyOf } from '../mesh/topology';
import { outlineCoverage } from '../raster/clip';
import { composeMeshes } from '../raster/compose';
import { fillGaps, valueIn } from '../raster/fill-gaps';
import { paintView } from '../raster/views';
import type { PaintAt } from './follow-paint';

const SIDE = 320;
const SWEEPS = 24;
/** Of 255: a pixel that the mesh covers less of is not trusted. */
const COVERED = 100;
/** As a share of the way to a face's middle: where a corner's colour is read, to be clear of the next face. */
const INSET = 0.1;
/** Corners at one point whose colours are read this near have no hard edge between them. */
const ALIKE = 24 / 255;

/** Undefined unless the whole mesh has one colour. */
export function flatColourOf(mesh: Mesh): Rgba | undefined {
  const corners = mesh.faces.flatMap((face) => face.corners);
  const [{ colour }] = corners;
  const isFlat = corners.every((corner) => !corner.slopes && colourGap(corner.colour, colour) === 0);
  return isFlat && !isPainted(mesh) && mesh.details.length === 0 ? colour : undefined;
}

/** Undefined unless the whole mesh has one opacity. */
export function evenOpacityOf({ faces, details }: Mesh): number | undefined {
  const alphas = new Set(details.flatMap(({ colour }) => (colour ? [colour[3]] : [])));
  for (const { corners, grid } of faces) {
    for (const { colour } of corners) alphas.add(colour[3]);
    for (let at = 3; grid && at < grid.samples.length; at += 4) alphas.add(grid.samples[at] / 255);
  }
  return alphas.size === 1 ? [...alphas][0] : undefined;
}

/** Unshaded, and in the mesh's own coordinates. It flows on smoothly through holes and between pieces. */
export function paintOfMesh(mesh: Mesh): PaintAt {
  const flat = flatColourOf(mesh);
  if (flat) return () => flat;
  const outline: Outline = [{ path: boundaryPath(mesh), rule: 'nonzero' }];
  const { view } = paintView(outlineBounds(outline), SIDE);
  const bare = { ...mesh, placement: IDENTITY, clip: formatOutline(outline), shading: undefined };
  const { width, height, data } = composeMeshes([bare], view, { clip: 'bleed' });
  const coverage = outlineCoverage(outline, view);
  const least = Math.min(COVERED, coverage.reduce((a, b) => Math.max(a, b)) / 2);
  const alpha = evenOpacityOf(mesh);
  const planes = [0, 1, 2, 3].map((c) => {
    const plane = new Float32Array(coverage.length);
    // Antialiasing at a corner must not pass for opacity.
    if (c === 3 && alpha !== undefined) return plane.fill(alpha);
    for (let at = 0; at < plane.length; at++) plane[at] = coverage[at] > least ? data[4 * at + c] / 255 : NaN;
    return fillGaps(plane, width, height, SWEEPS);
  });
  return (x, y) => {
    const place = transformPoint(view.matrix, x, y);
    return planes.map((plane) => Math.round(2550 * valueIn(plane, width, height, ...place)) / 2550) as Rgba;
  };
}

/** Reads each face's colours from inside it, so that faces of different colours keep the hard edge between them. */
export function inPaintByFace(mesh: Mesh, paintAt: PaintAt): Mesh {
  const read = mesh.faces.flatMap(({ corners }) => {
    const points = corners.map(({ vertex }) => vertexWithId(mesh, vertex));
    const [midX, midY] = points.reduce<Point>(
      ([sumX, sumY], { x, y }) => [sumX + x / points.length, sumY + y / points.length],
      [0, 0],
    );
    return points.map(({ x, y }) => paintAt(x + INSET * (midX - x), y + INSET * (midY - y)));
  });
  const topology = topologyOf(mesh);
  return mapCorners(mesh, ({ vertex }, half) => {
    const round = topology.fan(topology.vertexOf[half]).map((each) => read[each]);
    const alike = round.filter((colour) => colourGap(colour, read[half]) < ALIKE);
    return { vertex, colour: blend('srgb', alike) };
  });
}
