/**
 * What each kind of fill must be able to do, and what the writers offer it. The sandbox runs no code from
 * here, so the Figma forms are a table of their own, in plugin/art-paints.ts.
 */
import type { Stop } from '../../colour/ramp';
import type { Rgba } from '../../colour/rgba';
import type { Point } from '../../geometry/matrix';

export interface FillKind<Fill> {
  /** The colour at a point: what the written forms must show. */
  colourAt(fill: Fill, x: number, y: number): Rgba;
  svg(fill: Fill, paints: SvgPaints): string;
  pdf(fill: Fill, paints: PdfPaints): string;
  colours(fill: Fill): Rgba[];
  moved(fill: Fill, by: Point): Fill;
  recoloured(fill: Fill, change: (colour: Rgba) => Rgba): Fill;
}

/** Each gives the attributes that fill a path. */
export interface SvgPaints {
  flat(colour: Rgba): string;
  gradient(element: string, geometry: Record<string, number>, stops: readonly Stop[]): string;
}

/** Each gives the operators that fill the path in hand. They are opaque. */
export interface PdfPaints {
  flat(colour: Rgba): string;
  /** `type` is the ShadingType (ISO 32000-1, 8.7.4.5). The stops start at 0 and end at 1. */
  shading(type: number, coordinates: number[], stops: readonly Stop[]): string;
}

export const stopColours = ({ stops }: { stops: Stop[] }): Rgba[] => stops.map(({ colour }) => colour);

export const withRecolouredStops = <Gradient extends { stops: Stop[] }>(
  gradient: Gradient,
  change: (colour: Rgba) => Rgba,
): Gradient => ({
  ...gradient,
  stops: gradient.stops.map(({ position, colour }) => ({ position, colour: change(colour) })),
});
