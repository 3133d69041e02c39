/** Moves layers without stirring the layouts round them, which Figma runs again after every single change. */
import type { Journal } from './journal';
import { isGroup } from './kinds';
import type { Source } from './parts';

type Parent = BaseNode & ChildrenMixin;
type Movable = SceneNode & LayoutMixin;

const LAYOUT_KEYS = [
  ...(['layoutPositioning', 'layoutAlign', 'layoutGrow'] as const),
  ...(['minWidth', 'maxWidth', 'minHeight', 'maxHeight'] as const),
];

/** What a child of an auto-layout frame has. */
export interface Layout {
  settings: Pick<LayoutMixin, (typeof LAYOUT_KEYS)[number]>;
  cell?: { row: number; column: number; gridRowSpan: number; gridColumnSpan: number };
}

export const hasAutoLayout = (node: BaseNode | null): boolean =>
  node !== null && 'layoutMode' in node && node.layoutMode !== 'NONE';

export const isGrid = (node: BaseNode | null): node is FrameNode =>
  node !== null && 'layoutMode' in node && node.layoutMode === 'GRID';

/** Writing `visible` on such a layer would detach a variable, or change a component property. */
export const hasLinkedVisibility = (node: SceneNode): boolean =>
  Boolean(node.boundVariables?.visible ?? node.componentPropertyReferences?.visible);

export function layoutOf(node: Movable): Layout | undefined {
  const { parent } = node;
  if (!hasAutoLayout(parent)) return undefined;
  const settings = Object.fromEntries(LAYOUT_KEYS.map((key) => [key, node[key]])) as Layout['settings'];
  if (!isGrid(parent) || settings.layoutPositioning === 'ABSOLUTE') return { settings };
  const { gridRowAnchorIndex: row, gridColumnAnchorIndex: column, gridRowSpan, gridColumnSpan } = node;
  return { settings, cell: { row, column, gridRowSpan, gridColumnSpan } };
}

export function setLayout(node: Movable, layout: Layout | undefined): void {
  if (!layout) return;
  const { settings, cell } = layout;
  // Writing a value, even the same one, would detach its variable.
  for (const key of LAYOUT_KEYS)
    if (node[key] !== settings[key]) Object.assign(node, { [key]: settings[key] });
  const { parent } = node;
  if (!cell || !isGrid(parent)) return;
  const { row, column, ...spans } = cell;
  if (parent.gridItemsPositioning === 'MANUAL') node.setGridChildPosition(row, column);
  Object.assign(node, spans);
}

/** Puts a node at `index` among the children of `parent`, and outside its flow if it has one. */
export function move(
  node: SceneNode,
  parent: Parent,
  index: number,
  place: Transform,
  journal: Journal,
): void {
  if (!('layoutPositioning' in node)) return journal.move(node, parent, index);
  const home = node.parent as Parent;
  const [homeIndex, layout] = [home.children.indexOf(node), layoutOf(node)];
  const { relativeTransform, visible } = node;
  const rows = isGrid(parent) ? parent.gridRowCount : undefined;
  // A full grid gains a row for a newcomer.
  const restoreRows = (): void => {
    if (rows !== undefined && isGrid(parent) && parent.gridRowCount !== rows) parent.gridRowCount = rows;
  };
  // It cannot be hidden on its way through a flow, there or back.
  if (hasLinkedVisibility(node)) for (const frame of [home, parent]) holdSize(frame, journal);
  journal.onFailure(() => {
    if (node.parent === home) node.relativeTransform = relativeTransform;
    else put(node, home, homeIndex, relativeTransform);
    setLayout(node, layout);
    if (node.visible !== visible) node.visible = visible;
    restoreRows();
  });
  put(node, parent, index, place);
  restoreRows();
}

/** Keeps a hugging frame from hugging until the edit is over. */
function holdSize(frame: Parent, journal: Journal): void {
  if (!hasAutoLayout(frame) || !('layoutMode' in frame)) return;
  for (const key of ['primaryAxisSizingMode', 'counterAxisSizingMode'] as const) {
    if (frame[key] !== 'AUTO') continue;
    journal.set(frame, key, 'FIXED');
    journal.atLast(() => frame.removed || (frame[key] = 'AUTO'));
  }
}

function put(node: Movable, parent: Parent, index: number, place: Transform): void {
  if (isGroup(parent)) {
    // It takes its place before it enters, or the group would stretch to reach it.
    if (hasAutoLayout(node.parent)) node.layoutPositioning = 'ABSOLUTE';
    node.relativeTransform = place;
    return parent.insertChild(index, node);
  }
  // Hidden, it takes no room until it is absolute.
  const hides = hasAutoLayout(parent) && node.visible && !hasLinkedVisibility(node);
  if (hides) node.visible = false;
  parent.insertChild(index, node);
  if (hasAutoLayout(parent)) node.layoutPositioning = 'ABSOLUTE';
  node.relativeTransform = place;
  if (hides) node.visible = true;
}

/**
 * Gives `next` the place of `old` in its parent, and then lets `retire` take `old` away. The parent is never
 * without one of them, so a group does not vanish and a layer never leaves its component. In a row or column a
 * group holds both meanwhile, and keeps the room of one.
 */
export function replace(
  old: Source,
  next: Source,
  place: Transform,
  journal: Journal,
  retire: () => void,
): void {
  const parent = old.parent as Parent;
  const [index, layout] = [parent.children.indexOf(old), layoutOf(old)];
  const takesRoom = layout?.settings.layoutPositioning === 'AUTO' && !layout.cell && old.visible;
  // The group does not stretch, so a frame might hug it where it did not hug the layer.
  if (takesRoom && layout.settings.layoutAlign === 'STRETCH') holdSize(parent, journal);
  const holder = takesRoom ? figma.group([old], parent, index) : undefined;
  const leaveTo = (node: Source) => (): void => {
    if (holder && !holder.removed) figma.ungroup(holder);
    setLayout(node, layout);
  };
  journal.onFailure(leaveTo(old));
  move(next, holder ?? parent, holder ? 1 : index + 1, place, journal);
  retire();
  journal.onSuccess(leaveTo(next));
}
