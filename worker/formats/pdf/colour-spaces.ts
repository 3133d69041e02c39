import { hex, type Rgba } from '../../colour/rgba';
import { fromSpace } from '../../colour/spaces';
import { clamp } from '../../geometry/polygon';
import { readFunction } from './functions';
import type { PdfObjects } from './objects';
import { damaged, type Value } from './syntax';

export interface PdfColourSpace {
  components: number;
  toRgba: (components: number[]) => Rgba;
  /** Whether blending its components is blending in sRGB. */
  isLinear: boolean;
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
  const colour: Rgba = [0, 0, 0, 1];
  OVERPRINTS.forEach((overprint, k) => {
    let share = 1;
    for (let ink = 0; ink < 4; ink++) share *= k & (8 >> ink) ? unit(inks[ink]) : 1 - unit(inks[ink]);
    for (let c = 0; c < 3; c++) colour[c] = Math.min(1, colour[c] + share * overprint[c]);
  });
  return colour;
}

const GREY: PdfColourSpace = {
  components: 1,
  isLinear: true,
  toRgba: ([grey]) => [unit(grey), unit(grey), unit(grey), 1],
};
const RGB: PdfColourSpace = {
  components: 3,
  isLinear: true,
  toRgba: ([r, g, b]) => [unit(r), unit(g), unit(b), 1],
};
const CMYK: PdfColourSpace = {
  components: 4,
  isLinear: false,
  toRgba: cmykToRgba,
  note: 'CMYK colours are approximate: they are shown as on coated paper.',
};

export function readColourSpace(
  pdf: PdfObjects,
  value: Value | undefined,
  resources: Value | undefined,
  depth = 0,
): PdfColourSpace {
  if (depth > 8) throw damaged('a colour space refers to itself');
  const [family, first, second, third] = pdf.list(value);
  const inner = (source: Value | undefined): PdfColourSpace =>
    readColourSpace(pdf, source, resources, depth + 1);
  switch (family) {
    case 'DeviceGray':
    case 'CalGray':
      return GREY;
    case 'DeviceRGB':
    case 'CalRGB':
      return RGB;
    case 'DeviceCMYK':
      return CMYK;
    case 'ICCBased':
      return {
        ...({ 1: GREY, 4: CMYK }[pdf.number(first, 'N', 3)] ?? RGB),
        note: 'Colours with an ICC profile are approximate: the profile is not applied.',
      };
    case 'Lab':
      return {
        components: 3,
        isLinear: false,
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
        isLinear: false,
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
        isLinear: false,
        toRgba: (inks) => base.toRgba(tint(inks)),
        note,
      };
    }
    default: {
      const named =
        typeof family === 'string' ? pdf.get(pdf.get(resources, 'ColorSpace'), family) : undefined;
      if (!named) throw damaged('a shading has no known colour space');
      return inner(named);
    }
  }
}
