/** Stacks layers' effects and own paints as the canvas will, in a picture for the panel. */
import { isOneColour } from '../artwork/coats';
import { toCss, type Rgba } from '../colour/rgba';
import { CORNER, type ContourField } from '../contour/field';
import type { Orbit } from '../contour/relief';
import type { ContourDocument } from '../document/contour';
import { placeOf, PLACES } from '../document/effects';
import { boundsOf, growBox, wholePixels, type Box } from '../geometry/box';
import {
  fitInto,
  IDENTITY,
  multiply,
  scaling,
  transformPoints,
  translation,
  type Matrix,
} from '../geometry/matrix';
import { ringOf, type Ring } from '../geometry/polygon';
import type { Canvas } from '../raster/views';
import { context2d, type Renderer } from '../render/renderer';
import { drawPaint, screenPicture, type PaintedForm } from './contour-drawing';
import { KeptPictures } from './kept-pictures';
import type { PaintPicture } from './own-paint';

export type PreviewMode = { kind: 'colour' | 'faces' } | ({ kind: 'relief' } & Orbit);

/** From the view that fits everything in: enlarged about the middle, then moved by these shares of the picture. */
export interface Camera {
  zoom: number;
  x: number;
  y: number;
}

export interface Sight extends Canvas {
  mode: PreviewMode;
  camera: Camera;
  /** What blend modes mix with. Without any, the picture is left clear. */
  backdrop?: Rgba;
  /** Artwork that is wider than this many times its height shows only its start. */
  maxAspect?: number;
}

export interface ShownPaint {
  paint: PaintPicture;
  outline: Ring[];
}

export interface PreviewLayer {
  effects: PaintedForm[];
  /** Those of its own paints that stay in sight. */
  own: Partial<Record<'fill' | 'stroke', ShownPaint>>;
  /** From the layer's coordinates to the page's. */
  transform: Matrix;
  opacity: number;
}

type Context = OffscreenCanvasRenderingContext2D;

/** One effect or own paint. */
interface Coat {
  extent: Ring[];
  /** `box` is the part of the picture that it reaches. */
  draw(context: Context, matrix: Matrix, box: Box): void;
}

/** As a share of the preview's shorter side. */
const PADDING = 0.09;

/** The layers as they lie on the page. `scale` is from the page to the picture. */
export function drawPreview(
  renderer: Renderer,
  layers: readonly PreviewLayer[],
  sight: Sight,
  kept = new KeptPictures(),
): { picture: ImageBitmap; scale: number } {
  const { width, height, backdrop } = sight;
  const coats = layers.map((layer) => coatsOf(renderer, layer, sight.mode, kept));
  const view = viewOf(
    boundsOf(
      layers.map(({ transform }, i) => coats[i].flatMap(({ extent }) => ringOf(boundsIn(transform, extent)))),
    ),
    sight,
  );
  const context = context2d(width, height);
  if (backdrop && layers.some(({ effects }) => effects.some(({ form }) => form.document.blend)))
    Object.assign(context, { fillStyle: toCss(backdrop) }).fillRect(0, 0, width, height);
  layers.forEach(({ transform, opacity }, i) => {
    const matrix = multiply(view, transform);
    const sheet = opacity < 1 ? context2d(width, height) : context;
    for (const coat of coats[i]) {
      const box = partInSight(wholePixels(growBox(boundsIn(matrix, coat.extent), 1)), sight);
      sheet.save();
      if (box.width > 0 && box.height > 0) coat.draw(sheet, matrix, box);
      sheet.restore();
    }
    if (sheet === context) return;
    Object.assign(context, { globalAlpha: opacity }).drawImage(sheet.canvas, 0, 0);
    context.globalAlpha = 1;
  });
  kept.dropUnused();
  return { picture: context.canvas.transferToImageBitmap(), scale: view[0] };
}

const boundsIn = (matrix: Matrix, rings: readonly Ring[]): Box =>
  boundsOf(rings.map((ring) => transformPoints(matrix, ring)));

function viewOf(whole: Box, { width, height, camera, maxAspect = Infinity }: Sight): Matrix {
  const shown = { ...whole, width: Math.min(whole.width, maxAspect * whole.height || Infinity) };
  return multiply(
    translation((0.5 + camera.x) * width, (0.5 + camera.y) * height),
    scaling(camera.zoom),
    translation(-width / 2, -height / 2),
    fitInto(shown, width, height, PADDING * Math.min(width, height)),
  );
}

