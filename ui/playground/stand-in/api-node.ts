/** A node as the plugin sees it. Throws where Figma throws. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import { multiply, translation } from '../../../worker/geometry/matrix';
import {
  fillGeometry,
  mapNetwork,
  networkOfPaths,
  normalised,
  pathsOfNetwork,
  strokeGeometry,
} from './geometry';
import { MEMBERS, OVERRIDABLE, type Member } from './members';
import { acceptPaints, paintStyle, textSegments, uniform, withFills, withRangeFills } from './node-paints';
import type { Scene } from './scene';
import { Exposed, listen, type Session } from './session';
import { toMatrix, toTransform, type NodeState, type NodeType, type PlainProperties } from './state';
import {
  check,
  checkEffects,
  checkPlacement,
  checkSide,
  checkString,
  checkVectorPaths,
  PLAIN_PROPERTIES,
} from './validation';

const MAX_ENTRY_BYTES = 100_000;
const ALL_MEMBERS = new Set<string>(Object.values(MEMBERS).flat());

/** These members take and give nodes, or are overloaded, so their types are the stand-in's own. */
type OwnTyped =
  | 'type'
  | 'parent'
  | 'children'
  | 'appendChild'
  | 'insertChild'
  | 'clone'
  | 'exportAsync'
  | 'getStyledTextSegments'
  | 'findAllWithCriteria';
type Modelled<Node> = Pick<Node, Exclude<Member & keyof Node, OwnTyped | keyof PlainProperties>>;

const handles = new WeakMap<Session, Map<string, ApiNode>>();

export function nodeFor(session: Session, id: string): ApiNode {
  const nodes = handles.get(session) ?? new Map<string, ApiNode>();
  const node = nodes.get(id) ?? new ApiNode(session, id, session.scene.get(id).type);
  handles.set(session, nodes.set(id, node));
  return node;
}

/** Throws unless the node may become a child of `parent`. */
export function checkMove(scene: Scene, node: unknown, parent: string): asserts node is ApiNode {
  if (!(node instanceof ApiNode) || node.type === 'PAGE' || node.type === 'DOCUMENT')
    throw new Error('Expected a scene node');
  const chain = [parent, ...scene.ancestors(parent)];
  if (chain.includes(node.id)) throw new Error('Cannot move a node into itself');
  if ([...chain, ...scene.ancestors(node.id)].some((id) => scene.get(id).type === 'INSTANCE')) {
    throw new Error('Cannot move node. It or its new parent is an instance or is inside of an instance');
  }
}

