import {
  modeA98,
  modeHsl,
  modeHwb,
  modeLab,
  modeLch,
  modeLrgb,
  modeOklab,
  modeOklch,
  modeP3,
  modeProphoto,
  modeRec2020,
  modeRgb,
  modeXyz50,
  modeXyz65,
  useMode,
} from 'culori/fn';
import { clamp } from '../geometry/numbers';
import type { Rgba } from './rgba';

// The spaces of CSS Color 4. culori's main entry point would bring twice as many.
const rgb = useMode(modeRgb);
for (const mode of [
  modeA98,
  modeHsl,
  modeHwb,
  modeLab,
  modeLch,
  modeLrgb,
  modeOklab,
  modeOklch,
  modeP3,
  modeProphoto,
  modeRec2020,
  modeXyz50,
  modeXyz65,
])
  useMode(mode);

/** Any CSS colour, clipped to sRGB. */
export function parseCssColour(text: string): Rgba | undefined {
  const colour = rgb(text.trim().toLowerCase());
  if (!colour) return undefined;
  const unit = (channel: number | undefined): number => clamp(channel ?? 0, 0, 1);
  return [unit(colour.r), unit(colour.g), unit(colour.b), unit(colour.alpha ?? 1)];
}
