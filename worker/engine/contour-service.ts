import { transfer } from 'comlink';
import type { ArtGroup, Artwork, ImageArtwork } from '../artwork/artwork';
import { group, outlineMask } from '../artwork/build';
import type { BandAdvice } from '../contour/vector';
import { DEFAULT_CONTOUR, staysInFill, type ContourDocument, type Effect } from '../document/contour';
import { effectsOf, hidesOwn, withEffects } from '../document/effects';
import { InputError, messageOf } from '../errors';
import { encodePng } from '../formats/png';
import { artworkToSvg } from '../formats/svg/write-artwork';
import type { Form, FormFigures } from '../forms/form';
import { blended, boxOf, figuresOf, formsOf, joined, stacked } from '../forms/forms';
import type { Source } from '../forms/ground';
import { Memo } from '../memo';
import { boundsOf } from '../geometry/box';
import { IDENTITY, type Matrix } from '../geometry/matrix';
import { clipPixels } from '../raster/clip';
import { fillScale, fillView, type Canvas } from '../raster/views';
import type { Renderer } from '../render/renderer';
import { imagePixels, type PaintedForm } from './contour-drawing';
import { drawPreview, type PreviewLayer, type Sight } from './contour-preview';
import { KeptPictures } from './kept-pictures';
import { ringsOf, sizeOf, sourceOf, withStrokeFor, type LayerOutline, type Size } from './layer-source';
import { paintPicture, withPaintAsImage, type OwnPaint } from './own-paint';

export type { BandAdvice };

/** A layer as the engine needs it. */
export interface Shape extends LayerOutline, Canvas {
  /** From the layer's coordinates to the page's. */
  transform: Matrix;
  opacity?: number;
  /** Those of its own paints that are to be drawn. */
  own?: Partial<Record<Effect['on'], OwnPaint>>;
  /** Whether it is a vector whose regions have different fills. */
  hasRegions?: boolean;
}

export interface Subject {
  shape: Shape;
  document: ContourDocument;
}

export type ShapeReport =
  | { problem: string }
  | {
      problem?: undefined;
      layers: number;
      isRough: boolean;
      advice?: BandAdvice;
      /** Of each effect. */
      deepestOf: number[];
      imageScale: number;
    };

export interface ContourPreview {
  picture: ImageBitmap;
  /** From the page to the picture. */
  scale: number;
  /** One for each shape. */
  reports: ShapeReport[];
}

const THUMBNAIL = { mode: { kind: 'colour' }, camera: { zoom: 1, x: 0, y: 0 }, maxAspect: 3.2 } as const;
/** Counting layers is half the work of making them, and an image has none. */
const IMAGE_FIGURES: FormFigures = { faces: 0, layers: 0, isRough: false };
const REHEARSAL: Shape = {
  paths: [{ data: 'M 0 0 L 8 0 C 8 4 4 8 0 8 L 2 4 Z', rule: 'nonzero' }],
  transform: IDENTITY,
  width: 8,
  height: 8,
};
const USUAL_SIZE: Size = { thickness: 24, shorterSide: 100, longerSide: 100 };

export class ContourService {
  private readonly memo = new Memo();
  private readonly kept = new KeptPictures();

  constructor(
    private readonly renderer: Renderer,
    private readonly report: (share: number) => void,
  ) {}

  async preview(subjects: Subject[], sight: Sight): Promise<ContourPreview> {
    const documents = this.withSharedDepth(subjects);
    const layers: PreviewLayer[] = [];
    const reports: ShapeReport[] = [];
    for (const [i, { shape }] of subjects.entries()) {
      try {
        const forms = this.formsOn(shape, documents[i]);
        const {
          layers: count,
          isRough,
          advice,
        } = documents[i].output.kind === 'vector' ? figuresOf(forms) : IMAGE_FIGURES;
        const deepestOf = forms.map((form) => form.deepest());
        const imageScale = fillScale(boxOf(forms), documents[i].output.scale);
        layers.push(await this.previewLayer(shape, documents[i], forms));
        reports.push({ layers: count, isRough, advice, imageScale, deepestOf });
      } catch (error) {
        reports.push({ problem: messageOf(error) });
      }
    }
    const drawn = drawPreview(this.renderer, layers, sight, this.kept);
    return transfer({ ...drawn, reports }, [drawn.picture]);
  }

  async thumbnail({ shape, document }: Subject, size: Canvas): Promise<ImageBitmap> {
    // Its progress would be taken for that of a task.
    const layer = await this.previewLayer(
      shape,
      document,
      this.formsOn(shape, document, () => undefined),
    );
    const { picture } = drawPreview(this.renderer, [layer], { ...size, ...THUMBNAIL });
    return transfer(picture, [picture]);
  }

  /** A small preview that nobody sees. */
  async rehearse(): Promise<void> {
    const subject = { shape: REHEARSAL, document: DEFAULT_CONTOUR };
    (await this.preview([subject], { ...THUMBNAIL, width: 16, height: 16 })).picture.close();
  }

