/** Colour along a stroke as linear-gradient paths, painted from its start to its end under the true outline. */
import Flatbush from 'flatbush';
import type { ArtPath } from '../artwork/artwork';
import { curvedPath, decimalsWithin, filled, recolouredPath } from '../artwork/build';
import { alphaAsGrey, asOpaque, isOneColour, tinted, type Coat, type Tint } from '../artwork/coats';
import { sliceStops } from '../colour/ramp';
import type { ContourDocument } from '../document/contour';
import { resolve, subtract } from '../geometry/booleans';
import { boundsOf } from '../geometry/box';
import { fitRings } from '../geometry/fit-curves';
import type { Point } from '../geometry/matrix';
import { clipRing, distanceToRing, signedArea, type Ring } from '../geometry/polygon';
import type { Track } from './along';
import { shadeStops } from './shading';
import { between, isCrossing, startsAtCorner } from './strand';
import { areaOf, legAt, pointAlong, type PlacedStretch } from './stretch-area';
import { JUMP_WIDTH, stretchesOf } from './stretches';

/** In tolerances: how far a stretch reaches past the outline that masks it, so that its edge is smoothed once. */
const APRON = 20;

interface Masked {
  document: ContourDocument;
  regionRings: Ring[];
}

const allStretches = ({ strands }: Track, document: ContourDocument): PlacedStretch[] =>
  strands.flatMap((strand) => stretchesOf(strand, document).map((stretch) => ({ ...stretch, strand })));

export const stretchRings = (track: Track, document: ContourDocument, tolerance: number): Ring[] =>
  allStretches(track, document).flatMap((stretch) => areaOf(stretch, { tolerance, apron: 0, tuck: 0 }));

/** The stretches in their opaque colours, and their opacity. */
export function alongCoats(
  track: Track,
  form: Masked,
  tolerance: number,
): [colour: Coat, opacity: Coat | number] {
  const stretches = allStretches(track, form.document);
  const stops = shadeStops(form.document).inner;
  let paths: ArtPath[] | undefined;
  const coatIn = (tint: Tint): Coat => ({
    count: stretches.length,
    isInset: false,
    paths: () => (paths ??= pathsOf(stretches, form, tolerance)).map((path) => recolouredPath(path, tint)),
  });
  return [
    coatIn(asOpaque),
    isOneColour(tinted(stops, alphaAsGrey)) ? stops[0].colour[3] : coatIn(alphaAsGrey),
  ];
}

function pathsOf(
  stretches: readonly PlacedStretch[],
  { document, regionRings }: Masked,
  tolerance: number,
): ArtPath[] {
  const areas = shownAreas(stretches, tolerance);
  addLeftovers(areas, regionRings, tolerance);
  return stretches.flatMap(({ strand, from, to }, i) => {
    const curves = fitRings(areas[i], { tolerance });
    if (curves.length === 0) return [];
    // A jump at either end belongs to the next stretch.
    const inset = Math.min(JUMP_WIDTH / 2, (to - from) / strand.length / 4);
    const stops = sliceStops(
      shadeStops(document).inner,
      from / strand.length + inset,
      to / strand.length - inset,
    );
    const fill = {
      kind: 'linear',
      from: pointAlong(strand, from),
      to: pointAlong(strand, to),
      stops,
    } as const;
    return [filled(curvedPath(curves, decimalsWithin(tolerance), 'nonzero'), [fill])];
  });
}

/** Each stretch's area, less what it must leave to earlier ones: their side of a corner, and all beside a crossing. */
function shownAreas(stretches: readonly PlacedStretch[], tolerance: number): Ring[][] {
  const apron = APRON * tolerance;
  const wide = stretches.map((stretch) => areaOf(stretch, { tolerance, apron, tuck: apron }));
  const exact = stretches.map((stretch) => areaOf(stretch, { tolerance, apron: 0, tuck: apron }));
  const boxes = wide.map(boundsOf);
  const index = new Flatbush(boxes.length);
  for (const { x, y, width, height } of boxes) index.add(x, y, x + width, y + height);
  index.finish();
  return stretches.map((stretch, i) => {
    const { x, y, width, height } = boxes[i];
    const [crossed, mitred]: Ring[][] = [[], []];
    for (const k of index.search(x, y, x + width, y + height, (other) => other < i)) {
      const { strand } = stretches[k];
      const turnings = [
        legAt(strand, stretches[k].to - tolerance),
        legAt(stretch.strand, stretch.from + tolerance),
      ];
      if (strand !== stretch.strand || isCrossing(strand, turnings[0].turning, turnings[1].turning))
        crossed.push(...exact[k]);
      else mitred.push(...sideOfCorner(stretches[k], stretch, wide[k], apron));
    }
    const area =
      crossed.length > 0 ? resolve([...subtract(wide[i], crossed), ...exact[i]], 'nonzero') : wide[i];
    const shown = mitred.length > 0 ? subtract(area, mitred) : area;
    return shown.length > 0 ? shown : area;
  });
}

/** The part of an earlier stretch's area on its own side of the corner between it and a later one, if there is one. */
function sideOfCorner(earlier: PlacedStretch, later: PlacedStretch, area: Ring[], apron: number): Ring[] {
  const { legs, length, isClosed, pen } = earlier.strand;
  const isOverSeam = isClosed && earlier.from + length - later.to < later.from - earlier.to;
  const slack = JUMP_WIDTH * length;
  const corner = legs.findIndex(
    (leg) =>
      startsAtCorner(leg) &&
      (isOverSeam
        ? leg.from <= earlier.from + slack || leg.from >= later.to - slack
        : leg.from >= earlier.to - slack && leg.from <= later.from + slack),
  );
  if (corner < 0) return [];
  const { start, way } = legs[corner];
  const [nx, ny]: Point = between((legs.at(corner - 1) ?? legs[0]).way, way);
  const sign = isOverSeam ? 1 : -1;
  // The earlier stretch reaches under the later one, so the cut may run along the very mitre.
  const side = (px: number, py: number): number => sign * ((px - start[0]) * nx + (py - start[1]) * ny);
  return area
    .map((ring) => clipRing(ring, side))
    .filter((ring) => Math.abs(signedArea(ring)) > (apron * pen.width) / 1e4);
}

/** Arrowheads, and whatever else the stroke has beyond its pen, go to the stretch that is nearest. */
function addLeftovers(areas: Ring[][], regionRings: Ring[], tolerance: number): void {
  for (const ring of subtract(regionRings, areas.flat())) {
    if (signedArea(ring) < (APRON * tolerance) ** 2) continue;
    const { x, y, width, height } = boundsOf([ring]);
    const gaps = areas.map((area) =>
      Math.min(...area.map((part) => distanceToRing(part, x + width / 2, y + height / 2))),
    );
    const nearest = gaps.lastIndexOf(Math.min(...gaps));
    areas[nearest] = resolve([...areas[nearest], ring], 'nonzero', tolerance);
  }
}
