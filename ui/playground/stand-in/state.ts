/** What the stand-in knows of a node. Values are never changed in place, so a shallow copy is a snapshot. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import { IDENTITY, type Matrix } from '../../../worker/geometry/matrix';

export type NodeType = Extract<
  Figma.NodeType,
  | 'DOCUMENT'
  | 'PAGE'
  | 'FRAME'
  | 'COMPONENT'
  | 'COMPONENT_SET'
  | 'INSTANCE'
  | 'SLOT'
  | 'TRANSFORM_GROUP'
  | 'GROUP'
  | 'BOOLEAN_OPERATION'
  | 'VECTOR'
  | 'RECTANGLE'
  | 'ELLIPSE'
  | 'LINE'
  | 'TEXT'
  | 'TEXT_PATH'
>;

/** A repeat behaves as a group. Its copies are not drawn. */
export const isGroup = (type: NodeType): boolean => type === 'GROUP' || type === 'TRANSFORM_GROUP';
/** Text on a path is set on a straight line. */
export const isText = (type: NodeType): boolean => type === 'TEXT' || type === 'TEXT_PATH';

export interface Styled {
  fills: readonly Figma.Paint[];
  fillStyleId: string;
}

/** Properties that are stored just as the plugin sets them. */
export type PlainProperties = Pick<
  Figma.FrameNode,
  | 'name'
  | 'visible'
  | 'locked'
  | 'expanded'
  | 'opacity'
  | 'blendMode'
  | 'isMask'
  | 'maskType'
  | 'constraints'
  | 'clipsContent'
  | 'layoutMode'
  | 'itemReverseZIndex'
  | 'primaryAxisSizingMode'
  | 'counterAxisSizingMode'
  | 'gridRowCount'
  | 'gridColumnCount'
  | 'gridRowSpan'
  | 'gridColumnSpan'
  | 'exportSettings'
  | 'layoutAlign'
  | 'layoutGrow'
  | 'layoutPositioning'
  | 'minWidth'
  | 'maxWidth'
  | 'minHeight'
  | 'maxHeight'
  | 'strokeAlign'
>;

export interface NodeState extends PlainProperties, Styled {
  type: NodeType;
  parent: string | undefined;
  children: readonly string[];
  /** Relative to the nearest ancestor that is not a group or boolean. Of a group, only the turn counts. */
  matrix: Matrix;
  width: number;
  height: number;
  strokes: readonly Figma.Paint[];
  strokeStyleId: string;
  strokeWeight: number;
  strokeCap: 'NONE' | 'ROUND' | 'SQUARE';
  strokeJoin: Figma.StrokeJoin;
  effects: readonly Figma.Effect[];
  effectStyleId: string;
  cornerRadius: number;
  /** Of a vector or boolean. The stand-in does not compute booleans: it is given their outline. */
  paths: Figma.VectorPaths;
  network: Figma.VectorNetwork | undefined;
  characters: string;
  fontName: Figma.FontName;
  fontSize: number;
  /** As a share of the font size. */
  tracking: number;
  /** For each character, if they differ. */
  characterStyles: readonly Styled[] | undefined;
  textAutoResize: Figma.TextNode['textAutoResize'];
  /** In a grid, counted row by row. */
  cell: number | undefined;
  padding: number;
  itemSpacing: number;
  sharedData: Readonly<Record<string, string>>;
  pluginData: Readonly<Record<string, string>>;
  relaunchData: Readonly<Record<string, string>>;
  reactions: readonly Figma.Reaction[];
  /** Properties that a variable sets. Paints and effects hold their own bindings. */
  boundFields: Readonly<Record<string, Figma.VariableAlias>>;
  explicitVariableModes: Readonly<Record<string, string>>;
  componentPropertyReferences: Readonly<Record<string, string>> | null;
  /** Of a main component or an instance: its component properties. */
  propertyValues: Readonly<Record<string, string | boolean>>;
  /** Of an instance and its layers: the node that it follows, and the properties in which it does not. */
  main: string | undefined;
  overrides: readonly (keyof NodeState)[];
  /** Of the document. */
  colourProfile: Figma.DocumentNode['documentColorProfile'];
}

export const solid = (r: number, g: number, b: number): Figma.SolidPaint => ({
  type: 'SOLID',
  visible: true,
  opacity: 1,
  blendMode: 'NORMAL',
  color: { r, g, b },
});

export function initialState(type: NodeType): NodeState {
  const isFrame = ['FRAME', 'COMPONENT', 'COMPONENT_SET', 'INSTANCE', 'SLOT'].includes(type);
  const isPath = type === 'VECTOR' || type === 'LINE';
  const grey = isText(type) ? 0 : isFrame ? 1 : 0.85;
  return {
    type,
    parent: undefined,
    children: [],
    name: type[0] + type.slice(1).toLowerCase(),
    matrix: IDENTITY,
    width: 100,
    height: type === 'LINE' ? 0 : 100,
    visible: true,
    locked: false,
    expanded: true,
    opacity: 1,
    blendMode: 'PASS_THROUGH',
    isMask: false,
    maskType: 'ALPHA',
    constraints: { horizontal: 'MIN', vertical: 'MIN' },
    clipsContent: isFrame,
    // A new vector or line has a black stroke and no fill.
    fills: isPath ? [] : [solid(grey, grey, grey)],
    fillStyleId: '',
    strokes: isPath ? [solid(0, 0, 0)] : [],
    strokeStyleId: '',
    strokeWeight: 1,
    strokeCap: 'NONE',
    strokeJoin: 'MITER',
    strokeAlign: isPath ? 'CENTER' : 'INSIDE',
    effects: [],
    effectStyleId: '',
    cornerRadius: 0,
    paths: [],
    network: undefined,
    characters: '',
    fontName: { family: 'Inter', style: 'Bold' },
    fontSize: 12,
    tracking: 0,
    characterStyles: undefined,
    textAutoResize: 'WIDTH_AND_HEIGHT',
    layoutMode: 'NONE',
    primaryAxisSizingMode: 'FIXED',
    counterAxisSizingMode: 'FIXED',
    gridRowCount: 1,
    gridColumnCount: 1,
    gridRowSpan: 1,
    gridColumnSpan: 1,
    cell: undefined,
    itemReverseZIndex: false,
    padding: 0,
    itemSpacing: 0,
    layoutAlign: 'INHERIT',
    layoutGrow: 0,
    layoutPositioning: 'AUTO',
    minWidth: null,
    maxWidth: null,
    minHeight: null,
    maxHeight: null,
    sharedData: {},
    pluginData: {},
    relaunchData: {},
    exportSettings: [],
    reactions: [],
    boundFields: {},
    explicitVariableModes: {},
    componentPropertyReferences: null,
    propertyValues: {},
    main: undefined,
    overrides: [],
    colourProfile: 'SRGB',
  };
}

export const toTransform = ([a, b, c, d, e, f]: Matrix): Figma.Transform => [
  [a + 0, c + 0, e + 0],
  [b + 0, d + 0, f + 0],
];

export const toMatrix = ([[a, c, e], [b, d, f]]: Figma.Transform): Matrix => [a, b, c, d, e, f];
