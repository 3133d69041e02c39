/**
 * A form that is read point by point, as nested flat paths. One stack of them draws any colour that follows a single
 * number: the position on the ramp, or under light the tone of a plain colour. Anything else takes a stack for each
 * of red, green and blue, screened together.
 */
import type { ArtGroup, ArtPath } from '../artwork/artwork';
import { filled, group, outlineMask, polygonPath } from '../artwork/build';
import { colourGap, withAlpha, type Rgba } from '../colour/rgba';
import { toned, tonesOf, tonesOfLight } from '../colour/tones';
import { paletteOf, strengthOf } from '../contour/palette';
import type { Spot } from '../contour/probe';
import { colouring, shadeStops } from '../contour/shading';
import type { ContourDocument } from '../document/contour';
import { growBox, longerSide, type Box } from '../geometry/box';
import { ringsAbove, type Grid } from '../geometry/isolines';
import { clamp } from '../geometry/numbers';
import { simplify } from '../geometry/offset';
import { ringOf, signedArea, type Ring } from '../geometry/polygon';
import { thicknessOf } from '../dome/pieces';
import { colourIn, toneIn } from '../raster/shade';
import { bandsOver, type Band } from './band-levels';
import type { Form } from './form';
import type { ProbeFor } from './probed-form';
import { measuredGrids, positionGrid } from './sampled-fields';

type Masked = Pick<Form, 'document' | 'region' | 'regionRings' | 'box'>;

/** At the middle quality: the step of colour from one band to the next, and the most bands in a stack. */
const STEP = 2 / 255;
const MAX_BANDS = 80;
/** The grid's cells across the form's thickness and along its box at least, and in all at most. */
const CELLS = { across: 16, along: 240, inAll: 1e6 };
/** In cells: how far a band's edge may stray. */
const STRAY = 0.15;
const WIRES = 8;

/** One stack: the number that it follows, and its colour for each value of that. */
interface Stack {
  name: string;
  measure: 'position' | ((spot: Spot) => number);
  range: [number, number];
  colourAt: (value: number) => Rgba;
}

interface Plan {
  /** One, or one for each channel. None if the layer's own paint gives the colour. */
  colours: Stack[];
  /** A number if it is the same everywhere. */
  opacity: Stack | number;
}

function planOf(document: ContourDocument): Plan {
  const { side, light, isLightOnly, direction, feather } = document;
  const { inner, outer } = shadeStops(document);
  const stops = side === 'inside' ? inner : side === 'outside' ? outer : [...inner, ...outer];
  const first = stops[0].colour;
  const isPlain = stops.every(({ colour }) => colourGap(withAlpha(colour, first[3]), first) < 1e-3);
  const [inside, outside] = [colouring(document, 1), colouring(document, -1)];
  const byPosition: Stack = {
    name: 'Colour',
    measure: 'position',
    range: [side === 'inside' ? 0 : -1, side === 'outside' ? 0 : 1],
    colourAt: (position) => (position < 0 || side === 'outside' ? outside(-position) : inside(position)),
  };
  const palette = paletteOf(document);
  const toneOf = ({ normalX, normalY }: Spot): number => toneIn(palette, normalX, normalY);
  const tones = isLightOnly ? tonesOfLight(light) : tonesOf(first, light);
  const byTone: Stack = {
    name: 'Colour',
    measure: toneOf,
    range: [-palette.strength, palette.strength],
    colourAt: (tone) => toned(tones, tone),
  };
  const colour = new Float64Array(4);
  const channel = (name: string, c: number): Stack => ({
    name,
    measure: (spot) => {
      colourIn(palette, spot.position, toneOf(spot), colour);
      return c < 3 ? colour[c] : colour[3] * spot.opacity;
    },
    range: [0, 1],
    colourAt: (value) => [c === 0 ? value : 0, c === 1 ? value : 0, c === 2 ? value : 0, c === 3 ? value : 1],
  });

  if (isLightOnly) return { colours: [byTone], opacity: byTone };
  const isLit = strengthOf(document) > 0;
  // Along a stroke the position jumps at crossings and seams, so it is sampled as colours are.
  const unlit = direction ? { ...byPosition, measure: ({ position }: Spot) => position } : byPosition;
  const colours = !isLit ? [unlit] : isPlain ? [byTone] : ['Red', 'Green', 'Blue'].map(channel);
  const isEven = stops.every((stop) => stop.colour[3] === first[3]) && feather === 'none';
  return {
    colours:
      feather === 'fill' ? [] : direction && !isPlain ? ['Red', 'Green', 'Blue'].map(channel) : colours,
    opacity: isEven ? first[3] : direction ? channel('Opacity', 3) : byPosition,
  };
}

