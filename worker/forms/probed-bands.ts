/** A form that is read point by point, as nested flat paths. */
import type { ArtGroup } from '../artwork/artwork';
import { bandCoat, bandsOf, unseenBandCount } from '../artwork/bands';
import { group } from '../artwork/build';
import { coated, type Coat, type Drawing } from '../artwork/coats';
import { colourAt, type Stop } from '../colour/ramp';
import { thicknessOf } from '../dome/pieces';
import { longerSide } from '../geometry/box';
import { ringsAbove, type Grid } from '../geometry/isolines';
import { clamp } from '../geometry/numbers';
import { signedArea, type Ring } from '../geometry/polygon';
import { bandPlanOf, type Stack } from './band-plan';
import type { Form } from './form';
import type { ProbeFor } from './probed-form';
import { measuredGrids, positionGrid } from './sampled-fields';

type Masked = Pick<Form, 'document' | 'region' | 'regionRings' | 'box'>;

/** At the middle quality: the most bands in a stack that stands alone, in one of metal, and in each of the three channels. */
const MAX_BANDS = { alone: 80, metal: 160, channel: 56 };
/** A form thinner than this many px has fewer bands in proportion, down to a share of them: no one could see more. */
const THIN = { px: 12, leastShare: 0.2 };
/** The grid's cells across the form's thickness and along its box at least, and at most in all and on a side. */
const CELLS = { across: 24, acrossLit: 48, along: 160, inAll: 1e6, aSide: 2e4 };
/** In cells: how far a band's edge may stray. */
const STRAY = 0.3;
const WIRES = 8;

function cellFor({ regionRings, box, document }: Masked): number {
  const across = document.light.strength > 0 ? CELLS.acrossLit : CELLS.across;
  const wanted = Math.min(thicknessOf({ rings: regionRings, box }) / across, longerSide(box) / CELLS.along);
  const finest = Math.max(Math.sqrt((box.width * box.height) / CELLS.inAll), longerSide(box) / CELLS.aSide);
  return Math.max(finest, wanted * 2 ** (0.5 - document.quality));
}

/**
 * Its count of layers is an upper bound: the bands of colours that the form never reaches are left out.
 * With a coat `given` for its colour, only its opacity is traced.
 */
export function probedBands(form: Masked, probeFor: ProbeFor, given?: Coat): Drawing {
  const { document, box } = form;
  const { opacity, ...plan } = bandPlanOf(document);
  const colours = given ? [] : plan.colours;
  const mayJump = Boolean(document.direction) || colours.length > 1;
  const measures = new Set(
    [...colours, opacity].flatMap((stack) => (typeof stack === 'number' ? [] : [stack.measure])),
  );
  const sampled = [...measures].filter((measure) => measure !== 'position');
  let grids: Grid[] | undefined;
  const gridOf = ({ measure }: Stack): Grid => {
    const cell = cellFor(form);
    const probe = probeFor(cell);
    grids ??= [
      ...measuredGrids(probe, box, cell, sampled, mayJump),
      ...(measures.has('position') ? [positionGrid(probe, box, cell)] : []),
    ];
    return grids[measure === 'position' ? sampled.length : sampled.indexOf(measure)];
  };

  const isMetal = document.light.material === 'metal';
  const thinness = clamp(thicknessOf({ rings: form.regionRings, box }) / THIN.px, THIN.leastShare, 1);
  const coatOf = (stack: Stack, stacks = 1): Coat => {
    const most = Math.round(
      MAX_BANDS[stacks > 1 ? 'channel' : isMetal && stack.measure !== 'position' ? 'metal' : 'alone'] *
        thinness *
        2 ** (2 * document.quality - 1),
    );
    const countFor = (stops: readonly Stop[]): number =>
      document.bands
        ? Math.max(2, Math.floor(document.bands / stacks))
        : Math.min(most, unseenBandCount(stops));
    return {
      count: bandsOf(stack.stops, countFor(stack.stops)).length,
      isInset: false,
      paths(ground) {
        const grid = gridOf(stack);
        const stops = stopsReached(stack.stops, grid);
        return tracedCoat(stops, countFor(stops), grid).paths(ground);
      },
    };
  };
  const coats = colours.map((stack) => coatOf(stack, colours.length));
  const screened: Coat = {
    count: coats.reduce((sum, { count }) => sum + 1 + count, 1),
    isInset: false,
    paths: (ground) => {
      const channels = coats.map((coat, c): ArtGroup => ({
        ...group(colours[c].name, coat.paths(ground)),
        ...(c > 0 && { blend: 'screen' }),
      }));
      return [{ ...group('Channels', channels), blend: 'normal' }];
    },
  };
  const colour = given ?? (coats.length > 1 ? screened : coats[0]);
  return coated(
    'Contour gradient',
    () => form.region,
    colour,
    typeof opacity === 'number' ? opacity : coatOf(opacity),
  );
}

function stopsReached(stops: readonly Stop[], { values }: Grid): Stop[] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  const [from, to] = [Math.max(low, stops[0].position), Math.min(high, stops[stops.length - 1].position)];
  const endAt = (position: number): Stop => ({ position, colour: colourAt(stops, position) });
  return [
    endAt(from),
    ...stops.filter(({ position }) => position > from && position < to),
    endAt(Math.max(from, to)),
  ];
}

function tracedCoat(stops: readonly Stop[], count: number, grid: Grid): Coat {
  const bands = bandsOf(stops, count);
  const levels = bands.slice(1).map(({ level }) => level);
  const traced = ringsAbove(grid, levels);
  return bandCoat(bands, {
    ringsAt: (level) =>
      traced[levels.indexOf(level)].filter((ring) => Math.abs(signedArea(ring)) > grid.cell ** 2),
    toleranceAt: () => STRAY * grid.cell,
  });
}

/** Lines of equal position, as on a map. */
export function probedIsolines(form: Masked, probeFor: ProbeFor): Ring[] {
  const cell = 2 * cellFor(form);
  const levels = Array.from({ length: 2 * WIRES }, (_, i) => (i + 0.5) / WIRES - 1);
  const shown = levels.filter((level) => form.document.side !== (level > 0 ? 'outside' : 'inside'));
  return ringsAbove(positionGrid(probeFor(cell), form.box, cell), shown).flat();
}
