/** A roof as paths with native gradients: seen from above, each of its sheets is one. */
import type { ArtPath } from '../artwork/artwork';
import { curvedPath, decimalsWithin, filled, polygonPath } from '../artwork/build';
import type { Coat } from '../artwork/coats';
import type { ArtFill } from '../artwork/fills/fills';
import { TUCK_MARGIN } from '../artwork/tuck';
import { sliceStops, type Stop } from '../colour/ramp';
import type { ContourDocument } from '../document/contour';
import { intersect, subtract } from '../geometry/booleans';
import { fitRings } from '../geometry/fit-curves';
import type { Point } from '../geometry/matrix';
import { clipRing, signedArea, type Ring } from '../geometry/polygon';
import { remember } from '../remember';
import { allowanceOf, heightOf, type Bevel } from './bevel';
import { facetsOf, type Facet, type Facets } from './facets';
import { visibleParts } from './folds';
import { decimalsFor } from './footprints';
import { STOPS_IN_A_PATH } from './shading';
import { sheetOutlines } from './sheet-outlines';
import { arcSheets, planeSheets, type Sheet } from './sheets';
import { heightOn, summitOf, type Slope } from './slopes';

/** Opaque stops at shares of the depth, on each side of the outline. */
export interface FacePaint {
  inner: Stop[];
  outer: Stop[];
  /** If the colour depends on which way a facet faces: its stops, at the same shares. */
  litStops?: (facet: Facet) => Stop[];
}

/** The shares of the depth that one layer covers. */
type Span = [start: number, end: number];

/** In overlaps: a gradient needs some length. */
const MIN_SPAN = 0.02;

interface SheetLayout {
  /** Past a fold these include the hidden ones, which are slow to find. */
  counted: Sheet[];
  drawn: () => { sheets: Sheet[]; outlines: Ring[][] };
}

const layouts = remember((_: Facets): { arcs?: SheetLayout; planes?: SheetLayout } => ({}));

function layoutOf(bevel: Bevel, document: ContourDocument, kind: 'arcs' | 'planes'): SheetLayout {
  const laid = facetsOf(bevel, document);
  const make = (): SheetLayout => {
    const facets = laid.footprints();
    const counted =
      kind === 'arcs' ? arcSheets(facets, bevel, allowanceOf(bevel, document)) : planeSheets(facets, bevel);
    let drawn: ReturnType<SheetLayout['drawn']> | undefined;
    const draw = (): typeof drawn & object => {
      const sheets = laid.isFolded ? planeSheets(visibleParts(facets, bevel.tolerance), bevel) : counted;
      return {
        sheets,
        outlines: sheetOutlines(sheets, !laid.isFolded, kind === 'arcs' ? bevel.tolerance : 0),
      };
    };
    return { counted, drawn: () => (drawn ??= draw()) };
  };
  return (layouts(laid)[kind] ??= make());
}

export function faceCoat(bevel: Bevel, document: ContourDocument, paint: FacePaint): Coat {
  const { top, topHeight } = facetsOf(bevel, document);
  const { tolerance, lean } = allowanceOf(bevel, document);
  // Under light or skew, colour is no function of distance alone.
  const hasArcs =
    document.gradients !== 'linear' && !paint.litStops && document.skew.every((part) => part === 0);
  const { counted, drawn } = layoutOf(bevel, document, hasArcs ? 'arcs' : 'planes');
  const stopsOn = ({ side }: Facet): Stop[] => (side > 0 ? paint.inner : paint.outer);
  const spansIn = (sheet: Sheet): Span[] => spansOf(sheet, stopsOn(sheet.runs[0][0]));
  const fillIn = ({ slope, runs: [[facet]] }: Sheet, [start, end]: Span): ArtFill => {
    const stops = sliceStops(paint.litStops?.(facet) ?? stopsOn(facet), start, end);
    return gradientOn(slope, start * facet.depth, end * facet.depth, stops, tolerance);
  };

  const count = counted.reduce((sum, sheet) => sum + spansIn(sheet).length, 0);
  // A lone gradient fills the outline itself, and its last colour runs on over the top.
  if (hasArcs && count === 1)
    return {
      count,
      isInset: true,
      paths: (ground) => [filled(ground, [fillIn(counted[0], spansIn(counted[0])[0])])],
    };

  const pathOf = (rings: Ring[], height = 0): ArtPath => {
    const curves = hasArcs ? fitRings(rings, { tolerance: tolerance + lean * height, isForSize: true }) : [];
    return curves.length > 0
      ? curvedPath(curves, decimalsWithin(tolerance), 'nonzero')
      : polygonPath(rings, decimalsFor(bevel));
  };
  return {
    count: count + Math.min(1, top.length),
    isInset: false,
    paths() {
      const { sheets, outlines } = drawn();
      const faces = sheets.flatMap((sheet, s) => {
        const { depth } = sheet.runs[0][0];
        return spansIn(sheet).flatMap((span, i, { length }) => {
          let rings = outlines[s];
          if (i > 0) rings = cutAt(rings, sheet.slope, span[0] * depth, 'above', tolerance);
          if (i < length - 1) rings = cutAt(rings, sheet.slope, span[1] * depth, 'below', tolerance);
          rings = rings.filter((ring) => signedArea(ring) !== 0);
          return rings.length > 0 ? [filled(pathOf(rings), [fillIn(sheet, span)])] : [];
        });
      });
      if (top.length === 0) return faces;
      const { colour } = paint.inner[paint.inner.length - 1];
      return [
        ...faces,
        filled(pathOf(top, document.depth === 'piece' ? 0 : topHeight), [{ kind: 'solid', colour }]),
      ];
    },
  };
}

