/** How a document relates to the layer that it is shown on. */
import type { Mesh, MeshDocument } from '../document/mesh';
import { pointAt } from '../geometry/bezier';
import { longerSide } from '../geometry/box';
import { flatten } from '../geometry/flatten';
import { multiply, scaling } from '../geometry/matrix';
import { formatOutline, outlineBounds, parseOutline, transformOutline } from '../geometry/outline';
import { transformPath, type FilledPath } from '../geometry/path';
import { distanceToRing, ringOf } from '../geometry/polygon';
import { boundaryPath } from './queries';
import { changed } from './topology';

/** As a share of the layer's size: a boundary this near its outline has not been moved. */
const NEAR = 1 / 400;
const MAX_PROBES = 400;

export interface LayerShape {
  width: number;
  height: number;
  paths: FilledPath[];
}

/** Stretched to the layer's size, and clipped by its outline. A mesh among several keeps a clip of its own. */
export function onLayer(document: MeshDocument, { width, height, paths }: LayerShape): MeshDocument {
  const stretch = scaling(width / document.canvas.width, height / document.canvas.height);
  const stretched = (clip: FilledPath[]): FilledPath[] =>
    formatOutline(transformOutline(stretch, parseOutline(clip)));
  const clipOf = ({ clip }: Mesh): FilledPath[] =>
    clip && document.meshes.length > 1 ? stretched(clip) : paths;
  return {
    ...document,
    canvas: { width, height },
    meshes: document.meshes.map((mesh) =>
      changed(mesh, {
        placement: multiply(stretch, mesh.placement),
        clip: clipOf(mesh),
        ...(mesh.formerClip && { formerClip: stretched(mesh.formerClip) }),
      }),
    ),
  };
}

/** Whether the boundary has left both the clip's outline and the box round it, where a grid's lies. */
export function hasOwnOutline(mesh: Mesh): boolean {
  if (!mesh.clip) return false;
  const outline = parseOutline(mesh.clip);
  const bounds = outlineBounds(outline);
  const near = NEAR * longerSide(bounds);
  const rings = outline.flatMap(({ path }) => flatten(path, { tolerance: near / 3, maxTurn: Infinity }));
  const curves = transformPath(mesh.placement, boundaryPath(mesh)).flatMap((subpath) => subpath.curves);
  const probes = curves
    .filter((_, k) => k % Math.ceil(curves.length / MAX_PROBES) === 0)
    .flatMap((curve) => [0, 0.3, 0.7].map((t) => pointAt(curve, t)));
  return [rings, [ringOf(bounds)]].every((lines) =>
    probes.some(([x, y]) => lines.every((ring) => distanceToRing(ring, x, y) > near)),
  );
}
