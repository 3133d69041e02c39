/** A contour document is its first effect, and lists up to three more. This is how they stack on a layer. */
import { DEFAULT_ALTITUDE } from '../colour/materials';
import { effectSchema, type ContourDocument, type Effect } from './contour';

/** The light that a new result starts with. Documents without these fields keep the light of format version 1. */
export const NEW_LIGHT: Effect['light'] = { angle: 135, strength: 1, material: 'matte', isFixed: true };

const isOfEffect = ([name]: [string, unknown]): boolean => name in effectSchema.entries;
const fieldsOf = <Part>(whole: object, keeps: (field: [string, unknown]) => boolean): Part =>
  Object.fromEntries(Object.entries(whole).filter(keeps)) as Part;

/** Bottom first. */
export const effectsOf = (document: ContourDocument): Effect[] => [
  fieldsOf(document, isOfEffect),
  ...(document.effects ?? []),
];

export function withEffects(document: ContourDocument, [first, ...rest]: readonly Effect[]): ContourDocument {
  const shared = fieldsOf<ContourDocument>(document, (field) => !isOfEffect(field) && field[0] !== 'effects');
  const own = (effect: Effect): Effect => fieldsOf(effect, isOfEffect);
  return { ...shared, ...own(first), ...(rest.length > 0 && { effects: rest.map(own) }) };
}

/** Each effect as a document of its own, with the settings that another setting rules out put aside. */
export const singleEffects = (document: ContourDocument): ContourDocument[] =>
  effectsOf(document).map((effect) => withEffects(document, [asDrawn(effect)]));

function asDrawn(effect: Effect): Effect {
  const { direction, isLightOnly, side, offset } = effect;
  return {
    ...effect,
    offset: side === 'both' ? undefined : offset,
    ...(direction && {
      on: 'stroke',
      side: 'inside',
      offset: undefined,
      form: undefined,
      profile: { kind: 'linear' },
    }),
    ...(isLightOnly && { isOver: true, feather: 'none' }),
  };
}

/** For an open path, which has nothing else. */
export const onItsStroke = (document: ContourDocument): ContourDocument =>
  withEffects(
    document,
    effectsOf(document).map((effect) => ({ ...effect, on: 'stroke' })),
  );

/** Only colour along a stroke stays on it. */
export const onItsFill = (document: ContourDocument): ContourDocument =>
  withEffects(
    document,
    effectsOf(document).map((effect) => (effect.direction ? effect : { ...effect, on: 'fill' })),
  );

/** A layer is drawn in this order: `under`, its own fill, `fill`, its own stroke, `stroke`. */
export const PLACES = ['under', 'fill', 'stroke'] as const;
export type Place = (typeof PLACES)[number];

export function placeOf(effect: Effect): Place {
  const { on, side } = asDrawn(effect);
  return on === 'fill' && side === 'outside' ? 'under' : on;
}

/** Whether an effect stands in for the layer's own fill, or its stroke, which is then hidden. */
export const hidesOwn = (paint: 'fill' | 'stroke', document: ContourDocument): boolean =>
  effectsOf(document)
    .map(asDrawn)
    .some(({ on, side, isOver }) => on === paint && side !== 'outside' && !isOver);

/** Whether the result must be made again when its layer is turned or flipped. */
export const facesPage = (document: ContourDocument): boolean =>
  effectsOf(document).some(({ light }) => light.isFixed && light.strength > 0);

/** Without the newer fields that are at their defaults or have no effect, so that it stays version 1 if it can. */
export function tidied(document: ContourDocument): ContourDocument {
  const inUse = ([, value]: [string, unknown]): boolean => value !== undefined;
  const tidy = ({ light, offset, opacity, ...rest }: Effect): Effect => {
    const { angle, strength, material, altitude } = light;
    const isUsual = altitude === (material ? DEFAULT_ALTITUDE : 0);
    return fieldsOf(
      {
        ...rest,
        light:
          strength > 0
            ? fieldsOf({ ...light, altitude: isUsual ? undefined : altitude }, inUse)
            : { angle, strength },
        offset: offset || undefined,
        opacity: opacity === 1 ? undefined : opacity,
      },
      inUse,
    );
  };
  return withEffects(document, effectsOf(document).map(tidy));
}
