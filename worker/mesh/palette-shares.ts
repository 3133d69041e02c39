/** One palette over several shapes. Run across all alike, it would melt a smiley's eyes into its face. */
import { colourGap, type Rgba } from '../colour/rgba';
import { toSpace } from '../colour/spaces';
import type { Mesh } from '../document/mesh';
import { blend } from './colours';
import { colourAlong } from './palette-field';

/** Shapes whose colours are this near were meant to match. */
const ALIKE = 0.06;
/** As a share of each colour's stretch of the palette: left out, so that neighbours stay apart. */
const GAP = 0.3;

export const meanColourOf = ({ faces }: Mesh): Rgba =>
  blend(
    'srgb',
    faces.flatMap(({ corners }) => corners.map(({ colour }) => colour)),
  );

/** For each colour, the number of its kind. Like colours are of one kind, and the darkest kind is 0. */
export function kindsOf(colours: readonly Rgba[]): number[] {
  const kinds: Rgba[] = [];
  const kindOf = (colour: Rgba): number => kinds.findIndex((kind) => colourGap(kind, colour) < ALIKE);
  for (const colour of colours) if (kindOf(colour) < 0) kinds.push(colour);
  kinds.sort((a, b) => toSpace('oklab', a)[0] - toSpace('oklab', b)[0]);
  return colours.map(kindOf);
}

/** A stretch of the palette for each shape, from its own colour. Like colours share one; dark ones get the start. */
export function sharesOf(palette: readonly Rgba[], colours: readonly Rgba[]): Rgba[][] {
  const kinds = kindsOf(colours);
  const count = 1 + Math.max(...kinds);
  const last = Math.max(1, palette.length - 1);
  return kinds.map((kind) =>
    count === 1
      ? [...palette]
      : palette.map((_, i) => colourAlong(palette, (kind + (i / last) * (1 - GAP)) / (count - GAP))),
  );
}
