import { InputError } from '../../errors';
import { IDENTITY, invert, multiply, translation, type Matrix } from '../../geometry/matrix';
import { clamp } from '../../geometry/numbers';
import { transformOutline, type Outline } from '../../geometry/outline';
import { pathBounds, transformPath, type Path } from '../../geometry/path';
import { outlineOfStroke } from '../../geometry/stroke';
import { formatCount, LIMITS } from '../../limits';
import { diagonalOf, pathOf, type Viewport } from './shapes';
import { StyleSheet, type Style } from './styles';
import { lengthOf, referenceIn, transformOf, viewBoxMatrix, viewBoxOf } from './values';
import { childrenOf, linkOf, nameOf, parseSvgXml, type SvgElement } from './xml';

/** `use` can multiply a small file without end. */
const MAX_DRAWN = 500_000;

export interface SvgShape {
  element: SvgElement;
  /** What stands for it in the file's order: itself, or the outermost `use` that shows it. */
  host: SvgElement;
  /** In the element's own coordinates, which `matrix` takes to the canvas. */
  path: Path;
  matrix: Matrix;
  style: Style;
  viewport: Viewport;
  /** Its own and its ancestors', multiplied. */
  opacity: number;
  /** Its own and its ancestors' clip paths, on the canvas. */
  clips: Outline[];
}

export interface SvgDrawing {
  root: SvgElement;
  elements: SvgElement[];
  /** In CSS pixels. */
  canvas: Viewport;
  /** What is drawn, bottom first. */
  shapes: SvgShape[];
  /** Drawn things that are not shapes, and effects that are not followed: how many, by name. */
  skipped: Map<string, number>;
  byId: Map<string, SvgElement>;
  sheet: StyleSheet;
}

type Context = Pick<SvgShape, 'matrix' | 'style' | 'viewport' | 'opacity' | 'clips'>;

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
  const walker = new Walker(byId, sheet);
  const shapes = walker.shapesIn(
    root,
    { matrix: IDENTITY, style: {}, viewport, opacity: 1, clips: [] },
    viewport,
  );
  return {
    root,
    elements,
    canvas: stated ?? extentOf(shapes) ?? viewport,
    shapes,
    skipped: walker.skipped,
    byId,
    sheet,
  };
}

export const opacityOf = (text: string | undefined): number => clamp(lengthOf(text, 1) ?? 1, 0, 1);

export const hasFill = ({ style }: SvgShape): boolean => !/^(none|transparent)$/i.test(style.fill ?? '');

/** The shapes' fills, on the canvas. */
export const outlineOfShapes = (shapes: readonly SvgShape[], ruleProperty = 'fill-rule'): Outline =>
  shapes.map(({ matrix, path, style }) => ({
    path: transformPath(matrix, path),
    rule: style[ruleProperty]?.toLowerCase() === 'evenodd' ? 'evenodd' : 'nonzero',
  }));

function statedCanvas(root: SvgElement, style: Style): Viewport | undefined {
  const box = viewBoxOf(root.attributes.viewBox);
  let width = lengthOf(style.width, NaN);
  let height = lengthOf(style.height, NaN);
  if (box) {
    width ??= height === undefined ? box.width : (height * box.width) / box.height;
    height ??= (width * box.height) / box.width;
  }
  if (width === undefined || height === undefined) return undefined;
  if (!(width > 0 && height > 0)) throw new InputError("The SVG's width or height is zero or less.");
  return { width, height };
}

function extentOf(shapes: readonly SvgShape[]): Viewport | undefined {
  const { x, y, width, height } = pathBounds(outlineOfShapes(shapes).flatMap(({ path }) => path));
  return x + width > 0 && y + height > 0
    ? { width: Math.ceil(x + width), height: Math.ceil(y + height) }
    : undefined;
}

class Walker {
  readonly skipped = new Map<string, number>();
  private readonly open: SvgElement[] = [];
  private readonly sizes = new Map<SvgElement, number>();
  private drawn = 0;

