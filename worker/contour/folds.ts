import { indexOf } from '../artwork/tuck';
import { subtract } from '../geometry/booleans';
import { boundsOf } from '../geometry/box';
import { clipRing, signedArea, type Ring } from '../geometry/polygon';
import { heightAt, type Footprint } from './facets';

/** What shows of each facet of a folded roof: all but where another is higher. */
export function visibleParts(facets: readonly Footprint[], tolerance: number): Footprint[] {
  const crumb = tolerance ** 2 / 100;
  const index = indexOf(facets.map(({ ring }) => ring));
  return facets.flatMap((facet, f) => {
    const { x, y, width, height } = boundsOf([facet.ring]);
    const covers: Ring[] = [];
    for (const o of index.search(x, y, x + width, y + height, (other) => other !== f)) {
      const other = facets[o];
      // Along a shared edge the two are equally high, and neither covers the other.
      const above = clipRing(
        other.ring,
        (px, py) =>
          other.side * heightAt(other, px, py) - facet.side * heightAt(facet, px, py) - tolerance / 10,
      );
      if (signedArea(above) > crumb) covers.push(above);
    }
    if (covers.length === 0) return [facet];
    return subtract([facet.ring], covers).flatMap((ring) =>
      signedArea(ring) > crumb ? [{ ...facet, ring }] : [],
    );
  });
}
