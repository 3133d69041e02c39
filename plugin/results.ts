/** Puts a result on a layer, and takes it off. */
import { imagePaint } from './art-paints';
import { coverPaints, prepareToPaint, uncoverPaints, type CoveredPaints } from './cover-paints';
import { finishedDraft } from './draft';
import { Journal } from './journal';
import { checkUnchanged } from './layers';
import { artOf, holdsOwnArt, isInInstance, isSource, setRole, wrapperOf, type Source } from './parts';
import type { ApplyRequest } from './protocol';
import { readText, toAsciiJson, writeText } from './storage';
import { hasAutoLayout, hasSpread, refit, unwrap, wrap, type Handover } from './wrapper';

/** Stored beside the document: all that is needed to give the layer back as it was. */
interface Original {
  version: 1;
  paints: CoveredPaints;
  /** Whether the result is made of layers. */
  hasArt: boolean;
  handover?: Handover;
}

export async function applyResult({ id, revision, command, document, art }: ApplyRequest): Promise<string[]> {
  const source = await sourceWithId(id);
  await prepareToPaint(source, originalOf(source)?.paints);
  checkUnchanged(source, revision);
  return Journal.run((journal) => {
    const before = originalOf(source);
    const oldArt = discardArt(source, before, journal);
    const wasSelected = isSelected(source);
    let handover = before?.handover;
    if (art.kind === 'draft') {
      handover = placeArt(source, finishedDraft(), handover, journal);
    } else if (handover) {
      unwrap(wrapperOf(source), source, oldArt, handover, journal);
      handover = undefined;
    }
    const paints = coverPaints(
      source,
      art.kind === 'image' ? imagePaint(art, source) : undefined,
      before?.paints,
      journal,
    );
    const original: Original = { version: 1, paints, hasArt: art.kind === 'draft', handover };
    writeText(source, 'original', toAsciiJson(original), journal);
    writeText(source, 'document', document, journal);

    const wrapper = handover && wrapperOf(source);
    for (const node of wrapper ? [source, wrapper] : [source])
      journal.onSuccess(() => node.setRelaunchData({ [command]: '' }));
    if (wasSelected && Boolean(handover) !== Boolean(before?.handover))
      journal.onSuccess(() => select(wrapper ?? source, source));
    const losesSpread = art.kind === 'draft' && hasSpread(handover?.effects ?? source.effects);
    return losesSpread
      ? ['Figma draws shadow spread only on a filled layer. Use the image output to keep it.']
      : [];
  });
}

export async function removeResult(id: string): Promise<void> {
  const source = await sourceWithId(id);
  await prepareToPaint(source, originalOf(source)?.paints);
  await Journal.run((journal) => {
    const original = originalOf(source);
    const wasSelected = isSelected(source);
    const art = discardArt(source, original, journal);
    if (original?.handover) unwrap(wrapperOf(source), source, art, original.handover, journal);
    if (original) uncoverPaints(source, original.paints, journal);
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

function originalOf(source: Source): Original | undefined {
  const text = readText(source, 'original');
  if (text === '') return undefined;
  let stored: Partial<Record<keyof Original, unknown>> | null = null;
  try {
    stored = JSON.parse(text ?? '') as typeof stored;
  } catch {
    // Damaged, and treated so below.
  }
  const record = stored as Original | null;
  if (record && record.version > 1)
    throw new Error('This was made with a newer Isoline. Update Isoline to change it.');
  if (record && Array.isArray(record.paints?.runs)) return record;
  // The paints themselves are still on the layer, hidden, and the wrapper has the effects.
  const handover: Handover | undefined = wrapperOf(source) && {
    effects: [],
    effectStyleId: '',
    opacity: 1,
    blendMode: 'PASS_THROUGH',
  };
  return { version: 1, paints: { runs: [] }, hasArt: true, handover };
}

function discardArt(source: Source, original: Original | undefined, journal: Journal): SceneNode[] {
  const art = original?.hasArt ? artOf(source) : [];
  if (art.length > 0 && isInInstance(source))
    throw new Error('This gradient belongs to the main component. Change it there.');
  for (const node of art) journal.remove(node);
  return art;
}

function placeArt(
  source: Source,
  art: GroupNode,
  handover: Handover | undefined,
  journal: Journal,
): Handover | undefined {
  const { relativeTransform } = art;
  setRole(art, 'art');
  if (holdsOwnArt(source)) {
    const isFirstOnTop = hasAutoLayout(source) && source.itemReverseZIndex;
    journal.move(art, source, isFirstOnTop ? source.children.length : 0);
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
  journal.move(art, wrapper, 0);
  return handover;
}

function isSelected(source: Source): boolean {
  const wrapper = wrapperOf(source);
  return figma.currentPage.selection.some((node) => node === source || node === wrapper);
}

function select(node: SceneNode, instead: SceneNode): void {
  figma.currentPage.selection = [...figma.currentPage.selection.filter((other) => other !== instead), node];
}
