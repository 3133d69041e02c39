/** Builds each effect of a document, and stacks their artwork. */
import type { ArtGroup, Artwork } from '../artwork/artwork';
import { checkLayerCount, countLayers, group } from '../artwork/build';
import type { ContourDocument } from '../document/contour';
import { placeOf, PLACES, singleEffects } from '../document/effects';
import { boundsOf, type Box } from '../geometry/box';
import { ringOf } from '../geometry/polygon';
import { IDENTITY, invert, type Matrix } from '../geometry/matrix';
import { remember } from '../remember';
import { alongForm } from './along-form';
import type { Form, FormFigures } from './form';
import { Ground, outlineBytes, type Source } from './ground';
import { Memo } from '../memo';
import { roofForm } from './roof-form';
import { softForm } from './soft-form';

interface Options {
  memo?: Memo;
  /** From the layer's coordinates to the page's. */
  transform?: Matrix;
  report?: (share: number) => void;
}

/** Tables are remembered by document, so all the layers of a selection are handed the same ones. */
const effectsIn = remember(singleEffects);

/** One for each effect, in the document's order. */
export function formsOf(source: Source, document: ContourDocument, options: Options = {}): Form[] {
  const { memo = new Memo(), transform = IDENTITY, report } = options;
  return effectsIn(document).map((effect) => {
    const key = source.keyOf(effect.on);
    const outline = memo.get(key, () => source.outline(effect.on), outlineBytes);
    const ground = new Ground(key, outline, memo, report).offsetFor(effect);
    const lit = withLightOnLayer(effect, transform);
    if (effect.direction) return alongForm(ground, source, lit);
    return (effect.form ? softForm : roofForm)(ground, lit);
  });
}

function withLightOnLayer(document: ContourDocument, transform: Matrix): ContourDocument {
  const { light } = document;
  const [a, b, c, d] = invert(transform);
  if (!light.isFixed || (a === d && a > 0 && b === 0 && c === 0)) return document;
  const [x, y] = [Math.cos((light.angle * Math.PI) / 180), -Math.sin((light.angle * Math.PI) / 180)];
  const angle = (Math.atan2(-(b * x + d * y), a * x + c * y) * 180) / Math.PI;
  return Number.isFinite(angle) ? { ...document, light: { ...light, angle: (angle + 360) % 360 } } : document;
}

/** Bottom first, as they lie on the layer. */
export const stacked = <Part extends Pick<Form, 'document'>>(parts: readonly Part[]): Part[] =>
  PLACES.flatMap((place) => parts.filter(({ document }) => placeOf(document) === place));

/** An effect's artwork with its opacity and blend mode. */
export function blended<Art extends Artwork>(art: Art, { opacity = 1, blend }: ContourDocument): Art {
  return {
    ...art,
    ...(opacity < 1 && { opacity: (art.opacity ?? 1) * opacity }),
    ...(blend && { blend }),
  };
}

export const boxOf = (forms: readonly Pick<Form, 'box'>[]): Box =>
  forms.length === 1 ? forms[0].box : boundsOf(forms.map(({ box }) => ringOf(box)));

/** Of all the effects, with the group that joins them. */
export const figuresOf = (forms: readonly Pick<Form, 'figures'>[]): FormFigures =>
  forms
    .map((form) => form.figures())
    .reduce(
      (sum, { faces, layers, isRough, advice }) => ({
        faces: sum.faces + faces,
        layers: sum.layers + layers,
        isRough: sum.isRough || isRough,
        advice: (advice?.bands ?? 0) > (sum.advice?.bands ?? 0) ? advice : sum.advice,
      }),
      { faces: 0, layers: forms.length > 1 ? 1 : 0, isRough: false },
    );

/** Several parts as one group, bottom first. */
export function joined(parts: ArtGroup['children']): ArtGroup {
  const [first] = parts;
  const whole = parts.length === 1 && first.kind === 'group' ? first : group('Contour gradient', parts);
  checkLayerCount(countLayers(whole));
  return whole;
}
