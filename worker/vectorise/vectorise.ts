/** Any mesh as tucked triangles with linear gradients. It is fitted to a picture of the mesh, so every surface is alike to it. */
import type { ArtGroup } from '../artwork/artwork';
import { checkLayerCount, filled, group, outlineMask, polygonPath } from '../artwork/build';
import { tuck } from '../artwork/tuck';
import { withAlpha, type Rgba } from '../colour/rgba';
import type { Mesh } from '../document/mesh';
import { InputError } from '../errors';
import { boundsOf, longerSide, type Box } from '../geometry/box';
import { invert, multiply, transformBox, transformPoints, type Matrix } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { formatOutline, outlineBounds, parseOutline, type Outline } from '../geometry/outline';
import { ringOf } from '../geometry/polygon';
import { LIMITS } from '../limits';
import { outlineCoverage } from '../raster/clip';
import { composeMeshes } from '../raster/compose';
import { placedSeams } from '../raster/seams';
import { fillView } from '../raster/views';
import { surfaceOf } from '../surface/create-surface';
import { STRIDE } from '../surface/patch';
import { stretchOf } from '../surface/tessellate';
import { CLEAN, HIDDEN, SHOWN, type Subject } from './fit-plane';
import { addHardEdges } from './hard-edges';
import { foldLinesOf, silhouetteOf } from './silhouette';
import { triangleFills } from './triangle-fills';
import { Triangulator } from './triangles';

/** The longer side of all the meshes together, in the pixels that they are fitted to. */
const WORKING_SIDE = 720;

interface Part {
  name: string;
  triangulator: Triangulator;
  /** From its pixels to the canvas. */
  toCanvas: Matrix;
  /** Innermost first. */
  masks: Outline[];
  /** Undefined if it varies. */
  alpha: number | undefined;
}

export interface VectorMesh {
  layers: number;
  /** Root mean square, in levels of 255. */
  error: number;
  artwork(): ArtGroup;
}

/** `quality` is from 0 to 1. It is lowered as far as needed to stay within the limit on layers. */
export function vectorise(meshes: readonly Mesh[], quality: number): VectorMesh {
  const outlines = meshes.map((mesh) => (mesh.clip ? parseOutline(mesh.clip) : undefined));
  const boxes = meshes.map((mesh, i) =>
    commonBox(
      transformBox(mesh.placement, surfaceOf(mesh, 0).bounds()),
      outlines[i] && outlineBounds(outlines[i]),
    ),
  );
  const scale = WORKING_SIDE / longerSide(boundsOf(boxes.flatMap((box) => (box ? [ringOf(box)] : []))));
  const parts = meshes.flatMap((mesh, i) => (boxes[i] ? [partOf(mesh, outlines[i], boxes[i], scale)] : []));

  // The worst triangles of all the meshes go first, so that if layers run out, each mesh has had its share.
  const wanted = 3.2 * 0.125 ** quality;
  const costOf = (part: Part, triangles: number): number =>
    part.masks.length * 2 + (part.alpha === undefined ? 2 * triangles + 2 : triangles);
  const counts = parts.map(({ triangulator }) => triangulator.refine(Infinity, Infinity, 0));
  const total = (): number => parts.reduce((sum, part, i) => sum + costOf(part, counts[i]), 1);
  for (let urgency = 2 ** 22; urgency >= 1; urgency /= 2) {
    parts.forEach((part, i) => {
      const cost = part.alpha === undefined ? 2 : 1;
      const spare = (LIMITS.vectorLayers - 20 - total()) / cost;
      counts[i] = part.triangulator.refine(wanted, cost * urgency, counts[i] + spare);
    });
  }

  const results = parts.map(({ triangulator }) => triangulator.triangles());
  const shown = parts.flatMap((part, i) =>
    counts[i] > 0 ? [{ ...part, triangles: results[i].triangles }] : [],
  );
  if (shown.length === 0) throw new InputError('No part of the mesh lies inside its outline.');
  const layers = shown.reduce(
    (sum, part) => sum + costOf(part, part.triangles.length),
    shown.length > 1 ? 1 : 0,
  );
  return {
    layers,
    error: Math.sqrt(
      results.reduce((sum, { squares }) => sum + squares, 0) /
        results.reduce((sum, { count }) => sum + count, 1e-9),
    ),
    artwork() {
      checkLayerCount(layers);
      const decimals = clamp(Math.ceil(Math.log10(200 * scale)), 1, 9);
      const groups = shown.map(({ name, triangles, toCanvas, masks, alpha }) => {
        const rings = triangles.map(({ ring }) => transformPoints(toCanvas, ring));
        const paths = tuck(rings).map((pieces) => polygonPath(pieces, decimals));
        const paint = (colourOf: (colour: Rgba) => Rgba): ArtGroup['children'] =>
          paths.map((path, k) =>
            filled(path, triangleFills(rings[k], triangles[k].colours.map(colourOf), (0.75 * wanted) / 255)),
          );
        const colours = paint((colour) => withAlpha(colour, 1));
        const content =
          alpha === undefined
            ? [
                group(
                  'Colour',
                  colours,
                  group(
                    'Opacity',
                    paint(([, , , a]) => [a, a, a, 1]),
                  ),
                ),
              ]
            : colours;
        return masks
          .slice(1)
          .reduce(
            (inner, mask) => group(name, [inner], outlineMask(mask)),
            group(name, content, outlineMask(masks[0]), alpha),
          );
      });
      return groups.length === 1 ? groups[0] : group('Gradient meshes', groups);
    },
  };
}

function commonBox(a: Box, b: Box = a): Box | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [width, height] = [
    Math.min(a.x + a.width, b.x + b.width) - x,
    Math.min(a.y + a.height, b.y + b.height) - y,
  ];
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

function partOf(mesh: Mesh, clip: Outline | undefined, box: Box, scale: number): Part {
  const { view } = fillView(box, scale);
  const matrix = multiply(view.matrix, mesh.placement);
  const surface = surfaceOf(mesh, stretchOf(matrix));
  const silhouette = silhouetteOf(surface, 1 / stretchOf(matrix));
  const pixels = composeMeshes([{ ...mesh, clip: formatOutline(silhouette) }], view, {
    clip: 'bleed',
    surfaces: [surface],
  });
  const covered = outlineCoverage(silhouette, view);
  const window = clip ? outlineCoverage(clip, view) : covered;
  const roles = Uint8Array.from(covered, (share, i) =>
    share === 0 || window[i] === 0 ? HIDDEN : share > 200 ? CLEAN : SHOWN,
  );
  const subject: Subject = { pixels, roles, hardEdges: [] };
  const lines = [
    ...placedSeams(surface.seams(), matrix).map(({ points }) => points.filter((_, k) => k % STRIDE < 2)),
    ...foldLinesOf(surface, 1 / stretchOf(matrix)).map((line) => transformPoints(matrix, line)),
  ];
  addHardEdges(subject, lines, covered);

  let [least, most] = [255, 0];
  roles.forEach(
    (role, i) =>
      role === CLEAN &&
      ([least, most] = [Math.min(least, pixels.data[4 * i + 3]), Math.max(most, pixels.data[4 * i + 3])]),
  );
  const fillsClip = clip && window.every((share, i) => covered[i] + 64 >= share);
  return {
    name: mesh.name ?? 'Gradient mesh',
    triangulator: new Triangulator(subject),
    toCanvas: invert(view.matrix),
    masks: fillsClip ? [clip] : clip ? [silhouette, clip] : [silhouette],
    alpha: most - least <= 1 ? Math.max(least, most) / 255 : undefined,
  };
}
