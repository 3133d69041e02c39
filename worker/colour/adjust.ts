/** Hue, saturation, lightness and tint. They act in OKLab, so that each leaves the look of the others alone. */
import { clamp } from '../geometry/numbers';
import type { Rgba } from './rgba';
import { fromSpace, toSpace } from './spaces';

export interface Adjustment {
  /** In degrees. */
  hue: number;
  /** From −1, grey, to 1, twice the chroma. */
  saturation: number;
  /** From −1, black, to 1, white. */
  lightness: number;
  /** From 0 to 1: how far hue and chroma give way to those of `tintColour`. */
  tint: number;
  tintColour: Rgba;
}

export const isNeutral = ({ hue, saturation, lightness, tint }: Adjustment): boolean =>
  hue === 0 && saturation === 0 && lightness === 0 && tint === 0;

/** Opacity stays. */
export function adjuster({
  hue,
  saturation,
  lightness,
  tint,
  tintColour,
}: Adjustment): (colour: Rgba) => Rgba {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => (1 + saturation) * of((hue * Math.PI) / 180));
  const [tintLightness, tintA, tintB] = toSpace('oklab', tintColour);
  const kept = 1 - Math.abs(lightness);
  return (colour) => {
    const [l, a, b, alpha] = toSpace('oklab', colour);
    // The gamut narrows toward black and white, and the tint with it, so shadows and highlights survive.
    const room = l < tintLightness ? l / tintLightness : clamp((1 - l) / (1 - tintLightness) || 0, 0, 1);
    return fromSpace('oklab', [
      kept * l + Math.max(0, lightness),
      kept * ((1 - tint) * (cos * a - sin * b) + tint * room * tintA),
      kept * ((1 - tint) * (sin * a + cos * b) + tint * room * tintB),
      alpha,
    ]);
  };
}
