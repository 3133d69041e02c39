/** The artwork that probes draw, and the formulas that it should follow. */
import type { ArtGroup, ArtPath, Artwork } from '../../worker/artwork/artwork';
import type { Rgba } from '../../worker/colour/rgba';
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import { IDENTITY, type Point } from '../../worker/geometry/matrix';
import { clamp } from '../../worker/geometry/numbers';
import { withEngine } from '../bridge/engine';
import { SHEET, type Formula } from './measure';

type Fill = ArtPath['fills'][number];

export const grey = (level: number, alpha = 1): Rgba => [level, level, level, alpha];
export const solid = (level: number): Fill => ({ kind: 'solid', colour: grey(level) });

export const evenStops = (colours: Rgba[]): { position: number; colour: Rgba }[] =>
  colours.map((colour, i) => ({ position: i / (colours.length - 1), colour }));

/** The level at t of a ramp of evenly spaced levels. */
export function levelAt(levels: readonly number[], t: number): number {
  const at = clamp(t, 0, 1) * (levels.length - 1);
  const i = Math.min(Math.floor(at), levels.length - 2);
  return levels[i] + (at - i) * (levels[i + 1] - levels[i]);
}

/** A linear fill and its formula. `colourOf` may put the levels into alpha instead. */
export function slope(
  from: Point,
  to: Point,
  levels: number[],
  colourOf = (level: number): Rgba => grey(level),
): { fill: Fill; at: (x: number, y: number) => number } {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  return {
    fill: { kind: 'linear', from, to, stops: evenStops(levels.map(colourOf)) },
    at: (x, y) => levelAt(levels, ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy)),
  };
}

export const group = (children: ArtGroup['children'], mask?: ArtGroup['mask']): ArtGroup => ({
  kind: 'group',
  name: 'Probe',
  opacity: 1,
  children,
  mask,
});

const rectangle = (x: number, y: number, width: number, height: number): ArtPath => ({
  kind: 'path',
  box: { x, y, width, height },
  paths: [{ data: `M 0 0 L ${width} 0 L ${width} ${height} L 0 ${height} Z`, rule: 'nonzero' }],
  fills: [],
});

/** A path over the whole sheet. */
export const cover = (...fills: Fill[]): ArtPath => ({
  ...rectangle(0, 0, SHEET.width, SHEET.height),
  fills,
});

/** White under a parabola, whose control point lies outside its bounds. */
export const ARCH: ArtPath = {
  kind: 'path',
  box: { x: 60, y: 10, width: 120, height: 30 },
  paths: [{ data: 'M 0 30 Q 60 -30 120 30 Z', rule: 'nonzero' }],
  fills: [solid(1)],
};
export const archAt: Formula = (x, y) => (y < 40 && y > 10 + 30 * ((x - 120) / 60) ** 2 ? 1 : SHEET.grey);

/** A rhombus with half diagonals of 90 and 37.5. */
const RHOMBUS = { width: 180, height: 75, data: 'M 90 0 L 180 37.5 L 90 75 L 0 37.5 Z' };
const RHOMBUS_LEVELS = [0.45, 1];

export const rhombusAt: Formula = (x, y) => {
  const height = 1 - Math.abs(x / 90 - 1) - Math.abs(y / 37.5 - 1);
  return height < 0 ? SHEET.grey : levelAt(RHOMBUS_LEVELS, height);
};

/** A small part of the rhombus, off its middle, so that an image on it needs all of its transform. */
export const WINDOW = rectangle(56, 22, 50, 26);
export const windowAt: Formula = (x, y) =>
  x > 56 && x < 106 && y > 22 && y < 48 ? rhombusAt(x, y) : SHEET.grey;

/** The engine's own contour gradient on the rhombus. Of an image, only the window shows. */
export async function rhombusContour(
  kind: 'vector' | 'image',
  colours = RHOMBUS_LEVELS.map((level) => grey(level)),
): Promise<ArtGroup> {
  const { data, ...size } = RHOMBUS;
  const artwork = await withEngine<Artwork>((engine) =>
    engine.contour.artwork(
      { ...size, paths: [{ data, rule: 'nonzero' }], transform: IDENTITY },
      { ...DEFAULT_CONTOUR, ramp: { space: 'srgb', stops: evenStops(colours) }, output: { kind, scale: 2 } },
    ),
  );
  return artwork.kind === 'image' ? group([{ ...WINDOW, paint: artwork }]) : artwork;
}
