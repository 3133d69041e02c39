/** Auto-layout in frames of fixed size, and constraints. */
import { boundsOf, type Box } from '../../../worker/geometry/box';
import { IDENTITY, multiply, translation, type Matrix } from '../../../worker/geometry/matrix';
import type { NodeState } from './state';

/** The part of the scene that a layout works on. */
interface Tree {
  get(id: string): NodeState;
  frameOf(id: string): { matrix: Matrix; width: number; height: number };
  cornersOf(id: string, outer: Matrix): number[];
  place(id: string, matrix: Matrix): void;
  resize(id: string, width: number, height: number, movesChildren: boolean): void;
}

/** Frames that are being laid out: moving their children must not start them again. */
const busy = new Set<string>();

export function layOut(tree: Tree, id: string): void {
  const frame = tree.get(id);
  if ((frame.layoutMode !== 'HORIZONTAL' && frame.layoutMode !== 'VERTICAL') || busy.has(id)) return;
  busy.add(id);
  try {
    const isRow = frame.layoutMode === 'HORIZONTAL';
    const [along, across] = isRow ? (['width', 'height'] as const) : (['height', 'width'] as const);
    const boxOf = (child: string): Box => boundsOf([tree.cornersOf(child, IDENTITY)]);
    const flow = frame.children.filter(
      (child) => tree.get(child).visible && tree.get(child).layoutPositioning === 'AUTO',
    );
    const fixed = flow.filter((child) => tree.get(child).layoutGrow === 0);
    const taken = fixed.reduce(
      (sum, child) => sum + boxOf(child)[along],
      2 * frame.padding + (flow.length - 1) * frame.itemSpacing,
    );
    let position = frame.padding;
    for (const child of flow) {
      const { type, layoutGrow, layoutAlign, width, height } = tree.get(child);
      const size = { width, height };
      if (layoutGrow > 0) size[along] = Math.max(1, (frame[along] - taken) / (flow.length - fixed.length));
      if (layoutAlign === 'STRETCH') size[across] = frame[across] - 2 * frame.padding;
      if (type !== 'GROUP') tree.resize(child, size.width, size.height, true);
      const box = boxOf(child);
      const [x, y] = isRow ? [position, frame.padding] : [frame.padding, position];
      tree.place(child, multiply(translation(x - box.x, y - box.y), tree.frameOf(child).matrix));
      position += box[along] + frame.itemSpacing;
    }
  } finally {
    busy.delete(id);
  }
}

type Size = Pick<Box, 'width' | 'height'>;

/** Where a child's constraints put it when its frame changes size. */
export function constrainedBox({ constraints, matrix, width, height }: NodeState, from: Size, to: Size): Box {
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
