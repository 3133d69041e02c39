import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import { growBox, wholePixels } from '../../../worker/geometry/box';
import {
  invert,
  multiply,
  scaling,
  transformBox,
  transformPoints,
  translation,
  type Matrix,
} from '../../../worker/geometry/matrix';
import { ringOf } from '../../../worker/geometry/polygon';
import { compact, fillGeometry, strokeGeometry, typeset } from '../stand-in/geometry';
import { textSegments } from '../stand-in/node-paints';
import { ROOT, type Scene } from '../stand-in/scene';
import { isGroup, type NodeState } from '../stand-in/state';
import { decodeImage, encodeImage } from './colour-profile';
import { compositeOf, cssColour, fillAreas, type Area, type Context } from './paints';

/** Figma's PNG export seems to supersample the whole scene, where a browser antialiases shape by shape. */
const EXPORT_SAMPLES = 2;

const areasOf = (paths: Figma.VectorPaths): Area[] =>
  paths.map(({ data, windingRule }) => ({
    path: new Path2D(data),
    rule: windingRule === 'EVENODD' ? 'evenodd' : 'nonzero',
  }));

interface Outlines {
  fill: Area[];
  stroke: Area[];
  /** The fill, divided where its parts have paints of their own. */
  parts: { areas: Area[]; fills: readonly Figma.Paint[] }[];
}

export class Painter {
  private readonly bitmaps = new Map<string, ImageBitmap>();
  private decodedFor: NodeState['colourProfile'] | undefined;
  private readonly outlines = new WeakMap<NodeState, Outlines>();
  private spareLayers: Context[] = [];

  constructor(private readonly scene: Scene) {}

  /** Draws a page or node. `view` maps the page to the picture, and `samples` supersamples each side. */
  async render(
    id: string,
    width: number,
    height: number,
    view: Matrix,
    samples = 1,
  ): Promise<OffscreenCanvas> {
    await this.decodeImages();
    const context = contextOf(width * samples, height * samples);
    if (this.scene.has(id))
      this.drawNode(
        context,
        id,
        multiply(scaling(samples), view, this.scene.spaceOf(this.scene.get(id).parent ?? ROOT)),
      );
    if (samples === 1) return context.canvas;
    const small = contextOf(width, height);
    small.imageSmoothingQuality = 'medium';
    small.drawImage(context.canvas, 0, 0, width, height);
    return small.canvas;
  }

  /** The node alone, over its own box. */
  async exportPng(id: string, scale: number): Promise<Uint8Array> {
    const { x, y, width, height } = this.scene.absoluteBounds(id);
    const [columns, rows] = [width, height].map((side) => Math.max(1, Math.ceil(side * scale - 1e-6)));
    const canvas = await this.render(
      id,
      columns,
      rows,
      multiply(scaling(scale), translation(-x, -y)),
      EXPORT_SAMPLES,
    );
    return encodeImage(canvas, this.scene);
  }

  /** Whether a point on the page lies on the node's fill or stroke. */
  hits(id: string, x: number, y: number): boolean {
    const { fill, stroke } = this.outlinesOf(this.scene.get(id));
    const local = new DOMPoint(x, y).matrixTransform(new DOMMatrix(invert(this.scene.absoluteMatrix(id))));
    const context = contextOf(1, 1);
    return [...fill, ...stroke].some(({ path, rule }) => context.isPointInPath(path, local.x, local.y, rule));
  }

  private async decodeImages(): Promise<void> {
    const { colourProfile } = this.scene.get(ROOT);
    if (colourProfile !== this.decodedFor) this.bitmaps.clear();
    this.decodedFor = colourProfile;
    for (const [hash, { bytes }] of this.scene.images) {
      if (!this.bitmaps.has(hash)) this.bitmaps.set(hash, await decodeImage(bytes, this.scene));
    }
  }

