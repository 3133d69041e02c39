/** Follows an SVG's elements and links as a browser would, down to its shapes. */
import { InputError } from '../../errors';
import type { Box } from '../../geometry/box';
import { IDENTITY, multiply, translation, type Matrix } from '../../geometry/matrix';
import type { Outline } from '../../geometry/outline';
import { formatCount, LIMITS } from '../../limits';
import { count } from '../imported';
import type { SvgShape, Veil } from './drawing';
import { ObjectBoxes, ownBoxOf } from './object-boxes';
import { BROKEN_LINK, Paints, ROLES } from './paints';
import { clipped, fillOutline, reachOfMask } from './parts';
import { boxMatrix, boxOutline, geometryOf, viewportAround, type Viewport } from './shapes';
import type { Style, StyleSheet } from './styles';
import { lengthOf, opacityOf, ownTransform, referenceIn, viewBoxMatrix, viewBoxOf } from './values';
import { CHANGERS, DEFINITIONS } from './vocabulary';
import { ONE_MESH } from './write-meshes';
import { childrenOf, isForeign, linkOf, nameOf, parentOf, type SvgElement } from './xml';

/** `use` can multiply a small file without end. */
const MAX_DRAWN = 500_000;
const MAX_NAME_LENGTH = 60;

type Context = Pick<SvgShape, 'matrix' | 'style' | 'viewport'>;

export class Walker {
  /** All that would change the picture and is not followed: how many, by name. */
  readonly skipped = new Map<string, number>();
  private readonly paints: Paints;
  private readonly boxes = new ObjectBoxes();
  private readonly open: SvgElement[] = [];
  private readonly sizes = new Map<SvgElement, number>();
  private drawn = 0;

  constructor(
    private readonly byId: Map<string, SvgElement>,
    private readonly sheet: StyleSheet,
    private readonly canvas: Viewport,
  ) {
    this.paints = new Paints(byId, sheet, canvas);
  }

  /**
   * Shapes without paint are included, for they count toward their group's box.
   * `size` is given to an `svg` or `symbol` by whatever shows it.
   */
  shapesIn(element: SvgElement, parent: Context, size?: Partial<Viewport>): SvgShape[] {
    const name = nameOf(element);
    if (isUndrawn(element) && !(name === 'symbol' && size)) return [];
    const ignored: string[] = [];
    const style = this.sheet.styleOf(element, parent.style, ignored);
    if (style.display === 'none' || !this.meetsConditions(element)) return [];
    // Browsers differ on whether such a rule looks round the original or round the copy.
    if (this.sheet.isStyledByPlace(element) && this.open.some((each) => nameOf(each) === 'use'))
      ignored.push('a browser’s own reading of CSS combinators under use');
    const { viewport } = parent;
    const place = name === 'use' ? placeOf(style, viewport) : IDENTITY;
    const read = (matrix: Matrix): SvgShape[] =>
      this.within(element, () => this.contentOf(element, { matrix, style, viewport }, ignored, size));

    const isInOwnBox = style['transform-box'] === 'fill-box' && style.transform;
    const reference = isInOwnBox
      ? this.boxes.enclose(read(IDENTITY), IDENTITY)()
      : { ...viewport, x: 0, y: 0 };
    // The root is laid out as on a web page, where boxes turn about their middle.
    const origin = style['transform-origin'] ?? (parentOf(element) ? undefined : 'center');
    const matrix = multiply(parent.matrix, ownTransform(style.transform, origin, reference), place);
    if (matrix[0] * matrix[3] === matrix[1] * matrix[2]) return [];
    const shapes = read(matrix);
    if (shapes.length > 0) this.applyEffects(element, shapes, { matrix, style, viewport }, ignored);
    // With nothing to show, only a value that was passed over can matter: it may be the reason.
    for (const what of new Set(ignored)) if (shapes.length > 0 || what.includes(': ')) this.skip(what);
    for (const shape of ignored.length > 0 ? shapes : []) shape.ignored.push(...ignored);
    return shapes;
  }

  private contentOf(
    element: SvgElement,
    context: Context,
    ignored: string[],
    size?: Partial<Viewport>,
  ): SvgShape[] {
    const name = nameOf(element);
    const { style, viewport } = context;
    const geometry = geometryOf(element, style, viewport);
    if (geometry) return this.shapeOf(element, { ...context, ...geometry }, ignored);
    switch (name) {
      case 'g':
      case 'a':
        return this.shapesUnder(element, context);
      case 'switch': {
        const chosen = childrenOf(element).find(
          (child) => !isUndrawn(child) && nameOf(child) !== 'foreignObject' && this.meetsConditions(child),
        );
        // What another program would show of HTML is its plain fallback.
        if (
          childrenOf(element).some(
            (child) => nameOf(child) === 'foreignObject' && this.meetsConditions(child),
          )
        )
          this.skip('foreignObject');
        return chosen ? this.shapesIn(chosen, context) : [];
      }
      case 'svg':
      case 'symbol':
        return this.shapesInViewport(element, context, size);
      case 'use': {
        const target = this.byId.get(linkOf(element) ?? '');
        if (!target) return this.skip(BROKEN_LINK);
        this.expect(this.sizeOf(target, 0));
        const [width, height] = [
          lengthOf(style.width, viewport.width),
          lengthOf(style.height, viewport.height),
        ];
        return this.shapesIn(target, context, { width, height });
      }
      case 'text':
      case 'flowRoot':
        return element.text.trim() === '' ? [] : this.skip('text');
      default:
        return this.skip(name);
    }
  }

