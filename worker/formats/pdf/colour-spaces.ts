import { hex, type Rgba } from '../../colour/rgba';
import { fromSpace } from '../../colour/spaces';
import { clamp } from '../../geometry/numbers';
import type { LoosePatch } from '../weld';
import { readFunction } from './functions';
import type { PdfObjects } from './objects';
import { damaged, type Value } from './syntax';

export interface PdfColourSpace {
  components: number;
  toRgba: (components: number[]) => Rgba;
  /** How a bilinear blend of its components comes out in sRGB. */
  colouring: LoosePatch['colouring'];
  /** Why its colours are only near. */
  note?: string;
}

const unit = (value: number | undefined): number => clamp(value || 0, 0, 1);

/** How the 16 overprints of process inks look on coated paper, with cyan as the highest bit and black the lowest. */
const OVERPRINTS =
  'ffffff 231f20 fff200 1c1a00 ec008c 240000 ed1c24 220000 00aeef 000f24 00a651 001300 2e3192 000002 363639 000000'
    .split(' ')
    .map(hex);

/** Neugebauer's model: each overprint counts by the share of the paper that it covers. */
function cmykToRgba(inks: number[]): Rgba {
  const [c, m, y, k] = [unit(inks[0]), unit(inks[1]), unit(inks[2]), unit(inks[3])];
  let [red, green, blue] = [0, 0, 0];
  for (let i = 0; i < OVERPRINTS.length; i++) {
    const share = (i & 8 ? c : 1 - c) * (i & 4 ? m : 1 - m) * (i & 2 ? y : 1 - y) * (i & 1 ? k : 1 - k);
    red += share * OVERPRINTS[i][0];
    green += share * OVERPRINTS[i][1];
    blue += share * OVERPRINTS[i][2];
  }
  return [Math.min(1, red), Math.min(1, green), Math.min(1, blue), 1];
}

const GREY: PdfColourSpace = {
  components: 1,
  colouring: 'bilinear',
  toRgba: ([grey]) => [unit(grey), unit(grey), unit(grey), 1],
};
const RGB: PdfColourSpace = {
  components: 3,
  colouring: 'bilinear',
  toRgba: ([r, g, b]) => [unit(r), unit(g), unit(b), 1],
};
const CMYK: PdfColourSpace = {
  components: 4,
  colouring: 'smooth',
  toRgba: cmykToRgba,
  note: 'CMYK colours are approximate: they are shown as on coated paper.',
};

/** In a soft mask, full black ink hides all, however grey it prints: ISO 32000-1, 11.5.3. */
const IDEAL_CMYK: PdfColourSpace = {
  ...CMYK,
  toRgba: ([c, m, y, k]) => [
    (1 - unit(c)) * (1 - unit(k)),
    (1 - unit(m)) * (1 - unit(k)),
    (1 - unit(y)) * (1 - unit(k)),
    1,
  ],
};

export function readColourSpace(
  pdf: PdfObjects,
  value: Value | undefined,
  resources: Value | undefined,
  purpose: 'colour' | 'luminosity' = 'colour',
  depth = 0,
): PdfColourSpace {
  if (depth > 8) throw damaged('a colour space refers to itself');
  const [name, first, second, third] = pdf.list(value);
  const family = typeof name === 'string' ? name : '';
  const inner = (source: Value | undefined): PdfColourSpace =>
    readColourSpace(pdf, source, resources, purpose, depth + 1);
  const cmyk = purpose === 'colour' ? CMYK : IDEAL_CMYK;
  switch (family) {
    case 'DeviceGray':
      return GREY;
    case 'DeviceRGB':
      return RGB;
    case 'DeviceCMYK':
      return cmyk;
    case 'CalGray':
    case 'CalRGB':
      return {
        ...(family === 'CalGray' ? GREY : RGB),
        note: 'Calibrated colours are approximate: they are taken for sRGB.',
      };
    case 'ICCBased':
      return {
        ...({ 1: GREY, 4: cmyk }[pdf.number(first, 'N', 3)] ?? RGB),
        note: 'Colours with an ICC profile are approximate: the profile is not applied.',
      };
    case 'Lab':
      return {
        components: 3,
        colouring: 'smooth',
        toRgba: ([l, a, b]) => fromSpace('cielab', [l / 100 || 0, a / 100 || 0, b / 100 || 0, 1]),
        note: 'Lab colours are approximate.',
      };
    case 'Indexed': {
      const [base, table] = [inner(first), pdf.bytes(third)];
      const entry = (index: number): number[] =>
        Array.from(
          table.subarray(index * base.components, (index + 1) * base.components),
          (byte) => byte / 255,
        );
      return {
        ...base,
        components: 1,
        colouring: 'any',
        toRgba: ([index]) => base.toRgba(entry(Math.round(index))),
      };
    }
    case 'Separation':
    case 'DeviceN': {
      const [base, tint] = [inner(second), readFunction(pdf, third)];
      const note =
        'Spot colours are approximate: they are shown as the file describes them in process colours.';
      return {
        components: pdf.list(first).length,
        colouring: 'smooth',
        toRgba: (inks) => base.toRgba(tint(inks)),
        note,
      };
    }
    default: {
      const named = pdf.get(pdf.get(resources, 'ColorSpace'), family);
      if (!named) throw damaged('a shading has no known colour space');
      return inner(named);
    }
  }
}
