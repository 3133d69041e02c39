/**
 * One mesh serves every interpolant: each reads what it can use, and the rest stays. Nothing here is
 * changed in place; an edit makes new objects for what it touches and shares the others.
 */
import type { Rgba } from '../colour/rgba';
import type { ColourSpace } from '../colour/spaces';
import type { Material } from '../colour/tones';
import { IDENTITY, type Matrix, type Point } from '../geometry/matrix';
import type { FilledPath } from '../geometry/path';
import { HEADER, type Output } from './common';
import type { ColourVariable } from './variable';

export const INTERPOLANTS = [
  'quad',
  'gregory',
  'charrot-gregory',
  'cubic-mean-value',
  'subdivision',
] as const;
export const QUAD_GEOMETRIES = ['coons', 'ferguson', 'tensor', 'gregory'] as const;
export const QUAD_COLOURS = ['smooth', 'linear', 'eased'] as const;
export type Interpolant = (typeof INTERPOLANTS)[number];

/** A sharpness that never wears off. */
export const CREASE = 10;

export interface Vertex {
  id: number;
  x: number;
  y: number;
}

/** A cubic Bézier between two vertices, by id. */
export interface Edge {
  a: number;
  b: number;
  /** The handles, each relative to its vertex. */
  handleA: Point;
  handleB: Point;
  /** From 0, smooth, to CREASE. */
  sharpness?: number;
  /** Its two sides are coloured apart, even while their colours agree. Painted sides are not smoothed across it. */
  isHard?: boolean;
  /** How flat the colour lies across it in a Gregory patch. 1 if missing. */
  ribbon?: number;
}

export interface Corner {
  vertex: number;
  colour: Rgba;
  /** How far this colour reaches into the face under subdivision. 1 if missing. */
  spread?: number;
  /** On a hard edge or the boundary after this corner: where its colour is half way to the next corner's. */
  midpoint?: number;
  slopes?: Slopes;
}

/** How colour leaves a corner, where that is not left to the interpolant. Each is a difference in `space`. */
export interface Slopes {
  space: ColourSpace;
  /** From the corner's colour to the surface's, where that has swung out of the gamut. */
  excess?: Rgba;
  /** From there to the colour of its handle, on the side after it and the side before. */
  after?: Rgba;
  before?: Rgba;
  /** Added to the colours of the control points inside the face. Each interpolant's module says which. */
  twists?: { interpolant: Interpolant; values: Rgba[] };
}

/** (resolution + 1)² sRGB colours with straight alpha, by rows. Rows run along the quad's first edge. */
export interface ColourGrid {
  resolution: number;
  samples: Uint8Array;
}

export interface Face {
  id: number;
  /** In the order of positive area. Edge i runs from corner i to the next. */
  corners: Corner[];
  /** A tensor quad's inner control points: for each corner, the offset from where a Coons patch has it. */
  inner?: Point[];
  grid?: ColourGrid;
}

/** An editable point of a finer level: so many steps along the edge after a face's corner, and the one before. */
export interface Address {
  level: number;
  face: number;
  vertex: number;
  i: number;
  j: number;
}

/** A displacement measured against two edges round a point, so that it follows them. */
export interface LocalOffset {
  sector: number;
  /** `affine`: multiples of the two edges. `polar`: a share of their angle, and of their mean length. */
  kind: 'affine' | 'polar';
  a: number;
  b: number;
}

/** An edit at a finer level of a subdivision mesh. Sectors and handles are counted round the point. */
export interface Detail extends Address {
  offset?: LocalOffset;
  colour?: Rgba;
  /** Its colour fades alike in every direction on the canvas, where it has no coloured neighbour. */
  isRound?: true;
  sectorColours?: (Rgba | null)[];
  handles?: (LocalOffset | null)[];
}

/** The points that follow a variable. Each does so only at its corners that still have `colour`. */
export interface VariableUse {
  variable: ColourVariable;
  colour: Rgba;
  vertices: number[];
  addresses: Address[];
}