  private shapesUnder(element: SvgElement, context: Context): SvgShape[] {
    return childrenOf(element).flatMap((child) => this.shapesIn(child, context));
  }

  private shapeOf(
    element: SvgElement,
    given: Context & Pick<SvgShape, 'path' | 'dots'>,
    ignored: string[],
  ): SvgShape[] {
    const { path, dots, style } = given;
    this.count(path.reduce((sum, { curves }) => sum + curves.length, dots.length));
    if (path.length + dots.length === 0) return [];
    const host = this.open.find((each) => nameOf(each) === 'use') ?? element;
    const shape: SvgShape = { ...given, element, host, opacity: 1, clips: [], veils: [], ignored: [] };
    if (isHidden(shape)) return [shape];

    const hasArea = (): boolean => {
      const { width, height } = ownBoxOf(shape);
      return width > 0 && height > 0;
    };
    for (const role of ROLES) shape[role] = this.paints.of(role, style, hasArea, ignored);
    if (nameOf(element) === 'line') shape.fill = undefined;
    if (lengthOf(style['stroke-width'], 1) === 0) shape.stroke = undefined;
    const hasMarker = ['start', 'mid', 'end'].some((at) =>
      this.byId.has(referenceIn(style[`marker-${at}`]) ?? ''),
    );
    if (hasMarker && /^(path|line|poly)/.test(nameOf(element))) ignored.push('marker');
    return [shape];
  }

  private shapesInViewport(element: SvgElement, context: Context, size?: Partial<Viewport>): SvgShape[] {
    const { style, viewport } = context;
    const width = size?.width ?? lengthOf(style.width, viewport.width) ?? viewport.width;
    const height = size?.height ?? lengthOf(style.height, viewport.height) ?? viewport.height;
    if (!(width > 0 && height > 0)) return [];
    const isRoot = this.open.length === 1;
    const box = viewBoxOf(element.attributes.viewBox);
    if (!box && element.attributes.viewBox?.trim()) this.skip(`viewBox: ${element.attributes.viewBox}`);
    const placed = isRoot ? context.matrix : multiply(context.matrix, placeOf(style, viewport));
    const fit = box ? viewBoxMatrix(box, width, height, element.attributes.preserveAspectRatio) : IDENTITY;
    const shapes = this.shapesUnder(element, {
      style,
      matrix: multiply(placed, fit),
      viewport: box ?? { width, height },
    });
    // The canvas cuts off the picture, but not the shapes, so that a contour does not follow its edge.
    if (isRoot || style.overflow === 'visible' || style.overflow === 'auto') return shapes;
    const window = boxOutline(placed, { x: 0, y: 0, width, height });
    for (const shape of shapes) shape.clips.unshift(window);
    return shapes;
  }

  /** An element's clip path, mask and opacity, which act on all its shapes together. */
  private applyEffects(
    element: SvgElement,
    shapes: readonly SvgShape[],
    context: Context,
    ignored: string[],
  ): void {
    const bounds = this.boxes.enclose(shapes, context.matrix);
    const clips = this.clipsOf(context.style, context, bounds, ignored);
    const veil: Veil = { opacity: opacityOf(context.style.opacity) };
    const mask = this.linked(context.style.mask, 'mask', ignored);
    // Our own writer keeps a mesh's opacity in such a mask, and it is read with the mesh.
    if (mask && !element.attributes[ONE_MESH])
      this.applyMask(mask, context, bounds, { clips, veil, ignored });
    for (const shape of shapes) {
      shape.clips.unshift(...clips);
      shape.opacity *= veil.opacity;
      if (veil.opacity < 1 || veil.mask) shape.veils.unshift(veil);
      if (veil.opacity === 0) shape.fill = shape.stroke = undefined;
    }
  }

