import { colourAt, type Stop } from '../../colour/ramp';
import type { Point } from '../../geometry/matrix';
import { stopColours, withRecolouredStops, type FillKind } from './fill-kind';

/** With D = to - from, the ramp's position at p is (p - from) . D / D . D. */
export interface LinearFill {
  kind: 'linear';
  from: Point;
  to: Point;
  stops: Stop[];
}

const AXIAL_SHADING = 2;

export const linear: FillKind<LinearFill> = {
  colourAt({ from, to, stops }, x, y) {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    return colourAt(stops, ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy));
  },
  svg: ({ from: [x1, y1], to: [x2, y2], stops }, paints) =>
    paints.gradient('linearGradient', { x1, y1, x2, y2 }, stops),
  pdf: ({ from, to, stops }, paints) => paints.shading(AXIAL_SHADING, [...from, ...to], stops),
  colours: stopColours,
  moved: (fill, [x, y]) => ({
    ...fill,
    from: [fill.from[0] + x, fill.from[1] + y],
    to: [fill.to[0] + x, fill.to[1] + y],
  }),
  recoloured: withRecolouredStops,
};
