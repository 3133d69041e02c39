/** What Figma accepts. Where its behaviour is not known, these refuse. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import * as v from 'valibot';
import type { PlainProperties } from './state';

const MAX_STOPS = 32;

const finite = v.pipe(v.number(), v.finite());
const unit = v.pipe(v.number(), v.minValue(0), v.maxValue(1));
const point = v.strictObject({ x: finite, y: finite });
const rgba = v.strictObject({ r: unit, g: unit, b: unit, a: unit });
const row = v.strictTuple([finite, finite, finite]);
const transform = v.pipe(
  v.strictTuple([row, row]),
  v.check(([[a, c], [b, d]]) => a * d - b * c !== 0, 'The matrix must be invertible'),
);
const blendMode = v.picklist([
  ...(['NORMAL', 'DARKEN', 'MULTIPLY', 'COLOR_BURN', 'LIGHTEN', 'SCREEN', 'COLOR_DODGE', 'OVERLAY'] as const),
  ...([
    'SOFT_LIGHT',
    'HARD_LIGHT',
    'DIFFERENCE',
    'EXCLUSION',
    'HUE',
    'SATURATION',
    'COLOR',
    'LUMINOSITY',
  ] as const),
]);
const boundVariables = v.optional(
  v.record(v.string(), v.strictObject({ type: v.literal('VARIABLE_ALIAS'), id: v.string() })),
);

const anyPaint = {
  visible: v.optional(v.boolean(), true),
  opacity: v.optional(unit, 1),
  blendMode: v.optional(blendMode, 'NORMAL'),
};
const paint = v.variant('type', [
  v.strictObject({
    type: v.literal('SOLID'),
    ...anyPaint,
    color: v.strictObject({ r: unit, g: unit, b: unit }),
    boundVariables,
  }),
  v.strictObject({
    type: v.picklist(['GRADIENT_LINEAR', 'GRADIENT_RADIAL', 'GRADIENT_ANGULAR']),
    ...anyPaint,
    gradientStops: v.pipe(
      v.array(v.strictObject({ color: rgba, position: unit, boundVariables })),
      v.minLength(1),
      v.maxLength(MAX_STOPS),
    ),
    gradientTransform: transform,
  }),
  v.strictObject({
    type: v.literal('IMAGE'),
    ...anyPaint,
    scaleMode: v.picklist(['FILL', 'CROP']),
    imageHash: v.string(),
    imageTransform: v.optional(transform),
  }),
  v.looseObject({ type: v.picklist(['SHADER', 'PATTERN', 'VIDEO']), ...anyPaint }),
]);

const radius = v.pipe(finite, v.minValue(0));
const effect = v.variant('type', [
  v.strictObject({
    type: v.picklist(['DROP_SHADOW', 'INNER_SHADOW']),
    color: rgba,
    offset: point,
    radius,
    spread: v.optional(finite, 0),
    visible: v.boolean(),
    blendMode,
    showShadowBehindNode: v.optional(v.boolean()),
    boundVariables,
  }),
  v.looseObject({
    type: v.picklist(['LAYER_BLUR', 'BACKGROUND_BLUR', 'GLASS']),
    radius,
    visible: v.boolean(),
  }),
]);

const constraint = v.picklist(['MIN', 'CENTER', 'MAX', 'STRETCH', 'SCALE']);
const sizingMode = v.picklist(['FIXED', 'AUTO']);
const count = v.pipe(v.number(), v.integer(), v.minValue(1));
const bound = v.nullable(v.pipe(finite, v.gtValue(0)));

export const PLAIN_PROPERTIES: { [Key in keyof PlainProperties]: v.GenericSchema<PlainProperties[Key]> } = {
  name: v.string(),
  visible: v.boolean(),
  locked: v.boolean(),
  expanded: v.boolean(),
  opacity: unit,
  blendMode: v.union([blendMode, v.literal('PASS_THROUGH')]),
  isMask: v.boolean(),
  maskType: v.picklist(['ALPHA', 'VECTOR', 'LUMINANCE']),
  constraints: v.strictObject({ horizontal: constraint, vertical: constraint }),
  clipsContent: v.boolean(),
  layoutMode: v.picklist(['NONE', 'HORIZONTAL', 'VERTICAL', 'GRID']),
  itemReverseZIndex: v.boolean(),
  primaryAxisSizingMode: sizingMode,
  counterAxisSizingMode: sizingMode,
  gridRowCount: count,
  gridColumnCount: count,
  gridRowSpan: count,
  gridColumnSpan: count,
  exportSettings: v.array(v.looseObject({ format: v.picklist(['PNG', 'JPG']) })),
  layoutAlign: v.picklist(['STRETCH', 'INHERIT']),
  layoutGrow: v.picklist([0, 1]),
  layoutPositioning: v.picklist(['AUTO', 'ABSOLUTE']),
  minWidth: bound,
  maxWidth: bound,
  minHeight: bound,
  maxHeight: bound,
  strokeAlign: v.picklist(['CENTER', 'INSIDE', 'OUTSIDE']),
};

export function check<Output>(
  what: string,
  schema: v.GenericSchema<unknown, Output>,
  value: unknown,
): Output {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new Error(
    `Property "${what}" failed validation: ${issue.message} at ${v.getDotPath(issue) ?? 'its root'}`,
  );
}

const paints = v.array(paint);
const effects = v.array(effect);
const side = v.pipe(finite, v.minValue(0.01));
const placement = v.pipe(
  transform,
  v.check(
    ([[a, c], [b, d]]) => [Math.hypot(a, b), Math.hypot(c, d)].every((length) => Math.abs(length - 1) < 1e-4),
    'The axes must be unit vectors',
  ),
);

export const checkPaints = (what: string, value: unknown): Figma.Paint[] =>
  check(what, paints, value) as Figma.Paint[];
export const checkEffects = (value: unknown): Figma.Effect[] =>
  check('effects', effects, value) as Figma.Effect[];
export const checkPlacement = (value: unknown): Figma.Transform =>
  check('relativeTransform', placement, value);
export const checkSide = (what: string, value: unknown): number => check(what, side, value);
export const checkString = (what: string, value: unknown): string => check(what, v.string(), value);

const vectorPaths = v.array(
  v.strictObject({ windingRule: v.picklist(['NONZERO', 'EVENODD', 'NONE']), data: v.string() }),
);
const ARITY = new Map(Object.entries({ M: 2, L: 2, Q: 4, C: 6, Z: 0 }));

/** Absolute M, L, Q, C and Z, with a space between all tokens. */
export function checkVectorPaths(value: unknown): Figma.VectorPaths {
  const paths = check('vectorPaths', vectorPaths, value);
  for (const { data } of paths) {
    const tokens = data.split(' ');
    for (let i = 0; i < tokens.length;) {
      const arity = i === 0 && tokens[0] !== 'M' ? undefined : ARITY.get(tokens[i]);
      const numbers = tokens.slice(i + 1, i + 1 + (arity ?? 0));
      if (numbers.length !== arity || !numbers.every((token) => /^-?\d+(\.\d+)?$/.test(token))) {
        throw new Error(`Failed to convert path. Invalid command at ${tokens[i]}`);
      }
      i += 1 + arity;
    }
  }
  return paths;
}