  /** The clip path that a style names, and those that clip it in turn. */
  private clipsOf(style: Style, context: Context, bounds: () => Box, ignored: string[]): Outline[] {
    const element = this.linked(style['clip-path'], 'clipPath', ignored);
    if (!element) return [];
    const own = this.definitionStyle(element, ignored);
    const viewport = viewportAround(element, this.sheet, this.canvas);
    const matrix = multiply(
      context.matrix,
      ownTransform(own.transform, own['transform-origin'], { ...viewport, x: 0, y: 0 }),
      element.attributes.clipPathUnits === 'objectBoundingBox' ? boxMatrix(bounds()) : IDENTITY,
    );
    // Inkscape clips to a group's shapes, and so does this.
    if (childrenOf(element).some((child) => nameOf(child) === 'g'))
      ignored.push('a browser’s refusal of groups in a clip path');
    return this.within(element, () => [
      this.shapesUnder(element, { style: own, matrix, viewport })
        .filter((shape) => !isHidden(shape))
        .flatMap((shape) => clipped(fillOutline(shape, 'clip-rule'), shape.clips)),
      ...this.clipsOf(own, context, bounds, ignored),
    ]);
  }

  private applyMask(
    element: SvgElement,
    { matrix }: Context,
    bounds: () => Box,
    { clips, veil, ignored }: { clips: Outline[]; veil: Veil; ignored: string[] },
  ): void {
    const { maskUnits, maskContentUnits } = element.attributes;
    const style = this.definitionStyle(element, ignored);
    const viewport = viewportAround(element, this.sheet, this.canvas);
    if (referenceIn(style.mask) ?? referenceIn(style['clip-path']))
      ignored.push('mask or clip path on a mask');
    const inBox = (): Matrix => multiply(matrix, boxMatrix(bounds()));
    const content = { style, viewport, matrix: maskContentUnits === 'objectBoundingBox' ? inBox() : matrix };
    const shapes = this.within(element, () => this.shapesUnder(element, content));
    // Without its picture or its text, it would hide everything.
    if (shapes.length === 0 && childrenOf(element).some((child) => !isUndrawn(child) && !this.isOff(child)))
      return void ignored.push('mask');

    const isInBox = maskUnits !== 'userSpaceOnUse';
    const { width, height } = isInBox ? { width: 1, height: 1 } : viewport;
    const window = {
      x: lengthOf(style.x, width) ?? -0.1 * width,
      y: lengthOf(style.y, height) ?? -0.1 * height,
      width: lengthOf(style.width, width) ?? 1.2 * width,
      height: lengthOf(style.height, height) ?? 1.2 * height,
    };
    const by = style['mask-type'] === 'alpha' ? 'alpha' : 'luminance';
    const { region, fades } = reachOfMask(shapes, by);
    clips.push(boxOutline(isInBox ? inBox() : matrix, window));
    if (fades) veil.mask = { shapes, by, region };
    else clips.push(region);
  }

  private isOff(element: SvgElement): boolean {
    return this.sheet.cascadedStyleOf(element).display === 'none';
  }

  /** A clip path or a mask inherits from where it stands in the file, not from what uses it. */
  private definitionStyle(element: SvgElement, ignored: string[]): Style {
    const parent = parentOf(element);
    return this.sheet.styleOf(element, parent ? this.sheet.cascadedStyleOf(parent) : {}, ignored);
  }

  private linked(value: string | undefined, name: string, ignored: string[]): SvgElement | undefined {
    if (value === undefined || value === 'none') return undefined;
    const element = this.byId.get(referenceIn(value) ?? '');
    if (element && nameOf(element) === name) return element;
    ignored.push(BROKEN_LINK);
    return undefined;
  }

  /** As for a reader of English, with no extensions. */
  private meetsConditions({ attributes: { requiredExtensions, systemLanguage } }: SvgElement): boolean {
    if (requiredExtensions !== undefined) return false;
    if (systemLanguage === undefined || /(^|,)\s*en\b/i.test(systemLanguage)) return true;
    this.skip('artwork for another language than English');
    return false;
  }

  private within<Result>(element: SvgElement, read: () => Result): Result {
    if (this.open.includes(element)) {
      throw new InputError(`The SVG's element "${element.attributes.id ?? element.name}" refers to itself.`);
    }
    if (this.open.push(element) > LIMITS.nesting) {
      throw new InputError(`The SVG's links are nested deeper than the limit of ${LIMITS.nesting} levels.`);
    }
    this.count(1);
    const result = read();
    this.open.pop();
    return result;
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
    count(this.skipped, name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH)}…` : name);
    return [];
  }
}

const isUndrawn = (element: SvgElement): boolean =>
  isForeign(element) || DEFINITIONS.has(nameOf(element)) || CHANGERS.has(nameOf(element));

const isHidden = ({ style }: SvgShape): boolean =>
  style.visibility === 'hidden' || style.visibility === 'collapse';

const placeOf = (style: Style, { width, height }: Viewport): Matrix =>
  translation(lengthOf(style.x, width) ?? 0, lengthOf(style.y, height) ?? 0);
