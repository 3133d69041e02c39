import type { OwnGradient } from '../../plugin/colour-protocol';
import { colourAt, sortedStops } from '../../worker/colour/ramp';
import { colourGap } from '../../worker/colour/rgba';
import { LIMITS } from '../../worker/limits';

/** A gradient of Figma's as a ramp from the outline inward. Past the limit, the stops that matter least are left out. */
export function stopsOf({ stops, runsOutward }: OwnGradient): OwnGradient['stops'] {
  const inward = runsOutward
    ? stops.map((stop) => ({ ...stop, position: 1 - stop.position })).reverse()
    : stops;
  const kept = sortedStops(
    inward.length > 1 ? inward : [0, 1].map((position) => ({ ...inward[0], position })),
  );
  while (kept.length > LIMITS.rampStops) {
    const losses = kept.map(({ position, colour }, i) =>
      colourGap(colour, colourAt(kept.toSpliced(i, 1), position)),
    );
    kept.splice(losses.indexOf(Math.min(...losses)), 1);
  }
  return kept;
}