function partInSight(box: Box, { width, height }: Canvas): Box {
  const [x, y] = [Math.max(0, box.x), Math.max(0, box.y)];
  return {
    x,
    y,
    width: Math.min(width, box.x + box.width) - x,
    height: Math.min(height, box.y + box.height) - y,
  };
}

/** Bottom first. */
function coatsOf(
  renderer: Renderer,
  { effects, own }: PreviewLayer,
  mode: PreviewMode,
  kept: KeptPictures,
): Coat[] {
  return PLACES.flatMap((place) => {
    const shown = place === 'under' || mode.kind === 'relief' ? undefined : own[place];
    return [
      ...(shown ? [paintCoat(shown)] : []),
      ...effects
        .filter(({ form }) => placeOf(form.document) === place)
        .map((effect) => effectCoat(renderer, effect, mode, kept)),
    ];
  });
}

const paintCoat = ({ paint, outline }: ShownPaint): Coat => ({
  extent: outline,
  draw(context, matrix, box) {
    const sheet = context2d(box.width, box.height);
    // A little larger, or the paint's own edge would thin the outline's where the two meet.
    const margin = 1 / Math.hypot(matrix[0], matrix[1]);
    drawPaint(
      sheet,
      { ...paint, box: growBox(paint.box, margin) },
      multiply(translation(-box.x, -box.y), matrix),
    );
    fillWith(context, pathOf(outline, matrix), sheet.canvas, box);
  },
});

function effectCoat(renderer: Renderer, effect: PaintedForm, mode: PreviewMode, kept: KeptPictures): Coat {
  const { form } = effect;
  if (mode.kind === 'relief') {
    const field = form.relief(mode);
    return {
      extent: [ringOf(cornerBounds(field))],
      draw: (context, matrix, box) =>
        fillWith(
          context,
          pathOf([ringOf(box)], IDENTITY),
          screenPicture(renderer, { form }, field, matrix, box),
          box,
        ),
    };
  }
  return {
    extent: form.regionRings,
    draw(context, matrix, box) {
      const region = pathOf(form.regionRings, matrix);
      const { opacity = 1, blend = 'source-over' } = form.document;
      Object.assign(context, { globalAlpha: opacity, globalCompositeOperation: blend });
      const draw = (): OffscreenCanvas => screenPicture(renderer, effect, form.field?.(), matrix, box);
      const key = effect.key && effect.key + JSON.stringify([matrix, box]);
      const colour = evenColourOf(form.document);
      if (colour) Object.assign(context, { fillStyle: toCss(colour) }).fill(region);
      else fillWith(context, region, key ? kept.get(key, draw) : draw(), box);
      if (mode.kind !== 'faces') return;
      Object.assign(context, {
        globalAlpha: 1,
        globalCompositeOperation: 'source-over',
        fillStyle: '#fff6',
        strokeStyle: '#000a',
        lineWidth: Math.max(0.5, context.canvas.width / 900),
      });
      context.fill(region);
      context.stroke(pathOf(form.wires(), matrix));
    },
  };
}

/** A plain outline needs no picture. */
const evenColourOf = ({ ramp: { stops }, light, feather, isLightOnly }: ContourDocument): Rgba | undefined =>
  light.strength === 0 && feather === 'none' && !isLightOnly && isOneColour(stops)
    ? stops[0].colour
    : undefined;

function cornerBounds({ triangles }: ContourField): Box {
  const points: number[] = [];
  for (let i = 0; i < triangles.length; i += CORNER) points.push(triangles[i], triangles[i + 1]);
  return boundsOf([points]);
}

/** A worker's canvas antialiases a fill, but not a clip. */
function fillWith(context: Context, region: Path2D, picture: OffscreenCanvas, box: Box): void {
  const pattern = context.createPattern(picture, 'no-repeat');
  pattern?.setTransform({ a: box.width / picture.width, d: box.height / picture.height, e: box.x, f: box.y });
  context.fillStyle = pattern ?? 'transparent';
  context.fill(region);
}

function pathOf(rings: readonly Ring[], matrix: Matrix): Path2D {
  const path = new Path2D();
  for (const ring of rings) {
    const points = transformPoints(matrix, ring);
    path.moveTo(points[0], points[1]);
    for (let i = 2; i < points.length; i += 2) path.lineTo(points[i], points[i + 1]);
    path.lineTo(points[0], points[1]);
  }
  return path;
}
