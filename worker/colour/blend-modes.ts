/** Those that Figma, CSS, the canvas and PDF all have, by their names in CSS. Normal is the lack of one. */
export const BLEND_MODES = [
  'darken',
  'multiply',
  'color-burn',
  'lighten',
  'screen',
  'color-dodge',
  'overlay',
  'soft-light',
  'hard-light',
  'difference',
  'exclusion',
  'hue',
  'saturation',
  'color',
  'luminosity',
] as const;

export type Blend = (typeof BLEND_MODES)[number];
