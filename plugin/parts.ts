/**
 * How a vector result is laid out, and how its parts are found again. They are known by their place and
 * role, never by id, so that a duplicate is a result of its own.
 *
 *     a shape or text:   wrapper frame [ art group, source ]
 *     a frame:           source [ art group, ...its children ]
 *
 * Art that lies over a stroke, or over a shape's own fill, is a group after them. place-art.ts decides that.
 */
import type { Journal } from './journal';
import { readEntry, writeEntry } from './storage';

/** A layer with an outline and fills. */
export type Source = Extract<SceneNode, GeometryMixin & BlendMixin & LayoutMixin>;
export type Wrapper = FrameNode | ComponentNode | InstanceNode;
type Role = 'wrapper' | 'art';

export const PIECE_NAMES = { face: 'Isoline face', mask: 'Isoline mask' };

export const roleOf = (node: BaseNode): string => readEntry(node, 'role');
export const setRole = (node: BaseNode, role: Role | '', journal?: Journal): void =>
  writeEntry(node, 'role', role, journal);

export const isSource = (node: BaseNode): node is Source => 'fillGeometry' in node && 'effects' in node;
export const hasResult = (node: BaseNode): boolean => readEntry(node, 'document') !== '';

export const holdsOwnArt = (node: BaseNode): node is FrameNode | ComponentNode | InstanceNode =>
  node.type === 'FRAME' || node.type === 'COMPONENT' || node.type === 'INSTANCE';

export function wrapperOf(source: Source): Wrapper | undefined {
  const { parent } = source;
  return parent && holdsOwnArt(parent) && roleOf(parent) === 'wrapper' && sourceIn(parent) === source
    ? parent
    : undefined;
}

export function sourceIn(wrapper: ChildrenMixin): Source | undefined {
  return wrapper.children.find((child): child is Source => isSource(child) && hasResult(child));
}

/** What is left of a source's art, even if the user has ungrouped it or its wrapper. */
export function artOf(source: Source, liesAbove = false): SceneNode[] {
  const home = holdsOwnArt(source) ? source : wrapperOf(source);
  if (home) return home.children.filter(isArt);
  const siblings = source.parent?.children ?? [];
  const index = siblings.findIndex((sibling) => sibling === source) + (liesAbove ? 1 : -1);
  const neighbour = siblings[index] as SceneNode | undefined;
  return neighbour && roleOf(neighbour) === 'art' ? [neighbour] : [];
}

const BAND_NAME = /^Isoline band \d+$/;

/** Whether this is a layer that Isoline drew. */
export function isPiece(node: SceneNode): boolean {
  const { name } = node;
  return (Object.values(PIECE_NAMES).includes(name) || BAND_NAME.test(name)) && node.type === 'VECTOR';
}

const isArt = (node: SceneNode): boolean =>
  isPiece(node) || roleOf(node) === 'art' || (node.type === 'GROUP' && node.children.every(isArt));

export function sourceOfArt(art: SceneNode): Source | undefined {
  const { parent } = art;
  if (!parent) return undefined;
  if (roleOf(parent) === 'wrapper') return sourceIn(parent);
  const { children } = parent;
  const index = children.findIndex((child) => child === art);
  const isAtEnd = index === 0 || index === children.length - 1;
  if (holdsOwnArt(parent) && hasResult(parent) && (isAtEnd || artOf(parent).length === 1)) return parent;
  const neighbours = [children[index + 1], children[index - 1]] as (SceneNode | undefined)[];
  return neighbours.find((node): node is Source => node !== undefined && isSource(node) && hasResult(node));
}

export function closest(node: BaseNode | null, accepts: (node: BaseNode) => boolean): BaseNode | undefined {
  while (node && node.type !== 'PAGE') {
    if (accepts(node)) return node;
    node = node.parent;
  }
  return undefined;
}

/** An instance's layers are fixed: none can be added, moved or removed. */
export const isInInstance = (node: BaseNode): boolean =>
  closest(node, ({ type }) => type === 'INSTANCE') !== undefined;
