import { ownCoat } from '../artwork/coats';
import type { Probe } from '../contour/probe';
import { heightOfDome, outerDistance, softProbe } from '../contour/soft';
import type { ContourDocument } from '../document/contour';
import { Dome, type DomeSettings } from '../dome/dome';
import { resolve } from '../geometry/booleans';
import { growBox, longerSide, type Box } from '../geometry/box';
import { ringsAbove } from '../geometry/isolines';
import { clamp } from '../geometry/numbers';
import { simplify } from '../geometry/offset';
import { ringsToPath } from '../geometry/path';
import type { Ring } from '../geometry/polygon';
import type { Form } from './form';
import type { Ground } from './ground';
import { probedBands, probedIsolines } from './probed-bands';
import { probedForm } from './probed-form';
import { blankGrid } from './sampled-fields';

/** In tolerances: how far a glow slips under the layer's own fill, so that no hairline parts them. */
const GLOW_APRON = 12;
/** An outer dome changes only over its reach, so one lattice serves every scale: its nodes in all, and to the reach. */
const OUTER_NODES = { usual: 1e5, most: 1e6 };
const OUTER_CELLS = { least: 4, most: 32 };
/** In reaches: how far out the dome's end is looked for, which bulges beside hollows and under skew. */
const RIM_ROOM = 1.5;
/** For a figure, not a picture: the cells along the shape. */
const ROUGH_CELLS = 64;

const domeOn = (ground: Ground, settings: DomeSettings): Dome =>
  ground.keep(
    JSON.stringify(settings),
    () => new Dome(ground.rings(), settings),
    ({ bytes }) => bytes,
  );

export function softForm(ground: Ground, document: ContourDocument): Form {
  const { side, reach } = document;
  const depth = typeof document.depth === 'number' ? document.depth : undefined;
  const outerPixel = outerCell(growBox(ground.bounds, RIM_ROOM * reach), reach);
  const outer =
    side === 'inside' ? undefined : domeOn(ground, { pixel: outerPixel, depth: reach, isOutside: true });
  const probeFor = (pixel: number): Probe => {
    // In steps, so that a little zoom or a new window size keeps the solution.
    const stepped = 2 ** (Math.round(2 * Math.log2(pixel)) / 2);
    const inner = side === 'outside' ? undefined : domeOn(ground, { pixel: stepped, depth });
    return softProbe({ inner, outer }, document);
  };
  const rings = outer ? outerRegion(ground, outer, outerPixel, document) : ground.rings();
  const form = probedForm(
    document,
    outer ? [{ path: ringsToPath(rings), rule: 'nonzero' }] : ground.outline,
    rings,
    probeFor,
  );
  const deepest = (): number =>
    side === 'outside' ? 0 : heightOfDome(domeOn(ground, { pixel: longerSide(ground.bounds) / ROUGH_CELLS }));
  return {
    ...form,
    deepest,
    vectors: (ownBox) => probedBands(form, probeFor, ownBox && ownCoat(ownBox)).artwork(),
    wires: () => probedIsolines(form, probeFor),
    figures: () => ({ faces: 0, layers: probedBands(form, probeFor).layers, isRough: true }),
  };
}

function outerCell({ width, height }: Box, reach: number): number {
  const cellFor = (nodes: number): number => Math.sqrt((width * height) / nodes);
  const wanted = clamp(cellFor(OUTER_NODES.usual), reach / OUTER_CELLS.most, reach / OUTER_CELLS.least);
  return Math.max(wanted, cellFor(OUTER_NODES.most));
}

function outerRegion(ground: Ground, dome: Dome, cell: number, document: ContourDocument): Ring[] {
  const { reach, side, offset, skew } = document;
  return ground.keepRings(JSON.stringify(['soft region', reach, side, Boolean(offset), skew]), () => {
    // A reach that the lattice cannot resolve is too short to round anything off, so the roof's rim serves.
    const rim =
      reach < 2 * cell ? ground.movedRings(reach, 'round', 0) : tracedRim(ground, dome, cell, document);
    if (side === 'both') return resolve(rim, 'evenodd');
    const core = offset ? ground.rings() : ground.movedRings(-GLOW_APRON * ground.tolerance, 'mitre', 0);
    return resolve([...rim, ...core], 'evenodd');
  });
}

function tracedRim(
  { bounds, tolerance }: Ground,
  dome: Dome,
  cell: number,
  document: ContourDocument,
): Ring[] {
  const grid = blankGrid(growBox(bounds, RIM_ROOM * document.reach), cell);
  const distanceAt = outerDistance(dome, document);
  for (let row = 0, at = 0; row < grid.rows; row++)
    for (let column = 0; column < grid.columns; column++)
      grid.values[at++] = -distanceAt(grid.x + column * cell, grid.y + row * cell);
  return ringsAbove(grid, [-document.reach])[0].map((ring) => simplify(ring, tolerance / 2));
}
