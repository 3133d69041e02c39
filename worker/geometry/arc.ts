import type { Curve } from './bezier';
import type { Point } from './matrix';
import { norm } from './numbers';
import { angleBetween } from './polygon';

export interface Arc {
  radii: Point;
  /** Of the ellipse's first axis, in degrees. */
  tilt: number;
  isLarge: boolean;
  isClockwise: boolean;
}

/** An SVG arc as one curve for each quarter turn. Its ends must differ, and its radii must not be 0. */
export function arcCurves(from: Point, to: Point, { radii, tilt, isLarge, isClockwise }: Arc): Curve[] {
  const [cos, sin] = [Math.cos((tilt * Math.PI) / 180), Math.sin((tilt * Math.PI) / 180)];
  const [dx, dy] = [(to[0] - from[0]) / 2, (to[1] - from[1]) / 2];
  // Where the ellipse is a unit circle, the chord runs from -half to half. Radii too short for it grow.
  const half = [(cos * dx + sin * dy) / Math.abs(radii[0]), (cos * dy - sin * dx) / Math.abs(radii[1])];
  const growth = Math.max(1, norm(half[0], half[1]));
  const [hx, hy] = half.map((value) => value / growth);
  const [rx, ry] = radii.map((radius) => growth * Math.abs(radius));
  const away = (isLarge === isClockwise ? -1 : 1) * Math.sqrt(Math.max(0, 1 / (hx * hx + hy * hy) - 1));
  const [cx, cy] = [-away * hy, away * hx];

  const start = Math.atan2(-hy - cy, -hx - cx);
  const sweep = isClockwise
    ? angleBetween(-hx - cx, -hy - cy, hx - cx, hy - cy)
    : -angleBetween(hx - cx, hy - cy, -hx - cx, -hy - cy);
  const count = Math.max(1, Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-6));
  const handle = (4 / 3) * Math.tan(sweep / count / 4);
  const at = (k: number, lead: number): Point => {
    if (lead === 0 && k % count === 0) return k === 0 ? from : to;
    const [c, s] = [Math.cos(start + (k * sweep) / count), Math.sin(start + (k * sweep) / count)];
    const [x, y] = [rx * (cx + c - lead * s), ry * (cy + s + lead * c)];
    return [from[0] + dx + cos * x - sin * y, from[1] + dy + sin * x + cos * y];
  };
  return Array.from({ length: count }, (_, k) => [
    ...at(k, 0),
    ...at(k, handle),
    ...at(k + 1, -handle),
    ...at(k + 1, 0),
  ]);
}