function bandsIn({ colours, opacity }: Plan, { quality, bands }: ContourDocument): Band[][] {
  const fineness = 2 ** (2 * quality - 1);
  const cut = ({ colourAt, range }: Stack, change: (colour: Rgba) => Rgba, stacks: number): Band[] =>
    bandsOver(
      (value) => change(colourAt(value)),
      range,
      (total) =>
        Math.floor(bands ? bands / stacks : fineness * Math.min(MAX_BANDS / Math.cbrt(stacks), total / STEP)),
    );
  return [
    ...colours.map((stack) => cut(stack, (colour) => withAlpha(colour, 1), colours.length)),
    ...(typeof opacity === 'number' ? [] : [cut(opacity, ([, , , a]) => [a, a, a, 1], 1)]),
  ];
}

/** At most: a band that the form never reaches is left out. */
export function probedBandLayers(document: ContourDocument): number {
  const plan = planOf(document);
  const paths = bandsIn(plan, document).reduce((sum, bands) => sum + bands.length, 0);
  const groups =
    (plan.colours.length > 1 ? plan.colours.length : 0) + (typeof plan.opacity === 'number' ? 0 : 2);
  return 2 + groups + paths + Number(plan.colours.length === 0);
}

function cellFor({ regionRings, box, document }: Masked): number {
  const wanted = Math.min(
    thicknessOf({ rings: regionRings, box }) / CELLS.across,
    longerSide(box) / CELLS.along,
  );
  return Math.max(
    wanted * 2 ** (0.5 - document.quality),
    Math.sqrt((box.width * box.height) / CELLS.inAll),
    longerSide(box) / 2e4,
  );
}

export function probedBands(form: Masked, probeFor: ProbeFor, ownBox?: Box): ArtGroup {
  const { document, box } = form;
  const plan = planOf(document);
  const cell = cellFor(form);
  const probe = probeFor(cell);
  const stacks = [...plan.colours, ...(typeof plan.opacity === 'number' ? [] : [plan.opacity])];
  const measures = [...new Set(stacks.map(({ measure }) => measure))];
  const sampled = measures.filter((measure) => measure !== 'position');
  const grids = sampled.length > 0 ? measuredGrids(probe, box, cell, sampled) : [];
  const positions = measures.includes('position') ? [positionGrid(probe, box, cell)] : [];
  const drawn = bandsIn(plan, document).map((bands, i) => {
    const { measure } = stacks[i];
    return pathsOf(bands, measure === 'position' ? positions[0] : grids[sampled.indexOf(measure)], box);
  });

  const colours: ArtGroup['children'] =
    plan.colours.length === 0
      ? [{ ...polygonPath([ringOf(ownBox ?? box)], decimalsFor(cell)), paint: 'own' }]
      : plan.colours.length === 1
        ? drawn[0]
        : plan.colours.map(({ name }, c) => ({ ...group(name, drawn[c]), isScreened: c > 0 }));
  const mask = outlineMask(form.region);
  return typeof plan.opacity === 'number'
    ? group('Contour gradient', colours, mask, plan.opacity)
    : group('Contour gradient', [group('Colour', colours, group('Opacity', drawn[drawn.length - 1]))], mask);
}

const decimalsFor = (cell: number): number => clamp(Math.ceil(Math.log10(20 / cell)), 0, 9);

function pathsOf([first, ...rest]: readonly Band[], grid: Grid, box: Box): ArtPath[] {
  const traced = ringsAbove(
    grid,
    rest.map(({ level }) => level),
  );
  const lowest = grid.values.reduce((least, value) => Math.min(least, value));
  // Those that cover everything hide all before them.
  const hidden = rest.filter(({ level }) => level <= lowest).length;
  return [first, ...rest].slice(hidden).flatMap(({ colour }, i) => {
    const rings = i === 0 ? [ringOf(growBox(box, grid.cell))] : traced[hidden + i - 1];
    const kept = rings
      .filter((ring) => Math.abs(signedArea(ring)) > grid.cell ** 2 / 2)
      .map((ring) => simplify(ring, STRAY * grid.cell));
    return kept.length > 0
      ? [filled(polygonPath(kept, decimalsFor(grid.cell)), [{ kind: 'solid', colour }])]
      : [];
  });
}

/** Lines of equal position, as on a map. */
export function probedIsolines(form: Masked, probeFor: ProbeFor): Ring[] {
  const cell = 2 * cellFor(form);
  const levels = Array.from({ length: 2 * WIRES }, (_, i) => (i + 0.5) / WIRES - 1);
  const shown = levels.filter((level) => form.document.side !== (level > 0 ? 'outside' : 'inside'));
  return ringsAbove(positionGrid(probeFor(cell), form.box, cell), shown).flat();
}
