/** Reads the selection as the UI needs it. */
import { whyNoLayers } from './failed-probes';
import { geometryOf, hashOf, shapeHash, turnOf, type LayerGeometry } from './geometry';
import { whyImageOnly } from './image-only';
import { isInBoolean, isJoined, membersHaveChanged, joinedIn, membersOf } from './joined-members';
import { isGroup, isText } from './kinds';
import { sharesSegments } from './network';
import { originalOf, storedArt } from './original';
import { inPaintOrder } from './paint-order';
import { backdropOf, GREY, opacityOf, summaryOf } from './paint-summary';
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
import { Slices } from './slices';
import { NAMESPACE, readText } from './storage';
import { toMatrix } from './transforms';

/** Resolves to undefined if `isOutdated` turns true on the way. */
export async function readLayers(
  nodes: readonly SceneNode[],
  isOutdated: () => boolean,
  slices = new Slices(),
): Promise<Layer[] | undefined> {
  const layers = new Map<string, Layer>();
  const pending = (await inPaintOrder(nodes, slices)).map((node) => ({ node, isDirect: true })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (slices.isSpent) {
      await slices.next();
      if (isOutdated()) return undefined;
    }
    if (next.node.removed) continue;
    const node = standsFor(next.node, next.isDirect);
    if (isGroup(node) && roleOf(node) !== 'art') {
      // As with Figma's own fills, a group passes the gradient on to its members.
      const members = node.children.filter((child) => child.visible && !('isMask' in child && child.isMask));
      for (const member of members.reverse()) pending.push({ node: member, isDirect: false });
    } else if (!layers.has(node.id)) {
      layers.set(node.id, { ...readLayer(node), ...(layers.size === 0 && { backdrop: backdropOf(node) }) });
    }
  }
  return [...layers.values()];
}

/** Any part of a result stands for its source. */
function standsFor(node: SceneNode, mayBeInArt: boolean): SceneNode {
  const joined = joinedIn(node);
  if (joined) return joined;
  if (roleOf(node) === 'wrapper' && holdsOwnArt(node)) return sourceIn(node) ?? node;
  const boolean = closest(node.parent, (above) => above.type === 'BOOLEAN_OPERATION' && hasResult(above));
  if (boolean) return boolean as SceneNode;
  const art = closest(node, (ancestor) => (mayBeInArt || ancestor === node) && roleOf(ancestor) === 'art') as
    SceneNode | undefined;
  return art ? (sourceOfArt(art) ?? art) : node;
}

export function readLayer(node: SceneNode): Layer {
  const { id, name, width, height } = node;
  const layer: Layer = {
    id,
    name,
    width,
    height,
    transform: toMatrix(node.absoluteTransform),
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

  const geometry = geometryOf(node);
  Object.assign(layer, geometry);
  const { fills } = node;
  layer.paintHash = hashOf(JSON.stringify([fills === figma.mixed ? [] : fills, node.strokes]));

  if (node.type === 'RECTANGLE' || holdsOwnArt(node)) layer.kind = 'box';
  if (
    fills !== figma.mixed &&
    !hasResult(node) &&
    fills.some(({ type, visible }) => type === 'IMAGE' && visible !== false)
  )
    layer.kind = 'picture';
  // Each region has a path, so a plain shape is spared the reading of its network.
  if (geometry.paths.length > 1 && sharesSegments(node)) layer.isNetwork = true;
  if (isInBoolean(node)) {
    layer.problem = 'This is part of a boolean group, which paints it. Select the whole boolean group.';
  } else {
    layer.problem = problemOf(node, geometry.paths.length > 0);
    layer.lacksArea = layer.problem !== undefined;
  }
  layer.imageOnly = whyImageOnly(node) ?? whyNoLayers(node);
  if (hasResult(node))
    layer.result = { document: readText(node, 'document'), isStale: isStale(node, geometry) };
  try {
    describeLook(node, layer);
  } catch {
    // From a newer Isoline, and not ours to read.
  }
  return layer;
}

function describeLook(node: Source, layer: Layer): void {
  const members = isJoined(node) ? membersOf(node) : undefined;
  // One shape starts in the colour of the lowest of its members.
  const first = members?.find(({ fill }) => fill)?.fill;
  layer.paints = members
    ? { fill: { colour: first?.colour ?? GREY, isFlat: true } }
    : { fill: summaryOf(node, 'fill'), stroke: summaryOf(node, 'stroke') };
  layer.opacity = opacityOf(node);
  if (members) layer.joined = { isOutdated: membersHaveChanged(node, members) };
  if (!layer.result) return;
  layer.result.on = originalOf(node)?.on;
  layer.result.isStale ||= layer.joined?.isOutdated;
}

/** Whether the outline or the light's way has changed since the result was made, or the result's layers are gone. */
function isStale(node: Source, geometry: LayerGeometry): boolean {
  try {
    const original = originalOf(node);
    if (!original) return false;
    const hasLostArt = original.hasArt && storedArt(node, original).length === 0;
    // An instance shows its main component's result, however it is turned itself.
    const hasTurned = original.turn !== undefined && original.turn !== turnOf(node) && !isInInstance(node);
    return hasLostArt || hasTurned || original.shape !== shapeHash(geometry, original.on === 'stroke');
  } catch {
    // From a newer Isoline, and not ours to judge.
    return false;
  }
}

export async function doubtfulLayers(): Promise<Layer[]> {
  const results = figma.currentPage.findAllWithCriteria({
    sharedPluginData: { namespace: NAMESPACE, keys: ['document'] },
  });
  // An instance shows its main component's result.
  const layers = await readLayers(
    results.filter((node) => !isInInstance(node)),
    () => false,
  );
  return layers?.filter(({ result }) => result?.isStale || result?.document?.includes('"variable":')) ?? [];
}

function problemOf(node: Source, hasOutline: boolean): string | undefined {
  if (hasOutline && node.width > 0 && node.height > 0) return undefined;
  if (node.type === 'BOOLEAN_OPERATION')
    return 'This boolean group is empty. Move its shapes so that they leave an area.';
  if (isText(node))
    return node.hasMissingFont
      ? 'The font of this text is missing. Replace it.'
      : 'This text is empty. Type something.';
  if (node.type === 'LINE' || (node.type === 'VECTOR' && !hasOutline))
    return 'This path is open. Close it, or outline its stroke.';
  return 'This layer has no area. Give it a width and a height.';
}
