/** The stops of a roof's two coats: its opaque colour, and its opacity as grey. */
import { alphaAsGrey, asOpaque, tinted, type Tint } from '../artwork/coats';
import { bearingOf, toneUnder } from '../colour/materials';
import { prunedStops, type Stop } from '../colour/ramp';
import { toned, tonesOf, tonesOfLight } from '../colour/tones';
import type { ContourDocument } from '../document/contour';
import { remember } from '../remember';
import type { FacePaint } from './faces';
import { firstReaching, riseAt } from './profile';
import { colouring, shadeStops } from './shading';

export const coatStops = remember((document: ContourDocument): { colour: FacePaint; opacity: FacePaint } => {
  const { light, feather, pattern, isLightOnly } = document;
  const isLit = light.strength > 0 && feather !== 'fill';
  const hasSteps = pattern.steps > 1;
  return {
    colour: isLit ? litPaint(document, asOpaque) : plainPaint(document, asOpaque, hasSteps),
    opacity: isLightOnly
      ? litPaint(document, alphaAsGrey)
      : plainPaint(document, alphaAsGrey, hasSteps && feather === 'none'),
  };
});

function plainPaint(document: ContourDocument, tint: Tint, isStepped: boolean): FacePaint {
  const stopsOn = (side: number): Stop[] =>
    isStepped
      ? tinted(stepStops(document, side), tint)
      : prunedStops(tinted(shadeStops(document)[side > 0 ? 'inner' : 'outer'], tint));
  return { inner: stopsOn(1), outer: stopsOn(-1) };
}

/** Two stops for each step, however little its colour differs from the next. */
function stepStops(document: ContourDocument, side: number): Stop[] {
  const { pattern, profile } = document;
  const count = pattern.steps * pattern.repeat;
  const colourOf = colouring(document, side);
  const shareAt = (step: number): number => firstReaching((share) => riseAt(profile, share), step / count);
  return Array.from({ length: count }, (_, i) => i).flatMap((i) => {
    const colour = colourOf(shareAt(i + 0.5));
    return [
      { position: i === 0 ? 0 : shareAt(i), colour },
      { position: i === count - 1 ? 1 : shareAt(i + 1), colour },
    ];
  });
}

function litPaint(document: ContourDocument, tint: Tint): FacePaint {
  const { light, isLightOnly } = document;
  const toneAt = toneUnder(light);
  const [x, y] = bearingOf(light);
  const [inner, outer] = [shadeStops(document).inner, shadeStops(document).outer].map((stops) =>
    stops.map((stop) => ({
      ...stop,
      tones: isLightOnly ? tonesOfLight(light) : tonesOf(stop.colour, light),
    })),
  );
  const level = (stops: typeof inner): Stop[] =>
    stops.map(({ position, tones }) => ({ position, colour: tint(toned(tones, 0)) }));
  return {
    inner: level(inner),
    outer: level(outer),
    litStops({ normalX, normalY, side }) {
      const facing = -side * (normalX * x + normalY * y);
      return (side > 0 ? inner : outer).map(({ position, tilt, tones }) => ({
        position,
        colour: tint(toned(tones, light.strength * toneAt(tilt * facing, Math.sqrt(1 - tilt * tilt)))),
      }));
    },
  };
}