  constructor(
    private readonly byId: Map<string, SvgElement>,
    private readonly sheet: StyleSheet,
  ) {}

  /** `size` is given to an `svg` or `symbol` by whatever shows it. */
  shapesIn(element: SvgElement, parent: Context, size?: Partial<Viewport>): SvgShape[] {
    const name = nameOf(element);
    const style = this.sheet.styleOf(element, parent.style);
    if (style.display === 'none' || (name === 'symbol' && !size)) return [];
    const context: Context = {
      viewport: parent.viewport,
      clips: parent.clips,
      style,
      matrix: multiply(parent.matrix, ownTransform(style, parent.viewport)),
      opacity: parent.opacity * opacityOf(style.opacity),
    };
    if (name === 'use') context.matrix = multiply(context.matrix, placeOf(style, parent.viewport));
    const shapes = this.within(element, () => this.contentOf(element, context, size));
    if (shapes.length === 0) return shapes;
    for (const effect of ['mask', 'filter']) if (referenceIn(style[effect])) this.skip(effect);
    const clip = this.clipOf(context, shapes);
    return clip ? shapes.map((shape) => ({ ...shape, clips: [clip, ...shape.clips] })) : shapes;
  }

  private contentOf(element: SvgElement, context: Context, size?: Partial<Viewport>): SvgShape[] {
    const name = nameOf(element);
    const { style, viewport } = context;
    const path = pathOf(name, style, viewport);
    if (path) {
      this.count(path.reduce((sum, { curves }) => sum + curves.length, 0));
      const isHidden = style.visibility === 'hidden' || style.visibility === 'collapse';
      return path.length === 0 || isHidden
        ? []
        : [{ ...context, element, path, host: this.open.find((each) => nameOf(each) === 'use') ?? element }];
    }
    const children = childrenOf(element);
    switch (name) {
      case 'g':
      case 'a':
        return children.flatMap((child) => this.shapesIn(child, context));
      case 'switch': {
        const chosen = children.find(
          (child) => !child.attributes.requiredExtensions && nameOf(child) !== 'foreignObject',
        );
        return chosen ? this.shapesIn(chosen, context) : [];
      }
      case 'svg':
      case 'symbol': {
        const inner = this.innerViewport(element, context, size);
        return children.flatMap((child) => this.shapesIn(child, inner));
      }
      case 'use': {
        const target = this.byId.get(linkOf(element) ?? '');
        const width = lengthOf(style.width, viewport.width);
        if (!target) return this.skip('broken or external link');
        this.expect(this.sizeOf(target, 0));
        return this.shapesIn(target, context, { width, height: lengthOf(style.height, viewport.height) });
      }
      case 'text':
      case 'flowRoot':
        return element.text.trim() === '' ? [] : this.skip('text');
      case 'image':
      case 'foreignObject':
        return this.skip(name);
      default:
        return [];
    }
  }

  private innerViewport(element: SvgElement, context: Context, size?: Partial<Viewport>): Context {
    const { style, viewport } = context;
    const width = size?.width ?? lengthOf(style.width, viewport.width) ?? viewport.width;
    const height = size?.height ?? lengthOf(style.height, viewport.height) ?? viewport.height;
    const box = viewBoxOf(element.attributes.viewBox);
    const place = this.open.length === 1 ? IDENTITY : placeOf(style, viewport);
    const fit = box ? viewBoxMatrix(box, width, height, element.attributes.preserveAspectRatio) : IDENTITY;
    return { ...context, matrix: multiply(context.matrix, place, fit), viewport: box ?? { width, height } };
  }

