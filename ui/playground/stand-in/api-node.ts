/** A node as the plugin sees it, with its place in the tree. Throws where Figma throws. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import { dataOf } from './instances';
import type { Member } from './members';
import { dataKey } from './node-base';
import { PaintedNode } from './node-painted';
import { listen, type Session } from './session';
import { isText, type PlainProperties } from './state';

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
  | 'findAllWithCriteria'
  | 'setBoundVariable'
  | 'boundVariables';
type Modelled<Node> = Pick<Node, Exclude<Member & keyof Node, OwnTyped | keyof PlainProperties>>;

const handles = new WeakMap<Session, Map<string, ApiNode>>();

export function nodeFor(session: Session, id: string): ApiNode {
  const nodes = handles.get(session) ?? new Map<string, ApiNode>();
  const node = nodes.get(id) ?? new ApiNode(session, id, session.scene.get(id).type);
  handles.set(session, nodes.set(id, node));
  return node;
}

/** Throws unless the node may become a child of `parent`. */
export function checkMove(session: Session, node: unknown, parent: string): asserts node is ApiNode {
  const { scene } = session;
  if (!(node instanceof ApiNode) || node.type === 'PAGE' || node.type === 'DOCUMENT')
    throw new Error('Expected a scene node');
  const chain = [parent, ...scene.ancestors(parent)];
  if (chain.includes(node.id)) throw new Error('Cannot move a node into itself');
  if ([...chain, ...scene.ancestors(node.id)].some((id) => scene.get(id).type === 'INSTANCE')) {
    throw new Error('Cannot move node. It or its new parent is an instance or is inside of an instance');
  }
  if (scene.get(parent).type === 'COMPONENT_SET' && node.type !== 'COMPONENT')
    throw new Error('A component set can only have components as children');
  checkFonts(session, node.id);
}

function checkFonts({ scene, loadedFonts }: Session, id: string): void {
  for (const { type, fontName } of scene.subtree(id).map((each) => scene.get(each)))
    if (isText(type) && !loadedFonts.has(fontName.family))
      throw new Error(`Unloaded font "${fontName.family}"`);
}

export class ApiNode
  extends PaintedNode
  implements Modelled<Figma.VectorNode>, Modelled<Figma.TextNode>, Modelled<Figma.FrameNode>
{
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
    checkMove(this.session, child, this.id);
    if (!Number.isInteger(index) || index < 0 || index > this.state.children.length)
      throw new Error(`Cannot insert at ${index}`);
    this.scene.move([child.id], this.id, index);
  }
  remove(): void {
    if (this.isSublayer) throw new Error('Removing this node is not allowed');
    this.scene.remove(this.id);
  }
  clone(): ApiNode {
    checkFonts(this.session, this.id);
    return nodeFor(this.session, this.scene.clone(this.id, this.scene.page));
  }
  async exportAsync(settings: Figma.ExportSettingsImage): Promise<Uint8Array> {
    if (settings.format !== 'PNG' || settings.constraint?.type !== 'SCALE')
      throw new Error('The stand-in exports PNG by scale only');
    if (!this.state.visible)
      throw new Error('Failed to export node. This node may not have any visible layers.');
    return this.session.exportPng(this.id, settings.constraint.value);
  }

  getInstancesAsync(): Promise<ApiNode[]> {
    return Promise.resolve(this.scene.instancesOf(this.id).map((id) => nodeFor(this.session, id)));
  }
  get overrides(): { id: string; overriddenFields: readonly string[] }[] {
    return this.scene
      .subtree(this.id)
      .map((id) => ({ id, overriddenFields: this.scene.get(id).overrides }))
      .filter(({ overriddenFields }) => overriddenFields.length > 0);
  }

  /** That of a new page in Figma. */
  get backgrounds(): Figma.Paint[] {
    return [{ type: 'SOLID', color: { r: 245 / 255, g: 245 / 255, b: 245 / 255 } }];
  }
  get selection(): ApiNode[] {
    return this.id === this.scene.page ? this.scene.selection.map((id) => nodeFor(this.session, id)) : [];
  }
  set selection(nodes: ApiNode[]) {
    if (!nodes.every((node) => this.scene.ancestors(node.id).includes(this.id)))
      throw new Error('The selection must be on this page');
    this.scene.select([...new Set(nodes.map((node) => node.id))]);
  }
  findAllWithCriteria({ types, sharedPluginData }: Figma.FindAllCriteria<Figma.NodeType[]>): ApiNode[] {
    const keys = sharedPluginData?.keys?.map((key) => dataKey(sharedPluginData.namespace, key));
    const matches = (id: string): boolean =>
      (types?.includes(this.scene.get(id).type) ?? true) &&
      (keys?.some((key) => key in dataOf(this.scene, id, 'sharedData')) ?? true);
    return this.scene
      .subtree(this.id)
      .slice(1)
      .filter(matches)
      .map((id) => nodeFor(this.session, id));
  }
  on(event: string, listener: () => void): void {
    if (event !== 'nodechange') throw new Error(`Invalid page event "${event}"`);
    listen(this.session, `nodechange ${this.id}`, listener);
  }
  off(event: string, listener: () => void): void {
    this.session.listeners.get(`${event} ${this.id}`)?.delete(listener);
  }
}
