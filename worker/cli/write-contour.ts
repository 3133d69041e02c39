import { deflateSync } from 'node:zlib';
import type { ArtGroup, ArtPath } from '../artwork/artwork';
import { countLayers, movedArt, polygonPath } from '../artwork/build';
import type { StrokeLine } from '../contour/strand';
import type { ContourDocument } from '../document/contour';
import { writeDocument } from '../document/document';
import { hidesOwn, singleEffects, tidied } from '../document/effects';
import { grownToHold } from '../formats/overhang';
import { artworkToPdf } from '../formats/pdf/write-artwork';
import { encodePng } from '../formats/png';
import { framedSvg } from '../formats/svg/rewrite';
import { artworkToSvg } from '../formats/svg/write-artwork';
import { formsOfEach, type DrawnForm } from '../forms/each-form';
import { blended, boxOf, figuresOf, formsOf, joined, stacked } from '../forms/forms';
import type { Source } from '../forms/ground';
import { multiply, translation } from '../geometry/matrix';
import { formatOutline, parseOutline, type Outline } from '../geometry/outline';
import { parsePath } from '../geometry/parse-path';
import { formatPath } from '../geometry/path';
import { ringOf } from '../geometry/polygon';
import { formatCount, LIMITS } from '../limits';
import { clipPixels } from '../raster/clip';
import { fadedBy, type View } from '../raster/pixels';
import { canvasView, type Canvas } from '../raster/views';
import type { Job, Result } from './batch';
import { ownArtwork } from './own-artwork';
import { drawSvg } from './read-picture';
import { stackPictures, type StackedPicture } from './stack-pictures';

export interface Subject {
  /** What the first effect is on: the fill or the stroke. */
  outline: Outline;
  /** The other of the two, if a later effect is on that. */
  otherOutline?: Outline;
  /** Each path of the outlines is a shape of its own, and is not united with the others. */
  isEach?: true;
  lines?: StrokeLine[];
  canvas: Canvas;
  /** The file that the outline comes from, if its own paint is feathered or kept. */
  svg?: string;
}

type StoredShape = NonNullable<ContourDocument['shape']>;

export const subjectOf = ({ canvas, paths, otherPaths, isEach, lines }: StoredShape): Subject => ({
  canvas,
  isEach,
  outline: parseOutline(paths),
  otherOutline: otherPaths && parseOutline(otherPaths),
  lines: lines?.map(({ data, ...pen }) => ({ ...pen, path: parsePath(data) })),
});

const storedShape = (
  { canvas, outline, otherOutline, isEach, lines }: Subject,
  isAlong: boolean,
): StoredShape => ({
  canvas,
  isEach,
  paths: formatOutline(outline),
  otherPaths: otherOutline && formatOutline(otherOutline),
  lines: isAlong ? lines?.map(({ path, ...pen }) => ({ ...pen, data: formatPath(path) })) : undefined,
});

function sourceOf(
  { outline, otherOutline = outline, lines = [] }: Subject,
  document: ContourDocument,
): Source {
  const [first] = singleEffects(document);
  return {
    keyOf: (on) => on,
    outline: (on) => (on === first.on ? outline : otherOutline),
    lines: () => ({ lines, isOneSided: false }),
  };
}

/** With `hasOverhang` a picture grows to hold all of the gradient. A document keeps its canvas, and loses nothing by that. */
export async function writeContour(
  document: ContourDocument,
  subject: Subject,
  job: Job,
  hasOverhang: boolean,
): Promise<Result> {
  const { svg } = subject;
  const forms = (subject.isEach ? formsOfEach : formsOf)(sourceOf(subject, document), document);
  const given = { x: 0, y: 0, ...subject.canvas };
  const page = hasOverhang ? grownToHold(given, boxOf(forms)) : given;
  const canvas = { width: page.width, height: page.height };
  const outer = forms.filter((form) => form.document.side !== 'inside');
  if (outer.length > 0 && job.format !== 'json' && grownToHold(page, boxOf(outer)) !== page)
    job.warn('The gradient reaches past the canvas, which cuts it off. Add --overhang to keep all of it.');
  const result = (content: Result['content'], art?: ArtGroup): Result => {
    const { faces, layers, advice } = figuresOf(forms);
    if (art && advice?.kind === 'forced')
      job.warn(
        `Gradients would take over ${formatCount(LIMITS.vectorLayers)} layers, so this is drawn as ${advice.bands} bands.`,
      );
    const depth = typeof document.depth === 'number' ? document.depth : forms[0].deepest();
    return { content, report: { faces, layers: art ? countLayers(art) : layers, depth } };
  };

  if (job.format === 'json') {
    const shape = storedShape(
      subject,
      forms.some((form) => form.document.direction),
    );
    return result(writeDocument({ ...tidied(document), shape }));
  }
  const kept = svg === undefined ? undefined : keptPaint(document);
  const paintIn = (size: Canvas, paint: 'fill' | 'stroke' | 'both'): string =>
    framedSvg(svg ?? '', page, size, paint);
  const isFeathered = (form: DrawnForm): boolean => svg !== undefined && form.document.feather === 'fill';
  // A file's fills and strokes are one piece of artwork, so all that is outside goes under it.
  const under = stacked(forms).filter((form) => kept && form.document.side === 'outside');
  const over = stacked(forms).filter((form) => !under.includes(form));

  if (job.format === 'png') {
    const whole = canvasView(canvas, job.scale);
    const view = { ...whole, matrix: multiply(whole.matrix, translation(-page.x, -page.y)) };
    const pictureOf = (form: DrawnForm): Promise<StackedPicture> =>
      effectPicture(form, view, isFeathered(form) ? paintIn(view, form.document.on) : undefined);
    const own = kept ? [drawSvg(paintIn(view, kept)).then((pixels) => ({ pixels }))] : [];
    const pictures = await Promise.all([...under.map(pictureOf), ...own, ...over.map(pictureOf)]);
    return result(encodePng(await stackPictures(pictures), deflateSync));
  }
  const artOf = (form: DrawnForm): ArtGroup =>
    blended(form.vectors(isFeathered(form) ? page : undefined), form.document);
  const framed: ArtPath = { ...polygonPath([ringOf(page)], 5), paint: 'own' };
  const own = kept ? [job.format === 'pdf' ? await ownArtwork(job, kept) : framed] : [];
  const art = movedArt(joined([...under.map(artOf), ...own, ...over.map(artOf)]), -page.x, -page.y);
  if (job.format === 'pdf') return result(artworkToPdf(art, canvas), art);
  const shown = kept ?? forms.find(isFeathered)?.document.on;
  return result(artworkToSvg(art, canvas, { ownPaint: shown && paintIn(canvas, shown) }), art);
}

/** With an effect that is drawn over it, the file keeps whatever no other effect stands in for. */
function keptPaint(document: ContourDocument): 'fill' | 'stroke' | 'both' | undefined {
  if (!singleEffects(document).some(({ isOver }) => isOver)) return undefined;
  const kept = (['fill', 'stroke'] as const).filter((paint) => !hidesOwn(paint, document));
  return kept.length > 1 ? 'both' : kept.at(0);
}

async function effectPicture(
  form: DrawnForm,
  view: View,
  feathered: string | undefined,
): Promise<StackedPicture> {
  const { opacity, blend } = form.document;
  const pixels = form.pixels(view);
  clipPixels(pixels, form.region, view, form.regionRings);
  return { pixels: feathered ? fadedBy(await drawSvg(feathered), pixels) : pixels, opacity, blend };
}
