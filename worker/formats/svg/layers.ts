/**
 * An SVG's picture as a plain pile of painted outlines, with no groups or masks: what a list of meshes can hold.
 *
 * A group is faded after its members have been laid over each other, so fading each of them would let the lower
 * show through the upper. Where the group is faded by g, and what lies over a member lets through the share T, that
 * member's alpha is multiplied by g T / (1 - g (1 - T)) instead, which gives the same picture. Members are cut
 * where g or T jumps, so that edges stay crisp.
 */
import { withAlpha, type Rgba } from '../../colour/rgba';
import { overlap, type Box } from '../../geometry/box';
import { splitOutline } from '../../geometry/cut';
import { outlineBounds, type Outline } from '../../geometry/outline';
import type { Mask, Veil } from './drawing';
import type { ColourField } from './gradients';
import { brightnessOf, partsOf, unmaskedOutline, type Part } from './parts';

export type Colouring = Rgba | ColourField;

export interface Layer {
  outline: Outline;
  colouring: Colouring;
  part: Part;
}

/** A piece of a layer, with all of its group that lies over it and all of the mask that lies at it, bottom first. */
interface Fragment {
  outline: Outline;
  box: Box;
  over: Colouring[];
  mask: Colouring[];
}

/** Shapes that all overlap can cut each other into exponentially many pieces. */
const MAX_CUTS = 2_000;

const isFlat = (colouring: Colouring): colouring is Rgba => Array.isArray(colouring);
export const colourAt = (colouring: Colouring, x: number, y: number): Rgba =>
  isFlat(colouring) ? colouring : colouring(x, y);

export class Flattener {
  /** Whether there were too many overlaps to follow, so that some members were faded one by one. */
  isRough = false;
  private cuts = 0;

  /** `colouringOf` gives a part's own paint, before any veil. */
  constructor(private readonly colouringOf: (part: Part) => Promise<Colouring>) {}

  /** Bottom first. `depth` counts the veils that the caller will apply. */
  async layersOf(parts: readonly Part[], depth = 0): Promise<Layer[]> {
    const runs: Layer[][] = [];
    for (let start = 0, end = 1; start < parts.length; start = end++) {
      const part = parts[start];
      const veil = part.shape.veils.at(depth);
      while (veil && parts[end]?.shape.veils[depth] === veil) end++;
      runs.push(
        veil
          ? await this.veiled(await this.layersOf(parts.slice(start, end), depth + 1), veil)
          : [{ part, outline: part.outline, colouring: await this.colouringOf(part) }],
      );
    }
    return runs.flat();
  }

  private async veiled(members: readonly Layer[], { opacity, mask }: Veil): Promise<Layer[]> {
    const boxed = (layer: Layer): Layer & { box: Box } => ({ ...layer, box: outlineBounds(layer.outline) });
    const masking = (mask ? await this.layersOf(partsOf(mask.shapes)) : []).map(boxed);
    return members.map(boxed).flatMap(({ outline, box, colouring, part }, k, all) => {
      let fragments: Fragment[] = [{ outline, box, over: [], mask: [] }];
      for (const layer of masking) fragments = this.cut(fragments, layer, 'mask');
      for (let above = k + 1; above < all.length && !this.isRough; above++)
        fragments = this.cut(fragments, all[above], 'over');
      if (this.isRough)
        return [
          {
            part,
            outline: unmaskedOutline({ ...part, outline }),
            colouring: faded(colouring, () => opacity, true),
          },
        ];
      return fragments.flatMap((fragment) => {
        const isEven = [...fragment.over, ...fragment.mask].every(isFlat);
        const share = (x: number, y: number): number => shareOf(fragment, opacity, mask?.by, x, y);
        if (isEven && share(0, 0) === 0) return [];
        return [{ part, outline: fragment.outline, colouring: faded(colouring, share, isEven) }];
      });
    });
  }

  private cut(fragments: Fragment[], by: Layer & { box: Box }, list: 'over' | 'mask'): Fragment[] {
    const hides = list === 'over' && isFlat(by.colouring) && by.colouring[3] === 1;
    return fragments.flatMap((fragment) => {
      if (!overlap(fragment.box, by.box) || (this.isRough ||= ++this.cuts > MAX_CUTS)) return [fragment];
      const { inside, outside } = splitOutline(fragment.outline, by.outline);
      const under = { ...fragment, outline: hides ? [] : inside, [list]: [...fragment[list], by.colouring] };
      return [{ ...fragment, outline: outside }, under]
        .filter(({ outline }) => outline.length > 0)
        .map((piece) => ({ ...piece, box: outlineBounds(piece.outline) }));
    });
  }
}

/** g T / (1 - g (1 - T)). */
function shareOf(
  { over, mask }: Fragment,
  opacity: number,
  by: Mask['by'] | undefined,
  x: number,
  y: number,
): number {
  let masked = by ? 0 : 1;
  for (const colouring of mask) {
    const colour = colourAt(colouring, x, y);
    masked += colour[3] * (brightnessOf(colour, by ?? 'alpha') - masked);
  }
  const g = opacity * masked;
  const through = over.reduce((rest: number, colouring) => rest * (1 - colourAt(colouring, x, y)[3]), 1);
  return g >= 1 ? 1 : (g * through) / (1 - g * (1 - through));
}

function faded(colouring: Colouring, share: (x: number, y: number) => number, isEven: boolean): Colouring {
  const field: ColourField = (x, y) => {
    const colour = colourAt(colouring, x, y);
    return withAlpha(colour, colour[3] * share(x, y));
  };
  return isEven && isFlat(colouring) ? field(0, 0) : field;
}
