/**
 * Cross derivatives that join any two faces smoothly, each from its own data: Chiyokura and Kimura's method,
 * as Hettinga et al. 2019 give it for colour in section 3.1.
 *
 *     D0   D1   D2   D3      theirs      ours
 *     ^    ^    ^    ^       a0 to a3    D0 to D3, the ribbon. D0 and D3 are the next sides' handles.
 *     |    |    |    |       c0 to c2    the legs of the side's control polygon. Without slopes, only c1 has colour.
 *     +-c0-+-c1-+-c2-+       b0, b3      n0, n1: the unit normals of c0 and c2
 *                            k, h        k, g: D0 = k0 n0 + g0 c0, and D3 = k1 n1 + g1 c2
 */
import { norm } from '../geometry/numbers';
import type { FaceRim } from './face-rim';
import { ACROSS, addColour, COLOUR, SIDE_POINTS, STRIDE } from './patch';

/** The sine of about 12 degrees. A corner is straight when its handles are this near to opposite. */
const STRAIGHT = 0.2;
/** A retracted handle has no direction, so it is taken to be this share of the chord. */
const MIN_HANDLE = 1e-3;
/** A side that is a single point still needs some direction, or its normal would be 0/0. */
const ANY_HANDLE = [1e-9, 0];

/** A neighbouring handle, split along an end of the edge (g, in tangents) and across it (k, in units). */
interface RibbonEnd {
  normalX: number;
  normalY: number;
  k: number;
  g: number;
  /** Whether the corner is straight or concave. */
  isOpen: boolean;
  /** The colour of the unit normal is so much of the other side's handle's, and so much of the leg's. */
  fromOther: number;
  fromLeg: number;
}

/** From a side's end to its next control point, or failing that a short step toward the one after. */
function handleOf(controls: Float64Array, end: number, step: number): [number, number] {
  const toward = (k: number): [number, number] => [
    controls[STRIDE * (end + k * step)] - controls[STRIDE * end],
    controls[STRIDE * (end + k * step) + 1] - controls[STRIDE * end + 1],
  ];
  const least = MIN_HANDLE * norm(...toward(3));
  const [x, y] = [1, 2, 3].map(toward).find((vector) => norm(...vector) > least) ?? ANY_HANDLE;
  const scale = norm(...toward(1)) > least ? 1 : MIN_HANDLE;
  return [scale * x, scale * y];
}

/**
 * 1/k, for a vector that reaches k across a side: its change of colour times this is the slope across the side.
 * A vector that lies along the side tells nothing of that slope, so there this goes to 0 and not to infinity.
 */
export const slopeShare = (k: number, length: number): number =>
  k / Math.max(k * k, (STRAIGHT * length) ** 2);

/** `own` is the side's handle at that end, `sign` turns it into a leg, and a is the other side's handle there. */
function ribbonEnd(
  own: [number, number],
  sign: number,
  [ax, ay]: [number, number],
  isAdjusted: boolean,
): RibbonEnd {
  const [cx, cy] = [sign * own[0], sign * own[1]];
  const length = norm(cx, cy);
  const [normalX, normalY] = [-cy / length, cx / length];
  let k = ax * normalX + ay * normalY;
  let g = (ax * cx + ay * cy) / (length * length);
  const isStraight = Math.abs(k) < STRAIGHT * norm(ax, ay) && ax * own[0] + ay * own[1] < 0;
  const isOpen = isStraight || k < 0;
  const fromOther = slopeShare(k, norm(ax, ay));
  const fromLeg = -g * fromOther;
  if (isAdjusted) {
    // Section 3.3 flips the ribbon at a concave corner. The other two guards are ours: the first
    // keeps an edge between straight corners smooth, the last keeps colour in range beside a long edge.
    // It shortens the whole vector: clamping g alone turns it, and folds obtuse triangles.
    if (isStraight) [k, g] = [norm(ax, ay), 0];
    else if (k < 0) [k, g] = [-k, -g];
    if (Math.abs(g) > 1) [k, g] = [k / Math.abs(g), Math.sign(g)];
  }
  return { normalX, normalY, k, g, isOpen, fromOther, fromLeg };
}

/**
 * Fills in each side's four inward vectors from the sides' curves. With `scales`, one for each side, the
 * ribbons are adjusted for a generalised Bézier patch. Returns whether any corner is straight or concave.
 * A corner's twists go to D1 of the side after it, to D2 of the side before, and with `scales` to their D0 and D3.
 */
export function addRibbons({ controls, twists }: FaceRim, scales?: readonly number[]): boolean {
  const sides = twists.length;
  const outs = Array.from({ length: sides }, (_, i) => handleOf(controls, SIDE_POINTS * i, 1));
  const backs = Array.from({ length: sides }, (_, i) =>
    handleOf(controls, SIDE_POINTS * ((i + sides - 1) % sides) + 3, -1),
  );
  let hasOpenCorner = false;
  for (let i = 0; i < sides; i++) {
    const next = (i + 1) % sides;
    const start = ribbonEnd(outs[i], 1, backs[i], scales !== undefined);
    const end = ribbonEnd(backs[next], -1, outs[next], scales !== undefined);
    hasOpenCorner ||= start.isOpen;
    const scale = scales?.[i] ?? 1;
    const [k0, g0, k1, g1] = [scale * start.k, scale * start.g, scale * end.k, scale * end.g];
    for (let c = 0, at = STRIDE * SIDE_POINTS * i; c < STRIDE; c++, at++) {
      const leg = (side: number, k: number): number =>
        controls[STRIDE * (SIDE_POINTS * side + k + 1) + c] - controls[STRIDE * (SIDE_POINTS * side + k) + c];
      const [back, out] = [-leg((i + sides - 1) % sides, 2), leg(next, 0)];
      const c0 = c < COLOUR ? outs[i][c] : leg(i, 0);
      const c1 = leg(i, 1);
      const c2 = c < COLOUR ? -backs[next][c] : leg(i, 2);
      const n0 =
        c === 0 ? start.normalX : c === 1 ? start.normalY : start.fromOther * back + start.fromLeg * c0;
      const n1 = c === 0 ? end.normalX : c === 1 ? end.normalY : end.fromOther * out + end.fromLeg * c2;
      // The paper's a1 and a2, with its b1 and b2 written out.
      controls[at + ACROSS * STRIDE] = c < COLOUR || scales ? k0 * n0 + g0 * c0 : back;
      controls[at + (ACROSS + 1) * STRIDE] = ((k0 + k1) * n0 + k0 * n1 + 2 * g0 * c1 + g1 * c0) / 3;
      controls[at + (ACROSS + 2) * STRIDE] = ((k0 + k1) * n1 + k1 * n0 + 2 * g1 * c1 + g0 * c2) / 3;
      controls[at + (ACROSS + 3) * STRIDE] = c < COLOUR || scales ? k1 * n1 + g1 * c2 : out;
    }
    const inward = [scales && twists[i]?.[2], twists[i]?.[0], twists[next]?.[1], scales && twists[next]?.[2]];
    inward.forEach((twist, k) => addColour(controls, STRIDE * (SIDE_POINTS * i + ACROSS + k), twist));
  }
  return hasOpenCorner;
}
