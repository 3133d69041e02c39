/** A roof as a field for bands. Its value is the share of the depth: from -1 outside, through 0, to 1 inside. */
import { bandsOf, unseenBandCount, type BandField } from '../artwork/bands';
import { sliceStops, type Stop } from '../colour/ramp';
import { MAX_BANDS, type ContourDocument } from '../document/contour';
import { InputError } from '../errors';
import { resolve } from '../geometry/booleans';
import { norm } from '../geometry/numbers';
import { clipRing, type Ring } from '../geometry/polygon';
import { allowanceOf, depthOf, heightOf, type Bevel } from './bevel';
import { facetsOf, heightAt, type Facet } from './facets';
import { Leveller } from './level';

/** In px: bands this narrow look smooth. */
const UNSEEN_WIDTH = 0.5;
/** The points on the edges of all bands, before curves are fitted. More would take over ten seconds. */
const MAX_POINTS = 2e6;

export interface RoofField extends BandField {
  /** The stops of both sides as one list, over just the values that the roof takes. */
  spread(inner: readonly Stop[], outer: readonly Stop[]): Stop[];
  /** The fewest bands that look smooth, for stops that were spread. */
  smoothCount(stops: readonly Stop[]): number;
}

export function roofField(bevel: Bevel, document: ContourDocument): RoofField {
  const { facets, top, isFolded } = facetsOf(bevel, document);
  const { side, reach, skew } = document;
  const { tolerance, lean } = allowanceOf(bevel, document);
  const depth = depthOf(bevel, document);
  const peaks = facets.map((facet) => heightOf(facet) / facet.depth);
  let [peak, shallowest] = [0, depth];
  facets.forEach((facet, f) => {
    if (facet.side > 0) [peak, shallowest] = [Math.max(peak, peaks[f]), Math.min(shallowest, facet.depth)];
  });
  peak = Math.min(1, peak);
  const pixelsAt = (value: number): number => value * (value < 0 ? reach : depth);
  let points = 0;

  return {
    ringsAt(level) {
      // A band at the very peak would have no area.
      const share = level < 0 ? -level : Math.min(level, Math.max(peak / 2, peak - tolerance / depth));
      const cut = facets.filter((facet, f) => facet.side === (level < 0 ? -1 : 1) && peaks[f] > share);
      if ((points += cut.length) > MAX_POINTS)
        throw new InputError(
          'The outline is too intricate for so many bands. Use fewer, or the image output.',
        );
      if (isFolded && level >= 0)
        return resolve([...top, ...cut.map((facet) => partAbove(facet, share))], 'nonzero', tolerance / 5);
      const leveller = new Leveller();
      for (const facet of cut) leveller.cut(facet.points, share * facet.depth);
      return leveller.rim();
    },
    toleranceAt: (level) =>
      tolerance + lean * Math.abs(level) * (level < 0 ? reach : Math.min(shallowest, depth)),
    isInsetAt(level) {
      const fromRim =
        side === 'inside' ? level * shallowest : side === 'both' ? (1 + Math.min(0, level)) * reach : 0;
      return fromRim * (1 - norm(...skew)) >= 1;
    },
    spread: (inner, outer) => [
      ...(side === 'inside'
        ? []
        : outer.map(({ position, colour }) => ({ position: -position, colour })).reverse()),
      ...(side === 'outside'
        ? []
        : sliceStops(inner, 0, peak).map(({ position, colour }) => ({ position: position * peak, colour }))),
    ],
    smoothCount(stops) {
      const most = Math.min(MAX_BANDS, unseenBandCount(stops));
      for (let count = 2; count < most; count = Math.ceil(1.1 * count)) {
        const edges = [
          ...bandsOf(stops, count).map(({ level }) => level),
          stops[stops.length - 1].position,
        ].map(pixelsAt);
        if (edges.every((edge, i) => i === 0 || edge - edges[i - 1] < UNSEEN_WIDTH)) return count;
      }
      return Math.max(2, most);
    },
  };
}

/** Past a fold, all that is higher than a level shows, even where it hangs over the roof's section there. */
const partAbove = (facet: Facet, share: number): Ring =>
  clipRing(
    facet.points.filter((_, i) => i % 3 !== 2),
    (x, y) => heightAt(facet, x, y) - share * facet.depth,
  );
