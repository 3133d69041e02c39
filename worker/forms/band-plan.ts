/**
 * Which stacks of bands draw a form that is read point by point. One stack draws any colour that follows a single
 * number: the position on the ramp, or under light the tone of a plain colour. Anything else takes a stack for each
 * of red, green and blue, screened together.
 */
import { alphaAsGrey, asOpaque, isOneColour, tinted } from '../artwork/coats';
import type { Stop } from '../colour/ramp';
import type { Rgba } from '../colour/rgba';
import { toned, tonesOf, tonesOfLight } from '../colour/tones';
import { paletteOf, strengthOf } from '../contour/palette';
import type { Spot } from '../contour/probe';
import { shadeStops } from '../contour/shading';
import type { ContourDocument } from '../document/contour';
import { remember } from '../remember';
import { colourIn, toneIn } from '../raster/shade';

/** On each side of level. */
const TONE_STOPS = 16;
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
  /** One, or one for each channel. None if the layer's own paint gives the colour. */
  colours: Stack[];
  /** Greys, or a number if it is the same everywhere. */
  opacity: Stack | number;
}

export function bandPlanOf(document: ContourDocument): BandPlan {
  const { light, isLightOnly, direction, feather } = document;
  const strength = strengthOf(document);
  const ramp = signedStops(document);
  const toneOf = ({ normalX, normalY }: Spot): number => toneIn(paletteFor(document), normalX, normalY);
  const tones = isLightOnly ? tonesOfLight(light) : tonesOf(ramp[0].colour, light);
  // Light alone changes colour at once where it is level, so that has a stop on each side.
  const toneStops = [-1, 1].flatMap((side) =>
    Array.from({ length: TONE_STOPS + 1 }, (_, i): Stop => {
      const tone = strength * (side > 0 ? i / TONE_STOPS + 1e-9 : i / TONE_STOPS - 1 - 1e-9);
      return { position: tone, colour: toned(tones, tone) };
    }),
  );
  const coloursOf = (measure: Measure, stops: Stop[]): Stack[] => [
    { name: 'Colour', measure, stops: tinted(stops, asOpaque) },
  ];
  const greysOf = (measure: Measure, stops: Stop[]): Stack => ({
    name: 'Opacity',
    measure,
    stops: tinted(stops, alphaAsGrey),
  });
  if (isLightOnly) return { colours: coloursOf(toneOf, toneStops), opacity: greysOf(toneOf, toneStops) };

  const colour = new Float64Array(4);
  const channel = (name: string, c: number): Stack => ({
    name,
    measure: (spot) => {
      colourIn(paletteFor(document), spot.position, toneOf(spot), colour);
      return c < 3 ? colour[c] : colour[3] * spot.opacity;
    },
    stops: [0, 1].map((position) => ({
      position,
      colour: [0, 1, 2, 3].map((k) => (k === 3 ? 1 : k === c || c === 3 ? position : 0)) as Rgba,
    })),
  });
  const colours = (): Stack[] => {
    if (feather === 'fill') return [];
    if (isOneColour(tinted(ramp, asOpaque)) && strength > 0) return coloursOf(toneOf, toneStops);
    // Along a stroke the position jumps where it crosses itself, so bands of that would not do.
    return strength > 0 || direction ? CHANNELS.map(channel) : coloursOf('position', ramp);
  };
  const isEven = feather === 'none' && isOneColour(tinted(ramp, alphaAsGrey));
  return {
    colours: colours(),
    opacity: isEven ? ramp[0].colour[3] : direction ? channel('Opacity', 3) : greysOf('position', ramp),
  };
}

const paletteFor = remember(paletteOf);

/** The ramp by position, from -1 outside to 1 inside. */
function signedStops(document: ContourDocument): Stop[] {
  const { inner, outer } = shadeStops(document);
  const outside = outer.map(({ position, colour }) => ({ position: -position, colour })).reverse();
  return { inside: inner, outside, both: [...outside, ...inner] }[document.side];
}
