import { contourSchema, staysInFill, type ContourDocument, type Effect } from './contour';
import { effectsOf, facesPage, hidesOwn, placeOf, PLACES, singleEffects } from './effects';
import type { DocumentKindModule } from './kind';

const fillsOpaquely = (effect: Effect): boolean =>
  placeOf(effect) === 'fill' &&
  effect.feather === 'none' &&
  !(effect.offset || effect.blend || effect.isLightOnly) &&
  (effect.opacity ?? 1) === 1 &&
  effect.ramp.stops.every(({ colour }) => colour[3] === 1);

const overhangOf = ({ side, reach, offset = 0 }: Effect): number => (side === 'inside' ? 0 : reach + offset);

export const contourKind = {
  label: 'Contour',
  description: 'These are contour settings',
  schema: contourSchema,
  check: () => undefined,
  coverage: (document) => ({
    places: PLACES.flatMap((place) =>
      effectsOf(document)
        .map(placeOf)
        .filter((own) => own === place),
    ),
    hides: (['fill', 'stroke'] as const).filter((paint) => hidesOwn(paint, document)),
    facesPage: facesPage(document),
    reachesOut: !staysInFill(document),
    overhang: Math.max(...singleEffects(document).map(overhangOf)),
    isOpaque: effectsOf(document).some(fillsOpaquely),
  }),
} satisfies DocumentKindModule<ContourDocument>;
