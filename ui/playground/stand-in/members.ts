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
  'getPluginData',
  'setPluginData',
  'setRelaunchData',
] as const;
const CHILDREN = ['children', 'appendChild', 'insertChild', 'findAllWithCriteria'] as const;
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
  ...['gridRowAnchorIndex', 'gridColumnAnchorIndex', 'gridRowSpan', 'gridColumnSpan', 'setGridChildPosition'],
  ...['exportSettings', 'componentPropertyReferences', 'boundVariables', 'setBoundVariable'],
  ...['explicitVariableModes', 'resolvedVariableModes'],
  ...['setExplicitVariableModeForCollection', 'clearExplicitVariableModeForCollection'],
] as const;
const REACTIONS = ['reactions', 'setReactionsAsync'] as const;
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
    'strokeCap',
    'strokeJoin',
    'strokeMiterLimit',
    'strokeGeometry',
  ],
] as const;
const SHAPE = [...PAINTED, ...REACTIONS, 'constraints'] as const;
const BOX = [
  ...PAINTED,
  ...CHILDREN,
  ...['constraints', 'expanded', 'clipsContent', 'layoutMode', 'itemReverseZIndex'],
  ...[
    'primaryAxisSizingMode',
    'counterAxisSizingMode',
    'gridRowCount',
    'gridColumnCount',
    'gridItemsPositioning',
  ],
] as const;
const FRAME = [...BOX, ...REACTIONS] as const;
const GROUP = [...SCENE, ...REACTIONS, ...CHILDREN, 'expanded'] as const;
const TEXT = [
  ...SHAPE,
  ...['characters', 'fontName', 'hasMissingFont', 'getRangeAllFontNames'],
  ...['getStyledTextSegments', 'setRangeFills', 'setRangeFillStyleIdAsync'],
] as const;

export const MEMBERS = {
  DOCUMENT: [...BASE, 'children', 'documentColorProfile'],
  PAGE: [...BASE, ...CHILDREN, 'selection', 'backgrounds', 'on', 'off'],
  FRAME,
  COMPONENT: [...FRAME, 'getInstancesAsync'],
  COMPONENT_SET: BOX,
  INSTANCE: [...FRAME, 'overrides'],
  SLOT: FRAME,
  GROUP,
  TRANSFORM_GROUP: GROUP,
  BOOLEAN_OPERATION: [...PAINTED, ...REACTIONS, ...CHILDREN, 'expanded'],
  VECTOR: [...SHAPE, 'vectorPaths', 'vectorNetwork', 'setVectorNetworkAsync'],
  RECTANGLE: SHAPE,
  ELLIPSE: SHAPE,
  LINE: SHAPE,
  TEXT: [...TEXT, 'textAutoResize'],
  TEXT_PATH: TEXT,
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
  'characters',
  'exportSettings',
];
