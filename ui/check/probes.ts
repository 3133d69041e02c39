/** All that Isoline relies on in Figma and can measure there. Whatever newly relies on something adds an entry. */
import type { Experiments, SandboxProbe } from '../../plugin/check-protocol';
import type { ArtGroup, ArtPath, Artwork } from '../../worker/artwork/artwork';
import { hex } from '../../worker/colour/rgba';
import { writeDocument, type IsolineDocument } from '../../worker/document/document';
import { effectsOf, placeOf } from '../../worker/document/effects';
import { invert, transformPoint, type Matrix, type Point } from '../../worker/geometry/matrix';
import { formatCount, LIMITS } from '../../worker/limits';
import { withEngine } from '../bridge/engine';
import { ask } from '../bridge/sandbox';
import { stage } from '../state/apply';
import {
  areAlike,
  experiment,
  exportsSheet,
  matches,
  pictureOf,
  SHEET,
  staysTheSame,
  type Finding,
} from './measure';
import {
  ARCH,
  archAt,
  cover,
  evenStops,
  grey,
  group,
  levelAt,
  rhombusAt,
  rhombusContour,
  slope,
  solid,
  WINDOW,
  windowAt,
} from './specimens';
import { centreLines, strokeBands } from './stroke-findings';

/** A result, with its artwork taken apart into groups, paths and images. */
export interface Usage {
  document: IsolineDocument;
  isDisplayP3: boolean;
  parts: readonly (Artwork | ArtPath)[];
  groups: readonly ArtGroup[];
  fills: readonly ArtPath['fills'][number][];
}

export interface Probe {
  /** Completes "This Figma can" and "This Figma cannot". */
  can: string;
  run(): Promise<Finding>;
  /** Once it has failed, a result of which this holds is made another way. */
  isUsedBy?(usage: Usage): boolean;
  /** What follows from a failure, if not that such results become images. */
  otherwise?: string;
  /** What the user can do, where no other way avoids it. */
  advice?: string;
}

const { width, height } = SHEET;
const TURN: Matrix = [0.96, 0.28, -0.28, 0.96, 12, -16];
const FEW_STOPS = [0, 1, 0.4, 0.8];
const SLANT = slope([40, 10], [200, 70], FEW_STOPS);
const DOWN = slope([0, 0], [0, height], [0, 0.9]);
const ZIGZAG = slope(
  [0, 0],
  [width, 0],
  Array.from({ length: LIMITS.gradientStops }, (_, i) => 0.35 + 0.3 * (i % 2)),
);
/** Far from both white and the edge of sRGB, so that reading it in the wrong profile shows. */
const VIVID = hex('#e03020');
/** One entry of Figma's plugin data holds less than this. */
const ONE_ENTRY = 90_000;

const AS_VECTORS = 'Such results are made of vectors instead, where they can be.';
const UNUSED = 'No result depends on it.';
const STAYS_A_FILL = 'Such layers get images instead.';

const overSheet = (level: number, alpha: number): number => SHEET.grey + alpha * (level - SHEET.grey);
const hasFill = (kind: string) => (usage: Usage) => usage.fills.some((fill) => fill.kind === kind);
const hasImage = ({ parts }: Usage): boolean => parts.some(({ kind }) => kind === 'image');

function layersInTime(count: number, seconds: number): Probe {
  return {
    can: `make ${formatCount(count)} layers in under ${seconds} seconds`,
    async run() {
      const start = performance.now();
      const elapsed = (): number => (performance.now() - start) / 1000;
      await stage(group(Array<ArtPath>(count - 1).fill({ ...ARCH, fills: [SLANT.fill] })), (share) => {
        if (elapsed() > seconds) throw new Error(`only ${Math.round(100 * share)}% by then`);
      });
      return { passes: elapsed() <= seconds, detail: `${elapsed().toFixed(1)} s` };
    },
    isUsedBy: ({ parts }) => parts.length >= count,
  };
}

function radial(can: string, centre: Point, inner: number, outer: number): Probe {
  const stops = evenStops(FEW_STOPS.map((level) => grey(level)));
  return {
    can,
    run: () =>
      matches(pictureOf(group([cover({ kind: 'radial', centre, inner, outer, stops })])), (x, y) =>
        levelAt(FEW_STOPS, (Math.hypot(x - centre[0], y - centre[1]) - inner) / (outer - inner)),
      ),
    // Up to half the radius, the plain probe speaks for it.
    isUsedBy: ({ fills }) =>
      fills.some((fill) => fill.kind === 'radial' && (inner === 0 || fill.inner > fill.outer / 2)),
    otherwise: 'Contours that need it use linear gradients only.',
  };
}

