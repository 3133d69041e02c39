/** Node states in a tree, and where each lies. It enforces nothing; `ApiNode` does that for the plugin. */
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
import { initialState, isGroup, isText, type NodeState, type NodeType } from './state';

export const ROOT = '0:0';

const RESETS_TEXT = ['characters', 'fontSize', 'fontName', 'textAutoResize'];
/** A layout's settings do not travel to another parent. */
const UNPLACED = {
  layoutPositioning: 'AUTO',
  layoutAlign: 'INHERIT',
  layoutGrow: 0,
  cell: undefined,
} as const;

const isNear = (a: number, b: number): boolean => Math.abs(a - b) < 1e-9;

export abstract class Tree {
  protected states = new Map<string, NodeState>([[ROOT, initialState('DOCUMENT')]]);
  protected lastId = 0;

  constructor(readonly fonts: Fonts) {}

  /** Makes several changes count as one, so that nothing reflows between them. */
  abstract batch<Result>(work: () => Result): Result;
  /** Undefined deletes the state. */
  abstract put(id: string, state: NodeState | undefined): void;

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
    if (isText(state.type) && state.textAutoResize !== 'NONE' && RESETS_TEXT.some((key) => key in changes)) {
      const { width, height } = typeset(state, this.fonts);
      state.height = height;
      if (state.textAutoResize === 'WIDTH_AND_HEIGHT') state.width = width;
    }
    if (state.layoutPositioning === 'ABSOLUTE') state.cell = undefined;
    this.put(id, state);
  }

  add(type: NodeType, parent: string, properties: Partial<NodeState> = {}): string {
    return this.batch(() => {
      const id = this.append(initialState(type), parent);
      this.update(id, { ...properties, parent });
      return id;
    });
  }

  /** Keeps relative transforms, as `appendChild` does. */
  move(ids: readonly string[], parent: string, index: number): void {
    const moved = new Set(ids);
    const oldParents = new Set(ids.map((id) => this.get(id).parent ?? ROOT));
    const { children } = this.get(parent);
    const others = (part: readonly string[]): readonly string[] =>
      oldParents.has(parent) ? part.filter((id) => !moved.has(id)) : part;
    const [before, after] = [others(children.slice(0, index)), others(children.slice(index))];
    this.batch(() => {
      for (const id of ids) if (this.get(id).parent !== parent) this.update(id, { ...UNPLACED, parent });
      this.update(parent, { children: before.concat(ids, after) });
      for (const old of oldParents) if (old !== parent) this.dropChildren(old, moved);
    });
  }

  remove(id: string): void {
    const { parent } = this.get(id);
    this.batch(() => {
      for (const gone of this.subtree(id)) this.put(gone, undefined);
      if (parent) this.dropChildren(parent, new Set([id]));
    });
  }

  clone(id: string, parent: string): string {
    return this.batch(() => {
      const state = this.get(id);
      const copy = this.append({ ...this.copyOf(id), children: [] }, parent);
      for (const child of state.children) this.clone(child, copy);
      return copy;
    });
  }

  subtree(id: string): string[] {
    return [id, ...this.get(id).children.flatMap((child) => this.subtree(child))];
  }

  /** Nearest first, without the node itself. */
  ancestors(id: string): string[] {
    const { parent } = this.get(id);
    return parent ? [parent, ...this.ancestors(parent)] : [];
  }

  /** The node's box and its place. A group's are those of its visible contents, or of its mask. */
  frameOf(id: string): { matrix: Matrix; width: number; height: number } {
    const state = this.get(id);
    if (!isGroup(state.type) || state.children.length === 0) return state;
    const turn: Matrix = [state.matrix[0], state.matrix[1], state.matrix[2], state.matrix[3], 0, 0];
    const mask = state.children.findIndex((child) => this.get(child).isMask);
    const members = mask < 0 ? state.children : state.children.slice(0, mask + 1);
    const visible = members.filter((child) => this.get(child).visible);
    const shown = visible.length > 0 ? visible : members;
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
    return isGroup(type) || type === 'BOOLEAN_OPERATION'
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
    if (old.every((value, i) => isNear(value, matrix[i]))) return;
    const { type, children } = this.get(id);
    this.batch(() => {
      const change = multiply(matrix, invert(old));
      for (const child of isGroup(type) || type === 'BOOLEAN_OPERATION' ? children : [])
        this.place(child, multiply(change, this.frameOf(child).matrix));
      this.update(id, { matrix });
    });
  }

  resize(id: string, width: number, height: number, movesChildren: boolean): void {
    const state = this.get(id);
    if (isNear(state.width, width) && isNear(state.height, height)) return;
    const leaves = (child: string): string[] =>
      isGroup(this.get(child).type) ? this.get(child).children.flatMap(leaves) : [child];
    const isFree = (child: string): boolean =>
      state.layoutMode === 'NONE' || this.get(child).layoutPositioning === 'ABSOLUTE';
    const moved = movesChildren && state.type !== 'BOOLEAN_OPERATION' ? state.children.filter(isFree) : [];
    this.batch(() => {
      for (const child of moved.flatMap(leaves)) {
        const { matrix } = this.get(child);
        const box = constrainedBox(this.get(child), state, { width, height });
        this.place(child, [matrix[0], matrix[1], matrix[2], matrix[3], box.x, box.y]);
        this.resize(child, Math.max(box.width, 0), Math.max(box.height, 0), true);
      }
      this.update(id, { width, height, ...resizedGeometry(state, width, height) });
    });
  }

  protected abstract copyOf(id: string): NodeState;

  protected append(state: NodeState, parent: string): string {
    const id = `1:${++this.lastId}`;
    this.put(id, { ...state, parent });
    this.update(parent, { children: [...this.get(parent).children, id] });
    return id;
  }

  private dropChildren(parent: string, gone: ReadonlySet<string>): void {
    const { type, children } = this.get(parent);
    const kept = children.filter((id) => !gone.has(id));
    this.update(parent, { children: kept });
    if (isGroup(type) && kept.length === 0) this.remove(parent);
  }
}

type Size = Pick<Box, 'width' | 'height'>;

/** Where a child's constraints put it when its frame changes size. */
function constrainedBox({ constraints, matrix, width, height }: NodeState, from: Size, to: Size): Box {
  const axis = (
    rule: typeof constraints.horizontal,
    start: number,
    size: number,
    old: number,
    now: number,
  ): [number, number] => {
    if (rule === 'SCALE') return [(start * now) / old, (size * now) / old];
    if (rule === 'STRETCH') return [start, size + now - old];
    return [start + { MIN: 0, CENTER: 0.5, MAX: 1 }[rule] * (now - old), size];
  };
  const [x, newWidth] = axis(constraints.horizontal, matrix[4], width, from.width, to.width);
  const [y, newHeight] = axis(constraints.vertical, matrix[5], height, from.height, to.height);
  return { x, y, width: newWidth, height: newHeight };
}
