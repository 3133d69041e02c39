/** The shadows and lights of a colour, as a painter would mix them. */
import { clamp } from '../geometry/numbers';
import { mixRgba, withAlpha, type Rgba } from './rgba';
import { fromSpace, toSpace } from './spaces';

export const MATERIALS = ['matte', 'gloss', 'metal'] as const;
export type Material = (typeof MATERIALS)[number];

export interface ToneColours {
  /** Without one, tones only mix with black and white, as in format version 1. */
  material?: Material;
  /** The ends of the tones. Their alpha says how far they replace the colour's own. */
  highlight?: Rgba;
  shadow?: Rgba;
}

/** Two quadratic Bézier curves in sRGB, each from tone 0: three colours toward shadow, then three toward light. */
export type Tones = Rgba[];
export const TONES = 6;

const BLACK: Rgba = [0, 0, 0, 1];
const WHITE: Rgba = [1, 1, 1, 1];
/** In OKLab. Dark yellow is khaki, so hues near it turn away as they darken: gold to amber, lime to green. */
const YELLOW = (116 * Math.PI) / 180;
const MAX_HUE_TURN = 0.62;

/** Lightness falls faster than chroma, so the colour gets deeper where a mix with black would only get duller. */
function deepened([l, a, b, alpha]: Rgba, lightness: number, chroma: number, turning: number): Rgba {
  const hue = Math.atan2(b, a) - YELLOW;
  const turn = turning * MAX_HUE_TURN * clamp(12 * Math.sin(hue), -1, 1) * ((1 + Math.cos(hue)) / 2) ** 2;
  const [cos, sin] = [chroma * Math.cos(turn), chroma * Math.sin(turn)];
  return fromSpace('oklab', [l * lightness, a * cos - b * sin, a * sin + b * cos, alpha]);
}

function ownTones(base: Rgba, material: Material | undefined): Tones {
  const [black, white] = [withAlpha(BLACK, base[3]), withAlpha(WHITE, base[3])];
  if (!material) return [base, mixRgba(base, black, 0.5), black, base, mixRgba(base, white, 0.5), white];
  const lab = toSpace('oklab', base);
  const [l, a, b, alpha] = lab;
  const isMetal = material === 'metal';
  const shade = deepened(lab, isMetal ? 0.74 : 0.8, 1.06, 0.6);
  const deep = deepened(lab, isMetal ? 0.3 : 0.48, isMetal ? 0.42 : 0.66, 1);
  const tint = fromSpace('oklab', [l + 0.62 * (1 - l) * Math.min(1, 0.5 + l), 0.72 * a, 0.78 * b, alpha]);
  // A metal tints even its highlights.
  return [base, shade, deep, base, tint, isMetal ? mixRgba(white, tint, 0.15) : white];
}

export function tonesOf(base: Rgba, { material, highlight, shadow }: ToneColours): Tones {
  const tones = ownTones(base, material);
  [shadow, highlight].forEach((chosen, side) => {
    if (!chosen) return;
    const end = withAlpha(chosen, base[3]);
    tones[3 * side + 1] = mixRgba(tones[3 * side + 1], mixRgba(base, end, 0.5), chosen[3]);
    tones[3 * side + 2] = mixRgba(tones[3 * side + 2], end, chosen[3]);
  });
  return tones;
}

/** Light with no colour of its own, to lie over any paint: clear at tone 0. */
export function tonesOfLight({ material, highlight = WHITE, shadow = BLACK }: ToneColours): Tones {
  const darkest = material && material !== 'metal' ? 0.7 : 1;
  return [withAlpha(shadow, darkest * shadow[3]), highlight].flatMap((end) =>
    [0, 0.5, 1].map((share) => withAlpha(end, share * end[3])),
  );
}

export function toned(tones: Tones, tone: number): Rgba {
  const [base, middle, end] = tone < 0 ? tones : tones.slice(3);
  const share = Math.abs(tone);
  return mixRgba(mixRgba(base, middle, share), mixRgba(middle, end, share), share);
}
