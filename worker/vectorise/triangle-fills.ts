/** On a triangle each channel is one linear gradient. Often one gradient is near enough for all three. */
import { TUCK_MARGIN } from '../artwork/tuck';
import type { Stop } from '../colour/ramp';
import type { Rgba } from '../colour/rgba';
import type { ArtFill } from '../artwork/fills/fills';
import type { Point } from '../geometry/matrix';
import { clamp, norm } from '../geometry/numbers';
import { signedArea, type Ring } from '../geometry/polygon';

/** A change that no pixel would show. */
const FLAT = 0.2 / 255;

/** `colours` are opaque, one for each corner. `tolerance` is how far one gradient may be off at a corner. */
export function triangleFills(ring: Ring, colours: readonly Rgba[], tolerance: number): ArtFill[] {
  const [ax, ay, bx, by, cx, cy] = ring;
  const centre: Point = [(ax + bx + cx) / 3, (ay + by + cy) / 3];
  const offsets = [0, 2, 4].map((k): Point => [ring[k] - centre[0], ring[k + 1] - centre[1]]);
  const means = [0, 1, 2].map((c) => (colours[0][c] + colours[1][c] + colours[2][c]) / 3);
  const slopes = means.map((_, c): Point => {
    const [toB, toC] = [colours[1][c] - colours[0][c], colours[2][c] - colours[0][c]].map(
      (rise) => rise / (2 * signedArea(ring)) || 0,
    );
    return [toB * (cy - ay) - toC * (by - ay), toC * (bx - ax) - toB * (cx - ax)];
  });

  /** The best gradient along a direction, for some channels, and how far it is off. */
  const along = ([dx, dy]: Point, channels: number[]): { fill: ArtFill; error: number } => {
    const [ux, uy] =
      norm(dx, dy) > 0 && Number.isFinite(dx + dy) ? [dx / norm(dx, dy), dy / norm(dx, dy)] : [1, 0];
    const places = offsets.map(([x, y]) => x * ux + y * uy);
    const spread = places.reduce((sum, place) => sum + place * place, 1e-12);
    const rates = means.map(
      (mean, c) => places.reduce((sum, place, k) => sum + place * (colours[k][c] - mean), 0) / spread,
    );
    const error = Math.max(
      ...channels.flatMap((c) =>
        places.map((place, k) => Math.abs(means[c] + rates[c] * place - colours[k][c])),
      ),
    );
    const colourAt = (place: number): Rgba =>
      [
        ...[0, 1, 2].map((c) => (channels.includes(c) ? clamp(means[c] + rates[c] * place, 0, 1) : 0)),
        1,
      ] as Rgba;
    if (channels.every((c) => places.every((place) => Math.abs(rates[c] * place) < FLAT)))
      return { fill: { kind: 'solid', colour: colourAt(0) }, error };
    // The gradient runs on under the neighbours, as far as the tuck does, or until a channel runs out.
    const room = (sign: number): number =>
      Math.min(
        ...channels.map(
          (c) => (sign * rates[c] > 0 ? 1 - means[c] : means[c]) / Math.abs(rates[c]) || Infinity,
        ),
      );
    const [low, high] = [Math.min(...places), Math.max(...places)];
    const [from, to] = [
      Math.min(low, Math.max(low - TUCK_MARGIN, -room(-1))),
      Math.max(high, Math.min(high + TUCK_MARGIN, room(1))),
    ];
    const stops: Stop[] = [from, to].map((place, position) => ({ position, colour: colourAt(place) }));
    const pointAt = (place: number): Point => [centre[0] + place * ux, centre[1] + place * uy];
    return { fill: { kind: 'linear', from: pointAt(from), to: pointAt(to), stops }, error };
  };

  const best = slopes.map((slope) => along(slope, [0, 1, 2])).reduce((a, b) => (b.error < a.error ? b : a));
  return best.error <= tolerance ? [best.fill] : slopes.map((slope, c) => along(slope, [c]).fill);
}
