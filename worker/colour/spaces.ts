/**
 * The spaces that colours are blended in. The conversions run for every point of a surface, so they work in place on
 * three channels of an array. shaders/colour.glsl is their twin.
 */
import { clamp } from '../geometry/numbers';
import type { Rgba } from './rgba';

export const COLOUR_SPACES = ['srgb', 'linear', 'oklab', 'cielab'] as const;
export type ColourSpace = (typeof COLOUR_SPACES)[number];

type Channels = Record<number, number>;

export const toLinear = (v: number): number => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4);
export const fromLinear = (v: number): number =>
  v <= 0.0031308 ? 12.92 * v : 1.055 * v ** (1 / 2.4) - 0.055;

/** CIELAB's cube root is straightened below this value. */
const LAB_KNEE = 6 / 29;
const labCompress = (v: number): number =>
  v > LAB_KNEE ** 3 ? Math.cbrt(v) : v / (3 * LAB_KNEE ** 2) + 4 / 29;
export const labExpand = (v: number): number =>
  v > LAB_KNEE ? v * v * v : 3 * LAB_KNEE * LAB_KNEE * (v - 4 / 29);

/** OKLab is from Ottosson 2020. CIELAB is under D65, and divided by 100 so that all spaces share a scale. */
export function toSpace(space: ColourSpace, colour: Rgba): Rgba {
  if (space === 'srgb') return [...colour];
  const [r, g, b, alpha] = [toLinear(colour[0]), toLinear(colour[1]), toLinear(colour[2]), colour[3]];
  if (space === 'linear') return [r, g, b, alpha];
  if (space === 'oklab') {
    const l = Math.cbrt(0.4122214708 * r + 0.5363325363 * g + 0.0514459929 * b);
    const m = Math.cbrt(0.2119034982 * r + 0.6806995451 * g + 0.1073969566 * b);
    const s = Math.cbrt(0.0883024619 * r + 0.2817188376 * g + 0.6299787005 * b);
    return [
      0.2104542553 * l + 0.793617785 * m - 0.0040720468 * s,
      1.9779984951 * l - 2.428592205 * m + 0.4505937099 * s,
      0.0259040371 * l + 0.7827717662 * m - 0.808675766 * s,
      alpha,
    ];
  }
  const x = labCompress(0.4338873456 * r + 0.3762240091 * g + 0.1898886453 * b);
  const y = labCompress(0.2126390059 * r + 0.7151686788 * g + 0.0721923154 * b);
  const z = labCompress(0.0177500401 * r + 0.1094476209 * g + 0.872802339 * b);
  return [1.16 * y - 0.16, 5 * (x - y), 2 * (y - z), alpha];
}

/** Turns three channels of a space other than sRGB into linear RGB, which may be out of gamut. */
function toLinearInPlace(space: ColourSpace, c: Channels, at: number): void {
  if (space === 'oklab') {
    const l = c[at] + 0.3963377774 * c[at + 1] + 0.2158037573 * c[at + 2];
    const m = c[at] - 0.1055613458 * c[at + 1] - 0.0638541728 * c[at + 2];
    const s = c[at] - 0.0894841775 * c[at + 1] - 1.291485548 * c[at + 2];
    const l3 = l * l * l;
    const m3 = m * m * m;
    const s3 = s * s * s;
    c[at] = 4.0767416621 * l3 - 3.3077115913 * m3 + 0.2309699292 * s3;
    c[at + 1] = -1.2684380046 * l3 + 2.6097574011 * m3 - 0.3413193965 * s3;
    c[at + 2] = -0.0041960863 * l3 - 0.7034186147 * m3 + 1.707614701 * s3;
  } else if (space === 'cielab') {
    const lightness = (c[at] + 0.16) / 1.16;
    const x = labExpand(lightness + c[at + 1] / 5);
    const y = labExpand(lightness);
    const z = labExpand(lightness - c[at + 2] / 2);
    c[at] = 3.0803990907 * x - 1.5373831776 * y - 0.5430159131 * z;
    c[at + 1] = -0.9212233589 * x + 1.8759675015 * y + 0.0452558574 * z;
    c[at + 2] = 0.052873939 * x - 0.2039769589 * y + 1.1511030199 * z;
  }
}

/** Turns four channels back into sRGB and alpha, clipped to the gamut. */
export function toSrgbInPlace(space: ColourSpace, c: Channels, at: number): void {
  if (space !== 'srgb') toLinearInPlace(space, c, at);
  for (let i = at; i < at + 4; i++)
    c[i] = clamp(space === 'srgb' || i === at + 3 ? c[i] : fromLinear(c[i]), 0, 1);
}

export function fromSpace(space: ColourSpace, colour: Rgba): Rgba {
  const converted: Rgba = [...colour];
  toSrgbInPlace(space, converted, 0);
  return converted;
}
