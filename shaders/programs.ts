import charrotGregory from './charrot-gregory.glsl';
import colour from './colour.glsl';
import contourFragment from './contour.frag.glsl';
import contourVertex from './contour.vert.glsl';
import controls from './controls.glsl';
import cubicMeanValue from './cubic-mean-value.glsl';
import dither from './dither.glsl';
import gregory from './gregory.glsl';
import meanValue from './mean-value.glsl';
import meshVertex from './mesh-vertex.glsl';
import meshFragment from './mesh.frag.glsl';
import patchVertex from './patch.vert.glsl';
import prelude from './prelude.glsl';
import quadPatches from './quad-patches.glsl';
import tileVertex from './tile.vert.glsl';

const stage = (...parts: string[]): string => [prelude, ...parts].join('\n');
const mesh = (...parts: string[]): string[] => [stage(meshVertex, ...parts), stage(dither, meshFragment)];
/** `evaluator` defines rimPoint and evaluate. */
const patch = (...evaluator: string[]): string[] => mesh(colour, controls, ...evaluator, patchVertex);

const PATCH_PROGRAMS = {
  quad: patch(quadPatches),
  'gregory-quad': patch('#define GREGORY', quadPatches),
  gregory: patch(meanValue, gregory),
  'charrot-gregory': patch(meanValue, charrotGregory),
  'cubic-mean-value': patch(cubicMeanValue),
};

export type PatchProgram = keyof typeof PATCH_PROGRAMS;

/** The vertex and fragment source of every program. */
export const PROGRAMS = {
  contour: [stage(contourVertex), stage(dither, contourFragment)],
  tiles: mesh(tileVertex),
  ...PATCH_PROGRAMS,
};

export type ProgramName = keyof typeof PROGRAMS;
