import type { Rgba } from '../../colour/rgba';
import type { FillKind } from './fill-kind';

export interface SolidFill {
  kind: 'solid';
  colour: Rgba;
}

export const solid: FillKind<SolidFill> = {
  colourAt: ({ colour }) => colour,
  svg: ({ colour }, paints) => paints.flat(colour),
  pdf: ({ colour }, paints) => paints.flat(colour),
  colours: ({ colour }) => [colour],
  moved: (fill) => fill,
  recoloured: (fill, change) => ({ ...fill, colour: change(fill.colour) }),
};
