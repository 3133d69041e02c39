/** Whole contour looks, which fit themselves to a layer. */
import { hex, withAlpha, type Rgba } from '../colour/rgba';
import type { Output } from './common';
import { DEFAULT_CONTOUR, evenly, placed, type ContourDocument, type Effect } from './contour';
import { effectsOf, NEW_LIGHT, onItsStroke, tidied, withEffects } from './effects';

/** What a look needs to know of a layer. */
export interface Build {
  /** Twice the area over the perimeter: the width of a letter's stem, or the radius of a disc. */
  thickness: number;
  /** Of its bounds. */
  shorterSide: number;
  longerSide: number;
  /** The paint that it shows, and the colour that stands for that. */
  on: Effect['on'];
  colour?: Rgba;
}

export interface Look {
  name: string;
  /** `base` gives the settings that a look leaves alone, such as the image's scale. */
  fit(build: Build, base: ContourDocument): ContourDocument;
}

/** Enough for a narrow, faint shadow. */
const SHADOW_BANDS = 16;

const rounded = (length: number): number => Math.max(0.01, Number(length.toPrecision(2)));

/** The width of a border that suits the layer: by its size, but no heavier than its strokes. */
export const rimOf = ({ thickness, shorterSide }: Build): number =>
  Math.min(0.8 * thickness, Math.max(0.08 * shorterSide, 0.15 * thickness));

/** By both sides, since a word with no tall letter is no broader for that. */
const isSlender = ({ thickness, shorterSide, longerSide }: Build): boolean =>
  thickness < 0.17 * Math.sqrt(shorterSide * Math.min(longerSide, 3 * shorterSide));

const isPale = ({ colour }: Build): boolean =>
  colour !== undefined && 0.3 * colour[0] + 0.6 * colour[1] + 0.1 * colour[2] > 0.8;

const isWarm = ({ colour }: Build): boolean => colour !== undefined && colour[0] > colour[2] + 0.05;

const ramp = (stops: Effect['ramp']['stops']): Effect['ramp'] => ({ stops, space: 'oklab' });
const flat = (colour: string): Effect['ramp'] => ramp(evenly(colour, colour));

/** A colour that dies away as light does, fastest at first. */
function glow(colour: string, falloff = 2): Effect['ramp'] {
  const full = hex(colour);
  return ramp(
    [0, 0.25, 0.5, 0.75, 1].map((position) => ({
      position,
      colour: withAlpha(full, full[3] * (1 - position) ** falloff),
    })),
  );
}

function look(
  name: string,
  made: Output['kind'] | 'bands',
  effectsFor: (build: Build) => Partial<Effect>[],
): Look {
  return {
    name,
    fit(build, base) {
      const effects = effectsFor(build).map((own) => ({ ...effectsOf(DEFAULT_CONTOUR)[0], ...own }));
      const output: Output = { ...base.output, kind: made === 'image' ? made : 'vector' };
      const document = withEffects(
        { ...base, output, bands: made === 'bands' ? SHADOW_BANDS : undefined },
        effects,
      );
      return tidied(build.on === 'stroke' ? onItsStroke(document) : document);
    },
  };
}

export const LOOKS: readonly Look[] = [
  look('Polished gold', 'image', () => [
    { form: 'soft', ramp: flat('#f0b93c'), light: { ...NEW_LIGHT, material: 'metal', angle: 110 } },
  ]),
  look('Chrome', 'image', () => [
    { form: 'soft', ramp: flat('#93a3bf'), light: { ...NEW_LIGHT, material: 'metal', angle: 95 } },
  ]),
  look('Candy', 'image', () => [
    { form: 'soft', ramp: flat('#ff4470'), light: { ...NEW_LIGHT, material: 'gloss' } },
  ]),
  look('Neon tube', 'image', (build) => {
    const [halo, tube] = [3.2 * rimOf(build), 0.3 * rimOf(build)].map(rounded);
    const light: Partial<Effect> = {
      form: 'soft',
      side: 'both',
      reach: halo,
      depth: halo,
      ramp: glow('#f516b8b0', 1.5),
    };
    // Lettering and lines are the tube. Anything broader gets one round its outline.
    if (build.on === 'stroke' || isSlender(build))
      return [
        light,
        { depth: rounded(0.36 * build.thickness), ramp: ramp(evenly('#ff45cf', '#ffb8ee', '#ffffff')) },
      ];
    const glass = placed([0.25, '#ffffff'], [0.65, '#ff5ad5'], [1, '#ff2bc400']);
    return [light, { side: 'both', reach: tube, depth: tube, ramp: ramp(glass) }];
  }),
  look('Sticker', 'bands', (build) => {
    const rim = rounded(rimOf(build));
    return [
      {
        form: 'soft',
        side: 'outside',
        offset: rounded(0.9 * rim),
        reach: rounded(1.4 * rim),
        ramp: glow('#14102850', 1.3),
      },
      { side: 'outside', reach: rim, ramp: flat(isPale(build) ? '#1d1b2e' : '#ffffff') },
    ];
  }),
  look('Soft inner glow', 'image', (build) => [
    {
      form: 'soft',
      isOver: true,
      depth: rounded(Math.min(0.6 * build.thickness, 4 * rimOf(build))),
      ramp: glow(isPale(build) ? '#7a4dff' : isWarm(build) ? '#fff06a' : '#5ff5ff', 1.3),
    },
  ]),
  look('Emboss', 'image', (build) => [
    {
      form: 'soft',
      isLightOnly: true,
      depth: rounded(Math.min(0.35 * build.thickness, 1.2 * rimOf(build))),
      light: { ...NEW_LIGHT, altitude: 20 },
    },
  ]),
  look('Feather', 'image', (build) => [
    { form: 'soft', feather: 'fill', depth: rounded(Math.min(0.5 * build.thickness, 3 * rimOf(build))) },
  ]),
  look('Rainbow stroke', 'image', (build) => [
    {
      on: 'stroke',
      direction: 'along',
      reach: rounded(Math.min(0.32 * build.thickness, rimOf(build))),
      ramp: ramp(evenly('#ff3b5c', '#ff9a1f', '#ffe033', '#2fd66b', '#1fb6ff', '#7a4dff', '#ff3b5c')),
      light: { ...NEW_LIGHT, material: 'gloss', strength: 0.6 },
    },
  ]),
  look('Topographic steps', 'vector', () => [
    {
      depth: 'piece',
      ramp: ramp(evenly('#1a6a8a', '#1f9e89', '#a5d46a', '#fbe79a', '#f29e5c')),
      pattern: { repeat: 1, isMirrored: false, steps: 6 },
    },
  ]),
];

/** The user's own settings as a look. Their lengths suited a rim of this width, and grow with it. */
export const savedLook = (name: string, document: ContourDocument, rim: number): Look => ({
  name,
  fit(build) {
    const scale = rimOf(build) / rim;
    const scaled = (length: number): number =>
      Math.min(1e5, Math.max(0.01, Number((scale * length).toPrecision(3))));
    const fitted = ({ depth, reach, offset, ...rest }: Effect): Effect => ({
      ...rest,
      depth: typeof depth === 'number' ? scaled(depth) : depth,
      reach: scaled(reach),
      offset: offset && scaled(offset),
    });
    const own = withEffects(document, effectsOf(document).map(fitted));
    return tidied(build.on === 'stroke' ? onItsStroke(own) : own);
  },
});
