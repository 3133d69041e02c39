/** Puts a result on a layer, and takes it off. */
import { imagePaint } from './art-paints';
import { coverPaints, prepareToPaint, uncoverPaints } from './cover-paints';
import { coverStrokes, uncoverStrokes } from './cover-strokes';
import { finishedDraft } from './draft';
import { withFonts } from './fonts';
import { geometryOf, shapeHash } from './geometry';
import { Journal } from './journal';
import { originalOf, ownPaints, type Original } from './original';
import { artOf, holdsOwnArt, isInInstance, isSource, setRole, wrapperOf, type Source } from './parts';
import type { ApplyRequest } from './protocol';
import { toAsciiJson, writeText } from './storage';
import { hasAutoLayout, hasSpread, refit, unwrap, wrap, type Handover } from './wrapper';

export async function applyResult(request: ApplyRequest): Promise<string[]> {
  const { id, revision, command, document, art, on = 'fill', side = 'inside' } = request;
  const source = await sourceWithId(id);
  await withFonts([source], () => prepareToPaint(source, originalOf(source)?.paints));
  const geometry = geometryOf(source);
  if (geometry.revision !== revision)
    throw new Error('The layer changed while its gradient was being made. Apply again.');
  return Journal.run((journal) => {
    const before = originalOf(source);
    const oldArt = discardArt(source, before, journal);
    const wasSelected = isSelected(source);
    const covers = side === 'outside' ? undefined : on;
    let handover = before?.handover;
    if (art.kind === 'draft') {
      handover = placeArt(
        source,
        finishedDraft(ownPaints(source, on), journal),
        on === 'stroke',
        handover,
        journal,
      );
    } else if (handover) {
      unwrap(wrapperOf(source), source, oldArt, handover, journal);
      handover = undefined;
    }
    const original: Original = {
      version: 1,
      hasArt: art.kind === 'draft',
      handover,
      on,
      shape: shapeHash(geometry, on === 'stroke'),
    };
    if (covers === 'fill') {
      const image = art.kind === 'image' ? imagePaint(art, source) : undefined;
      original.paints = coverPaints(source, image, before?.paints, journal);
    } else if (before?.paints) uncoverPaints(source, before.paints, journal);
    if (covers === 'stroke') original.strokes = coverStrokes(source, before?.strokes, journal);
    else if (before?.strokes) uncoverStrokes(source, before.strokes, journal);
    writeText(source, 'original', toAsciiJson(original), journal);
    writeText(source, 'document', document, journal);

    const wrapper = handover && wrapperOf(source);
    for (const node of wrapper ? [source, wrapper] : [source])
      journal.onSuccess(() => node.setRelaunchData({ [command]: '' }));
    if (wasSelected && Boolean(handover) !== Boolean(before?.handover))
      journal.onSuccess(() => select(wrapper ?? source, source));
    const remarks: string[] = [];
    if (art.kind === 'draft' && hasSpread(handover?.effects ?? source.effects))
      remarks.push('Figma draws shadow spread only on a filled layer. An image inside the fill keeps it.');
    if ((side !== 'inside' || on === 'stroke') && holdsOwnArt(source) && source.clipsContent)
      remarks.push(
        'This frame hides what lies outside it. Turn off “Clip content” to see all of the gradient.',
      );
    return remarks;
  });
}

export async function removeResult(id: string): Promise<void> {
  const source = await sourceWithId(id);
  await withFonts([source], () => prepareToPaint(source, originalOf(source)?.paints));
  await Journal.run((journal) => {
    const original = originalOf(source);
    const wasSelected = isSelected(source);
    const art = discardArt(source, original, journal);
    if (original?.handover) unwrap(wrapperOf(source), source, art, original.handover, journal);
    if (original?.paints) uncoverPaints(source, original.paints, journal);
    if (original?.strokes) uncoverStrokes(source, original.strokes, journal);
    writeText(source, 'original', '', journal);
    writeText(source, 'document', '', journal);
    journal.onSuccess(() => source.setRelaunchData({}));
    if (wasSelected) journal.onSuccess(() => select(source, source));
  });
}

export async function sourceWithId(id: string): Promise<Source> {
  const node = await figma.getNodeByIdAsync(id);
  if (!node || node.removed || !isSource(node)) throw new Error('The layer has been deleted.');
  return node;
}

function discardArt(source: Source, original: Original | undefined, journal: Journal): SceneNode[] {
  const art = original?.hasArt ? artOf(source, original.on) : [];
  if (art.length > 0 && isInInstance(source))
    throw new Error('This gradient belongs to the main component. Change it there.');
  for (const node of art) journal.remove(node);
  return art;
}

function placeArt(
  source: Source,
  art: GroupNode,
  isOnTop: boolean,
  handover: Handover | undefined,
  journal: Journal,
): Handover | undefined {
  const { relativeTransform } = art;
  setRole(art, 'art');
  if (holdsOwnArt(source)) {
    const isFirstOnTop = hasAutoLayout(source) && source.itemReverseZIndex;
    journal.move(art, source, isFirstOnTop !== isOnTop ? source.children.length : 0);
    if (hasAutoLayout(source)) art.layoutPositioning = 'ABSOLUTE';
    art.relativeTransform = relativeTransform;
    return undefined;
  }
  let wrapper = wrapperOf(source);
  if (wrapper) {
    refit(wrapper, source, journal);
  } else {
    if (handover) unwrap(undefined, source, [], handover, journal);
    ({ wrapper, handover } = wrap(source, journal));
  }
  journal.move(art, wrapper, isOnTop ? wrapper.children.length : 0);
  return handover;
}

function isSelected(source: Source): boolean {
  const wrapper = wrapperOf(source);
  return figma.currentPage.selection.some((node) => node === source || node === wrapper);
}

function select(node: SceneNode, instead: SceneNode): void {
  figma.currentPage.selection = [...figma.currentPage.selection.filter((other) => other !== instead), node];
}