  /** What looks are fitted to. A shape with no area has no size of its own, and gets a usual one. */
  measure(parts: { shape: Shape; on: Effect['on'] }[]): Size[] {
    return parts.map(({ shape, on }) => {
      try {
        return sizeOf(ringsOf(shape, on, this.memo));
      } catch {
        return USUAL_SIZE;
      }
    });
  }

  /** Turns the depth of a selection of several layers into a number, which each of them can store. */
  withSharedDepth(subjects: Subject[]): ContourDocument[] {
    const depths: number[] = [];
    subjects.forEach(({ shape, document }, done) =>
      effectsOf(document).forEach((effect, i) => {
        if (effect.depth !== 'selection' || subjects.length < 2) return;
        try {
          const [form] = this.formsOn(shape, withEffects(document, [effect]));
          depths[i] = Math.max(depths.at(i) ?? 0, form.deepest());
        } catch {
          // The layer's own turn reports this.
        }
        this.report(done / subjects.length);
      }),
    );
    // Tables are remembered by document, so equal settings become one object.
    const distinct = new Map<string, ContourDocument>();
    return subjects.map(({ document }) => {
      const key = JSON.stringify(document);
      const effects = effectsOf(document).map((effect, i) =>
        effect.depth === 'selection' && depths[i] > 0 ? { ...effect, depth: depths[i] } : effect,
      );
      const shared = distinct.get(key) ?? withEffects(document, effects);
      distinct.set(key, shared);
      return shared;
    });
  }

  /** The effects, bottom first: as the children of a group or, if all stay in the fill, as images to stack in it. */
  async artwork(shape: Shape, document: ContourDocument): Promise<Artwork> {
    const forms = this.formsOn(shape, document);
    // Any paint that is added to a vector wipes those of its regions.
    const areFills = staysInFill(document) && (!shape.hasRegions || hidesOwn('fill', document));
    const parts: Artwork[] = [];
    for (const form of stacked(forms))
      parts.push(blended(await this.partOf(shape, form, areFills), form.document));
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

  private formsOn(shape: Shape, document: ContourDocument, report = this.report): Form[] {
    return formsOf(this.sourceFor(shape, document), document, {
      memo: this.memo,
      report,
      transform: shape.transform,
    });
  }

  private sourceFor(shape: Shape, document: ContourDocument): Source {
    return sourceOf(withStrokeFor(document, shape, this.memo), this.memo);
  }

  private async painted(shape: Shape, form: Form): Promise<PaintedForm> {
    if (!feathersOwnPaint(form)) return { form };
    const { on } = form.document;
    const own = shape.own?.[on] ?? { colour: [0, 0, 0, 0] };
    return { form, paint: await paintPicture(own, shape, form.box, () => ringsOf(shape, on, this.memo)) };
  }

  private async previewLayer(shape: Shape, document: ContourDocument, forms: Form[]): Promise<PreviewLayer> {
    const own: PreviewLayer['own'] = {};
    for (const on of ['fill', 'stroke'] as const) {
      const paint = shape.own?.[on];
      const hasArea = on === 'fill' ? shape.paths.length > 0 : shape.stroke;
      if (!paint || !hasArea || hidesOwn(on, document)) continue;
      const outline = ringsOf(shape, on, this.memo);
      own[on] = { outline, paint: await paintPicture(paint, shape, boundsOf(outline), () => outline) };
    }
    const effects = await Promise.all(forms.map((form) => this.painted(shape, form)));
    const source = this.sourceFor(shape, document);
    for (const effect of effects) if (!effect.paint) effect.key = pictureKey(source, effect.form.document);
    return { effects, own, transform: shape.transform, opacity: shape.opacity ?? 1 };
  }

  private async partOf(shape: Shape, form: Form, isFill: boolean): Promise<Artwork> {
    const { output, on, offset } = form.document;
    const effect = await this.painted(shape, form);
    if (output.kind === 'vector') {
      const art = form.vectors(effect.paint?.box);
      return effect.paint && shape.own?.[on] ? withPaintAsImage(art, effect.paint) : art;
    }
    const { view, box } = fillView(form.box, output.scale);
    const pixels = imagePixels(this.renderer, effect, view);
    // The layer's outline, which clips a fill, is not where an effect with an offset ends.
    if (offset && isFill) clipPixels(pixels, form.region, view, form.regionRings);
    const image: ImageArtwork = { kind: 'image', png: encodePng(pixels), box };
    return isFill ? image : inOwnLayer(image, form);
  }
}

/** Opacity and blending come later, when the picture is laid over the others. Only a roof's depends on the quality. */
function pictureKey(source: Source, effect: ContourDocument): string {
  const quality = effect.form || effect.direction ? undefined : effect.quality;
  const drawn = { ...effect, quality, opacity: undefined, blend: undefined, isOver: undefined };
  return JSON.stringify([source.keyOf(effect.on), drawn]);
}

const feathersOwnPaint = ({ document }: Form): boolean => document.feather === 'fill';

/** A fill ends at the layer's outline, so an image that goes past it needs a layer of its own. */
const inOwnLayer = (image: ImageArtwork, { region }: Form): ArtGroup =>
  group('Contour gradient', [{ ...outlineMask(region), fills: [], paint: image }]);
