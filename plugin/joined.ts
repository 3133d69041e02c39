/** Makes a selection one shape, keeps that shape up to date, and takes it apart. joined-members.ts has the layout. */
import type { ArtPath } from '../worker/artwork/artwork';
import { createPath } from './draft';
import { withFonts } from './fonts';
import {
  hashOfMembers,
  holderOf,
  isInBoolean,
  JOINED,
  layersUnder,
  membersIn,
  membersOf,
} from './joined-members';
import { Journal } from './journal';
import { readLayer } from './layers';
import { hasAutoLayout } from './moves';
import { inPaintOrder } from './paint-order';
import { isInInstance } from './parts';
import type { Layer, Member } from './protocol';
import { removeResult, sourceWithId } from './results';
import { closeScratch, openScratch } from './scratch';
import { readEntry, writeEntry } from './storage';
import { compose, invert, translation } from './transforms';

/** On a joined layer: that its group was made for it, and goes with it. */
const OWNS_GROUP = 'owns-group';

/** From the coordinates that a layer's place is given in to the page's. */
const spaceOf = (node: SceneNode): Transform =>
  compose(node.absoluteTransform, invert(node.relativeTransform));

/** The layers to join, bottom first, and whether they have yet to be grouped. */
async function selectedLayers(): Promise<{
  layers: SceneNode[];
  parent: BaseNode & ChildrenMixin;
  needsGroup: boolean;
}> {
  const nodes = await inPaintOrder(figma.currentPage.selection);
  const [first] = nodes as (SceneNode | undefined)[];
  if (!first?.parent) throw new Error('Select the shapes first.');
  if (isInInstance(first))
    throw new Error('Layers cannot be added inside an instance. Do this in its main component.');
  if (isInBoolean(first)) throw new Error('A boolean group is one shape already. Select the whole of it.');
  if (nodes.length === 1 && first.type === 'GROUP')
    return { layers: [...first.children], parent: first, needsGroup: false };
  const { parent } = first;
  if (nodes.some((node) => node.parent !== parent || node.type === 'COMPONENT') || hasAutoLayout(parent))
    throw new Error('Grouping these layers would change your layout. Group them yourself, then try again.');
  return {
    layers: nodes,
    parent,
    needsGroup: parent.type !== 'GROUP' || parent.children.length > nodes.length,
  };
}

/** The members of a joined layer, in its coordinates. Without an id, of the selection, in those of its parent. */
export async function membersToJoin(id?: string): Promise<Member[]> {
  if (id !== undefined) return membersOf(await sourceWithId(id));
  const { layers } = await selectedLayers();
  return membersIn(layers, spaceOf(layers[0]));
}

export async function joinSelection(outline: ArtPath): Promise<void> {
  const { layers, parent, needsGroup } = await selectedLayers();
  const scratch = openScratch();
  try {
    // It is in its place before it enters the group, which would otherwise stretch and stir a layout.
    const joined = createPath({ ...outline, fills: [] }, scratch);
    joined.name = 'One shape';
    writeEntry(
      joined,
      JOINED,
      String(hashOfMembers(membersIn(layers, compose(spaceOf(layers[0]), joined.relativeTransform)))),
    );
    if (needsGroup) writeEntry(joined, OWNS_GROUP, '1');
    await withFonts(layers, () =>
      Journal.run((journal) => {
        const index = parent.children.indexOf(layers[layers.length - 1]) + 1;
        journal.move(joined, parent, index);
        const group = needsGroup
          ? figma.group([...layers, joined], parent, index + 1)
          : (parent as GroupNode);
        journal.onSuccess(() => void (figma.currentPage.selection = [group]));
      }),
    );
  } finally {
    closeScratch(scratch);
  }
}

/** Gives a joined layer the outline that its members have now. */
export async function rejoin(id: string, { box, paths }: ArtPath): Promise<Layer> {
  const joined = await sourceWithId(id);
  if (joined.type !== 'VECTOR') throw new Error('This is no longer one shape made of several.');
  const place = compose(joined.relativeTransform, translation(box.x, box.y));
  return Journal.run((journal) => {
    const { relativeTransform } = joined;
    journal.onFailure(() => void (joined.relativeTransform = relativeTransform));
    journal.set(
      joined,
      'vectorPaths',
      paths.map(({ data }) => ({ data, windingRule: 'NONZERO' })),
    );
    joined.relativeTransform = place;
    writeEntry(joined, JOINED, String(hashOfMembers(membersOf(joined))), journal);
    return readLayer(joined);
  });
}

/** Leaves the members as they were before they were joined. */
export async function separate(id: string): Promise<void> {
  const joined = await sourceWithId(id);
  if (isInInstance(joined)) throw new Error('This shape was joined in the main component. Change it there.');
  const group = holderOf(joined).parent;
  const members = layersUnder(joined);
  // A layout that the group has since been put into would tear the members apart.
  const staysGroup = readEntry(joined, OWNS_GROUP) === '' || hasAutoLayout(group?.parent ?? null);
  await withFonts(members, () =>
    removeResult(id, (journal) => {
      journal.onSuccess(() => joined.removed || joined.remove());
      if (members.length === 0 || group?.type !== 'GROUP') return;
      if (!staysGroup) journal.onSuccess(() => figma.ungroup(group));
      journal.onSuccess(() => void (figma.currentPage.selection = staysGroup ? [group] : members));
    }),
  );
}
