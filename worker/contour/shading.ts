/** The colour at each share of the depth. Profiles, patterns and feathering only reshape the ramp. */
import { toneUnder } from '../colour/materials';
import { colourAlong, refineStops, type Stop } from '../colour/ramp';
import { colourGap, withAlpha, type Rgba } from '../colour/rgba';
import { toned, tonesOf, tonesOfLight } from '../colour/tones';
import type { ContourDocument } from '../document/contour';
import { smoothstep } from '../geometry/numbers';
import { LIMITS } from '../limits';
import { firstReaching, riseAt, tiltAt } from './profile';
import { remember } from '../remember';

/** The width of a hard step, as a share of the depth. */
const HAIR = 2e-5;
const JUMP = 2 / 255;
/** Slicing a ramp adds two. */
export const STOPS_IN_A_PATH = LIMITS.gradientStops - 2;

export type ColourAt = (share: number) => Rgba;

/** Unlit, on one side of the outline: 1 is inside, -1 outside. */
export function colouring(document: ContourDocument, side: number): ColourAt {
  const { ramp, profile, feather, pattern } = document;
  const rampAt = colourAlong(ramp);
  return (share) => {
    const rise = riseAt(profile, share);
    const colour: Rgba = feather === 'fill' ? [1, 1, 1, 1] : rampAt(rampPosition(pattern, rise));
    // Along a stroke the fade runs across the ramp, so it is not in it.
    if (feather === 'none' || document.direction) return colour;
    // A dome rises steeply from its outline. Eased, it fades out with no edge.
    const inward = document.form ? smoothstep(rise) : rise;
    const opacity = document.side === 'both' ? (1 + side * rise) / 2 : side > 0 ? inward : 1 - rise;
    return withAlpha(colour, colour[3] * opacity);
  };
}

function rampPosition({ repeat, isMirrored, steps }: ContourDocument['pattern'], rise: number): number {
  const run = Math.min(Math.floor(rise * repeat), repeat - 1);
  let position = rise * repeat - run;
  if (steps > 1) position = Math.min(Math.floor(position * steps), steps - 1) / (steps - 1);
  return isMirrored && run % 2 === 1 ? 1 - position : position;
}

/** The shares at which the colour turns or jumps, in order. A jump has one on each side. */
function knotsOf({ ramp, profile, pattern }: ContourDocument, colourOf: ColourAt): number[] {
  const { repeat, isMirrored, steps } = pattern;
  const inRun =
    steps > 1
      ? Array.from({ length: steps }, (_, i) => i / steps)
      : ramp.stops.map(({ position }) => position);
  const knots = [0, 1];
  for (let run = 0; run < repeat; run++) {
    for (const position of [0, ...inRun, 1]) {
      const rise = (run + (isMirrored && run % 2 === 1 && steps === 1 ? 1 - position : position)) / repeat;
      const share = firstReaching((at) => riseAt(profile, at), rise);
      const [before, after] = [Math.max(0, share - HAIR), Math.min(1, share + HAIR)];
      const isJump = rise > 0 && colourGap(colourOf(before), colourOf(after)) > JUMP;
      knots.push(...(isJump ? [before, after] : [share]));
    }
  }
  knots.sort((a, b) => a - b);
  return knots.filter((share, i) => i === 0 || share - knots[i - 1] > HAIR / 100);
}

export interface ShadeStop extends Stop {
  tilt: number;
}

/** The colouring as stops that are blended in sRGB, with enough of them for the light too. */
export const shadeStops = remember((document: ContourDocument) => ({
  inner: stopsOn(document, 1),
  outer: stopsOn(document, -1),
}));

function stopsOn(document: ContourDocument, side: number): ShadeStop[] {
  const { profile, light } = document;
  const colourOf = colouring(document, side);
  const refine = (shares: number[], colour: ColourAt, limit: number): number[] =>
    refineStops(
      shares.map((position) => ({ position, colour: colour(position) })),
      colour,
      limit,
    ).map(({ position }) => position);

  let shares = knotsOf(document, colourOf);
  const limit = Math.max(STOPS_IN_A_PATH, 3 * shares.length);
  // Only a roof's faces carry their light in their stops.
  const isLit = light.strength > 0 && !document.form && !document.direction;
  shares = refine(shares, colourOf, isLit ? 0.6 * limit : limit);
  const toneAt = toneUnder(light);
  // On the slopes that face the light, and on those that face away.
  for (const facing of isLit ? [1, -1] : []) {
    const litAt = (share: number): Rgba => {
      const tilt = tiltAt(profile, share);
      const tones = document.isLightOnly ? tonesOfLight(light) : tonesOf(colourOf(share), light);
      return toned(tones, light.strength * toneAt(facing * tilt, Math.sqrt(1 - tilt * tilt)));
    };
    shares = refine(shares, litAt, (facing > 0 ? 0.8 : 1) * limit);
  }
  return shares.map((position) => ({
    position,
    colour: colourOf(position),
    tilt: tiltAt(profile, position),
  }));
}

/** Whether the colour jumps anywhere along the ramp. */
export const hasHardSteps = remember((document: ContourDocument): boolean =>
  knotsOf(document, colouring(document, 1)).some((share, i, all) => share - all[i - 1] < 3 * HAIR),
);
