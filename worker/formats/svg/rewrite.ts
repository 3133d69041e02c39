/** Hands an SVG on to another renderer, without anything that could run or reach outside the file. */
import { XmlElement, XmlText } from '@rgrove/parse-xml';
import type { Box } from '../../geometry/box';
import { formatPath } from '../../geometry/path';
import type { Canvas } from '../../raster/views';
import type { SvgDrawing } from './drawing';
import type { Role } from './paints';
import { strokeOf, type Part } from './parts';
import { readSvg } from './read';
import { escapeXml, nameOf, type SvgElement } from './xml';

const ACTIVE = ['script', 'foreignObject'];
const NAMESPACES = { xmlns: 'http://www.w3.org/2000/svg', 'xmlns:xlink': 'http://www.w3.org/1999/xlink' };

const isOutside = (name: string, value: string): boolean =>
  /(^|:)href$/.test(name) && !/^\s*(#|data:image\/(png|jpeg|gif))/i.test(value);
const withoutFetches = (css: string): string =>
  css.replace(/@import[^;]*;?|url\(\s*(?!["']?(#|data:image))[^)]*\)/gi, '');

/** resvg reads no further than the first. */
const withoutEmptyDeclarations = (css: string): string => css.replace(/^[\s;]+|(;)[\s;]+/g, '$1');

/** `edit` may give an element other attributes, or null to leave it out. */
export function rewritten(
  element: SvgElement,
  edit: (element: SvgElement) => Record<string, string> | null,
): string {
  const name = nameOf(element);
  const changes = ACTIVE.includes(name) || name.includes(':') ? null : edit(element);
  if (!changes) return '';
  const attributes = Object.entries({ ...element.attributes, ...(name === 'svg' && NAMESPACES), ...changes })
    .filter(
      ([key, value]) =>
        !/^on/i.test(key) && !isOutside(key, value) && !/^(?!xlink:|xml:|xmlns:xlink)\S+:/.test(key),
    )
    .map(
      ([key, value]) =>
        ` ${key}="${escapeXml(withoutFetches(key === 'style' ? withoutEmptyDeclarations(value) : value))}"`,
    );
  const content = element.children.map((child) => {
    if (child instanceof XmlElement) return rewritten(child, edit);
    return child instanceof XmlText
      ? escapeXml(name === 'style' ? withoutFetches(child.text) : child.text)
      : '';
  });
  return `<${name}${attributes.join('')}>${content.join('')}</${name}>`;
}

/** An SVG of the given size that shows the fills, the strokes or both, in one box of another's canvas. */
export function framedSvg(text: string, box: Box, size: Canvas, paint: Role | 'both'): string {
  const hiding = { fill: ';stroke:none', stroke: ';fill:none', both: '' }[paint];
  return framed(nested(readSvg(text), hiding), box, size);
}

/** The same for one part alone, in its pattern, which may be made of anything in the file. */
export function patternSvg(drawing: SvgDrawing, { shape, role }: Part, box: Box, size: Canvas): string {
  const { path, matrix, style } = shape;
  const pen = `stroke-width:${strokeOf(shape).width};stroke-linecap:square;stroke-miterlimit:100`;
  const paint = `fill:none;stroke:none;${role}:${style[role]};${role}-opacity:${style[`${role}-opacity`] ?? 1};${pen}`;
  const placing = `transform="matrix(${matrix.join(' ')})" d="${formatPath(path)}"`;
  const part = `<path ${placing} style="${escapeXml(withoutFetches(paint))}"/>`;
  return framed(`<defs>${nested(drawing, '')}</defs>${part}`, box, size);
}

const nested = ({ root, canvas, sheet }: SvgDrawing, declarations: string): string =>
  rewritten(root, (element) => ({
    style: `${element.attributes.style ?? ''}${sheet.withoutVariables(element)}${declarations}`,
    // resvg reads this only as an attribute, and Figma writes it as a style.
    ...(nameOf(element) === 'mask' && {
      'mask-type': sheet.cascadedStyleOf(element)['mask-type'] ?? 'luminance',
    }),
    ...(element === root && {
      x: '0',
      y: '0',
      width: String(canvas.width),
      height: String(canvas.height),
      overflow: 'visible',
    }),
  }));

const framed = (content: string, box: Box, size: Canvas): string =>
  `<svg xmlns="${NAMESPACES.xmlns}" width="${size.width}" height="${size.height}" viewBox="${box.x} ${box.y} ${box.width} ${box.height}" preserveAspectRatio="none">${content}</svg>`;
