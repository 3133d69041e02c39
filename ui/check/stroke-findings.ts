/** Judges the geometry that Figma gives for strokes. */
import type { LayerStroke } from '../../worker/document/layer-stroke';
import type { FilledPath } from '../../worker/geometry/path';
import { experiment, SHEET, type Finding } from './measure';

function covers(paths: readonly FilledPath[], x: number, y: number): boolean {
  const context = document.createElement('canvas').getContext('2d');
  return paths.some(({ data, rule }) => context?.isPointInPath(new Path2D(data), x, y, rule));
}

/** Each end of the band that the outline does not clip, in weights outward from the left side, must be in its place. */
export async function strokeBands(opacity: number): Promise<Finding> {
  for (const [align, ...ends] of [
    ['CENTER', -0.5, 0.5],
    ['INSIDE', -1],
    ['OUTSIDE', 1],
  ] as const) {
    const { paths, weight } = await experiment('stroke', align, opacity);
    const reaches = (out: number): boolean => covers(paths, -out * weight, SHEET.height / 2);
    if (!ends.every((end) => reaches(0.8 * end) && !reaches(1.2 * end)))
      return { passes: false, detail: `strokeAlign ${align}` };
  }
  return { passes: true };
}

export async function centreLines(): Promise<Finding> {
  const { line, path } = await experiment('openStrokes');
  if (!runsAlongMiddle(line, 0, SHEET.width)) return { passes: false, detail: 'on a line' };
  if (!runsAlongMiddle(path, SHEET.width, 0)) return { passes: false, detail: 'on an open path' };
  return { passes: true };
}

/** Whether a level stroke's centre line runs from one x to another, down the middle of its band. */
function runsAlongMiddle(stroke: LayerStroke | undefined, from: number, to: number): boolean {
  if (!stroke?.line?.data) return false;
  const path = document.createElementNS('http://www.w3.org/2000/svg', 'path');
  path.setAttribute('d', stroke.line.data);
  const [start, end] = [0, path.getTotalLength()].map((length) => path.getPointAtLength(length));
  if (Math.abs(start.x - from) + Math.abs(end.x - to) > 1) return false;
  const { width } = stroke.line;
  const reaches = (out: number): boolean => covers(stroke.paths, SHEET.width / 2, start.y + out * width);
  return [-1, 1].every((side) => reaches(0.4 * side) && !reaches(0.6 * side));
}
