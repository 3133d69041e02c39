/**
 * Any mesh as paths with linear gradients. They are fitted to a picture of the mesh, so every surface is alike to
 * them. Each smooth region becomes woven rows or triangles, whichever takes fewer layers.
 */
import type { ArtGroup } from '../artwork/artwork';
import { checkLayerCount, group } from '../artwork/build';
import type { Mesh } from '../document/mesh';
import { InputError } from '../errors';
import { boundsOf, longerSide, type Box } from '../geometry/box';
import { transformBox } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { outlineBounds, parseOutline } from '../geometry/outline';
import { ringOf, type Ring } from '../geometry/polygon';
import { LIMITS } from '../limits';
import { surfaceOf } from '../surface/create-surface';
import { clustersOf } from './clusters';
import { triangleCovering, wovenCovering, type Covering } from './coverings';
import { HIDDEN } from './fit-plane';
import {
  areaWithin,
  place,
  sheetOf,
  sheetOfCluster,
  shownRings,
  WELD,
  type Placed,
  type Area,
  type Sheet,
} from './sheet';
import { countSheet, layersInRegion, sheetArt } from './sheet-art';
import { Triangulator } from './triangles';

/** The longer side of all the meshes together, in the pixels that they are fitted to. */
const WORKING_SIDE = 720;
/** Every triangle keeps to the tolerance in its worst channel, which leaves the whole at about this share of it. */
const WHOLE_SHARE = 0.62;
/** As a share of the tolerance: how far one gradient may be off, where three would be exact. */
const ONE_FILL_SHARE = 0.75;
/** The fewest triangles that have been seen to beat a weave. */
const FEW_LAYERS = 8;
/** Triangles are split in rounds, so their count can pass a limit by a few. */
const SPARE_LAYERS = 20;

export interface VectorMesh {
  layers: number;
  /** Root mean square, in levels of 255. */
  error: number;
  artwork(): ArtGroup;
}

/** An area, and its covering once that is settled. Without one, it gets as many triangles as there is room for. */
interface Job {
  area: Area;
  rings?: Ring[];
  hasOpacity: boolean;
  covering?: Covering;
}

/** `quality` is from 0 to 1. It is lowered as far as needed to stay within the limit on layers. */
export function vectorise(meshes: readonly Mesh[], quality: number): VectorMesh {
  const clips = meshes.map((mesh) => (mesh.clip ? parseOutline(mesh.clip) : undefined));
  const boxes = meshes.map((mesh, i) =>
    commonBox(transformBox(mesh.placement, surfaceOf(mesh, 0).bounds()), clips[i] && outlineBounds(clips[i])),
  );
  const scale = WORKING_SIDE / longerSide(boundsOf(boxes.flatMap((box) => (box ? [ringOf(box)] : []))));
  const placed = meshes.flatMap((mesh, i) => (boxes[i] ? [place(mesh, clips[i], boxes[i], scale)] : []));
  const sheets = sheetsOf(placed, scale).filter(({ subject }) =>
    subject.roles.some((role) => role !== HIDDEN),
  );
  if (sheets.length === 0) throw new InputError('No part of the mesh lies inside its outline.');

  // In levels: 3.2 at the lowest quality, and an eighth of that at the highest.
  const tolerance = 3.2 * 0.125 ** quality;
  const plans = sheets.map((sheet) => jobsFor(sheet, tolerance));
  const overhead = sheets.reduce((sum, { masks }) => sum + 2 * masks.length + 2, SPARE_LAYERS);
  const coverings = settle(plans.flat(), tolerance, LIMITS.vectorLayers - overhead);
  let next = 0;
  const parts = plans.map((jobs) => jobs.map(({ rings }) => ({ rings, covering: coverings[next++] })));

  const counts = sheets.map((sheet, i) => countSheet(sheet, parts[i]));
  const layers = counts.reduce((sum, count) => sum + count, sheets.length > 1 || counts[0] === 1 ? 1 : 0);
  return {
    layers,
    error: Math.sqrt(
      coverings.reduce((sum, { squares }) => sum + squares, 0) /
        coverings.reduce((sum, { count }) => sum + count, 1e-9),
    ),
    artwork() {
      checkLayerCount(layers);
      const decimals = clamp(Math.ceil(Math.log10(200 * scale)), 1, 9);
      const [first, ...others] = sheets.map((sheet, i) => sheetArt(sheet, parts[i], decimals));
      if (others.length > 0) return group('Gradient meshes', [first, ...others]);
      return first.kind === 'group' ? first : group('Gradient mesh', [first]);
    },
  };
}

