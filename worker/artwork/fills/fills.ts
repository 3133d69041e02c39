/** The kinds of fill in artwork. No code outside their own modules asks which kind a fill is. */
import type { Rgba } from '../../colour/rgba';
import type { FillKind } from './fill-kind';
import { linear, type LinearFill } from './linear';
import { solid, type SolidFill } from './solid';

export type ArtFill = SolidFill | LinearFill;

const KINDS: { [Fill in ArtFill as Fill['kind']]: FillKind<Fill> } = { solid, linear };

export const kindOf = (fill: ArtFill): FillKind<ArtFill> => KINDS[fill.kind];

export const recoloured = (fill: ArtFill, change: (colour: Rgba) => Rgba): ArtFill =>
  kindOf(fill).recoloured(fill, change);