/** Behind the veil the stripes blur to their mean; well clear of it they stay sharp. */
function backdrop(effect: Parameters<Experiments['backdrop']>[0], name: string): Probe {
  const [stripe, veil] = [8, 0.2];
  return {
    can: `show ${name} through the layers of a frame that has no fill`,
    run: () =>
      matches(experiment('backdrop', effect, stripe, veil), (x, y) => {
        if (x > 0.75 * width) return x % (2 * stripe) < stripe ? 1 : 0;
        return Math.hypot(x - width / 4, y - height / 2) < stripe ? 0.5 + veil / 2 : undefined;
      }),
    otherwise: STAYS_A_FILL,
  };
}

export const PROBES = {
  worker: {
    can: 'run Isoline’s engine in a worker',
    run: async () => ({ passes: await withEngine((engine) => engine.check.isInWorker()) }),
    otherwise: 'The panel computes by itself, and may pause on large shapes.',
  },
  WebGL2: {
    can: 'draw with WebGL2',
    async run() {
      const error = await withEngine((engine) => engine.check.gpuError());
      if (error === undefined) return { passes: false };
      return { passes: error < 1, detail: `off by ${error.toFixed(1)} of 255 on average` };
    },
    otherwise: 'Isoline draws without it. Results are the same, but slower.',
  },
  export: {
    can: 'export a picture of a frame',
    run: exportsSheet,
    otherwise: 'Nothing that is drawn can be checked, and a layer’s own paint may be read wrongly.',
  },
  placement: {
    can: 'keep paths in their place on a turned layer',
    run: () =>
      matches(pictureOf(group([ARCH]), TURN), (x, y) => archAt(...transformPoint(invert(TURN), x, y))),
    isUsedBy: ({ groups }) => groups.length > 0,
  },
  'linear gradients': {
    can: 'draw linear gradients as Isoline expects',
    run: () => matches(pictureOf(group([cover(SLANT.fill)])), SLANT.at),
    isUsedBy: hasFill('linear'),
  },
  'radial gradients': radial('draw radial gradients as Isoline expects', [100, 30], 0, 110),
  'thin rings': radial('draw a gradient in the last hundredth of a radius', [-5900, 40], 5940, 6000),
  'angular gradients': {
    can: 'draw angular gradients as Isoline expects',
    run: () =>
      matches(
        experiment('angular'),
        (x, y) => (Math.atan2(y / height - 0.5, x / width - 0.5) / (2 * Math.PI) + 1) % 1,
      ),
    otherwise: UNUSED,
  },
  'many stops': {
    can: `draw ${LIMITS.gradientStops} stops in one gradient`,
    run: () => matches(pictureOf(group([cover(ZIGZAG.fill)])), ZIGZAG.at),
    isUsedBy: ({ fills }) => fills.some((fill) => 'stops' in fill && fill.stops.length > FEW_STOPS.length),
  },
  'outline masks': {
    can: 'mask layers by an outline',
    run: () => matches(pictureOf(group([cover(solid(1))], ARCH)), archAt),
    isUsedBy: ({ groups }) => groups.some(({ mask }) => mask?.kind === 'path'),
  },
  'luminance masks': {
    can: 'fade layers by a luminance mask',
    run: () =>
      matches(pictureOf(group([cover(solid(1))], group([cover(DOWN.fill)]))), (x, y) =>
        overSheet(1, DOWN.at(x, y)),
      ),
    isUsedBy: ({ groups }) => groups.some(({ mask }) => mask?.kind === 'group'),
  },
  'alpha masks': {
    can: 'fade layers by a mask whose alpha is a gradient',
    run() {
      const fade = slope([0, 10], [0, 70], [0, 1], (alpha) => grey(1, alpha));
      return matches(pictureOf(group([cover(solid(1))], cover(fade.fill))), (x, y) =>
        overSheet(1, fade.at(x, y)),
      );
    },
    isUsedBy: ({ groups }) =>
      groups.some(({ mask }) => mask?.kind === 'path' && mask.fills.some((fill) => 'stops' in fill)),
  },
  Screen: {
    can: 'blend a layer’s fills in Screen mode',
    run: () =>
      matches(
        pictureOf(group([cover(SLANT.fill, DOWN.fill, solid(0.2))])),
        (x, y) => 1 - 0.8 * (1 - SLANT.at(x, y)) * (1 - DOWN.at(x, y)),
      ),
    isUsedBy: ({ parts }) => parts.some((part) => part.kind === 'path' && part.fills.length > 1),
  },
  'blend modes': {
    can: 'blend a translucent group with the layers under it',
    run: () =>
      matches(
        pictureOf(
          group([cover(SLANT.fill), { ...group([cover(solid(0.4))]), opacity: 0.5, blend: 'multiply' }]),
        ),
        (x, y) => 0.7 * SLANT.at(x, y),
      ),
    isUsedBy: ({ groups }) => groups.some(({ blend = 'normal' }) => blend !== 'normal'),
  },
  'isolated groups': {
    can: 'keep Screen inside a group whose own mode is Normal',
    run() {
      const screened: ArtGroup = { ...group([cover(solid(0.5))]), blend: 'screen' };
      return matches(
        pictureOf(group([cover(SLANT.fill), { ...group([screened]), blend: 'normal' }])),
        () => 0.5,
      );
    },
    isUsedBy: ({ groups }) => groups.some(({ blend }) => blend === 'normal'),
  },
  seams: {
    can: 'export the faces of a gradient without seams',
    run: async () => matches(pictureOf(await rhombusContour('vector')), rhombusAt),
    // Flat bands lie on one another, and so have none.
    isUsedBy: ({ groups }) =>
      groups.some(
        ({ children }) =>
          children.filter((child) => 'fills' in child && child.fills.some((fill) => 'stops' in fill)).length >
          1,
      ),
  },
  'image fills': {
    can: 'keep an image fill in its place',
    run: async () => matches(pictureOf(await rhombusContour('image')), windowAt),
    isUsedBy: hasImage,
    otherwise: AS_VECTORS,
  },
  'Display P3': {
    can: 'show images and vectors in the same colours in a Display P3 file',
    async run() {
      if (!(await ask('isDisplayP3'))) return { passes: undefined, detail: 'check again in such a file' };
      const vectors = await pictureOf(group([{ ...WINDOW, fills: [{ kind: 'solid', colour: VIVID }] }]));
      return areAlike(vectors, await pictureOf(await rhombusContour('image', [VIVID, VIVID])));
    },
    isUsedBy: (usage) => usage.isDisplayP3 && hasImage(usage),
    otherwise: AS_VECTORS,
  },
  'bound stops': {
    can: 'bind a gradient’s stops to variables',
    async run() {
      const pictures = await experiment('boundStops');
      if (pictures.length > 0) return areAlike(...pictures);
      return { passes: undefined, detail: 'check again in a file that has a colour variable' };
    },
    otherwise: 'Results hold plain colours, and follow their variables when you refresh them.',
  },
  regions: {
    can: 'draw a gradient on each region of one vector',
    run: () => matches(experiment('regions'), (x, y) => (y < height / 2 ? x / width : 1 - x / width)),
    otherwise: UNUSED,
  },
  'unfilled frame': {
    can: 'export a frame that has no fill',
    run: () => matches(experiment('unfilled'), () => SHEET.grey),
    otherwise: 'Isoline gives such frames a fill that is too faint to see.',
  },
  'background blur': backdrop('BACKGROUND_BLUR', 'background blur'),
  glass: backdrop('GLASS', 'glass'),
  strokes: {
    can: 'give the shape of inside, centred and outside strokes',
    run: () => strokeBands(1),
    isUsedBy: ({ document }) =>
      document.kind === 'contour' && effectsOf(document).some((effect) => placeOf(effect) === 'stroke'),
    advice: 'Outline the stroke, and work on its fill.',
  },
  'centre lines': {
    can: 'give the course and direction of a line and of an open path',
    run: centreLines,
    isUsedBy: ({ document }) =>
      document.kind === 'contour' && effectsOf(document).some(({ direction }) => direction),
    advice: 'Look over colour along a stroke, and reverse its ramp if it runs backwards.',
  },
  'clear strokes': {
    can: 'give the shape of a stroke whose paint is clear',
    run: () => strokeBands(0),
    otherwise: 'The stroke under a result keeps 1% of its opacity.',
  },
  'hidden text': {
    can: 'give the outline of text whose fills are hidden',
    run: () => staysTheSame(experiment('hiddenText')),
    otherwise: STAYS_A_FILL,
  },
  'auto-layout': {
    can: 'group and ungroup a layer in auto-layout without moving the others',
    run: () => staysTheSame(experiment('regrouping')),
    otherwise: STAYS_A_FILL,
  },
  'grid layout': {
    can: 'add an absolute layer to a grid without moving the others',
    run: () => staysTheSame(experiment('joiningGrid')),
    otherwise: STAYS_A_FILL,
  },
  'missing fonts': {
    can: 'give the outline of text whose font is missing',
    async run() {
      const passes = await experiment('missingFont');
      return { passes, detail: passes === undefined ? 'select such a text, and check again' : undefined };
    },
    otherwise: 'Isoline asks you to replace the font first.',
  },
  'large documents': {
    can: 'store a document of over 1 MB on a layer',
    run: async () => ({ passes: await experiment('storage', 1.1e6) }),
    isUsedBy: ({ document }) => writeDocument(document).length > ONE_ENTRY,
    advice: 'Keep a large mesh as a JSON file too.',
  },
  '100 layers': layersInTime(100, 5),
  '1,000 layers': layersInTime(1000, 30),
} satisfies Record<string, Probe> & Record<SandboxProbe, Probe>;

export type ProbeName = keyof typeof PROBES;

export const PROBE_NAMES = Object.keys(PROBES) as ProbeName[];
export const probeNamed = (name: ProbeName): Probe => PROBES[name];
