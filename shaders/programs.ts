import colour from './colour.glsl';
import contourFragment from './contour.frag.glsl';
import contourVertex from './contour.vert.glsl';
import controls from './controls.glsl';
import cubicMeanValue from './cubic-mean-value.glsl';
import dither from './dither.glsl';
import meshVertex from './mesh-vertex.glsl';
import meshFragment from './mesh.frag.glsl';
import patchVertex from './patch.vert.glsl';
import polygonPatches from './polygon-patches.glsl';
import prelude from './prelude.glsl';
import quadPatches from './quad-patches.glsl';
import tileVertex from './tile.vert.glsl';

const GREGORY = '#define GREGORY';

const stage = (...parts: string[]): string => [prelude, ...parts].join('\n');
const mesh = (...parts: string[]): string[] => [stage(meshVertex, ...parts), stage(dither, meshFragment)];
/** `evaluator` defines rimPoint and evaluate. */
const patch = (...evaluator: string[]): string[] => mesh(colour, controls, ...evaluator, patchVertex);

/** The vertex and fragment source of every program. */
export const PROGRAMS = {
  contour: [stage(contourVertex), stage(dither, contourFragment)],
  tiles: mesh(tileVertex),
  quad: patch(quadPatches),
  'gregory-quad': patch(GREGORY, quadPatches),
  gregory: patch(GREGORY, polygonPatches),
  'charrot-gregory': patch(polygonPatches),
  'cubic-mean-value': patch(cubicMeanValue),
};

export type ProgramName = keyof typeof PROGRAMS;
