/** Draws the selected layers that lie under and over the one in the editor, so that a drag redraws only that one. */
import { transfer } from 'comlink';
import { toCss, type Rgba } from '../colour/rgba';
import { strokeShape } from '../contour/stroke-shape';
import type { MeshDocument } from '../document/mesh';
import { growBox, type Box } from '../geometry/box';
import { multiply, transformBox, type Matrix } from '../geometry/matrix';
import { formatOutline, outlineBounds, parseOutline } from '../geometry/outline';
import type { FilledPath } from '../geometry/path';
import { composeMeshes } from '../raster/compose';
import { partOfView, type View } from '../raster/pixels';
import { canvasOf, context2d } from '../render/renderer';
import type { AnySurface } from '../surface/create-surface';
import type { LayerOutline } from './layer-source';

/** What a layer shows, in its own coordinates. */
export interface Scenery extends LayerOutline {
  fill?: { colour: Rgba } | { document: MeshDocument } | { bytes: Uint8Array; box: Box };
  strokeColour?: Rgba;
}

export interface Neighbour {
  id: string;
  /** To the coordinates of the layer in the editor. */
  matrix: Matrix;
  opacity: number;
  /** Missing if it is as last sent. */
  scenery?: Scenery;
}

export interface SurroundingPictures {
  below: ImageBitmap;
  above: ImageBitmap;
}

interface Kept extends Scenery {
  band: FilledPath[];
  surfaces: AnySurface[];
  bitmap?: ImageBitmap;
}

export class Surroundings {
  private kept = new Map<string, Kept>();

  /** `layers` are bottom first. Of the one at `active`, only the stroke is drawn. */
  async draw(layers: Neighbour[], active: number, view: View): Promise<SurroundingPictures> {
    const old = this.kept;
    this.kept = new Map();
    const contexts = [0, 1].map(() => context2d(view.width, view.height));
    for (const [i, { id, matrix, opacity, scenery }] of layers.entries()) {
      const layer = scenery ? await prepare(scenery) : old.get(id);
      if (!layer) continue;
      this.kept.set(id, layer);
      const context = Object.assign(contexts[Number(i >= active)], { globalAlpha: opacity });
      const own = { ...view, matrix: multiply(view.matrix, matrix) };
      if (i !== active) drawFill(context, layer, own);
      if (layer.strokeColour) fillPaths(context, layer.band, layer.strokeColour, own);
    }
    for (const [id, layer] of old) if (this.kept.get(id) !== layer) layer.bitmap?.close();
    const [below, above] = contexts.map(({ canvas }) => canvas.transferToImageBitmap());
    return transfer({ below, above }, [below, above]);
  }
}

async function prepare(scenery: Scenery): Promise<Kept> {
  const { paths, stroke, fill } = scenery;
  return {
    ...scenery,
    band: stroke
      ? formatOutline(strokeShape(parseOutline(stroke.paths), parseOutline(paths), stroke.align))
      : [],
    surfaces: [],
    bitmap: fill && 'bytes' in fill ? await createImageBitmap(new Blob([fill.bytes.slice()])) : undefined,
  };
}

function drawFill(
  context: OffscreenCanvasRenderingContext2D,
  { paths, fill, bitmap, surfaces }: Kept,
  view: View,
): void {
  if (!fill) return;
  if ('colour' in fill) return fillPaths(context, paths, fill.colour, view);
  if ('box' in fill) {
    context.setTransform(...view.matrix);
    if (bitmap) context.drawImage(bitmap, fill.box.x, fill.box.y, fill.box.width, fill.box.height);
    return;
  }
  const part = partOfView(view, growBox(transformBox(view.matrix, outlineBounds(parseOutline(paths))), 1));
  if (!part) return;
  const { meshes, grain } = fill.document;
  context.resetTransform();
  context.drawImage(
    canvasOf(composeMeshes(meshes, part, { clip: 'apply', grain, surfaces })),
    part.x,
    part.y,
  );
}

function fillPaths(
  context: OffscreenCanvasRenderingContext2D,
  paths: readonly FilledPath[],
  colour: Rgba,
  { matrix }: View,
): void {
  context.setTransform(...matrix);
  context.fillStyle = toCss(colour);
  for (const { data, rule } of paths) context.fill(new Path2D(data), rule);
}
