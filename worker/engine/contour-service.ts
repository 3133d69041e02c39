import { transfer } from 'comlink';
import type { Artwork, ImageArtwork } from '../artwork/artwork';
import { group, outlineMask } from '../artwork/build';
import type { Bevel } from '../contour/bevel';
import { facetsOf } from '../contour/facets';
import { contourLayerCount, contourVectors } from '../contour/vector';
import { staysInFill, type ContourDocument } from '../document/contour';
import { InputError, messageOf } from '../errors';
import { encodePng } from '../formats/png';
import { artworkToSvg } from '../formats/svg/write-artwork';
import { boundsOf, type Box } from '../geometry/box';
import type { Matrix } from '../geometry/matrix';
import { ringOf } from '../geometry/polygon';
import { fillScale, fillView, type Canvas } from '../raster/views';
import type { Renderer } from '../render/renderer';
import { BevelCache, type LayerOutline } from './bevel-cache';
import { drawPreview, imagePixels, type Placed, type PreviewMode } from './contour-drawing';

/** A layer as the engine needs it. */
export interface Shape extends LayerOutline, Canvas {
  /** From the layer's coordinates to the page's. */
  transform: Matrix;
  /** A PNG of its own paint, if that is feathered. */
  paint?: Uint8Array;
}

export type ShapeReport =
  | { problem: string }
  | { problem?: undefined; layers: number; isRough: boolean; deepest: number; imageScale: number };

export interface ContourPreview {
  picture: ImageBitmap;
  /** One for each shape. */
  reports: ShapeReport[];
}

export class ContourService {
  private readonly cache = new BevelCache();

  constructor(
    private readonly renderer: Renderer,
    private readonly report: (share: number) => void,
  ) {}

  async preview(
    shapes: Shape[],
    settings: ContourDocument,
    look: PreviewMode,
    size: Canvas,
  ): Promise<ContourPreview> {
    const document = this.withSharedDepth(shapes, settings);
    const placed: Placed[] = [];
    const reports: ShapeReport[] = [];
    for (const shape of shapes) {
      try {
        const bevel = this.cache.get(shape, document, this.report);
        const layers = contourLayerCount(bevel, document);
        const imageScale = fillScale(regionBox(bevel, document), document.output.scale);
        placed.push(await place(shape, bevel, document));
        reports.push({
          layers,
          isRough: facetsOf(bevel, document).isFolded,
          imageScale,
          deepest: bevel.height,
        });
      } catch (error) {
        reports.push({ problem: messageOf(error) });
      }
    }
    const picture = drawPreview(this.renderer, placed, look, size);
    for (const { paint } of placed) paint?.picture.close();
    return transfer({ picture, reports }, [picture]);
  }

  /** Turns the depth of a selection of several layers into a number, which each of them can store. */
  withSharedDepth(shapes: Shape[], document: ContourDocument): ContourDocument {
    if (document.depth !== 'selection' || shapes.length < 2) return document;
    let depth = 0;
    shapes.forEach((shape, i) => {
      try {
        depth = Math.max(depth, this.cache.get(shape, document).height);
      } catch {
        // The layer's own turn reports this.
      }
      this.report(i / shapes.length);
    });
    return depth > 0 ? { ...document, depth } : document;
  }

  async artwork(shape: Shape, document: ContourDocument): Promise<Artwork> {
    const bevel = this.cache.get(shape, document, this.report);
    if (document.output.kind === 'vector')
      return contourVectors(
        bevel,
        document,
        document.feather === 'fill' ? paintBox(shape, bevel, document) : undefined,
      );
    const placed = await place(shape, bevel, document);
    const { view, box } = fillView(regionBox(bevel, document), document.output.scale);
    const png = encodePng(imagePixels(this.renderer, placed, view));
    placed.paint?.picture.close();
    const image: ImageArtwork = { kind: 'image', png, box };
    if (staysInFill(document)) return transfer(image, [png.buffer]);
    // A fill ends at the layer's outline, so this image needs a layer of its own.
    return group('Contour gradient', [
      { ...outlineMask(facetsOf(bevel, document).region), fills: [], paint: image },
    ]);
  }

  svg(shape: Shape, document: ContourDocument): string {
    if (document.feather === 'fill')
      throw new InputError(
        'A layer’s own fill cannot be written to SVG here. Apply it, then use Figma’s export.',
      );
    const bevel = this.cache.get(shape, document, this.report);
    const box = regionBox(bevel, document);
    return artworkToSvg(contourVectors(bevel, document), box, { origin: [box.x, box.y] });
  }
}

const regionBox = (bevel: Bevel, document: ContourDocument): Box =>
  document.side === 'inside' ? bevel.bounds : boundsOf(facetsOf(bevel, document).regionRings);

/** The layer's own box, grown to hold all of the result. */
const paintBox = ({ width, height }: Shape, bevel: Bevel, document: ContourDocument): Box =>
  boundsOf([[0, 0, width, height], ringOf(regionBox(bevel, document))]);

async function place(shape: Shape, bevel: Bevel, document: ContourDocument): Promise<Placed> {
  const paint = shape.paint && {
    picture: await createImageBitmap(new Blob([shape.paint.slice()])),
    box: paintBox(shape, bevel, document),
  };
  return { bevel, document, transform: shape.transform, paint };
}
