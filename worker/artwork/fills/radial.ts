import { colourAt, type Stop } from '../../colour/ramp';
import type { Point } from '../../geometry/matrix';
import { norm } from '../../geometry/numbers';
import { stopColours, withRecolouredStops, type FillKind } from './fill-kind';

/** The ramp runs outward between two circles: its position at p is (|p - centre| - inner) / (outer - inner). */
export interface RadialFill {
  kind: 'radial';
  centre: Point;
  inner: number;
  outer: number;
  stops: Stop[];
}

const RADIAL_SHADING = 3;

export const radial: FillKind<RadialFill> = {
  colourAt: ({ centre, inner, outer, stops }, x, y) =>
    colourAt(stops, (norm(x - centre[0], y - centre[1]) - inner) / (outer - inner)),
  // SVG 1.1 has no inner circle, so the stops make room for it.
  svg: ({ centre: [cx, cy], inner, outer, stops }, paints) =>
    paints.gradient(
      'radialGradient',
      { cx, cy, r: outer },
      stops.map(({ position, colour }) => ({
        position: (inner + position * (outer - inner)) / outer,
        colour,
      })),
    ),
  pdf: ({ centre, inner, outer, stops }, paints) =>
    paints.shading(RADIAL_SHADING, [...centre, inner, ...centre, outer], stops),
  colours: stopColours,
  moved: (fill, [x, y]) => ({ ...fill, centre: [fill.centre[0] + x, fill.centre[1] + y] }),
  recoloured: withRecolouredStops,
};
