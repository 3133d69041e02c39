import { InputError } from '../../errors';
import { IDENTITY } from '../../geometry/matrix';
import { outlineBounds } from '../../geometry/outline';
import { count } from '../imported';
import type { SvgDrawing, SvgShape } from './drawing';
import { fillOutline } from './parts';
import type { Viewport } from './shapes';
import { StyleSheet, type Style } from './styles';
import { lengthOf, viewBoxOf } from './values';
import { CHANGERS } from './vocabulary';
import { Walker } from './walker';
import { linksStyleSheet, nameOf, parseSvgXml, type SvgElement } from './xml';

/** Reads the shapes of an SVG. No script is run and no other file is opened. */
export function readSvg(text: string): SvgDrawing {
  const { root, elements } = parseSvgXml(text);
  const byId = new Map<string, SvgElement>();
  for (const element of elements) {
    const { id } = element.attributes;
    if (id && !byId.has(id)) byId.set(id, element);
  }
  const sheet = new StyleSheet(elements);
  const stated = statedCanvas(root, sheet.styleOf(root, {}));
  const viewport = stated ?? { width: 300, height: 150 };
  const walker = new Walker(byId, sheet, viewport);
  const shapes = walker.shapesIn(root, { matrix: IDENTITY, style: {}, viewport }, viewport).filter(isVisible);

  const doubts = new Set(sheet.skipped);
  if (linksStyleSheet(root)) doubts.add('external style sheet');
  for (const element of elements) {
    // Inkscape adds a script that only draws its meshes in a browser.
    if (!CHANGERS.has(nameOf(element)) || element.attributes.id === 'mesh_polyfill') continue;
    doubts.add(nameOf(element) === 'script' ? 'script' : 'animation');
  }
  const { skipped } = walker;
  for (const doubt of doubts) count(skipped, doubt);
  const canvas = stated ?? extentOf(shapes) ?? viewport;
  return { root, elements, canvas, shapes, skipped, doubts: [...doubts], byId, sheet };
}

const isVisible = ({ fill, stroke }: SvgShape): boolean => fill !== undefined || stroke !== undefined;

function statedCanvas(root: SvgElement, style: Style): Viewport | undefined {
  const box = viewBoxOf(root.attributes.viewBox);
  // A negative size is not a value that the style takes, but is worth a refusal.
  let width = lengthOf(style.width ?? root.attributes.width, NaN);
  let height = lengthOf(style.height ?? root.attributes.height, NaN);
  if (box) {
    width ??= height === undefined ? box.width : (height * box.width) / box.height;
    height ??= (width * box.height) / box.width;
  }
  if (width === undefined || height === undefined) return undefined;
  if (!(width > 0 && height > 0)) throw new InputError("The SVG's width or height is zero or less.");
  return { width, height };
}

function extentOf(shapes: readonly SvgShape[]): Viewport | undefined {
  const { x, y, width, height } = outlineBounds(shapes.flatMap((shape) => fillOutline(shape)));
  return x + width > 0 && y + height > 0
    ? { width: Math.ceil(x + width), height: Math.ceil(y + height) }
    : undefined;
}
