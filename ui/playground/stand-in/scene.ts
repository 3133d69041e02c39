/** The file: its tree, styles and variables, all that follows from a change, the selection and undo. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import type { Fonts } from './geometry';
import { dataOf, follow, followerOf, ownerOf } from './instances';
import { layOut } from './layout';
import { initialState, type NodeState, type NodeType } from './state';
import { ROOT, Tree } from './tree';
import { applyBindings, type StoredVariable } from './variables';

export { ROOT };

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

/** Layouts settle in about as many rounds as they are nested deep. */
const MAX_ROUNDS = 500;
/** A change to one of these reaches all that is inside the node. */
const INHERITED = ['parent', 'explicitVariableModes', 'propertyValues'] as const;

export class Scene extends Tree {
  readonly images = new Map<string, StoredImage>();
  readonly styles = new Map<
    string,
    { name?: string; paints?: readonly Figma.Paint[]; effects?: readonly Figma.Effect[] }
  >();
  readonly variables = new Map<string, StoredVariable>();
  page: string;
  selection: readonly string[] = [];
  /** The nodes changed in this batch, as they were before it. */
  private changed = new Map<string, NodeState>();
  private depth = 0;
  private committed: Snapshot;
  private readonly past: Snapshot[] = [];
  private future: Snapshot[] = [];
  private readonly listeners = new Set<(event: SceneEvent) => void>();

  constructor(fonts: Fonts) {
    super(fonts);
    this.page = this.add('PAGE', ROOT);
    this.committed = this.snapshot();
  }

  subscribe(listener: (event: SceneEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  put(id: string, state: NodeState | undefined): void {
    this.batch(() => {
      const old = this.states.get(id) ?? state;
      if (old && !this.changed.has(id)) this.changed.set(id, old);
      if (state) this.states.set(id, state);
      else this.states.delete(id);
    });
  }

  batch<Result>(work: () => Result): Result {
    this.depth++;
    try {
      const result = work();
      if (this.depth === 1) this.settle();
      return result;
    } finally {
      this.depth--;
    }
  }

  /** Adds a variable or changes it, and with it all that is bound to it. */
  setVariable(id: string, variable: StoredVariable): void {
    this.variables.set(id, variable);
    this.batch(() => this.subtree(ROOT).forEach((node) => applyBindings(this, node)));
  }

  addInstance(component: string, parent: string, properties: Partial<NodeState> = {}): string {
    return this.batch(() => {
      const { layoutAlign, layoutGrow, layoutPositioning, cell, matrix } = initialState('INSTANCE');
      const placement = { layoutAlign, layoutGrow, layoutPositioning, cell, matrix };
      const id = this.append({ ...followerOf(this.get(component), component), ...placement }, parent);
      follow(this, id, new Map());
      this.override(id, properties);
      return id;
    });
  }

  /** A change by the user or the plugin. In an instance, it outlasts changes to the main component. */
  override(id: string, changes: Partial<NodeState>): void {
    const { main, overrides } = this.get(id);
    const keys = Object.keys(changes) as (keyof NodeState)[];
    this.update(id, main ? { ...changes, overrides: [...new Set([...overrides, ...keys])] } : changes);
  }

  instancesOf(component: string): string[] {
    return [...this.states].flatMap(([id, { main }]) => (main === component ? [id] : []));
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

  /** The copy of an instance stands alone, with the data that it showed. */
  protected copyOf(id: string): NodeState {
    return { ...this.get(id), main: undefined, overrides: [], sharedData: dataOf(this, id, 'sharedData') };
  }

  /** As in Figma, bindings, instances and layouts catch up after every single change. */
  private settle(): void {
    if (this.changed.size === 0) return;
    for (let round = 0; this.changed.size > 0; round++) {
      const before = this.changed;
      this.changed = new Map();
      if (round > MAX_ROUNDS) throw new Error('The layout does not settle');
      const ids = [...before.keys()].filter((id) => this.has(id));
      const around = [...new Set(ids.flatMap((id) => [id, ...this.ancestors(id)]))];
      for (const id of around.filter((each) => this.get(each).type === 'COMPONENT'))
        for (const instance of this.instancesOf(id)) follow(this, instance, before);
      for (const id of ids.filter((each) => this.has(each))) {
        const reachesIn = INHERITED.some((key) => this.get(id)[key] !== before.get(id)?.[key]);
        for (const node of reachesIn ? this.subtree(id) : [id]) this.rebind(node);
      }
      for (const id of around) if (this.has(id) && this.get(id).layoutMode !== 'NONE') layOut(this, id);
    }
    this.emit('nodes');
    if (!this.selection.every((id) => this.has(id))) this.select(this.selection.filter((id) => this.has(id)));
  }

  /** A layer that leaves its component loses its links to the component's properties. */
  private rebind(id: string): void {
    if (this.get(id).componentPropertyReferences && !ownerOf(this, id))
      this.update(id, { componentPropertyReferences: null });
    applyBindings(this, id);
  }

  private emit(event: SceneEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}
