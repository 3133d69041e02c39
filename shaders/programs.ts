import contourFragment from './contour.frag.glsl';
import contourVertex from './contour.vert.glsl';
import dither from './dither.glsl';
import prelude from './prelude.glsl';

const stage = (...parts: string[]): string => [prelude, ...parts].join('\n');

/** The vertex and fragment source of every program. */
export const PROGRAMS = {
  contour: [stage(contourVertex), stage(dither, contourFragment)],
};

export type ProgramName = keyof typeof PROGRAMS;
