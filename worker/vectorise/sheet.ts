/** One mesh, or several that abut, as a picture to fit, with the masks that its layers go under. */
import type { Mesh } from '../document/mesh';
import { intersect, resolve } from '../geometry/booleans';
import { boundsOf, growBox, overlap, type Box } from '../geometry/box';
import { invert, multiply, transformPoints, translation, type Matrix } from '../geometry/matrix';
import { formatOutline, outlineRings, type Outline } from '../geometry/outline';
import { ringsToPath } from '../geometry/path';
import type { Ring } from '../geometry/polygon';
import { outlineCoverage } from '../raster/clip';
import { composeMeshes } from '../raster/compose';
import { shadePixels } from '../raster/mesh-shading';
import { spreadKnown } from '../raster/paint-sampler';
import { blankPixels, partOfView, type View } from '../raster/pixels';
import { placedSeams } from '../raster/seams';
import { fillView } from '../raster/views';
import { surfaceOf, type AnySurface } from '../surface/create-surface';
import { STRIDE } from '../surface/patch';
import { stretchOf } from '../surface/tessellate';
import { visibleParts } from './clusters';
import { CLEAN, HIDDEN, SHOWN, type Subject } from './fit-plane';
import { addHardEdges } from './hard-edges';
import { regionsOf } from './regions';
import { foldLinesOf, silhouetteOf } from './silhouette';

/** Of 255: a pixel that is covered less has been blended with what lies beside the mesh. */
const WELL_COVERED = 200;
/** In pixels: how closely rings follow their curves, and the gap between two that counts as none. */
const FLATNESS = 0.04;
export const WELD = 0.5;

/** A picture of a mesh, or of one region of it. */
export interface Area {
  subject: Subject;
  /** From its pixels to the canvas. */
  toCanvas: Matrix;
  /** On the canvas. */
  box: Box;
}

export interface Sheet extends Area {
  name: string;
  view: View;
  /** In pixels: where its picture might step. */
  lines: Ring[];
  /** On the canvas: the parts that may each be smooth, if the whole is not. */
  regions(): Ring[][];
  /** Innermost first. */
  masks: Outline[];
  /** Undefined if it varies. */
  alpha: number | undefined;
}

/** A mesh at the working scale. */
export interface Placed {
  surface: AnySurface;
  silhouette: Outline;
  clip: Outline | undefined;
  /** Round what shows of it. */
  box: Box;
}

export function place(mesh: Mesh, clip: Outline | undefined, box: Box, scale: number): Placed {
  const zoom = scale * stretchOf(mesh.placement);
  const surface = surfaceOf(mesh, zoom);
  return { surface, silhouette: silhouetteOf(surface, 1 / zoom), clip, box };
}

/** What shows of a mesh, on the canvas. */
export function shownRings({ silhouette, clip }: Placed, scale: number): Ring[] {
  const flatness = { tolerance: FLATNESS / scale, maxTurn: Infinity };
  const own = outlineRings(silhouette, flatness);
  return clip ? intersect(own, outlineRings(clip, flatness)) : own;
}

export function sheetOf({ surface, silhouette, clip, box }: Placed, scale: number): Sheet {
  const { view } = fillView(box, scale);
  const { mesh } = surface;
  const pixels = composeMeshes([{ ...mesh, clip: formatOutline(silhouette), shading: undefined }], view, {
    clip: 'bleed',
    surfaces: [surface],
  });
  // The form is that of the mesh's own clip.
  shadePixels(pixels, mesh, view);
  const covered = outlineCoverage(silhouette, view);
  const window = clip ? outlineCoverage(clip, view) : covered;
  const roles = Uint8Array.from(covered, (share, i) =>
    share === 0 || window[i] === 0 ? HIDDEN : share > WELL_COVERED ? CLEAN : SHOWN,
  );
  const fillsClip = clip && window.every((share, i) => covered[i] + 64 >= share);
  return {
    ...measure({ pixels, roles, hardEdges: [] }, view, linesOf(surface, view), covered),
    name: mesh.name ?? 'Gradient mesh',
    box,
    regions: () => regionsOf(surface, FLATNESS / scale),
    masks: fillsClip ? [clip] : clip ? [silhouette, clip] : [silhouette],
  };
}

