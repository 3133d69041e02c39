/** Instances follow their main components, but for what they override. */
import { isText, type NodeState } from './state';
import type { Tree } from './tree';

type Key = keyof NodeState;

const NEVER_FOLLOWED: readonly Key[] = [
  ...(['type', 'parent', 'children', 'main', 'overrides'] as const),
  // These are looked up in the main component when they are read.
  ...(['sharedData', 'pluginData'] as const),
];
/** Taken afresh each time. The instance's own layout and constraints then work from there. */
const GEOMETRY: readonly Key[] = ['matrix', 'width', 'height', 'paths'];
const PLACEMENT: readonly Key[] = [
  ...(['matrix', 'constraints', 'layoutAlign', 'layoutGrow', 'layoutPositioning', 'cell'] as const),
  ...(['visible', 'componentPropertyReferences'] as const),
];

export const followerOf = (state: NodeState, main: string): NodeState => ({
  ...state,
  type: state.type === 'COMPONENT' ? 'INSTANCE' : state.type,
  children: [],
  main,
  overrides: [],
  sharedData: {},
  pluginData: {},
});

/** The main component or instance whose properties the node can refer to. */
export const ownerOf = (tree: Tree, id: string): string | undefined =>
  tree.ancestors(id).find((above) => ['COMPONENT', 'INSTANCE'].includes(tree.get(above).type));

/** An instance's plugin data is its main component's, with its own entries on top. */
export function dataOf(tree: Tree, id: string, kind: 'sharedData' | 'pluginData'): NodeState['sharedData'] {
  const { main, [kind]: own } = tree.get(id);
  return main && tree.has(main) ? { ...dataOf(tree, main, kind), ...own } : own;
}

/**
 * Passes on what has changed since the states in `before`. A layer that leaves the main component, for however
 * short a time, takes its counterparts and their overrides with it.
 */
export function follow(tree: Tree, instance: string, before: ReadonlyMap<string, NodeState>): void {
  const gone = new Set(tree.subtree(instance));
  const visit = (id: string, main: string, parent: string | undefined): void => {
    gone.delete(id);
    const state = tree.get(main);
    if (!tree.has(id)) tree.put(id, followerOf(state, main));
    const own = tree.get(id);
    const old = before.get(main) ?? state;
    const kept = [...NEVER_FOLLOWED, ...own.overrides, ...(id === instance ? PLACEMENT : [])];
    const changed = (Object.keys(state) as Key[]).filter(
      (key) => (state[key] !== old[key] || GEOMETRY.includes(key)) && !kept.includes(key),
    );
    const children = state.children.map((child) => `I${instance};${child}`);
    tree.update(id, {
      ...Object.fromEntries(changed.map((key) => [key, state[key]])),
      // Its own words decide its size.
      ...(isText(own.type) && !changed.includes('characters') && { characters: own.characters }),
      parent,
      children,
    });
    children.forEach((child, i) => visit(child, state.children[i], id));
  };
  const { main = '', parent, width, height } = tree.get(instance);
  visit(instance, main, parent);
  for (const id of gone) tree.put(id, undefined);
  const [now, old = now] = [tree.get(main), before.get(main)];
  if (now.width === old.width && now.height === old.height) tree.resize(instance, width, height, true);
}
