/** What a page's operators have set so far, and what they paint with it. */
import { multiply, type Matrix } from '../../geometry/matrix';
import type { Outline } from '../../geometry/outline';
import type { Stroke } from '../../geometry/stroke';
import type { PdfObjects } from './objects';
import type { Dictionary, Value } from './syntax';

/** A pattern, or else a flat colour. */
export interface Ink {
  pattern: Value | undefined;
  space: Value | undefined;
  /** Undefined for the colour that a space starts with. */
  components: number[] | undefined;
}

export interface Painted {
  /** Undefined for flat ink. Outside soft masks, it is always a mesh. */
  shading: Dictionary | undefined;
  ink: Ink;
  resources: Value | undefined;
  matrix: Matrix;
  /** On the canvas. */
  clips: Outline[];
  opacity: number;
  masks: SoftMask[];
  isPattern: boolean;
}

export interface SoftMask {
  dictionary: Dictionary;
  resources: Value | undefined;
  /** Bottom first. */
  paints: Painted[];
  /** The kinds of thing in it that cannot be drawn. */
  unread: string[];
}

export interface State {
  matrix: Matrix;
  clips: Outline[];
  isClippedByText: boolean;
  textMode: number;
  stroke: Stroke;
  /** For filling, and for stroking. */
  inks: [Ink, Ink];
  alphas: [number, number];
  mask: SoftMask | undefined;
  /** Of the groups round the present one. */
  outer: Pick<Painted, 'opacity' | 'masks'>;
}

const BLACK: Ink = { pattern: undefined, space: 'DeviceGray', components: undefined };

export const firstState = (matrix: Matrix): State => ({
  matrix,
  clips: [],
  isClippedByText: false,
  textMode: 0,
  stroke: { width: 1, cap: 'butt', join: 'miter', miterLimit: 10 },
  inks: [BLACK, BLACK],
  alphas: [1, 1],
  mask: undefined,
  outer: { opacity: 1, masks: [] },
});

export const masksOf = ({ mask, outer }: State): SoftMask[] => (mask ? [...outer.masks, mask] : outer.masks);

export const numbersAmong = (operands: readonly Value[]): number[] =>
  operands.filter((operand) => typeof operand === 'number');

const DEVICE_SPACES = new Map(Object.entries({ g: 'DeviceGray', rg: 'DeviceRGB', k: 'DeviceCMYK' }));

/** Follows an operator that sets one thing. Any other changes nothing. */
export function withSetting(
  state: State,
  operator: string,
  operands: readonly Value[],
  pdf: PdfObjects,
  resources: Value | undefined,
): State {
  const values = numbersAmong(operands);
  const [value = 0] = values;
  const name = operands.at(-1);
  const stroked = (changes: Partial<Stroke>): State => ({
    ...state,
    stroke: { ...state.stroke, ...changes },
  });
  const lower = operator.toLowerCase();
  const inked = (changes: Partial<Ink>): State => {
    const [fill, stroke] = state.inks;
    const changed = (ink: Ink): Ink => ({ ...ink, pattern: undefined, components: values, ...changes });
    return { ...state, inks: operator === lower ? [changed(fill), stroke] : [fill, changed(stroke)] };
  };
  if (DEVICE_SPACES.has(lower)) return inked({ space: DEVICE_SPACES.get(lower) });
  if (lower === 'cs') return inked({ space: name, components: undefined });
  if (lower === 'sc' || lower === 'scn')
    return inked(typeof name === 'string' ? { pattern: pdf.get(pdf.get(resources, 'Pattern'), name) } : {});
  switch (operator) {
    case 'cm':
      return values.length === 6 ? { ...state, matrix: multiply(state.matrix, values as Matrix) } : state;
    case 'Tr':
      return { ...state, textMode: value };
    case 'w':
      return stroked({ width: value });
    case 'M':
      return stroked({ miterLimit: value });
    case 'J':
      return stroked({ cap: value === 1 ? 'round' : value === 2 ? 'square' : 'butt' });
    case 'j':
      return stroked({ join: value === 1 ? 'round' : value === 2 ? 'bevel' : 'miter' });
    case 'd':
      return stroked({ dashes: { pattern: pdf.numbers(operands[0]), offset: value } });
    default:
      return state;
  }
}
