/** Puts a result on a layer, and takes it off. */
import type { Coverage } from '../worker/document/kind';
import { imagePaint } from './art-paints';
import { checkWrappable, fetchLinks, NO_LINKS, type Links } from './attachments';
import { coverPaints, uncoverPaints } from './cover-paints';
import { coverStrokes, uncoverStrokes } from './cover-strokes';
import { discardArt, inspectArt, type OldArt } from './discard';
import { withFonts } from './fonts';
import { geometryOf, shapeHash, turnOf } from './geometry';
import { whyImageOnly, whyWordsVary } from './image-only';
import { isJoined } from './joined-members';
import { Journal } from './journal';
import { originalOf, storedArt, type Original } from './original';
import { holdsOwnArt, isInInstance, isSource, wrapperOf, type Source, type Wrapper } from './parts';
import { placeArt, sidesOf } from './place-art';
import type { ApplyRequest } from './protocol';
import { remarksOn } from './remarks';
import { readText, toAsciiJson, writeText } from './storage';
import { veilMembers } from './veil';
import { refit, takeBack, unwrap, wrap, type Handover } from './wrapper';

/** All that an edit needs to have looked up, since it cannot wait once it has begun. */
interface Edit {
  source: Source;
  before: Original | undefined;
  oldArt: OldArt[];
  /** Of the node that is to hand its attachments over: the source, or a wrapper that goes. */
  links: Links;
  journal: Journal;
}

const IN_PLACE_OF_FILL: Coverage = { places: ['fill'], hides: ['fill'] };

export function applyResult(request: ApplyRequest): Promise<string[]> {
  const { id, revision, command, document, art, coverage = IN_PLACE_OF_FILL } = request;
  return edit(id, art.kind === 'draft', (context) => {
    const { source, before, journal } = context;
    const geometry = geometryOf(source);
    if (geometry.revision !== revision)
      throw new Error('The layer changed while its gradient was being made. Apply again.');
    const hidesFill = coverage.hides.includes('fill');
    if (isJoined(source)) veilMembers(source, hidesFill, journal);
    const wasSelected = isSelected(source);
    const on = coverage.places.includes('stroke') ? 'stroke' : 'fill';
    const original: Original = {
      version: 1,
      hasArt: art.kind === 'draft',
      on,
      shape: shapeHash(geometry, on === 'stroke'),
      turn: coverage.facesPage ? turnOf(source) : undefined,
    };
    for (const old of context.oldArt) discardArt(old, journal);
    if (art.kind === 'draft') {
      const { home, handover } = homeForArt(context);
      placeArt(source, home, coverage, journal);
      Object.assign(original, { handover, sides: [...new Set(sidesOf(source, coverage))] });
    } else leaveWrapper(context);

    if (art.kind === 'image') {
      const images = [art, ...(art.above ?? [])].map((image) => imagePaint(image, source));
      // Other words may reach past the image. There they show in their own paint, where that harms nothing.
      const isShown = !hidesFill || (coverage.isOpaque === true && whyWordsVary(source) !== undefined);
      original.paints = coverPaints(source, images, isShown, before?.paints, journal);
    } else if (hidesFill) original.paints = coverPaints(source, [], false, before?.paints, journal);
    else if (before?.paints) uncoverPaints(source, before.paints, journal);
    if (coverage.hides.includes('stroke')) original.strokes = coverStrokes(source, before?.strokes, journal);
    else if (before?.strokes) uncoverStrokes(source, before.strokes, journal);
    writeText(source, 'original', toAsciiJson(original), journal);
    writeText(source, 'document', document, journal);

    const wrapper = original.handover && wrapperOf(source);
    for (const node of wrapper ? [source, wrapper] : [source])
      journal.onSuccess(() => node.setRelaunchData({ [command]: '' }));
    if (wasSelected && Boolean(original.handover) !== Boolean(before?.handover))
      journal.onSuccess(() => select(wrapper ?? source, source));
    return remarksOn(source, original, coverage);
  });
}

/** `finish` adds to the same journal. */
export function removeResult(id: string, finish?: (journal: Journal) => void): Promise<void> {
  return edit(id, false, (context) => {
    const { source, before, journal } = context;
    if (isJoined(source)) veilMembers(source, false, journal);
    const wasSelected = isSelected(source);
    for (const old of context.oldArt) discardArt(old, journal);
    leaveWrapper(context);
    if (before?.paints) uncoverPaints(source, before.paints, journal);
    if (before?.strokes) uncoverStrokes(source, before.strokes, journal);
    writeText(source, 'original', '', journal);
    writeText(source, 'document', '', journal);
    journal.onSuccess(() => source.setRelaunchData({}));
    if (wasSelected) journal.onSuccess(() => select(source, source));
    finish?.(journal);
  });
}

export async function sourceWithId(id: string): Promise<Source> {
  const node = await figma.getNodeByIdAsync(id);
  if (!node || node.removed || !isSource(node)) throw new Error('The layer has been deleted.');
  return node;
}

async function edit<Result>(id: string, addsLayers: boolean, work: (edit: Edit) => Result): Promise<Result> {
  const source = await sourceWithId(id);
  const before = originalOf(source);
  const roots = before ? storedArt(source, before) : [];
  if ((roots.length > 0 || before?.handover) && isInInstance(source))
    throw new Error('This gradient belongs to the main component. Change it there.');
  const refusal = addsLayers && whyImageOnly(source);
  if (refusal)
    throw new Error(`The layer changed while its gradient was being made. ${refusal} Apply again.`);

  // Even an edit that fails leaves an instance's fills overridden, so it must stop inheriting their record too.
  if (before && isInInstance(source))
    await Journal.run((journal) => {
      for (const key of ['original', 'document'])
        writeText(source, key, readText(source, key) ?? '', journal);
    });

  const wrapper = wrapperOf(source);
  const giver = holdsOwnArt(source) ? undefined : addsLayers ? source : wrapper;
  const links = giver ? await fetchLinks(giver) : NO_LINKS;
  if (giver === source && !wrapper) await checkWrappable(source, links);
  const oldArt = await inspectArt(roots);
  // A frame stays where it is, so the fonts of its own children are not needed.
  const touched = holdsOwnArt(source) ? roots : [wrapper ?? source, ...roots];
  return withFonts(touched, () => Journal.run((journal) => work({ source, before, oldArt, links, journal })));
}

function homeForArt({ source, before, links, journal }: Edit): { home: Wrapper; handover?: Handover } {
  if (holdsOwnArt(source)) return { home: source };
  const home = wrapperOf(source);
  if (home) {
    refit(home, source, links, journal);
    return { home, handover: before?.handover };
  }
  const { wrapper, handover } = wrap(source, links, before?.handover, journal);
  return { home: wrapper, handover };
}

function leaveWrapper({ source, before, oldArt, links, journal }: Edit): void {
  if (!before?.handover) return;
  const wrapper = wrapperOf(source);
  const art = oldArt.map(({ root }) => root);
  if (wrapper) unwrap(wrapper, source, art, before.handover, links, journal);
  else takeBack(source, before.handover, journal);
}

function isSelected(source: Source): boolean {
  const wrapper = wrapperOf(source);
  return figma.currentPage.selection.some((node) => node === source || node === wrapper);
}

function select(node: SceneNode, instead: SceneNode): void {
  figma.currentPage.selection = [...figma.currentPage.selection.filter((other) => other !== instead), node];
}
