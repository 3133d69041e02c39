import { clamp } from '../geometry/numbers';

/** sRGB and straight alpha, each from 0 to 1. */
export type Rgba = [red: number, green: number, blue: number, alpha: number];

export const mixRgba = (a: Rgba, b: Rgba, t: number): Rgba => [
  a[0] + t * (b[0] - a[0]),
  a[1] + t * (b[1] - a[1]),
  a[2] + t * (b[2] - a[2]),
  a[3] + t * (b[3] - a[3]),
];

/** The largest difference in any channel. */
export const colourGap = (a: Rgba, b: Rgba): number =>
  Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]), Math.abs(a[3] - b[3]));

export const withAlpha = ([red, green, blue]: Rgba, alpha: number): Rgba => [red, green, blue, alpha];

const byteOf = (channel: number): number => Math.round(255 * clamp(channel, 0, 1));

/** `#rrggbb`, without the alpha. */
export const toHex = ([red, green, blue]: Rgba): string =>
  `#${((1 << 24) | (byteOf(red) << 16) | (byteOf(green) << 8) | byteOf(blue)).toString(16).slice(1)}`;

export const toCss = (colour: Rgba): string =>
  toHex(colour) + byteOf(colour[3]).toString(16).padStart(2, '0');

/** Reads 3, 4, 6 or 8 hex digits, with or without `#`. */
export function parseHex(text: string, defaultAlpha = 1): Rgba | undefined {
  const digits = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text.trim())?.[1];
  if (!digits) return undefined;
  const full = digits.length > 4 ? digits : digits.replace(/./g, '$&$&');
  const channel = (i: number): number => parseInt(full.slice(2 * i, 2 * i + 2), 16) / 255;
  return [channel(0), channel(1), channel(2), full.length === 8 ? channel(3) : defaultAlpha];
}

/** For colours written in the source. */
export function hex(text: string): Rgba {
  const colour = parseHex(text);
  if (!colour) throw new Error(`${text} is not a hex colour`);
  return colour;
}
