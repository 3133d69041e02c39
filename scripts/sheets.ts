// Lays pictures and captions out as SVG, and draws that.
import { Resvg } from '@resvg/resvg-js';
import { textPath } from '../test/support/glyphs';
import { parsePath } from '../worker/geometry/parse-path';
import { pathBounds } from '../worker/geometry/path';

export const svg = ({ width, height }, body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${body}</svg>`;

/** `y` is the baseline. */
export const word = (text, size, family, x, y) =>
  `<path transform="translate(${x} ${y - size})" d="${textPath(text, size, family)}"/>`;

/** Centred on `x`. */
export function caption(text, size, x, y, ink) {
  const box = pathBounds(parsePath(textPath(text, size)));
  return `<g fill="${ink}">${word(text, size, 'Inter', x - box.x - box.width / 2, y)}</g>`;
}

export const image = (png, { x = 0, y = 0, width, height }) =>
  `<image x="${x}" y="${y}" width="${width}" height="${height}" href="data:image/png;base64,${Buffer.from(png).toString('base64')}"/>`;

export const drawn = (text, zoom = 1) =>
  new Resvg(text, { font: { loadSystemFonts: false }, fitTo: { mode: 'zoom', value: zoom } }).render();
