/** Reads the selection as the UI needs it. */
import {
  closest,
  hasResult,
  holdsOwnArt,
  isInInstance,
  isSource,
  roleOf,
  sourceIn,
  sourceOfArt,
  type Source,
} from './parts';
import type { Layer } from './protocol';
import { readText } from './storage';

/** Reading yields to Figma this often. */
const SLICE_MS = 12;

/** The geometry that the UI was last sent for each layer. */
const known = new Map<string, { revision: number; signature: string }>();
let lastRevision = 0;

/** Resolves to undefined if `isStale` turns true on the way. */
export async function readLayers(
  nodes: readonly SceneNode[],
  isStale: () => boolean,
): Promise<Layer[] | undefined> {
  const layers = new Map<string, Layer>();
  const pending = nodes.map((node) => ({ node, isDirect: true })).reverse();
  let sliceStart = Date.now();
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (Date.now() - sliceStart > SLICE_MS) {
      await new Promise<void>((resolve) => setTimeout(resolve, 0));
      if (isStale()) return undefined;
      sliceStart = Date.now();
    }
    if (next.node.removed) continue;
    const node = standsFor(next.node, next.isDirect);
    if (node.type === 'GROUP' && roleOf(node) !== 'art') {
      // As with Figma's own fills, a group passes the gradient on to its members.
      const members = node.children.filter((child) => child.visible && !('isMask' in child && child.isMask));
      for (const member of members.reverse()) pending.push({ node: member, isDirect: false });
    } else if (!layers.has(node.id)) {
      layers.set(node.id, readLayer(node));
    }
  }
  return [...layers.values()];
}

/** Any part of a result stands for its source. */
function standsFor(node: SceneNode, mayBeInArt: boolean): SceneNode {
  if (roleOf(node) === 'wrapper' && holdsOwnArt(node)) return sourceIn(node) ?? node;
  const art = closest(node, (ancestor) => (mayBeInArt || ancestor === node) && roleOf(ancestor) === 'art') as
    SceneNode | undefined;
  return art ? (sourceOfArt(art) ?? art) : node;
}

export function readLayer(node: SceneNode): Layer {
  const [[a, c, e], [b, d, f]] = node.absoluteTransform;
  const { id, name, width, height } = node;
  const layer: Layer = {
    id,
    name,
    width,
    height,
    transform: [a, b, c, d, e, f],
    revision: 0,
    paths: [],
    kind: 'shape',
  };
  if (roleOf(node) !== '') {
    return {
      ...layer,
      problem:
        'The layer that this gradient was made from has been deleted. Undo that, or select another layer.',
    };
  }
  if (!isSource(node))
    return { ...layer, problem: 'This kind of layer has no outline. Select a shape, text or frame.' };

  const geometry = node.fillGeometry;
  layer.paths = geometry.map(({ data, windingRule }) => ({
    data,
    rule: windingRule === 'EVENODD' ? 'evenodd' : 'nonzero',
  }));
  layer.revision = revisionOf(id, signatureOf(node, geometry));
  const { fills } = node;
  if (node.type === 'RECTANGLE' || holdsOwnArt(node)) layer.kind = 'box';
  if (
    fills !== figma.mixed &&
    !hasResult(node) &&
    fills.some(({ type, visible }) => type === 'IMAGE' && visible !== false)
  )
    layer.kind = 'picture';
  layer.problem = problemOf(node, geometry.length > 0);
  layer.imageOnly = whyImageOnly(node);
  if (hasResult(node)) layer.result = { document: readText(node, 'document') };
  return layer;
}

function problemOf(node: Source, hasOutline: boolean): string | undefined {
  if (closest(node.parent, ({ type }) => type === 'BOOLEAN_OPERATION')) {
    return 'This is part of a boolean group, which paints it. Select the whole boolean group.';
  }
  if (hasOutline && node.width > 0 && node.height > 0) return undefined;
  if (node.type === 'BOOLEAN_OPERATION')
    return 'This boolean group is empty. Move its shapes so that they leave an area.';
  if (node.type === 'TEXT')
    return node.hasMissingFont
      ? 'The font of this text is missing. Replace it.'
      : 'This text is empty. Type something.';
  if (node.type === 'LINE' || (node.type === 'VECTOR' && !hasOutline))
    return 'This path is open. Close it, or outline its stroke.';
  return 'This layer has no area. Give it a width and a height.';
}

function whyImageOnly(node: Source): string | undefined {
  const { parent } = node;
  if (isInInstance(node)) return 'Layers cannot be added inside an instance, so this gets an image.';
  if (node.isMask) return 'A mask must stay a single layer, so this gets an image.';
  if (node.type === 'COMPONENT_SET') return 'A component set holds only components, so this gets an image.';
  const isInGrid = parent && 'layoutMode' in parent && parent.layoutMode === 'GRID';
  return isInGrid && !holdsOwnArt(node)
    ? 'A layer in a grid layout must stay in its cell, so this gets an image.'
    : undefined;
}

const signatureOf = (node: Source, geometry: VectorPaths): string =>
  `${node.width} ${node.height} ${geometry.map(({ windingRule, data }) => windingRule + data).join()}`;

function revisionOf(id: string, signature: string): number {
  let entry = known.get(id);
  if (entry?.signature !== signature) known.set(id, (entry = { signature, revision: ++lastRevision }));
  return entry.revision;
}

export function checkUnchanged(node: Source, revision: number): void {
  if (revisionOf(node.id, signatureOf(node, node.fillGeometry)) === revision) return;
  throw new Error('The layer changed while its gradient was being made. Apply again.');
}
