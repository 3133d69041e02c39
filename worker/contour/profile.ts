import type { Profile } from '../document/contour';
import { clamp } from '../geometry/numbers';

const BISECTIONS = 30;
const SLOPE_STEP = 1e-4;

/** The least x from 0 to 1 at which a rising function reaches a value. */
export function firstReaching(rising: (x: number) => number, value: number): number {
  let [low, high] = [0, 1];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (rising(middle) < value) low = middle;
    else high = middle;
  }
  return high;
}

const eased = (a: number, b: number, t: number): number => 3 * (1 - t) * t * ((1 - t) * a + t * b) + t ** 3;

/** The bevel's height at a share of its depth, both from 0 to 1. It never falls. */
export function riseAt(profile: Profile, share: number): number {
  switch (profile.kind) {
    case 'linear':
      return share;
    case 'truncated':
      return Math.min(1, share / profile.level);
    case 'round':
      return Math.sqrt(share * (2 - share));
    case 'cove':
      return 1 - Math.sqrt(1 - share * share);
    case 'curve': {
      const [x1, y1, x2, y2] = profile.handles;
      return eased(
        y1,
        y2,
        firstReaching((t) => eased(x1, x2, t), share),
      );
    }
  }
}

/** The sine of the bevel's slope. */
export function tiltAt(profile: Profile, share: number): number {
  if (profile.kind === 'truncated') return share <= profile.level + SLOPE_STEP ? Math.SQRT1_2 : 0;
  const from = clamp(share - SLOPE_STEP / 2, 0, 1 - SLOPE_STEP);
  return Math.sin(Math.atan2(riseAt(profile, from + SLOPE_STEP) - riseAt(profile, from), SLOPE_STEP));
}
