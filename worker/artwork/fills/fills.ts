/** The kinds of fill in artwork. No code outside their own modules asks which kind a fill is. */
import type { Rgba } from '../../colour/rgba';
import type { FillKind } from './fill-kind';
import { linear, type LinearFill } from './linear';
import { radial, type RadialFill } from './radial';
import { solid, type SolidFill } from './solid';

export type ArtFill = SolidFill | LinearFill | RadialFill;

const KINDS: { [Fill in ArtFill as Fill['kind']]: FillKind<Fill> } = { solid, linear, radial };

export const kindOf = (fill: ArtFill): FillKind<ArtFill> => KINDS[fill.kind];

export const isOpaque = (fill: ArtFill): boolean =>
  kindOf(fill)
    .colours(fill)
    .every(([, , , alpha]) => alpha === 1);

export const recoloured = (fill: ArtFill, change: (colour: Rgba) => Rgba): ArtFill =>
  kindOf(fill).recoloured(fill, change);
