/** One palette over several shapes. Run across all alike, it would melt a smiley's eyes into its face. */
import { colourGap, type Rgba } from '../colour/rgba';
import { toSpace } from '../colour/spaces';
import type { Mesh } from '../document/mesh';
import { blend } from './colours';

/** Shapes whose colours are this near were meant to match. */
const ALIKE = 0.06;
/** As a share of each colour's stretch of the palette: left out, so that neighbours stay apart. */
const GAP = 0.3;

export const meanColourOf = ({ faces }: Mesh): Rgba =>
  blend(
    'srgb',
    faces.flatMap(({ corners }) => corners.map(({ colour }) => colour)),
  );

/** A stretch of the palette for each shape, from its own colour. Like colours share one; dark ones get the start. */
export function sharesOf(palette: readonly Rgba[], colours: readonly Rgba[]): Rgba[][] {
  const kinds: Rgba[] = [];
  const kindOf = (colour: Rgba): number => kinds.findIndex((kind) => colourGap(kind, colour) < ALIKE);
  for (const colour of colours) if (kindOf(colour) < 0) kinds.push(colour);
  kinds.sort((a, b) => toSpace('oklab', a)[0] - toSpace('oklab', b)[0]);
  const last = palette.length - 1;
  const colourAt = (place: number): Rgba => {
    const low = Math.min(Math.floor(place), last - 1);
    return blend('oklab', palette.slice(low, low + 2), [low + 1 - place, place - low]);
  };
  return colours.map((colour) =>
    kinds.length === 1
      ? [...palette]
      : palette.map((_, i) => colourAt((last * kindOf(colour) + i * (1 - GAP)) / (kinds.length - GAP))),
  );
}