export class ApiNode
  extends Exposed
  implements Modelled<Figma.VectorNode>, Modelled<Figma.TextNode>, Modelled<Figma.FrameNode>
{
  readonly members: readonly string[];
  private readonly scene: Scene;

  static {
    for (const key of Object.keys(PLAIN_PROPERTIES) as (keyof PlainProperties)[]) {
      Object.defineProperty(ApiNode.prototype, key, {
        get(this: ApiNode) {
          return this.state[key];
        },
        set(this: ApiNode, value: unknown) {
          this.update({ [key]: check<unknown>(key, PLAIN_PROPERTIES[key], value) });
        },
      });
    }
  }

  constructor(
    private readonly session: Session,
    readonly id: string,
    readonly type: NodeType,
  ) {
    super();
    this.scene = session.scene;
    this.members = MEMBERS[type];
  }

  override missing(key: string): undefined {
    return ALL_MEMBERS.has(key) ? undefined : super.missing(key);
  }

  override checkWritable(key: string): void {
    if (this.isSublayer && !OVERRIDABLE.includes(key as Member))
      throw new Error('This property cannot be overridden in an instance');
    const { parent } = this.state;
    if (key === 'layoutPositioning' && parent && this.scene.get(parent).layoutMode === 'NONE') {
      throw new Error('Can only set layoutPositioning on a child of an auto-layout frame');
    }
  }

  get removed(): boolean {
    return !this.scene.has(this.id);
  }
  get parent(): ApiNode | null {
    const { parent } = this.state;
    return parent ? nodeFor(this.session, parent) : null;
  }
  get children(): ApiNode[] {
    return this.state.children.map((id) => nodeFor(this.session, id));
  }
  appendChild(child: unknown): void {
    this.insertChild(this.state.children.length, child);
  }
  insertChild(index: number, child: unknown): void {
    checkMove(this.scene, child, this.id);
    if (!Number.isInteger(index) || index < 0 || index > this.state.children.length)
      throw new Error(`Cannot insert at ${index}`);
    this.scene.move([child.id], this.id, index);
  }
  remove(): void {
    if (this.isSublayer) throw new Error('Removing this node is not allowed');
    this.scene.remove(this.id);
  }
  clone(): ApiNode {
    return nodeFor(this.session, this.scene.clone(this.id, this.scene.page));
  }
  async exportAsync(settings: Figma.ExportSettingsImage): Promise<Uint8Array> {
    if (settings.format !== 'PNG' || settings.constraint?.type !== 'SCALE')
      throw new Error('The stand-in exports PNG by scale only');
    if (!this.state.visible)
      throw new Error('Failed to export node. This node may not have any visible layers.');
    return this.session.exportPng(this.id, settings.constraint.value);
  }

  getSharedPluginData(namespace: string, key: string): string {
    return this.state.sharedData[dataKey(namespace, key)] ?? '';
  }
  setSharedPluginData(namespace: string, key: string, value: string): void {
    const name = dataKey(namespace, key);
    if (new TextEncoder().encode(name + checkString('value', value)).length > MAX_ENTRY_BYTES) {
      throw new Error('This pluginData entry exceeds 100 kB per entry limit.');
    }
    const entries = Object.entries({ ...this.state.sharedData, [name]: value });
    this.update({ sharedData: Object.fromEntries(entries.filter(([, text]) => text !== '')) });
  }
  getSharedPluginDataKeys(namespace: string): string[] {
    const prefix = dataKey(namespace, '');
    return Object.keys(this.state.sharedData).flatMap((name) =>
      name.startsWith(prefix) ? [name.slice(prefix.length)] : [],
    );
  }
  setRelaunchData(data: Record<string, string>): void {
    for (const description of Object.values(data)) checkString('description', description);
    this.update({ relaunchData: data });
  }

  get x(): number {
    return this.scene.frameOf(this.id).matrix[4];
  }
  set x(x: number) {
    this.relativeTransform = toTransform(
      multiply(translation(x - this.x, 0), this.scene.frameOf(this.id).matrix),
    );
  }
  get y(): number {
    return this.scene.frameOf(this.id).matrix[5];
  }
  set y(y: number) {
    this.relativeTransform = toTransform(
      multiply(translation(0, y - this.y), this.scene.frameOf(this.id).matrix),
    );
  }
  get width(): number {
    return this.scene.frameOf(this.id).width;
  }
  get height(): number {
    return this.scene.frameOf(this.id).height;
  }
  get relativeTransform(): Figma.Transform {
    return toTransform(this.scene.frameOf(this.id).matrix);
  }
  set relativeTransform(transform: Figma.Transform) {
    this.scene.place(this.id, toMatrix(checkPlacement(transform)));
  }
  get absoluteTransform(): Figma.Transform {
    return toTransform(this.scene.absoluteMatrix(this.id));
  }
  get absoluteBoundingBox(): Figma.Rect {
    return this.scene.absoluteBounds(this.id);
  }
  resize(width: number, height: number): void {
    this.setSize(width, height, true);
  }
  resizeWithoutConstraints(width: number, height: number): void {
    this.setSize(width, height, false);
  }

  get fills(): Figma.VectorNode['fills'] {
    return uniform(this.state, 'fills');
  }
  set fills(value: Figma.VectorNode['fills']) {
    this.update(withFills(this.state, { fills: acceptPaints(this.scene, 'fills', value), fillStyleId: '' }));
  }
  async setFillsAsync(value: readonly Figma.Paint[]): Promise<void> {
    await this.later();
    this.update(
      withFills(this.state, { fills: acceptPaints(this.scene, 'fills', value, 'async'), fillStyleId: '' }),
    );
  }
  get fillStyleId(): Figma.VectorNode['fillStyleId'] {
    return uniform(this.state, 'fillStyleId');
  }
  async setFillStyleIdAsync(fillStyleId: string): Promise<void> {
    await this.later();
    this.update(
      withFills(this.state, { fills: paintStyle(this.scene, fillStyleId, this.state.fills), fillStyleId }),
    );
  }
  get strokes(): readonly Figma.Paint[] {
    return this.state.strokes;
  }
  set strokes(value: readonly Figma.Paint[]) {
    this.update({ strokes: acceptPaints(this.scene, 'strokes', value), strokeStyleId: '' });
  }
  async setStrokesAsync(value: readonly Figma.Paint[]): Promise<void> {
    await this.later();
    this.update({ strokes: acceptPaints(this.scene, 'strokes', value, 'async'), strokeStyleId: '' });
  }
  get strokeStyleId(): string {
    return this.state.strokeStyleId;
  }
  async setStrokeStyleIdAsync(strokeStyleId: string): Promise<void> {
    await this.later();
    this.update({ strokes: paintStyle(this.scene, strokeStyleId, this.state.strokes), strokeStyleId });
  }
  get strokeWeight(): number {
    return this.state.strokeWeight;
  }
  get effects(): readonly Figma.Effect[] {
    return this.state.effects;
  }
  set effects(value: readonly Figma.Effect[]) {
    const effects = checkEffects(value);
    const { type, clipsContent, fills } = this.state;
    const takesSpread =
      type === 'RECTANGLE' || type === 'ELLIPSE' || (clipsContent && fills.some((fill) => fill.visible));
    if (!takesSpread && effects.some((effect) => 'spread' in effect && effect.spread !== 0)) {
      throw new Error('The "spread" parameter is not supported on this node');
    }
    this.update({ effects, effectStyleId: '' });
  }
  get effectStyleId(): string {
    return this.state.effectStyleId;
  }
  async setEffectStyleIdAsync(effectStyleId: string): Promise<void> {
    await this.later();
    const effects = effectStyleId === '' ? this.effects : this.scene.styles.get(effectStyleId)?.effects;
    if (!effects) throw new Error(`Cannot find an effect style with the id ${effectStyleId}`);
    this.update({ effects, effectStyleId });
  }

  get fillGeometry(): Figma.VectorPaths {
    return fillGeometry(this.state, this.scene.fonts);
  }
  get strokeGeometry(): Figma.VectorPaths {
    return strokeGeometry(this.state, this.scene.fonts);
  }
  get vectorPaths(): Figma.VectorPaths {
    return this.state.paths;
  }
  set vectorPaths(value: Figma.VectorPaths) {
    this.setGeometry(checkVectorPaths(value), undefined);
  }
  get vectorNetwork(): Figma.VectorNetwork {
    const { network = networkOfPaths(this.state.paths), fills, fillStyleId } = this.state;
    return { ...network, regions: network.regions?.map((region) => ({ fills, fillStyleId, ...region })) };
  }
  async setVectorNetworkAsync(network: Figma.VectorNetwork): Promise<void> {
    await this.later();
    for (const { fills = [] } of network.regions ?? []) acceptPaints(this.scene, 'regions', fills);
    this.setGeometry(pathsOfNetwork(network), network);
  }

  get characters(): string {
    return this.state.characters;
  }
  get hasMissingFont(): boolean {
    return !this.scene.fonts.has(this.state.fontName.family);
  }
  getRangeAllFontNames(): Figma.FontName[] {
    return [this.state.fontName];
  }
  getStyledTextSegments(fields: string[]): unknown[] {
    if (fields.join() !== 'fills,fillStyleId')
      throw new Error('The stand-in gives segments by fills and fillStyleId only');
    return textSegments(this.state);
  }
  setRangeFills(start: number, end: number, value: Figma.Paint[]): void {
    if (!this.session.loadedFonts.has(this.state.fontName.family))
      throw new Error('Cannot write to node with unloaded font');
    const fills = acceptPaints(this.scene, 'fills', value);
    this.update(withRangeFills(this.state, start, end, () => ({ fills, fillStyleId: '' })));
  }
  async setRangeFillStyleIdAsync(start: number, end: number, fillStyleId: string): Promise<void> {
    await this.later();
    this.update(
      withRangeFills(this.state, start, end, (old) => ({
        fills: paintStyle(this.scene, fillStyleId, old.fills),
        fillStyleId,
      })),
    );
  }

  get selection(): ApiNode[] {
    return this.id === this.scene.page ? this.scene.selection.map((id) => nodeFor(this.session, id)) : [];
  }
  set selection(nodes: ApiNode[]) {
    if (!nodes.every((node) => this.scene.ancestors(node.id).includes(this.id)))
      throw new Error('The selection must be on this page');
    this.scene.select([...new Set(nodes.map((node) => node.id))]);
  }
  findAllWithCriteria({ sharedPluginData }: Figma.FindAllCriteria<Figma.NodeType[]>): ApiNode[] {
    const { namespace = '', keys = [] } = sharedPluginData ?? {};
    const hasData = (id: string): boolean =>
      keys.some((key) => dataKey(namespace, key) in this.scene.get(id).sharedData);
    return this.scene
      .subtree(this.id)
      .slice(1)
      .filter(hasData)
      .map((id) => nodeFor(this.session, id));
  }
  on(event: string, listener: () => void): void {
    if (event !== 'nodechange') throw new Error(`Invalid page event "${event}"`);
    listen(this.session, `nodechange ${this.id}`, listener);
  }
  off(event: string, listener: () => void): void {
    this.session.listeners.get(`${event} ${this.id}`)?.delete(listener);
  }

  private get state(): NodeState {
    return this.scene.get(this.id);
  }
  private get isSublayer(): boolean {
    return this.scene.ancestors(this.id).some((id) => this.scene.get(id).type === 'INSTANCE');
  }
  private update(changes: Partial<NodeState>): void {
    this.scene.update(this.id, changes);
  }
  /** Asynchronous members act only after the plugin has given way. */
  private later(): Promise<void> {
    return Promise.resolve();
  }
  private setSize(width: number, height: number, movesChildren: boolean): void {
    this.checkWritable('width');
    if (this.type === 'GROUP') throw new Error('The stand-in does not resize groups');
    this.scene.resize(this.id, checkSide('width', width), checkSide('height', height), movesChildren);
  }
  private setGeometry(given: Figma.VectorPaths, network: Figma.VectorNetwork | undefined): void {
    const { paths, box } = normalised(given);
    const { matrix } = this.state;
    this.update({
      paths,
      network: network && mapNetwork(network, 1, 1, -box.x, -box.y),
      width: box.width,
      height: box.height,
      matrix: this.session.quirks.pathMovesNode ? multiply(matrix, translation(box.x, box.y)) : matrix,
    });
  }
}

function dataKey(namespace: string, key: string): string {
  if (!/^[a-z\d_.]{3,}$/i.test(namespace))
    throw new Error('The namespace must be at least 3 alphanumeric characters');
  return `${namespace}/${checkString('key', key)}`;
}
