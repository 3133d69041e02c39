/** One effect on several shapes that abut, each with an outline of its own. They show no seam. */
import type { ArtPath } from '../artwork/artwork';
import { decimalsWithin, filled, group, polygonPath } from '../artwork/build';
import { sortedStops } from '../colour/ramp';
import type { ContourDocument } from '../document/contour';
import { singleEffects } from '../document/effects';
import { longerSide } from '../geometry/box';
import { toleranceFor } from '../geometry/flatten';
import { transformBox } from '../geometry/matrix';
import { outlineRings } from '../geometry/outline';
import { outlineCoverage, outlineLines } from '../raster/clip';
import { coverageOf } from '../raster/coverage';
import { partOfView, type Pixels, type View } from '../raster/pixels';
import { Stack } from '../raster/stack';
import { sampleMasks } from '../raster/subpixels';
import type { Form } from './form';
import { boxOf, figuresOf, formsOf } from './forms';
import type { Source } from './ground';

/** As much of a form as a file needs. */
export type DrawnForm = Omit<Form, 'relief' | 'wires'>;

/** Takes each path of the source's outlines for a shape. A glow still goes round them all, and `along` by the lines. */
export function formsOfEach(source: Source, document: ContourDocument): DrawnForm[] {
  return singleEffects(document).flatMap((effect): DrawnForm[] => {
    const outline = source.outline(effect.on);
    if (effect.side === 'outside' || effect.direction || outline.length < 2) return formsOf(source, effect);
    return [together(outline.flatMap((piece) => formsOf({ ...source, outline: () => [piece] }, effect)))];
  });
}

function together(forms: readonly Form[]): DrawnForm {
  const [{ document }] = forms;
  const box = boxOf(forms);
  const region = forms.flatMap((form) => form.region);
  const tolerance = toleranceFor(longerSide(box)) / 4;
  const regionRings = outlineRings(region, { tolerance, maxTurn: Infinity });
  const doTouch = regionRings.length < forms.reduce((sum, form) => sum + form.regionRings.length, 0);
  const isOpaque =
    !document.isLightOnly &&
    document.feather === 'none' &&
    document.ramp.stops.every(({ colour }) => colour[3] === 1);
  // Renderers let the ground show where two shapes share a pixel. This is the colour that both have there.
  const { colour } = sortedStops(document.ramp.stops)[0];
  const backing: ArtPath[] =
    doTouch && isOpaque
      ? [filled(polygonPath(regionRings, decimalsWithin(tolerance)), [{ kind: 'solid', colour }])]
      : [];
  return {
    document,
    region,
    regionRings,
    box,
    pixels: (view) => unclipped(stackOf(forms, view), outlineCoverage(region, view)),
    vectors: (ownBox) =>
      group('Contour gradient', [...backing, ...forms.map((form) => form.vectors(ownBox))]),
    figures() {
      const figures = figuresOf(forms);
      return { ...figures, layers: figures.layers + backing.length };
    },
    deepest: () => forms.reduce((most, form) => Math.max(most, form.deepest()), 0),
  };
}

function stackOf(forms: readonly Form[], view: View): Pixels {
  const stack = new Stack(view.width, view.height);
  for (const form of forms) {
    const part = partOfView(view, transformBox(view.matrix, form.box));
    if (!part) continue;
    const lines = outlineLines(form.region, part);
    const masks = sampleMasks(lines, part);
    stack.add(
      { pixels: form.pixels(part), coverage: coverageOf(lines, part), maskAt: (at) => masks[at] },
      part.x,
      part.y,
    );
  }
  return stack.finish();
}

/** Whoever asks for a form's pixels fades their rim, and must not find that done already. */
function unclipped(pixels: Pixels, coverage: Uint8ClampedArray): Pixels {
  coverage.forEach((share, at) => {
    if (share > 0) pixels.data[4 * at + 3] *= 255 / share;
  });
  return pixels;
}
