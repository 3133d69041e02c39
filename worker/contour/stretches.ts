/** Cuts a strand into stretches so nearly straight that one linear gradient draws each. */
import { colourGap } from '../colour/rgba';
import type { ContourDocument } from '../document/contour';
import { clamp } from '../geometry/numbers';
import { shadeStops, STOPS_IN_A_PATH } from './shading';
import { startsAtCorner, type Strand } from './strand';

/** At the middle quality: how far a colour may be off, at the stroke's edge where two stretches meet. */
const COLOUR_ERROR = 1.5 / 255;
/** In radians. Past the most, the chord is no measure of the length. */
const TURN = { least: 0.12, most: 0.7 };
/** Stops as close as this are a jump. */
export const JUMP_WIDTH = 1e-4;

/** From one length along the strand to another. */
export interface Stretch {
  from: number;
  to: number;
}

export function stretchesOf({ legs, length, pen }: Strand, document: ContourDocument): Stretch[] {
  const stops = shadeStops(document).inner;
  const cuts: number[] = [];
  let change = 0;
  for (let i = 1, held = 0; i < stops.length; i++) {
    const isJump = stops[i].position - stops[i - 1].position < JUMP_WIDTH;
    if (!isJump) change += colourGap(stops[i].colour, stops[i - 1].colour);
    if (!isJump && ++held < STOPS_IN_A_PATH) continue;
    cuts.push(length * (isJump ? (stops[i].position + stops[i - 1].position) / 2 : stops[i].position));
    held = 0;
  }
  // Across a stretch that turns by t, the edges run ahead of the chord by a radius times t / 2.
  const error = COLOUR_ERROR * 2 ** (1 - 2 * document.quality);
  const mostTurn = clamp((4 * error * length) / (pen.width * change), TURN.least, TURN.most);
  let turned = 0;
  legs.forEach((leg, i) => {
    turned += leg.turn;
    // Beside a long straight leg even a little turn would bend the chord away from the curve.
    const isLong = (k: number): boolean => legs[k].to - legs[k].from > length / 16;
    if (
      i === 0 ||
      !(startsAtCorner(leg) || turned > mostTurn || (isLong(i) !== isLong(i - 1) && turned > mostTurn / 2))
    )
      return;
    cuts.push(leg.from);
    turned = 0;
  });
  const ends = [0, ...cuts.sort((a, b) => a - b), length].filter(
    (cut, i, all) => i === 0 || cut - all[i - 1] > JUMP_WIDTH * length,
  );
  return ends.slice(1).map((to, i) => ({ from: ends[i], to: i === ends.length - 2 ? length : to }));
}
