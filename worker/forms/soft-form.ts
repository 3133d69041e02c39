import { ownCoat } from '../artwork/coats';
import type { Probe } from '../contour/probe';
import { heightOfDome, outerDistance, softProbe } from '../contour/soft';
import type { ContourDocument } from '../document/contour';
import { Dome, type DomeSettings } from '../dome/dome';
import { resolve } from '../geometry/booleans';
import { growBox, longerSide } from '../geometry/box';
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
/** An outer dome changes only over its reach, so one lattice serves every scale: about this many nodes, */
const OUTER_NODES = 1e5;
/** with so many of them to the reach. */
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
  const { width, height } = growBox(ground.bounds, reach);
  const outerPixel = clamp(
    Math.sqrt((width * height) / OUTER_NODES),
    reach / OUTER_CELLS.most,
    reach / OUTER_CELLS.least,
  );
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

function outerRegion(ground: Ground, dome: Dome, cell: number, document: ContourDocument): Ring[] {
  const { reach, side, offset, skew } = document;
  return ground.keepRings(JSON.stringify(['soft region', reach, side, Boolean(offset), skew]), () => {
    const grid = blankGrid(growBox(ground.bounds, RIM_ROOM * reach), cell);
    const distanceAt = outerDistance(dome, document);
    grid.values.forEach((_, at) => {
      const [column, row] = [at % grid.columns, Math.floor(at / grid.columns)];
      grid.values[at] = -distanceAt(grid.x + column * cell, grid.y + row * cell);
    });
    const rim = resolve(
      ringsAbove(grid, [-reach])[0].map((ring) => simplify(ring, ground.tolerance / 2)),
      'evenodd',
    );
    if (side === 'both') return rim;
    const core = offset ? ground.rings() : ground.movedRings(-GLOW_APRON * ground.tolerance, 'mitre', 0);
    return resolve([...rim, ...core], 'evenodd');
  });
}
