/** Puts a finished draft among a layer's own fill, children and stroke. */
import type { Coverage } from '../worker/document/kind';
import { finishedDraft } from './draft';
import type { Journal } from './journal';
import { hasAutoLayout, move } from './moves';
import { ownPaints, type Side } from './original';
import { closest, holdsOwnArt, setRole, type Source, type Wrapper } from './parts';
import { setPaints } from './set-paints';

/** For each of the result's parts: which side of a shape it lies on, or of a frame's children. */
export function sidesOf(source: Source, { places, hides }: Coverage): Side[] {
  // Nothing can lie between a shape's fill and its stroke. A frame's first child does.
  const isFillInWay = !holdsOwnArt(source) && !hides.includes('fill');
  return places.map((place) => (place === 'stroke' || (place === 'fill' && isFillInWay) ? 'above' : 'below'));
}

/** `home` is the source's wrapper, or the source itself if that is a frame. */
export function placeArt(source: Source, home: Wrapper, coverage: Coverage, journal: Journal): void {
  const { root, inOwnPaint } = finishedDraft();
  const { places } = coverage;
  const parts: readonly BaseNode[] = places.length > 1 ? root.children : [root];
  if (parts.length !== places.length) throw new Error('The layers are not complete. Apply again.');
  for (const path of inOwnPaint) {
    const place = places[parts.findIndex((part) => closest(path, (node) => node === part))];
    setPaints(path, 'fills', ownPaints(source, place === 'stroke' ? 'stroke' : 'fill'), [], journal);
  }

  const sides = sidesOf(source, coverage);
  const groups: [Side, GroupNode][] = [[sides[0], root]];
  const upper = parts.filter((_, i) => sides[i] !== sides[0]);
  if (upper.length > 0) {
    const group = figma.group(upper, root.parent as FrameNode);
    groups.push(['above', Object.assign(group, { name: root.name, expanded: false })]);
  }
  const isFirstOnTop = hasAutoLayout(home) && home.itemReverseZIndex;
  for (const [side, group] of groups) {
    setRole(group, 'art');
    const index = isFirstOnTop === (side === 'above') ? 0 : home.children.length;
    move(group, home, index, group.relativeTransform, journal);
  }
}
