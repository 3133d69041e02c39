import * as v from 'valibot';
import { COLOUR_SPACES } from '../colour/spaces';
import { MATERIALS } from '../colour/tones';
import { LIMITS } from '../limits';
import { fromBase64 } from './base64';
import { between, canvas, filledPaths, header, output, rgba, unit } from './common';
import { CREASE, INTERPOLANTS, QUAD_COLOURS, QUAD_GEOMETRIES, type Mesh } from './mesh';
import { colourVariable } from './variable';

const whole = (low: number, high: number): v.GenericSchema<number> => v.pipe(between(low, high), v.integer());
const id = whole(0, 2 ** 26 - 1);
const coordinate = between(-1e12, 1e12);
const point = v.strictTuple([coordinate, coordinate]);

const grid = v.pipe(
  v.object({
    resolution: v.picklist([1, 2, 4, 8, 16, 32, 64, 128]),
    samples: v.pipe(
      v.string(),
      v.check(
        (text) => text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text),
        'the samples are not Base64',
      ),
      v.transform(fromBase64),
    ),
  }),
  v.check(
    ({ resolution, samples }) => samples.length === 4 * (resolution + 1) ** 2,
    'the samples do not fill the grid',
  ),
);

const localOffset = v.object({
  sector: id,
  kind: v.picklist(['affine', 'polar']),
  a: coordinate,
  b: coordinate,
});

const difference = v.strictTuple([coordinate, coordinate, coordinate, coordinate]);
const slopes = v.object({
  space: v.picklist(COLOUR_SPACES),
  excess: v.optional(difference),
  after: v.optional(difference),
  before: v.optional(difference),
  twists: v.optional(v.object({ interpolant: v.picklist(INTERPOLANTS), values: v.array(difference) })),
});

const checksum = whole(0, 2 ** 32 - 1);
const layout = v.variant('kind', [
  v.object({ kind: v.literal('outline'), detail: unit, checksum }),
  v.object({ kind: v.literal('follow'), rows: whole(1, 100), columns: whole(1, 100), checksum }),
  v.object({ kind: v.literal('lines'), checksum }),
]);

const mesh: v.GenericSchema<unknown, Mesh> = v.object({
  name: v.optional(v.string()),
  blending: v.object({
    interpolant: v.picklist(INTERPOLANTS),
    space: v.picklist(COLOUR_SPACES),
    quadGeometry: v.picklist(QUAD_GEOMETRIES),
    quadColour: v.picklist(QUAD_COLOURS),
    gradients: v.picklist(['handles', 'fitted']),
    gridFilter: v.picklist(['bilinear', 'bicubic']),
    detailColour: v.picklist(['blend', 'replace']),
    peak: unit,
  }),
  vertices: v.array(v.object({ id, x: coordinate, y: coordinate })),
  edges: v.array(
    v.object({
      a: id,
      b: id,
      handleA: point,
      handleB: point,
      sharpness: v.optional(between(0, CREASE)),
      isHard: v.optional(v.boolean()),
      ribbon: v.optional(between(0, 10)),
    }),
  ),
  faces: v.array(
    v.object({
      id,
      corners: v.pipe(
        v.array(
          v.object({
            vertex: id,
            colour: rgba,
            spread: v.optional(between(0, 10)),
            midpoint: v.optional(between(0.2, 0.8)),
            slopes: v.optional(slopes),
          }),
        ),
        v.minLength(3),
        v.maxLength(LIMITS.faceSides),
      ),
      inner: v.optional(v.pipe(v.array(point), v.length(4))),
      grid: v.optional(grid),
    }),
  ),
  details: v.array(
    v.object({
      level: v.pipe(
        whole(1, Infinity),
        v.maxValue(LIMITS.detailLevels, `detail goes past the limit of ${LIMITS.detailLevels} levels`),
      ),
      face: id,
      vertex: id,
      i: id,
      j: id,
      offset: v.optional(localOffset),
      colour: v.optional(rgba),
      isRound: v.optional(v.literal(true)),
      sectorColours: v.optional(v.array(v.nullable(rgba))),
      handles: v.optional(v.array(v.nullable(localOffset))),
    }),
  ),
  placement: v.pipe(
    v.strictTuple([coordinate, coordinate, coordinate, coordinate, coordinate, coordinate]),
    v.check(([a, b, c, d]) => a * d !== b * c, 'the placement flattens the mesh'),
  ),
  clip: v.optional(filledPaths),
  formerClip: v.optional(filledPaths),
  layout: v.optional(layout),
  shading: v.optional(
    v.object({ angle: between(0, 360), strength: unit, material: v.optional(v.picklist(MATERIALS)) }),
  ),
  variables: v.optional(
    v.array(
      v.object({
        variable: colourVariable,
        colour: rgba,
        vertices: v.array(id),
        addresses: v.array(v.object({ level: id, face: id, vertex: id, i: id, j: id })),
      }),
    ),
  ),
});

export const meshDocumentSchema = v.object({
  ...header,
  kind: v.literal('mesh'),
  canvas,
  meshes: v.pipe(v.array(mesh), v.minLength(1)),
  grain: unit,
  output,
  quality: unit,
});
