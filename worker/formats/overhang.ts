import type { MeshDocument } from '../document/mesh';
import { boundsOf } from '../geometry/box';
import { multiply, translation } from '../geometry/matrix';
import { formatOutline, outlineBounds, parseOutline, transformOutline } from '../geometry/outline';

/** In units of the canvas: an outline that is out by less only has rounded numbers. */
const SLACK = 0.05;

/**
 * The document on a canvas grown, by whole units, to hold its clips: a script's tails reach out of the text layer's
 * box. It is the same object if nothing overhangs.
 */
export function withOverhang(document: MeshDocument): MeshDocument {
  const { canvas, meshes } = document;
  const clips = meshes.map(({ clip }) => parseOutline(clip ?? []));
  const boxes = clips.map(outlineBounds).map(({ x, y, width, height }) => [x, y, x + width, y + height]);
  const { x, y, width, height } = boundsOf(boxes);
  const margins = [-x, -y, x + width - canvas.width, y + height - canvas.height].map((reach) =>
    Math.max(0, Math.ceil(reach - SLACK)),
  );
  if (margins.every((margin) => margin === 0)) return document;
  const [left, top, right, bottom] = margins;
  const shift = translation(left, top);
  return {
    ...document,
    canvas: { width: left + canvas.width + right, height: top + canvas.height + bottom },
    meshes: meshes.map((mesh, i) => ({
      ...mesh,
      placement: multiply(shift, mesh.placement),
      clip: mesh.clip && formatOutline(transformOutline(shift, clips[i])),
    })),
  };
}
