/** Puts contour gradients on the canvas, keeps them up to date, and exports them. */
import { effect } from '@preact/signals';
import type { Artwork } from '../../worker/artwork/artwork';
import type { ContourDocument } from '../../worker/document/contour';
import { writeDocument } from '../../worker/document/document';
import { effectsOf, tidied } from '../../worker/document/effects';
import { withEngine } from '../bridge/engine';
import { download } from '../controls/files';
import { outputFor } from '../controls/output-section';
import { applyTo, type Result } from '../state/apply';
import { makeResult } from '../state/make-result';
import { withPresentOutline } from '../state/one-shape';
import { selection, type Target } from '../state/selection';
import { runTask, task } from '../state/tasks';
import { rememberSettings } from './drafts';
import { paintsToApply } from './own-paints';
import { afterPicking } from './pick-look';
import { asTaken, contourOf, shapeOf, underSettings } from './shapes';
import { sessionOf, setGesture, settings, settingsOf } from './state';

/** Typing comes in bursts; a result follows once it pauses. */
const FOLLOW_MS = 350;

async function resultFor(
  given: Target,
  chosen: ContourDocument,
): Promise<Result & { document: ContourDocument }> {
  const target = await withPresentOutline(given);
  const artworkOf = async (document: ContourDocument): Promise<Artwork> => {
    const shape = shapeOf(target, await paintsToApply(target, document));
    return withEngine<Artwork>((engine) => engine.contour.artwork(shape, document));
  };
  const document = tidied({ ...asTaken(target, chosen), output: outputFor(target, chosen.output) });
  return { ...(await makeResult(target, document, artworkOf)), revision: target.revision };
}

/** Each layer gets its own settings. They are read now, so that edits made meanwhile stay a draft. */
export async function applyContour(selected: readonly Target[]): Promise<void> {
  await afterPicking();
  setGesture(false);
  rememberSettings();
  const chosen = new Map(
    selected.map((target) => [underSettings(target, settingsOf(target)), settingsOf(target)]),
  );
  const usable = [...chosen].filter(([{ problem }]) => !problem);
  let documents: ContourDocument[] | undefined;
  return applyTo([...chosen.keys()], async (target) => {
    documents ??= await withSharedDepth(usable);
    const index = usable.findIndex(([other]) => other === target);
    const result = await resultFor(target, documents[index]);
    const session = sessionOf(target.id);
    session.expected = writeDocument(result.document);
    return { ...result, onApplied: () => session.markApplied(usable[index][1], result.document) };
  });
}

async function withSharedDepth(layers: [Target, ContourDocument][]): Promise<ContourDocument[]> {
  const subjects = layers.map(([target, own]) => ({
    shape: shapeOf(target),
    document: asTaken(target, own),
  }));
  const documents = subjects.map(({ document }) => document);
  return documents.flatMap(effectsOf).some(({ depth }) => depth === 'selection')
    ? withEngine<ContourDocument[]>((engine) => engine.contour.withSharedDepth(subjects))
    : documents;
}

export const isStale = (target: Target): boolean => Boolean(target.result?.isStale && contourOf(target));

const ownSettings = (target: Target): ContourDocument => contourOf(target) ?? settings.peek();
export const forRefresh = (target: Target): Target => underSettings(target, ownSettings(target));
export const remakeContour = (target: Target): Promise<Result> => resultFor(target, ownSettings(target));

/** Makes stale results again, each with its own settings. */
export const refresh = (targets: readonly Target[], isQuiet = false): Promise<void> =>
  applyTo(targets.filter(isStale).map(forRefresh), remakeContour, isQuiet);

/**
 * Refreshes a selected result when its source is edited or turned. Staleness alone is not enough: undoing a
 * refresh leaves a stale result, and doing it again at once would trap the user.
 */
export function followEdits(): void {
  let revisions = new Map<string, string>();
  const edited = new Set<string>();
  let timer: number | undefined;
  const follow = (): void => {
    if (task.peek()) return void (timer = window.setTimeout(follow, FOLLOW_MS));
    const targets = selection.peek()?.filter((target) => edited.has(target.id) && isStale(target)) ?? [];
    edited.clear();
    if (targets.length > 0) void refresh(targets, true);
  };
  effect(() => {
    const targets = selection.value ?? [];
    const before = revisions;
    revisions = new Map(
      targets.map(({ id, revision, transform }) => [id, [revision, transform.slice(0, 4)].join()]),
    );
    for (const [id, revision] of revisions) if ((before.get(id) ?? revision) !== revision) edited.add(id);
    clearTimeout(timer);
    if (edited.size > 0) timer = window.setTimeout(follow, FOLLOW_MS);
  });
}

export function exportSvg(target: Target): Promise<void> {
  return runTask('Exporting', async () => {
    const document = asTaken(target, settingsOf(target));
    download(
      `${target.name}.svg`,
      await withEngine((engine) => engine.contour.svg(shapeOf(target), document)),
    );
  });
}
