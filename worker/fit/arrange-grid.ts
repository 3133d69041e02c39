/** Makes a mesh for a picture: a grid whose points and handles move, a step at a time, wherever that lowers the error. */
import type { Mesh } from '../document/mesh';
import type { Box } from '../geometry/box';
import { NONE } from '../geometry/half-edges';
import { transformPoints, type Point } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { gridMesh } from '../mesh/builder';
import { editEdges, movePoints } from '../mesh/move';
import { positionNet, type PositionNet } from '../mesh/quad-net';
import { topologyOf } from '../mesh/topology';
import { allocate, samplesAt } from './allocate';
import { Estimator } from './estimate';
import { areaAt } from './quad-area';
import type { FitTarget } from './target';

/** The resolution that the mean quad should have. Lower wastes samples on rims; higher adapts too coarsely. */
const TYPICAL = 16;
/** Readings of the picture across a cell. With fewer, the search starts to chase their noise. */
const PER_CELL = 3;
/** A coarse grid is still read as if it had this resolution, or the readings would miss the picture's edges. */
const MIN_READ_RESOLUTION = 8;
/** The search takes time for each quad. Past this many, samples go into finer grids. */
const MAX_QUADS = 200;
/** In shares of a quad: the step of each round, and whether handles move too. */
const ROUNDS = [
  { step: 0.3, bends: false },
  { step: 0.2, bends: false },
  { step: 0.12, bends: false },
  { step: 0.08, bends: true },
];
/** A handle moves its curve by under half as much as itself, so it takes longer steps than a point. */
const HANDLE_STEPS = 1.5;
/** As a share of a quad: a point this near the box's side is on it, and may only slide along it. */
const ON_SIDE = 1e-6;
/** No part of a quad may shrink below this share of the area at its middle. */
const MIN_EVENNESS = 0.2;
/** Where evenness is tested, each way. The rim comes first, as it fails first. */
const PROBES = [0, 1, 0.5, 0.17, 0.83, 0.33, 0.67];
/** In squared levels: a move that gains less is chasing rounding, and would only distort the grid. */
const MIN_GAIN = 10;

export function arrangeGrid(
  target: FitTarget,
  box: Box,
  budget: number,
  report: (share: number) => void,
): Mesh {
  const quads = clamp(budget / samplesAt(TYPICAL), 1, MAX_QUADS);
  const rows = clamp(Math.round(Math.sqrt((quads * box.height) / box.width)), 1, Math.floor(quads));
  const columns = Math.max(1, Math.round(quads / rows));
  let mesh = gridMesh(box, rows, columns);
  const topology = topologyOf(mesh);
  const [plane] = target.planes;
  const estimator = new Estimator();
  const errorOf = (net: PositionNet, resolution: number): number =>
    estimator.read(plane, net, PER_CELL * Math.max(MIN_READ_RESOLUTION, resolution)).errorAt(resolution);
  const netOf = (of: Mesh, face: number): PositionNet =>
    transformPoints(target.matrix, positionNet(of, face));
  const cell: Point = [box.width / columns, box.height / rows];
  const isFree = ({ x, y }: Mesh['vertices'][number], axis: number): boolean =>
    [0, 1].every(
      (end) =>
        Math.abs(axis === 0 ? x - box.x - end * box.width : y - box.y - end * box.height) >
        ON_SIDE * cell[axis],
    );

  ROUNDS.forEach(({ step, bends }, round) => {
    report(round / ROUNDS.length);
    const resolutions = allocate(
      [plane],
      mesh.faces.map((_, face) => netOf(mesh, face)),
      budget,
    );
    const errors = resolutions.map((resolution, face) => errorOf(netOf(mesh, face), resolution));
    /** Keeps the first of a step forward and a step back that lowers the error of the faces that it moves. */
    const tryBothWays = (faces: number[], axis: number, move: (delta: Point) => Mesh): void => {
      if (faces.every((face) => errors[face] < MIN_GAIN)) return;
      for (const sign of [1, -1]) {
        const trial = move(axis === 0 ? [sign * step * cell[0], 0] : [0, sign * step * cell[1]]);
        const nets = faces.map((face) => netOf(trial, face));
        if (!nets.every(isEven)) continue;
        const found = nets.map((net, k) => errorOf(net, resolutions[faces[k]]));
        if (found.reduce((sum, error, k) => sum + error - errors[faces[k]], 0) > -MIN_GAIN) continue;
        faces.forEach((face, k) => (errors[face] = found[k]));
        mesh = trial;
        return;
      }
    };
    for (let axis = 0; axis < 2; axis++) {
      mesh.vertices.forEach((vertex, index) => {
        const faces = topology.fan(index).map((half) => topology.faceOf[half]);
        if (isFree(vertex, axis))
          tryBothWays(faces, axis, (delta) => movePoints(mesh, new Map([[vertex.id, 1]]), delta));
      });
      topology.sideOf.forEach((half, index) => {
        const faces = [half, topology.twinOf[half]].flatMap((side) =>
          side === NONE ? [] : [topology.faceOf[side]],
        );
        if (
          !bends ||
          ![half, topology.next(half)].some((end) => isFree(mesh.vertices[topology.vertexOf[end]], axis))
        )
          return;
        for (const key of ['handleA', 'handleB'] as const) {
          tryBothWays(faces, axis, ([dx, dy]) =>
            editEdges(mesh, [index], (edge) => ({
              ...edge,
              [key]: [edge[key][0] + HANDLE_STEPS * dx, edge[key][1] + HANDLE_STEPS * dy],
            })),
          );
        }
      });
    }
  });
  return mesh;
}

function isEven(net: PositionNet): boolean {
  const least = MIN_EVENNESS * areaAt(net, 0.5, 0.5);
  return least > 0 && PROBES.every((u) => PROBES.every((v) => areaAt(net, u, v) > least));
}
