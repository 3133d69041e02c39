/** Figma lists a selection in no set order. This gives the order in which it paints them, bottom first. */
export function inPaintOrder(nodes: readonly SceneNode[]): SceneNode[] {
  if (nodes.length < 2) return [...nodes];
  // A parent's children are read once: each access copies the whole list into the sandbox.
  const ranks = new Map<BaseNode, number>();
  const routeTo = (node: BaseNode): number[] => {
    const { parent } = node;
    if (!parent || node.type === 'PAGE') return [];
    if (!ranks.has(node)) {
      const way =
        'itemReverseZIndex' in parent && parent.layoutMode !== 'NONE' && parent.itemReverseZIndex ? -1 : 1;
      parent.children.forEach((child, i) => ranks.set(child, way * i));
    }
    return [...routeTo(parent), ranks.get(node) ?? 0];
  };
  const compare = (a: number[], b: number[]): number => {
    const fork = a.findIndex((rank, i) => i < b.length && rank !== b[i]);
    return fork < 0 ? a.length - b.length : a[fork] - b[fork];
  };
  return nodes
    .filter((node) => !node.removed)
    .map((node) => ({ node, route: routeTo(node) }))
    .sort((a, b) => compare(a.route, b.route))
    .map(({ node }) => node);
}
