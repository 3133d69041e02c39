import type { MeshDocument } from '../document/mesh';
import { boundsOf, type Box } from '../geometry/box';
import { multiply, translation } from '../geometry/matrix';
import { formatOutline, outlineBounds, parseOutline, transformOutline } from '../geometry/outline';

/** In units of the canvas: an outline that is out by less only has rounded numbers. */
const SLACK = 0.05;

/** By whole units. It is the same object if it holds the box already. */
export function grownToHold(page: Box, { x, y, width, height }: Box): Box {
  const margins = [
    page.x - x,
    page.y - y,
    x + width - page.x - page.width,
    y + height - page.y - page.height,
  ].map((reach) => Math.max(0, Math.ceil(reach - SLACK)));
  if (margins.every((margin) => margin === 0)) return page;
  const [left, top, right, bottom] = margins;
  return {
    x: page.x - left,
    y: page.y - top,
    width: left + page.width + right,
    height: top + page.height + bottom,
  };
}

/**
 * The document on a canvas grown, by whole units, to hold its clips: a script's tails reach out of the text layer's
 * box. It is the same object if nothing overhangs.
 */
export function withOverhang(document: MeshDocument): MeshDocument {
  const { canvas, meshes } = document;
  const clips = meshes.map(({ clip }) => parseOutline(clip ?? []));
  const boxes = clips.map(outlineBounds).map(({ x, y, width, height }) => [x, y, x + width, y + height]);
  const page = { x: 0, y: 0, ...canvas };
  const grown = grownToHold(page, boundsOf(boxes));
  if (grown === page) return document;
  const shift = translation(-grown.x, -grown.y);
  return {
    ...document,
    canvas: { width: grown.width, height: grown.height },
    meshes: meshes.map((mesh, i) => ({
      ...mesh,
      placement: multiply(shift, mesh.placement),
      clip: mesh.clip && formatOutline(transformOutline(shift, clips[i])),
    })),
  };
}
