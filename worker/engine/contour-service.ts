import { transfer } from 'comlink';
import type { ArtGroup, Artwork, ImageArtwork } from '../artwork/artwork';
import { group, outlineMask } from '../artwork/build';
import type { BandAdvice } from '../contour/vector';
import { staysInFill, type ContourDocument, type Effect } from '../document/contour';
import { effectsOf, onItsStroke, withEffects } from '../document/effects';
import { InputError, messageOf } from '../errors';
import { encodePng } from '../formats/png';
import { artworkToSvg } from '../formats/svg/write-artwork';
import type { Form } from '../forms/form';
import { blended, boxOf, figuresOf, formsOf, joined, stacked } from '../forms/forms';
import { Memo } from '../forms/memo';
import { boundsOf, type Box } from '../geometry/box';
import type { Matrix } from '../geometry/matrix';
import { ringOf } from '../geometry/polygon';
import { clipPixels } from '../raster/clip';
import { fillScale, fillView, type Canvas } from '../raster/views';
import type { Renderer } from '../render/renderer';
import { drawPreview, imagePixels, type OwnPaint, type Placed, type PreviewMode } from './contour-drawing';
import { sourceOf, type LayerOutline } from './layer-source';

export type { BandAdvice };

/** A layer as the engine needs it. */
export interface Shape extends LayerOutline, Canvas {
  /** From the layer's coordinates to the page's. */
  transform: Matrix;
  /** A PNG of its own paint, if that is feathered. */
  paint?: Uint8Array;
}

export type ShapeReport =
  | { problem: string }
  | {
      problem?: undefined;
      layers: number;
      isRough: boolean;
      advice?: BandAdvice;
      /** Of the first effect, and of each. */
      deepest: number;
      deepestOf: number[];
      imageScale: number;
    };

export interface ContourPreview {
  picture: ImageBitmap;
  /** One for each shape. */
  reports: ShapeReport[];
}

export class ContourService {
  private readonly memo = new Memo();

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
        const forms = this.formsOn(shape, document);
        const { layers, isRough, advice } = figuresOf(forms);
        const deepestOf = forms.map((form) => form.deepest());
        const imageScale = fillScale(boxOf(forms), document.output.scale);
        placed.push({ forms, transform: shape.transform, paint: await ownPaintOf(shape, forms) });
        reports.push({ layers, isRough, advice, imageScale, deepest: deepestOf[0], deepestOf });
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
    const effects = effectsOf(document);
    if (shapes.length < 2 || effects.every(({ depth }) => depth !== 'selection')) return document;
    const shared = (effect: Effect): Effect => {
      if (effect.depth !== 'selection') return effect;
      const alone = withEffects(document, [effect]);
      let depth = 0;
      shapes.forEach((shape, i) => {
        try {
          depth = Math.max(depth, this.formsOn(shape, alone)[0].deepest());
        } catch {
          // The layer's own turn reports this.
        }
        this.report(i / shapes.length);
      });
      return depth > 0 ? { ...effect, depth } : effect;
    };
    return withEffects(document, effects.map(shared));
  }

  /** The effects, bottom first: as the children of a group or, if all stay in the fill, as images to stack in it. */
  async artwork(shape: Shape, document: ContourDocument): Promise<Artwork> {
    const forms = this.formsOn(shape, document);
    const parts = await this.partsOf(
      shape,
      forms,
      forms.every((form) => staysInFill(form.document)),
    );
    const [first, ...above] = parts.filter((part) => part.kind === 'image');
    if (!first) return joined(parts.filter((part) => part.kind === 'group'));
    return above.length > 0 ? { ...first, above } : first;
  }

  svg(shape: Shape, document: ContourDocument): string {
    const forms = this.formsOn(shape, document);
    if (forms.some(feathersOwnPaint))
      throw new InputError(
        'A layer’s own fill cannot be written to SVG here. Apply it, then use Figma’s export.',
      );
    const box = boxOf(forms);
    const art = joined(stacked(forms).map((form) => blended(form.vectors(), form.document)));
    return artworkToSvg(art, box, { origin: [box.x, box.y] });
  }

  private formsOn(shape: Shape, document: ContourDocument): Form[] {
    const { memo, report } = this;
    const isOpen = shape.paths.length === 0 && shape.stroke;
    const options = { memo, report, transform: shape.transform };
    return formsOf(sourceOf(shape, memo), isOpen ? onItsStroke(document) : document, options);
  }

  private async partsOf(shape: Shape, forms: Form[], areFills: boolean): Promise<Artwork[]> {
    const paint = await ownPaintOf(shape, forms);
    const artworkOf = (form: Form): Artwork => {
      const { document } = form;
      if (document.output.kind === 'vector')
        return blended(form.vectors(feathersOwnPaint(form) ? paintBox(shape, [form]) : undefined), document);
      const image = this.imageOf(form, paint);
      return areFills ? blended(image, document) : blended(inOwnLayer(image, form), document);
    };
    try {
      return stacked(forms).map(artworkOf);
    } finally {
      paint?.picture.close();
    }
  }

  private imageOf(form: Form, paint: OwnPaint | undefined): ImageArtwork {
    const { view, box } = fillView(form.box, form.document.output.scale);
    const pixels = imagePixels(this.renderer, form, paint, view);
    // The layer's outline, which clips a fill, is not where an effect with an offset ends.
    if (form.document.offset && staysInFill(form.document))
      clipPixels(pixels, form.region, view, form.regionRings);
    return { kind: 'image', png: encodePng(pixels), box };
  }
}

const feathersOwnPaint = ({ document }: Form): boolean => document.feather === 'fill';

/** A fill ends at the layer's outline, so an image that goes past it needs a layer of its own. */
const inOwnLayer = (image: ImageArtwork, { region }: Form): ArtGroup =>
  group('Contour gradient', [{ ...outlineMask(region), fills: [], paint: image }]);

/** The layer's own box, grown to hold all that is feathered. */
const paintBox = ({ width, height }: Shape, forms: readonly Form[]): Box =>
  boundsOf([[0, 0, width, height], ringOf(boxOf(forms))]);

async function ownPaintOf(shape: Shape, forms: readonly Form[]): Promise<OwnPaint | undefined> {
  const feathered = forms.filter(feathersOwnPaint);
  if (!shape.paint || feathered.length === 0) return undefined;
  return {
    picture: await createImageBitmap(new Blob([shape.paint.slice()])),
    box: paintBox(shape, feathered),
  };
}