/** Meshes that abut, each with its `shownRings`, under one mask. */
export function sheetOfCluster(members: readonly Placed[], shapes: Ring[][], scale: number): Sheet {
  const box = boundsOf(shapes.flat());
  const { view } = fillView(box, scale);
  const surfaces = members.map(({ surface }) => surface);
  const pixels = composeMeshes(
    surfaces.map(({ mesh }) => mesh),
    view,
    { clip: 'apply', surfaces },
  );
  const mask: Outline = [
    { path: ringsToPath(resolve(shapes.flat(), 'nonzero', WELD / scale)), rule: 'nonzero' },
  ];
  const covered = outlineCoverage(mask, view);
  // This picture fades at its rim, a little differently from the mask.
  const isInside = (i: number): boolean =>
    [0, 1, -1, view.width, -view.width].every((step) => covered[i + step] === 255);
  const roles = Uint8Array.from(covered, (share, i) => (share === 0 ? HIDDEN : isInside(i) ? CLEAN : SHOWN));
  const lines = [
    ...shapes.flat().map((ring) => transformPoints(view.matrix, [...ring, ring[0], ring[1]])),
    ...surfaces.flatMap((surface) => linesOf(surface, view)),
  ];
  return {
    ...measure({ pixels, roles, hardEdges: [] }, view, lines, covered),
    name: 'Gradient meshes',
    box,
    regions: () => visibleParts(shapes),
    masks: [mask],
  };
}

function linesOf(surface: AnySurface, view: View): Ring[] {
  const matrix = multiply(view.matrix, surface.mesh.placement);
  return [
    ...placedSeams(surface.seams(), matrix).map(({ points }) => points.filter((_, k) => k % STRIDE < 2)),
    ...foldLinesOf(surface, 1 / stretchOf(matrix)).map((line) => transformPoints(matrix, line)),
  ];
}

/** Finds a picture's hard edges, and whether its opacity varies. */
function measure(
  subject: Subject,
  view: View,
  lines: Ring[],
  covered: Uint8ClampedArray,
): Pick<Sheet, 'subject' | 'view' | 'lines' | 'toCanvas' | 'alpha'> {
  addHardEdges(subject, lines, covered);
  carryColourOn(subject);
  const { pixels, roles } = subject;
  let [least, most] = [255, 0];
  roles.forEach((role, i) => {
    if (role !== CLEAN) return;
    least = Math.min(least, pixels.data[4 * i + 3]);
    most = Math.max(most, pixels.data[4 * i + 3]);
  });
  return {
    subject,
    view,
    lines,
    toCanvas: invert(view.matrix),
    alpha: most - least <= 1 ? Math.max(least, most) / 255 : undefined,
  };
}

/** The part of a sheet inside some rings on the canvas. Undefined if none of it shows. */
export function areaWithin({ subject: whole, view, lines }: Sheet, rings: readonly Ring[]): Area | undefined {
  const part = partOfView(
    view,
    growBox(boundsOf(rings.map((ring) => transformPoints(view.matrix, ring))), 2),
  );
  if (!part) return undefined;
  const covered = outlineCoverage([{ path: ringsToPath(rings), rule: 'nonzero' }], part);
  const pixels = blankPixels(part.width, part.height);
  const roles = new Uint8Array(covered.length);
  for (let y = 0, to = 0; y < part.height; y++) {
    const row = (part.y + y) * view.width + part.x;
    pixels.data.set(whole.pixels.data.subarray(4 * row, 4 * (row + part.width)), 4 * to);
    for (let x = 0; x < part.width; x++, to++)
      roles[to] =
        covered[to] === 0 ? HIDDEN : Math.min(whole.roles[row + x], covered[to] === 255 ? CLEAN : SHOWN);
  }
  if (roles.every((role) => role === HIDDEN)) return undefined;
  const subject: Subject = { pixels, roles, hardEdges: [] };
  const shift = translation(-part.x, -part.y);
  addHardEdges(
    subject,
    lines.filter((line) => overlap(boundsOf([line]), part)).map((line) => transformPoints(shift, line)),
    covered,
  );
  carryColourOn(subject);
  return { subject, toCanvas: invert(part.matrix), box: boundsOf(rings) };
}

/**
 * Gives every pixel that is not clean the colour of the nearest that is. A sliver of a triangle along the outline
 * has no clean pixel to go by, and would otherwise take the black of the empty canvas.
 */
function carryColourOn({ pixels, roles }: Subject): void {
  // A hairline has no clean pixel at all.
  if (!roles.includes(CLEAN))
    roles.forEach((role, i) => role === SHOWN && pixels.data[4 * i + 3] > 0 && (roles[i] = CLEAN));
  spreadKnown(
    pixels,
    roles.map((role) => Number(role === CLEAN)),
    Infinity,
  );
}