/**
 * The part of the ramp that a sheet shows, in as many spans as its stops need. They overlap, so that no seam
 * shows. Past the peak the colour stays: tucks that went on rising would brighten the tip of a small cone.
 */
function spansOf({ slope, runs }: Sheet, stops: readonly Stop[]): Span[] {
  const { depth } = runs[0][0];
  const height = runs.flat().reduce((most, facet) => Math.max(most, heightOf(facet)), 0);
  const peak = Math.min(height, summitOf(slope)) / depth;
  const overlap = (Math.abs(slope.rise) * TUCK_MARGIN) / depth;
  const spans: Span[] = [];
  for (let start = 0; ;) {
    const first = stops.findIndex(({ position }) => position > start);
    const limit = stops.at(first + STOPS_IN_A_PATH)?.position ?? Infinity;
    spans.push([start, Math.min(1, Math.max(peak, MIN_SPAN * overlap), limit)]);
    if (limit >= Math.min(1, peak)) return spans;
    start = Math.max(limit - overlap, stops[first + STOPS_IN_A_PATH / 2].position);
  }
}

/** The gradient whose stops run from one height of a slope to another. */
function gradientOn(slope: Slope, low: number, high: number, stops: Stop[], tolerance: number): ArtFill {
  const { x, y, rise } = slope;
  if (slope.kind === 'plane') {
    const at = (height: number): Point => [
      x + (slope.normalX * height) / rise,
      y + (slope.normalY * height) / rise,
    ];
    return { kind: 'linear', from: at(low), to: at(high), stops };
  }
  const [from, to] = [low, high].map((height) => Math.max(0, (height - slope.apex) / rise));
  if (rise > 0) return { kind: 'radial', centre: [x, y], inner: from, outer: to, stops };
  const outward = stops.map(({ position, colour }) => ({ position: 1 - position, colour })).reverse();
  // The roof over a circle's chords peaks a little short of its centre.
  const inner = to < 2 * tolerance ? 0 : to;
  return { kind: 'radial', centre: [x, y], inner, outer: Math.max(from, tolerance), stops: outward };
}

/** The part of some rings where a slope is above a height, or below it. */
function cutAt(
  rings: Ring[],
  slope: Slope,
  height: number,
  kept: 'above' | 'below',
  tolerance: number,
): Ring[] {
  const sign = kept === 'above' ? 1 : -1;
  if (slope.kind === 'plane')
    return rings.map((ring) => clipRing(ring, (x, y) => sign * (heightOn(slope, x, y) - height)));
  const radius = Math.max(tolerance, (height - slope.apex) / slope.rise);
  // A chord over an angle a strays by radius a² / 8.
  const corners = Math.ceil(2 * Math.PI * Math.sqrt(radius / (4 * tolerance))) + 4;
  const disc = Array.from({ length: corners }, (_, k) => (2 * Math.PI * k) / corners).flatMap((angle) => [
    slope.x + radius * Math.cos(angle),
    slope.y + radius * Math.sin(angle),
  ]);
  return (sign * slope.rise > 0 ? subtract : intersect)(rings, [disc]);
}
