/**
 * How a surface takes the light, as one number: its tone, from -1 in the deepest shadow to 1 in a highlight.
 * A level surface has tone 0 under any light, and so keeps its colour. tones.ts turns a tone into a colour.
 */
import { clamp, smoothstep } from '../geometry/numbers';
import type { Rgba } from './rgba';
import { toned, tonesOf, type ToneColours } from './tones';

export const DEFAULT_ALTITUDE = 45;

export interface Light extends ToneColours {
  /** Where it comes from, in degrees anticlockwise from the right. */
  angle: number;
  /** From 0 to 1. */
  strength: number;
  /** In degrees above the page. */
  altitude?: number;
  /** The form is a hollow. */
  isPressed?: boolean;
}

/** Without a material the light skims the page, as it does in format version 1. */
export const altitudeOf = ({ altitude, material }: Light): number =>
  altitude ?? (material ? DEFAULT_ALTITUDE : 0);

/** The unit vector across the page that lit slopes face, with y down. */
export function bearingOf({ angle, isPressed }: Light): [x: number, y: number] {
  const turn = ((angle + (isPressed ? 180 : 0)) * Math.PI) / 180;
  return [Math.cos(turn), -Math.sin(turn)];
}

/** A unit normal by its parts toward the light and toward the viewer: all that a material depends on. */
export type ToneAt = (toward: number, up: number) => number;

/**
 * What a metal mirrors, by Lambert's term: a bounce off the floor, dark ground, a bright horizon, sky, and the lamp.
 * A true reflection turns twice as fast as the normal, and would ring every thin stroke with the whole room.
 */
const STUDIO = [
  [-1.42, -0.55],
  [-1.05, 0.2],
  [-0.62, -0.42],
  [-0.29, -1],
  [-0.19, 0.9],
  [0.06, -0.2],
  [0.245, 0.95],
  [0.31, 0.55],
];
/** Lambert's term where a slope faces the lamp squarely, at the usual altitude. */
const STUDIO_LAMP = 1 - Math.SQRT1_2;

const ease = (from: number, to: number, value: number): number =>
  smoothstep(clamp((value - from) / (to - from), 0, 1));

function mirrored(lambert: number): number {
  let next = 1;
  while (next < STUDIO.length - 1 && STUDIO[next][0] < lambert) next++;
  const [from, to] = [STUDIO[next - 1], STUDIO[next]];
  return from[1] + (to[1] - from[1]) * ease(from[0], to[0], lambert);
}

const anglesOf = (light: Light): [cosine: number, sine: number] => [
  Math.cos((altitudeOf(light) * Math.PI) / 180),
  Math.sin((altitudeOf(light) * Math.PI) / 180),
];

/** Lambert's term, less that of the page: from -2 to 1. */
export function lambertUnder(light: Light): ToneAt {
  const [low, high] = anglesOf(light);
  return (toward, up) => toward * low + (up - 1) * high;
}

/** The tone by Lambert's term, at full strength. Gloss has none, since its highlight lies elsewhere. */
export function toneCurveOf(light: Light): ((lambert: number) => number) | undefined {
  switch (light.material) {
    case undefined:
      return (lambert) => clamp(lambert, -1, 1);
    case 'matte':
      return (lambert) => 0.9 * Math.tanh(1.25 * lambert);
    case 'metal': {
      const stretch = Math.min(1, STUDIO_LAMP / (1 - anglesOf(light)[1]));
      const level = mirrored(0);
      return (lambert) =>
        mirrored(lambert > 0 ? stretch * lambert : lambert) - level * ease(0.15, 0, Math.abs(lambert));
    }
    case 'gloss':
      return undefined;
  }
}

function glossUnder(light: Light): ToneAt {
  const [, high] = anglesOf(light);
  const lambertAt = lambertUnder(light);
  const raw: ToneAt = (toward, up) => {
    const lambert = lambertAt(toward, up);
    // Light that comes back off the page lifts the far rim, which is what makes a thing look wet.
    const body = 0.9 * Math.tanh(1.15 * lambert) + 0.6 * ease(-0.75, -1.35, lambert);
    // The cosine between the lamp and the view's reflection.
    const cosine = 2 * up * (lambert + high) - high;
    return body + (1 - body) * (0.25 * ease(0.55, 1, cosine) + 0.75 * ease(0.88, 0.965, cosine));
  };
  const level = raw(0, 1);
  // Only slopes near level are shifted, so that highlights and shadows keep their reach.
  return (toward, up) => clamp(raw(toward, up) - level * up ** 32, -1, 1);
}

/** At full strength. */
export function toneUnder(light: Light): ToneAt {
  const [curve, lambertAt] = [toneCurveOf(light), lambertUnder(light)];
  return curve ? (toward, up) => curve(lambertAt(toward, up)) : glossUnder(light);
}

/** Shades a base colour by a unit normal, which has x to the right, y down and z toward the viewer. */
export function shadeUnder(light: Light): (base: Rgba, normal: readonly number[]) => Rgba {
  const toneAt = toneUnder(light);
  const [x, y] = bearingOf(light);
  return (base, normal) =>
    toned(tonesOf(base, light), light.strength * toneAt(normal[0] * x + normal[1] * y, normal[2]));
}
