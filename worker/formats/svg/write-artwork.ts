import type { ArtGroup, ArtPath } from '../../artwork/artwork';
import { isClip, recolouredPath, separateChannels } from '../../artwork/build';
import type { Stop } from '../../colour/ramp';
import { toHex } from '../../colour/rgba';
import { toBase64 } from '../../document/base64';
import type { SvgPaints } from '../../artwork/fills/fill-kind';
import { kindOf } from '../../artwork/fills/fills';
import type { Box } from '../../geometry/box';
import type { Point } from '../../geometry/matrix';
import { withoutSeams } from '../../geometry/cut';
import { formatOutline, parseOutline } from '../../geometry/outline';
import { formatNumber } from '../../geometry/path';
import type { Canvas } from '../../raster/views';
import { escapeXml } from './xml';

/**
 * Chromium clips an opaque group path by path, so the outline is jagged wherever paths overlap on it.
 * This opacity changes no pixel, but has the group drawn first and clipped once.
 */
const NEARLY_OPAQUE = 0.9999;

const number = (value: number): string => formatNumber(value, 5);

export function svgFile({ width, height }: Canvas, definitions: string[], body: string[]): string {
  const [w, h] = [number(width), number(height)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${w}" height="${h}" viewBox="0 0 ${w} ${h}">`,
    '<defs>',
    definitions.join('\n'),
    '</defs>',
    body.join('\n'),
    '</svg>\n',
  ].join('\n');
}

interface Extras {
  /** The point of the artwork that lies in the canvas's corner. */
  origin?: Point;
  /** An SVG to show where the artwork asks for the source's own paint. */
  ownPaint?: string;
}

/** Plain paths, gradients, clip paths and masks: what every SVG renderer draws. */
export function artworkToSvg(
  art: ArtGroup,
  canvas: Canvas,
  { origin: [left, top] = [0, 0], ownPaint }: Extras = {},
): string {
  const definitions: string[] = [];
  const define = (element: string, attributes: string, content: string): string => {
    const id = `d${definitions.length}`;
    definitions.push(`<${element} id="${id}"${attributes}${content ? `>${content}</${element}>` : '/>'}`);
    return `url(#${id})`;
  };

  /** Where each list of stops was first written. */
  const ramps = new Map<string, number>();
  const paints: SvgPaints = {
    flat: (colour) => `fill="${toHex(colour)}"${opacity('fill-opacity', colour[3])}`,
    gradient(element, geometry, stops) {
      const place = Object.entries(geometry).map(([name, value]) => ` ${name}="${number(value)}"`);
      const attributes = ` gradientUnits="userSpaceOnUse"${place.join('')}`;
      const ramp = stops.map(stopElement).join('');
      const first = ramps.get(ramp);
      if (first !== undefined)
        return `fill="${define(element, `${attributes} xlink:href="#d${first}"`, '')}"`;
      ramps.set(ramp, definitions.length);
      return `fill="${define(element, attributes, ramp)}"`;
    },
  };

  const maskOf = (mask: ArtPath | ArtGroup): string => {
    if (mask.kind === 'path' && isClip(mask))
      return ` clip-path="${define('clipPath', '', pathElements(mask, 'clip-rule', ''))}"`;
    const region = ` maskUnits="userSpaceOnUse" x="${number(left)}" y="${number(top)}" width="${number(canvas.width)}" height="${number(canvas.height)}"`;
    // A mask passes luminance times alpha, so in white that is its alpha.
    const content = mask.kind === 'path' ? recolouredPath(mask, ([, , , alpha]) => [1, 1, 1, alpha]) : mask;
    return ` mask="${define('mask', region, write(content))}"`;
  };

  const write = (node: ArtPath | ArtGroup): string => {
    if (node.kind === 'path' && node.paint === 'own' && ownPaint) return embedded(ownPaint, node.box);
    if (node.kind === 'path')
      return node.fills
        .map((fill) => pathElements(node, 'fill-rule', ` ${kindOf(fill).svg(fill, paints)}`))
        .join('');
    const isClipped = node.mask !== undefined && isClip(node.mask) && node.children.length > 1;
    const blending =
      node.blend === 'normal' ? 'isolation:isolate' : node.blend ? `mix-blend-mode:${node.blend}` : '';
    const attributes =
      opacity('opacity', Math.min(node.opacity, isClipped ? NEARLY_OPAQUE : 1)) +
      (node.mask ? maskOf(node.mask) : '') +
      (blending && ` style="${blending}"`);
    return `<g data-name="${escapeXml(node.name)}"${attributes}>\n${node.children.map(write).join('\n')}\n</g>`;
  };

  const body = write(separateChannels(art));
  const shift = `<g transform="translate(${number(-left)} ${number(-top)})">`;
  return svgFile(canvas, definitions, left === 0 && top === 0 ? [body] : [shift, body, '</g>']);
}

/** As a file of its own, so that its ids and styles touch nothing else. */
const embedded = (svg: string, { x, y, width, height }: Box): string =>
  `<image x="${number(x)}" y="${number(y)}" width="${number(width)}" height="${number(height)}" xlink:href="data:image/svg+xml;base64,${toBase64(new TextEncoder().encode(svg))}"/>`;

const opacity = (attribute: string, value: number): string =>
  value < 1 ? ` ${attribute}="${number(value)}"` : '';

const stopElement = ({ position, colour }: Stop): string =>
  `<stop offset="${number(position)}" stop-color="${toHex(colour)}"${opacity('stop-opacity', colour[3])}/>`;

function pathElements({ name, box, paths }: ArtPath, ruleAttribute: string, paint: string): string {
  const label = name === undefined ? '' : `data-name="${escapeXml(name)}" `;
  const place = `${label}transform="translate(${number(box.x)} ${number(box.y)})"`;
  const rule = (winding: string): string => (winding === 'evenodd' ? ` ${ruleAttribute}="evenodd"` : '');
  const joined = paths.length > 1 ? formatOutline(withoutSeams(parseOutline(paths))) : paths;
  return joined.map((path) => `<path ${place}${paint}${rule(path.rule)} d="${path.data}"/>`).join('');
}
