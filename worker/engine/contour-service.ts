import { transfer } from 'comlink';
import type { Artwork } from '../artwork/artwork';
import { depthOf, type Bevel } from '../contour/bevel';
import { contourField } from '../contour/field';
import { contourLayerCount, contourVectors } from '../contour/vector';
import type { ContourDocument } from '../document/contour';
import { messageOf } from '../errors';
import { encodePng } from '../formats/png';
import { fitInto, multiply, transformPoints, translation, type Matrix } from '../geometry/matrix';
import type { FilledPath } from '../geometry/path';
import { boundsOf, wholePixels } from '../geometry/polygon';
import { fillScale, fillView, type Canvas } from '../raster/views';
import { context2d, type Renderer } from '../render/renderer';
import { BevelCache } from './bevel-cache';

/** A layer as the engine needs it. */
export interface Shape {
  paths: FilledPath[];
  /** From the layer's coordinates to the page's. */
  transform: Matrix;
}

export type ShapeReport =
  { problem: string } | { problem?: undefined; layers: number; depth: number; imageScale: number };

export interface ContourPreview {
  picture: ImageBitmap;
  /** One for each shape. */
  reports: ShapeReport[];
}

/** As a share of the preview's shorter side. */
const PADDING = 0.09;

export class ContourService {
  private readonly cache = new BevelCache();

  constructor(private readonly renderer: Renderer) {}

  /** The shapes as they lie on the page, fitted into a picture of the given size. */
  preview(shapes: Shape[], document: ContourDocument, { width, height }: Canvas): ContourPreview {
    const placed: { bevel: Bevel; transform: Matrix }[] = [];
    const reports = shapes.map(({ paths, transform }): ShapeReport => {
      try {
        const bevel = this.cache.get(paths, document);
        placed.push({ bevel, transform });
        return {
          layers: contourLayerCount(bevel, document),
          depth: depthOf(bevel, document),
          imageScale: fillScale(bevel.bounds, document.output.scale),
        };
      } catch (error) {
        return { problem: messageOf(error) };
      }
    });

    const context = context2d(width, height);
    const whole = boundsOf(
      placed.flatMap(({ bevel, transform }) => bevel.rings.map((ring) => transformPoints(transform, ring))),
    );
    const fit = fitInto(whole, width, height, PADDING * Math.min(width, height));
    for (const { bevel, transform } of placed) {
      const matrix = multiply(fit, transform);
      const rings = bevel.rings.map((ring) => transformPoints(matrix, ring));
      const { x, y, ...size } = wholePixels(boundsOf(rings));
      const view = { ...size, matrix: multiply(translation(-x, -y), matrix) };
      const outline = new Path2D();
      for (const ring of rings) {
        outline.moveTo(ring[0], ring[1]);
        for (let i = 2; i < ring.length; i += 2) outline.lineTo(ring[i], ring[i + 1]);
      }
      context.save();
      context.clip(outline);
      context.drawImage(this.renderer.canvas(contourField(bevel, document), view), x, y);
      context.restore();
    }
    const picture = context.canvas.transferToImageBitmap();
    return transfer({ picture, reports }, [picture]);
  }

  artwork({ paths }: Shape, document: ContourDocument): Artwork {
    const bevel = this.cache.get(paths, document);
    if (document.output.kind === 'vector') return contourVectors(bevel, document);
    const { view, box } = fillView(bevel.bounds, document.output.scale);
    const png = encodePng(this.renderer.pixels(contourField(bevel, document), view));
    return transfer({ kind: 'image', png, box }, [png.buffer]);
  }
}
