/** The meshes for an SVG's shapes. */
import type { Rgba } from '../colour/rgba';
import type { Mesh } from '../document/mesh';
import { checkFaceCount } from '../document/mesh-checks';
import type { SvgDrawing } from '../formats/svg/drawing';
import { cutAtHardStops, gradientField, type ColourField } from '../formats/svg/gradients';
import { colourAt, Flattener, type Colouring } from '../formats/svg/layers';
import { ROLES, type Role } from '../formats/svg/paints';
import { unmaskedOutline, type Part } from '../formats/svg/parts';
import { meshOn } from '../formats/svg/read-meshes';
import { patternSvg } from '../formats/svg/rewrite';
import { labelOf } from '../formats/svg/xml';
import { isHair, withCurves } from '../geometry/cut';
import { invert, transformPoint } from '../geometry/matrix';
import { outlineBounds, type Outline } from '../geometry/outline';
import { convertShape, type Layout } from '../layout/convert';
import { MAX_NEW_FACES } from '../layout/follow-paint';
import { composeMeshes } from '../raster/compose';
import { colourIn, extendPaint, type Picture } from '../raster/paint-sampler';
import { blankPixels } from '../raster/pixels';
import { paintView, type Canvas } from '../raster/views';
import type { Job } from './batch';
import { appearanceOf, drawSvg } from './read-picture';
import { readParts } from './read-shape';

/** Pixels across a picture of paint: enough for a mesh's points to read, and for colour grids to be fitted to. */
const PAINT_SIDE = { points: 256, grids: 1024 };
const CLEAR: Rgba = [0, 0, 0, 0];

export interface PaintedShape {
  name?: string;
  outline: Outline;
  /** A flat colour, or a picture that is drawn when it is asked for, since there may be many. */
  paint: Rgba | (() => Picture);
}

interface Choice {
  isOneShape: boolean;
  isForGrids: boolean;
  /** Of separate shapes, only these are taken. */
  roles?: readonly Role[];
}

/** Bottom first: each fill and stroke, or the whole file as one. */
export async function paintedShapes(
  job: Job,
  { isOneShape, isForGrids, roles = ROLES }: Choice,
): Promise<{ canvas: Canvas; shapes: PaintedShape[] }> {
  const { drawing, parts } = readParts(job);
  const { canvas } = drawing;
  if (isOneShape) {
    const outline = parts.map(unmaskedOutline).flatMap(withCurves);
    const paint = extendPaint(
      await appearanceOf(job.bytes, outline, isForGrids ? PAINT_SIDE.grids : undefined),
      outline,
    );
    return { canvas, shapes: [{ outline, paint: () => paint }] };
  }
  const side = isForGrids ? PAINT_SIDE.grids : PAINT_SIDE.points;
  const flattener = new Flattener((part) => colouringOf(part, drawing, side));
  const layers = await flattener.layersOf(
    parts.filter(({ role }) => roles.includes(role)).flatMap(cutAtHardStops),
  );
  if (flattener.isRough)
    job.warn(
      'Too many shapes overlap in a faded or masked group, so they are faded one by one, and masks only cut.',
    );
  const shapes = layers
    .filter(({ outline }) => !isHair(outline))
    .map(({ outline, colouring, part }) => ({
      name: labelOf(part.shape.element),
      outline: withCurves(outline),
      paint: Array.isArray(colouring) ? colouring : (): Picture => pictureOf(colouring, outline, side),
    }));
  return { canvas, shapes };
}

/** So many gradients get all the faces that they need. More share those, so that a file's time is bounded. */
const FULL_GRADIENTS = 3;

/** `paintOf` chooses what each mesh's points follow. */
export function meshesFor(
  shapes: readonly PaintedShape[],
  layout: Layout,
  paintOf: (shape: PaintedShape) => Rgba | Picture,
): Mesh[] {
  const gradients = shapes.filter(({ paint }) => !Array.isArray(paint)).length;
  const moreFaces = MAX_NEW_FACES * Math.min(1, FULL_GRADIENTS / gradients);
  let faces = 0;
  return shapes.map((shape) => {
    const mesh = convertShape(shape.outline, layout, paintOf(shape), moreFaces);
    checkFaceCount((faces += mesh.faces.length));
    return shape.name ? { ...mesh, name: shape.name } : mesh;
  });
}

async function colouringOf(part: Part, drawing: SvgDrawing, side: number): Promise<Colouring> {
  const { paint, shape, outline } = part;
  const fieldOf =
    (picture: Picture): ColourField =>
    (x, y) =>
      colourIn(picture, x, y);
  switch (paint.kind) {
    case 'flat':
      return paint.colour;
    case 'gradient':
      return gradientField(paint, shape);
    case 'mesh': {
      const { view } = paintView(outlineBounds(outline), side);
      const mesh = meshOn({ ...shape, opacity: 1 }, paint, drawing);
      if (!mesh) return CLEAR;
      return fieldOf({ pixels: composeMeshes([mesh], view, { clip: 'bleed' }), matrix: view.matrix });
    }
    case 'pattern': {
      const { view, box } = paintView(outlineBounds(outline), side);
      const pixels = await drawSvg(patternSvg(drawing, part, box, view));
      return fieldOf(extendPaint({ pixels, matrix: view.matrix }, outline));
    }
  }
}

export function pictureOf(colouring: Colouring, outline: Outline, side = PAINT_SIDE.points): Picture {
  const { width, height, matrix } = paintView(outlineBounds(outline), side).view;
  const pixels = blankPixels(width, height);
  const toCanvas = invert(matrix);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      for (const channel of colourAt(colouring, ...transformPoint(toCanvas, x + 0.5, y + 0.5)))
        pixels.data[at++] = 255 * channel;
    }
  }
  return { pixels, matrix };
}
