/** Which members each type of node has. The compiler checks every name against Figma's typings. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import type { NodeType } from './state';

type MembersOf<Type extends NodeType> = readonly (keyof Extract<Figma.BaseNode, { type: Type }>)[];

const BASE = [
  'id',
  'type',
  'name',
  'parent',
  'removed',
  'remove',
  'getSharedPluginData',
  'setSharedPluginData',
  'getSharedPluginDataKeys',
  'setRelaunchData',
] as const;
const CHILDREN = ['children', 'appendChild', 'insertChild'] as const;
const SCENE = [
  ...BASE,
  ...[
    'visible',
    'locked',
    'opacity',
    'blendMode',
    'isMask',
    'maskType',
    'effects',
    'effectStyleId',
    'setEffectStyleIdAsync',
  ],
  ...[
    'x',
    'y',
    'width',
    'height',
    'relativeTransform',
    'absoluteTransform',
    'absoluteBoundingBox',
    'resize',
    'resizeWithoutConstraints',
  ],
  ...[
    'layoutAlign',
    'layoutGrow',
    'layoutPositioning',
    'minWidth',
    'maxWidth',
    'minHeight',
    'maxHeight',
    'clone',
    'exportAsync',
  ],
] as const;
const PAINTED = [
  ...SCENE,
  ...['fills', 'setFillsAsync', 'fillStyleId', 'setFillStyleIdAsync', 'fillGeometry'],
  ...[
    'strokes',
    'setStrokesAsync',
    'strokeStyleId',
    'setStrokeStyleIdAsync',
    'strokeWeight',
    'strokeAlign',
    'strokeGeometry',
  ],
] as const;
const SHAPE = [...PAINTED, 'constraints'] as const;
const FRAME = [...SHAPE, ...CHILDREN, 'expanded', 'clipsContent', 'layoutMode', 'itemReverseZIndex'] as const;

export const MEMBERS = {
  DOCUMENT: [...BASE, 'children'],
  PAGE: [...BASE, ...CHILDREN, 'selection', 'on', 'off', 'findAllWithCriteria'],
  FRAME,
  COMPONENT: FRAME,
  INSTANCE: FRAME,
  GROUP: [...SCENE, ...CHILDREN, 'expanded'],
  BOOLEAN_OPERATION: [...PAINTED, ...CHILDREN, 'expanded'],
  VECTOR: [...SHAPE, 'vectorPaths', 'vectorNetwork', 'setVectorNetworkAsync'],
  RECTANGLE: SHAPE,
  ELLIPSE: SHAPE,
  TEXT: [
    ...SHAPE,
    'characters',
    'hasMissingFont',
    'getRangeAllFontNames',
    'getStyledTextSegments',
    'setRangeFills',
    'setRangeFillStyleIdAsync',
  ],
} as const satisfies { [Type in NodeType]: MembersOf<Type> };

export type Member = (typeof MEMBERS)[NodeType][number];

/** All that an instance lets a plugin change on its sublayers. */
export const OVERRIDABLE: readonly Member[] = [
  'name',
  'visible',
  'locked',
  'opacity',
  'blendMode',
  'effects',
  'fills',
  'strokes',
];