  /** `space` maps the coordinates that the node is placed in to the picture. */
  private drawNode(context: Context, id: string, space: Matrix): void {
    const state = this.scene.get(id);
    if (!state.visible) return;
    const effects = state.effects.filter((effect) => effect.visible);
    if (state.opacity === 1 && state.blendMode === 'PASS_THROUGH' && effects.length === 0) {
      return this.drawContent(context, state, space);
    }
    for (const effect of effects) {
      if (effect.type === 'BACKGROUND_BLUR' || effect.type === 'GLASS')
        this.blurBackdrop(context, state, space, effect.radius);
    }
    this.onLayer(context, compositeOf(state.blendMode), state.opacity, (layer) => {
      this.drawContent(layer, state, space);
      for (const effect of effects) this.drawEffect(layer, effect, Math.hypot(space[0], space[1]));
    });
  }

  private drawContent(context: Context, state: NodeState, space: Matrix): void {
    if (isGroup(state.type) || state.type === 'PAGE')
      return this.drawChildren(context, state.children, space);
    const own = multiply(space, state.matrix);
    const { fill, stroke, parts } = this.outlinesOf(state);
    const paint = (target: Context, areas: Area[], paints: readonly Figma.Paint[]): void => {
      target.setTransform(...own);
      for (const each of paints) fillAreas(target, areas, each, state, (hash) => this.bitmaps.get(hash));
    };
    const cut = (layer: Context, operation: GlobalCompositeOperation): void =>
      this.onLayer(layer, operation, 1, (shape) =>
        paint(shape, fill, [{ type: 'SOLID', color: { r: 0, g: 0, b: 0 } }]),
      );

    for (const { areas, fills } of parts) {
      if (fills.some(({ blendMode }) => compositeOf(blendMode) !== 'source-over') && fills.length > 1)
        this.paintStack(context, state, own, areas, fills);
      else paint(context, areas, fills);
    }
    if (state.type !== 'BOOLEAN_OPERATION' && state.children.length > 0) {
      context.save();
      context.setTransform(...own);
      if (state.clipsContent && fill.length > 0) context.clip(fill[0].path);
      this.drawChildren(context, state.itemReverseZIndex ? state.children.toReversed() : state.children, own);
      context.restore();
    }
    if (stroke.length === 0) return;
    if (state.strokeAlign === 'CENTER' || fill.length === 0) return paint(context, stroke, state.strokes);
    this.onLayer(context, 'source-over', 1, (layer) => {
      paint(layer, stroke, state.strokes);
      cut(layer, state.strokeAlign === 'INSIDE' ? 'destination-in' : 'destination-out');
    });
  }

  /** Fills that blend with each other are mixed first and antialiased once, as in a renderer that supersamples. */
  private paintStack(
    context: Context,
    state: NodeState,
    own: Matrix,
    areas: readonly Area[],
    fills: readonly Figma.Paint[],
  ): void {
    const box = wholePixels(
      growBox(transformBox(own, { x: 0, y: 0, width: state.width, height: state.height }), 2),
    );
    const [x, y] = [Math.max(0, box.x), Math.max(0, box.y)];
    const [width, height] = [
      Math.min(context.canvas.width, box.x + box.width) - x,
      Math.min(context.canvas.height, box.y + box.height) - y,
    ];
    if (width <= 0 || height <= 0) return;
    const stack = contextOf(width, height);
    const toStack = multiply(translation(-x, -y), own);
    const whole = new Path2D(
      `M${transformPoints(invert(toStack), ringOf({ x: 0, y: 0, width, height })).join(' ')}Z`,
    );
    stack.setTransform(...toStack);
    for (const fill of fills)
      fillAreas(stack, [{ path: whole, rule: 'nonzero' }], fill, state, (hash) => this.bitmaps.get(hash));
    const pattern = context.createPattern(stack.canvas, 'no-repeat');
    pattern?.setTransform(new DOMMatrix(invert(toStack)));
    context.setTransform(...own);
    context.fillStyle = pattern ?? 'transparent';
    for (const { path, rule } of areas) context.fill(path, rule);
  }

  /** A mask acts on all its later siblings. */
  private drawChildren(context: Context, children: readonly string[], space: Matrix): void {
    const at = children.findIndex((child) => this.scene.get(child).isMask && this.scene.get(child).visible);
    for (const child of at < 0 ? children : children.slice(0, at)) this.drawNode(context, child, space);
    if (at < 0) return;
    this.onLayer(context, 'source-over', 1, (layer) => {
      this.drawChildren(layer, children.slice(at + 1), space);
      this.onLayer(layer, 'destination-in', 1, (mask) => {
        this.drawNode(mask, children[at], space);
        if (this.scene.get(children[at]).maskType === 'LUMINANCE') luminanceToAlpha(mask);
      });
    });
  }

