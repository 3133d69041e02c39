/** Auto-layout in rows, columns and grids. */
import { boundsOf, type Box } from '../../../worker/geometry/box';
import { IDENTITY, multiply, translation } from '../../../worker/geometry/matrix';
import { isGroup, type NodeState } from './state';
import type { Tree } from './tree';

type Size = Pick<Box, 'width' | 'height'>;
export type Axis = keyof Size;

const AXES = ['width', 'height'] as const;
const LIMITS = { width: ['minWidth', 'maxWidth'], height: ['minHeight', 'maxHeight'] } as const;

const mainAxis = ({ layoutMode }: NodeState): Axis => (layoutMode === 'VERTICAL' ? 'height' : 'width');
const boxOf = (tree: Tree, id: string): Box => boundsOf([tree.cornersOf(id, IDENTITY)]);
const limited = (state: NodeState, axis: Axis, size: number): number =>
  Math.max(state[LIMITS[axis][0]] ?? 1, Math.min(state[LIMITS[axis][1]] ?? Infinity, size));

export const isLaidOut = (child: NodeState, parent: NodeState): boolean =>
  parent.layoutMode !== 'NONE' && child.layoutPositioning === 'AUTO';

export function sizingOf(tree: Tree, id: string, axis: Axis): 'FIXED' | 'HUG' | 'FILL' {
  const state = tree.get(id);
  const parent = state.parent ? tree.get(state.parent) : undefined;
  if (parent && isLaidOut(state, parent) && !isGroup(state.type)) {
    if (axis === mainAxis(parent) ? state.layoutGrow > 0 : state.layoutAlign === 'STRETCH') return 'FILL';
  }
  const mode = axis === mainAxis(state) ? state.primaryAxisSizingMode : state.counterAxisSizingMode;
  return state.layoutMode !== 'NONE' && mode === 'AUTO' ? 'HUG' : 'FIXED';
}

/** One pass over one frame. The scene repeats it, inward and outward, until nothing changes. */
export function layOut(tree: Tree, id: string): void {
  const frame = tree.get(id);
  const members = frame.children.filter((child) => isLaidOut(tree.get(child), frame));
  if (frame.layoutMode === 'GRID') return layOutGrid(tree, id, members);
  const flow = members.filter((child) => tree.get(child).visible);
  if (flow.length > 0) layOutStack(tree, id, flow);
  // In an instance all places are derived, so a hidden layer's cannot depend on where it once was.
  for (const child of frame.main ? members.filter((member) => !flow.includes(member)) : []) {
    const { main = child } = tree.get(child);
    fit(tree, child, frame.padding, frame.padding, tree.has(main) ? tree.get(main) : {});
  }
}

function layOutStack(tree: Tree, id: string, flow: readonly string[]): void {
  const frame = tree.get(id);
  const along = mainAxis(frame);
  const across = along === 'width' ? 'height' : 'width';
  const hugsAlong = sizingOf(tree, id, along) === 'HUG';
  const fixed = flow.filter((child) => hugsAlong || sizingOf(tree, child, along) !== 'FILL');
  const rigid = flow.filter((child) => sizingOf(tree, child, across) !== 'FILL');
  const taken = fixed.reduce(
    (sum, child) => sum + boxOf(tree, child)[along],
    2 * frame.padding + (flow.length - 1) * frame.itemSpacing,
  );
  const size = { width: frame.width, height: frame.height };
  if (hugsAlong) size[along] = limited(frame, along, taken);
  if (sizingOf(tree, id, across) === 'HUG' && rigid.length > 0) {
    const thickest = Math.max(...rigid.map((child) => boxOf(tree, child)[across]));
    size[across] = limited(frame, across, thickest + 2 * frame.padding);
  }
  tree.resize(id, size.width, size.height, true);

  let position = frame.padding;
  for (const child of flow) {
    const room: Partial<Size> = { [across]: size[across] - 2 * frame.padding };
    if (!fixed.includes(child)) room[along] = (size[along] - taken) / (flow.length - fixed.length);
    const [x, y] = along === 'width' ? [position, frame.padding] : [frame.padding, position];
    fit(tree, child, x, y, room);
    position += boxOf(tree, child)[along] + frame.itemSpacing;
  }
}

/** Equal tracks. A newcomer, hidden or not, takes the first free cell, and a full grid gains a row that stays. */
function layOutGrid(tree: Tree, id: string, members: readonly string[]): void {
  const { gridColumnCount: columns, padding, itemSpacing: gap, width, height } = tree.get(id);
  for (const child of members.filter((member) => tree.get(member).cell === undefined)) {
    let cell = 0;
    while (members.some((member) => tree.get(member).cell === cell)) cell++;
    tree.update(child, { cell });
    if (cell >= columns * tree.get(id).gridRowCount)
      tree.update(id, { gridRowCount: Math.floor(cell / columns) + 1 });
  }
  const track = (side: number, count: number): number => (side - 2 * padding + gap) / count - gap;
  const room = { width: track(width, columns), height: track(height, tree.get(id).gridRowCount) };
  for (const child of members) {
    const { cell = 0 } = tree.get(child);
    const [row, column] = [Math.floor(cell / columns), cell % columns];
    fit(tree, child, padding + column * (room.width + gap), padding + row * (room.height + gap), room);
  }
}

function fit(tree: Tree, id: string, x: number, y: number, room: Partial<Size>): void {
  const state = tree.get(id);
  const [width, height] = AXES.map((axis) =>
    sizingOf(tree, id, axis) === 'FILL' ? limited(state, axis, room[axis] ?? state[axis]) : state[axis],
  );
  tree.resize(id, width, height, true);
  const box = boxOf(tree, id);
  tree.place(id, multiply(translation(x - box.x, y - box.y), tree.frameOf(id).matrix));
}
