import { rgb } from 'culori';
import { clamp } from '../geometry/numbers';
import type { Rgba } from './rgba';

/** Any CSS colour, clipped to sRGB. */
export function parseCssColour(text: string): Rgba | undefined {
  const colour = rgb(text.trim().toLowerCase());
  if (!colour) return undefined;
  const unit = (channel: number | undefined): number => clamp(channel ?? 0, 0, 1);
  return [unit(colour.r), unit(colour.g), unit(colour.b), unit(colour.alpha ?? 1)];
}