function sheetsOf(placed: readonly Placed[], scale: number): Sheet[] {
  if (placed.length === 1) return [sheetOf(placed[0], scale)];
  const shapes = placed.map((each) => shownRings(each, scale));
  return clustersOf(shapes, WELD / scale).map((members) =>
    members.length === 1
      ? sheetOf(placed[members[0]], scale)
      : sheetOfCluster(
          members.map((i) => placed[i]),
          members.map((i) => shapes[i]),
          scale,
        ),
  );
}

const wholeOf = (sheet: Sheet): Job => ({ area: sheet, hasOpacity: sheet.alpha === undefined });

const layersOf = ({ covering, rings }: Job): number =>
  covering?.coats.reduce((sum, coat) => sum + (rings ? layersInRegion(coat) : coat.layers), 0) ?? Infinity;

/** The whole sheet in one covering, or each region in its own. One weave can run across all the letters of a word. */
function jobsFor(sheet: Sheet, tolerance: number): Job[] {
  const whole = measured(wholeOf(sheet), tolerance);
  const regions = layersOf(whole) > FEW_LAYERS ? sheet.regions() : [];
  const jobs: Job[] = [];
  let layers = 0;
  for (const rings of regions) {
    const area = areaWithin(sheet, rings);
    if (!area) continue;
    jobs.push(measured({ area, rings, hasOpacity: whole.hasOpacity }, tolerance));
    layers += layersOf(jobs[jobs.length - 1]);
    if (whole.covering && layers >= layersOf(whole)) return [whole];
  }
  return jobs.length > 0 ? jobs : [whole];
}

/** With the lighter covering, if there is a weave to measure triangles against. */
function measured(job: Job, tolerance: number): Job {
  const { area, hasOpacity } = job;
  const woven = { ...job, covering: wovenCovering(area, hasOpacity, WHOLE_SHARE * tolerance) };
  if (!woven.covering || layersOf(woven) <= FEW_LAYERS) return woven;
  const triangulator = new Triangulator(area.subject);
  triangulator.refine(tolerance, 0, layersOf(woven) / woven.covering.coats.length);
  if (!triangulator.isWithin(tolerance)) return woven;
  const triangles = {
    ...job,
    covering: triangleCovering(area, triangulator, hasOpacity, ONE_FILL_SHARE * tolerance),
  };
  return layersOf(triangles) < layersOf(woven) ? triangles : woven;
}

/** A covering for each job, within `room` layers. The worst triangles of all go first, so that if layers run out, each has had its share. */
function settle(given: readonly Job[], tolerance: number, room: number): Covering[] {
  const settled = (job: Job): number => (job.covering ? layersOf(job) : 0);
  // Weaves cannot give way a little, so if they alone would crowd the rest out, all become triangles.
  const isCrowded = given.reduce((sum, job) => sum + settled(job), 0) > 0.8 * room;
  const jobs = given.map((job) =>
    isCrowded && settled(job) > FEW_LAYERS ? { ...job, covering: undefined } : job,
  );
  const open = jobs
    .filter(({ covering }) => !covering)
    .map((job) => {
      const triangulator = new Triangulator(job.area.subject);
      return {
        job,
        triangulator,
        cost: job.hasOpacity ? 2 : 1,
        count: triangulator.refine(Infinity, Infinity, 0),
      };
    });
  let spare =
    room -
    jobs.reduce((sum, job) => sum + settled(job), 0) -
    open.reduce((sum, { cost, count }) => sum + cost * (count + 2), 0);
  for (let urgency = 2 ** 22; urgency >= 1; urgency /= 2) {
    for (const each of open) {
      const count = each.triangulator.refine(tolerance, each.cost * urgency, each.count + spare / each.cost);
      spare -= each.cost * (count - each.count);
      each.count = count;
    }
  }
  for (const { job, triangulator } of open)
    job.covering = triangleCovering(job.area, triangulator, job.hasOpacity, ONE_FILL_SHARE * tolerance);
  return jobs.flatMap(({ covering }) => covering ?? []);
}

function commonBox(a: Box, b: Box = a): Box | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [width, height] = [
    Math.min(a.x + a.width, b.x + b.width) - x,
    Math.min(a.y + a.height, b.y + b.height) - y,
  ];
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}
