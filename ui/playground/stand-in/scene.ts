/** The file: a tree of node states, with undo. It enforces nothing; `ApiNode` does that for the plugin. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import { boundsOf, type Box } from '../../../worker/geometry/box';
import {
  IDENTITY,
  invert,
  multiply,
  transformPoints,
  translation,
  type Matrix,
} from '../../../worker/geometry/matrix';
import { resizedGeometry, typeset, type Fonts } from './geometry';
import { constrainedBox, layOut } from './layout';
import { initialState, type NodeState, type NodeType } from './state';

export interface StoredImage {
  bytes: Uint8Array<ArrayBuffer>;
  width: number;
  height: number;
}

export type SceneEvent = 'nodes' | 'selection' | 'page';

interface Snapshot {
  states: Map<string, NodeState>;
  selection: readonly string[];
}

export const ROOT = '0:0';

export class Scene {
  readonly images = new Map<string, StoredImage>();
  readonly styles = new Map<string, { paints?: readonly Figma.Paint[]; effects?: readonly Figma.Effect[] }>();
  page: string;
  selection: readonly string[] = [];
  private states = new Map<string, NodeState>([[ROOT, initialState('DOCUMENT')]]);
  private lastId = 0;
  private committed: Snapshot;
  private readonly past: Snapshot[] = [];
  private future: Snapshot[] = [];
  private readonly listeners = new Set<(event: SceneEvent) => void>();

  constructor(readonly fonts: Fonts) {
    this.page = this.add('PAGE', ROOT);
    this.committed = this.snapshot();
  }

  subscribe(listener: (event: SceneEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  has(id: string): boolean {
    return this.states.has(id);
  }

  get(id: string): NodeState {
    const state = this.states.get(id);
    if (!state) throw new Error(`The node with id "${id}" does not exist`);
    return state;
  }

  update(id: string, changes: Partial<NodeState>): void {
    const state = { ...this.get(id), ...changes };
    const reflows =
      state.type === 'TEXT' && ['characters', 'fontSize', 'fontName'].some((key) => key in changes);
    if (reflows) ({ width: state.width, height: state.height } = typeset(state, this.fonts));
    this.states.set(id, state);
    this.emit('nodes');
    if ('children' in changes || 'layoutMode' in changes) layOut(this, id);
    const movesSiblings =
      reflows ||
      ['width', 'matrix', 'visible', 'layoutPositioning', 'layoutGrow', 'layoutAlign'].some(
        (key) => key in changes,
      );
    if (movesSiblings && state.parent) layOut(this, state.parent);
  }

  add(type: NodeType, parent: string, properties: Partial<NodeState> = {}): string {
    const id = `1:${++this.lastId}`;
    this.states.set(id, initialState(type));
    this.update(id, { ...properties, parent });
    this.update(parent, { children: [...this.get(parent).children, id] });
    return id;
  }

  /** Keeps relative transforms, as `appendChild` does. */
  move(ids: readonly string[], parent: string, index: number): void {
    const moved = new Set(ids);
    const oldParents = new Set(ids.map((id) => this.get(id).parent ?? ROOT));
    const { children } = this.get(parent);
    const others = (part: readonly string[]): readonly string[] =>
      oldParents.has(parent) ? part.filter((id) => !moved.has(id)) : part;
    const [before, after] = [others(children.slice(0, index)), others(children.slice(index))];
    for (const id of ids) this.states.set(id, { ...this.get(id), parent });
    this.update(parent, { children: before.concat(ids, after) });
    for (const old of oldParents) if (old !== parent) this.dropChildren(old, moved);
  }

  remove(id: string): void {
    const { parent } = this.get(id);
    for (const gone of this.subtree(id)) this.states.delete(gone);
    if (parent) this.dropChildren(parent, new Set([id]));
    if (!this.selection.every((selected) => this.has(selected)))
      this.select(this.selection.filter((selected) => this.has(selected)));
  }

  clone(id: string, parent: string): string {
    const { children, ...state } = this.get(id);
    const copy = this.add(state.type, parent, { ...state, layoutMode: 'NONE' });
    for (const child of children) this.clone(child, copy);
    this.update(copy, { layoutMode: state.layoutMode, width: state.width, height: state.height });
    return copy;
  }

  subtree(id: string): string[] {
    return [id, ...this.get(id).children.flatMap((child) => this.subtree(child))];
  }

  /** Nearest first, without the node itself. */
  ancestors(id: string): string[] {
    const { parent } = this.get(id);
    return parent ? [parent, ...this.ancestors(parent)] : [];
  }

  /** The node's box and its place. A group's are those of its contents, or of its mask. */
  frameOf(id: string): { matrix: Matrix; width: number; height: number } {
    const state = this.get(id);
    if (state.type !== 'GROUP') return state;
    const turn: Matrix = [state.matrix[0], state.matrix[1], state.matrix[2], state.matrix[3], 0, 0];
    const mask = state.children.findIndex((child) => this.get(child).isMask);
    const shown = mask < 0 ? state.children : state.children.slice(0, mask + 1);
    const { x, y, width, height } = boundsOf(shown.map((child) => this.cornersOf(child, invert(turn))));
    return { matrix: multiply(turn, translation(x, y)), width, height };
  }

  cornersOf(id: string, outer: Matrix): number[] {
    const { matrix, width, height } = this.frameOf(id);
    return transformPoints(multiply(outer, matrix), [0, 0, width, 0, width, height, 0, height]);
  }

  /** From the coordinates that a node's children are placed in, to the page's. */
  spaceOf(id: string): Matrix {
    const { type, parent, matrix } = this.get(id);
    if (!parent || type === 'PAGE') return IDENTITY;
    return type === 'GROUP' || type === 'BOOLEAN_OPERATION'
      ? this.spaceOf(parent)
      : multiply(this.spaceOf(parent), matrix);
  }

  absoluteMatrix(id: string): Matrix {
    return multiply(this.spaceOf(this.get(id).parent ?? ROOT), this.frameOf(id).matrix);
  }

  absoluteBounds(id: string): Box {
    return boundsOf([this.cornersOf(id, this.spaceOf(this.get(id).parent ?? ROOT))]);
  }

  place(id: string, matrix: Matrix): void {
    const old = this.frameOf(id).matrix;
    if (old.every((value, i) => Math.abs(value - matrix[i]) < 1e-9)) return;
    const { type, children } = this.get(id);
    if (type === 'GROUP' || type === 'BOOLEAN_OPERATION') {
      const change = multiply(matrix, invert(old));
      for (const child of children) this.place(child, multiply(change, this.frameOf(child).matrix));
    }
    this.update(id, { matrix });
  }

  resize(id: string, width: number, height: number, movesChildren: boolean): void {
    const state = this.get(id);
    if (state.width === width && state.height === height) return;
    const members = (parent: string): string[] =>
      this.get(parent).children.flatMap((child) =>
        this.get(child).type === 'GROUP' ? members(child) : [child],
      );
    for (const child of movesChildren && state.type !== 'BOOLEAN_OPERATION' ? members(id) : []) {
      const { matrix } = this.get(child);
      const box = constrainedBox(this.get(child), state, { width, height });
      this.place(child, [matrix[0], matrix[1], matrix[2], matrix[3], box.x, box.y]);
      this.resize(child, box.width, box.height, true);
    }
    this.update(id, { width, height, ...resizedGeometry(state, width, height) });
  }

  select(ids: readonly string[]): void {
    this.selection = ids;
    this.emit('selection');
  }

  showPage(page: string): void {
    this.page = page;
    this.selection = [];
    this.emit('page');
  }

  get canUndo(): boolean {
    return this.past.length > 0 || this.isDirty();
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Ends an undo step, if anything has changed. */
  commit(): void {
    if (this.isDirty()) {
      this.past.push(this.committed);
      this.future = [];
    }
    this.committed = this.snapshot();
  }

  /** Makes the present state the first. */
  forgetHistory(): void {
    this.commit();
    this.past.length = 0;
  }

  undo(): void {
    this.commit();
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.commit();
    this.travel(this.future, this.past);
  }

  private travel(from: Snapshot[], to: Snapshot[]): void {
    const target = from.pop();
    if (!target) return;
    to.push(this.committed);
    this.restore(target);
  }

  restore(snapshot: Snapshot): void {
    this.committed = snapshot;
    this.states = new Map(snapshot.states);
    this.emit('nodes');
    const kept = this.selection.filter((id) => this.has(id));
    this.select(kept.length > 0 ? kept : snapshot.selection);
  }

  /** Opens a saved file. Properties that were not modelled when it was saved take their first values. */
  load(nodes: Record<string, Partial<NodeState> & { type: NodeType }>): void {
    const saved = Object.entries(nodes);
    const states = new Map(saved.map(([id, node]) => [id, { ...initialState(node.type), ...node }]));
    this.lastId = Math.max(this.lastId, ...saved.map(([id]) => Number(id.split(':')[1])));
    this.selection = [];
    this.restore({ states, selection: [] });
    this.showPage(this.get(ROOT).children[0]);
    this.forgetHistory();
  }

  private isDirty(): boolean {
    const { states } = this.committed;
    const differs = ([id, state]: [string, NodeState]): boolean =>
      state !== states.get(id) && JSON.stringify(state) !== JSON.stringify(states.get(id));
    return states.size !== this.states.size || [...this.states].some(differs);
  }

  snapshot(): Snapshot {
    return { states: new Map(this.states), selection: this.selection };
  }

  private dropChildren(parent: string, gone: ReadonlySet<string>): void {
    const { type, children } = this.get(parent);
    const kept = children.filter((id) => !gone.has(id));
    this.update(parent, { children: kept });
    if (type === 'GROUP' && kept.length === 0) this.remove(parent);
  }

  private emit(event: SceneEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}
