/** Displacements measured against the edges round a point (Verstraaten and Kosinka 2018). */
import type { LocalOffset } from '../document/mesh';
import type { Point } from '../geometry/matrix';
import { norm } from '../geometry/numbers';
import { angleBetween } from '../geometry/polygon';

/** Two edges nearer to parallel than this sine are no basis. */
const MIN_SINE = 0.1;

/** The edges at a point, in order, before any edit of its own level. Sector i lies after spoke i. */
export interface Frame {
  spokes: Point[];
  /** On the boundary: the sector that lies outside the mesh. */
  outside?: number;
}

const cross = ([ax, ay]: Point, [bx, by]: Point): number => ax * by - ay * bx;
const sidesOf = ({ spokes }: Frame, sector: number): [Point, Point] => [
  spokes[sector % spokes.length],
  spokes[(sector + 1) % spokes.length],
];
const openingOf = (first: Point, second: Point): number => angleBetween(...first, ...second) || 2 * Math.PI;

/** The sector that a direction lies in. */
function sectorOf({ spokes }: Frame, direction: Point): number {
  const turns = spokes.map((spoke) => angleBetween(...spoke, ...direction));
  return turns.indexOf(Math.min(...turns));
}

export function encodeOffset(frame: Frame, offset: Point): LocalOffset {
  const sector = sectorOf(frame, offset);
  const [first, second] = sidesOf(frame, sector);
  const lengths = norm(...first) * norm(...second);
  const area = cross(first, second);
  if (frame.outside === undefined && area > MIN_SINE * lengths)
    return { sector, kind: 'affine', a: cross(offset, second) / area, b: cross(first, offset) / area };
  const share = angleBetween(...first, ...offset) / openingOf(first, second);
  return { sector, kind: 'polar', a: share, b: lengths > 0 ? norm(...offset) / Math.sqrt(lengths) : 0 };
}

export function decodeOffset(frame: Frame, local: LocalOffset | null | undefined): Point {
  if (!local) return [0, 0];
  const { sector, kind, a, b } = local;
  const [first, second] = sidesOf(frame, sector);
  if (kind === 'affine') return [a * first[0] + b * second[0], a * first[1] + b * second[1]];
  const angle = Math.atan2(first[1], first[0]) + a * openingOf(first, second);
  const length = b * Math.sqrt(norm(...first) * norm(...second));
  return [length * Math.cos(angle), length * Math.sin(angle)];
}
