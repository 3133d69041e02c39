import { Slices } from './slices';

/** A node's place among its siblings, after those of its ancestors. */
type Route = number[];

function compare(a: Route, b: Route): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** Figma lists a selection in no set order. This gives the order in which it paints them, bottom first. */
export async function inPaintOrder(nodes: readonly SceneNode[], slices = new Slices()): Promise<SceneNode[]> {
  if (nodes.length < 2) return [...nodes];
  // A parent's children are read once: each access copies the whole list into the sandbox.
  const routes = new Map<BaseNode, Route>();
  const routeTo = (node: BaseNode): Route => {
    const parent = routes.has(node) || node.type === 'PAGE' ? null : node.parent;
    if (parent) {
      const above = routeTo(parent);
      const way =
        'itemReverseZIndex' in parent && parent.layoutMode !== 'NONE' && parent.itemReverseZIndex ? -1 : 1;
      parent.children.forEach((child, i) => routes.set(child, [...above, way * i]));
    }
    return routes.get(node) ?? [];
  };
  const placed: { node: SceneNode; route: Route }[] = [];
  for (const node of nodes) {
    if (slices.isSpent) await slices.next();
    if (!node.removed) placed.push({ node, route: routeTo(node) });
  }
  return placed.sort((a, b) => compare(a.route, b.route)).map(({ node }) => node);
}
