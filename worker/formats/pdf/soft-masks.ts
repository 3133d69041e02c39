/**
 * A mesh has no mask, so a soft mask is taken apart: where it hides all becomes the mesh's clip, which stays
 * crisp, and its greys go into the mesh's alpha. ISO 32000-1, 11.5 and 11.6.5.
 */
import { withAlpha, type Rgba } from '../../colour/rgba';
import { pointAt } from '../../geometry/bezier';
import { boundsOf, growBox, longerSide, overlap, type Box } from '../../geometry/box';
import { IDENTITY, invert, transformPoint } from '../../geometry/matrix';
import { clamp } from '../../geometry/numbers';
import { outlineBounds, type Outline } from '../../geometry/outline';
import { curveAcross } from '../../mesh/quad-net';
import { outlineCoverage } from '../../raster/clip';
import { composeMeshes } from '../../raster/compose';
import { colourIn, extendPaint } from '../../raster/paint-sampler';
import { blankPixels } from '../../raster/pixels';
import { paintView } from '../../raster/views';
import { surfaceOf } from '../../surface/create-surface';
import { silhouetteOf } from '../../vectorise/silhouette';
import { weld, type LoosePatch } from '../weld';
import { readColourSpace, type PdfColourSpace } from './colour-spaces';
import { readFunction } from './functions';
import { readGradient } from './gradients';
import type { Painted, SoftMask } from './graphics-state';
import type { PdfObjects } from './objects';
import { boxOutline, intersection, without } from './pen';
import { isMeshShading, readShading } from './shadings';
import { Dictionary, type Value } from './syntax';

const NOTHING: Rgba = [0, 0, 0, 0];
const UNSEEN = 0.5 / 255;
/** In pixels: twice the finest colour grid. */
const PICTURE_SIDE = 256;

/** One thing that a mask paints. Its colour carries on past its area. */
interface Coat {
  area: Outline;
  colourAt: (x: number, y: number) => Rgba;
  isFlat: boolean;
}

interface Veil {
  /** Outside it nothing shows. Undefined if the mask hides no part wholly. */
  window: Outline | undefined;
  opacityAt: (x: number, y: number) => number;
  isFlat: boolean;
}

/** The patches that a mask lies over. */
interface Target {
  patches: LoosePatch[];
  box: Box;
}

export class MaskReader {
  private readonly veils = new Map<SoftMask, { target: Target; veil: Veil }>();

  constructor(
    private readonly pdf: PdfObjects,
    private readonly notes: Set<string>,
  ) {}

  /** The patches as they show through the mask, and any more clips for them. */
  apply(mask: SoftMask, patches: LoosePatch[]): { patches: LoosePatch[]; clips: Outline[] } {
    const box = boundsOf(patches.map(({ net }) => net));
    if (!(longerSide(box) > 0) || !this.canDraw(mask)) return { patches, clips: [] };
    const twin = this.twinOf(mask, patches, box);
    if (twin) {
      const opacityOf = this.ruleOf(mask);
      return {
        clips: mask.paints[0].clips,
        patches: patches.map((patch, i) =>
          faded(patch, twin[i].colouring === 'bilinear', (u, v) => opacityOf(twin[i].colourAt(u, v))),
        ),
      };
    }
    const { window, opacityAt, isFlat } = this.veilOf(mask, { patches, box });
    if (!isFlat)
      this.notes.add('A soft mask is painted into the opacity of its mesh, so its finest detail is lost.');
    return {
      clips: window ? [window] : [],
      patches: patches.map((patch) =>
        faded(patch, isFlat, (u, v) => opacityAt(...pointAt(curveAcross(patch.net, u), v))),
      ),
    };
  }

  private canDraw({ unread }: SoftMask): boolean {
    if (unread.length > 0) this.notes.add(`A soft mask is left off, as it holds: ${unread.join(', ')}.`);
    return unread.length === 0;
  }

