/**
 * Which stacks of bands draw a form that is read point by point. One stack draws any colour that follows a single
 * number: the position on the ramp, or under light the tone of a plain colour. Anything else takes a stack for each
 * of red, green and blue, screened together.
 */
import { alphaAsGrey, asOpaque, isOneColour, tinted } from '../artwork/coats';
import type { Stop } from '../colour/ramp';
import type { Rgba } from '../colour/rgba';
import { bearingOf, lambertUnder, toneCurveOf } from '../colour/materials';
import { toned, tonesOf, tonesOfLight, type Tones } from '../colour/tones';
import { paletteOf, strengthOf } from '../contour/palette';
import type { Spot } from '../contour/probe';
import { shadeStops } from '../contour/shading';
import type { ContourDocument } from '../document/contour';
import { remember } from '../remember';
import { colourIn, toneIn } from '../raster/shade';

/** On each side of level. */
const TONE_STOPS = 128;
const CHANNELS = ['Red', 'Green', 'Blue'];

/** The number that a stack follows. A soft form's position needs no care at the edge, and so is only named. */
export type Measure = 'position' | ((spot: Spot) => number);

export interface Stack {
  name: string;
  measure: Measure;
  /** Opaque, over all the values that the measure could take. */
  stops: Stop[];
}

export interface BandPlan {
  /** One, or one for each channel. */
  colours: Stack[];
  /** Greys, or a number if it is the same everywhere. */
  opacity: Stack | number;
}

export function bandPlanOf(document: ContourDocument): BandPlan {
  const { light, isLightOnly, direction, feather } = document;
  const strength = strengthOf(document);
  const ramp = signedStops(document);
  const lit = lightStack(document, isLightOnly ? tonesOfLight(light) : tonesOf(ramp[0].colour, light));
  const coloursOf = (measure: Measure, stops: Stop[]): Stack[] => [
    { name: 'Colour', measure, stops: tinted(stops, asOpaque) },
  ];
  const greysOf = (measure: Measure, stops: Stop[]): Stack => ({
    name: 'Opacity',
    measure,
    stops: tinted(stops, alphaAsGrey),
  });
  if (isLightOnly)
    return { colours: coloursOf(lit.measure, lit.stops), opacity: greysOf(lit.measure, lit.stops) };

  const colour = new Float64Array(4);
  const channel = (name: string, c: number): Stack => ({
    name,
    measure: (spot) => {
      colourIn(paletteFor(document), spot.position, toneAt(spot, document), colour);
      return c < 3 ? colour[c] : colour[3] * spot.opacity;
    },
    stops: [0, 1].map((position) => ({
      position,
      colour: [0, 1, 2, 3].map((k) => (k === 3 ? 1 : k === c || c === 3 ? position : 0)) as Rgba,
    })),
  });
  const colours = (): Stack[] => {
    if (isOneColour(tinted(ramp, asOpaque)) && strength > 0) return coloursOf(lit.measure, lit.stops);
    return strength > 0 ? CHANNELS.map(channel) : coloursOf('position', ramp);
  };
  const isEven = feather === 'none' && isOneColour(tinted(ramp, alphaAsGrey));
  return {
    colours: colours(),
    opacity: isEven ? ramp[0].colour[3] : direction ? channel('Opacity', 3) : greysOf('position', ramp),
  };
}

const paletteFor = remember(paletteOf);

const toneAt = ({ normalX, normalY }: Spot, document: ContourDocument): number =>
  toneIn(paletteFor(document), normalX, normalY);

/** Where it can, this follows Lambert's term: that is smooth even where a metal's tone flashes. */
function lightStack(document: ContourDocument, tones: Tones): Omit<Stack, 'name'> {
  const { light } = document;
  const [curve, lambertAt, [x, y]] = [toneCurveOf(light), lambertUnder(light), bearingOf(light)];
  const [low, high] = curve
    ? [lambertAt(-1, 0), Math.max(1 + lambertAt(0, 0), 1e-3)]
    : [-light.strength, light.strength];
  // Light alone changes colour at once where it is level, so that has a stop on each side.
  const stops = [-1, 1].flatMap((side) =>
    Array.from({ length: TONE_STOPS + 1 }, (_, i): Stop => {
      const position = 1e-9 * side + (side > 0 ? high * i : low * (TONE_STOPS - i)) / TONE_STOPS;
      return { position, colour: toned(tones, curve ? light.strength * curve(position) : position) };
    }),
  );
  const lambertOf = ({ normalX, normalY }: Spot): number =>
    lambertAt(normalX * x + normalY * y, Math.sqrt(Math.max(0, 1 - normalX ** 2 - normalY ** 2)));
  return { stops, measure: curve ? lambertOf : (spot) => toneAt(spot, document) };
}

/** The ramp by position, from -1 outside to 1 inside. */
function signedStops(document: ContourDocument): Stop[] {
  const { inner, outer } = shadeStops(document);
  const outside = outer.map(({ position, colour }) => ({ position: -position, colour })).reverse();
  return { inside: inner, outside, both: [...outside, ...inner] }[document.side];
}