  private clipOf(context: Context, clipped: readonly SvgShape[]): Outline | undefined {
    const element = this.byId.get(referenceIn(context.style['clip-path']) ?? '');
    if (!element || nameOf(element) !== 'clipPath') return undefined;
    const style = this.sheet.styleOf(element, {});
    let matrix = multiply(context.matrix, transformOf(style.transform));
    if (element.attributes.clipPathUnits === 'objectBoundingBox') {
      const toLocal = invert(context.matrix);
      const box = pathBounds(
        clipped.flatMap((shape) => transformPath(multiply(toLocal, shape.matrix), shape.path)),
      );
      matrix = multiply(matrix, [box.width, 0, 0, box.height, box.x, box.y]);
    }
    const inner = { ...context, style, matrix };
    const shapes = this.within(element, () =>
      childrenOf(element).flatMap((child) => this.shapesIn(child, inner)),
    );
    return outlineOfShapes(shapes, 'clip-rule');
  }

  private within(element: SvgElement, read: () => SvgShape[]): SvgShape[] {
    if (this.open.includes(element)) {
      throw new InputError(`The SVG's element "${element.attributes.id ?? element.name}" refers to itself.`);
    }
    if (this.open.push(element) > LIMITS.nesting) {
      throw new InputError(`The SVG's links are nested deeper than the limit of ${LIMITS.nesting} levels.`);
    }
    this.count(1);
    const shapes = read();
    this.open.pop();
    return shapes;
  }

  /** How many elements showing one would take. Each is counted once, so links that multiply are caught before they are followed. */
  private sizeOf(element: SvgElement, depth: number): number {
    let size = this.sizes.get(element);
    if (size !== undefined || depth > LIMITS.nesting) return size ?? 0;
    // Cycles and deep nesting are left to the walk, which names them.
    this.sizes.set(element, 0);
    const target = nameOf(element) === 'use' ? this.byId.get(linkOf(element) ?? '') : undefined;
    size = (target ? [target] : childrenOf(element)).reduce(
      (sum, part) => sum + this.sizeOf(part, depth + 1),
      1,
    );
    this.sizes.set(element, size);
    return size;
  }

  private count(items: number): void {
    this.expect(items);
    this.drawn += items;
  }

  private expect(items: number): void {
    if (this.drawn + items <= MAX_DRAWN) return;
    throw new InputError(
      `The SVG draws over ${formatCount(MAX_DRAWN)} elements and segments. Split it into smaller files.`,
    );
  }

  private skip(name: string): SvgShape[] {
    this.skipped.set(name, (this.skipped.get(name) ?? 0) + 1);
    return [];
  }
}

const placeOf = (style: Style, { width, height }: Viewport): Matrix =>
  translation(lengthOf(style.x, width) ?? 0, lengthOf(style.y, height) ?? 0);

function ownTransform(style: Style, { width, height }: Viewport): Matrix {
  const matrix = transformOf(style.transform);
  if (!style['transform-origin']) return matrix;
  const [first, second = 'center'] = style['transform-origin'].split(/\s+/);
  const isSwapped = /top|bottom/.test(first) || /left|right/.test(second);
  const along = (word: string, whole: number): number =>
    word === 'center' ? whole / 2 : /right|bottom/.test(word) ? whole : (lengthOf(word, whole) ?? 0);
  const [x, y] = [along(isSwapped ? second : first, width), along(isSwapped ? first : second, height)];
  return multiply(translation(x, y), matrix, translation(-x, -y));
}

/** What a shape's stroke covers, on the canvas. Dashes are not followed. */
export function strokeOutline({ path, matrix, style, viewport }: SvgShape): Outline {
  const pick = <Value extends string>(text: string | undefined, values: Value[]): Value =>
    values.find((value) => value === text) ?? values[0];
  const stroke = {
    width: lengthOf(style['stroke-width'], diagonalOf(viewport)) ?? 1,
    cap: pick(style['stroke-linecap'], ['butt', 'round', 'square']),
    join: pick(style['stroke-linejoin'], ['miter', 'round', 'bevel']),
    miterLimit: lengthOf(style['stroke-miterlimit'], 1) ?? 4,
  };
  return transformOutline(matrix, outlineOfStroke(path, stroke));
}

export const hasStroke = ({ style }: SvgShape): boolean =>
  !/^(none|transparent)$/i.test(style.stroke ?? 'none');
