/**
 * Several layers as one shape. A vector without paint has their united outline, lies on top of them in their
 * group, and takes results as any layer does. It is known by its mark and place, so a copy of the group works too.
 *
 *     group [ ...members, joined layer or its wrapper ]
 */
import { hashOf, pathsOf, strokeOf } from './geometry';
import { summaryOf } from './paint-summary';
import { closest, holdsOwnArt, isSource, roleOf, sourceIn, wrapperOf, type Source } from './parts';
import type { Member } from './protocol';
import { readEntry } from './storage';
import { compose, invert, toMatrix } from './transforms';

/** On a joined layer: a hash of the members that its outline was made from. */
export const JOINED = 'joined';
/** On a member that a result covers: the opacity that it had. */
export const VEILED = 'veiled';

export const isJoined = (node: BaseNode): boolean => node.type === 'VECTOR' && readEntry(node, JOINED) !== '';

/** What stands for a joined layer among its members. */
export const holderOf = (joined: Source): SceneNode => wrapperOf(joined) ?? joined;

export function joinedIn(group: BaseNode): Source | undefined {
  if (group.type !== 'GROUP') return undefined;
  return group.children
    .map((child) => (holdsOwnArt(child) && roleOf(child) === 'wrapper' ? sourceIn(child) : child))
    .find((child): child is Source => child !== undefined && isJoined(child));
}

/** None once the user has ungrouped them: it is a plain vector then. */
export function layersUnder(joined: Source): SceneNode[] {
  const holder = holderOf(joined);
  return holder.parent?.type === 'GROUP' ? holder.parent.children.filter((child) => child !== holder) : [];
}

/** Every painted shape in these layers, bottom first, in the coordinates that `space` takes to the page. */
export function membersIn(
  layers: readonly SceneNode[],
  space: Transform,
  outerClips: Member[] = [],
): Member[] {
  const memberOf = (node: Source, clips: Member[], hasFill: boolean): Member => ({
    transform: toMatrix(compose(invert(space), node.absoluteTransform)),
    paths: pathsOf(node.fillGeometry),
    fill: hasFill ? summaryOf(node, 'fill') : undefined,
    stroke: summaryOf(node, 'stroke') && strokeOf(node),
    clips,
  });
  const members: Member[] = [];
  let clips = outerClips;
  for (const node of layers) {
    if (!node.visible || roleOf(node) === 'art') continue;
    if ('isMask' in node && node.isMask) {
      clips = isSource(node) ? [...outerClips, memberOf(node, [], false)] : outerClips;
      continue;
    }
    const own = isSource(node) ? memberOf(node, clips, true) : undefined;
    if (own?.fill || own?.stroke) members.push(own);
    if (!('children' in node) || node.type === 'BOOLEAN_OPERATION') continue;
    const isClipping = own && 'clipsContent' in node && node.clipsContent;
    members.push(...membersIn(node.children, space, isClipping ? [...clips, own] : clips));
  }
  return members;
}

export const membersOf = (joined: Source): Member[] =>
  membersIn(layersUnder(joined), joined.absoluteTransform);

/** Places are rounded, or moving the whole group would change it by rounding noise. Colours do not count. */
export const hashOfMembers = (members: readonly Member[]): number =>
  members.reduce(
    (hash, { transform, paths, stroke, clips }) =>
      hashOf(
        JSON.stringify([
          hash,
          transform.map((entry) => Math.round(100 * entry + 0.123)),
          hashOfMembers(clips),
        ]),
      ) ^ hashOf(JSON.stringify([paths, stroke])),
    0,
  );

export const membersHaveChanged = (joined: Source, members: readonly Member[]): boolean =>
  members.length > 0 && readEntry(joined, JOINED) !== String(hashOfMembers(members));

export const isInBoolean = (node: BaseNode): boolean =>
  closest(node.parent, ({ type }) => type === 'BOOLEAN_OPERATION') !== undefined;

/** Turns a copy of a joined layer's group into its members as they were. */
export function showOnlyMembers(copy: GroupNode): void {
  const joined = joinedIn(copy);
  if (!joined) return;
  for (const member of layersUnder(joined))
    if ('opacity' in member && readEntry(member, VEILED) !== '')
      member.opacity = Number(readEntry(member, VEILED));
  holderOf(joined).visible = false;
}