export interface Blending {
  interpolant: Interpolant;
  space: ColourSpace;
  quadGeometry: (typeof QUAD_GEOMETRIES)[number];
  quadColour: (typeof QUAD_COLOURS)[number];
  /** For cubic mean value: keep the handles, or fit one gradient to each vertex. */
  gradients: 'handles' | 'fitted';
  gridFilter: 'bilinear' | 'bicubic';
  /** Whether a detail's colour blends over the coarser colour or replaces it. */
  detailColour: 'blend' | 'replace';
  /** From 0 to 1: how pointed a blended detail is. */
  peak: number;
}

/** Light on the shape's soft form, laid over the mesh's colours. */
export interface Shading {
  /** Where it comes from, in degrees clockwise from the top. */
  angle: number;
  /** From 0 to 1. */
  strength: number;
  /** Matte if missing. */
  material?: Material;
}

/** A layout that depends on the outline, and so is made again when that changes. */
export type Recipe =
  { kind: 'outline'; detail: number } | { kind: 'follow'; rows: number; columns: number } | { kind: 'lines' };

export interface Mesh {
  name?: string;
  blending: Blending;
  vertices: Vertex[];
  edges: Edge[];
  faces: Face[];
  details: Detail[];
  /** From the mesh's coordinates to the canvas. */
  placement: Matrix;
  /** On the canvas. */
  clip?: FilledPath[];
  variables?: VariableUse[];
  shading?: Shading;
  /** How it was laid out. The checksum is that of its points and lines then, and tells if they have been edited. */
  layout?: Recipe & { checksum: number };
  /** On the canvas: the outline that the mesh was made for, while it has yet to follow the new one in `clip`. */
  formerClip?: FilledPath[];
}

export interface MeshDocument {
  format: typeof HEADER.format;
  version: 1 | 2;
  kind: 'mesh';
  canvas: { width: number; height: number };
  /** Bottom first. */
  meshes: Mesh[];
  /** From 0 to 1. */
  grain: number;
  output: Output;
  /** From 0 to 1: how closely vector output follows the mesh. */
  quality: number;
}

export const DEFAULT_BLENDING: Blending = {
  interpolant: 'gregory',
  space: 'srgb',
  quadGeometry: 'coons',
  quadColour: 'smooth',
  gradients: 'handles',
  gridFilter: 'bilinear',
  detailColour: 'blend',
  peak: 0,
};

export const EMPTY_MESH: Mesh = {
  blending: DEFAULT_BLENDING,
  vertices: [],
  edges: [],
  faces: [],
  details: [],
  placement: IDENTITY,
};

export const meshDocument = (canvas: MeshDocument['canvas'], meshes: Mesh[]): MeshDocument => ({
  ...HEADER,
  kind: 'mesh',
  canvas: { width: canvas.width, height: canvas.height },
  meshes,
  grain: 0,
  output: { kind: 'image', scale: 2 },
  quality: 0.5,
});

/** The same for both directions. Ids stay below 2²⁶, so the key is exact. */
export const edgeKey = (a: number, b: number): number => (a < b ? a * 2 ** 26 + b : b * 2 ** 26 + a);

export const countFaces = (meshes: readonly Mesh[]): number =>
  meshes.reduce((sum, { faces }) => sum + faces.length, 0);

/** The colour values in the faces, on which there is a limit: a painted quad's grid, or else the corners. */
export const countFaceSamples = (meshes: readonly Mesh[]): number =>
  meshes
    .flatMap(({ faces }) => faces)
    .reduce((sum, { grid, corners }) => sum + (grid ? grid.samples.length / 4 : corners.length), 0);

/** All the colour values stored: the faces', and the details'. */
export const countSamples = (meshes: readonly Mesh[]): number =>
  countFaceSamples(meshes) +
  meshes
    .flatMap(({ details }) => details.flatMap(({ colour, sectorColours = [] }) => [colour, ...sectorColours]))
    .filter(Boolean).length;