  /** Blurs what lies behind the node wherever it draws anything, however faint. Glass is taken as its frost alone. */
  private blurBackdrop(context: Context, state: NodeState, space: Matrix, radius: number): void {
    this.onLayer(context, 'source-over', 1, (blurred) => {
      blurred.filter = `blur(${(radius * Math.hypot(space[0], space[1])) / 2}px)`;
      blurred.drawImage(context.canvas, 0, 0);
      blurred.filter = 'none';
      this.onLayer(blurred, 'destination-in', 1, (silhouette) => {
        this.drawContent(silhouette, state, space);
        silhouette.resetTransform();
        // Each pass doubles the alpha.
        silhouette.globalCompositeOperation = 'lighter';
        for (let pass = 0; pass < 6; pass++) silhouette.drawImage(silhouette.canvas, 0, 0);
      });
    });
  }

  /** Shadows without their spread, and layer blur. */
  private drawEffect(layer: Context, effect: Figma.Effect, zoom: number): void {
    if (effect.type !== 'DROP_SHADOW' && effect.type !== 'INNER_SHADOW' && effect.type !== 'LAYER_BLUR')
      return;
    const operation = (
      { DROP_SHADOW: 'destination-over', INNER_SHADOW: 'source-atop', LAYER_BLUR: 'copy' } as const
    )[effect.type];
    this.onLayer(layer, operation, 1, (blurred) => {
      const { x, y } = 'offset' in effect ? effect.offset : { x: 0, y: 0 };
      blurred.filter = `blur(${(effect.radius * zoom) / 2}px)`;
      blurred.drawImage(layer.canvas, x * zoom, y * zoom);
      if (!('color' in effect)) return;
      blurred.filter = 'none';
      blurred.globalCompositeOperation = effect.type === 'DROP_SHADOW' ? 'source-in' : 'source-out';
      blurred.fillStyle = cssColour(effect.color, effect.color.a);
      blurred.fillRect(0, 0, blurred.canvas.width, blurred.canvas.height);
    });
  }

  private onLayer(
    context: Context,
    operation: GlobalCompositeOperation,
    alpha: number,
    draw: (layer: Context) => void,
  ): void {
    const { width, height } = context.canvas;
    this.spareLayers = this.spareLayers.filter(
      ({ canvas }) => canvas.width === width && canvas.height === height,
    );
    const layer = this.spareLayers.pop() ?? contextOf(width, height);
    draw(layer);
    context.save();
    context.resetTransform();
    context.globalCompositeOperation = operation;
    context.globalAlpha = alpha;
    context.drawImage(layer.canvas, 0, 0);
    context.restore();
    layer.reset();
    this.spareLayers.push(layer);
  }

  private outlinesOf(state: NodeState): Outlines {
    const known = this.outlines.get(state);
    if (known) return known;
    const { fonts } = this.scene;
    const fill = areasOf(fillGeometry(state, fonts));
    let parts = [{ areas: fill, fills: state.fills }];
    if (state.characterStyles) {
      const { glyphs } = typeset(state, fonts);
      parts = textSegments(state).map(({ start, end, fills }) => ({
        areas: areasOf([{ windingRule: 'NONZERO', data: compact(glyphs.slice(start, end).flat()) }]),
        fills,
      }));
    } else if (state.network?.regions?.some((region) => region.fills)) {
      parts = state.network.regions.map((region, i) => ({
        areas: [fill[i]],
        fills: region.fills ?? state.fills,
      }));
    }
    const outlines = { fill, parts, stroke: areasOf(strokeGeometry(state, fonts)) };
    this.outlines.set(state, outlines);
    return outlines;
  }
}

function contextOf(width: number, height: number): Context {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('This browser has no 2D canvas');
  return context;
}

function luminanceToAlpha(context: Context): void {
  const image = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  const { data } = image;
  for (let i = 0; i < data.length; i += 4) {
    if (data[i + 3] > 0)
      data[i + 3] *= (0.2126 * data[i] + 0.7152 * data[i + 1] + 0.0722 * data[i + 2]) / 255;
  }
  context.putImageData(image, 0, 0);
}