  /** Patches have no alpha, so writers put it in a grey mesh of the same shape. That needs no sampling. */
  private twinOf(mask: SoftMask, patches: LoosePatch[], box: Box): LoosePatch[] | undefined {
    const { paints, dictionary } = mask;
    if (paints.length !== 1 || this.transferOf(dictionary) || this.ruleOf(mask)(NOTHING) >= UNSEEN)
      return undefined;
    const [{ shading, resources, matrix, opacity, masks }] = paints;
    if (!shading || !isMeshShading(this.pdf, shading) || opacity < 1 || masks.length > 0) return undefined;
    const twin = readShading(this.pdf, shading, this.spaceOf(shading.get('ColorSpace'), resources), matrix);
    const slack = 1e-4 * longerSide(box);
    const isSame = ({ net }: LoosePatch, i: number): boolean =>
      net.every((value, k) => Math.abs(value - patches[i].net[k]) <= slack);
    return twin.length === patches.length && twin.every(isSame) ? twin : undefined;
  }

  private spaceOf(value: Value | undefined, resources: Value | undefined): PdfColourSpace {
    return readColourSpace(this.pdf, value, resources, 'luminosity');
  }

  private transferOf(mask: Dictionary): ((inputs: number[]) => number[]) | undefined {
    const transfer = this.pdf.get(mask, 'TR');
    return transfer instanceof Dictionary ? readFunction(this.pdf, transfer) : undefined;
  }

  /** From what the mask has painted at a point, to the opacity there. */
  private ruleOf({ dictionary, resources }: SoftMask): (colour: Rgba) => number {
    const { pdf } = this;
    const transfer = this.transferOf(dictionary);
    const components = pdf.numbers(dictionary, 'BC');
    const space =
      pdf.get(pdf.get(pdf.get(dictionary, 'G'), 'Group'), 'CS') ??
      { 3: 'DeviceRGB', 4: 'DeviceCMYK' }[components.length] ??
      'DeviceGray';
    const backdrop =
      components.length > 0 ? luminosity(this.spaceOf(space, resources).toRgba(components)) : 0;
    const isAlpha = pdf.get(dictionary, 'S') === 'Alpha';
    return (colour) => {
      const value = isAlpha ? colour[3] : backdrop + colour[3] * (luminosity(colour) - backdrop);
      return clamp(transfer ? transfer([value])[0] : value, 0, 1);
    };
  }

  /** Masks within masks share theirs, so each is worked out once for a target. */
  private veilOf(mask: SoftMask, target: Target): Veil {
    const known = this.veils.get(mask);
    if (known?.target === target) return known.veil;
    const opacityOf = this.ruleOf(mask);
    const coats = mask.paints
      .filter(({ clips }) => clips.every((clip) => overlap(outlineBounds(clip), target.box)))
      .map((paint) => this.coatOf(paint, target))
      .filter(({ area }) => area.length > 0);
    const isHole = ({ isFlat, colourAt }: Coat): boolean =>
      isFlat && colourAt(0, 0)[3] === 1 && opacityOf(colourAt(0, 0)) < UNSEEN;
    const isOpen = opacityOf(NOTHING) >= UNSEEN;
    const lit = coats.filter((coat) => !isHole(coat));
    const window =
      isOpen && lit.length === coats.length
        ? undefined
        : windowOf(isOpen ? outlineRound(target.box) : [], coats, isHole);
    const [only = { isFlat: true, colourAt: () => NOTHING }] = lit;
    const veil: Veil =
      lit.length <= (isOpen ? 0 : 1)
        ? { window, isFlat: only.isFlat, opacityAt: (x, y) => opacityOf(only.colourAt(x, y)) }
        : { window, isFlat: false, opacityAt: drawn(coats, target, window, opacityOf) };
    this.veils.set(mask, { target, veil });
    return veil;
  }

  private coatOf(paint: Painted, target: Target): Coat {
    const veils = paint.masks.filter((mask) => this.canDraw(mask)).map((mask) => this.veilOf(mask, target));
    const { area, colourAt, isFlat } = this.bareCoatOf(paint, target.box);
    return {
      area: intersection([area, ...paint.clips, ...veils.flatMap(({ window }) => (window ? [window] : []))]),
      isFlat: isFlat && veils.every((veil) => veil.isFlat),
      colourAt(x, y) {
        const colour = colourAt(x, y);
        const opacity = veils.reduce((sum, veil) => sum * veil.opacityAt(x, y), clamp(paint.opacity, 0, 1));
        return withAlpha(colour, colour[3] * opacity);
      },
    };
  }

