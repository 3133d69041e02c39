/**
 * How a surface takes the light, as one number: its tone, from -1 in the deepest shadow to 1 in a highlight.
 * A level surface has tone 0 under any light, and so keeps its colour. tones.ts turns a tone into a colour.
 */
import { clamp, smoothstep } from '../geometry/numbers';
import type { Rgba } from './rgba';
import { toned, tonesOf, type Material, type ToneColours } from './tones';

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
 * What a metal mirrors, by Lambert's term: a bounce off the floor, dark ground, a bright horizon, then sky. A true
 * reflection turns twice as fast as the normal, and would ring every thin stroke with the whole room.
 */
const STUDIO = [
  [-1.42, -0.55],
  [-1.05, 0.2],
  [-0.62, -0.42],
  [-0.29, -1],
  [-0.19, 0.9],
  [0.05, -0.3],
  [0.28, 0.62],
  [1, 0.1],
];

function mirrored(lambert: number): number {
  let next = 1;
  while (next < STUDIO.length - 1 && STUDIO[next][0] < lambert) next++;
  const [from, to] = [STUDIO[next - 1], STUDIO[next]];
  return from[1] + (to[1] - from[1]) * ease(from[0], to[0], lambert);
}

const ease = (from: number, to: number, value: number): number =>
  smoothstep(clamp((value - from) / (to - from), 0, 1));

function rawTone(material: Material | undefined, altitude: number): ToneAt {
  const [low, high] = [Math.cos(altitude), Math.sin(altitude)];
  /** Lambert's term, less that of the page. */
  const diffuse: ToneAt = (toward, up) => toward * low + (up - 1) * high;
  /** The cosine between the lamp and the view's reflection. */
  const reflection: ToneAt = (toward, up) => 2 * up * (toward * low + up * high) - high;
  switch (material) {
    case undefined:
      return diffuse;
    case 'matte':
      return (toward, up) => 0.9 * Math.tanh(1.25 * diffuse(toward, up));
    case 'gloss':
      return (toward, up) => {
        const lambert = diffuse(toward, up);
        // Light that comes back off the page lifts the far rim, which is what makes a thing look wet.
        const body = 0.9 * Math.tanh(1.15 * lambert) + 0.6 * ease(-0.75, -1.35, lambert);
        const cosine = reflection(toward, up);
        return body + (1 - body) * (0.25 * ease(0.55, 1, cosine) + 0.75 * ease(0.88, 0.965, cosine));
      };
    case 'metal':
      return (toward, up) => {
        const room = mirrored(diffuse(toward, up));
        return room + (1 - room) * ease(0.86, 0.99, reflection(toward, up));
      };
  }
}

/** At full strength. */
export function toneUnder(light: Light): ToneAt {
  const tone = rawTone(light.material, (altitudeOf(light) * Math.PI) / 180);
  const level = tone(0, 1);
  // Only slopes near level are shifted, so that highlights and shadows keep their reach.
  return (toward, up) => clamp(tone(toward, up) - level * up ** 32, -1, 1);
}

/** Shades a base colour by a unit normal, which has x to the right, y down and z toward the viewer. */
export function shadeUnder(light: Light): (base: Rgba, normal: readonly number[]) => Rgba {
  const toneAt = toneUnder(light);
  const [x, y] = bearingOf(light);
  return (base, normal) =>
    toned(tonesOf(base, light), light.strength * toneAt(normal[0] * x + normal[1] * y, normal[2]));
}
