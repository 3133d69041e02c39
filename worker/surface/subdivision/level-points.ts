/** What the editor shows of a finer level. Looking at one subdivides nothing. */
import type { Rgba } from '../../colour/rgba';
import { fromSpace } from '../../colour/spaces';
import type { Address, Mesh } from '../../document/mesh';
import { boundsOf, growBox, longerSide, overlap, type Box } from '../../geometry/box';
import { addressAt, addressKey, canonical, cornerOf, stepsAt } from '../../mesh/addresses';
import type { Frame } from '../../mesh/local-frame';
import { faceCurves } from '../../mesh/queries';
import { changed, topologyOf } from '../../mesh/topology';
import { STRIDE } from '../patch';
import { Hierarchy } from './hierarchy';
import type { SubdivisionSurface } from './subdivision-surface';
import { edgeTags } from './ternary';

/** In pixels: points any closer could not be told apart. */
const MIN_SPACING = 7;
/** A face can bulge past its control points by about this share of its size. */
const BULGE = 0.25;
/** A grid's lines are drawn with at least this many steps. */
const LINE_STEPS = 4;

export interface LevelPoint {
  address: Address;
  x: number;
  y: number;
  colour: Rgba;
}

export interface LevelView {
  points: LevelPoint[];
  /** Polylines between them. */
  lines: number[][];
  /** Whether points were left out because they lie too close at this zoom. */
  isCrowded: boolean;
}

export function levelView(surface: SubdivisionSurface, level: number, visible: Box, zoom: number): LevelView {
  const { mesh } = surface;
  const topology = topologyOf(mesh);
  const steps = stepsAt(level);
  const out = new Float64Array(STRIDE);
  const points = new Map<string, LevelPoint>();
  const add = (address: Address): void => {
    if (points.has(addressKey(address))) return;
    surface.evaluate(cornerOf(mesh, address), address.i / steps, address.j / steps, out);
    points.set(addressKey(address), {
      address,
      x: out[0],
      y: out[1],
      colour: fromSpace(mesh.blending.space, [out[2], out[3], out[4], out[5]]),
    });
  };
  const view: LevelView = { points: [], lines: [], isCrowded: false };
  mesh.faces.forEach((_, face) => {
    const box = boundsOf(faceCurves(mesh, face));
    if (!overlap(growBox(box, BULGE * longerSide(box)), visible)) return;
    if ((longerSide(box) * zoom) / (2 * steps) < MIN_SPACING) return void (view.isCrowded = true);
    const fine = Math.max(steps, LINE_STEPS);
    for (const half of topology.halvesOf(face)) {
      for (let i = 0; i <= steps; i++) {
        const [across, along]: number[][] = [[], []];
        for (let j = 0; j <= steps; j++) add(canonical(mesh, addressAt(mesh, level, half, i, j)));
        for (let k = 0; k <= fine; k++) {
          surface.evaluate(half, i / steps, k / fine, out);
          across.push(out[0], out[1]);
          surface.evaluate(half, k / fine, i / steps, out);
          along.push(out[0], out[1]);
        }
        // The neighbouring grids draw the other two sides.
        if (i > 0) view.lines.push(across);
        if (i < steps) view.lines.push(along);
      }
    }
  });
  for (const { face, vertex, i, j } of mesh.details.filter((detail) => detail.level === level))
    add({ level, face, vertex, i, j });
  return { ...view, points: [...points.values()] };
}

/** The frames that edits at these points would be stored in. `depth` must be the surface's own. */
export function framesAt(mesh: Mesh, addresses: readonly Address[], depth: number): Frame[] {
  const probes = addresses.map((address) => ({ ...address }));
  const keys = new Set(probes.map(addressKey));
  const probed = changed(mesh, {
    details: [...mesh.details.filter((detail) => !keys.has(addressKey(detail))), ...probes],
  });
  const hierarchy = new Hierarchy(probed, edgeTags(probed), depth);
  hierarchy.update(probed);
  return probes.map((probe) => hierarchy.frames.get(probe) ?? { spokes: [] });
}