  private bareCoatOf({ shading, ink, resources, matrix }: Painted, box: Box): Coat {
    const { pdf } = this;
    const space = this.spaceOf(shading ? shading.get('ColorSpace') : ink.space, resources);
    if (!shading) {
      const colour: Rgba = ink.components ? space.toRgba(ink.components) : [0, 0, 0, 1];
      return { area: outlineRound(box), colourAt: () => colour, isFlat: true };
    }
    if (!isMeshShading(pdf, shading)) {
      const gradient = readGradient(pdf, shading, space, matrix);
      return { area: outlineRound(box), colourAt: (x, y) => gradient(x, y) ?? NOTHING, isFlat: false };
    }
    const patches = readShading(pdf, shading, space, matrix);
    if (patches.length === 0) return { area: [], colourAt: () => NOTHING, isFlat: true };
    const mesh = weld(patches);
    const { view } = paintView(box, 2 * PICTURE_SIDE);
    const area = silhouetteOf(surfaceOf(mesh, 0), 1 / view.matrix[0]);
    const pixels = composeMeshes([mesh], view, { clip: 'ignore' });
    const picture = extendPaint({ pixels, matrix: view.matrix }, area);
    return { area, colourAt: (x, y) => colourIn(picture, x, y), isFlat: false };
  }
}

const luminosity = ([red, green, blue]: Rgba): number => 0.3 * red + 0.59 * green + 0.11 * blue;

function outlineRound(box: Box): Outline {
  const { x, y, width, height } = growBox(box, 0.05 * longerSide(box));
  return boxOutline([x, y, x + width, y + height], IDENTITY);
}

/** Coats open the window and holes close it. Holes in a row are cut together, which keeps this from being quadratic. */
function windowOf(start: Outline, coats: readonly Coat[], isHole: (coat: Coat) => boolean): Outline {
  let window = [...start];
  const holes: Outline = [];
  coats.forEach((coat, k) => {
    (isHole(coat) ? holes : window).push(...coat.area);
    if (holes.length > 0 && !(k + 1 < coats.length && isHole(coats[k + 1])))
      window = without(window, holes.splice(0));
  });
  return window;
}

export const faded = (
  { net, colourAt, colouring }: LoosePatch,
  isBilinear: boolean,
  opacityAt: (u: number, v: number) => number,
): LoosePatch => ({
  net,
  colouring: isBilinear ? colouring : 'any',
  colourAt(u, v) {
    const colour = colourAt(u, v);
    return withAlpha(colour, colour[3] * opacityAt(u, v));
  },
});

/** The opacity that several coats give together. It carries on past what shows, so that it does not fade at the edge. */
function drawn(
  coats: readonly Coat[],
  { patches, box }: Target,
  window: Outline | undefined,
  opacityOf: (colour: Rgba) => number,
): Veil['opacityAt'] {
  const { view } = paintView(box, PICTURE_SIDE);
  const { width, height, matrix } = view;
  const toCanvas = invert(matrix);
  const premultiplied = new Float32Array(4 * width * height);
  for (const { area, colourAt } of coats) {
    outlineCoverage(area, view).forEach((share, at) => {
      if (share === 0) return;
      const colour = colourAt(...transformPoint(toCanvas, (at % width) + 0.5, Math.floor(at / width) + 0.5));
      const alpha = (colour[3] * share) / 255;
      for (let c = 0; c < 4; c++)
        premultiplied[4 * at + c] += alpha * ((c < 3 ? colour[c] : 1) - premultiplied[4 * at + c]);
    });
  }
  const pixels = blankPixels(width, height);
  for (let at = 0; at < premultiplied.length; at += 4) {
    const alpha = premultiplied[at + 3];
    const straight = (c: number): number => premultiplied[at + c] / (alpha || 1);
    pixels.data[at] = 255 * opacityOf([straight(0), straight(1), straight(2), alpha]);
    pixels.data[at + 3] = 255;
  }
  const covered = silhouetteOf(surfaceOf(weld(patches), 0), 1 / matrix[0]);
  const picture = extendPaint({ pixels, matrix }, window ? intersection([covered, window]) : covered);
  return (x, y) => colourIn(picture, x, y)[0];
}
